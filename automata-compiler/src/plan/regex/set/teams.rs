//! Divides the members of a set into teams, and gives each team its shortcut.

use crate::plan::regex::machines::{self, Room};
use crate::plan::regex::options::{Forced, Memory, Options};
use crate::plan::regex::planner::Role;
use crate::plan::regex::prefilter::Anchor;
use crate::plan::regex::program::RegexPlan;
use crate::plan::regex::reading::{Reading, automaton, can_start_anywhere};
use crate::plan::regex::screen::{Census, Screen};
use crate::support::budget::OverBudget;
use crate::theory::regex::determinise::{ActionDfa, Preference, Starts};
use crate::theory::regex::thompson::RuleId;
use crate::theory::regex::{Expr, Input, Pattern};
use crate::theory::symbols::Unit;

/// What the runtime holds without allocating.
const INLINE_PATTERNS: usize = 256;
/// A set with no more members than this plans each as if it stood alone.
const FEW_MEMBERS: usize = 16;
/// A member whose literals are expected more often than this for each byte is not screened.
const TOO_COMMON: f32 = 0.05;
/// A team that is too large for one DFA is halved, down to this size.
const SMALLEST_HALF: usize = 4;

/// About how many cycles a way of searching takes.
#[derive(Clone, Copy, Default)]
struct Cost {
    to_begin: f32,
    per_byte: f32,
}

impl Cost {
    const SCREEN: Self = Self { to_begin: 40.0, per_byte: 2.5 };
    const JOINT_DFA: Self = Self { to_begin: 25.0, per_byte: 5.0 };
    const FAILED_ATTEMPT: f32 = 60.0;

    fn of(member: &RegexPlan) -> Self {
        match member.anchor {
            Anchor::None => {
                let per_byte =
                    (0.06 + Self::FAILED_ATTEMPT * member.cost).min(Self::JOINT_DFA.per_byte);
                Self { to_begin: 25.0, per_byte }
            }
            Anchor::End => Self { to_begin: 25.0, per_byte: 0.0 },
            Anchor::Start | Anchor::Both(_) => Self { to_begin: 12.0, per_byte: 0.0 },
        }
    }
}

pub struct JointDfa {
    pub reading: Reading,
    pub dfa: ActionDfa,
    /// The members that match at each action.
    pub accepted: Vec<Vec<RuleId>>,
}

pub enum Shortcut {
    None,
    Screen(Screen),
    Joint(Box<JointDfa>),
}

pub struct Team {
    /// In order, and at least one.
    pub members: Vec<RuleId>,
    pub shortcut: Shortcut,
    /// The shortcut is the cheaper way on inputs shorter than this. With `None`, on all.
    pub worth_below: Option<u16>,
}

pub struct SetPlan {
    pub input: Input,
    pub members: Vec<RegexPlan>,
    pub teams: Vec<Team>,
}

/// A pattern in the unit that suits it, and in the one that suits the whole set.
pub struct Member {
    pub alone: Pattern,
    pub jointly: Expr,
}

impl SetPlan {
    pub fn new(
        members: Vec<Member>,
        input: Input,
        unit: Unit,
        options: Options,
    ) -> Result<Self, OverBudget> {
        let role = if members.len() <= FEW_MEMBERS { Role::Alone } else { Role::Member };
        let (mut plans, mut exprs) = (Vec::new(), Vec::new());
        for Member { alone, jointly } in members {
            plans.push(RegexPlan::in_role(alone, options, role)?);
            exprs.push(jointly);
        }
        let mut coach =
            Coach { plans: &plans, exprs: &exprs, input, unit, options, teams: Vec::new() };
        coach.divide();
        Ok(Self { input, teams: coach.teams, members: plans })
    }

    /// What a search may have to allocate for, if anything.
    pub fn beyond_inline_capacity(&self) -> Option<String> {
        if self.members.len() > INLINE_PATTERNS {
            return Some(format!("more than {INLINE_PATTERNS} patterns"));
        }
        let is_never_run = |team: &&Team| {
            matches!(team.shortcut, Shortcut::Joint(_)) && team.worth_below.is_none()
        };
        let mut run =
            self.teams.iter().filter(|team| !is_never_run(team)).flat_map(|team| &team.members);
        run.find_map(|member| self.members[member.index()].machines_beyond_inline_capacity())
    }
}

struct Coach<'a> {
    plans: &'a [RegexPlan],
    exprs: &'a [Expr],
    input: Input,
    unit: Unit,
    options: Options,
    teams: Vec<Team>,
}

