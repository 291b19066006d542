//! The tokens that a lexer has no room to read as code, by one pass over its table.

use super::allowance::Allowance;
use super::dfa::{LexerDfa, NO_MATCH};
use super::found::Found;
use super::keywords::Keywords;

/// The token at `start`, with no memo. It is unsure of errors, of a scan that
/// runs further past its token than it can afford, and of one that the next `CHUNK` could change.
#[cfg_attr(not(unoptimised), inline(always))]
pub fn by_table<const CHUNK: bool>(
    dfa: &LexerDfa,
    keywords: Option<&Keywords>,
    mode: usize,
    input: &[u8],
    start: usize,
    allowance: &mut Allowance,
) -> Found {
    let mut scan = dfa.start(mode, input, start);
    dfa.advance(&mut scan, input, input.len());
    if !scan.is_dead() {
        if CHUNK {
            return Found::unsure(start);
        }
        dfa.finish(&mut scan);
    }
    let mut longest = scan.longest;
    let overrun = scan.at - longest.end;
    if longest.outcome == NO_MATCH
        || overrun > dfa.patience && (CHUNK || !allowance.spend(overrun, input.len()))
    {
        return Found::unsure(start);
    }
    if let Some(keywords) = keywords {
        // A keyword that is spelled with a wide twin has one where the scan went.
        if keywords.spellings.wide_end > 0 && !input[start..scan.at].is_ascii() {
            return Found::unsure(start);
        }
        longest.outcome = keywords.find_or(input, start, longest.end, longest.outcome);
    }
    dfa.token(longest, mode, input, start)
}
