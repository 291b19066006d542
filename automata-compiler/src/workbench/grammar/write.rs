//! Files of a grammar of any type.

use crate::formats::shared::listing::Listing;
use crate::theory::finite::Domain;
use crate::theory::grammar::Grammar;
use crate::workbench::{Error, Format};

/// Only a spec can say that a grammar reads bytes.
pub fn usual_format(grammar: &Grammar, preferred: Format) -> Format {
    if grammar.domain == Domain::Char { preferred } else { Format::Spec }
}

pub fn write(name: &str, listing: &Listing<'_>, format: Format) -> Result<String, Error> {
    let unfit = || Error::invalid("a grammar is written as text, a spec, JFLAP or a diagram");
    Ok(format.writer().grammar.ok_or_else(unfit)?(name, listing)?)
}
