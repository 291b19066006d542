//! Removing ε moves, the subset construction, completion, reversal, concatenation and star, with
//! states kept by name.

use std::collections::{BTreeMap, BTreeSet};

use crate::support::budget::{Budget, OverBudget};
use crate::support::ids::NfaStateId;
use crate::theory::finite::notation::{self, marked, state_set};
use crate::theory::finite::{
    FiniteMachine, Kind, Language, Output, Transition, Trigger, symbols_read,
};
use crate::theory::symbols::SymbolSet;
use crate::theory::working::Working;

impl FiniteMachine {
    /// Adds a transition with no output.
    pub fn connect(&mut self, from: NfaStateId, trigger: Trigger, target: NfaStateId) {
        let transition = Transition { trigger, target, output: Output::new() };
        self.state_mut(from).transitions.push(transition);
    }

    /// The symbols that some transition reads.
    pub fn symbols_read(&self) -> SymbolSet {
        symbols_read(self.transitions())
    }

    pub fn has_empty_moves(&self) -> bool {
        self.transitions().any(|transition| transition.trigger == Trigger::Empty)
    }

    pub fn without_unreachable(mut self) -> Self {
        let reachable = self.reachable();
        let kept: Vec<NfaStateId> = self.state_ids().filter(|s| reachable[s.index()]).collect();
        let renumber =
            |old: &mut NfaStateId| *old = NfaStateId::new(kept.partition_point(|s| s < old));
        let mut flags = reachable.into_iter();
        self.states.retain(|_| flags.next() == Some(true));
        self.starts.iter_mut().for_each(renumber);
        let transitions = self.states.iter_mut().flat_map(|state| &mut state.transitions);
        transitions.for_each(|transition| renumber(&mut transition.target));
        self
    }
}

/// Shows a machine as a transition table.
pub fn show_table(
    machine: &FiniteMachine,
    working: &mut Working,
    budget: &mut Budget,
) -> Result<(), OverBudget> {
    if !working.is_wanted() {
        return Ok(());
    }
    let columns = columns(machine, budget)?;
    let headings =
        columns.iter().map(|column| notation::trigger_items(column, &machine.input).join(","));
    let moore = (machine.kind == Kind::Moore).then(|| "output".to_owned());
    let starts: BTreeSet<&NfaStateId> = machine.starts.iter().collect();
    let rows = machine.state_ids().map(|id| {
        let state = machine.state(id);
        let cells = columns.iter().map(|column| {
            let taken = state.transitions.iter().filter(|t| is_under(&t.trigger, column));
            let targets: Vec<String> =
                taken.map(|transition| target(machine, transition)).collect();
            match &targets[..] {
                [] => "-".to_owned(),
                [only] => only.clone(),
                _ => format!("{{{}}}", targets.join(",")),
            }
        });
        let accepts = state.accepts && machine.kind == Kind::Acceptor;
        let name = marked(&state.name, starts.contains(&id), accepts);
        let output = moore.as_ref().map(|_| notation::pieces(&state.output, machine));
        [name].into_iter().chain(cells).chain(output).collect()
    });
    working.table(["state".to_owned()].into_iter().chain(headings).chain(moore.clone()), rows);
    Ok(())
}

fn target(machine: &FiniteMachine, transition: &Transition) -> String {
    let name = &machine.state(transition.target).name;
    match machine.kind {
        Kind::Mealy => format!("{name}/{}", notation::pieces(&transition.output, machine)),
        _ => name.clone(),
    }
}

/// What heads each column of a machine's table: its classes or its patterns, and then ε.
pub fn columns(machine: &FiniteMachine, budget: &mut Budget) -> Result<Vec<Trigger>, OverBudget> {
    let mut cubes: Vec<_> = machine
        .transitions()
        .filter_map(|t| if let Trigger::Cube(cube) = t.trigger { Some(cube) } else { None })
        .collect();
    cubes.sort_unstable();
    cubes.dedup();
    let (alphabet, read) = (machine.classes(budget)?, machine.symbols_read());
    // An undeclared alphabet is all of Unicode, most of which nobody wants a column for.
    let is_shown = |set: &&SymbolSet| {
        let is_declared = machine.alphabet.is_some() || set.len() < 128;
        cubes.is_empty() && (is_declared || set.first().is_some_and(|first| read.contains(first)))
    };
    let sets = alphabet.classes().map(|class| alphabet.members(class)).filter(is_shown);
    let sets: Vec<Trigger> = sets.cloned().map(Trigger::Symbols).collect();
    let empty = machine.has_empty_moves().then_some(Trigger::Empty);
    Ok(sets.into_iter().chain(cubes.into_iter().map(Trigger::Cube)).chain(empty).collect())
}

/// Whether a transition belongs in one of the [`columns`].
pub fn is_under(trigger: &Trigger, column: &Trigger) -> bool {
    match column {
        Trigger::Symbols(set) => set.first().is_some_and(|symbol| trigger.reads(symbol)),
        _ => trigger == column,
    }
}

fn show_closures(
    machine: &FiniteMachine,
    working: &mut Working,
    budget: &mut Budget,
) -> Result<(), OverBudget> {
    if working.is_wanted() && machine.has_empty_moves() {
        let row = |state| {
            let closure = state_set(machine, closure(machine, state, budget)?);
            Ok(vec![machine.state(state).name.clone(), closure])
        };
        let rows: Vec<Vec<String>> = machine.state_ids().map(row).collect::<Result<_, _>>()?;
        working.heading("ε-closures");
        working.table(["state", "closure"], rows);
    }
    Ok(())
}

