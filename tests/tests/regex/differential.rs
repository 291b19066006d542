//! Generated code against regex-automata's PikeVM, under every strategy and vector level.
//!
//! `AUTOMATA_SEED` and `AUTOMATA_PATTERNS` choose other and more cases.

use std::fmt::Write;

use automata_compiler::forced::{self, Forced, Input};
use regex_automata::nfa::thompson::{self, pikevm::PikeVM};
use regex_automata::util::captures::Captures;
use regex_automata::util::syntax;
use tests::scratch::Scratch;

use crate::generate::{Generator, Node};

const HAYSTACKS: usize = 12;
pub const STRATEGIES: [Option<Forced>; 11] = [
    None,
    Some(Forced::Tables),
    Some(Forced::Everywhere),
    Some(Forced::Sweep),
    Some(Forced::Prefilter(1)),
    Some(Forced::Prefilter(usize::MAX)),
    Some(Forced::PikeOnDfa),
    Some(Forced::PikeOnNfa),
    Some(Forced::Backtracker),
    Some(Forced::BitNfa(usize::MAX)),
    Some(Forced::BitNfa(4)),
];

pub fn setting(name: &str, default: u64) -> u64 {
    std::env::var(name).map_or(default, |value| value.parse().unwrap())
}

pub fn oracle(pattern: &str, input: Input) -> PikeVM {
    let is_text = input == Input::Text;
    let mut builder = PikeVM::builder();
    builder
        .syntax(syntax::Config::new().utf8(is_text))
        .thompson(thompson::Config::new().utf8(is_text));
    builder.build(pattern).unwrap()
}

/// Where the searches that take a start begin. `programs/compare.rs` has the same list.
pub fn starts(haystack: &[u8]) -> impl Iterator<Item = usize> {
    [0, 1, 2, haystack.len() / 2, haystack.len()]
        .into_iter()
        .filter(|&start| start <= haystack.len())
}

fn first_match(oracle: &PikeVM, haystack: &[u8], start: usize) -> Option<Captures> {
    let mut captures = oracle.create_captures();
    oracle.search(
        &mut oracle.create_cache(),
        &regex_automata::Input::new(haystack).range(start..),
        &mut captures,
    );
    captures.is_match().then_some(captures)
}

fn groups(captures: Captures) -> Vec<Option<std::ops::Range<usize>>> {
    captures.iter().map(|span| span.map(|span| span.range())).collect()
}

/// The groups of each match, and of the first from each of the starts.
pub fn answer(oracle: &PikeVM, haystack: &[u8]) -> String {
    let all: Vec<_> =
        oracle.captures_iter(&mut oracle.create_cache(), haystack).map(groups).collect();
    let firsts: Vec<_> =
        starts(haystack).map(|start| first_match(oracle, haystack, start).map(groups)).collect();
    format!("{all:?} {firsts:?}")
}

/// The cases, as a program and a file of haystacks and right answers.
#[derive(Default)]
pub struct Suite {
    calls: Vec<String>,
    cases: String,
    case_count: usize,
    comparisons: usize,
}

impl Suite {
    /// `values` are the distinct expansions of one pattern or set.
    pub fn add(
        &mut self,
        check: &str,
        name: &str,
        mut values: Vec<String>,
        answers: Vec<(Vec<u8>, String)>,
    ) {
        values.sort();
        values.dedup();
        let range = self.case_count..self.case_count + answers.len();
        self.calls
            .push(format!("{check}({name:?}, &[{}], &cases[{range:?}]);", values.join(",\n")));
        self.comparisons += values.len() * answers.len();
        self.case_count = range.end;
        for (haystack, answer) in answers {
            haystack.iter().for_each(|byte| write!(self.cases, "{byte:02x}").unwrap());
            writeln!(self.cases, " {answer}").unwrap();
        }
    }

    fn add_regex(&mut self, pattern: &str, input: Input, haystacks: Vec<Vec<u8>>) {
        self.add_under(&STRATEGIES, pattern, input, haystacks);
    }

    fn add_planned(&mut self, pattern: &str, haystacks: Vec<Vec<u8>>) {
        self.add_under(&[None], pattern, Input::Text, haystacks);
    }

