//! The statements of a Mermaid state diagram, as nested states and arrows.

use crate::formats::shared::draft::check_states;
use crate::formats::shared::place::place_of;
use crate::support::diagnostic::Diagnostic;
use crate::support::hash::FastMap;
use crate::support::ids::id_type;

pub const MAX_DEPTH: usize = 64;
/// The start where an arrow leaves it, and the end where one enters it.
const TERMINAL: &str = "[*]";
/// Statements that only change how the diagram looks.
const LOOKS: [&str; 7] = ["direction", "classDef", "style", "accTitle", "hide", "scale", "click"];

id_type! {
    /// A state of a [`Diagram`].
    NodeId
}

/// Its texts are slices of the file.
#[derive(Default)]
pub struct Diagram<'a> {
    pub nodes: Vec<Node<'a>>,
    pub arrows: Vec<Arrow<'a>>,
}

pub struct Node<'a> {
    pub id: &'a str,
    pub description: Option<&'a str>,
    /// The state in whose braces it first stands.
    pub parent: Option<NodeId>,
    /// Whether it has a class such as `accepting`.
    pub accepts: bool,
}

pub struct Arrow<'a> {
    /// `None` for `[*]`, here and in `to`.
    pub from: Option<NodeId>,
    pub to: Option<NodeId>,
    /// The state in whose braces it stands.
    pub scope: Option<NodeId>,
    pub label: &'a str,
    pub line: &'a str,
}

/// The lines after any front matter, without comments.
fn statements(text: &str) -> impl Iterator<Item = &str> {
    let matter = text.trim_start().strip_prefix("---").and_then(|rest| rest.split_once("\n---"));
    let lines = matter.map_or(text, |(_, rest)| rest).lines();
    let lines = lines.map(|line| line.split("%%").next().unwrap_or(line).trim());
    lines.filter(|line| !line.is_empty() && !line.starts_with("# ") && !line.starts_with("//"))
}

pub fn looks_like(text: &str) -> bool {
    statements(text).next().is_some_and(|first| {
        ["stateDiagram", "stateDiagram-v2"].contains(&first.trim_end_matches(';'))
    })
}

struct Parser<'a> {
    text: &'a str,
    diagram: Diagram<'a>,
    ids: FastMap<&'a str, NodeId>,
    /// The states whose braces are open, each with its line.
    open: Vec<(NodeId, &'a str)>,
}

pub fn parse(text: &str) -> Result<Diagram<'_>, Diagnostic> {
    let mut parser =
        Parser { text, diagram: Diagram::default(), ids: FastMap::default(), open: Vec::new() };
    let mut lines = statements(text).skip(1).peekable();
    while let Some(line) = lines.next() {
        let keyword = line.split([' ', '\t', ':', '{']).next().unwrap_or_default();
        let rest = line[keyword.len()..].trim();
        let is_arrow = rest.starts_with("-->");
        match keyword {
            _ if is_arrow => parser.arrow(line)?,
            "note" if !rest.contains([':', '"']) => {
                _ = lines.find(|line| line.ends_with("end note"))
            }
            "accDescr" if rest.starts_with('{') && !rest.ends_with('}') => {
                _ = lines.find(|line| line.ends_with('}'))
            }
            "note" | "accDescr" => {}
            _ if LOOKS.contains(&keyword) => {}
            "class" => parser.class(rest)?,
            "state" => parser.state(rest, lines.next_if_eq(&"{").is_some())?,
            "}" if parser.open.pop().is_none() => {
                return Err(parser.error(line, "this brace closes nothing"));
            }
            "}" => {}
            "--" => return Err(parser.error(line, "regions that run side by side cannot be read")),
            _ if line.split(':').next().is_some_and(|before| before.contains("-->"))
                || line.contains(":::") && line.contains("-->") =>
            {
                parser.arrow(line)?
            }
            _ => parser.description(line)?,
        }
    }
    match parser.open.last() {
        Some((_, line)) => Err(parser.error(line, "the brace of this state is never closed")),
        None => Ok(parser.diagram),
    }
}

fn is_accepting_class(class: &str) -> bool {
    let class = class.trim().to_lowercase();
    class.starts_with("accept") || class.starts_with("final")
}

