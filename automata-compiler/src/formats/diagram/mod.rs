//! What a picture shows, before it has a format or a layout.

pub mod finite;
pub mod model;
pub mod recogniser;
pub mod statechart;
