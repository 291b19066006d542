//! The rows and cells of CSV, TSV, Markdown and space-aligned text.
//!
//! A CSV library would not do: people leave `{q0,q1}` unquoted and put spaces before quotes, and
//! an error needs the place of its cell.

use std::borrow::Cow;

use super::markup::without_markup;
use crate::formats::shared::label::{opens_name, quoted_length};
use crate::formats::shared::place::place_of;

/// How many lines are looked at to tell the delimiter.
const SAMPLE_LINES: usize = 200;
/// After this many brackets or quotes that do not close, the rest of a line has only plain cells,
/// which keeps reading it linear.
const MAX_UNCLOSED: usize = 8;

#[derive(Clone, Debug)]
pub struct Cell<'a> {
    /// Trimmed, and without quotes or markup.
    pub text: Cow<'a, str>,
    /// As it stands in the file.
    pub source: &'a str,
}

impl Cell<'_> {
    /// The text, where a space or a tab alone in double quotes is that symbol.
    pub fn symbol(&self) -> &str {
        match self.source {
            "\" \"" => "' '",
            "\"\t\"" => "'\\t'",
            _ => &self.text,
        }
    }
}

/// The rows that are not blank, each without its trailing empty cells.
#[derive(Clone)]
pub struct Rows<'a> {
    rest: &'a str,
    delimiter: u8,
}

impl<'a> Rows<'a> {
    /// `None` where no delimiter gives a row of two cells.
    pub fn detect(text: &'a str) -> Option<Self> {
        // Excel's own way to name the delimiter.
        if let Some([delimiter @ 0..0x80, b'\n', ..]) = text.strip_prefix("sep=").map(str::as_bytes)
        {
            return Some(Self { rest: &text[6..], delimiter: *delimiter });
        }
        if let Some(rest) = markdown_table(text) {
            return Some(Self { rest, delimiter: b'|' });
        }
        let length = text.split_inclusive('\n').take(SAMPLE_LINES).map(str::len).sum();
        let score = |delimiter| {
            let is_parted =
                |cell: &Cell<'_>| cell.text.len() > 1 && cell.text.ends_with([',', ';']);
            // Spaces that pad other delimiters, or stand in a name before empty cells.
            let is_padding = |row: &[Cell<'_>]| {
                is_parted(&row[0]) || delimiter == b' ' && is_parted(&row[row.len() - 1])
            };
            let rows = Self { rest: &text[..length], delimiter };
            rows.filter(|row| row.len() > 1 && !is_padding(row)).count()
        };
        let scores = b"\t;|,".map(|delimiter| (delimiter, score(delimiter)));
        let best = scores.iter().map(|&(_, score)| score).max().unwrap_or(0);
        let is_aligned = best < 2 && !text[..length].contains([',', ';']) || best * 3 < score(b' ');
        let found = scores.into_iter().find(|&(_, score)| score * 2 > best).filter(|_| !is_aligned);
        let delimiter = found.map_or(b' ', |(delimiter, _)| delimiter);
        (score(delimiter) > 0).then_some(Self { rest: text, delimiter })
    }

    /// The rows of every table of a Markdown document, and not only of the first.
    pub fn through_document(self, text: &'a str) -> Self {
        Self { rest: &text[place_of(text, self.rest).range().start..], ..self }
    }

    /// Whether spaces alone part the cells, so that an empty one cannot be seen.
    pub fn is_aligned(&self) -> bool {
        self.delimiter == b' '
    }

