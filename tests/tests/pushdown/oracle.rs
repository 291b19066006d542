//! Random pushdown automata, and what they accept, worked out in the plainest way.

use std::collections::BTreeSet;

use fastrand::Rng;
use tests::random_text;
use tests::workbench::strings;

/// It starts in state 0 with `Z` on the stack, and state 1 is final.
pub struct Pushdown {
    /// From, read, pop, push, to.
    moves: Vec<(u8, String, String, String, u8)>,
    by_empty_stack: bool,
}

impl Pushdown {
    /// Most accept several words.
    pub fn random(rng: &mut Rng, is_deterministic: bool) -> Self {
        loop {
            let automaton = Self::any(rng, is_deterministic);
            let accepted =
                strings("ab", 3).into_iter().filter(|word| automaton.accepts(word) == Some(true));
            if accepted.count() > 1 || rng.u8(..16) == 0 {
                return automaton;
            }
        }
    }

    fn any(rng: &mut Rng, is_deterministic: bool) -> Self {
        let mut moves: Vec<(u8, String, String, String, u8)> = Vec::new();
        for _ in 0..if is_deterministic { 16 } else { rng.usize(3..9) } {
            let (from, to) = (rng.u8(..3), rng.u8(..3));
            let (read, pop) = (
                random_text(rng, "ab", &[0, 1, 1, 1, 1, 2]),
                random_text(rng, "ZA", &[0, 1, 1, 1, 1, 2]),
            );
            let overlap = |a: &str, b: &str| a.starts_with(b) || b.starts_with(a);
            let clashes =
                moves.iter().any(|m| m.0 == from && overlap(&m.1, &read) && overlap(&m.2, &pop));
            if !(is_deterministic && clashes) {
                moves.push((from, read, pop, random_text(rng, "ZA", &[0, 0, 1, 2, 2, 3]), to));
            }
        }
        Self { moves, by_empty_stack: rng.bool() }
    }

    /// The body of a `pda` item.
    pub fn spec(&self) -> String {
        let list = |symbols: &str| symbols.chars().map(|c| format!("{c} ")).collect::<String>();
        let arm = |(_, read, pop, push, to): &(u8, String, String, String, u8)| {
            format!("{read:?} [{}] => q{to} [{}],", list(pop), list(push))
        };
        let block = |state| {
            format!(
                "q{state} {{ {} }}",
                self.moves.iter().filter(|m| m.0 == state).map(arm).collect::<String>()
            )
        };
        let accept = if self.by_empty_stack { "empty" } else { "q1" };
        format!("stack [Z]; start q0; accept {accept}; {}", (0..3).map(block).collect::<String>())
    }

    /// `None` where the answer may depend on a stack deeper than is searched.
    pub fn accepts(&self, input: &str) -> Option<bool> {
        let (mut seen, mut pending, mut is_sure) =
            (BTreeSet::new(), vec![(0, input, "Z".to_owned())], true);
        while let Some((state, rest, stack)) = pending.pop() {
            if rest.is_empty() && if self.by_empty_stack { stack.is_empty() } else { state == 1 } {
                return Some(true);
            }
            is_sure &= stack.len() < 8;
            if stack.len() < 8 && seen.insert((state, rest, stack.clone())) {
                pending.extend(self.moves.iter().filter(|m| m.0 == state).filter_map(
                    |(_, read, pop, push, to)| {
                        Some((
                            *to,
                            rest.strip_prefix(read)?,
                            format!("{push}{}", stack.strip_prefix(pop)?),
                        ))
                    },
                ));
            }
        }
        is_sure.then_some(false)
    }
}
