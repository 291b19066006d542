//! What the symbols of a machine stand for.

use std::hash::Hash;

use crate::support::budget::{Budget, OverBudget};
use crate::support::hash::Numbering;
use crate::theory::symbols::{Symbol, SymbolSet, Unit};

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

    /// A member that none of `others` has. Recurses once for each bit, so 32 times at most.
    pub fn first_outside(
        self,
        others: &[Self],
        budget: &mut Budget,
    ) -> Result<Option<Symbol>, OverBudget> {
        budget.spend(1 + others.len())?;
        let meeting: Vec<Self> =
            others.iter().copied().filter(|&other| self.first_shared(other).is_some()).collect();
        let undecided = meeting.iter().map(|other| other.mask & !self.mask);
        let Some(fewest) = undecided.min_by_key(|bits| bits.count_ones()) else {
            return Ok(Some(self.bits as Symbol));
        };
        let Some(bit) = fewest.checked_ilog2().map(|position| 1 << position) else {
            return Ok(None);
        };
        let half = |value: u128| Self { mask: self.mask | bit, bits: self.bits | value };
        match half(0).first_outside(&meeting, budget)? {
            None => half(bit).first_outside(&meeting, budget),
            found => Ok(found),
        }
    }

    /// Reads what [`Self::text`] writes.
    pub fn from_text(text: &str, width: u32) -> Option<Self> {
        let digits = (text.len() == width as usize).then(|| text.bytes());
        digits?.try_fold(Self { mask: 0, bits: 0 }, |Self { mask, bits }, digit| {
            let (known, one) = (u128::from(digit != b'-'), u128::from(digit == b'1'));
            b"01-"
                .contains(&digit)
                .then_some(Self { mask: mask << 1 | known, bits: bits << 1 | one })
        })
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
    /// What one step over text or bytes reads.
    pub fn unit(&self) -> Unit {
        if *self == Self::Char { Unit::Char } else { Unit::Byte }
    }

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

    /// Where both list their symbols, a domain that lists all, and each one's numbers in it.
    pub fn joined(&self, other: &Self) -> Option<(Self, [Vec<Symbol>; 2])> {
        fn join<T: Clone + Eq + Hash>(lists: [&[T]; 2]) -> (Vec<T>, [Vec<Symbol>; 2]) {
            let mut all = Numbering::default();
            let numbers = lists.map(|list| list.iter().map(|value| all.number(value)).collect());
            (all.into_values(), numbers)
        }
        match (self, other) {
            (Self::Named(a), Self::Named(b)) => {
                let (names, numbers) = join([a, b]);
                Some((Self::Named(names), numbers))
            }
            (Self::Cubes { width, values: a }, Self::Cubes { width: other, values: b })
                if width == other =>
            {
                let (values, numbers) = join([a, b]);
                Some((Self::Cubes { width: *width, values }, numbers))
            }
            _ => None,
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

/// The members of a set, with those that read well in a message first. Some come twice.
pub fn examples<'a>(domain: &Domain, set: &'a SymbolSet) -> impl Iterator<Item = Symbol> + use<'a> {
    let is_text = matches!(domain, Domain::Char | Domain::Byte);
    let readable = (b'a'..=b'z').chain(b'0'..=b'~').chain(b' '..b'0').map(Symbol::from);
    readable.filter(move |&symbol| is_text && set.contains(symbol)).chain(set.iter())
}
