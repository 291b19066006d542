//! The table-driven parser of an LL(k) grammar.

use super::earley::Chart;
use super::stack::Stack;
use super::tables::{Choice, Dot, Stuck, Tables};
use super::tree::Sink;
use crate::utf8;

/// The error is how far the input was read.
pub(super) fn parse(tables: &Tables, input: &[u8], sink: &mut impl Sink) -> Result<(), usize> {
    let (mut stack, mut at) = (Stack::new(), 0);
    let finished = run::<false>(tables, input, &mut at, usize::MAX, &mut stack, sink);
    if finished && at == input.len() { Ok(()) } else { Err(at) }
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
    let mut dot = 0;
    let (mut class, mut width) = tables.symbol(input, *at);
    while !(PAUSES && *at >= pause) {
        let variable = match tables.dot(dot) {
            Dot::Terminal(set) if tables.holds(set, class) => {
                (dot, *at) = (dot + 1, *at + width);
                (class, width) = tables.symbol(input, *at);
                continue;
            }
            Dot::Terminal(_) => return false,
            Dot::End(rule) => {
                tables.close(rule, *at, sink);
                let Some(next) = stack.pop() else { return true };
                dot = next as usize;
                continue;
            }
            Dot::Variable(variable) => {
                stack.push(dot as u32 + 1);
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
        tables.open(rule, *at, sink);
        dot = tables.first_dot(rule);
    }
    stack.push(dot as u32);
    false
}

/// Finds the exact fault of an input that was read as far as `reached`.
///
/// The last choices may have looked at the fault, so the parse is run again up to before them, and
/// Earley's parser, which chooses nothing, goes on from there for a few symbols.
#[cold]
pub(super) fn diagnose(tables: &Tables, input: &[u8], reached: usize) -> Stuck {
    let back = |at: usize, _| match at {
        0 => 0,
        _ if tables.classes.reads_bytes() => at - 1,
        _ => utf8::start_before(input, at),
    };
    let (mut stack, mut at) = (Stack::new(), 0);
    run::<true>(
        tables,
        input,
        &mut at,
        (1..tables.lookahead).fold(reached, back),
        &mut stack,
        &mut (),
    );
    match Chart::new(tables, input, at, &stack.to_vec(), false).run() {
        Err(stuck) => stuck,
        Ok(_) => unreachable!("both parsers follow one grammar"),
    }
}
