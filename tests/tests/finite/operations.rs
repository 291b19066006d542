//! Each operation and conversion agrees with its definition, on random machines.

use automata_compiler::{LoadOptions, Machine, Verdict};
use fastrand::Rng;

use crate::model::{Model, Writes};
use crate::{count, load};

type Membership<'a> = &'a dyn Fn(&str) -> bool;

/// Every word over `symbols` of at most `longest`, shortest first.
fn words(symbols: &str, longest: usize) -> Vec<String> {
    let mut words = vec![String::new()];
    let mut next = 0;
    while words[next].len() < longest {
        words.extend(
            symbols.chars().map(|symbol| format!("{}{symbol}", words[next])).collect::<Vec<_>>(),
        );
        next += 1;
    }
    words
}

/// A machine that reads `a` and `b` apart from `c`, or `a` apart from `b` and `c`.
fn small(rng: &mut Rng, writes: Writes) -> Model {
    let cut = rng.u32(97..99);
    let states = rng.usize(1..5);
    Model::over(rng, true, vec![vec![(97, cut)], vec![(cut + 1, 99)]], states, writes)
}

fn output(model: &Model, word: &str) -> Option<String> {
    let output = model.run(&word.chars().map(u32::from).collect::<Vec<_>>())?;
    Some(output.into_iter().filter_map(char::from_u32).collect())
}

fn interpreted(machine: &Machine, word: &str) -> Option<String> {
    let run = machine.run(word, &Default::default()).unwrap();
    (run.verdict == Verdict::Accepted).then(|| run.output.unwrap_or_default())
}

fn in_star(word: &str, has: Membership) -> bool {
    word.is_empty() || (1..=word.len()).any(|cut| has(&word[..cut]) && in_star(&word[cut..], has))
}

#[test]
fn language_operations_agree_with_their_definitions() {
    let (rng, words) = (&mut Rng::with_seed(1), words("abcd", 4));
    for _ in 0..40 {
        let [left, right] = [(); 2].map(|()| small(rng, Writes::Nothing));
        let (a, b) = (
            |word: &str| output(&left, word).is_some(),
            |word: &str| output(&right, word).is_some(),
        );
        let cases: [(&str, Membership); 9] = [
            ("= A | B", &|w| a(w) || b(w)),
            ("= A & B", &|w| a(w) && b(w)),
            ("= A - B", &|w| a(w) && !b(w)),
            ("= !A", &|w| !a(w)),
            ("in 'a'..='b' = !A", &|w| !a(w) && !w.contains(['c', 'd'])),
            ("= concat(A, B)", &|w| (0..=w.len()).any(|cut| a(&w[..cut]) && b(&w[cut..]))),
            ("= star(A)", &|w| in_star(w, &a)),
            ("= reverse(A)", &|w| a(&w.chars().rev().collect::<String>())),
            ("= A | !B - \".*d\" & B | 'd'", &|w| a(w) || w == "d"),
        ];
        let items = cases
            .iter()
            .enumerate()
            .map(|(index, (case, _))| format!("language L{index} {case};\n"));
        let spec = items.collect::<String>()
            + &left.spec("A", Writes::Nothing)
            + &right.spec("B", Writes::Nothing);
        for (machine, (case, has)) in load(&spec).iter().zip(cases) {
            for word in &words {
                assert_eq!(
                    interpreted(machine, word).is_some(),
                    has(word),
                    "{case} on {word:?}\n{spec}"
                );
            }
        }
    }
}

#[test]
fn an_nfa_keeps_its_language_when_it_is_determinised() {
    let (rng, words) = (&mut Rng::with_seed(2), words("ab", 6));
    for _ in 0..100 {
        let blocks = (0..5).map(|state| {
            let arms = (0..rng.usize(..5)).map(|_| {
                format!(
                    "{} => s{},",
                    ["'a'", "'b'", "empty", "'a' | 'b'"][rng.usize(..4)],
                    rng.usize(..5)
                )
            });
            format!("s{state} {{ {} }}", arms.collect::<String>())
        });
        let spec = format!(
            "nfa N {{ start s0, s1; accept s4; {} }} language D = N;",
            blocks.collect::<String>()
        );
        let machines = load(&spec);
        for word in &words {
            assert_eq!(
                interpreted(&machines[0], word),
                interpreted(&machines[1], word),
                "{word:?}\n{spec}"
            );
        }
    }
}

