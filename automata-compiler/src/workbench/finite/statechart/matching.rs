//! Matches a value against a pattern, both as Rust writes them.

use std::cmp::Ordering;

use crate::syntax::finite::leaf::is_binding;
use crate::syntax::spec::{Bracket, Cursor, Literal, Tokens};

pub struct Binding {
    pub name: String,
    pub value: String,
}

/// In this order, a whole fits as well as its worst part, and alternatives as well as their best.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fit {
    No,
    /// It depends on a constant of the user's, or on a field that the value leaves out.
    Unknown,
    Yes,
}

pub struct Match {
    pub fit: Fit,
    /// A field that the value leaves out has none.
    pub bindings: Vec<Binding>,
}

/// Only among a variant's fields does a bare word name a variable.
#[derive(Clone, Copy, PartialEq)]
enum Within {
    Pattern,
    Fields,
}

impl From<bool> for Fit {
    fn from(fits: bool) -> Self {
        if fits { Self::Yes } else { Self::No }
    }
}

impl Match {
    pub fn new(pattern: &str, value: &str) -> Self {
        let mut found = Self { fit: Fit::Unknown, bindings: Vec::new() };
        match (Tokens::from_text(pattern), Tokens::from_text(value)) {
            (Ok(pattern), Ok(value)) => {
                found.fit = found.pattern(pattern.cursor(), Some(value.cursor()), Within::Pattern);
            }
            // The name of a generated symbol may be any text.
            _ => found.bindings.extend(
                pattern
                    .split_once(" @ ")
                    .map(|(name, _)| Binding { name: name.into(), value: value.into() }),
            ),
        }
        found
    }

    fn bind(&mut self, name: Cursor<'_>, value: Option<Cursor<'_>>) {
        let binding =
            |value: Cursor<'_>| Binding { name: name.text().into(), value: value.as_written() };
        self.bindings.extend(value.map(binding));
    }

    /// Recurses once for each level of brackets.
    fn pattern(
        &mut self,
        mut pattern: Cursor<'_>,
        value: Option<Cursor<'_>>,
        within: Within,
    ) -> Fit {
        pattern = without_modes(pattern);
        if pattern.second().is("@") {
            self.bind(pattern, value);
            pattern = pattern.second().second();
        }
        let mut best = Fit::No;
        while !pattern.is_empty() && best != Fit::Yes {
            let bound_before = self.bindings.len();
            let fit = self.alternative(pattern.until(&["|"]), value.map(without_modes), within);
            pattern.skip();
            if fit == Fit::No {
                self.bindings.truncate(bound_before);
            }
            best = best.max(fit);
        }
        best
    }

    fn alternative(
        &mut self,
        pattern: Cursor<'_>,
        value: Option<Cursor<'_>>,
        within: Within,
    ) -> Fit {
        let is_one_token = pattern.second().is_empty();
        if is_one_token && (pattern.is("_") || pattern.is("..")) {
            return Fit::Yes;
        } else if is_one_token && within == Within::Fields && is_binding(pattern) {
            self.bind(pattern, value);
            return Fit::Yes;
        } else if let Ok(inside) = pattern.whole(|cursor| cursor.group(Bracket::Round))
            && !inside.is_empty()
            && { inside }.until(&[","]).end == inside.end
        {
            return self.pattern(inside, value, within);
        }
        let Some(value) = value else { return Fit::Unknown };
        if is_one_token && parts(pattern).is_some() {
            return self.fields(pattern, value, within);
        }
        range(pattern, value)
            .unwrap_or_else(|| self.variant(last_segment(pattern), last_segment(value), within))
    }

    fn variant(&mut self, pattern: Cursor<'_>, value: Cursor<'_>, within: Within) -> Fit {
        let has_fields = parts(pattern.second()).is_some();
        match pattern.text() == value.text() {
            true if has_fields => self.fields(pattern.second(), value.second(), Within::Fields),
            true if pattern.spelling() == value.spelling() => Fit::Yes,
            false if within == Within::Pattern => Fit::No,
            false if is_variant(pattern) && is_variant(value) => Fit::No,
            _ => Fit::Unknown,
        }
    }

