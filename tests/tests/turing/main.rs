//! Turing machines, through the workbench and as generated code.

mod interface;
mod random;
mod sources;
mod textbook;
