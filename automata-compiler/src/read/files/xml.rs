//! XML files, parsed within limits and with their places.

use std::borrow::Cow;
use std::ops::Range;

pub use roxmltree::{Document, Node};

use crate::diagnostic::{Diagnostic, Place};

/// The parser recurses, so depth is checked before it starts.
const MAX_DEPTH: usize = 100;
/// A tree takes ten times the memory of its text.
const MAX_NODES: u32 = 4_000_000;
const PIECE_BYTES: usize = 1 << 18;

/// Entities of the file's own are refused, since they can expand without bound.
pub fn parse(text: &str) -> Result<Document<'_>, Diagnostic> {
    if let Some(tag) = tags(text).find(|tag| tag.depth > MAX_DEPTH) {
        let message = format!("elements are nested more than {MAX_DEPTH} deep");
        return Err(Diagnostic::error(message).at(Place::new(tag.range)));
    }
    let options = roxmltree::ParsingOptions { nodes_limit: MAX_NODES, ..Default::default() };
    Document::parse_with_options(text, options).map_err(|error| explain(text, &error))
}

fn explain(text: &str, error: &roxmltree::Error) -> Diagnostic {
    use roxmltree::Error::{DtdDetected, NodesLimitReached, UnclosedRootNode};
    let position = error.pos();
    let (message, at) = match error {
        DtdDetected => ("a DOCTYPE is not allowed in a JFLAP file".into(), text.find("<!DOCTYPE")),
        NodesLimitReached => (format!("the file has more than {MAX_NODES} XML nodes"), None),
        UnclosedRootNode | roxmltree::Error::UnexpectedEndOfStream => {
            ("the file ends in the middle of an element".into(), Some(text.trim_end().len()))
        }
        _ => {
            let lines = text.split_inclusive('\n').take(position.row as usize - 1);
            let line: usize = lines.map(str::len).sum();
            let column = text[line..].char_indices().nth(position.col as usize - 1);
            let cause = error.to_string().replace(&format!(" at {position}"), "");
            (format!("this is not well-formed XML: {cause}"), column.map(|(at, _)| line + at))
        }
    };
    Diagnostic { place: at.map(|at| Place::new(at..at)), ..Diagnostic::error(message) }
}

pub fn children<'a, 'i>(node: Node<'a, 'i>, name: &str) -> impl Iterator<Item = Node<'a, 'i>> {
    node.children().filter(move |child| child.has_tag_name(name))
}

pub fn child<'a, 'i>(node: Node<'a, 'i>, name: &str) -> Option<Node<'a, 'i>> {
    children(node, name).next()
}

/// The text of a child, untrimmed; empty where the child is empty or missing.
pub fn text<'a>(node: Node<'a, '_>, name: &str) -> &'a str {
    let inside = child(node, name).and_then(|child| child.children().find(Node::is_text));
    inside.and_then(|inside| inside.text()).unwrap_or_default()
}

/// The element if it stands on one short line, else its opening tag.
pub fn place(node: Node<'_, '_>) -> Place {
    let range = node.range();
    let source = &node.document().input_text()[range.clone()];
    let is_short = source.len() <= 60 && !source.contains('\n');
    let length = source.find('>').filter(|_| !is_short).map_or(source.len(), |end| end + 1);
    Place::new(range.start..range.start + length)
}

/// A document with only a stretch of the original's list of elements.
pub struct Piece<'a> {
    pub text: Cow<'a, str>,
    /// What to add to an offset within that stretch to find it in the original.
    pub shift: usize,
}

/// Cuts a long list of elements with one of these `names` into small documents, each with the
/// original's beginning and end, so that no tree of the whole is ever held.
pub fn pieces<'a>(text: &'a str, names: &[&str]) -> impl Iterator<Item = Piece<'a>> + use<'a> {
    let is_listed = |tag: &Tag| {
        let name = text[tag.range.start + 1..].split([' ', '>', '/', '\n', '\t']).next();
        name.is_some_and(|name| names.contains(&name))
    };
    let mut rest = tags(text);
    let mut cuts = Vec::new();
    if let Some(first) = rest.find(is_listed) {
        cuts.push(first.range.start);
        for tag in rest.filter(|tag| tag.depth <= first.depth) {
            let is_end = tag.depth < first.depth;
            let is_due = tag.opens && tag.range.start - cuts[cuts.len() - 1] > PIECE_BYTES;
            cuts.extend((is_end || is_due).then_some(tag.range.start));
            if is_end {
                break;
            }
        }
    }
    let is_small = |outside: usize| outside < PIECE_BYTES;
    let is_cut = cuts.len() > 2 && is_small(cuts[0] + text.len() - cuts[cuts.len() - 1]);
    (1..if is_cut { cuts.len() } else { 2 }).map(move |index| {
        if !is_cut {
            return Piece { text: text.into(), shift: 0 };
        }
        let (head, tail) = (&text[..cuts[0]], &text[cuts[cuts.len() - 1]..]);
        let stretch = &text[cuts[index - 1]..cuts[index]];
        Piece { text: [head, stretch, tail].concat().into(), shift: cuts[index - 1] - cuts[0] }
    })
}

struct Tag {
    range: Range<usize>,
    /// How many elements enclose the one that this tag opens or closes.
    depth: usize,
    opens: bool,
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
    let mut quote = None;
    let end = bytes.iter().position(|&byte| {
        match quote {
            None if byte == b'"' || byte == b'\'' => quote = Some(byte),
            Some(open) if byte == open => quote = None,
            _ => {}
        }
        byte == b'>' && quote.is_none()
    });
    end.map(|end| end + 1)
}
