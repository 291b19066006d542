//! The workbench on machines over the user's own types, whose symbols are classes of values.

use automata_compiler::{Comparison, Form, Format, Machine, Verdict, WordsOptions};
use fastrand::Rng;

fn one(spec: &str) -> Machine {
    crate::load(spec).pop().unwrap()
}

/// The acceptor of single values that `arms` lead to `t`.
fn single(input: &str, arms: &str) -> Machine {
    one(&format!("dfa A({input}) {{ start s; accept t; s {{ {arms} }} t {{}} }}"))
}

fn looping(signature: &str, arms: &str) -> Machine {
    one(&format!("mealy M{signature} {{ start s; s {{ {arms} }} }}"))
}

#[track_caller]
fn assert_difference(a: &Machine, b: &Machine, expected: Option<&str>) {
    let expected = expected.map_or(Comparison::Equal, |input| Comparison::Different(input.into()));
    assert_eq!(a.compare(b, &Default::default()).unwrap(), expected);
    assert_eq!(b.compare(a, &Default::default()).unwrap(), expected);
}

fn accepts(machine: &Machine, input: &str) -> bool {
    machine.run(input, &Default::default()).unwrap().verdict == Verdict::Accepted
}

fn output(machine: &Machine, input: &str) -> Option<String> {
    machine.run(input, &Default::default()).unwrap().output
}

fn words(machine: &Machine, limit: usize) -> Vec<String> {
    let mut options = WordsOptions::default();
    options.limit = limit;
    machine.words(&options).unwrap().words
}

#[test]
fn the_rest_of_an_enum_has_the_variants_that_only_another_file_names() {
    let rest = single("Event", "Coin => s, _ => t");
    assert_difference(&rest, &single("Event", "Coin => s, Push => t, _ => t"), None);
    assert_difference(&rest, &single("Event", "Coin => s, Push => s, _ => t"), Some("Push"));
    assert_difference(&rest, &single("Event", "Coin => s, Push => t"), Some("_"));

    let total = one("dfa A(Event) { total; start s; accept s; s { Coin | Push => s } }");
    assert_difference(&total, &one("dfa A(Event) { start s; accept s; s { _ => s } }"), None);

    let listed = |arms| single("enum { Coin, Push }", arms);
    assert_difference(&rest, &listed("Coin => s"), Some("Push"));
    let comparison = rest.compare(&listed("Coin => s, Push => t"), &Default::default());
    assert!(matches!(comparison, Ok(Comparison::Undecided(_))), "{comparison:?}");
}

#[test]
fn integers_are_run_listed_and_compared_by_value() {
    let small = single("u16", "1..=5 => t");
    let verdicts = ["3", "0x5", "6", "0", "65536", "-1", "x"].map(|input| accepts(&small, input));
    assert_eq!(verdicts, [true, true, false, false, false, false, false]);
    assert_eq!(words(&small, 100), ["1", "2", "3", "4", "5"]);
    assert_eq!(words(&single("i64", "_ => t"), 2), ["0", "1"]);
    assert_eq!(
        words(&single("i8, bool", "(..=-127, true) => t"), 9),
        ["(-128, true)", "(-127, true)"]
    );
    let facts = small.describe(&Default::default());
    assert_eq!(facts.get("shortest_word").unwrap().to_string(), "1");

    assert_difference(&small, &single("i32", "1..3 => t, 3..6 => t"), None);
    assert_difference(&small, &single("u16", "1..=4 => t"), Some("5"));
    assert_difference(&single("u16", "9.. => t"), &single("u32", "9.. => t"), Some("65536"));
    assert_difference(&small, &single("enum { 1, 2, 0x3, 4, 5 }", "_ => t"), None);
    assert_difference(&small, &single("enum { 1, 2, 3, 5 }", "_ => t"), Some("4"));
    assert!(small.compare(&single("Event", "_ => t"), &Default::default()).is_err());
}

#[test]
fn a_value_is_read_however_it_is_spelled_and_echoed_as_itself() {
    let pair = single("Event, bool, char", "(Data(..), true, 'a'..) => t, (_, false, ' ') => t");
    for input in ["(Data,true,'z')", "( Event::Data(1, 2), true, '\\u{e9}', )", "(Kick,false,' ')"]
    {
        assert!(accepts(&pair, input), "{input}");
    }
    assert!(!accepts(&pair, "(Kick, true, 'z')") && !accepts(&pair, "(Data, true)"));

    let keys = looping("(Key) -> Key", "Shift => s / Escape, k @ _ => s / k");
    assert_eq!(output(&keys, "Shift, Tab Code(0x10)").unwrap(), "Escape Tab Code(16)");
    let slip = single("Event", "Coin => t").run("Coins", &Default::default()).unwrap();
    assert!(slip.reason.unwrap().ends_with("did you mean `Coin`?"));

    let echo = looping("(u16) -> u16", "n @ 1..=5 => s / n");
    assert_eq!(output(&echo, "4 0x2").unwrap(), "4 2");
    assert_difference(&echo, &looping("(u16) -> u16", "1..=5 => s / 1"), Some("2"));
    assert_difference(&echo, &looping("(u16) -> u16", "1 => s / 1, n @ 2..=5 => s / n"), None);
    assert!(echo.convert(Form::Moore, &Default::default()).is_err());
}

