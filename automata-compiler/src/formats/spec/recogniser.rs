//! `grammar`, `pda` and `turing` items. Each `name` is an identifier.

use super::finite::{block, item_name, pattern, word};
use crate::formats::shared::exact::distinct_names;
use crate::formats::shared::listing::{Listing, wrapped};
use crate::theory::finite::Domain;
use crate::theory::finite::notation::character;
use crate::theory::grammar::{Part, Role};
use crate::theory::pushdown::{Acceptance, Pushdown, StackId};
use crate::theory::symbols::{Symbol, SymbolSet};
use crate::theory::turing::{Action, Extent, Transition, Turing};

fn item(
    keyword: &str,
    name: &str,
    domain: &Domain,
    lines: impl IntoIterator<Item = String>,
) -> String {
    let input = if *domain == Domain::Byte { "(u8)" } else { "" };
    let body: String = lines.into_iter().map(|line| format!("    {line}\n")).collect();
    format!("pub {keyword} {}{input} {{\n{body}}}\n", item_name(name))
}

pub fn grammar(name: &str, listing: &Listing<'_>) -> String {
    let grammar = listing.grammar;
    let names = distinct_names(grammar.variables().map(|variable| match grammar.role(variable) {
        Role::Named => identifier(grammar.name(variable)),
        Role::Helper => format!("_{}", identifier(grammar.name(variable))),
        Role::Token => "_token".to_owned(),
    }));
    let part = |part: &Part| match *part {
        Part::Variable(variable) => names[variable.index()].clone(),
        Part::Terminal(terminal) => terminal_text(grammar.symbols(terminal), &grammar.domain),
    };
    let side = |parts: &[Part]| match parts {
        [] => "empty".to_owned(),
        _ => parts.iter().map(part).collect::<Vec<_>>().join(" "),
    };
    let line = |(left, rights): (String, Vec<String>)| match rights.is_empty() {
        true => format!("{left} = {left};"),
        false => wrapped(&format!("{left} ="), &rights, "        ") + ";",
    };
    item("grammar", name, &grammar.domain, listing.spelled(side).map(line))
}

/// `E'` becomes `E_`, and `[p,X,q]` becomes `p_X_q`.
fn identifier(name: &str) -> String {
    let letters = name.trim_matches(['[', ']']).chars();
    let spell = |letter: char| match letter {
        '_' | '\'' | ',' | '/' | ' ' | '-' => "_".to_owned(),
        _ if letter.is_ascii_alphanumeric() => letter.to_string(),
        _ => format!("x{:X}", u32::from(letter)),
    };
    let word: String = letters.map(spell).collect();
    let is_plain = word.starts_with(|c: char| c.is_ascii_alphabetic())
        || (name.starts_with('_') && word != "_");
    if is_plain && word != "empty" { word } else { format!("V{word}") }
}

/// Several ranges make a regex, which unlike a group reads back as one terminal.
fn terminal_text(set: &SymbolSet, domain: &Domain) -> String {
    let escaped = |symbol: Symbol| match character(symbol) {
        plain if plain.is_ascii_alphanumeric() => plain.to_string(),
        _ if symbol <= 0xFF => format!(r"\x{symbol:02X}"),
        _ => format!(r"\x{{{symbol:X}}}"),
    };
    let range = |&(first, last): &(Symbol, Symbol)| match first == last {
        true => escaped(first),
        false => format!("{}-{}", escaped(first), escaped(last)),
    };
    match *set.ranges() {
        [(first, last)] if first == last => domain.show(first),
        [(first, last)] => format!("{}..={}", domain.show(first), domain.show(last)),
        ref ranges => {
            let flags = if *domain == Domain::Byte { "(?-u)" } else { "" };
            format!("r\"{flags}[{}]\"", ranges.iter().map(range).collect::<String>())
        }
    }
}

fn words<'a>(names: impl Iterator<Item = &'a String>) -> Vec<String> {
    distinct_names(names.cloned()).iter().map(|name| word(name)).collect()
}

/// The `start` and `accept` lines, and a block for each state.
fn states(
    names: &[String],
    start: usize,
    accepts: impl Fn(usize) -> bool,
    arms: Vec<Vec<String>>,
) -> Vec<String> {
    let accepting: Vec<&str> =
        (0..names.len()).filter(|&s| accepts(s)).map(|s| &*names[s]).collect();
    let mut lines = vec![format!("start {};", names[start])];
    lines.extend((!accepting.is_empty()).then(|| format!("accept {};", accepting.join(", "))));
    lines.extend(names.iter().zip(arms).map(|(name, arms)| block(name, &arms)));
    lines
}

pub fn pushdown(name: &str, machine: &Pushdown) -> String {
    let (names, symbols) =
        (words(machine.states.iter().map(|s| &s.name)), words(machine.stack_names.iter()));
    let stack = |list: &[StackId]| match list {
        [] => String::new(),
        _ => format!(
            " [{}]",
            list.iter().map(|s| &*symbols[s.index()]).collect::<Vec<_>>().join(" ")
        ),
    };
    let mut arms = vec![Vec::new(); names.len()];
    for step in &machine.moves {
        let read = match &step.read[..] {
            [] => "empty".to_owned(),
            [only] => pattern(only, &machine.domain),
            text => machine
                .domain
                .show_word(&text.iter().filter_map(SymbolSet::first).collect::<Vec<_>>()),
        };
        let (pop, to, push) = (stack(&step.pop), &names[step.to.index()], stack(&step.push));
        arms[step.from.index()].push(format!("{read}{pop} => {to}{push}"));
    }
    let by_state = machine.acceptance == Acceptance::FinalState;
    let settings = [
        (!machine.initial_stack.is_empty())
            .then(|| format!("stack{};", stack(&machine.initial_stack))),
        (!by_state).then(|| "accept empty;".to_owned()),
    ];
    let states =
        states(&names, machine.start.index(), |s| by_state && machine.states[s].is_final, arms);
    item("pda", name, &machine.domain, settings.into_iter().flatten().chain(states))
}

pub fn turing(name: &str, machine: &Turing) -> String {
    let names = words(machine.states.iter().map(|state| &state.name));
    let mut arms = vec![Vec::new(); names.len()];
    for transition in &machine.transitions {
        let read = per_tape(transition, |action| pattern(&action.read, &Domain::Char));
        let effect = per_tape(transition, |action| match action.change() {
            Some(symbol) => format!("{} {}", Domain::Char.show(symbol), action.shift.letter()),
            None => action.shift.letter().to_string(),
        });
        arms[transition.from.index()]
            .push(format!("{read} => {} / {effect}", names[transition.to.index()]));
    }
    let settings = [
        (machine.tapes > 1).then(|| format!("tapes {};", machine.tapes)),
        Some(format!("blank {};", Domain::Char.show(machine.blank))),
        machine
            .inputs
            .as_ref()
            .filter(|set| !set.is_empty())
            .map(|set| format!("alphabet {};", pattern(set, &Domain::Char))),
        (machine.extent == Extent::LinearBounded).then(|| "bounded;".to_owned()),
    ];
    let states = states(&names, machine.start.index(), |state| machine.states[state].accepts, arms);
    item("turing", name, &Domain::Char, settings.into_iter().flatten().chain(states))
}

fn per_tape(transition: &Transition, spell: impl Fn(&Action) -> String) -> String {
    match &transition.actions[..] {
        [only] => spell(only),
        several => format!("({})", several.iter().map(spell).collect::<Vec<_>>().join(", ")),
    }
}
