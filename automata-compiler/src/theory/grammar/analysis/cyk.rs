//! The Cocke–Younger–Kasami table.

use crate::support::budget::{Budget, OverBudget};
use crate::theory::grammar::{Grammar, Part, Rule, VariableId};
use crate::theory::symbols::Symbol;

pub struct Cyk {
    /// `rows[n - 1][i]` holds, sorted, the variables that derive the `n` symbols from `i` on.
    pub rows: Vec<Vec<Vec<VariableId>>>,
    pub accepts: bool,
}

impl Cyk {
    /// `grammar` is in Chomsky normal form.
    pub fn new(
        grammar: &Grammar,
        word: &[Symbol],
        budget: &mut Budget,
    ) -> Result<Self, OverBudget> {
        let mut rows: Vec<Vec<Vec<VariableId>>> = Vec::new();
        for length in 1..=word.len() {
            let mut row = Vec::new();
            for (at, symbols) in word.windows(length).enumerate() {
                budget.spend(16 + length * grammar.rules.len())?;
                let holds = |variable: VariableId, length: usize, at: usize| {
                    rows[length - 1][at].binary_search(&variable).is_ok()
                };
                let derives = |rule: &&Rule| match rule.right[..] {
                    [Part::Terminal(only)] => {
                        length == 1 && grammar.symbols(only).contains(symbols[0])
                    }
                    [Part::Variable(a), Part::Variable(b)] => {
                        (1..length).any(|cut| holds(a, cut, at) && holds(b, length - cut, at + cut))
                    }
                    _ => false,
                };
                let mut cell: Vec<_> =
                    grammar.rules.iter().filter(derives).map(|r| r.left).collect();
                cell.sort();
                cell.dedup();
                row.push(cell);
            }
            rows.push(row);
        }
        let accepts = match rows.last() {
            Some(whole) => whole[0].contains(&grammar.start),
            None => grammar.nullable()[grammar.start.index()],
        };
        Ok(Self { rows, accepts })
    }
}
