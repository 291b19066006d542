//! The plan for a set of regexes. The runtime's `SetProgram` says how it is searched.

mod literals;
mod screen;
mod teams;

pub use screen::Screen;
pub use teams::{JointDfa, Member, SetPlan, Shortcut, Team};
