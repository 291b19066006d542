//! `pda` items, whose arms are `read [pop] => state [push]`.

use super::finite::classes::Classes;
use super::spec::blocks::{States, word};
use super::spec::findings::Findings;
use super::spec::heading::Heading;
use super::spec::{Bracket, Cursor, Literal, Parsed, TokenKind};
use crate::support::diagnostic::{Diagnostic, Place};
use crate::support::hash::{FastMap, Numbering};
use crate::theory::finite::Domain;
use crate::theory::pushdown::{Acceptance, ControlId, Move, Pushdown, StackId};
use crate::theory::symbols::{Symbol, SymbolSet};

/// The stack symbols, and where each is first named.
#[derive(Default)]
struct Stack {
    names: Numbering<String>,
    places: Vec<Place>,
    /// Those of [`EPSILONS`] that stand for no symbol.
    nothing: Vec<&'static str>,
    /// The first of the others that is written bare.
    bare_epsilon: Option<(&'static str, Place)>,
}

const EPSILONS: [&str; 3] = ["ε", "ϵ", "λ"];

/// `cursor` has what follows the item's name. After an error, the machine is a stand-in.
pub fn item(cursor: Cursor<'_>, classes: &Classes<'_>, found: &mut Findings) -> Pushdown {
    let Some(Heading { domain, body }) = found.keep(Heading::of_text_or_bytes(cursor)) else {
        return stand_in(Domain::Char);
    };
    let mut first_findings = Findings::default();
    let mut machine = read(body, domain.clone(), classes, Stack::default(), &mut first_findings);
    let is_nothing = |name: &&str| machine.as_ref().is_ok_and(|it| stands_for_nothing(it, name));
    let nothing: Vec<_> = EPSILONS.into_iter().filter(is_nothing).collect();
    if nothing.is_empty() {
        *found = first_findings;
    } else {
        machine = read(body, domain.clone(), classes, Stack { nothing, ..Stack::default() }, found);
    }
    found.keep(machine).filter(|_| found.errors.is_empty()).unwrap_or_else(|| stand_in(domain))
}

/// Whether a stack symbol such as `ε` is meant as none. It is a symbol if it is pushed and popped, by
/// someone who has another way to write none or who writes it beside other symbols.
fn stands_for_nothing(machine: &Pushdown, name: &str) -> bool {
    let Some(index) = machine.stack_names.iter().position(|other| other == name) else {
        return false;
    };
    let has = |list: &[StackId]| list.contains(&StackId::new(index));
    let is_popped = machine.moves.iter().any(|step| has(&step.pop));
    let is_pushed = has(&machine.initial_stack) || machine.moves.iter().any(|step| has(&step.push));
    let mut lists = machine.moves.iter().flat_map(|step| [&step.pop, &step.push]);
    !(is_popped && is_pushed && lists.any(|list| list.is_empty() || (list.len() > 1 && has(list))))
}

/// A machine that accepts nothing.
pub fn stand_in(domain: Domain) -> Pushdown {
    let mut machine = Pushdown::new(domain);
    machine.add_state("start");
    machine
}

fn read(
    body: Cursor<'_>,
    domain: Domain,
    classes: &Classes<'_>,
    mut stack: Stack,
    found: &mut Findings,
) -> Parsed<Pushdown> {
    let mut machine = Pushdown::new(domain);
    let states = States::read(body, found, |statement| {
        if statement.eat("stack") {
            machine.initial_stack = stack.symbols(statement.group(Bracket::Square)?)?;
        } else if statement.is("accept") && statement.second().is("empty") {
            (machine.acceptance, *statement) =
                (Acceptance::EmptyStack, statement.second().second());
        } else {
            return Ok(false);
        }
        Ok(true)
    })?;
    machine.start = ControlId::new(states.start);
    for state in &states.list {
        let from = machine.add_state(&state.name);
        machine.states[from.index()].is_final = state.accepts;
        let arms = states.arms(from.index(), found, |arm| {
            let is_rest = arm.eat("_");
            let read =
                if is_rest { Vec::new() } else { symbols_read(arm, &machine.domain, classes)? };
            let pop = stack.optional(arm)?;
            arm.expect("=>")?;
            let to = ControlId::new(states.find(arm)?);
            Ok((Move { from, read, pop, push: stack.optional(arm)?, to }, is_rest))
        });
        machine.moves.extend(with_rests(arms, &machine.domain));
    }
    if machine.acceptance == Acceptance::EmptyStack && states.list.iter().any(|s| s.accepts) {
        let message = "a pushdown automaton accepts by final state or by empty stack, not both";
        return Err(Diagnostic::error(message).at(body.whole_place()));
    }
    states.warn_of_unreachable(machine.moves.iter().map(|m| (m.from.index(), m.to.index())), found);
    stack.warn_of_unpushed(&machine, found);
    if let Some((name, place)) = stack.bare_epsilon {
        let message = format!("`{name}` is both pushed and popped, so it is a stack symbol here");
        let help = format!("write `[]` for no symbol, or `'{name}'` for this one");
        found.warn(Diagnostic::warning(message).at(place).with_help(help));
    }
    machine.stack_names = stack.names.into_values();
    Ok(machine)
}

fn symbols_read(
    arm: &mut Cursor<'_>,
    domain: &Domain,
    classes: &Classes<'_>,
) -> Parsed<Vec<SymbolSet>> {
    if arm.eat("empty") {
        return Ok(Vec::new());
    } else if !arm.text().ends_with(['"', '#']) {
        return Ok(vec![classes.symbol_set(arm, domain)?]);
    }
    let start = *arm;
    let symbols: Vec<Symbol> = match (arm.literal("text")?, domain) {
        (Literal::Text(text), Domain::Char) => text.chars().map(Symbol::from).collect(),
        (Literal::Text(text), _) => text.bytes().map(Symbol::from).collect(),
        (Literal::Bytes(bytes), Domain::Byte) => bytes.into_iter().map(Symbol::from).collect(),
        _ => return Err(start.expected("a character or a string")),
    };
    Ok(symbols.into_iter().map(SymbolSet::single).collect())
}

/// Gives each `_` arm the symbols that no arm with the same pop reads first.
fn with_rests(arms: Vec<(Move, bool)>, domain: &Domain) -> Vec<Move> {
    let mut named: FastMap<Vec<StackId>, Vec<(Symbol, Symbol)>> = FastMap::default();
    for (step, _) in &arms {
        let ranges = step.read.first().map_or(&[][..], SymbolSet::ranges);
        named.get_or_default(step.pop.clone()).extend_from_slice(ranges);
    }
    let rest = |(pop, named)| (pop, domain.universe().difference(&SymbolSet::from_ranges(named)));
    let rests: FastMap<Vec<StackId>, SymbolSet> = named.into_iter().map(rest).collect();
    let complete = |(step, is_rest): (Move, bool)| match &rests[&step.pop] {
        _ if !is_rest => Some(step),
        rest => (!rest.is_empty()).then(|| Move { read: vec![rest.clone()], ..step }),
    };
    arms.into_iter().filter_map(complete).collect()
}

impl Stack {
    fn optional(&mut self, cursor: &mut Cursor<'_>) -> Parsed<Vec<StackId>> {
        cursor.eat_group(Bracket::Square).map_or(Ok(Vec::new()), |list| self.symbols(list))
    }

