//! The macros of the spec language, and `matcher`.
