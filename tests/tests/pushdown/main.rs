//! Pushdown automata, through the workbench and as generated code.

mod exercises;
mod interface;
mod oracle;
mod random;
mod sources;
