//! What reading may cost.

use crate::support::budget::Budget;

/// For one item or file. It bounds the rules, states or moves that reading can add.
pub fn reading_budget() -> Budget {
    Budget::new(100_000, 20_000_000)
}
