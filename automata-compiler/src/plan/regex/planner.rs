//! Chooses the parts of a regex's plan.
//!
//! Every pattern gets the parts whose size is in proportion to its text: a prefilter, a backtracker, a
//! bit NFA and an NFA. A DFA is faster and can be far larger, so it is added only within a budget,
//! which is the more generous the more attempts the prefilter leaves.

use super::backtrack::Backtracker;
use super::bit_nfa::{BitNfa, Fidelity, MAX_POSITIONS, SmallDfa};
use super::byte_set::ByteSet;
use super::capacity::INLINE_STATES;
use super::frequency::Text;
use super::late::Late;
use super::machines::{self, MAX_SHIFT_STATES, Room};
use super::measures::{has_letter, longest_class_repeat, longest_literal, longest_repeat};
use super::options::{Forced, Memory, Options};
use super::prefilter::{Anchor, Choice, Chooser, Prefilter};
use super::prefixes::Prefixes;
use super::program::{
    Attempter, Duty, GroupCode, GroupFinder, Machine, PikeUse, RegexPlan, Sweep, Test,
};
use super::reading::{Reading, automaton, can_start_anywhere};
use super::requirement::{AttemptCost, Requirement};
use super::runs::{Runs, futile_bytes};
use crate::plan::direct::Direct;
use crate::support::budget::OverBudget;
use crate::theory::regex::determinise::{ActionDfa, Preference, Starts};
use crate::theory::regex::expr::{Input, Length, Pattern};
use crate::theory::regex::look::Look;

/// A prefilter that leaves fewer failed attempts than this for each byte is selective.
const SELECTIVE: f32 = 2e-4;
/// One that leaves more is often beaten by a sweep.
const NEEDS_SWEEP: f32 = 0.01;
/// Below this, runs as bit masks cost more than the prefilter.
const WORTH_RUNS: f32 = 1e-3;
/// A repeat of more symbols than this is crossed faster in vectors than by a DFA.
const LONG_REPEAT: u32 = 32;
/// Below this many bytes, a DFA's table is never traded for a smaller NFA.
const SMALL_TABLE: usize = 512;

/// The most bytes of a small DFA: where hits are rare, and where they are not.
const SMALL_DFA_IF_SELECTIVE: usize = 1536;
const SMALL_DFA: usize = 6 << 10;
/// With more, the last byte turns too few inputs away to be looked at first.
const FEW_LAST_BYTES: u32 = 6;
/// Words of so few letters are far commoner than chance would have it.
const SHORT_WORD: usize = 4;

/// The most nodes of code for attempts, and for attempts with groups.
#[derive(Clone, Copy)]
struct CodeLimits {
    attempts: usize,
    groups: usize,
}

impl CodeLimits {
    /// Past these, rustc's time is not repaid.
    const BUSY: Self = Self { attempts: 64, groups: 96 };
    /// Where attempts are few, as in most rules of a rule set.
    const RARE: Self = Self { attempts: 10, groups: 10 };
    const NONE: Self = Self { attempts: 0, groups: 0 };
}

/// What a regex is planned for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Alone,
    /// It is one of many in a set, and mostly ruled out by that.
    Member,
}

/// Whether the budget for DFAs holds.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Thrift {
    Lean,
    /// Any DFA that a table can hold is taken.
    Lavish,
}

impl RegexPlan {
    /// Fails only if the pattern has so many classes that they cannot be told apart in time.
    pub fn new(pattern: Pattern, options: Options) -> Result<Self, OverBudget> {
        Self::in_role(pattern, options, Role::Alone)
    }

    pub(super) fn in_role(
        pattern: Pattern,
        options: Options,
        role: Role,
    ) -> Result<Self, OverBudget> {
        let forced = options.forced;
        let thrift = match forced {
            Some(Forced::Tables | Forced::PikeOnDfa | Forced::Sweep) => Thrift::Lavish,
            _ => Thrift::Lean,
        };
        let plan = Planner::plan(pattern, options, role, thrift)?;
        if options.memory == Memory::Heap || plan.machines_beyond_inline_capacity().is_none() {
            return Ok(plan);
        }
        let lavish = Planner::plan(plan.pattern.clone(), options, role, Thrift::Lavish)?;
        Ok(if lavish.machines_beyond_inline_capacity().is_none() { lavish } else { plan })
    }
}

