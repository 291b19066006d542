//! The rules that an error names in place of all that they can begin with.

use alloc::vec::Vec;
use core::cmp::Reverse;

use super::engine::{Stuck, holds};

/// The rules that make nodes, by kind.
#[derive(Clone, Copy, Debug)]
pub struct Names {
    /// As they are written.
    pub rules: &'static [&'static str],
    /// For each, the classes that can come first in it, with a bit for each and one more.
    pub firsts: &'static [u8],
    /// The kind of the root.
    pub start: usize,
}

impl Names {
    pub(super) const NONE: Self = Self { rules: &[], firsts: &[], start: 0 };

    /// The fewest names, widest first, and by class what is expected besides.
    pub(super) fn cover(&self, stuck: &Stuck) -> (Vec<&'static str>, Vec<bool>) {
        let class_count = stuck.expected.len() - 1;
        let first = |kind: usize| {
            let set = &self.firsts[kind * (class_count / 8 + 1)..];
            (0..class_count).filter(move |&class| holds(set, class))
        };
        let mut kinds = stuck.kinds.clone();
        kinds.sort_unstable();
        kinds.dedup();
        // The name of the whole input, or of a rule with one way to begin, says less than its parts.
        let is_telling =
            |kind: usize| (kind != self.start || stuck.at > 0) && first(kind).count() > 1;
        kinds.retain(|&kind| kind < self.rules.len() && is_telling(kind));
        kinds.sort_by_cached_key(|&kind| Reverse(first(kind).count()));
        let (mut names, mut rest) = (Vec::new(), stuck.expected[..class_count].to_vec());
        for kind in kinds {
            if first(kind).all(|class| stuck.expected[class])
                && first(kind).any(|class| rest[class])
            {
                first(kind).for_each(|class| rest[class] = false);
                names.push(self.rules[kind]);
            }
        }
        (names, rest)
    }
}
