//! Where the capture groups of a match are kept.

use super::span::Span;
use crate::store::Store;

/// How many groups fit inline beside the whole match.
const INLINE_GROUPS: usize = 16;

pub type Slots = Store<Slot, { 2 * (1 + INLINE_GROUPS) }>;

/// Where a group starts or ends. It holds one more than the position, so that none is zero.
#[derive(Clone, Copy, Debug, Default)]
pub struct Slot(pub(super) usize);

impl Slot {
    pub const NONE: Self = Self(0);

    #[inline(always)]
    pub const fn at(position: usize) -> Self {
        Self(position.wrapping_add(1))
    }

    #[inline]
    pub(crate) fn span(slots: &[Self], group: usize) -> Option<Span> {
        let &[start, end] = slots.as_chunks().0.get(group)?;
        Some(Span { start: start.0.checked_sub(1)?, end: end.0.wrapping_sub(1) })
    }

    /// Records group 0, if there are slots.
    #[inline(always)]
    pub(super) fn set_whole(slots: &mut [Self], span: Span) {
        if let [start, end, ..] = slots {
            *start = Self::at(span.start);
            *end = Self::at(span.end);
        }
    }
}
