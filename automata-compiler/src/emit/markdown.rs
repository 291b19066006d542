//! Any text, as Markdown for generated docs.

/// Any text as Markdown that shows just that text.
pub fn plain(text: &str) -> String {
    let escaped = text.char_indices().map(|(at, symbol)| match symbol {
        // Any other colon could make a link of what is around it.
        ':' if text[at..].starts_with(": ") => symbol.to_string(),
        '\'' | '"' | ',' | ';' | '.' | '=' | '-' | '(' | ')' => symbol.to_string(),
        _ if symbol.is_ascii_punctuation() => format!("\\{symbol}"),
        _ => symbol.escape_debug().to_string(),
    });
    escaped.collect()
}

/// Any text, where possible as a code span that a table cell can hold.
pub fn code(text: &str) -> String {
    if text.is_empty()
        || text.contains(['`', '|'])
        || text.contains(|c: char| c.escape_debug().len() > 1 && !c.is_ascii_punctuation())
    {
        plain(text)
    } else {
        format!("`{text}`")
    }
}
