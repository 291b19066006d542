//! Machines as text for people and for other tools.

pub mod beyond;
pub mod csv;
pub mod diagram;
pub mod dot;
pub mod escape;
pub mod exact;
pub mod jflap;
pub mod kiss2;
pub mod mermaid;
pub mod picture;
pub mod spec;
#[cfg(feature = "draw")]
pub mod svg;
pub mod typed;
