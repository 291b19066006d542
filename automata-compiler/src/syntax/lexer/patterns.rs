//! From the text of a rule to a parsed regex, with named sub-patterns written out.

use syn::ext::IdentExt;

use super::ascii_case::in_both_cases;
use super::model::{Case, Declaration, Fault, RuleKind, Text};
use crate::support::diagnostic::Diagnostic;
use crate::syntax::regex::{Parsed, Pieces};
use crate::syntax::spec::unknown;
use crate::theory::regex::Input;

pub struct Patterns {
    input: Input,
    pieces: Pieces,
}

impl Patterns {
    pub fn new(lexer: &Declaration, faults: &mut Vec<Fault>) -> Self {
        let mut patterns = Self { input: lexer.input, pieces: Pieces::new() };
        for (ident, text) in &lexer.definitions {
            let name = ident.unraw().to_string();
            if patterns.pieces.names().any(|known| known == name) {
                let error = Diagnostic::error(format!("the sub-pattern `{name}` is defined twice"));
                faults.push(text.site.part(ident.span()).fault(error));
            }
            let source = patterns
                .expanded(text)
                .and_then(|source| Parsed::new(&source, lexer.input).map(|_| source));
            let source = source.map_err(|error| faults.push(text.site.fault(error)));
            patterns.pieces.define(name, source.unwrap_or_else(|()| "x".to_owned()));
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
            }
            text.site.fault(error)
        })
    }

    fn expanded(&mut self, text: &Text) -> Result<String, Diagnostic> {
        let source =
            text.value.clone().unwrap_or_else(|bytes| of_bytes(&bytes, |byte| byte.is_ascii()));
        self.pieces.written_out(&source, |name, pieces| {
            let mut error = unknown("sub-pattern", name, text.site.place, pieces.names());
            let help = format!("put `define({name} = \"pattern\")` before what uses it");
            error.help.get_or_insert(help);
            error
        })
    }
}

/// A pattern of bytes, in which those that are not `syntax` stand for themselves.
fn of_bytes(bytes: &[u8], is_syntax: impl Fn(u8) -> bool) -> String {
    let spell = |&byte: &u8| {
        if is_syntax(byte) { char::from(byte).to_string() } else { format!(r"\x{byte:02X}") }
    };
    std::iter::once("(?-u)".to_owned()).chain(bytes.iter().map(spell)).collect()
}
