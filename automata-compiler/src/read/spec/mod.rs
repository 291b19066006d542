//! The spec language.

mod algebra;
mod arms;
mod assertion;
mod chain;
mod cursor;
mod fragment;
mod item;
mod leaf;
mod literal;
mod model;
mod outputs;
mod resolve;
mod scan;
mod scope;
#[cfg(feature = "convert")]
pub mod signature;
mod states;
mod symbols;
mod table;
mod tokens;
mod types;
mod values;

pub use algebra::{Expression, regex_language};
pub use cursor::{Cursor, Name, OrReport, Parsed, nearest, unknown};
pub use fragment::Header;
pub use literal::Literal;
pub use model::{Body, Definition, Item, Origin, RustType, Spec, Totality};
#[cfg(feature = "import")]
pub use scan::HASH_COMMENT;
pub use tokens::{Bracket, TokenKind, Tokens};
