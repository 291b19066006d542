//! Source that stands alone: items, and the support code that they use.
//!
//! Items are written as for the runtime, with paths that begin with `__runtime`, `__v1` or `__v2`.
//! `tidy.rs` then turns those into plain names, and `library.rs` supplies what they name.

mod file;
mod library;
mod paths;
mod pike;
pub mod regex;
pub mod scanner;
pub mod symbols;
mod tidy;

pub use file::{File, lints, refusal, runtime};
