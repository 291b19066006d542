//! What a generated Turing machine's `run` takes and returns.

mod configuration;
mod run;
mod tape;

pub use run::{Limit, Limits, Run, Verdict};

#[doc(hidden)]
pub mod v1 {
    pub use super::configuration::{Configuration as Machine, Program};
    pub use super::tape::Shift::{Left, Right, Stay};
    pub use super::{Limits, Run};
}
