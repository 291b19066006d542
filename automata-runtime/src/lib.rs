//! Regexes, lexers, state machines and grammars, compiled to Rust at build time.
//!
//! The automata are built and minimised while your crate compiles. A fault in a pattern or a
//! machine is a compile error, and nothing is built at run time. There is no trait to import.
//!
//! ```
//! use automata_runtime::{Lexer, Regex, automata, matcher, regex};
//!
//! // Search, with the syntax and the methods of the regex crate.
//! static DATE: Regex = regex!(r"(?<year>[0-9]{4})-(?<month>[0-9]{2})");
//! assert_eq!(&DATE.captures("due 2031-05").unwrap()["month"], "05");
//!
//! // Validate a whole input.
//! #[matcher("[a-z_][a-z0-9_]*")]
//! const fn is_identifier(text: &str) -> bool;
//! assert!(is_identifier("x1") && !is_identifier("x 1"));
//!
//! // Split text into tokens.
//! #[derive(Lexer, Debug, PartialEq)]
//! #[lexer(skip = " +")]
//! enum Token {
//!     #[token("+")] Plus,
//!     #[regex("[0-9]+")] Number(u32),
//! }
//! let tokens = [(Token::Plus, 0..1), (Token::Number(42), 2..4)];
//! assert!(Token::lex("+ 42").eq(tokens.map(Ok)));
//!
//! // Declare state machines and grammars.
//! automata! {
//!     dfa Door { start shut; accept shut;  shut { 'o' => open }  open { 'c' => shut } }
//!     grammar Sum { E = E '+' T | T;  T = '(' E ')' | "[0-9]+"; }
//! }
//! let mut door = Door::new();
//! door.step('o').unwrap();
//! assert_eq!(door.state(), DoorState::Open);
//! assert_eq!(Sum::parse("1+(2+x)").unwrap_err().position(), 5);
//! ```
//!
//! | To | Use | Its types |
//! |---|---|---|
//! | Search, capture, split and replace | [`regex!`], [`regex_set!`] | [`Regex`], [`RegexSet`], and [`bytes`] for `&[u8]` |
//! | Test a whole input | [`macro@matcher`] | |
//! | Parse text into a struct | [`macro@FromRegex`] | [`ParseError`] |
//! | Split text into tokens | [`macro@Lexer`] | [`lexer`] |
//! | Run acceptors, transducers and pushdown automata | [`automata!`], [`include_automata!`] | [`machine`] |
//! | Parse by a context-free grammar | The same | [`grammar`] |
//! | Run a Turing machine | The same | [`turing`] |
//!
//! The `automata-compiler` crate generates the same code from a build script, and the `automata`
//! command writes it to a file.
//!
//! # Features
//!
//! With none, the crate needs only `core`.
//!
//! | Feature | Gives |
//! |---|---|
//! | `macros` (default) | All the macros: the next four features. Generated source files do without |
//! | `regex` | [`regex!`], [`regex_set!`] and [`macro@FromRegex`] |
//! | `lexer` | [`macro@Lexer`], and `lexer` items in [`automata!`] |
//! | `machines` | [`macro@matcher`], and [`automata!`] with acceptors, transducers, pushdown automata and Turing machines |
//! | `grammars` | [`automata!`] with grammars, and the languages and lexers that they read |
//! | `alloc` | Replacing, regex and lexer streams, `translate`, parse trees, pushdown automata and Turing machines |
//! | `std` (default) | `std::io` adapters; implies `alloc` |
//! | `simd` (default) | Vector kernels, with the instruction set chosen at run time; implies `std` |
//! | `import` | JFLAP, Graphviz, KISS2, table and grammar files in [`include_automata!`]; implies `macros` |

#![no_std]
#![cfg_attr(
    not(all(feature = "macros", feature = "std")),
    allow(rustdoc::broken_intra_doc_links, reason = "the docs describe every feature")
)]

#[cfg(target_pointer_width = "16")]
compile_error!("automata-runtime needs a `usize` of at least 32 bits, and this target's has 16");

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

#[allow(missing_docs, reason = "for generated code only")]
mod classes;
mod gates;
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
#[cfg(any(feature = "machines", feature = "grammars"))]
mod spec_macros;
#[cfg(feature = "alloc")]
pub mod turing;

#[cfg(feature = "lexer")]
pub use lexer::derive::Lexer;
#[cfg(feature = "regex")]
pub use regex::FromRegex;
#[cfg(feature = "std")]
pub use regex::ReaderMatches;
pub use regex::{
    CaptureLocations, CaptureMatches, CaptureNames, Captures, Match, Matches, ParseError,
    ParseErrorKind, Regex, RegexSet, SetMatches, SetMatchesIntoIter, SetMatchesIter, Split, SplitN,
    SubCaptureMatches, bytes,
};
#[cfg(feature = "alloc")]
pub use regex::{NoExpand, Replacer, ReplacerRef, Stream, StreamError, StreamMatch, StreamMatches};
#[cfg(feature = "machines")]
pub use spec_macros::matcher;

/// Everything that generated code calls. Source files that were generated once must keep
/// building, so nothing here changes or goes; a new shape gets a new module.
#[doc(hidden)]
pub mod __v1 {
    pub use core::option::Option::{self, None, Some};
    pub use core::primitive::{bool, char, str, u8, u16, u32, u64, usize};
    pub use core::result::Result::{self, Err, Ok};

    #[cfg(any(
        feature = "regex",
        feature = "lexer",
        feature = "machines",
        feature = "grammars"
    ))]
    pub use automata_macros as macros;

    pub use crate::classes::{Classes, Trie};
    pub use crate::packed::{Halves, Words};
    pub use crate::search::v1::*;
    pub use crate::utf8::after_char;
    pub use crate::vector::skip::{has_at, skip_until, skip_while};
    pub use crate::{__require_alloc as require_alloc, __with_alloc as with_alloc};

    #[cfg(feature = "alloc")]
    pub use crate::grammar::v1 as grammar;
    pub use crate::lexer::v1 as lexer;
    pub use crate::machine::v1 as machine;
    pub use crate::regex::v1 as regex;
    #[cfg(feature = "alloc")]
    pub use crate::turing::v1 as turing;
}

/// What generated code has called since 0.1.0, under the same promise.
#[doc(hidden)]
pub mod __v2 {
    #[cfg(feature = "alloc")]
    pub use crate::grammar::v2 as grammar;
    pub use crate::lexer::v2 as lexer;
    pub use crate::machine::v2 as machine;

    /// All that a regex needs.
    pub mod search {
        pub use crate::__v1::{None, Option, Some, bool, char, str, u8, u16, u32, u64, usize};
        pub use crate::search::v2::*;
    }
}

#[cfg(feature = "simd")]
#[doc(hidden)]
pub use vector::level::{VectorLevel, limit_vector_level};
