//! The working of a conversion or a run, as a student would write it.

use std::fmt;

use super::finite::Domain;
use super::syntax::Syntax;

/// More cells or lines than this are no help to a reader.
pub(crate) const MAX_SHOWN: usize = 100_000;

/// One part of a [`Working`], which has an example.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Step {
    /// Names the stage that follows.
    Heading(String),
    /// A line of prose or of notation.
    Text(String),
    /// A table.
    Table {
        /// The heading of each column.
        header: Vec<String>,
        /// The cells, row by row.
        rows: Vec<Vec<String>>,
    },
}

/// The steps that led to a result. `Display` lays them out as plain text.
///
/// ```
/// # #[cfg(feature = "convert")] {
/// use automata_compiler::{Machine, RunOptions, Step};
///
/// let mut options = RunOptions::default();
/// options.trace = true;
/// let run = Machine::from_regex("ab", &Default::default())?.run("ab", &options)?;
/// let Some(Step::Table { header, rows }) = run.trace.steps().last() else { panic!() };
/// assert_eq!((header.join(" "), rows.len()), ("step read state".to_owned(), 3));
/// # }
/// # Ok::<(), automata_compiler::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Working {
    /// `None` where nobody asked, so that nothing is spent on it.
    steps: Option<Vec<Step>>,
    syntax: Syntax,
}

impl Working {
    /// A working that keeps its steps only if it is `wanted`.
    pub(crate) fn new(wanted: bool) -> Self {
        Self { steps: wanted.then(Vec::new), syntax: Syntax::default() }
    }

    pub(crate) fn with_syntax(self, syntax: Syntax) -> Self {
        Self { syntax, ..self }
    }

    /// The notation of regexes over `domain`. Only that of textbooks can hold named symbols.
    pub(crate) fn syntax(&self, domain: &Domain) -> Syntax {
        if matches!(domain, Domain::Char | Domain::Byte) { self.syntax } else { Syntax::Textbook }
    }

    /// The steps, in order.
    pub fn steps(&self) -> &[Step] {
        self.steps.as_deref().unwrap_or_default()
    }

    pub(crate) fn is_wanted(&self) -> bool {
        self.steps.is_some()
    }

    pub(crate) fn heading(&mut self, text: impl Into<String>) {
        self.push(Step::Heading(text.into()));
    }

    pub(crate) fn text(&mut self, text: impl Into<String>) {
        self.push(Step::Text(text.into()));
    }

    /// Takes only as many of `rows` as are shown.
    pub(crate) fn table(
        &mut self,
        header: impl IntoIterator<Item = impl Into<String>>,
        rows: impl IntoIterator<Item = Vec<String>>,
    ) {
        if !self.is_wanted() {
            return;
        }
        let header: Vec<String> = header.into_iter().map(Into::into).collect();
        let mut rest = rows.into_iter();
        let shown = (MAX_SHOWN / header.len().max(1)).max(1);
        self.push(Step::Table { header, rows: rest.by_ref().take(shown).collect() });
        if rest.next().is_some() {
            self.text(format!("(only the first {shown} rows are shown)"));
        }
    }

    fn push(&mut self, step: Step) {
        match &mut self.steps {
            Some(steps) if steps.len() < MAX_SHOWN => steps.push(step),
            Some(steps) if steps.len() == MAX_SHOWN => {
                steps.push(Step::Text(format!("(only the first {MAX_SHOWN} steps are shown)")));
            }
            _ => {}
        }
    }
}

/// `text` on one line, with nothing in it that a terminal would obey.
pub(crate) fn printable(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for character in text.chars() {
        if character.is_control() {
            shown.extend(character.escape_default());
        } else {
            shown.push(character);
        }
    }
    shown
}

impl fmt::Display for Working {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, step) in self.steps().iter().enumerate() {
            match step {
                Step::Heading(text) => {
                    writeln!(f, "{}{}", if index == 0 { "" } else { "\n" }, printable(text))?;
                }
                Step::Text(text) => {
                    text.lines().try_for_each(|line| writeln!(f, "  {}", printable(line)))?;
                }
                Step::Table { header, rows } => write_table(f, header, rows)?,
            }
        }
        Ok(())
    }
}

fn write_table(f: &mut fmt::Formatter<'_>, header: &[String], rows: &[Vec<String>]) -> fmt::Result {
    /// One long cell must not pad every other row.
    const MAX_WIDTH: usize = 80;
    let lines = || [header].into_iter().chain(rows.iter().map(Vec::as_slice));
    let mut widths = vec![0; lines().map(<[String]>::len).max().unwrap_or(0)];
    for (column, cell) in lines().flat_map(|line| line.iter().enumerate()) {
        widths[column] = widths[column].max(printable(cell).chars().count()).min(MAX_WIDTH);
    }
    let rule: Vec<String> = widths.iter().map(|&width| "-".repeat(width)).collect();
    for line in [header, &rule].into_iter().chain(lines().skip(1)) {
        let cells = line.iter().zip(&widths);
        let cells = cells.map(|(cell, &width)| format!("  {:width$}", printable(cell)));
        writeln!(f, "{}", cells.collect::<String>().trim_end())?;
    }
    Ok(())
}
