//! `#[matcher]` agrees with the regex crate.

use automata_runtime::matcher;
use fastrand::Rng;

#[matcher(r"[a-z_][a-z0-9_]*")]
pub const fn is_identifier(text: &str) -> bool;

#[matcher(concat("[a-z]+" - "if|else", star("'")) & !".*zz.*", crate = ::automata_runtime)]
const fn is_name(_: &[u8]) -> bool;

const _: () = assert!(is_identifier("x_1") && !is_identifier("1x") && !is_identifier("é"));
const _: () = assert!(is_name(b"iff''") && !is_name(b"if'") && !is_name(b"buzz"));

struct Words;

impl Words {
    #[matcher(r"\w+\b \b\w+")]
    fn r#match<'a>(input: &'a str) -> bool;
}

/// Strings of `pieces` that mostly repeat the first two, so that long ones match too.
fn inputs(pieces: &[&str]) -> Vec<String> {
    let rng = &mut Rng::with_seed(1);
    let lengths = (0..1500).map(|turn| if turn % 50 == 0 { turn } else { turn % 14 });
    let random = |length: usize| {
        let rarity = rng.usize(1..length + 2);
        let piece = |_| {
            let choices = if rng.usize(..rarity) == 0 { pieces.len() } else { 2 };
            pieces[rng.usize(..choices)]
        };
        (0..length).map(piece).collect()
    };
    lengths.map(random).collect()
}

macro_rules! agrees {
    ($pattern:literal, $pieces:expr) => {{
        #[matcher($pattern)]
        fn of_text(text: &str) -> bool;
        #[matcher($pattern)]
        const fn of_text_const(text: &str) -> bool;
        #[matcher($pattern)]
        fn of_bytes(bytes: &[u8]) -> bool;

        let oracle = regex::Regex::new(concat!("^(?:", $pattern, ")$")).unwrap();
        let inputs = inputs(&$pieces);
        assert!(inputs.iter().any(|input| oracle.is_match(input)), "{}", $pattern);
        for input in &inputs {
            let found = [of_text(input), of_text_const(input), of_bytes(input.as_bytes())];
            assert_eq!(found, [oracle.is_match(input); 3], "{} on {input:?}", $pattern);
        }
    }};
}

#[test]
fn matchers_agree_with_the_regex_crate() {
    agrees!("", ["", "a"]);
    agrees!("a|ab|abb??", ["a", "b", "é"]);
    agrees!("[a-z_][a-z0-9_]*", ["a", "9", "_", "{", "é"]);
    agrees!("[^;]*;[^;]{2}", ["a", "€", ";", "\u{10FFFF}"]);
    agrees!("(?s)ab.*", ["a", "b", "é", "\n"]);
    agrees!("é{2,4}.", ["é", "é", "è", "😀"]);
    agrees!(r"[\pL ]*\d?", ["a", " ", "я", "٣", "€"]);
    agrees!("(?:[0-9]{1,3}[.]){2,}", ["1.", "22.", "3", "x"]);
    agrees!("[ab]*a[ab]{4}", ["a", "b", "c"]);
    agrees!("[aя]*я[aя]{4}", ["a", "a", "я", "c"]);
    agrees!("(?i)(?:straße|k)+", ["k", "K", "\u{212A}", "STRAẞE", "s"]);
    agrees!("(?m)(?:^a*$\n)*", ["a\n", "\n", "a", "b"]);
}

#[test]
fn a_matcher_can_be_a_method_with_any_name() {
    assert!(Words::r#match("да нет") && !Words::r#match("да "));
}

#[test]
fn a_regex_whose_dfa_is_too_large_still_matches() {
    #[matcher("[ab]*a[ab]{30}")]
    fn far_from_the_end(text: &str) -> bool;

    let input = format!("bba{}", "b".repeat(30));
    assert!(far_from_the_end(&input));
    assert!(!far_from_the_end(&(input.clone() + "b")) && !far_from_the_end(&format!("c{input}")));
}
