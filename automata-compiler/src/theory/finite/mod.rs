//! Finite acceptors and transducers: as they are declared, and in the forms that algorithms use.

mod classes;
mod compare;
mod compose;
mod convert;
mod declared;
mod domain;
mod interpret;
mod language;
#[cfg(feature = "convert")]
pub mod notation;
#[cfg(feature = "convert")]
pub mod properties;
mod replace;
pub mod statechart;
mod transducer;
#[cfg(feature = "convert")]
pub mod words;
#[cfg(feature = "convert")]
pub mod worked;

pub use classes::budget_for;
pub use declared::{
    Arity, Conflict, FiniteMachine, Kind, Output, Piece, State, Transition, Trigger, symbols_read,
};
pub use domain::{Cube, Domain};
pub use interpret::Outcome;
pub use language::Language;
pub use replace::Rule;
pub use transducer::Transducer;
#[cfg(feature = "convert")]
pub use {declared::append_output, domain::examples};
