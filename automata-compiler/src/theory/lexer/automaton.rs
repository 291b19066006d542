//! One DFA for all rules, with an *entry* for each mode and for each part of a rule with context.

use super::spelling::{TWINS, Word};
use crate::support::budget::{Budget, OverBudget};
use crate::support::hash::Numbering;
use crate::support::ids::{NfaStateId, StateId, id_type};
use crate::theory::alphabet::Alphabet;
use crate::theory::dfa::Edge;
use crate::theory::regex::around::{Determiniser, LateDfa, Past, reach};
use crate::theory::regex::determinise::{
    ActionDfa, ActionId, Preference, RuleDfa, Starts, determinise, reduce,
};
use crate::theory::regex::expr::Facing;
use crate::theory::regex::look::Side;
use crate::theory::regex::thompson::{RuleId, State, Thompson};
use crate::theory::regex::{Expr, Input};
use crate::theory::symbols::{SymbolSet, Unit};

/// An entry is this many starts of the DFA, one for each side that can come before it.
pub const SIDES: usize = Side::ALL.len();

id_type! {
    /// A set of rules that apply together. Lexing starts in mode 0.
    ModeId
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ModeChange<M> {
    Push(M),
    Pop,
    Switch(M),
}

#[derive(Clone, Debug)]
pub struct Rule {
    pub token: Expr,
    /// What must follow. It counts towards the longest match, but is no part of the token.
    pub context: Option<Expr>,
    pub modes: Vec<ModeId>,
}

/// What an automaton is made from.
#[derive(Clone, Debug)]
pub struct Rules {
    /// In order of priority.
    pub list: Vec<Rule>,
    pub mode_count: usize,
    pub input: Input,
    pub unit: Unit,
}

/// The rules that the DFA leaves out. See `keywords.rs`.
#[derive(Clone, Debug, Default)]
pub struct Keywords {
    /// By rule; empty, or absent, for a rule that is no keyword.
    pub words: Vec<Vec<Word>>,
    /// The rules whose tokens may be keywords.
    pub hosts: Vec<RuleId>,
    /// The states in which a keyword could go on with a wide twin.
    pub before_twins: Vec<StateId>,
}

impl Keywords {
    pub fn contains(&self, rule: RuleId) -> bool {
        self.words.get(rule.index()).is_some_and(|words| !words.is_empty())
    }
}

/// How a match of a rule with context is cut: after the longest token that the context follows.
#[derive(Clone, Copy, Debug)]
pub struct Split {
    pub rule: RuleId,
    /// The entry that matches the token alone.
    pub token: usize,
    /// The entry that matches the context alone; `None` if no token can run on into its context.
    pub context: Option<usize>,
}

#[derive(Clone, Debug)]
pub struct Automaton {
    /// In order of priority.
    pub rules: Vec<Rule>,
    pub mode_count: usize,
    pub input: Input,
    pub unit: Unit,
    pub alphabet: Alphabet,
    /// The side that each class is on; empty if no rule has an assertion.
    pub sides: Box<[Side]>,
    /// What picks the start of an entry, where that is more than the side before it.
    pub past: Option<Past>,
    /// Not minimal. The modes are its first entries.
    pub dfa: ActionDfa,
    /// The rules that each action stands for, the winner first. Past the modes' entries, an action
    /// only says that the entry has matched, and its list is empty.
    pub accepted: Vec<Vec<RuleId>>,
    pub splits: Vec<Split>,
    pub keywords: Keywords,
}

impl Rule {
    pub fn is_lazy(&self) -> bool {
        [&self.token].into_iter().chain(&self.context).any(Expr::is_lazy)
    }
}

impl Automaton {
    /// `None` if a rule has a Unicode word boundary and `unit` is bytes.
    pub fn new(
        Rules { list: rules, mode_count, input, unit }: Rules,
        keywords: Keywords,
        budget: &mut Budget,
    ) -> Result<Option<Self>, OverBudget> {
        let whole = |(id, rule): (RuleId, &Rule)| match keywords.contains(id) {
            true => Expr::set(SymbolSet::default()),
            false => {
                Expr::Concat([&rule.token].into_iter().chain(&rule.context).cloned().collect())
            }
        };
        let wholes: Vec<Expr> = RuleId::all(rules.len()).zip(&rules).map(whole).collect();
        let parts = rules.iter().filter_map(|rule| Some([&rule.token, rule.context.as_ref()?]));
        // No entry has these rules. They keep apart the classes that the planner must tell apart.
        let mut apart = vec![Expr::set(SymbolSet::range(0, 0x7F))];
        if keywords.words.iter().flatten().any(Word::takes_twins) {
            apart.push(Expr::set(SymbolSet::from_ranges(TWINS.map(|(_, twin)| (twin, twin)))));
        }
        let exprs: Vec<&Expr> = wholes.iter().chain(parts.flatten()).chain(&apart).collect();
        let nfa = Thompson::new(&exprs, input, unit, budget)?;
        if !nfa.sees_sides() {
            return Ok(None);
        }
        let before = |expr: &&Expr| reach::beyond(expr, Facing::Behind);
        let length = exprs.iter().map(before).try_fold(0, |most, it| Some(it?.max(most)));
        let around = (!nfa.bodies.is_empty())
            .then(|| Determiniser::new(&nfa, length.ok_or(OverBudget::Work)?, budget));
        let mut builder = Builder::new(nfa, around.transpose()?, &rules, budget);
        for mode in ModeId::all(mode_count) {
            let members = (0..rules.len()).filter(|&index| rules[index].modes.contains(&mode));
            let RuleDfa { dfa, accepted } = builder.determinise(members)?;
            builder.add_entry(&dfa, &accepted);
        }
        let with_context =
            RuleId::all(rules.len()).filter(|id| rules[id.index()].context.is_some());
        let splits = with_context.zip((rules.len()..).step_by(2));
        let splits =
            splits.map(|(rule, part)| builder.split(rule, part)).collect::<Result<_, _>>()?;
        let past = builder.fold_pasts()?;
        let Builder { nfa, dfa, starts, accepted, .. } = builder;
        let sides = if nfa.looks.is_empty() { Box::default() } else { nfa.sides };
        let (alphabet, dfa) = (nfa.alphabet, dfa.with_starts(starts));
        let accepted = accepted.into_values().into_iter().map(Option::unwrap_or_default).collect();
        Ok(Some(Self {
            rules,
            mode_count,
            input,
            unit,
            alphabet,
            sides,
            past,
            dfa,
            accepted,
            splits,
            keywords,
        }))
    }

    /// The same rules, with no keyword left out.
    #[cfg(feature = "spec")]
    pub fn whole(&self, budget: &mut Budget) -> Result<Self, OverBudget> {
        let Self { mode_count, input, unit, .. } = *self;
        let rules = Rules { list: self.rules.clone(), mode_count, input, unit };
        Self::new(rules, Keywords::default(), budget)?.ok_or(OverBudget::Work)
    }

    /// One rule that matches nothing.
    pub fn of_nothing(input: Input) -> Result<Self, OverBudget> {
        let rule =
            Rule { token: Expr::set(SymbolSet::default()), context: None, modes: vec![ModeId(0)] };
        let rules = Rules { list: vec![rule], mode_count: 1, input, unit: Unit::Char };
        Self::new(rules, Keywords::default(), &mut Budget::new(10, 1000))?.ok_or(OverBudget::Work)
    }

    pub(super) fn starts(&self, entry: usize) -> &[StateId] {
        &self.dfa.starts()[entry * SIDES..][..SIDES]
    }

    pub fn winner(&self, action: ActionId) -> Option<RuleId> {
        self.accepted[action.index()].first().copied()
    }
}

struct Builder<'a> {
    nfa: Thompson,
    /// How many of the NFA's states are the rules' own.
    rule_states: usize,
    /// If a rule has a look-around.
    around: Option<Determiniser>,
    preferences: Vec<Preference>,
    budget: &'a mut Budget,
    dfa: ActionDfa,
    starts: Vec<StateId>,
    /// `None` is no action.
    accepted: Numbering<Option<Vec<RuleId>>>,
}

