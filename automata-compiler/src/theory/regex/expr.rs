//! The syntax tree of a regex, with flags and case folding already applied.

use std::sync::Arc;

use super::look::Look;
use crate::support::ids::id_type;
use crate::theory::symbols::{Symbol, SymbolSet, Unit, utf8_width};

id_type! {
    /// A capture group. Group 0 is the whole match.
    GroupId
}

/// What a regex is matched against.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Input {
    /// Valid UTF-8.
    Text,
    /// Any bytes.
    Bytes,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Greed {
    Greedy,
    Lazy,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Expr {
    /// One symbol of the set.
    Set(Arc<SymbolSet>),
    Look(Look),
    /// It reads nothing, so its body is none of its children.
    Around(Arc<Around>),
    /// With no parts, the empty string.
    Concat(Vec<Expr>),
    /// At least one branch, in order of priority.
    Alternation(Vec<Expr>),
    Repeat(Box<Repeat>),
    Group(GroupId, Box<Expr>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Repeat {
    pub body: Expr,
    pub min: u32,
    pub max: Option<u32>,
    pub greed: Greed,
}

/// A look-around: a test of whether the text on one side of a position matches.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Around {
    pub facing: Facing,
    pub polarity: Polarity,
    /// It has no group.
    pub body: Expr,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Facing {
    Ahead,
    Behind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Polarity {
    Positive,
    Negative,
}

/// A parsed regex.
#[derive(Clone, Debug)]
pub struct Pattern {
    pub source: String,
    pub expr: Expr,
    pub input: Input,
    /// What the symbols of `expr` are. Text is always read by character.
    pub unit: Unit,
    /// The name of each group, from group 0 on.
    pub group_names: Vec<Option<String>>,
    /// How many groups, with group 0, take part in every match, if that never varies.
    pub static_group_count: Option<usize>,
}

impl Pattern {
    /// The pattern that must match all of its input.
    pub fn anchored(self) -> Self {
        Self {
            expr: Expr::Concat(vec![Expr::Look(Look::START), self.expr, Expr::Look(Look::END)]),
            ..self
        }
    }

    /// Whether a group takes part in every match.
    pub fn always_captures(&self, group: GroupId) -> bool {
        self.expr.always(&|expr| matches!(expr, Expr::Group(other, _) if *other == group))
    }
}

/// Bounds on the length of a match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Length {
    pub min: usize,
    pub max: Option<usize>,
}

impl Length {
    pub const fn exactly(length: usize) -> Self {
        Self { min: length, max: Some(length) }
    }

    pub fn then(self, next: Self) -> Self {
        let max = self.max.zip(next.max).and_then(|(a, b)| a.checked_add(b));
        Self { min: self.min.saturating_add(next.min), max }
    }

    fn or(self, other: Self) -> Self {
        Self { min: self.min.min(other.min), max: self.max.zip(other.max).map(|(a, b)| a.max(b)) }
    }
}

impl Expr {
    pub const EMPTY: Self = Self::Concat(Vec::new());

    pub fn set(set: SymbolSet) -> Self {
        Self::Set(Arc::new(set))
    }

    pub fn children(&self) -> &[Self] {
        match self {
            Self::Set(_) | Self::Look(_) | Self::Around(_) => &[],
            Self::Concat(children) | Self::Alternation(children) => children,
            Self::Repeat(repeat) => std::slice::from_ref(&repeat.body),
            Self::Group(_, body) => std::slice::from_ref(body),
        }
    }

    /// Calls `visit` on this node and every node below it.
    pub fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Self)) {
        visit(self);
        for child in self.children() {
            child.walk(visit);
        }
    }

    /// Whether `test` holds of this node or of one below it.
    pub fn contains(&self, test: &impl Fn(&Self) -> bool) -> bool {
        test(self) || self.children().iter().any(|child| child.contains(test))
    }

    pub fn has_look_around(&self) -> bool {
        self.contains(&|node| matches!(node, Self::Around(_)))
    }

    /// What matches the same texts, read from their ends. Assertions stay at their positions.
    pub fn reversed(&self) -> Self {
        match self {
            Self::Set(_) | Self::Look(_) | Self::Around(_) => self.clone(),
            Self::Concat(parts) => Self::Concat(parts.iter().rev().map(Self::reversed).collect()),
            Self::Alternation(all) => Self::Alternation(all.iter().map(Self::reversed).collect()),
            Self::Repeat(repeat) => {
                Self::Repeat(Box::new(Repeat { body: repeat.body.reversed(), ..**repeat }))
            }
            Self::Group(_, body) => body.reversed(),
        }
    }

    /// The parts that are matched one after another, seen through groups.
    pub fn sequence(&self) -> Vec<&Self> {
        match self {
            Self::Concat(_) | Self::Group(..) => {
                self.children().iter().flat_map(Self::sequence).collect()
            }
            _ => vec![self],
        }
    }

    /// Whether it has a lazy repeat.
    pub fn is_lazy(&self) -> bool {
        self.contains(&|expr| matches!(expr, Self::Repeat(repeat) if repeat.greed == Greed::Lazy))
    }

    /// The symbols that a match can start with, whatever its assertions say.
    pub fn first_symbols(&self) -> SymbolSet {
        if let Self::Set(set) = self {
            return SymbolSet::clone(set);
        }
        let mut first = SymbolSet::default();
        for part in self.children() {
            first = first.union(&part.first_symbols());
            if matches!(self, Self::Concat(_)) && part.symbol_length().min > 0 {
                break;
            }
        }
        first
    }

    /// The length of a match in symbols.
    pub fn symbol_length(&self) -> Length {
        self.length(&|_| Length::exactly(1))
    }

    /// The length of a match in bytes.
    pub fn byte_length(&self, unit: Unit) -> Length {
        let width = |symbol: Option<Symbol>| utf8_width(symbol.unwrap_or(0));
        match unit {
            Unit::Byte => self.symbol_length(),
            Unit::Char => {
                self.length(&|set| Length { min: width(set.first()), max: Some(width(set.last())) })
            }
        }
    }

    fn length(&self, of_set: &dyn Fn(&SymbolSet) -> Length) -> Length {
        let children = self.children().iter().map(|child| child.length(of_set));
        match self {
            Self::Set(set) => of_set(set),
            Self::Alternation(_) => children.reduce(Length::or).unwrap_or(Length::exactly(0)),
            Self::Repeat(repeat) => {
                let body = repeat.body.length(of_set);
                let max = body.max.zip(repeat.max).and_then(|(a, b)| a.checked_mul(b as usize));
                Length { min: body.min.saturating_mul(repeat.min as usize), max }
            }
            _ => children.fold(Length::exactly(0), Length::then),
        }
    }

    /// Whether every match passes `look`.
    pub fn always_asserts(&self, look: Look) -> bool {
        self.always(&|expr| matches!(expr, Self::Look(other) if *other == look))
    }

    /// Whether every match passes through a node of which `test` holds.
    pub fn always(&self, test: &impl Fn(&Self) -> bool) -> bool {
        test(self)
            || match self {
                Self::Alternation(branches) => branches.iter().all(|branch| branch.always(test)),
                Self::Repeat(repeat) if repeat.min == 0 => false,
                _ => self.children().iter().any(|child| child.always(test)),
            }
    }

    /// An upper bound on the states of its Thompson automaton.
    pub fn state_bound(&self) -> usize {
        let below = self.children().iter().map(Self::state_bound).fold(0, usize::saturating_add);
        match self {
            Self::Set(_) | Self::Look(_) => 1,
            // The body is built forwards and backwards.
            Self::Around(around) => around.body.state_bound().saturating_add(2).saturating_mul(2),
            Self::Concat(_) => below.max(1),
            Self::Alternation(branches) => below.saturating_add(branches.len()),
            Self::Group(..) => below.saturating_add(2),
            Self::Repeat(repeat) => {
                let copies = repeat.max.unwrap_or(repeat.min).max(1) as usize;
                let forks = repeat.max.map_or(2, |max| max - repeat.min) as usize;
                below.saturating_mul(copies).saturating_add(forks)
            }
        }
    }
}
