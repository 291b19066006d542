//! Breaks long lines of Rust without changing what they mean.

use std::ops::Range;

/// In bytes, which are never fewer than columns.
pub const WIDTH: usize = 120;
/// rustfmt can be told to rewrap a comment that is wider.
const COMMENT_WIDTH: usize = 80;
/// A shorter string moves to the next line whole.
const SHORT_STRING: usize = 48;

/// The lines, each with its line feed. No token of them goes on into the next.
pub fn wrapped(lines: &[String]) -> String {
    let mut text = String::new();
    let mut is_in_fence = false;
    for line in lines {
        let content = line.trim_start_matches(' ');
        let indent = &line[..line.len() - content.len()];
        let doc = content.strip_prefix("///");
        is_in_fence ^= doc.is_some_and(|doc| doc.trim_start().starts_with("```"));
        match doc {
            _ if line.len() <= WIDTH => push_line(&mut text, "", line),
            Some(doc) => match prose(doc, WIDTH - indent.len() - 3).filter(|_| !is_in_fence) {
                Some(parts) => {
                    parts
                        .iter()
                        .for_each(|part| push_line(&mut text, &format!("{indent}///"), part));
                }
                None => code(&mut text, indent, &format!("#[doc = {doc:?}]")),
            },
            None => code(&mut text, indent, content),
        }
    }
    text
}

/// Words as the lines of a comment.
pub fn comment(words: &str) -> String {
    let mut text = String::new();
    let mut line = "//".to_owned();
    for mut word in words.split(' ') {
        if line.len() + 1 + word.len() > COMMENT_WIDTH {
            push_line(&mut text, "", &std::mem::replace(&mut line, "//".to_owned()));
        }
        while word.len() > WIDTH - 3 {
            let end = (0..=WIDTH - 3).rfind(|&end| word.is_char_boundary(end)).unwrap_or(0);
            push_line(&mut text, "// ", &word[..end]);
            word = &word[end..];
        }
        line = format!("{line} {word}");
    }
    push_line(&mut text, "", &line);
    text
}

fn push_line(text: &mut String, start: &str, rest: &str) {
    text.extend([start, rest.trim_end_matches(' '), "\n"]);
}

/// A line of Markdown as several with the same meaning, if it is plain enough for that.
fn prose(mut doc: &str, room: usize) -> Option<Vec<&str>> {
    let starts_with_word = |text: &str| {
        text.strip_prefix(' ').is_some_and(|rest| rest.starts_with(char::is_alphabetic))
    };
    if !starts_with_word(doc) {
        return None;
    }
    let mut parts = Vec::new();
    while doc.len() > room {
        // A space or a backslash at the end of a line would be lost, or break the paragraph.
        let can_break = |&at: &usize| {
            doc.get(at..).is_some_and(starts_with_word) && !doc[..at].ends_with([' ', '\\'])
        };
        let (part, rest) = doc.split_at((1..=room).rfind(can_break)?);
        parts.push(part);
        doc = rest;
    }
    parts.push(doc);
    Some(parts)
}

fn code(text: &mut String, indent: &str, content: &str) {
    let mut writer = Writer { text, line: indent.to_owned(), indent: format!("{indent}    ") };
    let mut at = 0;
    while at < content.len() {
        let Piece { end, inside } = piece(&content[at..]);
        let piece = &content[at..at + end];
        match inside {
            Some(inside) => writer.string(piece, inside),
            None => writer.whole(piece),
        }
        at += end;
    }
    writer.break_line("");
}

/// Code up to the next place at which a line may break.
struct Piece {
    end: usize,
    /// The content of a long string, which may be broken too.
    inside: Option<Range<usize>>,
}

fn piece(code: &str) -> Piece {
    let mut at = 0;
    while let Some(next) = code[at..].chars().next() {
        let rest = &code[at..];
        let literal = literal_length(rest);
        if let Some(length) = literal.filter(|&length| next == '"' && length > SHORT_STRING) {
            return Piece { end: at + length, inside: Some(at + 1..at + length - 1) };
        }
        at += literal.unwrap_or(next.len_utf8());
        if matches!(next, ' ' | '(' | '[') || code[..at].ends_with("::") {
            break;
        }
    }
    Piece { end: at, inside: None }
}

