//! Each engine, counting what a workload asks for through its public interface.

use std::hint::black_box;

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
            Model::LineCaptures | Model::LineIsMatch => text.lines().collect(),
            Model::FieldIsMatch => {
                text.split([';', '\n', '\r']).filter(|field| !field.is_empty()).collect()
            }
        };
        Self { model: workload.model, parts }
    }
}

pub trait Engine {
    fn count(&self, input: &Input<'_>) -> u64;
}

/// Counts the spans, and keeps the optimiser from leaving them out.
fn consume(spans: impl Iterator<Item = (usize, usize)>) -> usize {
    let (count, sum) = spans
        .fold((0, 0usize), |(count, sum), (start, end)| (count + 1, sum.wrapping_add(start ^ end)));
    black_box(sum);
    count
}

/// The same calls on our regex and on the regex crate's.
macro_rules! engine {
    ($regex:ty) => {
        impl Engine for $regex {
            fn count(&self, input: &Input<'_>) -> u64 {
                let parts = input.parts.iter();
                let count: usize = match input.model {
                    Model::Find => parts
                        .map(|text| consume(self.find_iter(text).map(|m| (m.start(), m.end()))))
                        .sum(),
                    Model::Captures => {
                        let all = self.captures_iter(input.parts[0]);
                        all.map(|groups| {
                            consume(groups.iter().flatten().map(|m| (m.start(), m.end())))
                        })
                        .sum()
                    }
                    Model::LineCaptures => {
                        let all = parts.filter_map(|line| self.captures(line));
                        all.map(|groups| {
                            consume(groups.iter().flatten().map(|m| (m.start(), m.end())))
                        })
                        .sum()
                    }
                    Model::LineIsMatch | Model::FieldIsMatch => {
                        parts.filter(|part| self.is_match(part)).count()
                    }
                };
                count as u64
            }
        }
    };
}
engine!(automata_runtime::Regex);
engine!(regex::Regex);

/// regex, PCRE2 and Hyperscan, each in every mode that takes the pattern. The C engines run with
/// Unicode and without, and the faster mode with the right count is the one compared.
pub fn peers(workload: &Workload) -> [Vec<Box<dyn Engine>>; 3] {
    let regex =
        regex::Regex::new(&workload.pattern).map(|regex| Box::new(regex) as Box<dyn Engine>);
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
    use pcre2::bytes::{Regex, RegexBuilder};

    use super::{Engine, Input, Model, consume};

    pub fn build(pattern: &str, unicode: bool, _: Model) -> Option<Box<dyn Engine>> {
        Some(Box::new(RegexBuilder::new().jit(true).utf(unicode).ucp(unicode).build(pattern).ok()?))
    }

    impl Engine for Regex {
        fn count(&self, input: &Input<'_>) -> u64 {
            let (parts, mut locations) =
                (input.parts.iter().map(|part| part.as_bytes()), self.capture_locations());
            let mut groups_at = |text, at| {
                let found = self.captures_read_at(&mut locations, text, at).ok()??;
                Some((
                    found.end().max(found.start() + 1),
                    consume((0..locations.len()).filter_map(|group| locations.get(group))),
                ))
            };
            let count: usize = match input.model {
                Model::Find => parts
                    .map(|text| {
                        consume(
                            self.find_iter(text)
                                .map_while(Result::ok)
                                .map(|m| (m.start(), m.end())),
                        )
                    })
                    .sum(),
                Model::Captures => {
                    let (text, mut at, mut count) = (input.parts[0].as_bytes(), 0, 0);
                    while let Some((next, groups)) =
                        (at <= text.len()).then(|| groups_at(text, at)).flatten()
                    {
                        (at, count) = (next, count + groups);
                    }
                    count
                }
                Model::LineCaptures => {
                    parts.filter_map(|line| groups_at(line, 0)).map(|(_, groups)| groups).sum()
                }
                Model::LineIsMatch | Model::FieldIsMatch => {
                    parts.filter(|part| self.is_match(part).unwrap_or(false)).count()
                }
            };
            count as u64
        }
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
