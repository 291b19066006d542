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
mod states;
mod symbols;
mod table;
mod tokens;
mod types;
mod values;

pub use algebra::regex_language;
pub use algebra::{Expression, too_large};
pub use cursor::{Cursor, Name, OrReport, Parsed, nearest, unknown};
pub use fragment::Header;
pub use literal::Literal;
pub use model::{Body, Definition, Item, Origin, RustType, Spec, Totality, Value};
pub use tokens::{Bracket, TokenKind, Tokens};
