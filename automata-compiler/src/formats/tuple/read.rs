//! A machine as its transition function, with or without its tuple and its sets.

use super::equation::{self, Equation, Function, choices};
use super::statements::{Statement, statements};
use crate::formats::reader::Model;
use crate::formats::shared::declarations::entry::entries;
use crate::formats::shared::declarations::fields::{self, state_name, within};
use crate::formats::shared::declarations::{Declarations, Role};
use crate::formats::shared::hints::Hints;
use crate::formats::shared::label;
use crate::formats::shared::place::place_of;
use crate::formats::shared::sketch::effect::{self, Effect, OnTape};
use crate::formats::shared::sketch::{self, Advice, Sketch, Step};
use crate::support::diagnostic::{Diagnostic, Place};
use crate::support::hash::FastMap;

/// What our own comment on a machine begins with.
pub const HINT_PREFIX: &str = "// automata:";

const MAX_BYTES: usize = 32 << 20;
const ADVICE: Advice =
    Advice { start: "add a line `start: q0`", accepting: "add a line `F = {q1}`" };
const SHAPES: &str = "write `δ(q, a) = p`, `δ(q, a, X) = (p, YZ)` or `δ(q, a) = (p, b, R)`";

/// An equation, and the statement that it is in.
struct Placed<'a> {
    equation: Equation<'a>,
    statement: &'a Statement<'a>,
}

struct Reader<'a> {
    text: &'a str,
    sketch: Sketch,
    /// The names of the states that have a transition or an output, or are listed.
    sources: FastMap<String, ()>,
    /// The outputs that a function of their own gives, by state and input.
    outputs: FastMap<(String, &'a str), &'a str>,
    longest_output: usize,
    /// Where a Turing machine's next state, symbol and move stand.
    order: [usize; 3],
}

pub fn read(text: &str, warnings: &mut Vec<Diagnostic>) -> Result<Model, Diagnostic> {
    if text.len() > MAX_BYTES {
        return Err(Diagnostic::error(format!(
            "the file passes the limit of {} MiB for this notation",
            MAX_BYTES >> 20
        )));
    }
    let hints = text.lines().find_map(|line| Hints::parse(line.strip_prefix(HINT_PREFIX)?));
    let mut reader = Reader {
        text,
        sketch: Sketch::new(hints.unwrap_or_default()),
        sources: FastMap::default(),
        outputs: FastMap::default(),
        longest_output: 0,
        order: [0, 1, 2],
    };
    let statements = statements(text);
    let (mut declarations, mut equations) = (Declarations::default(), Vec::new());
    for (index, statement) in statements.iter().enumerate() {
        let known = (declarations.entries.len(), equations.len());
        reader.sort(statement, &mut declarations, &mut equations)?;
        let says_nothing = known == (declarations.entries.len(), equations.len());
        let is_heading = index == 0
            || statement.plain.ends_with(':')
            || !statement.plain.contains(char::is_alphanumeric);
        if says_nothing
            && !is_heading
            && !["where", "with", "and"].contains(&statement.plain.trim_end_matches(','))
        {
            let warning = Diagnostic::warning("this line is taken for a note")
                .at(place_of(text, statement.source));
            reader.sketch.draft.warn(warning.with_help("begin a note with `//`"));
        }
    }
    reader.survey(&declarations, &equations);
    for placed in &equations {
        reader.add(placed)?;
    }
    reader.sketch.finish(&declarations, &ADVICE, warnings)
}

impl<'a> Reader<'a> {
    /// Where `part` of a statement is, as nearly as its markup allows.
    fn place(&self, statement: &Statement<'_>, part: &str) -> Place {
        const LONGEST_SEARCH: usize = 1000;
        let source = statement.source;
        let found = (source.len() <= LONGEST_SEARCH && source.matches(part).count() == 1)
            .then(|| source.matches(part).next());
        place_of(self.text, found.flatten().unwrap_or(source))
    }

