//! The regex engine that generated programs run on.
//!
//! A search has one shape. A first look for a *lead* turns most short inputs away. Then a *prefilter*
//! finds the next place that could belong to a match, and a *retreat* from there bounds where that
//! match could start. An *attempt* is made at each start in that window, by code, a table or the
//! backtracker. Wasted work is counted: too many failed attempts switch to a *sweep*, and too much
//! rereading to the Pike VM, which keeps a whole iteration linear.

mod around;
mod attempts;
mod backtrack;
mod batch;
mod bit_nfa;
mod cursor;
mod first;
mod lead;
mod machine;
mod nfa;
mod pike;
mod prefilter;
mod program;
mod requirement;
mod retreat;
mod runs;
mod screen;
mod set;
mod slots;
mod small_dfa;
mod span;
#[cfg(feature = "alloc")]
mod stream;
mod sweep;
mod symbols;
mod table;
mod tagged;
mod truths;
pub mod v1;
mod windows;

pub use cursor::Cursor;
pub use program::Program;
pub use set::{Members, SetProgram};
pub use slots::{Slot, Slots};
pub use span::Span;
#[cfg(feature = "alloc")]
pub use stream::Searcher;
pub use symbols::Symbols;
pub use table::Table;

/// The names in which generated code describes a program.
pub mod v2 {
    pub use super::around::{Around, Arounds, Body};
    pub use super::backtrack::{Backtracker, ClassSet, Order, PackedSteps, Repeat};
    pub use super::bit_nfa::BitNfa;
    pub use super::machine::Machine;
    pub use super::nfa::Nfa;
    pub use super::prefilter::{Anchor, Prefilter};
    pub use super::program::{GroupFinder, PikeUse, Program};
    pub use super::requirement::Requirement;
    pub use super::retreat::{Piece, Retreat};
    pub use super::runs::{RunEdges, Runs};
    pub use super::screen::Screen;
    pub use super::set::{JointDfa, SetProgram, Shortcut, Team};
    pub use super::slots::Slot;
    pub use super::small_dfa::SmallDfa;
    pub use super::span::Attempt;
    pub use super::sweep::Sweep;
    pub use super::symbols::{Input, Reach, Symbols};
    pub use super::table::Table;
    pub use super::tagged::TaggedTable;
    pub use crate::classes::{Classes, Trie};
    pub use crate::packed::{Halves, Longs, Words};
    pub use crate::utf8::after_char;
    pub use crate::vector::byte_class::ByteClass;
    pub use crate::vector::probes::{Prefixes, Probe, Probes};
    pub use crate::vector::skip::{has_at, skip_until, skip_while};
}
