//! Machines with a context, and outputs that are computed, as a program meets them.

use std::borrow::Cow;

use automata_compiler::{DrawOptions, Form, Format, RunOptions};
use automata_runtime::automata;
use automata_runtime::machine::{ErrorKind, FeedError};

#[derive(Debug, PartialEq)]
enum Act {
    Digit(u32),
    Length(usize),
}

#[derive(Debug)]
enum Message<'a> {
    Owned(String),
    Pair { left: &'a str, right: &'a str },
}

/// Has the name of a variable that generated code once had.
const fn symbol(nibble: u8) -> u8 {
    b"0123456789abcdef"[nibble as usize]
}

#[derive(Default)]
struct Sum(u8);

impl Sum {
    fn add(&mut self, digit: char) -> Result<(), &'static str> {
        self.0 = self.0.checked_add(digit as u8 - b'0').ok_or("overflow")?;
        Ok(())
    }
}

automata! {
    class word = r"\w";

    mealy Digits(u8) -> Option<Act> { start a; a { number @ b'0'..=b'9' => a / Digit(number as u32) } }
    mealy Hex(u8) -> [u8] { start a; a { c @ ..32 => _ / ["\\x", symbol(c >> 4), symbol(c & 15)], c @ _ => _ / c } }
    mealy Upper -> str { start a; a { c @ 'a'..='z' => _ / c.to_ascii_uppercase(), 'ß' => _ / "SS", c @ _ => _ / c } }
    mealy Lengths<'a>(Message<'a>) -> Act {
        start a;
        a { Owned(text) => _ / Length(text.len()), Pair { left, right: other } => _ / Length(left.len() + other.len()) }
    }
    mealy Width(u8) -> Act { start a; a { c @ _ => _ / Length(format!("{c:o}").len()) } }
    mealy Dashes = replace { "--" => "–" };

    dfa Comments { start code; accept code; code { "/*" => comment, _ => _ } comment { "*/" => code, _ => _ } }
    nfa Ending { start p; accept q; p { _ => p, 'a' => p, "abc" => q } }
    moore Lamp -> u8 { start off; off / 0 { "on" => on } on / 1 { start dim; "off" => off, dim { '+' => bright } bright / 2 {} } }

    pda Balanced { start s; accept empty; s { word | ' ' => s, '(' => s [Open], ')' [Open] => s } }
    turing Blank { start s; accept t; s { word => s / '.' R, '.' => t } t {} }

    mealy Words<'a>(char) with Vec<&'a str> { start a; a { text @ word+ => _ / push(text), _ => _ } }
    mealy Keep<'a>(Message<'a>) with Vec<String> { start a; a { Owned(text) if !text.is_empty() && len() < 2 => _ / push(text) } }
    mealy Adder with Sum { error = String; start a; a { digit @ '0'..='9' => _ / add(digit)?, 'é' => _ } }
    mealy Frames(u8) with Vec<u8> { start a; a { data @ take(2) => b / [extend_from_slice(data), pause] } b { '.' => a } }
    // Too long for nested blocks.
    mealy Long(u8) with Vec<u8> {
        start a;
        a { "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaab" => _ / push(b'!'), c @ _ => _ / push(c) }
    }
}

#[test]
fn a_binding_in_an_output_is_what_was_read() {
    assert_eq!(Digits::new().step(b'7'), Ok(Some(Act::Digit(55))));
    let mut streamed = Vec::new();
    Digits::stream().feed("07", |act| streamed.push(act)).unwrap();
    assert_eq!(streamed, [Act::Digit(48), Act::Digit(55)]);
    assert_eq!(Hex::translate("a\x1B").unwrap(), br"a\x1b");
    assert_eq!(Hex::new().step(9).unwrap().len(), 4);
    assert_eq!(Upper::translate("größe").unwrap(), "GRöSSE");
    assert_eq!(Width::new().step(64), Ok(Act::Length(3)));
    let text = String::from("borrowed");
    let messages = [Message::Owned("abc".into()), Message::Pair { left: &text, right: "!" }];
    assert!(Lengths::new().transduce(messages).flatten().eq([Act::Length(3), Act::Length(9)]));
}

#[test]
fn a_byte_in_an_error_reads_as_it_is_written() {
    let error = Digits::new().step(b'b').unwrap_err();
    assert_eq!(error.to_string(), "state A has no transition for b'b'");
    assert_eq!(format!("{error:?}"), "NoTransition { state: A, symbol: b'b' }");
    let error = Digits::stream().feed(b"1\xFF", |_| {}).unwrap_err();
    assert_eq!(error.to_string(), r"state A has no transition for b'\xff' at position 1");
}

#[test]
fn translating_borrows_what_was_held_back_but_not_changed() {
    assert!(matches!(Dashes::translate_cow("a-b-"), Ok(Cow::Borrowed("a-b-"))));
    assert_eq!(Dashes::translate_cow("a-b--c-").unwrap(), "a-b–c-");
    let mut output = String::from("> ");
    Dashes::translate_into("--", &mut output).unwrap();
    assert_eq!(output, "> –");
}

