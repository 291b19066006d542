//! What is written reads back as the same machine.

use automata_compiler::Format;

use crate::*;

const FORMATS: [Format; 7] = [
    Format::Spec,
    Format::Dot,
    Format::Jflap,
    Format::Csv,
    Format::Tsv,
    Format::Markdown,
    Format::Tuple,
];

#[track_caller]
fn assert_reads_back(machine: &Machine, format: Format, source: &str) {
    let written = machine.write(format).unwrap_or_else(|error| panic!("{error}\n{source}"));
    assert_equal(machine, &load(&written), &format!("{source}\n{written}"));
}

#[test]
fn random_machines_read_back_from_every_format() {
    let mut rng = fastrand::Rng::with_seed(6);
    for _ in 0..400 {
        let source = random::spec(&mut rng);
        let machine = load(&source);
        FORMATS.iter().for_each(|&format| assert_reads_back(&machine, format, &source));
        if machine.write(Format::TwoTables).is_ok() {
            assert_reads_back(&machine, Format::TwoTables, &source);
        }
        assert_equal(
            &load(&machine.draw(Format::Dot, &Default::default()).unwrap()),
            &machine,
            &source,
        );
    }
}

#[test]
fn converted_machines_read_back_too() {
    let mut rng = fastrand::Rng::with_seed(7);
    for _ in 0..60 {
        let source = random::Nfa::random(&mut rng).table();
        for form in [Form::Dfa, Form::Complete, Form::Reverse, Form::Regex, Form::Thompson] {
            let machine = convert(&load(&source), form);
            FORMATS.iter().for_each(|&format| assert_reads_back(&machine, format, &source));
        }
    }
}

#[test]
fn bit_patterns_and_large_classes_read_back() {
    for format in FORMATS.into_iter().chain([Format::Kiss2]) {
        assert_reads_back(&load(kiss2::COUNTER), format, "");
    }
    for format in [Format::Spec, Format::Dot, Format::Csv, Format::Tuple] {
        assert_reads_back(&convert(&regex(r"\w+[^,\]]\d."), Form::Complete), format, "");
    }
}

#[test]
fn a_nondeterministic_transducer_reads_back() {
    let machine = load("state,a,b\n->p,\"{p/x,q/y}\",p/x\nq,p/y,\n");
    for format in [Format::Dot, Format::Jflap, Format::Csv, Format::Tuple] {
        assert_reads_back(&machine, format, "");
    }
    let other = load("state,a,b\n->p,\"{p/x,q/y}\",p/x\nq,p/x,\n");
    assert_eq!(
        machine.compare(&other, &Default::default()),
        Ok(Comparison::Different("aa".into()))
    );
}

#[test]
fn what_a_format_cannot_hold_is_never_read_back_wrongly() {
    let source =
        "mealy E(char) -> str { start s; s { '<' => s / \"&lt;\", c @ _ => s / c, end / \".\" } }";
    let machine = load(source);
    assert_reads_back(&machine, Format::Spec, source);
    assert!(machine.write(Format::Csv).unwrap_err().to_string().contains("cannot hold"));
    assert_refused(&machine.write(Format::Dot).unwrap(), "is a picture", "");
}

#[test]
fn names_with_spaces_do_not_make_a_table_of_empty_cells_look_aligned() {
    let machine = load(
        r#"#[allow(unreachable_states)] dfa A { alphabet 'a'; start "p q"; accept "p q";
           "p q" {} "r s" {} "t u" {} "v w" {} }"#,
    );
    let copy = load(&machine.write(Format::Csv).unwrap());
    assert_eq!(fact(&copy, "states"), "4");
    assert_equal(&machine, &copy, "a table");
}

#[test]
fn a_raw_identifier_stays_raw() {
    for source in ["dfa r#type { start a; a {} }", "grammar r#in { S = 'a' S 'b' | empty; }"] {
        assert_reads_back(&load(source), Format::Spec, source);
    }
}

#[test]
fn a_name_that_begins_with_nul_is_no_set() {
    let source =
        r#"dfa A { alphabet 'a' | 'b'; start "\0"; accept "\0{"; "\0" { 'a' => "\0{" } "\0{" {} }"#;
    assert_reads_back(&load(source), Format::Tsv, source);
}
