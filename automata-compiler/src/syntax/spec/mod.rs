//! The spec language.

#[cfg(feature = "spec")]
mod assertion;
#[cfg(feature = "spec")]
pub mod blocks;
pub mod cursor;
#[cfg(feature = "spec")]
mod decide;
#[cfg(feature = "spec")]
pub mod findings;
mod fragment;
#[cfg(feature = "spec")]
pub mod heading;
#[cfg(feature = "spec")]
pub mod item;
#[cfg(feature = "spec")]
pub mod literal;
#[cfg(feature = "spec")]
pub mod model;
#[cfg(feature = "spec")]
mod pieces;
#[cfg(feature = "spec")]
mod resolve;
#[cfg(feature = "spec")]
mod scan;
#[cfg(feature = "spec")]
pub mod scope;
pub mod tokens;

pub use cursor::{Cursor, Name, OrReport, Parsed, unknown};
pub use fragment::Header;
#[cfg(feature = "spec")]
pub use literal::Literal;
#[cfg(feature = "spec")]
pub use model::{Body, Chart, Code, Definition, Item, Origin, RustType, Spec, Totality};
#[cfg(feature = "import")]
pub use scan::HASH_COMMENT;
pub use tokens::{Bracket, TokenKind, Tokens};
