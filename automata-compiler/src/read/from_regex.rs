//! The input of `#[derive(FromRegex)]`.
