//! The words that a rule matches, where they are few enough to list.

use crate::support::sort::distinct;
use crate::theory::regex::Expr;
use crate::theory::symbols::{Symbol, SymbolSet, Unit};

/// For all rules together.
const MAX_WORDS: usize = 1 << 13;
/// Of all the words that are made on the way.
const MAX_LETTERS_MADE: usize = 1 << 20;
/// A word's length in bytes has 16 bits.
const MAX_LETTERS: usize = 1 << 13;
/// A larger class makes a pattern, not a list of words.
pub(super) const MAX_CLASS: u64 = 8;
/// And so does a longer repeat.
const MAX_REPEAT: u32 = 16;

/// The ASCII letters that a character past ASCII folds to, each with that *wide twin*.
pub const TWINS: [(Symbol, Symbol); 2] = [(b's' as Symbol, 0x17F), (b'k' as Symbol, 0x212A)];
const CASE_BIT: u8 = 0x20;
/// How much of a word the first hash sees.
pub const KEY_BYTES: usize = 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Letter {
    Exact(Symbol),
    /// This small ASCII letter, or its capital.
    EitherCase(u8),
    /// The same, or its wide twin.
    EitherCaseOrTwin(u8),
}

impl Letter {
    /// The symbols that it stands for, but for a wide twin.
    pub(super) fn symbols(self) -> [Symbol; 2] {
        match self {
            Self::Exact(symbol) => [symbol; 2],
            Self::EitherCase(small) | Self::EitherCaseOrTwin(small) => {
                [small.into(), (small ^ CASE_BIT).into()]
            }
        }
    }

    pub(super) fn twin(self) -> Option<Symbol> {
        let Self::EitherCaseOrTwin(small) = self else { return None };
        twin_of(small.into())
    }
}

fn twin_of(small: Symbol) -> Option<Symbol> {
    TWINS.iter().find(|&&(narrow, _)| narrow == small).map(|&(_, twin)| twin)
}

#[derive(Clone, Debug)]
pub struct Word {
    pub letters: Vec<Letter>,
    /// With the ignored bits set.
    pub bytes: Vec<u8>,
    /// For each byte, the bit that tells case apart if that is ignored.
    pub ignored: Vec<u8>,
}

impl Word {
    fn new(letters: Vec<Letter>, unit: Unit) -> Option<Self> {
        let (mut bytes, mut ignored) = (Vec::new(), Vec::new());
        for &letter in &letters {
            match (letter, unit) {
                (Letter::Exact(byte), Unit::Byte) => bytes.push(byte as u8),
                (Letter::Exact(code), Unit::Char) => {
                    bytes.extend(char::from_u32(code)?.encode_utf8(&mut [0; 4]).bytes());
                }
                (Letter::EitherCase(small) | Letter::EitherCaseOrTwin(small), _) => {
                    bytes.push(small);
                    ignored.push(CASE_BIT);
                }
            }
            ignored.resize(bytes.len(), 0);
        }
        let word = Self { letters, bytes, ignored };
        // The runtime takes a wide twin for every `s` and `k` of a word whose case is ignored, or
        // for none, and never as a letter of its own.
        let takes_twins = word.takes_twins();
        let is_misfit = |letter: &Letter| match *letter {
            Letter::Exact(symbol) => TWINS.iter().any(|&(_, twin)| twin == symbol),
            Letter::EitherCase(small) => takes_twins && twin_of(small.into()).is_some(),
            Letter::EitherCaseOrTwin(_) => false,
        };
        // A key that ends in what looks like padding could be that of a shorter word.
        let ends_key = word.bytes.get(KEY_BYTES - 1).is_none_or(|byte| byte & !CASE_BIT != 0);
        (ends_key && !word.letters.iter().any(is_misfit)).then_some(word)
    }

    pub fn takes_twins(&self) -> bool {
        self.letters.iter().any(|letter| matches!(letter, Letter::EitherCaseOrTwin(_)))
    }

