//! Machines to copy, each with a program of the same name in `examples/`. They need only `core`, as
//! firmware would.

#![no_std]

pub mod csv;
pub mod http;
pub mod keypad;
pub mod percent;
pub mod slip;
pub mod vt500;
