//! What each column of a table is for.

use super::grid::Cell;
use super::layout::Table;
use super::reader::Reader;
use super::{pairs, phrases};
use crate::formats::shared::draft::LabelId;
use crate::formats::shared::label::{self, Label};
use crate::formats::table::cell::{self, Heading};
use crate::support::diagnostic::Diagnostic;
use crate::support::hash::FastMap;

const MEALY_HELP: &str = "write a Mealy output beside its state, as `q1/out`, or head the columns \
                          of each input `next 0` and `output 0`";

pub enum Column {
    Symbols {
        labels: Vec<LabelId>,
        /// The column of their Mealy outputs, if those stand apart.
        outputs: Option<usize>,
    },
    /// The Mealy outputs of another column.
    Outputs,
    Other(Heading),
    Unheaded,
}

/// What the cells of a column are.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Content {
    Nothing,
    States,
    Other,
}

impl<'a> Reader<'a> {
    pub(super) fn columns(&mut self, table: &Table<'a>) -> Result<Vec<Column>, Diagnostic> {
        let mut headings: Vec<_> =
            table.header.iter().map(|cell| cell::heading(&cell.text)).collect();
        let pairs = pairs::find(table).filter(|_| !self.has_accepting()).unwrap_or_default();
        let mut header = table.header.clone();
        if !(pairs.is_empty() && self.keeps_variables(&header)) {
            phrases::strip(&mut header);
        }
        if let Some(index) = self.lettered_outputs(table).filter(|_| pairs.is_empty()) {
            headings[index] = Some(Heading::Output);
        }
        let mut is_in_doubt: Vec<bool> = headings.iter().map(Option::is_some).collect();
        let spaces =
            header.iter().zip(&mut is_in_doubt).filter(|(cell, _)| cell.symbol() != cell.text);
        spaces.for_each(|(_, is_in_doubt)| *is_in_doubt = true);
        pairs.iter().for_each(|pair| is_in_doubt[pair.outputs] = true);
        // `start` or `out_a` is a symbol after all if its column holds states.
        let contents = self.contents(table, &is_in_doubt);
        let are_outputs = |pair: &pairs::Pair| {
            contents[pair.outputs] == Content::Other || headings[pair.outputs].is_some()
        };

        let mut headed = FastMap::default();
        let mut columns: Vec<Option<Column>> = headings.iter().map(|_| None).collect();
        if pairs.iter().any(are_outputs) {
            for pair in pairs {
                let labels = self.own_labels(&pair.input, pair.next, &mut headed)?;
                columns[pair.next] = Some(Column::Symbols { labels, outputs: Some(pair.outputs) });
                columns[pair.outputs] = Some(Column::Outputs);
            }
        }
        let mut moore_outputs = None;
        let column = |(index, paired): (usize, Option<Column>)| {
            let cell = &header[index];
            let is_symbol = contents[index] == Content::States && cell::may_be_symbol(&cell.text);
            Ok(match (paired, headings[index].filter(|_| !is_symbol)) {
                (Some(column), _) => column,
                _ if cell.symbol().is_empty() => Column::Unheaded,
                _ if cell.text.is_empty() && contents[index] == Content::Nothing => {
                    Column::Unheaded
                }
                (_, Some(Heading::State | Heading::Input | Heading::Next) | None) => {
                    let labels = self.own_labels(cell, index, &mut headed)?;
                    Column::Symbols { labels, outputs: None }
                }
                (_, Some(Heading::Output)) if moore_outputs.replace(index).is_some() => {
                    let error = self.error(cell, "this is a second column of outputs");
                    return Err(error.with_help(MEALY_HELP));
                }
                (_, Some(heading)) => Column::Other(heading),
            })
        };
        columns.into_iter().enumerate().map(column).collect()
    }

