//! A user's names stay text, and no file makes a reader panic.

use automata_compiler::{DrawOptions, Format};

use crate::*;

/// A Mealy machine with `name` as a state, an input and an output.
fn named(name: &str) -> Machine {
    load(&format!(
        "mealy M(enum {{ {name:?}, go }}) -> enum {{ {name:?} }} {{ start {name:?};
             {name:?} {{ {name:?} => t / {name:?} }} t {{ go => {name:?} / {name:?} }} }}"
    ))
}

#[test]
fn no_name_adds_an_element_to_a_picture() {
    let markup = |name, format, marks: &[char]| {
        named(name).write(format).unwrap().matches(marks).collect::<String>()
    };
    for name in random::HOSTILE {
        for (format, marks) in [
            (Format::Svg, &['<', '>', '"', '\n'][..]),
            (Format::Mermaid, &['"', '\n', '<', '%', '(', '[', '|', '`']),
        ] {
            assert_eq!(markup(name, format, marks), markup("plain", format, marks), "{name}");
        }
    }
    assert!(named("</text>").write(Format::Svg).unwrap().contains(">&lt;/text&gt;</text>"));
}

#[test]
fn mermaid_finds_no_markdown_and_no_statement_in_a_name() {
    for (name, written) in [
        ("- x-y", "#45; x-y"),
        (" +", " #43;"),
        ("12. 3.5", "12#46; 3.5"),
        ("Www.a.b", "Www#46;a.b"),
        ("direction TB", "direction#32;TB"),
        ("ﬂ°lt¶ß", "ﬂ\u{2060}°lt¶\u{2060}ß"),
    ] {
        let picture = named(name).write(Format::Mermaid).unwrap();
        assert!(picture.contains(&format!("n0((\"{written}\"))")), "{picture}");
    }
}

#[test]
fn graphviz_can_scan_and_show_every_name() {
    let dot = |name: &str| {
        let dot = named(name).write(Format::Dot).unwrap();
        assert_equal(&load(&dot), &named(name), name);
        dot
    };
    assert!(dot("%1%").contains("\n    \"&#37;1%\";"));
    assert!(dot("\x7f").contains("\n    \"\x7f\";"));
    assert!(dot(&"é".repeat(9000)).lines().all(|line| line.len() < 16_384));
}

#[test]
fn no_cell_of_a_table_is_a_formula() {
    for name in random::HOSTILE {
        let table = named(name).write(Format::Csv).unwrap();
        assert_eq!(table.lines().count(), 3, "{table}");
        for cell in table.split([',', ';', '\n']).map(|cell| cell.trim_start_matches('"')) {
            assert!(!cell.starts_with(['=', '+', '-', '@', '\t']), "{table}");
        }
    }
}

#[test]
fn random_machines_are_laid_out() {
    let mut rng = fastrand::Rng::with_seed(8);
    for _ in 0..60 {
        let machine = load(&random::spec(&mut rng));
        let picture = machine.write(Format::Svg).unwrap();
        let states: usize = fact(&machine, "states").parse().unwrap();
        assert!(
            picture.matches("<ellipse").count() >= states && !picture.contains("NaN"),
            "{picture}"
        );
    }
    let error = regex("a{100}").write(Format::Svg).unwrap_err();
    assert!(error.to_string().contains("DOT"), "{error}");
}

#[test]
fn the_path_of_an_input_is_an_accepting_one() {
    let machine = load("state,a\n->p,\"{q,r}\"\nq,\n*r,\n");
    let mut options = DrawOptions::default();
    options.input = Some("a".into());
    let dot = machine.draw(Format::Dot, &options).unwrap();
    let marked: Vec<&str> = dot.lines().filter(|line| line.contains("penwidth")).collect();
    let marked: Vec<&str> =
        marked.iter().map(|line| line.split(" [").next().unwrap().trim()).collect();
    assert_eq!(marked, [r#""p""#, r#""r""#, r#""p" -> "r""#]);
}

#[test]
fn damaged_files_are_read_or_refused_at_a_real_place() {
    let mut rng = fastrand::Rng::with_seed(9);
    let noise: Vec<char> = "\"'\\/{}[]()<>,;|&*-=#\n\t ε→0".chars().collect();
    for _ in 0..1200 {
        let format = [Format::Dot, Format::Jflap, Format::Csv, Format::Kiss2][rng.usize(..4)];
        let source =
            if format == Format::Kiss2 { kiss2::COUNTER.into() } else { random::spec(&mut rng) };
        let mut text: Vec<char> = load(&source).write(format).unwrap().chars().collect();
        for _ in 0..rng.usize(1..4) {
            let at = rng.usize(..text.len());
            text.splice(
                at..at + rng.usize(..2),
                rng.bool().then(|| noise[rng.usize(..noise.len())]),
            );
        }
        assert_has_real_places(&String::from_iter(text));
    }
}
