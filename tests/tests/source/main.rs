//! Generated source as a file: its format, and the kind that stands alone.

mod footprint;
mod format;
mod standalone;
