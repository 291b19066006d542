//! A lexer in the workbench: its facts, and the tokens of an input. Rust code in it is not run.

use super::finite::input;
use super::kind::MachineKind;
use super::{DescribeOptions, Error, Report, Run, RunOptions, Token, Verdict, Working};
use crate::emit;
use crate::plan::lexer::{LexerPlan, minimal_states};
use crate::support::budget::Budget;
use crate::support::ids::ClassId;
use crate::syntax::lexer::{self as read, ModeChange, ties};
use crate::theory::finite::{Domain, notation};
use crate::theory::lexer::{Automaton, ModeId};
use crate::theory::regex::Input;
use crate::theory::regex::look::MALFORMED;
use crate::theory::symbols::{Symbol, Unit};

/// This runs each token afresh, which on some rules and inputs is quadratic.
const MAX_STEPS: usize = 200_000_000;
/// For the DFA with every keyword spelled out, which generated code does without.
const MAX_WHOLE_STATES: usize = 400_000;
const MAX_WHOLE_WORK: usize = 100_000_000;

#[derive(Debug)]
pub struct Lexer {
    automaton: Automaton,
    rules: Vec<Rule>,
    /// Empty if it has only one.
    modes: Vec<String>,
    facts: Report,
}

#[derive(Debug)]
struct Rule {
    /// `None` for a skip rule.
    variant: Option<String>,
    change: Option<ModeChange<ModeId>>,
}

impl Lexer {
    pub fn new(lexer: read::Lexer) -> Result<Self, Error> {
        let outcomes = emit::lexer::outcomes(&lexer);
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
        Ok(Self { rules: rules.collect(), automaton: whole, modes, facts })
    }

    fn as_input(&self, bytes: &[u8]) -> String {
        match self.automaton.input {
            Input::Text => String::from_utf8_lossy(bytes).into_owned(),
            Input::Bytes => {
                notation::word(&bytes.iter().map(|&b| b.into()).collect::<Vec<_>>(), &Domain::Byte)
            }
        }
    }

    fn tokens<'a>(&'a self, bytes: &[u8], rows: &mut Vec<Row<'a>>) -> Result<(), Stop> {
        let (classes, offsets) = self.symbols(bytes);
        let shown = |start: usize, end: usize| quoted(&bytes[offsets[start]..offsets[end]]);
        let (mut mode, mut outer, mut start) = (ModeId(0), Vec::new(), 0);
        let budget = &mut Budget::new(0, MAX_STEPS);
        while start < classes.len() {
            let rejected =
                |cause| Stop { verdict: Verdict::Rejected, cause, position: offsets[start] };
            let token = self.automaton.token(mode, &classes, start, budget);
            let token = token.map_err(|cause| Stop {
                verdict: Verdict::Undecided,
                ..rejected(cause.to_string())
            })?;
            let (rule, end) = token.ok_or_else(|| {
                rejected(format!("no token matches from {}", shown(start, start + 1)))
            })?;
            let Rule { variant, change } = &self.rules[rule.index()];
            rows.push(Row {
                span: offsets[start]..offsets[end],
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
        if outer.is_empty() {
            return Ok(());
        }
        let cause = "something is still open where the input ends".to_owned();
        Err(Stop { verdict: Verdict::Rejected, cause, position: bytes.len() })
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
        let mut rows = Vec::new();
        let stop = self.tokens(&bytes, &mut rows).err();
        let mut run = Run::new(Verdict::Accepted, Working::new(options.trace));
        let quoted = |row: &Row<'_>| quoted(&bytes[row.span.clone()]);
        if let Some(Stop { verdict, cause, position }) = stop {
            (run.verdict, run.reason) = (verdict, Some(format!("{cause} at position {position}")));
            run.position = (verdict == Verdict::Rejected).then_some(position);
        } else {
            let shown =
                rows.iter().filter_map(|row| Some(format!("{} {}", row.variant?, quoted(row))));
            run.output = Some(shown.collect::<Vec<_>>().join(", "));
        }
        let tokens = rows.iter().filter_map(|Row { span, variant, .. }| {
            let text = self.as_input(&bytes[span.clone()]);
            Some(Token { name: (*variant)?.to_owned(), text, span: span.clone() })
        });
        run.tokens = Some(tokens.collect());
        let header = ["start", "end", "text", "token", "mode"];
        let width = if self.modes.is_empty() { 4 } else { 5 };
        let rows = rows.iter().map(|row| {
            let [start, end] = [row.span.start, row.span.end].map(|at| at.to_string());
            let cells = [start, end, quoted(row), row.variant.unwrap_or("(skipped)").to_owned()];
            cells.into_iter().chain(self.modes.get(row.mode.index()).cloned()).collect()
        });
        run.trace.table(header.into_iter().take(width), rows);
        Ok(run)
    }

    fn unsupported(&self) -> Error {
        Error::invalid("a lexer can be described, run and turned into code, but no more")
    }
}

/// Why an input is not all tokens.
struct Stop {
    verdict: Verdict,
    cause: String,
    position: usize,
}

struct Row<'a> {
    span: std::ops::Range<usize>,
    variant: Option<&'a str>,
    mode: ModeId,
}

fn quoted(bytes: &[u8]) -> String {
    str::from_utf8(bytes)
        .map_or_else(|_| format!("\"{}\"", bytes.escape_ascii()), |text| format!("{text:?}"))
}
