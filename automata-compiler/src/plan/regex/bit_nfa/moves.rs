//! Covers the moves between positions with shifts, loops and a few jumps.

use super::positions::{FINISH, Link, Positions, START};
use super::relax::{Relaxer, position_count, without_tail};
use crate::plan::regex::prefilter::Anchor;
use crate::plan::regex::reading::can_start_anywhere;
use crate::support::hash::Numbering;
use crate::theory::regex::expr::{Expr, Pattern};
use crate::theory::regex::look::Look;
use crate::theory::regex::thompson::Thompson;

/// How many plain jumps and guarded ones a machine can have. Each shape that a program uses is a
/// loop of its own in it, so there are few. The last of each kind is the largest.
const SHAPES: [Shape; 5] = [
    Shape { plain: 2, guarded: 0 },
    Shape { plain: 5, guarded: 0 },
    Shape { plain: 9, guarded: 0 },
    Shape { plain: 2, guarded: 2 },
    Shape { plain: 6, guarded: 4 },
];

#[derive(Clone, Copy)]
struct Shape {
    plain: usize,
    guarded: usize,
}

/// On which matches a machine agrees with its pattern.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fidelity {
    Exact,
    /// On those of at most so many bytes.
    ExactUpTo(u16),
    Relaxed,
}

#[derive(Clone, Copy, Debug)]
pub struct Jump {
    pub from: u64,
    pub to: u64,
    pub look: Look,
}

#[derive(Clone, Debug)]
pub struct BitNfa {
    pub shifts: u64,
    pub loops: u64,
    /// As many of each as some shape has.
    pub plain: Vec<Jump>,
    pub guarded: Vec<Jump>,
    /// The positions that read each class.
    pub readers: Vec<u64>,
    pub fidelity: Fidelity,
    /// Whether enough of the pattern is left for it to refuse anything.
    pub is_telling: bool,
}

/// For each position, those that can follow it.
type Follows = [u64; 64];

impl BitNfa {
    pub fn of(pattern: &Pattern, nfa: &Thompson, anchor: Anchor, max_positions: usize) -> Self {
        let this = Self::implying(pattern, nfa, anchor, max_positions);
        // Only an exact machine is never run forwards, and so may take the end for granted.
        if anchor == Anchor::End && this.fidelity != Fidelity::Exact {
            return Self::implying(pattern, nfa, Anchor::None, max_positions);
        }
        this
    }

    /// For runs that begin at `anchor`.
    fn implying(pattern: &Pattern, nfa: &Thompson, anchor: Anchor, max_positions: usize) -> Self {
        let core = (!pattern.expr.always_asserts(Look::END)).then(|| without_tail(&pattern.expr));
        let core = core.as_ref().unwrap_or(&pattern.expr);
        let (mut relaxer, mut written) = (Relaxer::default(), 0);
        core.walk(&mut |node| written += usize::from(matches!(node, Expr::Set(_))));
        let fits = position_count(core) <= max_positions;
        let relaxed = (!fits).then(|| relaxer.relax(core, max_positions));
        let Positions { sets, mut links } = Positions::of(relaxed.as_ref().unwrap_or(core));
        let sees_sides = nfa.is_determinisable() && can_start_anywhere(pattern.input, nfa);
        for link in &mut links {
            let is_implied = match anchor {
                Anchor::None => false,
                Anchor::End => link.to == FINISH && link.look == Look::END,
                Anchor::Start | Anchor::Both(_) => link.from == START && link.look == Look::START,
            };
            if is_implied || !sees_sides {
                link.look = Look::ALWAYS;
            }
        }
        let fidelity = match relaxer.exact_up_to {
            _ if !sees_sides => Fidelity::Relaxed,
            _ if fits => Fidelity::Exact,
            0 => Fidelity::Relaxed,
            length => Fidelity::ExactUpTo(length.try_into().unwrap_or(u16::MAX)),
        };
        let mut readers = vec![START; nfa.alphabet.class_count()];
        for (bit, set) in (1..).zip(sets) {
            nfa.alphabet
                .classes_in(set)
                .iter()
                .for_each(|class| readers[class.index()] |= 1 << bit);
        }
        let mut this = Self {
            shifts: 0,
            loops: if anchor.is_at_start() { 0 } else { START },
            plain: Vec::new(),
            guarded: Vec::new(),
            readers,
            fidelity,
            is_telling: 2 * relaxer.blurred <= written,
        };
        this.cover(&links);
        this.fit_shape();
        this
    }

