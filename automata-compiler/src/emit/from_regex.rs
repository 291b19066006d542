//! The implementation that `#[derive(FromRegex)]` writes.
