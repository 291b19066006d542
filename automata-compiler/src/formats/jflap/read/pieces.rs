//! Cuts a long XML file into small documents.
//!
//! roxmltree only builds whole trees, and that of a machine with a million transitions would pass
//! the limit on nodes. Finding the cuts takes a scan of the tags, which also checks their depth.

use std::borrow::Cow;
use std::ops::Range;

use super::xml::{self, Document};
use crate::support::diagnostic::{Diagnostic, Place};

/// Far more than JFLAP writes.
const MAX_DEPTH: usize = 100;
const PIECE_BYTES: usize = 1 << 18;

/// A document with only a part of the original's list of elements.
pub struct Piece<'a> {
    text: Cow<'a, str>,
    /// What to add to an offset within that part to find it in the original.
    shift: usize,
}

impl Piece<'_> {
    pub fn parse(&self) -> Result<Document<'_>, Diagnostic> {
        let shifted = |error: Diagnostic| Diagnostic {
            place: error.place.map(|place| self.original(place)),
            ..error
        };
        xml::parse(&self.text).map_err(shifted)
    }

    /// Where a place in this piece is in the whole file.
    pub fn original(&self, place: Place) -> Place {
        Place::new(place.range().start + self.shift..place.range().end + self.shift)
    }
}

/// Cuts a long list of elements with one of these `names` into small documents, each with the
/// original's beginning and end, so that no tree of the whole is ever held.
pub fn pieces<'a>(
    text: &'a str,
    names: &[&str],
) -> Result<impl Iterator<Item = Piece<'a>> + use<'a>, Diagnostic> {
    xml::check_namespaces(text)?;
    let cuts = cuts(text, names)?;
    let is_cut = cuts.len() > 2 && cuts[0] + text.len() - cuts[cuts.len() - 1] < PIECE_BYTES;
    Ok((1..if is_cut { cuts.len() } else { 2 }).map(move |index| {
        if !is_cut {
            return Piece { text: text.into(), shift: 0 };
        }
        let (head, tail) = (&text[..cuts[0]], &text[cuts[cuts.len() - 1]..]);
        let part = &text[cuts[index - 1]..cuts[index]];
        Piece { text: [head, part, tail].concat().into(), shift: cuts[index - 1] - cuts[0] }
    }))
}

/// Where the list begins, where each piece after the first does, and where the list ends.
fn cuts(text: &str, names: &[&str]) -> Result<Vec<usize>, Diagnostic> {
    let (mut cuts, mut list_depth) = (Vec::new(), None);
    for tag in tags(text) {
        tag.check_depth()?;
        let at = tag.range.start;
        let name = || text[at + 1..].split([' ', '>', '/', '\n', '\t']).next().unwrap_or_default();
        match (list_depth, cuts.last()) {
            (None, None) if names.contains(&name()) => list_depth = Some(tag.depth),
            (Some(depth), _) if tag.depth < depth => list_depth = None,
            (Some(depth), Some(last))
                if tag.depth == depth && tag.opens && at - last > PIECE_BYTES => {}
            _ => continue,
        }
        cuts.push(at);
    }
    Ok(cuts)
}

struct Tag {
    range: Range<usize>,
    /// How many elements enclose the one that this tag opens or closes.
    depth: usize,
    opens: bool,
}

impl Tag {
    fn check_depth(&self) -> Result<(), Diagnostic> {
        if self.depth <= MAX_DEPTH {
            return Ok(());
        }
        let message = format!("elements are nested more than {MAX_DEPTH} deep");
        Err(Diagnostic::error(message).at(Place::new(self.range.clone())))
    }
}

fn tags(text: &str) -> impl Iterator<Item = Tag> {
    let bytes = text.as_bytes();
    let (mut at, mut depth) = (0, 0_usize);
    std::iter::from_fn(move || {
        loop {
            let start = at + bytes[at..].iter().position(|&byte| byte == b'<')?;
            let terminator = match &bytes[start + 1..] {
                [b'!', b'-', b'-', ..] => Some(("<!--", "-->")),
                [b'!', b'[', ..] => Some(("<![", "]]>")),
                [b'?', ..] => Some(("<?", "?>")),
                _ => None,
            };
            if let Some((opener, terminator)) = terminator {
                at = start + opener.len();
                at += text[at..].find(terminator)?;
                continue;
            }
            at = start + tag_length(&bytes[start..])?;
            let opens = bytes[start + 1] != b'/';
            depth = depth.saturating_sub(usize::from(!opens));
            let tag = Tag { range: start..at, depth, opens };
            depth += usize::from(opens && bytes[at - 2] != b'/');
            return Some(tag);
        }
    })
}

fn tag_length(bytes: &[u8]) -> Option<usize> {
    let mut at = 0;
    loop {
        match *bytes.get(at)? {
            b'>' => return Some(at + 1),
            quote @ (b'"' | b'\'') => at += 1 + bytes[at + 1..].iter().position(|&b| b == quote)?,
            _ => {}
        }
        at += 1;
    }
}
