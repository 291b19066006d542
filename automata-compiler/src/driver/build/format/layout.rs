//! Adjusts the lines that prettyplease wrote: what fits the full width on one line, blank lines between items,
//! and an indentation that leaves room for code.

use super::prepare::{CLOSE, OPEN};
use super::wrap::WIDTH;

const STEP: usize = 4;
/// Each level past these is indented by one column.
const FULL_LEVELS: usize = 10;
const MAX_INDENT: usize = 56;
const OPENERS: [char; 4] = ['(', '[', '{', '<'];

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
        join_last_group(&mut lines);
        join_last_call(&mut lines);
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

/// If the last line closes a bracket whose content fits on the line that opens it, puts it there.
fn join_last_group(lines: &mut Vec<Line>) {
    let Some((closing, before)) = lines.split_last() else { return };
    let inside =
        before.iter().rev().take_while(|line| line.level > closing.level).take(WIDTH).count();
    let Some(first) = before.len().checked_sub(inside + 1) else { return };
    let (opening, inside) = (&before[first], &before[first + 1..]);
    let bracket = match (opening.text.chars().next_back(), closing.text.chars().next()) {
        (Some('('), Some(')')) | (Some('['), Some(']')) | (Some('<'), Some('>')) => "",
        (Some('{'), Some('}')) if opening.text.ends_with("::{") => "",
        (Some('{'), Some('}')) if is_light_block(&opening.text, inside, &closing.text) => " ",
        _ => return,
    };
    let is_whole =
        |line: &Line| !line.text.ends_with(OPENERS) && !line.text.starts_with(['/', '#']);
    if inside.is_empty() || opening.text.starts_with('/') || !inside.iter().all(is_whole) {
        return;
    }
    let content = inside.iter().map(|line| &*line.text).collect::<Vec<_>>().join(" ");
    // The comma makes a tuple of one value.
    let is_call = opening.text.trim_end_matches('(').ends_with(|end: char| end.is_alphanumeric());
    let keeps_comma = opening.text.ends_with('(') && inside.len() == 1 && !is_call
        || opening.text.ends_with("((");
    let content = content.strip_suffix(',').filter(|_| !keeps_comma).unwrap_or(&content);
    let joined = format!("{}{bracket}{content}{bracket}{}", opening.text, closing.text);
    if indent(opening.level) + joined.len() <= WIDTH {
        lines[first].text = joined;
        lines.truncate(first + 1);
    }
}

/// Whether braces hold the plain statements of an arm, the one of an `if`, or the fields of a value.
fn is_light_block(opening: &str, inside: &[Line], closing: &str) -> bool {
    let has_arms = inside.iter().any(|line| line.text.contains("=>"));
    let is_item = opening.split(' ').any(|word| word == "struct" || word == "enum");
    let is_value = !is_item && inside.iter().all(|line| line.text.ends_with(','));
    let is_guard = opening.starts_with("if ") && inside.len() == 1 && closing == "}";
    !has_arms && (opening.ends_with("=> {") || opening == "{" || is_guard || is_value)
}

/// If the last line is a whole call in a chain and fits on the line before, puts it there.
fn join_last_call(lines: &mut Vec<Line>) {
    let [.., before, last] = &mut lines[..] else { return };
    let is_link = last.text.starts_with('.') && !last.text.starts_with("..");
    if is_link
        && !last.text.ends_with(OPENERS)
        && before.level < last.level
        && !before.text.starts_with('/')
        && indent(before.level) + before.text.len() + last.text.len() <= WIDTH
    {
        before.text += &last.text;
        lines.pop();
    }
}
