//! A lexer's DFA as a table, for all that its code leaves out: errors, trailing context, the end
//! of a chunk, and input that would be read again and again.

use super::LexErrorKind;
use super::keywords::Keywords;
use crate::packed::Halves;
use crate::search::v1::{Symbols, Table};
use crate::utf8;

/// What a rule's action comes to: a token, nothing, or an error.
pub type Step<T, E> = Result<Option<T>, LexErrorKind<E>>;

/// What stands at `start..end`.
#[derive(Clone, Copy, Debug)]
pub struct Found {
    pub kind: Kind,
    /// Which variant or action, from 1.
    pub outcome: usize,
    pub start: usize,
    pub end: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// A variant without fields, and nothing more to do.
    Plain,
    Action,
    /// The table must decide what is at `start`.
    Unsure,
}

impl Found {
    #[inline(always)]
    pub const fn plain(outcome: usize, start: usize, end: usize) -> Self {
        Self { kind: Kind::Plain, outcome, start, end }
    }

    #[inline(always)]
    pub const fn action(outcome: usize, start: usize, end: usize) -> Self {
        Self { kind: Kind::Action, outcome, start, end }
    }

    /// Outcomes up to `last_plain` are variants.
    #[inline(always)]
    pub const fn either(outcome: usize, last_plain: usize, start: usize, end: usize) -> Self {
        let kind = if outcome <= last_plain { Kind::Plain } else { Kind::Action };
        Self { kind, outcome, start, end }
    }

    #[inline(always)]
    pub const fn unsure(start: usize) -> Self {
        Self { kind: Kind::Unsure, outcome: 0, start, end: start }
    }
}

/// A rule with trailing context, and the entries of the table that find where its token ends.
#[derive(Clone, Copy, Debug)]
pub struct Context {
    pub outcome: usize,
    pub token: usize,
    /// `None` where the token's longest match is always the right one.
    pub context: Option<usize>,
}

#[derive(Clone, Copy, Debug)]
pub struct Machine {
    pub symbols: &'static Symbols,
    pub table: Table,
    pub class_count: usize,
    /// A start state for each side, for each entry. The modes are the first entries.
    pub starts: Halves,
    /// By mode.
    pub keywords: &'static [Option<&'static Keywords>],
    /// In order of outcome.
    pub contexts: &'static [Context],
    pub last_plain: usize,
    /// A run that fails further than this past its token has been round a cycle.
    pub patience: usize,
    /// Whether a token can start inside a character.
    pub splits_chars: bool,
    /// Whether its code is worth a copy at each place that takes a token.
    pub is_small: bool,
}

/// The longest match so far. Outcome 0 is none.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Best {
    pub outcome: usize,
    pub end: usize,
}

/// A run of the table, about to read the symbol at `at`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Run {
    pub state: usize,
    pub at: usize,
    pub best: Best,
}

impl Machine {
    const SIDES: usize = 7;

    #[inline]
    pub(super) fn start(&self, entry: usize, input: &[u8], at: usize) -> Run {
        let state = self.starts.get(entry * Self::SIDES + self.symbols.side_before(input, at));
        Run { state, at, best: Best::default() }
    }

    /// Reads on until the run is dead or has reached `limit`.
    #[inline]
    pub(super) fn advance(&self, run: &mut Run, input: &[u8], limit: usize) {
        let Run { mut state, mut at, mut best } = *run;
        while state != Table::DEAD && at < limit {
            let (class, width) = self.symbols.classes.at(input, at);
            let entry = self.table.entry(state, class);
            if entry.action != 0 {
                best = Best { outcome: entry.action, end: at };
            }
            (state, at) = (entry.next, at + width);
        }
        *run = Run { state, at, best };
    }

    /// Ends a run that is dead or at the end of the input.
    #[inline]
    pub(super) fn finish(&self, run: &mut Run) {
        match self.table.action_at_end(core::mem::replace(&mut run.state, Table::DEAD)) {
            0 => {}
            outcome => run.best = Best { outcome, end: run.at },
        }
    }

    /// Whether what comes next makes no difference to a run in `state`.
    pub(super) fn is_settled(&self, state: usize) -> bool {
        let outcome = self.table.action_at_end(state);
        let mut entries = (0..self.class_count).map(|class| self.table.entry(state, class));
        entries.all(|entry| entry.next == Table::DEAD && entry.action == outcome)
            && self.context_of(outcome).is_none()
    }

    /// The token of a longest match.
    #[inline]
    pub(super) fn token(&self, best: Best, mode: usize, input: &[u8], start: usize) -> Found {
        let Best { mut outcome, mut end } = best;
        if outcome == 0 {
            let whole = utf8::decode(input, start).filter(|_| !self.splits_chars);
            return Found {
                end: start + whole.map_or(1, |(_, width)| width),
                ..Found::unsure(start)
            };
        } else if let Some(rule) = self.context_of(outcome) {
            end = self.end_before_context(rule, input, start, end);
        } else if let Some(Some(keywords)) = self.keywords.get(mode) {
            outcome = keywords.find_or(input, start, end, outcome);
        }
        Found::either(outcome, self.last_plain, start, end)
    }

    #[inline]
    fn context_of(&self, outcome: usize) -> Option<&Context> {
        let index = self.contexts.binary_search_by_key(&outcome, |rule| rule.outcome).ok()?;
        self.contexts.get(index)
    }

    /// The end of the longest token that its context follows, within `start..end`.
    fn end_before_context(&self, rule: &Context, input: &[u8], start: usize, end: usize) -> usize {
        let mut longest = end;
        self.each_end(self.start(rule.token, input, start), input, end, |at| {
            let mut follows = rule.context.is_none();
            if let Some(context) = rule.context {
                self.each_end(self.start(context, input, at), input, end, |_| follows = true);
            }
            longest = if follows { at } else { longest };
        });
        longest
    }

    /// Visits each position up to `last` at which the run has a match.
    fn each_end(&self, mut run: Run, input: &[u8], last: usize, mut visit: impl FnMut(usize)) {
        while run.state != Table::DEAD && run.at <= last {
            match run.at {
                at if at < input.len() => self.advance(&mut run, input, at + 1),
                _ => self.finish(&mut run),
            }
            if core::mem::take(&mut run.best.outcome) != 0 {
                visit(run.best.end);
            }
        }
    }
}
