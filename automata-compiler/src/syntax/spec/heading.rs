//! What follows the name of a `grammar`, `pda` or `turing` item: `(u8)` perhaps, and its braces.

use super::cursor::{Cursor, Parsed};
use super::tokens::Bracket;
use crate::theory::finite::Domain;

pub struct Heading<'a> {
    pub domain: Domain,
    /// What is in the braces.
    pub body: Cursor<'a>,
}

impl<'a> Heading<'a> {
    /// That of an item which reads characters, unless it says `(u8)`.
    pub fn of_text_or_bytes(cursor: Cursor<'a>) -> Parsed<Self> {
        Self::parse(cursor, true)
    }

    pub fn of_text(cursor: Cursor<'a>) -> Parsed<Self> {
        Self::parse(cursor, false)
    }

    fn parse(mut cursor: Cursor<'a>, allows_bytes: bool) -> Parsed<Self> {
        let mut domain = Domain::Char;
        if let Some(mut input) = cursor.eat_group(Bracket::Round) {
            if allows_bytes && input.eat("u8") {
                domain = Domain::Byte;
            } else if !input.eat("char") {
                return Err(input.expected(if allows_bytes { "`char` or `u8`" } else { "`char`" }));
            }
            input.expect_end()?;
        }
        Ok(Self { domain, body: cursor.group(Bracket::Curly)? })
    }
}
