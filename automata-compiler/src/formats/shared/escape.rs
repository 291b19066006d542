//! Users' names, made safe to stand in each format.

/// It is never drawn.
const WORD_JOINER: char = '\u{2060}';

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
    /// Graphviz cannot scan 16 KiB of a string without a break.
    const LINE_BYTES: usize = 8000;
    let (mut escaped, mut line_start) = (String::from('"'), 0);
    for (at, character) in text.char_indices() {
        if escaped.len() - line_start >= LINE_BYTES {
            escaped.push_str("\\\n");
            line_start = escaped.len();
        }
        match character {
            '"' | '\\' => escaped.extend(['\\', character]),
            '\n' => escaped.push_str("\\n"),
            // Graphviz decodes entities in every label.
            '&' if text[at + 1..].starts_with(|c: char| c == '#' || c.is_ascii_alphabetic()) => {
                escaped.push_str("&amp;");
            }
            // It takes such an id for one of its own, and draws a number instead.
            '%' if at == 0 => escaped.push_str("&#37;"),
            // It decodes this one's entity into invalid UTF-8.
            '\x7f' => escaped.push(character),
            _ if character.is_control() => escaped.push_str(&format!("&#{};", character as u32)),
            _ => escaped.push(character),
        }
    }
    escaped + "\""
}

/// For the inside of a quoted Mermaid label, where Markdown, HTML and directives are all live.
pub fn mermaid(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    let first = text.len() - text.trim_start().len();
    let after_number = text.len() - text[first..].trim_start_matches(char::is_numeric).len();
    for (at, character) in text.char_indices() {
        let is_syntax = match character {
            // These would begin a Markdown list, rule or link.
            '-' | '+' => at == first,
            '.' => (at == after_number && at > first) || ends_with_www(&text[..at]),
            ',' | '/' | '=' | '?' | '!' | '\'' => false,
            // Any line with `direction TB` in it is a statement, quoted or not.
            _ if character.is_whitespace() && text[..at].ends_with("direction") => true,
            _ => character.is_ascii_punctuation() || character.is_control(),
        };
        if is_syntax {
            escaped.push_str(&format!("#{};", u32::from(character)));
        } else {
            escaped.push(character);
        }
        // Mermaid's own stand-ins for `&` and `;`, which it replaces even once they are escaped.
        if text[at..].starts_with("ﬂ°") || text[at..].starts_with("¶ß") {
            escaped.push(WORD_JOINER);
        }
    }
    escaped
}

fn ends_with_www(text: &str) -> bool {
    text.as_bytes().last_chunk::<3>().is_some_and(|end| end.eq_ignore_ascii_case(b"www"))
}

/// A table's cell with nothing that a renderer, or our reader, would take for markup or LaTeX.
pub fn markdown_cell(cell: &str) -> String {
    let name = cell.trim_start_matches(['>', '*']);
    let (mut inert, mut rest) = (cell[..cell.len() - name.len()].to_owned(), name.chars());
    while let Some(character) = rest.next() {
        let numbered = |character: char| character.escape_unicode().to_string();
        let is_inside_word = inert.ends_with(char::is_alphanumeric)
            && rest.as_str().starts_with(char::is_alphanumeric);
        inert += &match character {
            '\\' => match rest.next().unwrap_or(character) {
                '\\' => numbered('\\'),
                't' => numbered('\t'),
                'r' => numbered('\r'),
                other => format!("\\{other}"),
            },
            '_' if is_inside_word => character.to_string(),
            '*' | '_' => format!("\\{character}"),
            '`' | '$' | '&' | '<' | '~' => numbered(character),
            '(' if inert.ends_with(']') => numbered(character),
            _ => character.to_string(),
        };
    }
    inert
}
