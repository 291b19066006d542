//! Errors that show their place in a pattern.

use regex_syntax::ast::{self, Span};
use regex_syntax::hir;

use crate::support::diagnostic::Diagnostic;

/// How many characters of a long line are shown on each side of the fault.
const CONTEXT: usize = 40;

pub fn of_syntax(error: &ast::Error, pattern: &str) -> Diagnostic {
    let span = error.span();
    let rest = &pattern[span.start.offset..];
    let after_escape = &pattern[span.end.offset..];
    let is_named_reference = pattern[..span.start.offset].ends_with("(?") && rest.starts_with("P=")
        || rest.starts_with(r"\k") && after_escape.starts_with(['<', '{', '\'']);
    match error.kind() {
        ast::ErrorKind::UnsupportedLookAround => {
            shown("the sign of a look-around must follow its bracket at once", pattern, span)
        }
        _ if pattern[..span.start.offset].ends_with("(?") && rest.starts_with('&') => {
            shown("there are no named pieces here", pattern, span).with_help(
                "they stand in `regex!`, `regex_set!`, `FromRegex`, a lexer and a `regex` item; in a language or a grammar, name an item outside the quotes",
            )
        }
        _ if pattern[..span.start.offset].ends_with("(?") && rest.starts_with('>') => {
            shown("atomic groups are not supported", pattern, span).with_help(
                "no search here can take exponential time, so `(?:...)` mostly does as well",
            )
        }
        kind if is_named_reference || *kind == ast::ErrorKind::UnsupportedBackreference => shown(
            "back-references are not supported: no finite automaton can match them",
            pattern,
            span,
        )
        .with_help("capture both parts and compare them in code, or write out the alternatives"),
        kind => shown(kind, pattern, span),
    }
}

pub fn of_meaning(error: &hir::Error, pattern: &str) -> Diagnostic {
    let diagnostic = shown(error.kind(), pattern, error.span());
    match error.kind() {
        hir::ErrorKind::InvalidUtf8 => diagnostic
            .with_help("match bytes, as `bytes::regex!` does, or turn the `u` flag back on"),
        _ => diagnostic,
    }
}

/// `cause`, then the line of the pattern that holds `span`, with carets under it.
pub fn shown(cause: impl std::fmt::Display, pattern: &str, span: &Span) -> Diagnostic {
    let visible = |c: char| if c.is_control() { ' ' } else { c };
    let (before, rest) = pattern.split_at(span.start.offset);
    let before: Vec<char> = before.rsplit('\n').next().unwrap_or("").chars().map(visible).collect();
    let rest = rest.split('\n').next().unwrap_or("");
    let guilty =
        rest.char_indices().take_while(|&(at, _)| span.start.offset + at < span.end.offset);
    let carets = "^".repeat(guilty.count().clamp(1, CONTEXT));

    let skipped = before.len().saturating_sub(CONTEXT);
    let lead: String = if skipped > 0 { "…" } else { "" }
        .chars()
        .chain(before[skipped..].iter().copied())
        .collect();
    let mut tail: String = rest.chars().take(2 * CONTEXT).map(visible).collect();
    if rest.chars().nth(2 * CONTEXT).is_some() {
        tail.push('…');
    }
    let indent = " ".repeat(lead.chars().count());
    let line =
        if pattern.contains('\n') { format!(", line {}", span.start.line) } else { String::new() };
    Diagnostic::error(format!(
        "invalid regex{line}: {cause}\n    {lead}{tail}\n    {indent}{carets}"
    ))
}

#[cfg(feature = "convert")]
pub fn too_many_classes(_: crate::support::budget::OverBudget) -> Diagnostic {
    Diagnostic::error("the pattern is too large: it has too many different classes of characters")
        .past_limit()
}