    fn add_under(
        &mut self,
        strategies: &[Option<Forced>],
        pattern: &str,
        input: Input,
        haystacks: Vec<Vec<u8>>,
    ) {
        let oracle = oracle(pattern, input);
        let answer = |haystack: Vec<u8>| {
            let answer = answer(&oracle, &haystack);
            (haystack, answer)
        };
        let values =
            strategies.iter().map(|&forced| forced::regex(pattern, input, forced).unwrap());
        let check = if input == Input::Text { "text::check" } else { "bytes::check" };
        self.add(check, pattern, values.collect(), haystacks.into_iter().map(answer).collect());
    }

    fn add_set(&mut self, patterns: &[&str], input: Input, haystacks: Vec<Vec<u8>>) {
        let oracles: Vec<PikeVM> = patterns.iter().map(|pattern| oracle(pattern, input)).collect();
        let answer = |haystack: Vec<u8>| {
            let matching = |start| {
                (0..oracles.len())
                    .filter(|&index| first_match(&oracles[index], &haystack, start).is_some())
                    .collect::<Vec<_>>()
            };
            let answer = format!("{:?}", starts(&haystack).map(matching).collect::<Vec<_>>());
            (haystack, answer)
        };
        let values = STRATEGIES.map(|forced| forced::regex_set(patterns, input, forced).unwrap());
        let check = if input == Input::Text { "text::check_set" } else { "bytes::check_set" };
        self.add(
            check,
            &patterns.join("  "),
            values.into(),
            haystacks.into_iter().map(answer).collect(),
        );
    }

    fn add_random(&mut self, seed: u64, count: u64) {
        let mut generator = Generator { rng: fastrand::Rng::with_seed(seed), raw: false };
        for index in 0..count {
            generator.raw = index % 3 == 0;
            let input = if generator.raw { Input::Bytes } else { Input::Text };
            let nodes: Vec<Node> =
                (0..if index % 8 == 7 { 3 } else { 1 }).map(|_| generator.pattern()).collect();
            let patterns: Vec<String> = nodes.iter().map(Node::to_string).collect();
            let haystacks =
                nodes.iter().cycle().take(HAYSTACKS).map(|node| generator.haystack(node)).collect();
            match &patterns[..] {
                [pattern] => self.add_regex(pattern, input, haystacks),
                _ => self.add_set(
                    &patterns.iter().map(String::as_str).collect::<Vec<_>>(),
                    input,
                    haystacks,
                ),
            }
        }
    }

    pub fn run(&self, scratch: &Scratch, each_level: &str) {
        let functions =
            self.calls.iter().map(|call| format!("|cases| {{ {call} }},\n")).collect::<String>();
        let program = format!(
            "{}\n{each_level}\nconst CHECKS: &[fn(&[Case])] = &[{functions}];",
            include_str!("programs/compare.rs")
        );
        let output = scratch.write("cases.txt", &self.cases).run(&program);
        assert!(
            output.lines().count() > 0
                && output.lines().all(|line| line == format!("{} agree", self.comparisons)),
            "{output}"
        );
    }
}

