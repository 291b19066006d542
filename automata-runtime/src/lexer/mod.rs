//! What `#[derive(Lexer)]` and the `lexer` item of a spec work with.
//!
//! ```
//! use automata_runtime::Lexer;
//!
//! #[derive(Lexer, Debug, PartialEq)]
//! #[lexer(skip = r"\s+")]
//! enum Token<'a> {
//!     #[token("fn")] Fn,
//!     #[regex(r"\p{XID_Start}\p{XID_Continue}*")] Name(&'a str),
//!     #[regex("[0-9]+")] Int(u64),
//! }
//!
//! let mut tokens = Token::lex("fn größe ? 42");
//! assert_eq!(tokens.next(), Some(Ok((Token::Fn, 0..2))));
//! assert_eq!(tokens.next(), Some(Ok((Token::Name("größe"), 3..10))));
//! assert_eq!(tokens.next().unwrap().unwrap_err().span(), 11..12);
//! assert_eq!(tokens.next(), Some(Ok((Token::Int(42), 13..15))));
//! ```

mod callback;
#[cfg(feature = "macros")]
pub(crate) mod derive;
#[allow(missing_docs, reason = "for generated code only")]
mod dfa;
mod error;
#[allow(missing_docs, reason = "for generated code only")]
mod fields;
#[allow(missing_docs, reason = "for generated code only")]
mod found;
#[allow(missing_docs, reason = "for generated code only")]
mod keywords;
mod list;
mod location;
mod memo;
#[allow(missing_docs, reason = "for generated code only")]
mod runs;
mod source;
#[cfg(feature = "alloc")]
mod stream;
mod tokens;

pub use callback::{Filter, Outcome};
pub use error::{LexError, LexErrorKind};
pub use location::{Location, Locator};
pub use source::Source;
#[cfg(feature = "alloc")]
pub use stream::{Chunk, Stream};
pub use tokens::{Lex, Tokens};

#[doc(hidden)]
pub mod v1 {
    pub use super::callback::{ModeChange, call, change_mode};
    pub use super::dfa::{LexerDfa as Machine, TrailingContext as Context};
    pub use super::fields::{groups, parse, text};
    pub use super::found::{Found, Step};
    pub use super::keywords::Keywords;
    pub use super::runs::{RunClasses, RunEnds as Window};
    #[cfg(feature = "alloc")]
    pub use super::stream::Relend;
}