#[test]
fn any_table_takes_strings_and_nested_states() {
    assert_eq!(["a/*x**/", "/* * /", "a/"].map(Comments::accepts), [true, false, true]);
    assert_eq!(["aabc", "abca"].map(Ending::accepts), [true, false]);
    assert_eq!(Lamp::translate("on+off").unwrap(), [0, 0, 1, 2, 2, 2, 0]);
}

#[test]
fn pushdown_automata_and_turing_machines_take_classes() {
    assert_eq!(["(é (b))", "(+)"].map(Balanced::accepts), [true, false]);
    assert_eq!(Blank::run("aé.b", Default::default()).tape(), "...b");
}

#[test]
fn a_context_keeps_slices_of_the_input_and_fields_of_an_event() {
    let text = String::from("größe, λόγος!");
    let mut words = Vec::new();
    assert_eq!(Words::stream().feed(&mut words, &text), Ok(text.len()));
    assert_eq!(words, ["größe", "λόγος"]);
    let mut kept = Vec::new();
    let results = ["a", "", "b", "c"]
        .map(|text| Keep::new().step(&mut kept, Message::Owned(text.into())).is_ok());
    assert_eq!((results, kept), ([true, false, true, false], vec!["a".into(), "b".into()]));
    assert_eq!(size_of::<Keep>(), 0);
}

#[derive(Debug)]
enum Input {
    Key(char),
    Click { button: u8, at: Option<(i8, i8)> },
    Focus(bool),
}

/// Its fields have the names of those of generated machines.
#[derive(Default)]
struct Editor {
    state: String,
    count: usize,
}

impl Editor {
    fn note(&mut self, what: impl std::fmt::Display) {
        self.state += &format!("{what} ");
    }
}

automata! {
    class other = !',';

    mealy Keys<'a>(&'a Input) with Editor {
        total;
        start a;
        a {
            Key('q') | Click { button: 3, .. } => _ / note("quit"),
            Key(digit @ '0'..='9') if self.state.len() < 9 => _ / self.note(digit),
            Click { at: Some((x, ..0)), .. } => _ / note(x),
            Focus(true) => _ / note("in"),
            Focus(false) => _ / note("out"),
            Key(_) | Click { .. } => _,
        }
    }
    dfa Focused<'a>(&'a Input) { start a; accept b; a { Focus(..) => b } }
    mealy Counted(u8) with Editor {
        start a;
        a { text @ other+ => _ / note(text.len()), ',' if self.count > 0 => b }
        b { data @ take(self.count) => a / note(data[0]) }
    }
}

#[test]
fn an_arm_tests_the_fields_of_an_event_that_it_borrows() {
    use Input::{Click, Focus, Key};
    let click = |button, at| Click { button, at };
    let inputs = [
        Key('7'),
        Key('x'),
        Key('q'),
        click(1, Some((5, -1))),
        Key('8'),
        click(1, Some((6, 0))),
        click(3, None),
        Focus(false),
    ];
    let (mut keys, mut editor) = (Keys::new(), Editor::default());
    for input in &inputs {
        let Ok(()) = keys.step(&mut editor, input);
    }
    assert_eq!(editor.state, "7 quit 5 quit out ");
    assert_eq!([&inputs[7..], &inputs[..1]].map(Focused::accepts), [true, false]);
}

#[test]
fn self_is_the_context() {
    let mut editor = Editor { count: 2, ..Editor::default() };
    assert_eq!(Counted::stream().feed(&mut editor, b"a\xFF,01b"), Ok(6));
    assert_eq!(editor.state, "2 48 1 ");
}

#[test]
fn the_workbench_matches_fields_as_rust_does() {
    let cases = [
        ("Key('q' | 'x')", "Key('x')", Some("yes(v)")),
        ("Key(v @ ('0'..='9'))", "Key('9')", Some("yes('9')")),
        ("Key('0'..'9')", "Key('9')", Some("no()")),
        ("At(.., ..0, v)", "At(1, 2, -3, 4)", Some("yes(4)")),
        (
            "Click { at: Some((v, 0x10)), .. }",
            "Click { button: 1, at: Some((5, 16)) }",
            Some("yes(5)"),
        ),
        ("Click { at: Some(_), .. }", "Click { at: None }", Some("no()")),
        ("Data([1, v, ..]) | Text(\"a\", v)", "Text(\"a\", true)", Some("yes(true)")),
        ("Data([1, v, ..])", "Data(&[1])", Some("no()")),
        ("Turn(Way::Left) | OFF", "Turn(Right)", Some("no()")),
        ("Key(QUIT)", "Key('q')", None),
        ("Key('q')", "Key", None),
    ];
    for (pattern, input, expected) in cases {
        let spec = format!(
            "mealy M(E) with C {{ start a; a {{ {pattern} => _ / yes(v), _ => _ / no() }} }}"
        );
        let machine = crate::load(&spec).remove(0);
        let mut options = RunOptions::default();
        let output = machine.run(input, &options).ok().and_then(|run| run.output);
        assert_eq!(output.as_deref(), expected, "{pattern}");
        options.guards = vec![format!("{pattern}=true")];
        let told = machine.run(input, &options).unwrap().output;
        assert_eq!(told.as_deref(), expected.or(Some("yes(v)")), "{pattern}");
    }
}

