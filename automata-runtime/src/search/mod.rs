//! search

#[doc(hidden)]
pub mod v1 {}
