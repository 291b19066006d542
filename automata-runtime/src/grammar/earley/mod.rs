//! Earley's parser, for any context-free grammar.
//!
//! Only the items of the current position are kept. Each points to its *call*, a variable that is
//! looked for at one position, and the call lists the items that wait for it. Each also has a
//! *history*, the nodes that it has read. What no current item leads to is dropped now and then.

mod chart;
mod history;
mod store;

pub(super) use chart::fault;
