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

mod allowance;
mod callback;
#[cfg(feature = "lexer")]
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
mod returned;
#[allow(missing_docs, reason = "for generated code only")]
mod runs;
mod source;
#[allow(missing_docs, reason = "for generated code only")]
mod spellings;
#[cfg(feature = "alloc")]
mod stream;
mod table;
mod tokens;
mod unspanned;
#[doc(hidden)]
#[allow(missing_docs, reason = "for generated code only")]
pub mod v1;

pub use callback::{Filter, Outcome, Skip, skip};
pub use error::{LexError, LexErrorKind};
pub use location::{Location, Locator};
pub use source::Source;
#[cfg(feature = "alloc")]
pub use stream::{Chunk, Stream};
pub use tokens::{Lex, Tokens};
pub use unspanned::{Bare, Results, Spanned, Unspanned};

#[doc(hidden)]
pub mod v2 {
    pub use super::allowance::Allowance;
    pub use super::found::unmatched;
    pub use super::keywords::{Keywords, LongKeywords, PerfectHash};
    pub use super::returned::{SettleInto, SettleMute, SplitOther, call, explain};
    pub use super::runs::{Run, skip_listed};
    pub use super::spellings::Spellings;
    pub use super::table::by_table;
    pub use super::unspanned::ErrorToken;
}
