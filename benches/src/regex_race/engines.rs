//! Each engine, counting what a workload asks for through its public interface.

use std::convert::identity;
use std::hint::black_box;
use std::ops::Range;

use super::suite::{Model, Workload};

/// A haystack, split beforehand where the model needs that.
pub struct Input<'a> {
    model: Model,
    parts: Vec<&'a str>,
}

impl<'a> Input<'a> {
    pub fn new(workload: &'a Workload) -> Self {
        let text = &workload.haystack[..];
        let parts = match workload.model {
            Model::Find | Model::Captures => vec![text],
            Model::LineFind | Model::LineCaptures | Model::LineIsMatch => text.lines().collect(),
            Model::FieldIsMatch => {
                text.split([';', '\n', '\r']).filter(|field| !field.is_empty()).collect()
            }
        };
        Self { model: workload.model, parts }
    }
}

/// A compiled pattern, of any engine.
pub trait Engine {
    /// What the input's model counts.
    fn count(&self, input: &Input<'_>) -> u64;
}

/// Counts the spans, and keeps the optimiser from leaving them out.
fn consume(spans: impl Iterator<Item = (usize, usize)>) -> usize {
    let (count, sum) = spans
        .fold((0, 0usize), |(count, sum), (start, end)| (count + 1, sum.wrapping_add(start ^ end)));
    black_box(sum);
    count
}

/// A match, and how many of its groups took part.
struct Captured {
    span: Range<usize>,
    groups: usize,
}

/// Counts the groups of the matches that `captures_iter` would give. `search` starts at an offset.
fn count_groups(length: usize, mut search: impl FnMut(usize) -> Option<Captured>) -> usize {
    let (mut at, mut last_end, mut count) = (0, None, 0);
    while at <= length
        && let Some(Captured { span, groups }) = search(at)
    {
        if span.is_empty() && last_end == Some(span.end) {
            at += 1;
            continue;
        }
        at = span.end;
        last_end = Some(span.end);
        count += groups;
    }
    count
}

/// The same calls on every engine that has groups. Each reuses one set of locations.
/// `$view` makes a haystack of a `&str`, and `$plain` takes a search's result out of any `Result`.
macro_rules! engine {
    ($regex:ty, $view:expr, $plain:expr) => {
        impl Engine for $regex {
            fn count(&self, input: &Input<'_>) -> u64 {
                let parts = input.parts.iter().copied().map($view);
                let mut locations = self.capture_locations();
                let mut capture = |text, at| {
                    let found = $plain(self.captures_read_at(&mut locations, text, at))?;
                    let spans = (0..locations.len()).filter_map(|group| locations.get(group));
                    Some(Captured { span: found.start()..found.end(), groups: consume(spans) })
                };
                let count: usize = match input.model {
                    Model::Find => {
                        let all = parts.map(|text| self.find_iter(text).map($plain));
                        all.map(|all| consume(all.map(|m| (m.start(), m.end())))).sum()
                    }
                    Model::LineFind => {
                        let all = parts.filter_map(|line| $plain(self.find(line)));
                        consume(all.map(|m| (m.start(), m.end())))
                    }
                    Model::Captures => {
                        parts.map(|text| count_groups(text.len(), |at| capture(text, at))).sum()
                    }
                    Model::LineCaptures => {
                        parts.filter_map(|line| capture(line, 0)).map(|found| found.groups).sum()
                    }
                    Model::LineIsMatch | Model::FieldIsMatch => {
                        parts.filter(|part| $plain(self.is_match(part))).count()
                    }
                };
                count as u64
            }
        }
    };
}
engine!(automata_runtime::Regex, identity, identity);
engine!(automata_runtime::bytes::Regex, str::as_bytes, identity);
engine!(regex::Regex, identity, identity);
engine!(regex::bytes::Regex, str::as_bytes, identity);
#[cfg(feature = "pcre2")]
engine!(pcre2::bytes::Regex, str::as_bytes, Result::unwrap);

/// regex, PCRE2 and Hyperscan, each in every mode that takes the pattern. The C engines run with
/// Unicode and without, and the faster mode with the right count is the one compared.
pub fn peers(workload: &Workload) -> [Vec<Box<dyn Engine>>; 3] {
    fn boxed(engine: impl Engine + 'static) -> Box<dyn Engine> {
        Box::new(engine)
    }
    let regex = match workload.is_bytes {
        true => regex::bytes::Regex::new(&workload.pattern).map(boxed),
        false => regex::Regex::new(&workload.pattern).map(boxed),
    };
    let (pattern, modes) = match workload.pattern.strip_prefix("(?-u)") {
        Some(ascii) => (ascii, &[false][..]),
        None => (&workload.pattern[..], &[true, false][..]),
    };
    let each_mode = |build: Build| {
        modes.iter().filter_map(|&unicode| build(pattern, unicode, workload.model)).collect()
    };
    [regex.into_iter().collect(), each_mode(pcre2_peer::build), each_mode(hyperscan_peer::build)]
}

type Build = fn(&str, bool, Model) -> Option<Box<dyn Engine>>;

#[cfg(not(all(feature = "pcre2", feature = "hyperscan")))]
mod absent {
    pub fn build(_: &str, _: bool, _: super::Model) -> Option<Box<dyn super::Engine>> {
        None
    }
}
#[cfg(not(feature = "hyperscan"))]
use absent as hyperscan_peer;
#[cfg(not(feature = "pcre2"))]
use absent as pcre2_peer;

#[cfg(feature = "pcre2")]
mod pcre2_peer {
    use pcre2::bytes::RegexBuilder;

    use super::{Engine, Model};

    pub fn build(pattern: &str, unicode: bool, _: Model) -> Option<Box<dyn Engine>> {
        Some(Box::new(RegexBuilder::new().jit(true).utf(unicode).ucp(unicode).build(pattern).ok()?))
    }
}

#[cfg(feature = "hyperscan")]
mod hyperscan_peer {
    use hyperscan::PatternFlags;
    use hyperscan::prelude::*;

    use super::{Engine, Input, Model};

    struct Scanner(BlockDatabase, Scratch);

    /// It has no groups, and is made for long inputs.
    pub fn build(pattern: &str, unicode: bool, model: Model) -> Option<Box<dyn Engine>> {
        let flags =
            if unicode { PatternFlags::UTF8 | PatternFlags::UCP } else { PatternFlags::empty() };
        let database: BlockDatabase = Pattern::with_flags(pattern, flags)
            .ok()
            .filter(|_| model == Model::Find)?
            .build()
            .ok()?;
        let scratch = database.alloc_scratch().ok()?;
        Some(Box::new(Scanner(database, scratch)))
    }

    impl Engine for Scanner {
        fn count(&self, input: &Input<'_>) -> u64 {
            let mut count = 0;
            let on_match = |_, _, _, _| {
                count += 1;
                Matching::Continue
            };
            self.0.scan(input.parts[0], &self.1, on_match).map_or(0, |()| count)
        }
    }
}
