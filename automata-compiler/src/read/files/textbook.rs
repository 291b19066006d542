//! Regexes in textbook notation, where `+` is union, by way of the regex crate's syntax.

use super::draft::Finite;
use crate::diagnostic::{Diagnostic, Place};
use crate::read::regex::parse;
use crate::theory::machine::{Domain, Language, budget_for};
use crate::theory::regex::{Input, language};
use crate::theory::symbols::SymbolSet;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    /// Only `+`, `*`, parentheses, and `!` or `λ` for ε are special.
    Jflap,
    /// Also `|`, `∪`, `·`, `⁺`, `ε`, `∅` and `\` before a letter. Spaces mean nothing.
    #[cfg_attr(not(feature = "convert"), allow(dead_code, reason = "only the tools offer it"))]
    Book,
}

#[derive(Clone, Copy)]
enum Token {
    Open,
    Close,
    Union,
    Repeat(char),
    Constant(&'static str),
    Letter(char),
    Blank,
}

fn token(character: char, dialect: Dialect) -> Token {
    match (character, dialect) {
        ('(', _) => Token::Open,
        (')', _) => Token::Close,
        ('+', _) | ('|' | '∪', Dialect::Book) => Token::Union,
        ('*', _) | ('∗', Dialect::Book) => Token::Repeat('*'),
        ('⁺', Dialect::Book) => Token::Repeat('+'),
        ('λ', _) | ('!', Dialect::Jflap) | ('ε' | 'ϵ' | 'Λ', Dialect::Book) => {
            Token::Constant("()")
        }
        ('∅' | 'Ø' | 'Φ' | 'φ', Dialect::Book) => Token::Constant(r"[^\s\S]"),
        (_, Dialect::Book) if character == '·' || character.is_whitespace() => Token::Blank,
        _ => Token::Letter(character),
    }
}

/// The same regex in the regex crate's syntax, and the letters that it uses.
pub fn translate(text: &str, dialect: Dialect) -> Result<(String, SymbolSet), Diagnostic> {
    let (mut pattern, mut letters, mut open) = (String::new(), Vec::new(), Vec::new());
    let mut has_operand = false;
    let mut rest = text.char_indices();
    while let Some((at, character)) = rest.next() {
        let place = Place::new(at..at + character.len_utf8());
        let error =
            |cause: &str| Err(Diagnostic::error(format!("`{character}` {cause}")).at(place));
        let escaped =
            (character == '\\' && dialect == Dialect::Book).then(|| rest.next()).flatten();
        let token = escaped.map_or(token(character, dialect), |(_, letter)| Token::Letter(letter));
        match token {
            Token::Blank => continue,
            Token::Close if open.pop().is_none() => return error("closes no bracket"),
            Token::Close if pattern.ends_with('(') && !has_operand => pattern.push(')'),
            Token::Close | Token::Union | Token::Repeat(_) if !has_operand => {
                return error("needs an expression before it");
            }
            Token::Open => {
                open.push(place);
                pattern.push('(');
            }
            Token::Close => pattern.push(')'),
            Token::Union => pattern.push('|'),
            Token::Repeat(operator) => pattern.push(operator),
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
