//! How much input may simply be read again.
//!
//! A scan that fails far past its token, as at a `/*` that is never closed, is common enough in real
//! text, but seldom comes again and again. To read those bytes once more costs far less than to
//! remember the scan. So that is done until it adds up to twice the input, which is still linear.

/// The bytes that scans have read past their tokens, and that were not remembered.
#[derive(Clone, Debug)]
pub struct Allowance {
    spent: usize,
}

impl Allowance {
    #[inline(always)]
    pub(super) const fn new() -> Self {
        Self { spent: 0 }
    }

    /// Spends `bytes` if an input of this length still affords them, and returns whether it did.
    #[inline]
    pub fn spend(&mut self, bytes: usize, input_length: usize) -> bool {
        let spent = self.spent.saturating_add(bytes);
        let is_affordable = spent / 2 <= input_length;
        if is_affordable {
            self.spent = spent;
        }
        is_affordable
    }

    /// Credits a stream with the `length` bytes that it has read and dropped.
    #[cfg(feature = "alloc")]
    pub(super) fn refund(&mut self, length: usize) {
        self.spent = self.spent.saturating_sub(length.saturating_mul(2));
    }
}