    fn symbols(&mut self, mut list: Cursor<'_>) -> Parsed<Vec<StackId>> {
        let mut symbols = Vec::new();
        while !list.is_empty() {
            let (place, what) = (list.place(), "a stack symbol");
            let name = match list.kind() {
                Some(TokenKind::Literal) => match list.literal(what)? {
                    Literal::Char(character) => character.to_string(),
                    Literal::Byte(byte) => char::from(byte).to_string(),
                    Literal::Integer(number) => number.to_string(),
                    Literal::Text(text) => text,
                    Literal::Bytes(bytes) => bytes.escape_ascii().to_string(),
                },
                _ if list.is("empty") => return Err(list.error("write `[]` for no stack symbol")),
                _ if self.nothing.contains(&list.text()) => {
                    list.skip();
                    list.eat(",");
                    continue;
                }
                _ => {
                    let epsilon = EPSILONS.into_iter().find(|&name| name == list.text());
                    self.bare_epsilon = self.bare_epsilon.or(epsilon.zip(Some(place)));
                    word(&mut list, what)?
                }
            };
            symbols.push(StackId(self.names.number(&name)));
            self.places.resize(self.names.values().len(), place);
            list.eat(",");
        }
        Ok(symbols)
    }

    fn warn_of_unpushed(&self, machine: &Pushdown, found: &mut Findings) {
        let is_pushed = machine.stackable(self.places.len());
        let symbols = self.names.values().iter().zip(&self.places).zip(is_pushed);
        for ((name, &place), _) in symbols.filter(|(_, is_pushed)| !is_pushed) {
            let warning =
                Diagnostic::warning(format!("`{name}` is popped, but is never on the stack"));
            found.warn(
                warning.at(place).with_help(format!("to start with it, add `stack [{name}];`")),
            );
        }
    }
}
