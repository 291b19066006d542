//! What anchors and word boundaries look at.

/// All that an assertion can ask about the symbol on one side of it.
#[derive(Clone, Copy)]
pub(crate) enum Side {
    /// The start or the end of the input.
    Edge,
    Other,
    AsciiWord,
    WideWord,
    LineFeed,
    Return,
    Malformed,
}

impl Side {
    #[inline]
    fn of_byte(byte: Option<&u8>) -> Self {
        match byte {
            None => Self::Edge,
            Some(b'0'..=b'9' | b'A'..=b'Z' | b'_' | b'a'..=b'z') => Self::AsciiWord,
            Some(b'\n') => Self::LineFeed,
            Some(b'\r') => Self::Return,
            Some(_) => Self::Other,
        }
    }
}

/// What precedes `at`, where only ASCII counts.
#[inline]
pub(crate) fn byte_before(input: &[u8], at: usize) -> Side {
    Side::of_byte(input.get(at.wrapping_sub(1)))
}

/// What follows `at`, where only ASCII counts.
#[inline]
pub(crate) fn byte_after(input: &[u8], at: usize) -> Side {
    Side::of_byte(input.get(at))
}

/// What precedes `at`, given the word characters. As in the regex crate, it sees a character through
/// stray continuation bytes.
#[inline]
pub(crate) fn char_before(input: &[u8], at: usize, word: &CharSet) -> Side {
    if at == 0 || input[at - 1].is_ascii() {
        return byte_before(input, at);
    }
    let earliest = at.saturating_sub(4);
    let start = (earliest..at).rfind(|&start| !is_continuation(input[start]));
    wide_side(char_at(&input[..at], start.unwrap_or(earliest)).0, word)
}

/// What follows `at`, given the word characters.
#[inline]
pub(crate) fn char_after(input: &[u8], at: usize, word: &CharSet) -> Side {
    if input.get(at).is_none_or(u8::is_ascii) {
        return byte_after(input, at);
    }
    wide_side(char_at(input, at).0, word)
}

#[inline]
fn wide_side(symbol: Option<char>, word: &CharSet) -> Side {
    match symbol {
        Some(symbol) if word.contains(symbol) => Side::WideWord,
        Some(_) => Side::Other,
        None => Side::Malformed,
    }
}
