//! Regexes in textbook notation, where `+` is union, by way of the regex crate's syntax.

use std::ops::Range;

use crate::formats::shared::draft::Finite;
use crate::support::diagnostic::{Diagnostic, Place};
use crate::syntax::regex::parse;
use crate::theory::finite::{Domain, Language, budget_for};
use crate::theory::glyphs;
use crate::theory::regex::{Input, language};
use crate::theory::symbols::SymbolSet;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    /// Only `+`, `*`, parentheses, and `!` or `λ` for ε are special.
    Jflap,
    /// Also `|`, `∪`, `·`, `⁺`, powers, `ε`, `∅`, their LaTeX, and `\` before a letter. Spaces mean
    /// nothing.
    Book,
}

#[derive(Clone, Copy)]
enum Token {
    Open,
    Close,
    Union,
    Repeat(char),
    Power(u32),
    Constant(&'static str),
    Letter(char),
    Blank,
    /// A character that is most likely no letter, with the reason.
    Doubtful(&'static str),
}

const RAISED_DIGITS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

const LATEX: [(&str, char); 21] = [
    ("^*", '*'),
    ("^∗", '*'),
    ("^{*}", '*'),
    ("^\\ast", '*'),
    ("^{\\ast}", '*'),
    ("^+", '⁺'),
    ("^{+}", '⁺'),
    ("\\cup", '∪'),
    ("\\mid", '∪'),
    ("\\cdot", '·'),
    ("\\epsilon", 'ε'),
    ("\\varepsilon", 'ε'),
    ("\\lambda", 'ε'),
    ("\\emptyset", '∅'),
    ("\\varnothing", '∅'),
    ("\\phi", '∅'),
    ("\\varphi", '∅'),
    ("\\Phi", '∅'),
    ("\\Lambda", 'ε'),
    ("\\left(", '('),
    ("\\right)", ')'),
];

/// The token that `text` begins with, and its length.
fn next_token(text: &str, dialect: Dialect) -> Option<(Token, usize)> {
    let mut characters = text.chars();
    let first = characters.next()?;
    if dialect == Dialect::Book {
        if let Some((latex, meant)) = LATEX.iter().find(|(latex, _)| text.starts_with(latex)) {
            return Some((token(*meant, dialect), latex.len()));
        } else if let Some(power) = power(text) {
            return Some(power);
        } else if let ('\\', Some(letter)) = (first, characters.next()) {
            let command = text[1..].bytes().take_while(u8::is_ascii_alphabetic).count();
            if command > 1 {
                return Some((Token::Doubtful("is not among the LaTeX that is read"), 1 + command));
            }
            return Some((Token::Letter(letter), 1 + letter.len_utf8()));
        }
    }
    Some((token(first, dialect), first.len_utf8()))
}

/// Each token with its bytes. `{}` is the empty set, unless some other brace is a letter.
fn tokens(text: &str, dialect: Dialect) -> Vec<(Token, Range<usize>)> {
    let scan = |empty_sets: &[&str]| {
        let mut tokens = Vec::new();
        let mut at = 0;
        while let Some(usual) = next_token(&text[at..], dialect) {
            let set = empty_sets.iter().find(|set| text[at..].starts_with(**set));
            let (token, length) = set.map_or(usual, |set| (token('∅', dialect), set.len()));
            tokens.push((token, at..at + length));
            at += length;
        }
        tokens
    };
    let with_sets = scan(&["{}", "\\{\\}"]);
    let has_braces = with_sets.iter().any(|(token, _)| matches!(token, Token::Letter('{' | '}')));
    if has_braces || dialect == Dialect::Jflap { scan(&[]) } else { with_sets }
}

/// `²`, `^2` or `^{12}`, and its length.
fn power(text: &str) -> Option<(Token, usize)> {
    let raised = text.chars().map_while(|c| Some((c, RAISED_DIGITS.chars().position(|d| d == c)?)));
    let (mut digits, mut length) = (String::new(), 0);
    for (character, digit) in raised {
        digits += &digit.to_string();
        length += character.len_utf8();
    }
    if let Some(rest) = text.strip_prefix("^{") {
        digits = rest.chars().take_while(char::is_ascii_digit).collect();
        length = digits.len() + 3;
        rest[digits.len()..].strip_prefix('}')?;
    } else if let Some(rest) = text.strip_prefix('^') {
        digits = rest.chars().take_while(char::is_ascii_digit).collect();
        length = digits.len() + 1;
        if digits.len() > 1 {
            return Some((Token::Doubtful("is one power or two things: write `^{..}`"), length));
        }
    }
    let too_large = Token::Doubtful("is too large a power");
    (!digits.is_empty()).then(|| (digits.parse().map_or(too_large, Token::Power), length))
}

fn token(character: char, dialect: Dialect) -> Token {
    match (character, dialect) {
        ('(', _) => Token::Open,
        (')', _) => Token::Close,
        ('+', _) | ('∪', Dialect::Book) => Token::Union,
        ('*', _) | ('∗', Dialect::Book) => Token::Repeat('*'),
        ('⁺', Dialect::Book) => Token::Repeat('+'),
        ('λ', _) | ('!', Dialect::Jflap) => Token::Constant("()"),
        (_, Dialect::Book) if glyphs::is_bar(character) => Token::Union,
        (_, Dialect::Book) if glyphs::is_epsilon(character) => Token::Constant("()"),
        (_, Dialect::Book) if glyphs::is_near_epsilon(character) => {
            Token::Doubtful("looks like ε, but is another character")
        }
        ('^', Dialect::Book) => Token::Doubtful("is read only before `*`, `+` or a number"),
        ('ⁿ' | 'ᵐ' | 'ᵏ' | 'ⁱ' | 'ʲ', Dialect::Book) => {
            Token::Doubtful("is a variable power, which a regex cannot have")
        }
        (_, Dialect::Book) if glyphs::is_empty_set(character) => Token::Constant(r"[^\s\S]"),
        (_, Dialect::Book) if character == '·' || character.is_whitespace() => Token::Blank,
        _ => Token::Letter(character),
    }
}

/// The same regex in the regex crate's syntax, and the letters that it uses.
pub fn translate(text: &str, dialect: Dialect) -> Result<(String, SymbolSet), Diagnostic> {
    let (mut pattern, mut letters, mut open) = (String::new(), Vec::new(), Vec::new());
    let mut has_operand = false;
    for (token, bytes) in tokens(text, dialect) {
        let (source, place) = (&text[bytes.clone()], Place::new(bytes));
        let error = |cause: &str| Err(Diagnostic::error(format!("`{source}` {cause}")).at(place));
        match token {
            Token::Blank => continue,
            Token::Doubtful(cause) => {
                let help = "a `\\` before one character makes it a letter";
                return error(cause).map_err(|error: Diagnostic| error.with_help(help));
            }
            Token::Close if open.pop().is_none() => return error("closes no bracket"),
            Token::Close if pattern.ends_with('(') && !has_operand => pattern.push(')'),
            Token::Close | Token::Union | Token::Repeat(_) | Token::Power(_) if !has_operand => {
                return error("needs an expression before it");
            }
            Token::Open => {
                open.push(place);
                pattern.push('(');
            }
            Token::Close => pattern.push(')'),
            Token::Union => pattern.push('|'),
            Token::Repeat(operator) => pattern.push(operator),
            Token::Power(count) => pattern.push_str(&format!("{{{count}}}")),
            Token::Constant(constant) => pattern.push_str(constant),
            Token::Letter(letter) => {
                letters.push((letter.into(), letter.into()));
                regex_syntax::escape_into(letter.encode_utf8(&mut [0; 4]), &mut pattern);
            }
        }
        has_operand = !matches!(token, Token::Open | Token::Union);
    }
    if let Some(place) = open.pop() {
        return Err(Diagnostic::error("this bracket is never closed").at(place));
    } else if !has_operand && !pattern.is_empty() {
        let error = Diagnostic::error("the last `+` needs an expression after it");
        let place = Place::new(text.len()..text.len());
        return Err(error.at(place).with_help("`+` is union; write one or more `a` as `aa*`"));
    }
    Ok((pattern, SymbolSet::from_ranges(letters)))
}

/// The minimal acceptor, whose alphabet is the letters of the regex.
pub fn read(text: &str, dialect: Dialect) -> Result<Finite, Diagnostic> {
    let (pattern, letters) = translate(text, dialect)?;
    let (parsed, mut budget) = (parse(&pattern, Input::Text)?, budget_for(pattern.len()));
    let language = language(&parsed, &mut budget)
        .and_then(|(alphabet, dfa)| {
            Language::new(Domain::Char, &alphabet, &dfa).within(&letters, &mut budget)
        })
        .map_err(|cause| {
            Diagnostic::error(format!("the regex has no DFA within the limits: {cause}"))
        })?;
    Ok(Finite { machine: language.to_machine(), inner_states: 0, pattern: Some(pattern) })
}
