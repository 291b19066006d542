//! A lexer's DFA as a table, for all that its code leaves out: the reach of an error, trailing
//! context, the end of a chunk, and input that would be read again and again.
//!
//! A *scan* is one pass of the DFA from the start of a token. It goes on until the DFA is dead or
//! the input ends, and keeps the last match that it passed, which is therefore the longest. A match
//! is reported one symbol late, by the transition that leaves its end, so that an assertion such as
//! `\b` can depend on that symbol. The compiler has already settled which rule wins in each state.
//!
//! A scan takes one transition for each symbol. `memo.rs` keeps the sum of all scans linear.

use core::hint::select_unpredictable;

use super::found::{Found, unmatched};
use super::v1::keywords::Keywords;
use crate::packed::Halves;
use crate::search::{Symbols, Table};
use crate::utf8;

/// The outcome where no rule matches.
pub(super) const NO_MATCH: usize = 0;

/// A rule with trailing context, and the entries of the table that find where its token ends.
#[derive(Clone, Copy, Debug)]
pub struct TrailingContext {
    pub outcome: usize,
    pub token: usize,
    /// `None` where the token's longest match is always the right one.
    pub context: Option<usize>,
}

#[derive(Clone, Copy, Debug)]
pub struct LexerDfa {
    pub symbols: &'static Symbols,
    pub table: Table,
    pub class_count: usize,
    /// A start state for each side, for each entry. The modes are the first entries.
    pub starts: Halves,
    /// By mode, in source from version 0.1.0. Later source has `Lex::KEYWORDS`.
    pub keywords: &'static [Option<&'static Keywords>],
    /// In order of outcome.
    pub contexts: &'static [TrailingContext],
    pub last_plain: usize,
    /// A scan that fails more bytes than this past its token has been round a cycle.
    pub patience: usize,
    /// Whether a token can start inside a character.
    pub splits_chars: bool,
    /// Whether its code is worth a copy at each place that takes a token.
    pub is_small: bool,
}

/// The longest match so far.
#[derive(Clone, Copy, Debug)]
pub(super) struct Longest {
    pub outcome: usize,
    pub end: usize,
}

/// A symbol that starts no match.
pub(super) struct Stray {
    /// `None` if it is a single byte.
    pub wide: Option<char>,
    pub width: usize,
}

/// A scan that is about to read the symbol at `at`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Scan {
    pub state: usize,
    pub at: usize,
    pub longest: Longest,
}

impl Scan {
    #[inline]
    pub fn new(state: usize, at: usize) -> Self {
        Self { state, at, longest: Longest { outcome: NO_MATCH, end: 0 } }
    }

    #[inline(always)]
    pub fn is_dead(&self) -> bool {
        self.state == Table::DEAD
    }
}

impl LexerDfa {
    /// The kinds of symbol that assertions tell apart before a position.
    const SIDES: usize = 7;

    #[inline]
    pub(super) fn start(&self, entry: usize, input: &[u8], at: usize) -> Scan {
        let side = self.symbols.start_at(input, at);
        debug_assert!(side < Self::SIDES);
        Scan::new(self.starts.get(entry * Self::SIDES + side), at)
    }

    /// Reads on until the scan is dead or has reached `limit`.
    #[inline]
    pub(super) fn advance(&self, scan: &mut Scan, input: &[u8], limit: usize) {
        debug_assert!(limit <= input.len());
        let Scan { mut state, mut at, mut longest } = *scan;
        while state != Table::DEAD && at < limit {
            let (class, width) = self.symbols.classes.at(input, at);
            let transition = self.table.entry(state, class);
            let ends_here = transition.action != NO_MATCH;
            longest.outcome = select_unpredictable(ends_here, transition.action, longest.outcome);
            longest.end = select_unpredictable(ends_here, at, longest.end);
            state = transition.next;
            at += width;
        }
        *scan = Scan { state, at, longest };
    }

    /// Ends a scan that is dead or that no further symbol can change.
    #[inline]
    pub(super) fn finish(&self, scan: &mut Scan) {
        let outcome = self.table.action_at_end(scan.state);
        scan.state = Table::DEAD;
        if outcome != NO_MATCH {
            scan.longest = Longest { outcome, end: scan.at };
        }
    }

    /// The symbol at `start`, as an error reports it.
    #[cfg_attr(not(unoptimised), inline(always))]
    pub(super) fn stray(&self, input: &[u8], start: usize) -> Stray {
        if input[start] >= 0x80
            && !self.splits_chars
            && let Some((code, width)) = utf8::decode(input, start)
        {
            return Stray { wide: char::from_u32(code), width };
        }
        Stray { wide: None, width: 1 }
    }

    /// Where a scan from `start` that finds no match meets a symbol that no rule can take.
    #[cfg_attr(not(unoptimised), inline(always))]
    pub(super) fn dead_end(&self, mode: usize, input: &[u8], start: usize) -> usize {
        let Scan { mut state, mut at, .. } = self.start(mode, input, start);
        while at < input.len() {
            let (class, width) = self.symbols.classes.at(input, at);
            state = self.table.entry(state, class).next;
            if state == Table::DEAD {
                break;
            }
            at += width;
        }
        at
    }

    /// Whether what comes next makes no difference to a scan in `state`.
    pub(super) fn is_settled(&self, state: usize) -> bool {
        let outcome = self.table.action_at_end(state);
        let mut transitions = (0..self.class_count).map(|class| self.table.entry(state, class));
        transitions.all(|transition| transition.next == Table::DEAD && transition.action == outcome)
            && self.context_of(outcome).is_none()
    }

    /// The token of a longest match, or else the symbol to report as an error.
    #[inline]
    pub(super) fn token(&self, longest: Longest, mode: usize, input: &[u8], start: usize) -> Found {
        let Longest { mut outcome, mut end } = longest;
        if outcome == NO_MATCH {
            return Found { end: start + self.stray(input, start).width, ..unmatched(start) };
        }
        debug_assert!(start <= end && end <= input.len());
        if let Some(rule) = self.context_of(outcome) {
            end = self.end_before_context(rule, input, start, end);
        } else if let Some(Some(keywords)) = self.keywords.get(mode) {
            outcome = keywords.find_or(input, start, end, outcome);
        }
        Found::either(outcome, self.last_plain, start, end)
    }

    #[inline]
    fn context_of(&self, outcome: usize) -> Option<&TrailingContext> {
        let index = self.contexts.binary_search_by_key(&outcome, |rule| rule.outcome).ok()?;
        self.contexts.get(index)
    }

    /// The end of the longest token that its context follows, within `start..end`.
    fn end_before_context(
        &self,
        rule: &TrailingContext,
        input: &[u8],
        start: usize,
        end: usize,
    ) -> usize {
        let mut token_end = end;
        self.each_end(self.start(rule.token, input, start), input, end, |at| {
            let mut follows = rule.context.is_none();
            if let Some(context) = rule.context {
                self.each_end(self.start(context, input, at), input, end, |_| follows = true);
            }
            if follows {
                token_end = at;
            }
        });
        token_end
    }

    /// Visits each position up to `last` at which the scan has a match.
    fn each_end(&self, mut scan: Scan, input: &[u8], last: usize, mut visit: impl FnMut(usize)) {
        while scan.state != Table::DEAD && scan.at <= last {
            match scan.at {
                at if at < input.len() => self.advance(&mut scan, input, at + 1),
                _ => self.finish(&mut scan),
            }
            if scan.longest.outcome != NO_MATCH {
                visit(scan.longest.end);
                scan.longest.outcome = NO_MATCH;
            }
        }
    }
}
