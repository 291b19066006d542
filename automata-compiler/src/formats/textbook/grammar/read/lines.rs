//! Cutting a text into rules.

use super::bare::Masker;
use super::comments;
use crate::formats::shared::place::place_of;
use crate::support::diagnostic::Diagnostic;
use crate::theory::glyphs::is_bar;

pub const ARROWS: [&str; 13] =
    ["::=", ":=", "-->", "->", "→", "⟶", "–>", "—>", "➔", "==>", "=>", "⇒", "⟹"];
/// Beside these, the double arrows that follow them are terminals or the steps of a derivation.
const SINGLE_ARROWS: &[&str] = ARROWS.split_at(9).0;
pub const LONGEST_LEFT_SIDE: usize = 200;

/// Slices of the text.
pub struct Line<'a> {
    pub left: &'a str,
    /// The right side, a slice for each line that it takes.
    pub right: Vec<&'a str>,
}

fn significant(text: &str) -> impl Iterator<Item = &str> {
    let is_comment = |line: &str| {
        line.starts_with("//")
            || (line.starts_with('#')
                && (line.starts_with("# ") || halves(line, SINGLE_ARROWS).is_none()))
    };
    text.split(['\n', '\r'])
        .map(str::trim)
        .filter(move |line| !line.is_empty() && !is_comment(line))
}

/// What stands before and after the first arrow, less a number such as `1.` or `(1)`.
pub fn halves<'a>(line: &'a str, arrows: &[&str]) -> Option<(&'a str, &'a str)> {
    let cut = |at: usize| {
        let rest = line[at..].trim_start_matches(' ');
        Some((&line[..at], arrows.iter().find_map(|arrow| rest.strip_prefix(arrow))?))
    };
    let characters = line.char_indices().take(LONGEST_LEFT_SIDE);
    // A name in angle brackets may hold part of an arrow, as `<a=>` does.
    let closer = characters.clone().take_while(|_| line.starts_with('<')).find(|&(_, c)| c == '>');
    let after_name = closer.and_then(|(at, _)| cut(at + 1));
    let (left, right) =
        after_name.or_else(|| characters.filter(|&(_, c)| c != ' ').find_map(|(at, _)| cut(at)))?;
    let is_number = |word: &str| {
        let digits = word.trim_start_matches('(').strip_suffix(['.', ')', ':']);
        digits.is_some_and(|digits| digits.parse::<u32>().is_ok())
    };
    let numbered = left.split_once(char::is_whitespace).filter(|(word, _)| is_number(word));
    Some((numbered.map_or(left, |(_, rest)| rest).trim(), right.trim()))
}

/// Whether a line is a rule for one variable.
pub fn is_rule(line: &str) -> bool {
    halves(line, &ARROWS).is_some_and(|(left, _)| {
        let is_bracketed = left.starts_with('<') && left.ends_with('>');
        let is_plain = |c: char| c.is_alphanumeric() || "_-'′’".contains(c);
        is_bracketed
            || (left.starts_with(|c: char| c.is_alphabetic() || c == '_')
                && left.chars().all(is_plain))
    })
}

/// Whether the text begins with a rule for one variable, perhaps below a title.
pub fn looks_like(text: &str) -> bool {
    let may_be_title = |line: &&str| {
        let opens_block = line.matches('{').count() > line.matches('}').count();
        !opens_block && !line.ends_with([';', ']']) && !line.starts_with("/*")
    };
    let mut lines = significant(text);
    lines.next().is_some_and(|first| {
        is_rule(first) || (may_be_title(&first) && lines.next().is_some_and(is_rule))
    })
}