    fn cover(&mut self, links: &[Link]) {
        let mut looks = Numbering::default();
        looks.insert(Look::ALWAYS);
        links.iter().for_each(|link| _ = looks.insert(link.look));
        let mut unguarded = [0; 64];
        for look in looks.into_values() {
            let mut follows = [0; 64];
            for link in links.iter().filter(|link| link.look == look) {
                members(link.from).for_each(|position| follows[position] |= link.to);
            }
            let (mut allowed, mut needed) = (follows, follows);
            for position in 0..64 {
                let (this, next) = (1 << position, 2u64.unbounded_shl(position as u32));
                if look == Look::ALWAYS {
                    self.shifts |= if follows[position] & next == 0 { 0 } else { this };
                    self.loops |= follows[position] & this;
                    needed[position] &= !(this | next);
                    unguarded[position] = follows[position];
                } else {
                    needed[position] &= !unguarded[position];
                    allowed[position] |= unguarded[position];
                }
            }
            let jumps = if look == Look::ALWAYS { &mut self.plain } else { &mut self.guarded };
            jumps.extend(jumps_for(needed, &allowed, look));
        }
    }

    /// Takes the least shape that has room, joining jumps if none has.
    fn fit_shape(&mut self) {
        let most_guarded = SHAPES[SHAPES.len() - 1].guarded;
        if self.guarded.len() > most_guarded {
            let unguarded = |jump: Jump| Jump { look: Look::ALWAYS, ..jump };
            self.plain.extend(self.guarded.drain(most_guarded..).map(unguarded));
            self.fidelity = Fidelity::Relaxed;
        }
        let is_of_kind = |shape: &Shape| {
            shape.guarded >= self.guarded.len() && (shape.guarded == 0) == self.guarded.is_empty()
        };
        let shapes: Vec<Shape> = SHAPES.into_iter().filter(is_of_kind).collect();
        let roomy = shapes.iter().find(|shape| shape.plain >= self.plain.len());
        let shape = *roomy.unwrap_or(&shapes[shapes.len() - 1]);
        while self.plain.len() > shape.plain {
            self.join_closest_jumps();
            self.fidelity = Fidelity::Relaxed;
        }
        let unused = Jump { from: 0, to: 0, look: Look::NEVER };
        self.plain.resize(shape.plain, unused);
        self.guarded.resize(shape.guarded, unused);
    }

    /// Joins the two plain jumps that gain the fewest moves by it. It spares those at an end, through
    /// which a match could become much shorter.
    fn join_closest_jumps(&mut self) {
        let size = |jump: Jump| jump.from.count_ones() * jump.to.count_ones();
        let joined = |a: Jump, b: Jump| Jump { from: a.from | b.from, to: a.to | b.to, ..a };
        let pairs = (0..self.plain.len()).flat_map(|b| (0..b).map(move |a| (a, b)));
        let harm = |&(a, b): &(usize, usize)| {
            let (a, b) = (self.plain[a], self.plain[b]);
            let touches_an_end = (a.from ^ b.from) & START != 0 || (a.to ^ b.to) >> 63 != 0;
            (touches_an_end, size(joined(a, b)).saturating_sub(size(a) + size(b)))
        };
        let Some((a, b)) = pairs.min_by_key(harm) else { return };
        let removed = self.plain.swap_remove(b);
        self.plain[a] = joined(self.plain[a], removed);
    }
}

/// Jumps that make every `needed` move, and only `allowed` ones.
fn jumps_for(mut needed: Follows, allowed: &Follows, look: Look) -> Vec<Jump> {
    let mut jumps = Vec::new();
    // Each jump makes all that one position needs, and whatever it can for the others.
    while let Some(to) = needed.into_iter().filter(|&to| to != 0).max_by_key(|to| to.count_ones()) {
        let sources = (0..64).filter(|&at| allowed[at] & to == to && needed[at] & to != 0);
        let from = sources.fold(0, |from, position| from | 1 << position);
        let to = members(from).fold(u64::MAX, |to, position| to & allowed[position]);
        members(from).for_each(|position| needed[position] &= !to);
        jumps.push(Jump { from, to, look });
    }
    jumps
}

fn members(mut positions: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = (positions != 0).then(|| positions.trailing_zeros() as usize);
        positions &= positions.wrapping_sub(1);
        lowest
    })
}
