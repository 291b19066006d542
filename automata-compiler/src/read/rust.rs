//! The inputs of the regex macros.