pub fn split<'a>(
    text: &'a str,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Vec<Line<'a>>, Diagnostic> {
    let mut rules: Vec<Line<'a>> = Vec::new();
    let first = significant(text).find(|line| halves(line, &ARROWS).is_some()).unwrap_or_default();
    let is_single = halves(first, SINGLE_ARROWS) == halves(first, &ARROWS);
    let arrows = if is_single { SINGLE_ARROWS } else { &ARROWS };
    let masker = Masker::new(significant(text).filter_map(|line| Some(halves(line, arrows)?.0)));
    let mut doubt = None;
    for line in significant(text) {
        let line = comments::stripped(text, line, &masker, &mut doubt);
        if line.is_empty() {
            continue;
        }
        let is_open =
            |rule: &Line| rule.right.last().is_some_and(|r| r.is_empty() || r.ends_with(is_bar));
        match (rules.last_mut(), halves(line, arrows).filter(|_| !line.starts_with(is_bar))) {
            (_, Some((left, right))) => add_rules(&mut rules, left, right, arrows),
            (Some(rule), None) if line.starts_with(is_bar) || line == ";" || is_open(rule) => {
                rule.right.push(line)
            }
            (Some(_), None) => {
                let error = Diagnostic::error("expected a rule, with `->`, `→` or `::=`");
                let help = "a line that continues a rule begins with `|`, and a comment with `//`";
                return Err(error.at(place_of(text, line)).with_help(help));
            }
            (None, None) => {
                let warning =
                    Diagnostic::warning("this line is no rule, so it is taken as a title");
                warnings.push(warning.at(place_of(text, line)));
            }
        }
    }
    warnings.extend(doubt);
    strip_terminators(text, &mut rules, warnings);
    Ok(rules)
}

/// A line may hold several rules, with `;` or `,` between them.
fn add_rules<'a>(
    rules: &mut Vec<Line<'a>>,
    mut left: &'a str,
    mut right: &'a str,
    arrows: &[&str],
) {
    let is_name = |c: char| c.is_alphanumeric() || " _-'′’<>".contains(c);
    let next_rule = |right: &'a str| {
        right.match_indices([';', ',']).find_map(|(at, _)| {
            let rest = right[at + 1..].trim_start();
            let starts_well = rest.starts_with(|c: char| c.is_alphanumeric() || c == '<');
            let stretch = rest.split([';', ',']).next().unwrap_or(rest);
            let halves =
                (starts_well && halves(stretch, arrows).is_some()).then(|| halves(rest, arrows))?;
            Some((right[..at].trim_end(), halves.filter(|(left, _)| left.chars().all(is_name))?))
        })
    };
    let has_arrows = arrows.iter().any(|arrow| right.contains(arrow));
    while let Some((own, next)) = has_arrows.then(|| next_rule(right)).flatten() {
        rules.push(Line { left, right: vec![own] });
        (left, right) = next;
    }
    rules.push(Line { left, right: vec![right] });
}

/// A `;`, `,` or `.` that ends every rule, or every rule but the last, is punctuation. But in the
/// grammar of a programming language, `;` may well end all statements and no expression.
fn strip_terminators(text: &str, rules: &mut [Line<'_>], warnings: &mut Vec<Diagnostic>) {
    let has_words =
        rules.iter().any(|rule| rule.left.chars().filter(|c| c.is_lowercase()).count() > 2);
    let mut ends: Vec<&mut &str> =
        rules.iter_mut().filter_map(|rule| rule.right.last_mut()).collect();
    let needed = ends.len().saturating_sub(1).max(1);
    let ends_all = |mark: &char| {
        ends.iter().take(needed).all(|end| end.ends_with(*mark) && !end.ends_with(".."))
    };
    let Some(mark) = [';', ',', '.'].into_iter().find(ends_all) else { return };
    let count = ends.iter().filter(|end| end.ends_with(mark)).count();
    let may_be_terminal = mark == ';' && has_words && count < ends.len();
    let place = place_of(text, &ends[0][ends[0].len() - 1..]);
    if may_be_terminal && ends[..count].iter().all(|end| end.ends_with(" ;")) {
        let warning = Diagnostic::warning("the last rule has no `;`, so this one is a terminal");
        warnings
            .push(warning.at(place).with_help("write `';'`, or end the last rule with `;` too"));
        return;
    } else if count == 1 || may_be_terminal {
        let warning = Diagnostic::warning(format!("this `{mark}` is taken to end the rule"));
        warnings
            .push(warning.at(place).with_help(format!("if it is a terminal, write `'{mark}'`")));
    }
    if let [.., last] = &mut ends[..]
        && mark == ','
        && last.ends_with('.')
        && last.len() > 1
    {
        let warning = Diagnostic::warning("this `.` is taken to end the rules");
        let place = place_of(text, &last[last.len() - 1..]);
        warnings.push(warning.at(place).with_help("if it is a terminal, write `'.'`"));
        **last = &last[..last.len() - 1];
    }
    for end in &mut ends {
        **end = end.strip_suffix(mark).unwrap_or(end).trim_end();
    }
}
