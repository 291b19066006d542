//! What people write in the cells of a transition table.

use std::borrow::Cow;

use crate::formats::shared::label;

const MAX_MARKS: usize = 6;
const START_MARKS: [&str; 11] = ["-->", "->", "=>", "–>", "—>", "→", "⟶", "⇒", "➔", ">", "(S)"];
const ACCEPTING_MARKS: [&str; 5] = ["*", "∗", "★", "(F)", "(f)"];

/// A state's name with the marks around it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Marked<'a> {
    pub name: &'a str,
    pub starts: bool,
    pub accepts: bool,
}

impl<'a> Marked<'a> {
    pub fn parse(text: &'a str) -> Self {
        // A spreadsheet takes `->q0` for a formula unless an apostrophe comes first.
        let guarded = text.strip_prefix('\'').filter(|_| label::quoted_length(text).is_none());
        let mut marked = Self { name: guarded.unwrap_or(text), ..Self::default() };
        for _ in 0..if is_word(text) { 0 } else { MAX_MARKS } {
            let name = marked.name;
            let accepting = |mark: &&str| name.strip_prefix(mark).or(name.strip_suffix(mark));
            if let Some(rest) = START_MARKS.iter().find_map(|mark| name.strip_prefix(mark)) {
                (marked.name, marked.starts) = (rest.trim(), true);
            } else if let Some(rest) = ACCEPTING_MARKS.iter().find_map(accepting) {
                (marked.name, marked.accepts) = (rest.trim(), true);
            } else {
                break;
            }
        }
        marked
    }
}

fn is_word(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_alphanumeric())
}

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
