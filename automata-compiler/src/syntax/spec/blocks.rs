//! What `pda` and `turing` items share: `start`, `accept`, and a block of arms for each state.

use super::findings::Findings;
use super::{Bracket, Cursor, Parsed, TokenKind};
use crate::support::diagnostic::{Diagnostic, Place};
use crate::support::graph::components;
use crate::support::hash::FastMap;
use crate::support::spelling::nearest;

pub struct State<'a> {
    pub name: String,
    pub accepts: bool,
    place: Place,
    arms: Cursor<'a>,
}

#[derive(Default)]
pub struct States<'a> {
    pub list: Vec<State<'a>>,
    pub start: usize,
    by_name: FastMap<String, usize>,
}

/// A word, or any text in a string.
pub fn word(cursor: &mut Cursor<'_>, what: &str) -> Parsed<String> {
    match cursor.kind() {
        Some(TokenKind::Literal) => cursor.string(what),
        _ => Ok(cursor.name(what)?.text.to_owned()),
    }
}

impl<'a> States<'a> {
    /// `setting` sees each statement first, and passes it if it is one of the item's own.
    pub fn read(
        mut body: Cursor<'a>,
        found: &mut Findings,
        mut setting: impl FnMut(&mut Cursor<'a>) -> Parsed<bool>,
    ) -> Parsed<Self> {
        let (whole, mut states, mut statements) = (body.whole_place(), Self::default(), Vec::new());
        while !body.is_empty() && !found.is_full() {
            body.attributes()?;
            if let Some(arms) = body.second().eat_group(Bracket::Curly) {
                found.keep(states.declare(body, arms));
                body = body.second().second();
            } else {
                statements.push(body.until(&[";"]));
                body.skip();
            }
        }
        let mut has_start = false;
        for mut statement in statements {
            let read = setting(&mut statement).and_then(|is_read| match is_read {
                true => statement.expect_end(),
                false => states.statement(statement, &mut has_start),
            });
            found.keep(read);
            if found.is_full() {
                break;
            }
        }
        if !has_start && found.errors.is_empty() {
            let name = states.list.first().map_or("q0", |state| &state.name);
            let error = Diagnostic::error("the machine has no start state").at(whole);
            found.errors.push(error.with_help(format!("add `start {name};`")));
        }
        Ok(states)
    }

    fn declare(&mut self, mut cursor: Cursor<'a>, arms: Cursor<'a>) -> Parsed<()> {
        let (place, name) = (cursor.place(), word(&mut cursor, "a state")?);
        if self.by_name.contains_key(&name) {
            return Err(Diagnostic::error(format!("the state `{name}` has two blocks")).at(place));
        }
        self.by_name.insert(name.clone(), self.list.len());
        self.list.push(State { name, accepts: false, place, arms });
        Ok(())
    }

    fn statement(&mut self, mut statement: Cursor<'_>, has_start: &mut bool) -> Parsed<()> {
        if statement.is("start") && std::mem::replace(has_start, true) {
            Err(statement.error("the machine already has a start state"))
        } else if statement.eat("start") {
            self.start = self.find(&mut statement)?;
            statement.expect_end()
        } else if statement.eat("accept") {
            for state in statement.list(|cursor| self.find(cursor))? {
                self.list[state].accepts = true;
            }
            Ok(())
        } else {
            Err(statement.expected("a statement such as `start`, or a state with its `{ arms }`"))
        }
    }

    /// Passes the name of a state, and gives its index.
    pub fn find(&self, cursor: &mut Cursor<'_>) -> Parsed<usize> {
        let (place, name) = (cursor.place(), word(cursor, "a state")?);
        self.by_name.get(&name).copied().ok_or_else(|| {
            let help = match nearest(&name, self.list.iter().map(|state| state.name.as_str())) {
                Some(other) => format!("did you mean `{other}`? If not, add `{name} {{}}`"),
                None => format!("every state has a block: add `{name} {{}}`"),
            };
            Diagnostic::error(format!("no state is named `{name}`")).at(place).with_help(help)
        })
    }

    /// What `arm` makes of each arm of a state, less those with errors.
    pub fn arms<T>(
        &self,
        state: usize,
        found: &mut Findings,
        mut arm: impl FnMut(&mut Cursor<'a>) -> Parsed<T>,
    ) -> Vec<T> {
        let (mut block, mut arms) = (self.list[state].arms, Vec::new());
        while !block.is_empty() && !found.is_full() {
            let mut cursor = block.until(&[","]);
            block.skip();
            arms.extend(found.keep(arm(&mut cursor).and_then(|read| match cursor.is_empty() {
                true => Ok(read),
                false => Err(cursor.expected("`,` after the arm")),
            })));
        }
        arms
    }

    pub fn warn_of_unreachable(
        &self,
        edges: impl Iterator<Item = (usize, usize)>,
        found: &mut Findings,
    ) {
        if !found.errors.is_empty() {
            return;
        }
        let mut successors = vec![Vec::new(); self.list.len()];
        edges.for_each(|(from, to)| successors[from].push(to));
        let mut reached = vec![false; self.list.len()];
        components(&successors, [self.start]).into_iter().flatten().for_each(|s| reached[s] = true);
        for (state, _) in self.list.iter().zip(reached).filter(|(_, reached)| !reached) {
            let message = format!("the state `{}` cannot be reached from the start", state.name);
            found.warn(Diagnostic::warning(message).at(state.place));
        }
    }
}
