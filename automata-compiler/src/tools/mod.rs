//! The interface behind the command: load, describe, run, compare, convert and write machines.

mod beyond;
mod error;
mod finite;
mod lexer;
mod load;
mod machine;
mod options;
mod outcome;
mod report;

pub use crate::theory::grammar::textbook::tree::Derivation;
pub use crate::theory::pushdown::Acceptance;
pub use crate::theory::textbook::Syntax;
pub use crate::theory::textbook::minimal::Refinement;
pub use crate::theory::textbook::working::{Step, Working};
pub use error::{Error, ErrorKind};
pub use load::Loaded;
pub use machine::Machine;
pub use options::*;
pub use outcome::*;
pub use report::{Report, Value};
