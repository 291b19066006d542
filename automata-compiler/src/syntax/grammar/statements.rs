//! A `grammar` item cut into its heading and its lines.

use super::declarations::Keyword;
use crate::support::hash::FastMap;
use crate::syntax::spec::findings::Findings;
use crate::syntax::spec::heading::Heading;
use crate::syntax::spec::{Bracket, Cursor, Name, Parsed, TokenKind};
use crate::theory::finite::Domain;

/// What a grammar reads.
pub enum Source<'a> {
    Symbols(Domain),
    Lexer(Name<'a>),
}

/// `cursor` has what follows the item's name. It gives what is in the braces too.
pub fn heading(cursor: Cursor<'_>) -> Parsed<(Source<'_>, Cursor<'_>)> {
    let mut rest = cursor;
    match rest.eat_group(Bracket::Round).filter(|input| !input.is("char") && !input.is("u8")) {
        Some(mut input) => {
            let name = input.name("`char`, `u8` or a lexer")?;
            // The lifetime of a lexer's tokens says nothing here.
            if !input.is("<") {
                input.expect_end()?;
            }
            Ok((Source::Lexer(name), rest.group(Bracket::Curly)?))
        }
        None => {
            Heading::of_text_or_bytes(cursor).map(|item| (Source::Symbols(item.domain), item.body))
        }
    }
}

/// The keyword of a statement that is no rule.
pub fn keyword(statement: Cursor<'_>) -> Option<Keyword> {
    let mut rest = statement;
    rest.until(&["="]);
    Keyword::of(statement.text()).filter(|_| rest.is_empty())
}

/// Passes and gives one statement. It ends at `;`, or with an error where the next one begins.
/// `used` has the words on all right sides, any of which may be a variable.
pub fn next_statement<'a>(
    body: &mut Cursor<'a>,
    used: &[Name<'_>],
    found: &mut Findings,
) -> Cursor<'a> {
    let start = *body;
    let statement = body.until(&[";"]);
    let mut rest = statement;
    let left = rest.until(&["="]);
    let is_declaration = |cursor: Cursor<'_>| {
        Keyword::of(cursor.text()).is_some()
            && cursor.second().kind() == Some(TokenKind::Literal)
            && used.iter().all(|name| name.text != cursor.text())
    };
    let is_rule = rest.eat("=");
    let last_on_right = last(rest.until(&["="]));
    let mut later = left.second();
    while !later.is_empty() && !is_declaration(later) {
        later.skip();
    }
    let next = if left.is("start") && !left.second().second().is_empty() {
        left.second().second()
    } else if is_declaration(left) && !later.is_empty() {
        later
    } else if is_declaration(left) && is_rule {
        last(left)
    } else if rest.is("=") && last_on_right.kind() == Some(TokenKind::Word) {
        last_on_right
    } else {
        body.skip();
        return statement;
    };
    let error = next.error("a `;` is missing before this rule");
    found.errors.push(error.with_help("each rule ends with `;`"));
    *body = start;
    while body.place() != next.place() {
        body.skip();
    }
    body.since(start)
}

fn last(mut cursor: Cursor<'_>) -> Cursor<'_> {
    while !cursor.second().is_empty() {
        cursor.skip();
    }
    cursor
}

/// The names in an item that may be those of other items. `cursor` has what follows its name.
pub fn foreign_names(cursor: Cursor<'_>) -> Vec<Name<'_>> {
    match heading(cursor) {
        Ok((Source::Lexer(name), _)) => vec![name],
        Ok((Source::Symbols(_), body)) => {
            let Words { own, mut used, mut declared } = words(body);
            used.append(&mut declared);
            let own: FastMap<&str, ()> = own.iter().map(|name| (name.text, ())).collect();
            used.retain(|name| !own.contains_key(name.text) && name.text != "empty");
            used
        }
        Err(_) => Vec::new(),
    }
}

pub struct Words<'a> {
    /// On left sides.
    own: Vec<Name<'a>>,
    /// On right sides.
    pub used: Vec<Name<'a>>,
    /// In the lines that are no rules.
    declared: Vec<Name<'a>>,
}

pub fn words(mut body: Cursor<'_>) -> Words<'_> {
    let (mut own, mut used, mut declared) = (Vec::new(), Vec::new(), Vec::new());
    while !body.is_empty() {
        let mut line = body.until(&[";"]);
        body.skip();
        if keyword(line).is_some() {
            collect_words(line.second(), &mut declared);
        } else {
            collect_words(line.until(&["="]), &mut own);
            collect_words(line, &mut used);
        }
    }
    Words { own, used, declared }
}

fn collect_words<'a>(mut cursor: Cursor<'a>, words: &mut Vec<Name<'a>>) {
    while !cursor.is_empty() {
        if let Some(inside) = { cursor }.eat_group(Bracket::Round) {
            collect_words(inside, words);
        } else if cursor.kind() == Some(TokenKind::Word) {
            words.extend({ cursor }.name("a variable"));
        }
        cursor.skip();
    }
}
