//! Signs that a file's author counted on other conventions than JFLAP's.

use super::schema::BLANK;
use crate::support::diagnostic::Diagnostic;
use crate::theory::pushdown::Pushdown;
use crate::theory::symbols::SymbolSet;
use crate::theory::turing::Turing;

/// What other tools and books write for the blank.
const OTHER_BLANKS: [char; 5] = ['#', '_', 'Δ', '⊔', '␣'];

pub fn pushdown(machine: &Pushdown) -> Option<Diagnostic> {
    no_final_state(machine).or_else(|| no_first_move(machine))
}

fn no_final_state(machine: &Pushdown) -> Option<Diagnostic> {
    (!machine.state_ids().any(|state| machine.may_end_in(state))).then(|| {
        Diagnostic::warning("no state is final, so by final state the automaton accepts nothing")
            .with_help("read it with `--accept-by empty-stack`; `convert` can then save it so")
    })
}

fn no_first_move(machine: &Pushdown) -> Option<Diagnostic> {
    let stack: Vec<_> = machine.initial_stack.iter().rev().copied().collect();
    let mut leaving = machine.moves.iter().filter(|step| step.from == machine.start);
    let wanted = machine.show_stack(&leaving.clone().next()?.pop);
    (!leaving.any(|step| step.fits(&stack))).then(|| {
        let initial = machine.show_stack(&machine.initial_stack);
        Diagnostic::warning(format!(
            "no first move applies: the stack starts as `{initial}`, not `{wanted}`"
        ))
    })
}

pub fn turing(machine: &Turing) -> Option<Diagnostic> {
    let actions = machine.transitions.iter().flat_map(|transition| &transition.actions);
    if machine.blank != u32::from(BLANK) || actions.clone().any(|a| a.read.contains(machine.blank))
    {
        return None;
    }
    let is_read =
        |&symbol: &char| actions.clone().any(|a| a.read == SymbolSet::single(symbol.into()));
    let symbol = OTHER_BLANKS.into_iter().find(is_read)?;
    let warning = Diagnostic::warning(format!("the machine reads `{symbol}`, but never a blank"));
    Some(warning.with_help(format!("if that is its blank, read it with `--blank '{symbol}'`")))
}
