//! The regex engine that generated programs run on.
//!
//! A search has one shape. A *scanner* finds the next place that could belong to a match. A
//! *retreat* from there bounds where that match could start. Then the pattern's machine makes an
//! *attempt* at each start in that window. The cursor keeps count of wasted work: too many failed
//! attempts switch to a *sweep*, and too much rereading to running all starts in *lock step*, which
//! keeps a whole iteration linear.

mod attempts;
mod backtrack;
mod batch;
mod cursor;
mod groups;
mod leftmost;
mod lockstep;
mod nfa;
mod program;
mod repeat;
mod retreat;
mod runs;
mod set;
mod short;
#[cfg(feature = "alloc")]
mod stream;
mod sweep;
mod table;
mod windows;

pub use cursor::Cursor;
pub use groups::{Slot, Slots};
pub use program::{Program, Span};
pub use set::{Rules, SetProgram};
#[cfg(feature = "alloc")]
pub use stream::Searcher;

pub mod v1 {
    pub use super::groups::{Groups, Slot, TaggedTable};
    pub use super::nfa::Nfa;
    pub use super::program::{Attempt, Input, LockstepUse, Machine, Program, Scanner, Symbols};
    pub use super::retreat::{Piece, Retreat};
    pub use super::runs::{RunEdges, Runs};
    pub use super::set::SetProgram;
    pub use super::sweep::Sweep;
    pub use super::table::Table;
    pub use crate::vector::byte_class::ByteClass;
    pub use crate::vector::comparisons::find_equal;
    pub use crate::vector::prefixes::Prefixes;
    pub use crate::vector::probe::Probe;
    pub use crate::vector::probes::Probes;

    pub mod backtrack {
        pub use super::super::backtrack::{Backtracker, Step};
        pub use super::super::repeat::{ClassSet, Order, Repeat};
    }
}
