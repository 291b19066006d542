//! The macros and the build script, as a crate of a user's meets them.

use std::collections::BTreeSet;

use automata_compiler::{Generator, Source};
use tests::scratch::{Scratch, repository};

#[test]
fn rustc_shows_each_fault_at_its_tokens_and_no_others() {
    let output = Scratch::new("machine-faults")
        .write("src/main.rs", include_str!("programs/faults.rs"))
        .write("src/faulty.automata", "dfa Faulty {\r\n  start nowhere;\r\n}\r\n")
        .try_cargo(&["check", "--message-format", "short"]);
    let errors = String::from_utf8_lossy(&output.stderr);
    let errors: Vec<&str> =
        errors.lines().filter_map(|line| line.strip_prefix("src/main.rs:")).collect();
    let expected = [
        "6:55: error: unknown state `opne`",
        "7:43: error: state `low` has no output",
        "8:14: error: `Loop` is defined in terms of itself",
        "9:12: error: assertion failed: only the left side accepts \"aa\"",
        "13:19: error: src/faulty.automata:2:9: unknown state `nowhere`",
        "14:19: error: src/absent.automata: the file cannot be read",
        "16:11: error: ",
        "16:20: error: ",
        "20:20: error: a matcher is declared as",
        "10:31: error: use of deprecated constant `_::WARNING`: state `lost` is unreachable",
        "29:9: error[E0004]: non-exhaustive patterns: `Event::Kick` not covered",
        "50:61: error[E0599]: no method named `plus`",
        "51:82: error[E0308]: mismatched types: expected `u8`, found `&[u8]`",
        "52:64: error[E0308]: mismatched types: expected `()`, found `Result<(), ()>`",
        "53:41: error[E0004]: non-exhaustive patterns: `Event::Kick` not covered",
        "54:47: error[E0004]: non-exhaustive patterns: `Some(false)` not covered",
    ];
    assert_eq!(errors.len(), expected.len(), "{errors:#?}");
    for start in expected {
        assert!(errors.iter().any(|error| error.starts_with(start)), "{start}\n{errors:#?}");
    }
}

#[test]
fn macros_and_build_scripts_give_clean_code_and_follow_their_files() {
    let dependencies = "renamed = { package = 'automata-runtime', path = '$ROOT/automata-runtime', \
        default-features = false, features = ['import'] }\n[build-dependencies]\n\
        automata-compiler = { path = '$ROOT/automata-compiler', features = ['import'] }";
    let script = r#"fn main() {
        let generator = automata_compiler::Generator::new().runtime("::renamed").regex("HEX", "[0-9a-f]+");
        generator.file("all.automata").file("lock.csv").write_to_out_dir("machines.rs").unwrap();
    }"#;
    let program = "use strict_machines::{by_macro::*, by_script::{HEX, Lock}};
        fn main() { print!(\"{:?}\", [Gate::accepts(\"a\"), Lock::accepts(\"a\"), HEX.is_match(\"f\"), r#fn(\"я\")]); }";
    let table = |accepted: &str| format!("state,{accepted}\n->p,q\n*q,-\n");
    let scratch = Scratch::with_dependencies("strict-machines", dependencies);
    scratch
        .write("build.rs", script)
        .write("all.automata", include_str!("programs/all.automata"))
        .write("door.csv", table("a"))
        .write("lock.csv", table("a"))
        .write(
            "src/lib.rs",
            concat!(include_str!("programs/strict.rs"), include_str!("programs/types.rs")),
        );
    assert_eq!(scratch.run(program), "[true, true, true, true]");
    assert_eq!(scratch.write("door.csv", table("b")).run(program), "[false, true, true, true]");
    assert_eq!(scratch.write("lock.csv", table("b")).run(program), "[false, false, true, true]");
    scratch.cargo(&["clippy", "--lib"]);
    scratch.cargo(&["doc", "--lib", "--no-deps"]);
}

#[test]
fn no_name_of_the_users_meets_a_variable_of_ours() {
    let others = ["predictive", "regular", "earley", "pda", "turing"];
    let folder = repository().join("tests/tests/frozen/v0_1");
    let others = others
        .map(|name| std::fs::read_to_string(folder.join(name).with_extension("automata")).unwrap());
    let spec = [include_str!("programs/all.automata"), &others.concat()].concat();
    let code = Generator::new().source(Source::text("all", spec)).generate().unwrap().text;
    let words = code.split(|symbol: char| !symbol.is_ascii_alphanumeric() && symbol != '_');
    let is_name = |word: &&str| {
        word.starts_with(char::is_lowercase) && syn::parse_str::<syn::Ident>(word).is_ok()
    };
    // The spec's own bindings begin with `my_`, but for one.
    let words: BTreeSet<&str> =
        words.filter(|word| !word.starts_with("my_") && !["c", "date"].contains(word)).collect();
    let statics: String = words
        .into_iter()
        .filter(is_name)
        .map(|word| format!("static r#{word}: () = ();\n"))
        .collect();
    let program = format!(
        "{}\nmod hostile {{ #![allow(warnings)]\n{statics}{code} }}",
        include_str!("programs/types.rs")
    );
    Scratch::new("hostile-names").write("src/lib.rs", program).cargo(&["check"]);
}

#[test]
fn generated_source_is_the_same_each_time_and_shows_the_table() {
    let generator =
        Generator::new().source(Source::text("all", include_str!("programs/all.automata")));
    let text = generator.generate().unwrap().text;
    assert_eq!(generator.generate().unwrap().text, text);
    assert!(text.contains("/// | `s` (start) | `'<'` | `s` | `\"&lt;\"` |\n/// |  | anything else | `s` | what it reads |\n"));
}

#[test]
fn a_generator_names_each_source_that_it_cannot_use() {
    let generator = Generator::new()
        .regex("A", "a")
        .regex("A", "b")
        .regex("no name", "c")
        .regex("B", "(")
        .file("absent");
    let error = generator.generate().unwrap_err();
    let origins: Vec<&str> =
        error.diagnostics().iter().filter_map(|fault| fault.origin()).collect();
    assert_eq!(origins, ["A", "no name", "B", "absent"], "{error}");
}
