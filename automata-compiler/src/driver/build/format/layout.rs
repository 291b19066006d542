//! Adjusts the lines that prettyplease wrote: short arms on one line, blank lines between items,
//! and an indentation that leaves room for code.

use super::prepare::{CLOSE, OPEN};
use super::wrap::WIDTH;

const STEP: usize = 4;
/// Each level past these is indented by one column.
const FULL_LEVELS: usize = 10;
const MAX_INDENT: usize = 56;

struct Line {
    level: usize,
    text: String,
}

pub fn lines(text: &str) -> Vec<String> {
    let mut lines: Vec<Line> = Vec::new();
    for line in with_macros_restored(text) {
        if lines.last().is_some_and(|last| needs_gap(last, &line)) {
            lines.push(Line { level: 0, text: String::new() });
        }
        lines.push(line);
        join_last_arm(&mut lines);
    }
    lines.iter().map(|line| " ".repeat(indent(line.level)) + &line.text).collect()
}

fn indent(level: usize) -> usize {
    let full = level.min(FULL_LEVELS);
    (STEP * full + level - full).min(MAX_INDENT)
}

fn with_macros_restored(text: &str) -> Vec<Line> {
    let mut lines = Vec::new();
    let mut open_macros = 0;
    for line in text.lines() {
        let text = line.trim_start_matches(' ');
        let level = (line.len() - text.len()) / STEP + open_macros;
        if text == CLOSE && open_macros > 0 {
            open_macros -= 1;
            lines.push(Line { level: level - 1, text: "}".to_owned() });
        } else if let Some(path) = text.strip_suffix(OPEN).filter(|_| !text.starts_with("//")) {
            open_macros += 1;
            lines.push(Line { level, text: format!("{path}! {{") });
        } else {
            lines.push(Line { level, text: text.to_owned() });
        }
    }
    lines
}

/// Whether `next` begins an item that should stand apart from what ends with `last`.
fn needs_gap(last: &Line, next: &Line) -> bool {
    const STARTS: [&str; 9] =
        ["///", "#[", "pub ", "pub(", "fn ", "const fn ", "impl", "enum ", "mod "];
    last.level == next.level
        && !last.text.starts_with("//")
        && last.text.ends_with(['}', ';'])
        && STARTS.iter().any(|start| next.text.starts_with(start))
}

/// If the last line ends the block of a `match` arm that has only plain statements and would fit on
/// one line, puts it there.
fn join_last_arm(lines: &mut Vec<Line>) {
    let Some((Line { level, text: closing }, before)) = lines.split_last() else { return };
    if closing != "}" {
        return;
    }
    let is_plain = |line: &&Line| {
        line.level > *level && (line.text.ends_with(';') || line.text == "{" || line.text == "}")
    };
    let statements = before.iter().rev().take_while(is_plain).count();
    let Some(first) = before.len().checked_sub(statements + 1) else { return };
    if lines[first].level != *level || !lines[first].text.ends_with("=> {") {
        return;
    }
    let joined = lines[first..].iter().map(|line| &*line.text).collect::<Vec<_>>().join(" ");
    if indent(*level) + joined.len() <= WIDTH && !joined.contains("///") {
        lines[first].text = joined;
        lines.truncate(first + 1);
    }
}
