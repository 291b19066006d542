//! Named pieces of patterns, which `(?&name)` writes out.

use std::fmt::Write;
use std::ops::Range;

use regex_syntax::hir::{Class, HirKind};

use crate::support::diagnostic::Diagnostic;
use crate::support::graph::{components, is_cyclic};
use crate::support::hash::FastMap;

/// For all that one set of pieces writes out, since each piece can double the one before.
const MAX_BYTES: usize = 1 << 20;

pub struct Pieces {
    /// Each name's pattern, written out.
    definitions: FastMap<String, String>,
    room: usize,
}

/// A definition's turn to be written out.
pub struct Turn {
    pub index: usize,
    /// Whether it needs itself, and so cannot be.
    pub is_circular: bool,
}

impl Pieces {
    pub fn new() -> Self {
        Self { definitions: FastMap::default(), room: MAX_BYTES }
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.definitions.iter().map(|(name, _)| name.as_str())
    }

    /// `pattern` has been written out.
    pub fn define(&mut self, name: String, pattern: String) {
        self.definitions.insert(name, pattern);
    }

    pub fn has(&self, name: &str) -> bool {
        self.definitions.contains_key(name)
    }

    /// An order for definitions, each a name and a pattern, in which each follows those that it names.
    pub fn turns<'a>(definitions: impl Iterator<Item = (&'a str, &'a str)>) -> Vec<Turn> {
        let (names, patterns): (Vec<&str>, Vec<&str>) = definitions.unzip();
        let indices: FastMap<&str, usize> = names.into_iter().zip(0..).collect();
        let named_by = |pattern| -> Vec<usize> {
            Self::named_in(pattern).filter_map(|name| indices.get(name).copied()).collect()
        };
        let named: Vec<Vec<usize>> = patterns.into_iter().map(named_by).collect();
        let mut turns = Vec::new();
        for component in components(&named, 0..named.len()).into_iter().rev() {
            let is_circular = is_cyclic(&component, &named);
            turns.extend(component.into_iter().map(|index| Turn { index, is_circular }));
        }
        turns
    }

    pub fn circular(name: &str) -> Diagnostic {
        Diagnostic::error(format!("`{name}` is defined in terms of itself"))
            .with_help("only a `grammar` can be recursive")
    }

    pub fn defined_twice(name: &str) -> Diagnostic {
        Diagnostic::error(format!("the piece `{name}` is defined twice"))
    }

    /// The names in `source`. One in a class may be no more than letters.
    pub fn named_in(source: &str) -> impl Iterator<Item = &str> {
        references(source).into_iter().map(|reference| reference.name)
    }

    /// `source` with each piece written out. `unknown` makes the error for a name that has none.
    pub fn written_out(
        &mut self,
        source: &str,
        unknown: impl FnOnce(&str, &Self) -> Diagnostic,
    ) -> Result<String, Diagnostic> {
        let mut expanded = String::new();
        let mut done = 0;
        for Reference { name, place, is_in_class } in references(source) {
            let Some(pattern) = self.definitions.get(name) else {
                if is_in_class && self.definitions.is_empty() {
                    continue;
                }
                return Err(unknown(name, self));
            };
            let written = match is_in_class {
                true => as_class(pattern, source).ok_or_else(|| no_class(name))?,
                false => as_group(pattern),
            };
            self.room = self.room.checked_sub(written.len()).ok_or_else(|| {
                Diagnostic::error(format!(
                    "written out, the pieces pass the limit of {MAX_BYTES} bytes"
                ))
            })?;
            _ = write!(expanded, "{}{written}", &source[done..place.start]);
            done = place.end;
        }
        Ok(expanded + &source[done..])
    }
}

/// Under `(?x)`, a comment at the end of a piece would take the closing bracket with it.
fn as_group(pattern: &str) -> String {
    let group = format!("(?:{pattern})");
    let ends_in_comment = pattern.contains('#') && super::around::parse(&group).is_err();
    if ends_in_comment { format!("(?:{pattern}\n)") } else { group }
}

/// `(?&name)`.
struct Reference<'a> {
    name: &'a str,
    place: Range<usize>,
    is_in_class: bool,
}

/// Those that are not escaped. In a class, `(?&` and `)` are letters unless a name is between them.
fn references(pattern: &str) -> Vec<Reference<'_>> {
    let bytes = pattern.as_bytes();
    let mut found = Vec::new();
    let mut depth = 0usize;
    let mut at = 0;
    while at < bytes.len() {
        let rest = pattern.get(at..).unwrap_or_default();
        let is_name = |name: &str| {
            !name.is_empty() && name.chars().all(|letter| letter.is_alphanumeric() || letter == '_')
        };
        // A bracket that comes first in a class is a member of it.
        if let Some(opening) = ["[^]", "[]", "["].into_iter().find(|start| rest.starts_with(start))
        {
            at += opening.len();
            depth += 1;
        } else if let Some(name) = name_at_start(rest)
            && (depth == 0 || is_name(name))
        {
            let end = at + "(?&)".len() + name.len();
            found.push(Reference { name, place: at..end, is_in_class: depth > 0 });
            at = end;
        } else {
            depth = depth.saturating_sub(usize::from(bytes[at] == b']'));
            at += 1 + usize::from(bytes[at] == b'\\');
        }
    }
    found
}

/// The `name` of a leading `(?&name)`. It never reads past the next `(?&`, which keeps a scan linear.
fn name_at_start(text: &str) -> Option<&str> {
    let rest = text.strip_prefix("(?&")?;
    let (name, after) = rest.split_at(rest.find(['(', ')'])?);
    after.starts_with(')').then_some(name)
}

/// A piece that matches one symbol, as a class that means the same inside `outer`.
fn as_class(pattern: &str, outer: &str) -> Option<String> {
    let tree = regex_syntax::ParserBuilder::new().utf8(false).build().parse(pattern).ok()?;
    let mut tree = &tree;
    while let HirKind::Capture(group) = tree.kind() {
        tree = &group.sub;
    }
    let of_chars =
        |first: char, last: char| format!(r"\x{{{:X}}}-\x{{{:X}}}", first as u32, last as u32);
    // Where Unicode is on, `\xFF` would be a character.
    let of_bytes = |first: u8, last: u8| {
        (last.is_ascii() || outer.starts_with("(?-u)"))
            .then(|| format!(r"\x{first:02X}-\x{last:02X}"))
    };
    let members: String = match tree.kind() {
        HirKind::Class(Class::Unicode(class)) => {
            class.iter().map(|range| of_chars(range.start(), range.end())).collect()
        }
        HirKind::Class(Class::Bytes(class)) => {
            class.iter().map(|range| of_bytes(range.start(), range.end())).collect::<Option<_>>()?
        }
        HirKind::Literal(literal) => match literal.0[..] {
            [byte] => of_bytes(byte, byte)?,
            _ => str::from_utf8(&literal.0).ok()?.parse().ok().map(|only| of_chars(only, only))?,
        },
        _ => return None,
    };
    (!members.is_empty()).then(|| format!("[{members}]"))
}

fn no_class(name: &str) -> Diagnostic {
    Diagnostic::error(format!("the piece `{name}` is no class, so it cannot stand in one"))
        .with_help(format!(
            r"define it as one class, such as `[a-z]` or `\s`, or write `(?:[...]|(?&{name}))`"
        ))
}
