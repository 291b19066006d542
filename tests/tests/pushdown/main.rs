//! Pushdown automata, through the workbench and as generated code.

mod interface;
mod oracle;
mod random;
mod sources;
mod textbook;
