//! Zeroed memory that lives inline unless a pattern is unusually large.
//!
//! Generated code refuses to build without `alloc` if its pattern is past the inline capacity.

use core::ops::{Deref, DerefMut};

/// The most scratch words that go on the stack.
pub const STACK_WORDS: usize = 4096;

/// Not an enum, which the optimiser would build elsewhere and then move.
#[derive(Clone, Debug)]
pub struct Store<T, const N: usize> {
    inline: [T; N],
    #[cfg(feature = "alloc")]
    heap: Option<alloc::boxed::Box<[T]>>,
}

impl<T: Copy + Default, const N: usize> Store<T, N> {
    /// At least `length` zeros.
    #[inline(always)]
    pub fn zeroed(length: usize) -> Self {
        debug_assert!(cfg!(feature = "alloc") || length <= N);
        Self {
            #[cfg(feature = "alloc")]
            heap: (length > N).then(|| alloc::vec![T::default(); length].into()),
            inline: [T::default(); N],
        }
    }

    /// Zeroes at least the first `length`, which it was made for.
    #[inline(always)]
    pub fn clear(&mut self, length: usize) {
        // A fixed few take less time than a call.
        const FEW: usize = 8;
        match self.inline.first_chunk_mut::<FEW>() {
            Some(few) if length <= FEW => *few = [T::default(); FEW],
            _ => self[..length].fill(T::default()),
        }
    }
}

impl<T, const N: usize> Deref for Store<T, N> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        #[cfg(feature = "alloc")]
        if let Some(heap) = &self.heap {
            return heap;
        }
        &self.inline
    }
}

impl<T, const N: usize> DerefMut for Store<T, N> {
    #[inline]
    fn deref_mut(&mut self) -> &mut [T] {
        #[cfg(feature = "alloc")]
        if let Some(heap) = &mut self.heap {
            return heap;
        }
        &mut self.inline
    }
}

/// Runs `job` with at least `length` zeroed words, using at most half as much stack again.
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
        49..=64 => on_stack::<64>(job),
        65..=96 => on_stack::<96>(job),
        97..=128 => on_stack::<128>(job),
        129..=192 => on_stack::<192>(job),
        193..=256 => on_stack::<256>(job),
        257..=384 => on_stack::<384>(job),
        385..=512 => on_stack::<512>(job),
        513..=768 => on_stack::<768>(job),
        769..=1024 => on_stack::<1024>(job),
        1025..=1536 => on_stack::<1536>(job),
        1537..=2048 => on_stack::<2048>(job),
        2049..=3072 => on_stack::<3072>(job),
        _ => on_stack::<STACK_WORDS>(job),
    }
}

/// A set of small numbers.
#[derive(Clone, Debug)]
pub struct Bits<const N: usize> {
    words: Store<u64, N>,
    /// How many of them are in use.
    used: usize,
}

impl<const N: usize> Bits<N> {
    /// An empty set for numbers below `limit`.
    #[inline]
    pub fn new(limit: usize) -> Self {
        let used = limit.div_ceil(64);
        Self { words: Store::zeroed(used), used }
    }

    /// Returns whether `number` is new.
    #[inline]
    pub fn insert(&mut self, number: usize) -> bool {
        let (word, bit) = (&mut self.words[number / 64], 1 << (number % 64));
        let is_new = *word & bit == 0;
        *word |= bit;
        is_new
    }

    pub fn contains(&self, number: usize) -> bool {
        self.words.get(number / 64).is_some_and(|word| word >> (number % 64) & 1 == 1)
    }

    pub fn count(&self) -> usize {
        self.words.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// The least member from `from` on.
    #[inline]
    pub fn next_from(&self, from: usize) -> Option<usize> {
        let words = &self.words[..self.used];
        let mut index = from / 64;
        let mut word = words.get(index)? & (u64::MAX << (from % 64));
        while word == 0 {
            index += 1;
            word = *words.get(index)?;
        }
        Some(index * 64 + word.trailing_zeros() as usize)
    }

    /// The members in order.
    #[inline]
    pub fn iter(&self) -> impl Iterator<Item = usize> {
        let mut from = 0;
        core::iter::from_fn(move || self.next_from(from).inspect(|member| from = member + 1))
    }

    /// Asks `keeps` about each member in order.
    #[inline]
    pub fn retain(&mut self, mut keeps: impl FnMut(usize) -> bool) {
        for (index, word) in self.words[..self.used].iter_mut().enumerate() {
            let mut rest = *word;
            while rest != 0 {
                let bit = rest.trailing_zeros();
                rest &= rest - 1;
                *word ^= u64::from(!keeps(index * 64 + bit as usize)) << bit;
            }
        }
    }

    /// Calls `visit` on each member in order, and empties the set.
    #[inline]
    pub fn drain(&mut self, mut visit: impl FnMut(usize)) {
        self.retain(|member| {
            visit(member);
            false
        });
    }
}
