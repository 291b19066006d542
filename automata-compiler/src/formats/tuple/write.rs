//! Tuples and transition functions that read back as the same machine.

use super::read::HINT_PREFIX;
use crate::formats::shared::declarations::entry::{role_of_letter, role_of_words};
use crate::formats::shared::exact::{self, distinct_names, quoted_unless};
use crate::formats::shared::hints::Hints;
use crate::formats::shared::label;
use crate::formats::shared::listing::Listing;
use crate::formats::shared::sketch::effect::{self, SAME};
use crate::formats::textbook::grammar::read::LONGEST_LEFT_SIDE;
use crate::formats::textbook::grammar::write as rules;
use crate::support::diagnostic::Diagnostic;
use crate::support::hash::Numbering;
use crate::theory::finite::notation::character;
use crate::theory::finite::{Domain, FiniteMachine, Kind, Trigger};
use crate::theory::grammar::Part;
use crate::theory::pushdown::{Acceptance, Pushdown, StackId};
use crate::theory::symbols::{Symbol, SymbolSet};
use crate::theory::turing::{Action, Extent, Turing};

type Written = Result<String, Diagnostic>;

/// The equations of a function, in the order of their first values.
#[derive(Default)]
struct Equations {
    arguments: Numbering<String>,
    values: Vec<Vec<String>>,
}

impl Equations {
    fn add(&mut self, arguments: String, value: String) {
        let index = self.arguments.number(&arguments) as usize;
        self.values.resize(self.arguments.values().len(), Vec::new());
        self.values[index].push(value);
    }

    /// `are_sets` puts even one value in braces.
    fn lines(mut self, name: &str, are_sets: bool) -> Vec<String> {
        self.values.iter_mut().for_each(Vec::dedup);
        let line = |(arguments, values): (&String, &Vec<String>)| match &values[..] {
            [only] if !are_sets => format!("{name}({arguments}) = {only}"),
            _ => format!("{name}({arguments}) = {}", set(values)),
        };
        let lines: Vec<String> =
            self.arguments.values().iter().zip(&self.values).map(line).collect();
        if lines.is_empty() && name == "δ" { vec!["δ = {}".to_owned()] } else { lines }
    }
}

fn set<T: AsRef<str>>(members: impl IntoIterator<Item = T>) -> String {
    let members: Vec<String> =
        members.into_iter().map(|member| member.as_ref().to_owned()).collect();
    format!("{{{}}}", members.join(", "))
}

fn text(lines: impl IntoIterator<Item = String>) -> String {
    lines.into_iter().map(|line| line + "\n").collect()
}

fn is_plain(text: &str) -> bool {
    let is_word = text.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    let is_sign = text.parse().is_ok_and(|sign: char| "□⊔␣$#+*!?@".contains(sign));
    let is_reserved = ["undefined", "none", "and", "where", "with", SAME].contains(&text)
        || effect::is_blank_word(text);
    (is_word || is_sign) && !is_reserved
}

/// A bare name could be taken for a part of the tuple, or for a pair of a state and a move.
fn state_names(names: impl Iterator<Item = String>) -> Vec<String> {
    let is_free =
        |name: &str| role_of_letter(name).is_none() && role_of_words(name).is_none() && name != "M";
    let spelled = |name: String| {
        quoted_unless(&name, |name| {
            is_plain(name) && (is_free(name) || ["q0", "s0"].contains(&name))
        })
    };
    distinct_names(names).into_iter().map(spelled).collect()
}

fn symbols(set: &SymbolSet, domain: &Domain) -> Vec<String> {
    exact::labels(&Trigger::Symbols(set.clone()), domain, is_plain)
}

fn symbol(symbol: Symbol) -> String {
    quoted_unless(&character(symbol).to_string(), is_plain)
}

fn chosen(names: &[String], is_chosen: impl Fn(usize) -> bool) -> String {
    set((0..names.len()).filter(|&index| is_chosen(index)).map(|index| &names[index]))
}

