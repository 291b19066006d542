//! The `grammar`, `pda` and `turing` items of the spec language.

mod grammar;
mod pushdown;
mod states;
mod tokens;
mod turing;

use crate::diagnostic::Diagnostic;
use crate::read::spec::{Bracket, Cursor, Name, Parsed};
use crate::theory::beyond::Beyond;
use crate::theory::machine::{Domain, Language};

/// Finds the language of another item. `Ok(None)` where no item has the name.
pub type Languages<'a> = dyn FnMut(Name<'_>) -> Parsed<Option<Language>> + 'a;

/// Reads what follows an item's name. There is no result if an error is added to `diagnostics`.
pub fn read(
    keyword: &str,
    mut cursor: Cursor<'_>,
    languages: &mut Languages<'_>,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Beyond> {
    let mut found = Findings::default();
    let read = heading(keyword, &mut cursor).and_then(|(domain, body)| match keyword {
        "grammar" => grammar::read(body, domain, languages, &mut found),
        "pda" => pushdown::read(body, domain, &mut found).map(Beyond::Pushdown),
        _ => turing::read(body, &mut found).map(Beyond::Turing),
    });
    let read = found.keep(read).filter(|_| found.errors.is_empty());
    diagnostics.append(if read.is_some() { &mut found.warnings } else { &mut found.errors });
    read
}

fn heading<'a>(keyword: &str, cursor: &mut Cursor<'a>) -> Parsed<(Domain, Cursor<'a>)> {
    let mut domain = Domain::Char;
    if let Some(mut input) = cursor.eat_group(Bracket::Round) {
        if keyword != "turing" && input.eat("u8") {
            domain = Domain::Byte;
        } else if !input.eat("char") {
            return Err(input.expected(if keyword == "turing" {
                "`char`"
            } else {
                "`char` or `u8`"
            }));
        }
        input.expect_end()?;
    }
    Ok((domain, cursor.group(Bracket::Curly)?))
}

/// The faults of one item, so that all of them can be reported at once.
#[derive(Default)]
struct Findings {
    errors: Vec<Diagnostic>,
    warnings: Vec<Diagnostic>,
}

impl Findings {
    const MOST: usize = 100;

    fn keep<T>(&mut self, result: Parsed<T>) -> Option<T> {
        result.map_err(|error| self.errors.push(error)).ok()
    }

    /// Whether there are so many errors that reading on is no help.
    fn is_full(&self) -> bool {
        self.errors.len() >= Self::MOST
    }

    fn warn(&mut self, warning: Diagnostic) {
        if self.warnings.len() < Self::MOST {
            self.warnings.push(warning);
        }
    }
}
