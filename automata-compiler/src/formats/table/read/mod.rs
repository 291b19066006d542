//! Transition tables as people type them.
//!
//! Most have a row to each state, so that is tried first. Any other shape is tried only if it fails,
//! since `next` or `s0` may well be a symbol.

mod causes;
mod columns;
mod finish;
mod grid;
mod headings;
mod layout;
mod list;
mod markup;
mod matrix;
mod moves;
mod pairs;
mod phrases;
mod reader;
mod reshape;

use grid::Rows;
use layout::Table;
use list::List;
#[cfg(feature = "convert")]
pub use phrases::is_phrase;
use reader::Reader;

use crate::formats::reader::Model;
use crate::formats::shared::declarations::Declarations;
use crate::formats::shared::place::place_of;
use crate::support::diagnostic::{Diagnostic, Severity};
use crate::theory::finite::Kind;

/// The cells of a row take forty times the memory of their delimiters.
const MAX_LINE_BYTES: usize = 4 << 20;
/// A table that is turned or joined has all its cells in memory.
pub const MAX_RESHAPED_BYTES: usize = 4 << 20;

/// A machine, with its warnings.
type Attempt = Result<(Model, Vec<Diagnostic>), Diagnostic>;

pub fn read(text: &str, warnings: &mut Vec<Diagnostic>) -> Result<Model, Diagnostic> {
    if let Some(line) = text.lines().find(|line| line.len() > MAX_LINE_BYTES) {
        let message = format!("this line passes the limit of {} MiB", MAX_LINE_BYTES >> 20);
        return Err(Diagnostic::error(message).at(place_of(text, &line[..0])));
    }
    let whole = || Source { text, declarations: &Declarations::default() }.read();
    let attempt = match Declarations::around_table(text) {
        Some((declarations, rest)) => {
            // What looks like a declaration may be a mere title.
            let as_notes = |error: Diagnostic| {
                let (model, mut own) = whole().map_err(|_| error.clone())?;
                own.insert(0, Diagnostic { severity: Severity::Warning, ..error });
                Ok((model, own))
            };
            Source { text: &rest, declarations: &declarations }.read().or_else(as_notes)
        }
        None => whole(),
    };
    let (model, mut own) =
        attempt.map_err(|error| causes::false_bars(text, &error).unwrap_or(error))?;
    warnings.append(&mut own);
    Ok(model)
}

struct Source<'a> {
    text: &'a str,
    declarations: &'a Declarations,
}

impl<'a> Source<'a> {
    fn read(&self) -> Attempt {
        let unknown = || {
            let help = "expected a spec, a JFLAP, DOT, Mermaid or KISS2 file, a grammar, a transition \
                        function, or a table with a header and rows";
            Diagnostic::error("the file is in no format that can be read").with_help(help)
        };
        let rows = Rows::detect(self.text).ok_or_else(unknown)?;
        let table = Table::find(rows.clone());
        let list = List::find(rows.clone());
        let usual = match (&table, &list) {
            (Some(table), Some(list)) if list.is_plain() => {
                // With a column that no list has, `input` and `next` may be symbols.
                self.list(list).or_else(|error| {
                    if list.has_extra() {
                        self.matrix(table).map_err(|_| error)
                    } else {
                        Err(error)
                    }
                })
            }
            (Some(table), _) => self.matrix(table),
            (None, _) => Err(unknown()),
        };
        let is_idle = |model: &Model| matches!(model, Model::Finite(own) if own.machine.kind == Kind::Acceptor && !own.machine.states.iter().any(|state| state.accepts));
        let whole = (self.text.len() <= MAX_RESHAPED_BYTES)
            .then(|| Table::find(rows.through_document(self.text)))
            .flatten();
        match usual {
            // Its outputs may be in the next table of a document.
            Ok((ref model, _)) if is_idle(model) => {
                whole.and_then(|whole| self.two_tables(&whole)?.ok()).map_or(usual, Ok)
            }
            Ok(_) => usual,
            Err(_) if list.as_ref().is_some_and(List::is_plain) => usual,
            Err(_) => {
                let small = table.filter(|_| whole.is_some());
                let other = list.map(|list| self.list(&list));
                let other = other.or_else(|| self.turing(small.as_ref()?));
                let other = other.or_else(|| self.two_tables(whole.as_ref()?));
                other
                    .or_else(|| Some(self.matrix(&reshape::turned(small.as_ref()?)?)))
                    .unwrap_or(usual)
            }
        }
    }

    fn matrix(&self, table: &Table<'a>) -> Attempt {
        let (mut reader, mut warnings) = (Reader::new(self.text, table.hints), Vec::new());
        reader.read_matrix(table)?;
        let place = table.rows().next().map(|row| reader.place(&row.name)).unwrap_or_default();
        Ok((reader.finish(place, self.declarations, &mut warnings)?, warnings))
    }

    fn list(&self, list: &List<'a>) -> Attempt {
        let mut warnings = Vec::new();
        if let Some(sketch) = moves::of_list(self.text, list) {
            return Ok((
                sketch?.finish(self.declarations, &finish::ADVICE, &mut warnings)?,
                warnings,
            ));
        }
        let mut reader = Reader::new(self.text, Default::default());
        let place = reader.read_list(list)?;
        Ok((reader.finish(place, self.declarations, &mut warnings)?, warnings))
    }

    fn turing(&self, table: &Table<'a>) -> Option<Attempt> {
        let (sketch, mut warnings) = (moves::of_matrix(self.text, table)?, Vec::new());
        let model = sketch
            .and_then(|sketch| sketch.finish(self.declarations, &finish::ADVICE, &mut warnings));
        Some(model.map(|model| (model, warnings)))
    }

    fn two_tables(&self, table: &Table<'a>) -> Option<Attempt> {
        let joined = reshape::with_outputs(self.text, table)?;
        Some(joined.and_then(|joined| self.matrix(&reshape::turned(&joined).unwrap_or(joined))))
    }
}
