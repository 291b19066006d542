//! The plan of a whole lexer.

use std::fmt;

use super::code::Code;
use super::keywords::{Keyword, KeywordTable};
use super::mode::Mode;
use super::outcomes::Outcomes;
use super::runs::{Run, runs};
use crate::plan::classifier::Classifier;
use crate::support::budget::OverBudget;
use crate::support::ids::{ClassId, StateId};
use crate::support::sort::{distinct, sort_by_key};
use crate::theory::dfa::Edge;
use crate::theory::lexer::{Automaton, ModeId, Overrun, SIDES, TWINS};
use crate::theory::regex::determinise::{ActionDfa, ActionId, reduce};
use crate::theory::regex::look::MALFORMED;
use crate::theory::regex::thompson::RuleId;
use crate::theory::symbols::Unit;

/// A table's states and outcomes have 16 bits.
const MAX_NUMBER: usize = 0xFFF0;
/// 8 MiB.
const MAX_TABLE_ENTRIES: usize = 1 << 21;
/// About 10 KB of machine code. A call for each token would cost a quarter of the speed.
const SMALL_WEIGHT: usize = 1000;
/// How many overruns the runtime remembers without `alloc`.
const INLINE_OVERRUNS: usize = 128;

pub struct LexerPlan<'a> {
    pub automaton: &'a Automaton,
    pub outcomes: Outcomes,
    pub classifier: Classifier,
    /// Minimal, with every entry. Its actions are outcomes.
    pub table: ActionDfa,
    /// The outcomes whose tokens may be keywords, in order.
    pub hosts: Vec<ActionId>,
    /// By mode.
    pub keywords: Vec<Option<KeywordTable>>,
    /// By mode; `None` where the table does all.
    pub code: Vec<Option<Code>>,
    pub runs: Vec<Run>,
    overrun: Overrun,
}

impl<'a> LexerPlan<'a> {
    pub fn new(automaton: &'a Automaton, outcomes: Outcomes) -> Result<Self, OverBudget> {
        let table = reduce(&with_outcomes(automaton, &outcomes), ActionId::is_some);
        let entries = (table.state_count() + 1) * (table.class_count() + 1);
        if table.state_count().max(outcomes.unsure().index()).max(table.class_count()) > MAX_NUMBER
            || entries > MAX_TABLE_ENTRIES
        {
            return Err(OverBudget::Work);
        }
        let keywords = keyword_tables(automaton, &outcomes).ok_or(OverBudget::Work)?;
        let hosts =
            distinct(automaton.keywords.hosts.iter().map(|&rule| outcomes.of(rule)).collect());

        let is_always_sure =
            automaton.splits.is_empty() && automaton.keywords.before_twins.is_empty();
        let doubting = (!is_always_sure)
            .then(|| reduce(&with_doubts(automaton, &outcomes), ActionId::is_some));
        let dfa = doubting.as_ref().unwrap_or(&table);
        let modes = dfa.starts().chunks(SIDES).take(automaton.mode_count);
        let modes: Vec<Mode<'_>> =
            modes.map(|starts| Mode { automaton, outcomes: &outcomes, dfa, starts }).collect();
        let code = Code::of_modes(&modes, &hosts);
        let outside = automaton.alphabet.class_of(MALFORMED).unwrap_or(ClassId(0));
        Ok(Self {
            classifier: Classifier::new(&automaton.alphabet, automaton.unit, outside),
            runs: runs(&code),
            code,
            overrun: Overrun::new(&table, |action| {
                !action.is_some() || !automaton.splits.is_empty()
            }),
            keywords,
            automaton,
            outcomes,
            table,
            hosts,
        })
    }

    /// How many bytes a scan may read past its token before it is worth remembering.
    pub fn patience(&self) -> usize {
        (self.overrun.symbols + 1) * if self.automaton.unit == Unit::Char { 4 } else { 1 }
    }

    pub fn is_small(&self) -> bool {
        self.code.iter().flatten().map(Code::weight).sum::<usize>() <= SMALL_WEIGHT
    }

    pub fn needs_alloc(&self) -> bool {
        self.overrun.states + 1 > INLINE_OVERRUNS
    }

    /// Whether a token can start with a byte that continues a character.
    pub fn splits_chars(&self) -> bool {
        let Automaton { alphabet, unit, mode_count, .. } = self.automaton;
        let starts = &self.table.starts()[..mode_count * SIDES];
        let mut classes = (0x80..0xC0).filter_map(|byte| alphabet.class_of(byte));
        *unit == Unit::Byte
            && classes
                .any(|class| starts.iter().any(|&start| self.table.edge(start, class).is_some()))
    }

