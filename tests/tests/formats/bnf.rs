//! EBNF and ABNF.

use automata_compiler::{LoadOptions, Machine};
use tests::workbench::{accepts, assert_messages, load, load_with, run_generated, strings, words};

/// One language in each notation: sums of signed numbers, where `0` begins no other number.
const SUMS: [&str; 9] = [
    "sum ::= number (('+' | '-') number)*\nnumber ::= '-'? ('0' | [1-2] [0-2]*)",
    "/* W3C */\n[1] sum ::= number ( [+#x2D] number )*  [ WFC: Fits ]\n[2a] number ::= #x2D? ( [0-2]+\n  - ( '0' [^a]+ ) )",
    "(* ISO (* nested *) *)\nsum = signed number, { ('+' | '-'), signed number };\n\
     signed number = ['-'], ('0' | digit - '0', {digit});\ndigit = '0' | '1' | '2';",
    "sum = number, (: ('+' ! '-'), number :). number = (/ '-' /), ('0' / ('1' / '2'), [{'0' / '1' / '2'}-]).",
    "Sum = Number {(\"+\" | \"-\") Number}.\nNumber = [\"-\"] (\"0\" | (\"1\" | \"2\") {\"0\" … \"2\"}).",
    "<sum> ::= <number> {<add op> <number>}\n<add op> ::= \"+\" | \"-\"\n<number> ::= [<sign>] (\"0\" | <rest>)\n\
     <sign> ::= \"-\"\n<rest> ::= \"1\" | \"2\" | <rest> (\"0\" | ... | \"2\")",
    "grammar := number more;\nmore := | ('+'|'-') grammar;\nnumber := '-'{0,1} ('0' | '1'..'2' ('0'..'2')*);",
    "; ABNF\r\n   sum = Number *( (\"+\" / %d45) number ) ; a comment\r\n   number = [\"-\"] \"0\"\r\n   NUMBER =/ *1%x2D\r\n      %x31-32 *%x30-32",
    "sum = number\nsum =/ sum (\"+\" / \"-\") number\nnumber = 0*1\"-\" (%b110000 / (\"1\" / \"2\") *(BIT / \"2\")) 0<nothing>",
];

#[test]
fn one_language_in_every_notation() {
    let pattern = regex::Regex::new("^-?(0|[12][0-2]*)([+-]-?(0|[12][0-2]*))*$").unwrap();
    let mut expected = strings("+-012", 4);
    expected.retain(|word| pattern.is_match(word));
    for text in SUMS {
        assert_messages(text, &[]);
        assert_eq!(words(&load(text), 4), expected, "{text}");
    }
}

#[test]
fn abnf_has_counts_core_rules_and_strings_of_either_case() {
    assert_eq!(
        words(&load("a = 2*3%s\"x\" / 2%x79.7A / *1\"k\""), 9),
        ["", "K", "k", "xx", "xxx", "yzyz"]
    );
    let header = load("field = 1*ALPHA \":\" LWSP 2HEXDIG %i\"Ok\" CRLF");
    assert!(accepts(&header, "Host:\r\n\tfFoK\r\n") && !accepts(&header, "Host:\r\nffok\r\n"));
    assert_eq!(words(&load("a = DIGIT\nDIGIT = \"7\""), 2), ["7"]);
}

