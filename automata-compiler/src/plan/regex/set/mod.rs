//! The plan for a set of regexes. The runtime's `SetProgram` says how it is searched.

mod teams;

pub use teams::{JointDfa, Member, SetPlan, Shortcut, Team};
