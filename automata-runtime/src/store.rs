//! Zeroed memory that lives inline unless a pattern is unusually large.
//!
//! Generated code refuses to build without `alloc` if its pattern is past the inline capacity.

use core::ops::{Deref, DerefMut};

/// The most scratch words that go on the stack.
pub const STACK_WORDS: usize = 4096;

#[derive(Clone, Debug)]
pub enum Store<T, const N: usize> {
    Inline([T; N]),
    #[cfg(feature = "alloc")]
    Heap(alloc::vec::Vec<T>),
}

impl<T: Copy + Default, const N: usize> Store<T, N> {
    /// At least `length` zeros.
    #[inline]
    pub fn zeroed(length: usize) -> Self {
        #[cfg(feature = "alloc")]
        if length > N {
            return Self::Heap(alloc::vec![T::default(); length]);
        }
        debug_assert!(length <= N);
        Self::Inline([T::default(); N])
    }
}

impl<T, const N: usize> Deref for Store<T, N> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        match self {
            Self::Inline(items) => items,
            #[cfg(feature = "alloc")]
            Self::Heap(items) => items,
        }
    }
}

impl<T, const N: usize> DerefMut for Store<T, N> {
    #[inline]
    fn deref_mut(&mut self) -> &mut [T] {
        match self {
            Self::Inline(items) => items,
            #[cfg(feature = "alloc")]
            Self::Heap(items) => items,
        }
    }
}

/// Runs `job` with at least `length` zeroed words, using little more stack than that.
pub fn with_scratch(length: usize, job: &mut dyn FnMut(&mut [usize])) {
    #[inline(never)]
    fn on_stack<const N: usize>(job: &mut dyn FnMut(&mut [usize])) {
        job(&mut [0; N]);
    }
    #[cfg(feature = "alloc")]
    if length > STACK_WORDS {
        return job(&mut alloc::vec![0; length]);
    }
    match length {
        0..=48 => on_stack::<48>(job),
        49..=128 => on_stack::<128>(job),
        129..=256 => on_stack::<256>(job),
        257..=512 => on_stack::<512>(job),
        513..=1024 => on_stack::<1024>(job),
        _ => on_stack::<STACK_WORDS>(job),
    }
}

/// A set of small numbers, and how many of its words are in use.
#[derive(Clone, Debug)]
pub struct Bits<const N: usize>(Store<u64, N>, usize);

impl<const N: usize> Bits<N> {
    /// An empty set for numbers below `limit`.
    pub fn new(limit: usize) -> Self {
        Self(Store::zeroed(limit.div_ceil(64)), limit.div_ceil(64))
    }

    /// Returns whether `number` is new.
    #[inline]
    pub fn insert(&mut self, number: usize) -> bool {
        let (word, bit) = (&mut self.0[number / 64], 1 << (number % 64));
        let is_new = *word & bit == 0;
        *word |= bit;
        is_new
    }

    pub fn contains(&self, number: usize) -> bool {
        self.0.get(number / 64).is_some_and(|word| word >> (number % 64) & 1 == 1)
    }

    pub fn count(&self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// Calls `visit` on each member in order, and empties the set.
    #[inline]
    pub fn drain(&mut self, mut visit: impl FnMut(usize)) {
        for (index, word) in self.0[..self.1].iter_mut().enumerate() {
            while *word != 0 {
                visit(index * 64 + word.trailing_zeros() as usize);
                *word &= *word - 1;
            }
        }
    }
}
