//! The Rust that is generated from machine files agrees with `Machine::run`.

use automata_compiler::Format;
use tests::scratch::Scratch;

use crate::*;

const PROGRAM: &str = r#"
automata_runtime::include_automata!("learned.dot");
automata_runtime::include_automata!("counter.kiss2");
automata_runtime::include_automata!("ends-in-abb.jff");
automata_runtime::include_automata!("residue.csv");

fn main() {
    let mut learned = Learned::new();
    for name in NAMES {
        println!("{}", learned.step(name.parse().unwrap()).unwrap());
    }
    let mut counter = Counter::new();
    for input in [1, 0, 1, 3] {
        println!("{:03b}", counter.step(input).unwrap());
    }
    for word in ["", "abb", "babb", "abba"] {
        println!("{}", EndsInAbb::accepts(word));
    }
    let mut residue = Residue::new();
    for bit in "1101".chars() {
        println!("{}", residue.step(bit).unwrap());
    }
}
"#;

#[test]
fn imported_machines_compile_whatever_their_labels() {
    let names: Vec<&str> =
        random::HOSTILE.into_iter().chain(["self", "Self", "1st", "a b", "a_b"]).collect();
    let quoted: Vec<String> = names.iter().map(|name| format!("{name:?}")).collect();
    // A ring in which each name is a state, an input and an output.
    let next = || quoted.iter().cycle().skip(1);
    let blocks = quoted.iter().zip(next()).map(|(a, b)| format!("{a} {{ {a} => {b} / {b} }}\n"));
    let (symbols, blocks) = (quoted.join(", "), blocks.collect::<String>());
    let learned = load(&format!(
        "mealy M(enum {{ {symbols} }}) -> enum {{ {symbols} }} {{ start {}; {blocks} }}",
        quoted[0]
    ));
    let nfa = convert(&regex("(a|b)*abb"), Form::Thompson);
    let residue = "state;0;1;output\r\n→r0;r0;r1;0\r\nr1;r2;r0;1\r\nr2;r1;r2;2\r\n";

    // With the build dependency, the compiler is the one that the test of build scripts needs too.
    let runtime = "automata-runtime = { path = '$ROOT/automata-runtime', features = ['import'] }\n\
        [build-dependencies]\nautomata-compiler = { path = '$ROOT/automata-compiler' }";
    let printed = Scratch::with_dependencies("imported_files", runtime)
        .write("learned.dot", learned.write(Format::Dot).unwrap())
        .write("counter.kiss2", kiss2::COUNTER)
        .write("ends-in-abb.jff", nfa.write(Format::Jflap).unwrap())
        .write("residue.csv", residue)
        .run(&PROGRAM.replace("NAMES", &format!("{names:?}")));

    let mut expected: Vec<String> =
        names[1..].iter().chain(&names[..1]).map(|&name| name.into()).collect();
    let bits = output(&load(kiss2::COUNTER), "01 00 01 11").unwrap().replace('-', "0");
    expected.extend(bits.split(' ').map(String::from));
    expected.extend(["", "abb", "babb", "abba"].map(|word| accepts(&nfa, word).to_string()));
    expected.extend(output(&load(residue), "1101").unwrap().chars().skip(1).map(String::from));
    assert_eq!(printed, expected.join("\n") + "\n");
}
