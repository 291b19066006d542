//! The plan for one regex.

use super::backtrack::Backtracker;
use super::byte_set::ByteSet;
use super::machines::{self, MAX_SHIFT_STATES, Need};
use super::retreat::Retreat;
use super::runs::{Runs, futile_bytes};
use super::scanner::{Choice, Scanner, Survey};
use crate::plan::classifier::Classifier;
use crate::plan::direct::Direct;
use crate::support::budget::{Budget, OverBudget};
use crate::support::ids::ClassId;
use crate::theory::alphabet::Alphabet;
use crate::theory::regex::determinise::{ActionDfa, Preference, Starts};
use crate::theory::regex::expr::{Expr, Input, Length, Pattern};
use crate::theory::regex::look::{Look, MALFORMED, Side};
use crate::theory::regex::registers::RegisterDfa;
use crate::theory::regex::thompson::{Thompson, alphabet_with_sides};
use crate::theory::symbols::Unit;

/// Past these, rustc's time is not repaid, and a table is used.
const MAX_CODE_NODES: usize = 64;
const MAX_GROUP_CODE_NODES: usize = 96;
/// A scanner that costs less is never beaten by a sweep; one that costs more often is.
const NEEDS_NO_SWEEP: f32 = 1e-5;
const NEEDS_SWEEP: f32 = 0.02;
const ALPHABET_WORK: usize = 40_000_000;
/// What the runtime holds without allocating.
const INLINE_GROUPS: usize = 16;
const INLINE_STATES: usize = 512;
const INLINE_CELLS: usize = 4096;

/// Overrides the planner, so that tests can put every strategy through the same cases.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Forced {
    /// Tables in place of code.
    Tables,
    /// No scanner.
    Everywhere,
    /// The sweep as the scanner.
    Sweep,
    /// The prefilter with this index, whatever it costs.
    Prefilter(usize),
    /// The DFA's states in lock step.
    Lockstep,
    /// The NFA, for matches and for groups.
    Nfa,
    /// The backtracker before the NFA.
    Backtracker,
}

#[derive(Clone, Debug)]
pub enum Machine {
    Dfa {
        dfa: ActionDfa,
        code: Option<Direct>,
    },
    /// With the reason that there is no DFA.
    Nfa(String),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LockstepUse {
    Never,
    IfRereading,
    Always,
}

#[derive(Clone, Debug)]
pub enum Sweep {
    Shift(ActionDfa),
    Table(ActionDfa),
}

/// `is_match` for a pattern that is anchored at the start.
#[derive(Clone, Debug)]
pub struct Test {
    /// The lengths of input that can match.
    pub length: Length,
    /// Without code of its own, it makes an ordinary attempt.
    pub code: Option<Direct>,
}

#[allow(clippy::large_enum_variant, reason = "there is one in a plan")]
pub enum Groups {
    None,
    Tagged { machine: RegisterDfa, code: Option<Direct> },
    Nfa,
}

pub struct Plan {
    pub pattern: Pattern,
    pub nfa: Thompson,
    pub classifier: Classifier,
    /// The classes that assertions look at and their sides, where those are not the NFA's.
    pub context: Option<(Classifier, Box<[Side]>)>,
    pub machine: Machine,
    /// Tried before a machine that is not code.
    pub backtracker: Option<Backtracker>,
    pub lockstep: LockstepUse,
    pub scanner: Scanner,
    pub sweep: Option<Sweep>,
    pub whole: Retreat,
    pub first: ByteSet,
    pub futile: ByteSet,
    pub test: Option<Test>,
    pub groups: Groups,
}

impl Plan {
    /// Fails only if the pattern has so many classes that they cannot be told apart in time.
    pub fn new(pattern: Pattern, forced: Option<Forced>) -> Result<Self, OverBudget> {
        let nfa = automaton(&[&pattern.expr], &pattern)?;
        let dfa = match forced {
            Some(Forced::Nfa | Forced::Backtracker) => Err("as asked".to_owned()),
            _ if !nfa.is_determinisable() => {
                Err("it has both raw bytes and Unicode word boundaries".to_owned())
            }
            _ => machines::rule_dfa(&nfa, Preference::First, Starts::Here, Need::High)
                .map_err(|over| format!("as a DFA {over}")),
        };
        let machine =
            dfa.map_or_else(Machine::Nfa, |rules| Machine::Dfa { dfa: rules.dfa, code: None });
        let (mut plan, cost) = Self::around(pattern, nfa, machine, forced)?;
        plan.tune(cost, forced);
        if matches!(forced, None | Some(Forced::Backtracker)) {
            plan.add_backtracker();
        }
        plan.groups = plan.plan_groups(forced);
        Ok(plan)
    }

