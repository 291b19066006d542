//! The parts of a statechart as its author wrote them, for people to read.

use super::model::{Action, ArmId, Statechart};

#[derive(Clone, Debug, Default)]
pub struct Labels {
    /// The type after `with`.
    pub context: String,
    /// By `CodeId`.
    pub code: Vec<String>,
    /// By `ArmId`, each with its bindings.
    pub patterns: Vec<String>,
}

impl Labels {
    /// `event [guard] / action`
    pub fn arm(&self, machine: &Statechart, id: ArmId) -> String {
        let arm = machine.arm(id);
        let guard = arm.guard.map(|guard| format!(" [{}]", self.code[guard.index()]));
        self.with_actions(
            &(self.patterns[id.index()].clone() + &guard.unwrap_or_default()),
            &arm.actions,
        )
    }

    pub fn with_actions(&self, event: &str, actions: &[Action]) -> String {
        let action = |action: &Action| match action {
            Action::Call(call) if call.can_fail => format!("{}?", self.code[call.code.index()]),
            Action::Call(call) => self.code[call.code.index()].clone(),
            Action::Pause => "pause".to_owned(),
        };
        let actions: Vec<String> = actions.iter().map(action).collect();
        if actions.is_empty() {
            event.to_owned()
        } else {
            format!("{event} / {}", actions.join(", "))
        }
    }
}
