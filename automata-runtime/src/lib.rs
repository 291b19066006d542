//! Regexes, lexers, state machines and grammars, compiled to Rust at build time.
//!
//! The automata are built and minimised while your crate compiles. A fault in a pattern or a
//! machine is a compile error, and nothing is built at run time. There is no trait to import.
//!
//! This page is a tour, from the simplest tool to the most general. Each stop stands alone.
//!
//! # Search text
//!
//! [`regex!`] makes a constant [`Regex`], with the syntax and the methods of the regex crate. It
//! goes straight into a `static`, since there is nothing to initialise and nothing that can fail.
//!
//! ```
//! use automata_runtime::{Regex, regex};
//!
//! static DATE: Regex = regex!(r"(?<year>[0-9]{4})-(?<month>[0-9]{2})");
//!
//! assert_eq!(&DATE.captures("due 2031-05").unwrap()["month"], "05");
//! assert_eq!(DATE.replace_all("due 2031-05", "$month/$year"), "due 05/2031");
//! ```
//!
//! [`regex_set!`] tells which of many patterns match, [`bytes`] searches `&[u8]`, and
//! [`Regex::stream`] searches an input that arrives in chunks.
//!
//! # Check or parse a whole input
//!
//! A regex finds a match anywhere. When all of the input must fit, [`macro@matcher`] writes a function
//! that says whether it does, and [`macro@FromRegex`] also fills a type from the groups.
//!
//! ```
//! use automata_runtime::{FromRegex, matcher};
//!
//! #[matcher("[a-z_][a-z0-9_]*" - "if|else")]
//! const fn is_name(text: &str) -> bool;
//!
//! assert!(is_name("x1") && !is_name("x 1") && !is_name("if"));
//!
//! #[derive(FromRegex, Debug, PartialEq)]
//! #[regex("(?<width>[0-9]+)x(?<height>[0-9]+)")]
//! struct Size { width: u32, height: u32 }
//!
//! assert_eq!("640x480".parse(), Ok(Size { width: 640, height: 480 }));
//! ```
//!
//! # Split text into tokens
//!
//! [`macro@Lexer`] gives an enum `lex`, an iterator over tokens and their spans. At each place the
//! longest match wins. The [`lexer`] module has what callbacks, modes and streams work with.
//!
//! ```
//! #[derive(automata_runtime::Lexer, Debug, PartialEq)]
//! #[lexer(skip = " +")]
//! enum Token {
//!     #[token("+")] Plus,
//!     #[regex("[0-9]+")] Number(u32),
//! }
//!
//! let mut tokens = Token::lex("+ 42");
//! assert_eq!(tokens.next(), Some(Ok((Token::Plus, 0..1))));
//! assert_eq!(tokens.next(), Some(Ok((Token::Number(42), 2..4))));
//! ```
//!
//! # Declare a state machine
//!
//! [`automata!`] takes a *spec*: a list of machines, each of which becomes a type. A state lists
//! its arms, as `input => next state / output`. A `dfa` only accepts or rejects, and a `mealy`
//! machine also writes. The [`machine`] module has their errors and streams.
//!
//! ```
//! automata_runtime::automata! {
//!     mealy Turnstile(enum { coin, push }) -> enum { unlock, lock, alarm } {
//!         start locked;
//!         locked { coin => open / unlock, push => locked / alarm }
//!         open   { push => locked / lock }
//!     }
//! }
//!
//! let mut gate = Turnstile::new();
//! assert_eq!(gate.step(TurnstileInput::Coin), Ok(TurnstileOutput::Unlock));
//! assert_eq!(gate.state(), TurnstileState::Open);
//! assert!(gate.step(TurnstileInput::Coin).is_err());
//! ```
//!
//! # Parse a stream
//!
//! A machine remembers only its state. To keep data, declare it `with` a type of yours, the
//! *context*, whose methods its arms then call. This one splits lines into fields, wherever the
//! chunks are cut. `_` as a target stays in the state, and `_+` reads a run of all other symbols.
//!
//! ```
//! automata_runtime::automata! {
//!     mealy Fields(char) with Row {
//!         start field;
//!         field { ',' | '\n' => _ / end_field(), text @ _+ => _ / append(text) }
//!     }
//! }
//!
//! #[derive(Default)]
//! struct Row { field: String, fields: Vec<String> }
//!
//! impl Row {
//!     fn append(&mut self, text: &str) { self.field.push_str(text) }
//!     fn end_field(&mut self) { self.fields.push(std::mem::take(&mut self.field)) }
//! }
//!
//! fn main() {
//!     let (mut stream, mut row) = (Fields::stream(), Row::default());
//!     for chunk in ["red,gr", "een\n"] {
//!         stream.feed(&mut row, chunk).unwrap();
//!     }
//!     assert_eq!(row.fields, ["red", "green"]);
//! }
//! ```
//!
//! # Parse nested text
//!
//! Brackets that nest are beyond a finite machine. A `grammar` reads them, and gives a tree or an
//! error that says what it expected. The [`grammar`] module shows how to walk and fold the tree.
//!
//! ```
//! automata_runtime::automata! {
//!     grammar Calc {
//!         skip ' ';
//!         left '+';
//!         left '*';
//!         Expr = Expr '+' Expr | Expr '*' Expr | '(' Expr ')' | Number;
//!         Number = "[0-9]+";
//!     }
//! }
//!
//! let tree = Calc::parse("1 + 2 * 3").unwrap();
//! assert!(tree.root().children().map(|operand| operand.text()).eq(["1", "2 * 3"]));
//!
//! let error = Calc::parse("1 + * 3").unwrap_err();
//! assert_eq!(error.to_string(), "expected Expr at line 1, column 5, found '*'");
//! ```
//!
//! A spec may also hold pushdown automata and [`turing`] machines.
//!
//! # Keep the machines in files
//!
//! [`include_automata!`] reads a spec from a file, where the `automata` command can run, compare and
//! draw it too. That command, or the `automata-compiler` crate in a build script, also writes the
//! generated code to a file, which may be one that depends on nothing. The tutorial and the manual
//! are in the `docs` folder of the repository.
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
//! | `import` | Tables, JFLAP, Graphviz, EBNF and the other file formats in [`include_automata!`]; implies `macros` |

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
