//! A deterministic Turing machine as the arms of one `match` on its state and cells.

use super::classifier::Classifier;
use super::summary::Summary;
use crate::support::budget::{Budget, OverBudget};
use crate::support::diagnostic::Diagnostic;
use crate::support::hash::FastMap;
use crate::support::ids::ClassId;
use crate::theory::alphabet::Alphabet;
use crate::theory::symbols::{Symbol, SymbolSet, Unit};
use crate::theory::turing::{Action, Extent, Shift, Transition, Turing, TuringStateId};

/// The runtime's cells for the ends of a bounded tape. Classes come below them.
const LEFT_END: u8 = 254;
const RIGHT_END: u8 = 253;
const MAX_ARMS: usize = 10_000;
const WORK: usize = 10_000_000;

pub struct TuringPlan {
    pub classifier: Classifier,
    /// The symbol of each class that has only one.
    pub symbols: Vec<Option<Symbol>>,
    pub blank: u8,
    /// Where two overlap, they agree.
    pub arms: Vec<Arm>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Arm {
    pub from: TuringStateId,
    /// The cells that it reads on each tape.
    pub reads: Vec<SymbolSet>,
    pub effects: Vec<(Option<u8>, Shift)>,
    pub to: TuringStateId,
}

impl Arm {
    /// The tape along which the arm repeats itself, if it leaves all others alone.
    pub fn swept_tape(&self) -> Option<usize> {
        let mut busy = (0..self.effects.len()).filter(|&t| self.effects[t] != (None, Shift::Stay));
        let only = busy.next().filter(|_| self.from == self.to && busy.next().is_none());
        only.filter(|&tape| self.effects[tape].1 != Shift::Stay)
    }
}

impl TuringPlan {
    /// The error says why no code can be generated.
    pub fn new(machine: &Turing) -> Result<Self, Diagnostic> {
        let budget = &mut Budget::new(0, WORK);
        let too_large = |over: OverBudget| {
            Diagnostic::error(format!("the machine is too large: {over}")).past_limit()
        };
        if let Some(clash) = machine.clash(budget).map_err(too_large)? {
            let clash = machine.show_clash(clash);
            return Err(Diagnostic::error(format!(
                "code is generated only for a deterministic Turing machine, but {clash}"
            )));
        }
        let alphabet = machine.alphabet(budget).map_err(too_large)?;
        if alphabet.class_count() > usize::from(RIGHT_END) {
            let message = format!("the machine tells more than {RIGHT_END} tape symbols apart");
            return Err(Diagnostic::error(message));
        }
        let builder = Builder { machine, alphabet: &alphabet };
        let arms = merged(machine.by_state().into_iter().flatten().flat_map(|t| builder.arms(t)))
            .ok_or_else(|| {
            Diagnostic::error(format!("the machine passes the limit of {MAX_ARMS} moves"))
                .past_limit()
        })?;
        let only = |set: &SymbolSet| set.first().filter(|_| set.len() == 1);
        Ok(Self {
            classifier: Classifier::new(&alphabet, Unit::Char, ClassId(0)),
            symbols: alphabet.classes().map(|class| only(alphabet.members(class))).collect(),
            blank: builder.cell(machine.blank),
            arms,
        })
    }

    pub fn summary(&self) -> Summary {
        let sweeps = self.arms.iter().filter(|arm| arm.swept_tape().is_some()).count();
        let reason = format!(
            "the machine is deterministic; {sweeps} of its {} moves sweep a run at once",
            self.arms.len()
        );
        Summary { name: "direct", reason }
    }
}

struct Builder<'a> {
    machine: &'a Turing,
    alphabet: &'a Alphabet,
}

impl Builder<'_> {
    fn cell(&self, symbol: Symbol) -> u8 {
        self.alphabet.class_of(symbol).map_or(0, |class| class.0 as u8)
    }

    /// One arm, or for a bounded machine one for each way in which its heads can be at the ends.
    fn arms(&self, transition: &Transition) -> Vec<Arm> {
        let (from, to) = (transition.from, transition.to);
        let mut arms = vec![Arm { from, reads: Vec::new(), effects: Vec::new(), to }];
        for action in &transition.actions {
            let cases = self.cases(action, self.machine.state(to).accepts);
            let extended = |arm: &Arm, (read, write): &(SymbolSet, Option<u8>)| Arm {
                reads: [&arm.reads[..], std::slice::from_ref(read)].concat(),
                effects: [&arm.effects[..], &[(*write, action.shift)]].concat(),
                ..*arm
            };
            arms =
                arms.iter().flat_map(|arm| cases.iter().map(|case| extended(arm, case))).collect();
        }
        arms
    }

    /// The cells that an action reads, by what it writes there. An end is never written.
    fn cases(&self, action: &Action, accepts: bool) -> Vec<(SymbolSet, Option<u8>)> {
        let classes = self.alphabet.classes_in(&action.read).into_iter();
        let inner = SymbolSet::from_ranges(classes.map(|class| (class.0, class.0)));
        let fits = |&(_, outward): &(u8, Shift)| {
            self.machine.extent == Extent::LinearBounded
                && action.fits_end(self.machine.blank, outward, accepts)
        };
        let ends = [(LEFT_END, Shift::Left), (RIGHT_END, Shift::Right)].into_iter().filter(fits);
        let ends = SymbolSet::from_ranges(ends.map(|(cell, _)| (cell.into(), cell.into())));
        match action.change().map(|symbol| self.cell(symbol)) {
            None => vec![(inner.union(&ends), None)],
            write if ends.is_empty() => vec![(inner, write)],
            write => vec![(inner, write), (ends, None)],
        }
    }
}

/// Joins the arms that differ only in what they read on one tape, so that sweeps are longer.
fn merged(arms: impl Iterator<Item = Arm>) -> Option<Vec<Arm>> {
    let (mut merged, mut positions) = (Vec::<Arm>::new(), FastMap::default());
    for mut arm in arms {
        let tape = arm.swept_tape().unwrap_or(0);
        let read = std::mem::take(&mut arm.reads[tape]);
        let position = *positions.get_or_insert_with(arm.clone(), |_| {
            merged.push(arm);
            merged.len() - 1
        });
        merged[position].reads[tape] = merged[position].reads[tape].union(&read);
        if merged.len() > MAX_ARMS {
            return None;
        }
    }
    Some(merged)
}