#[test]
fn ebnf_has_counts_classes_and_quotes() {
    assert_eq!(words(&load("a = 3 * 'x', 2 * ['y'];"), 9), ["xxx", "xxxy", "xxxyy"]);
    assert_eq!(
        words(&load(r#"a ::= ['"] | '\' [tn] | [#x41-#x42-]"#), 9),
        ["\"", "'", "-", "A", "B", r"\n", r"\t"]
    );
    assert_eq!(words(&load(r#"a = """" | ["]"] "[" | `\`."#), 9), ["\"", "[", "\\", "]["]);
    let escaped = r#"a = "\n" | "\"";"#;
    assert_eq!(words(&load(escaped), 9), ["\n", "\""]);
    assert_messages(escaped, &[("escape", r#""\n""#)]);
}

#[test]
fn plain_text_keeps_its_bare_terminals() {
    for (text, word) in [
        ("<e> ::= <e> + <t> | <t>\n<t> ::= ( <e> ) | \"id\"", "(id)+id"),
        ("E ::= E+T | T\nT ::= 'x'", "x+x"),
        ("<list> ::= <item> , <list> | <item>\n<item> ::= \"x\"", "x,x"),
        ("<s> ::= if { <s> } | \"x\"", "if{x}"),
        ("S ::= [ S ] | a", "[a]"),
        ("S ::= ('a'..='c'|'_') S | '\\n'", "b_\n"),
    ] {
        assert!(accepts(&load(text), word), "{text}");
    }
}

#[test]
fn a_fault_is_reported_at_its_place() {
    let deep = format!("a = {}%x61{}", "(".repeat(200), ")".repeat(200));
    for (text, cause, place) in [
        ("a = %x61 / <any letter>", "prose", "<any letter>"),
        ("a = 'x', ? white space ?;", "special sequence", "? white space ?"),
        ("a = \"x\" | b .\nb = /* any letter */ .", "in words", "/* any letter */"),
        ("list = \"x\" / lsit", "unknown rule `lsit`", "lsit"),
        ("list = 'x', [lsit];", "unknown rule `lsit`", "lsit"),
        ("a = %x61\nA = %x62", "defined twice", "A"),
        ("a = %x61\nb =/ %x62", "no earlier", "b"),
        ("a = 3*2DIGIT", "least count", "3*2"),
        ("a = %x7A-61", "no character", "%x7A-61"),
        ("a = %q1", "no value", "%q1"),
        ("a = %x61 /", "expected a name", "/"),
        ("a = 1*( %x61 ]", "has no `)`", "("),
        ("a ::= ('x' | [z-a])*", "backwards", "[z-a]"),
        ("a = { 'x' ;", "has no `}`", "{"),
        ("a = 'a' - 'z', 'x';", "no range", "-"),
        ("a ::= ('(' a ')')* - 'x'", "regular", "-"),
        ("a = 99999999999%x61", "too large", "a"),
        (&deep, "limit of 100", "("),
    ] {
        assert_messages(text, &[(cause, place)]);
    }
}

#[test]
fn another_rule_can_be_the_start() {
    let text = "digit = %x30-31\nTwo-Digits = 2digit";
    assert_messages(text, &[("`Two-Digits` leads to more", "digit")]);
    let mut options = LoadOptions::default();
    options.start = Some("two-digits".to_owned());
    assert_eq!(words(&load_with(text, &options), 9), ["00", "01", "10", "11"]);
    assert!(Machine::load("m", text, &options).unwrap().warnings.is_empty());
    options.start = Some("two-digit".to_owned());
    assert!(
        Machine::load("m", text, &options)
            .unwrap_err()
            .to_string()
            .contains("did you mean `Two-Digits`")
    );
}

#[test]
fn the_earlier_alternative_and_the_longer_repeat_win_in_a_regular_grammar() {
    let text = "authority = [ user \"@\" ] host [ \":\" port ] *( \"/\" segment )\nuser = *( ALPHA / \":\" )\n\
                host = address / name\naddress = 1*DIGIT \".\" 1*DIGIT\nname = *( ALPHA / DIGIT / \".\" )\n\
                port = *DIGIT\nsegment = *ALPHA [ segment-tail ]\nsegment-tail = 1*ALPHA / \";\" segment";
    let call = "match Random::parse(input) { Ok(tree) => println!(\"{tree}\"), Err(error) => println!(\"{error:#}\") }";
    let inputs = ["a:b@1.2:80/xy;z;", "1.2x", "a:8@"].map(str::to_owned);
    assert_eq!(
        run_generated("abnf", text, &[call.to_owned()], &inputs).collect::<Vec<_>>(),
        [
            r#"authority(user("a:b") "@" host(address("1.2")) ":" port("80") "/" segment("xy" segment-tail(";" segment("z" segment-tail(";" segment())))))"#,
            r#"authority(host(name("1.2x")))"#,
            "expected '/'..='9' or the end at line 1, column 4, found '@'",
        ]
    );
}

#[test]
fn a_damaged_file_ends_in_a_grammar_or_an_error_within_it() {
    let pieces: Vec<&str> =
        r#"" ' [ ] { } ( ) (* *) /* ? < > - … .. #x #xD800 \ \u{ % %x %s = =/ ::= * 9 é , ; . ^ |"#
            .split(' ')
            .collect();
    let (mut rng, mut loaded) = (fastrand::Rng::with_seed(5), 0);
    for round in 0..2_000 {
        let mut text = SUMS[round % SUMS.len()].to_owned();
        for _ in 0..rng.usize(1..4) {
            let cuts: Vec<usize> =
                text.char_indices().map(|(at, _)| at).chain([text.len()]).collect();
            let from = rng.usize(..cuts.len());
            let to = (from + [0, 0, 1, 3, 1000][rng.usize(..5)]).min(cuts.len() - 1);
            text.replace_range(cuts[from]..cuts[to], pieces[rng.usize(..pieces.len())]);
        }
        match Machine::load("m", &text, &Default::default()) {
            Ok(_) => loaded += 1,
            Err(error) => {
                let is_within = |fault: &automata_compiler::Diagnostic| {
                    fault
                        .place
                        .is_none_or(|place| fault.text().unwrap().get(place.range()).is_some())
                };
                assert!(error.diagnostics().iter().all(is_within), "{text}");
            }
        }
    }
    assert!((100..1_500).contains(&loaded), "{loaded}");
}
