//! A small programming language and URIs, each in our notation and in the peers'.

pub mod by_lalrpop;
pub mod by_pest;
pub mod ours;
pub mod texts;
#[path = "../../src/timing.rs"]
pub mod timing;
