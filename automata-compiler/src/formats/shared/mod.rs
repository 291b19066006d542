//! What the readers and writers of several formats have in common.

mod conflict;
pub mod declarations;
pub mod draft;
#[cfg(feature = "convert")]
pub mod escape;
#[cfg(feature = "convert")]
pub mod exact;
pub mod extended;
pub mod hints;
pub mod label;
#[cfg(feature = "convert")]
pub mod listing;
pub mod marks;
pub mod near_miss;
pub mod place;
pub mod rules;
pub mod sketch;
pub mod start;
