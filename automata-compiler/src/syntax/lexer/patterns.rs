//! From the text of a rule to a parsed regex, with named pieces written out.

use syn::Ident;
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
        let named = |(ident, text): &(Ident, Text)| (ident.unraw().to_string(), pattern_of(text));
        let definitions: Vec<(String, String)> = lexer.definitions.iter().map(named).collect();
        for turn in Pieces::turns(definitions.iter().map(|(name, text)| (&name[..], &text[..]))) {
            let (ident, text) = &lexer.definitions[turn.index];
            let name = ident.unraw().to_string();
            if patterns.pieces.has(&name) {
                faults.push(text.site.part(ident.span()).fault(Pieces::defined_twice(&name)));
            }
            let source = if turn.is_circular {
                Err(Pieces::circular(&name))
            } else {
                patterns.expanded(text)
            };
            let source =
                source.and_then(|source| Parsed::new(&source, lexer.input).map(|_| source));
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
        self.pieces.written_out(&pattern_of(text), |name, pieces| {
            let mut error = unknown("piece", name, text.site.place, pieces.names());
            let help = format!("give the lexer the setting `define({name} = \"pattern\")`");
            error.help.get_or_insert(help);
            error
        })
    }
}

fn pattern_of(text: &Text) -> String {
    text.value.clone().unwrap_or_else(|bytes| of_bytes(&bytes, |byte| byte.is_ascii()))
}

/// A pattern of bytes, in which those that are not `syntax` stand for themselves.
fn of_bytes(bytes: &[u8], is_syntax: impl Fn(u8) -> bool) -> String {
    let spell = |&byte: &u8| {
        if is_syntax(byte) { char::from(byte).to_string() } else { format!(r"\x{byte:02X}") }
    };
    std::iter::once("(?-u)".to_owned()).chain(bytes.iter().map(spell)).collect()
}