#[test]
fn the_minimiser_agrees_with_a_naive_one() {
    let rng = &mut Rng::with_seed(3);
    for _ in 0..300 {
        let states = rng.usize(1..14);
        let mut model =
            Model::over(rng, true, vec![vec![(97, 97)], vec![(98, 98)]], states, Writes::Nothing);
        for (row, accepts) in model.moves.iter_mut().zip(&mut model.accepts) {
            (row[0], *accepts) =
                (rng.bool().then(|| (rng.usize(..states), Vec::new())), rng.u8(..4) > 0);
        }
        let spec = model.spec("M", Writes::Nothing);
        assert_eq!(
            count(&load(&spec)[0], "minimal_states"),
            model.naive_minimal_states(),
            "{spec}"
        );
    }
}

#[test]
fn composition_and_conversions_keep_the_translation() {
    let (rng, words) = (&mut Rng::with_seed(4), words("abcd", 3));
    for _ in 0..60 {
        let [first, second] = [(); 2].map(|()| small(rng, Writes::AnyText));
        let spec = "mealy C = A >> B; moore M = A; mealy N = M; assert A == N; assert M == A;"
            .to_owned()
            + &first.spec("A", Writes::AnyText)
            + &second.spec("B", Writes::AnyText);
        let machines = load(&spec);
        for word in &words {
            let middle = output(&first, word);
            let last = middle.as_ref().and_then(|middle| output(&second, middle));
            let found = [0, 1, 2].map(|index| interpreted(&machines[index], word));
            assert_eq!(found, [last, middle.clone(), middle], "{word:?}\n{spec}");
        }
    }
}

#[test]
fn replacing_takes_the_leftmost_and_then_the_longest_text() {
    let (rng, words) = (&mut Rng::with_seed(5), words("abx", 5));
    let patterns = &self::words("ab", 4)[1..];
    for _ in 0..60 {
        let count = rng.usize(1..6);
        let rules: Vec<_> = rng
            .choose_multiple(patterns, count)
            .into_iter()
            .zip(["1", "", "ab", "22", "b"])
            .collect();
        let written: String =
            rules.iter().map(|(from, to)| format!("{from:?} => {to:?}, ")).collect();
        let machine = load(&format!("mealy R = replace {{ {written} }};")).remove(0);
        for word in &words {
            let (mut rest, mut expected) = (&word[..], String::new());
            while !rest.is_empty() {
                let rule = rules
                    .iter()
                    .filter(|(from, _)| rest.starts_with(*from))
                    .max_by_key(|(from, _)| from.len());
                let (length, replacement) =
                    rule.map_or((1, &rest[..1]), |(from, to)| (from.len(), to));
                expected += replacement;
                rest = &rest[length..];
            }
            assert_eq!(interpreted(&machine, word), Some(expected), "{written} on {word}");
        }
    }
}

#[test]
fn a_failed_assertion_gives_a_shortest_counterexample() {
    let (rng, words) = (&mut Rng::with_seed(6), words("abc", 7));
    for turn in 0..120 {
        let writes = [Writes::Nothing, Writes::AnyText][turn % 2];
        let [left, mut right] = [(); 2].map(|()| small(&mut rng.clone(), writes));
        // One change, so that the difference is deep or is not there.
        let (state, target) = (right.moves.len() - 1, rng.usize(..right.moves.len()));
        right.moves[state][rng.usize(..2)].iter_mut().for_each(|edge| edge.0 = target);
        let spec = left.spec("A", writes) + &right.spec("B", writes) + "assert A == B;";
        let differs = |word: &str| output(&left, word) != output(&right, word);
        let failure = Machine::load("test", &spec, &LoadOptions::default())
            .err()
            .map(|error| error.diagnostics()[0].message.clone());
        let found = failure.as_ref().map(|message| message.split('"').nth(1).unwrap());
        assert_eq!(
            found.map(str::len),
            words.iter().find(|word| differs(word)).map(String::len),
            "{spec}"
        );
        assert!(found.is_none_or(differs), "{spec}");
    }
}
