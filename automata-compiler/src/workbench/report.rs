//! What is known about a machine, as data that prints as text or as JSON.

use std::fmt;

use crate::theory::working::printable;

const MAX_SHOWN_LENGTH: usize = 1000;

/// Named facts in a fixed order. `Display` gives a line to each, and shortens what is very long.
///
/// [`Machine::describe`](crate::Machine::describe) has an example.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Report {
    facts: Vec<(String, Value)>,
}

/// One fact of a [`Report`].
///
/// [`Machine::describe`](crate::Machine::describe) has an example.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Value {
    /// There is none, or it is not known.
    Null,
    /// Yes or no.
    Bool(bool),
    /// A count.
    Number(u64),
    /// A name, a word or a sentence.
    Text(String),
    /// Several values.
    List(Vec<Value>),
    /// Facts about one part.
    Map(Report),
}

impl Report {
    /// The fact with this name.
    pub fn get(&self, name: &str) -> Option<&Value> {
        self.iter().find(|(key, _)| *key == name).map(|(_, value)| value)
    }

    /// Each fact with its name.
    pub fn iter(&self) -> impl Iterator<Item = (&str, &Value)> {
        self.facts.iter().map(|(name, value)| (name.as_str(), value))
    }

    /// Adds a fact after the others.
    pub fn add(&mut self, name: impl Into<String>, value: impl Into<Value>) -> &mut Self {
        self.facts.push((name.into(), value.into()));
        self
    }

    fn write(&self, f: &mut fmt::Formatter<'_>, indent: &str) -> fmt::Result {
        for (name, value) in self.iter() {
            write!(f, "{indent}{}:", printable(name))?;
            match value {
                Value::Map(part) if !part.facts.is_empty() => {
                    writeln!(f)?;
                    part.write(f, &format!("{indent}  "))?;
                }
                _ => writeln!(f, " {value}")?,
            }
        }
        Ok(())
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write(f, "")
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Null => f.write_str("-"),
            Self::Bool(yes) => f.write_str(if *yes { "yes" } else { "no" }),
            Self::Number(number) => write!(f, "{number}"),
            Self::Text(text) if text.is_empty() => f.write_str("ε"),
            Self::Text(text) => match text.char_indices().nth(MAX_SHOWN_LENGTH) {
                Some((end, _)) => write!(f, "{}…", printable(&text[..end])),
                None => f.write_str(&printable(text)),
            },
            Self::List(items) => write_list(f, items.iter().map(nested)),
            Self::Map(part) => {
                let fact = |(name, value)| format!("{}: {}", printable(name), nested(value));
                write_list(f, part.iter().map(fact))
            }
        }
    }
}

fn nested(value: &Value) -> String {
    match value {
        Value::List(_) | Value::Map(_) => format!("{{{value}}}"),
        _ => value.to_string(),
    }
}

fn write_list(f: &mut fmt::Formatter<'_>, mut items: impl Iterator<Item = String>) -> fmt::Result {
    const MAX_ITEMS: usize = 100;
    let shown: Vec<String> = items.by_ref().take(MAX_ITEMS).collect();
    match items.count() {
        _ if shown.is_empty() => f.write_str("none"),
        0 => f.write_str(&shown.join(", ")),
        more => write!(f, "{}, and {more} more", shown.join(", ")),
    }
}

impl From<bool> for Value {
    fn from(yes: bool) -> Self {
        Self::Bool(yes)
    }
}

impl From<u64> for Value {
    fn from(number: u64) -> Self {
        Self::Number(number)
    }
}

impl From<usize> for Value {
    fn from(number: usize) -> Self {
        Self::Number(number as u64)
    }
}

impl From<String> for Value {
    fn from(text: String) -> Self {
        Self::Text(text)
    }
}

impl From<&str> for Value {
    fn from(text: &str) -> Self {
        Self::Text(text.to_owned())
    }
}

impl From<Report> for Value {
    fn from(part: Report) -> Self {
        Self::Map(part)
    }
}

impl<T: Into<Value>> From<Option<T>> for Value {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::Null, Into::into)
    }
}

impl<T: Into<Value>> From<Vec<T>> for Value {
    fn from(items: Vec<T>) -> Self {
        Self::List(items.into_iter().map(Into::into).collect())
    }
}