#[test]
fn every_strategy_agrees_with_the_pikevm_at_every_vector_level() {
    let mut suite = Suite::default();
    suite.add_random(setting("AUTOMATA_SEED", 1), setting("AUTOMATA_PATTERNS", 72));
    // Each way of reading a short input or an end, with a character at each place in it.
    for pattern in
        [r"\w{12}", r"\d+", r"\bé\b", r"(?m)[é ]+$", "é$", "abé|éab|xyz", "b é|7ab 7é", "(?i)b é"]
    {
        let line = |length: usize, place: usize| {
            format!("{}é{}", &"ab ".repeat(70)[..place], &"ab 7".repeat(50)[..length - place])
        };
        let lines = (0..135)
            .chain(190..200)
            .flat_map(|length| [0, length * 7 / 8, length].map(|at| line(length, at)));
        suite.add_planned(pattern, lines.map(String::into_bytes).collect());
    }
    // Hits that are far enough apart for the stretch between them to be skipped.
    for pattern in ["@", r"\bzq@"] {
        let text = |gap: usize| format!("{0}zq@{0}zq@{1}", " ".repeat(gap), "z".repeat(gap % 3));
        suite.add_planned(pattern, (8500..8800).step_by(31).map(|gap| text(gap).into()).collect());
    }
    // Words with the right low nibbles, among which a survey must take more and more care.
    let alarms =
        |count: usize| format!("{}abcdef ghijkl", format!("{:70}", "qrstuv").repeat(count));
    let texts = [5, 20, 90].map(|count| alarms(count).repeat(3).into_bytes());
    suite.add_planned("abcdef|ghijkl", texts.into());
    // Filters that only the planner's own choice has: three parts across gaps, long words beside a
    // short one, literals inside branches, the openings of an anchored list, and rare long runs.
    let words = "ox|bison|walrus|antelope|aardvarks|kangaroo|ibex|gazelle|porcupine|wombat|quokka";
    let pieces = ["ox ", "Walrus/1 ", "antelope", "kangaroo/22 ", "aardvark", "; ", "7 ibex", "é"];
    let mut rng = fastrand::Rng::with_seed(setting("AUTOMATA_SEED", 1));
    for pattern in [
        "(Walrus|ox).{1,100}kangaroo/(\\d+).{1,100}ibex".to_owned(),
        format!("(?i)({words})/(\\d+)"),
        format!("(?i)^({words}|a.b) ?(.{{0,70}})"),
        "; ?(\\d+ ibex|[a-z]+vark)(?:; | ?ox)".to_owned(),
        "[a-z]{17,}".to_owned(),
    ] {
        let mut text = |count: usize| -> String {
            let mut piece = |_| {
                pieces[rng.usize(..pieces.len())].to_owned()
                    + &"-".repeat(rng.usize(..9).saturating_sub(7) * count)
            };
            (0..count % 40).map(&mut piece).collect()
        };
        suite.add_planned(&pattern, (0..160).map(|count| text(count).into()).collect());
    }
    let each_level = "fn each_level(run: impl Fn()) {
        use automata_runtime::VectorLevel::*;
        for level in [Best, Avx2, Sse4, Baseline] { automata_runtime::limit_vector_level(level); run() }
    }";
    suite.run(&Scratch::new("regex-vectors"), each_level);
}

#[test]
fn every_strategy_agrees_with_the_pikevm_without_vectors() {
    let mut suite = Suite::default();
    suite.add_random(!setting("AUTOMATA_SEED", 1), setting("AUTOMATA_PATTERNS", 72) / 3);
    // Long enough for a search to change its method on the way.
    let long = |parts: &[(&str, usize)]| {
        vec![parts.iter().map(|(part, count)| part.repeat(*count)).collect::<String>().into_bytes()]
    };
    suite.add_regex(
        r"(.*[^A-Z])|([A-Z])",
        Input::Text,
        long(&[("A", 300), ("b\n", 1), ("A", 200)]),
    );
    suite.add_regex(r"(a)[ab]*c|\bé", Input::Bytes, long(&[("ab", 300), (" é ac", 2), ("ab", 90)]));
    suite.add_regex(
        r"[a-z]+ [a-z]+ [a-z]{4}\b",
        Input::Text,
        long(&[("ab cd ", 900), ("word ", 2), ("ab cd ", 1500), ("word", 1)]),
    );
    suite.add_regex(
        r"[ab]*a[ab]{16}(c)",
        Input::Text,
        long(&[("ab", 40), ("bc", 1), ("a", 30), ("c", 1)]),
    );
    // A lazy repeat counts characters, also over the ends from which it is known to fail.
    suite.add_regex(
        r"\d[^ ]{3,70}?\b",
        Input::Text,
        long(&[("7", 1), ("é", 44), ("7", 1), ("é", 60)]),
    );
    // Only a Unicode word boundary sees the character before a stray continuation byte.
    for pattern in [r"(?m)^\w", r"(?-u:\b)\w|\b-", r"(?-u:\b)|\b-", r"(?-u:\B)\s|\B-"] {
        suite.add_regex(
            pattern,
            Input::Bytes,
            vec![b"a\x80b\n\x80c\x80\x80- \x80-a\x80 ".to_vec()],
        );
    }
    suite.add_regex(r"\b(?:.){1,}\b", Input::Bytes, vec![b"a7\x80\x80c".to_vec()]);
    suite.add_set(&[], Input::Text, long(&[("a", 1)]));
    let runtime = "automata-runtime = { path = '$ROOT/automata-runtime', default-features = false, features = ['alloc'] }";
    suite.run(
        &Scratch::with_dependencies("regex-scalar", runtime),
        "fn each_level(run: impl Fn()) { run() }",
    );
}
