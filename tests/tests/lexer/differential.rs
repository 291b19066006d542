//! Generated lexers against a naive loop, on random rule sets.

use std::fmt::Write;

use automata_compiler::{Generator, Severity, Source};
use fastrand::Rng;
use tests::alone::{Alone, impatient};
use tests::scratch::Scratch;

use crate::generate::Lexer;
use crate::oracle::Oracle;

/// Leaves out the rules that are said never to win. The oracle keeps them, and so checks that.
fn compile(lexer: &mut Lexer, name: &str) -> Option<String> {
    loop {
        let spec = lexer.spec(name);
        let error = match Generator::new().source(Source::text("spec", &spec)).generate() {
            Ok(generated) => return Some(generated.text),
            Err(error) => error,
        };
        for diagnostic in error.diagnostics().iter().filter(|one| one.severity == Severity::Error) {
            if !diagnostic.message.contains("can never win") {
                let refusals = ["run on into", "no rule", "too large", "Unicode word boundary"];
                assert!(refusals.iter().any(|cause| diagnostic.message.contains(cause)), "{error}");
                return None;
            }
            let line = spec[..diagnostic.place.unwrap().range().start].matches('\n').count();
            lexer.rules[line - 2].is_left_out = true;
        }
    }
}

fn setting(name: &str, usual: u64) -> u64 {
    std::env::var(name).map_or(usual, |value| value.parse().unwrap())
}

/// `LEXER_SEED` and `LEXER_COUNT` ask for other lexers, or more.
#[test]
fn random_lexers_agree_with_a_naive_loop() {
    let rng = &mut Rng::with_seed(setting("LEXER_SEED", 5));
    let (mut source, mut cases, mut expected) = (String::new(), String::new(), Vec::new());
    for number in 0..setting("LEXER_COUNT", 50) {
        let (mut lexer, name) = (Lexer::random(rng), format!("L{number}"));
        let Some(code) = compile(&mut lexer, &name) else { continue };
        source += &code;
        _ = write!(
            cases,
            "(run!({name}, {}), &[",
            if lexer.reads_bytes { "bytes" } else { "text" }
        );
        let mut oracle = Oracle::new(&lexer);
        for length in (0..30).chain([70, 200, 600]) {
            let input = lexer.input(rng, length);
            _ = write!(cases, "b\"{}\",", input.escape_ascii());
            expected.push((oracle.tokens(&input), lexer.spec(&name), input));
        }
        cases += "]),\n";
    }
    for shape in ["perfect hash", "Some(LongKeywords", "from_table", "are remembered"] {
        assert!(source.contains(shape), "no lexer has `{shape}`");
    }

    let scratch = Scratch::new("lexers-differential");
    scratch.write("src/lexers.rs", source).write("src/cases.rs", format!("&[{cases}]"));
    scratch.write("src/main.rs", include_str!("programs/compare.rs"));
    // Without debug assertions, generated code uses vectors. The other tests run it with them.
    let profile = "profile.dev.package.lexers-differential";
    let settings = ["debug-assertions=false", "overflow-checks=true"]
        .map(|one| format!("--config={profile}.{one}"));
    let output = scratch.cargo(&["run", &settings[0], &settings[1]]);
    let mut lines = output.lines();
    for (tokens, spec, input) in expected {
        for way in ["whole", "byte by byte", "in chunks"] {
            assert_eq!(
                lines.next().unwrap(),
                tokens,
                "{way}: \"{}\" by {spec}",
                input.escape_ascii()
            );
        }
    }
}

#[test]
fn random_lexers_that_stand_alone_agree_with_a_naive_loop() {
    let rng = &mut Rng::with_seed(setting("LEXER_SEED", 5) + 100);
    let mut generator = Generator::new().standalone();
    let (mut calls, mut expected) = (String::new(), Vec::new());
    for number in 0..setting("LEXER_COUNT", 24) {
        let (mut lexer, name) = (Lexer::random(rng), format!("L{number}"));
        if compile(&mut lexer, &name).is_none() {
            continue;
        }
        let source = Source::text(&name, lexer.spec(&name));
        if let Err(error) = Generator::new().standalone().source(source.clone()).generate() {
            assert!(error.to_string().contains("cannot stand alone"), "{error}");
            continue;
        }
        generator = generator.source(source);
        let mut oracle = Oracle::new(&lexer);
        _ = write!(calls, "for input in [");
        for length in (0..30).chain([70, 200, 600]) {
            let input = lexer.input(rng, length);
            let tokens = oracle.tokens(&input);
            // With no heap, deeper modes are an error.
            if oracle.depth <= 64 {
                _ = write!(calls, "&b\"{}\"[..],", input.escape_ascii());
                expected.push((tokens, lexer.spec(&name), input));
            }
        }
        let input = if lexer.reads_bytes { "input" } else { "str::from_utf8(input).unwrap()" };
        _ = writeln!(calls, "] {{ show({name}::lex({input})); }}");
    }
    let source = impatient(&generator.generate().unwrap().text);
    let output = Alone::new("standalone-lexers").run(&format!(
        r#"{source}
        type Item<T> = Result<(T, std::ops::Range<usize>), automata::lexer::LexError>;
        fn show<T: std::fmt::Debug>(items: impl Iterator<Item = Item<T>>) {{
            let show = |item: Item<T>| match item {{
                Ok((token, span)) => format!("{{token:?}}@{{span:?}}"),
                Err(error) => format!("!{{:?}}", error.span()),
            }};
            println!("{{}}", items.map(show).collect::<Vec<_>>().join(" "));
        }}
        fn main() {{ {calls} }}"#
    ));
    let mut lines = output.lines();
    for (tokens, spec, input) in expected {
        assert_eq!(lines.next().unwrap(), tokens, "\"{}\" by {spec}", input.escape_ascii());
    }
}
