//! The values of an arm's bindings, put into the text of its code.

use crate::syntax::finite::bindings::variables;
use crate::syntax::finite::leaf::is_binding;
use crate::syntax::spec::{Bracket, Cursor, Tokens};

pub struct Binding {
    name: String,
    value: String,
}

/// What `pattern` binds when it reads `value`. A field that the value leaves out has no binding.
pub fn bindings(pattern: &str, value: &str) -> Vec<Binding> {
    let mut found = Vec::new();
    match (Tokens::from_text(pattern), Tokens::from_text(value)) {
        (Ok(pattern), Ok(value)) => bind(pattern.cursor(), value.cursor(), &mut found),
        // The name of a generated symbol may be any text.
        _ => found.extend(
            pattern
                .split_once(" @ ")
                .map(|(name, _)| Binding { name: name.into(), value: value.into() }),
        ),
    }
    found
}

/// Recurses once for each level of brackets.
fn bind(mut pattern: Cursor<'_>, value: Cursor<'_>, found: &mut Vec<Binding>) {
    if pattern.second().is("@") {
        found.push(Binding { name: pattern.text().to_owned(), value: value.as_written() });
        pattern = pattern.second().second();
    }
    while !pattern.is_empty() {
        let mut own = pattern.until(&["|"]);
        pattern.skip();
        if own.second().is("::") {
            own = own.second().second();
        }
        match (fields(own), fields(value)) {
            (Some(parts), Some(values)) => {
                parts.into_iter().zip(values).for_each(|(part, value)| bind(part, value, found));
            }
            (Some(parts), None) => parts.into_iter().for_each(|part| bind(part, value, found)),
            _ if own.text() == value.text() => bind_fields(own.second(), value.second(), found),
            _ => {}
        }
    }
}

fn bind_fields(pattern: Cursor<'_>, value: Cursor<'_>, found: &mut Vec<Binding>) {
    let (Some(parts), Some(values)) = (fields(pattern), fields(value)) else { return };
    let rest = parts.iter().position(|part| part.is("..")).unwrap_or(parts.len());
    for (index, mut part) in parts.iter().copied().enumerate() {
        part.eat("ref");
        let value = if pattern.is("{") {
            let named = values.iter().find(|value| value.text() == part.text());
            named.map(|value| value.second().second())
        } else if index < rest {
            values.get(index).copied()
        } else {
            (values.len() + index).checked_sub(parts.len()).map(|index| values[index])
        };
        if part.second().is(":") {
            part = part.second().second();
            part.eat("ref");
        }
        if let Some(value) = value.filter(|_| is_binding(part)) {
            found.push(Binding { name: part.text().to_owned(), value: value.as_written() });
        }
    }
}

fn fields(mut cursor: Cursor<'_>) -> Option<Vec<Cursor<'_>>> {
    let inside = cursor.eat_group(Bracket::Round).or_else(|| cursor.eat_group(Bracket::Curly))?;
    inside.list(|cursor| Ok(cursor.until(&[","]))).ok()
}

pub fn with_values(code: &str, bindings: &[Binding]) -> String {
    let Ok(tokens) = Tokens::from_text(code) else { return code.to_owned() };
    let mut text = String::new();
    let mut copied = 0;
    for word in variables(tokens.cursor()) {
        if let Some(Binding { value, .. }) =
            bindings.iter().find(|binding| binding.name == word.text())
        {
            let range = word.place().range();
            text.extend([&code[copied..range.start], value]);
            copied = range.end;
        }
    }
    text + &code[copied..]
}
