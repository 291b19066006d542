//! `automata gen`.

use crate::arguments::Gen;
use crate::failure::{Failure, Status};

pub fn generate(_: &Gen) -> Result<Status, Failure> {
    Err(Failure::new("code generation is not wired in yet"))
}
