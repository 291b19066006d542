//! LR(1) parsers of about the size of LALR's.
//!
//! | Step | File |
//! |---|---|
//! | Groups and repeats become plain rules | `flat.rs` |
//! | The LR(0) automaton | `items.rs` |
//! | Its LALR lookaheads | `flow.rs` |
//! | The moves of each state, less those that precedence overrules | `table.rs` |
//! | Where merged lookaheads could change a move, the states are split and the last two steps repeated | `split.rs` |

mod analysis;
mod class_set;
mod conflict;
mod example;
mod flat;
mod flow;
mod items;
mod settle;
mod split;
mod table;

pub use analysis::Lr;
pub use conflict::Explanation;
pub use example::Spelling;
pub use settle::Settled;
pub use table::Move;
