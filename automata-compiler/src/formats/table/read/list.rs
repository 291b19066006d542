//! Tables with a row to each transition: state, input, next state and perhaps output.

use std::borrow::Cow;
use std::cell::OnceCell;

use super::grid::{Cell, Rows};
use super::headings::{Field, field, plain_field};
use super::layout::{is_comment, joined, with_marks_joined};
use super::reader::Reader;
use crate::formats::shared::label;
use crate::formats::shared::place::place_of;
use crate::formats::table::cell::{self, Marked};
use crate::support::diagnostic::{Diagnostic, Place};
use crate::support::hash::FastMap;

/// How many rows are looked at to find the header.
const SAMPLE_ROWS: usize = 40;

pub struct List<'a> {
    header: Vec<Cell<'a>>,
    /// `None` for a heading that is blank or unknown.
    fields: Vec<Option<Field>>,
    rows: Rows<'a>,
}

/// One row.
pub struct Entry<'l, 'a> {
    list: &'l List<'a>,
    cells: Vec<Cell<'a>>,
    /// With the marks of any columns before it.
    pub from: Cell<'a>,
}

impl<'a> List<'a> {
    /// `None` unless some row has the headings of a list.
    pub fn find(mut rows: Rows<'a>) -> Option<Self> {
        for _ in 0..SAMPLE_ROWS {
            let header = rows.next()?;
            let fields = fields_of(&header);
            if [Field::From, Field::Input, Field::To].iter().all(|&own| fields.contains(&Some(own)))
                && !is_comment(&header)
            {
                return Some(Self { header, fields, rows });
            }
        }
        None
    }

    /// Whether its input and its next state have the most usual headings.
    pub fn is_plain(&self) -> bool {
        let has = |wanted| self.header.iter().any(|cell| plain_field(&cell.text) == Some(wanted));
        has(Field::Input) && has(Field::To)
    }

    pub fn has(&self, field: Field) -> bool {
        self.fields.contains(&Some(field))
    }

    /// Whether some heading is not one of the most usual.
    pub fn has_extra(&self) -> bool {
        self.header.iter().any(|cell| !cell.text.is_empty() && plain_field(&cell.text).is_none())
    }

    /// Refuses a column that is not one of `allowed`, or is the second of its kind.
    pub fn check_header(&self, text: &str, allowed: &[Field]) -> Result<(), Diagnostic> {
        let is_extra = |&(index, cell): &(usize, &Cell<'_>)| match self.fields[index] {
            None => !cell.text.is_empty(),
            Some(Field::Note) => false,
            Some(own) => {
                self.fields[..index].contains(&Some(own))
                    || !(allowed.contains(&own)
                        || matches!(own, Field::From | Field::Input | Field::To))
            }
        };
        let Some((_, heading)) = self.header.iter().enumerate().find(is_extra) else {
            return Ok(());
        };
        let message = format!("a list of transitions cannot have the column `{}`", heading.text);
        let help = "its columns are `from`, `input`, `to`, `output` and `notes`, and `->` and `*` go beside the names";
        Err(Diagnostic::error(message).at(place_of(text, heading.source)).with_help(help))
    }

    pub fn entries(&self) -> impl Iterator<Item = Entry<'_, 'a>> {
        let column = self.fields.iter().position(|&own| own == Some(Field::From)).unwrap_or(0);
        self.rows.clone().filter(|row| !is_comment(row)).map(move |row| {
            let cells = with_marks_joined(row, self.rows.is_aligned());
            let is_own = |&(index, cell): &(usize, &Cell<'a>)| {
                index == column
                    || (self.fields[index].is_none() && Marked::parse(&cell.text).name.is_empty())
            };
            let own = cells
                .iter()
                .enumerate()
                .take(column + 1)
                .filter(is_own)
                .map(|(_, cell)| cell.clone());
            let blank = Cell { text: "".into(), source: cells[0].source };
            let from =
                if column == 0 { cells[0].clone() } else { joined([blank].into_iter().chain(own)) };
            Entry { list: self, cells, from }
        })
    }
}

/// `action` is the input where nothing else is, and `write` an output where there is no `move`.
fn fields_of(header: &[Cell<'_>]) -> Vec<Option<Field>> {
    let mut fields: Vec<Option<Field>> = header.iter().map(|cell| field(&cell.text)).collect();
    let position =
        |fields: &[Option<Field>], wanted| fields.iter().position(|&own| own == Some(wanted));
    let action = header.iter().position(|cell| cell.text.eq_ignore_ascii_case("action"));
    if let (None, Some(action)) = (position(&fields, Field::Input), action) {
        fields[action] = Some(Field::Input);
    }
    match [Field::Move, Field::Write, Field::Output].map(|wanted| position(&fields, wanted)) {
        [None, Some(write), None] => fields[write] = Some(Field::Output),
        [Some(_), None, Some(output)] => fields[output] = Some(Field::Write),
        _ => {}
    }
    // The names may have any heading, or none, just before the two that say what the table is.
    let known = fields.iter().position(|own| own.is_some_and(|own| own != Field::Note));
    let has = |wanted| header.iter().any(|cell| plain_field(&cell.text) == Some(wanted));
    if position(&fields, Field::From).is_none()
        && has(Field::Input)
        && has(Field::To)
        && let Some(names) = known.and_then(|known| known.checked_sub(1))
    {
        fields[names] = Some(Field::From);
    }
    fields
}

impl<'a> Entry<'_, 'a> {
    /// `None` for a cell that is blank.
    pub fn get(&self, field: Field) -> Option<&Cell<'a>> {
        let column = self.list.fields.iter().position(|&own| own == Some(field))?;
        self.cells.get(column).filter(|cell| !cell.symbol().is_empty())
    }

    pub fn target(&self) -> Option<&Cell<'a>> {
        self.get(Field::To).filter(|next| !cell::is_none(&next.text))
    }

    /// A cell under no heading. Only a remark may run on past the header.
    pub fn stray(&self) -> Option<&Cell<'a>> {
        let fields = &self.list.fields;
        let is_stray = |&(index, cell): &(usize, &Cell<'a>)| match fields.get(index) {
            Some(own) => {
                own.is_none()
                    && !Marked::parse(&cell.text).name.is_empty()
                    && cell.text.parse::<u32>().is_err()
            }
            None => !cell.text.is_empty() && fields.last() != Some(&Some(Field::Note)),
        };
        self.cells.iter().enumerate().find(is_stray).map(|(_, cell)| cell)
    }
}

