//! Whether two machines do the same, and if not, a shortest input that shows it.

use super::classes::{joint_classes, universe_of};
use super::declared::{FiniteMachine, Kind, Piece, append_output};
use super::domain::{Domain, examples};
use super::language::Language;
use super::transducer::Transducer;
use crate::support::budget::{Budget, OverBudget};
use crate::support::hash::FastMap;
use crate::support::ids::StateId;
use crate::theory::symbols::Symbol;

type Found = Result<Option<Vec<Symbol>>, OverBudget>;

impl FiniteMachine {
    /// The two machines over the same domains, matching named symbols by name, or `None` if
    /// their symbols are of different kinds.
    pub fn aligned(&self, other: &Self) -> Option<[Self; 2]> {
        let mut pair = [self.clone(), other.clone()];
        let outputs_differ = self.kind != Kind::Acceptor && self.output != other.output;
        if outputs_differ || self.input != other.input {
            for machine in pair.iter_mut().filter(|m| matches!(m.input, Domain::Named(_))) {
                // An echo would not survive the renumbering. Names are few, so this is cheap.
                *machine = machine.without_echoes(&mut Budget::new(0, usize::MAX)).ok()?;
            }
        }
        if self.input != other.input {
            let (input, numbers) = self.input.joined(&other.input)?;
            pair = [0, 1].map(|i| pair[i].with_input(input.clone(), |s| numbers[i][s as usize]));
        }
        if outputs_differ {
            let (output, numbers) = self.output.joined(&other.output)?;
            pair = [0, 1].map(|i| pair[i].with_output(output.clone(), |s| numbers[i][s as usize]));
        }
        Some(pair)
    }

    /// A shortest input that only one accepts, or for which their whole outputs differ.
    ///
    /// They are [`Self::aligned`], and are two acceptors or two deterministic transducers. Beside
    /// a Mealy machine, a Moore machine's first output does not count.
    pub fn shortest_difference(&self, other: &Self, budget: &mut Budget) -> Found {
        if self.kind == Kind::Acceptor {
            return Language::of(self, budget)?
                .shortest_difference(&Language::of(other, budget)?, budget);
        }
        let mut firsts = [Vec::new(), Vec::new()];
        if self.kind == other.kind {
            for (first, machine) in firsts.iter_mut().zip([self, other]) {
                append_output(first, &machine.state(machine.starts[0]).output, 0);
            }
        }
        let sides =
            [Transducer::of(&self.to_mealy(), budget)?, Transducer::of(&other.to_mealy(), budget)?];
        let found = search(&sides, Lead::between(firsts), budget)?;
        let Domain::Bits(width) = self.input else { return Ok(found) };
        let integer = |bits: &[Symbol]| bits.iter().fold(0, |value, bit| value << 1 | bit);
        Ok(found.map(|bits| bits.chunks(width as usize).map(integer).collect()))
    }
}

/// How the outputs so far compare.
#[derive(Clone, PartialEq)]
enum Lead {
    /// What each has written that the other has not yet. One is empty.
    Ahead([Vec<Symbol>; 2]),
    Diverged,
}

impl Lead {
    fn between([a, b]: [Vec<Symbol>; 2]) -> Self {
        let shared = a.len().min(b.len());
        if a[..shared] != b[..shared] {
            return Self::Diverged;
        }
        Self::Ahead([a[shared..].to_vec(), b[shared..].to_vec()])
    }

    fn after(&self, outputs: [&[Piece]; 2], read: Symbol) -> Self {
        let Self::Ahead(mut ahead) = self.clone() else { return Self::Diverged };
        for (symbols, output) in ahead.iter_mut().zip(outputs) {
            append_output(symbols, output, read);
        }
        Self::between(ahead)
    }

    fn len(&self) -> usize {
        if let Self::Ahead([a, b]) = self { a.len() + b.len() } else { 0 }
    }
}

struct Visit {
    states: [Option<StateId>; 2],
    lead: Lead,
    /// The visit before this one, and the symbol read.
    came_by: Option<(usize, Symbol)>,
}

impl Visit {
    fn tells_apart(&self, sides: &[Transducer; 2]) -> bool {
        let ending = |i: usize| Some(sides[i].dfa.label(self.states[i]?)).filter(|end| end.accepts);
        match [ending(0), ending(1)] {
            [Some(a), Some(b)] => {
                self.lead.after([&a.at_end, &b.at_end], 0) != Lead::Ahead(Default::default())
            }
            [a, b] => a.is_some() != b.is_some(),
        }
    }
}

/// Searches pairs of states breadth first. No ending can make up for two different leads, so a
/// pair is visited twice at most; and two symbols of a class tell an echo from any constant.
fn search(sides: &[Transducer; 2], lead: Lead, budget: &mut Budget) -> Found {
    let [a, b] = sides.each_ref().map(|side| &side.alphabet);
    let alphabet = joint_classes(&universe_of(a).union(&universe_of(b)), &[a, b], budget)?;
    let mut symbols = Vec::new();
    for class in alphabet.classes() {
        let mut members = examples(&sides[0].input, alphabet.members(class));
        let first = members.next();
        symbols.extend(first.into_iter().chain(members.find(|&symbol| Some(symbol) != first)));
    }
    let mut visits = vec![Visit { states: [Some(StateId(0)); 2], lead, came_by: None }];
    let mut leads: FastMap<[Option<StateId>; 2], Vec<Lead>> = FastMap::default();
    let mut at = 0;
    while at < visits.len() && !visits[at].tells_apart(sides) {
        for &symbol in &symbols {
            let visit = &visits[at];
            let edges = [0, 1]
                .map(|i| sides[i].dfa.edge(visit.states[i]?, sides[i].alphabet.class_of(symbol)?));
            let lead = match edges {
                [Some(a), Some(b)] => visit.lead.after([&a.output, &b.output], symbol),
                _ => Lead::Diverged,
            };
            budget.spend(4 + visit.lead.len() + lead.len())?;
            let states = edges.map(|edge| Some(edge?.target));
            let known = leads.get_or_default(states);
            if states != [None; 2] && known.len() < 2 && !known.contains(&lead) {
                known.push(lead.clone());
                visits.push(Visit { states, lead, came_by: Some((at, symbol)) });
            }
        }
        at += 1;
    }
    let Some(last) = visits.get(at) else { return Ok(None) };
    let steps = std::iter::successors(last.came_by, |&(before, _)| visits[before].came_by);
    let mut word: Vec<Symbol> = steps.map(|(_, symbol)| symbol).collect();
    word.reverse();
    Ok(Some(word))
}