    /// `pattern` is a list in brackets, and so is `value` unless it leaves all of them out.
    fn fields(&mut self, pattern: Cursor<'_>, value: Cursor<'_>, within: Within) -> Fit {
        let own = parts(pattern).unwrap_or_default();
        let values = parts(value).unwrap_or_default();
        let is_rest = |part: &Cursor<'_>| {
            let unnamed = if part.second().is("@") { part.second().second() } else { *part };
            unnamed.is("..") && unnamed.second().is_empty()
        };
        let rest = own.iter().position(is_rest);
        let lengths_agree =
            if rest.is_some() { values.len() + 1 >= own.len() } else { values.len() == own.len() };
        let mut worst = Fit::from(lengths_agree || !(pattern.is("[") && value.is("[")));
        for (index, mut part) in own.iter().copied().enumerate() {
            let value = match rest.map_or(Ordering::Less, |rest| index.cmp(&rest)) {
                Ordering::Equal => None,
                _ if pattern.is("{") => {
                    let name = without_modes(part).text();
                    if part.second().is(":") {
                        part = part.second().second();
                    }
                    values
                        .iter()
                        .find(|value| value.text() == name)
                        .map(|value| value.second().second())
                }
                Ordering::Less => values.get(index).copied(),
                Ordering::Greater => {
                    (values.len() + index).checked_sub(own.len()).map(|index| values[index])
                }
            };
            worst = worst.min(self.pattern(part, value, within));
        }
        worst
    }
}

fn without_modes(mut cursor: Cursor<'_>) -> Cursor<'_> {
    while cursor.eat("&") || cursor.eat("ref") || cursor.eat("mut") {}
    cursor
}

/// A word in capitals is taken for a constant, which could have any value.
fn is_variant(name: Cursor<'_>) -> bool {
    let word = name.text();
    let is_constant = word.len() > 1 && !word.contains(char::is_lowercase);
    parts(name.second()).is_some()
        || word.starts_with(char::is_alphabetic) && !is_constant && name.second().is_empty()
}

fn last_segment(mut path: Cursor<'_>) -> Cursor<'_> {
    while path.second().is("::") {
        path = path.second().second();
    }
    path
}

fn parts(mut cursor: Cursor<'_>) -> Option<Vec<Cursor<'_>>> {
    let brackets = [Bracket::Round, Bracket::Curly, Bracket::Square];
    let inside = brackets.into_iter().find_map(|bracket| cursor.eat_group(bracket))?;
    inside.list(|cursor| Ok(cursor.until(&[","]))).ok()
}

/// `None` unless the value is a literal, and the pattern one or a range of them.
fn range(mut pattern: Cursor<'_>, value: Cursor<'_>) -> Option<Fit> {
    let low = pattern.until(&["..=", ".."]);
    if pattern.is_empty() {
        return Some(Fit::from(compare(low, value)?.is_eq()));
    }
    let high = pattern.second();
    let is_above = low.is_empty() || compare(low, value)?.is_le();
    let is_below = high.is_empty()
        || match compare(value, high)? {
            Ordering::Equal => pattern.is("..="),
            order => order.is_lt(),
        };
    Some(Fit::from(is_above && is_below))
}

fn compare(left: Cursor<'_>, right: Cursor<'_>) -> Option<Ordering> {
    let literal = |code: Cursor<'_>| code.whole(|code| code.literal("")).ok();
    match (literal(left), literal(right)) {
        (Some(Literal::Text(left)), Some(Literal::Text(right))) => Some(left.cmp(&right)),
        (Some(Literal::Bytes(left)), Some(Literal::Bytes(right))) => Some(left.cmp(&right)),
        _ => Some(number(left)?.cmp(&number(right)?)),
    }
}

/// The value of an integer, a byte or a character.
pub fn number(mut code: Cursor<'_>) -> Option<i128> {
    let sign = if code.eat("-") { -1 } else { 1 };
    match code.whole(|code| code.literal("")).ok()? {
        Literal::Integer(value) => Some(sign * i128::from(value)),
        Literal::Byte(value) => Some(value.into()),
        Literal::Char(value) => Some(u32::from(value).into()),
        Literal::Text(_) | Literal::Bytes(_) => None,
    }
}
