//! XML files, parsed within limits and with their places.

pub use roxmltree::{Document, Node};

use crate::support::diagnostic::{Diagnostic, Place};

/// A tree takes ten times the memory of its text.
const MAX_NODES: u32 = 4_000_000;
/// The parser compares them in pairs. JFLAP writes none.
const MAX_NAMESPACES: usize = 100;

pub fn check_namespaces(text: &str) -> Result<(), Diagnostic> {
    let Some((at, prefix)) = text.match_indices("xmlns:").nth(MAX_NAMESPACES) else {
        return Ok(());
    };
    let message = format!("the file declares more than {MAX_NAMESPACES} XML namespaces");
    Err(Diagnostic::error(message).at(Place::new(at..at + prefix.len())))
}

/// Entities of the file's own are refused, since they can expand without bound.
pub fn parse(text: &str) -> Result<Document<'_>, Diagnostic> {
    check_namespaces(text)?;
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
