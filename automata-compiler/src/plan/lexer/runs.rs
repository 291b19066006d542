//! The classes of bytes whose runs the code passes over. See `Run` in the runtime.

use super::code::Code;
use crate::plan::direct::Node;
use crate::support::hash::Numbering;
use crate::theory::symbols::{Symbol, SymbolSet};

/// Past this, a comparison for each range costs more than a look at each byte.
const MAX_RANGES: usize = 12;

pub struct Run {
    pub class: SymbolSet,
    /// `None` if it is read byte by byte.
    pub ranges: Option<Ranges>,
}

pub struct Ranges {
    pub exact: SymbolSet,
    /// Small letters that stand for their capitals too.
    pub letters: SymbolSet,
    /// Whether these are the bytes that are not in the class.
    pub is_negated: bool,
}

pub fn runs(modes: &[Option<Code>]) -> Vec<Run> {
    let mut classes = Numbering::default();
    for code in modes.iter().flatten() {
        let skips = code.direct.nodes.iter().filter_map(|node| match node {
            Node::Branch(branch) => Some(&branch.skip.as_ref()?.stays),
            _ => None,
        });
        code.blanks.iter().chain(skips).for_each(|class| _ = classes.insert(class));
    }
    let run = |class: &SymbolSet| Run { class: class.clone(), ranges: Ranges::cheapest(class) };
    classes.into_values().into_iter().map(run).collect()
}

impl Ranges {
    fn cheapest(class: &SymbolSet) -> Option<Self> {
        let stops = SymbolSet::bytes().difference(class);
        let choices =
            [(&stops, true), (class, false)].into_iter().flat_map(|(listed, is_negated)| {
                let plain =
                    Self { exact: listed.clone(), letters: SymbolSet::default(), is_negated };
                [plain.with_letters_joined(), plain]
            });
        choices.filter(|ranges| ranges.exact.len() < 256).min_by_key(Self::cost).filter(|ranges| {
            ranges.exact.ranges().len() + ranges.letters.ranges().len() <= MAX_RANGES
        })
    }

    fn with_letters_joined(&self) -> Self {
        let capital = |small: Symbol| small - 0x20;
        let has_both =
            |&small: &Symbol| self.exact.contains(small) && self.exact.contains(capital(small));
        let letters = (Symbol::from(b'a')..=b'z'.into()).filter(has_both);
        let capitals = SymbolSet::from_ranges(letters.clone().map(capital).map(|one| (one, one)));
        let letters = SymbolSet::from_ranges(letters.map(|one| (one, one)));
        let exact = self.exact.difference(&letters).difference(&capitals);
        Self { exact, letters, is_negated: self.is_negated }
    }

    /// In vector instructions.
    fn cost(&self) -> usize {
        let ranges = self.exact.ranges().iter().chain(self.letters.ranges());
        let comparisons = ranges.map(|(first, last)| if first == last { 2 } else { 3 });
        comparisons.sum::<usize>() + usize::from(!self.letters.is_empty())
    }
}
