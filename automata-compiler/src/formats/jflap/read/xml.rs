//! XML files, parsed within limits and with their places.

use std::borrow::Cow;
use std::ops::{ControlFlow, Range};
use std::sync::mpsc;
use std::thread;

pub use roxmltree::{Document, Node};

use crate::support::diagnostic::{Diagnostic, Place};

/// The parser recurses, so depth is checked before it starts.
const MAX_DEPTH: usize = 100;
/// A tree takes ten times the memory of its text.
const MAX_NODES: u32 = 4_000_000;
/// The parser compares them in pairs. JFLAP writes none.
const MAX_NAMESPACES: usize = 100;
const PIECE_BYTES: usize = 1 << 18;

/// Entities of the file's own are refused, since they can expand without bound.
pub fn parse(text: &str) -> Result<Document<'_>, Diagnostic> {
    check_namespaces(text)?;
    tags(text).try_for_each(|tag| tag.check_depth())?;
    parse_shallow(text)
}

fn check_namespaces(text: &str) -> Result<(), Diagnostic> {
    let Some((at, prefix)) = text.match_indices("xmlns:").nth(MAX_NAMESPACES) else {
        return Ok(());
    };
    let message = format!("the file declares more than {MAX_NAMESPACES} XML namespaces");
    Err(Diagnostic::error(message).at(Place::new(at..at + prefix.len())))
}

fn parse_shallow(text: &str) -> Result<Document<'_>, Diagnostic> {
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
    node.children().find(|child| child.tag_name().name() == name)
}

/// The text of a child, untrimmed; empty where the child is empty or missing.
pub fn text<'a>(node: Node<'a, '_>, name: &str) -> &'a str {
    child(node, name).map(own_text).unwrap_or_default()
}

pub fn own_text<'a>(node: Node<'a, '_>) -> &'a str {
    node.children().find(Node::is_text).and_then(|text| text.text()).unwrap_or_default()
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
    text: Cow<'a, str>,
    /// What to add to an offset within that stretch to find it in the original.
    shift: usize,
}

impl Piece<'_> {
    fn parse(&self) -> Result<Document<'_>, Diagnostic> {
        let shifted = |error: Diagnostic| Diagnostic {
            place: error.place.map(|place| self.original(place)),
            ..error
        };
        parse_shallow(&self.text).map_err(shifted)
    }

    /// Where a place in this piece is in the whole file.
    pub fn original(&self, place: Place) -> Place {
        Place::new(place.range().start + self.shift..place.range().end + self.shift)
    }
}

/// Gives `visit` each of the [`pieces`] and its tree, until it breaks. While one piece is being
/// visited, another thread parses the next.
pub fn visit_pieces(
    text: &str,
    names: &[&str],
    mut visit: impl FnMut(&Piece<'_>, Document<'_>) -> Result<ControlFlow<()>, Diagnostic>,
) -> Result<(), Diagnostic> {
    let pieces: Vec<Piece<'_>> = pieces(text, names)?.collect();
    if let [only] = &pieces[..] {
        return visit(only, only.parse()?).map(drop);
    }
    thread::scope(|scope| {
        let (sender, documents) = mpsc::sync_channel(2);
        let mut rest = pieces.iter();
        scope.spawn(move || rest.all(|piece| sender.send(piece.parse()).is_ok()));
        for (piece, document) in pieces.iter().zip(documents) {
            if visit(piece, document?)?.is_break() {
                break;
            }
        }
        Ok(())
    })
}

/// Cuts a long list of elements with one of these `names` into small documents, each with the
/// original's beginning and end, so that no tree of the whole is ever held.
fn pieces<'a>(
    text: &'a str,
    names: &[&str],
) -> Result<impl Iterator<Item = Piece<'a>> + use<'a>, Diagnostic> {
    check_namespaces(text)?;
    let cuts = cuts(text, names)?;
    let is_cut = cuts.len() > 2 && cuts[0] + text.len() - cuts[cuts.len() - 1] < PIECE_BYTES;
    Ok((1..if is_cut { cuts.len() } else { 2 }).map(move |index| {
        if !is_cut {
            return Piece { text: text.into(), shift: 0 };
        }
        let (head, tail) = (&text[..cuts[0]], &text[cuts[cuts.len() - 1]..]);
        let stretch = &text[cuts[index - 1]..cuts[index]];
        Piece { text: [head, stretch, tail].concat().into(), shift: cuts[index - 1] - cuts[0] }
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
