//! Compiles regexes, lexers, state machines and grammars to Rust source.
//!
//! This is the library behind the macros of `automata-runtime` and behind the `automata` command.
//! Use it in a build script, or to work with machines from a program of your own.
//!
//! # Generating source
//!
//! A [`Generator`] turns specs, regexes and machine files into one Rust file, which depends on
//! `automata-runtime` alone. A build script ends with [`Generator::write_to_out_dir`].
//!
//! ```
//! use automata_compiler::{Generator, Source};
//!
//! let spec = r#"pub language Name = "[a-z]+" - "if|else";"#;
//! let generated = Generator::new()
//!     .source(Source::text("names.automata", spec))
//!     .regex("DATE", "[0-9]{4}-[0-9]{2}")
//!     .generate()?;
//! assert!(generated.text.contains("pub struct Name"));
//! assert!(generated.text.contains("pub static DATE"));
//! # Ok::<(), automata_compiler::Error>(())
//! ```
//!
//! # Working with machines
//!
//! A [`Machine`] is loaded from a file of any format or from a regex. It can be described, run,
//! compared, converted, written and drawn.
//!
//! ```
//! # #[cfg(feature = "convert")] {
//! use automata_compiler::{Comparison, Form, Format, Machine, Verdict};
//!
//! let table = "state, a, b\n->*even, odd, even\nodd, even, odd\n";
//! let machine = Machine::load("parity.csv", table, &Default::default())?.machines.remove(0);
//! assert_eq!(machine.run("abba", &Default::default())?.verdict, Verdict::Accepted);
//!
//! let regex = machine.convert(Form::Regex, &Default::default())?.machine;
//! assert_eq!(regex.write(Format::Regex)?, "(b|ab*a)*\n");
//!
//! let other = Machine::from_regex("(b|aa)*", &Default::default())?;
//! assert_eq!(machine.compare(&other, &Default::default())?, Comparison::Different("aba".into()));
//! # }
//! # Ok::<(), automata_compiler::Error>(())
//! ```
//!
//! Whatever fails gives an [`Error`], with a [`Diagnostic`] for each fault.
//!
//! # Features
//!
//! | Feature | Gives |
//! |---|---|
//! | `source` (default) | [`Generator`] |
//! | `import` | JFLAP, Graphviz, Mermaid, KISS2, table, tuple and grammar files as sources |
//! | `convert` | [`Machine`]; implies `import` |
//! | `draw` | SVG diagrams; implies `convert` |

#![cfg_attr(
    not(all(feature = "source", feature = "convert")),
    allow(rustdoc::broken_intra_doc_links, reason = "this page describes every feature")
)]
#![cfg_attr(
    not(feature = "families"),
    allow(dead_code, unused_imports, unused_macros, reason = "families share more than each uses")
)]

#[cfg(feature = "regex")]
extern crate proc_macro;

#[cfg(feature = "regex")]
mod driver;
#[cfg(feature = "regex")]
mod emit;
mod formats;
#[cfg(feature = "regex")]
mod plan;
mod support;
#[cfg(feature = "regex")]
mod syntax;
#[cfg(feature = "regex")]
mod theory;
#[cfg(feature = "convert")]
mod workbench;

#[cfg(feature = "source")]
pub use driver::build::{Footprint, Generated, Generator, Source};
#[cfg(feature = "regex")]
#[doc(hidden)]
pub use driver::{expand, regex::forced};
pub use formats::labels::Labels;
#[cfg(any(feature = "source", feature = "convert"))]
pub use formats::options::LoadOptions;
#[cfg(feature = "source")]
#[doc(hidden)]
pub use plan::standalone::regex::Prefer;
pub use support::diagnostic::{Diagnostic, Place, Severity};
#[cfg(any(feature = "source", feature = "convert"))]
pub use support::error::{Error, ErrorKind};
#[cfg(any(feature = "source", feature = "convert"))]
pub use theory::pushdown::Acceptance;
#[cfg(any(feature = "source", feature = "convert"))]
pub use theory::syntax::Syntax;
#[cfg(feature = "convert")]
pub use workbench::{
    CompareOptions, Comparison, ConvertOptions, Converted, Derivation, DescribeOptions,
    DrawOptions, Form, Format, Lemma, Loaded, Machine, Operation, PumpOptions, Pumping, Refinement,
    Report, Run, RunOptions, Setting, Step, Token, Value, Verdict, WordList, WordsOptions, Working,
};
