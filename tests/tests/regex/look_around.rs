//! Look-around in each of its uses, against a naive backtracker.
//!
//! `AUTOMATA_SEED` and `AUTOMATA_PATTERNS` choose other and more cases.

use std::fmt::Write;

use automata_compiler::forced::{self, Input};
use automata_compiler::{LoadOptions, Machine, RunOptions, Verdict};
use automata_runtime::{FromRegex, Lexer, matcher, regex};
use tests::scratch::Scratch;

use crate::differential::{STRATEGIES, Suite, setting, starts};
use crate::generate::{Generator, Loops, Node};
use crate::naive::Naive;

const HAYSTACKS: usize = 10;

fn generator() -> Generator {
    Generator { rng: fastrand::Rng::with_seed(setting("AUTOMATA_SEED", 1)), raw: false }
}

fn regex_answer(node: &Node, input: Input, haystack: &[u8]) -> Option<String> {
    let mut naive = Naive::new(haystack, input);
    let all = naive.find_all(node);
    let firsts: Vec<_> = starts(haystack).map(|start| naive.find(node, start)).collect();
    (!naive.is_tired()).then(|| format!("{all:?} {firsts:?}"))
}

fn set_answer(nodes: &[Node], input: Input, haystack: &[u8]) -> Option<String> {
    let mut naive = Naive::new(haystack, input);
    let matching = |start| -> Vec<usize> {
        (0..nodes.len()).filter(|&index| naive.find(&nodes[index], start).is_some()).collect()
    };
    let answer = format!("{:?}", starts(haystack).map(matching).collect::<Vec<_>>());
    (!naive.is_tired()).then_some(answer)
}

#[test]
fn every_strategy_agrees_with_a_naive_backtracker() {
    let (mut suite, mut generator) = (Suite::default(), generator());
    for index in 0..setting("AUTOMATA_PATTERNS", 40) {
        generator.raw = index % 3 == 0;
        let input = if generator.raw { Input::Bytes } else { Input::Text };
        let count = if index % 10 == 9 { 2 } else { 1 };
        let nodes: Vec<_> =
            (0..count).map(|_| generator.with_look_around(Loops::Anywhere)).collect();
        let patterns: Vec<String> = nodes.iter().map(Node::to_string).collect();
        let patterns: Vec<&str> = patterns.iter().map(String::as_str).collect();
        let answers = (0..HAYSTACKS).filter_map(|_| {
            let haystack = generator.haystack(&nodes[0]);
            let answer = match &nodes[..] {
                [node] => regex_answer(node, input, &haystack),
                _ => set_answer(&nodes, input, &haystack),
            };
            Some((haystack, answer?))
        });
        let values = STRATEGIES.map(|forced| match patterns[..] {
            [pattern] => forced::regex(pattern, input, forced).unwrap(),
            _ => forced::regex_set(&patterns, input, forced).unwrap(),
        });
        let flavour = if input == Input::Text { "text" } else { "bytes" };
        let check = format!("{flavour}::{}", if count == 1 { "check" } else { "check_set" });
        suite.add(&check, &patterns.join("  "), values.into(), answers.collect());
    }
    suite.run(&Scratch::new("regex-look-around"), "fn each_level(run: impl Fn()) { run() }");
}

#[test]
fn the_language_of_a_pattern_is_the_texts_that_it_matches_whole() {
    let (mut generator, mut accepted) = (generator(), 0);
    for _ in 0..setting("AUTOMATA_PATTERNS", 40) {
        let node = generator.with_look_around(Loops::Anywhere);
        let spec = format!("regex R = {:?};", node.to_string());
        let loaded = Machine::load("test.automata", &spec, &LoadOptions::default()).unwrap();
        for _ in 0..4 * HAYSTACKS {
            let text = String::from_utf8(generator.near_match(&node)).unwrap();
            let naive = Naive::new(text.as_bytes(), Input::Text);
            let is_whole = naive.longest(&node, 0) == Some(text.len());
            let run = loaded.machines[0].run(&text, &RunOptions::default()).unwrap();
            assert!(
                naive.is_tired() || (run.verdict == Verdict::Accepted) == is_whole,
                "{node} on {text:?}"
            );
            accepted += usize::from(is_whole);
        }
    }
    assert!(accepted > 100, "{accepted}");
}

/// The longest match wins, and then the earliest rule. The last rule takes any one character.
fn naive_tokens(rules: &[Node], text: &str) -> Option<Vec<(usize, usize)>> {
    let (naive, mut tokens, mut at) = (Naive::new(text.as_bytes(), Input::Text), Vec::new(), 0);
    while let Some(next) = text[at..].chars().next() {
        let ends =
            rules.iter().map(|rule| naive.longest(rule, at)).chain([Some(at + next.len_utf8())]);
        let (rule, end) = ends.enumerate().max_by_key(|&(rule, end)| (end, !rule)).unwrap();
        at = end.unwrap();
        tokens.push((rule, at));
    }
    (!naive.is_tired()).then_some(tokens)
}