fn closure(
    machine: &FiniteMachine,
    state: NfaStateId,
    budget: &mut Budget,
) -> Result<Vec<NfaStateId>, OverBudget> {
    let closure = machine.closure([state]);
    budget.spend(closure.iter().map(|&s| 1 + machine.state(s).transitions.len()).sum())?;
    Ok(closure)
}

/// Each state takes over the transitions and the acceptance of its ε-closure.
pub fn without_empty_moves(
    machine: &FiniteMachine,
    working: &mut Working,
    budget: &mut Budget,
) -> Result<FiniteMachine, OverBudget> {
    show_closures(machine, working, budget)?;
    let mut plain = FiniteMachine { starts: machine.starts.clone(), ..machine.without_states() };
    for id in machine.state_ids() {
        let members = closure(machine, id, budget)?.into_iter().map(|state| machine.state(state));
        let mut sets: BTreeMap<NfaStateId, SymbolSet> = BTreeMap::new();
        for transition in members.clone().flat_map(|member| &member.transitions) {
            if let Trigger::Symbols(set) = &transition.trigger {
                let known = sets.entry(transition.target).or_default();
                *known = known.union(set);
                budget.spend(2 + known.ranges().len())?;
            }
        }
        plain.add_state(&machine.state(id).name);
        plain.state_mut(id).accepts = members.into_iter().any(|member| member.accepts);
        sets.into_iter().for_each(|(target, set)| plain.connect(id, Trigger::Symbols(set), target));
    }
    let plain = plain.without_unreachable();
    working.heading("Each state reads and accepts as its closure does; unreachable ones go");
    show_table(&plain, working, budget)?;
    Ok(plain)
}

/// The subsets that can be reached, each named by its members.
pub fn subset_machine(
    machine: &FiniteMachine,
    working: &mut Working,
    budget: &mut Budget,
) -> Result<FiniteMachine, OverBudget> {
    show_closures(machine, working, budget)?;
    let alphabet = machine.classes(budget)?;
    let made = machine.to_nfa(&alphabet, budget)?.determinise(budget)?;
    let mut subsets =
        Language { domain: machine.input.clone(), alphabet, dfa: made.dfa }.to_machine();
    subsets.alphabet.clone_from(&machine.alphabet);
    for (index, state) in subsets.states.iter_mut().enumerate() {
        state.name = state_set(machine, made.subsets.get(index).iter().map(|&s| NfaStateId(s)));
        budget.spend(state.name.len() / 8)?;
    }
    working.heading("The subset construction");
    show_table(&subsets, working, budget)?;
    Ok(subsets)
}

/// Sends every missing transition of a DFA to a new dead state, if any is missing.
pub fn completed(mut machine: FiniteMachine) -> FiniteMachine {
    let (universe, dead) = (machine.universe(), NfaStateId::new(machine.states.len()));
    let mut is_needed = false;
    for state in machine.state_ids() {
        let missing = universe.difference(&symbols_read(&machine.state(state).transitions));
        if !missing.is_empty() {
            machine.connect(state, Trigger::Symbols(missing), dead);
            is_needed = true;
        }
    }
    if is_needed {
        let is_taken = machine.states.iter().any(|state| state.name == "dead");
        machine.add_state(if is_taken { "∅" } else { "dead" });
        machine.connect(dead, Trigger::Symbols(universe), dead);
    }
    machine
}

/// Turns every transition round, and swaps the start states with the accepting ones.
pub fn reversed(machine: &FiniteMachine) -> FiniteMachine {
    let mut reversed = machine.without_states();
    for state in &machine.states {
        let id = reversed.add_state(&state.name);
        reversed.starts.extend(state.accepts.then_some(id));
    }
    machine.starts.iter().for_each(|&start| reversed.state_mut(start).accepts = true);
    for id in machine.state_ids() {
        for transition in &machine.state(id).transitions {
            reversed.connect(transition.target, transition.trigger.clone(), id);
        }
    }
    if reversed.starts.is_empty() {
        reversed.starts = vec![reversed.add_state("dead")];
    }
    reversed
}

/// The states of both, with ε moves from where the first accepts to where the second starts.
pub fn concatenated(first: &FiniteMachine, second: &FiniteMachine) -> FiniteMachine {
    let mut joined = first.clone();
    joined.alphabet =
        first.alphabet.as_ref().zip(second.alphabet.as_ref()).map(|(a, b)| a.union(b));
    let moved = |state: NfaStateId| NfaStateId::new(first.states.len() + state.index());
    let names: BTreeSet<&str> = first.states.iter().map(|state| &*state.name).collect();
    let do_names_clash = second.states.iter().any(|state| names.contains(&*state.name));
    for mut state in second.states.iter().cloned() {
        state.name.extend(do_names_clash.then_some('\''));
        state.transitions.iter_mut().for_each(|t| t.target = moved(t.target));
        joined.states.push(state);
    }
    for end in first.state_ids().filter(|&state| first.state(state).accepts) {
        joined.state_mut(end).accepts = false;
        second.starts.iter().for_each(|&start| joined.connect(end, Trigger::Empty, moved(start)));
    }
    joined
}

/// Adds a start that accepts, with ε moves to the old starts and from the old accepting states.
pub fn starred(machine: &FiniteMachine) -> FiniteMachine {
    let mut starred = machine.clone();
    let is_taken = machine.states.iter().any(|state| state.name == "start");
    let start = starred.add_state(if is_taken { "start'" } else { "start" });
    starred.state_mut(start).accepts = true;
    starred.starts = vec![start];
    machine.starts.iter().for_each(|&old| starred.connect(start, Trigger::Empty, old));
    for end in machine.state_ids().filter(|&state| machine.state(state).accepts) {
        starred.connect(end, Trigger::Empty, start);
    }
    starred
}
