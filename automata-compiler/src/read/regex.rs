//! Regex syntax.
