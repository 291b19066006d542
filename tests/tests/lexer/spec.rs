//! The `lexer` item, in the macro, in generated source and in the workbench.

use automata_compiler::{Generator, Machine, Source, Value, Verdict};

use crate::shown;

automata_runtime::automata! {
    /// Settings.
    pub lexer Setting<'a> {
        skip = r"\s+";
        define(name = "[a-z]+");
        state = u32;
        Bool(bool) = token("true") | token("false");
        /// `key=1`
        Pair { key: &'a str, value: u8 } = regex("(?<key>(?&name))=(?<value>[0-9]+)");
        Count(u32) = token("#", |lexer| { lexer.state += 1; lexer.state });
        End;
    }
}

#[test]
fn the_item_declares_the_enum() {
    let expected =
        "Bool(true)@0..4 Pair { key: \"a\", value: 1 }@5..8 Count(1)@8..9 Count(2)@9..10";
    assert_eq!(shown(Setting::lex("true a=1##")), expected);
    assert_ne!(Setting::End.clone(), Setting::Bool(true));
}

fn refusal(rules: &str) -> String {
    let source = Source::text("spec", format!("lexer L {{ {rules} }}"));
    let error = Generator::new().source(source).generate().unwrap_err();
    error.diagnostics()[0].message.clone()
}

#[test]
fn a_lexer_past_a_limit_is_refused() {
    assert!(refusal(r#"A = regex("[ab]*a[ab]{30}");"#).contains("DFA of this lexer is too large"));
    assert!(refusal(r#"A = regex("((x{1000}){1000}){1000}");"#).contains("too large"));
    let doubled: String =
        (1..60).map(|n| format!("define(d{n} = \"(?&d{0})(?&d{0})\");", n - 1)).collect();
    assert!(refusal(&format!("define(d0 = \"x\"); {doubled}")).contains("pieces pass the limit"));
}

#[test]
fn pieces_name_each_other_in_any_order_but_not_in_a_circle() {
    automata_runtime::automata! {
        lexer Sum { define(number = "(?&digit)+", digit = "[0-9]");  Number = regex("-?(?&number)"); }
    }
    assert!(Sum::lex("-12").eq([Ok((Sum::Number, 0..3))]));
    let circle = r#"define(a = "(?&b)", b = "x(?&a)");  A = regex("(?&a)");"#;
    assert_eq!(refusal(circle), "`a` is defined in terms of itself");
}

#[test]
fn slips_in_a_spec_are_named() {
    assert_eq!(refusal(r#"A = "a";"#), "expected `token(...)` or `regex(...)`, found `\"a\"`");
    assert_eq!(refusal(r#"A = token("a") B = token("b");"#), "expected `|` or `;`, found `B`");
    assert_eq!(refusal(r#"skp = " "; A = token("a");"#), "unknown setting `skp`");
    assert_eq!(refusal(r#"A = token("a"); A = token("b");"#), "the variant `A` is declared twice");
    assert_eq!(refusal(""), "the lexer `L` has no rules");
}

#[test]
fn the_tools_describe_and_run_a_lexer() {
    let spec = r#"lexer L { modes(Code, Text); skip = " "; If = token("if");
        Call = regex("[a-z]+", followed_by = r"\("); Name = regex("[a-z]+");
        Open = token("(", push = Text); Words = regex("[^)]+", mode = Text);
        Close = token(")", mode = Text, pop); }"#;
    let lexer = Machine::load("l", spec, &Default::default()).unwrap().machines.remove(0);
    let report = lexer.describe(&Default::default());
    assert_eq!(report.get("kind"), Some(&Value::Text("lexer".into())));
    assert_eq!(report.get("rules"), Some(&Value::Number(7)));

    let run = lexer.run("if f(é 1) x", &Default::default()).unwrap();
    let tokens = r#"If "if", Call "f", Open "(", Words "é 1", Close ")", Name "x""#;
    assert_eq!((run.verdict, run.output.as_deref()), (Verdict::Accepted, Some(tokens)));
    let run = lexer.run("if é", &Default::default()).unwrap();
    assert_eq!(run.verdict, Verdict::Rejected);
    assert_eq!(run.reason.unwrap(), "no token matches from \"é\" at position 3");
}