#[test]
fn an_error_says_where_and_stays() {
    let (mut stream, mut sum) = (Adder::stream(), Sum(250));
    stream.feed(&mut sum, "1é").unwrap();
    let error = stream.feed(&mut sum, "29").unwrap_err();
    assert_eq!(error.to_string(), "`add(digit)` failed in state A at position 4: overflow");
    let later = stream.finish(&mut sum).unwrap_err();
    assert!(matches!(later, FeedError::Input(error) if *error.kind() == ErrorKind::ActionFailed));
    for chunks in [[&b"1\xC3"[..], b"1"], [b"1", b"\xC3"], [b"1\xA9", b""]] {
        let mut stream = Adder::stream();
        chunks.iter().for_each(|chunk| _ = stream.feed(&mut Sum(0), chunk));
        let error = stream.finish(&mut Sum(0)).unwrap_err();
        assert_eq!(error.to_string(), "the input is not valid UTF-8 at position 1");
    }
}

#[test]
fn feed_says_how_much_it_used() {
    let (mut stream, mut data) = (Frames::stream(), Vec::new());
    assert_eq!((stream.feed(&mut data, "a"), stream.is_paused()), (Ok(1), false));
    assert_eq!((stream.feed(&mut data, "b.cd"), stream.is_paused()), (Ok(1), true));
    assert_eq!((stream.feed(&mut data, ".cd"), stream.is_paused()), (Ok(3), true));
    assert_eq!((data, stream.position(), stream.state()), (b"abcd".into(), 5, FramesState::B));
}

#[test]
fn a_whole_input_is_run_through_its_pauses() {
    let mut data = Vec::new();
    assert_eq!(Frames::run(&mut data, "ab.cd"), Ok(()));
    assert_eq!(Frames::run(&mut data, "ef,").unwrap_err().position(), 2);
    assert_eq!(data, b"abcdef");
    let mut words = Vec::new();
    Words::run(&mut words, "é è").unwrap();
    assert_eq!(words, ["é", "è"]);
    assert_eq!(Adder::run(&mut Sum(0), b"1\xC3").unwrap_err().position(), 1);
}

#[test]
fn a_long_string_that_breaks_off_is_read_again() {
    let mut written = Vec::new();
    let mut stream = Long::stream();
    for chunk in [&"a".repeat(50), &"a".repeat(31), "baa"] {
        stream.feed(&mut written, chunk).unwrap();
    }
    stream.finish(&mut written).unwrap();
    assert_eq!(written, b"aa!aa");
}

const DOOR: &str = r#"mealy Door(Event) with Hardware {
    start locked;
    locked { Code { digits, .. } if is_right(digits) && tries() < 3 => unlocked / note("<&>") }
    unlocked { start shut; enter / unbolt(), Lock => locked, shut { Push => open } open { Kick => unlocked } }
}"#;

#[test]
fn the_workbench_runs_it_with_the_values_that_it_is_told() {
    let door = crate::load(DOOR).remove(0);
    let mut options = RunOptions::default();
    let input = "Code { digits: 7 } Push Lock Code { digits: 8 }";
    let error = door.run(input, &options).unwrap_err().to_string();
    assert!(error.contains("`is_right(7)`") && error.contains("--guard is_right=true"), "{error}");
    options.guards = vec!["is_right".into(), "tries=2,3".into()];
    let run = door.run(input, &options).unwrap();
    assert_eq!((run.output.as_deref(), run.position), (Some(r#"note("<&>"); unbolt()"#), Some(3)));
    let error = door.convert(Form::Minimal, &Default::default()).unwrap_err();
    assert!(error.to_string().contains("depends on the methods of its context"), "{error}");

    let endless = crate::load("mealy M(u8) with C { start a; a { take(size()) => a } }").remove(0);
    options.guards = vec!["size=0".into()];
    assert!(endless.run("x", &options).unwrap_err().to_string().contains("never ends"));
}

#[test]
fn a_picture_has_a_box_for_a_state_with_others_inside() {
    let door = crate::load(DOOR).remove(0);
    let picture = |format| door.draw(format, &DrawOptions::default()).unwrap();
    let svg = picture(Format::Svg);
    assert!(svg.contains("[is_right(digits) &amp;&amp; tries() &lt; 3] / note("), "{svg}");
    assert!(svg.contains(">enter / unbolt()<") && svg.contains(r#"rx="10" fill="none""#), "{svg}");
    let dot = picture(Format::Dot);
    let cluster = dot
        .split_once("subgraph cluster3 {")
        .and_then(|(_, rest)| rest.split_once("};"))
        .unwrap()
        .0;
    assert!(cluster.contains("\"shut\"") && !cluster.contains("\"locked\""), "{dot}");
    assert!(dot.contains(r#""unlocked" -> "locked" [label="Lock", ltail=cluster3]"#), "{dot}");
    assert!(picture(Format::Mermaid).contains("subgraph n3["));
}
