//! What is said of conflicts, and of slips in a grammar over tokens.

use automata_compiler::{Machine, RunOptions};
use tests::workbench::{accepts, assert_messages, describe, fact, load};

fn warnings(rules: &str) -> Vec<String> {
    let loaded =
        Machine::load("m", &format!("grammar G {{ skip ' '; {rules} }}"), &Default::default());
    let shown = |warning: &automata_compiler::Diagnostic| {
        format!(
            "{}\n{}",
            warning.message,
            warning.help.as_deref().unwrap_or_default().lines().next().unwrap_or_default()
        )
    };
    loaded.unwrap().warnings.iter().map(shown).collect()
}

#[test]
fn a_conflict_has_an_example_two_readings_and_a_hint_that_settles_it() {
    for (rules, warning, line) in [
        (
            r#"E = E '+' E | "[0-9]+";"#,
            "conflict: `0 + 0 + 0` can be read in two ways\n  first:  E⟨E⟨0 + 0⟩ + 0⟩\n  second: E⟨0 + E⟨0 + 0⟩⟩\n\
             the line `left '+';` chooses the first, and `right '+';` the second",
            "left '+';",
        ),
        (
            r#"S = "if" S ("else" S)? | 'x';"#,
            "conflict: `if if x else x` can be read in two ways\n  first:  S⟨if S⟨if x⟩ else x⟩\n  second: S⟨if S⟨if x else x⟩⟩\n\
             the line `right \"else\";` chooses the second",
            r#"right "else";"#,
        ),
        (
            "E = '-' E | E '!' | 'x';",
            "conflict: `- x !` can be read in two ways\n  first:  E⟨E⟨- x⟩ !⟩\n  second: E⟨- E⟨x !⟩⟩\n\
             `left '!'; prefix '-';` chooses the first, and the same lines in the other order the second",
            "left '!'; prefix '-';",
        ),
    ] {
        assert_eq!(warnings(rules), [warning]);
        assert_eq!(warnings(&format!("{line} {rules}")), [""; 0]);
    }
}

#[test]
fn a_conflict_that_is_no_ambiguity_has_two_inputs() {
    let [warning] = &warnings("S = A ':' 'a' | B ':' 'b'; A = 'x'; B = 'x';")[..] else { panic!() };
    assert!(
        warning
            .starts_with("conflict: after `x`, the lookahead ':' does not tell two readings apart"),
        "{warning}"
    );
    assert!(warning.contains("S⟨A⟨x⟩ : a⟩") && warning.contains("S⟨B⟨x⟩ : b⟩"), "{warning}");
}

#[test]
fn groups_and_repeats_make_no_conflict_of_their_own() {
    for rules in [
        "S = 'a' (',' 'a')* ','?;",
        "S = '{' (E ';')* E? '}'; E = 'e';",
        "S = 'p'? 'a' | 'p'? 'b' | 'a'* 'c' | 'a'+ 'd';",
        "S = 'a'* 'b' | ('a' | 'c')* 'd';",
    ] {
        assert_eq!(warnings(rules), [""; 0], "{rules}");
    }
}

#[test]
fn slips_are_reported_at_their_places() {
    for (rules, cause, place) in [
        (r#"skip r"\s*"; S = 'a';"#, "matches the empty string", r#"r"\s*""#),
        ("skip = ' '; S = 'a';", "leave out the `=`", "S"),
        ("S = 'a'; skip = ' ';", "leave out the `=`", "skip"),
        ("skip ' ' S = 'a';", "`;` is missing", "S"),
        ("left '+' left '*'; S = S '+' S | S '*' S | 'a';", "`;` is missing", "left"),
        ("skip C; S = 'a'; C = '#';", "cannot be skipped", "C"),
        ("skip ' '; S = 'a' ' ';", "can never be read", "' '"),
        (r#"skip ' '; S = 'a' "..";"#, "is a regex", r#""..""#),
        ("left '-'; right '-'; S = S '-' S | 'a';", "already", "'-'"),
        ("left '+' '*'; S = S '+' S | 'a';", "no rule has", "'*'"),
        (r#"left "or"; S = S "or" S | 'a';"#, "one token", r#""or""#),
        (r#"S = r"/\*(?s:.)*?\*/";"#, "lazy repeat", r#"r"/\*(?s:.)*?\*/""#),
    ] {
        assert_messages(&format!("grammar G {{ {rules} }}"), &[(cause, place)]);
    }
    let lexer = r#"lexer T { Truth = token("yes") | token("no"); Plus = token("+"); }"#;
    for (item, cause, place) in [
        ("G(U) { S = 'a'; }", "or a lexer", "U"),
        ("G(T) { S = Pluss; }", "no rule or token", "Pluss"),
        ("G(T) { S = '-'; }", "no token of `T`", "'-'"),
        (r#"G(T) { S = "yes"; }"#, "only one of the texts", r#""yes""#),
    ] {
        assert_messages(&format!("{lexer} grammar {item}"), &[(cause, place)]);
    }
}

#[test]
fn a_bar_may_part_the_entries_of_a_line() {
    assert_eq!(warnings("skip '@' | '#';  left '+' | '-';  S = S ('+' | '-') S | 'a';"), [""; 0]);
}

#[test]
fn the_new_keywords_can_still_name_rules() {
    let machine = load(
        "grammar G { S = left right skip; left = 'l'; right = 'r'; skip = prefix; prefix = 'p'; }",
    );
    assert!(accepts(&machine, "lrp"));
}

#[test]
fn the_command_reads_tokens_as_generated_code_does() {
    let machine = load(
        r#"grammar G { skip r"\s+"; nonassoc '<'; left '+'; E = E '<' E | E '+' E | '(' E ')' | N; N = "[0-9]+"; }"#,
    );
    let reason = |input| machine.run(input, &Default::default()).unwrap().reason.unwrap();
    assert_eq!(reason("1 +\n  x"), "expected E at line 2, column 3, found 'x'");
    assert_eq!(reason("1 < 2 < 3"), "expected '+' or the end at line 1, column 7, found '<'");
    assert_eq!(reason("(1 22"), "expected '<', '+' or ')' at line 1, column 4, found \"22\"");
    let mut options = RunOptions::default();
    options.trace = true;
    let trace = machine.run("1 + 20 + 3", &options).unwrap().trace.to_string();
    assert!(trace.contains("⇒ E + E + E") && trace.contains("N → 20"), "{trace}");
    assert_eq!(fact(&describe(&machine), "lr"), "LALR(1) with precedence");
}
