//! The words that options take.

use std::path::Path;

use automata_compiler::{Form, Format, Labels, Refinement};
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

/// A value, its name followed by any other names, and its help.
type Choice<T> = (T, &'static [&'static str], &'static str);

pub const FORMS: &[Choice<Form>] = &[
    (Form::Thompson, &["thompson", "enfa", "epsilon-nfa"], "Thompson's ε-NFA"),
    (Form::Nfa, &["nfa"], "An NFA with no ε moves"),
    (Form::Dfa, &["dfa", "subset"], "The subset DFA, with its subsets as state names"),
    (Form::Minimal, &["minimal", "min", "min-dfa", "minimal-dfa"], "Minimal, with no dead state"),
    (Form::Complete, &["complete"], "The minimal DFA with every transition"),
    (Form::Regex, &["regex"], "A regex, by state elimination"),
    (Form::Arden, &["arden"], "A regex, by Arden's equations"),
    (Form::Mealy, &["mealy"], "A transducer with outputs on its transitions"),
    (Form::Moore, &["moore"], "A transducer with outputs on its states"),
    (Form::Complement, &["complement"], "The words of the alphabet that are rejected"),
    (Form::Reverse, &["reverse"], "The accepted words, backwards"),
];

const SVG: Choice<Format> = (Format::Svg, &["svg"], "A picture");
const DOT: Choice<Format> = (Format::Dot, &["dot", "gv"], "Graphviz");
const MERMAID: Choice<Format> = (Format::Mermaid, &["mermaid", "mmd"], "A Mermaid flowchart");

pub const PICTURES: &[Choice<Format>] = &[SVG, DOT, MERMAID];

/// Each name is a file extension too.
pub const FORMATS: &[Choice<Format>] = &[
    (Format::Spec, &["spec", "automata"], "The spec language"),
    (Format::Jflap, &["jflap", "jff", "xml"], "JFLAP 7"),
    (Format::Csv, &["csv"], "A transition table"),
    (Format::Kiss2, &["kiss2", "kiss"], "KISS2, for a machine over bit patterns"),
    (Format::Regex, &["regex"], "A regex in the syntax of the regex crate"),
    (Format::Textbook, &["text", "textbook"], "A regex or a grammar as a textbook writes it"),
    DOT,
    MERMAID,
    SVG,
];

pub const METHODS: &[Choice<Refinement>] = &[
    (Refinement::Partitions, &["partitions"], "The partition of the states, round by round"),
    (Refinement::Pairs, &["pairs"], "The table of distinguishable pairs"),
];

pub const LABELS: &[Choice<Labels>] = &[
    (Labels::Literal, &["literal"], "As the tool that wrote the file does"),
    (Labels::Lists, &["lists"], "`a,b` is either symbol, and `λ` is an ε move"),
    (Labels::Names, &["names"], "Each label is one named symbol"),
];

pub fn parser<T: Copy + Send + Sync>(
    choices: &'static [Choice<T>],
) -> impl TypedValueParser<Value = T> {
    let values = choices
        .iter()
        .map(|&(_, names, help)| PossibleValue::new(names[0]).aliases(&names[1..]).help(help));
    PossibleValuesParser::new(values).try_map(|name| find(choices, &name).ok_or("no such choice"))
}

fn find<T: Copy>(choices: &[Choice<T>], name: &str) -> Option<T> {
    choices.iter().find(|(_, names, _)| names.contains(&name)).map(|&(value, ..)| value)
}

pub fn format_of(path: &Path) -> Option<Format> {
    find(FORMATS, &path.extension()?.to_str()?.to_ascii_lowercase())
}
