//! Generated source is fit to be committed.

use std::fs;
use std::process::Command;

use automata_compiler::{Generator, Source};
use tests::scratch::{Scratch, repository};

fn generated(spec: &str) -> String {
    Generator::new().source(Source::text("spec", spec)).generate().unwrap().text
}

fn deepest_indent(text: &str) -> usize {
    text.lines().map(|line| line.len() - line.trim_start().len()).max().unwrap()
}

/// Checks the width, and that rustfmt changes nothing under settings that differ in all that counts.
pub fn assert_well_formatted(name: &str, text: &str) {
    let longest = text.lines().max_by_key(|line| line.len()).unwrap();
    assert!(longest.len() <= 120, "{name}: {longest}");
    let path = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("{name}.rs"));
    fs::write(&path, text).unwrap();
    for settings in ["max_width=200,wrap_comments=true", "max_width=60,hard_tabs=true,tab_spaces=2"]
    {
        let output = Command::new("rustfmt")
            .args(["--check", "--edition", "2024", "--config", settings])
            .arg(&path)
            .output()
            .unwrap();
        assert!(output.status.success() && output.stdout.is_empty(), "{name}: {output:?}");
    }
}

#[test]
fn every_kind_of_item_is_narrow_and_left_alone_by_rustfmt() {
    for version in ["v0_1", "v0_2"] {
        for entry in fs::read_dir(repository().join("tests/tests/frozen").join(version)).unwrap() {
            let path = entry.unwrap().path();
            if path.extension().is_some_and(|extension| extension != "rs") {
                let text = Generator::new().file(&path).generate().unwrap().text;
                assert_well_formatted(&path.file_stem().unwrap().to_string_lossy(), &text);
            }
        }
    }
}

#[test]
fn a_sequence_does_not_nest() {
    let specs = [
        r#"pub regex R = r"\d{#}";"#,
        r#"pub regex R = r"^(?:[a-c][0-9]){#}$";"#,
        r#"pub lexer L { A = regex(r"\d{#}"); }"#,
        r#"pub grammar G { S = '(' S ')' | "[0-9]{#}"; }"#,
    ];
    for spec in specs {
        let [short, long] = ["6", "20"].map(|count| generated(&spec.replace('#', count)));
        assert!(deepest_indent(&long) <= deepest_indent(&short), "{spec}");
    }
}

#[test]
fn tables_that_are_shared_and_lines_that_are_broken_keep_their_meaning() {
    let words = "a \\\"  é".repeat(40);
    let spec = format!(
        r#"
        /** {words}
        | {words} | */
        pub regex CAPITAL = r"\p{{Lu}}+";
        pub regex WORDS = "{words}";
        pub regex CAPITALS = r"\p{{Lu}}{{2}}";
        pub lexer Token {{ Capital = regex(r"\p{{Lu}}"); }}"#
    );
    let text = generated(&spec);
    assert_well_formatted("shared", &text);
    let alone = generated(r#"pub regex CAPITAL = r"\p{Lu}+";"#);
    let longest_table = |text: &str| text.split("b\"").map(str::len).max().unwrap();
    let long_tables = text.split("b\"").filter(|rest| 3 * rest.len() > 2 * longest_table(&alone));
    assert!(text.contains("UNICODE_0") && long_tables.count() <= 2);

    let main = format!(
        r#"mod generated;
        use generated::*;
        fn main() {{
            assert_eq!(WORDS.as_str(), "{words}");
            assert!(CAPITAL.is_match("aЖ") && !CAPITALS.is_match("ЖжЖ") && CAPITALS.is_match("ΩЖ"));
            print!("{{:?}}", Token::lex("Жж").map(|item| item.is_ok()).collect::<Vec<_>>());
        }}"#
    );
    let printed = Scratch::new("source-format").write("src/generated.rs", text).run(&main);
    assert_eq!(printed, "[true, false]");
}
