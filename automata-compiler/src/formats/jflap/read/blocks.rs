//! The building blocks of JFLAP 8, each of which holds its machine and must end in a final state.

use super::graph::{Graph, place_of};
use super::structure::part;
use super::xml::{self, Node};
use crate::support::diagnostic::Diagnostic;
use crate::syntax::limits::reading_budget;
use crate::theory::turing::Turing;

/// Whether the states of this machine are blocks.
pub fn has_blocks(machine: Node<'_, '_>) -> bool {
    machine.attribute("type") == Some("block_tm")
}

/// `None` for a block that ends at once, as those that only mark a start or an end do.
pub fn machine_in<'a, 'i>(block: Node<'a, 'i>) -> Result<Option<Node<'a, 'i>>, Diagnostic> {
    let is_readable =
        |&inner: &Node<'_, '_>| has_blocks(inner) || xml::text(inner, "tapes").trim() == "1";
    let inner = xml::child(block, "structure").filter(is_readable).ok_or_else(|| {
        Diagnostic::error("a building block must hold a Turing machine of one tape")
            .at(place_of(block, "name"))
    })?;
    let first_id = |name| part(inner, name).next().map(|state| xml::text(state, "id"));
    let ends_at_once = !has_blocks(inner)
        && part(inner, "transition_set").next().is_none()
        && first_id("start_state").is_some_and(|start| first_id("final_states") == Some(start));
    Ok((!ends_at_once).then_some(inner))
}

/// Refuses what JFLAP 8 runs in a way that plain states would not follow.
pub fn check(graph: &Graph<'_, '_>) -> Result<(), Diagnostic> {
    let fault = |block: Node<'_, '_>, message: &str, help: &str| {
        Err(Diagnostic::error(message).at(place_of(block, "name")).with_help(help))
    };
    let start = graph.states[graph.start].node;
    if machine_in(start)?.is_some() {
        let help = "start in an empty block, with a `~` transition to this one";
        return fault(start, "JFLAP 8 would skip the machine in this start block", help);
    }
    match graph.states.iter().find(|block| block.is_final && !block.transitions.is_empty()) {
        Some(block) => {
            let help = "end in a block of its own";
            fault(block.node, "a final block with transitions of its own cannot be read", help)
        }
        None => Ok(()),
    }
}

/// A warning for a machine of blocks that may have choices.
pub fn doubt_choices(machine: &Turing) -> Option<Diagnostic> {
    let message = "the machine may have choices: JFLAP 8 keeps only the first way that it finds \
                   through a building block, but here every way is tried";
    let is_deterministic = matches!(machine.clash(&mut reading_budget()), Ok(None));
    (!is_deterministic).then(|| Diagnostic::warning(message))
}
