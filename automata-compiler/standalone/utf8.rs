//! Reading characters from bytes.

/// Whether a byte continues a character.
const fn is_continuation(byte: u8) -> bool {
    byte & 0xC0 == 0x80
}

/// The character at `at` and its length. At the end, or a byte that begins none: `(None, 1)`.
#[inline(always)]
pub(crate) fn char_at(input: &[u8], at: usize) -> (Option<char>, usize) {
    match input.get(at) {
        Some(&byte @ ..0x80) => (Some(char::from(byte)), 1),
        Some(_) => wide_char_at(input, at),
        None => (None, 1),
    }
}

#[inline]
fn wide_char_at(input: &[u8], at: usize) -> (Option<char>, usize) {
    let add = |code: u32, byte: u8| code << 6 | u32::from(byte & 0x3F);
    let (code, least, length) = match input[at..] {
        [a @ 0xC0..=0xDF, b @ 0x80..=0xBF, ..] => (add((a & 0x1F).into(), b), 0x80, 2),
        [a @ 0xE0..=0xEF, b @ 0x80..=0xBF, c @ 0x80..=0xBF, ..] => {
            (add(add((a & 0x0F).into(), b), c), 0x800, 3)
        }
        [a @ 0xF0..=0xF7, b @ 0x80..=0xBF, c @ 0x80..=0xBF, d @ 0x80..=0xBF, ..] => {
            (add(add(add((a & 0x07).into(), b), c), d), 0x1_0000, 4)
        }
        _ => return (None, 1),
    };
    match char::from_u32(code) {
        Some(symbol) if code >= least => (Some(symbol), length),
        _ => (None, 1),
    }
}

/// The first position from `at` on that is not inside a character of valid text.
#[inline]
pub(crate) fn boundary(input: &[u8], mut at: usize) -> usize {
    while input.get(at).is_some_and(|&byte| is_continuation(byte)) {
        at += 1;
    }
    at
}

/// Whether `text` stands at `at`.
#[inline(always)]
pub(crate) fn has_at(input: &[u8], at: usize, text: &[u8]) -> bool {
    input.get(at..at + text.len()) == Some(text)
}
