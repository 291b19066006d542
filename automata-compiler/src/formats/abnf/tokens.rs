//! ABNF as tokens. Line ends and indents do not count, since a rule begins at a name before `=`.

use super::core_rules::core_rule;
use crate::formats::shared::near_miss;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Name,
    /// `=` or `=/`.
    Define,
    /// Such as `1*4`, `*` or `3`.
    Repeat,
    /// With its quotes, and any `%s` or `%i`.
    Text,
    /// Such as `%x30-39` or `%d13.10`.
    Value,
    Prose,
    Comment,
    /// One character.
    Mark,
}

#[derive(Clone, Copy)]
pub struct Token<'a> {
    pub kind: Kind,
    /// A slice of the source.
    pub text: &'a str,
}

pub fn tokens(mut rest: &str) -> impl Iterator<Item = Token<'_>> + Clone {
    std::iter::from_fn(move || {
        rest = rest.trim_start();
        let (kind, length) = next(rest)?;
        let text;
        (text, rest) = rest.split_at(length);
        Some(Token { kind, text })
    })
}

fn next(rest: &str) -> Option<(Kind, usize)> {
    let first = rest.chars().next()?;
    let run = |from: usize, fits: fn(char) -> bool| {
        rest[from..].find(|c| !fits(c)).map_or(rest.len(), |end| from + end)
    };
    let closed = |from: usize, closer: char| {
        let stops = [closer, first, '\n'].map(|stop| if stop == '%' { closer } else { stop });
        let end = from + rest[from..].find(stops)?;
        rest[end..].starts_with(closer).then_some(end + 1)
    };
    let has_case_mark =
        ["%s\"", "%i\"", "%S\"", "%I\""].iter().any(|opening| rest.starts_with(opening));
    let token = match first {
        ';' => Some((Kind::Comment, run(0, |c| c != '\n'))),
        '=' => Some((Kind::Define, 1 + usize::from(rest.starts_with("=/")))),
        '"' => closed(1, '"').map(|end| (Kind::Text, end)),
        '<' => closed(1, '>').map(|end| (Kind::Prose, end)),
        '%' if has_case_mark => closed(3, '"').map(|end| (Kind::Text, end)),
        '%' => Some((Kind::Value, run(1, |c| c.is_ascii_alphanumeric() || c == '.' || c == '-'))),
        '*' | '0'..='9' => Some((Kind::Repeat, run(0, |c| c.is_ascii_digit() || c == '*'))),
        _ if first.is_alphabetic() => {
            Some((Kind::Name, run(0, |c| c.is_alphanumeric() || c == '-' || c == '_')))
        }
        _ => None,
    };
    Some(token.unwrap_or((Kind::Mark, first.len_utf8())))
}

/// Whether it begins with `name =`, has a terminal, and has no fewer signs of ABNF than of EBNF.
pub fn looks_like(text: &str) -> bool {
    const SAMPLE: usize = 5_000;
    let mut code = tokens(text).filter(|token| token.kind != Kind::Comment).map(|token| token.kind);
    if [code.next(), code.next()] != [Some(Kind::Name), Some(Kind::Define)]
        || near_miss::names_delimiter(text)
    {
        return false;
    }
    let (mut ours, mut theirs, mut has_terminal) = (0, 0, false);
    let sample: Vec<Token<'_>> = tokens(text).take(SAMPLE).collect();
    for (index, token) in sample.iter().enumerate().skip(1) {
        let touches =
            |a: &Token<'_>, b: &Token<'_>| a.text.as_bytes().as_ptr_range().end == b.text.as_ptr();
        let (before, after) = (&sample[index - 1], sample.get(index + 1));
        let follows_element =
            touches(before, token) && (before.kind != Kind::Mark || ")]".contains(before.text));
        let is_on_its_line = || {
            !text[..token.text.as_ptr().addr() - text.as_ptr().addr()]
                .trim_end_matches([' ', '\t'])
                .ends_with('\n')
        };
        match (token.kind, token.text) {
            (Kind::Value, _) | (Kind::Define, "=/") | (Kind::Mark, "/") => ours += 2,
            (Kind::Text, text) if text.starts_with('%') => ours += 2,
            (Kind::Repeat, _)
                if after.is_some_and(|after| touches(token, after)) && !follows_element =>
            {
                ours += 2
            }
            (Kind::Repeat, _) | (Kind::Mark, "|" | "," | "{" | "'" | "." | "?" | "+" | "-") => {
                theirs += 2
            }
            // A `;` that ends a rule, with nothing or another rule after it.
            (Kind::Comment, comment) if is_on_its_line() && before.kind != Kind::Comment => {
                let comment = comment[1..].trim();
                theirs += usize::from(
                    comment.is_empty() || comment.ends_with(';') || comment.starts_with("(*"),
                );
            }
            _ => {}
        }
        has_terminal |= match token.kind {
            Kind::Name => core_rule(token.text).is_some(),
            kind => matches!(kind, Kind::Text | Kind::Value | Kind::Prose),
        };
    }
    has_terminal && ours >= theirs
}
