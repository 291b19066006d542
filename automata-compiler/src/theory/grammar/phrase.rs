//! Grammars of type 0 and 1, which are run by a breadth-first search of sentential forms.

use super::{Part, PhraseGrammar, Rewrite, Word};
use crate::support::budget::{Budget, OverBudget};
use crate::support::hash::{FastMap, Numbering};
use crate::support::sort::{distinct, sort_by_key};
use crate::theory::symbols::Symbol;

/// Each sentential form after the start, with the rule that gave it.
pub type Steps = Vec<(Vec<Part>, Rewrite)>;

impl PhraseGrammar {
    /// Every rule, the start's first.
    pub fn all_rules(&self) -> Vec<Rewrite> {
        let mut rules: Vec<_> = self.base.rules.iter().collect();
        sort_by_key(&mut rules, |rule| (rule.left != self.base.start, rule.left));
        let plain = rules.into_iter().map(|rule| Rewrite {
            left: vec![Part::Variable(rule.left)],
            right: rule.right.clone(),
        });
        plain.chain(self.rewrites.iter().cloned()).collect()
    }

    /// A rule that keeps the grammar from being of type 1. A start that no rule uses may derive ε.
    pub fn contracting_rule(&self) -> Option<Rewrite> {
        let (rules, start) = (self.all_rules(), Part::Variable(self.base.start));
        let start_is_used = rules.iter().any(|rule| rule.right.contains(&start));
        let is_exempt = |rule: &Rewrite| rule.left == [start] && !start_is_used;
        rules.into_iter().find(|rule| rule.right.len() < rule.left.len() && !is_exempt(rule))
    }

    pub fn show_rule(&self, rule: &Rewrite) -> String {
        format!("{} → {}", self.base.show_parts(&rule.left), self.base.show_parts(&rule.right))
    }

    /// A shortest derivation of `word`, or `None` where it is certain that there is none.
    pub fn derive(
        &self,
        word: &[Symbol],
        budget: &mut Budget,
    ) -> Result<Option<Steps>, OverBudget> {
        let mut search = Search::new(self, word.len());
        while let Some(index) = search.expand_next(Some(word), budget)? {
            if search.word(index).is_some_and(|derived| derived == word) {
                return Ok(Some(search.steps(index)));
            }
        }
        Ok(None)
    }

    /// All the words of one length, in order; `None` where there are none so long or longer.
    pub fn words(
        &self,
        length: usize,
        budget: &mut Budget,
    ) -> Result<Option<Vec<Word>>, OverBudget> {
        let (mut search, mut words) = (Search::new(self, length), Vec::new());
        while let Some(index) = search.expand_next(None, budget)? {
            words.extend(search.word(index).filter(|word| word.len() >= length));
        }
        let may_go_on = search.has_pruned || !words.is_empty();
        Ok(may_go_on
            .then(|| distinct(words.into_iter().filter(|word| word.len() == length).collect())))
    }
}

struct Search<'a> {
    grammar: &'a PhraseGrammar,
    rules: Vec<Rewrite>,
    /// The parts of which some rule leaves fewer, where rules can shorten a form.
    perishable: FastMap<Part, ()>,
    /// The parts on some left side. No other ever changes or moves.
    movable: FastMap<Part, ()>,
    length: usize,
    forms: Numbering<Vec<Part>>,
    /// The form and the rule that each form but the first came from.
    sources: Vec<(usize, usize)>,
    next: usize,
    has_pruned: bool,
}

impl<'a> Search<'a> {
    fn new(grammar: &'a PhraseGrammar, length: usize) -> Self {
        let rules = grammar.all_rules();
        let movable = rules.iter().flat_map(|rule| &rule.left).map(|&part| (part, ())).collect();
        let mut perishable = FastMap::default();
        let can_shrink = grammar.contracting_rule().is_some();
        for rule in rules.iter().filter(|_| can_shrink) {
            let mut balance: FastMap<Part, isize> = FastMap::default();
            rule.left.iter().for_each(|&part| *balance.get_or_default(part) -= 1);
            rule.right.iter().for_each(|&part| *balance.get_or_default(part) += 1);
            perishable.extend(balance.into_iter().filter(|e| e.1 < 0).map(|(part, _)| (part, ())));
        }
        let mut forms = Numbering::default();
        forms.number(&vec![Part::Variable(grammar.base.start)]);
        Self {
            grammar,
            rules,
            perishable,
            movable,
            length,
            forms,
            sources: Vec::new(),
            next: 0,
            has_pruned: false,
        }
    }

    /// Queues what the next form derives in one step, and gives its index.
    fn expand_next(
        &mut self,
        goal: Option<&[Symbol]>,
        budget: &mut Budget,
    ) -> Result<Option<usize>, OverBudget> {
        let Some(form) = self.forms.values().get(self.next).cloned() else { return Ok(None) };
        for (index, rule) in self.rules.iter().enumerate() {
            budget.spend(1 + form.len() * rule.left.len() / 4)?;
            for at in (0..form.len()).filter(|&at| form[at..].starts_with(&rule.left)) {
                let derived = [&form[..at], &rule.right, &form[at + rule.left.len()..]].concat();
                budget.spend(16 + 4 * derived.len())?;
                if !self.is_promising(&derived, goal) {
                    self.has_pruned = true;
                } else if self.forms.number(&derived) as usize > self.sources.len() {
                    self.sources.push((self.next, index));
                }
            }
        }
        self.next += 1;
        Ok(Some(self.next - 1))
    }

    /// False only for a form that cannot lead to the goal.
    fn is_promising(&self, form: &[Part], goal: Option<&[Symbol]>) -> bool {
        let settled = |part: &Part| self.symbol(*part).filter(|_| !self.movable.contains_key(part));
        let fits = |goal: &[Symbol]| {
            form.iter().map_while(settled).zip(goal).all(|(a, &b)| a == b)
                && form.iter().rev().map_while(settled).zip(goal.iter().rev()).all(|(a, &b)| a == b)
        };
        let lasting = form.iter().filter(|part| !self.perishable.contains_key(part));
        lasting.count() <= self.length && goal.is_none_or(fits)
    }

    fn symbol(&self, part: Part) -> Option<Symbol> {
        match part {
            Part::Terminal(terminal) => self.grammar.base.symbols(terminal).first(),
            Part::Variable(_) => None,
        }
    }

    fn word(&self, index: usize) -> Option<Word> {
        self.forms.values()[index].iter().map(|&part| self.symbol(part)).collect()
    }

    fn steps(&self, mut index: usize) -> Steps {
        let mut steps = Steps::new();
        while index > 0 {
            let (source, rule) = self.sources[index - 1];
            steps.push((self.forms.values()[index].clone(), self.rules[rule].clone()));
            index = source;
        }
        steps.reverse();
        steps
    }
}
