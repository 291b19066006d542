//! JFLAP files: the schema of versions 4 to 7, and that of version 8.

pub mod doubt;
pub mod read;
pub mod schema;
#[cfg(feature = "convert")]
pub mod write;
