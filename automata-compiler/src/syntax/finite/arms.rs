//! From the arms of a state to its transitions.

use super::outputs::{Outputs, no_output};
use super::state_names::StateNames;
use super::symbols::Symbols;
use super::table::{Arm, Pattern, Table, arms};
use crate::support::diagnostic::{Diagnostic, Place};
use crate::support::ids::NfaStateId;
use crate::support::sort::sort;
use crate::syntax::spec::cursor::{Cursor, OrReport, Parsed};
use crate::theory::finite::{Arity, Domain, Kind, Output, Transition, Trigger, symbols_read};
use crate::theory::symbols::SymbolSet;

/// Cubes are compared in pairs.
const MAX_CUBES: usize = 4096;

/// An arm with one target. `None` stays in the state.
struct Move {
    trigger: Trigger,
    target: Option<NfaStateId>,
    output: Output,
    place: Place,
}

/// The arms between one pair of braces.
#[derive(Default)]
pub struct Moves {
    named: Vec<Move>,
    /// Their triggers are yet to be worked out.
    rest: Vec<Move>,
    pub at_end: Option<Output>,
}

impl Moves {
    /// About how many words a copy of these arms takes.
    pub fn weight(&self) -> usize {
        let arms = self.named.iter().chain(&self.rest).map(|arm| 1 + arm.output.len() / 4);
        arms.sum::<usize>() + self.at_end.as_ref().map_or(0, |output| output.len() / 4)
    }
}

pub struct ArmReader<'a, 'b> {
    pub table: &'b Table<'a>,
    pub input: &'b Symbols,
    pub alphabet: &'b SymbolSet,
    pub outputs: Option<Outputs>,
    pub faults: &'b mut Vec<Diagnostic>,
}

