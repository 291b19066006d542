//! Lists of arrows: `q0 -> q1 : a`, `q0 -a-> q1` or `q0, a -> q1`, a line to each.

use crate::formats::labels::Labels;
use crate::formats::reader::Model;
use crate::formats::shared::declarations::entry::entries;
use crate::formats::shared::declarations::fields::outermost;
use crate::formats::shared::declarations::plain::significant;
use crate::formats::shared::declarations::{Declarations, Entry};
use crate::formats::shared::hints::Hints;
use crate::formats::shared::marks::Marked;
use crate::formats::shared::place::place_of;
use crate::formats::shared::sketch::{Advice, Edge, Sketch};
use crate::formats::shared::{label, near_miss};
use crate::support::diagnostic::{Diagnostic, Place};

const MAX_BYTES: usize = 32 << 20;
const SAMPLE_LINES: usize = 100;
const LONGEST_LINE: usize = 1000;
const ARROWS: [&str; 6] = ["-->", "->", "→", "⟶", "–>", "—>"];
const ADVICE: Advice = Advice {
    start: "in a list of transitions, add a line `start: q0`",
    accepting: "in a list of transitions, add a line `accept: q1, q2`",
};

/// Slices of a line. The states have their marks.
struct Arrow<'a> {
    from: &'a str,
    to: &'a str,
    label: &'a str,
    /// Whether no rule of a grammar has its shape.
    is_plain: bool,
}

fn is_state(text: &str) -> bool {
    let name = Marked::parse(text).name;
    let is_word = name.chars().all(|c| c.is_alphanumeric() || "_'′.".contains(c));
    let is_set = name.starts_with('{') && name.ends_with('}') && !name.contains(['|', ':']);
    !name.is_empty() && (is_word || is_set || label::unquoted(name).is_some())
}

impl<'a> Arrow<'a> {
    fn parse(line: &'a str) -> Option<Self> {
        let line = line.trim_end_matches([';', ' ']);
        let starts =
            outermost(Some(line).filter(|_| line.len() <= LONGEST_LINE)?).filter(|&(at, _)| at > 0);
        let cuts = starts.filter_map(|(at, _)| {
            let after = ARROWS.iter().find_map(|arrow| line[at..].strip_prefix(arrow))?;
            Some((line[..at].trim(), after.trim()))
        });
        cuts.take(4).find_map(|(left, right)| Self::around(left, right))
    }

    fn around(left: &'a str, right: &'a str) -> Option<Self> {
        if is_state(left) {
            let as_in_dot = right.strip_suffix(']').and_then(|rest| rest.split_once("[label="));
            let as_in_dot = as_in_dot.map(|(to, label)| (to, label.trim_matches('"')));
            let spaced =
                [" on ", " if ", " when "].into_iter().find_map(|word| right.split_once(word));
            let (to, label) = as_in_dot
                .or(right.split_once(':'))
                .or(spaced)
                .unwrap_or((right, &right[right.len()..]));
            let arrow = Self { from: left, to: to.trim(), label: label.trim(), is_plain: false };
            return is_state(arrow.to).then_some(arrow);
        }
        // The arrow that marks a start is no part of the label's line.
        let name = Marked::parse(left).name;
        let skipped = name.as_ptr().addr() - left.as_ptr().addr();
        let at = skipped + name.find([',', '-', '—', '–', '─'])?;
        let dashes = ['-', '—', '–', '─'];
        let label =
            left[at..].strip_prefix(',').unwrap_or_else(|| left[at..].trim_matches(dashes)).trim();
        let inside = label.strip_prefix('(').and_then(|label| label.strip_suffix(')'));
        let label = inside.filter(|inside| !inside.is_empty()).unwrap_or(label);
        // `a-b -> c` is a rule for a name with a hyphen.
        let is_plain = left[at..].starts_with([',', '—', '–', '─'])
            || left[..at].ends_with(' ')
            || left[at..].starts_with("--")
            || label.chars().count() == 1;
        // So is `S -> a, S -> b`, and `p,a,->q` is a row of a table.
        let is_plain = is_plain
            && !label.starts_with('>')
            && !(left[at..].starts_with(',') && label.contains(','));
        let arrow = Self { from: left[..at].trim(), to: right, label, is_plain };
        (is_plain && is_state(arrow.from) && is_state(right) && !label.is_empty()).then_some(arrow)
    }
}

/// `-> q0` or `*q1` alone on a line.
fn marked_state(line: &str) -> Option<Marked<'_>> {
    Some(Marked::parse(line)).filter(|marked| (marked.starts || marked.accepts) && is_state(line))
}

fn declared(line: &str, place: Place) -> Vec<Entry> {
    let mut found = entries(line, place);
    found.retain(|entry| entry.role().is_some() || entry.components().is_some());
    found
}

/// Rules such as `pair -> key : value` have the same shape, but use their left sides after the
/// colon, or are unlike the rest.
pub fn looks_like(text: &str) -> bool {
    let lines = || significant(text).take(SAMPLE_LINES);
    let arrows: Vec<Arrow<'_>> = lines().filter_map(Arrow::parse).collect();
    let labelled = arrows.iter().filter(|arrow| !arrow.label.is_empty()).count();
    let is_other = |line: &&str| {
        Arrow::parse(line).is_none()
            && marked_state(line).is_none()
            && (line.len() > LONGEST_LINE || declared(line, Place::default()).is_empty())
    };
    let others = lines().skip(1).filter(is_other);
    let has_rule = lines().filter(is_other).any(|line| {
        line.starts_with('|')
            || (line.contains('|') && ARROWS.iter().any(|arrow| line.contains(arrow)))
    });
    let is_variable = |word: &str| {
        !word.starts_with(char::is_numeric) && arrows.iter().any(|arrow| arrow.from == word)
    };
    let uses_variable = arrows.iter().any(|arrow| {
        !arrow.is_plain
            && !arrow.label.contains([',', '/'])
            && arrow.label.split_whitespace().any(is_variable)
    });
    2 * labelled > arrows.len()
        && 4 * others.count() <= labelled
        && !has_rule
        && !uses_variable
        && !near_miss::opens_item(text)
}

pub fn read(
    text: &str,
    labels: Labels,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Model, Diagnostic> {
    if text.len() > MAX_BYTES {
        return Err(Diagnostic::error(format!(
            "the file passes the limit of {} MiB for this notation",
            MAX_BYTES >> 20
        )));
    }
    let (mut sketch, mut declarations) = (Sketch::new(Hints::default()), Declarations::default());
    let mut edges = Vec::new();
    for (index, whole) in significant(text).enumerate() {
        let line = whole.split(" //").next().unwrap_or(whole).trim_end();
        let place = place_of(text, line);
        if let Some(Arrow { from, to, label, .. }) = Arrow::parse(line) {
            let from = sketch.marked_state(from, place_of(text, from))?;
            let to = sketch.marked_state(to, place_of(text, to))?;
            edges.push(Edge { from, to, label, place });
        } else if marked_state(line).is_some() {
            sketch.marked_state(line, place)?;
        } else if let own @ [_, ..] = &declared(line, place)[..] {
            declarations.entries.extend_from_slice(own);
        } else if index > 0 || ARROWS.iter().any(|arrow| line.contains(arrow)) {
            let error = Diagnostic::error("expected a transition, such as `q0 -> q1 : a`");
            return Err(error
                .at(place)
                .with_help("begin a note with `//`, and put a name with spaces in single quotes"));
        }
    }
    sketch.add_edges(&edges, labels)?;
    sketch.finish(&declarations, &ADVICE, warnings)
}
