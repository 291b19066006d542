//! Regexes and sets, under each strategy and vector level, against regex-automata's PikeVM.

use std::ops::Range;

use automata_compiler::forced::{self, Forced, Input};
use automata_runtime::{VectorLevel, bytes, limit_vector_level};
use regex_automata::nfa::thompson::{self, pikevm::PikeVM};
use regex_automata::util::{captures::Captures, syntax};

use crate::interpret::Constants;
use crate::look_around::LookAround;

const STRATEGIES: [Option<Forced>; 11] = [
    None,
    Some(Forced::Tables),
    Some(Forced::PikeOnNfa),
    Some(Forced::Backtracker),
    Some(Forced::BitNfa(usize::MAX)),
    Some(Forced::BitNfa(4)),
    Some(Forced::Everywhere),
    Some(Forced::Sweep),
    Some(Forced::PikeOnDfa),
    Some(Forced::Prefilter(0)),
    Some(Forced::Prefilter(usize::MAX)),
];
const LEVELS: [VectorLevel; 4] =
    [VectorLevel::Best, VectorLevel::Avx2, VectorLevel::Sse4, VectorLevel::Baseline];
/// Larger patterns only make a run slow.
const MAX_ORACLE_BYTES: usize = 60_000;
/// Enough for the vector loops to go round.
const LONG_HAYSTACK: usize = 200;

type Spans = Vec<Option<Range<usize>>>;

/// A byte of choices, a line of patterns with tabs between them, and the haystack.
pub fn regex(data: &[u8]) {
    let Some((&choices, rest)) = data.split_first() else { return };
    let line = rest.split(|&byte| byte == b'\n').next().unwrap_or_default();
    let Ok(patterns) = str::from_utf8(line) else { return };
    let choices = usize::from(choices);
    let forced = STRATEGIES[(choices >> 3) % STRATEGIES.len()];
    let input = if choices & 4 == 0 { Input::Text } else { Input::Bytes };
    limit_vector_level(LEVELS[choices & 3]);

    let mut short = rest.get(line.len() + 1..).unwrap_or_default().to_vec();
    if input == Input::Text {
        short = String::from_utf8_lossy(&short).into_owned().into_bytes();
    }
    let long = short.repeat(LONG_HAYSTACK / (short.len() + 1) + 1);
    let haystacks = [&short[..], &long, line];

    if let Some(oracle) = LookAround::new(patterns, input == Input::Text) {
        // Some look-around is refused, such as one with a group inside.
        let Ok(expansion) = forced::regex(patterns, input, forced) else { return };
        let regex = bytes::Regex::__v1(Constants::new(&expansion).program());
        for haystack in haystacks.into_iter().filter(|it| it.len() <= 2 * LONG_HAYSTACK) {
            check_look_around(&regex, &oracle, haystack);
        }
        return;
    }
    let patterns: Vec<&str> = patterns.split('\t').collect();
    let oracles = patterns.iter().map(|pattern| oracle(pattern, input));
    let Some(oracles) = oracles.collect::<Option<Vec<_>>>() else { return };
    if let ([pattern], [oracle]) = (&patterns[..], &oracles[..]) {
        let expansion = forced::regex(pattern, input, forced).expect("the oracle took it");
        // The two flavours share all their code: it is the program that knows its input.
        let regex = bytes::Regex::__v1(Constants::new(&expansion).program());
        let has_groups = !expansion.contains("group_code")
            || ["group_finder", "Machine :: Nfa"].iter().any(|part| expansion.contains(part));
        for haystack in haystacks {
            check_iteration(&regex, oracle, haystack, has_groups);
            check_starts(&regex, oracle, haystack);
        }
    } else {
        let expansion = forced::regex_set(&patterns, input, forced).expect("the oracle took them");
        let set = bytes::RegexSet::__v1(Constants::new(&expansion).program());
        haystacks.iter().for_each(|haystack| check_set(&set, &oracles, haystack));
    }
}

fn oracle(pattern: &str, input: Input) -> Option<PikeVM> {
    let is_text = input == Input::Text;
    PikeVM::builder()
        .syntax(syntax::Config::new().utf8(is_text))
        .thompson(thompson::Config::new().utf8(is_text).nfa_size_limit(Some(MAX_ORACLE_BYTES)))
        .build(pattern)
        .ok()
}

