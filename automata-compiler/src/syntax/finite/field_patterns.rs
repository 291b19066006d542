//! Checks that a variant's fields are given as Rust patterns, so that a slip has a place.
//!
//! Only their syntax is checked, and rustc judges the rest. The functions recurse once for each
//! level of brackets.

use crate::syntax::spec::cursor::{Cursor, Parsed};
use crate::syntax::spec::tokens::{Bracket, TokenKind};

/// Passes the fields of a variant or a struct, if there are any, and gives what is in the brackets.
pub fn eat_fields<'a>(cursor: &mut Cursor<'a>) -> Parsed<Option<Cursor<'a>>> {
    if let Some(fields) = cursor.eat_group(Bracket::Round) {
        return each(fields, alternatives).map(|()| Some(fields));
    }
    let Some(fields) = cursor.eat_group(Bracket::Curly) else { return Ok(None) };
    each(fields, named_field).map(|()| Some(fields))
}

fn each(mut list: Cursor<'_>, item: fn(&mut Cursor<'_>) -> Parsed<()>) -> Parsed<()> {
    while !list.is_empty() {
        item(&mut list)?;
        if !list.is_empty() && !list.eat(",") {
            let help =
                "a field takes a pattern; a guard follows the brackets, as in `Key(n) if n > 1`";
            return Err(list.expected("`,`").with_help(help));
        }
    }
    Ok(())
}

fn named_field(cursor: &mut Cursor<'_>) -> Parsed<()> {
    cursor.attributes()?;
    if cursor.eat("..") {
        return Ok(());
    }
    if cursor.second().is(":") {
        *cursor = cursor.second().second();
        return alternatives(cursor);
    }
    cursor.eat("ref");
    cursor.eat("mut");
    cursor.identifier("the name of a field").map(drop)
}

fn alternatives(cursor: &mut Cursor<'_>) -> Parsed<()> {
    cursor.eat("|");
    pattern(cursor)?;
    while cursor.eat("|") {
        pattern(cursor)?;
    }
    Ok(())
}

fn pattern(cursor: &mut Cursor<'_>) -> Parsed<()> {
    loop {
        if cursor.second().is("@") {
            cursor.identifier("a name")?;
            cursor.skip();
        } else if !["&", "ref", "mut"].into_iter().any(|prefix| cursor.eat(prefix)) {
            break;
        }
    }
    let brackets = [Bracket::Round, Bracket::Square];
    if let Some(inside) = brackets.into_iter().find_map(|bracket| cursor.eat_group(bracket)) {
        return each(inside, alternatives);
    }
    if !cursor.is("..") && !cursor.is("..=") {
        value(cursor)?;
    }
    let has_end = cursor.eat("..=") || cursor.eat("..") && !matches!(cursor.text(), "" | "," | "|");
    if has_end { value(cursor) } else { Ok(()) }
}

/// A literal, or a path with its fields or its macro's arguments.
fn value(cursor: &mut Cursor<'_>) -> Parsed<()> {
    if cursor.eat("-") || cursor.kind() == Some(TokenKind::Literal) {
        if cursor.kind() != Some(TokenKind::Literal) {
            return Err(cursor.expected("a number"));
        }
        cursor.skip();
        return Ok(());
    }
    cursor.eat("::");
    loop {
        if cursor.text().starts_with('<') {
            // Types follow, with commas of their own. The rest of the list is left to rustc.
            cursor.until(&[]);
            return Ok(());
        }
        if cursor.kind() != Some(TokenKind::Word) {
            return Err(cursor.expected("a pattern"));
        }
        cursor.skip();
        if !cursor.eat("::") {
            break;
        }
    }
    if cursor.eat("!") {
        cursor.skip();
        return Ok(());
    }
    eat_fields(cursor).map(drop)
}
