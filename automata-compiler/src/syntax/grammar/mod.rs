//! The `grammar` item of the spec language.

mod spec;
mod tokens;

pub use spec::{foreign_names, item, stand_in};
