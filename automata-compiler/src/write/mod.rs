//! Machines as text for people and for other tools.

pub mod diagram;
pub mod escape;
