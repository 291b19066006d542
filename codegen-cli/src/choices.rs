//! The words that options take.

use std::path::Path;

use automata_compiler::{Acceptance, Derivation, Form, Format, Labels, Refinement};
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
    (Form::Grammar, &["grammar", "cfg"], "A context-free grammar"),
    (Form::RightLinear, &["right-linear"], "A grammar with rules like A → a B"),
    (Form::LeftLinear, &["left-linear"], "A grammar with rules like A → B a"),
    (Form::NoEmptyRules, &["no-epsilon", "no-empty", "no-lambda"], "A grammar without ε rules"),
    (Form::NoUnitRules, &["no-unit"], "A grammar without rules like A → B"),
    (Form::NoUseless, &["no-useless"], "A grammar without useless symbols"),
    (Form::NoLeftRecursion, &["no-left-recursion"], "A grammar without left recursion"),
    (Form::Chomsky, &["cnf", "chomsky"], "Chomsky normal form"),
    (Form::Greibach, &["gnf", "greibach"], "Greibach normal form"),
    (Form::Pushdown, &["pda", "pushdown"], "A pushdown automaton"),
    (Form::FinalState, &["final-state"], "A pushdown automaton that accepts by final state"),
    (Form::EmptyStack, &["empty-stack"], "A pushdown automaton that accepts by empty stack"),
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
    (Format::Tsv, &["tsv"], "A transition table with tabs"),
    (Format::Markdown, &["markdown", "md"], "A transition table in Markdown"),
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

pub const ACCEPTANCES: &[Choice<Acceptance>] = &[
    (Acceptance::FinalState, &["final-state"], "In a final state"),
    (Acceptance::EmptyStack, &["empty-stack"], "With an empty stack"),
];

pub const DERIVATIONS: &[Choice<Derivation>] = &[
    (Derivation::Leftmost, &["leftmost"], "Each step replaces the first variable"),
    (Derivation::Rightmost, &["rightmost"], "Each step replaces the last variable"),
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
