//! The interface behind the command: load, describe, run, compare, convert and write machines.

mod finite;
mod lexer;
mod load;
mod machine;
mod options;
mod outcome;
mod recogniser;
mod report;

use crate::formats::options::LoadOptions;
use crate::support::error::Error;
pub use crate::theory::finite::worked::minimal::Refinement;
pub use crate::theory::grammar::analysis::tree::Derivation;
use crate::theory::syntax::Syntax;
pub use crate::theory::working::{Step, Working};
pub use load::Loaded;
pub use machine::Machine;
pub use options::{
    CompareOptions, ConvertOptions, DescribeOptions, DrawOptions, Form, Format, RunOptions,
    WordsOptions,
};
pub use outcome::{Comparison, Converted, Run, Token, Verdict, WordList};
pub use report::{Report, Value};
