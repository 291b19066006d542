//! A grammar as the constants that the runtime's parsers read. Its `Tables` describes each.

use super::labels::{Label, Labels};
use crate::plan::classifier::Classifier;
use crate::support::budget::{Budget, OverBudget};
use crate::support::hash::FastMap;
use crate::support::ids::ClassId;
use crate::theory::finite::Domain;
use crate::theory::grammar::lookahead::{Lookahead, SetId};
use crate::theory::grammar::lr::Settled;
use crate::theory::grammar::predict::{Choice, Predictor};
use crate::theory::grammar::{Grammar, Part, RuleId, TerminalClasses};

const MAX_CLASSES: usize = 60_000;

/// The low two bits of an entry of `dots`.
enum Dot {
    Terminal,
    Variable,
    Tail,
    End,
}

/// The low two bits of an entry of `choices`.
enum Tag {
    Rule = 1,
    Loop,
    Peek,
}

/// The classes of characters or bytes.
pub struct Text {
    pub classifier: Classifier,
    pub class_count: usize,
    pub runs: Vec<u32>,
}

#[derive(Default)]
pub struct Productions {
    pub class_count: usize,
    pub dots: Vec<u32>,
    pub rules: Vec<u32>,
    pub variables: Vec<u32>,
    pub sets: Vec<u8>,
    pub barred: Vec<u32>,
    set_offsets: FastMap<Vec<ClassId>, u32>,
}

/// With a `lookahead` of zero they are for Earley's parser.
pub struct Tables {
    pub productions: Productions,
    pub lookahead: usize,
    pub choices: Vec<u32>,
}

impl Text {
    pub fn new(classes: &TerminalClasses, domain: &Domain) -> Result<Self, OverBudget> {
        let alphabet = &classes.alphabet;
        if alphabet.class_count() > MAX_CLASSES {
            return Err(OverBudget::Work);
        }
        Ok(Self {
            classifier: Classifier::new(alphabet, domain.unit(), ClassId(0)),
            class_count: alphabet.class_count(),
            runs: alphabet.runs().iter().flat_map(|run| [run.last, run.class.0]).collect(),
        })
    }
}

impl Productions {
    pub fn of_settled(
        settled: &Settled,
        classes: &TerminalClasses,
        labels: &Labels,
        budget: &mut Budget,
    ) -> Result<Self, OverBudget> {
        let Settled { grammar, origins, barred } = settled;
        // Precedence may have cut terminals in parts, though never a class.
        let classes = &classes.for_terminals_of(grammar);
        let mut productions =
            Self::new(grammar, classes, &labels.of(origins.iter().copied()), budget)?;
        if barred.iter().any(Option::is_some) {
            productions.barred.push(0);
            for rule in grammar.alternatives().concat() {
                let set = barred[rule.index()]
                    .map(|set| productions.set(classes.of(set), budget))
                    .transpose()?;
                productions.barred.push(set.map_or(0, |set| set + 1));
            }
        }
        Ok(productions)
    }

    fn new(
        grammar: &Grammar,
        classes: &TerminalClasses,
        labels: &[Option<Label>],
        budget: &mut Budget,
    ) -> Result<Self, OverBudget> {
        let mut productions = Self {
            class_count: classes.alphabet.class_count(),
            rules: vec![0; 4],
            ..Self::default()
        };
        productions.add_rules(grammar, classes, labels, budget)?;
        Ok(productions)
    }

