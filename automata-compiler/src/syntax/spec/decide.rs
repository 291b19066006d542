//! Whether a grammar, a `pda` or a `turing` machine accepts a word, for an assertion.

use super::model::Body;
use crate::support::budget::Budget;
use crate::theory::finite::Domain;
use crate::theory::grammar::AnyGrammar;
use crate::theory::grammar::earley::Parser;
use crate::theory::symbols::Symbol;
use crate::theory::turing::run::{Interpreter, Limits, Outcome};

/// What deciding one input may cost in a macro, which is not optimised.
const WORK: usize = 5_000_000;
const LIMITS: Limits = Limits { steps: 2_000_000, cells: 2_000_000 };

/// What the item reads, if it is one whose words are decided here.
pub fn domain(body: &Body) -> Option<&Domain> {
    match body {
        Body::Grammar(grammar) => Some(match &**grammar {
            AnyGrammar::ContextFree(grammar) => &grammar.domain,
            AnyGrammar::Annotated(grammar) => grammar.input(),
            AnyGrammar::Phrase(grammar) => &grammar.base.domain,
        }),
        Body::Pushdown(machine) => Some(&machine.domain),
        Body::Turing(_) => Some(&Domain::Char),
        Body::Regex { .. } | Body::Lexer(_) | Body::Finite(_) | Body::Statechart(_) => None,
    }
}

/// `None` if a limit comes first, or if the item has no [`domain`].
pub fn accepts(body: &Body, word: &[Symbol]) -> Option<bool> {
    let budget = &mut Budget::new(0, WORK);
    match body {
        Body::Grammar(grammar) => Some(match &**grammar {
            AnyGrammar::ContextFree(grammar) => {
                Parser::new(grammar).parse(word, budget).ok()?.stuck.is_none()
            }
            AnyGrammar::Annotated(grammar) => grammar.accepts(word, budget).ok()?,
            AnyGrammar::Phrase(grammar) => grammar.derive(word, budget).ok()?.is_some(),
        }),
        Body::Pushdown(machine) => {
            let triples = machine.to_grammar(budget).ok()?;
            Some(triples.accepting_run(word, budget).ok()?.is_some())
        }
        Body::Turing(machine) => match Interpreter::new(machine).run(word, LIMITS, 0).outcome {
            Outcome::Accepted => Some(true),
            Outcome::Rejected => Some(false),
            Outcome::StepLimit | Outcome::TapeLimit => None,
        },
        Body::Regex { .. } | Body::Lexer(_) | Body::Finite(_) | Body::Statechart(_) => None,
    }
}
