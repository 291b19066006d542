//! From the text of a rule to a parsed regex, with named sub-patterns written out.

use std::fmt::Write;
use std::ops::Range;

use regex_syntax::hir::{Class, HirKind};
use syn::ext::IdentExt;

use super::ascii_case::in_both_cases;
use super::model::{Case, Declaration, Fault, RuleKind, Text};
use crate::support::diagnostic::Diagnostic;
use crate::syntax::regex::Parsed;
use crate::syntax::spec::unknown;
use crate::theory::regex::Input;

/// For all of a lexer's patterns together, since each definition can double the one before.
const MAX_BYTES: usize = 1 << 20;

pub struct Patterns {
    input: Input,
    definitions: Vec<(String, String)>,
    room: usize,
}

impl Patterns {
    pub fn new(lexer: &Declaration, faults: &mut Vec<Fault>) -> Self {
        let mut patterns = Self { input: lexer.input, definitions: Vec::new(), room: MAX_BYTES };
        for (ident, text) in &lexer.definitions {
            let name = ident.unraw().to_string();
            if patterns.definitions.iter().any(|(known, _)| *known == name) {
                let error = Diagnostic::error(format!("the sub-pattern `{name}` is defined twice"));
                faults.push(text.site.part(ident.span()).fault(error));
            }
            let source = patterns
                .expanded(text)
                .and_then(|source| Parsed::new(&source, lexer.input).map(|_| source));
            let source = source.map_err(|error| faults.push(text.site.fault(error)));
            patterns.definitions.push((name, source.unwrap_or_else(|()| "x".to_owned())));
        }
        patterns
    }

    pub fn parse(&mut self, text: &Text, kind: RuleKind, case: Case) -> Result<Parsed, Fault> {
        let source = match (kind, &text.value) {
            (RuleKind::Regex, _) => self.expanded(text),
            (RuleKind::Token, Ok(token)) => Ok(regex_syntax::escape(token)),
            (RuleKind::Token, Err(bytes)) => Ok(of_bytes(bytes, |_| false)),
        };
        let source = source.map(|source| match case {
            Case::Exact => source,
            Case::Ignored => format!("(?i){source}"),
            Case::IgnoredInAscii => in_both_cases(&source),
        });
        let parsed = source.and_then(|source| Parsed::new(&source, self.input));
        parsed.map_err(|mut error| {
            if error.help.as_ref().is_some_and(|help| help.contains("bytes::regex!")) {
                error.help = Some("to read `&[u8]`, give the lexer the setting `bytes`".to_owned());
            } else if error.message.contains("look-ahead") {
                error.help =
                    Some("for what must come next, add `followed_by = \"pattern\"`".to_owned());
            }
            text.site.fault(error)
        })
    }

    fn expanded(&mut self, text: &Text) -> Result<String, Diagnostic> {
        let source =
            text.value.clone().unwrap_or_else(|bytes| of_bytes(&bytes, |byte| byte.is_ascii()));
        let mut expanded = String::new();
        let mut done = 0;
        for Reference { name, place, is_in_class } in references(&source) {
            let Some((_, pattern)) = self.definitions.iter().find(|(known, _)| known == name)
            else {
                if is_in_class && self.definitions.is_empty() {
                    continue;
                }
                let known = self.definitions.iter().map(|(known, _)| known.as_str());
                let mut error = unknown("sub-pattern", name, text.site.place, known);
                let help = format!("put `define({name} = \"pattern\")` before what uses it");
                error.help.get_or_insert(help);
                return Err(error);
            };
            let written = match is_in_class {
                true => as_class(pattern, &source).ok_or_else(|| no_class(name))?,
                false => format!("(?:{pattern})"),
            };
            self.room = self.room.checked_sub(written.len()).ok_or_else(|| {
                Diagnostic::error(format!(
                    "written out, the sub-patterns pass the limit of {MAX_BYTES} bytes"
                ))
            })?;
            _ = write!(expanded, "{}{written}", &source[done..place.start]);
            done = place.end;
        }
        Ok(expanded + &source[done..])
    }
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
        } else if let Some((name, _)) =
            rest.strip_prefix("(?&").and_then(|rest| rest.split_once(')'))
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

/// A sub-pattern that matches one symbol, as a class that means the same inside `outer`.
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
    Diagnostic::error(format!("the sub-pattern `{name}` is no class, so it cannot stand in one"))
        .with_help(format!(
            r"define it as one class, such as `[a-z]` or `\s`, or write `(?:[...]|(?&{name}))`"
        ))
}

/// A pattern of bytes, in which those that are not `syntax` stand for themselves.
fn of_bytes(bytes: &[u8], is_syntax: impl Fn(u8) -> bool) -> String {
    let spell = |&byte: &u8| {
        if is_syntax(byte) { char::from(byte).to_string() } else { format!(r"\x{byte:02X}") }
    };
    std::iter::once("(?-u)".to_owned()).chain(bytes.iter().map(spell)).collect()
}
