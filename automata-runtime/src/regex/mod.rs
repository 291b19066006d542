//! regex

#[doc(hidden)]
pub mod v1 {}