    /// Whether headings such as `x=0` are the names of the symbols, with a warning if so.
    fn keeps_variables(&mut self, header: &[Cell<'a>]) -> bool {
        let mut named =
            header.iter().filter_map(|cell| Some((cell, phrases::value_of_variable(&cell.text)?)));
        let Some((cell, value)) = named.next() else { return false };
        let name = &cell.text;
        let warning = Diagnostic::warning(format!("the symbol is called `{name}`, not `{value}`"));
        let help = format!("head the column `{value}`, or `'{name}'` if that is its name");
        self.draft.warn(warning.at(self.place(cell)).with_help(help));
        true
    }

    /// The column such as `λ` or `z` that has a Moore machine's outputs, since it holds no states.
    fn lettered_outputs(&self, table: &Table<'a>) -> Option<usize> {
        let index = table.header.iter().rposition(|cell| cell::may_be_outputs(&cell.text))?;
        let cells = table.rows().filter_map(|row| row.cells.into_iter().nth(index));
        let (mut states, mut others) = (0, 0);
        for cell in cells.filter(|cell| !cell::is_none(&cell.text)) {
            *(if self.targets(&cell).is_ok() { &mut states } else { &mut others }) += 1;
        }
        // Where states are numbers, some outputs may look like them.
        let are_numbers = self.draft.states.iter().all(|state| state.name.parse::<u32>().is_ok());
        let is_full = states + others == self.draft.states.len();
        let is_lambda = label::is_epsilon(&table.header[index].text);
        let holds_outputs = others > 0 && (states == 0 || (are_numbers && is_full && is_lambda));
        (holds_outputs && !self.has_accepting() && table.header.len() > 1).then_some(index)
    }

    fn contents(&self, table: &Table<'a>, is_wanted: &[bool]) -> Vec<Content> {
        let mut contents = vec![Content::Nothing; is_wanted.len()];
        let is_any_wanted = is_wanted.contains(&true);
        for row in table.rows().take_while(|_| is_any_wanted) {
            for ((cell, content), &is_wanted) in row.cells.iter().zip(&mut contents).zip(is_wanted)
            {
                if is_wanted && *content != Content::Other && !cell::is_none(&cell.text) {
                    let is_state = self.targets(cell).is_ok() && cell::flag(&cell.text).is_none();
                    *content = if is_state { Content::States } else { Content::Other };
                }
            }
        }
        contents
    }

    /// The labels of the column at `index`, which no other column may have.
    fn own_labels(
        &mut self,
        cell: &Cell<'_>,
        index: usize,
        headed: &mut FastMap<LabelId, usize>,
    ) -> Result<Vec<LabelId>, Diagnostic> {
        let labels = self.labels(cell);
        if labels.iter().any(|&label| *headed.get_or_insert(label, index) != index) {
            let error = self.error(cell, "a symbol of this column heads an earlier one too");
            return Err(error.with_help(MEALY_HELP));
        }
        Ok(labels)
    }

    pub(super) fn labels(&mut self, cell: &Cell<'_>) -> Vec<LabelId> {
        let place = self.place(cell);
        let label = |text| {
            let label = Label::parse_with_ranges(text);
            if let Some(doubt) = label.doubt(text).or_else(|| doubt_list(&label, text)) {
                self.draft.warn(doubt.at(place));
            }
            self.draft.label(&label, place)
        };
        cell::symbols(cell.symbol()).into_iter().map(label).collect()
    }
}

fn doubt_list(label: &Label, text: &str) -> Option<Diagnostic> {
    let mut items = text.split([' ', '|', ';']).filter(|item| !item.is_empty());
    let is_spaced = items.clone().count() > 1 && items.all(|item| item.chars().count() == 1);
    let is_bare = matches!(label, Label::Symbol(name) if name == text);
    (is_bare && (is_spaced || label::list(text).is_some())).then(|| {
        let message = format!("`{text}` looks like a list, but is read as one symbol");
        Diagnostic::warning(message).with_help("list with commas")
    })
}
