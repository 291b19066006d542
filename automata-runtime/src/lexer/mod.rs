//! lexer

#[doc(hidden)]
pub mod v1 {}
