//! From the text of a rule to a parsed regex, with named sub-patterns written out.

use std::fmt::Write;

use syn::ext::IdentExt;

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
        let flags = if case == Case::Ignored { "(?i)" } else { "" };
        let parsed = source.and_then(|source| Parsed::new(&format!("{flags}{source}"), self.input));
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
        let (mut expanded, mut rest) = (String::new(), source.as_str());
        while let Some(at) = next_reference(rest) {
            let Some((name, after)) = rest[at + "(?&".len()..].split_once(')') else { break };
            let Some((_, pattern)) = self.definitions.iter().find(|(known, _)| known == name)
            else {
                let known = self.definitions.iter().map(|(known, _)| known.as_str());
                let mut error = unknown("sub-pattern", name, text.site.place, known);
                let help = format!("put `define({name} = \"pattern\")` before what uses it");
                error.help.get_or_insert(help);
                return Err(error);
            };
            self.room = self.room.checked_sub(pattern.len()).ok_or_else(|| {
                Diagnostic::error(format!(
                    "written out, the sub-patterns pass the limit of {MAX_BYTES} bytes"
                ))
            })?;
            _ = write!(expanded, "{}(?:{pattern})", &rest[..at]);
            rest = after;
        }
        Ok(expanded + rest)
    }
}

/// Where `(?&` first stands outside an escape or a class.
fn next_reference(pattern: &str) -> Option<usize> {
    let (bytes, mut at, mut depth) = (pattern.as_bytes(), 0, 0usize);
    while at < bytes.len() {
        let opening =
            |prefix: &str| bytes[at..].starts_with(prefix.as_bytes()).then_some(prefix.len());
        // A bracket that comes first in a class is a member of it.
        if let Some(length) = ["[^]", "[]", "["].into_iter().find_map(opening) {
            (at, depth) = (at + length, depth + 1);
        } else if depth == 0 && opening("(?&").is_some() {
            return Some(at);
        } else {
            depth = depth.saturating_sub(usize::from(bytes[at] == b']'));
            at += 1 + usize::from(bytes[at] == b'\\');
        }
    }
    None
}

/// A pattern of bytes, in which those that are not `syntax` stand for themselves.
fn of_bytes(bytes: &[u8], is_syntax: impl Fn(u8) -> bool) -> String {
    let spell = |&byte: &u8| {
        if is_syntax(byte) { char::from(byte).to_string() } else { format!(r"\x{byte:02X}") }
    };
    std::iter::once("(?-u)".to_owned()).chain(bytes.iter().map(spell)).collect()
}
