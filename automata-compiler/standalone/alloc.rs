//! What results that own memory are made of. Only a file that has one needs an allocator.

extern crate alloc;

pub(crate) use alloc::borrow::Cow;
pub(crate) use alloc::boxed::Box;
pub(crate) use alloc::string::String;
pub(crate) use alloc::vec::Drain;
pub(crate) use alloc::vec::Vec;
