//! A lexer with no runtime: one scanner for all modes, and a list of keywords for each.

use std::fmt;

use super::scanner::{Code, Machine, Scanner, Watching};
use crate::plan::lexer::{LexerPlan, Outcomes};
use crate::support::budget::Budget;
use crate::theory::lexer::{Automaton, ModeId, SIDES, Word};
use crate::theory::regex::determinise::{ActionDfa, ActionId, reduce, without_superseded};
use crate::theory::regex::look::{Side, Words};
use crate::theory::regex::thompson::RuleId;
use crate::theory::symbols::SymbolSet;

const MAX_NODES: usize = 1000;
/// Each takes 56 bytes of the iterator.
const MAX_OVERRUNS: usize = 512;
const WHOLE_DFA_STATES: usize = 60_000;
const WHOLE_DFA_WORK: usize = 12_000_000;

pub struct StandaloneLexer {
    pub scanner: Scanner,
    pub outcomes: Outcomes,
    pub modes: Vec<Mode>,
    /// The outcomes whose tokens may be keywords.
    pub hosts: Vec<ActionId>,
    pub contexts: Vec<Context>,
    /// `None` if no rule has an assertion.
    pub words: Option<Words>,
    /// Whether a token can start inside a character.
    pub splits_chars: bool,
}

pub struct Mode {
    pub keywords: Vec<Keyword>,
    /// Bytes that are skipped wherever they stand before a token.
    pub blanks: Option<SymbolSet>,
}

pub struct Keyword {
    pub bytes: Vec<u8>,
    pub case: Case,
    pub outcome: ActionId,
}

/// See `Case` in `standalone/lexer/keywords.rs`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Case {
    Exact,
    Ascii,
    Unicode,
}

/// The machines that find where the token of a rule with trailing context ends.
pub struct Context {
    pub outcome: ActionId,
    pub token: Code,
    /// `None` where the token's longest match is always the right one.
    pub context: Option<Code>,
}

impl StandaloneLexer {
    /// The error says why it cannot stand alone.
    pub fn new(automaton: &Automaton, outcomes: Outcomes) -> Result<Self, &'static str> {
        const TOO_LARGE: &str = "its DFA is too large";
        if automaton.past.is_some() {
            return Err("a look-behind that reads before its token is tested by the runtime");
        }
        if automaton.keywords.words.iter().flatten().any(|word| case(word).is_none()) {
            let whole = automaton.whole(&mut Budget::new(WHOLE_DFA_STATES, WHOLE_DFA_WORK));
            return Self::new(&whole.map_err(|_| TOO_LARGE)?, outcomes);
        }
        let plan = LexerPlan::new(automaton, outcomes).map_err(|_| TOO_LARGE)?;
        let Automaton { alphabet, input, unit, .. } = automaton;
        let from = |entry: usize, count: usize| {
            let starts = plan.table.starts()[entry * SIDES..][..count * SIDES].to_vec();
            reduce(&plan.table.clone().with_starts(starts), ActionId::is_some)
        };
        let lean = without_superseded(&from(0, automaton.mode_count), ActionId::is_some, |_| {
            ActionId::NONE
        });
        let dfa = &reduce(&lean, ActionId::is_some);
        let machine = Machine { dfa, alphabet, input: *input, unit: *unit };
        // The text of a context is read again, though it matched.
        let watching = match automaton.splits.is_empty() {
            true => Watching::Futile(&ActionId::is_some),
            false => Watching::All,
        };
        let scanner = Scanner::new(machine, watching, MAX_NODES).ok_or(TOO_LARGE)?;
        if scanner.overruns > MAX_OVERRUNS {
            return Err(
                "it can read past a token in too many states to stay linear without a heap",
            );
        }

        let code = |dfa: ActionDfa| {
            Code::new(Machine { dfa: &dfa, ..machine }, Watching::All, MAX_NODES)
                .ok_or("a rule with trailing context is too large")
        };
        let mut contexts = Vec::new();
        for split in &automaton.splits {
            contexts.push(Context {
                outcome: plan.outcomes.of(split.rule),
                token: code(from(split.token, 1))?,
                context: split.context.map(|entry| code(from(entry, 1))).transpose()?,
            });
        }
        let modes = ModeId::all(automaton.mode_count).zip(&plan.code).map(|(mode, code)| Mode {
            keywords: keywords(automaton, &plan.outcomes, mode),
            blanks: code.as_ref().and_then(|code| code.blanks.clone()),
        });
        let is_unicode = automaton.sides.contains(&Side::WideWord);
        let words = if is_unicode { Words::Unicode } else { Words::Ascii };
        Ok(Self {
            scanner,
            modes: modes.collect(),
            contexts,
            words: (!automaton.sides.is_empty()).then_some(words),
            splits_chars: plan.splits_chars(),
            hosts: plan.hosts,
            outcomes: plan.outcomes,
        })
    }
}

/// `None` if it ignores the case of only some letters.
fn case(word: &Word) -> Option<Case> {
    let mut letters = word.bytes.iter().zip(&word.ignored);
    match word.folds() {
        false => Some(Case::Exact),
        true if letters.any(|(byte, &ignored)| byte.is_ascii_alphabetic() && ignored == 0) => None,
        true => Some(if word.takes_twins() { Case::Unicode } else { Case::Ascii }),
    }
}

fn keywords(automaton: &Automaton, outcomes: &Outcomes, mode: ModeId) -> Vec<Keyword> {
    let mut keywords = Vec::new();
    for (rule, words) in RuleId::all(automaton.rules.len()).zip(&automaton.keywords.words) {
        if automaton.rules[rule.index()].modes.contains(&mode) {
            keywords.extend(words.iter().map(|word| Keyword {
                bytes: word.bytes.clone(),
                case: case(word).unwrap_or(Case::Exact),
                outcome: outcomes.of(rule),
            }));
        }
    }
    keywords
}

impl fmt::Display for StandaloneLexer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.scanner)?;
        if self.modes.iter().any(|mode| !mode.keywords.is_empty()) {
            f.write_str("; keywords by a hash table")?;
        }
        Ok(())
    }
}
