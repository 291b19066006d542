//! Sets of characters and of bytes.

/// A large set of characters.
pub(crate) struct CharSet {
    /// Inclusive, and in order.
    pub(crate) ranges: &'static [(char, char)],
    /// A bit for each character of one or two bytes.
    short: [u32; 64],
}

impl CharSet {
    const fn new(ranges: &'static [(char, char)]) -> Self {
        let mut short = [0; 64];
        let mut index = 0;
        while index < ranges.len() {
            let mut code = ranges[index].0 as usize;
            while code <= ranges[index].1 as usize && code < 32 * short.len() {
                short[code / 32] |= 1 << (code % 32);
                code += 1;
            }
            index += 1;
        }
        Self { ranges, short }
    }

    #[inline(always)]
    pub(crate) const fn contains(&self, symbol: char) -> bool {
        let code = symbol as usize;
        if code < 32 * self.short.len() {
            self.short[code / 32] >> (code % 32) & 1 == 1
        } else {
            self.search(symbol)
        }
    }

    const fn search(&self, symbol: char) -> bool {
        // Only the last range that begins at or before the symbol can hold it.
        let mut base = 0;
        let mut count = self.ranges.len();
        while count > 1 {
            let half = count / 2;
            base += if self.ranges[base + half].0 <= symbol { half } else { 0 };
            count -= half;
        }
        self.ranges[base].0 <= symbol && symbol <= self.ranges[base].1
    }
}

/// A set of bytes, with `N` inclusive ranges that make up either it or the rest.
pub(crate) struct ByteSet<const N: usize> {
    ranges: [(u8, u8); N],
    are_members: bool,
    members: [bool; 256],
}

impl<const N: usize> ByteSet<N> {
    /// The lowest bit of each byte of a word.
    const EACH: u64 = u64::MAX / 0xFF;
    const HIGHEST: u64 = Self::EACH * 0x80;

    pub(crate) const fn of(ranges: [(u8, u8); N]) -> Self {
        Self::new(ranges, true)
    }

    pub(crate) const fn all_but(ranges: [(u8, u8); N]) -> Self {
        Self::new(ranges, false)
    }

    const fn new(ranges: [(u8, u8); N], are_members: bool) -> Self {
        let mut members = [!are_members; 256];
        let mut index = 0;
        while index < N {
            let mut byte = ranges[index].0 as usize;
            while byte <= ranges[index].1 as usize {
                members[byte] = are_members;
                byte += 1;
            }
            index += 1;
        }
        Self { ranges, are_members, members }
    }

    /// The first position from `at` whose byte is no member, or the end. For runs of a few bytes.
    #[inline(always)]
    pub(crate) fn skip_few(&self, input: &[u8], mut at: usize) -> usize {
        while at < input.len() && self.members[usize::from(input[at])] {
            at += 1;
        }
        at
    }

    /// The same, eight bytes at a time if the ranges are few.
    #[inline(always)]
    pub(crate) fn skip(&self, input: &[u8], mut at: usize) -> usize {
        while let Some(&bytes) = input.get(at..).and_then(<[u8]>::first_chunk).filter(|_| N <= 4) {
            let word = u64::from_le_bytes(bytes);
            let mut listed = 0;
            for (first, last) in self.ranges {
                listed |=
                    Self::at_least(word, first.into()) & !Self::at_least(word, u64::from(last) + 1);
            }
            let stops = if self.are_members { !listed } else { listed } & Self::HIGHEST;
            if stops != 0 {
                return at + (stops.trailing_zeros() / 8) as usize;
            }
            at += 8;
        }
        self.skip_few(input, at)
    }

    /// The highest bit of each byte says whether it is `least` or more. The low seven bits are added
    /// apart, so that no sum carries into the next byte.
    #[inline(always)]
    fn at_least(word: u64, least: u64) -> u64 {
        let low = word & !Self::HIGHEST;
        match least {
            0 => Self::HIGHEST,
            1..=0x80 => word | (low + Self::EACH * (0x80 - least)),
            _ => word & (low + Self::EACH * (0x100 - least)),
        }
    }
}

/// The end of the run of characters from `at` that pass `is_member`.
#[inline]
pub(crate) fn skip_chars(input: &[u8], mut at: usize, is_member: impl Fn(char) -> bool) -> usize {
    loop {
        match char_at(input, at) {
            (Some(symbol), length) if is_member(symbol) => at += length,
            _ => return at,
        }
    }
}
