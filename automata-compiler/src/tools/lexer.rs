//! A lexer in the tools: its facts, and the tokens of an input. Rust code in it is not run.

use super::finite::input;
use super::{Error, Report, Run, RunOptions, Verdict, Working};
use crate::compile;
use crate::plan::lexer::Plan;
use crate::read::lexer::{self as read, ModeChange};
use crate::theory::budget::Budget;
use crate::theory::ids::ClassId;
use crate::theory::lexer::{Automaton, ModeId};
use crate::theory::regex::Input;
use crate::theory::regex::look::MALFORMED;
use crate::theory::symbols::{Symbol, Unit};

/// This runs each token afresh, which on some rules and inputs is quadratic.
const MAX_STEPS: usize = 200_000_000;

#[derive(Clone, Debug)]
pub struct Lexer {
    automaton: Automaton,
    rules: Vec<Rule>,
    /// Empty if it has only one.
    modes: Vec<String>,
    facts: Report,
}

#[derive(Clone, Debug)]
struct Rule {
    /// `None` for a skip rule.
    variant: Option<String>,
    change: Option<ModeChange<ModeId>>,
}

impl Lexer {
    pub fn new(lexer: read::Lexer) -> Result<Self, Error> {
        let outcomes = compile::lexer::outcomes(&lexer);
        let read::Lexer { declaration, automaton, actions } = lexer;
        let automaton = automaton.ok_or_else(|| Error::invalid("the lexer has faults"))?;
        let rules = declaration.rules.iter().zip(actions).map(|(rule, action)| Rule {
            variant: rule.variant.map(|_| declaration.name_of(rule)),
            change: action.change,
        });
        let modes: Vec<String> =
            declaration.modes.iter().map(|(mode, _)| mode.to_string()).collect();
        let tokens: Vec<String> =
            declaration.variants.iter().map(|variant| variant.name.to_string()).collect();
        let plan = Plan::new(&automaton, outcomes)?;
        let (states, mut facts) = (plan.minimal_states(), Report::default());
        facts
            .add("kind", "lexer")
            .add("states", states)
            .add("deterministic", true)
            .add("minimal_states", states)
            .add("rules", automaton.rules.len())
            .add("tokens", tokens)
            .add("modes", modes.clone())
            .add("plan", plan.name())
            .add("plan_reason", plan.to_string());
        Ok(Self { rules: rules.collect(), automaton, modes, facts })
    }

    /// The error of every tool but these two.
    pub fn unsupported() -> Error {
        Error::invalid("a lexer can be described, run and turned into code, but no more")
    }

    pub fn describe(&self, report: &mut Report) {
        self.facts.iter().for_each(|(name, value)| _ = report.add(name, value.clone()));
    }

    /// Accepts an input that is all tokens, and writes them.
    pub fn run(&self, text: &str, options: &RunOptions) -> Run {
        let bytes = match self.automaton.input {
            Input::Text => text.as_bytes().to_vec(),
            Input::Bytes => input::bytes(text).into_iter().map(|byte| byte as u8).collect(),
        };
        let mut rows = Vec::new();
        let (verdict, reason) = match self.tokens(&bytes, &mut rows) {
            Ok(()) => (Verdict::Accepted, None),
            Err((verdict, reason)) => (verdict, Some(reason)),
        };
        let tokens = rows.iter().filter_map(|row| Some(format!("{} {}", row.variant?, row.text)));
        let output = reason.is_none().then(|| tokens.collect::<Vec<_>>().join(", "));
        let mut run = Run { output, reason, ..Run::new(verdict, Working::new(options.trace)) };
        let header = ["bytes", "text", "token", "mode"];
        let width = if self.modes.is_empty() { 3 } else { 4 };
        let rows = rows.into_iter().map(|Row { span, text, variant, mode }| {
            let cells = [format!("{span:?}"), text, variant.unwrap_or("(skipped)").to_owned()];
            cells.into_iter().chain(self.modes.get(mode.index()).cloned()).collect()
        });
        run.trace.table(header.into_iter().take(width), rows);
        run
    }

    fn tokens<'a>(
        &'a self,
        bytes: &[u8],
        rows: &mut Vec<Row<'a>>,
    ) -> Result<(), (Verdict, String)> {
        let (classes, offsets) = self.symbols(bytes);
        let shown = |start: usize, end: usize| quoted(&bytes[offsets[start]..offsets[end]]);
        let (mut mode, mut outer, mut start) = (ModeId(0), Vec::new(), 0);
        let budget = &mut Budget::new(0, MAX_STEPS);
        while start < classes.len() {
            let rejected =
                |cause: String| (Verdict::Rejected, format!("{cause} at byte {}", offsets[start]));
            let token = self.automaton.token(mode, &classes, start, budget);
            let token = token.map_err(|cause| (Verdict::Undecided, cause.to_string()))?;
            let (rule, end) = token.ok_or_else(|| {
                rejected(format!("no token matches from {}", shown(start, start + 1)))
            })?;
            let (Rule { variant, change }, text) = (&self.rules[rule.index()], shown(start, end));
            rows.push(Row {
                span: offsets[start]..offsets[end],
                text,
                variant: variant.as_deref(),
                mode,
            });
            match *change {
                Some(ModeChange::Push(inner)) => outer.push(std::mem::replace(&mut mode, inner)),
                Some(ModeChange::Switch(other)) => mode = other,
                Some(ModeChange::Pop) => {
                    mode = outer.pop().ok_or_else(|| {
                        rejected(format!("nothing is open for {} to close", shown(start, end)))
                    })?;
                }
                None => {}
            }
            start = end;
        }
        let unclosed =
            || (Verdict::Rejected, "the input ends before all that it opens is closed".to_owned());
        if outer.is_empty() { Ok(()) } else { Err(unclosed()) }
    }

    /// The class of each symbol, and where each starts and the last ends.
    fn symbols(&self, bytes: &[u8]) -> (Vec<ClassId>, Vec<usize>) {
        let mut symbols: Vec<(Symbol, usize)> = Vec::new();
        if self.automaton.unit == Unit::Byte {
            symbols.extend(bytes.iter().map(|&byte| (Symbol::from(byte), 1)));
        } else {
            for chunk in bytes.utf8_chunks() {
                symbols
                    .extend(chunk.valid().chars().map(|symbol| (symbol.into(), symbol.len_utf8())));
                symbols.extend(chunk.invalid().iter().map(|_| (MALFORMED, 1)));
            }
        }
        let mut offsets = vec![0];
        symbols.iter().for_each(|(_, width)| offsets.push(offsets[offsets.len() - 1] + width));
        let classes =
            symbols.iter().filter_map(|&(symbol, _)| self.automaton.alphabet.class_of(symbol));
        (classes.collect(), offsets)
    }
}

struct Row<'a> {
    span: std::ops::Range<usize>,
    text: String,
    variant: Option<&'a str>,
    mode: ModeId,
}

fn quoted(bytes: &[u8]) -> String {
    str::from_utf8(bytes)
        .map_or_else(|_| format!("\"{}\"", bytes.escape_ascii()), |text| format!("{text:?}"))
}