struct Planner {
    plan: RegexPlan,
    /// The part of the pattern before which the prefilter's hits are.
    split: usize,
    options: Options,
    role: Role,
    thrift: Thrift,
}

impl Planner {
    fn plan(
        pattern: Pattern,
        options: Options,
        role: Role,
        thrift: Thrift,
    ) -> Result<RegexPlan, OverBudget> {
        let mut planner = Self::basic(pattern, options, role, thrift)?;
        if planner.plan.nfa.bodies.is_empty() {
            planner.add_machines();
        } else {
            planner.add_look_around();
        }
        planner.add_groups();
        planner.add_openings();
        planner.drop_unused();
        Ok(planner.plan)
    }

    /// The plan that has a prefilter before the Pike VM, and a backtracker at hand.
    fn basic(
        pattern: Pattern,
        options: Options,
        role: Role,
        thrift: Thrift,
    ) -> Result<Self, OverBudget> {
        let forced = options.forced;
        let nfa = automaton(&[&pattern.expr], pattern.input, pattern.unit)?;
        let mut chooser = Chooser::new(&pattern);
        let is_unfiltered = matches!(forced, Some(Forced::Everywhere | Forced::Sweep));
        let anchor = if is_unfiltered { Anchor::None } else { Anchor::of(&pattern) };
        let Choice { prefilter, cost, split } = match forced {
            _ if is_unfiltered => Choice::EVERYWHERE,
            _ if anchor.is_at_start() => Choice { cost: 0.0, ..Choice::EVERYWHERE },
            Some(Forced::Prefilter(index)) => chooser.numbered(index),
            _ => chooser.best(),
        };
        let (whole, first, last) = (chooser.whole(), chooser.first_bytes(), chooser.last_bytes());
        let wants_backtracker = !matches!(forced, Some(Forced::Tables | Forced::PikeOnNfa));
        let plan = RegexPlan {
            reading: Reading::of(&nfa)?,
            anchor,
            prefilter,
            cost,
            whole,
            first,
            openings: None,
            last,
            requirements: Vec::new(),
            futile: ByteSet::NONE,
            test: None,
            attempter: Attempter::Machine,
            backtracker: wants_backtracker.then(|| Backtracker::of(&pattern, &nfa)).flatten(),
            sweep: None,
            bit_nfa: None,
            small_dfa: None,
            pike: PikeUse::Always,
            machine: Machine::Nfa,
            group_code: None,
            group_finder: GroupFinder::Machine,
            pattern,
            nfa,
        };
        Ok(Self { plan, split, options, role, thrift })
    }

    fn add_machines(&mut self) {
        self.add_bit_nfa();
        if self.add_runs() {
            self.add_small_dfa();
        } else {
            self.add_attempter();
            self.add_requirement();
            self.add_small_dfa();
            self.add_sweep();
        }
    }

    /// There are no sweeps. Without a DFA, the backtracker and the Pike VM test on demand.
    fn add_look_around(&mut self) {
        let (plan, is_anchored) = (&self.plan, self.plan.anchor.is_at_start());
        let max_nodes = match self.options.forced {
            Some(Forced::Tables) => 0,
            // Where several tests share one pass over a whole input, branches are guesses.
            _ if is_anchored && plan.nfa.bodies.len() > 1 => 0,
            _ => CodeLimits::BUSY.attempts,
        };
        let wants_dfa = !matches!(
            self.options.forced,
            Some(Forced::PikeOnNfa | Forced::PikeOnDfa | Forced::Backtracker | Forced::BitNfa(_))
        ) && longest_repeat(&plan.pattern.expr) <= 4 * LONG_REPEAT;
        let room = Room::within_budget(&plan.nfa, plan.pattern.source.len());
        let late = wants_dfa.then(|| Late::of(&plan.pattern, &plan.nfa, room, max_nodes)).flatten();
        let test = (is_anchored && late.is_some()).then(|| self.test(None));
        self.watch_attempts(late.as_ref().map(|late| &late.dfa));
        let plan = &mut self.plan;
        plan.test = test;
        plan.attempter = match (late, &plan.backtracker) {
            (Some(late), _) => Attempter::Late(Box::new(late)),
            (None, Some(_)) => Attempter::Backtracker,
            (None, None) => Attempter::Machine,
        };
        self.add_requirement();
    }

