//! Acceptors and transducers, from the spec language to running code.

mod interface;
mod textbook;
