//! Regexes as automata.
