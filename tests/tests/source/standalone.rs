//! Source that stands alone, as a library's author meets it. Each family has its own random tests.

use automata_compiler::{Generator, Prefer, Source};
use tests::alone::Alone;
use tests::scratch::Scratch;

use crate::format::assert_well_formatted;

const SPEC: &str = include_str!("programs/all.automata");

fn standalone(spec: &str) -> String {
    let generated = Generator::new().standalone().source(Source::text("spec", spec)).generate();
    generated.unwrap_or_else(|error| panic!("{error}")).text
}

#[test]
fn it_does_what_the_runtime_does() {
    let program = include_str!("programs/tour.rs");
    let with_runtime = Generator::new().source(Source::text("spec", SPEC)).generate().unwrap().text;
    let expected = Scratch::new("source-tour")
        .write("src/generated.rs", with_runtime + "pub use automata_runtime as automata;")
        .write("src/user.rs", include_str!("programs/user.rs"))
        .run(program);
    let alone = Alone::new("standalone-tour");
    alone
        .write("generated.rs", standalone(SPEC))
        .write("user.rs", include_str!("programs/user.rs"));
    let printed = alone.run(program);
    assert!(expected.lines().count() > 30);
    for (found, expected) in printed.lines().zip(expected.lines()) {
        assert_eq!(found, expected);
    }
    assert_eq!(printed.len(), expected.len());
}

#[test]
fn it_passes_the_linters_and_needs_no_std() {
    let text = standalone(SPEC);
    assert_well_formatted("standalone", &text);
    for word in ["unsafe", "macro_rules", "automata_runtime", "std::", "__v1", "__v2"] {
        assert!(!text.contains(word), "{word}");
    }
    Alone::new("standalone-lints")
        .write("generated.rs", text)
        .write("user.rs", include_str!("programs/user.rs"))
        .lint("//! A library.\n#![no_std]\n/// Generated.\npub mod generated;\npub mod user;\n");
}

/// Most are against a line for each transition, or against code that must suit any type.
const LINTS_OF_SHAPE: &str = "blocks_in_conditions elidable_lifetime_names inline_always \
    items_after_statements let_unit_value manual_is_ascii_check match_like_matches_macro \
    match_same_arms match_single_binding match_wildcard_for_single_variants never_loop \
    single_match_else too_many_lines trivially_copy_pass_by_ref unit_arg unnecessary_filter_map \
    unnested_or_patterns useless_asref useless_conversion";

#[test]
fn without_its_blanket_allow_it_meets_only_lints_of_its_shape() {
    let named: Vec<_> = LINTS_OF_SHAPE.split(' ').map(|lint| format!("clippy::{lint}")).collect();
    let text = standalone(SPEC).replace("clippy::pedantic", &named.join(", "));
    Alone::new("standalone-named-lints")
        .write("generated.rs", text.replace("clippy::all,", ""))
        .write("user.rs", include_str!("programs/user.rs"))
        .lint("//! A library.\n#![no_std]\n/// Generated.\npub mod generated;\npub mod user;\n");
}