pub fn finite(machine: &FiniteMachine) -> Written {
    let machine = &*exact::flattened(machine, "a tuple")?;
    let names = state_names(machine.states.iter().map(|state| state.name.clone()));
    let is_function = machine.conflict().is_none();
    let output = |pieces| exact::output_label(pieces, machine, is_plain);
    let (mut moves, mut writes, mut outputs) =
        (Equations::default(), Equations::default(), Numbering::default());
    for (state, name) in machine.states.iter().zip(&names) {
        if machine.kind == Kind::Moore {
            outputs.number(&output(&state.output));
            writes.add(name.clone(), output(&state.output));
        }
        for transition in &state.transitions {
            let (target, written) = (&names[transition.target.index()], output(&transition.output));
            for read in exact::labels(&transition.trigger, &machine.input, is_plain) {
                let arguments = format!("{name}, {read}");
                if machine.kind == Kind::Mealy {
                    outputs.number(&written);
                }
                match (machine.kind, is_function) {
                    (Kind::Mealy, false) => moves.add(arguments, format!("({target}, {written})")),
                    (Kind::Mealy, true) => {
                        writes.add(arguments.clone(), written.clone());
                        moves.add(arguments, target.clone());
                    }
                    _ => moves.add(arguments, target.clone()),
                }
            }
        }
    }
    let is_bare_mealy = machine.kind == Kind::Mealy && moves.values.is_empty();
    let hints = Hints { kind: is_bare_mealy.then_some(Kind::Mealy), ..exact::hints(machine) };
    let start = match machine.starts[..] {
        [only] => names[only.index()].clone(),
        _ => set(machine.starts.iter().map(|start| &names[start.index()])),
    };
    let (is_acceptor, has_ends) =
        (machine.kind == Kind::Acceptor, machine.kind == Kind::Acceptor || hints.ends);
    let parts = [
        "Q, Σ",
        if is_acceptor { ", δ" } else { ", O, δ, λ" },
        ", ",
        &start,
        if has_ends { ", F" } else { "" },
    ];
    let is_listed = machine.alphabet.is_some() || matches!(machine.input, Domain::Named(_));
    let alphabet = if is_listed { machine.universe() } else { machine.symbols_read() };
    let head = [
        (hints != Hints::default()).then(|| format!("{HINT_PREFIX} {hints}")),
        Some(format!("M = ({})", parts.concat())),
        Some(format!("Q = {}", set(&names))),
        (!matches!(machine.input, Domain::Bits(_)))
            .then(|| format!("Σ = {}", set(symbols(&alphabet, &machine.input)))),
        (!is_acceptor).then(|| {
            format!(
                "O = {}",
                set(outputs.values().iter().filter(|output| !label::is_epsilon(output)))
            )
        }),
        has_ends.then(|| format!("F = {}", chosen(&names, |state| machine.states[state].accepts))),
    ];
    Ok(text(
        head.into_iter()
            .flatten()
            .chain(moves.lines("δ", !is_function))
            .chain(writes.lines("λ", false)),
    ))
}

pub fn pushdown(machine: &Pushdown) -> Written {
    if machine.domain != Domain::Char {
        return Err(Diagnostic::error("a tuple reads characters, not bytes")
            .with_help("write it in the spec language"));
    }
    let names = state_names(machine.states.iter().map(|state| state.name.clone()));
    let is_short = |name: &str| is_plain(name) && name.len() < 16;
    let stack_names = distinct_names(machine.stack_names.iter().cloned());
    let stack_names: Vec<String> =
        stack_names.iter().map(|name| quoted_unless(name, is_short)).collect();
    // Letters that stand together could spell a word for ε, so only capitals, digits and signs do.
    let is_letter = |name: &String| {
        name.chars().count() == 1 && !name.contains(char::is_lowercase) && !"*EL".contains(&**name)
    };
    let gap = if stack_names.iter().all(is_letter) { "" } else { " " };
    let string = |symbols: &[StackId]| match symbols {
        [] => "ε".to_owned(),
        _ => {
            symbols.iter().map(|symbol| &*stack_names[symbol.index()]).collect::<Vec<_>>().join(gap)
        }
    };
    let mut moves = Equations::default();
    for step in &machine.moves {
        let reads = match &step.read[..] {
            [] => vec!["ε".to_owned()],
            [only] => symbols(only, &Domain::Char),
            text => vec![quoted_unless(
                &text.iter().filter_map(SymbolSet::first).map(character).collect::<String>(),
                |_| false,
            )],
        };
        for read in reads {
            let arguments = format!("{}, {read}, {}", names[step.from.index()], string(&step.pop));
            moves.add(arguments, format!("({}, {})", names[step.to.index()], string(&step.push)));
        }
    }
    let read = SymbolSet::from_ranges(
        machine.moves.iter().flat_map(|step| &step.read).flat_map(SymbolSet::ranges).copied(),
    );
    let by_state = machine.acceptance == Acceptance::FinalState;
    let has_final = machine.states.iter().any(|state| state.is_final);
    let bottom: Vec<&str> =
        machine.initial_stack.iter().map(|symbol| &*stack_names[symbol.index()]).collect();
    let head = [
        Some(format!("M = (Q, Σ, Γ, δ, {}, Z0, F)", names[machine.start.index()])),
        Some(format!("Q = {}", set(&names))),
        Some(format!("Σ = {}", set(symbols(&read, &Domain::Char)))),
        Some(format!("Γ = {}", set(&stack_names))),
        Some(format!("Z0 = {}", if bottom.is_empty() { "ε".to_owned() } else { bottom.join(" ") })),
        Some(format!("F = {}", chosen(&names, |state| by_state && machine.states[state].is_final))),
        (!by_state || !has_final).then(|| {
            format!("accept by: {}", if by_state { "final state" } else { "empty stack" })
        }),
        machine.moves.is_empty().then(|| "kind: pda".to_owned()),
    ];
    Ok(text(head.into_iter().flatten().chain(moves.lines("δ", true))))
}

