//! Patterns that are made of named pieces, or that come from a file.

use automata_runtime::{Regex, RegexSet, automata, bytes, regex, regex_set};
use tests::scratch::Scratch;

#[test]
fn pieces_name_each_other_in_any_order() {
    static ADDRESS: Regex =
        regex!(r"^(?&octet)(?:\.(?&octet)){3}$", octet = "(?&digit){1,3}", digit = "[0-9]",);
    assert!(ADDRESS.is_match("10.0.0.255") && !ADDRESS.is_match("10.0.0.2555"));
    assert_eq!(regex!("[^(?&gap)]+", gap = r"\s").find(" ab c").unwrap().as_str(), "ab");
    assert!(regex!("^(?&word)!$", word = "(?x) a | b # either").is_match("b!"));
    assert!(regex!("[(?&x)]").is_match("&"));
    assert!(bytes::regex!("(?&mark){2}", mark = r"(?-u:\xFF)").is_match(b"\xFF\xFF"));
    let set = regex_set![["^(?&n)$", "(?&n)px"], n = "[0-9]+"];
    assert!(set.matches("12px").iter().eq([1]));
}

#[test]
fn the_regexes_of_a_spec_name_each_other() {
    automata! {
        regex PAIR = "(?&NUMBER),(?&NUMBER)";
        regex NUMBER = "-?(?&DIGIT)+";
        regex DIGIT = "[0-9]";
    }
    assert_eq!(PAIR.find("at -1,20").unwrap().as_str(), "-1,20");
    assert!(NUMBER.is_match("7") && !DIGIT.is_match("-"));
}

#[test]
fn the_variants_of_a_parsed_enum_share_its_pieces() {
    #[derive(automata_runtime::FromRegex, Debug, PartialEq)]
    #[regex(number = "-?[0-9]+")]
    enum Shape {
        #[regex("dot ((?&number))")]
        Dot(i8),
        #[regex("line (?&field) (?&field)", field = "((?&number))")]
        Line(i8, i8),
    }
    assert_eq!(
        ["dot -1", "line 2 3"].map(Shape::parse),
        [Ok(Shape::Dot(-1)), Ok(Shape::Line(2, 3))]
    );
    assert!(Shape::parse("dot x").is_err());
}

#[test]
fn a_changed_file_rebuilds() {
    let scratch = Scratch::new("regex-included");
    scratch.write("src/main.rs", "mod inner; fn main() { print!(\"{}\", inner::FOUND.as_str()) }");
    let inner = r#"pub static FOUND: automata_runtime::Regex =
        automata_runtime::regex!(concat!("^", include_str!("a.txt").trim(), "(?&b)"), b = include_str!("../b.txt"));"#;
    scratch.write("src/inner/mod.rs", inner).write("src/b.txt", "b");
    for (text, wanted) in [("a+\n", "^a+(?:b)"), ("c\n", "^c(?:b)")] {
        assert_eq!(scratch.write("src/inner/a.txt", text).cargo(&["run", "--quiet"]), wanted);
    }
}

#[test]
fn the_value_of_the_macro_can_be_borrowed_for_ever() {
    fn fields(text: &str) -> impl Iterator<Item = &str> {
        regex!(",").split(text)
    }
    let found = regex!("a").find_iter("banana");
    let kept: &'static Regex = &regex!("a");
    let set: &'static RegexSet = &regex_set!["a"];
    assert_eq!((fields("a,b").count(), found.count()), (2, 3));
    assert!(kept.is_match("a") && set.is_match("a"));
    assert!(
        !RegexSet::default().is_match("") && !bytes::RegexSet::empty().matches(b"a").matched_any()
    );
}
