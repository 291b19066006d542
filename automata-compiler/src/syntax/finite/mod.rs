//! The items that are finite machines: `dfa`, `nfa`, `language`, `mealy` and `moore`, and the
//! classes that they name.

pub mod algebra;
mod arm;
pub mod bindings;
pub mod chain;
pub mod classes;
mod field_patterns;
pub mod leaf;
pub mod matcher;
pub mod nesting;
pub mod outputs;
mod patterns;
#[cfg(feature = "convert")]
pub mod signature;
mod state_names;
pub mod statechart;
pub mod states;
pub mod symbols;
pub mod table;
mod transitions;
pub mod types;
pub mod values;