/// What stands before and after the colon of a label, which is not one of the `:::` of a class.
fn at_colon(text: &str) -> (&str, &str) {
    let is_lone =
        |&(at, _): &(usize, &str)| !text[..at].ends_with(':') && !text[at..].starts_with(":::");
    let colon = text.match_indices(':').find(is_lone);
    colon.map_or((text.trim(), &text[text.len()..]), |(at, _)| {
        (text[..at].trim(), text[at + 1..].trim())
    })
}

impl<'a> Parser<'a> {
    fn error(&self, part: &str, message: &str) -> Diagnostic {
        Diagnostic::error(message).at(place_of(self.text, part))
    }

    fn scope(&self) -> Option<NodeId> {
        self.open.last().map(|&(node, _)| node)
    }

    /// The state that `id` or `id:::class` names. As in Mermaid, a box takes in each that it names.
    fn node(&mut self, typed: &'a str) -> Result<NodeId, Diagnostic> {
        let typed = typed.trim().trim_end_matches(';');
        let (id, class) =
            typed.split_once(":::").map_or((typed, ""), |(id, class)| (id.trim(), class));
        if id.is_empty()
            || id.contains(char::is_whitespace)
            || id.contains(['{', '}', '['])
            || id.contains("->")
        {
            let help = "an arrow is `A --> B : label`, and the id of a state has no spaces";
            return Err(self.error(typed, "expected a state").with_help(help));
        }
        check_states(self.diagram.nodes.len())?;
        let (scope, nodes) = (self.scope(), &mut self.diagram.nodes);
        let node = *self.ids.get_or_insert(id, NodeId::new(nodes.len()));
        if node.index() == nodes.len() {
            nodes.push(Node { id, description: None, parent: None, accepts: false });
        }
        let mut around =
            std::iter::successors(scope, |outer| nodes[outer.index()].parent).take(MAX_DEPTH + 1);
        let is_outside = around.any(|outer| outer == node);
        let own = &mut nodes[node.index()];
        own.parent = own.parent.or(scope.filter(|_| !is_outside));
        own.accepts |= is_accepting_class(class);
        Ok(node)
    }

    fn arrow(&mut self, line: &'a str) -> Result<(), Diagnostic> {
        let (from, rest) = line.split_once("-->").unwrap_or((line, &line[line.len()..]));
        let (to, label) = at_colon(rest);
        let mut end = |typed: &'a str| {
            (!typed.trim().starts_with(TERMINAL)).then(|| self.node(typed)).transpose()
        };
        let (from, to) = (end(from)?, end(to)?);
        self.diagram.arrows.push(Arrow { from, to, scope: self.scope(), label, line });
        Ok(())
    }

    /// `id`, or `id : description`.
    fn description(&mut self, line: &'a str) -> Result<(), Diagnostic> {
        let (id, description) = at_colon(line);
        let node = self.node(id)?;
        self.diagram.nodes[node.index()].description =
            Some(description).filter(|text| !text.is_empty());
        Ok(())
    }

    /// What follows `class`: `a, b name`.
    fn class(&mut self, rest: &'a str) -> Result<(), Diagnostic> {
        let (ids, class) = rest.rsplit_once(char::is_whitespace).unwrap_or((rest, ""));
        for id in ids.split(',').map(str::trim).filter(|_| is_accepting_class(class)) {
            let node = self.ids.get(id).copied().map_or_else(|| self.node(id), Ok)?;
            self.diagram.nodes[node.index()].accepts = true;
        }
        Ok(())
    }

    /// What follows `state`: `"description" as id`, `id <<choice>>`, or either before a brace.
    fn state(&mut self, rest: &'a str, brace_follows: bool) -> Result<(), Diagnostic> {
        let opens = brace_follows || rest.ends_with('{');
        let head = rest.trim_end_matches('{').trim_end();
        if let Some(sign) =
            ["<<fork>>", "<<join>>"].into_iter().find_map(|sign| head.matches(sign).next())
        {
            return Err(self.error(sign, "states that run side by side cannot be read"));
        }
        let head = head.trim_end_matches("<<choice>>");
        let described = head.strip_prefix('"').and_then(|text| text.rsplit_once("\" as "));
        let node = self.node(described.map_or(at_colon(head).0, |(_, id)| id))?;
        if let Some((description, _)) = described {
            self.diagram.nodes[node.index()].description = Some(description);
        }
        if opens && self.open.len() == MAX_DEPTH {
            return Err(self.error(rest, &format!("states nest more than {MAX_DEPTH} deep")));
        }
        self.open.extend(opens.then_some((node, rest)));
        Ok(())
    }
}
