//! Tells EBNF from a grammar in plain text, in which a bare bracket or `+` is a terminal.

use super::tokens::{Kind, Scanner, Token};
use crate::formats::labels::Labels;
use crate::formats::shared::near_miss;
use crate::formats::shared::place::place_of;
use crate::formats::{abnf, textbook};

/// Only so much of a file is looked at.
const SAMPLE_BYTES: usize = 1 << 18;
/// ISO's names may be several words.
const MOST_WORDS: usize = 8;

/// The tokens of a file that begins with a rule and quotes some terminal, and that rule's sign.
fn sample(text: &str) -> Option<(Vec<Token<'_>>, &str)> {
    let end = (0..=SAMPLE_BYTES.min(text.len())).rfind(|&end| text.is_char_boundary(end))?;
    let mut scanner =
        Scanner::new(&text[..end]).filter(|token| !matches!(token.kind, Kind::Comment(_)));
    let mut tokens: Vec<Token<'_>> = scanner.by_ref().take(MOST_WORDS + 1).collect();
    let words = tokens.iter().take_while(|token| matches!(token.kind, Kind::Name(_))).count();
    let sign = tokens.get(words).filter(|sign| words > 0 && sign.kind == Kind::Define)?.text;
    tokens.extend(scanner);
    // An item of a spec begins with several words too, and its keyword may have a slip.
    let is_iso = || {
        let is_first_name =
            |pair: &[Token<'_>]| pair[0].kind == tokens[0].kind && pair[1].kind == tokens[1].kind;
        let has_signs =
            tokens.iter().any(|token| token.is(",")) || tokens[1..].windows(2).any(is_first_name);
        let code = &text[place_of(text, tokens[0].text).range().start..];
        sign == "="
            && has_signs
            && !near_miss::opens_item(code)
            && tokens[1..words].iter().all(|word| !word.begins_line)
    };
    ((words == 1 || is_iso()) && tokens.iter().any(is_terminal)).then_some((tokens, sign))
}

fn is_terminal(token: &Token<'_>) -> bool {
    match token.kind {
        Kind::Text(_) | Kind::Special => true,
        Kind::Class(_) => token.text.contains(['-', '#', '^']),
        _ => false,
    }
}

pub fn has_equals_signs(text: &str) -> bool {
    sample(text).is_some_and(|(_, sign)| sign == "=")
        && !abnf::looks_like(text)
        && !near_miss::names_delimiter(text)
}

pub fn has_arrows(text: &str) -> bool {
    let Some((tokens, sign)) = sample(text) else { return false };
    let signs = Signs::of(&tokens);
    let is_plain_text = || {
        let read = textbook::grammar::read::read;
        textbook::grammar::read::looks_like(text)
            && !text.contains("(*")
            && read(text, Labels::default(), &mut Vec::new()).is_ok()
    };
    sign != "="
        && (signs.is_sure || (!signs.has_bare_terminal && (signs.has_operator || !is_plain_text())))
}

#[derive(Default)]
struct Signs {
    has_operator: bool,
    /// Some operator can hardly be a terminal.
    is_sure: bool,
    has_bare_terminal: bool,
}

impl Signs {
    fn of(tokens: &[Token<'_>]) -> Self {
        let mut signs = Self::default();
        let ends_rules = tokens.last().is_some_and(|last| last.is(";") || last.is("."));
        let has_angles = tokens[0].text.starts_with('<');
        let is_quoted = |mark: &str| {
            tokens.iter().any(|token| matches!(&token.kind, Kind::Text(text) if text == mark))
        };
        let quoted: Vec<&str> = ["(", "[", "{", "*", "+", "?", ","]
            .into_iter()
            .filter(|mark| is_quoted(mark))
            .collect();
        let is_name = |token: Option<&Token<'_>>| {
            token.is_some_and(|token| matches!(token.kind, Kind::Name(_)))
        };
        for (index, token) in tokens.iter().enumerate().skip(1) {
            let (before, after) =
                (&tokens[index - 1], tokens.get(index + 1).filter(|after| !after.begins_line));
            let is_bare = match token.kind {
                Kind::Mark("*" | "+" | "?") => {
                    let starts_operand = after.is_some_and(|after| {
                        after.is("(")
                            || (after.ends_operand() && !matches!(after.kind, Kind::Mark(_)))
                    });
                    let is_even =
                        after.is_some_and(|after| after.follows_space == token.follows_space);
                    let is_infix =
                        starts_operand && is_even && (token.follows_space || is_name(Some(before)));
                    signs.is_sure |= !is_infix
                        && !token.follows_space
                        && (before.is(")") || is_terminal(before));
                    is_infix || !before.ends_operand()
                }
                // Brackets that group nothing.
                Kind::Mark("(") => {
                    let repeats = tokens
                        .get(index + 3)
                        .is_some_and(|next| ["*", "+", "?"].iter().any(|&mark| next.is(mark)));
                    after.is_some_and(|after| after.is(")"))
                        || (tokens.get(index + 2).is_some_and(|next| next.is(")")) && !repeats)
                }
                Kind::Mark("[" | "{") | Kind::Special => false,
                Kind::Class(_) => {
                    signs.is_sure |= token.text.contains("#x");
                    false
                }
                Kind::Mark(",") => !ends_rules,
                Kind::Mark("-") => is_name(Some(before)) && is_name(after),
                Kind::Mark(";" | ".")
                    if tokens.get(index + 1).is_none()
                        || is_name(tokens.get(index + 1))
                            && tokens
                                .get(index + 2)
                                .is_some_and(|next| next.kind == Kind::Define) =>
                {
                    continue;
                }
                Kind::Mark("|" | ")" | "]" | "}" | "…")
                    if token.text != "/" && token.text != "!" =>
                {
                    continue;
                }
                Kind::Name(name) if has_angles && name == token.text && name != "ε" => true,
                Kind::Number(_) => !after.is_some_and(|after| after.is("*")),
                Kind::Define => before.begins_line != is_name(Some(before)) && !ends_rules,
                Kind::Mark(_) => true,
                Kind::Name(_) | Kind::Text(_) | Kind::Comment(_) => continue,
            };
            signs.has_bare_terminal |= is_bare;
            signs.has_operator |= !is_bare && token.kind != Kind::Define;
            signs.is_sure |= !is_bare && quoted.iter().any(|mark| token.is(mark));
        }
        signs
    }
}
