//! The command that does what a user asked for by another word.

use clap::error::{ContextKind, ContextValue, ErrorKind};

use crate::choices::{self, Combination};
use crate::failure::Failure;

const SYNONYMS: [(&[&str], &str); 10] = [
    (&["minimization", "minimisation", "reduce"], "convert MACHINE --to minimal"),
    (&["determinize", "determinise", "nfa2dfa"], "convert MACHINE --to dfa"),
    (&["export", "translate"], "convert MACHINE --format FORMAT"),
    (&["test", "simulate", "accept", "accepts", "match", "parse", "trace"], "run MACHINE INPUT"),
    (&["compare", "diff", "equal", "equals", "equivalent"], "equiv A B"),
    (&["describe", "show", "check", "analyze", "analyse", "validate"], "info MACHINE"),
    (&["list", "enumerate"], "words MACHINE"),
    (&["render", "plot", "visualize", "visualise", "diagram"], "draw MACHINE"),
    (&["compile", "build", "generate", "codegen"], "gen FILE"),
    (&["product"], "combine intersection A B"),
];

/// `None` unless the error is of a word that is no command, but whose meaning is plain.
pub fn explain(error: &clap::Error) -> Option<Failure> {
    let word = error.get(ContextKind::InvalidSubcommand);
    let (ErrorKind::InvalidSubcommand, Some(ContextValue::String(word))) = (error.kind(), word)
    else {
        return None;
    };
    let help = format!("try `automata {}`", command_for(&word.to_ascii_lowercase())?);
    Some(Failure::with_help(format!("there is no command `{word}`"), Some(&help)))
}

fn command_for(word: &str) -> Option<String> {
    if let Some(combination) = choices::find(choices::OPERATIONS, word) {
        let operands = if let Combination::Star = combination { "A" } else { "A B" };
        return Some(format!("combine {word} {operands}"));
    }
    let form = choices::FORMS.iter().find(|(_, names, _)| names.contains(&word));
    let form = form.map(|(_, names, _)| format!("convert MACHINE --to {}", names[0]));
    let synonym = SYNONYMS.iter().find(|(words, _)| words.contains(&word));
    form.or(synonym.map(|&(_, command)| command.to_owned()))
}
