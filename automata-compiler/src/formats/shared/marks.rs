//! The marks of a start and of an accepting state, which stand beside its name.

use super::label;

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
