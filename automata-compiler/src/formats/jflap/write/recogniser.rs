//! Grammars, pushdown automata and Turing machines as JFLAP 7 saves them.

use super::finite::{document, element, positions};
use crate::formats::jflap::schema::{BLANK, BOTTOM, BOUNDED_ATTRIBUTE, EMPTY_STACK_ATTRIBUTE};
use crate::formats::shared::escape::xml;
use crate::formats::shared::hints::Hints;
use crate::formats::shared::listing::Listing;
use crate::support::diagnostic::Diagnostic;
use crate::support::hash::FastMap;
use crate::theory::finite::Domain;
use crate::theory::finite::notation::character;
use crate::theory::grammar::Part;
use crate::theory::pushdown::{Acceptance, Move, Pushdown, StackId};
use crate::theory::symbols::{Symbol, SymbolSet};
use crate::theory::turing::{Action, Extent, Turing};

/// JFLAP has no sets here, so a rule or a move is written once for each choice of symbols.
const MAX_CHOICES: usize = 1024;

type Written<T = String> = Result<T, Diagnostic>;

fn unfit(what: impl std::fmt::Display) -> Diagnostic {
    Diagnostic::error(format!("a JFLAP file cannot hold {what}")).with_help("choose another format")
}

/// Each way to join one text from each list.
fn choices(lists: impl Iterator<Item = Written<Vec<String>>>) -> Written<Vec<String>> {
    let mut joined = vec![String::new()];
    for list in lists {
        let list = list?;
        if joined.len() * list.len() > MAX_CHOICES {
            return Err(unfit(format_args!(
                "more than {MAX_CHOICES} choices of symbols in one rule or move"
            )));
        }
        joined = joined
            .iter()
            .flat_map(|head| list.iter().map(move |tail| format!("{head}{tail}")))
            .collect();
    }
    Ok(joined)
}

fn members(set: &SymbolSet, spell: impl Fn(Symbol) -> Written) -> Written<Vec<String>> {
    set.iter().take(MAX_CHOICES + 1).map(spell).collect()
}

/// A character for each name: its own where that is one of `fitting` and free, else one of `spare`.
fn letters(
    names: &[&str],
    fitting: impl Fn(char) -> bool,
    mut spare: impl Iterator<Item = char>,
) -> Option<Vec<char>> {
    let mut owners: FastMap<char, usize> = FastMap::default();
    let mut own = |(index, name): (usize, &&str)| {
        name.parse()
            .ok()
            .filter(|&letter| fitting(letter) && *owners.get_or_insert(letter, index) == index)
    };
    let kept: Vec<Option<char>> = names.iter().enumerate().map(&mut own).collect();
    kept.into_iter()
        .map(|letter| letter.or_else(|| spare.find(|c| !owners.contains_key(c))))
        .collect()
}

fn require_text(domain: &Domain) -> Written<()> {
    if *domain == Domain::Char { Ok(()) } else { Err(unfit("a grammar or automaton over bytes")) }
}

pub fn grammar(listing: &Listing<'_>) -> Written {
    let grammar = listing.grammar;
    require_text(&grammar.domain)?;
    let mut used: Vec<_> =
        listing.groups.iter().flat_map(|g| &g.0).filter_map(|p| p.variable()).collect();
    used.sort();
    used.dedup();
    let names: Vec<&str> = used.iter().map(|&variable| grammar.name(variable)).collect();
    let letters = letters(&names, char::is_uppercase, 'A'..='Z')
        .ok_or_else(|| unfit("more than 26 variables"))?;
    let terminal = |symbol: Symbol| match character(symbol) {
        other if other.is_uppercase() || "λε".contains(other) => {
            Err(unfit(format_args!("the terminal {other:?}")))
        }
        plain => Ok(plain.to_string()),
    };
    let side = |parts: &[Part]| {
        choices(parts.iter().map(|&part| match part {
            Part::Variable(v) => {
                Ok(vec![letters[used.partition_point(|&other| other < v)].to_string()])
            }
            Part::Terminal(symbols) => members(grammar.symbols(symbols), terminal),
        }))
    };
    let mut lines = Vec::new();
    for (left, rights) in &listing.groups {
        // The first rule names the start, so it must have one.
        let rights = if rights.is_empty() && lines.is_empty() { &vec![&left[..]] } else { rights };
        let left = element("left", &side(left)?.concat())?;
        for right in rights.iter().map(|right| side(right)).collect::<Written<Vec<_>>>()?.concat() {
            lines.push(format!("<production>{left}{}</production>", element("right", &right)?));
        }
    }
    Ok(document("grammar", Hints::default(), lines))
}

/// `states` have their names and finality, and `moves` their ends and the XML between them.
fn automaton(states: &[(&str, bool)], start: u32, moves: &[(u32, u32, String)]) -> Vec<String> {
    let positions = positions(states.len(), moves.iter().map(|&(from, to, _)| (from, to)), start);
    let states = (0..).zip(states).zip(positions).map(|((id, &(name, is_final)), (x, y))| {
        let marks = [(id == start, "<initial/>"), (is_final, "<final/>")];
        let marks: String =
            marks.into_iter().filter_map(|(has, mark)| has.then_some(mark)).collect();
        format!(
            "  <state id=\"{id}\" name=\"{}\"><x>{x}.0</x><y>{y}.0</y>{marks}</state>",
            xml(name)
        )
    });
    let moves = moves.iter().map(|(from, to, inside)| {
        format!("  <transition><from>{from}</from><to>{to}</to>{inside}</transition>")
    });
    ["<automaton>".to_owned()]
        .into_iter()
        .chain(states)
        .chain(moves)
        .chain(["</automaton>".to_owned()])
        .collect()
}

