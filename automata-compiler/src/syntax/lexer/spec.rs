//! The `lexer` item of the spec language.
//!
//! ```text
//! pub lexer Token<'a> {
//!     skip = r"\s+";
//!     Bool(bool) = token("true") | token("false");
//!     Name(&'a str) = regex("[a-z]+");
//! }
//! ```

use syn::ext::IdentExt;
use syn::parse::{ParseStream, Parser};

use super::lower::Lexer;
use super::model::{Declaration, Fault, Rule, RuleKind, Site, Variant};
use crate::support::diagnostic::Diagnostic;
use crate::support::hash::Numbering;
use crate::syntax::spec::{Bracket, Cursor, Header, OrReport, Parsed};
use crate::theory::regex::Input;

/// `rest` has what follows the name. After a fault, the lexer is a stand-in.
pub fn read(header: &Header, rest: Cursor<'_>, diagnostics: &mut Vec<Diagnostic>) -> Lexer {
    let mut lexer = Declaration::new(header.name.clone(), header.visibility.clone(), header.place);
    let (mut faults, mut names) = (Vec::new(), Numbering::default());
    let mut lines = heading(&mut lexer, rest).or_report(&mut faults);
    while let Some(lines) = lines.as_mut().filter(|lines| !lines.is_empty()) {
        let line = lines.until(&[";"]);
        lines.eat(";");
        statement(&mut lexer, &mut names, line).or_report(&mut faults);
    }
    let mut faults =
        faults.into_iter().map(|diagnostic| Fault { diagnostic, span: lexer.site.span }).collect();
    let lexer = Lexer::new(lexer, &mut faults);
    diagnostics.extend(faults.into_iter().map(|fault| fault.diagnostic));
    lexer
}

/// Reads parameters such as `<'a>` and `(u8)`, and gives what is in the braces.
fn heading<'a>(lexer: &mut Declaration, mut cursor: Cursor<'a>) -> Parsed<Cursor<'a>> {
    if cursor.is("<") {
        let start = cursor;
        let ends_parameters = |mut cursor: Cursor<'_>| {
            cursor.eat_group(Bracket::Round);
            cursor.eat_group(Bracket::Curly).is_some()
        };
        while !cursor.is_empty() && !ends_parameters(cursor) {
            cursor.skip();
        }
        lexer.parameters.declared = with_syn(cursor.since(start), |input| input.parse())?;
    }
    if let Some(symbol) = cursor.eat_group(Bracket::Round) {
        lexer.input = match symbol.spelling().as_str() {
            "char" => Input::Text,
            "u8" => Input::Bytes,
            _ => return Err(symbol.error("a lexer reads `char` or `u8`")),
        };
    }
    cursor.whole(|cursor| cursor.group(Bracket::Curly))
}

fn statement(
    lexer: &mut Declaration,
    names: &mut Numbering<String>,
    mut line: Cursor<'_>,
) -> Parsed<()> {
    let attributes = line.attributes()?;
    let mut rules = line;
    let head = rules.until(&["="]);
    let has_rules = rules.eat("=") && rule_kind(rules).is_some();
    if !has_rules && attributes.is_empty() && !line.text().starts_with(char::is_uppercase) {
        if line.is("crate") {
            return Err(line.error("a spec has no setting for the runtime's path"));
        }
        with_syn(line, |input| lexer.settings(input, line.whole_place()))?;
        return match lexer.parameters.fixed.drain(..).next() {
            None => Ok(()),
            Some(_) => {
                Err(line.error("a spec declares its enum, so write the type in the variant"))
            }
        };
    }
    let syn::Variant { ident: name, fields, .. } = head.rust("a variant")?;
    if !names.insert(name.unraw().to_string()) {
        return Err(head.error(format!("the variant `{name}` is declared twice")));
    }
    lexer.variants.push(Variant { attributes, name, fields });
    let mut has_more = head.spelling() != line.spelling();
    while has_more {
        let (start, variant) = (rules, Some(lexer.variants.len() - 1));
        let kind =
            rule_kind(rules).ok_or_else(|| rules.expected("`token(...)` or `regex(...)`"))?;
        rules.skip();
        let arguments = rules.group(Bracket::Round)?;
        let place = rules.since(start).whole_place();
        lexer.rules.push(with_syn(arguments, |input| Rule::parse(input, kind, variant, place))?);
        has_more = rules.eat("|");
    }
    if rules.is_empty() { Ok(()) } else { Err(rules.expected("`|` or `;`")) }
}

fn rule_kind(cursor: Cursor<'_>) -> Option<RuleKind> {
    cursor.second().eat_group(Bracket::Round)?;
    match cursor.text() {
        "token" => Some(RuleKind::Token),
        "regex" => Some(RuleKind::Regex),
        _ => None,
    }
}

/// Reads all of `cursor` as Rust.
fn with_syn<T>(
    cursor: Cursor<'_>,
    read: impl FnOnce(ParseStream<'_>) -> syn::Result<T>,
) -> Parsed<T> {
    read.parse2(cursor.to_stream()?).map_err(|error| {
        let site = Site { span: error.span(), place: cursor.whole_place() };
        let first = site.faults(error).next();
        first.map_or_else(|| cursor.error("this is not valid Rust"), |fault| fault.diagnostic)
    })
}
