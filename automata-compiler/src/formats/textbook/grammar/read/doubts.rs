//! Notation of other kinds of grammar, which plain text reads as terminals.
//!
//! Each sign also has an honest use, as in `E -> E+T`, so each check looks at what is around it.

use std::ops::Range;

use super::bare::{CLASS, Masker, QUOTED};
use super::lines::Line;
use super::names::{is_empty_word, is_word_character, may_be_empty_word};
use crate::formats::labels::Labels;
use crate::formats::shared::label;
use crate::formats::shared::place::place_of;
use crate::support::diagnostic::Diagnostic;
use crate::theory::glyphs::is_bar;

const EBNF_HELP: &str = "quote it if that is meant; for groups and repeats, use a `grammar` item";
const SLASH_HELP: &str = "write `'/'` if so, or else `|`; `--labels lists` reads each `/` as `|`";
const EMPTY_HELP: &str = "quote it if so, or else write `ε`; `--labels lists` reads it as ε";
const RANGE_HELP: &str = "write a range as `'0'..='9'`, or quote the terminals";

/// One line of a rule's right side.
struct Side<'s> {
    left: &'s str,
    source: &'s str,
    /// `source`, masked.
    bare: String,
    grammar: &'s Grammar<'s>,
}

/// The habits of the whole grammar.
struct Grammar<'s> {
    masker: Masker<'s>,
    has_bars: bool,
    has_quotes: bool,
    labels: Labels,
}

