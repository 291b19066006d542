//! What people write in the cells of a transition table.

use std::borrow::Cow;

use crate::formats::shared::label;
pub use crate::formats::shared::marks::Marked;

/// Whether a cell says that there is no transition.
pub fn is_none(text: &str) -> bool {
    matches!(
        text,
        "" | "-" | "--" | "–" | "—" | "−" | "∅" | "Ø" | "ø" | "Φ" | "φ" | "ϕ" | "{}" | "[]"
    )
}

/// The inside of `{q0, q1}` or `[q0, q1]`.
pub fn bracketed(text: &str) -> Option<&str> {
    let braces = text.strip_prefix('{').and_then(|text| text.strip_suffix('}'));
    braces.or_else(|| text.strip_prefix('[')?.strip_suffix(']')).map(str::trim)
}

/// What a state is looked up by: `{q1, q0}` and `[q0,q1]` are one state of a subset table.
///
/// The key of a set begins with NUL and `{`, to keep it apart from a quoted name.
pub fn key(name: &str) -> Cow<'_, str> {
    let Some(inside) = bracketed(name) else {
        return match label::name(name) {
            _ if is_none(name) => "\0{".into(),
            name if name.starts_with('\0') => format!("\0{name}").into(),
            name => name,
        };
    };
    let mut members = label::items(inside, b",; ");
    members.retain(|member| !member.is_empty());
    members.sort_unstable();
    format!("\0{{{}", members.join(",")).into()
}

/// The symbols that head a column: `a`, `ε`, `0,3,6,9`, `a-z` or `[a-z]`.
pub fn symbols(text: &str) -> Vec<&str> {
    let inside = text.strip_prefix('{').and_then(|text| text.strip_suffix('}')).unwrap_or(text);
    let items = label::items(inside, b",");
    if items.iter().any(|item| item.is_empty()) { vec![text] } else { items }
}

/// What a cell of a column such as `accepting` says.
pub fn flag(text: &str) -> Option<bool> {
    match text.to_lowercase().as_str() {
        "yes" | "y" | "true" | "1" | "x" | "*" | "✓" | "✔" | "->" | "→" | ">" => Some(true),
        "no" | "n" | "false" | "0" => Some(false),
        _ => is_none(text).then_some(false),
    }
}

/// What a heading says that its column is, other than a symbol's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Heading {
    State,
    Input,
    Next,
    Output,
    Start,
    Accepting,
    Note,
}

pub fn heading(text: &str) -> Option<Heading> {
    let text = text.to_lowercase().replace(['_', '-'], " ");
    let words: Vec<&str> = text.trim_end_matches(['?', ':']).split_whitespace().collect();
    Some(match words[..] {
        ["state" | "states" | "δ" | "delta" | "from" | "source"]
        | ["present" | "current" | "from", "state"] => Heading::State,
        ["input" | "symbol" | "event"] => Heading::Input,
        ["to" | "next" | "target"] | ["next" | "to", "state"] => Heading::Next,
        ["output" | "outputs" | "out" | "o/p"] => Heading::Output,
        ["start" | "initial"] => Heading::Start,
        ["accept" | "accepts" | "accepting" | "final"] => Heading::Accepting,
        ["note" | "notes" | "comment" | "comments" | "remark" | "remarks"]
        | ["description" | "meaning" | "subset"]
        | [_, "closure"] => Heading::Note,
        _ => return None,
    })
}

/// Whether a column with this [`heading`] is a symbol's if it holds states.
pub fn may_be_symbol(heading: &str) -> bool {
    let heading = heading.to_lowercase();
    !matches!(&*heading, "output" | "notes" | "subset") && !heading.ends_with("closure")
}

/// Whether a column with this heading has a Moore machine's outputs if it holds no states.
pub fn may_be_outputs(heading: &str) -> bool {
    let name = heading.strip_suffix(')').and_then(|call| call.split_once('('));
    let name =
        name.filter(|(_, state)| !state.contains(',')).map_or(heading, |(name, _)| name.trim());
    [
        "λ", "lambda", "\\lambda", "Λ", "ω", "μ", "Δ", "g", "G", "o", "O", "y", "Y", "z", "Z",
        "out", "output", "Output",
    ]
    .contains(&name)
}
