//! From items to code that depends on nothing.

use super::footprint::Code;
use crate::driver::compile::regex_static;
use crate::emit;
use crate::emit::standalone::{File, refusal, runtime};
use crate::plan::standalone::regex::{Prefer, RegexPlan};
use crate::support::diagnostic::Diagnostic;
use crate::syntax::regex::Parsed;
use crate::syntax::spec::{Body, Item};

pub fn item(file: &File, item: &Item, prefer: Prefer) -> Result<Code, Diagnostic> {
    let Item { header, body } = item;
    let mut scratch = 0;
    let tokens = match body {
        Body::Finite(definition) => {
            emit::finite::standalone_item(header, definition, &runtime(), file)
        }
        Body::Statechart(chart) => {
            emit::finite::statechart::standalone_item(header, chart, &runtime(), file)
        }
        Body::Lexer(lexer) => emit::lexer::standalone_item(file, header, lexer),
        Body::Regex { pattern, input, place } => {
            file.learn_classes(pattern);
            let parsed = Parsed::new(pattern, *input).and_then(Parsed::into_pattern);
            let parsed = parsed.map_err(|error| error.at(*place))?;
            let plan = RegexPlan::new(&parsed, prefer).map_err(|why| refusal(header, why))?;
            scratch = plan.pike_stack();
            let value = emit::standalone::regex::value(file, &parsed, &plan);
            Ok(regex_static(header, pattern, *input, &value, &plan.to_string(), &runtime()))
        }
        Body::Grammar(grammar) => emit::grammar::standalone_item(file, header, grammar),
        Body::Pushdown(_) => {
            Err(refusal(header, "a pushdown automaton runs on the runtime's parsers"))
        }
        Body::Turing(_) => Err(refusal(header, "a Turing machine runs on the runtime's tapes")),
    };
    Ok(Code::new(body, tokens?, scratch, true))
}