impl<'a> Builder<'a> {
    fn new(
        nfa: Thompson,
        around: Option<Determiniser>,
        rules: &[Rule],
        budget: &'a mut Budget,
    ) -> Self {
        let preference =
            |rule: &Rule| if rule.is_lazy() { Preference::First } else { Preference::Any };
        let mut preferences: Vec<_> = rules.iter().map(preference).collect();
        preferences.resize(nfa.rule_starts.len(), Preference::Any);
        let mut accepted = Numbering::default();
        accepted.number(&None);
        let dfa = ActionDfa::new(nfa.alphabet.class_count(), Vec::new());
        let rule_states = nfa.states.len();
        Self { nfa, rule_states, around, preferences, budget, dfa, starts: Vec::new(), accepted }
    }

    /// The DFA of some of the NFA's rules, of which there is at least one.
    fn determinise(
        &mut self,
        members: impl DoubleEndedIterator<Item = usize>,
    ) -> Result<RuleDfa, OverBudget> {
        if let Some(around) = &mut self.around {
            let starts: Vec<_> = members.map(|member| self.nfa.rule_starts[member]).collect();
            let LateDfa { dfa, verdicts } =
                around.of(&self.nfa, &starts, &self.preferences, self.budget)?;
            // Only a rule with context is late, and its token is cut apart.
            return Ok(RuleDfa {
                dfa,
                accepted: verdicts.into_iter().map(|it| it.rules).collect(),
            });
        }
        self.budget.spend(self.rule_states / 16)?;
        let mut states = self.nfa.states[..self.rule_states].to_vec();
        let starts = members.rev().map(|member| self.nfa.rule_starts[member]);
        let start = starts.reduce(|other, preferred| {
            states.push(State::Fork { preferred, other });
            NfaStateId::new(states.len() - 1)
        });
        (self.nfa.states, self.nfa.start) = (states.into(), start.unwrap_or(self.nfa.start));
        determinise(&self.nfa, &self.preferences, Starts::Here, self.budget)
    }

