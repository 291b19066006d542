//! machine

#[doc(hidden)]
pub mod v1 {}
