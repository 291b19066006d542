//! Finite acceptors and transducers: as they are declared, and in the forms that algorithms use.

mod declared;
mod domain;
mod interpret;

pub use declared::{
    Arity, Conflict, Kind, Machine, Output, Piece, State, Transition, Trigger, append_output,
};
pub use domain::{Cube, Domain};
pub use interpret::{Outcome, Run};
