//! A machine whose labels are still text. What they mean is settled once all have been seen.

use std::borrow::Cow;

use super::conflict::nondeterminism;
use super::hints::{Hints, Symbols};
use super::label::Label;
use crate::support::diagnostic::{Diagnostic, Place};
use crate::support::hash::{FastMap, Numbering};
use crate::support::ids::{NfaStateId, id_type};
use crate::syntax::names::Names;
use crate::theory::finite::{
    Arity, Cube, Domain, FiniteMachine, Kind, Output, Piece, Transition, Trigger,
};
use crate::theory::symbols::{Symbol, SymbolSet};

const MAX_STATES: usize = 2_000_000;
const MAX_TRANSITIONS: usize = 4_000_000;
const MAX_RANGES: usize = 1_000_000;
const MAX_WARNINGS: usize = 20;

id_type! {
    /// A distinct label of a [`Draft`].
    LabelId
}
id_type! {
    /// A distinct output of a [`Draft`].
    OutputId
}

/// A finite machine that was read from a file.
#[derive(Clone, Debug)]
pub struct Finite {
    pub machine: FiniteMachine,
    /// How many of its last states stand inside labels that read several characters.
    #[cfg_attr(not(feature = "convert"), allow(dead_code, reason = "only the workbench counts"))]
    pub inner_states: usize,
    /// The regex that the file holds, if that is what it holds.
    pub pattern: Option<String>,
}

#[derive(Clone, Copy)]
pub struct Move {
    pub from: NfaStateId,
    pub to: NfaStateId,
    pub label: LabelId,
    pub output: OutputId,
    pub place: Place,
}

pub struct DraftState {
    pub name: String,
    pub accepts: bool,
    pub output: OutputId,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Outputs {
    /// Each output is one named symbol.
    Names,
    /// Each output is a string of characters.
    Text,
}

pub struct Draft {
    pub kind: Kind,
    pub hints: Hints,
    pub output_style: Outputs,
    pub states: Vec<DraftState>,
    pub starts: Vec<NfaStateId>,
    moves: Vec<Move>,
    labels: Distinct<Label>,
    /// How many ranges the distinct classes among the labels have.
    ranges: usize,
    outputs: Distinct<String>,
    warnings: Vec<Diagnostic>,
}

/// Values with the place where each first stood.
struct Distinct<T> {
    values: Numbering<T>,
    places: Vec<Place>,
}

impl<T: Clone + Eq + std::hash::Hash> Distinct<T> {
    fn new() -> Self {
        Self { values: Numbering::default(), places: Vec::new() }
    }

    fn number(&mut self, value: &T, place: Place) -> u32 {
        let number = self.values.number(value);
        self.places.resize(self.values.values().len(), place);
        number
    }

    fn iter(&self) -> impl Iterator<Item = (&T, Place)> + Clone {
        self.values.values().iter().zip(self.places.iter().copied())
    }
}

impl Draft {
    pub const NO_OUTPUT: OutputId = OutputId(0);

    pub fn new(kind: Kind, hints: Hints) -> Self {
        let mut outputs = Distinct::new();
        outputs.number(&String::new(), Place::default());
        Self {
            kind,
            hints,
            output_style: Outputs::Names,
            states: Vec::new(),
            starts: Vec::new(),
            moves: Vec::new(),
            labels: Distinct::new(),
            ranges: 0,
            outputs,
            warnings: Vec::new(),
        }
    }

    pub fn add_state(&mut self, name: impl Into<String>) -> Result<NfaStateId, Diagnostic> {
        check_states(self.states.len())?;
        self.states.push(DraftState { name: name.into(), accepts: false, output: Self::NO_OUTPUT });
        Ok(NfaStateId::new(self.states.len() - 1))
    }

    /// The state that `names` has under `key`, which is added with this `name` if there is none.
    pub fn state<'a>(
        &mut self,
        names: &mut Names<'a>,
        key: Cow<'a, str>,
        name: &str,
    ) -> Result<NfaStateId, Diagnostic> {
        let new = NfaStateId::new(self.states.len());
        match names.get_or_insert(key, new) {
            state if state == new => self.add_state(name),
            known => Ok(known),
        }
    }

    pub fn add_move(&mut self, transition: Move) -> Result<(), Diagnostic> {
        check_transitions(self.moves.len())?;
        check_limit(self.ranges, MAX_RANGES, "ranges of characters in its classes")?;
        self.moves.push(transition);
        Ok(())
    }

