//! Conflicts in words.

use super::analysis::Lr;
use super::example::{Example, Search, Spelling};
use super::table::Move;
use crate::support::hash::Numbering;
use crate::support::ids::{ClassId, StateId};
use crate::theory::grammar::{Grammar, Part, RuleId, notation};

pub struct Explanation {
    /// A written rule that takes part.
    pub rule: Option<RuleId>,
    pub summary: String,
    /// One for each move; none if no example was found.
    pub readings: Vec<String>,
    pub hint: Option<String>,
}

#[derive(Clone, Copy)]
struct Conflict {
    state: StateId,
    lookahead: ClassId,
    rule: RuleId,
    other: Move,
}

impl Lr {
    /// The first few conflicts, one for each rule, and how many rules have one.
    pub fn explain(
        &self,
        written: &Grammar,
        spelling: Spelling<'_>,
        most: usize,
    ) -> (Vec<Explanation>, usize) {
        let mut all: Vec<Conflict> = Vec::new();
        for (state, cell) in self.table.conflicts() {
            if let [other, Move::Reduce(rule), ..] = cell.moves[..] {
                all.push(Conflict { state, lookahead: cell.lookahead, rule, other });
            }
        }
        // Where states were left merged, a conflict between reductions may be no true one.
        if all.iter().any(|conflict| conflict.other.is_shift()) {
            all.retain(|conflict| conflict.other.is_shift());
        }
        let mut rules = Numbering::default();
        all.retain(|conflict| rules.insert(conflict.rule));
        let mut search = Search::new(self, written, spelling);
        let explained = all.iter().take(most).map(|&conflict| {
            let Conflict { state, lookahead, rule, other } = conflict;
            self.explanation(conflict, search.example(state, lookahead, rule, other), spelling)
        });
        (explained.collect(), all.len())
    }

    fn explanation(
        &self,
        conflict: Conflict,
        example: Option<Example>,
        spelling: Spelling<'_>,
    ) -> Explanation {
        let rule = self.items.flat.origins[conflict.rule.index()];
        let Some(Example { read, endings: [first, second], readings }) = example else {
            return Explanation {
                rule,
                summary: self.choices(conflict),
                readings: Vec::new(),
                hint: None,
            };
        };
        let (summary, hint) = if first == second {
            let input = spelling.word(&[read, first].concat());
            let input =
                if input.is_empty() { "the empty input".to_owned() } else { format!("`{input}`") };
            (format!("{input} can be read in two ways"), self.precedence_hint(conflict))
        } else {
            let place = match spelling.word(&read) {
                text if text.is_empty() => "at the start".to_owned(),
                text => format!("after `{text}`"),
            };
            let next = self.show_lookahead(conflict.lookahead);
            let hint = "let one rule read the part that the two have in common, so that the choice comes later";
            (
                format!("{place}, the lookahead {next} does not tell two readings apart"),
                Some(hint.to_owned()),
            )
        };
        Explanation { rule, summary, readings: readings.into(), hint }
    }

    pub fn show_lookahead(&self, class: ClassId) -> String {
        match class == self.items.end() {
            true => "$".to_owned(),
            false => notation::set(
                &self.items.flat.grammar.domain,
                self.items.classes.alphabet.members(class),
            ),
        }
    }

    fn choices(&self, Conflict { lookahead, rule, other, .. }: Conflict) -> String {
        let grammar = &self.items.flat.grammar;
        let other = match other {
            Move::Reduce(other) => format!("end {}", grammar.show_rule(grammar.rule(other))),
            Move::Shift(target) => {
                format!(
                    "go on to {}",
                    self.items.show(self.table.automaton.label(target).kernel[0])
                )
            }
        };
        let (next, rule) = (self.show_lookahead(lookahead), grammar.show_rule(grammar.rule(rule)));
        format!("before {next}, the parser can end {rule} or {other}")
    }

    /// The lines that would settle an ambiguity, if any would. The first reading reduces.
    fn precedence_hint(
        &self,
        Conflict { state, lookahead, rule, other }: Conflict,
    ) -> Option<String> {
        let (flat, alphabet) = (&self.items.flat, &self.items.classes.alphabet);
        if !other.is_shift() || alphabet.members(lookahead).len() > 1 {
            return None;
        }
        let domain = &flat.grammar.domain;
        let next = domain.show(alphabet.representative(lookahead));
        let right = &flat.grammar.rule(rule).right;
        let [.., Part::Variable(_)] = right[..] else { return None };
        let own = domain.show(right.iter().find_map(|&part| flat.operator(part))?);
        Some(if self.table.is_continued(&self.items, state, rule, lookahead) {
            format!("the line `right {next};` chooses the second")
        } else if flat.operator(right[0]).is_some() {
            format!(
                "`left {next}; prefix {own};` chooses the first, and the same lines in the other order the second"
            )
        } else if own == next {
            format!("the line `left {next};` chooses the first, and `right {next};` the second")
        } else {
            format!(
                "`left {next} {own};` or `left {next}; left {own};` chooses the first, and `left {own}; left {next};` the second"
            )
        })
    }
}