fn first_match(oracle: &PikeVM, haystack: &[u8], start: usize) -> Option<Range<usize>> {
    let input = regex_automata::Input::new(haystack).range(start..);
    oracle.find(&mut oracle.create_cache(), input).map(|found| found.range())
}

fn starts(haystack: &[u8]) -> impl Iterator<Item = usize> {
    [0, 1, haystack.len() / 2, haystack.len()].into_iter().filter(|&start| start <= haystack.len())
}

fn check_iteration(regex: &bytes::Regex, oracle: &PikeVM, haystack: &[u8], has_groups: bool) {
    let shown = haystack.escape_ascii();
    let spans = |groups: Captures| groups.iter().map(|span| Some(span?.range())).collect();
    let all: Vec<Spans> =
        oracle.captures_iter(&mut oracle.create_cache(), haystack).map(spans).collect();
    let whole: Vec<_> = all.iter().flat_map(|groups| groups[0].clone()).collect();

    let found: Vec<_> = regex.find_iter(haystack).map(|found| found.range()).collect();
    assert_eq!(found, whole, "find_iter of {regex:?} on \"{shown}\"");
    assert_eq!(regex.is_match(haystack), !whole.is_empty(), "is_match of {regex:?} on \"{shown}\"");
    if has_groups {
        let spans = |groups: bytes::Captures| groups.iter().map(|g| Some(g?.range())).collect();
        let found: Vec<Spans> = regex.captures_iter(haystack).map(spans).collect();
        assert_eq!(found, all, "captures_iter of {regex:?} on \"{shown}\"");
    }
    for size in [1, 7, 90] {
        assert_eq!(streamed(regex, haystack, size), whole, "{regex:?} on \"{shown}\" by {size}");
    }
}

fn check_look_around(regex: &bytes::Regex, oracle: &LookAround, haystack: &[u8]) {
    let shown = haystack.escape_ascii();
    let mut search = oracle.search(haystack);
    let whole = search.find_all();
    let found: Vec<_> = regex.find_iter(haystack).map(|found| found.range()).collect();
    assert_eq!(found, whole, "find_iter of {regex:?} on \"{shown}\"");
    for size in [1, 90] {
        assert_eq!(streamed(regex, haystack, size), whole, "{regex:?} on \"{shown}\" by {size}");
    }
    for start in starts(haystack) {
        let first = search.find(start);
        assert_eq!(
            (regex.is_match_at(haystack, start), regex.find_at(haystack, start).map(|m| m.range())),
            (first.is_some(), first),
            "{regex:?} on \"{shown}\" from {start}"
        );
    }
}

fn streamed(regex: &bytes::Regex, haystack: &[u8], size: usize) -> Vec<Range<usize>> {
    let range = |found: bytes::StreamMatch| found.start() as usize..found.end() as usize;
    let (mut stream, mut found) = (regex.stream(), Vec::new());
    for chunk in haystack.chunks(size) {
        found.extend(stream.feed(chunk).expect("a short stream").map(range));
    }
    found.extend(stream.finish().expect("a short stream").map(range));
    found
}

fn check_starts(regex: &bytes::Regex, oracle: &PikeVM, haystack: &[u8]) {
    for start in starts(haystack) {
        let first = first_match(oracle, haystack, start);
        assert_eq!(
            (regex.is_match_at(haystack, start), regex.find_at(haystack, start).map(|m| m.range())),
            (first.is_some(), first),
            "{regex:?} on \"{}\" from {start}",
            haystack.escape_ascii()
        );
    }
}

fn check_set(set: &bytes::RegexSet, oracles: &[PikeVM], haystack: &[u8]) {
    let first = oracles.iter().position(|oracle| first_match(oracle, haystack, 0).is_some());
    assert_eq!(set.first(haystack), first, "first of {set:?} on \"{}\"", haystack.escape_ascii());
    for start in starts(haystack) {
        let matches = |&index: &usize| first_match(&oracles[index], haystack, start).is_some();
        let wanted: Vec<usize> = (0..oracles.len()).filter(matches).collect();
        let found: Vec<usize> = set.matches_at(haystack, start).into_iter().collect();
        assert_eq!(
            (set.is_match_at(haystack, start), found),
            (!wanted.is_empty(), wanted),
            "{set:?} on \"{}\" from {start}",
            haystack.escape_ascii()
        );
    }
}
