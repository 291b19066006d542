//! One finite machine from two, and the table of their pairs of states.

use std::borrow::Cow;
use std::mem::discriminant;

use super::automaton::{Automaton, budget};
use super::compare::{mismatch, share_inputs};
use crate::support::budget::Budget;
use crate::support::diagnostic::Diagnostic;
use crate::theory::finite::worked::acceptors::{concatenated, show_table, starred, subset_machine};
use crate::theory::finite::worked::pairs::Product;
use crate::theory::finite::{Domain, FiniteMachine, Kind};
use crate::workbench::{Error, Operation, Working};

impl Automaton {
    pub fn combine(
        &self,
        operation: Operation,
        other: &Self,
        working: &mut Working,
    ) -> Result<Self, Error> {
        self.require_acceptor()?;
        other.require_acceptor()?;
        let budget = &mut budget(self.machine.size() + other.machine.size());
        let [first, second] = self.over_same_symbols(other)?;
        let (rule, words): (fn(bool, bool) -> bool, _) = match operation {
            Operation::Union => (|a, b| a || b, "either state does"),
            Operation::Intersection => (|a, b| a && b, "both states do"),
            Operation::Difference => {
                (|a, b| a && !b, "the first state does and the second does not")
            }
            Operation::Concatenation => {
                let heading =
                    "ε moves lead from where the first accepts to the start of the second";
                return shown(heading, concatenated(&first, &second), working, budget);
            }
        };
        let [first, second] = determinised([first, second], working, budget)?;
        let product = Product::new([&first, &second], budget)?.accepting(rule);
        let heading =
            format!("The pairs of states that one input leads to; a pair accepts if {words}");
        shown(&heading, product, working, budget)
    }

    pub fn star(&self, working: &mut Working) -> Result<Self, Error> {
        self.require_acceptor()?;
        let heading =
            "A new start accepts, with ε moves to the old one and from each accepting state";
        let starred = shown(heading, starred(&self.machine), working, &mut self.budget())?;
        Ok(self.with_machine(starred.machine))
    }

    pub fn show_pairs(&self, other: &Self, working: &mut Working) -> Result<(), Error> {
        self.require_function("be compared by pairs")?;
        other.require_function("be compared by pairs")?;
        if self.is_acceptor() != other.is_acceptor() {
            return Err(Error::invalid("an acceptor cannot be compared with a transducer"));
        }
        let budget = &mut budget(self.machine.size() + other.machine.size());
        let [first, second] = match self.over_same_symbols(other)? {
            acceptors if self.is_acceptor() => determinised(acceptors, working, budget)?,
            transducers => transducers.map(|machine| machine.to_mealy()),
        };
        Ok(Product::new([&first, &second], budget)?.show(working, budget)?)
    }

    fn require_acceptor(&self) -> Result<(), Error> {
        let refusal = || Error::invalid("this works on languages, but a transducer has outputs");
        self.is_acceptor().then_some(()).ok_or_else(refusal)
    }

    /// The two over one domain of inputs. Each keeps its own outputs.
    fn over_same_symbols(&self, other: &Self) -> Result<[FiniteMachine; 2], Error> {
        let sides = [self, other];
        let is_typed = |side: &&Self| {
            side.signature.input.is_some() || matches!(side.machine.input, Domain::Bits(_))
        };
        if sides.iter().any(is_typed) {
            let message = "pairs of states are made for characters, bytes and named symbols";
            let help = "over a type of your own, combine machines with a `language` item";
            return Err(Diagnostic::error(message).with_help(help).into());
        }
        let mut pair = sides.map(|side| Cow::Borrowed(&side.machine));
        if discriminant(&pair[0].input) != discriminant(&pair[1].input) {
            share_inputs(&mut pair);
        }
        let [first, second] = pair.map(Cow::into_owned);
        let kinds = [first.kind, second.kind];
        // As acceptors, they are aligned whatever they write.
        let [first, second] =
            [first, second].map(|own| FiniteMachine { kind: Kind::Acceptor, ..own });
        let mut aligned = first.aligned(&second).ok_or_else(mismatch)?;
        aligned.iter_mut().zip(kinds).for_each(|(machine, kind)| machine.kind = kind);
        Ok(aligned)
    }
}

fn determinised(
    mut pair: [FiniteMachine; 2],
    working: &mut Working,
    budget: &mut Budget,
) -> Result<[FiniteMachine; 2], Error> {
    for (machine, which) in pair.iter_mut().zip(["first", "second"]) {
        if machine.conflict().is_some() {
            working.heading(format!("The {which} machine is not deterministic"));
            *machine = subset_machine(machine, working, budget)?;
        } else {
            working.heading(format!("The {which} machine"));
            show_table(machine, working, budget)?;
        }
    }
    Ok(pair)
}

fn shown(
    heading: &str,
    machine: FiniteMachine,
    working: &mut Working,
    budget: &mut Budget,
) -> Result<Automaton, Error> {
    working.heading(heading);
    show_table(&machine, working, budget)?;
    Ok(machine.into())
}
