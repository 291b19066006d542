//! Which of two operators takes the operand between them.

use std::cmp::Ordering;

use crate::support::hash::FastMap;
use crate::support::ids::id_type;
use crate::theory::symbols::Symbol;

id_type! {
    /// A precedence line. A later one binds more tightly.
    Level
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Associativity {
    Left,
    Right,
    /// Two operators of the level cannot share an operand.
    Neither,
}

/// The precedence of an operator that follows an operand.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Rank {
    pub level: Level,
    pub associativity: Associativity,
}

#[derive(Clone, Debug, Default)]
pub struct Precedence {
    pub infix: FastMap<Symbol, Rank>,
    /// The level of the rules that begin with each symbol.
    pub prefix: FastMap<Symbol, Level>,
}

impl Precedence {
    pub fn is_empty(&self) -> bool {
        self.infix.is_empty() && self.prefix.is_empty()
    }
}

impl Rank {
    /// The side to which an operand goes that ends a rule of `level` and precedes this operator.
    pub fn after(self, level: Level) -> Associativity {
        match level.cmp(&self.level) {
            Ordering::Greater => Associativity::Left,
            Ordering::Less => Associativity::Right,
            Ordering::Equal => self.associativity,
        }
    }
}
