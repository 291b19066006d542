//! The positions that a prefilter has found.

/// The next positions at which a prefilter's condition holds: `base + i` for each bit `i` of `mask`.
///
/// There is no other hit from where the search began to the last of them. With an empty mask, there
/// is none before `base`.
#[derive(Clone, Copy, Debug)]
pub struct Hits {
    pub base: usize,
    pub mask: u64,
}

impl Hits {
    /// There are no more.
    pub const NONE: Self = Self::none_before(usize::MAX);

    #[inline(always)]
    pub const fn none_before(base: usize) -> Self {
        Self { base, mask: 0 }
    }

    #[inline(always)]
    pub const fn only(position: usize) -> Self {
        Self { base: position, mask: 1 }
    }

    #[inline(always)]
    pub const fn is_none(self) -> bool {
        self.base == Self::NONE.base
    }

    /// The first of them, or with an empty mask a position that no hit comes before.
    #[inline(always)]
    pub const fn first(self) -> usize {
        if self.mask == 0 { self.base } else { self.base + self.mask.trailing_zeros() as usize }
    }

    /// The position after the last of them, before which there is no other hit.
    #[inline(always)]
    pub const fn end(self) -> usize {
        self.base + (64 - self.mask.leading_zeros() as usize)
    }

    #[inline(always)]
    pub const fn only_first(self) -> Self {
        Self { base: self.base, mask: self.mask & self.mask.wrapping_neg() }
    }

    /// Those of them from `from` on.
    #[inline(always)]
    pub const fn from(self, from: usize) -> Self {
        let passed = from.saturating_sub(self.base);
        let mask = if passed < 64 { self.mask & (u64::MAX << passed) } else { 0 };
        Self { base: self.base, mask }
    }
}
