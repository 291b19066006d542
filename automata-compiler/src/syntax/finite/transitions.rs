//! From the arms of a state to its transitions.

use super::arm::{Arm, Pattern, arms};
use super::nesting::Nesting;
use super::outputs::{Outputs, Reading, no_output};
use super::patterns::{Alternatives, Patterns};
use super::table::Table;
use crate::support::diagnostic::{Diagnostic, Place};
use crate::support::ids::NfaStateId;
use crate::support::sort::sort;
use crate::syntax::spec::cursor::{Cursor, OrReport, Parsed};
use crate::theory::finite::statechart::StringArm;
use crate::theory::finite::{Arity, Domain, Kind, Output, Transition, Trigger, symbols_read};
use crate::theory::symbols::{Symbol, SymbolSet};

/// Cubes are compared in pairs.
const MAX_CUBES: usize = 4096;

/// An arm with one target. `None` stays in the state.
struct Move {
    trigger: Trigger,
    target: Option<NfaStateId>,
    output: Output,
    place: Place,
}

struct StringMove {
    text: Vec<Symbol>,
    target: Option<NfaStateId>,
    output: Output,
    place: Place,
}

/// The arms that one state declares.
#[derive(Default)]
pub struct Moves {
    named: Vec<Move>,
    strings: Vec<StringMove>,
    /// Their triggers are yet to be worked out.
    rest: Vec<Move>,
    pub at_end: Option<Output>,
}

impl Moves {
    /// About how many words a copy of these arms takes.
    pub fn weight(&self) -> usize {
        let arms = self.named.iter().chain(&self.rest).map(|arm| 1 + arm.output.len() / 4);
        let strings = self.strings.iter().map(|arm| arm.text.len() + arm.output.len() / 4);
        arms.chain(strings).sum::<usize>()
            + self.at_end.as_ref().map_or(0, |output| output.len() / 4)
    }
}

pub struct ArmReader<'a, 'b> {
    pub table: &'b Table<'a>,
    pub patterns: &'b Patterns<'a, 'b>,
    pub alphabet: &'b SymbolSet,
    pub outputs: Option<Outputs>,
    pub faults: &'b mut Vec<Diagnostic>,
}

