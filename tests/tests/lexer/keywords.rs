//! Keywords that are left out of the DFA.

use automata_compiler::{Generator, Source};
use automata_runtime::Lexer;

use crate::shown;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip = " ")]
enum Sql<'a> {
    #[regex("[A-Za-z_]+")]
    Name(&'a str),
    #[token("ask", ignore_case)]
    Ask,
    #[token("asks", ignore_ascii_case)]
    Asks,
    #[token("parameter_specific_name", ignore_case)]
    LongName,
    #[token("parameter_specific_game", ignore_case)]
    LongGame,
    #[token("parameter_specif")]
    Sixteen,
}

#[test]
fn long_keywords_are_told_apart_by_every_byte() {
    let text = "PARAMETER_specific_name parameter_specific_game parameter_specific_fame \
                parameter_specif parameter_speciF parameter_speci";
    let tokens: Vec<_> = Sql::lex(text).map(|item| item.unwrap().0).collect();
    let names = ["parameter_specific_fame", "parameter_speciF", "parameter_speci"].map(Sql::Name);
    let [fame, capital, short] = names;
    assert_eq!(tokens, [Sql::LongName, Sql::LongGame, fame, Sql::Sixteen, capital, short]);
}

#[test]
fn a_letter_past_ascii_spells_a_keyword_that_no_name_could() {
    let expected = r#"Ask@0..6 Name("s")@6..7 Name("a")@8..9 !UnexpectedChar('ſ')@9..11"#;
    assert_eq!(shown(Sql::lex("aſ\u{212A}s aſ")), expected);
}

#[test]
fn the_dfa_does_not_grow_with_the_keywords() {
    let plan = |count: u32| {
        let keyword = |number: u32| {
            let letters =
                number.to_string().bytes().map(|digit| char::from(digit + 58)).collect::<String>();
            format!(
                "K{number} = token({:?}, ignore_case);",
                letters.repeat(1 + number as usize % 9) + "_"
            )
        };
        let rules: String = (1000..1000 + count).map(keyword).collect();
        let spec = format!(r#"lexer L {{ Name = regex("[A-Za-z_]+"); {rules} }}"#);
        let text = Generator::new().source(Source::text("spec", spec)).generate().unwrap().text;
        text.lines().find(|line| line.contains("Plan:")).unwrap().to_owned()
    };
    assert_eq!(plan(700), plan(10).replace("10 keywords", "700 keywords"));
}
