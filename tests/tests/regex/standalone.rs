//! Regexes that stand alone against regex-automata's PikeVM, as code, as tables and as NFAs.

use std::fmt::Write;

use automata_compiler::forced::Input;
use automata_compiler::{Generator, Prefer, Source};
use tests::alone::{Alone, impatient};

use crate::differential::{answer, oracle, setting};
use crate::generate;

#[test]
fn standalone_regexes_agree_with_the_pikevm() {
    let rng = fastrand::Rng::with_seed(setting("AUTOMATA_SEED", 1) + 100);
    let mut random = generate::Generator { rng, raw: false };
    let mut cases: Vec<(String, Input, Vec<Vec<u8>>)> = Vec::new();
    for index in 0..setting("AUTOMATA_PATTERNS", 60) {
        random.raw = index % 3 == 0;
        let node = random.pattern();
        let haystacks = (0..12).map(|_| random.haystack(&node)).collect();
        cases.push((
            node.to_string(),
            if random.raw { Input::Bytes } else { Input::Text },
            haystacks,
        ));
    }
    let hostile = [b"a\x80b\n\x80c\x80\x80- \x80-a\x80 ".to_vec(), "é€aé é\u{10000}éx".into()];
    for pattern in [r"(?m)^\w", r"(?-u:\b)|\b-", r"\B|\w+x", r"(\w*x)?", r"\b(?-u:[\x80a])", r"\W$"]
    {
        cases.push((pattern.to_owned(), Input::Bytes, hostile.to_vec()));
    }

    let (mut program, mut checks, mut expected) = (String::new(), String::new(), Vec::new());
    let alone = Alone::new("standalone-regexes");
    for prefer in [Prefer::Code, Prefer::Table, Prefer::Pike] {
        let mut generator = Generator::new().standalone_preferring(prefer);
        for (index, (pattern, input, haystacks)) in cases.iter().enumerate() {
            let (source, view) = match input {
                Input::Text => (Source::regex(format!("R{index}"), pattern), "text"),
                Input::Bytes => (Source::bytes_regex(format!("R{index}"), pattern), "bytes"),
            };
            generator = generator.source(source);
            let oracle = oracle(pattern, *input);
            for haystack in haystacks {
                let case =
                    format!("{prefer:?}::R{index}, {view}(b\"{}\")", haystack.escape_ascii());
                _ = writeln!(checks, "{prefer:?}::check(&{case});");
                expected.push((answer(&oracle, haystack), format!("{pattern}: {case}")));
            }
        }
        let text = generator.generate().unwrap().text;
        let text = if prefer == Prefer::Pike { text } else { impatient(&text) };
        alone.write(&format!("{prefer:?}.rs"), text + include_str!("programs/standalone.rs"));
        _ = writeln!(program, "mod {prefer:?};");
    }
    let printed = alone.run(&format!(
        "{program}
        fn text(bytes: &[u8]) -> &str {{ std::str::from_utf8(bytes).unwrap() }}
        fn bytes(bytes: &[u8]) -> &[u8] {{ bytes }}
        fn main() {{ {checks} }}"
    ));
    assert_eq!(printed.lines().count(), expected.len());
    for (found, (answer, case)) in printed.lines().zip(expected) {
        assert_eq!(found, answer, "{case}");
    }
}
