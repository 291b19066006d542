//! EBNF's rules.

use super::tokens::{Kind, Scanner, Token};
use crate::formats::shared::extended::{self, Definition, Expression, MAX_DEPTH};
use crate::formats::shared::place::place_of;
use crate::support::diagnostic::{Diagnostic, Place};
use crate::support::hash::FastMap;
use crate::theory::grammar::Grammar;
use crate::theory::symbols::Symbol;

/// Unless a rule has such a name.
const EMPTY_WORDS: [&str; 7] = ["ε", "ϵ", "λ", "empty", "epsilon", "nothing", "EMPTY"];

type Read<T> = Result<T, Diagnostic>;

/// A rule before its right side is read.
struct Line<'t, 'a> {
    name: String,
    place: Place,
    right: &'t [Token<'a>],
}

pub fn read(text: &str, warnings: &mut Vec<Diagnostic>) -> Read<Grammar> {
    extended::check_size(text)?;
    let scanner = Scanner::new(text);
    let has_escapes = scanner.has_escapes;
    let mut tokens: Vec<Token<'_>> = scanner.collect();
    refuse_prose(text, &tokens)?;
    tokens.retain(|token| !matches!(token.kind, Kind::Comment(_)));
    let is_escaped = |token: &&Token<'_>| matches!(&token.kind, Kind::Text(meant) if token.text.contains('\\') && !token.text.contains(&meant[..]));
    warnings.extend(tokens.iter().filter(|_| has_escapes).find(is_escaped).map(|token| {
        let warning = Diagnostic::warning(
            "a backslash in quotes is taken to begin an escape, though EBNF has none",
        );
        warning
            .at(place_of(text, token.text))
            .with_help("`#xA` is a line feed for certain, and `#x5C` a backslash")
    }));
    let lines = lines(text, &tokens)?;
    let names = lines.iter().map(|line| (line.name.clone(), ())).collect();
    let has_commas = tokens.iter().any(|token| token.is(","));
    let mut parser = Parser { text, names, has_commas, rest: &[], depth: 0 };
    let mut definitions = Vec::new();
    for Line { name, place, mut right } in lines {
        if right.last().is_some_and(ends_rule) {
            right = &right[..right.len() - 1];
        }
        parser.rest = right;
        definitions.push(Definition { name, place, body: parser.choice()? });
        if let Some(stray) = parser.rest.first() {
            return Err(parser.unexpected(stray));
        }
    }
    extended::grammar(&definitions, warnings)
}

fn ends_rule(token: &Token<'_>) -> bool {
    token.is(";") || token.is(".")
}

/// A rule whose whole right side is a comment is one in words, unless they say that it is empty.
fn refuse_prose(text: &str, tokens: &[Token<'_>]) -> Read<()> {
    for (index, pair) in tokens.windows(2).enumerate() {
        let (Kind::Define, Kind::Comment(words)) = (&pair[0].kind, &pair[1].kind) else { continue };
        let mut after =
            tokens[index + 2..].iter().filter(|token| !matches!(token.kind, Kind::Comment(_)));
        let ends = after.next().is_none_or(|next| {
            ends_rule(next) || after.next().is_some_and(|sign| sign.kind == Kind::Define)
        });
        let words = words.to_lowercase();
        if ends
            && !words.is_empty()
            && !pair[1].begins_line
            && !EMPTY_WORDS.iter().any(|empty| words.contains(empty))
        {
            return Err(in_words(place_of(text, pair[1].text), "this comment"));
        }
    }
    Ok(())
}

fn in_words(place: Place, what: &str) -> Diagnostic {
    Diagnostic::error(format!("{what} describes a rule in words, from which no parser can be made"))
        .at(place)
        .with_help("write the characters out, as in `[a-z]`, `[^\"]` or `#xA`")
}

/// A rule begins at the name before a sign, or at all the words between the last rule's end and it.
fn lines<'t, 'a>(text: &str, tokens: &'t [Token<'a>]) -> Read<Vec<Line<'t, 'a>>> {
    let mut lines: Vec<Line<'_, '_>> = Vec::new();
    let mut after_sign = 0;
    for (at, sign) in tokens.iter().enumerate().filter(|(_, token)| token.kind == Kind::Define) {
        let before = &tokens[after_sign..at];
        let words =
            before.iter().rev().take_while(|token| matches!(token.kind, Kind::Name(_))).count();
        if words == 0 {
            let error = Diagnostic::error(format!("expected a rule's name before `{}`", sign.text));
            return Err(error.at(place_of(text, sign.text)).with_help("a terminal has quotes"));
        }
        let is_set_apart =
            before[..before.len() - words].last().map_or(lines.is_empty(), ends_rule);
        let (right, left) = before.split_at(before.len() - if is_set_apart { words } else { 1 });
        if let Some(last) = lines.last_mut() {
            last.right = right;
        }
        after_sign = at + 1;
        lines.push(Line {
            name: joined(left),
            place: place_of_all(text, left),
            right: &tokens[after_sign..],
        });
    }
    Ok(lines)
}

