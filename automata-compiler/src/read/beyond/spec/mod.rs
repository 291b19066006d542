//! The `grammar`, `pda` and `turing` items of the spec language.

mod grammar;
mod pushdown;
mod states;
mod tokens;
mod turing;

use crate::diagnostic::Diagnostic;
use crate::read::spec::{Bracket, Cursor, Name, Parsed};
use crate::theory::beyond::Beyond;
use crate::theory::grammar::Grammar;
use crate::theory::machine::{Domain, Language};
use crate::theory::pushdown::Pushdown;
use crate::theory::turing::Turing;

/// Finds the language of another item. `Ok(None)` where no item has the name.
pub type Languages<'a> = dyn FnMut(Name<'_>) -> Parsed<Option<Language>> + 'a;

/// The names in an item that may be those of other items. `cursor` has what follows its name.
pub fn foreign_names<'a>(keyword: &str, mut cursor: Cursor<'a>) -> Vec<Name<'a>> {
    let body = heading(keyword, &mut cursor).ok().filter(|_| keyword == "grammar");
    body.map_or_else(Vec::new, |(_, body)| grammar::foreign_names(body))
}

/// Gives the machine and its warnings. After an error, the machine is a stand-in.
pub fn read(
    keyword: &str,
    mut cursor: Cursor<'_>,
    languages: &mut Languages<'_>,
    errors: &mut Vec<Diagnostic>,
) -> (Beyond, Vec<Diagnostic>) {
    let mut found = Findings::default();
    let Some((domain, body)) = found.keep(heading(keyword, &mut cursor)) else {
        errors.append(&mut found.errors);
        return (stand_in(keyword, Domain::Char), Vec::new());
    };
    let read = match keyword {
        "grammar" => grammar::read(body, domain.clone(), languages, &mut found),
        "pda" => pushdown::read(body, domain.clone(), &mut found).map(Beyond::Pushdown),
        _ => turing::read(body, &mut found).map(Beyond::Turing),
    };
    let machine = match found.keep(read) {
        Some(machine) if found.errors.is_empty() => return (machine, found.warnings),
        // The user's code may name its rules.
        Some(Beyond::Grammar(grammar)) if grammar.variable_count() > 0 => {
            Beyond::Grammar(grammar.with_rules(Vec::new()))
        }
        _ => stand_in(keyword, domain),
    };
    errors.append(&mut found.errors);
    (machine, Vec::new())
}

/// A machine of the right kind that accepts nothing.
pub fn stand_in(keyword: &str, domain: Domain) -> Beyond {
    match keyword {
        "grammar" => {
            let mut grammar = Grammar::new(domain);
            grammar.named("S");
            Beyond::Grammar(grammar)
        }
        "pda" => {
            let mut machine = Pushdown::new(domain);
            machine.add_state("start");
            Beyond::Pushdown(machine)
        }
        _ => {
            let mut machine = Turing::new(1, turing::DEFAULT_BLANK.into());
            machine.add_state("start", false);
            Beyond::Turing(machine)
        }
    }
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
