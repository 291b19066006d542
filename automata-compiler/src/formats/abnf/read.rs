//! ABNF's rules.

use super::core_rules::core_rule;
use super::tokens::{Kind, Token, tokens};
use crate::formats::shared::extended::{self, Definition, Expression, MAX_DEPTH};
use crate::formats::shared::place::place_of;
use crate::support::diagnostic::Diagnostic;
use crate::support::hash::FastMap;
use crate::theory::grammar::Grammar;
use crate::theory::symbols::{Symbol, SymbolSet};

type Read<T> = Result<T, Diagnostic>;

pub fn read(text: &str, warnings: &mut Vec<Diagnostic>) -> Read<Grammar> {
    extended::check_size(text)?;
    let all: Vec<Token<'_>> = tokens(text).filter(|token| token.kind != Kind::Comment).collect();
    let starts_rule = |at: &usize| {
        all[*at].kind == Kind::Name && all.get(at + 1).is_some_and(|t| t.kind == Kind::Define)
    };
    let mut starts: Vec<usize> = (0..all.len()).filter(starts_rule).collect();
    let mut parser = Parser { text, names: FastMap::default(), rest: &[], last: "" };
    for &start in &starts {
        parser.declare(all[start], all[start + 1])?;
    }
    starts.push(all.len());
    let mut definitions = Vec::new();
    for bounds in starts.windows(2) {
        let name = all[bounds[0]].text;
        (parser.last, parser.rest) = (all[bounds[0] + 1].text, &all[bounds[0] + 2..bounds[1]]);
        let body = parser.alternation(0)?;
        if let Some(stray) = parser.rest.first() {
            return Err(parser.unexpected(*stray));
        }
        let (place, name) = (place_of(text, name), parser.names[&name.to_lowercase()].to_owned());
        definitions.push(Definition { name, place, body });
    }
    extended::grammar(&definitions, warnings)
}

struct Parser<'a> {
    text: &'a str,
    /// How each rule is spelled where it is defined, by its name in lower case.
    names: FastMap<String, &'a str>,
    /// Of the current rule.
    rest: &'a [Token<'a>],
    last: &'a str,
}

impl<'a> Parser<'a> {
    fn error(&self, part: &str, message: impl Into<String>) -> Diagnostic {
        Diagnostic::error(message).at(place_of(self.text, part))
    }

    fn declare(&mut self, Token { text: name, .. }: Token<'a>, sign: Token<'a>) -> Read<()> {
        let is_known = self.names.contains_key(&name.to_lowercase());
        self.names.get_or_insert(name.to_lowercase(), name);
        match (sign.text, is_known) {
            ("=", true) => Err(self
                .error(name, format!("`{name}` is defined twice"))
                .with_help("`=/` adds alternatives to a rule; the case of a name does not count")),
            ("=/", false) => {
                Err(self
                    .error(name, format!("`=/` adds to `{name}`, which no earlier `=` defines")))
            }
            _ => Ok(()),
        }
    }

