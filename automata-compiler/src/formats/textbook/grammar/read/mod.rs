//! Grammars as people type them: `S -> aSb | ε`, `Expr → Expr + Term`, `<a> ::= "x" <a>`.

mod bare;
mod comments;
mod doubts;
mod lines;
mod literals;
mod names;
mod slashes;
mod symbols;
mod tuple;

use crate::formats::labels::Labels;
use crate::formats::shared::rules::Rules;
use crate::support::diagnostic::Diagnostic;
use crate::theory::grammar::AnyGrammar;
use tuple::Declared;

#[cfg(feature = "convert")]
pub use {lines::LONGEST_LEFT_SIDE, names::is_textbook_name};

/// Symbols are counted only once a whole rule is in memory.
const MAX_BYTES: usize = 16 << 20;

/// One way to read the rules.
struct Reading {
    grammar: Result<AnyGrammar, Diagnostic>,
    warnings: Vec<Diagnostic>,
}

pub fn looks_like(text: &str) -> bool {
    lines::looks_like(text) || tuple::looks_like(text)
}

/// With [`Labels::Lists`], `/` parts alternatives, and `e`, `null`, `#` or `@` alone is ε.
pub fn read(
    text: &str,
    labels: Labels,
    warnings: &mut Vec<Diagnostic>,
) -> Result<AnyGrammar, Diagnostic> {
    if text.len() > MAX_BYTES {
        let limit = MAX_BYTES >> 20;
        return Err(Diagnostic::error(format!("the grammar passes the limit of {limit} MiB")));
    }
    let (rules, declared) =
        tuple::split(text).unwrap_or_else(|| (text.to_owned(), Declared::default()));
    let reading_of = |text: &str| {
        let mut warnings = Vec::new();
        Reading { grammar: read_rules(text, &declared, labels, &mut warnings), warnings }
    };
    let mut reading = reading_of(&rules);
    if let Some(barred) = slashes::as_bars(&rules) {
        let is_forced = labels == Labels::Lists || barred.offers_epsilon;
        if is_forced || (!barred.had_bars && !reading.is_sound()) {
            let other = reading_of(&barred.text);
            reading = if is_forced || other.is_sound() { other } else { reading };
        }
    }
    if let Ok(AnyGrammar::ContextFree(grammar)) = &reading.grammar
        && reading.warnings.is_empty()
        && grammar.rules.len() > 1
        && !grammar.productive().contains(&true)
    {
        let help = "if it is a list of transitions, write each as `q0 -> q1 : a`";
        warnings.push(
            Diagnostic::warning("this is read as a grammar, which derives no word").with_help(help),
        );
    }
    warnings.append(&mut reading.warnings);
    reading.grammar
}

impl Reading {
    /// Whether each variable derives some word.
    fn is_sound(&self) -> bool {
        match &self.grammar {
            Ok(AnyGrammar::ContextFree(grammar)) => !grammar.productive().contains(&false),
            other => other.is_ok(),
        }
    }
}

fn read_rules(
    text: &str,
    declared: &Declared,
    labels: Labels,
    warnings: &mut Vec<Diagnostic>,
) -> Result<AnyGrammar, Diagnostic> {
    let mut lines = lines::split(text, warnings)?;
    // The first rule is the start's.
    let position = |name: &str| {
        lines
            .iter()
            .position(|line| line.left.trim_matches(['<', '>']) == name.trim_matches(['<', '>']))
    };
    let first = declared.starts.iter().find_map(|(name, _)| position(name));
    if let (None, Some((name, place)), Some(line)) = (first, declared.starts.first(), lines.first())
        && !["S", "P", "R"].contains(&&**name)
    {
        let message = format!("the start `{name}` has no rule, so `{}` is taken", line.left);
        warnings.push(Diagnostic::warning(message).at(*place));
    }
    if let Some(first) = first.or_else(|| names::start_after_context(&lines)) {
        lines[..=first].rotate_right(1);
    }
    let names = names::Names::new(&lines, declared);
    let mut reader = symbols::Reader::new(text, &names, Rules::new(), labels);
    for line in &lines {
        reader.rule(line)?;
    }
    warnings.extend(doubts::find(text, &lines, labels));
    reader.finish(warnings)
}
