//! The table-driven parser of an LL(k) grammar.

use super::builder::{Builder, Nodes, Sink};
use super::earley;
use super::engine::Failure;
use super::input::Symbols;
use super::memory::Memory;
use super::productions::Dot;
use super::stack::Stack;
use super::tables::{Choice, Tables};
use crate::utf8;

/// A generated parser. It says whether the input is in the language, but not where it fails.
pub(super) type Direct = fn(&[u8], &mut Builder) -> bool;

/// The parser of an LL(k) grammar.
#[derive(Clone, Copy, Debug)]
pub struct Predictive {
    /// They find the fault in an input.
    pub tables: &'static Tables,
    /// It builds trees, where the tables do not.
    pub direct: Option<Direct>,
}

pub(super) fn accepts(tables: &Tables, input: &[u8]) -> bool {
    read(tables, input, &mut ()).is_ok()
}

pub(super) fn parse(
    tables: &Tables,
    direct: Option<Direct>,
    input: &[u8],
    limit: usize,
) -> Result<Nodes, Failure> {
    let mut builder = Builder::new(Memory::new(limit), input.len());
    // Generated code keeps offsets in 32 bits.
    let is_accepted = match direct.filter(|_| u32::try_from(input.len()).is_ok()) {
        Some(direct) => direct(input, &mut builder),
        None => read(tables, input, &mut builder).is_ok(),
    };
    let nodes = builder.finish()?;
    if is_accepted {
        return Ok(nodes);
    }
    drop(nodes);
    Err(diagnose(tables, input, limit))
}

/// The error is how far the input was read.
fn read(tables: &Tables, input: &[u8], sink: &mut impl Sink) -> Result<(), usize> {
    let (mut stack, mut at) = (Stack::new(), 0);
    let finished = run::<false>(tables, input, &mut at, usize::MAX, &mut stack, sink);
    if finished && at == input.len() { Ok(()) } else { Err(at) }
}

/// Builds nothing, but keeps the stack within the limit.
struct Frugal(Builder);

impl Sink for Frugal {
    fn push(&mut self, stack: &mut Stack, entry: u32) {
        self.0.push(stack, entry);
    }
}

/// With `PAUSES`, stops on reaching `pause` and leaves all that remains to be read on the stack.
#[inline]
fn run<const PAUSES: bool>(
    tables: &Tables,
    input: &[u8],
    at: &mut usize,
    pause: usize,
    stack: &mut Stack,
    sink: &mut impl Sink,
) -> bool {
    let (productions, mut dot) = (tables.productions(), 0);
    let (mut class, mut width) = tables.symbol(input, *at);
    while !(PAUSES && *at >= pause) {
        let variable = match productions.dot(dot) {
            Dot::Terminal(set) if productions.holds(set, class) => {
                (dot, *at) = (dot + 1, *at + width);
                (class, width) = tables.symbol(input, *at);
                continue;
            }
            Dot::Terminal(_) => return false,
            Dot::End(rule) => {
                if productions.kind(rule).is_some() {
                    sink.close(*at);
                }
                let Some(next) = stack.pop() else { return true };
                dot = next as usize;
                continue;
            }
            Dot::Variable(variable) => {
                sink.push(stack, dot as u32 + 1);
                variable
            }
            Dot::Tail(variable) => variable,
        };
        let rule = loop {
            match tables.choice(variable, class) {
                Choice::Loop(_) if !PAUSES => {
                    *at += width;
                    (class, width) = tables.symbol(input, *at);
                }
                Choice::Rule(rule) | Choice::Loop(rule) => break rule,
                Choice::Peek(row) => break tables.predict(row, input, *at + width),
                Choice::None => break 0,
            }
        };
        if rule == 0 {
            return false;
        }
        if let Some(kind) = productions.kind(rule) {
            sink.open(kind, productions.alternative(rule), *at);
        }
        dot = productions.first_dot(rule);
    }
    sink.push(stack, dot as u32);
    false
}

/// Finds the exact fault of an input that is rejected.
///
/// The last choices may have looked at the fault, so the parse is run again up to before them, and
/// Earley's parser, which chooses nothing, goes on from there for a few symbols.
#[cold]
fn diagnose(tables: &Tables, input: &[u8], limit: usize) -> Failure {
    let frugal = || Frugal(Builder::new(Memory::new(limit), input.len()));
    let reached = read(tables, input, &mut frugal()).err().unwrap_or(0);
    let back = |at: usize, _| match at {
        0 => 0,
        _ if tables.classes.reads_bytes() => at - 1,
        _ => utf8::start_before(input, at),
    };
    let pause = (1..tables.lookahead).fold(reached, back);
    let (mut stack, mut at, mut sink) = (Stack::new(), 0, frugal());
    run::<true>(tables, input, &mut at, pause, &mut stack, &mut sink);
    if sink.0.is_full {
        return Failure::Full;
    }
    let rest = Symbols::new(&tables.classes, tables.class_count, input, at);
    earley::fault(tables.productions(), stack.entries(), rest, &mut sink.0.memory)
}
