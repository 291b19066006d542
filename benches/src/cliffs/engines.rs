//! The same operations on our regexes and sets and on those of the regex crate.

use std::hint::black_box;

use super::cases::Case;

/// The regex crate refuses large counted repeats of Unicode classes unless its limit is raised.
const SIZE_LIMIT: usize = 1 << 30;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operation {
    IsMatch,
    FindIter,
    Captures,
    CapturesIter,
    Matches,
}

impl Operation {
    pub const ALL: [Self; 5] =
        [Self::IsMatch, Self::FindIter, Self::Captures, Self::CapturesIter, Self::Matches];

    pub fn name(self) -> &'static str {
        match self {
            Self::IsMatch => "is_match",
            Self::FindIter => "find_iter",
            Self::Captures => "captures",
            Self::CapturesIter => "captures_iter",
            Self::Matches => "matches",
        }
    }
}

/// Inputs as bytes and, those that are UTF-8, as text, so that no check is timed.
pub struct Haystacks {
    pub bytes: Vec<Vec<u8>>,
    texts: Vec<String>,
}

impl Haystacks {
    pub fn new(bytes: Vec<Vec<u8>>) -> Self {
        let texts = bytes.iter().filter_map(|input| str::from_utf8(input).ok());
        Self { texts: texts.map(str::to_owned).collect(), bytes }
    }

    pub fn mean_length(&self) -> usize {
        self.bytes.iter().map(Vec::len).sum::<usize>() / self.bytes.len()
    }
}

/// A regex or a set, of either crate.
pub trait Engine {
    /// Runs the operation on each haystack, and returns a checksum of all that it found.
    fn run(&self, operation: Operation, haystacks: &Haystacks) -> u64;

    /// Whether one input matches. Not for timing.
    fn matches_once(&self, input: &[u8]) -> bool {
        self.run(Operation::IsMatch, &Haystacks::new(vec![input.to_vec()])) != 0
    }
}

/// Depends on the order of the values, and costs little beside a short search.
fn mix(sum: u64, value: usize) -> u64 {
    sum.wrapping_mul(33).wrapping_add(value as u64)
}

fn mix_span(sum: u64, span: std::ops::Range<usize>) -> u64 {
    mix(sum, (span.start << 17) ^ (span.end + 1))
}

macro_rules! regex_engine {
    ($regex:ty, $inputs:ident) => {
        impl Engine for $regex {
            fn run(&self, operation: Operation, haystacks: &Haystacks) -> u64 {
                let inputs = black_box(&haystacks.$inputs).iter();
                macro_rules! mix_groups {
                    () => {
                        |sum, groups| {
                            groups.iter().fold(sum, |sum, group| {
                                group.map_or(mix(sum, 0), |group| mix_span(sum, group.range()))
                            })
                        }
                    };
                }
                match operation {
                    Operation::IsMatch | Operation::Matches => {
                        inputs.fold(0, |sum, input| mix(sum, self.is_match(input).into()))
                    }
                    Operation::FindIter => inputs.fold(0, |sum, input| {
                        let spans = self.find_iter(input).map(|found| found.range());
                        spans.fold(mix(sum, 0), mix_span)
                    }),
                    Operation::Captures => inputs.fold(0, |sum, input| {
                        self.captures(input).iter().fold(mix(sum, 0), mix_groups!())
                    }),
                    Operation::CapturesIter => inputs.fold(0, |sum, input| {
                        self.captures_iter(input).fold(mix(sum, 0), mix_groups!())
                    }),
                }
            }
        }
    };
}
regex_engine!(automata_runtime::Regex, texts);
regex_engine!(automata_runtime::bytes::Regex, bytes);
regex_engine!(regex::Regex, texts);
regex_engine!(regex::bytes::Regex, bytes);

macro_rules! set_engine {
    ($set:ty, $inputs:ident) => {
        impl Engine for $set {
            fn run(&self, operation: Operation, haystacks: &Haystacks) -> u64 {
                let inputs = black_box(&haystacks.$inputs).iter();
                if operation == Operation::IsMatch {
                    return inputs.fold(0, |sum, input| mix(sum, self.is_match(input).into()));
                }
                inputs.fold(0, |sum, input| {
                    self.matches(input).iter().map(|index| index + 1).fold(mix(sum, 0), mix)
                })
            }
        }
    };
}
set_engine!(automata_runtime::RegexSet, texts);
set_engine!(automata_runtime::bytes::RegexSet, bytes);
set_engine!(regex::RegexSet, texts);
set_engine!(regex::bytes::RegexSet, bytes);

/// The case, compiled by the regex crate.
pub fn peer(case: &Case) -> Box<dyn Engine> {
    macro_rules! build {
        ($builder:ty, $source:expr) => {
            Box::new(<$builder>::new($source).size_limit(SIZE_LIMIT).build().expect("valid"))
        };
    }
    match (case.is_set, case.is_bytes) {
        (false, false) => build!(regex::RegexBuilder, &case.patterns[0]),
        (false, true) => build!(regex::bytes::RegexBuilder, &case.patterns[0]),
        (true, false) => build!(regex::RegexSetBuilder, &case.patterns),
        (true, true) => build!(regex::bytes::RegexSetBuilder, &case.patterns),
    }
}
