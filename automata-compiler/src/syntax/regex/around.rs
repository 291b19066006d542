//! Look-around, which regex-syntax does not parse.
//!
//! It is given a text of the same length in which each look-around is a plain group. In the tree, those
//! become capturing groups with names that no pattern can have, which the translation leaves alone.

use regex_syntax::ast::{self, Ast, GroupKind};

use super::fault;
use crate::support::diagnostic::Diagnostic;
use crate::theory::regex::expr::{Facing, Polarity};

/// What follows `(?`, which is also the name of the group.
const KINDS: [(&str, Facing, Polarity); 4] = [
    ("=", Facing::Ahead, Polarity::Positive),
    ("!", Facing::Ahead, Polarity::Negative),
    ("<=", Facing::Behind, Polarity::Positive),
    ("<!", Facing::Behind, Polarity::Negative),
];
/// Tests within tests are made by recursion.
const MAX_DEPTH: usize = 16;
const MAX_COUNT: usize = 1000;

/// The kind of look-around for which a group of this name stands.
pub fn kind_of(name: Option<&str>) -> Option<(Facing, Polarity)> {
    let &(_, facing, polarity) = KINDS.iter().find(|kind| Some(kind.0) == name)?;
    Some((facing, polarity))
}

/// Where `(?` and the sign of a look-around stand.
#[derive(Clone, Copy)]
struct Opening {
    at: usize,
    sign: &'static str,
}

pub fn parse(source: &str) -> Result<Ast, Diagnostic> {
    let parse = |text: &str| ast::parse::Parser::new().parse(text).map_err(Box::new);
    let shown = |error: Box<ast::Error>| fault::of_syntax(&error, source);
    match parse(source) {
        Ok(ast) => return Ok(ast),
        Err(error) if *error.kind() != ast::ErrorKind::UnsupportedLookAround => {
            return Err(shown(error));
        }
        Err(_) => {}
    }
    // Some are in a class or a comment, or escaped. A parse in which all are harmless tells which.
    let mut openings: Vec<Opening> = source
        .match_indices("(?")
        .filter_map(|(at, _)| {
            let &(sign, ..) = KINDS.iter().find(|kind| source[at + 2..].starts_with(kind.0))?;
            Some(Opening { at, sign })
        })
        .collect();
    let trial = rewritten(source, &openings, |sign| format!(".{}", sign.replace('<', ".")));
    let mut starts = Vec::new();
    each_group(&mut parse(&trial).map_err(shown)?, &mut |group, _| {
        starts.push(group.span.start.offset);
        Ok(false)
    })?;
    openings.retain(|opening| starts.binary_search(&opening.at).is_ok());
    if openings.len() > MAX_COUNT {
        let message = format!("the pattern has more than {MAX_COUNT} look-arounds");
        return Err(Diagnostic::error(message).past_limit());
    }
    let plain = |sign: &str| if sign.len() == 1 { "?:" } else { "?u:" }.to_owned();
    let text = rewritten(source, &openings, plain);
    let mut ast = parse(&text).map_err(shown)?;
    each_group(&mut ast, &mut |group, depth| mark(source, &openings, group, depth))?;
    Ok(ast)
}

/// `source`, with `stand_in` of its sign after the bracket of each opening.
fn rewritten(source: &str, openings: &[Opening], stand_in: impl Fn(&str) -> String) -> String {
    let mut text = source.to_owned();
    for &Opening { at, sign } in openings {
        text.replace_range(at + 1..at + 2 + sign.len(), &stand_in(sign));
    }
    text
}

/// Names `group` if it is a look-around, and returns whether it is. `depth` of those are around it.
fn mark(
    source: &str,
    openings: &[Opening],
    group: &mut ast::Group,
    depth: usize,
) -> Result<bool, Diagnostic> {
    let span = group.span;
    let Ok(index) = openings.binary_search_by_key(&span.start.offset, |opening| opening.at) else {
        if depth > 0 && group.is_capturing() {
            let help = "write `(?:...)` here, and capture the text outside the look-around";
            let error = fault::shown("a group inside a look-around cannot capture", source, &span);
            return Err(error.with_help(help));
        }
        return Ok(false);
    };
    if depth == MAX_DEPTH {
        let cause = format!("look-arounds are nested more than {MAX_DEPTH} deep");
        return Err(fault::shown(cause, source, &span).past_limit());
    }
    let name = ast::CaptureName { span, name: openings[index].sign.to_owned(), index: 0 };
    group.kind = GroupKind::CaptureName { starts_with_p: false, name };
    Ok(true)
}

type Visit<'a> = dyn FnMut(&mut ast::Group, usize) -> Result<bool, Diagnostic> + 'a;

/// Visits the groups in order, each with the number of those around it of which `visit` was true.
fn each_group(tree: &mut Ast, visit: &mut Visit<'_>) -> Result<(), Diagnostic> {
    let mut pending = vec![(tree, 0)];
    while let Some((node, depth)) = pending.pop() {
        match node {
            Ast::Group(group) => {
                let depth = depth + usize::from(visit(group, depth)?);
                pending.push((&mut group.ast, depth));
            }
            Ast::Repetition(repeat) => pending.push((&mut repeat.ast, depth)),
            Ast::Alternation(all) => {
                pending.extend(all.asts.iter_mut().rev().map(|it| (it, depth)))
            }
            Ast::Concat(all) => pending.extend(all.asts.iter_mut().rev().map(|it| (it, depth))),
            _ => {}
        }
    }
    Ok(())
}