    fn add_entry(&mut self, dfa: &ActionDfa, accepted: &[Vec<RuleId>]) -> usize {
        let lists = accepted.iter().skip(1).map(|list| self.accepted.number(&Some(list.clone())));
        let actions: Vec<ActionId> = [0].into_iter().chain(lists).map(ActionId).collect();
        let offset = self.dfa.state_count() as u32;
        for state in dfa.states() {
            let edges = dfa.edges(state).iter().map(|edge| Edge {
                class: edge.class,
                target: StateId(edge.target.0 + offset),
                output: actions[edge.output.index()],
            });
            self.dfa.add_state(actions[dfa.label(state).index()], edges);
        }
        self.starts.extend(dfa.starts().iter().map(|start| StateId(start.0 + offset)));
        self.starts.len() / dfa.starts().len() - 1
    }

    /// Makes the pasts that no entry tells apart one, so that each entry has [`SIDES`] starts.
    fn fold_pasts(&mut self) -> Result<Option<Past>, OverBudget> {
        let Some(around) = self.around.take() else { return Ok(None) };
        let count = around.past_count();
        let minimal = reduce(&self.dfa.clone().with_starts(self.starts.clone()), ActionId::is_some);
        let outcome = |past| minimal.starts().chunks(count).map(|it| it[past]).collect::<Vec<_>>();
        let Some((past, examples)) = around.into_past(outcome) else { return Ok(None) };
        if examples.len() > SIDES {
            return Err(OverBudget::Work);
        }
        let entries = self.starts.chunks(count);
        let folded = entries.flat_map(|all| examples.iter().cycle().take(SIDES).map(|&it| all[it]));
        self.starts = folded.collect();
        Ok(Some(past))
    }

    /// The NFA's rule `part` is the token, and the next is the context.
    fn split(&mut self, rule: RuleId, part: usize) -> Result<Split, OverBudget> {
        let mut alone =
            |part| Ok(reduce(&self.determinise(part..part + 1)?.dfa, ActionId::is_some));
        let (token, context) = (alone(part)?, alone(part + 1)?);
        let begins_context = |edge: &Edge<ActionId>| {
            context.starts().iter().any(|&start| context.edge(start, edge.class).is_some())
        };
        let mut edges = token.states().flat_map(|state| token.edges(state));
        let runs_on = edges.any(|edge| {
            edge.output.is_some() && !token.edges(edge.target).is_empty() && begins_context(edge)
        });
        // A context that is a look-around may fail where the token could end.
        let runs_on = runs_on || self.around.is_some();
        let actions = |dfa: &ActionDfa| {
            let outputs = dfa.states().flat_map(|it| dfa.edges(it).iter().map(|edge| edge.output));
            outputs.chain(dfa.states().map(|it| *dfa.label(it))).max().map_or(0, ActionId::index)
        };
        let matched = vec![Vec::new(); 1 + actions(&token).max(actions(&context))];
        let token = self.add_entry(&token, &matched);
        Ok(Split { rule, token, context: runs_on.then(|| self.add_entry(&context, &matched)) })
    }
}