    fn add_bit_nfa(&mut self) {
        let plan = &mut self.plan;
        let positions = match self.options.forced {
            Some(Forced::BitNfa(positions)) => positions.clamp(1, MAX_POSITIONS),
            Some(Forced::PikeOnNfa | Forced::PikeOnDfa) => return,
            _ => MAX_POSITIONS,
        };
        // In bytes, an empty match can be inside a character, where a sweep does not stop.
        let misses_matches = plan.whole.min == 0 && plan.pattern.input == Input::Bytes;
        if misses_matches && plan.anchor == Anchor::None {
            return;
        }
        let is_forced = matches!(self.options.forced, Some(Forced::BitNfa(_)));
        let nfa = BitNfa::of(&plan.pattern, &plan.nfa, plan.anchor, positions);
        plan.bit_nfa = Some(nfa).filter(|nfa| is_forced || nfa.is_telling);
        if is_forced && plan.anchor == Anchor::None {
            plan.prefilter = Prefilter::Sweep;
        }
    }

    /// Whether the run back from the end finds the match, so that no attempt is ever made.
    fn is_decided_from_end(&self) -> bool {
        self.plan.anchor == Anchor::End && self.has_exact_bit_nfa()
    }

    fn has_exact_bit_nfa(&self) -> bool {
        self.plan.bit_nfa.as_ref().is_some_and(|nfa| nfa.fidelity == Fidelity::Exact)
    }

    /// Returns whether the pattern is one repeated class, and searched for as such.
    fn add_runs(&mut self) -> bool {
        let plan = &self.plan;
        let is_allowed = matches!(self.options.forced, None | Some(Forced::Tables));
        let runs = (is_allowed && plan.anchor == Anchor::None && plan.nfa.is_determinisable())
            .then(|| Runs::of(&plan.pattern, &plan.nfa))
            .flatten()
            .filter(|runs| plan.cost > WORTH_RUNS || runs.min == 1);
        let Some(runs) = runs else { return false };
        let Some(dfa) = self.dfa(Room::for_any_table(&plan.nfa)) else { return false };
        let plan = &mut self.plan;
        plan.prefilter = Prefilter::Runs(runs);
        plan.machine = Machine::Dfa(dfa);
        plan.pike = PikeUse::Never;
        true
    }

    fn dfa(&self, room: Room) -> Option<ActionDfa> {
        let nfa = Some(&self.plan.nfa).filter(|nfa| nfa.is_determinisable())?;
        Some(machines::rule_dfa(nfa, Preference::First, Starts::Here, room).ok()?.dfa)
    }

    /// Whether by the estimate, or since some texts are full of short words and of formats.
    fn expects_many_hits(&self) -> bool {
        let expr = &self.plan.pattern.expr;
        self.plan.cost >= SELECTIVE
            || expr.symbol_length().min <= SHORT_WORD
            || longest_literal(expr) <= SHORT_WORD
            || !has_letter(expr)
    }

