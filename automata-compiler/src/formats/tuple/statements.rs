//! Knowing a file for a transition function, and cutting it into statements.

use super::equation::{self, Equation};
use crate::formats::shared::declarations::Entry;
use crate::formats::shared::declarations::entry::entries;
use crate::formats::shared::declarations::fields::is_empty_set;
use crate::formats::shared::declarations::plain::{Markup, plain, significant};
use crate::formats::shared::near_miss;
use crate::formats::shared::place::place_of;
use crate::support::diagnostic::Place;

const SAMPLE_LINES: usize = 100;
const LONGEST_SAMPLE: usize = 1 << 16;

/// Whether it has an equation, and is neither a spec nor a table with equations in its notes.
pub fn looks_like(text: &str) -> bool {
    let lines = || significant(text).take(SAMPLE_LINES);
    let mut candidates = lines().filter(|line| line.contains(['(', '{', '∅'])).peekable();
    if candidates.peek().is_none() || lines().any(is_table_row) {
        return false;
    }
    let is_spec = near_miss::opens_item(text) && (text.contains("=>") || text.contains('"'));
    let markup = Markup::of(text);
    let shortened = |line: &str| line.chars().take(LONGEST_SAMPLE).collect::<String>();
    !is_spec && candidates.any(|line| has_equation(&plain(&shortened(line), markup)))
}

fn is_table_row(line: &str) -> bool {
    let is_rule = line.contains("|--") || line.contains("| --");
    let has_start_mark = line.starts_with(['→', '>']) || line.starts_with("->");
    is_rule || (has_start_mark && !line.contains(['=', ':']))
}

fn has_equation(line: &str) -> bool {
    let (before, equations) = equation::cut(line);
    let is_introduced = before.is_empty() || before.trim_end().ends_with([':', '{', ',', ';']);
    let first = equations.first().filter(|_| is_introduced).map_or(line, |text| text);
    // With `=>`, it is the arm of a spec.
    let is_equation = |own: Equation<'_>| own.arguments.len() > 1 && !line.contains(") =>");
    let is_relation = |Entry { key, value, .. }: &Entry| {
        let opens_set = value == "{" || value.trim_start_matches(['{', ' ']).starts_with('(');
        ["δ", "delta", "Δ"].contains(&&**key) && (opens_set || is_empty_set(value))
    };
    Equation::parse(first).is_some_and(is_equation)
        || entries(line, Place::default()).iter().any(is_relation)
}

/// One line, or several that a bracket holds together.
pub struct Statement<'a> {
    pub source: &'a str,
    pub plain: String,
}

pub fn statements(text: &str) -> Vec<Statement<'_>> {
    let (mut statements, markup) = (Vec::<Statement<'_>>::new(), Markup::of(text));
    // The bracket that the last statement leaves open, with how deep it is.
    let mut open: Option<([char; 2], isize)> = None;
    for source in significant(text) {
        let plain = plain(source, markup);
        let depth = |[opener, closer]: [char; 2]| {
            let bare = plain.split('\'').step_by(2).flat_map(str::chars);
            bare.map(|c| isize::from(c == opener) - isize::from(c == closer)).sum::<isize>()
        };
        let is_equation = equation::head(&plain).is_some() || Equation::parse(&plain).is_some();
        match (open.filter(|_| !is_equation), statements.last_mut()) {
            (Some((brackets, before)), Some(last)) => {
                open = Some((brackets, before + depth(brackets))).filter(|&(_, depth)| depth > 0);
                last.source = &text[place_of(text, last.source).to(place_of(text, source)).range()];
                last.plain.extend([" ", &plain]);
            }
            _ => {
                let continues = plain.ends_with([',', '{', '(']);
                let brackets = [['(', ')'], ['{', '}']].into_iter().skip(usize::from(is_equation));
                open = brackets
                    .map(|own| (own, depth(own)))
                    .find(|&(_, depth)| depth > 0 && continues);
                statements.push(Statement { source, plain });
            }
        }
    }
    statements
}
