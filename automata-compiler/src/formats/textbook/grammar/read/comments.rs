//! Comments at the end of a rule's line.

use super::bare::Masker;
use crate::formats::shared::place::place_of;
use crate::support::diagnostic::Diagnostic;
use crate::theory::glyphs::is_bar;

/// The line without its comment. `doubt` gets the first comment that might have been terminals.
pub fn stripped<'a>(
    text: &str,
    line: &'a str,
    masker: &Masker<'_>,
    doubt: &mut Option<Diagnostic>,
) -> &'a str {
    if !line.contains(['#', '/']) {
        return line;
    }
    let masked = masker.mask(line);
    let is_spaced = |&(at, mark): &(usize, &str)| {
        masked[..at].ends_with(char::is_whitespace)
            || masked[at + mark.len()..].starts_with(char::is_whitespace)
    };
    let is_followed = |&(at, mark): &(usize, &str)| at + mark.len() < masked.len();
    let slashes = masked.match_indices("//").filter(is_followed).find(is_spaced).map(|(at, _)| at);
    let block = masked.rfind("/*").filter(|&at| line[at + 2..].ends_with("*/"));
    let end = slashes.into_iter().chain(block).min().unwrap_or(line.len());

    // `#` is a common terminal, so only prose after it makes a comment.
    let is_prose = |word: &str| {
        word.len() > 2
            && word.chars().skip(1).all(char::is_lowercase)
            && word.starts_with(char::is_alphabetic)
            && !masker.is_left_side(word)
    };
    let mut hashes = masked[..end].match_indices('#').filter(is_spaced);
    let hash = hashes.find(|&(at, _)| {
        let own = masked[at + 1..end].split(|c| c == '#' || is_bar(c)).next().unwrap_or_default();
        let prose = own.split([' ', '\t', ',', '.', ':']).filter(|word| is_prose(word)).count();
        prose > usize::from(!own.starts_with(char::is_whitespace))
    });
    if let Some((at, _)) = hash {
        doubt.get_or_insert_with(|| {
            let warning = Diagnostic::warning("this is read as a comment, not as terminals");
            let help = "begin a comment with `//`, or write `'#'` for the terminal";
            warning.at(place_of(text, &line[at..])).with_help(help)
        });
    }
    line[..hash.map_or(end, |(at, _)| at)].trim_end()
}
