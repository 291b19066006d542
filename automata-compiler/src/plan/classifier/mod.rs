//! The tables that find a symbol's class at run time.

mod common;
mod runs;
mod trie;

pub use trie::Trie;

use self::runs::Runs;
use crate::support::ids::ClassId;
use crate::theory::alphabet::Alphabet;
pub use crate::theory::symbols::Unit;

/// An alphabet with fewer runs makes a trie that is smaller than the common one.
const FEW_RUNS: usize = 100;

/// See `Classes` in the runtime.
#[derive(Clone, Debug, PartialEq)]
pub struct Classifier {
    /// The class of each byte, or of each ASCII character.
    pub narrow: Vec<u16>,
    pub wide: Wide,
    /// The class of malformed UTF-8 and of symbols outside the alphabet.
    pub outside: ClassId,
}

/// The classes of the characters past ASCII.
#[derive(Clone, Debug, PartialEq)]
pub enum Wide {
    /// The machine reads bytes.
    Unread,
    /// The class of each kind of the runtime's common trie.
    Common(Vec<u16>),
    Own(Trie),
}

impl Classifier {
    /// Symbols outside the alphabet get `outside`. There are fewer than 65,535 classes.
    pub fn new(alphabet: &Alphabet, unit: Unit, outside: ClassId) -> Self {
        let narrow_end = if unit == Unit::Byte { 256 } else { 128 };
        let mut runs = Runs { runs: alphabet.runs(), outside };
        let narrow = (0..narrow_end).map(|symbol| runs.at(symbol).0.0 as u16).collect();
        let common = || (runs.runs.len() > FEW_RUNS).then(|| common::class_of_kind(runs)).flatten();
        let wide = match unit {
            Unit::Byte => Wide::Unread,
            Unit::Char => common()
                .map_or_else(|| Wide::Own(Trie::new(runs, alphabet.class_count())), Wide::Common),
        };
        Self { narrow, wide, outside }
    }
}
