//! Runs of a lexer's commonest classes, such as a name or white space.

use crate::lexer::allowance::Allowance;
use crate::vector::byte_class::ByteClass;

/// What that source is handed for each token.
pub type Window = Allowance;

/// For each byte, a bit for each class that holds it.
#[derive(Clone, Copy, Debug)]
pub struct RunClasses([u8; 256]);

impl RunClasses {
    pub const fn new(classes: &'static [ByteClass]) -> Self {
        let mut members = [0; 256];
        let mut index = 0;
        while index < 256 * classes.len() {
            let class = index / 256;
            let byte = index % 256;
            members[byte] |= (classes[class].contains(byte as u8) as u8) << class;
            index += 1;
        }
        Self(members)
    }
}

impl Window {
    /// The first position from `at` whose byte is not in the class, or the end.
    #[inline(always)]
    pub fn skip(&mut self, runs: &RunClasses, class: usize, input: &[u8], at: usize) -> usize {
        crate::lexer::runs::skip_listed(input, at, &runs.0, 1 << class)
    }
}
