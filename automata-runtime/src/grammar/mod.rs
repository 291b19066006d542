//! grammar

#[doc(hidden)]
pub mod v1 {}