impl<'a> ArmReader<'a, '_> {
    pub fn moves(
        &mut self,
        lists: impl Iterator<Item = Cursor<'a>>,
        states: &mut Nesting<'a, '_>,
    ) -> Moves {
        let mut moves = Moves::default();
        for arm in lists.flat_map(arms) {
            let added = arm.and_then(|arm| self.add(arm, states, &mut moves));
            added.or_report(self.faults);
        }
        if !self.table.is_nfa {
            self.report_overlaps(&moves);
            self.report_overlapping_strings(&moves);
        }
        moves
    }

    fn add(&mut self, arm: Arm<'a>, states: &mut Nesting<'a, '_>, moves: &mut Moves) -> Parsed<()> {
        let error = |message: &str| Diagnostic::error(message).at(arm.place);
        refuse_without_context(&arm)?;
        if let Pattern::End = arm.pattern {
            let (Some(outputs), Some(written)) = (&mut self.outputs, arm.output) else {
                return Err(error("`end` needs an output, in a `mealy` or a `moore` machine")
                    .with_help("to say where the input may end, list the states after `accept`"));
            };
            let earlier = moves.at_end.replace(outputs.read(written, None)?);
            return earlier.map_or(Ok(()), |_| Err(error("this state already has an `end` arm")));
        }
        // An arm whose target is unknown still counts when overlaps are sought.
        let targets =
            self.targets(arm.targets, states).or_report(self.faults).unwrap_or(vec![None]);
        let (list, triggers) = match (arm.pattern, &self.patterns.input.domain) {
            (Pattern::Empty, _) if self.table.is_nfa => (&mut moves.named, vec![Trigger::Empty]),
            (Pattern::Empty, _) => return Err(error("only an `nfa` can move without reading")),
            (Pattern::Symbols(written), &Domain::Bits(width)) => {
                (&mut moves.named, cubes(written, width)?)
            }
            (Pattern::Symbols(written), _) => {
                let Alternatives { symbols, strings, .. } = self.patterns.read(written, &arm)?;
                for text in &strings {
                    self.add_string(&arm, text, &targets, moves)?;
                }
                if symbols.is_empty() && !strings.is_empty() {
                    return Ok(());
                }
                (&mut moves.named, vec![Trigger::Symbols(symbols)])
            }
            (_, Domain::Bits(_)) => {
                return Err(error("`_` cannot match `bits`")
                    .with_help("write `-` for each bit that does not matter"));
            }
            _ => (&mut moves.rest, vec![Trigger::Empty]),
        };
        let output = self.output(&arm, None).or_report(self.faults).unwrap_or_default();
        for target in targets {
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

    fn add_string(
        &mut self,
        arm: &Arm<'a>,
        text: &[Symbol],
        targets: &[Option<NfaStateId>],
        moves: &mut Moves,
    ) -> Parsed<()> {
        let must_write = self.outputs.as_ref().is_some_and(|outputs| outputs.arity == Arity::One);
        if text.len() > 1 && must_write && self.table.kind == Kind::Mealy {
            let error =
                Diagnostic::error("the steps before the last of this string have no output");
            return Err(error.at(arm.place).with_help("make the output type `Option<T>` or `[T]`"));
        }
        let output = self.output(arm, Some(text))?;
        for &target in targets {
            moves.strings.push(StringMove {
                text: text.to_vec(),
                target,
                output: output.clone(),
                place: arm.place,
            });
        }
        Ok(())
    }

    fn targets(
        &self,
        mut written: Cursor<'a>,
        states: &mut Nesting<'a, '_>,
    ) -> Parsed<Vec<Option<NfaStateId>>> {
        let mut targets = Vec::new();
        while targets.is_empty() || (self.table.is_nfa && written.eat("|")) {
            let target =
                if written.eat("_") { None } else { Some(states.names.target(&mut written)?) };
            targets.push(target.and_then(|target| states.first_leaf(target)));
        }
        if written.is("|") {
            return Err(written.error("only an `nfa` can move to several states"));
        }
        written.expect_end().map(|()| targets)
    }

    fn output(&mut self, arm: &Arm<'a>, text: Option<&[Symbol]>) -> Parsed<Output> {
        match (&mut self.outputs, arm.output, self.table.kind) {
            (Some(outputs), Some(written), Kind::Mealy) => {
                outputs.read(written, Some(Reading { arm, input: self.patterns.input, text }))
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
                self.patterns.input.domain.show(symbol)
            );
            let help = "arms have no order; `_` takes whatever the others leave";
            self.faults
                .push(Diagnostic::error(message).at(moves.named[index].place).with_help(help));
        }
    }

    /// A string overlaps the arms that read its first symbol, and the strings that it begins.
    fn report_overlapping_strings(&mut self, moves: &Moves) {
        if moves.strings.is_empty() {
            return;
        }
        let named = moves.named.iter().filter_map(|arm| match &arm.trigger {
            Trigger::Symbols(set) => Some(set.ranges()),
            _ => None,
        });
        let named = SymbolSet::from_ranges(named.flatten().copied());
        let mut strings: Vec<_> =
            moves.strings.iter().map(|arm| (&arm.text[..], arm.place)).collect();
        sort(&mut strings);
        for (index, &(text, place)) in strings.iter().enumerate() {
            let shorter = strings[..index].last().filter(|(other, _)| text.starts_with(other));
            let common = match shorter {
                Some((other, _)) => other,
                None if named.contains(text[0]) => &text[..1],
                None => continue,
            };
            let common = self.patterns.input.domain.show_word(common);
            let error =
                Diagnostic::error(format!("this string overlaps another arm: both read {common}"));
            let help =
                "`_` takes whatever the others leave, even the start of a string that breaks off";
            self.faults
                .push(error.at(shorter.map_or(place, |other| place.max(other.1))).with_help(help));
        }
    }

    /// A symbol goes by the arms of the innermost of `levels` that has one for it, except that
    /// shared arms come before a `_`. An `nfa` takes all the arms but `_`.
    pub fn transitions(
        &self,
        state: NfaStateId,
        levels: &[&Moves],
        shared: &Moves,
    ) -> (Vec<Transition>, Vec<StringArm>) {
        let is_nfa = self.table.is_nfa;
        let last = levels.iter().position(|level| !level.rest.is_empty());
        let rest = last.map_or(&shared.rest, |last| &levels[last].rest);
        let levels = last.filter(|_| !is_nfa).map_or(levels, |last| &levels[..=last]);
        let mut transitions: Vec<Transition> =
            Vec::with_capacity(levels[0].named.len() + rest.len());
        let mut strings = Vec::new();
        let transition = |arm: &Move, trigger: Trigger| {
            let is_void = matches!(&trigger, Trigger::Symbols(set) if set.is_empty());
            let target = arm.target.unwrap_or(state);
            (!is_void).then(|| Transition { trigger, target, output: arm.output.clone() })
        };
        for level in levels.iter().chain([&shared]) {
            let yields = !is_nfa && (!level.named.is_empty() || !level.strings.is_empty());
            let read = if yields { symbols_read(&transitions) } else { SymbolSet::default() };
            for arm in level.strings.iter().filter(|arm| !read.contains(arm.text[0])) {
                let target = arm.target.unwrap_or(state);
                strings.push(StringArm {
                    text: arm.text.clone(),
                    target,
                    output: arm.output.clone(),
                });
            }
            transitions.extend(level.named.iter().filter_map(|arm| match &arm.trigger {
                Trigger::Symbols(set) if !read.is_empty() => {
                    transition(arm, Trigger::Symbols(set.difference(&read)))
                }
                other => transition(arm, other.clone()),
            }));
        }
        if !rest.is_empty() {
            let mut unread = self.alphabet.difference(&symbols_read(&transitions));
            if is_nfa {
                let first = strings.iter().map(|arm| (arm.text[0], arm.text[0]));
                unread = unread.difference(&SymbolSet::from_ranges(first));
            }
            transitions.extend(
                rest.iter().filter_map(|arm| transition(arm, Trigger::Symbols(unread.clone()))),
            );
        }
        (transitions, strings)
    }
}

fn cubes(mut written: Cursor<'_>, width: u32) -> Parsed<Vec<Trigger>> {
    let mut cubes = Vec::new();
    while cubes.is_empty() || written.eat("|") {
        cubes.push(Trigger::Cube(written.cube(width)?));
    }
    written.expect_end().map(|()| cubes)
}

fn refuse_without_context(arm: &Arm<'_>) -> Parsed<()> {
    let (what, place) = match (arm.pattern, arm.guard, arm.repeat) {
        (Pattern::Enter | Pattern::Exit, ..) => ("entry and exit actions", arm.place),
        (_, Some(guard), _) => ("guards", guard.whole_place()),
        (.., Some(plus)) => ("runs", plus),
        _ => return Ok(()),
    };
    let error = Diagnostic::error(format!("only a machine with a context has {what}"));
    Err(error.at(place).with_help("declare it as `mealy Name(Input) with Context`"))
}
