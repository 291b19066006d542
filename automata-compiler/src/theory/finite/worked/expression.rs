//! Regular expressions as shared nodes, simplified as they are built.

use crate::support::budget::{Budget, OverBudget};
use crate::support::hash::Numbering;
use crate::support::ids::id_type;
use crate::theory::symbols::SymbolSet;

/// The most symbols and operators in an expression that is written out.
const MAX_SIZE: usize = 200_000;
/// Within what a regex parser takes, and what recursion can bear.
const MAX_DEPTH: usize = 120;

id_type! {
    /// A subexpression. Equal ones have equal ids.
    TermId
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Term {
    Set(SymbolSet),
    /// With no parts, ε.
    Concat(Vec<TermId>),
    /// With no branches, ∅.
    Union(Vec<TermId>),
    Star(TermId),
}

#[derive(Clone, Copy, Debug)]
struct Measure {
    size: usize,
    depth: usize,
    is_nullable: bool,
}

/// A store of terms, which charges the work of building them to its budget.
#[derive(Clone, Debug)]
pub struct Terms {
    terms: Numbering<Term>,
    measures: Vec<Measure>,
    budget: Budget,
    /// How many unions are being factored, one within another.
    nesting: usize,
}

#[derive(Clone, Debug)]
pub struct Expression {
    pub terms: Terms,
    pub root: TermId,
}

pub type Built = Result<TermId, OverBudget>;

impl Terms {
    pub const NOTHING: TermId = TermId(0);
    pub const EPSILON: TermId = TermId(1);

    pub fn new(budget: Budget) -> Self {
        let mut terms = Numbering::default();
        terms.number(&Term::Union(Vec::new()));
        terms.number(&Term::Concat(Vec::new()));
        let measures = [false, true].map(|is_nullable| Measure { size: 1, depth: 0, is_nullable });
        Self { terms, measures: measures.into(), budget, nesting: 0 }
    }

    pub fn get(&self, term: TermId) -> &Term {
        &self.terms.values()[term.index()]
    }

    pub fn size(&self, term: TermId) -> usize {
        self.measures[term.index()].size
    }

    fn is_nullable(&self, term: TermId) -> bool {
        self.measures[term.index()].is_nullable
    }

    /// The term just as it is given.
    pub fn add(&mut self, term: Term) -> Built {
        let (children, own_size) = match &term {
            Term::Set(set) if set.is_empty() => return Ok(Self::NOTHING),
            Term::Concat(only) | Term::Union(only) if only.len() == 1 => return Ok(only[0]),
            Term::Set(set) => (&[][..], set.ranges().len().min(16)),
            Term::Concat(parts) => (&parts[..], 0),
            Term::Union(branches) => (&branches[..], branches.len()),
            Term::Star(body) => (std::slice::from_ref(body), 1),
        };
        self.budget.spend(8 + children.len() / 4)?;
        let mut measures = children.iter().map(|child| self.measures[child.index()]);
        let size = own_size + measures.clone().map(|measure| measure.size).sum::<usize>();
        let depth = 1 + measures.clone().map(|measure| measure.depth).max().unwrap_or(0);
        if size > MAX_SIZE || depth > MAX_DEPTH {
            return Err(OverBudget::Work);
        }
        let is_nullable = match term {
            Term::Concat(_) => measures.all(|measure| measure.is_nullable),
            Term::Star(_) => true,
            _ => measures.any(|measure| measure.is_nullable),
        };
        let id = TermId(self.terms.number(&term));
        self.measures.resize(self.terms.values().len(), Measure { size, depth, is_nullable });
        Ok(id)
    }

    pub fn parts(&self, term: TermId) -> Vec<TermId> {
        if let Term::Concat(parts) = self.get(term) { parts.clone() } else { vec![term] }
    }

    pub fn branches(&self, term: TermId) -> Vec<TermId> {
        if let Term::Union(branches) = self.get(term) { branches.clone() } else { vec![term] }
    }

    pub fn concat(&mut self, terms: &[TermId]) -> Built {
        if terms.contains(&Self::NOTHING) {
            return Ok(Self::NOTHING);
        }
        let mut parts: Vec<TermId> = Vec::new();
        for &term in terms {
            let mut next = &self.parts(term)[..];
            while let (Some(&last), Some(&first)) = (parts.last(), next.first()) {
                if self.absorbs(last, first) {
                    next = &next[1..];
                } else if self.absorbs(first, last) {
                    parts.pop();
                } else {
                    break;
                }
            }
            parts.extend(next);
        }
        self.add(Term::Concat(parts))
    }

    /// Whether `star` is some `r*` beside which `other`, such as `r*` or `ε + r`, adds nothing.
    fn absorbs(&self, star: TermId, other: TermId) -> bool {
        self.is_nullable(other) && self.star_holds(star, other)
    }

    /// Whether `star` is some `r*` that plainly holds every word of `other`.
    fn star_holds(&self, star: TermId, other: TermId) -> bool {
        let Term::Star(body) = *self.get(star) else { return false };
        match (self.get(other), self.get(body)) {
            _ if other == body || other == star => true,
            (Term::Set(inner), Term::Set(outer)) => inner.difference(outer).is_empty(),
            (_, Term::Union(branches)) if branches.contains(&other) => true,
            (Term::Concat(all) | Term::Union(all), _) => {
                all.iter().all(|&term| self.star_holds(star, term))
            }
            (Term::Star(inner), _) => self.star_holds(star, *inner),
            _ => false,
        }
    }

    /// The `r*` of a term that is `r r*` or `r* r`.
    fn star_of_plus(&self, term: TermId) -> Option<TermId> {
        let Term::Concat(parts) = self.get(term) else { return None };
        let mut splits = parts.split_last().into_iter().chain(parts.split_first());
        let repeats =
            |star, rest| matches!(*self.get(star), Term::Star(r) if self.parts(r) == rest);
        splits.find(|&(&star, rest)| repeats(star, rest)).map(|(&star, _)| star)
    }

    pub fn star(&mut self, term: TermId) -> Built {
        let mut body = Self::NOTHING;
        let mut pending = vec![term];
        while let Some(term) = pending.pop() {
            match self.get(self.star_of_plus(term).unwrap_or(term)) {
                Term::Star(inner) => pending.push(*inner),
                Term::Union(branches) => pending.extend(branches.iter().rev()),
                Term::Concat(parts) if self.is_nullable(term) => pending.extend(parts.iter().rev()),
                _ => body = self.union(body, term)?,
            }
        }
        if body == Self::NOTHING { Ok(Self::EPSILON) } else { self.add(Term::Star(body)) }
    }

    pub fn union(&mut self, left: TermId, right: TermId) -> Built {
        let mut branches = self.branches(left);
        for mut branch in self.branches(right) {
            let mut position = branches.len();
            let mut index = 0;
            while let Some(&other) = branches.get(index) {
                self.budget.spend(1 + self.size(other).min(self.size(branch)) / 8)?;
                match self.merged(other, branch)? {
                    Some(merged) => {
                        branches.remove(index);
                        (branch, position, index) = (merged, position.min(index), 0);
                    }
                    None => index += 1,
                }
            }
            let position = position.min(branches.len());
            branches.splice(position..position, self.branches(branch));
        }
        self.add(Term::Union(branches))
    }

    /// One branch that does the work of two, if a law gives one.
    fn merged(&mut self, a: TermId, b: TermId) -> Result<Option<TermId>, OverBudget> {
        for (a, b) in [(a, b), (b, a)] {
            if a == b || (b == Self::EPSILON && self.is_nullable(a)) || self.star_holds(a, b) {
                return Ok(Some(a));
            } else if let Some(star) = self.star_of_plus(a).filter(|_| b == Self::EPSILON) {
                return Ok(Some(star));
            }
        }
        if let (Term::Set(a), Term::Set(b)) = (self.get(a), self.get(b)) {
            return self.add(Term::Set(a.union(b))).map(Some);
        }
        let (a, b) = (self.parts(a), self.parts(b));
        let before = a.iter().zip(&b).take_while(|(x, y)| x == y).count();
        let ends = a[before..].iter().rev().zip(b[before..].iter().rev());
        let after = ends.take_while(|(x, y)| x == y).count();
        if before + after == 0 || self.nesting == MAX_DEPTH {
            return Ok(None);
        }
        let [x, y] =
            [&a, &b].map(|parts| Term::Concat(parts[before..parts.len() - after].to_vec()));
        let (x, y) = (self.add(x)?, self.add(y)?);
        self.nesting += 1;
        let middle = self.union(x, y);
        self.nesting -= 1;
        self.concat(&[&a[..before], &[middle?], &a[a.len() - after..]].concat()).map(Some)
    }
}
