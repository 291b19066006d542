//! The way back over part of a pattern. The runtime's `Retreat` says why it is safe.

use super::byte_set::{ByteSet, Speller};
use super::frequency::Text;
use crate::theory::regex::expr::{Expr, Length};

/// More than this, and the earliest ones are joined.
const MAX_PIECES: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Piece {
    pub bytes: ByteSet,
    pub symbols: Length,
}

#[derive(Clone, Debug)]
pub struct Retreat {
    /// The fewest bytes of any branch.
    pub min: usize,
    /// For each branch its pieces, last first. None if the length is always `min`.
    pub branches: Vec<Vec<Piece>>,
}

impl Retreat {
    /// Over whichever of `branches` a match began with, each a sequence of parts.
    pub fn new(branches: &[&[&Expr]], speller: &mut Speller) -> Self {
        let length = |parts: &&[&Expr]| {
            parts
                .iter()
                .fold(Length::exactly(0), |sum, part| sum.then(part.byte_length(speller.unit)))
        };
        let lengths: Vec<Length> = branches.iter().map(length).collect();
        let min = lengths.iter().map(|length| length.min).min().unwrap_or(0);
        if lengths.iter().all(|length| length.max == Some(min)) {
            return Self { min, branches: Vec::new() };
        }
        let mut branches: Vec<Vec<Piece>> =
            branches.iter().map(|parts| pieces(parts, speller)).collect();
        branches.dedup();
        Self { min, branches }
    }

    /// About how many bytes it goes back over.
    pub fn expected_length(&self, text: Text) -> f32 {
        let expected = |piece: &Piece| {
            let run = piece.symbols.min as f32 + text.expected_run(piece.bytes);
            piece.symbols.max.map_or(run, |max| run.min(max as f32))
        };
        self.branches.iter().flatten().map(expected).sum()
    }
}

fn pieces(parts: &[&Expr], speller: &mut Speller) -> Vec<Piece> {
    let mut pieces: Vec<Piece> = Vec::new();
    for part in parts.iter().rev() {
        let bytes = speller.bytes(part);
        // Text has no other bytes, so the runtime need not look.
        let is_any = (ByteSet::IN_TEXT & !bytes).is_empty();
        let piece = Piece {
            bytes: if is_any { ByteSet::ALL } else { bytes },
            symbols: part.symbol_length(),
        };
        let is_full = pieces.len() == MAX_PIECES;
        let is_fixed = |piece: &Piece| piece.symbols.max == Some(piece.symbols.min);
        match pieces.last_mut() {
            _ if piece.symbols.max == Some(0) => {}
            Some(last)
                if is_full || last.bytes == piece.bytes || (is_fixed(last) && is_fixed(&piece)) =>
            {
                *last = Piece {
                    bytes: last.bytes | piece.bytes,
                    symbols: last.symbols.then(piece.symbols),
                };
            }
            _ => pieces.push(piece),
        }
    }
    pieces
}