fn joined(words: &[Token<'_>]) -> String {
    let names = words
        .iter()
        .filter_map(|word| if let Kind::Name(name) = word.kind { Some(name) } else { None });
    names.collect::<Vec<_>>().join(" ")
}

fn place_of_all(text: &str, tokens: &[Token<'_>]) -> Place {
    tokens.iter().map(|token| place_of(text, token.text)).reduce(Place::to).unwrap_or_default()
}

struct Parser<'t, 'a> {
    text: &'a str,
    names: FastMap<String, ()>,
    /// Whether parts have commas between them, so that a name may have spaces.
    has_commas: bool,
    /// Of the current rule.
    rest: &'t [Token<'a>],
    depth: usize,
}

impl<'t, 'a> Parser<'t, 'a> {
    fn error(&self, token: &Token<'_>, message: impl Into<String>) -> Diagnostic {
        Diagnostic::error(message).at(place_of(self.text, token.text))
    }

    fn eat(&mut self, mark: &str) -> Option<&'t Token<'a>> {
        self.rest.first().filter(|token| token.is(mark)).and_then(|_| self.rest.split_off_first())
    }

    fn unexpected(&self, token: &Token<'_>) -> Diagnostic {
        match token.kind {
            Kind::Mark("\"" | "'") => self.error(token, "this quote is not closed on its line"),
            Kind::Mark("(*" | "/*") => self.error(token, "this comment is never closed"),
            Kind::Mark(")" | "]" | "}") => {
                self.error(token, format!("this `{}` closes nothing", token.text))
            }
            _ => self
                .error(token, format!("`{}` cannot stand here in EBNF", token.text.escape_debug()))
                .with_help("where some terminals have quotes, all need them"),
        }
    }

    fn deepen(&mut self, token: &Token<'_>) -> Read<()> {
        self.depth += 1;
        if self.depth > MAX_DEPTH {
            Err(extended::too_deep(place_of(self.text, token.text)))
        } else {
            Ok(())
        }
    }

    fn choice(&mut self) -> Read<Expression> {
        // A bar may come first, so that alternatives line up.
        if self.rest.first().is_some_and(|first| first.begins_line) {
            self.eat("|");
        }
        let mut alternatives = vec![self.sequence()?];
        while self.eat("|").is_some() {
            let alternative = match self.eat("…") {
                // As in `"a" | ... | "z"`.
                Some(dots) => {
                    self.eat("|");
                    let ends = [alternatives.pop(), Some(self.sequence()?)];
                    self.range(dots, ends.each_ref().map(|end| end.as_ref().and_then(single)))?
                }
                None => self.sequence()?,
            };
            alternatives.push(alternative);
        }
        Ok(Expression::choice(alternatives))
    }

    fn range(&self, dots: &Token<'_>, ends: [Option<Symbol>; 2]) -> Read<Expression> {
        match ends {
            [Some(first), Some(last)] if first <= last => Ok(Expression::range(first, last)),
            _ => Err(self.error(dots, "a range goes from one character up to another")),
        }
    }

    fn is_at_end(&self) -> bool {
        self.rest
            .first()
            .is_none_or(|next| matches!(next.kind, Kind::Mark("|" | ")" | "]" | "}" | ",")))
    }

    fn sequence(&mut self) -> Read<Expression> {
        let mut parts = Vec::new();
        loop {
            if !self.is_at_end() {
                parts.push(self.term()?);
            } else if self.eat(",").is_none() {
                return Ok(Expression::Sequence(parts));
            }
        }
    }

    fn term(&mut self) -> Read<Expression> {
        let depth = self.depth;
        let mut term = self.factor()?;
        while let Some(minus) = self.eat("-") {
            self.deepen(minus)?;
            let dropped = if self.is_at_end() { Expression::EMPTY } else { self.factor()? };
            if single(&term).zip(single(&dropped)).is_some() {
                let help = "a range is written `[a-z]` or `\"a\"..\"z\"`";
                return Err(self
                    .error(minus, "`-` takes an exception, and is no range")
                    .with_help(help));
            }
            term = Expression::Except(Box::new([term, dropped]), place_of(self.text, minus.text));
        }
        self.depth = depth;
        Ok(term)
    }

    fn factor(&mut self) -> Read<Expression> {
        let mut count = None;
        if let [Token { kind: Kind::Number(times), .. }, star, rest @ ..] = self.rest
            && star.is("*")
            && !rest.is_empty()
        {
            (count, self.rest) = (Some(*times), rest);
        }
        let mut factor = self.primary()?;
        while let Some(first) = self.rest.first()
            && let Some((min, max)) = self.postfix()
        {
            self.deepen(first)?;
            if max.is_some_and(|max| max < min) {
                return Err(
                    self.error(first, "the least count of this repeat is above the greatest")
                );
            }
            factor = factor.repeat(min, max);
        }
        Ok(match count {
            Some(times) => factor.repeat(times, Some(times)),
            None => factor,
        })
    }

    /// The least and the greatest count.
    fn postfix(&mut self) -> Option<(usize, Option<usize>)> {
        use Kind::{Mark, Number};
        let kinds: Vec<&Kind<'_>> = self.rest.iter().take(5).map(|token| &token.kind).collect();
        let (counts, length) = match kinds[..] {
            [Mark("?"), ..] => ((0, Some(1)), 1),
            [Mark("*"), ..] => ((0, None), 1),
            [Mark("+"), ..] => ((1, None), 1),
            [Mark("{"), &Number(times), Mark("}"), ..] => ((times, Some(times)), 3),
            [Mark("{"), &Number(min), Mark(","), Mark("}"), ..] => ((min, None), 4),
            [Mark("{"), &Number(min), Mark(","), &Number(max), Mark("}")] => ((min, Some(max)), 5),
            _ => return None,
        };
        self.rest = &self.rest[length..];
        Some(counts)
    }

    /// A token is next.
    fn primary(&mut self) -> Read<Expression> {
        let all = self.rest;
        let Some(token) = self.rest.split_off_first() else { return Ok(Expression::EMPTY) };
        let terminal = match &token.kind {
            Kind::Name(_) => return Ok(self.name(all)),
            Kind::Mark(opener @ ("(" | "[" | "{")) => return self.group(token, opener),
            Kind::Text(text) => Expression::text(text),
            Kind::Class(Some(set)) if !set.is_empty() => Expression::Symbols(set.clone()),
            Kind::Class(Some(_)) => return Err(self.error(token, "this stands for no character")),
            Kind::Class(None) => {
                return Err(self.error(token, "a range in this class runs backwards"));
            }
            Kind::Special => {
                return Err(in_words(place_of(self.text, token.text), "a special sequence"));
            }
            _ => return Err(self.unexpected(token)),
        };
        let Some(dots) = self.eat("…") else { return Ok(terminal) };
        self.deepen(dots)?;
        let last = self.primary()?;
        self.range(dots, [single(&terminal), single(&last)])
    }

    /// The most words that are one rule's name. `all` begins with the first.
    fn name(&mut self, all: &'t [Token<'a>]) -> Expression {
        const MOST_WORDS: usize = 8;
        let words = all
            .iter()
            .take(MOST_WORDS)
            .take_while(|token| matches!(token.kind, Kind::Name(_)))
            .count();
        let known = (1..=words).rfind(|&count| self.names.contains_key(&joined(&all[..count])));
        let (words, rest) = all.split_at(known.unwrap_or(if self.has_commas { words } else { 1 }));
        self.rest = rest;
        match joined(words) {
            name if known.is_none() && EMPTY_WORDS.contains(&&name[..]) => Expression::EMPTY,
            name => Expression::Rule(name, place_of_all(self.text, words)),
        }
    }

    fn group(&mut self, token: &Token<'_>, opener: &str) -> Read<Expression> {
        self.deepen(token)?;
        let inside = self.choice()?;
        let (closer, group) = match opener {
            "(" => (")", inside),
            "[" => ("]", inside.repeat(0, Some(1))),
            _ => ("}", inside.repeat(0, None)),
        };
        self.eat(closer)
            .map(|_| group)
            .ok_or_else(|| self.error(token, format!("this `{opener}` has no `{closer}`")))
    }
}

/// The one character that it stands for, if it does.
fn single(expression: &Expression) -> Option<Symbol> {
    match expression {
        Expression::Symbols(set) if set.len() == 1 => set.first(),
        Expression::Sequence(parts) if parts.len() == 1 => single(&parts[0]),
        _ => None,
    }
}
