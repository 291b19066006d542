//! The bytes of a file as text.
