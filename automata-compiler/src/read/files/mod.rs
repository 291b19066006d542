//! Machine files that other tools write.
