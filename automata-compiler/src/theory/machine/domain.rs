//! What the symbols of a machine stand for.

use crate::theory::symbols::{Symbol, SymbolSet};

/// The meaning of a machine's input symbols, or of its output symbols.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Domain {
    /// A symbol is a code point.
    Char,
    Byte,
    /// A symbol is an index into distinct names, which may be any text.
    Named(Vec<String>),
    /// Input only: a symbol is an integer of this many bits, from 1 to 32, matched by [`Cube`]s.
    Bits(u32),
    /// Output only: a symbol is an index into distinct patterns of `width` bits, at most 128.
    Cubes {
        width: u32,
        values: Vec<Cube>,
    },
}

/// The integers whose bits under `mask` are those of `bits`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Cube {
    pub mask: u128,
    /// Zero outside `mask`.
    pub bits: u128,
}

impl Cube {
    pub fn contains(self, value: Symbol) -> bool {
        u128::from(value) & self.mask == self.bits
    }

    /// The least integer in both.
    pub fn first_shared(self, other: Self) -> Option<Symbol> {
        let agree = (self.bits ^ other.bits) & self.mask & other.mask == 0;
        agree.then_some((self.bits | other.bits) as Symbol)
    }

    /// Such as `01-`, the most significant bit first.
    pub fn text(self, width: u32) -> String {
        let digit = |bit: u32| match (self.mask >> bit & 1, self.bits >> bit & 1) {
            (0, _) => '-',
            (_, 0) => '0',
            _ => '1',
        };
        (0..width).rev().map(digit).collect()
    }
}

impl Domain {
    /// Every symbol.
    pub fn universe(&self) -> SymbolSet {
        let first = |count: usize| match count {
            0 => SymbolSet::default(),
            _ => SymbolSet::range(0, count as Symbol - 1),
        };
        match self {
            Self::Char => SymbolSet::chars(),
            Self::Byte => SymbolSet::bytes(),
            Self::Named(names) => first(names.len()),
            Self::Bits(width) => SymbolSet::range(0, ((1u64 << width) - 1) as Symbol),
            Self::Cubes { values, .. } => first(values.len()),
        }
    }

    /// A symbol as a message shows it: `'a'`, `b'\n'`, `Coin`, `0110`.
    pub fn show(&self, symbol: Symbol) -> String {
        match self {
            Self::Char => format!("{:?}", character(symbol)),
            Self::Byte => format!("b'{}'", (symbol as u8).escape_ascii()),
            Self::Named(names) => names[symbol as usize].clone(),
            Self::Bits(width) => format!("{symbol:00$b}", *width as usize),
            Self::Cubes { width, values } => values[symbol as usize].text(*width),
        }
    }

    /// A word without quotes or brackets, for use in a name.
    pub fn spell(&self, word: &[Symbol]) -> String {
        let symbols = word.iter().copied();
        match self {
            Self::Char => symbols.map(character).collect(),
            Self::Byte => symbols.map(|s| s.to_string()).collect::<Vec<_>>().join("_"),
            _ => symbols.map(|s| self.show(s)).collect::<Vec<_>>().join("_"),
        }
    }

    /// A word as a message shows it: `"ab"`, `b"ab"`, `[Coin, Push]`.
    pub fn show_word(&self, word: &[Symbol]) -> String {
        let symbols = word.iter().copied();
        match self {
            Self::Char => format!("{:?}", symbols.map(character).collect::<String>()),
            Self::Byte => {
                format!("b\"{}\"", symbols.map(|s| s as u8).collect::<Vec<_>>().escape_ascii())
            }
            _ => format!("[{}]", symbols.map(|s| self.show(s)).collect::<Vec<_>>().join(", ")),
        }
    }
}

fn character(symbol: Symbol) -> char {
    char::from_u32(symbol).unwrap_or(char::REPLACEMENT_CHARACTER)
}
