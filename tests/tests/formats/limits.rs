//! What is too large is refused with its cause, and what is merely large is not.

use automata_compiler::{Generator, Source};

use crate::*;

/// The stack of a spawned thread, which is the least that a compiler or an editor gives a macro.
const STACK_BYTES: usize = 2 << 20;

fn generate(text: &str) -> Result<String, Error> {
    let generator = Generator::new().source(Source::text("sample", text));
    let thread = std::thread::Builder::new().stack_size(STACK_BYTES);
    thread.spawn(move || Ok(generator.generate()?.text)).unwrap().join().unwrap()
}

fn regex_item(pattern: &str) -> String {
    format!("regex R = r\"{pattern}\";")
}

#[test]
fn large_and_deep_regexes_compile() {
    let nested = |open: &str, close: &str, depth| open.repeat(depth) + "a" + &close.repeat(depth);
    for pattern in [
        "x{50000}".to_owned(),
        "(a)".repeat(2000),
        nested("(", ")", 249),
        nested("(", ")*", 124),
        nested("(a|b", ")", 82),
        "(?i)".to_owned() + &nested("[", "]", 248),
    ] {
        assert!(generate(&regex_item(&pattern)).unwrap().contains("static R"));
    }
}

#[test]
fn endless_brackets_are_refused_in_every_kind_of_file() {
    let open = |bracket: &str| bracket.repeat(100_000);
    let namespaces: String = (0..200).map(|n| format!(" xmlns:a{n}='{n}'")).collect();
    for (text, cause) in [
        (format!("dfa A {}", open("{")), "nested more than 64 deep"),
        (regex_item(&(open("(") + &open(")"))), "nested parentheses"),
        (format!("digraph {}", open("{")), "at most 64 deep"),
        (format!("<structure>{}", open("<a>")), "nested more than 100 deep"),
        (format!("<structure{namespaces}/>"), "more than 100 XML namespaces"),
        (format!(".i 1\n.o 1\n{}", open("(")), "four fields"),
        (format!("state,{}\n->p,p", "a".repeat(5 << 20)), "limit of 4 MiB"),
        (format!("state,a\n->p,{}", open("{")), "has no row"),
    ] {
        assert!(generate(&text).unwrap_err().diagnostics()[0].message.contains(cause), "{cause}");
    }
}

#[test]
fn a_spec_is_read_no_further_than_its_first_item_past_a_limit() {
    for item in [
        r#"regex NAME = "((x{1000}){1000}){1000}";"#,
        r#"language NAME = "[ab]*a[ab]{30}";"#,
        r#"assert "[ab]*a[ab]{30}" == "NAME";"#,
    ] {
        let spec: String = (0..100).map(|n| item.replace("NAME", &format!("A{n}"))).collect();
        let error = generate(&spec).unwrap_err();
        assert_eq!(error.diagnostics().len(), 1, "{error}");
        assert!(error.to_string().contains("too large"), "{error}");
    }
}

#[test]
fn an_idle_turing_machine_uses_up_its_steps_at_once() {
    let mut options = automata_compiler::RunOptions::default();
    options.max_steps = u64::MAX;
    let machine = load("turing T { tapes 2; start a; a { (_, _) => a / ('x' S, S) } }");
    let run = machine.run("y", &options).unwrap();
    assert_eq!((run.verdict, run.steps), (Verdict::Undecided, Some(u64::MAX)));
    assert_eq!(run.output.unwrap(), "x");
}

#[test]
fn the_one_clash_in_a_large_truth_table_is_found() {
    let rows: String = (0..5000).map(|row| format!("{row:013b} s s 1\n")).collect();
    let table = format!(".i 13\n.o 1\n{rows}");
    assert_eq!(fact(&load(&table), "deterministic"), "yes");
    assert_eq!(fact(&load(&(table + "1001110000111 s s 0\n")), "deterministic"), "no");
}
