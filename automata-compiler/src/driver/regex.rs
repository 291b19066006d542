//! From parsed regexes to constants of the runtime.

use proc_macro2::TokenStream;

use crate::emit;
pub use crate::plan::regex::Options;
use crate::plan::regex::RegexPlan;
use crate::plan::regex::set::{Member, SetPlan};
use crate::support::budget::OverBudget;
use crate::support::diagnostic::Diagnostic;
use crate::syntax::regex::{MAX_STATES, Parsed};
use crate::theory::regex::{Input, Pattern};

fn too_many_classes(_: OverBudget) -> Diagnostic {
    Diagnostic::error("the pattern is too large: it has too many different classes of characters")
        .past_limit()
}

/// The plan for a pattern whose unit has been chosen.
pub fn plan(pattern: Pattern) -> Result<RegexPlan, Diagnostic> {
    RegexPlan::new(pattern, Options::PORTABLE).map_err(too_many_classes)
}

/// A constant expression of type `Regex` or `bytes::Regex`, and its plan in a sentence.
pub fn regex_value(
    parsed: Parsed,
    runtime: &TokenStream,
    options: Options,
) -> Result<(TokenStream, String), Diagnostic> {
    let plan = RegexPlan::new(parsed.into_pattern()?, options).map_err(too_many_classes)?;
    Ok((emit::regex::regex(&plan, runtime), plan.to_string()))
}

/// A constant expression for a regex that matches only the whole of its input.
pub fn whole_input_value(parsed: Parsed, runtime: &TokenStream) -> Result<TokenStream, Diagnostic> {
    Ok(emit::regex::regex(&plan(parsed.into_pattern()?.anchored())?, runtime))
}

/// A constant expression of type `RegexSet` or `bytes::RegexSet`.
pub fn set_value(
    patterns: Vec<Parsed>,
    input: Input,
    runtime: &TokenStream,
    options: Options,
) -> Result<TokenStream, Diagnostic> {
    let unit = Parsed::best_unit(&patterns, input);
    let (mut lowered, mut states) = (Vec::new(), 0);
    for pattern in patterns {
        let is_of_unit = Parsed::best_unit(std::slice::from_ref(&pattern), input) == unit;
        let jointly = (!is_of_unit).then(|| pattern.clone().lower(unit)).transpose()?;
        let alone = pattern.into_pattern()?;
        let jointly = jointly.map_or_else(|| alone.expr.clone(), |pattern| pattern.expr);
        states += jointly.state_bound();
        if states > MAX_STATES {
            return Err(Diagnostic::error(format!(
                "the set is too large: its patterns pass the limit of {MAX_STATES} states"
            )));
        }
        lowered.push(Member { alone, jointly });
    }
    let plan = SetPlan::new(lowered, input, unit, options).map_err(too_many_classes)?;
    Ok(emit::regex::regex_set(&plan, runtime))
}

/// For this project's tests: source with the planner overridden. No part of the interface.
pub mod forced {
    use quote::quote;

    use super::{Diagnostic, Options, Parsed, regex_value, set_value};
    pub use crate::plan::regex::Forced;
    use crate::plan::regex::Memory;
    pub use crate::theory::regex::Input;

    /// What `regex!` would expand to.
    pub fn regex(
        pattern: &str,
        input: Input,
        forced: Option<Forced>,
    ) -> Result<String, Diagnostic> {
        let options = Options { memory: Memory::Heap, forced };
        Ok(regex_value(Parsed::new(pattern, input)?, &quote!(::automata_runtime), options)?
            .0
            .to_string())
    }

    /// What `regex_set!` would expand to.
    pub fn regex_set(
        patterns: &[&str],
        input: Input,
        forced: Option<Forced>,
    ) -> Result<String, Diagnostic> {
        let patterns =
            patterns.iter().map(|pattern| Parsed::new(pattern, input)).collect::<Result<_, _>>()?;
        let options = Options { memory: Memory::Heap, forced };
        Ok(set_value(patterns, input, &quote!(::automata_runtime), options)?.to_string())
    }
}
