//! KISS2: Mealy machines over bit patterns, a row to each transition.

use crate::formats::shared::draft::{Draft, Move};
use crate::formats::shared::hints::{Hints, Symbols};
use crate::formats::shared::label::Label;
use crate::formats::shared::place::place_of;
use crate::support::diagnostic::Diagnostic;
use crate::support::hash::FastMap;
use crate::support::ids::NfaStateId;
use crate::syntax::names::Names;
use crate::theory::finite::Kind;

/// The ways to write every present state, or an unspecified next state.
const ANY_STATE: [&str; 3] = ["*", "-", "ANY"];
/// The directives that take one value.
const SETTINGS: [&str; 5] = [".i", ".o", ".p", ".s", ".r"];
/// Those of SIS and Espresso that say nothing of what the machine does.
const IDLE: [&str; 11] = [
    ".model",
    ".start_kiss",
    ".kiss",
    ".ilb",
    ".ob",
    ".inputs",
    ".outputs",
    ".type",
    ".code",
    ".clock",
    ".latch_order",
];

pub fn looks_like(text: &str) -> bool {
    let firsts = text.lines().filter_map(|line| words(line).next());
    let mut header = firsts.take_while(|word| word.starts_with('.'));
    header.any(|word| SETTINGS.contains(&word) || [".model", ".start_kiss"].contains(&word))
}

/// Not `.i` without its value, nor `.i2`.
fn is_other_directive(word: &str) -> bool {
    let is_name = |name: &str| name.len() > 1 && !name.contains(|c: char| c.is_ascii_digit());
    word.strip_prefix('.').is_some_and(is_name)
}

fn words(line: &str) -> impl Iterator<Item = &str> {
    line.split('#').next().unwrap_or_default().split_whitespace()
}

pub fn read(text: &str) -> Result<Draft, Diagnostic> {
    let hints = Hints { symbols: Some(Symbols::Bits), ..Hints::default() };
    let mut reader = Reader {
        text,
        draft: Draft::new(Kind::Mealy, hints),
        states: Names::default(),
        directives: FastMap::default(),
        from_every_state: Vec::new(),
        rows: 0,
    };
    for line in text.lines() {
        match *words(line).collect::<Vec<_>>() {
            [] => {}
            [".e" | ".end" | ".end_kiss"] => break,
            [name, value] if SETTINGS.contains(&name) => {
                reader.directives.insert(name, value);
            }
            [name, ..] if IDLE.contains(&name) => {}
            [name, ..] if is_other_directive(name) => {
                let warning = Diagnostic::warning(format!("`{name}` is passed over, as SIS does"));
                reader.draft.warn(warning.at(place_of(text, name)));
            }
            [name, ..] if name.starts_with('.') => {
                let error = Diagnostic::error("this is not a KISS2 directive with its value");
                let help =
                    "the directives are `.i`, `.o`, `.p`, `.s` and `.r` with one value, and `.e`";
                return Err(error.at(place_of(text, line.trim())).with_help(help));
            }
            [input, present, next, output] => reader.row(input, present, next, output)?,
            _ => {
                let message = "a row has four fields: input, present state, next state and output";
                return Err(Diagnostic::error(message).at(place_of(text, line.trim())));
            }
        }
    }
    reader.finish()
}

struct Reader<'a> {
    text: &'a str,
    draft: Draft,
    states: Names<'a>,
    directives: FastMap<&'a str, &'a str>,
    from_every_state: Vec<Move>,
    rows: usize,
}

impl<'a> Reader<'a> {
    fn row(
        &mut self,
        input: &str,
        present: &'a str,
        next: &'a str,
        output: &str,
    ) -> Result<(), Diagnostic> {
        self.check_width(".i", input)?;
        self.check_width(".o", output)?;
        self.rows += 1;
        let place = place_of(self.text, input).to(place_of(self.text, output));
        let label = self.draft.label(&Label::Symbol(input.into()), place_of(self.text, input));
        let output = self.draft.output(output, place_of(self.text, output));
        match (self.state(present)?, self.state(next)?) {
            (_, None) => {}
            (Some(from), Some(to)) => {
                self.draft.add_move(Move { from, to, label, output, place })?
            }
            (None, Some(to)) => {
                self.from_every_state.push(Move { from: to, to, label, output, place })
            }
        }
        Ok(())
    }

    fn state(&mut self, name: &'a str) -> Result<Option<NfaStateId>, Diagnostic> {
        (!ANY_STATE.contains(&name))
            .then(|| self.draft.state(&mut self.states, name.into(), name))
            .transpose()
    }

    fn count(&self, directive: &str) -> Result<Option<usize>, Diagnostic> {
        let Some(value) = self.directives.get(directive) else { return Ok(None) };
        let error = || Diagnostic::error(format!("`{directive}` takes a number"));
        value.parse().map(Some).map_err(|_| error().at(place_of(self.text, value)))
    }

    fn check_width(&self, directive: &str, field: &str) -> Result<(), Diagnostic> {
        let found = field.chars().count();
        let Some(width) = self.count(directive)?.filter(|&width| width != found) else {
            return Ok(());
        };
        let message = format!("`{field}` has {found} bits, but `{directive}` says {width}");
        Err(Diagnostic::error(message).at(place_of(self.text, field)))
    }

    fn finish(mut self) -> Result<Draft, Diagnostic> {
        if self.draft.states.is_empty() {
            return Err(Diagnostic::error("the KISS2 file has no row that names a state"));
        }
        for transition in &self.from_every_state {
            for from in NfaStateId::all(self.draft.states.len()) {
                self.draft.add_move(Move { from, ..*transition })?;
            }
        }
        for (directive, found, what) in
            [(".p", self.rows, "rows"), (".s", self.draft.states.len(), "states")]
        {
            if let Some(count) = self.count(directive)?.filter(|&count| count != found) {
                let message = format!("`{directive}` says {count} {what}, but there are {found}");
                let place = place_of(self.text, self.directives[directive]);
                self.draft.warn(Diagnostic::warning(message).at(place));
            }
        }
        let start = match self.directives.get(".r") {
            None => NfaStateId(0),
            Some(name) => self.states.get(name).ok_or_else(|| {
                let message = format!("the start state `{name}` is in no row");
                Diagnostic::error(message).at(place_of(self.text, name))
            })?,
        };
        self.draft.starts.push(start);
        Ok(self.draft)
    }
}