    /// Adds a label to the alphabet, whether or not a move reads it.
    pub fn label(&mut self, label: &Label, place: Place) -> LabelId {
        let known = self.labels.places.len();
        let id = LabelId(self.labels.number(label, place));
        if let (Label::Class(set, _), true) = (label, id.index() == known) {
            self.ranges += set.ranges().len();
        }
        id
    }

    pub fn output(&mut self, text: impl Into<String>, place: Place) -> OutputId {
        OutputId(self.outputs.number(&text.into(), place))
    }

    /// Keeps the first few distinct warnings.
    pub fn warn(&mut self, warning: Diagnostic) {
        let is_new = |known: &Diagnostic| known.message != warning.message;
        if self.warnings.len() < MAX_WARNINGS && self.warnings.iter().all(is_new) {
            self.warnings.push(warning);
        }
    }

    pub fn take_warnings(&mut self) -> Vec<Diagnostic> {
        std::mem::take(&mut self.warnings)
    }

    pub fn has_accepting(&self) -> bool {
        self.states.iter().any(|state| state.accepts)
    }

    /// Makes `state` the start if none is marked, and says so.
    pub fn guess_start(&mut self, state: NfaStateId, place: Place, help: &str) {
        if self.starts.is_empty() {
            self.starts.push(state);
            let name = &self.states[state.index()].name;
            let message = format!("no start state is marked, so `{name}` is guessed");
            self.warnings.push(Diagnostic::warning(message).at(place).with_help(help));
        }
    }

    /// Warns of an acceptor that accepts nothing for want of a mark.
    pub fn expect_accepting(&mut self, place: Place, help: &str) {
        if self.kind == Kind::Acceptor && !self.has_accepting() {
            let warning = Diagnostic::warning("no state is marked as accepting");
            self.warnings.push(warning.at(place).with_help(help));
        }
    }

    /// Warns of a transducer whose marks of acceptance are dropped.
    pub fn doubt_accepting(&mut self, place: Place) {
        if self.kind != Kind::Acceptor && self.has_accepting() && !self.hints.ends {
            let message = "the machine has outputs, so its accepting marks mean nothing";
            self.warnings.push(Diagnostic::warning(message).at(place));
        }
    }

    /// Warns of two symbols that differ only in case, which in a list is most likely a slip.
    pub fn doubt_case(&mut self) {
        let mut seen: FastMap<String, &str> = FastMap::default();
        let warning = self.labels.iter().find_map(|(label, place)| {
            let Label::Symbol(text) = label else { return None };
            let other = *seen.get_or_insert(text.to_lowercase(), text);
            let message =
                format!("`{text}` and `{other}` differ only in case, but are two symbols");
            (other != text).then(|| Diagnostic::warning(message).at(place))
        });
        self.warnings.extend(warning.or_else(|| self.doubt_dead_end()));
    }

    /// For a state with no transition, whose name is another's but for case or a full stop.
    fn doubt_dead_end(&self) -> Option<Diagnostic> {
        let mut is_left = vec![false; self.states.len()];
        self.moves.iter().for_each(|step| is_left[step.from.index()] = true);
        let name = |state: NfaStateId| &self.states[state.index()].name;
        let key = |state: NfaStateId| name(state).trim_end_matches('.').to_lowercase();
        let ends = self.moves.iter().filter(|step| !is_left[step.to.index()]);
        let ends: FastMap<String, &Move> = ends.map(|step| (key(step.to), step)).collect();
        let mut sources =
            NfaStateId::all(self.states.len()).filter(|s| !ends.is_empty() && is_left[s.index()]);
        sources.find_map(|source| {
            let step = ends.get(&key(source))?;
            let message = format!(
                "`{}` and `{}` look alike, but are two states",
                name(step.to),
                name(source)
            );
            Some(Diagnostic::warning(message).at(step.place))
        })
    }

    /// Among names, a class is a name too.
    fn doubt_classes(&mut self) {
        let name = self.labels.iter().find_map(|(label, _)| name_of(label));
        let class = self.labels.iter().find(|(label, _)| matches!(label, Label::Class(..)));
        if let (Some(name), Some((Label::Class(_, text), place))) = (name, class) {
            let message = format!("`{text}` is read as one named symbol, since `{name}` is a name");
            let help = format!("list its symbols, or write `'{text}'` if it is a name");
            self.warnings.push(Diagnostic::warning(message).at(place).with_help(help));
        }
    }

