//! States by name, and transitions that are still text.

use std::borrow::Cow;

use super::effect::Effect;
use crate::formats::shared::declarations::fields::state_name;
use crate::formats::shared::declarations::{Declared, Role};
use crate::formats::shared::draft::Draft;
use crate::formats::shared::hints::Hints;
use crate::formats::shared::marks::Marked;
use crate::support::diagnostic::{Diagnostic, Place};
use crate::support::ids::NfaStateId;
use crate::syntax::names::Names;
use crate::theory::finite::Kind;

/// A step that is still text takes several times the memory of a transition.
const MAX_STEPS: usize = 1_000_000;

/// Each symbol of a list gets its own copy of what the transition writes or pushes.
pub const MAX_BYTES: usize = 64 << 20;

pub struct Sketch {
    /// The states, with their marks and their Moore outputs, and the warnings.
    pub draft: Draft,
    names: Names<'static>,
    /// Where each state is first named.
    pub(super) places: Vec<Place>,
    pub(super) steps: Vec<Step>,
    pub(super) declared: Vec<Declared>,
    /// Of the text in the steps.
    bytes: usize,
}

pub struct Step {
    pub from: NfaStateId,
    pub to: NfaStateId,
    pub effect: Effect,
    pub place: Place,
}

/// How a format marks the start and the accepting states.
pub struct Advice {
    pub start: &'static str,
    pub accepting: &'static str,
}

pub fn too_long(place: Place) -> Diagnostic {
    let message = format!(
        "with its lists written out, the machine passes the limit of {} MiB",
        MAX_BYTES >> 20
    );
    Diagnostic::error(message).at(place)
}

impl Sketch {
    pub fn new(hints: Hints) -> Self {
        Self {
            draft: Draft::new(hints.kind.unwrap_or(Kind::Acceptor), hints),
            names: Names::default(),
            places: Vec::new(),
            steps: Vec::new(),
            declared: Vec::new(),
            bytes: 0,
        }
    }

    /// The state of this name, which is added if it is new.
    pub fn state(&mut self, name: &str, place: Place) -> Result<NfaStateId, Diagnostic> {
        if let Some(known) = self.known(name) {
            return Ok(known);
        }
        self.places.push(place);
        self.draft.state(&mut self.names, Cow::Owned(name.to_owned()), name)
    }

    /// The state that `->q0`, `*q1` or `'a name'` stands for, which takes those marks.
    pub fn marked_state(&mut self, typed: &str, place: Place) -> Result<NfaStateId, Diagnostic> {
        let (marks, state) = (Marked::parse(typed), self.state(&state_name(typed), place)?);
        if !marks.name.is_empty() {
            self.draft.starts.extend(marks.starts.then_some(state));
            self.draft.states[state.index()].accepts |= marks.accepts;
        }
        Ok(state)
    }

    pub fn known(&self, name: &str) -> Option<NfaStateId> {
        self.names.get(name)
    }

    pub fn accept(&mut self, state: NfaStateId) {
        self.draft.states[state.index()].accepts = true;
    }

    pub fn set_output(&mut self, state: NfaStateId, output: &str, place: Place) {
        self.draft.kind = Kind::Moore;
        self.draft.states[state.index()].output = self.draft.output(output, place);
    }

    pub fn add(&mut self, step: Step) -> Result<(), Diagnostic> {
        if self.steps.len() == MAX_STEPS {
            let message = format!("the machine has more than the limit of {MAX_STEPS} transitions");
            return Err(Diagnostic::error(message)
                .with_help("a table with a column to each symbol holds more"));
        }
        self.bytes += step.effect.bytes();
        if self.bytes > MAX_BYTES {
            return Err(too_long(step.place));
        }
        self.steps.push(step);
        Ok(())
    }

    pub(super) fn declared(&self, role: Role) -> Option<&Declared> {
        self.declared.iter().find(|declared| declared.role == role)
    }

    /// Where the first state is named.
    pub(super) fn beginning(&self) -> Place {
        self.places.first().copied().unwrap_or_default()
    }
}
