//! Regexes in textbook notation, where `+` is union.

pub mod read;
