//! The words that options take.

use std::path::Path;

use automata_compiler::{
    Acceptance, Derivation, Form, Format, Labels, Lemma, Operation, Refinement,
};
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

/// A value, its name followed by any other names, and its help.
type Choice<T> = (T, &'static [&'static str], &'static str);

pub const FORMS: &[Choice<Form>] = &[
    (Form::Thompson, &["thompson", "enfa", "epsilon-nfa"], "Thompson's ε-NFA"),
    (Form::Nfa, &["nfa"], "An NFA with no ε moves"),
    (Form::Dfa, &["dfa", "subset"], "The subset DFA, with its subsets as state names"),
    (
        Form::Minimal,
        &["minimal", "min", "min-dfa", "minimal-dfa", "minimize", "minimise"],
        "Minimal, with no dead state",
    ),
    (Form::Complete, &["complete"], "The minimal DFA with every transition"),
    (Form::Regex, &["regex"], "A regex, by state elimination"),
    (Form::Arden, &["arden"], "A regex, by Arden's equations X = AX + B"),
    (Form::ArdenIncoming, &["arden-incoming"], "A regex, by Arden's equations R = Q + RP"),
    (Form::Mealy, &["mealy"], "A transducer with outputs on its transitions"),
    (Form::Moore, &["moore"], "A transducer with outputs on its states"),
    (Form::Complement, &["complement"], "The words of the alphabet that are rejected"),
    (Form::Reverse, &["reverse"], "The accepted words, backwards"),
    (Form::Star, &["star"], "Any number of accepted words"),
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
    (Form::GreibachPushdown, &["gnf-pda", "greibach-pda"], "One from Greibach normal form"),
    (Form::FinalState, &["final-state"], "A pushdown automaton that accepts by final state"),
    (Form::EmptyStack, &["empty-stack"], "A pushdown automaton that accepts by empty stack"),
];

/// What `combine` makes.
#[derive(Clone, Copy)]
pub enum Combination {
    Of(Operation),
    Star,
}

pub const OPERATIONS: &[Choice<Combination>] = &[
    (Combination::Of(Operation::Union), &["union", "or"], "The words of either"),
    (
        Combination::Of(Operation::Intersection),
        &["intersection", "intersect", "and"],
        "The words of both",
    ),
    (
        Combination::Of(Operation::Difference),
        &["difference", "minus"],
        "The words of A that are not of B",
    ),
    (
        Combination::Of(Operation::Concatenation),
        &["concatenation", "concat"],
        "A word of A, then one of B",
    ),
    (Combination::Star, &["star", "kleene"], "Any number of words of A"),
];

pub const LEMMAS: &[Choice<Lemma>] = &[
    (Lemma::Regular, &["regular"], "x y z, with y repeated"),
    (Lemma::ContextFree, &["context-free", "cfl"], "u v w x y, with v and x repeated"),
];

pub fn formats() -> Vec<Choice<Format>> {
    Format::ALL.iter().map(|&format| (format, format.names(), format.summary())).collect()
}

/// The default comes first.
pub fn pictures() -> Vec<Choice<Format>> {
    let mut pictures = formats();
    pictures.retain(|(format, ..)| format.is_picture());
    pictures.sort_by_key(|&(format, ..)| format != Format::Svg);
    pictures
}

pub const METHODS: &[Choice<Refinement>] = &[
    (Refinement::Partitions, &["partitions"], "The partition of the states, round by round"),
    (Refinement::Pairs, &["pairs"], "The table of distinguishable pairs"),
];

pub const LABELS: &[Choice<Labels>] = &[
    (Labels::Literal, &["literal"], "As the tool that wrote the file does"),
    (
        Labels::Lists,
        &["lists"],
        "`a,b` is either symbol, `λ` is an ε move, and in a grammar `/` is `|`",
    ),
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

pub fn parser<T: Copy + Send + Sync + 'static>(
    choices: &[Choice<T>],
) -> impl TypedValueParser<Value = T> + use<T> {
    let values = choices
        .iter()
        .map(|&(_, names, help)| PossibleValue::new(names[0]).aliases(&names[1..]).help(help));
    let choices = choices.to_vec();
    PossibleValuesParser::new(values)
        .try_map(move |name| find(&choices, &name).ok_or("no such choice"))
}

pub fn find<T: Copy>(choices: &[Choice<T>], name: &str) -> Option<T> {
    let name = name.to_ascii_lowercase();
    choices.iter().find(|(_, names, _)| names.contains(&&*name)).map(|&(value, ..)| value)
}

pub fn format_of(path: &Path) -> Option<Format> {
    find(&formats(), path.extension()?.to_str()?)
}