    /// The plan that only puts a scanner before `machine`, and that scanner's cost.
    pub(super) fn around(
        pattern: Pattern,
        nfa: Thompson,
        machine: Machine,
        forced: Option<Forced>,
    ) -> Result<(Self, f32), OverBudget> {
        let mut survey = Survey::new(&pattern);
        let everywhere = Choice { scanner: Scanner::Everywhere, cost: 1.0 };
        let Choice { scanner, cost } = match forced {
            Some(Forced::Everywhere | Forced::Sweep) => everywhere,
            Some(Forced::Prefilter(index)) => {
                let mut all = survey.prefilters();
                if all.is_empty() { everywhere } else { all.swap_remove(index % all.len()) }
            }
            _ => survey.best(),
        };
        let (whole, first) = (survey.whole(), survey.first_bytes());
        let context = if nfa.is_determinisable() {
            None
        } else {
            let (alphabet, sides) = alphabet_with_sides(
                &[],
                &nfa.looks,
                Input::Bytes,
                Unit::Char,
                &mut Budget::new(0, ALPHABET_WORK),
            )?;
            Some((classifier(&alphabet, Unit::Char), sides))
        };
        let plan = Self {
            classifier: classifier(&nfa.alphabet, nfa.unit),
            futile: ByteSet::NONE,
            lockstep: if matches!(machine, Machine::Nfa(_)) {
                LockstepUse::Always
            } else {
                LockstepUse::Never
            },
            backtracker: None,
            sweep: None,
            test: None,
            groups: Groups::None,
            pattern,
            nfa,
            context,
            machine,
            scanner,
            whole,
            first,
        };
        Ok((plan, cost))
    }

    /// Adds what makes a DFA fast, and what keeps it linear.
    fn tune(&mut self, cost: f32, forced: Option<Forced>) {
        let Machine::Dfa { dfa, code } = &mut self.machine else { return };
        let (pattern, nfa) = (&self.pattern, &self.nfa);
        let is_anchored = matches!(self.scanner, Scanner::Start);
        if let (None | Some(Forced::Tables), false) =
            (forced, is_anchored || matches!(self.scanner, Scanner::End))
            && let Some(runs) = Runs::of(pattern, nfa).filter(|runs| cost > 1e-3 || runs.min == 1)
        {
            self.scanner = Scanner::Runs(runs);
            return;
        }
        if forced == Some(Forced::Lockstep) {
            self.lockstep = LockstepUse::Always;
        } else if !is_anchored && machines::can_overrun(dfa) {
            self.lockstep = LockstepUse::IfRereading;
        }
        self.futile = futile_bytes(pattern, nfa);
        if forced != Some(Forced::Tables) {
            *code = machines::code(&machines::lean(dfa), nfa, pattern.input, MAX_CODE_NODES);
        }
        if is_anchored && code.is_some() {
            let Length { min, max } = pattern.expr.byte_length(pattern.unit);
            let length =
                Length { min, max: max.filter(|_| pattern.expr.always_asserts(Look::END)) };
            let code = machines::hasty(dfa)
                .and_then(|dfa| machines::code(&dfa, nfa, pattern.input, MAX_CODE_NODES));
            self.test = Some(Test { length, code });
        }
        if cost > NEEDS_NO_SWEEP && self.whole.min > 0 && can_start_anywhere(pattern, nfa) {
            let need = if cost > NEEDS_SWEEP { Need::High } else { Need::Low };
            self.sweep = machines::rule_dfa(nfa, Preference::Any, Starts::UntilMatch, need)
                .ok()
                .map(|rules| {
                    let live = rules
                        .dfa
                        .states()
                        .filter(|&state| !rules.dfa.edges(state).is_empty())
                        .count();
                    let has_room = live <= MAX_SHIFT_STATES && forced != Some(Forced::Tables);
                    if has_room && is_complete(&rules.dfa) {
                        Sweep::Shift(rules.dfa)
                    } else {
                        Sweep::Table(rules.dfa)
                    }
                });
        }
        if forced == Some(Forced::Sweep) && self.sweep.is_some() {
            self.scanner = Scanner::Sweep;
        }
    }

