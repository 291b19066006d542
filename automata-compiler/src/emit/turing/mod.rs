//! turing