    fn add_rules(
        &mut self,
        grammar: &Grammar,
        classes: &TerminalClasses,
        labels: &[Option<Label>],
        budget: &mut Budget,
    ) -> Result<(), OverBudget> {
        let mut first = Lookahead::first_only(grammar, classes, 1, budget)?;
        self.dots = vec![4 * grammar.start.0 + Dot::Variable as u32, Dot::End as u32];
        for alternatives in grammar.alternatives() {
            self.variables.push(self.rules.len() as u32 / 4);
            for id in alternatives {
                let right = &grammar.rule(id).right;
                let [kind, alternative] =
                    labels[id.index()].map_or([0; 2], |l| [l.kind + 1, l.alternative]);
                let starts = first.before_suffixes(right, SetId::EPSILON, budget)?[0];
                let members: Vec<ClassId> =
                    first.branches(starts).into_iter().map(|b| b.0).collect();
                let set = 2 * self.set(&members, budget)? + u32::from(first.has_empty(starts));
                let number = self.rules.len() as u32 / 4;
                self.rules.extend([self.dots.len() as u32, set, kind, alternative]);
                for (index, &part) in right.iter().enumerate() {
                    let is_tail = kind == 0 && index + 1 == right.len();
                    let dot = match part {
                        Part::Terminal(terminal) => {
                            4 * self.set(classes.of(terminal), budget)? + Dot::Terminal as u32
                        }
                        Part::Variable(variable) => {
                            4 * variable.0
                                + if is_tail { Dot::Tail as u32 } else { Dot::Variable as u32 }
                        }
                    };
                    self.dots.push(dot);
                }
                self.dots.push(4 * number + Dot::End as u32);
            }
        }
        self.variables.push(self.rules.len() as u32 / 4);
        Ok(())
    }

    fn set(&mut self, members: &[ClassId], budget: &mut Budget) -> Result<u32, OverBudget> {
        budget.spend(4 + members.len())?;
        if let Some(&offset) = self.set_offsets.get(members) {
            return Ok(offset);
        }
        let (offset, length) = (self.sets.len(), self.class_count / 8 + 1);
        budget.spend(length)?;
        self.sets.resize(offset + length, 0);
        for class in members {
            self.sets[offset + class.index() / 8] |= 1 << (class.index() % 8);
        }
        self.set_offsets.insert(members.to_vec(), offset as u32);
        Ok(offset as u32)
    }
}

impl Tables {
    /// They build no tree.
    #[cfg(feature = "machines")]
    pub fn earley(
        grammar: &Grammar,
        classes: &TerminalClasses,
        budget: &mut Budget,
    ) -> Result<Self, OverBudget> {
        let productions =
            Productions::of_settled(&Settled::plain(grammar), classes, &Labels::default(), budget)?;
        Ok(Self { productions, lookahead: 0, choices: Vec::new() })
    }

    pub fn predictive(
        predictor: &Predictor,
        classes: &TerminalClasses,
        labels: &Labels,
        budget: &mut Budget,
    ) -> Result<Self, OverBudget> {
        let labels = labels.of(predictor.origins.iter().copied().map(Some));
        let productions = Productions::new(&predictor.grammar, classes, &labels, budget)?;
        budget.spend(predictor.rows.len() * productions.class_count)?;
        let mut tables = Self { productions, lookahead: predictor.k, choices: Vec::new() };
        tables.add_choices(predictor, &labels);
        Ok(tables)
    }

    /// The number that a predictor's rule has here, where rule 0 is the root.
    pub fn number(rule: RuleId) -> u32 {
        rule.0 + 1
    }

    fn add_choices(&mut self, predictor: &Predictor, labels: &[Option<Label>]) {
        let (width, grammar) = (self.productions.class_count + 1, &predictor.grammar);
        let is_loop = |id: RuleId| {
            let rule = grammar.rule(id);
            labels[id.index()].is_none()
                && matches!(rule.right[..], [Part::Terminal(_), Part::Variable(next)] if next == rule.left)
        };
        self.choices = vec![0; predictor.rows.len() * width];
        for (row, entries) in predictor.rows.iter().zip(self.choices.chunks_mut(width)) {
            for &(class, choice) in row {
                entries[class.map_or(width - 1, ClassId::index)] = match choice {
                    Choice::Rule(rule) => {
                        4 * Self::number(rule)
                            + if is_loop(rule) { Tag::Loop as u32 } else { Tag::Rule as u32 }
                    }
                    Choice::Peek(row) => 4 * row.0 + Tag::Peek as u32,
                };
            }
        }
    }
}
