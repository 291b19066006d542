//! The interface behind the command: load, describe, run, compare, convert and write machines.
//!
//! A [`Machine`] holds a `MachineKind`, which each kind implements in a file or folder of its own.

mod combine;
mod compare;
mod convert;
mod finite;
mod grammar;
mod kind;
mod lexer;
mod load;
mod machine;
mod options;
mod outcome;
mod pump;
mod pushdown;
mod recogniser;
mod regex;
mod report;
mod turing;
mod words;

pub use crate::formats::list::Format;
use crate::formats::options::LoadOptions;
use crate::support::error::Error;
pub use crate::theory::finite::worked::minimal::Refinement;
pub use crate::theory::grammar::analysis::tree::Derivation;
use crate::theory::syntax::Syntax;
pub use crate::theory::working::{Step, Working};
pub use load::Loaded;
pub use machine::{Converted, Machine};
pub use options::{
    CompareOptions, ConvertOptions, DescribeOptions, DrawOptions, Form, Lemma, Operation,
    PumpOptions, RunOptions, Setting, WordsOptions,
};
pub use outcome::{Comparison, Pumping, Run, Token, Verdict, WordList};
pub use report::{Report, Value};
