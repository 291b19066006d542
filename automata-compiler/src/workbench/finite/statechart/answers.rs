//! The values of guards and counts, as a run is told them.
//!
//! A guard is taken apart at `||`, `&&`, `!` and comparisons of integers, so that it is enough to
//! give the value of each method that it calls.

use std::cmp::Ordering;

use super::matching::number;
use crate::support::diagnostic::Diagnostic;
use crate::syntax::spec::{Bracket, Cursor, Parsed, Tokens, unknown};

struct Told {
    /// With no white space.
    name: String,
    /// They are used in turn, and the last again and again.
    values: Vec<String>,
    used: usize,
}

pub struct Answers {
    told: Vec<Told>,
}

fn squeezed(text: &str) -> String {
    text.split_whitespace().collect()
}

impl Answers {
    /// Each of `given` is `NAME=VALUE,VALUE`, or a name alone for `true`. `questions` are the
    /// machine's guards and counts.
    pub fn new(given: &[String], questions: &[&str]) -> Parsed<Self> {
        let words = |text: &'_ str| -> Vec<String> {
            text.split(|c: char| !c.is_alphanumeric() && c != '_').map(str::to_owned).collect()
        };
        let known: Vec<String> = questions.iter().flat_map(|question| words(question)).collect();
        let mut told = Vec::new();
        for text in given {
            let (name, values) = text.rsplit_once('=').unwrap_or((text, "true"));
            let name = squeezed(name);
            if words(&name).len() == 1 && !known.contains(&name) {
                let error =
                    unknown("guard", &name, Default::default(), known.iter().map(String::as_str));
                return Err(Diagnostic { place: None, ..error });
            }
            told.push(Told { name, values: values.split(',').map(squeezed).collect(), used: 0 });
        }
        Ok(Self { told })
    }

    /// `code` has the values of its bindings in it, and `written` their names.
    pub fn guard(&mut self, code: &str, written: &str) -> Parsed<bool> {
        if let Some(value) = self.next(&[written]) {
            return boolean(&value, written);
        }
        self.any(Tokens::from_text(code)?.cursor())
    }

    /// Whether `value` matches a pattern, where its text does not settle that.
    pub fn pattern(&mut self, pattern: &str, value: &str) -> Parsed<bool> {
        let Some(told) = self.next(&[pattern]) else {
            let error = Diagnostic::error(format!(
                "the run cannot tell whether `{value}` matches `{pattern}`"
            ));
            return Err(error
                .with_help(format!("write all its fields, or give `--guard \"{pattern}=true\"`")));
        };
        boolean(&told, pattern)
    }

    pub fn count(&mut self, code: &str) -> Parsed<usize> {
        let count = self.integer(Tokens::from_text(code)?.cursor())?;
        usize::try_from(count).map_err(|_| Diagnostic::error(format!("`{code}` cannot be {count}")))
    }

    /// Recurses once for each level of brackets.
    fn any(&mut self, code: Cursor<'_>) -> Parsed<bool> {
        'alternatives: for alternative in split(code, "|") {
            for factor in split(alternative, "&") {
                if !self.factor(factor)? {
                    continue 'alternatives;
                }
            }
            return Ok(true);
        }
        Ok(false)
    }

    fn factor(&mut self, mut code: Cursor<'_>) -> Parsed<bool> {
        let mut is_negated = false;
        while code.eat("!") {
            is_negated = !is_negated;
        }
        let value = if let Ok(inside) = code.whole(|code| code.group(Bracket::Round)) {
            self.any(inside)?
        } else if let Some(value) = self.value(code) {
            boolean(&value, &code.as_written())?
        } else {
            self.comparison(code)?
        };
        Ok(value != is_negated)
    }

    fn comparison(&mut self, code: Cursor<'_>) -> Parsed<bool> {
        let mut right = code;
        let left = right.until(&["==", "!=", "<=", "<", ">"]);
        let operator = right.text();
        right.skip();
        let holds: fn(Ordering) -> bool = match operator {
            "==" => Ordering::is_eq,
            "!=" => Ordering::is_ne,
            "<=" => Ordering::is_le,
            "<" => Ordering::is_lt,
            ">" if right.eat("=") => Ordering::is_ge,
            ">" => Ordering::is_gt,
            _ => return Err(untold(code, "true")),
        };
        Ok(holds(self.integer(left)?.cmp(&self.integer(right)?)))
    }

    fn integer(&mut self, code: Cursor<'_>) -> Parsed<i128> {
        if let Some(value) = number(code) {
            return Ok(value);
        }
        let value = self.value(code).ok_or_else(|| untold(code, "3"))?;
        let message = || format!("`{}` is a number, not `{value}`", code.as_written());
        value.parse().map_err(|_| Diagnostic::error(message()))
    }

    /// What is told of this very code, or else of its method.
    fn value(&mut self, code: Cursor<'_>) -> Option<String> {
        let text = code.as_written();
        match text.as_str() {
            "true" | "false" => Some(text),
            _ => self.next(&[&text, method(code).unwrap_or(&text)]),
        }
    }

    fn next(&mut self, names: &[&str]) -> Option<String> {
        let index = names
            .iter()
            .find_map(|name| self.told.iter().position(|told| told.name == squeezed(name)))?;
        let told = &mut self.told[index];
        told.used += 1;
        told.values.get(told.used - 1).or(told.values.last()).cloned()
    }
}

/// The parts between each two of `mark`.
fn split<'a>(mut code: Cursor<'a>, mark: &str) -> Vec<Cursor<'a>> {
    let mut parts = Vec::new();
    let mut start = code;
    while !code.is_empty() {
        if code.is(mark) && code.second().is(mark) {
            parts.push(code.since(start));
            code.skip();
            start = code.second();
        }
        code.skip();
    }
    parts.push(start);
    parts
}

/// The name, if the code is just one call.
fn method(code: Cursor<'_>) -> Option<&str> {
    (code.second().is("(") && code.second().second().is_empty()).then(|| code.text())
}

fn boolean(value: &str, code: &str) -> Parsed<bool> {
    value
        .parse()
        .map_err(|_| Diagnostic::error(format!("`{code}` is `true` or `false`, not `{value}`")))
}

fn untold(code: Cursor<'_>, example: &str) -> Diagnostic {
    let text = code.as_written();
    let option = method(code)
        .map_or_else(|| format!("'{text}={example}'"), |name| format!("{name}={example}"));
    let help = format!("give it, as in `--guard {option}`; values between commas are used in turn");
    Diagnostic::error(format!("the run needs the value of `{text}`")).with_help(help)
}
