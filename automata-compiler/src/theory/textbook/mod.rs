//! Analyses and conversions that show their working.
