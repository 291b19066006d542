//! Finite machines and regexes in the spec language.

use super::typed;
use crate::formats::shared::exact::state_names;
use crate::support::diagnostic::Diagnostic;
use crate::syntax::finite::signature::Signature;
use crate::theory::finite::notation::{character, trigger_items};
use crate::theory::finite::{
    Arity, Domain, FiniteMachine, Kind, Piece, State, Transition, Trigger,
};
use crate::theory::symbols::{Symbol, SymbolSet};

const KEYWORDS: [&str; 12] = [
    "_", "accept", "alphabet", "any", "empty", "end", "false", "replace", "start", "total", "true",
    "c",
];

/// `name` is an identifier, and `pattern` is in the regex crate's syntax.
pub fn of_regex(name: &str, pattern: &str, input: &Domain) -> String {
    let input = if *input == Domain::Byte { "(u8)" } else { "" };
    format!("pub language {}{input} = {pattern:?};\n", item_name(name))
}

/// `name` is an identifier, and `signature` is [writable](typed::writable).
pub fn of_machine(
    name: &str,
    machine: &FiniteMachine,
    signature: &Signature,
) -> Result<String, Diagnostic> {
    let keyword = match (machine.kind, machine.conflict()) {
        (Kind::Acceptor, None) => "dfa",
        (Kind::Acceptor, Some(_)) => "nfa",
        (Kind::Mealy, None) => "mealy",
        (Kind::Moore, None) => "moore",
        (_, Some(_)) => {
            let error = Diagnostic::error("a spec cannot hold a nondeterministic transducer");
            return Err(error.with_help("write it as DOT, JFLAP or CSV"));
        }
    };
    let names: Vec<String> = state_names(machine).iter().map(|name| word(name)).collect();
    let mut lines = Vec::new();
    lines.extend(signature.total.map(|_| "total;".to_owned()));
    let writer = Writer { machine, signature, names: &names, is_deterministic: keyword != "nfa" };
    if let Some(alphabet) = typed::alphabet(signature, machine) {
        lines.push(format!("alphabet {};", writer.pattern(alphabet)));
    }
    let mut starts: Vec<&str> = machine.starts.iter().map(|start| &*names[start.index()]).collect();
    starts.dedup();
    lines.push(format!("start {};", starts.join(", ")));
    let accepting = names.iter().zip(&machine.states).filter(|(_, state)| state.accepts);
    let accepting: Vec<&str> = accepting.map(|(name, _)| name.as_str()).collect();
    if accepting.len() != if machine.kind == Kind::Acceptor { 0 } else { names.len() } {
        lines.push(format!("accept {};", accepting.join(", ")));
    }
    lines.extend(names.iter().zip(&machine.states).map(|(name, state)| writer.state(name, state)));
    let body: String = lines.iter().flat_map(|line| ["    ", line, "\n"]).collect();
    Ok(format!("pub {keyword} {}{} {{\n{body}}}\n", item_name(name), types(machine, signature)))
}

/// An identifier, raw if it is one of Rust's keywords.
pub fn item_name(name: &str) -> String {
    if syn::parse_str::<syn::Ident>(name).is_ok() { name.to_owned() } else { format!("r#{name}") }
}

pub fn word(name: &str) -> String {
    let is_word = name.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
        && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
    if is_word && !KEYWORDS.contains(&name) { name.to_owned() } else { format!("{name:?}") }
}

fn type_of(domain: &Domain) -> String {
    match domain {
        Domain::Char => "char".to_owned(),
        Domain::Byte => "u8".to_owned(),
        Domain::Bits(width) | Domain::Cubes { width, .. } => format!("bits {width}"),
        Domain::Named(names) => {
            format!("enum {{ {} }}", names.iter().map(|n| word(n)).collect::<Vec<_>>().join(", "))
        }
    }
}

fn types(machine: &FiniteMachine, signature: &Signature) -> String {
    let input = match &signature.input {
        Some((tuple, _)) if tuple.starts_with('(') && tuple.contains(',') => tuple.clone(),
        Some((other, _)) => format!("({other})"),
        None => format!("({})", type_of(&machine.input)),
    };
    let output = signature.output.clone().unwrap_or_else(|| type_of(&machine.output));
    let output = match (machine.kind, machine.arity, output) {
        (Kind::Acceptor, ..) if machine.input == Domain::Char => return String::new(),
        (Kind::Acceptor, ..) => return input,
        (_, Arity::Any, _) if machine.output == Domain::Char => "str".to_owned(),
        (_, Arity::Any, symbol) => format!("[{symbol}]"),
        (_, Arity::AtMostOne, symbol) if symbol.ends_with('>') => format!("Option<{symbol} >"),
        (_, Arity::AtMostOne, symbol) => format!("Option<{symbol}>"),
        (_, Arity::One, symbol) => symbol,
    };
    format!("{input} -> {output}")
}

