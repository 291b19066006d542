//! An alphabet as runs of symbols that have one class.

use crate::support::ids::ClassId;
use crate::theory::alphabet::Run;
use crate::theory::symbols::Symbol;

pub(super) const CHAR_END: u32 = 0x11_0000;

/// Reads an alphabet in increasing order of symbol.
#[derive(Clone, Copy)]
pub(super) struct Runs<'a> {
    pub runs: &'a [Run],
    pub outside: ClassId,
}

impl Runs<'_> {
    /// The class of `symbol`, and the symbol at which its run ends.
    pub fn at(&mut self, symbol: Symbol) -> (ClassId, Symbol) {
        while let [run, rest @ ..] = self.runs {
            if symbol < run.first {
                // No character is a surrogate, so they can join the next run.
                let surrogates = symbol >= 0xD800 && run.first == 0xE000;
                return if surrogates {
                    (run.class, run.last + 1)
                } else {
                    (self.outside, run.first)
                };
            }
            if symbol <= run.last {
                return (run.class, run.last + 1);
            }
            self.runs = rest;
        }
        (self.outside, CHAR_END)
    }
}