/// What all the rows together show.
struct Survey<'l, 'a> {
    list: &'l List<'a>,
    /// The key of each state that has a row, once a cell needs them.
    sources: OnceCell<FastMap<String, ()>>,
    /// Whether a source has an output after a slash, so that a target's is its Moore output too.
    is_moore: bool,
    /// Whether each input is `in/out`, and nothing else gives outputs or accepts.
    has_outputs_on_inputs: bool,
}

/// What a state is looked up by, without its marks and its output.
fn key(text: &str) -> Cow<'_, str> {
    let name = Marked::parse(text).name;
    cell::key(label::split_output(name, "/").map_or(name, |(name, _)| name))
}

impl<'l, 'a> Survey<'l, 'a> {
    fn of(list: &'l List<'a>, text: &str) -> Self {
        let has_slash = text.contains('/');
        let has_outputs_on_inputs = has_slash && !list.has(Field::Output);
        let mut survey =
            Self { list, sources: OnceCell::new(), is_moore: false, has_outputs_on_inputs };
        let is_pair = |input: &Cell<'_>| {
            let halves = label::split_output(&input.text, "/");
            halves.is_some_and(|(_, output)| !output.is_empty())
                && input.text.contains(" /") == input.text.contains("/ ")
        };
        for entry in list.entries().take_while(|_| has_slash) {
            let Marked { name, accepts, .. } = Marked::parse(&entry.from.text);
            survey.is_moore |= label::split_output(name, "/").is_some();
            let reaches_end = entry.target().is_some_and(|to| Marked::parse(&to.text).accepts);
            survey.has_outputs_on_inputs &=
                !accepts && !reaches_end && entry.get(Field::Input).is_none_or(is_pair);
        }
        survey
    }

    /// The states in a cell, as a matrix would part them, each with any output after a slash.
    fn targets<'c>(&self, text: &'c str) -> Vec<&'c str> {
        if !text.contains([',', ';', ' ', '{', '[']) {
            return vec![text];
        }
        let keys =
            || self.list.entries().map(|entry| (key(&entry.from.text).into_owned(), ())).collect();
        let sources = self.sources.get_or_init(keys);
        let has_row = |text: &str| sources.contains_key(&*key(text));
        if sources.contains_key(&*cell::key(Marked::parse(text).name)) {
            return vec![text];
        }
        let inside = cell::bracketed(text);
        let (listed, spaced) = (
            label::items(inside.unwrap_or(text), b",;"),
            label::items(inside.unwrap_or(text), b" "),
        );
        let with_output = listed.iter().filter(|item| item.contains('/')).count();
        let mut targets = match inside {
            // A comma may be part of an output.
            _ if (1..listed.len()).contains(&with_output) => vec![inside.unwrap_or(text)],
            Some(_) if listed.len() == 1 && with_output == 0 && !has_row(listed[0]) => spaced,
            Some(_) => listed,
            None if listed.len() > 1 && listed.iter().any(|item| has_row(item)) => listed,
            None if spaced.iter().all(|item| item.is_empty() || has_row(item)) => spaced,
            None => vec![text],
        };
        targets.retain(|target| !cell::is_none(target));
        targets
    }
}

impl<'a> Reader<'a> {
    /// Gives the place of the first row.
    pub(super) fn read_list(&mut self, list: &List<'a>) -> Result<Place, Diagnostic> {
        list.check_header(self.text, &[Field::Output])?;
        let (survey, mut first) = (Survey::of(list, self.text), None);
        for entry in list.entries() {
            let from = self.state(&entry.from)?;
            first.get_or_insert_with(|| self.place(&entry.from));
            if let Some(cell) = entry.stray() {
                return Err(self.unheaded(cell));
            }
            let Some(next) = entry.target() else { continue };
            let no_input = || {
                self.error(next, "this transition has no input")
                    .with_help("write `ε` for an ε move")
            };
            let input = entry.get(Field::Input).ok_or_else(no_input)?;
            let halves = label::split_output(&input.text, "/")
                .filter(|_| survey.has_outputs_on_inputs && !survey.is_moore);
            let labels = match halves {
                Some((symbols, _)) => {
                    self.labels(&Cell { text: symbols.into(), source: input.source })
                }
                None => self.labels(input),
            };
            let beside =
                list.has(Field::Output).then(|| entry.get(Field::Output).map_or("", Cell::symbol));
            let beside = beside.or(halves.map(|(_, output)| output));
            for target in survey.targets(&next.text) {
                let split = label::split_output(target, "/")
                    .filter(|_| !survey.is_moore && beside.is_none());
                let name = split.map_or(target, |(name, _)| name);
                let to = if name.len() == next.text.len() {
                    self.state(next)?
                } else {
                    self.state(&Cell { text: name.to_owned().into(), source: next.source })?
                };
                self.add_moves(
                    [from, to],
                    &labels,
                    split.map(|(_, output)| output).or(beside),
                    next,
                )?;
            }
        }
        self.draft.doubt_case();
        Ok(first.unwrap_or_default())
    }
}
