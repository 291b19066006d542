//! Arrows with labels, which may be those of any kind of machine.

use super::effect::{Effect, Notation};
use super::model::{MAX_BYTES, Sketch, Step, too_long};
use crate::formats::labels::Labels;
use crate::formats::shared::label;
use crate::support::diagnostic::{Diagnostic, Place};
use crate::support::ids::NfaStateId;

pub struct Edge<'a> {
    pub from: NfaStateId,
    pub to: NfaStateId,
    /// A line to each transition. Empty for an arrow with no label.
    pub label: &'a str,
    pub place: Place,
}

fn lines(label: &str) -> impl Iterator<Item = &str> + Clone {
    label.split('\n').map(str::trim).filter(move |line| !line.is_empty() || label.is_empty())
}

impl Sketch {
    /// `None` for the labels of a finite machine.
    pub fn notation_of(&self, edges: &[Edge<'_>]) -> Option<Notation> {
        Notation::of(edges.iter().flat_map(|edge| lines(edge.label)), self.draft.has_accepting())
    }

    /// Unless the labels are names, `a, b` is either symbol.
    pub fn add_edges(&mut self, edges: &[Edge<'_>], labels: Labels) -> Result<(), Diagnostic> {
        let notation = self.notation_of(edges).filter(|_| labels != Labels::Names);
        for &Edge { from, to, label, place } in edges {
            if label.is_empty() && notation.is_none() {
                self.draft
                    .warn(Diagnostic::warning("an arrow with no label is an ε move").at(place));
            }
            for line in lines(label) {
                if line.len().saturating_mul(line.len()) > MAX_BYTES {
                    return Err(too_long(place));
                }
                let effects = match notation {
                    Some(notation) => vec![
                        notation
                            .effect(line)
                            .ok_or_else(|| Diagnostic::error(notation.misfit()).at(place))?,
                    ],
                    None => finite_effects(if line.is_empty() { "ε" } else { line }, labels),
                };
                effects
                    .into_iter()
                    .try_for_each(|effect| self.add(Step { from, to, effect, place }))?;
            }
        }
        Ok(())
    }
}

/// `a`, `a, b`, `a, b / x` or `a/x, b/y`.
fn finite_effects(line: &str, labels: Labels) -> Vec<Effect> {
    let list =
        |text| label::list(text).filter(|_| labels != Labels::Names).unwrap_or_else(|| vec![text]);
    let mut transitions = list(line);
    if !transitions.iter().all(|text| label::split_output(text, "/").is_some()) {
        transitions = vec![line];
    }
    let effects = transitions.into_iter().flat_map(|text| {
        let split = label::split_output(text, "/").filter(|_| !list(text).contains(&"/"));
        let (inputs, output) =
            split.map_or((text, None), |(inputs, output)| (inputs, Some(output)));
        list(inputs).into_iter().map(move |symbol| Effect::Input {
            symbol: symbol.to_owned(),
            output: output.map(str::to_owned),
        })
    });
    effects.collect()
}
