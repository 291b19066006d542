//! The pushdown automaton of a sketch.

use super::effect::Effect;
use super::model::{Advice, Sketch};
use crate::formats::shared::declarations::{Role, fields};
use crate::formats::shared::label::{self, Label};
use crate::support::diagnostic::Diagnostic;
use crate::support::hash::{FastMap, Numbering};
use crate::theory::finite::Domain;
use crate::theory::glyphs;
use crate::theory::pushdown::{Acceptance, ControlId, Move, Pushdown, StackId};
use crate::theory::symbols::SymbolSet;

/// Splitting a string tries every length of name at every place.
const LONGEST_NAME: usize = 32;

/// The stack symbols, some of which have names of several characters.
#[derive(Default)]
struct Stack {
    symbols: Numbering<String>,
    long_names: FastMap<String, ()>,
}

impl Stack {
    /// The symbols of `AZ0`, `A Z0` or `ε`, the top first. The longest name wins.
    fn string(&mut self, text: &str) -> Vec<StackId> {
        let mut string = Vec::new();
        for word in fields::words(text).into_iter().filter(|word| !label::is_epsilon(word)) {
            if let Some(name) = label::unquoted(word) {
                string.push(StackId(self.symbols.number(&name)));
                continue;
            }
            let mut rest = word;
            while let Some(first) = rest.chars().next() {
                let mut prefixes = (2..=LONGEST_NAME).rev().filter_map(|length| rest.get(..length));
                let name = prefixes.find(|name| self.long_names.contains_key(*name));
                let name = name.unwrap_or(&rest[..first.len_utf8()]);
                if !name.parse().is_ok_and(glyphs::is_epsilon) {
                    string.push(StackId(self.symbols.number(&name.to_owned())));
                }
                rest = &rest[name.len()..];
            }
        }
        string
    }
}

/// Whether what is popped is one symbol, as `Z0` or `open` is, and not several, as `AB` is.
fn is_one_name(pop: &str) -> bool {
    let mut characters = pop.chars();
    let (first, rest) = (characters.next(), characters.as_str());
    let is_index = rest.starts_with('_') || rest.chars().all(|c| c.is_ascii_digit() || c == '\'');
    let is_word = rest.len() > 1
        && rest.chars().all(char::is_lowercase)
        && !pop.chars().all(|c| Some(c) == first);
    first.is_some_and(char::is_alphabetic) && (is_index || is_word) && !pop.contains(' ')
}

impl Sketch {
    pub(super) fn pushdown(&mut self, advice: &Advice) -> Result<Pushdown, Diagnostic> {
        if self.declared(Role::AcceptBy).is_none() {
            self.guess_accepting(advice);
        }
        let mut machine = Pushdown::new(Domain::Char);
        for state in &self.draft.states {
            let id = machine.add_state(&state.name);
            machine.states[id.index()].is_final = state.accepts;
        }
        machine.start = ControlId(self.draft.starts[0].0);
        let moves = self.steps.iter().filter_map(|step| match &step.effect {
            Effect::Stack { input, pop, push } => Some((step, input, pop, push)),
            _ => None,
        });
        let members = |role| self.declared(role).into_iter().flat_map(|declared| &declared.members);
        let popped = moves
            .clone()
            .map(|(_, _, pop, _)| pop)
            .filter(|_| self.declared(Role::Store).is_none());
        let names = members(Role::Store)
            .chain(members(Role::Bottom))
            .chain(popped.filter(|pop| is_one_name(pop)));
        let mut stack = Stack {
            long_names: names.map(|name| (name.clone(), ())).collect(),
            ..Stack::default()
        };
        for (step, input, pop, push) in moves {
            let read = match Label::parse_with_ranges(input) {
                Label::Empty => Vec::new(),
                Label::Class(set, _) => vec![set],
                Label::Symbol(text) | Label::Word(text) => {
                    text.chars().map(|c| SymbolSet::single(c.into())).collect()
                }
            };
            let (pop, push) = (stack.string(pop), stack.string(push));
            machine.moves.push(Move {
                from: ControlId(step.from.0),
                read,
                pop,
                push,
                to: ControlId(step.to.0),
            });
        }
        machine.initial_stack = members(Role::Bottom).flat_map(|text| stack.string(text)).collect();
        machine.stack_names = stack.symbols.into_values();
        if self.declared(Role::Bottom).is_none() {
            self.guess_bottom(&mut machine);
        }
        machine.acceptance = self.acceptance(advice)?;
        Ok(machine)
    }

    /// The bottom is what a first move pops, unless the automaton puts it there itself.
    fn guess_bottom(&mut self, machine: &mut Pushdown) {
        let is_stackable = machine.stackable(machine.stack_names.len());
        let first_moves = machine.moves.iter().filter(|step| step.from == machine.start);
        let wanted = first_moves.chain(&machine.moves).flat_map(|step| step.pop.last());
        let mut wanted = wanted.filter(|symbol| !is_stackable[symbol.index()]).peekable();
        let first = wanted.peek().map(|&&symbol| symbol);
        let is_usual = |symbol: &StackId| {
            ["Z", "Z0", "z", "z0", "Z_0", "$", "#", "⊥"]
                .contains(&&*machine.stack_names[symbol.index()])
        };
        let usual = wanted.copied().find(is_usual);
        if let (None, Some(guess)) = (usual, first) {
            let name = &machine.stack_names[guess.index()];
            let warning = Diagnostic::warning(format!("the stack is guessed to start as `{name}`"));
            self.draft.warn(
                warning.at(self.beginning()).with_help(format!("a line `bottom: {name}` says so")),
            );
        }
        machine.initial_stack.extend(usual.or(first));
    }

    fn acceptance(&mut self, advice: &Advice) -> Result<Acceptance, Diagnostic> {
        if let Some(way) = self.declared(Role::AcceptBy) {
            let words = way.members.concat().to_lowercase();
            return match (
                words.contains("empty") || words.contains("null"),
                words.contains("final"),
            ) {
                (true, false) => Ok(Acceptance::EmptyStack),
                (false, true) => Ok(Acceptance::FinalState),
                _ => {
                    Err(Diagnostic::error("expected `final state` or `empty stack`").at(way.place))
                }
            };
        } else if self.draft.has_accepting() {
            return Ok(Acceptance::FinalState);
        } else if self.declared(Role::Accepting).is_none() {
            let warning =
                Diagnostic::warning("no state is final, so the automaton accepts by empty stack");
            self.draft.warn(warning.at(self.beginning()).with_help(advice.accepting));
        }
        Ok(Acceptance::EmptyStack)
    }
}
