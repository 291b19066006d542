//! The place of a slice.

use crate::support::diagnostic::Place;

/// Where `part`, which is a slice of `text`, stands in it.
pub fn place_of(text: &str, part: &str) -> Place {
    let start = part.as_ptr().addr() - text.as_ptr().addr();
    Place::new(start..start + part.len())
}