#[test]
fn lexers_take_the_longest_match_wherever_chunks_are_cut() {
    let (mut generator, mut program, mut count) = (generator(), String::from(CHECK_LEXER), 0);
    let mut calls = String::new();
    while count < setting("AUTOMATA_PATTERNS", 40) / 4 {
        let rules = [0, 1].map(|_| generator.with_look_around(Loops::OutsideLookArounds));
        let [first, second] = rules.each_ref().map(Node::to_string);
        let spec = format!(
            "#[derive(Clone, Copy, Debug)] lexer L{count} {{ A = regex({first:?}); B = regex({second:?}); C = regex(\"(?s).\"); }}"
        );
        // Many have a rule that can be empty or never wins.
        if Machine::load("test.automata", &spec, &LoadOptions::default()).is_err() {
            continue;
        }
        writeln!(program, "automata_runtime::automata! {{ {spec} }}").unwrap();
        for rule in rules.iter().cycle().take(HAYSTACKS) {
            let text = String::from_utf8(generator.haystack(rule)).unwrap();
            let Some(tokens) = naive_tokens(&rules, &text) else { continue };
            writeln!(calls, "check!(L{count}, {:?}, {text:?}, {:?});", spec, format!("{tokens:?}"))
                .unwrap();
        }
        count += 1;
    }
    let program = format!("{program}fn main() {{ {calls} println!(\"done\"); }}");
    assert_eq!(Scratch::new("lexer-look-around").run(&program), "done\n");
}

const CHECK_LEXER: &str = r#"#![allow(warnings)]
use automata_runtime::Lexer;
macro_rules! check { ($lexer:ty, $spec:expr, $text:expr, $wanted:expr) => {{
    let brief = |item: Result<($lexer, std::ops::Range<usize>), _>| match item {
        Ok((token, span)) => (token as usize, span.end),
        Err(_) => (9, 0),
    };
    let whole: Vec<_> = <$lexer>::lex($text).map(brief).collect();
    let (mut stream, mut streamed) = (<$lexer>::stream(), Vec::new());
    for chunk in $text.split_inclusive(|_| true) {
        streamed.extend(stream.feed(chunk).map(brief));
    }
    streamed.extend(stream.finish().map(brief));
    if format!("{whole:?}") != $wanted || streamed != whole {
        println!("{} on {:?}\n  gave {whole:?}\n  then {streamed:?}\n  want {}", $spec, $text, $wanted);
    }
}} }
"#;

#[test]
fn a_lexer_ends_a_token_before_what_its_look_ahead_has_read() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip = " ")]
    enum Token<'a> {
        #[token("if")]
        If,
        #[regex(r"[a-z]+(?=\(\))")]
        Call(&'a str),
        #[regex(r"(?<=\.\.)[a-z]+")]
        Bound,
        #[regex("[a-z]+")]
        Name,
        #[regex(r"(?<whole>[0-9]+)\.(?!\.)(?<part>[0-9]*)")]
        Float { whole: u8, part: &'a str },
        #[regex(r"[0-9]+|\.\.|[()]")]
        Other,
    }
    use Token::*;
    let tokens: Vec<_> = Token::lex("f() if() g( 1..n 2.").map(|item| item.unwrap().0).collect();
    let float = Float { whole: 2, part: "" };
    assert_eq!(
        tokens,
        [Call("f"), Other, Other, If, Other, Other, Name, Other, Other, Other, Bound, float]
    );
}

#[test]
fn whole_inputs_are_tested_and_parsed() {
    #[matcher(r"(?=.*[0-9])(?=.*[a-z])(?!.*\s).{6,}")]
    const fn is_strong(password: &str) -> bool;

    #[derive(FromRegex, Debug, PartialEq)]
    #[regex(r"(?!0)([0-9]+)(?<!13)/(.*)")]
    struct Floor<'a>(u8, &'a str);

    assert_eq!(["abc123", "abcdef", "abc 123", "ab12"].map(is_strong), [true, false, false, false]);
    assert_eq!(Floor::parse("12/a"), Ok(Floor(12, "a")));
    assert!(Floor::parse("113/a").is_err() && Floor::parse("01/a").is_err());
}

#[test]
fn signs_in_classes_and_comments_are_no_look_arounds() {
    let found: Vec<_> =
        regex!(r"(?x) [(?=-A]+ \(?! (?=x) # (?<!").find_iter("(?@!x ?(!y").collect();
    assert_eq!(found.iter().map(|it| it.as_str()).collect::<Vec<_>>(), ["(?@!"]);
    assert_eq!(regex!(r"(a)(?=b)|(?!b)(c)").static_captures_len(), Some(2));
}
