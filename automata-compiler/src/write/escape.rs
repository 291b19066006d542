//! Users' names, made safe to stand in each format.

/// Whether XML 1.0 has any way to write `character`.
pub fn fits_xml(character: char) -> bool {
    matches!(character, '\t' | '\n' | '\r' | ' '..='\u{fffd}' | '\u{10000}'..)
}

/// For an element or an attribute. What XML cannot hold becomes U+FFFD.
pub fn xml(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '&' => escaped.push_str("&amp;"),
            '"' => escaped.push_str("&quot;"),
            '\t' | '\n' | '\r' => escaped.push_str(&format!("&#{};", u32::from(character))),
            _ if fits_xml(character) => escaped.push(character),
            _ => escaped.push(char::REPLACEMENT_CHARACTER),
        }
    }
    escaped
}

/// A DOT string, with its quotes.
pub fn dot(text: &str) -> String {
    let mut escaped = String::from('"');
    for (at, character) in text.char_indices() {
        match character {
            '"' | '\\' => escaped.extend(['\\', character]),
            '\n' => escaped.push_str("\\n"),
            // Graphviz decodes entities in every label.
            '&' if text[at + 1..].starts_with(|c: char| c == '#' || c.is_ascii_alphabetic()) => {
                escaped.push_str("&amp;");
            }
            _ if character.is_control() => escaped.push_str(&format!("&#{};", character as u32)),
            _ => escaped.push(character),
        }
    }
    escaped + "\""
}

/// For the inside of a quoted Mermaid label, where Markdown, HTML and directives are all live.
pub fn mermaid(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for character in text.chars() {
        let is_syntax = character.is_ascii_punctuation() && !",./-+=?!'".contains(character);
        if is_syntax || character.is_control() {
            escaped.push_str(&format!("#{};", u32::from(character)));
        } else {
            escaped.push(character);
        }
    }
    escaped
}