    fn code_limits(&self) -> CodeLimits {
        let plan = &self.plan;
        let is_busy = match plan.anchor {
            Anchor::None => self.expects_many_hits(),
            // Attempts that begin with a literal mostly fail at once.
            Anchor::Start => plan.first.len() > 2,
            Anchor::End => false,
            Anchor::Both(_) => true,
        };
        match self.options.forced {
            Some(Forced::Tables | Forced::PikeOnNfa | Forced::Backtracker | Forced::BitNfa(_)) => {
                CodeLimits::NONE
            }
            _ if longest_repeat(&plan.pattern.expr) > 2 * LONG_REPEAT => CodeLimits::NONE,
            _ if is_busy && self.role == Role::Alone => CodeLimits::BUSY,
            _ if plan.cost > NEEDS_SWEEP && !plan.anchor.is_at_start() => CodeLimits::BUSY,
            _ if self.role == Role::Member => CodeLimits::NONE,
            _ => CodeLimits::RARE,
        }
    }

    /// The room for a DFA whose table would beat the backtracker, if there is such a one.
    fn room_for_table(&self) -> Option<Room> {
        let plan = &self.plan;
        let budget = Room::within_budget(&plan.nfa, plan.pattern.source.len());
        let has_gap = longest_class_repeat(&plan.pattern.expr) > LONG_REPEAT;
        match (&plan.backtracker, self.options.forced) {
            (_, Some(Forced::PikeOnNfa | Forced::Backtracker | Forced::BitNfa(_))) => None,
            _ if self.thrift == Thrift::Lavish => Some(Room::for_any_table(&plan.nfa)),
            _ if self.is_decided_from_end() => None,
            (None, _) => Some(Room::for_any_table(&plan.nfa)),
            // Without a DFA, any long attempt would end in the Pike VM.
            (Some(steps), _) if steps.may_explode && !has_gap => Some(budget.with_patience()),
            (Some(steps), _) if steps.may_explode && !self.is_selective() => Some(budget),
            _ if has_gap => None,
            _ => (plan.cost > NEEDS_SWEEP && !plan.anchor.is_at_start()).then_some(budget),
        }
    }

    fn is_selective(&self) -> bool {
        self.plan.cost < SELECTIVE && !matches!(self.plan.anchor, Anchor::Both(_))
    }

    fn code(&self, dfa: &ActionDfa, max_nodes: usize) -> Option<Direct> {
        machines::code(dfa, &self.plan.nfa, self.plan.pattern.input, max_nodes)
    }

    /// Chooses among code, a table and the backtracker, and adds what keeps that linear.
    fn add_attempter(&mut self) {
        let max_nodes = if self.is_decided_from_end() { 0 } else { self.code_limits().attempts };
        let for_table = self.room_for_table();
        let for_code = Room::for_code(&self.plan.pattern.expr, max_nodes);
        let dfa = for_table.or(for_code).and_then(|room| self.dfa(room));
        let code = dfa.as_ref().and_then(|dfa| self.code(&machines::lean(dfa), max_nodes));
        let dfa = dfa.filter(|_| code.is_some() || for_table.is_some());
        let is_anchored = self.plan.anchor.is_at_start();
        if let (Some(dfa), Some(_), true) = (&dfa, &code, is_anchored) {
            let hasty = machines::hasty(dfa).and_then(|dfa| self.code(&dfa, max_nodes));
            self.plan.test = Some(self.test(hasty));
        }
        self.watch_attempts(dfa.as_ref());
        let keeps_dfa = dfa.as_ref().is_some_and(|dfa| code.is_none() || !self.prefers_nfa(dfa));
        let plan = &mut self.plan;
        plan.attempter = match (code, &dfa, &plan.backtracker) {
            (Some(code), ..) => Attempter::Code(code),
            (None, None, Some(_)) => Attempter::Backtracker,
            _ => Attempter::Machine,
        };
        plan.machine = dfa.filter(|_| keeps_dfa).map_or(Machine::Nfa, Machine::Dfa);
    }

    /// Adds what keeps attempts linear, where they are made by `dfa` or else by the backtracker.
    fn watch_attempts(&mut self, dfa: Option<&ActionDfa>) {
        let plan = &mut self.plan;
        let is_anchored = plan.anchor.is_at_start();
        plan.pike = match self.options.forced {
            Some(Forced::PikeOnDfa) => PikeUse::Always,
            _ if dfa.is_none() && plan.backtracker.is_none() => PikeUse::Always,
            _ if !is_anchored && dfa.is_none_or(machines::can_overrun) => PikeUse::IfRereading,
            _ => PikeUse::Never,
        };
        if !is_anchored {
            plan.futile = futile_bytes(&plan.pattern, &plan.nfa);
        }
    }

