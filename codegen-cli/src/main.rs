//! The `automata` command.

fn main() {}
