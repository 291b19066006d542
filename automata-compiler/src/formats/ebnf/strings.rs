//! Quoted terminals. No standard gives them escapes, but many files have those of C.

/// Whether the file shows that a backslash in it is only a backslash.
pub fn has_plain_backslashes(text: &str) -> bool {
    let is_lone = |quote: char| {
        let lone = format!("{quote}\\{quote}");
        text.match_indices(&lone).any(|(at, _)| !text[at + lone.len()..].starts_with(quote))
    };
    text.contains("#x") || is_lone('"') || is_lone('\'')
}

/// The text and the length of the string with which `rest` begins, if it is closed on its line.
pub fn string(rest: &str, has_escapes: bool) -> Option<(String, usize)> {
    // Wirth doubles a quote within quotes.
    if let Some(written) = ["\"\"\"\"", "\"\"\""].into_iter().find(|quote| rest.starts_with(quote))
    {
        return Some(("\"".to_owned(), written.len()));
    }
    let mut letters = rest.char_indices();
    let opener = letters.next()?.1;
    let closer = match opener {
        '"' | '\'' | '`' => opener,
        '“' => '”',
        '‘' => '’',
        _ => return None,
    };
    let mut text = String::new();
    while let Some((at, letter)) = letters.next() {
        match letter {
            '\n' => break,
            _ if letter == closer => return Some((text, at + closer.len_utf8())),
            '\\' if has_escapes && opener != '`' => {
                let (meant, length) = escape(&rest[at + 1..]).unwrap_or(('\\', 0));
                text.push(meant);
                letters.by_ref().take(length).for_each(drop);
            }
            _ => text.push(letter),
        }
    }
    None
}

/// What follows a backslash means, and how long it is. It is all ASCII.
pub fn escape(rest: &str) -> Option<(char, usize)> {
    let code = |digits: &str, length| {
        Some((char::from_u32(u32::from_str_radix(digits, 16).ok()?)?, length))
    };
    match rest.chars().next()? {
        'n' => Some(('\n', 1)),
        'r' => Some(('\r', 1)),
        't' => Some(('\t', 1)),
        mark @ ('\\' | '"' | '\'') => Some((mark, 1)),
        'x' => code(rest.get(1..3)?, 3),
        'u' if rest.starts_with("u{") => {
            let end = rest.bytes().take(10).position(|byte| byte == b'}')?;
            code(&rest[2..end], end + 1)
        }
        'u' => code(rest.get(1..5)?, 5),
        _ => None,
    }
}

/// The code point and the length of a `#x41` with which `rest` begins.
pub fn code_point(rest: &str) -> Option<(u32, usize)> {
    let digits = rest.strip_prefix("#x")?;
    let length = digits.bytes().take_while(u8::is_ascii_hexdigit).count();
    Some((u32::from_str_radix(&digits[..length], 16).ok()?, 2 + length))
}
