//! From a sketch and its declarations to a machine.

use std::mem::discriminant;

use super::effect::Effect;
use super::model::{Advice, Sketch, Step};
use crate::formats::reader::Model;
use crate::formats::shared::declarations::fields::state_name;
use crate::formats::shared::declarations::{Declarations, Role, Usage};
use crate::formats::shared::draft::{Draft, Move};
use crate::formats::shared::label::{self, Label};
use crate::formats::shared::start;
use crate::support::diagnostic::{Diagnostic, Place};
use crate::support::hash::FastMap;
use crate::support::ids::NfaStateId;
use crate::support::spelling::nearest;
use crate::theory::finite::Kind;
use crate::theory::symbols::SymbolSet;

const MOST_DOUBTS: usize = 5;
const TYPED_EPSILONS: [&str; 3] = ["e", "^", "€"];

#[derive(Clone, Copy, PartialEq, Eq)]
enum Family {
    Finite,
    Pushdown,
    Turing,
}

impl Sketch {
    pub fn finish(
        mut self,
        declarations: &Declarations,
        advice: &Advice,
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<Model, Diagnostic> {
        let family = self.family(declarations)?;
        self.declare(declarations, family)?;
        if self.draft.states.is_empty() {
            return Err(Diagnostic::error("the machine has no states"));
        }
        self.settle_start(advice, family)?;
        self.settle_typed_epsilon();
        self.doubt_inputs(family);
        let model = match family {
            Family::Finite => return self.finite(advice)?.finish(warnings).map(Model::Finite),
            Family::Pushdown => Model::Pushdown(self.pushdown(advice)?),
            Family::Turing => Model::Turing(self.turing(advice)?),
        };
        warnings.append(&mut self.draft.take_warnings());
        Ok(model)
    }

    fn family(&self, declarations: &Declarations) -> Result<Family, Diagnostic> {
        let Some(first) = self.steps.first() else {
            let kind = declarations.entries.iter().find(|entry| entry.role() == Some(Role::Kind));
            return Ok(match kind.map(|entry| &*entry.value) {
                Some("pda") => Family::Pushdown,
                Some("turing") => Family::Turing,
                _ => Family::Finite,
            });
        };
        if let Some(other) =
            self.steps.iter().find(|s| discriminant(&s.effect) != discriminant(&first.effect))
        {
            return Err(Diagnostic::error(
                "this transition is of another kind of machine than the first",
            )
            .at(other.place));
        }
        Ok(match first.effect {
            Effect::Input { .. } => Family::Finite,
            Effect::Stack { .. } => Family::Pushdown,
            Effect::Tapes(_) => Family::Turing,
        })
    }

    /// Applies what is declared of the states, and keeps the rest.
    fn declare(&mut self, declarations: &Declarations, family: Family) -> Result<(), Diagnostic> {
        let mut symbols: FastMap<&str, ()> = FastMap::default();
        for step in self.steps.iter().filter(|_| !declarations.entries.is_empty()) {
            let typed: Vec<&String> = match &step.effect {
                Effect::Input { symbol, output } => [symbol].into_iter().chain(output).collect(),
                Effect::Stack { input, pop, .. } => vec![input, pop],
                Effect::Tapes(tapes) => {
                    tapes.iter().flat_map(|t| t.reads.iter().chain(&t.write)).collect()
                }
            };
            symbols.extend(typed.into_iter().map(|text| (text.as_str(), ())));
        }
        let declared = declarations.resolve(&Usage {
            is_state: &|name| self.known(&state_name(name)).is_some(),
            is_symbol: &|text| symbols.contains_key(text),
            lone_symbol: match family {
                Family::Finite => None,
                Family::Pushdown => Some(Role::Bottom),
                Family::Turing => Some(Role::Blank),
            },
        });
        let used = self.draft.states.len();
        let mut listed: FastMap<NfaStateId, ()> = FastMap::default();
        let has_starts = !self.draft.starts.is_empty();
        for own in declared.iter().filter(|own| own.role == Role::States) {
            for member in &own.members {
                listed.insert(self.state(&state_name(member), own.place)?, ());
            }
        }
        let known = self.draft.states.len();
        for own in declared.iter().filter(|own| matches!(own.role, Role::Start | Role::Accepting)) {
            for member in &own.members {
                let state = self.state(&state_name(member), own.place)?;
                match own.role {
                    Role::Start if has_starts => {}
                    Role::Start => self.draft.starts.push(state),
                    _ => self.accept(state),
                }
            }
        }
        self.declared = declared;
        let is_unlisted = |state: &NfaStateId| !listed.is_empty() && !listed.contains_key(state);
        let unlisted =
            NfaStateId::all(used).filter(is_unlisted).map(|s| (s, "is not in the set of states"));
        let idle = NfaStateId::all(self.draft.states.len()).skip(known).filter(|_| used > 0);
        let doubts: Vec<_> =
            unlisted.chain(idle.map(|s| (s, "is in no transition"))).take(MOST_DOUBTS).collect();
        for (state, cause) in doubts {
            let name = &self.draft.states[state.index()].name;
            let others = self
                .draft
                .states
                .iter()
                .map(|other| other.name.as_str())
                .filter(|other| other != name);
            let mut warning =
                Diagnostic::warning(format!("`{name}` {cause}")).at(self.places[state.index()]);
            warning.help =
                nearest(name, others.take(1000)).map(|near| format!("did you mean `{near}`?"));
            self.draft.warn(warning);
        }
        Ok(())
    }

    fn settle_start(&mut self, advice: &Advice, family: Family) -> Result<(), Diagnostic> {
        if self.draft.starts.is_empty() {
            let edges = self.steps.iter().map(|step| (step.from.index(), step.to.index()));
            let roots = start::roots(self.draft.states.len(), edges);
            let first = self.steps.first().map_or(0, |step| step.from.index());
            let guess = start::guess(first, &roots, |state| &self.draft.states[state].name);
            self.draft.guess_start(NfaStateId::new(guess), self.places[guess], advice.start);
        }
        match self.draft.starts.iter().find(|&&start| start != self.draft.starts[0]) {
            Some(second) if family != Family::Finite => {
                let error =
                    Diagnostic::error("only a finite machine may have several start states");
                Err(error.at(self.places[second.index()]))
            }
            _ => Ok(()),
        }
    }

    /// Some books write `e` or `^` for ε. It is that where no ε is in sight, and it is not in the
    /// alphabet or is pushed alone.
    fn settle_typed_epsilon(&mut self) {
        let alphabets = [Role::Inputs, Role::Store]
            .map(|role| self.declared(role).map(|own| own.members.clone()));
        let mut texts: Vec<(&mut String, Place)> = Vec::new();
        let mut pushed_alone = Vec::new();
        for Step { effect, place, .. } in &mut self.steps {
            match effect {
                Effect::Input { symbol, .. } => texts.push((symbol, *place)),
                Effect::Stack { input, pop, push } => {
                    pushed_alone.extend(TYPED_EPSILONS.into_iter().find(|sign| sign == push));
                    texts.extend([input, pop, push].map(|text| (text, *place)));
                }
                Effect::Tapes(_) => return,
            }
        }
        let is_listed = |sign: &str| {
            alphabets
                .iter()
                .flatten()
                .flatten()
                .any(|member| Label::parse_with_ranges(member).covers(sign))
        };
        let may_be = |sign: &&str| {
            !is_listed(sign) && (alphabets[0].is_some() || pushed_alone.contains(sign))
        };
        let has_epsilon = texts.iter().any(|(text, _)| label::is_epsilon(text));
        for sign in TYPED_EPSILONS.into_iter().filter(may_be).filter(|_| !has_epsilon) {
            for (text, place) in texts.iter_mut().filter(|(text, _)| *text == sign) {
                "ε".clone_into(text);
                let warning = Diagnostic::warning(format!("`{sign}` is read as ε")).at(*place);
                self.draft.warn(
                    warning.with_help("write `ε`, or put it in single quotes if it is a symbol"),
                );
            }
        }
    }

    /// Warns of a symbol that is read, but is not in the alphabet that the file declares.
    fn doubt_inputs(&mut self, family: Family) {
        let role = if family == Family::Turing { Role::Store } else { Role::Inputs };
        let Some(alphabet) = self.declared(role) else { return };
        let (mut names, mut ranges) = (FastMap::default(), Vec::new());
        for label in alphabet.members.iter().map(|member| Label::parse_with_ranges(member)) {
            match label {
                Label::Class(set, _) => ranges.extend_from_slice(set.ranges()),
                other => _ = names.insert(other, ()),
            }
        }
        let classes = SymbolSet::from_ranges(ranges);
        let is_in = |text: &str| {
            names.contains_key(&Label::Symbol(text.to_owned()))
                || text.parse::<char>().is_ok_and(|c| classes.contains(c.into()))
        };
        let is_foreign = |typed: &&String| match Label::parse_with_ranges(typed) {
            Label::Symbol(text) if family == Family::Pushdown => {
                !is_in(&text) && !text.split_inclusive(|_| true).all(is_in)
            }
            Label::Symbol(text) => !is_in(&text),
            _ => false,
        };
        let blank = self.declared(Role::Blank).map_or(&[][..], |blank| &blank.members);
        let foreign = self.steps.iter().find_map(|step| {
            let symbol = match &step.effect {
                Effect::Input { symbol: input, .. } | Effect::Stack { input, .. } => {
                    Some(input).filter(is_foreign)
                }
                Effect::Tapes(tapes) => tapes
                    .iter()
                    .flat_map(|t| &t.reads)
                    .filter(|read| !blank.contains(read))
                    .find(is_foreign),
            };
            Some(
                Diagnostic::warning(format!("`{}` is not in the alphabet", symbol?)).at(step.place),
            )
        });
        foreign.into_iter().for_each(|warning| self.draft.warn(warning));
    }

    fn finite(mut self, advice: &Advice) -> Result<Draft, Diagnostic> {
        let beginning = self.beginning();
        let lists_accepting = self.declared(Role::Accepting).is_some();
        let lists_inputs = self.declared(Role::Inputs).is_some();
        let draft = &mut self.draft;
        for alphabet in self.declared.iter().filter(|declared| declared.role == Role::Inputs) {
            alphabet.members.iter().for_each(|member| {
                _ = draft.label(&Label::parse_with_ranges(member), alphabet.place)
            });
        }
        let mut with_output: Option<Place> = None;
        for Step { from, to, effect, place } in self.steps {
            let Effect::Input { symbol, output } = effect else { continue };
            let label = Label::parse_with_ranges(&symbol);
            label.doubt(&symbol).into_iter().for_each(|doubt| draft.warn(doubt.at(place)));
            with_output = with_output.or(output.as_ref().map(|_| place));
            let output =
                output.map_or(Draft::NO_OUTPUT, |text| draft.output(label::output(&text), place));
            let label = draft.label(&label, place);
            draft.add_move(Move { from, to, label, output, place })?;
        }
        match (with_output, draft.kind) {
            (Some(place), Kind::Moore) => {
                return Err(Diagnostic::error(
                    "this transition has an output, but so have the states",
                )
                .at(place));
            }
            (Some(_), _) => draft.kind = Kind::Mealy,
            (None, _) => {}
        }
        if !lists_accepting {
            draft.expect_accepting(beginning, advice.accepting);
        }
        if !lists_inputs {
            draft.doubt_case();
        }
        draft.doubt_accepting(beginning);
        Ok(self.draft)
    }
}
