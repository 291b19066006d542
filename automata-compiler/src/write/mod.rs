//! Machines as text and pictures.
