//! Gives each run that a statechart hands over a look of its own at the symbol that ended it.
//!
//! That symbol is one of a few, so the look is a comparison or two where the state's own needs a
//! jump table. And no chunk begins at it, so the code flows into it with no dispatch.

use crate::theory::finite::statechart::graph::{Case, Choice, End, Graph, Point, PointId, Work};
use crate::theory::symbols::SymbolSet;

/// With more, the copy would cost more code than it saves time.
const MAX_CASES: usize = 6;

/// Adds the looks as the last points. Gives, for each, the look that it was copied from.
pub fn add_sequels(graph: &mut Graph) -> Vec<PointId> {
    let mut originals = Vec::new();
    for index in 0..graph.points.len() {
        let Work::Run { symbols, calls, then, .. } = &graph.points[index].work else { continue };
        // Machines have many runs that only pass over what they do not expect.
        if calls.is_empty() {
            continue;
        }
        let original = past_idle_point(graph, *then);
        let Some(sequel) = without(graph.point(original), symbols) else { continue };
        let id = PointId::new(graph.points.len());
        if let Work::Run { then, .. } = &mut graph.points[index].work {
            *then = id;
        }
        graph.points.push(sequel);
        originals.push(original);
    }
    originals
}

fn past_idle_point(graph: &Graph, point: PointId) -> PointId {
    let Work::Choose(Choice { tested, otherwise }) = &graph.point(point).work else { return point };
    match otherwise.end {
        End::Goto(next) if tested.is_empty() && otherwise.steps.is_empty() => next,
        _ => point,
    }
}

/// A look that is never at one of `symbols`, if it has few cases.
fn without(look: &Point, symbols: &SymbolSet) -> Option<Point> {
    let Work::Look { cases, at_end } = &look.work else { return None };
    let narrowed = |case: &Case| {
        let symbols = case.symbols.difference(symbols);
        (!symbols.is_empty()).then(|| Case { symbols, choice: case.choice.clone() })
    };
    let cases: Vec<Case> = cases.iter().filter_map(narrowed).take(MAX_CASES + 1).collect();
    (1..=MAX_CASES).contains(&cases.len()).then(|| Point {
        leaf: look.leaf,
        held: look.held.clone(),
        work: Work::Look { cases, at_end: *at_end },
    })
}
