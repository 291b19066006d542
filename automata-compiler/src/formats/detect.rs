//! Reads a file in whichever format its content shows.

use super::fences::fences;
use super::foreign;
use super::labels::Labels;
use super::list::READERS;
use super::lookalikes;
use super::reader::{Evidence, Model};
use super::shared::near_miss;
use super::shared::place::place_of;
use crate::support::diagnostic::{Diagnostic, Place, Severity};
use crate::syntax::spec::Spec;

const MAX_FENCES: usize = 200;

/// One try at a whole file, or at a block of a document.
struct Attempt {
    evidence: Evidence,
    result: Result<Model, Diagnostic>,
    warnings: Vec<Diagnostic>,
}

/// `None` for the spec language.
pub fn read(
    text: &str,
    labels: Labels,
    warnings: &mut Vec<Diagnostic>,
) -> Option<Result<Model, Diagnostic>> {
    let mut chosen = attempt(text, labels);
    let is_clean = |whole: &Attempt| whole.result.is_ok() && whole.warnings.is_empty();
    let blocks = if chosen.as_ref().is_some_and(is_clean) { Vec::new() } else { fences(text) };
    if !blocks.is_empty() {
        let found = best_block(text, &blocks, labels);
        let is_plain = found.result.is_ok() || found.evidence != Evidence::Elimination;
        let is_error = |fault: &Diagnostic| fault.severity == Severity::Error;
        let is_better = match &chosen {
            None => is_plain && Spec::read(text).diagnostics.iter().any(is_error),
            // The same machine, without the prose around it.
            Some(whole) if whole.result.is_ok() => {
                is_clean(&found) && found.evidence == whole.evidence
            }
            // Unless a block plainly holds a machine, the fault is in the document's own table.
            Some(_) => {
                is_plain || !text.lines().any(|line| line.contains("|--") || line.contains("-|"))
            }
        };
        chosen = if is_better { Some(found) } else { chosen };
    }
    let mut chosen = chosen?;
    warnings.extend(lookalikes::doubt(text));
    warnings.append(&mut chosen.warnings);
    Some(chosen.result.map_err(|error| lookalikes::explain(text, error)))
}

/// Whether it is in a format whose labels can be read in several ways.
#[cfg(feature = "convert")]
pub fn has_labels(text: &str) -> bool {
    use super::{arrows, dot, jflap, mermaid, textbook};

    let readers = [arrows::READER, dot::READER, jflap::READER, mermaid::READER, textbook::READER];
    let fits = |text: &str| readers.iter().any(|reader| (reader.looks_like)(text));
    fits(text) || fences(text).into_iter().any(fits)
}

/// `None` for the spec language.
fn attempt(text: &str, labels: Labels) -> Option<Attempt> {
    let refused =
        |error| Attempt { evidence: Evidence::Opening, result: Err(error), warnings: Vec::new() };
    if let Some(error) = foreign::certain(text) {
        return Some(refused(error));
    }
    let find = |evidence| {
        READERS.iter().find(|reader| reader.evidence == evidence && (reader.looks_like)(text))
    };
    let reader = match find(Evidence::Opening).or_else(|| find(Evidence::Shape)) {
        Some(reader) => reader,
        None if near_miss::is_spec(text) => {
            let named = foreign::likely(text).filter(|_| !near_miss::opens_item(text));
            return named.or_else(|| near_miss::other_grammar(text)).map(refused);
        }
        None => find(Evidence::Elimination)?,
    };
    let mut warnings = Vec::new();
    let result = (reader.read)(text, labels, &mut warnings);
    if result.is_err()
        && reader.evidence != Evidence::Opening
        && let Some(error) = foreign::likely(text)
    {
        return Some(refused(error));
    }
    Some(Attempt { evidence: reader.evidence, result, warnings })
}

/// Of the `blocks`, of which there is one at least, the first with the strongest evidence. One
/// that can be read comes before any that cannot.
fn best_block(text: &str, blocks: &[&str], labels: Labels) -> Attempt {
    let try_block = |block: &&str| {
        let mut found = attempt(block, labels).unwrap_or_else(|| {
            let error = Diagnostic::error("a spec is not read from within a document");
            let result = Err(error.at(Place::default()).with_help("save it in a file of its own"));
            Attempt { evidence: Evidence::Elimination, result, warnings: Vec::new() }
        });
        let offset = place_of(text, block).range().start;
        let moved =
            |place: Place| Place::new(place.range().start + offset..place.range().end + offset);
        for diagnostic in found.warnings.iter_mut().chain(found.result.as_mut().err()) {
            diagnostic.place = diagnostic.place.map(moved);
        }
        (found, Place::new(offset..offset))
    };
    let mut attempts: Vec<(Attempt, Place)> =
        blocks.iter().take(MAX_FENCES).map(try_block).collect();
    attempts.sort_by_key(|(found, _)| (found.result.is_err(), found.evidence));
    let (mut best, place) = attempts.remove(0);
    let is_rival = |other: &Attempt| other.result.is_ok() || other.evidence < best.evidence;
    if best.result.is_ok() && attempts.iter().any(|(other, _)| is_rival(other)) {
        let warning =
            Diagnostic::warning("the document has several machines, and this one is read");
        best.warnings.push(warning.at(place).with_help("save any other in a file of its own"));
    }
    best
}
