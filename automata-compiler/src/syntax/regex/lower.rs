//! From the tree of regex-syntax to ours.

use std::sync::Arc;

use regex_syntax::hir::{self, Class, Hir, HirKind};

use super::around::kind_of;
use crate::support::hash::FastMap;
use crate::theory::regex::expr::{Around, Expr, Greed, GroupId, Repeat};
use crate::theory::regex::look::{Look, Side, Words};
use crate::theory::regex::{factor, utf8};
use crate::theory::symbols::{Symbol, SymbolSet, Unit};

/// The regex crate's default size limit allows about a third of this.
pub const MAX_STATES: usize = 1_000_000;

fn contains(hir: &Hir, test: fn(&HirKind) -> bool) -> bool {
    test(hir.kind()) || hir.kind().subs().iter().any(|sub| contains(sub, test))
}

/// Whether reading by character saves writing classes out as bytes.
pub fn wants_chars(hir: &Hir) -> bool {
    hir.properties().look_set().contains_word_unicode()
        || contains(
            hir,
            |kind| matches!(kind, HirKind::Class(Class::Unicode(class)) if !class.is_ascii()),
        )
}

/// Whether a match can start or end inside a character that a search is passing over.
pub fn needs_bytes(hir: &Hir) -> bool {
    let properties = hir.properties();
    let is_raw = |kind: &HirKind| match kind {
        HirKind::Literal(literal) => std::str::from_utf8(&literal.0).is_err(),
        HirKind::Class(Class::Bytes(class)) => !class.is_ascii(),
        _ => false,
    };
    let is_around = |kind: &HirKind| matches!(kind, HirKind::Capture(group) if kind_of(group.name.as_deref()).is_some());
    contains(hir, is_raw)
        || (properties.minimum_len().unwrap_or(0) == 0
            && properties.look_set().contains_word_ascii())
        || (contains(hir, is_around) && can_be_empty(hir))
}

fn can_be_empty(hir: &Hir) -> bool {
    match hir.kind() {
        HirKind::Literal(_) | HirKind::Class(_) => false,
        HirKind::Capture(group) if kind_of(group.name.as_deref()).is_some() => true,
        HirKind::Repetition(repeat) if repeat.min == 0 => true,
        HirKind::Alternation(branches) => branches.iter().any(can_be_empty),
        kind => kind.subs().iter().all(can_be_empty),
    }
}

/// How many groups take part in every match, if that never varies.
pub fn static_group_count(expr: &Expr) -> Option<usize> {
    let counts: Vec<usize> =
        expr.children().iter().map(static_group_count).collect::<Option<_>>()?;
    let sum = counts.iter().sum();
    match expr {
        Expr::Group(..) => Some(sum + 1),
        Expr::Alternation(_) => counts.iter().all(|&it| it == counts[0]).then(|| counts[0]),
        Expr::Repeat(repeat) if repeat.min == 0 && sum > 0 => None,
        _ => Some(sum),
    }
}

pub struct Lowering {
    unit: Unit,
    singles: FastMap<Symbol, Arc<SymbolSet>>,
    /// Classes as bytes, with their sizes.
    encoded: FastMap<SymbolSet, (Expr, usize)>,
    encoded_states: usize,
    /// As in the regex crate, a group that was optimised away, as in `(x){0}`, has no name.
    pub group_names: Vec<Option<String>>,
}

impl Lowering {
    pub fn new(unit: Unit) -> Self {
        let (singles, encoded) = Default::default();
        Self { unit, singles, encoded, encoded_states: 0, group_names: vec![None] }
    }

