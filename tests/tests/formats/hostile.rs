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

/// How often the curves of different arrows cross, as polygons of many sides.
fn crossings(picture: &str) -> usize {
    type Point = [f64; 2];
    let polygon = |path: &str| -> Vec<Point> {
        let numbers =
            path.split('"').next().unwrap().split([' ', ',', 'C']).filter_map(|n| n.parse().ok());
        let numbers: Vec<f64> = numbers.collect();
        let points: &[Point] = numbers.as_chunks().0;
        let at = |p: &[Point], t: f64| {
            let weights = [
                (1.0 - t).powi(3),
                3.0 * t * (1.0 - t).powi(2),
                3.0 * t * t * (1.0 - t),
                t.powi(3),
            ];
            [0, 1]
                .map(|axis| p.iter().zip(weights).map(|(point, weight)| point[axis] * weight).sum())
        };
        points
            .windows(4)
            .step_by(3)
            .flat_map(|p| (0..7).map(move |step| at(p, f64::from(step) / 7.0)))
            .collect()
    };
    let curves: Vec<Vec<Point>> = picture.split("<path d=\"M").skip(1).map(polygon).collect();
    let is_left = |line: &[Point], p: Point| {
        (line[1][0] - line[0][0]) * (p[1] - line[0][1])
            > (line[1][1] - line[0][1]) * (p[0] - line[0][0])
    };
    let parts = |a: &[Point], b: &[Point]| is_left(a, b[0]) != is_left(a, b[1]);
    let between = |a: &[Point], b: &[Point]| -> usize {
        a.windows(2).map(|a| b.windows(2).filter(|b| parts(a, b) && parts(b, a)).count()).sum()
    };
    curves
        .iter()
        .enumerate()
        .flat_map(|(index, a)| curves[..index].iter().map(|b| between(a, b)))
        .sum()
}

#[test]
fn arrows_cross_no_more_than_they_must() {
    let count = |machine: &Machine| crossings(&machine.write(Format::Svg).unwrap());
    assert_eq!(count(&convert(&regex("[01]*1[01]{2}"), Form::Minimal)), 0);
    assert_eq!(count(&load("state,a,b,c\n->*p,q,r,s\nq,p,r,s\nr,p,q,s\ns,p,q,r")), 0);
    // Five states that are all joined have no picture without a crossing.
    assert_eq!(count(&load("state,a,b\n->*p,q,r\nq,r,s\nr,s,t\ns,t,p\nt,p,q")), 1);
}
