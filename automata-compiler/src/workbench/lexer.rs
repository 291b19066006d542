//! A lexer in the workbench: its facts, and the tokens of an input. Rust code in it is not run.

use super::finite::input;
use super::kind::MachineKind;
use super::{DescribeOptions, Error, Report, Run, RunOptions, Token, Verdict, Working};
use crate::emit;
use crate::plan::lexer::{LexerPlan, minimal_states};
use crate::support::budget::Budget;
use crate::syntax::lexer::{self as read, ModeChange, ties};
use crate::theory::finite::{Domain, notation};
use crate::theory::lexer::{Automaton, Cause, Lexeme, ModeId};
use crate::theory::regex::Input;

/// For the DFA with every keyword spelled out, which generated code does without.
const MAX_WHOLE_STATES: usize = 400_000;
const MAX_WHOLE_WORK: usize = 100_000_000;

#[derive(Debug)]
pub struct Lexer {
    automaton: Automaton,
    /// By rule; `None` for a skip rule.
    variants: Vec<Option<String>>,
    changes: Vec<Option<ModeChange<ModeId>>>,
    /// Empty if it has only one.
    modes: Vec<String>,
    facts: Report,
}

impl Lexer {
    pub fn new(lexer: read::Lexer) -> Result<Self, Error> {
        let outcomes = emit::lexer::outcomes(&lexer);
        let read::Lexer { declaration, automaton, actions } = lexer;
        let automaton = automaton.ok_or_else(|| Error::invalid("the lexer has faults"))?;
        let variants =
            declaration.rules.iter().map(|rule| rule.variant.map(|_| declaration.name_of(rule)));
        let changes = actions.iter().map(|action| action.change).collect();
        let modes: Vec<String> =
            declaration.modes.iter().map(|(mode, _)| mode.to_string()).collect();
        let tokens: Vec<String> =
            declaration.variants.iter().map(|variant| variant.name.to_string()).collect();
        let plan = LexerPlan::new(&automaton, outcomes)?;
        let whole = automaton.whole(&mut Budget::new(MAX_WHOLE_STATES, MAX_WHOLE_WORK))?;
        let states = minimal_states(&whole, &plan.outcomes);
        let ties = ties::by_order(&declaration, &whole);
        let ties = ties.iter().map(|tie| ties::describe(&declaration, tie, whole.unit));
        let mut facts = Report::default();
        facts
            .add("kind", "lexer")
            .add("states", states)
            .add("deterministic", true)
            .add("minimal_states", states)
            .add("rules", automaton.rules.len())
            .add("tokens", tokens)
            .add("modes", modes.clone())
            .add("ties", ties.collect::<Vec<String>>())
            .add("plan", plan.name())
            .add("plan_reason", plan.to_string());
        Ok(Self { variants: variants.collect(), changes, automaton: whole, modes, facts })
    }

    fn as_input(&self, bytes: &[u8]) -> String {
        match self.automaton.input {
            Input::Text => String::from_utf8_lossy(bytes).into_owned(),
            Input::Bytes => {
                notation::word(&bytes.iter().map(|&b| b.into()).collect::<Vec<_>>(), &Domain::Byte)
            }
        }
    }
}

impl MachineKind for Lexer {
    fn describe(&self, _: &DescribeOptions, report: &mut Report) {
        self.facts.iter().for_each(|(name, value)| _ = report.add(name, value.clone()));
    }

    /// Accepts an input that is all tokens, and writes them.
    fn run(&self, text: &str, options: &RunOptions) -> Result<Run, Error> {
        let bytes = match self.automaton.input {
            Input::Text => text.as_bytes().to_vec(),
            Input::Bytes => input::bytes(text).into_iter().map(|byte| byte as u8).collect(),
        };
        let mut lexemes = Vec::new();
        let stop = self.automaton.scan(&self.changes, &bytes, &mut lexemes).err();
        let mut run = Run::new(Verdict::Accepted, Working::new(options.trace));
        let variant = |lexeme: &Lexeme| self.variants[lexeme.rule.index()].as_deref();
        let text = |lexeme: &Lexeme| quoted(&bytes[lexeme.span.clone()]);
        if let Some(stop) = stop {
            let (cause, position) =
                (stop.explain(&quoted(&bytes[stop.span.clone()])), stop.span.start);
            run.verdict = if matches!(stop.cause, Cause::GivenUp(_)) {
                Verdict::Undecided
            } else {
                Verdict::Rejected
            };
            run.reason = Some(format!("{cause} at position {position}"));
            run.position = (run.verdict == Verdict::Rejected).then_some(position);
        } else {
            let shown =
                lexemes.iter().filter_map(|row| Some(format!("{} {}", variant(row)?, text(row))));
            run.output = Some(shown.collect::<Vec<_>>().join(", "));
        }
        let tokens = lexemes.iter().filter_map(|lexeme| {
            let text = self.as_input(&bytes[lexeme.span.clone()]);
            Some(Token { name: variant(lexeme)?.to_owned(), text, span: lexeme.span.clone() })
        });
        run.tokens = Some(tokens.collect());
        let header = ["start", "end", "text", "token", "mode"];
        let width = if self.modes.is_empty() { 4 } else { 5 };
        let rows = lexemes.iter().map(|row| {
            let [start, end] = [row.span.start, row.span.end].map(|at| at.to_string());
            let cells = [start, end, text(row), variant(row).unwrap_or("(skipped)").to_owned()];
            cells.into_iter().chain(self.modes.get(row.mode.index()).cloned()).collect()
        });
        run.trace.table(header.into_iter().take(width), rows);
        Ok(run)
    }

    fn unsupported(&self) -> Error {
        Error::invalid("a lexer can be described, run and turned into code, but no more")
    }
}

fn quoted(bytes: &[u8]) -> String {
    str::from_utf8(bytes)
        .map_or_else(|_| format!("\"{}\"", bytes.escape_ascii()), |text| format!("{text:?}"))
}