pub fn turing(machine: &Turing) -> String {
    let names = state_names(machine.states.iter().map(|state| state.name.clone()));
    let mut moves = Equations::default();
    for transition in &machine.transitions {
        let (from, to) = (&names[transition.from.index()], &names[transition.to.index()]);
        let shifts: Vec<String> =
            transition.actions.iter().map(|action| action.shift.letter().to_string()).collect();
        let mut add = |pairs: &[(String, String)]| {
            let (reads, writes): (Vec<&str>, Vec<&str>) =
                pairs.iter().map(|(read, write)| (&**read, &**write)).unzip();
            moves.add(
                format!("{from}, {}", reads.join(", ")),
                format!("({to}, {}, {})", writes.join(", "), shifts.join(", ")),
            );
        };
        match &transition.actions[..] {
            [only] => each_read(only).into_iter().for_each(|pair| add(&[pair])),
            several => add(&several.iter().map(one_read).collect::<Vec<_>>()),
        }
    }
    let tape = machine.named_symbols().union(&machine.inputs.clone().unwrap_or_default());
    let head = [
        Some(format!("M = (Q, Σ, Γ, δ, {}, B, F)", names[machine.start.index()])),
        Some(format!("Q = {}", set(&names))),
        machine
            .inputs
            .as_ref()
            .map(|inputs| format!("Σ = {}", set(symbols(inputs, &Domain::Char)))),
        Some(format!("Γ = {}", set(symbols(&tape, &Domain::Char)))),
        Some(format!("B = {}", symbol(machine.blank))),
        Some(format!("F = {}", chosen(&names, |state| machine.states[state].accepts))),
        (machine.extent == Extent::LinearBounded).then(|| "bounded: yes".to_owned()),
        machine.transitions.is_empty().then(|| "kind: turing".to_owned()),
    ];
    text(head.into_iter().flatten().chain(moves.lines("δ", false)))
}

/// Each symbol or class that an action reads, with what it writes there.
fn each_read(action: &Action) -> Vec<(String, String)> {
    let pair = |read: String| {
        let kept = if read.starts_with('[') { SAME.to_owned() } else { read.clone() };
        (read, action.write.map_or(kept, symbol))
    };
    symbols(&action.read, &Domain::Char).into_iter().map(pair).collect()
}

/// On several tapes, the choices of each would multiply.
fn one_read(action: &Action) -> (String, String) {
    match &each_read(action)[..] {
        [only] => only.clone(),
        several => {
            let reads: Vec<&str> = several.iter().map(|(read, _)| &**read).collect();
            (reads.join("|"), action.write.map_or(SAME.to_owned(), symbol))
        }
    }
}

pub fn grammar(listing: &Listing<'_>) -> Written {
    let (written, spell) = (rules::write(listing)?, rules::spelling(listing));
    if listing.groups.iter().any(|(left, _)| {
        left.iter().map(|part| spell(part).len() + 1).sum::<usize>() >= LONGEST_LEFT_SIDE
    }) {
        let error = Diagnostic::error("a tuple cannot hold a rule with so long a left side");
        return Err(error.with_help("write it in the spec language"));
    }
    let mut parts = Numbering::default();
    for (left, rights) in &listing.groups {
        left.iter().chain(rights.iter().copied().flatten()).for_each(|part| _ = parts.number(part));
    }
    let (variables, terminals): (Vec<&Part>, Vec<&Part>) =
        parts.values().iter().partition(|part| part.variable().is_some());
    let start = spell(&Part::Variable(listing.grammar.start));
    let [variables, terminals] =
        [variables, terminals].map(|parts| set(parts.into_iter().map(&spell)));
    let (tuple, own_line) = match ["V", "T", "P"].contains(&&*start) {
        true => ("S".to_owned(), format!("S = {start}\n")),
        false => (start, String::new()),
    };
    Ok(format!("G = (V, T, P, {tuple})\nV = {variables}\nT = {terminals}\n{own_line}P:\n{written}"))
}
