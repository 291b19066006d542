//! EBNF as tokens. Nothing fails here, so that a file with a fault is still known for what it is.

use super::brackets::{Habits, Square, square};
use super::strings::{code_point, has_plain_backslashes, string};
use crate::support::hash::FastMap;
use crate::theory::symbols::SymbolSet;

const SIGNS: [&str; 4] = ["::=", ":=", "≔", "="];
/// ISO's other spellings, and those of a range, each with the usual one.
const SPELLINGS: [(&str, &str); 11] = [
    ("(/", "["),
    ("/)", "]"),
    ("(:", "{"),
    (":)", "}"),
    ("..=", "…"),
    ("...", "…"),
    ("..", "…"),
    ("/", "|"),
    ("!", "|"),
    ("–", "-"),
    ("−", "-"),
];
/// Of a name in angle brackets, and of a special sequence.
const LONGEST: usize = 200;

#[derive(Clone, PartialEq, Eq)]
pub enum Kind<'a> {
    /// Without any angle brackets.
    Name(&'a str),
    Text(String),
    /// `None` if a range in it runs backwards.
    Class(Option<SymbolSet>),
    Number(usize),
    Define,
    /// `? ... ?`.
    Special,
    /// With what it says.
    Comment(&'a str),
    /// Any other character, or the usual spelling of several.
    Mark(&'a str),
}

#[derive(Clone)]
pub struct Token<'a> {
    pub kind: Kind<'a>,
    /// A slice of the source.
    pub text: &'a str,
    pub follows_space: bool,
    pub begins_line: bool,
}

impl Token<'_> {
    pub fn is(&self, mark: &str) -> bool {
        self.kind == Kind::Mark(mark)
    }

    /// Whether an operand ends with it.
    pub fn ends_operand(&self) -> bool {
        matches!(
            self.kind,
            Kind::Name(_)
                | Kind::Text(_)
                | Kind::Class(_)
                | Kind::Mark(")" | "]" | "}" | "*" | "+" | "?")
        )
    }
}

pub struct Scanner<'a> {
    rest: &'a str,
    /// Each word that stands before a sign such as `=`.
    rules: FastMap<&'a str, ()>,
    pub has_escapes: bool,
    likes_options: bool,
    follows_operand: bool,
    begins_line: bool,
}

fn is_in_name(letter: char) -> bool {
    letter.is_alphanumeric() || letter == '_' || letter == '-'
}

