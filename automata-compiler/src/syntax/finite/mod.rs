//! The items that are finite machines: `dfa`, `nfa`, `language`, `mealy` and `moore`.

pub mod algebra;
mod arms;
pub mod chain;
pub mod leaf;
pub mod matcher;
pub mod outputs;
#[cfg(feature = "convert")]
pub mod signature;
mod state_names;
pub mod states;
pub mod symbols;
pub mod table;
pub mod types;
pub mod values;
