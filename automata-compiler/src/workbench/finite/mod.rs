//! Finite acceptors and transducers in the workbench.

mod automaton;
mod combine;
mod compare;
mod computed;
mod convert;
mod describe;
pub(super) mod input;
mod kind;
mod pattern;
mod respell;
mod run;
mod samples;
mod statechart;
mod write;

pub use automaton::{Automaton, Origin};
pub use computed::Computed;
pub use statechart::WithContext;
