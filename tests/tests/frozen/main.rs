//! Source that an earlier version generated still builds, and gives the same answers.
//!
//! Each file of `v0_1` and `v0_2` is what `automata gen` made of the spec beside it. Never generate
//! one again or edit it: users have committed files like these. If this fails, mend the runtime.

mod grammars;
mod lexers;
mod regexes_v0_2;
mod searches;
mod standalone;
mod statecharts;

use std::io::{Read, Write};

use automata_runtime::turing::{Limits, Verdict};

/// Through `include!`, which rustfmt does not follow.
macro_rules! frozen {
    ($($name:ident)*) => {
        $(mod $name {
            include!(concat!("v0_1/", stringify!($name), ".rs"));
        })*
    };
}

frozen!(regexes shortcuts dfa nfa language mealy moore text latch lexer regular predictive tabled earley pda turing);

/// Short inputs, and long ones that reach the vector paths and the fallbacks.
fn haystacks() -> Vec<String> {
    let pieces = [
        "needle",
        "TWO",
        "a.b@mail.org",
        "2031-05",
        "key7",
        "größe",
        "λόγος ",
        "0123456789abcdef",
        "abbabaabbbabaababbbaabab",
        "xx",
        "z",
        " ",
        "\n",
    ];
    let rng = &mut fastrand::Rng::with_seed(1);
    let mut mixture = |count| (0..count).map(|_| rng.choice(pieces).unwrap()).collect();
    let mixtures: [String; 4] = [2, 5, 40, 600].map(&mut mixture);
    let repeats = ["a", "b c "].map(|piece| piece.repeat(700));
    pieces.map(String::from).into_iter().chain(mixtures).chain(repeats).collect()
}

#[test]
fn regexes_agree_with_the_regex_crate() {
    use regexes::*;
    use shortcuts::*;
    let haystacks = haystacks();
    for frozen in [
        LITERAL, FOLDED, INNER, ANCHORED, ENDING, RUNS, WORDS, BOUNDED, STRETCH, GREEK, SWEPT,
        REREADING, TABLE, NO_DFA, EMPTY, GAP, LAZY_GAP, IN_LINE, SIFTED,
    ] {
        let oracle = regex::Regex::new(frozen.as_str()).unwrap();
        assert!(haystacks.iter().any(|text| oracle.is_match(text)), "{frozen}");
        for text in &haystacks {
            macro_rules! answers {
                ($regex:ident) => {{
                    let spans: Vec<_> = $regex.find_iter(text).map(|found| found.range()).collect();
                    let groups: Vec<Vec<_>> = $regex
                        .captures_iter(text)
                        .map(|groups| groups.iter().map(|group| Some(group?.range())).collect())
                        .collect();
                    ($regex.is_match(text), spans, groups)
                }};
            }
            assert_eq!(answers!(frozen), answers!(oracle), "{frozen} in {text:?}");
        }
    }
    assert_eq!(RAW.find(b"a\xFF\xFEb\0").unwrap().range(), 1..4);
    assert_eq!(INNER.replace("to a.b@mail.org", "$host"), "to mail");
}

#[test]
fn acceptors() {
    use dfa::{Div3, Div3State};
    use language::{FifthLast, Long, Name, Quoted};
    for number in 0..40 {
        assert_eq!(Div3::accepts(&format!("{number:b}")), number % 3 == 0);
        assert_eq!(Div3::accepts(&format!("{number:0900b}")), number % 3 == 0);
    }
    let mut machine = Div3::new();
    machine.step('1').unwrap();
    assert_eq!(Ok(machine.state()), "r1".parse::<Div3State>());
    assert_eq!(Div3::stream().feed("10x").unwrap_err().position(), 2);

    assert!(nfa::EndsInAb::accepts(b"\xFFaab") && !nfa::EndsInAb::accepts(b"aba"));
    assert!(Name::accepts("größe") && !Name::accepts("if") && !Name::accepts("a€"));
    let filler = "ab".repeat(500);
    assert!(Quoted::accepts(&format!("'{filler}é'")) && !Quoted::accepts(&format!("'{filler}")));
    assert!(FifthLast::accepts(&format!("{filler}b")) && !FifthLast::accepts(&filler));
    assert!((0..80).filter(|&count| Long::accepts(&"x".repeat(count))).eq([70]));
}