    fn add_requirement(&mut self) {
        let plan = &self.plan;
        // A set's screen has already found a literal, and mostly the rarest.
        if self.role == Role::Member || plan.test.is_some() || self.is_decided_from_end() {
            return;
        }
        let cost = match (&plan.attempter, &plan.machine) {
            (Attempter::Code(_) | Attempter::Late(_), _) => AttemptCost::Low,
            (Attempter::Machine, Machine::Dfa(_)) => AttemptCost::Low,
            _ => AttemptCost::High,
        };
        self.plan.requirements = Requirement::all_of(&plan.pattern, self.split, plan.cost, cost);
    }

    /// Behind code, the machine serves only streams and rare inputs, so the smaller one will do.
    fn prefers_nfa(&self, dfa: &ActionDfa) -> bool {
        let (states, table) = (self.plan.nfa.states.len(), machines::table_bytes(dfa));
        let has_room = self.options.memory == Memory::Heap || states <= INLINE_STATES;
        self.thrift == Thrift::Lean && has_room && table > SMALL_TABLE.max(16 * states)
    }

    fn test(&self, code: Option<Direct>) -> Test {
        let pattern = &self.plan.pattern;
        let Length { min, max } = pattern.expr.byte_length(pattern.unit);
        let length = Length { min, max: max.filter(|_| pattern.expr.always_asserts(Look::END)) };
        let last = Some(self.plan.last).filter(|last| (1..=FEW_LAST_BYTES).contains(&last.len()));
        Test { length, last, code }
    }

    fn add_small_dfa(&mut self) {
        let plan = &self.plan;
        let max_bytes = match self.options.forced {
            Some(Forced::BitNfa(_)) => return,
            _ if plan.test.is_some() || self.is_decided_from_end() => return,
            _ if plan.cost >= SELECTIVE => SMALL_DFA,
            _ if self.role == Role::Member => return,
            _ => SMALL_DFA_IF_SELECTIVE,
        };
        let dfa = |nfa| SmallDfa::of(nfa, &plan.nfa.sides, max_bytes);
        self.plan.small_dfa = plan.bit_nfa.as_ref().and_then(dfa);
    }

    /// Adds a DFA for sweeps where they are likely, or where the bit NFA would make poor ones.
    fn add_sweep(&mut self) {
        let (plan, forced) = (&self.plan, self.options.forced);
        let is_possible = plan.whole.min > 0
            && plan.anchor == Anchor::None
            && plan.nfa.is_determinisable()
            && can_start_anywhere(plan.pattern.input, &plan.nfa);
        let is_busy =
            !self.is_selective() || (self.role == Role::Alone && self.expects_many_hits());
        let room = match forced {
            _ if !is_possible => return,
            Some(Forced::PikeOnNfa | Forced::Backtracker | Forced::BitNfa(_)) => return,
            Some(Forced::Sweep | Forced::Tables) => Room::for_any_table(&plan.nfa),
            _ if longest_class_repeat(&plan.pattern.expr) > LONG_REPEAT => return,
            _ if plan.small_dfa.is_some() && self.has_exact_bit_nfa() => {
                if plan.cost < SELECTIVE {
                    return;
                }
                Room::FOR_SHIFTS
            }
            _ if plan.cost > NEEDS_SWEEP || (is_busy && !self.has_exact_bit_nfa()) => {
                Room::within_budget(&plan.nfa, plan.pattern.source.len())
            }
            _ if plan.cost >= SELECTIVE => Room::FOR_SHIFTS,
            _ => return,
        };
        let Ok(rules) = machines::rule_dfa(&plan.nfa, Preference::Any, Starts::UntilMatch, room)
        else {
            return;
        };
        let dfa = rules.dfa;
        let live = dfa.states().filter(|&state| !dfa.edges(state).is_empty()).count();
        let shifts = live <= MAX_SHIFT_STATES && forced != Some(Forced::Tables);
        self.plan.sweep = match shifts && machines::is_complete(&dfa) {
            true => Some(Sweep::Shift(dfa)),
            false => (room != Room::FOR_SHIFTS).then_some(Sweep::Table(dfa)),
        };
        if forced == Some(Forced::Sweep) {
            self.plan.prefilter = Prefilter::Sweep;
        }
    }

