//! `(?&NAME)` between the `regex` items of a spec.

use super::item::{Declaration, Syntax};
use super::unknown;
use crate::support::diagnostic::Diagnostic;
use crate::support::graph::{components, is_cyclic};
use crate::support::hash::FastMap;
use crate::syntax::regex::{self, Parsed, Pieces};

/// Writes out the pieces in each `regex` item. One that has a fault, or names such, is left empty.
pub fn write_out(items: &mut [Declaration<'_>], faults: &mut Vec<Diagnostic>) {
    let mut numbers = FastMap::default();
    for (index, item) in items.iter().enumerate().filter(|(_, item)| pattern_of(item).is_some()) {
        numbers.insert(item.name, index);
    }
    let named_by = |item: &Declaration<'_>| -> Vec<usize> {
        let names = pattern_of(item).into_iter().flat_map(Pieces::named_in);
        names.filter_map(|name| numbers.get(name).copied()).collect()
    };
    let named: Vec<Vec<usize>> = items.iter().map(named_by).collect();
    let known: Vec<&str> =
        items.iter().filter(|it| pattern_of(it).is_some()).map(|it| it.name).collect();
    let (mut pieces, mut is_defined) = (Pieces::new(), vec![false; items.len()]);
    for component in components(&named, 0..items.len()).into_iter().rev() {
        let index = component[0];
        if is_cyclic(&component, &named) {
            faults.push(Pieces::circular(items[index].name).at(items[index].header.place));
            component.iter().for_each(|&member| items[member].syntax = None);
            continue;
        }
        for &piece in &named[index] {
            let Some(Syntax::Regex { pattern, input, .. }) = &items[piece].syntax else { continue };
            if !is_defined[piece] && Parsed::new(pattern, *input).is_ok() {
                pieces.define(items[piece].name.to_owned(), pattern.clone());
                is_defined[piece] = true;
            }
        }
        let item = &mut items[index];
        let Some(Syntax::Regex { pattern, place, .. }) = &mut item.syntax else { continue };
        if !named[index].iter().all(|&piece| is_defined[piece]) {
            item.syntax = None;
            continue;
        }
        // With no pieces, `(?&` in a class or a comment is three letters.
        let pieces = if named[index].is_empty() { &mut Pieces::new() } else { &mut pieces };
        let missing =
            |name: &str, _: &Pieces| unknown("regex", name, *place, known.iter().copied());
        match pieces.written_out(pattern, missing) {
            Ok(written) => *pattern = written,
            Err(_) if named[index].is_empty() && regex::tree(pattern).is_some() => {}
            Err(error) => {
                faults.push(error.at(*place));
                item.syntax = None;
            }
        }
    }
}

fn pattern_of<'i>(item: &'i Declaration<'_>) -> Option<&'i str> {
    match &item.syntax {
        Some(Syntax::Regex { pattern, .. }) => Some(pattern),
        _ => None,
    }
}
