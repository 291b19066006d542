//! Minimisation as it is done by hand. The result itself comes from the one minimiser.

use super::acceptors::{completed, show_table};
use crate::support::budget::{Budget, OverBudget};
use crate::support::hash::Numbering;
use crate::support::ids::{NfaStateId, StateId};
use crate::theory::finite::notation::state_set;
use crate::theory::finite::{
    Domain, FiniteMachine, Kind, Language, State, Transition, append_output,
};
use crate::theory::minimise::minimise;
use crate::theory::working::Working;

/// The working of a larger machine would fill too many pages.
const MAX_SHOWN_STATES: usize = 200;
const MAX_STATES_IN_NAME: usize = 8;

/// How the working of a minimisation is shown.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Refinement {
    /// The partition of the states, round by round.
    #[default]
    Partitions,
    /// The table of distinguishable pairs.
    Pairs,
}

/// The language of a DFA, and which of the language's states each of its own became.
pub fn language_of_dfa(
    machine: &FiniteMachine,
    budget: &mut Budget,
) -> Result<(Language, Vec<Option<StateId>>), OverBudget> {
    let alphabet = machine.classes(budget)?;
    let dfa = machine.to_dfa(&alphabet, |state| state.accepts, |_, _| (), budget)?.trimmed();
    let minimal = minimise(&dfa);
    let (alphabet, dfa) = minimal.dfa.with_merged_classes(&alphabet);
    Ok((Language { domain: machine.input.clone(), alphabet, dfa }, minimal.state_of))
}

/// The minimal DFA of a DFA, each state named after those that it stands for.
pub fn minimal_dfa(
    machine: &FiniteMachine,
    budget: &mut Budget,
) -> Result<FiniteMachine, OverBudget> {
    let (language, state_of) = language_of_dfa(machine, budget)?;
    let mut members = vec![Vec::new(); language.dfa.state_count()];
    let reachable = machine.reachable();
    for state in machine.state_ids().filter(|state| reachable[state.index()]) {
        state_of[state.index()].into_iter().for_each(|new| members[new.index()].push(state));
    }
    let mut minimal = language.to_machine();
    for (state, members) in minimal.states.iter_mut().zip(members) {
        state.name = match members.len() {
            2..=MAX_STATES_IN_NAME => state_set(machine, members),
            _ => machine.state(members[0]).name.clone(),
        };
    }
    Ok(minimal)
}

/// Shows how the states of a deterministic machine are told apart.
pub fn show_refinement(
    machine: &FiniteMachine,
    refinement: Refinement,
    working: &mut Working,
    budget: &mut Budget,
) -> Result<(), OverBudget> {
    if !working.is_wanted() {
        return Ok(());
    }
    working.heading("Minimisation");
    if machine.states.len() > MAX_SHOWN_STATES || matches!(machine.input, Domain::Bits(_)) {
        let limit = MAX_SHOWN_STATES;
        working
            .text(format!("Rounds are shown for up to {limit} states, and not for bit patterns."));
        return Ok(());
    }
    let reachable = machine.reachable();
    let unreachable = machine.state_ids().filter(|state| !reachable[state.index()]);
    working.text(format!("Unreachable, and dropped: {}", state_set(machine, unreachable)));
    let mut machine = machine.clone().without_unreachable();
    if machine.kind == Kind::Acceptor {
        // The symbols that no state reads tell no states apart.
        machine.alphabet = Some(machine.symbols_read());
        machine = completed(machine);
    }
    show_table(&machine, working, budget)?;
    let rounds = rounds(&machine, budget)?;
    match refinement {
        Refinement::Partitions => {
            working.heading("Partitions: round k parts the states that k symbols tell apart");
            let row =
                |(k, blocks): (usize, &Vec<u32>)| vec![k.to_string(), partition(&machine, blocks)];
            working.table(["round", "partition"], rounds.iter().enumerate().map(row));
            working.text("The next round changes nothing.");
        }
        Refinement::Pairs => show_pairs(&machine, &rounds, working),
    }
    Ok(())
}

/// The block of each state in each round, until one more round would change nothing.
fn rounds(machine: &FiniteMachine, budget: &mut Budget) -> Result<Vec<Vec<u32>>, OverBudget> {
    let alphabet = machine.classes(budget)?;
    let label = |state: &State| (state.accepts, state.output.clone(), state.at_end.clone());
    // What the first and the last symbol of a class write tells an echo from a constant.
    let output = |class, transition: &Transition| {
        let (members, mut written) = (alphabet.members(class), Vec::new());
        let ends = members.first().into_iter().chain(members.last());
        ends.for_each(|symbol| append_output(&mut written, &transition.output, symbol));
        written
    };
    let dfa = machine.to_dfa(&alphabet, label, output, budget)?;
    let mut labels = Numbering::default();
    let mut rounds: Vec<Vec<u32>> = Vec::new();
    let mut blocks: Vec<u32> = dfa.states().map(|state| labels.number(dfa.label(state))).collect();
    while rounds.last() != Some(&blocks) {
        budget.spend(dfa.edge_count())?;
        let mut signatures = Numbering::default();
        let next = dfa.states().map(|state| {
            let edges = dfa.edges(state).iter();
            let moves: Vec<_> =
                edges.map(|e| (e.class, &e.output, blocks[e.target.index()])).collect();
            signatures.number(&(blocks[state.index()], moves))
        });
        let next = next.collect();
        rounds.push(std::mem::replace(&mut blocks, next));
    }
    Ok(rounds)
}

fn partition(machine: &FiniteMachine, blocks: &[u32]) -> String {
    let count = blocks.iter().max().map_or(0, |last| last + 1);
    let members = |block| machine.state_ids().filter(move |state| blocks[state.index()] == block);
    (0..count).map(|block| state_set(machine, members(block))).collect::<Vec<_>>().join(" ")
}

fn show_pairs(machine: &FiniteMachine, rounds: &[Vec<u32>], working: &mut Working) {
    working.heading("Distinguishable pairs: the length of a shortest input that parts each");
    let name = |state: NfaStateId| machine.state(state).name.clone();
    let rows = machine.state_ids().skip(1).map(|a| {
        let parted = |b: usize| rounds.iter().position(|blocks| blocks[a.index()] != blocks[b]);
        let cells = (0..a.index()).map(|b| parted(b).map_or("=".to_owned(), |k| k.to_string()));
        [name(a)].into_iter().chain(cells).collect()
    });
    let header = NfaStateId::all(machine.states.len() - 1).map(name);
    working.table([String::new()].into_iter().chain(header), rows);
    working.text(format!("Equivalent: {}", partition(machine, &rounds[rounds.len() - 1])));
}
