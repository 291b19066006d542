//! Regexes, lexers, state machines and grammars, compiled to Rust at build time.

#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

#[allow(missing_docs, reason = "for generated code only")]
mod classes;
#[allow(missing_docs, reason = "for generated code only")]
mod packed;
#[allow(missing_docs, reason = "for generated code only")]
mod search;
mod store;
mod utf8;
#[allow(missing_docs, reason = "for generated code only")]
mod vector;

#[cfg(feature = "alloc")]
pub mod grammar;
pub mod lexer;
pub mod machine;
mod regex;
#[cfg(feature = "macros")]
mod spec_macros;
#[cfg(feature = "alloc")]
pub mod turing;

#[cfg(feature = "macros")]
pub use lexer::derive::Lexer;
pub use regex::*;
#[cfg(feature = "macros")]
pub use spec_macros::*;

/// Everything that generated code calls. Source files that were generated once must keep
/// building, so nothing here changes or goes; a new shape gets a new module.
#[doc(hidden)]
pub mod __v1 {
    pub use core::option::Option::{self, None, Some};
    pub use core::primitive::{bool, char, str, u8, u16, u32, u64, usize};
    pub use core::result::Result::{self, Err, Ok};

    #[cfg(feature = "macros")]
    pub use automata_macros as macros;

    pub use crate::__require_alloc as require_alloc;
    pub use crate::classes::{Classes, Trie};
    pub use crate::packed::{Halves, Words};
    pub use crate::search::v1::*;
    pub use crate::utf8::after_char;
    pub use crate::vector::skip::{has_at, skip_until, skip_while};

    #[cfg(feature = "alloc")]
    pub use crate::grammar::v1 as grammar;
    pub use crate::lexer::v1 as lexer;
    pub use crate::machine::v1 as machine;
    pub use crate::regex::v1 as regex;
    #[cfg(feature = "alloc")]
    pub use crate::turing::v1 as turing;
}

#[cfg(feature = "simd")]
#[doc(hidden)]
pub use vector::level::{VectorLevel, limit_vector_level};

/// Passes its items through, or without `alloc` fails with the message.
#[cfg(feature = "alloc")]
#[doc(hidden)]
#[macro_export]
macro_rules! __require_alloc {
    ($message:literal $($items:tt)*) => { $($items)* };
}

/// Passes its items through, or without `alloc` fails with the message.
#[cfg(not(feature = "alloc"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __require_alloc {
    ($message:literal $($items:tt)*) => {
        ::core::compile_error!($message);
    };
}
