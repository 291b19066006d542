//! turing

#[doc(hidden)]
pub mod v1 {}
