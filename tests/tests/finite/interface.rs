//! What each kind of item generates.

use std::convert::Infallible;
use std::io::{self, Read, Write};

use automata_runtime::automata;
use automata_runtime::machine::{Error, ErrorKind, NoTransition, UnexpectedEnd};

#[derive(Debug, PartialEq)]
enum Event {
    Coin,
    Push,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Action {
    Unlock,
    Alarm,
    Refund,
    Lock,
    Beep(u8),
}

#[derive(Clone, Debug, PartialEq)]
enum Packet {
    Open,
    Data(String),
    Close,
    Ping,
    Reset,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Key {
    A,
    B,
    C,
}

automata! {
    pub regex DATE = r"\d{4}-\d{2}";
    regex MAGIC(u8) = r"(?-u)\xFF\xD8";

    /// Binary numerals divisible by three.
    pub dfa Div3 {
        start r0;
        accept r0;
        r0 { '0' => r0, '1' => r1 }
        r1 { '0' => r2, '1' => r0 }
        r2 { '0' => r1, '1' => r2 }
    }

    pub nfa AThenB { start p; accept q;  p { 'a' => p, empty => q }  q { 'b' => q } }

    pub language Name = "[a-z]+" - "if|else";
    pub language Div6 = Div3 & "[01]*0";
    language Dates = concat(DATE, star(concat(',', DATE)));

    pub mealy Turnstile(Event) -> Action {
        total;
        start locked;
        locked { Coin => open / Unlock, Push => locked / Alarm }
        open   { Coin => open / Refund, Push => locked / Lock }
    }

    pub moore Residue(char) -> u8 {
        start r0;
        r0 / 0 { '0' => r0, '1' => r1 }
        r1 / 1 { '0' => r2, '1' => r0 }
        r2 / 2 { '0' => r1, '1' => r2 }
    }

    pub mealy Escape(char) -> str {
        start text;
        text { '<' => text / "&lt;", '&' => text / "&amp;", c @ _ => text / c }
    }

    #[derive(Debug, PartialOrd, Ord)]
    dfa Session(Packet) {
        start idle;
        accept idle;
        /// Nothing is open.
        idle { Open => busy }
        busy { Data(..) => busy, Packet::Close => idle, Reset => busy }
        _ { Reset => idle, Ping => _ }
    }

    dfa Twins { start a; accept b, c; a { 'x' => b, 'y' => c } b { 'z' => a } c { 'z' => a } }

    dfa NoC(Key) { start s; accept s; s { A => t, _ => s } t { C => trap, _ => s } trap {} }
    language HasAC = !NoC;
    dfa Grid(Key, i8) { start s; accept s; s { (A, ..0) | (_, 5..=9) => s } }

    mealy Dedup(Key) -> Option<Key> {
        start other;
        other { A => after_a / A, k @ _ => other / k }
        after_a { A => after_a, k @ _ => other / k }
    }
    mealy Twice(Key) -> [Key] { start s; s { A => s, k @ _ => s / [k, A, k], end / [C] } }
    mealy DedupTwice = Dedup >> Twice;

    mealy Keypad(char) -> [Action] {
        start s;
        accept s;
        s { '0'..='9' => t / Beep(1), 'é' => s / [Lock, Action::Alarm] }
        t { '#' => s / Unlock }
    }

    moore Light(enum { tick, "power cut" }) -> enum { red, "go!" } {
        start "all stop";
        "all stop" / red { tick => 1 }
        1 / "go!" { _ => "all stop" }
    }

    mealy Gate(bits 3) -> bits 2 { total; start s; s { "1--" => s / "1-", "01-" | "00-" => s / "01" } }

    mealy Tidy = replace { "..." => "…", "--" => "–", "---" => "—", "ß" => "ss" };

    #[cfg(any())]
    dfa Absent(Missing) { start s; s { Gone => s } }

    assert Div6 <= Div3;
    assert Name disjoint "if";
    assert Session accepts [], [Open, Data(..), Close];
    assert Session rejects [Open], [_];
    assert Turnstile maps [Coin, Push] => [Unlock, Lock];
    assert Residue maps "11" => [0, 1, 0];
    assert Gate maps ["100", "000"] => ["1-", "01"];
}

#[test]
fn regex_items_are_constants() {
    assert_eq!(DATE.find("on 2024-05").unwrap().range(), 3..10);
    assert!(MAGIC.is_match(b"\xFF\xD8\xFF"));
    assert!(Dates::accepts("2024-05,١٩٩٩-01") && !Dates::accepts("2024-05,"));
}

#[test]
fn acceptors_accept() {
    assert!(Div3::accepts("110") && !Div3::accepts("111") && !Div3::accepts("1x1"));
    assert!(AThenB::accepts("aabb") && AThenB::accepts("") && !AThenB::accepts("aba"));
    assert!(Name::accepts("iff") && !Name::accepts("if") && !Name::accepts(""));
    assert!(Div6::accepts("1100") && !Div6::accepts("11"));
}

#[test]
fn a_machine_is_its_state_alone_and_steps_in_constants() {
    const AFTER_ONE: Div3 = {
        let mut machine = Div3::new();
        assert!(machine.step('1').is_ok());
        machine
    };
    const OPEN: Turnstile = {
        let mut machine = Turnstile::new();
        let Ok(_) = machine.step(Event::Coin);
        machine
    };
    assert_eq!((AFTER_ONE.state(), AFTER_ONE.is_accepting()), (Div3State::R1, false));
    assert_eq!(OPEN, Turnstile::from_state(TurnstileState::Open));
    assert_eq!([size_of::<Div3>(), size_of::<Name>(), size_of::<Escape>()], [1, 1, 0]);
}

#[test]
fn a_missing_transition_is_named_and_changes_nothing() {
    let mut machine = Div3::new();
    machine.step('1').unwrap();
    let error = machine.step('é').unwrap_err();
    assert_eq!(error, NoTransition { state: Div3State::R1, symbol: 'é' });
    assert_eq!(error.to_string(), "state R1 has no transition for 'é'");
    assert_eq!(machine.state(), Div3State::R1);

    let mut stream = Div3::stream();
    stream.feed("11").unwrap();
    let error = stream.feed("1é0").unwrap_err();
    assert_eq!(error.to_string(), "state R1 has no transition for 'é' at position 3");
    assert_eq!((stream.feed("1"), stream.finish()), (Err(error), Err(error)));
}

#[test]
fn stepping_keeps_equivalent_states_apart() {
    let mut machine = Twins::new();
    machine.step('y').unwrap();
    assert_eq!(machine.state(), TwinsState::C);
    assert_eq!(Twins::stream().feed("yy").unwrap_err().state(), &TwinsState::B);
}

#[test]
fn bytes_that_are_not_utf8_are_an_error_at_every_split() {
    for (input, position) in [(&b"a\xE2\x82b"[..], 1), (b"ab\xFF", 2), (b"\xC3\xA9\xF0\x9F", 2)] {
        for cut in 0..=input.len() {
            let mut stream = Escape::stream();
            let _ = (stream.feed(&input[..cut], |_| {}), stream.feed(&input[cut..], |_| {}));
            let error = stream.finish(|_| {}).unwrap_err();
            assert_eq!((*error.kind(), error.position()), (ErrorKind::InvalidUtf8, position));
        }
    }
}

#[test]
fn only_a_total_machine_cannot_fail() {
    let mut gate = Turnstile::new();
    let action: Result<Action, Infallible> = gate.step(Event::Push);
    assert_eq!(action, Ok(Action::Alarm));
    let actions: Result<Vec<_>, _> = gate.transduce([Event::Coin, Event::Coin]).collect();
    assert_eq!(actions.unwrap(), [Action::Unlock, Action::Refund]);
    assert_eq!([0b100, 0b011].map(|bits| Gate::new().step(bits)), [Ok(0b10), Ok(0b01)]);
}

#[test]
fn shared_arms_apply_unless_a_state_has_its_own() {
    use Packet::*;
    assert!(Session::accepts([Reset, Open, Ping, Data("x".into()), Close, Ping]));
    assert!(!Session::accepts(&[Open, Reset][..]));
    let error = Session::new().step(Data("x".into())).unwrap_err();
    assert_eq!(error.symbol, Data("x".into()));
    assert!(SessionState::Idle < SessionState::Busy);
}

#[test]
fn variants_that_no_arm_names_are_one_class() {
    use Key::*;
    assert!(NoC::accepts([B, A, B, C]) && !NoC::accepts([A, C]));
    assert!(HasAC::accepts([B, A, C, B]) && !HasAC::accepts([B, C]));
    assert!(Grid::accepts([(A, -128), (A, 5), (C, 9)]));
    assert!([(B, -1), (A, 0), (C, 10)].iter().all(|symbol| !Grid::accepts([symbol])));
}

#[test]
fn values_can_be_dropped_echoed_and_composed() {
    use Key::*;
    let outputs: Vec<_> = Dedup::new().transduce([A, A, B, C, A]).flatten().collect();
    assert_eq!(outputs, [A, B, C, A]);
    let outputs: Vec<_> = DedupTwice::new().transduce([A, A, B]).flatten().collect();
    assert_eq!(outputs, [B, A, B, C]);
}

#[test]
fn characters_can_give_values() {
    let (mut stream, mut actions) = (Keypad::stream(), Vec::new());
    for byte in "7#é".bytes() {
        stream.feed([byte], |action| actions.push(action)).unwrap();
    }
    assert_eq!(actions, [Action::Beep(1), Action::Unlock, Action::Lock, Action::Alarm]);

    let mut keypad = Keypad::new();
    assert!(keypad.step('7').unwrap().eq([Action::Beep(1)]));
    assert_eq!(keypad.finish().unwrap_err(), UnexpectedEnd { state: KeypadState::T });
    let error = Keypad::new().transduce("7".chars()).last().unwrap().unwrap_err();
    assert_eq!((*error.kind(), error.position()), (ErrorKind::UnexpectedEnd, 1));
}

#[test]
fn generated_enums_keep_their_names() {
    let mut light = Light::new();
    assert_eq!((light.output(), light.state().name()), (LightOutput::Red, "all stop"));
    assert_eq!(light.step("tick".parse().unwrap()).unwrap().to_string(), "go!");
    assert_eq!(light.step(LightInput::PowerCut), Ok(LightOutput::Red));
    assert_eq!(LightState::ALL, [LightState::AllStop, LightState::S1]);
    assert!("Tick".parse::<LightInput>().is_err());
}

#[test]
fn text_machines_translate() {
    assert_eq!(Escape::translate("a<é&").unwrap(), "a&lt;é&amp;");
    assert_eq!(Escape::new().step('é').unwrap(), "é");
    assert_eq!(Tidy::translate("a----b.. ß....").unwrap(), "a—-b.. ss….");
    assert_eq!(Residue::translate("11").unwrap(), [0, 1, 0]);
}

/// Takes one byte at a time, after being interrupted.
struct Grudging(Vec<u8>, bool);

impl Write for Grudging {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.1 = !self.1;
        if self.1 { Err(io::ErrorKind::Interrupted.into()) } else { self.0.write(&bytes[..1]) }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[test]
fn io_adapters_lose_nothing() {
    let mut writer = Tidy::writer(Grudging(Vec::new(), false));
    "ß--".bytes().for_each(|byte| writer.write_all(&[byte]).unwrap());
    assert_eq!(writer.finish().unwrap().0, "ss–".as_bytes());

    let mut dropped = Vec::new();
    Tidy::writer(&mut dropped).write_all(b"a..").unwrap();
    assert_eq!(dropped, b"a..");

    let (long, mut text) = ("é<".repeat(20_000), String::new());
    Escape::reader(long.as_bytes()).read_to_string(&mut text).unwrap();
    assert_eq!(text, "é&lt;".repeat(20_000));

    let mut full = [0; 2];
    let mut writer = Escape::writer(&mut full[..]);
    let outcome = writer.write_all(b"<").and_then(|()| writer.flush());
    assert_eq!(outcome.unwrap_err().kind(), io::ErrorKind::WriteZero);
}

#[test]
fn io_adapters_give_the_output_before_an_error() {
    let (mut written, mut read) = (Vec::new(), Vec::new());
    let errors = [
        Residue::writer(&mut written).write_all(b"1x1").unwrap_err(),
        Residue::reader(&b"1x1"[..]).read_to_end(&mut read).unwrap_err(),
    ];
    assert_eq!([written, read], [[0, 1]; 2]);
    for error in errors {
        let error: Error<ResidueState, char> = error.downcast().unwrap();
        assert_eq!((*error.kind(), error.position()), (ErrorKind::NoTransition('x'), 1));
    }
}
