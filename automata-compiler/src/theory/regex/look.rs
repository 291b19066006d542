//! Anchors and word boundaries, as conditions on the two symbols around a position.

use std::sync::LazyLock;

use regex_syntax::hir::{Class, HirKind};

use crate::theory::symbols::{Symbol, SymbolSet};

/// The symbol that stands for a byte of malformed UTF-8.
pub const MALFORMED: Symbol = 0x11_0000;

/// All that an assertion can ask about the symbol on one side of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Side {
    /// The start or the end of the input.
    Edge,
    Other,
    AsciiWord,
    /// A word character past ASCII.
    WideWord,
    LineFeed,
    Return,
    Malformed,
}

impl Side {
    pub const ALL: [Self; 7] = [
        Self::Edge,
        Self::Other,
        Self::AsciiWord,
        Self::WideWord,
        Self::LineFeed,
        Self::Return,
        Self::Malformed,
    ];

    /// The symbols on this side. `Other` is the rest, and has none listed.
    pub fn symbols(self) -> SymbolSet {
        match self {
            Self::Edge | Self::Other => SymbolSet::default(),
            Self::AsciiWord => SymbolSet::from_ranges([(48, 57), (65, 90), (95, 95), (97, 122)]),
            Self::WideWord => WIDE_WORD.clone(),
            Self::LineFeed => SymbolSet::single(10),
            Self::Return => SymbolSet::single(13),
            Self::Malformed => SymbolSet::single(MALFORMED),
        }
    }
}

static WIDE_WORD: LazyLock<SymbolSet> =
    LazyLock::new(|| perl_class('w').difference(&SymbolSet::range(0, 0x7F)));

/// The characters of `\w`, `\d` or `\s`.
pub fn perl_class(letter: char) -> SymbolSet {
    let mut set = SymbolSet::default();
    if let Ok(HirKind::Class(Class::Unicode(class))) =
        regex_syntax::parse(&format!(r"\{letter}")).map(|hir| hir.into_kind())
    {
        class.iter().for_each(|range| set.append(range.start().into(), range.end().into()));
    }
    set
}

/// A truth table with bit `8 * before + after` for each pair of sides.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Look(pub u64);

/// Which characters a word boundary counts as word characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Words {
    Ascii,
    Unicode,
}

impl Words {
    pub fn include(self, side: Side) -> bool {
        side == Side::AsciiWord || (self == Self::Unicode && side == Side::WideWord)
    }

    /// Malformed UTF-8 is neither a Unicode word character nor known to be none.
    pub fn exclude(self, side: Side) -> bool {
        !self.include(side) && (self == Self::Ascii || side != Side::Malformed)
    }
}

impl Look {
    pub const NEVER: Self = Self(0);
    pub const ALWAYS: Self = Self(0x007F_7F7F_7F7F_7F7F);
    pub const START: Self = Self(0x7F);
    pub const END: Self = Self(0x0001_0101_0101_0101);

    pub fn new(holds: impl Fn(Side, Side) -> bool) -> Self {
        let mut table = 0;
        for before in Side::ALL {
            for after in Side::ALL {
                table |= u64::from(holds(before, after)) << Self::bit(before, after);
            }
        }
        Self(table)
    }

    #[inline(always)]
    const fn bit(before: Side, after: Side) -> u32 {
        8 * before as u32 + after as u32
    }

    #[inline(always)]
    pub const fn holds(self, before: Side, after: Side) -> bool {
        (self.0 >> Self::bit(before, after)) & 1 == 1
    }

    /// Whether it treats `side` differently from an ordinary symbol.
    pub fn singles_out(self, side: Side) -> bool {
        Side::ALL.into_iter().any(|other| {
            self.holds(side, other) != self.holds(Side::Other, other)
                || self.holds(other, side) != self.holds(other, Side::Other)
        })
    }

    /// Whether it holds only at the ends of lines or of the input.
    pub fn is_rare(self) -> bool {
        let ordinary = [Side::Other, Side::AsciiWord, Side::WideWord];
        !ordinary.iter().any(|&before| ordinary.iter().any(|&after| self.holds(before, after)))
    }

    /// Whether it cannot be decided from the two bytes around a position.
    pub fn needs_decoding(self) -> bool {
        self.singles_out(Side::WideWord)
    }

    /// Whether it treats the two alike when they come before it.
    pub fn confuses_before(self, a: Side, b: Side) -> bool {
        Side::ALL.into_iter().all(|after| self.holds(a, after) == self.holds(b, after))
    }
}