    pub fn finish(mut self, warnings: &mut Vec<Diagnostic>) -> Result<Finite, Diagnostic> {
        let (input, alphabet, triggers) = self.inputs()?;
        let (output, arity, outputs) = self.outputs()?;
        if matches!(input, Domain::Named(_)) && self.hints.symbols.is_none() {
            self.doubt_classes();
        }
        let mut machine = FiniteMachine::transducer(self.kind, input, output, arity);
        (machine.alphabet, machine.starts) = (alphabet, self.starts);
        let mut degrees = vec![0; self.states.len()];
        self.moves.iter().for_each(|transition| degrees[transition.from.index()] += 1);
        machine.states.reserve_exact(degrees.len());
        for (draft, &degree) in self.states.into_iter().zip(&degrees) {
            let id = machine.add_state(draft.name);
            let state = machine.state_mut(id);
            state.accepts = draft.accepts || (state.accepts && !self.hints.ends);
            state.output = outputs[draft.output.index()].clone();
            state.transitions.reserve_exact(degree);
        }
        let mut inner = FastMap::default();
        let mut size = 0;
        for &Move { mut from, to, label, output, .. } in &self.moves {
            if let Label::Word(word) = &self.labels.values.values()[label.index()] {
                from = read_all_but_last(&mut machine, &mut inner, from, word)?;
            }
            let (trigger, output) = (&triggers[label.index()], &outputs[output.index()]);
            size += output.len() / 8 + weight(trigger);
            check_transitions(size)?;
            let transition =
                Transition { trigger: trigger.clone(), target: to, output: output.clone() };
            machine.state_mut(from).transitions.push(transition);
        }
        warnings.append(&mut self.warnings);
        // The moves no longer match the transitions once a word has been split.
        let moves = self.moves.iter().filter(|_| inner.is_empty());
        let labels = self.labels.values.values();
        let sources = moves.map(|step| (step.from, &labels[step.label.index()], step.place));
        warnings.extend(nondeterminism(&machine, sources));
        Ok(Finite { machine, inner_states: inner.len(), pattern: None })
    }

    /// The input domain, the alphabet, and the trigger of each label (of a word's last character).
    fn inputs(&self) -> Result<(Domain, Option<SymbolSet>, Vec<Trigger>), Diagnostic> {
        let labels = self.labels.iter();
        let guessed = labels.clone().find_map(|(label, _)| name_of(label)).map(|_| Symbols::Names);
        match self.hints.symbols.or(guessed) {
            Some(Symbols::Bits) => {
                let texts = labels.map(|(label, place)| (label.text().unwrap_or("ε"), place));
                let (width, cubes) = cubes(texts, 32)?;
                Ok((Domain::Bits(width), None, cubes.into_iter().map(Trigger::Cube).collect()))
            }
            Some(Symbols::Names) => {
                let mut names = Numbering::default();
                let mut symbol = |name: &str| SymbolSet::single(names.number(&name.to_owned()));
                let triggers = labels.map(|(label, _)| label.text().map(&mut symbol));
                let triggers = triggers.map(|set| set.map_or(Trigger::Empty, Trigger::Symbols));
                let triggers = triggers.collect();
                Ok((Domain::Named(names.into_values()), None, triggers))
            }
            symbols => {
                let domain = if symbols.is_some() { Domain::Byte } else { Domain::Char };
                let (alphabet, triggers) = characters(labels, &domain)?;
                Ok((domain, Some(alphabet), triggers))
            }
        }
    }

    fn outputs(&self) -> Result<(Domain, Arity, Vec<Output>), Diagnostic> {
        let on_states = self.states.iter().map(|state| state.output);
        let is_ever_silent = match self.kind {
            Kind::Moore => on_states.into_iter().any(|output| output == Self::NO_OUTPUT),
            _ => self.moves.iter().any(|transition| transition.output == Self::NO_OUTPUT),
        };
        let arity = if is_ever_silent { Arity::AtMostOne } else { Arity::One };
        let named = self.outputs.iter().skip(1).map(|(text, place)| (text.as_str(), place));
        let numbered = (0..named.clone().count()).map(|n| vec![Piece::Symbol(n as Symbol)]);
        let numbered = [Output::new()].into_iter().chain(numbered).collect();
        Ok(if self.hints.symbols == Some(Symbols::Bits) && self.kind != Kind::Acceptor {
            let (width, values) = cubes(named, 128)?;
            (Domain::Cubes { width, values }, arity, numbered)
        } else if self.output_style == Outputs::Text {
            let spelled = |text: &String| text.chars().map(|c| Piece::Symbol(c.into())).collect();
            (Domain::Char, Arity::Any, self.outputs.iter().map(|(text, _)| spelled(text)).collect())
        } else {
            (Domain::Named(named.map(|(text, _)| text.to_owned()).collect()), arity, numbered)
        })
    }
}

