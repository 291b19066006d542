//! States by name.

use std::borrow::Cow;

use crate::support::hash::FastMap;
use crate::support::ids::NfaStateId;

const VACANT: NfaStateId = NfaStateId(u32::MAX);
const MAX_DIGITS: usize = 7;
/// The most slots of the array for each state, so that `s9999999` alone costs nothing.
const SPREAD: usize = 256;

/// Large machines are written by programs, which name states `s0`, `s1` and so on. Such names
/// index an array, which costs one cache miss where a map of strings costs three.
#[derive(Default)]
pub struct Names<'a> {
    /// What stands before the number in the first name that ends in one.
    stem: Option<String>,
    numbered: Vec<NfaStateId>,
    others: FastMap<Cow<'a, str>, NfaStateId>,
}

impl<'a> Names<'a> {
    pub fn get(&self, name: &str) -> Option<NfaStateId> {
        let numbered = self.number_in(name).and_then(|number| self.numbered.get(number));
        numbered.filter(|&&state| state != VACANT).or_else(|| self.others.get(name)).copied()
    }

    /// The state that has this name, which is `new` if none had. States are numbered in turn.
    pub fn get_or_insert(&mut self, name: Cow<'a, str>, new: NfaStateId) -> NfaStateId {
        if let Some(state) = self.get(&name) {
            return state;
        } else if self.stem.is_none() {
            let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
            self.stem = (stem.len() < name.len()).then(|| stem.to_owned());
        }
        match self.number_in(&name).filter(|&number| number < SPREAD * (new.index() + 1)) {
            Some(number) => {
                self.numbered.resize(self.numbered.len().max(number + 1), VACANT);
                self.numbered[number] = new;
            }
            None => _ = self.others.insert(name, new),
        }
        new
    }

    /// `s01` is not `s1`.
    fn number_in(&self, name: &str) -> Option<usize> {
        match name.strip_prefix(self.stem.as_deref()?)?.as_bytes() {
            b"0" => Some(0),
            digits @ [b'1'..=b'9', ..] if digits.len() <= MAX_DIGITS => {
                let add = |number: usize, digit: &u8| {
                    digit.is_ascii_digit().then(|| number * 10 + usize::from(digit - b'0'))
                };
                digits.iter().try_fold(0, add)
            }
            _ => None,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_that_look_alike_stay_apart() {
        let all = ["s", "s7", "s07", "s0", "s00", "t7", "7", "s7x", "s123456789012345678901", ""];
        let mut names = Names::default();
        for _ in 0..2 {
            for (index, name) in all.into_iter().enumerate() {
                assert_eq!(names.get_or_insert(name.into(), NfaStateId::new(index)).index(), index);
                assert_eq!(names.get(name), Some(NfaStateId::new(index)));
            }
        }
        assert_eq!([names.get("s3"), names.get("s8")], [None; 2]);
    }
}
