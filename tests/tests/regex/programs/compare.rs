// The start of a program that puts compiled regexes through `cases.txt`.

use std::sync::atomic::{AtomicUsize, Ordering};

struct Case {
    haystack: Vec<u8>,
    answer: String,
}

static AGREED: AtomicUsize = AtomicUsize::new(0);

fn starts(length: usize) -> impl Iterator<Item = usize> + Clone {
    [0, 1, 2, length / 2, length].into_iter().filter(move |&start| start <= length)
}

fn judge(name: &str, strategy: usize, case: &Case, answer: impl FnOnce() -> String) {
    let answer = std::panic::catch_unwind(std::panic::AssertUnwindSafe(answer));
    if answer.as_ref().is_ok_and(|answer| *answer == case.answer) {
        AGREED.fetch_add(1, Ordering::Relaxed);
    } else {
        let answer = answer.unwrap_or_else(|panic| panic.downcast::<String>().map_or("panic".into(), |text| *text));
        println!("{name} #{strategy} on \"{}\"\n  gave {answer}\n  want {}", case.haystack.escape_ascii(), case.answer);
    }
}

macro_rules! checks {
    ($module:ident, $regex:ty, $set:ty, $view:expr) => {
        mod $module {
            use super::*;

            pub fn check(name: &str, strategies: &[$regex], cases: &[Case]) {
                for (strategy, regex) in strategies.iter().enumerate() {
                    cases.iter().for_each(|case| judge(name, strategy, case, || answer(regex, &case.haystack)));
                }
            }

            /// Every way of searching must agree with the groups, which the oracle judges.
            fn answer(regex: &$regex, bytes: &[u8]) -> String {
                let haystack = $view(bytes);
                let all: Vec<Vec<_>> = regex.captures_iter(haystack).map(|c| c.iter().map(|g| g.map(|g| g.range())).collect()).collect();
                let spans: Vec<_> = all.iter().flat_map(|groups| groups[0].clone()).collect();
                assert_eq!(regex.find_iter(haystack).map(|m| m.range()).collect::<Vec<_>>(), spans, "find_iter");
                assert_eq!(regex.is_match(haystack), !spans.is_empty(), "is_match");
                for size in [1, 5, 90] {
                    let (mut stream, mut streamed) = (regex.stream(), Vec::new());
                    for chunk in bytes.chunks(size) {
                        streamed.extend(stream.feed(chunk).unwrap().map(|m| m.start() as usize..m.end() as usize));
                    }
                    streamed.extend(stream.finish().unwrap().map(|m| m.start() as usize..m.end() as usize));
                    assert_eq!(streamed, spans, "chunks of {size}");
                }
                let first = |start| {
                    let groups: Option<Vec<_>> = regex.captures_at(haystack, start).map(|c| c.iter().map(|g| g.map(|g| g.range())).collect());
                    assert_eq!(regex.find_at(haystack, start).map(|m| m.range()), groups.as_ref().and_then(|g| g[0].clone()), "find_at {start}");
                    assert_eq!(regex.is_match_at(haystack, start), groups.is_some(), "is_match_at {start}");
                    let mut locations = regex.capture_locations();
                    _ = regex.captures_read(&mut locations, haystack);
                    let read = regex.captures_read_at(&mut locations, haystack, start);
                    let read = read.map(|_| (0..locations.len()).map(|i| locations.get(i).map(|(a, b)| a..b)).collect());
                    assert_eq!(read, groups, "captures_read_at {start}");
                    groups
                };
                format!("{all:?} {:?}", starts(bytes.len()).map(first).collect::<Vec<_>>())
            }

            fn check_first(set: &$set, bytes: &[u8], first: Option<usize>) {
                let haystack = $view(bytes);
                assert_eq!(set.first(haystack), first, "first");
                let found = set.captures(haystack).map(|(index, groups)| (index, groups.get(0).unwrap().range()));
                assert_eq!(found, first.map(|index| (index, set.get(index).unwrap().find(haystack).unwrap().range())), "captures");
            }

            #[allow(dead_code)]
            pub fn check_set(name: &str, strategies: &[$set], cases: &[Case]) {
                for (strategy, set) in strategies.iter().enumerate() {
                    for case in cases {
                        let matching = |start| {
                            let matches: Vec<usize> = set.matches_at($view(&case.haystack[..]), start).into_iter().collect();
                            assert_eq!(set.is_match_at($view(&case.haystack[..]), start), !matches.is_empty());
                            if start == 0 {
                                check_first(set, &case.haystack, matches.first().copied());
                            }
                            matches
                        };
                        judge(name, strategy, case, || format!("{:?}", starts(case.haystack.len()).map(matching).collect::<Vec<_>>()));
                    }
                }
            }
        }
    };
}

checks!(text, automata_runtime::Regex, automata_runtime::RegexSet, (|bytes| std::str::from_utf8(bytes).unwrap()));
checks!(bytes, automata_runtime::bytes::Regex, automata_runtime::bytes::RegexSet, std::convert::identity);

fn main() {
    let case = |line: &str| {
        let (hex, answer) = line.split_once(' ').unwrap();
        let haystack = (0..hex.len()).step_by(2).map(|at| u8::from_str_radix(&hex[at..at + 2], 16).unwrap()).collect();
        Case { haystack, answer: answer.to_owned() }
    };
    let cases: Vec<Case> = std::fs::read_to_string("cases.txt").unwrap().lines().map(case).collect();
    each_level(|| {
        CHECKS.iter().for_each(|check| check(&cases));
        println!("{} agree", AGREED.swap(0, Ordering::Relaxed));
    });
}
