//! From a lexer that has been read to its plan and its code.

use proc_macro2::TokenStream;

use crate::driver::regex;
use crate::emit;
use crate::emit::lexer::{GroupRegexes, implementation, outcomes};
use crate::plan::lexer::{LexerPlan, Outcomes};
use crate::support::diagnostic::Diagnostic;
use crate::syntax::lexer::{Fill, Lexer};
use crate::theory::lexer::Automaton;
use crate::theory::regex::Pattern;

/// All that goes with the lexer's enum. After a fault it matches nothing, and only spares a
/// macro's user further errors.
pub fn code(lexer: &Lexer, runtime: &TokenStream) -> Result<TokenStream, Diagnostic> {
    let Some(automaton) = &lexer.automaton else {
        let nothing = Automaton::of_nothing(lexer.declaration.input).map_err(Lexer::too_large)?;
        let mut outcomes = Outcomes::new(0);
        outcomes.add_simple(None);
        let plan = LexerPlan::new(&nothing, outcomes).map_err(Lexer::too_large)?;
        return Ok(implementation(lexer, &plan, &[], runtime));
    };
    let plan = LexerPlan::new(automaton, outcomes(lexer)).map_err(Lexer::too_large)?;
    let regex = |pattern: &Pattern| Ok(emit::regex::regex(&regex::plan(pattern.clone())?, runtime));
    let regexes = lexer.actions.iter().map(|action| {
        let Fill::Groups(groups) = &action.fill else { return Ok(None) };
        let to_next = groups.to_next.as_ref().map(regex).transpose()?;
        Ok(Some(GroupRegexes { to_end: regex(&groups.to_end)?, to_next }))
    });
    Ok(implementation(lexer, &plan, &regexes.collect::<Result<Vec<_>, Diagnostic>>()?, runtime))
}
