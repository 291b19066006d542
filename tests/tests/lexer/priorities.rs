//! Which rule wins a tie, what is said about it, and the spellings and defaults of logos.

use automata_compiler::{Generator, Machine, Source, Value};
use automata_runtime::Lexer;

use crate::shown;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip = r"//[^\n]*", skip("(?s).", priority = 0))]
enum Ranked {
    #[regex("[a-z0-9]+")]
    Name,
    #[regex("[0-9]+", priority = 3)]
    Number,
    // This and the next have the higher default.
    #[regex("0x[0-9]+")]
    Hex,
    #[regex(r"///[^\n]*")]
    Doc,
}

#[test]
fn the_higher_priority_wins_whatever_the_order() {
    let expected = "Number@0..1 Name@2..4 Hex@5..8 Doc@13..17";
    assert_eq!(shown(Ranked::lex("7 4a 0x1 //a\n///b")), expected);
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(like_logos, extras = u8, subpattern gap = "[ ,]", skip "(?&gap)")]
enum Moved<'a> {
    #[regex("[^(?&gap)'#]+")]
    Word(&'a str),
    #[regex("[a-z]+:|:[a-z]+")]
    Label,
    #[token("ask", ignore(ascii_case))]
    Ask,
    #[regex("'(?<inside>[a-z]*)'")]
    Text(&'a str),
    #[regex("#.*", allow_greedy = true)]
    Comment,
}

#[test]
fn a_lexer_like_logos_has_its_ranks_fields_and_errors() {
    let items: Vec<_> = Moved::lex("gap,a: ASK aſk 'b' 'cd #x").unspanned().collect();
    use Moved::*;
    let tokens = [Word("gap"), Label, Ask, Word("aſk"), Text("'b'")];
    assert_eq!(items[..5], tokens.map(Ok));
    assert_eq!(items[5..], [Err(()), Ok(Comment)]);
    assert!(Moved::lex("a 'b").unspanned().spanned().eq([(Ok(Word("a")), 0..1), (Err(()), 2..4)]));
}

#[test]
fn a_lexer_like_logos_has_its_constructors() {
    assert!(Moved::lexer("a 'b").eq([Ok(Moved::Word("a")), Err(())]));
    assert_eq!(Moved::lexer_with_extras("", 7).state, 7);
}

#[test]
fn a_variant_marked_as_the_error_stands_for_every_error() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(like_logos)]
    enum Old {
        #[regex("[a-z]+", |lexer| lexer.slice() != "bad")]
        Word,
        #[error]
        #[regex(" +", logos::skip)]
        Error,
    }
    let expected = [(Old::Word, 0..2), (Old::Error, 3..4), (Old::Error, 4..7)];
    assert!(Old::lexer("ok ?bad").spanned().eq(expected));
}

#[test]
fn ascii_case_is_ignored_inside_classes_too() {
    #[derive(Lexer, Debug)]
    enum Cased {
        #[regex(r"s[^a-c][\]-d]\x6b[[:upper:]]", ignore_ascii_case)]
        Word,
    }
    let matches = |text| Cased::lex(text).all(|item| item.is_ok());
    assert!(["sd]kZ", "Sé_Kz", "sDAkz"].into_iter().all(matches));
    assert!(!["ſd]kZ", "sB]kZ", "sdEkZ", "sd]\u{212A}Z"].into_iter().any(matches));
}

fn spec(rules: &str) -> String {
    format!("lexer L {{ {rules} }}")
}

fn warnings(rules: &str) -> Vec<String> {
    let generated = Generator::new().source(Source::text("spec", spec(rules))).generate().unwrap();
    generated.warnings.into_iter().map(|warning| warning.message).collect()
}

#[test]
fn a_broad_skip_rule_that_drops_a_token_is_a_warning() {
    assert_eq!(
        warnings(r#"skip = "(?s)."; N = regex("[0-9]+");"#),
        [r#"the skip rule `(?s).` drops "0", which the rule `[0-9]+` of `N` matches too"#]
    );
    for meant in [
        r#"skip("(?s).", priority = 0); N = regex("[0-9]+");"#,
        r#"skip("(?s).", priority = 3); N = regex("[0-9]+");"#,
        r#"skip = r"\s+"; Other = regex(".");"#,
        r#"skip = "//.*"; Word = regex(r"\S+");"#,
    ] {
        assert_eq!(warnings(meant), [""; 0], "{meant}");
    }
}

const TIED: &str = r#"Name = regex("[a-z0-9]+"); Number = regex("[+]?[0-9]+");"#;

#[test]
fn an_error_about_the_order_shows_what_else_it_decides() {
    let source = Source::text("spec", spec(&format!(r#"{TIED} Hex = regex("0x[0-9]+");"#)));
    let error = Generator::new().source(source).generate().unwrap_err();
    let help = error.diagnostics()[0].help.as_ref().unwrap();
    assert!(help.contains(r#"`Name` over `Number` on "0""#), "{help}");
}

#[test]
fn the_workbench_lists_the_ties_that_order_decides() {
    let ties = |rules: &str| {
        let lexer =
            Machine::load("l", &spec(rules), &Default::default()).unwrap().machines.remove(0);
        lexer.describe(&Default::default()).get("ties").unwrap().clone()
    };
    let tie = Value::Text(r#"`Name` over `Number` on "0""#.into());
    assert_eq!(ties(TIED), Value::List(vec![tie]));
    assert_eq!(
        ties(&TIED.replace(r#"9]+"); N"#, r#"9]+", priority = 1); N"#)),
        Value::List(vec![])
    );
}
