//! The trie that the runtime holds once for all machines built from `\w`, `\d` and `\s`.

use std::hash::{Hash, Hasher};
use std::sync::LazyLock;

use super::runs::Runs;
use crate::support::budget::Budget;
use crate::support::hash::FastHasher;
use crate::theory::alphabet::Alphabet;
use crate::theory::regex::look::perl_class;
use crate::theory::symbols::SymbolSet;

/// Of the kinds that the runtime's copy was made from. A regex-syntax with another version of
/// Unicode gives other kinds, and then each machine gets a trie of its own.
const FINGERPRINT: u64 = 6_986_729_775_017_878_303;

/// `ſ` and the Kelvin sign are told apart because `(?i)s` and `(?i)k` match them.
fn kinds() -> Option<Alphabet> {
    let sets = [
        perl_class('w'),
        perl_class('d'),
        perl_class('s'),
        SymbolSet::single(0x17F),
        SymbolSet::single(0x212A),
    ];
    let wide = SymbolSet::chars().difference(&SymbolSet::range(0, 0x7F));
    Alphabet::new(&wide, &sets, &mut Budget::new(0, usize::MAX)).ok()
}

fn fingerprint(kinds: &Alphabet) -> u64 {
    let mut hasher = FastHasher::default();
    kinds.runs().iter().for_each(|run| (run.first, run.last, run.class.0).hash(&mut hasher));
    hasher.finish()
}

/// The class of each kind, if no kind is divided between classes.
pub(super) fn class_of_kind(mut runs: Runs<'_>) -> Option<Vec<u16>> {
    static KINDS: LazyLock<Option<Alphabet>> =
        LazyLock::new(|| kinds().filter(|kinds| fingerprint(kinds) == FINGERPRINT));
    let mut classes: Vec<u16> = Vec::new();
    for kind in KINDS.as_ref()?.runs() {
        let (class, end) = runs.at(kind.first);
        if kind.class.index() == classes.len() {
            classes.push(class.0 as u16);
        }
        if end <= kind.last || classes[kind.class.index()] != class.0 as u16 {
            return None;
        }
    }
    Some(classes)
}

#[cfg(test)]
mod tests {
    use super::super::trie::Trie;
    use super::*;
    use crate::support::ids::ClassId;

    /// Generated source relies on the runtime's copy, so it never changes: a newer Unicode needs
    /// a second one beside it.
    #[test]
    fn the_runtime_holds_the_trie_of_these_kinds() {
        let kinds = kinds().unwrap();
        let trie = Trie::new(Runs { runs: kinds.runs(), outside: ClassId(0) }, kinds.class_count());
        let read = |name: &str| {
            let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/../automata-runtime/src/common");
            std::fs::read(format!("{folder}/{name}")).unwrap()
        };
        let halves = |bytes: Vec<u8>| -> Vec<u16> {
            bytes.as_chunks().0.iter().map(|&half| u16::from_le_bytes(half)).collect()
        };
        assert!(halves(read("pages")) == *trie.pages);
        // Its leaves overlap, so a block has the offset of its leaf.
        let (offsets, leaves) = (halves(read("blocks")), read("leaves"));
        assert_eq!(offsets.len(), trie.blocks.len());
        for (&offset, &leaf) in offsets.iter().zip(&trie.blocks) {
            let stored = leaves[offset.into()..][..64].iter().map(|&kind| u16::from(kind));
            assert!(stored.eq(trie.leaves[64 * usize::from(leaf)..][..64].iter().copied()));
        }
        assert_eq!(trie.class_of_kind, [0, 1, 2, 3, 4, 5]);
        assert_eq!(fingerprint(&kinds), FINGERPRINT);
    }
}