impl Coach<'_> {
    fn divide(&mut self) {
        let mut members: Vec<RuleId> = RuleId::all(self.plans.len()).collect();
        if self.options.memory == Memory::Unknown {
            members.retain(|&member| !self.spare_heap(member));
        }
        let (mut anchored, mut screened, mut others, mut entries) =
            (vec![], vec![], vec![], vec![]);
        let census = Census::of(&self.plans.iter().map(|plan| &plan.pattern).collect::<Vec<_>>());
        let has_screen = !matches!(self.options.forced, Some(Forced::Tables | Forced::Everywhere));
        for member in members {
            match census.entries(member, TOO_COMMON).filter(|_| has_screen) {
                // A few failed attempts cost less than a screen of a whole input.
                _ if self.plans[member.index()].anchor.is_at_start()
                    && self.plans.len() <= FEW_MEMBERS =>
                {
                    anchored.push(member);
                }
                Some(more) => {
                    screened.push(member);
                    entries.extend(more);
                }
                None if self.plans[member.index()].anchor.is_at_start() => anchored.push(member),
                None => others.push(member),
            }
        }
        self.add_joint(anchored, Cost { per_byte: 0.0, ..Cost::JOINT_DFA });
        self.add(screened, Cost::SCREEN, |_| Some(Shortcut::Screen(Screen::new(entries))));
        self.add_joint(others, Cost::JOINT_DFA);
    }

    /// Gives a member whose own search could allocate a DFA that does not. Returns whether it did.
    fn spare_heap(&mut self, member: RuleId) -> bool {
        let could_allocate = self.plans[member.index()].machines_beyond_inline_capacity().is_some();
        let Some(shortcut) = could_allocate.then(|| self.joint(&[member], None)).flatten() else {
            return false;
        };
        self.teams.push(Team { members: vec![member], shortcut, worth_below: None });
        true
    }

    /// Adds a team, with the shortcut that `make` gives if that is ever worth its `cost`.
    fn add(
        &mut self,
        members: Vec<RuleId>,
        cost: Cost,
        make: impl FnOnce(&Self) -> Option<Shortcut>,
    ) {
        if members.is_empty() {
            return;
        }
        let worth_below = self.worth_below(&members, cost);
        let shortcut =
            (worth_below != Some(0)).then(|| make(self)).flatten().unwrap_or(Shortcut::None);
        self.teams.push(Team { members, shortcut, worth_below });
    }

    fn add_joint(&mut self, members: Vec<RuleId>, cost: Cost) {
        let source_length =
            members.iter().map(|member| self.plans[member.index()].pattern.source.len()).sum();
        let is_wanted = !members.is_empty() && self.worth_below(&members, cost) != Some(0);
        let shortcut = is_wanted.then(|| self.joint(&members, Some(source_length))).flatten();
        if is_wanted && shortcut.is_none() && members.len() >= 2 * SMALLEST_HALF {
            let (first, second) = members.split_at(members.len() / 2);
            self.add_joint(first.to_vec(), cost);
            self.add_joint(second.to_vec(), cost);
        } else {
            self.add(members, cost, |_| shortcut);
        }
    }

    /// The length of input up to which `shortcut` costs less than the members' own searches.
    fn worth_below(&self, members: &[RuleId], shortcut: Cost) -> Option<u16> {
        let mut saving = Cost { to_begin: -shortcut.to_begin, per_byte: -shortcut.per_byte };
        for cost in members.iter().map(|member| Cost::of(&self.plans[member.index()])) {
            saving.to_begin += cost.to_begin;
            saving.per_byte += cost.per_byte;
        }
        match self.options.forced {
            Some(Forced::Everywhere) => Some(0),
            Some(Forced::Tables | Forced::Prefilter(_)) => None,
            _ if members.len() == 1 || saving.to_begin <= 0.0 => Some(0),
            _ if saving.per_byte >= 0.0 => None,
            _ => Some((saving.to_begin / -saving.per_byte) as u16),
        }
    }

    /// Within the budget for patterns of `source_length` bytes, if that is given.
    fn joint(&self, members: &[RuleId], source_length: Option<usize>) -> Option<Shortcut> {
        let rules: Vec<&Expr> = members.iter().map(|member| &self.exprs[member.index()]).collect();
        let nfa = automaton(&rules, self.input, self.unit).ok()?;
        if !nfa.is_determinisable() || !can_start_anywhere(self.input, &nfa) {
            return None;
        }
        let room = source_length
            .map_or(Room::for_any_table(&nfa), |length| Room::within_budget(&nfa, length));
        let joint = machines::rule_dfa(&nfa, Preference::Any, Starts::Anywhere, room).ok()?;
        let renumbered =
            |rules: Vec<RuleId>| rules.iter().map(|rule| members[rule.index()]).collect();
        let accepted = joint.accepted.into_iter().map(renumbered).collect();
        Some(Shortcut::Joint(Box::new(JointDfa {
            reading: Reading::of(&nfa).ok()?,
            dfa: joint.dfa,
            accepted,
        })))
    }
}