fn marked(text: String, mark: Option<(&str, &str)>) -> String {
    let Some((name, value)) = mark else { return text };
    text.replacen("<structure", &format!("<structure {name}=\"{value}\""), 1)
}

pub fn pushdown(given: &Pushdown) -> Written {
    require_text(&given.domain)?;
    let mut machine = given.clone();
    if given.initial_stack.len() != 1 {
        let (bottom, start) = (machine.fresh_bottom(), machine.fresh_state("start"));
        machine.moves.push(Move::silent(
            start,
            vec![bottom],
            given.initial_stack.clone(),
            given.start,
        ));
        (machine.start, machine.initial_stack) = (start, vec![bottom]);
    }
    let names: Vec<&str> = machine.stack_names.iter().map(String::as_str).collect();
    let is_plain =
        |letter: char| letter != BOTTOM && (letter.is_ascii_graphic() || letter > '\u{4DFF}');
    let spare = ('A'..='Y').chain('0'..='9').chain('a'..='z').chain('\u{4E00}'..='\u{9FFF}');
    let mut letters =
        letters(&names, is_plain, spare).ok_or_else(|| unfit("so many stack symbols"))?;
    letters[machine.initial_stack[0].index()] = BOTTOM;
    let stack = |name, symbols: &[StackId]| {
        element(name, &symbols.iter().map(|s| letters[s.index()]).collect::<String>())
    };
    let mut moves = Vec::new();
    for step in &machine.moves {
        for read in
            choices(step.read.iter().map(|set| members(set, |s| Ok(character(s).to_string()))))?
        {
            let inside =
                [element("read", &read)?, stack("pop", &step.pop)?, stack("push", &step.push)?];
            moves.push((step.from.0, step.to.0, inside.concat()));
        }
    }
    let states: Vec<_> =
        machine.states.iter().map(|state| (&*state.name, state.is_final)).collect();
    let text = document("pda", Hints::default(), automaton(&states, machine.start.0, &moves));
    Ok(marked(
        text,
        (machine.acceptance == Acceptance::EmptyStack).then_some(EMPTY_STACK_ATTRIBUTE),
    ))
}

pub fn turing(machine: &Turing) -> Written {
    let mut moves = Vec::new();
    let mut listed = vec![SymbolSet::default(); machine.states.len()];
    for transition in machine.transitions.iter().filter(|_| machine.tapes == 1) {
        let (read, listed) = (&transition.actions[0].read, &mut listed[transition.from.index()]);
        if !is_wide(read) {
            *listed = listed.union(read);
        }
    }
    for transition in &machine.transitions {
        let listed = &listed[transition.from.index()];
        let actions = (1..).zip(&transition.actions);
        let tapes = actions.map(|(tape, action)| on_tape(machine, tape, action, listed));
        moves.extend(
            choices(tapes)?.into_iter().map(|inside| (transition.from.0, transition.to.0, inside)),
        );
    }
    let states: Vec<_> = machine.states.iter().map(|state| (&*state.name, state.accepts)).collect();
    let tapes = (machine.tapes > 1).then(|| format!("<tapes>{}</tapes>", machine.tapes));
    let lines = tapes.into_iter().chain(automaton(&states, machine.start.0, &moves));
    let text = document("turing", Hints::default(), lines);
    Ok(marked(text, (machine.extent == Extent::LinearBounded).then_some(BOUNDED_ATTRIBUTE)))
}

/// Whether a set is said by what it leaves out.
fn is_wide(set: &SymbolSet) -> bool {
    SymbolSet::chars().difference(set).len() < set.len()
}

/// The elements of an action, once for each label that it takes to cover what it reads. `listed`
/// has the symbols that its state reads by name, which JFLAP tries before any `!x`.
fn on_tape(
    machine: &Turing,
    tape: usize,
    action: &Action,
    listed: &SymbolSet,
) -> Written<Vec<String>> {
    let spell = |symbol: Symbol| match character(symbol) {
        _ if symbol == machine.blank => Ok(BLANK.to_string()),
        special @ ('~' | BLANK) => Err(unfit(format_args!("the tape symbol {special:?}"))),
        plain => Ok(plain.to_string()),
    };
    let spell_read = |symbol: Symbol| match spell(symbol)? {
        sign if sign == "!" || sign == "}" => {
            Err(unfit(format_args!("a move that reads `{sign}`")))
        }
        plain => Ok(plain),
    };
    let excluded = SymbolSet::chars().difference(&action.read);
    let unlisted = excluded.difference(listed);
    let reads = match unlisted.first().or(excluded.first()) {
        None => vec!["~".to_owned()],
        Some(_) if !is_wide(&action.read) => members(&action.read, spell_read)?,
        Some(only) if unlisted.len() <= 1 => {
            let mut reads = members(&action.read.intersection(listed), spell_read)?;
            reads.push(format!("!{}", spell_read(only)?));
            reads
        }
        Some(_) => return Err(unfit("a move on all symbols but several")),
    };
    let field = |name: &str, text: &str| -> Written {
        let element = element(name, if text.chars().eq([BLANK]) { "" } else { text })?;
        let numbered = format!("{name} tape=\"{tape}\"");
        Ok(if machine.tapes > 1 { element.replacen(name, &numbered, 1) } else { element })
    };
    let fields = |read: &String| {
        let kept = if read.chars().count() == 1 { read } else { "~" };
        let write = action.write.map_or_else(|| Ok(kept.to_owned()), spell)?;
        Ok([
            field("read", read)?,
            field("write", &write)?,
            field("move", &action.shift.letter().to_string())?,
        ]
        .concat())
    };
    reads.iter().map(fields).collect()
}
