//! The LL(k) test, and the choices of a predictive parser.
//!
//! A grammar that is LL(k) but not strong LL(k) needs to know where a variable was used. Such
//! variables are copied, once for each lookahead that can follow them.

use super::lookahead::{Lookahead, SetId};
use super::{Grammar, Part, RuleId, TerminalClasses, VariableId, notation};
use crate::support::budget::{Budget, OverBudget};
use crate::support::hash::{FastMap, Numbering};
use crate::support::ids::{ClassId, id_type};

/// The longest lookahead that is tried.
pub const MAX_LOOKAHEAD: usize = 4;

id_type! {
    /// A row of a [`Predictor`].
    RowId
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Choice {
    Rule(RuleId),
    /// The next symbol decides.
    Peek(RowId),
}

/// What each class, or with `None` the end of the input, leads to. It is sorted.
pub type Row = Vec<(Option<ClassId>, Choice)>;

#[derive(Clone, Debug)]
pub struct Predictor {
    pub k: usize,
    /// A strong LL(k) grammar with the same trees, and no useless rule.
    pub grammar: Grammar,
    /// The rule of the given grammar that each of `grammar`'s copies.
    pub origins: Vec<RuleId>,
    /// The row of each variable, then those that look further.
    pub rows: Vec<Row>,
}

/// Why a grammar is not LL(k).
#[derive(Clone, Debug)]
pub enum Obstacle {
    LeftRecursion(VariableId),
    Conflict(Conflict),
    /// The test for this k was given up.
    TooLarge(usize),
}

#[derive(Clone, Debug)]
pub struct Conflict {
    pub rules: [RuleId; 2],
    /// Both rules fit these classes, and if they are fewer than k the end of the input after them.
    pub lookahead: Vec<ClassId>,
}

impl Obstacle {
    pub fn explain(&self, grammar: &Grammar, classes: &TerminalClasses) -> String {
        match self {
            Self::LeftRecursion(variable) => {
                format!("{} is left-recursive", grammar.name(*variable))
            }
            Self::Conflict(conflict) => conflict.explain(grammar, classes, MAX_LOOKAHEAD),
            Self::TooLarge(k) => format!("the LL({k}) test needs too much time or memory"),
        }
    }
}

impl Conflict {
    fn explain(&self, grammar: &Grammar, classes: &TerminalClasses, k: usize) -> String {
        let [a, b] = self.rules.map(|rule| grammar.show_rule(grammar.rule(rule)));
        let members = self.lookahead.iter().map(|&class| classes.alphabet.members(class));
        let word = grammar.domain.show_word(&members.map(notation::sample).collect::<Vec<_>>());
        match self.lookahead.len() {
            0 => format!("{a} and {b} both fit the end of the input"),
            length if length < k => format!("{a} and {b} both fit {word} at the end of the input"),
            _ => format!("{a} and {b} both fit the lookahead {word}"),
        }
    }
}

/// The parser for the least k for which the useful rules are LL(k).
pub fn predictor(
    grammar: &Grammar,
    classes: &TerminalClasses,
    budget: &mut Budget,
) -> Result<Predictor, Obstacle> {
    let useful = grammar.useful_rules();
    let trimmed = grammar.restricted(&useful);
    if let Some(variable) = trimmed.left_recursive().iter().position(|&recursive| recursive) {
        return Err(Obstacle::LeftRecursion(VariableId::new(variable)));
    }
    let mut k = 1;
    loop {
        match attempt(&trimmed, classes, k, budget).map_err(|_| Obstacle::TooLarge(k))? {
            Ok(mut predictor) => {
                predictor.origins.iter_mut().for_each(|rule| *rule = useful[rule.index()]);
                return Ok(predictor);
            }
            // No longer lookahead sees past the end of the input.
            Err(Conflict { rules, lookahead }) if k == MAX_LOOKAHEAD || lookahead.len() < k => {
                let rules = rules.map(|rule| useful[rule.index()]);
                return Err(Obstacle::Conflict(Conflict { rules, lookahead }));
            }
            Err(_) => k += 1,
        }
    }
}

type Decided<T> = Result<Result<T, Conflict>, OverBudget>;

fn attempt(
    grammar: &Grammar,
    classes: &TerminalClasses,
    k: usize,
    budget: &mut Budget,
) -> Decided<Predictor> {
    let sets = Lookahead::new(grammar, classes, k, budget)?;
    let mut builder = Builder { sets, budget, deeper: Vec::new(), known: FastMap::default() };
    let mut unclear = Vec::new();
    for (variable, rules) in grammar.variables().zip(grammar.alternatives()) {
        let mut candidates = Vec::new();
        for rule in rules {
            let (right, after) = (&grammar.rule(rule).right, builder.sets.follow[variable.index()]);
            candidates.push((rule, builder.sets.before_suffixes(right, after, builder.budget)?[0]));
        }
        match builder.row(&candidates)? {
            // Every LL(1) grammar is strong.
            Err(conflict) if k == 1 => return Ok(Err(conflict)),
            Err(_) => unclear.push(variable),
            Ok(_) => {}
        }
    }
    let copied = grammar.mentions().reversed().reached_from(unclear);
    (builder.deeper, builder.known) = Default::default();
    builder.predictor(grammar, &copied, k)
}

struct Builder<'a> {
    sets: Lookahead,
    budget: &'a mut Budget,
    deeper: Vec<Row>,
    known: FastMap<Vec<(RuleId, SetId)>, RowId>,
}

