//! Which rules are looked up after a token has been read, and not spelled out in states.
//!
//! A keyword is a rule with a few short matches that it always wins, where a *host*, such as the
//! rule for names, matches too. Without it the host's token is just as long, so the DFA can leave
//! it out, and no branch depends on the letters of a name.

use super::perfect::{MAX_LENGTH, Word};
use crate::support::hash::FastMap;
use crate::support::sort::sort;
use crate::theory::lexer::Automaton;
use crate::theory::regex::Expr;
use crate::theory::regex::determinise::ActionId;
use crate::theory::regex::thompson::RuleId;
use crate::theory::symbols::{Symbol, SymbolSet, Unit};

/// With fewer, a branch on a name's first letter costs less than a lookup.
const MIN_WORDS: usize = 3;
const MAX_WORDS: usize = 1 << 13;
/// A larger class makes a pattern, not a list of words.
const MAX_CLASS: u64 = 8;

#[derive(Default)]
pub struct Keywords {
    /// By rule; empty for a rule that is no keyword.
    pub words: Vec<Vec<Word>>,
    /// The spellings that `words` leave out have one of these, as when `(?i)s` matches `ſ`.
    pub rare: SymbolSet,
    can_host: Vec<bool>,
}

impl Keywords {
    pub fn new(automaton: &Automaton) -> Self {
        let mut speller = Speller { unit: automaton.unit, rare: Vec::new(), room: 8 * MAX_WORDS };
        let (mut words, mut can_host) = (Vec::new(), Vec::new());
        for rule in &automaton.rules {
            let is_finite = rule.token.symbol_length().max.is_some();
            let is_fit = is_finite && rule.context.is_none() && !rule.is_lazy();
            words.push(is_fit.then(|| speller.spell(&rule.token)).flatten().unwrap_or_default());
            can_host.push(!is_finite && rule.context.is_none());
        }
        let mut keywords = Self { words, rare: SymbolSet::from_ranges(speller.rare), can_host };
        keywords.keep_hosted_winners(automaton);
        keywords.drop_collisions();
        if !(MIN_WORDS..=MAX_WORDS).contains(&keywords.words.iter().map(Vec::len).sum()) {
            return Self::none(automaton);
        }
        keywords
    }

    pub fn none(automaton: &Automaton) -> Self {
        Self { words: vec![Vec::new(); automaton.rules.len()], ..Self::default() }
    }

    fn keep_hosted_winners(&mut self, automaton: &Automaton) {
        let mut is_hosted = vec![false; self.words.len()];
        for rules in &automaton.accepted {
            rules.iter().skip(1).for_each(|loser| self.words[loser.index()].clear());
            if let [winner, host, ..] = rules[..] {
                is_hosted[winner.index()] |= self.can_host[host.index()];
            }
        }
        let alone = self.words.iter_mut().zip(is_hosted).filter(|(_, is_hosted)| !is_hosted);
        alone.for_each(|(words, _)| words.clear());
    }

    /// Leaves to the DFA each rule with a word that no hash could tell from an earlier one.
    fn drop_collisions(&mut self) {
        let folds = self.words.iter().flatten().any(|word| word.fold != 0);
        let mut taken = FastMap::default();
        for words in &mut self.words {
            sort(words);
            words.dedup();
            if words.iter().any(|word| taken.insert(word.hashed(folds), ()).is_some()) {
                words.clear();
            }
        }
    }

    pub fn contains(&self, rule: RuleId) -> bool {
        !self.words[rule.index()].is_empty()
    }

    /// The rule that stands in for the keyword that wins `action`.
    pub fn host(&self, automaton: &Automaton, action: ActionId) -> Option<RuleId> {
        let [winner, host, ..] = automaton.accepted[action.index()][..] else { return None };
        (self.contains(winner) && self.can_host[host.index()]).then_some(host)
    }
}

struct Speller {
    unit: Unit,
    rare: Vec<(Symbol, Symbol)>,
    /// How many more words may be made, in all.
    room: usize,
}

impl Speller {
    /// All that `expr` matches; `None` if that is too much or too long, or depends on its place.
    fn spell(&mut self, expr: &Expr) -> Option<Vec<Word>> {
        match expr {
            Expr::Look(_) => None,
            Expr::Set(set) => self.letters(set),
            Expr::Group(_, body) => self.spell(body),
            Expr::Concat(parts) => parts.iter().try_fold(vec![Word::EMPTY], |words, part| {
                let endings = self.spell(part)?;
                self.joined(&words, &endings)
            }),
            Expr::Alternation(branches) => {
                let lists: Option<Vec<_>> = branches.iter().map(|expr| self.spell(expr)).collect();
                Some(lists?.concat())
            }
            Expr::Repeat(repeat) => {
                let max = repeat.max.filter(|&max| max as usize <= MAX_LENGTH)?;
                let (body, mut words) = (self.spell(&repeat.body)?, vec![Word::EMPTY]);
                let mut all = if repeat.min == 0 { words.clone() } else { Vec::new() };
                for count in 1..=max {
                    words = self.joined(&words, &body)?;
                    all.extend(words.iter().filter(|_| count >= repeat.min));
                }
                Some(all)
            }
        }
    }

    fn letters(&mut self, set: &SymbolSet) -> Option<Vec<Word>> {
        let symbols: Vec<Symbol> = (set.len() <= MAX_CLASS).then(|| set.iter().collect())?;
        if let [upper @ 0x41..=0x5A, lower, ref wide @ ..] = symbols[..]
            && lower == upper + 0x20
            && wide.iter().all(|&symbol| symbol > 0xFF)
        {
            self.rare.extend(wide.iter().map(|&symbol| (symbol, symbol)));
            return Some(vec![Word::either_case(lower as u8)]);
        }
        let word = |symbol: Symbol| match self.unit {
            Unit::Byte => Some(Word::new(&[symbol as u8])),
            Unit::Char => {
                Some(Word::new(char::from_u32(symbol)?.encode_utf8(&mut [0; 4]).as_bytes()))
            }
        };
        symbols.into_iter().map(word).collect()
    }

    fn joined(&mut self, words: &[Word], endings: &[Word]) -> Option<Vec<Word>> {
        let count = words.len() * endings.len();
        if count > 1 {
            self.room = self.room.checked_sub(count).filter(|_| count <= MAX_WORDS / 4)?;
        }
        words.iter().flat_map(|word| endings.iter().map(|ending| word.then(*ending))).collect()
    }
}
