//! JFLAP files of finite machines and regexes.

use automata_compiler::{Format, Labels};

use crate::*;

fn file(kind: &str, body: &str) -> String {
    format!("<?xml version=\"1.0\"?><structure><type>{kind}</type>{body}</structure>")
}

fn transition(from: u32, to: u32, read: &str, more: &str) -> String {
    format!("<transition><from>{from}</from><to>{to}</to><read>{read}</read>{more}</transition>")
}

/// Two states of one name, and a transition between them for each label.
fn acceptor(labels: &[&str]) -> String {
    let states =
        r#"<state id="7" name="q"><initial/></state><state id="3" name="q"><final/></state>"#;
    let transitions: String = labels.iter().map(|label| transition(7, 3, label, "")).collect();
    file("fa", &format!("<automaton>&#13;{states}{transitions}</automaton>"))
}

#[test]
fn labels_are_read_as_jflap_reads_them() {
    let text = acceptor(&["", "ab", "ac", "[0-9]", "x,y", "λ", "&lt;"]);
    assert_equal(&load(&text), &regex("|ab|ac|[0-9]|x,y|λ|<"), &text);
    assert_eq!(fact(&load(&text), "states"), "2");
    let expected = [
        "`x,y` looks like a list, but JFLAP reads it as 3 characters in sequence",
        "`λ` looks like an ε move, but JFLAP reads it as a letter",
    ];
    assert_eq!(warnings(&text), expected);
    let unwrapped = text.replace("<automaton>", "").replace("</automaton>", "");
    assert_equal(&load(&unwrapped), &load(&text), "version 4");
}

#[test]
fn a_label_of_several_characters_is_drawn_as_one_edge() {
    let picture = load(&acceptor(&["ab", "a,c"])).write(Format::Svg).unwrap();
    assert!(picture.contains(">&quot;ab&quot;, &quot;a,c&quot;<"), "{picture}");
    assert!(!picture.contains('·'), "{picture}");
}

#[test]
fn labels_can_be_read_as_their_authors_meant() {
    let with = |labels, text: &str| {
        let mut options = LoadOptions::default();
        options.labels = labels;
        try_load(text, &options).unwrap().machines.remove(0)
    };
    assert_equal(&with(Labels::Lists, &acceptor(&["x, y", "λ"])), &regex("[xy]?"), "");
    assert_eq!(fact(&with(Labels::Names, &acceptor(&["coin", "push"])), "alphabet"), "coin, push");
}

#[test]
fn a_pushdown_automaton_may_have_lists_too() {
    let states = r#"<state id="0"><initial/></state><state id="1"><final/></state>"#;
    let moves = transition(0, 0, "a, bc", "<pop>λ</pop><push>λ</push>")
        + &transition(0, 1, "ε", "<pop>Z</pop>");
    let text = file("pda", &format!("{states}{moves}"));
    assert_eq!(
        ["abca", "", "b"].map(|input| accepts(&load_lists(&text), input)),
        [true, true, false]
    );
    assert!(!accepts(&load(&text), "a"));
    assert_eq!(warnings(&text).len(), 4);
}

#[test]
fn transducers_write_text() {
    let state = r#"<state id="0"><initial/><output>&gt;</output></state><state id="1"><output>one</output></state>"#;
    let moves = transition(0, 1, "a", "<transout>x</transout>")
        + &transition(1, 0, "bc", "<transout>yz</transout>");
    let mealy = load(&file("mealy", &format!("{state}{moves}")));
    assert_eq!(output(&mealy, "abca").unwrap(), "xyzx");
    assert_eq!(output(&mealy, "ab"), None);
    assert_eq!(output(&load(&file("moore", &format!("{state}{moves}"))), "abc").unwrap(), ">one>");
}

#[test]
fn in_a_regex_only_plus_star_and_brackets_are_special() {
    let machine = load(&file("re", "<expression>(a+b.)*(!+?)λ</expression>"));
    assert_equal(&machine, &regex(r"(a|b\.)*\??"), "");
    assert_equal(&load(&machine.write(Format::Jflap).unwrap()), &machine, "");
}

#[test]
fn a_long_file_is_read_in_pieces_that_keep_their_places() {
    let text = convert(&regex("a{6000}"), Form::Minimal).write(Format::Jflap).unwrap();
    assert_equal(&load(&text), &regex("a{6000}"), "");
    assert_refused(
        &text.replace("<to>6000<", "<to>9999<"),
        "no state has the id 9999",
        "<to>9999</to>",
    );
}

#[test]
fn faults_are_refused_with_their_cause() {
    let text = acceptor(&["a"]);
    assert_eq!(
        warnings(&text.replace("<initial/>", "")),
        ["no start state is marked, so `q` is guessed"]
    );
    assert_refused(&text.replace("<to>3", "<to>4"), "no state has the id 4", "<to>4</to>");
    assert_refused(&text[..text.len() - 12], "ends in the middle", "");
    assert_refused(&file("lsystem", ""), "type `lsystem`", "<type>lsystem</type>");
    assert_refused(&file("fa", &"<a>".repeat(100_000)), "nested more than", "<a>");
    let entity =
        "<?xml version=\"1.0\"?><!DOCTYPE s [<!ENTITY e \"&e;\">]><structure>&e;</structure>";
    assert_refused(entity, "DOCTYPE", "");
}

#[test]
fn any_bracket_makes_a_range() {
    let text = acceptor(&["[a-cX-Z]"]);
    assert_equal(&load(&text), &regex("[a-c]"), "");
    assert_eq!(warnings(&text), ["JFLAP reads `[a-cX-Z]` as `[a-c]`"]);
    assert_equal(&load_lists(&text), &regex("[a-cX-Z]"), "");
}

#[test]
fn what_is_written_leans_on_nothing_that_jflap_lacks() {
    let machine = load("state,'[',0-9,eps\n->p,r,q,-\nq,-,-,r\n*r,-,-,-");
    let text = machine.write(Format::Jflap).unwrap();
    assert_equal(&load(&text), &machine, &text);
    assert!(text.contains("<read>[[-[]</read>"), "{text}");
    assert!(text.contains("<from>0</from><to>2</to><read>[0-9]</read>"), "{text}");
    assert_eq!(regex("[α-😀]").losses(Format::Jflap).len(), 1);
}