    /// `None` if the classes alone are too large.
    pub fn expr(&mut self, hir: &Hir) -> Option<Expr> {
        Some(match hir.kind() {
            HirKind::Empty => Expr::EMPTY,
            HirKind::Literal(literal) => {
                Expr::Concat(match (self.unit, std::str::from_utf8(&literal.0)) {
                    (Unit::Char, Ok(text)) => text.chars().map(|c| self.single(c.into())).collect(),
                    _ => literal.0.iter().map(|&byte| self.single(byte.into())).collect(),
                })
            }
            HirKind::Class(class) => self.class(class)?,
            HirKind::Look(kind) => Expr::Look(look(*kind)),
            HirKind::Repetition(repeat) => {
                let greed = if repeat.greedy { Greed::Greedy } else { Greed::Lazy };
                let body = self.expr(&repeat.sub)?;
                Expr::Repeat(Box::new(Repeat { body, min: repeat.min, max: repeat.max, greed }))
            }
            HirKind::Capture(capture) => {
                if let Some((facing, polarity)) = kind_of(capture.name.as_deref()) {
                    let body = self.expr(&capture.sub)?;
                    return Some(Expr::Around(Arc::new(Around { facing, polarity, body })));
                }
                let group = GroupId(capture.index);
                self.group_names.resize(self.group_names.len().max(group.index() + 1), None);
                self.group_names[group.index()] = capture.name.as_deref().map(str::to_owned);
                Expr::Group(group, Box::new(self.expr(&capture.sub)?))
            }
            HirKind::Concat(subs) => {
                let mut parts = Vec::new();
                for sub in subs {
                    match self.expr(sub)? {
                        Expr::Concat(inner) => parts.extend(inner),
                        part => parts.push(part),
                    }
                }
                Expr::Concat(parts)
            }
            HirKind::Alternation(subs) => {
                factor::alternation(subs.iter().map(|sub| self.expr(sub)).collect::<Option<_>>()?)
            }
        })
    }

    fn single(&mut self, symbol: Symbol) -> Expr {
        Expr::Set(
            self.singles
                .get_or_insert_with(symbol, |_| Arc::new(SymbolSet::single(symbol)))
                .clone(),
        )
    }

    fn class(&mut self, class: &Class) -> Option<Expr> {
        let mut set = SymbolSet::default();
        match class {
            Class::Bytes(class) => {
                class.iter().for_each(|range| set.append(range.start().into(), range.end().into()))
            }
            Class::Unicode(class) => {
                class.iter().for_each(|range| set.append(range.start().into(), range.end().into()));
                if set.contains(0xD800) {
                    set = set.intersection(&SymbolSet::chars());
                }
                if self.unit == Unit::Byte && !class.is_ascii() {
                    let (expr, states) = self.encoded.get_or_insert_with(set, |set| {
                        let expr = utf8::as_bytes(set);
                        let states = expr.state_bound();
                        (expr, states)
                    });
                    self.encoded_states += *states;
                    return (self.encoded_states <= MAX_STATES).then(|| expr.clone());
                }
            }
        }
        Some(Expr::set(set))
    }
}

fn look(kind: hir::Look) -> Look {
    use Side::{Edge, LineFeed, Return};
    use hir::Look as Kind;
    let is_unicode = hir::LookSet::singleton(kind).contains_word_unicode();
    let words = if is_unicode { Words::Unicode } else { Words::Ascii };
    Look::new(|before, after| {
        let inside_crlf = before == Return && after == LineFeed;
        let (word_before, word_after) = (words.include(before), words.include(after));
        match kind {
            Kind::Start => before == Edge,
            Kind::End => after == Edge,
            Kind::StartLF => matches!(before, Edge | LineFeed),
            Kind::EndLF => matches!(after, Edge | LineFeed),
            Kind::StartCRLF => matches!(before, Edge | LineFeed | Return) && !inside_crlf,
            Kind::EndCRLF => matches!(after, Edge | LineFeed | Return) && !inside_crlf,
            Kind::WordAscii | Kind::WordUnicode => word_before != word_after,
            Kind::WordAsciiNegate | Kind::WordUnicodeNegate => {
                (word_before && word_after) || (words.exclude(before) && words.exclude(after))
            }
            Kind::WordStartAscii | Kind::WordStartUnicode => !word_before && word_after,
            Kind::WordEndAscii | Kind::WordEndUnicode => word_before && !word_after,
            Kind::WordStartHalfAscii | Kind::WordStartHalfUnicode => words.exclude(before),
            Kind::WordEndHalfAscii | Kind::WordEndHalfUnicode => words.exclude(after),
        }
    })
}