impl<'a> ArmReader<'a, '_> {
    pub fn moves(&mut self, list: Cursor<'a>, states: &mut StateNames<'a>) -> Moves {
        let mut moves = Moves::default();
        for arm in arms(list) {
            let added = arm.and_then(|arm| self.add(arm, states, &mut moves));
            added.or_report(self.faults);
        }
        if !self.table.is_nfa {
            self.report_overlaps(&moves);
        }
        moves
    }

    fn add(&mut self, arm: Arm<'a>, states: &mut StateNames<'a>, moves: &mut Moves) -> Parsed<()> {
        let error = |message: &str| Diagnostic::error(message).at(arm.place);
        if let Pattern::End = arm.pattern {
            let (Some(outputs), Some(written)) = (&mut self.outputs, arm.output) else {
                return Err(error("`end` needs an output, in a `mealy` or a `moore` machine")
                    .with_help("to say where the input may end, list the states after `accept`"));
            };
            let earlier = moves.at_end.replace(outputs.read(written, None)?);
            return earlier.map_or(Ok(()), |_| Err(error("this state already has an `end` arm")));
        }
        let targets = self.targets(arm.targets, states).or_report(self.faults);
        let output = self.output(arm).or_report(self.faults).unwrap_or_default();
        let (list, triggers) = match (arm.pattern, &self.input.domain) {
            (Pattern::Empty, _) if self.table.is_nfa => (&mut moves.named, vec![Trigger::Empty]),
            (Pattern::Empty, _) => return Err(error("only an `nfa` can move without reading")),
            (Pattern::Symbols(written), _) => (&mut moves.named, self.triggers(written)?),
            (_, Domain::Bits(_)) => {
                return Err(error("`_` cannot match `bits`")
                    .with_help("write `-` for each bit that does not matter"));
            }
            _ => (&mut moves.rest, vec![Trigger::Empty]),
        };
        // An arm whose target is unknown still counts when overlaps are sought.
        for target in targets.unwrap_or(vec![None]) {
            let one = |trigger: &Trigger| Move {
                trigger: trigger.clone(),
                target,
                output: output.clone(),
                place: arm.place,
            };
            list.extend(triggers.iter().map(one));
        }
        Ok(())
    }

    fn targets(
        &self,
        mut written: Cursor<'a>,
        states: &mut StateNames<'a>,
    ) -> Parsed<Vec<Option<NfaStateId>>> {
        let mut targets = Vec::new();
        while targets.is_empty() || (self.table.is_nfa && written.eat("|")) {
            targets.push(if written.eat("_") { None } else { Some(states.target(&mut written)?) });
        }
        if written.is("|") {
            return Err(written.error("only an `nfa` can move to several states"));
        }
        written.expect_end().map(|()| targets)
    }

    fn output(&mut self, arm: Arm<'a>) -> Parsed<Output> {
        match (&mut self.outputs, arm.output, self.table.kind) {
            (Some(outputs), Some(written), Kind::Mealy) => {
                outputs.read(written, arm.binding.map(|name| (name, self.input)))
            }
            (Some(outputs), None, Kind::Mealy) if outputs.arity == Arity::One => {
                Err(no_output().at(arm.place.to(arm.targets.whole_place())))
            }
            (_, Some(written), Kind::Moore) => Err(written
                .error("a Moore machine's outputs belong to its states")
                .with_help("write `state / output { .. }`, or make this a `mealy` machine")),
            (_, Some(written), _) => Err(written.error("an acceptor has no output")),
            _ => Ok(Output::new()),
        }
    }

    fn triggers(&self, mut written: Cursor<'a>) -> Parsed<Vec<Trigger>> {
        if let Domain::Bits(width) = self.input.domain {
            let mut cubes = Vec::new();
            while cubes.is_empty() || written.eat("|") {
                cubes.push(Trigger::Cube(written.cube(width)?));
            }
            return written.expect_end().map(|()| cubes);
        }
        let set = written.whole(|cursor| self.input.set(cursor))?;
        if self.table.alphabet.is_none() {
            return Ok(vec![Trigger::Symbols(set)]);
        }
        let within = set.intersection(self.alphabet);
        // A `_` inside a tuple means whatever the alphabet has there.
        let is_loose =
            self.input.rust.is_some() && !within.is_empty() && written.spelling().contains('_');
        match set.difference(self.alphabet).first().filter(|_| !is_loose) {
            Some(symbol) => {
                let message =
                    format!("{} is not in the declared alphabet", self.input.domain.show(symbol));
                Err(Diagnostic::error(message).at(written.whole_place()))
            }
            None => Ok(vec![Trigger::Symbols(within)]),
        }
    }

    fn report_overlaps(&mut self, moves: &Moves) {
        for extra in moves.rest.iter().skip(1) {
            self.faults.push(Diagnostic::error("this state already has a `_` arm").at(extra.place));
        }
        if let Some(extra) =
            moves.named.get(MAX_CUBES).filter(|extra| matches!(extra.trigger, Trigger::Cube(_)))
        {
            return self.faults.push(
                Diagnostic::error(format!("a state may have {MAX_CUBES} bit patterns at most"))
                    .at(extra.place),
            );
        }
        let mut ranges = Vec::new();
        for (index, arm) in moves.named.iter().enumerate() {
            if let Trigger::Symbols(set) = &arm.trigger {
                ranges.extend(set.ranges().iter().map(|&(first, last)| (first, last, index)));
            }
        }
        sort(&mut ranges);
        let (mut longest, mut clashes) = (None, Vec::new());
        for (first, last, index) in ranges {
            if let Some((_, other)) = longest.filter(|&(end, _)| first <= end) {
                clashes.push((index.max(other), first));
            }
            longest = longest.max(Some((last, index)));
        }
        sort(&mut clashes);
        clashes.dedup_by_key(|clash| clash.0);
        for (index, symbol) in clashes {
            let message = format!(
                "this arm overlaps an earlier one: both read {}",
                self.input.domain.show(symbol)
            );
            let help = "arms have no order; `_` takes whatever the others leave";
            self.faults
                .push(Diagnostic::error(message).at(moves.named[index].place).with_help(help));
        }
    }

    /// A symbol goes by the state's own arm, else by a shared one, else by the state's `_`, else
    /// by the shared `_`. An `nfa` takes both its own arms and the shared ones.
    pub fn transitions(&self, state: NfaStateId, own: Moves, shared: &Moves) -> Vec<Transition> {
        let mut transitions = Vec::with_capacity(own.named.len() + own.rest.len());
        transitions.extend(own.named.into_iter().map(|arm| Transition {
            trigger: arm.trigger,
            target: arm.target.unwrap_or(state),
            output: arm.output,
        }));
        let rest = if own.rest.is_empty() { &shared.rest } else { &own.rest };
        for (arms, is_rest) in [(&shared.named, false), (rest, true)] {
            if arms.is_empty() {
                continue;
            }
            let unread = self.alphabet.difference(&symbols_read(&transitions));
            transitions.extend(arms.iter().filter_map(|arm| {
                let trigger = match &arm.trigger {
                    _ if is_rest => Trigger::Symbols(unread.clone()),
                    Trigger::Symbols(set) if !self.table.is_nfa => {
                        Trigger::Symbols(set.intersection(&unread))
                    }
                    other => other.clone(),
                };
                let is_void = matches!(&trigger, Trigger::Symbols(set) if set.is_empty());
                (!is_void).then(|| Transition {
                    trigger,
                    target: arm.target.unwrap_or(state),
                    output: arm.output.clone(),
                })
            }));
        }
        transitions
    }
}
