//! Errors and warnings, with the place that they are about.

use std::fmt;
use std::ops::Range;
use std::sync::Arc;

/// A longer line is not shown.
const LONGEST_LINE: usize = 200;

/// A stretch of [a diagnostic's text](Diagnostic::text), in bytes.
///
/// [`Diagnostic`] has an example.
// Inside a macro, it counts tokens.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Place {
    start: usize,
    end: usize,
}

impl Place {
    /// The place that covers `range`.
    pub(crate) fn new(range: Range<usize>) -> Self {
        Self { start: range.start, end: range.end }
    }

    /// The offsets that this place covers.
    pub fn range(self) -> Range<usize> {
        self.start..self.end
    }

    /// The smallest place that covers both.
    pub(crate) fn to(self, other: Self) -> Self {
        Self { start: self.start.min(other.start), end: self.end.max(other.end) }
    }
}

/// Whether a [`Diagnostic`] stops the work.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Severity {
    /// There is no result.
    Error,
    /// There is a result, but it may not be what the author meant.
    Warning,
}

/// One fault in a source: its cause, its place, and what to do about it.
///
/// It displays with the file, the line and a caret.
///
/// ```
/// use automata_compiler::{Generator, Severity, Source};
///
/// let spec = "dfa Door { start shut;  shut { 'o' => opne }  open {} }";
/// let error = Generator::new().source(Source::text("door.automata", spec)).generate().unwrap_err();
/// let fault = &error.diagnostics()[0];
/// assert_eq!((fault.severity, &fault.message[..]), (Severity::Error, "unknown state `opne`"));
/// assert_eq!(&spec[fault.place.unwrap().range()], "opne");
/// assert_eq!(fault.help.as_deref(), Some("did you mean `open`?"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// Whether it stops the work.
    pub severity: Severity,
    /// The cause.
    pub message: String,
    /// Where it is, unless it is about the source as a whole.
    pub place: Option<Place>,
    /// What to do about it.
    pub help: Option<String>,
    pub(crate) file: Option<Arc<File>>,
    /// Reaching a limit can take seconds, so a source is read no further.
    pub(crate) is_past_limit: bool,
}

/// The source that some diagnostics are about.
#[derive(PartialEq, Eq)]
pub(crate) struct File {
    origin: String,
    text: String,
}

/// Makes the diagnostics know their source, before they leave the crate.
pub(crate) fn attribute(diagnostics: &mut [Diagnostic], origin: &str, text: &str) {
    if !diagnostics.is_empty() {
        let file = Arc::new(File { origin: origin.to_owned(), text: text.to_owned() });
        diagnostics.iter_mut().for_each(|diagnostic| diagnostic.file = Some(Arc::clone(&file)));
    }
}

impl Diagnostic {
    /// The path of the file, or whatever else names the source, if the fault is in one.
    pub fn origin(&self) -> Option<&str> {
        self.file.as_deref().map(|file| &*file.origin)
    }

    /// The text of which [`place`](Self::place) is a range: the source, decoded, with no
    /// byte-order mark and with `\n` for every line end.
    pub fn text(&self) -> Option<&str> {
        self.file.as_deref().map(|file| &*file.text)
    }

    pub(crate) fn error(message: impl Into<String>) -> Self {
        let message = message.into();
        Self {
            severity: Severity::Error,
            message,
            place: None,
            help: None,
            file: None,
            is_past_limit: false,
        }
    }

    pub(crate) fn warning(message: impl Into<String>) -> Self {
        Self { severity: Severity::Warning, ..Self::error(message) }
    }

    pub(crate) fn at(self, place: Place) -> Self {
        Self { place: Some(place), ..self }
    }

    pub(crate) fn past_limit(self) -> Self {
        Self { is_past_limit: true, ..self }
    }

    pub(crate) fn with_help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.file {
            Some(file) => file.show(&self.message, self.place, f)?,
            None => f.write_str(&self.message)?,
        }
        self.help.iter().try_for_each(|help| write!(f, "\nhelp: {help}"))
    }
}

impl std::error::Error for Diagnostic {}

impl File {
    fn show(&self, message: &str, place: Option<Place>, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { origin, text } = self;
        let parts = |place: Place| text.get(..place.start).zip(text.get(place.range()));
        let Some((before, marked)) = place.filter(|_| !text.is_empty()).and_then(parts) else {
            return write!(f, "{origin}: {message}");
        };
        let lead = before.rsplit('\n').next().unwrap_or_default();
        let line = text[before.len() - lead.len()..].lines().next().unwrap_or_default();
        let (number, column) = (before.matches('\n').count() + 1, lead.chars().count() + 1);
        write!(f, "{origin}:{number}:{column}: {message}")?;
        if line.len() > LONGEST_LINE {
            return Ok(());
        }
        let line = line.replace(char::is_control, " ");
        let width = marked.lines().next().map_or(1, |first| first.chars().count().max(1));
        write!(f, "\n | {line}\n | {}{}", " ".repeat(column - 1), "^".repeat(width))
    }
}

impl fmt::Debug for File {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("File").field("origin", &self.origin).finish_non_exhaustive()
    }
}
