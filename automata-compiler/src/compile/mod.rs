//! The pipeline from a description to Rust.
