//! What is settled once a finite machine's table has been read: its kind, its start and its ends.

use super::causes::ACCEPTING_HELP;
use super::reader::Reader;
use crate::formats::reader::Model;
use crate::formats::shared::declarations::{Declarations, Declared, Role, Usage};
use crate::formats::shared::sketch::Advice;
use crate::support::diagnostic::{Diagnostic, Place};
use crate::support::ids::NfaStateId;
use crate::theory::finite::Kind;

pub const ADVICE: Advice =
    Advice { start: "put `->` before the name of the start state", accepting: ACCEPTING_HELP };

impl Reader<'_> {
    /// `place` is that of the first row.
    pub(super) fn finish(
        mut self,
        place: Place,
        declarations: &Declarations,
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<Model, Diagnostic> {
        if self.draft.states.is_empty() {
            return Err(Diagnostic::error("the table has no states"));
        }
        match (self.with_output, self.without_output, self.draft.kind) {
            (Some(place), _, Kind::Moore) => {
                let message = "this transition has an output, but so have the states";
                return Err(Diagnostic::error(message).at(place));
            }
            (Some(_), Some(place), _) => {
                let error = Diagnostic::error("this transition has no output, but others have");
                return Err(error.at(place).with_help("write `q1/ε` for no output"));
            }
            (Some(_), None, _) => self.draft.kind = Kind::Mealy,
            _ => {}
        }
        self.mark(declarations)?;
        self.draft.guess_start(NfaStateId(0), place, ADVICE.start);
        self.draft.expect_accepting(place, ADVICE.accepting);
        if self.draft.kind == Kind::Acceptor {
            self.doubt_false_marks();
        }
        self.draft.doubt_accepting(place);
        self.draft.finish(warnings).map(Model::Finite)
    }

    /// Takes the start and the accepting states from the lines around a table that marks none.
    fn mark(&mut self, declarations: &Declarations) -> Result<(), Diagnostic> {
        let usage = Usage {
            is_state: &|name| self.known(name).is_some(),
            is_symbol: &|text| self.known(text).is_none(),
            lone_symbol: None,
        };
        let (lacks_start, lacks_ends) = (self.draft.starts.is_empty(), !self.has_accepting());
        for Declared { role, members, place } in declarations.resolve(&usage) {
            let is_wanted =
                (role == Role::Start && lacks_start) || (role == Role::Accepting && lacks_ends);
            for name in members.iter().filter(|_| is_wanted) {
                let unknown =
                    || Diagnostic::error(format!("the state `{name}` has no row")).at(place);
                let state = self.known(name).ok_or_else(unknown)?;
                self.draft.starts.extend((role == Role::Start).then_some(state));
                self.draft.states[state.index()].accepts |= role == Role::Accepting;
            }
        }
        Ok(())
    }
}