/// The length of the string or character with which `code` begins.
fn literal_length(code: &str) -> Option<usize> {
    if let Some(raw) = code.strip_prefix('r') {
        let hashes = &raw[..raw.len() - raw.trim_start_matches('#').len()];
        let content = raw[hashes.len()..].strip_prefix('"')?;
        return Some(content.find(&format!("\"{hashes}"))? + 2 * hashes.len() + 3);
    }
    let quote = code.chars().next().filter(|quote| ['"', '\''].contains(quote))?;
    let mut at = 1 + unit_length(&code[1..]) * usize::from(quote == '\'');
    while quote == '"' && !code[at..].is_empty() && !code[at..].starts_with('"') {
        at += unit_length(&code[at..]);
    }
    // Otherwise it is a lifetime.
    code[at..].starts_with(quote).then_some(at + 1)
}

/// The length of the first character or escape inside a literal.
fn unit_length(inside: &str) -> usize {
    match inside.as_bytes() {
        [b'\\', b'x', _, _, ..] => 4,
        [b'\\', b'u', ..] => inside.find('}').map_or(2, |end| end + 1),
        [b'\\', _, ..] => 2,
        _ => inside.chars().next().map_or(0, char::len_utf8),
    }
}

struct Writer<'a> {
    text: &'a mut String,
    line: String,
    /// Of each line after the first.
    indent: String,
}

impl Writer<'_> {
    fn break_line(&mut self, mark: &str) {
        self.line += mark;
        push_line(self.text, "", &self.line);
        self.line.clone_from(&self.indent);
    }

    fn whole(&mut self, piece: &str) {
        let length = piece.trim_end_matches(' ').len();
        if self.line.len() + length > WIDTH && !self.line.trim().is_empty() {
            self.break_line("");
        }
        self.line += piece;
    }

    fn string(&mut self, piece: &str, inside: Range<usize>) {
        // The room for a backslash, or for the quote and what mostly follows it.
        const ENDING: usize = 4;
        if self.line.len() + inside.start + ENDING > WIDTH {
            self.break_line("");
        }
        self.line += &piece[..inside.start];
        let mut rest = &piece[inside];
        while !rest.is_empty() {
            let (mut unit, after) = rest.split_at(unit_length(rest));
            if self.line.len() + unit.len() + ENDING > WIDTH {
                self.break_line("\\");
                // rustc drops the white space with which the next line begins.
                unit = match unit {
                    " " => r"\x20",
                    "\t" => r"\t",
                    other => other,
                };
            }
            self.line += unit;
            rest = after;
        }
        self.line.push('"');
    }
}

#[cfg(test)]
mod tests {
    use proc_macro2::{Literal, TokenStream, TokenTree};

    use super::*;

    /// With each string written in one way.
    fn meaning(code: TokenStream) -> String {
        let spelled = code.into_iter().map(|token| match token {
            TokenTree::Group(group) => format!("({})", meaning(group.stream())),
            TokenTree::Literal(literal) => match syn::Lit::new(literal.clone()) {
                syn::Lit::Str(text) => format!("{:?}", text.value()),
                syn::Lit::ByteStr(bytes) => format!("{:?}", bytes.value()),
                _ => literal.to_string(),
            },
            other => format!("{other} "),
        });
        spelled.collect()
    }

    #[test]
    fn a_broken_line_has_the_same_tokens() {
        let rng = &mut fastrand::Rng::with_seed(1);
        let others = ["'\"'", "'\\''", "' '", "&'a str", "r#\"a\" \\\"#", "a::b", "f(x)", "r#for"];
        for _ in 0..300 {
            let mut line = " ".repeat(rng.usize(..57));
            for _ in 0..rng.usize(1..30) {
                let letters = ['a', ' ', ' ', '"', '\\', 'é', '\u{10ffff}', '\n', '\'', 'r'];
                let text: String =
                    (0..rng.usize(..90)).map(|_| rng.choice(letters).unwrap()).collect();
                line += &match rng.u8(..6) {
                    0 => Literal::string(&text).to_string(),
                    1 => Literal::byte_string(text.as_bytes()).to_string(),
                    _ => rng.choice(others).unwrap().to_owned(),
                };
                line += ", ";
            }
            let broken = wrapped(std::slice::from_ref(&line));
            assert!(broken.lines().all(|line| line.len() <= WIDTH), "{broken}");
            assert_eq!(meaning(broken.parse().unwrap()), meaning(line.parse().unwrap()));
        }
    }
}
