//! A short list that is on the heap if there is one.

use core::ops::{Deref, DerefMut};

/// Without `alloc`, it holds at most `N` items.
#[derive(Clone, Debug)]
pub struct List<T, const N: usize> {
    #[cfg(feature = "alloc")]
    items: alloc::vec::Vec<T>,
    #[cfg(not(feature = "alloc"))]
    items: [T; N],
    #[cfg(not(feature = "alloc"))]
    length: usize,
}

#[cfg(feature = "alloc")]
impl<T: Copy + Default, const N: usize> List<T, N> {
    #[inline]
    pub fn new() -> Self {
        Self { items: alloc::vec::Vec::new() }
    }

    /// Returns whether there was room.
    #[inline]
    pub fn push(&mut self, item: T) -> bool {
        self.items.push(item);
        true
    }

    #[inline]
    pub fn truncate(&mut self, length: usize) {
        self.items.truncate(length);
    }
}

#[cfg(not(feature = "alloc"))]
impl<T: Copy + Default, const N: usize> List<T, N> {
    #[inline]
    pub fn new() -> Self {
        Self { items: [T::default(); N], length: 0 }
    }

    /// Returns whether there was room.
    #[inline]
    pub fn push(&mut self, item: T) -> bool {
        let Some(place) = self.items.get_mut(self.length) else { return false };
        *place = item;
        self.length += 1;
        true
    }

    #[inline]
    pub fn truncate(&mut self, length: usize) {
        self.length = self.length.min(length);
    }
}

impl<T: Copy + Default, const N: usize> List<T, N> {
    #[inline]
    pub fn pop(&mut self) -> Option<T> {
        let last = *self.last()?;
        self.truncate(self.len() - 1);
        Some(last)
    }
}

impl<T, const N: usize> Deref for List<T, N> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        #[cfg(feature = "alloc")]
        return &self.items;
        #[cfg(not(feature = "alloc"))]
        &self.items[..self.length]
    }
}

impl<T, const N: usize> DerefMut for List<T, N> {
    #[inline]
    fn deref_mut(&mut self) -> &mut [T] {
        #[cfg(feature = "alloc")]
        return &mut self.items;
        #[cfg(not(feature = "alloc"))]
        &mut self.items[..self.length]
    }
}