pub fn check_states(count: usize) -> Result<(), Diagnostic> {
    check_limit(count, MAX_STATES, "states")
}

pub fn check_transitions(count: usize) -> Result<(), Diagnostic> {
    check_limit(count, MAX_TRANSITIONS, "transitions")
}

fn check_limit(count: usize, limit: usize, what: &str) -> Result<(), Diagnostic> {
    if count < limit {
        return Ok(());
    }
    Err(Diagnostic::error(format!("the machine has more than the limit of {limit} {what}")))
}

/// How many plain transitions take as much memory.
fn weight(trigger: &Trigger) -> usize {
    match trigger {
        Trigger::Symbols(set) => 1 + set.ranges().len() / 8,
        _ => 1,
    }
}

fn name_of(label: &Label) -> Option<&str> {
    label.text().filter(|text| matches!(label, Label::Symbol(_)) && text.chars().count() != 1)
}

fn characters<'a>(
    labels: impl Iterator<Item = (&'a Label, Place)>,
    domain: &Domain,
) -> Result<(SymbolSet, Vec<Trigger>), Diagnostic> {
    let (mut alphabet, mut triggers) = (Vec::new(), Vec::new());
    for (label, place) in labels {
        let set = match label {
            Label::Empty => None,
            Label::Class(set, _) => Some(set.clone()),
            Label::Symbol(text) | Label::Word(text) => {
                alphabet.extend(text.chars().map(|c| (c.into(), c.into())));
                text.chars().next_back().map(|last| SymbolSet::single(last.into()))
            }
        };
        alphabet.extend(set.iter().flat_map(SymbolSet::ranges));
        if *domain == Domain::Byte {
            if alphabet.iter().any(|&(_, last)| last > 0xFF) {
                return Err(Diagnostic::error("this label is not a byte").at(place));
            }
            alphabet = SymbolSet::from_ranges(alphabet).ranges().to_vec();
        }
        triggers.push(set.map_or(Trigger::Empty, Trigger::Symbols));
    }
    Ok((SymbolSet::from_ranges(alphabet), triggers))
}

/// Words that begin alike share their inner states, so that they add no nondeterminism.
fn read_all_but_last(
    machine: &mut FiniteMachine,
    inner: &mut FastMap<(NfaStateId, char), NfaStateId>,
    source: NfaStateId,
    word: &str,
) -> Result<NfaStateId, Diagnostic> {
    const NAME_LENGTH: usize = 24;
    let short = |text: &str| text.chars().take(NAME_LENGTH).collect::<String>();
    let mut from = source;
    for ((_, character), (end, _)) in word.char_indices().zip(word.char_indices().skip(1)) {
        check_states(machine.states.len())?;
        from = *inner.get_or_insert_with((from, character), |_| {
            let name = format!("{}·{}", short(&machine.state(source).name), short(&word[..end]));
            let target = machine.add_state(name);
            machine.state_mut(target).accepts = false;
            let trigger = Trigger::Symbols(SymbolSet::single(character.into()));
            let transition = Transition { trigger, target, output: Output::new() };
            machine.state_mut(from).transitions.push(transition);
            target
        });
    }
    Ok(from)
}

/// Patterns such as `01-`, all of one width.
fn cubes<'a>(
    texts: impl Iterator<Item = (&'a str, Place)>,
    max_width: usize,
) -> Result<(u32, Vec<Cube>), Diagnostic> {
    let (mut width, mut cubes) = (None, Vec::new());
    for (text, place) in texts {
        let error = |cause: String| Err(Diagnostic::error(format!("`{text}` {cause}")).at(place));
        let expected = *width.get_or_insert(text.len());
        if text.is_empty() || !text.bytes().all(|byte| matches!(byte, b'0' | b'1' | b'-')) {
            return error("is not a pattern of `0`, `1` and `-`".into());
        } else if text.len() != expected {
            return error(format!("has {} bits, but the first has {expected}", text.len()));
        } else if text.len() > max_width {
            return error(format!("has more than the limit of {max_width} bits"));
        }
        let ones = |is_one: fn(u8) -> bool| {
            text.bytes().fold(0, |bits: u128, byte| bits << 1 | u128::from(is_one(byte)))
        };
        cubes.push(Cube { mask: ones(|byte| byte != b'-'), bits: ones(|byte| byte == b'1') });
    }
    Ok((width.unwrap_or(1) as u32, cubes))
}