#[test]
fn each_item_alone_has_all_that_it_needs_and_no_more() {
    let cases: [(&str, &[&str]); 9] = [
        (
            r#"pub regex A = "ab?";"#,
            &["Memo", "Nfa", "CharSet", "mod lexer", "mod machine", "alloc;"],
        ),
        (r#"pub regex A = r"(\d+)x";"#, &["Nfa", "WORD", "alloc;"]),
        (r#"pub regex input = "(a|b)*a[ab]{14}c";"#, &["Memo", "Scan", "alloc;"]),
        (
            r#"pub lexer Option { A = regex("a+"); }"#,
            &["Regex", "struct Memo", "Keywords", "alloc;"],
        ),
        (r#"pub language Error = "a+b";"#, &["Regex", "FeedError", "TextStream", "alloc;"]),
        ("pub grammar G { S = 'a' S?; }", &["Regex", "mod lexer", "CharSet", "Vocabulary"]),
        (r#"pub grammar G { skip " "; S = 'a'+; }"#, &["Regex", "mod lexer", "NoTransition"]),
        ("pub dfa Stream(bool) { start a; a { true => a } }", &["Feeder", "Symbol", "alloc;"]),
        ("pub moore Result(u8) -> u8 { start a; a / 1 { 0 => a } }", &["Regex", "FeedError"]),
    ];
    let mut library = "//! A library.\n#![no_std]\n".to_owned();
    for (index, (spec, absent)) in cases.into_iter().enumerate() {
        let text = standalone(spec);
        for word in absent {
            assert!(!text.contains(word), "{spec} has {word}");
        }
        library += &format!("/// One item.\npub mod m{index} {{ {text} }}\n");
    }
    let table = Generator::new().standalone_preferring(Prefer::Table).regex("A", r"(?m)^(a+)b");
    library += &format!("/// A table.\npub mod table {{ {} }}\n", table.generate().unwrap().text);
    Alone::new("standalone-items").lint(&library);
}

#[test]
fn a_unicode_class_has_one_table() {
    let text = standalone(
        r#"pub regex A = r"\b\w+-\p{Greek}";
        pub regex B = r"[\w--_]-[\p{Greek}\d]";
        pub lexer L { If = token("if"); Name = regex(r"\w+"); }
        pub language N = r"\w\w" - "αb";"#,
    );
    let tables = text.lines().filter(|line| line.contains("CharSet::new("));
    let names: Vec<_> = tables.map(|line| line.split_whitespace().nth(2).unwrap()).collect();
    assert_eq!(names, ["WORD:", "DIGIT:", "P_GREEK:"]);
}

#[test]
fn a_change_to_one_arm_changes_a_few_lines() {
    let before = standalone(SPEC);
    let changes = [
        ("'c' => shut", "'c' | 'k' => shut"),
        ("'<' => s / \"&lt;\",", "'<' => s / \"&lt;\", '>' => s / \"&gt;\","),
        ("Lt = token(\"<\");", "Lt = token(\"<\"); Shift = token(\"<<\");"),
        ("For = token(\"for\");", "For = token(\"for\"); Mut = token(\"mut\");"),
        ("crlf { \"\\r\\n\" => size }", "crlf { \"\\r\\n\" => size, \"\\n\" => size }"),
    ];
    for (old, new) in changes {
        let after = standalone(&SPEC.replacen(old, new, 1));
        let mut added: Vec<&str> = after.lines().collect();
        for line in before.lines() {
            added.iter().position(|other| *other == line).map(|index| added.remove(index));
        }
        // A parser of tokens has a filled list of characters for its errors, which may flow anew.
        added.retain(|line| !line.trim_start().starts_with(|c: char| c.is_ascii_digit()));
        // A new token takes five lines of the lexer, and five of the grammar that reads it.
        assert!((1..=10).contains(&added.len()), "{new}: {added:#?}");
    }
}

#[test]
fn hostile_inputs_take_linear_time() {
    let spec = r#"
        pub regex CODE = ".*[^A-Z]|[A-Z]";
        pub regex GROUPS = "(.*[^A-Z])|([A-Z])";
        pub regex FAILING = r"\bA*B|(?:AAA)*C";
        pub regex NFA = "[AB]*A[AB]{12}C|A";
        pub lexer Token {
            A = token("A");
            B = regex("(A{7})*B|A{40}A*C");
            Before = token("é", followed_by = "é*!");
        }"#;
    let printed = Alone::new("standalone-linear").write("generated.rs", standalone(spec)).run(
        r#"mod generated;
        use generated::*;
        fn main() {
            let text = "A".repeat(60_000);
            let regexes = [CODE, GROUPS, FAILING, NFA].map(|regex| regex.captures_iter(&text).count());
            let texts = [text.clone(), text + "B", "é".repeat(60_000) + "!"];
            print!("{regexes:?} {:?}", texts.map(|text| Token::lex(&text).flatten().count()));
        }"#,
    );
    assert_eq!(printed, "[60000, 60000, 0, 60000] [60000, 4, 60000]");
}

#[test]
fn an_item_that_cannot_stand_alone_is_refused_with_the_reason() {
    let cases = [
        (include_str!("../frozen/v0_1/turing.automata"), "a Turing machine runs on"),
        (include_str!("../frozen/v0_1/pda.automata"), "a pushdown automaton runs on"),
        ("grammar G { S = S S | 'a'; }", "it is not LR(1)"),
        (r#"regex R = "[ab]*a[ab]{20}c{9000}";"#, "KiB of stack"),
    ];
    for (spec, reason) in cases {
        let generator = Generator::new().standalone().source(Source::text("spec", spec));
        let error = generator.generate().unwrap_err().to_string();
        assert!(error.contains("cannot stand alone") && error.contains(reason), "{error}");
    }
}
