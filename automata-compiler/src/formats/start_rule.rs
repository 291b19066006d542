//! Another start for the grammar of a file.

use super::reader::Model;
use super::shared::extended::CHOOSE_A_START;
use crate::support::diagnostic::Diagnostic;
use crate::support::spelling::nearest;
use crate::theory::grammar::{AnyGrammar, Role};

/// Case counts only where it tells two rules apart, since in ABNF it never does.
pub fn with_start(
    mut model: Model,
    name: Option<&str>,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Model, Diagnostic> {
    let (grammar, name) = match (&mut model, name) {
        (Model::Grammar(AnyGrammar::ContextFree(grammar)), Some(name)) => (grammar, name),
        (Model::Grammar(AnyGrammar::Phrase(grammar)), Some(name)) => (&mut grammar.base, name),
        _ => return Ok(model),
    };
    let bare = |name: &str| name.trim_start_matches('<').trim_end_matches('>').to_lowercase();
    let rules = || grammar.variables().filter(|&variable| grammar.role(variable) == Role::Named);
    let exact = rules().find(|&variable| grammar.name(variable) == name);
    let Some(start) =
        exact.or_else(|| rules().find(|&variable| bare(grammar.name(variable)) == bare(name)))
    else {
        let error = Diagnostic::error(format!(
            "the grammar has no rule `{}` to start from",
            name.escape_debug()
        ));
        return Err(match nearest(name, rules().map(|variable| grammar.name(variable))) {
            Some(other) => error.with_help(format!("did you mean `{other}`?")),
            None => error,
        });
    };
    grammar.start = start;
    warnings.retain(|warning| warning.help.as_deref() != Some(CHOOSE_A_START));
    Ok(model)
}
