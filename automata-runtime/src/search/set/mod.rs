//! Which of several patterns match.
//!
//! Each member of a set is a program of its own, so a hard one slows no other. Members are in
//! *teams*, and a team has a shortcut that deals with all of them in one pass: a screen for the
//! literals that they need, or a joint DFA. For each input, the cheaper of a shortcut and its
//! members' own searches is taken.

mod joint;
mod search;

pub use joint::JointDfa;
pub use search::{Members, SetProgram, Shortcut, Team};
