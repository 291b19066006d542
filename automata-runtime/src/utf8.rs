//! Decoding of UTF-8 that may be malformed.

#[inline(always)]
pub const fn is_continuation(byte: u8) -> bool {
    byte & 0xC0 == 0x80
}

/// The length of the character that a byte starts; 1 for a byte that starts none.
#[inline]
pub const fn width(lead: u8) -> usize {
    match lead {
        0xC2..=0xDF => 2,
        0xE0..=0xEF => 3,
        0xF0..=0xF4 => 4,
        _ => 1,
    }
}

/// The code point at `at` and its length, unless the bytes there are malformed or cut short.
#[inline(always)]
pub const fn decode(bytes: &[u8], at: usize) -> Option<(u32, usize)> {
    const fn bits(byte: u8) -> u32 {
        (byte & 0x3F) as u32
    }
    let Some((_, rest)) = bytes.split_at_checked(at) else { return None };
    match *rest {
        [a @ 0..=0x7F, ..] => Some((a as u32, 1)),
        [a @ 0xC2..=0xDF, b @ 0x80..=0xBF, ..] => Some(((bits(a) << 6) | bits(b), 2)),
        [a @ 0xE0..=0xEF, b @ 0x80..=0xBF, c @ 0x80..=0xBF, ..] => {
            match (bits(a & 0x0F) << 12) | (bits(b) << 6) | bits(c) {
                0..0x800 | 0xD800..0xE000 => None,
                code => Some((code, 3)),
            }
        }
        [a @ 0xF0..=0xF4, b @ 0x80..=0xBF, c @ 0x80..=0xBF, d @ 0x80..=0xBF, ..] => {
            match (bits(a & 0x07) << 18) | (bits(b) << 12) | (bits(c) << 6) | bits(d) {
                code @ 0x1_0000..0x11_0000 => Some((code, 4)),
                _ => None,
            }
        }
        _ => None,
    }
}

/// Where the character before `at` starts: up to three continuation bytes further back.
#[inline]
pub const fn start_before(bytes: &[u8], at: usize) -> usize {
    let mut start = at - 1;
    while start > 0 && at - start < 4 && is_continuation(bytes[start]) {
        start -= 1;
    }
    start
}

/// The first position from `at` on that is not inside a character of valid text.
#[inline]
pub const fn next_boundary(bytes: &[u8], mut at: usize) -> usize {
    while at < bytes.len() && is_continuation(bytes[at]) {
        at += 1;
    }
    at
}

/// How many of `bytes` continue a character.
#[inline]
pub fn continuation_count(bytes: &[u8]) -> usize {
    if bytes.is_ascii() { 0 } else { bytes.iter().filter(|&&byte| is_continuation(byte)).count() }
}

/// The position after the character of valid text at `at`.
#[cfg_attr(not(unoptimised), inline(always))]
pub const fn after_char(bytes: &[u8], at: usize) -> usize {
    if bytes[at] < 0x80 { at + 1 } else { next_boundary(bytes, at + 1) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn decoding_agrees_with_core() {
        let edges = [0, 0x7F, 0x80, 0x8F, 0x90, 0x9F, 0xA0, 0xBF, 0xC0];
        for (a, b) in (0..=255).flat_map(|a| edges.map(|b| (a, b))) {
            for (c, d) in edges.into_iter().flat_map(|c| edges.map(|d| (c, d))) {
                let bytes = [a, b, c, d];
                let first = bytes.utf8_chunks().next().unwrap().valid().chars().next();
                assert_eq!(decode(&bytes, 0), first.map(|c| (c as u32, c.len_utf8())));
            }
        }
    }
}
