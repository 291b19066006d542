//! The library that the `slip` example uses. It needs only `core`, as firmware would.

#![no_std]

pub mod slip;
