//! Which rules of a lexer only name a token, and which need code.

use crate::plan::lexer::Outcomes;
use crate::syntax::lexer::{Fill, Lexer};

pub fn outcomes(lexer: &Lexer) -> Outcomes {
    let mut outcomes = Outcomes::new(lexer.declaration.variants.len());
    for (rule, action) in lexer.declaration.rules.iter().zip(&lexer.actions) {
        match (&rule.callback, action.has_context, &action.change, &action.fill) {
            (None, false, None, Fill::Nothing) => outcomes.add_simple(rule.variant),
            _ => outcomes.add_action(),
        }
    }
    outcomes
}
