//! Grammars and their algorithms.
