//! The plan of a whole lexer.

use std::fmt;

use super::code::Code;
use super::keywords::Keywords;
use super::outcomes::Outcomes;
use super::perfect::KeywordTable;
use super::runs::run_classes;
use crate::plan::classifier::Classifier;
use crate::support::budget::OverBudget;
use crate::support::ids::{ClassId, StateId};
use crate::support::sort::{sort, sort_by_key};
use crate::theory::dfa::Edge;
use crate::theory::lexer::{Automaton, ModeId, Overrun, SIDES};
use crate::theory::regex::determinise::{ActionDfa, ActionId, reduce};
use crate::theory::regex::look::MALFORMED;
use crate::theory::regex::thompson::RuleId;
use crate::theory::symbols::{SymbolSet, Unit};

/// A table's states and outcomes have 16 bits.
const MAX_NUMBER: usize = 0xFFF0;
/// 8 MiB.
const MAX_TABLE_ENTRIES: usize = 1 << 21;
/// About 10 KB of machine code. A call for each token would cost a quarter of the speed.
const SMALL_NODES: usize = 128;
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
    pub run_classes: Vec<SymbolSet>,
    overrun: Overrun,
}

impl<'a> LexerPlan<'a> {
    pub fn new(automaton: &'a Automaton, outcomes: Outcomes) -> Result<Self, OverBudget> {
        let mut keywords = Keywords::new(automaton);
        let tables = keyword_tables(automaton, &keywords, &outcomes).unwrap_or_else(|| {
            keywords = Keywords::none(automaton);
            vec![None; automaton.mode_count]
        });
        let actions = || ActionId::all(automaton.accepted.len());
        let host = |action| keywords.host(automaton, action);
        let mut hosts: Vec<_> = actions().filter_map(host).map(|rule| outcomes.of(rule)).collect();
        sort(&mut hosts);
        hosts.dedup();

        let hosted =
            with_outcomes(automaton, &outcomes, |action| host(action).or(automaton.winner(action)));
        let (table, coded) = if keywords.rare.is_empty() {
            let table = reduce(&hosted, ActionId::is_some);
            (table.clone(), table)
        } else {
            let whole = with_outcomes(automaton, &outcomes, |action| automaton.winner(action));
            let coded =
                without_rare(automaton, &hosted, &keywords, &hosts, Code::unsure(&outcomes));
            (reduce(&whole, ActionId::is_some), reduce(&coded, ActionId::is_some))
        };
        let entries = (table.state_count() + 1) * (table.class_count() + 1);
        if table.state_count().max(outcomes.end().index()).max(table.class_count()) > MAX_NUMBER
            || entries > MAX_TABLE_ENTRIES
        {
            return Err(OverBudget::Work);
        }
        let code = Code::of_modes(automaton, &coded, &outcomes, &hosts);
        let outside = automaton.alphabet.class_of(MALFORMED).unwrap_or(ClassId(0));
        Ok(Self {
            classifier: Classifier::new(&automaton.alphabet, automaton.unit, outside),
            run_classes: run_classes(&code),
            code,
            overrun: Overrun::new(&table, |action| {
                !action.is_some() || !automaton.splits.is_empty()
            }),
            keywords: tables,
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

    /// The outcome of every word that is no keyword; none if they differ.
    pub fn only_host(&self) -> ActionId {
        if let [only] = self.hosts[..] { only } else { ActionId::NONE }
    }

    pub fn is_small(&self) -> bool {
        self.code.iter().flatten().map(|code| code.direct.nodes.len()).sum::<usize>() <= SMALL_NODES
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

    /// Of the minimal DFA of all rules, keywords included; the dead state does not count.
    #[cfg(feature = "convert")]
    pub fn minimal_states(&self) -> usize {
        let automaton = self.automaton;
        let whole = with_outcomes(automaton, &self.outcomes, |action| automaton.winner(action));
        let starts = whole.starts()[..automaton.mode_count * SIDES].to_vec();
        live_states(&reduce(&whole.with_starts(starts), ActionId::is_some))
    }

    pub fn name(&self) -> &'static str {
        if self.code.iter().all(Option::is_some) { "code" } else { "table" }
    }
}

impl fmt::Display for LexerPlan<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let shape = match self.name() {
            "code" => "as code, with a table for errors and the ends of chunks",
            _ => "as a table, since its code would be too large",
        };
        write!(f, "a DFA of {} states {shape}", live_states(&self.table))?;
        match self.keywords.iter().flatten().flat_map(|table| table.slots.iter().flatten()).count()
        {
            0 => {}
            count => write!(f, "; {count} keywords by a perfect hash")?,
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
fn keyword_tables(
    automaton: &Automaton,
    keywords: &Keywords,
    outcomes: &Outcomes,
) -> Option<Vec<Option<KeywordTable>>> {
    let table = |mode| {
        let rules = RuleId::all(automaton.rules.len());
        let rules = rules.filter(|rule| automaton.rules[rule.index()].modes.contains(&mode));
        let words = |rule: RuleId| {
            keywords.words[rule.index()].iter().map(move |&word| (word, outcomes.of(rule)))
        };
        let words: Vec<_> = rules.flat_map(words).collect();
        if words.is_empty() { Some(None) } else { KeywordTable::new(&words).map(Some) }
    };
    ModeId::all(automaton.mode_count).map(table).collect()
}

/// The automaton with the outcome of one rule for each action.
fn with_outcomes(
    automaton: &Automaton,
    outcomes: &Outcomes,
    rule_of: impl Fn(ActionId) -> Option<RuleId>,
) -> ActionDfa {
    let outcome = |action: ActionId| match rule_of(action) {
        Some(rule) => outcomes.of(rule),
        None if action.is_some() => outcomes.skip(),
        None => ActionId::NONE,
    };
    let outcomes: Vec<ActionId> = ActionId::all(automaton.accepted.len()).map(outcome).collect();
    automaton
        .dfa
        .map(|_, label| outcomes[label.index()], |_, edge| Some(outcomes[edge.output.index()]))
}

/// `hosted`, but `unsure` of any word with a rare character, so that no state need spell it.
fn without_rare(
    automaton: &Automaton,
    hosted: &ActionDfa,
    keywords: &Keywords,
    hosts: &[ActionId],
    unsure: ActionId,
) -> ActionDfa {
    let Automaton { dfa, alphabet, .. } = automaton;
    let in_keyword = dfa.reaches(|state| {
        automaton.winner(*dfa.label(state)).is_some_and(|rule| keywords.contains(rule))
    });
    let is_rare = |&class: &ClassId| keywords.rare.contains(alphabet.representative(class));
    let (rare, dead): (Vec<_>, _) =
        (alphabet.classes().filter(is_rare).collect(), StateId::new(dfa.state_count()));
    let mut coded = ActionDfa::new(dfa.class_count(), dfa.starts().to_vec());
    for state in dfa.states() {
        let mut edges = hosted.edges(state).to_vec();
        if in_keyword[state.index()] || hosts.contains(hosted.label(state)) {
            edges.retain(|edge| !rare.contains(&edge.class));
            edges.extend(rare.iter().map(|&class| Edge { class, target: dead, output: unsure }));
            sort_by_key(&mut edges, |edge| edge.class);
        }
        coded.add_state(*hosted.label(state), edges);
    }
    coded.add_state(ActionId::NONE, []);
    coded
}
