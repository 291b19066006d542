//! What a generated Turing machine's `run` takes and returns.
//!
//! ```
//! use automata_runtime::turing::{Limits, Verdict};
//!
//! automata_runtime::automata! {
//!     /// Adds one to a binary numeral.
//!     turing Increment {
//!         start right;
//!         accept done;
//!         right { '0' | '1' => right / R, '_' => carry / L }
//!         carry { '1' => carry / '0' L, '0' | '_' => done / '1' S }
//!         done {}
//!     }
//! }
//!
//! let run = Increment::run("1011", Limits::default());
//! assert_eq!((run.verdict(), run.tape()), (Verdict::Accepted, "1100"));
//! ```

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