#[test]
fn outputs_are_compared_by_value() {
    let writing =
        |kind: &str, value: &str| looping(&format!(" -> {kind}"), &format!("'a' => s / {value}"));
    for (kind, a, same, other) in [
        ("u32", "0x10", "16u32", "17"),
        ("i16", "b'a'", "9_7", "-97"),
        ("u128", "0b11", "3", "4"),
        ("f64", "1.50", "15e-1", "1.0"),
        ("(bool, char)", "(true, '\\x41')", "(true,'A')", "(false, 'A')"),
        ("&'static str", "r\"a\"", "\"\\x61\"", "\"b\""),
        ("app::Act", "Beep(0x10)", "app::Act::Beep(16)", "Beep(1)"),
    ] {
        assert_difference(&writing(kind, a), &writing(kind, same), None);
        assert_difference(&writing(kind, a), &writing(kind, other), Some("a"));
    }
    assert_difference(&writing("[u8]", "[1, 97]"), &writing("[u16]", "[1, 0x61]"), None);
    assert_difference(&writing("[u8]", "\"16\""), &writing("[u16]", "16"), Some("a"));
}

#[test]
fn a_spec_keeps_types_and_total_and_any_loss_is_told() {
    let spec = "\
pub mealy T(Event, bool) -> Option<Act> {
    total;
    start s;
    s { (Data(..), true) => s / Beep(3), _ => s / Act::new() }
}
";
    let machine = one(spec).convert(Form::Minimal, &Default::default()).unwrap().machine;
    assert_eq!(machine.write(Format::Spec).unwrap(), spec);
    let losses = |machine: &Machine, format| -> Vec<String> {
        let causes = machine.losses(format).into_iter().map(|warning| warning.message);
        causes.map(|cause| cause.split(" is lost").next().unwrap().to_owned()).collect()
    };
    assert_eq!(losses(&machine, Format::Spec), [""; 0]);
    let all = ["the input type `(Event, bool)`", "the output type `Act`", "`total`"];
    assert_eq!(losses(&machine, Format::Csv), all);

    let trap =
        one("dfa A(Event) { total; start s; accept s; s { Kick => t, _ => s } t { _ => t } }");
    let minimal = trap.convert(Form::Minimal, &Default::default()).unwrap().machine;
    assert_eq!(losses(&minimal, Format::Spec), ["the input type `Event`", "`total`"]);
    let bits = one("dfa A { alphabet '0' | '1'; total; start s; s { _ => s } }");
    assert!(bits.write(Format::Spec).unwrap().contains("total;\n    alphabet '0' | '1';"));
}

/// An `nfa` of three states over `(Event, i8)`.
fn random_spec(rng: &mut Rng) -> String {
    let mut state = |name| {
        let mut arms: Vec<String> = (0..rng.usize(..3))
            .map(|_| {
                let variant = rng.choice(["A", "B", "A | C", "_"]).unwrap();
                let range = rng.choice(["..0", "0", "0..=1", "1..", "_"]).unwrap();
                format!("({variant}, {range}) => q{}", rng.u8(..3))
            })
            .collect();
        arms.extend((rng.u8(..3) == 0).then(|| format!("_ => q{}", rng.u8(..3))));
        format!("q{name} {{ {} }}", arms.join(", "))
    };
    format!("nfa M(Event, i8) {{ start q0; accept q1; {} }}", [0, 1, 2].map(&mut state).join(" "))
}

#[test]
fn comparing_and_rewriting_agree_with_running() {
    let values =
        ["A", "B", "C", "D"].map(|v| [-1, 0, 1, 2].map(|n| format!("({v}, {n})"))).concat();
    let pairs = values.iter().flat_map(|a| values.iter().map(move |b| format!("{a} {b}")));
    let inputs: Vec<String> = pairs.chain(values.clone()).collect();
    let (mut rng, mut rewritten) = (Rng::with_seed(1), 0);
    for _ in 0..40 {
        let specs = [(); 2].map(|()| random_spec(&mut rng));
        let [a, b] = specs.each_ref().map(|spec| one(spec));
        let differ = |input: &String| accepts(&a, input) != accepts(&b, input);
        match a.compare(&b, &Default::default()).unwrap() {
            Comparison::Different(input) => assert!(differ(&input), "{input} {specs:?}"),
            _ => assert!(!inputs.iter().any(differ), "{specs:?}"),
        }
        for form in [Form::Nfa, Form::Complete] {
            let converted = a.convert(form, &Default::default()).unwrap().machine;
            let copy = one(&converted.write(Format::Spec).unwrap());
            if converted.losses(Format::Spec).is_empty() {
                assert_difference(&a, &copy, None);
                rewritten += 1;
            }
        }
    }
    assert!(rewritten > 40, "{rewritten}");
}
