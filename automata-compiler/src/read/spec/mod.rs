//! The spec language.

mod cursor;
mod fragment;
mod literal;
mod scan;
mod tokens;

pub use cursor::{Cursor, Name, Parsed, nearest};
pub use fragment::Header;
pub use literal::Literal;
pub use tokens::{Bracket, TokenKind, Tokens};