impl Builder<'_> {
    fn predictor(mut self, given: &Grammar, copied: &[bool], k: usize) -> Decided<Predictor> {
        let alternatives = given.alternatives();
        let mut grammar = Grammar::new(given.domain.clone());
        given.terminals().iter().for_each(|symbols| _ = grammar.terminal(symbols));
        let (mut origins, mut rows) = (Vec::new(), Vec::new());
        let mut contexts = Numbering::default();
        let context = |sets: &Lookahead, variable: VariableId, after: SetId| {
            (variable, if copied[variable.index()] { after } else { sets.follow[variable.index()] })
        };
        contexts.number(&context(&self.sets, given.start, SetId::EPSILON));
        while let Some(&(variable, after)) = contexts.values().get(rows.len()) {
            let left = grammar.fresh(given.name(variable), given.role(variable));
            let mut candidates = Vec::new();
            for &rule in &alternatives[variable.index()] {
                let mut right = given.rule(rule).right.clone();
                self.budget.spend(16 + 4 * right.len())?;
                let before = self.sets.before_suffixes(&right, after, self.budget)?;
                for (part, &after) in right.iter_mut().zip(&before[1..]) {
                    if let Part::Variable(used) = part {
                        *used = VariableId(contexts.number(&context(&self.sets, *used, after)));
                    }
                }
                candidates.push((RuleId::new(origins.len()), before[0]));
                origins.push(rule);
                grammar.add_rule(left, right);
            }
            match self.row(&candidates)? {
                Ok(row) => rows.push(row),
                Err(Conflict { rules, lookahead }) => {
                    let rules = rules.map(|rule| origins[rule.index()]);
                    return Ok(Err(Conflict { rules, lookahead }));
                }
            }
        }
        let variables = rows.len();
        rows.append(&mut self.deeper);
        for (_, choice) in rows.iter_mut().flatten() {
            if let Choice::Peek(row) = choice {
                *row = RowId::new(row.index() + variables);
            }
        }
        Ok(Ok(Predictor { k, grammar, origins, rows }))
    }

    /// Tells rules apart by the first symbol of their lookahead, and where that fails by more.
    fn row(&mut self, candidates: &[(RuleId, SetId)]) -> Decided<Row> {
        let mut row = Row::new();
        let mut ending = candidates.iter().filter(|(_, set)| self.sets.has_empty(*set));
        match (ending.next(), ending.next()) {
            (Some(a), Some(b)) => {
                return Ok(Err(Conflict { rules: [a.0, b.0], lookahead: Vec::new() }));
            }
            (only, _) => row.extend(only.map(|&(rule, _)| (None, Choice::Rule(rule)))),
        }
        let mut by_class: FastMap<ClassId, Vec<(RuleId, SetId)>> = FastMap::default();
        for &(rule, set) in candidates {
            for (class, rest) in self.sets.branches(set) {
                self.budget.spend(8)?;
                by_class.get_or_default(class).push((rule, rest));
            }
        }
        for (class, rivals) in by_class.into_sorted() {
            match self.choice(rivals)? {
                Ok(choice) => row.push((Some(class), choice)),
                Err(mut conflict) => {
                    conflict.lookahead.insert(0, class);
                    return Ok(Err(conflict));
                }
            }
        }
        Ok(Ok(row))
    }

    fn choice(&mut self, rivals: Vec<(RuleId, SetId)>) -> Decided<Choice> {
        if let [(rule, _)] = rivals[..] {
            return Ok(Ok(Choice::Rule(rule)));
        }
        if let Some(&row) = self.known.get(&rivals) {
            return Ok(Ok(Choice::Peek(row)));
        }
        Ok(self.row(&rivals)?.map(|row| {
            let id = RowId::new(self.deeper.len());
            self.deeper.push(row);
            self.known.insert(rivals, id);
            Choice::Peek(id)
        }))
    }
}
