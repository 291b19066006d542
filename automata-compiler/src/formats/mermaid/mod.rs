//! Mermaid flowcharts.

pub mod write;
