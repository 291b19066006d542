//! Exit statuses, and messages on standard error.

use std::io::{self, IsTerminal, Write};
use std::ops::Range;

use annotate_snippets::{Annotation, AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use automata_compiler::{Diagnostic, Error, ErrorKind, Severity};

/// More than this would scroll the first, which matter most, out of sight.
const MAX_SHOWN: usize = 50;
/// How much of a very long line is shown on each side of a fault.
const CONTEXT_BYTES: usize = 400;

/// In order of precedence, where one command has several answers.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Yes = 0,
    No = 1,
    Error = 2,
    Undecided = 3,
}

/// A reason to stop, with its message ready to print.
pub struct Failure {
    status: Status,
    message: String,
}

impl Failure {
    pub fn new(message: impl AsRef<str>) -> Self {
        Self::with_help(message, None)
    }

    pub fn with_help(message: impl AsRef<str>, help: Option<&str>) -> Self {
        let group = Group::with_title(Level::ERROR.primary_title(message.as_ref()));
        let group = group.elements(help.map(|help| Level::HELP.message(help)));
        Self { status: Status::Error, message: renderer().render(&[group]) + "\n" }
    }

    /// Whoever closed the pipe wants no more, which is nobody's fault.
    pub fn of_stream(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self { status: Status::Yes, message: String::new() },
            _ => Self::new(format!("cannot write the result: {error}")),
        }
    }

    pub fn report(self) -> Status {
        say(&self.message);
        self.status
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        let status =
            if error.kind() == ErrorKind::Limit { Status::Undecided } else { Status::Error };
        Self { status, message: render_all(error.diagnostics()) }
    }
}

pub fn warn(warnings: &[Diagnostic]) {
    say(&render_all(warnings));
}

/// A warning about the command line.
pub fn caution(message: &str) {
    say(&(renderer().render(&[Group::with_title(Level::WARNING.primary_title(message))]) + "\n"));
}

pub fn note(message: &str) {
    say(&(renderer().render(&[Group::with_title(Level::NOTE.primary_title(message))]) + "\n"));
}

/// There is nowhere to report a failure to write to standard error.
pub fn say(text: &str) {
    _ = io::stderr().write_all(text.as_bytes());
}

fn renderer() -> Renderer {
    let is_declined = std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
    if io::stderr().is_terminal() && !is_declined { Renderer::styled() } else { Renderer::plain() }
}

/// The name and the text of a source.
type File<'a> = (&'a str, &'a str);

fn render_all(faults: &[Diagnostic]) -> String {
    let rest = faults.len().checked_sub(MAX_SHOWN + 1).map(|n| format!("and {} more\n", n + 1));
    faults.iter().take(MAX_SHOWN).map(render).chain(rest).collect()
}

fn render(diagnostic: &Diagnostic) -> String {
    let level =
        if diagnostic.severity == Severity::Warning { Level::WARNING } else { Level::ERROR };
    let message = shortened(&diagnostic.message);
    let mut group = Group::with_title(level.primary_title(&message));
    match (diagnostic.origin().zip(diagnostic.text()), diagnostic.place) {
        (Some(file), Some(place)) if !file.1.is_empty() => {
            group = group.element(snippet(file, place.range()))
        }
        (Some((name, _)), _) => group = group.element(Origin::path(name)),
        (None, _) => {}
    }
    let help = diagnostic.help.as_deref().map(shortened);
    let help = help.as_deref().map(|help| Level::HELP.message(help));
    renderer().render(&[group.elements(help)]) + "\n"
}

/// Messages quote the user's text, which can be of any length and can hold a terminal's commands.
fn shortened(message: &str) -> String {
    const MAX_LENGTH: usize = 2000;
    let harmless =
        |c: char| if c.is_control() && c != '\n' { char::REPLACEMENT_CHARACTER } else { c };
    let ellipsis = message.chars().nth(MAX_LENGTH).map(|_| '…');
    message.chars().take(MAX_LENGTH).map(harmless).chain(ellipsis).collect()
}

/// The first line of `range`, with a caret under it.
fn snippet((name, text): File<'_>, range: Range<usize>) -> Snippet<'_, Annotation<'_>> {
    let boundary =
        |at: usize| (0..=at.min(text.len())).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0);
    let start = boundary(range.start.min(text.trim_end().len()));
    let line_start = text[..start].rfind('\n').map_or(0, |newline| newline + 1);
    let line_end = text[start..].find('\n').map_or(text.len(), |length| start + length);
    // Cutting the start of a line would falsify the column, so that is the last resort.
    let from =
        if start - line_start > 1 << 20 { boundary(start - CONTEXT_BYTES) } else { line_start };
    let to = line_end.min(boundary(start + CONTEXT_BYTES));
    let end = boundary(range.end).clamp(start, to);
    Snippet::source(&text[from..to])
        .path(name)
        .line_start(text[..line_start].matches('\n').count() + 1)
        .annotation(AnnotationKind::Primary.span(start - from..end - from))
}
