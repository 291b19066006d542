//! The plan for a set of regexes.

use super::machines::{self, Need};
use super::program::{Forced, Machine, Plan, automaton, can_start_anywhere};
use crate::support::budget::OverBudget;
use crate::theory::regex::determinise::{Preference, Starts};
use crate::theory::regex::thompson::RuleId;
use crate::theory::regex::{Expr, Input, Pattern, factor};
use crate::theory::symbols::{SymbolSet, Unit};

/// What the runtime holds without allocating.
const INLINE_PATTERNS: usize = 256;

pub struct SetPlan {
    pub sources: Vec<String>,
    /// Of all patterns together. As a DFA, its machine tries every start at once.
    pub union: Plan,
    /// The patterns that match at each of that DFA's actions.
    pub accepted: Vec<Vec<RuleId>>,
}

impl SetPlan {
    pub fn new(
        patterns: Vec<Pattern>,
        input: Input,
        unit: Unit,
        forced: Option<Forced>,
    ) -> Result<Self, OverBudget> {
        let rules: Vec<&Expr> = patterns.iter().map(|pattern| &pattern.expr).collect();
        let branches: Vec<Expr> = rules.iter().map(|&rule| rule.clone()).collect();
        let expr = if branches.is_empty() {
            Expr::set(SymbolSet::default())
        } else {
            factor::alternation(branches)
        };
        let union = Pattern {
            source: String::new(),
            expr,
            input,
            unit,
            group_names: vec![None],
            static_group_count: Some(1),
        };
        let nfa = automaton(&rules, &union)?;
        let dfa = match forced {
            Some(Forced::Nfa | Forced::Backtracker) => Err("as asked".to_owned()),
            _ if !can_start_anywhere(&union, &nfa) => {
                Err("it has Unicode word boundaries in bytes".to_owned())
            }
            _ => machines::rule_dfa(&nfa, Preference::Any, Starts::Anywhere, Need::High)
                .map_err(|over| format!("as a DFA {over}")),
        };
        let (machine, accepted) = match dfa {
            Ok(rules) => (Machine::Dfa { dfa: rules.dfa, code: None }, rules.accepted),
            Err(reason) => (Machine::Nfa(reason), Vec::new()),
        };
        let (union, _) = Plan::around(union, nfa, machine, forced)?;
        Ok(Self {
            sources: patterns.into_iter().map(|pattern| pattern.source).collect(),
            union,
            accepted,
        })
    }

    /// What a search may have to allocate for, if anything.
    pub fn beyond_inline_capacity(&self) -> Option<String> {
        let too_many = (self.sources.len() > INLINE_PATTERNS)
            .then(|| format!("more than {INLINE_PATTERNS} patterns"));
        too_many.or_else(|| self.union.beyond_inline_capacity())
    }
}
