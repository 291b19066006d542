//! The forms of a context-free grammar.

use super::trace::show_rules;
use crate::theory::grammar::Grammar;
use crate::theory::grammar::rewrite::{Conversion, Stage};
use crate::workbench::recogniser::budget;
use crate::workbench::{Error, Form, Working};

pub fn rewritten(grammar: &Grammar, form: Form, working: &mut Working) -> Result<Grammar, Error> {
    let budget = &mut budget();
    let mut conversion = Conversion::new(grammar, budget);
    match form {
        Form::NoEmptyRules => conversion.remove_empty_rules()?,
        Form::NoUnitRules => conversion.remove_unit_rules()?,
        Form::NoUseless => conversion.remove_useless(),
        Form::NoLeftRecursion => conversion.remove_left_recursion()?,
        Form::Chomsky => conversion.chomsky()?,
        Form::Greibach => conversion.greibach()?,
        _ => {}
    }
    for Stage { title, notes, grammar } in conversion.stages {
        working.heading(title);
        notes.into_iter().for_each(|note| working.text(note));
        show_rules(&grammar, working);
    }
    Ok(conversion.grammar)
}
