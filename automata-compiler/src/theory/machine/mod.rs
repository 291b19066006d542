//! Finite machines as people declare them.