    fn line(&mut self) -> Vec<Cell<'a>> {
        let (mut cells, mut unclosed) = (Vec::new(), 0);
        if self.delimiter == b'|' {
            self.rest =
                self.rest.trim_start_matches([' ', '\t']).strip_prefix('|').unwrap_or(self.rest);
        }
        loop {
            let length = self.cell_length(&mut unclosed);
            let source = self.rest[..length].trim();
            if !(self.is_aligned() && source.is_empty()) {
                cells.push(Cell { text: self.cell_text(source), source });
            }
            let is_last = self.rest.as_bytes().get(length).is_none_or(|&byte| byte == b'\n');
            self.rest = &self.rest[self.rest.len().min(length + 1)..];
            if is_last {
                return cells;
            }
        }
    }

    fn cell_length(&self, unclosed: &mut usize) -> usize {
        let (text, bytes) = (self.rest, self.rest.as_bytes());
        let is_padding = |byte: &&u8| matches!(byte, b' ' | b'\t') && **byte != self.delimiter;
        let mut at = bytes.iter().take_while(is_padding).count();
        at += self.double_quoted_length(&text[at..]).unwrap_or(0);
        let has_groups = !matches!(self.delimiter, b'\t' | b'|');
        while let Some(&byte) = bytes.get(at).filter(|&&b| b != b'\n' && b != self.delimiter) {
            at += match byte {
                b'\\' if self.delimiter == b'|' && bytes.get(at + 1) == Some(&b'|') => 2,
                b'\'' if !opens_name(&text[..at]) => 1,
                b'{' | b'[' | b'(' | b'\'' if has_groups && *unclosed < MAX_UNCLOSED => {
                    let length = self.group_length(&text[..at], &text[at..]);
                    *unclosed += usize::from(length.is_none());
                    length.unwrap_or(1)
                }
                _ => 1,
            };
        }
        at
    }

    /// The length of a field in double quotes, if the cell ends with them.
    fn double_quoted_length(&self, text: &str) -> Option<usize> {
        let mut rest = text.strip_prefix('"')?;
        loop {
            rest = rest.split_once('"')?.1;
            match rest.strip_prefix('"') {
                Some(after) => rest = after,
                None => return self.ends_cell(rest).then_some(text.len() - rest.len()),
            }
        }
    }

    fn ends_cell(&self, rest: &str) -> bool {
        let next =
            rest.bytes().find(|&byte| byte == self.delimiter || !matches!(byte, b' ' | b'\t'));
        next.is_none_or(|byte| byte == self.delimiter || byte == b'\n')
    }

    fn group_length(&self, before: &str, text: &str) -> Option<usize> {
        if text.starts_with('\'') {
            let length = quoted_length(text)?;
            let rest = &text[length..];
            return (self.ends_cell(rest) || rest.starts_with('/')).then_some(length);
        }
        // A bracket alone in its cell is a symbol.
        if before.trim_end().is_empty() && self.ends_cell(&text[1..]) && !self.is_aligned() {
            return None;
        }
        let mut depth = 0;
        let end = text.bytes().take_while(|&byte| byte != b'\n').position(|byte| {
            depth += i32::from(b"{[(".contains(&byte)) - i32::from(b"}])".contains(&byte));
            depth == 0
        });
        end.map(|end| end + 1)
    }

    fn cell_text(&self, source: &'a str) -> Cow<'a, str> {
        if self.double_quoted_length(source) == Some(source.len()) {
            return source[1..source.len() - 1].trim().replace("\"\"", "\"").into();
        }
        let has_markup =
            self.delimiter == b'|' && source.contains(['*', '_', '`', '$', '\\', '&', '<']);
        if has_markup && source.len() > 1 { without_markup(source).into() } else { source.into() }
    }
}

impl<'a> Iterator for Rows<'a> {
    type Item = Vec<Cell<'a>>;

    fn next(&mut self) -> Option<Self::Item> {
        while !self.rest.is_empty() {
            let line = self.rest.lines().next().unwrap_or_default();
            let is_rule = is_rule(line) || line.starts_with("```");
            let mut cells = self.line();
            cells.truncate(
                cells.iter().rposition(|cell| !cell.symbol().is_empty()).map_or(0, |n| n + 1),
            );
            if cells.iter().any(|cell| !cell.text.is_empty()) && !is_rule {
                return Some(cells);
            }
        }
        None
    }
}

/// Such as `|---|:-:|`.
fn is_rule(line: &str) -> bool {
    line.bytes().all(|byte| b"-=|+: \t".contains(&byte))
        && (line.contains("--") || line.contains("===") || line.contains('|') && line.contains('-'))
}

/// The first table of a Markdown document, without the prose around it.
fn markdown_table(text: &str) -> Option<&str> {
    let (mut start, mut end, mut has_rule) = (0, 0, false);
    for line in text.split_inclusive('\n') {
        let is_inside = line.contains('|') || is_rule(line.trim_end()) || line.trim().is_empty();
        if !is_inside && has_rule {
            break;
        }
        end += line.len();
        start = if is_inside { start } else { end };
        has_rule |= line.contains('|') && is_rule(line.trim_end());
    }
    has_rule.then(|| &text[start..end])
}
