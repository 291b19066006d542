//! The short literals of which every match of a pattern has one.

use crate::support::sort::distinct;
use crate::theory::regex::expr::Expr;
use crate::theory::symbols::{SymbolSet, Unit};

pub const SHORTEST: usize = 3;
const LONGEST: usize = 8;
/// Without this bit of each byte, both cases of an ASCII letter are one.
const CASE_BIT: u8 = 0x20;
/// A class of more symbols ends a literal.
const SMALL_SET: u64 = 10;
const MOST_SPELLINGS: usize = 32;
/// How many places in a sequence are considered.
const MOST_STARTS: usize = 48;

/// Bytes without their case bit, the first lowest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Literal {
    pub bytes: u64,
    pub length: usize,
}

impl Literal {
    /// The bytes from `offset` on, of which it has at least [`SHORTEST`].
    pub fn trigger(self, offset: usize) -> u32 {
        (self.bytes >> (8 * offset)) as u32 & 0xFF_FFFF
    }

    fn followed_by(mut self, bytes: &[u8]) -> Self {
        for byte in bytes.iter().take(LONGEST - self.length) {
            self.bytes |= u64::from(byte & !CASE_BIT) << (8 * self.length);
            self.length += 1;
        }
        self
    }
}

/// What a match must have, with the choices that are left open.
pub enum Need {
    /// One of these literals.
    Literals(Vec<Literal>),
    /// All of these, of which any one will do for a screen. With none, a match may have anything.
    All(Vec<Need>),
    /// One of these.
    Any(Vec<Need>),
}

/// Literals of which a match has one, and how often any of them is expected.
pub struct Selection {
    pub literals: Vec<Literal>,
    pub cost: f32,
}

impl Need {
    pub fn of(expr: &Expr, unit: Unit) -> Self {
        let parts = expr.sequence();
        let mut needs = Vec::new();
        let mut covered = 0;
        for (index, part) in parts.iter().enumerate() {
            // Inside a literal, a start is worth having only once in a while.
            if needs.len() < MOST_STARTS && (index >= covered || !matches!(part, Expr::Set(_))) {
                let literals = openings(&parts[index..], unit, MOST_SPELLINGS);
                let shortest = literals.iter().map(|literal| literal.length).min().unwrap_or(0);
                if shortest >= SHORTEST {
                    covered = index + if shortest == LONGEST { 2 } else { SHORTEST };
                    needs.push(Self::Literals(literals));
                }
            }
            match part {
                Expr::Alternation(branches) => {
                    needs.push(Self::Any(
                        branches.iter().map(|branch| Self::of(branch, unit)).collect(),
                    ));
                }
                Expr::Repeat(repeat) if repeat.min > 0 => needs.push(Self::of(&repeat.body, unit)),
                _ => {}
            }
        }
        Self::All(needs)
    }

    pub fn for_each_literal(&self, visit: &mut dyn FnMut(Literal)) {
        match self {
            Self::Literals(literals) => literals.iter().copied().for_each(visit),
            Self::All(needs) | Self::Any(needs) => {
                needs.iter().for_each(|need| need.for_each_literal(visit));
            }
        }
    }

    /// The choice whose literals cost least in all, if there is any.
    pub fn cheapest(&self, cost_of: &dyn Fn(Literal) -> f32) -> Option<Selection> {
        match self {
            Self::Literals(literals) => {
                let cost = literals.iter().map(|&literal| cost_of(literal)).sum();
                Some(Selection { literals: literals.clone(), cost })
            }
            Self::All(needs) => {
                let choices = needs.iter().filter_map(|need| need.cheapest(cost_of));
                choices.min_by(|a, b| a.cost.total_cmp(&b.cost))
            }
            Self::Any(needs) => {
                let mut all = Selection { literals: Vec::new(), cost: 0.0 };
                for need in needs {
                    let Selection { literals, cost } = need.cheapest(cost_of)?;
                    all.literals.extend(literals);
                    all.cost += cost;
                }
                Some(all)
            }
        }
    }
}

/// Literals of which one begins every match of `parts`. They are cut short to be about `most` at most.
pub fn openings(parts: &[&Expr], unit: Unit, most: usize) -> Vec<Literal> {
    let mut speller = Opener { unit, most, ended: Vec::new() };
    let open = speller.sequence(parts.iter().copied(), vec![Literal { bytes: 0, length: 0 }]);
    distinct([open, speller.ended].concat())
}

struct Opener {
    unit: Unit,
    most: usize,
    /// Literals after which it is not known what comes.
    ended: Vec<Literal>,
}

impl Opener {
    fn sequence<'e>(
        &mut self,
        parts: impl Iterator<Item = &'e Expr>,
        mut open: Vec<Literal>,
    ) -> Vec<Literal> {
        for part in parts {
            if open.is_empty() {
                break;
            }
            open = self.extend(part, open);
        }
        open
    }

    /// Puts each match of `expr` after each of `open`, and returns those that can grow further.
    fn extend(&mut self, expr: &Expr, open: Vec<Literal>) -> Vec<Literal> {
        let room = self.most.saturating_sub(self.ended.len()) / open.len().max(1);
        match expr {
            Expr::Look(_) | Expr::Around(_) => open,
            Expr::Concat(_) | Expr::Group(..) => self.sequence(expr.children().iter(), open),
            Expr::Set(set) if set.len() <= SMALL_SET => self.append(set, open, room),
            Expr::Alternation(branches) if branches.len() <= room => {
                branches.iter().flat_map(|branch| self.extend(branch, open.clone())).collect()
            }
            Expr::Repeat(repeat) if repeat.min > 0 => {
                let required = repeat.min.min(LONGEST as u32);
                let open =
                    self.sequence(std::iter::repeat_n(&repeat.body, required as usize), open);
                if repeat.max == Some(required) { open } else { self.end(open) }
            }
            Expr::Repeat(repeat) if repeat.max == Some(1) && room >= 2 => {
                [self.extend(&repeat.body, open.clone()), open].concat()
            }
            _ => self.end(open),
        }
    }

    fn append(&mut self, set: &SymbolSet, open: Vec<Literal>, room: usize) -> Vec<Literal> {
        let encode = |symbol: u32| match (self.unit, char::from_u32(symbol)) {
            (Unit::Char, Some(symbol)) => {
                symbol.encode_utf8(&mut [0; 4]).bytes().map(|byte| byte & !CASE_BIT).collect()
            }
            _ => vec![symbol as u8 & !CASE_BIT],
        };
        let spellings: Vec<Vec<u8>> = distinct(set.iter().map(encode).collect());
        if spellings.len() > room.max(1) {
            return self.end(open);
        }
        let mut longer = Vec::new();
        for literal in open {
            for spelling in &spellings {
                let literal = literal.followed_by(spelling);
                if literal.length == LONGEST { &mut self.ended } else { &mut longer }.push(literal);
            }
        }
        longer
    }

    fn end(&mut self, open: Vec<Literal>) -> Vec<Literal> {
        self.ended.extend(open);
        Vec::new()
    }
}
