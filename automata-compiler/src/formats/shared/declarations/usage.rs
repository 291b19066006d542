//! What the transitions show, and a declaration once that has settled its role.

use super::entry::Role;
use super::fields::members;
use crate::support::diagnostic::Place;

/// A declaration whose role is settled. Its members are as they were typed.
pub struct Declared {
    pub role: Role,
    pub members: Vec<String>,
    pub place: Place,
}

/// What the transitions show.
pub struct Usage<'a> {
    pub is_state: &'a dyn Fn(&str) -> bool,
    pub is_symbol: &'a dyn Fn(&str) -> bool,
    /// What a lone symbol in the tuple is: the blank, or the bottom of the stack.
    pub lone_symbol: Option<Role>,
}

impl Usage<'_> {
    /// In a subset automaton, the start `{q0}` is one state.
    pub(super) fn members(&self, text: &str, role: Option<Role>) -> Vec<String> {
        let is_one = role == Some(Role::Start) && (self.is_state)(text);
        if is_one { vec![text.to_owned()] } else { members(text) }
    }
}
