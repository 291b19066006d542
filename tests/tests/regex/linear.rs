//! Inputs on which a quadratic search would run for hours, and a recursive one would overflow.

use automata_runtime::{Regex, regex};

const LENGTH: usize = 300_000;

fn count(regex: Regex, unit: &str) -> usize {
    let text = unit.repeat(LENGTH);
    let search = move || {
        let found = regex.find_iter(&text).count();
        assert_eq!(regex.captures_iter(&text).count(), found);
        let mut stream = regex.stream();
        let streamed: usize =
            text.as_bytes().chunks(97).map(|chunk| stream.feed(chunk).unwrap().count()).sum();
        assert_eq!(streamed + stream.finish().unwrap().count(), found);
        found
    };
    std::thread::Builder::new().stack_size(256 << 10).spawn(search).unwrap().join().unwrap()
}

#[test]
fn matches_that_each_look_to_the_end_are_listed_in_one_pass() {
    assert_eq!(count(regex!(r"(.*[^A-Z])|([A-Z])"), "A"), LENGTH);
    assert_eq!(count(regex!(r"(?:aa)*b|"), "a"), LENGTH + 1);
}

#[test]
fn failures_that_each_look_to_the_end_take_one_pass() {
    assert_eq!(count(regex!(r"a.*[^a]"), "a"), 0);
    assert_eq!(count(regex!(r"(?:ab)+\b[ab]"), "ab"), 0);
    assert_eq!(count(regex!(r"\b\w+\b"), "é"), 1);
}

#[test]
fn a_pattern_without_a_dfa_is_linear_too() {
    assert_eq!(count(regex!(r"[ab]*a[ab]{14}c|b"), "b"), LENGTH);
    assert_eq!(count(regex!(r"(a|aa)+[ab]*a[ab]{14}c"), "a"), 0);
    assert_eq!(count(regex!(r"(a.*?)a.{14}c|a"), "a"), LENGTH);
}

#[test]
fn look_arounds_that_each_read_to_an_end_take_one_pass() {
    assert_eq!(count(regex!(r"(a)(?=a*$)"), "a"), LENGTH);
    assert_eq!(count(regex!(r"(?<!b.*)a"), "a"), LENGTH);
    assert_eq!(count(regex!(r"(?=.*b)a+"), "a"), 0);
    assert_eq!(count(regex!(r"a(?!(?:(?<=^a*)a)*b)"), "a"), LENGTH);
}
