//! Machines as JFLAP 7 saves them.

pub mod cautions;
pub mod finite;
pub mod recogniser;