    fn add_backtracker(&mut self) {
        let is_wanted = match &self.machine {
            Machine::Nfa(_) => true,
            Machine::Dfa { code: Some(_), .. } => false,
            Machine::Dfa { code: None, .. } => {
                // It may read farther than the DFA would, so something must bound its rereading.
                let is_linear = self.lockstep != LockstepUse::Never
                    || self.pattern.expr.symbol_length().max.is_some()
                    || matches!(self.scanner, Scanner::Start);
                is_linear
                    && !matches!(self.scanner, Scanner::Runs(_))
                    && Backtracker::beats_table(&self.pattern)
            }
        };
        self.backtracker = is_wanted.then(|| Backtracker::of(&self.pattern, &self.nfa)).flatten();
        if let (Some(_), Machine::Nfa(_)) = (&self.backtracker, &self.machine) {
            self.lockstep = LockstepUse::IfRereading;
            self.futile = futile_bytes(&self.pattern, &self.nfa);
        }
    }

    fn plan_groups(&self, forced: Option<Forced>) -> Groups {
        let group_count = self.pattern.group_names.len();
        let tagged = match self.machine {
            _ if group_count == 1 => return Groups::None,
            Machine::Nfa(_) => return Groups::Nfa,
            Machine::Dfa { .. } => machines::register_dfa(&self.nfa, 2 * group_count),
        };
        let Ok(machine) = tagged else { return Groups::Nfa };
        let max_nodes = if forced == Some(Forced::Tables) { 0 } else { MAX_GROUP_CODE_NODES };
        let code = machines::code(&machine.dfa, &self.nfa, self.pattern.input, max_nodes);
        Groups::Tagged { machine, code }
    }

    /// What a search may have to allocate for, if anything.
    pub fn beyond_inline_capacity(&self) -> Option<String> {
        let threads = match (&self.machine, &self.groups) {
            (Machine::Nfa(_), _) | (_, Groups::Nfa) => self.nfa.states.len(),
            _ => 0,
        };
        let threads = match &self.machine {
            Machine::Dfa { dfa, .. } if self.lockstep != LockstepUse::Never => {
                threads.max(dfa.state_count() + 1)
            }
            _ => threads,
        };
        match &self.groups {
            _ if self.pattern.group_names.len() > INLINE_GROUPS + 1 => {
                Some(format!("more than {INLINE_GROUPS} groups"))
            }
            _ if threads > INLINE_STATES => {
                Some(format!("more than {INLINE_STATES} states that can run at once"))
            }
            Groups::Tagged { machine, .. } if machine.register_count + 2 > INLINE_CELLS => {
                Some(format!("more than {INLINE_CELLS} positions to keep"))
            }
            _ => None,
        }
    }
}

/// The automaton of `rules`, which read what `pattern` reads.
pub(super) fn automaton(rules: &[&Expr], pattern: &Pattern) -> Result<Thompson, OverBudget> {
    let nfa =
        Thompson::new(rules, pattern.input, pattern.unit, &mut Budget::new(0, ALPHABET_WORK))?;
    let classes = nfa.alphabet.class_count();
    // Classes have 16 bits, and the NFA's table has a bit for each set and class.
    if classes > 0xFFFE || classes * nfa.sets.len() >= 1 << 28 {
        Err(OverBudget::Work)
    } else {
        Ok(nfa)
    }
}

/// Whether a DFA that restarts at every symbol sees what a search from each byte would. In bytes
/// that are not UTF-8, what precedes a position is not always the last symbol read.
pub(super) fn can_start_anywhere(pattern: &Pattern, nfa: &Thompson) -> bool {
    pattern.input == Input::Text || !nfa.looks.iter().any(|look| look.needs_decoding())
}

/// Whether a sweep never dies, for which shift rows have no state.
fn is_complete(dfa: &ActionDfa) -> bool {
    let is_full = |state| dfa.edges(state).len() == dfa.class_count();
    let stays =
        |state| dfa.edges(state).iter().all(|edge| edge.output.is_some() || is_full(edge.target));
    dfa.starts().iter().all(|&start| is_full(start)) && dfa.states().all(stays)
}

fn classifier(alphabet: &Alphabet, unit: Unit) -> Classifier {
    Classifier::new(alphabet, unit, alphabet.class_of(MALFORMED).unwrap_or(ClassId(0)))
}