    /// Adds what a statement holds to the declarations and the equations.
    fn sort(
        &self,
        statement: &'a Statement<'a>,
        declarations: &mut Declarations,
        equations: &mut Vec<Placed<'a>>,
    ) -> Result<(), Diagnostic> {
        let (line, place) = (&*statement.plain, place_of(self.text, statement.source));
        let malformed = |text| {
            Diagnostic::error("this is not an equation of a transition function")
                .at(self.place(statement, text))
                .with_help(SHAPES)
        };
        let (mut before, mut texts) = equation::cut(line);
        if texts.is_empty() && line.starts_with('(') && Equation::parse(line).is_some() {
            (before, texts) = ("", vec![line]);
        }
        let first = equations.len();
        for text in texts {
            match Equation::parse(text) {
                Some(equation) => equations.push(Placed { equation, statement }),
                None if before.is_empty() => return Err(malformed(text.trim())),
                // Prose may mention `δ(q, a)`.
                None => before = line,
            }
        }
        for index in (first..equations.len()).rev() {
            if equations[index].equation.value.is_empty() {
                equations[index].equation.value =
                    equations.get(index + 1).ok_or_else(|| malformed(line))?.equation.value;
            }
        }
        for mut entry in entries(before, place) {
            let relation = within(&entry.value, '{', '}')
                .filter(|inside| inside.starts_with('(') && entry.role() == Some(Role::Function));
            let relation = relation.and_then(|inside| before.matches(inside).next());
            for member in relation
                .map(fields::fields)
                .into_iter()
                .flatten()
                .filter(|member| !member.is_empty())
            {
                let equation = Equation::parse(member).or_else(|| Equation::of_relation(member));
                equations.push(Placed {
                    equation: equation.ok_or_else(|| malformed(member))?,
                    statement,
                });
            }
            if relation.is_some() {
                entry.value.clear();
            }
            let is_known = entry.role().is_some()
                || entry.components().is_some()
                || fields::members(&entry.value).len() < 2
                || entry.value.starts_with('{');
            declarations.entries.extend(is_known.then_some(entry));
        }
        Ok(())
    }