type Check = fn(&Side<'_>) -> Option<Range<usize>>;

/// Each with how the sign is read, and the help.
const CHECKS: [(Check, &str, &str); 9] = [
    (range, "as terminals, not as a range", RANGE_HELP),
    (operator, "as a terminal, not as EBNF", EBNF_HELP),
    (group, "as a terminal, not as the start of a group", EBNF_HELP),
    (slash, "as a terminal, not as `|`", SLASH_HELP),
    (braces, "as a terminal, not as EBNF", EBNF_HELP),
    (lone_sign, "as a terminal, not as ε", EMPTY_HELP),
    (remark, "as a terminal, not as a comment", "begin a comment with `//`, or quote it"),
    (double_bar, "as an ε between two bars", "write one `|`, or `| ε |`, or `\"||\"` for text"),
    (euro, "as a terminal, not as ε", "write `ε`, or quote it"),
];

/// The first of each kind.
pub fn find(text: &str, lines: &[Line<'_>], labels: Labels) -> Vec<Diagnostic> {
    let masker = Masker::new(lines.iter().map(|line| line.left));
    let rights =
        || lines.iter().flat_map(|line| line.right.iter().map(|right| (line.left, *right)));
    let masks: Vec<String> = rights().map(|(_, right)| masker.mask(right)).collect();
    let has_bars = masks.iter().any(|mask| mask.contains(is_bar));
    let has_quotes = masks.iter().any(|mask| mask.contains(QUOTED));
    let grammar = &Grammar { masker, has_bars, has_quotes, labels };
    let sides =
        rights().zip(masks).map(|((left, source), bare)| Side { left, source, bare, grammar });
    let sides: Vec<Side<'_>> = sides.collect();

    let mut found: Vec<Diagnostic> = Vec::new();
    for (check, reading, help) in CHECKS {
        let Some(sign) = sides.iter().find_map(|side| side.source.get(check(side)?)) else {
            continue;
        };
        let place = place_of(text, sign);
        let is_told = |told: &Diagnostic| {
            told.place.is_some_and(|p| p.range().contains(&place.range().start))
        };
        if !found.iter().any(is_told) {
            let warning = Diagnostic::warning(format!("`{sign}` is read {reading}"));
            found.push(warning.at(place).with_help(help));
        }
    }
    found
}

impl Side<'_> {
    /// Trimmed slices of `bare`.
    fn alternatives(&self) -> impl Iterator<Item = &str> {
        self.bare.split(is_bar).map(str::trim)
    }

    fn range_of(&self, part: &str) -> Range<usize> {
        place_of(&self.bare, part).range()
    }

    fn is_variable(&self, part: &str) -> bool {
        self.source
            .get(self.range_of(part))
            .is_some_and(|word| self.grammar.masker.is_left_side(word))
    }
}

/// `[0-9]`, `a-z` as a whole alternative, and `...`.
fn range(side: &Side<'_>) -> Option<Range<usize>> {
    // `[E-T]` and `a-b` are more likely differences.
    let is_range = |text: &str| {
        !text.chars().take(2).any(char::is_whitespace)
            && label::leading_range(text).is_some()
            && !side.is_variable(&text[..1])
    };
    let mut brackets =
        side.bare.split_inclusive(']').filter_map(|text| Some(&text[text.rfind('[')?..]));
    let class = brackets.find(|text| {
        let ranges = || text.char_indices().any(|(at, _)| is_range(&text[at..]));
        text.ends_with(']') && (text.starts_with("[^") || ranges())
    });
    let is_whole = |text: &&str| is_range(text) && label::ranges(text).is_some() && *text != "a-b";
    let dots = || {
        let at = side.bare.find("..").or_else(|| side.bare.find(['…', '⋯']))?;
        let after = side.bare[at..].trim_start_matches(['.', '…', '⋯']);
        Some(at..side.bare.len() - after.len())
    };
    class
        .or_else(|| side.alternatives().find(is_whole))
        .map(|text| side.range_of(text))
        .or_else(dots)
}

/// Any bare operator where terminals are quoted. Elsewhere, one that clings to the symbol before it
/// and has no operand after it, unless it follows the rule's own variable as in `S -> SS+`.
fn operator(side: &Side<'_>) -> Option<Range<usize>> {
    let is_conditional = side.bare.contains(':');
    let is_ebnf = |&(at, sign): &(usize, &str)| {
        let (before, after) = (&side.bare[..at], &side.bare[at + 1..]);
        let clings =
            before.ends_with(|c| is_word_character(c) || c == CLASS || ">)]}'".contains(c));
        let is_last = after.chars().next().is_none_or(|c| is_bar(c) || " \t)]}".contains(c));
        let operand = side.source[..at].strip_suffix(')').unwrap_or(&side.source[..at]);
        let is_own = || operand.ends_with(side.left);
        match sign {
            _ if side.grammar.has_quotes => true,
            "*" | "+" => clings && is_last && !is_own(),
            "?" => clings && !is_own() && (is_last || !is_conditional),
            "{" | "[" => after.starts_with("<N") && !side.source[at + 1..].starts_with(side.left),
            _ => false,
        }
    };
    side.bare.match_indices(['*', '+', '?', '{', '[', '(']).find(is_ebnf).map(|(at, _)| at..at + 1)
}

/// `term { op term }`, but not `S -> {S}S`.
fn braces(side: &Side<'_>) -> Option<Range<usize>> {
    let at = side.bare.find('{')?;
    let inside = side.source[at + 1..at + side.bare[at..].find('}')?].trim();
    (inside.contains(is_word_character) && inside != side.left).then_some(at..at + 1)
}

/// `e` or `@` as a whole alternative, but not among its like, as in `a | b | c | d | e`.
fn lone_sign(side: &Side<'_>) -> Option<Range<usize>> {
    let has = |others: &[&str]| side.alternatives().any(|text| others.contains(&text));
    let is_among_its_like = |text: &str| match text {
        "e" => has(&["d", "f", "i", "E"]),
        "^" => has(&["+", "*"]),
        _ => has(&["true"]),
    };
    let mut signs = side
        .alternatives()
        .filter(|text| may_be_empty_word(text) && !side.is_variable(text))
        .take(8);
    let sign = signs
        .find(|text| !is_among_its_like(text))
        .filter(|_| side.grammar.labels != Labels::Lists)?;
    Some(side.range_of(sign))
}

/// A bracket that opens in one alternative and closes in a later one: `(a|b)c`.
fn group(side: &Side<'_>) -> Option<Range<usize>> {
    [('(', ')'), ('[', ']'), ('{', '}')].into_iter().find_map(|(opener, closer)| {
        let has_more =
            |text: &str, a, b| text.len() > 1 && text.matches(a).count() > text.matches(b).count();
        let mut alternatives = side.alternatives();
        let open = alternatives.find(|text| has_more(text, opener, closer))?;
        alternatives.find(|text| has_more(text, closer, opener))?;
        Some(side.range_of(open.matches(opener).next()?))
    })
}

/// `S -> aSb / ε`, but not `T -> T / F`.
fn slash(side: &Side<'_>) -> Option<Range<usize>> {
    let at = side.bare.find('/')?;
    let pieces: Vec<&str> = side.source.split('/').map(str::trim).collect();
    let is_division = pieces.contains(&"") || (pieces.len() == 2 && pieces.contains(&side.left));
    let may_lack_bars = !side.grammar.has_bars || side.source.contains(side.left);
    let is_choice = !side.bare.contains(is_bar) && may_lack_bars && !is_division;
    let offers_epsilon =
        |text: &str| text.contains('/') && text.split('/').any(|piece| is_empty_word(piece.trim()));
    (is_choice || side.alternatives().any(offers_epsilon)).then_some(at..at + 1)
}

/// A mark that is spaced more widely than the symbols around it: `aSb # a^n b^n`.
fn remark(side: &Side<'_>) -> Option<Range<usize>> {
    let is_one_symbol = |word: &str| {
        word.chars().count() == 1 || word.starts_with(char::is_control) || side.is_variable(word)
    };
    side.alternatives().find_map(|text| {
        let mut words = text.split_whitespace().skip(1);
        let mark =
            words.find(|word| word.starts_with('#') || ["%", "--", "(*", "/*"].contains(word))?;
        let runs = text.split_whitespace().filter(|word| !is_one_symbol(word)).count();
        let is_remark = match mark {
            "#" => words.next().is_some() && runs > 0,
            _ if mark.starts_with('#') => !side.is_variable(&mark[1..]),
            _ => words.filter(|word| !is_one_symbol(word)).count() > 1,
        };
        is_remark.then(|| side.range_of(if mark.starts_with('#') { &mark[..1] } else { mark }))
    })
}

fn double_bar(side: &Side<'_>) -> Option<Range<usize>> {
    side.bare.match_indices(is_bar).find_map(|(at, bar)| {
        let after = side.bare[at + bar.len()..].strip_prefix(is_bar)?;
        Some(at..side.bare.len() - after.len())
    })
}

/// It is typed for ε, but is too common a terminal to be read so.
fn euro(side: &Side<'_>) -> Option<Range<usize>> {
    side.alternatives().find(|&text| text == "€").map(|text| side.range_of(text))
}
