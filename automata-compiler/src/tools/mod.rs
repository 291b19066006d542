//! The interface behind the command: load, describe, run, compare, convert and write machines.

mod beyond;
mod finite;
mod lexer;
mod load;
mod machine;
mod options;
mod outcome;
mod report;

use crate::error::Error;
use crate::read::options::LoadOptions;
pub use crate::theory::grammar::textbook::tree::Derivation;
use crate::theory::syntax::Syntax;
pub use crate::theory::textbook::minimal::Refinement;
pub use crate::theory::textbook::working::{Step, Working};
pub use load::Loaded;
pub use machine::Machine;
pub use options::{
    CompareOptions, ConvertOptions, DescribeOptions, DrawOptions, Form, Format, RunOptions,
    WordsOptions,
};
pub use outcome::{Comparison, Converted, Run, Token, Verdict, WordList};
pub use report::{Report, Value};