    /// Finds what each equation needs to know of the others.
    fn survey(&mut self, declarations: &Declarations, equations: &[Placed<'a>]) {
        let listed = declarations.entries.iter().filter(|entry| entry.role() == Some(Role::States));
        let listed = listed.flat_map(|entry| fields::members(&entry.value));
        self.sources.extend(listed.map(|name| (state_name(&name), ())));
        let mut triples = Vec::new();
        for Placed { equation, .. } in equations {
            let state = state_name(equation.arguments[0]);
            match (equation.function, &equation.arguments[..]) {
                (Function::Output, &[_, input]) => {
                    _ = self.outputs.insert((state.clone(), input), equation.value)
                }
                (Function::Transition, [_, _]) => {
                    let tuples = self.results(equation.value, 2).into_iter();
                    triples.extend(tuples.filter_map(|fields| <[&str; 3]>::try_from(fields).ok()));
                }
                _ => {}
            }
            self.sources.insert(state, ());
        }
        self.longest_output = self.outputs.iter().map(|(_, text)| text.len()).max().unwrap_or(0);
        self.order =
            effect::order_of(&triples, |name| self.sources.contains_key(&state_name(name)));
    }

    /// The fields of each choice in the value of a function of so many `arguments`.
    fn results(&self, value: &'a str, arguments: usize) -> Vec<Vec<&'a str>> {
        let is_state = |text: &str| self.sources.contains_key(&state_name(text));
        if is_state(value) {
            return vec![vec![value]];
        }
        let choices = choices(value);
        // `q1, AZ` and `q1, X, R` are tuples without their brackets.
        let is_bare = !value.starts_with(['{', '(']) && choices.len() > 1;
        let moves_head = || {
            choices.len() == 3
                && !choices.iter().all(|choice| is_state(choice))
                && choices.iter().any(|choice| ["L", "R", "S", "N"].contains(choice))
        };
        if is_bare && (arguments > 2 || moves_head()) {
            return vec![choices];
        }
        let fields = |choice: &'a str| match within(choice, '(', ')')
            .or_else(|| within(choice, '[', ']').filter(|_| arguments > 2))
        {
            Some(inside) if !is_state(choice) => fields::fields(inside),
            _ => label::split_output(choice, "/")
                .map_or_else(|| vec![choice], |(state, output)| vec![state, output]),
        };
        choices.into_iter().map(fields).collect()
    }

    fn add(&mut self, Placed { equation, statement }: &Placed<'a>) -> Result<(), Diagnostic> {
        let Equation { function, ref arguments, value } = *equation;
        let place = place_of(self.text, statement.source);
        let misshapen = || {
            Diagnostic::error("no kind of machine has a transition of this shape")
                .at(place)
                .with_help(SHAPES)
        };
        if arguments.contains(&"") {
            return Err(misshapen());
        }
        let listed =
            arguments.get(1).and_then(|read| label::list(read)).map_or(1, |list| list.len());
        let copied =
            value.len() + arguments[arguments.len().min(2)..].concat().len() + self.longest_output;
        if listed.saturating_mul(copied) > sketch::MAX_BYTES {
            return Err(sketch::too_long(place));
        }
        let name = state_name(arguments[0]);
        let from = self.sketch.marked_state(arguments[0], self.place(statement, arguments[0]))?;
        match (function, arguments.len()) {
            (Function::Output, 1) => self.sketch.set_output(from, &label::output(value), place),
            (Function::Output, 2) | (Function::Transition, 2..) => {}
            _ => return Err(misshapen()),
        }
        for result in self
            .results(value, arguments.len())
            .into_iter()
            .filter(|_| function == Function::Transition)
        {
            let (to, effects) =
                self.effects(&name, &arguments[1..], &result).ok_or_else(misshapen)?;
            if to.is_empty()
                || (!to.starts_with(['\'', '{', '[', '('])
                    && to.contains(['=', '(', ')', '{', '}', ' '])
                    && !self.sources.contains_key(to))
            {
                let error = Diagnostic::error(format!("expected a state, found `{to}`"));
                return Err(error
                    .at(self.place(statement, to))
                    .with_help("begin a note with `//`, and write several states as `{p, q}`"));
            }
            let to = self.sketch.marked_state(to, self.place(statement, to))?;
            effects
                .into_iter()
                .try_for_each(|effect| self.sketch.add(Step { from, to, effect, place }))?;
        }
        Ok(())
    }

    /// The next state of one choice, and its effect on each symbol that it reads.
    fn effects(
        &self,
        from: &str,
        reads: &[&'a str],
        result: &[&'a str],
    ) -> Option<(&'a str, Vec<Effect>)> {
        let each = |read: &'a str| label::list(read).unwrap_or_else(|| vec![read]);
        Some(match (reads, result) {
            (&[read], &[to, ref output @ ..]) if output.len() < 2 => {
                let effect = |symbol: &'a str| {
                    let key = |input| self.outputs.get(&(from.to_owned(), input));
                    let output = output.first().or_else(|| key(symbol)).or_else(|| key(read));
                    Effect::Input {
                        symbol: symbol.to_owned(),
                        output: output.map(|&text| text.to_owned()),
                    }
                };
                (to, each(read).into_iter().map(effect).collect())
            }
            (&[read, pop], &[to, push]) => {
                let effect = |input: &str| Effect::Stack {
                    input: input.to_owned(),
                    pop: pop.to_owned(),
                    push: push.to_owned(),
                };
                (to, each(read).into_iter().map(effect).collect())
            }
            (&[read], &[_, _, _]) if within(read, '(', ')').is_none() => {
                let [to, write, shift] = self.order.map(|index| result[index]);
                (
                    to,
                    vec![Effect::Tapes(vec![OnTape::new(
                        &each(read),
                        write,
                        effect::shift(shift)?,
                    )])],
                )
            }
            _ => (
                *result.first()?,
                vec![Effect::Tapes(on_tapes(&flattened(reads), &flattened(&result[1..]))?)],
            ),
        })
    }
}

/// The fields, with those of each inner tuple in its place.
fn flattened<'a>(outer: &[&'a str]) -> Vec<&'a str> {
    outer
        .iter()
        .flat_map(|&field| within(field, '(', ')').map_or_else(|| vec![field], fields::fields))
        .collect()
}

/// `effects` has the symbols that are written and then the moves, or each symbol with its move.
fn on_tapes(reads: &[&str], effects: &[&str]) -> Option<Vec<OnTape>> {
    let tapes = reads.len();
    let with_layout = |position: &dyn Fn(usize) -> [usize; 2]| {
        let on_tape = |tape: usize| {
            let [write, shift] = position(tape).map(|index| effects[index]);
            let reads = label::list(reads[tape]).unwrap_or_else(|| vec![reads[tape]]);
            Some(OnTape::new(
                &reads,
                write,
                effect::shift(shift).filter(|_| !["0", "1"].contains(&shift))?,
            ))
        };
        (0..tapes).map(on_tape).collect::<Option<Vec<_>>>()
    };
    (effects.len() == 2 * tapes).then_some(())?;
    with_layout(&|tape| [tape, tapes + tape])
        .or_else(|| with_layout(&|tape| [2 * tape, 2 * tape + 1]))
}