    /// Whether the table reads any token that is no error.
    pub fn uses_table(&self) -> bool {
        self.code.iter().any(|code| code.as_ref().is_none_or(|code| code.is_partial))
    }

    pub fn name(&self) -> &'static str {
        if self.uses_table() { "table" } else { "code" }
    }
}

/// Of the minimal DFA; the dead state does not count.
#[cfg(feature = "convert")]
pub fn minimal_states(automaton: &Automaton, outcomes: &Outcomes) -> usize {
    let dfa = with_outcomes(automaton, outcomes);
    let starts = dfa.starts()[..automaton.mode_count * SIDES].to_vec();
    live_states(&reduce(&dfa.with_starts(starts), ActionId::is_some))
}

impl fmt::Display for LexerPlan<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let shape = match self.name() {
            "code" => "as code, with a table for the ends of chunks",
            _ if self.code.iter().all(Option::is_none) => {
                "as a table, since its code would be too large"
            }
            _ => "as code, with a table for the tokens whose code would be too large",
        };
        write!(f, "a DFA of {} states {shape}", live_states(&self.table))?;
        match self.keywords.iter().flatten().map(|table| table.outcomes.len()).sum() {
            0 => {}
            count @ 1_usize.. => write!(f, "; {count} keywords by a perfect hash")?,
        }
        if self.overrun.states > 0 {
            f.write_str("; runs that fail far past their token are remembered")?;
        }
        Ok(())
    }
}

fn live_states(dfa: &ActionDfa) -> usize {
    dfa.states().filter(|&state| !dfa.edges(state).is_empty() || dfa.label(state).is_some()).count()
}

/// `None` if some mode's keywords have no perfect hash.
fn keyword_tables(automaton: &Automaton, outcomes: &Outcomes) -> Option<Vec<Option<KeywordTable>>> {
    let table = |mode| {
        let mut keywords = Vec::new();
        for (rule, words) in RuleId::all(automaton.rules.len()).zip(&automaton.keywords.words) {
            if automaton.rules[rule.index()].modes.contains(&mode) {
                keywords
                    .extend(words.iter().map(|word| Keyword { word, outcome: outcomes.of(rule) }));
            }
        }
        if keywords.is_empty() { Some(None) } else { KeywordTable::new(&keywords).map(Some) }
    };
    ModeId::all(automaton.mode_count).map(table).collect()
}

/// By action, the outcome of the rule that wins.
fn outcomes_of_actions(automaton: &Automaton, outcomes: &Outcomes) -> Vec<ActionId> {
    let outcome = |action: ActionId| match automaton.winner(action) {
        Some(rule) => outcomes.of(rule),
        None if action.is_some() => outcomes.skip(),
        None => ActionId::NONE,
    };
    ActionId::all(automaton.accepted.len()).map(outcome).collect()
}

fn with_outcomes(automaton: &Automaton, outcomes: &Outcomes) -> ActionDfa {
    let outcomes = outcomes_of_actions(automaton, outcomes);
    automaton
        .dfa
        .map(|_, label| outcomes[label.index()], |_, edge| Some(outcomes[edge.output.index()]))
}

/// The same, but unsure of a rule with context, and of a wide twin that a keyword could go on with.
fn with_doubts(automaton: &Automaton, outcomes: &Outcomes) -> ActionDfa {
    let Automaton { dfa, alphabet, keywords, splits, .. } = automaton;
    let unsure = outcomes.unsure();
    let mut actions = outcomes_of_actions(automaton, outcomes);
    for action in &mut actions {
        if splits.iter().any(|split| outcomes.of(split.rule) == *action) {
            *action = unsure;
        }
    }
    let twins = distinct(TWINS.iter().filter_map(|&(_, twin)| alphabet.class_of(twin)).collect());
    let dead = StateId::new(dfa.state_count());
    let mut doubting = ActionDfa::new(dfa.class_count(), dfa.starts().to_vec());
    for state in dfa.states() {
        let edges = dfa.edges(state).iter();
        let mut edges: Vec<_> =
            edges.map(|&edge| Edge { output: actions[edge.output.index()], ..edge }).collect();
        if keywords.before_twins.binary_search(&state).is_ok() {
            edges.retain(|edge| !twins.contains(&edge.class));
            edges.extend(twins.iter().map(|&class| Edge { class, target: dead, output: unsure }));
            sort_by_key(&mut edges, |edge| edge.class);
        }
        doubting.add_state(actions[dfa.label(state).index()], edges);
    }
    doubting.add_state(ActionId::NONE, []);
    doubting
}