impl<'a> Scanner<'a> {
    pub fn new(text: &'a str) -> Self {
        let name_before = |piece: &'a str| {
            let left = piece.trim_end_matches(':').trim_end();
            match left.strip_suffix('>').and_then(|left| left.rsplit_once('<')) {
                Some((_, name)) => name,
                None => &left[left.trim_end_matches(is_in_name).len()..],
            }
        };
        let before_signs = text.rfind(['=', '≔']).map_or("", |last| &text[..last]);
        let names = before_signs.split(['=', '≔']).map(name_before).filter(|name| !name.is_empty());
        let has_braces = text
            .match_indices('{')
            .any(|(at, _)| text[..at].ends_with(' ') && !text[at + 1..].starts_with(['\'', '"']));
        Self {
            rest: text,
            rules: names.map(|name| (name, ())).collect(),
            has_escapes: !has_plain_backslashes(text),
            likes_options: has_braces || !text.contains(":="),
            follows_operand: false,
            begins_line: true,
        }
    }

    fn is_rule(&self, name: &str) -> bool {
        self.rules.contains_key(name)
    }

    /// The kind and the length of the next token, which begins with `first`.
    fn token(&self, first: char, follows_space: bool) -> (Kind<'a>, usize) {
        let rest = self.rest;
        let run = |fits: fn(char) -> bool| rest.find(|letter| !fits(letter)).unwrap_or(rest.len());
        let found = self.comment().or_else(|| match first {
            '"' | '\'' | '`' | '“' | '‘' => {
                string(rest, self.has_escapes).map(|(text, length)| (Kind::Text(text), length))
            }
            '#' => code_point(rest).map(|(code, length)| {
                let single = char::from_u32(code).map(|_| SymbolSet::single(code));
                (Kind::Class(Some(single.unwrap_or_default())), length)
            }),
            '[' => self.square(),
            '<' => self
                .enclosed('>')
                .filter(|name| name.starts_with(char::is_alphabetic))
                .map(|name| (Kind::Name(name), name.len() + 2)),
            '?' => self.special(follows_space),
            '0'..='9' => {
                let length = run(|letter| letter.is_ascii_digit());
                Some((Kind::Number(rest[..length].parse().unwrap_or(usize::MAX)), length))
            }
            _ if first.is_alphabetic() || first == '_' => {
                let name = self.name(&rest[..run(is_in_name)]);
                Some((Kind::Name(name), name.len()))
            }
            _ => None,
        });
        let sign = || {
            SIGNS
                .iter()
                .find(|sign| rest.starts_with(**sign))
                .map(|sign| (Kind::Define, sign.len()))
        };
        let respelled = || {
            let (written, usual) =
                SPELLINGS.iter().find(|(written, _)| rest.starts_with(written))?;
            Some((Kind::Mark(usual), written.len()))
        };
        found
            .or_else(sign)
            .or_else(respelled)
            .unwrap_or((Kind::Mark(&rest[..first.len_utf8()]), first.len_utf8()))
    }

    /// A `-` is part of a name, unless only what stands before it is a rule.
    fn name(&self, run: &'a str) -> &'a str {
        let whole = run.trim_end_matches('-');
        let cuts = whole.match_indices('-').take(8).map(|(at, _)| &whole[..at]);
        let shorter =
            cuts.filter(|part| self.is_rule(part) && self.is_rule(&whole[part.len() + 1..])).last();
        shorter.filter(|_| !self.is_rule(whole)).unwrap_or(whole)
    }

    /// What stands between the next character and `closer`, on one line.
    fn enclosed(&self, closer: char) -> Option<&'a str> {
        let mut letters = self
            .rest
            .char_indices()
            .skip(1)
            .take(LONGEST)
            .take_while(|&(_, letter)| letter != '\n');
        letters.find(|&(_, letter)| letter == closer).map(|(end, _)| &self.rest[1..end])
    }

    /// After an operand, `?` mostly makes it optional.
    fn special(&self, follows_space: bool) -> Option<(Kind<'a>, usize)> {
        let inside = self.enclosed('?')?;
        let word =
            inside.trim_start().split(|letter| !is_in_name(letter)).next().unwrap_or_default();
        let is_prose = follows_space && !word.is_empty() && !self.is_rule(word);
        (!self.follows_operand || is_prose).then_some((Kind::Special, inside.len() + 2))
    }

    fn square(&self) -> Option<(Kind<'a>, usize)> {
        let is_number = |inside: &&str| {
            inside.starts_with(|c: char| c.is_ascii_digit())
                && inside.chars().all(char::is_alphanumeric)
        };
        if self.begins_line
            && let Some(number) = self.enclosed(']').filter(is_number)
        {
            let after_name =
                self.rest[number.len() + 2..].trim_start().trim_start_matches(is_in_name);
            if SIGNS.iter().any(|sign| after_name.trim_start().starts_with(sign)) {
                return Some((Kind::Comment(""), number.len() + 2));
            }
        }
        let is_rule = &|name: &str| self.is_rule(name);
        match square(
            self.rest,
            &Habits { is_rule, has_escapes: self.has_escapes, likes_options: self.likes_options },
        ) {
            Square::Class(set, length) => Some((Kind::Class(set), length)),
            Square::Remark(length) => Some((Kind::Comment(""), length)),
            Square::Option => None,
        }
    }

    /// One that is never closed is a mark that takes all the rest.
    fn comment(&self) -> Option<(Kind<'a>, usize)> {
        let rest = self.rest;
        if rest.starts_with("//") || (rest.starts_with('#') && code_point(rest).is_none()) {
            let line = rest.lines().next().unwrap_or(rest);
            return Some((Kind::Comment(line), line.len()));
        }
        let (opener, closer) =
            [("(*", "*)"), ("/*", "*/")].into_iter().find(|pair| rest.starts_with(pair.0))?;
        let (mut depth, mut at) = (1, 2);
        while depth > 0 {
            match rest.as_bytes().get(at..at + 2) {
                None => return Some((Kind::Mark(opener), rest.len())),
                Some(pair) if pair == closer.as_bytes() => (depth, at) = (depth - 1, at + 2),
                Some(b"(*") if opener == "(*" => (depth, at) = (depth + 1, at + 2),
                Some(_) => at += 1,
            }
        }
        Some((Kind::Comment(&rest[2..at - 2]), at))
    }
}

impl<'a> Iterator for Scanner<'a> {
    type Item = Token<'a>;

    fn next(&mut self) -> Option<Token<'a>> {
        let (space, rest) = self.rest.split_at(self.rest.len() - self.rest.trim_start().len());
        self.rest = rest;
        self.begins_line |= space.contains('\n');
        let follows_space = !space.is_empty();
        let (kind, length) = self.token(rest.chars().next()?, follows_space);
        let token =
            Token { kind, text: &rest[..length], follows_space, begins_line: self.begins_line };
        self.rest = &rest[length..];
        if !matches!(token.kind, Kind::Comment(_)) {
            (self.follows_operand, self.begins_line) = (token.ends_operand(), false);
        }
        Some(token)
    }
}
