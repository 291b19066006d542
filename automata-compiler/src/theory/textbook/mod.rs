//! Textbook constructions and analyses of finite machines, which generating code does not need.

pub mod working;
