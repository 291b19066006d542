//! Classic exercises with their answers.

use automata_compiler::{Format, Generator, LoadOptions, Machine, Source, Verdict};
use automata_runtime::turing::{self, Limits};
use tests::scratch::Scratch;
use tests::workbench::{accepts, load, load_with, runs, strings};

automata_runtime::include_automata!("tests/turing/classics.automata");

fn classic(name: &str, options: &LoadOptions) -> Machine {
    let loaded = Machine::load("classics", include_str!("classics.automata"), options).unwrap();
    loaded.machines.into_iter().find(|machine| machine.name() == name).unwrap()
}

#[test]
fn the_classic_turing_machines_need_no_more_tape_than_their_input() {
    let mut bounded = LoadOptions::default();
    bounded.bounded = true;
    let generated = [ZerosOnes::run, AnBnCn::run];
    for ((name, letters), generated) in
        [("ZerosOnes", "01"), ("AnBnCn", "abc")].into_iter().zip(generated)
    {
        let text =
            classic(name, &Default::default()).write(Format::Spec).unwrap().replace("bounded;", "");
        let machines = [load(&text), load_with(&text, &bounded)];
        for word in strings(letters, 6) {
            let expected =
                runs(&word, letters).is_some_and(|n| n.iter().all(|&count| count == n[0]));
            assert_eq!(
                machines.each_ref().map(|machine| accepts(machine, &word)),
                [expected; 2],
                "{word}"
            );
            assert_eq!(
                generated(&word, Limits::default()).verdict() == turing::Verdict::Accepted,
                expected
            );
        }
    }
    let leaves = "turing T { start p; accept r; p { '_' => q / 'x' R } q { _ => r } r {} }";
    assert!(accepts(&load(leaves), "") && !accepts(&load_with(leaves, &bounded), ""));
}

#[test]
fn the_busy_beavers_halt_with_their_records() {
    let records = [
        ("1RB1LB_1LA1RZ", 6, 4),
        ("1RB1RZ_1LB0RC_1LC1LA", 21, 5),
        ("1RB1LB_1LA0LC_1RZ1LD_1RD0RA", 107, 13),
        ("1RB1LC_1RC1RB_1RD0LE_1LA1LD_1RZ0LA", 47_176_870, 4098),
    ];
    let (mut main, mut expected) = (String::new(), String::new());
    for (notation, steps, ones) in records {
        if steps < 1000 {
            let run = load(notation).run("", &Default::default()).unwrap();
            assert_eq!((run.verdict, run.steps), (Verdict::Accepted, Some(steps)));
            assert_eq!(run.output.unwrap().matches('1').count(), ones);
        }
        let code =
            Generator::new().source(Source::text("beaver", notation)).generate().unwrap().text;
        main += &format!(
            "{{ {code} let run = Beaver::run(\"\", Default::default());
            println!(\"{{}} {{}} {{}}\", run.verdict(), run.steps(), run.tape().matches('1').count()); }}"
        );
        expected += &format!("accepted {steps} {ones}\n");
    }
    assert_eq!(Scratch::new("busy-beavers").run(&format!("fn main() {{ {main} }}")), expected);
}