    /// Adds code for groups if it is small, and a machine for where neither that nor the
    /// backtracker can be trusted to find them.
    fn add_groups(&mut self) {
        let plan = &self.plan;
        let slot_count = 2 * plan.pattern.group_names.len();
        if slot_count == 2 {
            return;
        }
        // Code for groups makes attempts, which are linear only where a DFA's were found to be.
        let may_have_code = matches!(plan.attempter, Attempter::Code(_))
            || matches!(plan.prefilter, Prefilter::Runs(_))
            || self.is_decided_from_end();
        let max_nodes = if may_have_code { self.code_limits().groups } else { 0 };
        let needs_table = plan.backtracker.as_ref().is_none_or(|steps| steps.may_explode);
        let for_table = match (&plan.machine, self.thrift) {
            (Machine::Nfa, _) => None,
            (_, Thrift::Lavish) => Some(Room::for_any_table(&plan.nfa)),
            _ => needs_table.then(|| Room::within_budget(&plan.nfa, plan.pattern.source.len())),
        };
        let room = for_table.or(Room::for_code(&plan.pattern.expr, max_nodes));
        let room = room.filter(|_| plan.nfa.is_determinisable());
        let tagged = room.and_then(|room| machines::register_dfa(&plan.nfa, slot_count, room).ok());
        let duty = if max_nodes == CodeLimits::RARE.groups { Duty::All } else { Duty::ForGroups };
        let code = tagged.as_ref().and_then(|machine| self.code(&machine.dfa, max_nodes));
        let plan = &mut self.plan;
        plan.group_finder = match (&plan.machine, &tagged) {
            (Machine::Nfa, _) => GroupFinder::Machine,
            _ if code.is_some() && plan.pike == PikeUse::Never => GroupFinder::Machine,
            (_, Some(machine)) if for_table.is_some() => GroupFinder::Tagged(machine.clone()),
            _ => GroupFinder::Nfa,
        };
        plan.group_code = tagged.zip(code).map(|(machine, code)| GroupCode { machine, code, duty });
    }

    /// One look at eight bytes costs less than the start of an attempt by anything but code.
    fn add_openings(&mut self) {
        let RegexPlan { pattern, anchor, attempter, .. } = &self.plan;
        if anchor.is_at_start() && !matches!(attempter, Attempter::Code(_)) {
            let (parts, text) = (pattern.expr.sequence(), Text::expected_for(pattern));
            self.plan.openings = Prefixes::of_openings(&parts, pattern.unit, text);
        }
    }

    fn drop_unused(&mut self) {
        if self.is_decided_from_end() {
            self.plan.prefilter = Prefilter::Everywhere;
            self.plan.attempter = Attempter::Machine;
        }
        let plan = &mut self.plan;
        let finds_groups = plan.pattern.group_names.len() > 1
            && plan.group_code.is_none()
            && !matches!(plan.group_finder, GroupFinder::Tagged(_));
        if !finds_groups && !matches!(plan.attempter, Attempter::Backtracker) {
            plan.backtracker = None;
        }
        let has_one_dfa_attempt = plan.anchor.is_at_start() && plan.test.is_some();
        // Where every attempt reads a few bytes at most, a sweep is no faster.
        let is_short = plan.pattern.expr.symbol_length().max.is_some_and(|max| max <= 2);
        if (has_one_dfa_attempt || is_short)
            && plan.anchor != Anchor::End
            && !matches!(self.options.forced, Some(Forced::BitNfa(_)))
        {
            plan.bit_nfa = None;
            plan.small_dfa = None;
        }
    }
}
