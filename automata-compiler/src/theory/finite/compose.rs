//! One Mealy machine feeding another, as one machine.

use super::classes::{enclosing_classes, joint_classes, universe_of};
use super::declared::{Arity, Kind, Output, Piece};
use super::transducer::{Station, Transducer};
use crate::support::budget::{Budget, OverBudget};
use crate::support::ids::{ClassId, StateId};
use crate::theory::minimise::minimise;
use crate::theory::subset::{Moves, Row, determinise};

impl Transducer {
    /// `second` reads what this machine writes. Neither reads bits.
    pub fn compose(&self, second: &Self, budget: &mut Budget) -> Result<Self, OverBudget> {
        let alphabet = if self.input == second.input {
            joint_classes(
                &universe_of(&self.alphabet),
                &[&self.alphabet, &second.alphabet],
                budget,
            )?
        } else {
            self.alphabet.clone()
        };
        let classes = [self, second].map(|side| enclosing_classes(&alphabet, &side.alphabet));
        let mut chain = Chain { first: self, second, classes };
        let made = determinise(&mut chain, alphabet.class_count(), &[vec![0, 0]], budget)?;
        let (alphabet, dfa) = minimise(&made.dfa).dfa.with_merged_classes(&alphabet);
        let ends_with_several = dfa.states().any(|state| dfa.label(state).at_end.len() > 1);
        let arity = if ends_with_several { Arity::Any } else { self.arity.max(second.arity) };
        let (input, output) = (self.input.clone(), second.output.clone());
        Ok(Self { kind: Kind::Mealy, input, output, arity, alphabet, dfa })
    }
}

struct Chain<'a> {
    first: &'a Transducer,
    second: &'a Transducer,
    /// Each machine's own class for a class of the input. The second's matters for echoes only.
    classes: [Vec<Option<ClassId>>; 2],
}

impl Chain<'_> {
    /// Where `pieces` take the second machine, and what it writes on the way.
    fn feed(
        &self,
        mut state: StateId,
        pieces: &[Piece],
        echoed: Option<ClassId>,
        budget: &mut Budget,
    ) -> Result<Option<(StateId, Output)>, OverBudget> {
        let mut output = Output::new();
        for &piece in pieces {
            let class = match piece {
                Piece::Symbol(symbol) => self.second.alphabet.class_of(symbol),
                Piece::Echo => echoed,
            };
            let Some(edge) = class.and_then(|class| self.second.dfa.edge(state, class)) else {
                return Ok(None);
            };
            budget.spend(2 + edge.output.len())?;
            output.extend(edge.output.iter().map(|&p| if p == Piece::Echo { piece } else { p }));
            state = edge.target;
        }
        Ok(Some((state, output)))
    }
}

impl Moves for Chain<'_> {
    type Label = Station;
    type Output = Output;

    fn expand(&mut self, pair: &[u32], row: &mut Row<'_, Output>) -> Result<Station, OverBudget> {
        let (first, second) = (StateId(pair[0]), StateId(pair[1]));
        row.budget.spend(2 * self.classes[0].len())?;
        for class in ClassId::all(self.classes[0].len()) {
            let [own, echoed] = [0, 1].map(|side| self.classes[side][class.index()]);
            if let Some(edge) = own.and_then(|own| self.first.dfa.edge(first, own))
                && let Some((reached, output)) =
                    self.feed(second, &edge.output, echoed, row.budget)?
            {
                let target = row.state_for(&[edge.target.0, reached.0])?;
                row.add_edge(class, target, output);
            }
        }
        let ending = self.first.dfa.label(first);
        Ok(match self.feed(second, &ending.at_end, None, row.budget)? {
            Some((reached, mut at_end))
                if ending.accepts && self.second.dfa.label(reached).accepts =>
            {
                at_end.extend(&self.second.dfa.label(reached).at_end);
                Station { accepts: true, output: Output::new(), at_end }
            }
            _ => Station::default(),
        })
    }
}
