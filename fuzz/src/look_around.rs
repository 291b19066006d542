//! The oracle for look-around: a plain depth-first search of regex-automata's NFAs.
//!
//! Each look-around is parsed as a group with a telling name. Its body gets an NFA of its own, and
//! an empty group stays in its place.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use regex_automata::nfa::thompson::{self, NFA, State};
use regex_automata::util::syntax;
use regex_syntax::hir::{Capture, Hir, HirKind, Repetition};

const SIGNS: [(&str, &str); 4] =
    [("(?=", "ahead_is"), ("(?!", "ahead_not"), ("(?<=", "behind_is"), ("(?<!", "behind_not")];
/// Larger patterns only make a run slow.
const MAX_NFA_BYTES: usize = 30_000;

pub struct LookAround {
    whole: NFA,
    /// By the index of its group.
    arounds: HashMap<u32, Around>,
    is_text: bool,
}

struct Around {
    body: NFA,
    looks_behind: bool,
    is_negated: bool,
}

impl LookAround {
    /// `None` if the pattern has no look-around, or a fault.
    pub fn new(pattern: &str, is_text: bool) -> Option<Self> {
        let mut pattern = pattern.to_owned();
        let mut count = 0;
        for (sign, name) in SIGNS {
            while pattern.contains(sign) {
                pattern = pattern.replacen(sign, &format!("(?P<{name}_{count}>"), 1);
                count += 1;
            }
        }
        let hir = syntax::parse_with(&pattern, &syntax::Config::new().utf8(is_text)).ok()?;
        let mut arounds = HashMap::new();
        let whole = nfa(&without_bodies(&hir, &mut arounds)?)?;
        // The counts differ where a sign was escaped, or in a class.
        (count > 0 && arounds.len() == count).then_some(Self { whole, arounds, is_text })
    }

    pub fn search<'a>(&'a self, haystack: &'a [u8]) -> Search<'a> {
        Search { pattern: self, haystack, verdicts: HashMap::new() }
    }
}

fn nfa(hir: &Hir) -> Option<NFA> {
    let config = thompson::Config::new().utf8(false).nfa_size_limit(Some(MAX_NFA_BYTES));
    thompson::Compiler::new().configure(config).build_from_hir(hir).ok()
}

fn without_bodies(hir: &Hir, arounds: &mut HashMap<u32, Around>) -> Option<Hir> {
    let mut all = |parts: &[Hir]| -> Option<Vec<Hir>> {
        parts.iter().map(|part| without_bodies(part, arounds)).collect()
    };
    Some(match hir.kind() {
        HirKind::Concat(parts) => Hir::concat(all(parts)?),
        HirKind::Alternation(parts) => Hir::alternation(all(parts)?),
        HirKind::Repetition(repeat) => {
            let sub = Box::new(without_bodies(&repeat.sub, arounds)?);
            Hir::repetition(Repetition { sub, ..*repeat })
        }
        HirKind::Capture(group) => {
            let body = without_bodies(&group.sub, arounds)?;
            let name = group.name.as_deref().unwrap_or_default();
            if !SIGNS.iter().any(|(_, start)| name.starts_with(start)) {
                return Some(Hir::capture(Capture { sub: Box::new(body), ..group.clone() }));
            }
            let around = Around {
                body: nfa(&body)?,
                looks_behind: name.starts_with("behind"),
                is_negated: name.contains("not"),
            };
            arounds.insert(group.index, around);
            Hir::capture(Capture { sub: Box::new(Hir::empty()), ..group.clone() })
        }
        _ => hir.clone(),
    })
}

pub struct Search<'a> {
    pattern: &'a LookAround,
    haystack: &'a [u8],
    /// By look-around and position.
    verdicts: HashMap<(u32, usize), bool>,
}

impl Search<'_> {
    /// The first match from `from` on.
    pub fn find(&mut self, from: usize) -> Option<Range<usize>> {
        let whole = &self.pattern.whole;
        let mut starts = self.boundaries(from..self.haystack.len() + 1).into_iter();
        starts.find_map(|start| Some(start..self.end(whole, start, None)?))
    }

    /// As in the regex crate, no empty match is at the end of the one before it.
    pub fn find_all(&mut self) -> Vec<Range<usize>> {
        let mut all: Vec<Range<usize>> = Vec::new();
        let mut at = 0;
        while let Some(span) = self.find(at) {
            at = span.end + usize::from(span.is_empty());
            if all.last().is_none_or(|last| last.end != span.end) {
                all.push(span);
            }
        }
        all
    }

    fn boundaries(&self, range: Range<usize>) -> Vec<usize> {
        let is_inside = |at: usize| self.haystack.get(at).is_some_and(|byte| byte & 0xC0 == 0x80);
        range.filter(|&at| !(self.pattern.is_text && is_inside(at))).collect()
    }

    /// Where the preferred match from `start` ends, of those that end at `wanted` if that is given.
    fn end(&mut self, nfa: &NFA, start: usize, wanted: Option<usize>) -> Option<usize> {
        let mut open = vec![(nfa.start_anchored(), start)];
        let mut seen = HashSet::new();
        while let Some((id, at)) = open.pop() {
            if !seen.insert((id, at)) {
                continue;
            }
            let haystack = self.haystack;
            let after_byte = |next| (next, at + 1);
            match nfa.state(id) {
                State::ByteRange { trans } => {
                    open.extend(trans.matches(haystack, at).then_some(after_byte(trans.next)));
                }
                State::Sparse(steps) => open.extend(steps.matches(haystack, at).map(after_byte)),
                State::Dense(steps) => open.extend(steps.matches(haystack, at).map(after_byte)),
                &State::Look { look, next } => {
                    let holds = nfa.look_matcher().matches(look, haystack, at);
                    open.extend(holds.then_some((next, at)));
                }
                State::Union { alternates } => {
                    open.extend(alternates.iter().rev().map(|&next| (next, at)));
                }
                &State::BinaryUnion { alt1, alt2 } => open.extend([(alt2, at), (alt1, at)]),
                &State::Capture { next, group_index, .. } => {
                    open.extend(self.holds(group_index.as_u32(), at).then_some((next, at)));
                }
                State::Match { .. } if wanted.is_none_or(|end| end == at) => return Some(at),
                State::Match { .. } | State::Fail => {}
            }
        }
        None
    }

    /// Any other group always does.
    fn holds(&mut self, group: u32, at: usize) -> bool {
        let Some(around) = self.pattern.arounds.get(&group) else { return true };
        if let Some(&verdict) = self.verdicts.get(&(group, at)) {
            return verdict;
        }
        let is_found = if around.looks_behind {
            let mut starts = self.boundaries(0..at + 1).into_iter();
            starts.any(|start| self.end(&around.body, start, Some(at)).is_some())
        } else {
            self.end(&around.body, at, None).is_some()
        };
        self.verdicts.insert((group, at), is_found != around.is_negated);
        is_found != around.is_negated
    }
}
