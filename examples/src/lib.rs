//! Small real programs: `cargo run -p examples --example NAME`.
