//! What a parse may still allocate.

use alloc::vec::Vec;

/// Lists are indexed with 32 bits, and the last few values are marks.
pub(super) const MAX_LENGTH: usize = u32::MAX as usize - 2;

/// A parse would pass its limit.
#[derive(Clone, Copy, Debug)]
pub struct Full;

/// Every list of a parse grows through this, so the limit is never passed, even for a moment.
#[derive(Debug)]
pub struct Memory {
    left: usize,
}

impl Default for Memory {
    fn default() -> Self {
        Self::new(usize::MAX)
    }
}

/// How much of the input has been read, in bytes.
#[derive(Clone, Copy)]
pub struct Progress {
    pub(super) done: usize,
    pub(super) total: usize,
}

impl Memory {
    pub(super) const fn new(limit: usize) -> Self {
        Self { left: limit }
    }

    #[inline(always)]
    pub(super) fn push<T>(&mut self, list: &mut Vec<T>, value: T) -> Result<(), Full> {
        if list.len() == list.capacity() {
            self.grow(list, (list.len() / 2).max(32))?;
        }
        list.push(value);
        Ok(())
    }

    /// For a list whose length follows the input's. It grows towards the length that it is heading
    /// for, which leaves far less unused than doubling does.
    #[inline(always)]
    pub(super) fn push_along<T>(
        &mut self,
        list: &mut Vec<T>,
        value: T,
        progress: Progress,
    ) -> Result<(), Full> {
        if list.len() == list.capacity() {
            self.grow(list, forecast(list.len(), progress))?;
        }
        list.push(value);
        Ok(())
    }

    pub(super) fn filled<T: Clone>(&mut self, value: T, length: usize) -> Result<Vec<T>, Full> {
        self.left = self.left.checked_sub(length.saturating_mul(size_of::<T>())).ok_or(Full)?;
        Ok(alloc::vec![value; length])
    }

    pub(super) fn free<T>(&mut self, list: Vec<T>) {
        self.left = self.left.saturating_add(list.capacity() * size_of::<T>());
    }

    /// Makes room for `wanted` more. Near the limit it takes less, and leaves some for other lists.
    #[cold]
    #[inline(never)]
    pub(super) fn grow<T>(&mut self, list: &mut Vec<T>, wanted: usize) -> Result<(), Full> {
        let room = (self.left / size_of::<T>()).div_ceil(2);
        let more = wanted.min(room).min(MAX_LENGTH - list.len());
        if more == 0 {
            return Err(Full);
        }
        list.reserve_exact(more);
        self.left -= more * size_of::<T>();
        Ok(())
    }
}

/// How many more entries a full list should have room for.
///
/// To grow may be to copy, so the last step is taken while the list is short. A start that is not
/// like the rest misleads it by a bounded factor, and the steps stay geometric.
#[cold]
pub(super) fn forecast(length: usize, Progress { done, total }: Progress) -> usize {
    const MOST_AT_FIRST: usize = 256;
    const MOST_GROWTH: u64 = 16;
    if length == 0 {
        return (8 + total).min(MOST_AT_FIRST);
    }
    let length = length as u64;
    let at_this_rate = length.saturating_mul(total as u64) / (done as u64).max(1);
    let mut wanted = at_this_rate.saturating_add(at_this_rate / 12);
    while wanted > MOST_GROWTH * length {
        wanted /= MOST_GROWTH;
    }
    wanted.saturating_sub(length).max(length / 8 + 16).try_into().unwrap_or(usize::MAX)
}