    pub fn folds(&self) -> bool {
        self.ignored.contains(&CASE_BIT)
    }

    /// What a hash sees of it, in a table in which some word `folds`. Padding looks like nothing.
    pub(super) fn hashed(&self, folds: bool) -> Vec<u8> {
        let padding = if folds { CASE_BIT } else { 0 };
        let mut bytes: Vec<u8> = self.bytes.iter().map(|byte| byte | padding).collect();
        while bytes.pop_if(|last| *last == padding).is_some() {}
        bytes
    }
}

pub(super) struct Speller {
    unit: Unit,
    words_left: usize,
    letters_left: usize,
}

type Spellings = Vec<Vec<Letter>>;

impl Speller {
    pub fn new(unit: Unit) -> Self {
        Self { unit, words_left: MAX_WORDS, letters_left: MAX_LETTERS_MADE }
    }

    /// All that `expr` matches; `None` if that is too much, or depends on its place.
    pub fn words(&mut self, expr: &Expr) -> Option<Vec<Word>> {
        let spellings = distinct(self.spell(expr)?);
        self.words_left = self.words_left.checked_sub(spellings.len())?;
        spellings.into_iter().map(|letters| Word::new(letters, self.unit)).collect()
    }

    fn spell(&mut self, expr: &Expr) -> Option<Spellings> {
        match expr {
            Expr::Look(_) | Expr::Around(_) => None,
            Expr::Set(set) => Some(letters(set)?.into_iter().map(|letter| vec![letter]).collect()),
            Expr::Group(_, body) => self.spell(body),
            Expr::Concat(parts) => parts.iter().try_fold(vec![Vec::new()], |words, part| {
                let endings = self.spell(part)?;
                self.joined(words, &endings)
            }),
            Expr::Alternation(branches) => {
                let lists: Option<Vec<_>> = branches.iter().map(|expr| self.spell(expr)).collect();
                Some(lists?.concat())
            }
            Expr::Repeat(repeat) => {
                let max = repeat.max.filter(|&max| max <= MAX_REPEAT)?;
                let body = self.spell(&repeat.body)?;
                let mut words = vec![Vec::new()];
                let mut all = if repeat.min == 0 { words.clone() } else { Vec::new() };
                for count in 1..=max {
                    words = self.joined(words, &body)?;
                    if count >= repeat.min {
                        all.extend_from_slice(&words);
                    }
                }
                Some(all)
            }
        }
    }

    fn joined(&mut self, mut words: Spellings, endings: &[Vec<Letter>]) -> Option<Spellings> {
        if let ([word], [ending]) = (&mut words[..], endings) {
            word.extend_from_slice(ending);
            return (word.len() <= MAX_LETTERS).then_some(words);
        }
        let longest = |words: &[Vec<Letter>]| words.iter().map(Vec::len).max().unwrap_or(0);
        let count = words.len() * endings.len();
        let length = longest(&words) + longest(endings);
        if count > MAX_WORDS / 4 || length > MAX_LETTERS {
            return None;
        }
        self.letters_left = self.letters_left.checked_sub(count * length)?;
        let pairs = words.iter().flat_map(|word| endings.iter().map(move |ending| [word, ending]));
        Some(pairs.map(|pair| pair.into_iter().flatten().copied().collect()).collect())
    }
}

fn letters(set: &SymbolSet) -> Option<Vec<Letter>> {
    let symbols: Vec<Symbol> = (set.len() <= MAX_CLASS).then(|| set.iter().collect())?;
    Some(match symbols[..] {
        [capital @ 0x41..=0x5A, small] if small == capital + 0x20 => {
            vec![Letter::EitherCase(small as u8)]
        }
        [capital, small, twin] if small == capital + 0x20 && twin_of(small) == Some(twin) => {
            vec![Letter::EitherCaseOrTwin(small as u8)]
        }
        _ => symbols.into_iter().map(Letter::Exact).collect(),
    })
}
