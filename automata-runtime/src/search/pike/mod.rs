//! The Pike VM: all threads of a machine at once. It is slow, and linear whatever the pattern.

mod groups;
mod leftmost;
mod threads;

pub use groups::fill_groups;
pub use leftmost::{Doomed, Leftmost};
#[cfg(feature = "alloc")]
pub use {
    leftmost::START_ONLY,
    threads::{PikeVm, Progress, scratch_length},
};
