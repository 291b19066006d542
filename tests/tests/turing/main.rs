//! Turing machines, through the workbench and as generated code.

mod exercises;
mod interface;
mod random;
mod sources;
