//! The spec language.

mod assertion;
pub mod blocks;
pub mod cursor;
mod decide;
pub mod findings;
mod fragment;
pub mod heading;
pub mod item;
pub mod literal;
pub mod model;
mod resolve;
mod scan;
pub mod scope;
pub mod tokens;

pub use cursor::{Cursor, Name, OrReport, Parsed, nearest, unknown};
pub use fragment::Header;
pub use literal::Literal;
pub use model::{Body, Chart, Code, Definition, Item, Origin, RustType, Spec, Totality};
#[cfg(feature = "import")]
pub use scan::HASH_COMMENT;
pub use tokens::{Bracket, TokenKind, Tokens};