fn literal(symbol: Symbol, domain: &Domain) -> String {
    match domain {
        Domain::Char | Domain::Byte => domain.show(symbol),
        Domain::Named(names) => word(&names[symbol as usize]),
        _ => format!("{:?}", domain.show(symbol)),
    }
}

pub fn pattern(set: &SymbolSet, domain: &Domain) -> String {
    let mut items = Vec::new();
    for &(first, last) in set.ranges() {
        if last - first > 1 && matches!(domain, Domain::Char | Domain::Byte) {
            items.push(format!("{}..={}", literal(first, domain), literal(last, domain)));
        } else {
            items.extend((first..=last).map(|symbol| literal(symbol, domain)));
        }
    }
    items.join(" | ")
}

/// A state with its arms, on one line if they fit.
pub fn block(head: &str, arms: &[String]) -> String {
    const LINE_LENGTH: usize = 96;
    match format!("{head} {{ {} }}", arms.join(", ")) {
        _ if arms.is_empty() => format!("{head} {{}}"),
        line if line.len() <= LINE_LENGTH => line,
        _ => format!("{head} {{\n        {},\n    }}", arms.join(",\n        ")),
    }
}

struct Writer<'a> {
    machine: &'a FiniteMachine,
    signature: &'a Signature,
    names: &'a [String],
    is_deterministic: bool,
}

impl Writer<'_> {
    fn pattern(&self, set: &SymbolSet) -> String {
        match self.signature.classes() {
            Some(classes) => typed::arm_pattern(classes, set, !self.is_deterministic),
            None => pattern(set, &self.machine.input),
        }
    }

    fn state(&self, name: &str, state: &State) -> String {
        let mut covered = SymbolSet::default();
        let mut arms: Vec<String> =
            state.transitions.iter().filter_map(|t| self.arm(t, &mut covered)).collect();
        arms.extend(
            (!state.at_end.is_empty()).then(|| format!("end{}", self.output(&state.at_end))),
        );
        let is_silent = self.machine.kind == Kind::Moore && state.output.is_empty();
        let head = format!(
            "{name}{}",
            if is_silent { " / empty".into() } else { self.output(&state.output) }
        );
        block(&head, &arms)
    }

    /// Leaves out the symbols that earlier arms of a deterministic machine have `covered`.
    fn arm(&self, transition: &Transition, covered: &mut SymbolSet) -> Option<String> {
        let domain = &self.machine.input;
        let read = match &transition.trigger {
            Trigger::Empty => "empty".to_owned(),
            Trigger::Cube(_) => {
                format!("{:?}", trigger_items(&transition.trigger, domain).concat())
            }
            Trigger::Symbols(set) => {
                let fresh = set.difference(covered);
                if self.is_deterministic {
                    *covered = covered.union(set);
                }
                self.pattern(Some(&fresh).filter(|fresh| !fresh.is_empty())?)
            }
        };
        let binding = if transition.output.contains(&Piece::Echo) { "c @ " } else { "" };
        let target = &self.names[transition.target.index()];
        Some(format!("{binding}{read} => {target}{}", self.output(&transition.output)))
    }

    /// With its slash; nothing for no output.
    fn output(&self, output: &[Piece]) -> String {
        let domain = &self.machine.output;
        let is_text = self.machine.arity == Arity::Any && *domain == Domain::Char;
        let runs = output.chunk_by(|a, b| is_text && *a != Piece::Echo && *b != Piece::Echo);
        let symbol = |piece: &Piece| if let Piece::Symbol(s) = *piece { Some(s) } else { None };
        let items = runs.map(|run| match symbol(&run[0]) {
            None => "c".to_owned(),
            Some(_) if is_text => {
                format!("{:?}", run.iter().filter_map(symbol).map(character).collect::<String>())
            }
            Some(only) if *domain == Domain::Byte && self.machine.arity != Arity::Any => {
                only.to_string()
            }
            Some(only) if self.signature.output.is_some() => domain.show(only),
            Some(only) => literal(only, domain),
        });
        match &items.collect::<Vec<_>>()[..] {
            [] => String::new(),
            [only] => format!(" / {only}"),
            several => format!(" / [{}]", several.join(", ")),
        }
    }
}
