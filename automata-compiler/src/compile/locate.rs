//! Showing where in a file a fault is.

use crate::diagnostic::Diagnostic;

/// A longer line is not shown.
const LONGEST_LINE: usize = 200;

/// A diagnostic about `source`, with the file, the line and a caret.
pub fn locate(origin: &str, source: &str, diagnostic: &Diagnostic) -> String {
    let Diagnostic { message, place, help, .. } = diagnostic;
    let help = help.as_ref().map(|help| format!("\nhelp: {help}")).unwrap_or_default();
    let range = place.map(|place| place.range());
    let Some((before, marked)) =
        range.and_then(|range| source.get(..range.start).zip(source.get(range)))
    else {
        return format!("{origin}: {message}{help}");
    };
    let lead = before.rsplit('\n').next().unwrap_or_default();
    let line = source[before.len() - lead.len()..].lines().next().unwrap_or_default();
    let (number, column) = (before.matches('\n').count() + 1, lead.chars().count() + 1);
    let mut text = format!("{origin}:{number}:{column}: {message}");
    if line.len() <= LONGEST_LINE {
        let line = line.replace(|symbol: char| symbol.is_control(), " ");
        let carets =
            "^".repeat(marked.lines().next().map_or(1, |first| first.chars().count().max(1)));
        text += &format!("\n | {line}\n | {}{carets}", " ".repeat(column - 1));
    }
    text + &help
}