#[test]
fn transducers() {
    use mealy::{Ticks, Turnstile, TurnstileInput as In, TurnstileOutput as Out};
    let actions = Turnstile::new().transduce([In::Push, In::Coin, In::Push]);
    assert!(actions.eq([Out::Alarm, Out::Unlock, Out::Lock].map(Ok)));
    assert!(Ticks::new().transduce([true, false]).eq([1, 2].map(Ok)));
    assert!(Ticks::new().transduce([true]).last().unwrap().is_err());

    assert!(moore::Residue::new().transduce("101".chars()).eq([0, 1, 2, 2].map(Ok)));
    let mut residues = Vec::new();
    moore::Residue::stream().feed("100", |residue| residues.push(residue)).unwrap();
    assert_eq!(residues, [0, 1, 2, 1]);

    assert!(latch::Latch::new().transduce([0, 1, 0, 3]).eq([0, 3, 1, 0].map(Ok)));
}

#[test]
fn text_transducers() {
    use text::{Escape, Negate, Unix};
    assert_eq!(Escape::new().step('<').unwrap(), "&lt;");
    assert_eq!(Escape::translate(&"é<\"".repeat(99)).unwrap(), "é&lt;&quot;".repeat(99));
    assert_eq!(Negate::translate(&"01".repeat(99)).unwrap(), "01".to_owned() + &"10".repeat(98));

    let mut writer = Unix::writer(Vec::new());
    writer.write_all(b"a\r\nb\r").unwrap();
    assert_eq!(writer.finish().unwrap(), b"a\nb\r");
    let mut escaped = String::new();
    Escape::reader(&b"a<"[..]).read_to_string(&mut escaped).unwrap();
    assert_eq!(escaped, "a&lt;");
}

#[test]
fn lexers() {
    use lexer::{Overrun, Token, Token::*};
    let source = "if iffé while + - 1..2.5 <b> ## 'a b' ? ".repeat(40);
    let tokens = [
        If,
        Name("iffé"),
        While,
        Plus,
        Minus,
        Int(1),
        Dots,
        Float,
        Tag("b"),
        Hashes(2),
        Quote,
        Words,
        Quote,
    ];
    let expected = tokens.into_iter().map(Some).chain([None]).cycle().take(14 * 40);
    assert!(Token::lex(&source).map(|item| Some(item.ok()?.0)).eq(expected));

    let mut stream = Overrun::stream();
    assert_eq!(stream.feed(b"xx").count(), 0);
    assert!(stream.feed(b"yxx").eq([Ok((Overrun::Run, 0..3))]));
    assert!(stream.finish().eq([Ok((Overrun::X, 3..4)), Ok((Overrun::X, 4..5))]));
    assert_eq!(Overrun::lex(&[b'x'; 500]).flatten().count(), 500);
}

#[test]
fn grammars() {
    use {earley::Sum, predictive::Nested, regular::List, tabled::Wide};
    assert!(List::accepts("a,bc") && !List::accepts("a,"));
    assert_eq!(List::parse("a,bc").unwrap().to_string(), r#"L(I("a") "," L(I("bc")))"#);

    assert!(Nested::accepts("[true,['é'],[]]") && !Nested::accepts("[try"));
    assert_eq!(Nested::parse("[try]").unwrap().to_string(), r#"V("[" V("try") "]")"#);
    assert_eq!(Nested::parse("[trx]").unwrap_err().expected(), ['u'..='u', 'y'..='y']);

    let core = "ad".repeat(210);
    assert!(Wide::accepts(&format!("(({core}))")) && !Wide::accepts(&format!("({core}a)")));
    assert_eq!(Wide::parse(&format!("({core})")).unwrap().root().descendants().len(), 2);

    assert!(Sum::accepts("1+(2+30)") && !Sum::accepts("1+"));
    assert_eq!(Sum::parse("1+30").unwrap().to_string(), r#"E(E(T("1")) "+" T("30"))"#);
}

#[test]
fn pushdown_and_turing_machines() {
    assert!(pda::Brackets::accepts("([])()") && !pda::Brackets::accepts("(]"));
    let mut stream = pda::Brackets::stream();
    stream.feed("([").unwrap();
    assert_eq!((stream.depth(), stream.finish()), (2, Ok(false)));
    assert!(pda::Mirrored::accepts("abba") && !pda::Mirrored::accepts("abab"));

    let run = turing::Increment::run("1011", Limits::default());
    assert_eq!((run.verdict(), run.tape(), run.steps()), (Verdict::Accepted, "1100", 8));
}