    fn take(&mut self) -> Option<Token<'a>> {
        let token = *self.rest.split_off_first()?;
        self.last = token.text;
        Some(token)
    }

    fn eat(&mut self, mark: &str) -> bool {
        self.rest.first().is_some_and(|token| token.text == mark) && self.take().is_some()
    }

    fn unexpected(&self, Token { text, .. }: Token<'_>) -> Diagnostic {
        let error =
            self.error(text, format!("`{}` cannot stand here in ABNF", text.escape_debug()));
        match text {
            "|" => error.with_help("alternatives have `/` between them"),
            "#" => error.with_help("write HTTP's list `1#x` out, as in `x *( \",\" x )`"),
            "'" => error.with_help("a string has double quotes"),
            "\"" | "<" => self.error(text, format!("this `{text}` is not closed on its line")),
            _ => error,
        }
    }

    fn alternation(&mut self, depth: usize) -> Read<Expression> {
        if depth > MAX_DEPTH {
            return Err(extended::too_deep(place_of(self.text, self.last)));
        }
        let mut alternatives = Vec::new();
        while alternatives.is_empty() || self.eat("/") {
            let mut parts = vec![self.repetition(depth)?];
            while self.rest.first().is_some_and(|next| !["/", ")", "]"].contains(&next.text)) {
                parts.push(self.repetition(depth)?);
            }
            alternatives.push(Expression::Sequence(parts));
        }
        Ok(Expression::choice(alternatives))
    }

    fn repetition(&mut self, depth: usize) -> Read<Expression> {
        let Some(&Token { kind: Kind::Repeat, text }) = self.rest.first() else {
            return self.element(depth);
        };
        self.take();
        let (min, max) = text.split_once('*').unwrap_or((text, text));
        let count = |digits: &str| match digits {
            "" => Ok(None),
            _ => digits
                .parse()
                .map(Some)
                .map_err(|_| self.error(text, format!("`{text}` is no count"))),
        };
        let (min, max) = (count(min)?.unwrap_or(0), count(max)?);
        if max.is_some_and(|max| max < min) {
            return Err(self.error(text, "the least count of this repeat is above the greatest"));
        }
        // As in `0<pchar>`, by which RFC 3986 says that a path is empty.
        if max == Some(0) && self.rest.first().is_some_and(|next| next.kind == Kind::Prose) {
            self.take();
            return Ok(Expression::EMPTY);
        }
        Ok(self.element(depth)?.repeat(min, max))
    }

    fn element(&mut self, depth: usize) -> Read<Expression> {
        let Some(token @ Token { kind, text }) = self.take() else {
            return Err(self.error(
                self.last,
                format!("expected a name, a string or a value after `{}`", self.last),
            ));
        };
        match (kind, text) {
            (Kind::Name, _) => Ok(match self.names.get(&text.to_lowercase()) {
                Some(&name) => Expression::Rule(name.to_owned(), place_of(self.text, text)),
                None => core_rule(text).unwrap_or_else(|| {
                    Expression::Rule(text.to_owned(), place_of(self.text, text))
                }),
            }),
            (Kind::Text, _) => Ok(string(text)),
            (Kind::Value, _) => self.value(text),
            (Kind::Prose, _) => Err(self
                .error(text, "prose describes a rule in words, from which no parser can be made")
                .with_help("write the rule out; a name needs no angle brackets")),
            (_, "(" | "[") => {
                let (inside, closer) =
                    (self.alternation(depth + 1)?, if text == "(" { ")" } else { "]" });
                if !self.eat(closer) {
                    return Err(self.error(text, format!("this `{text}` has no `{closer}`")));
                }
                Ok(if text == "(" { inside } else { inside.repeat(0, Some(1)) })
            }
            _ => Err(self.unexpected(token)),
        }
    }

    fn value(&self, text: &str) -> Read<Expression> {
        let malformed = || {
            let help = "a value looks like `%x41`, `%x30-39`, `%d13.10` or `%b1010`";
            self.error(text, format!("`{text}` is no value")).with_help(help)
        };
        let radix = match text.as_bytes().get(1).map(u8::to_ascii_lowercase) {
            Some(b'x') => 16,
            Some(b'd') => 10,
            Some(b'b') => 2,
            _ => return Err(malformed()),
        };
        let range = |digits: &str| {
            let (first, last) = digits.split_once('-').unwrap_or((digits, digits));
            let number = |digits| Symbol::from_str_radix(digits, radix).map_err(|_| malformed());
            let (first, last) = (number(first)?, number(last)?.min(char::MAX.into()));
            match (first <= last).then(|| Expression::range(first, last)) {
                Some(Expression::Symbols(set)) if !set.is_empty() => Ok(Expression::Symbols(set)),
                _ => Err(self.error(text, format!("`{text}` stands for no character"))),
            }
        };
        if text.contains('-') && text.contains('.') {
            return Err(malformed());
        }
        text[2..].split('.').map(range).collect::<Read<_>>().map(Expression::Sequence)
    }
}

/// Without `%s`, it matches either case of each ASCII letter.
fn string(token: &str) -> Expression {
    let (mark, quoted) = token.split_at(token.find('"').unwrap_or(0));
    let inside = &quoted[1..quoted.len() - 1];
    if mark.eq_ignore_ascii_case("%s") {
        return Expression::text(inside);
    }
    let both_cases = |letter: char| {
        let cases = [letter.to_ascii_uppercase(), letter.to_ascii_lowercase()].map(Symbol::from);
        Expression::Symbols(SymbolSet::from_ranges(cases.map(|case| (case, case))))
    };
    Expression::Sequence(inside.chars().map(both_cases).collect())
}
