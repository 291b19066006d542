//! The grammar of DOT: a file as nodes and edges, with the attributes that bear on a machine.

use super::tokens::{Lexer, Token, TokenKind};
use crate::formats::shared::draft::{check_states, check_transitions};
use crate::formats::shared::place::place_of;
use crate::support::diagnostic::Diagnostic;
use crate::support::ids::{NfaStateId, id_type};
use crate::syntax::names::Names;

const MAX_DEPTH: usize = 64;

id_type! {
    /// A node of a [`Graph`].
    NodeId
}

#[derive(Default)]
pub struct Graph<'a> {
    pub nodes: Vec<Node<'a>>,
    pub edges: Vec<Edge<'a>>,
    pub comment: Option<Token<'a>>,
    /// The label of the first edge that is drawn with no arrowhead.
    pub undirected: Option<Token<'a>>,
}

pub struct Node<'a> {
    pub id: Token<'a>,
    pub look: Look<'a>,
}

pub struct Edge<'a> {
    pub from: NodeId,
    pub to: NodeId,
    /// The arrow, where there is no label.
    pub label: Token<'a>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Shape {
    #[default]
    Unset,
    /// A point, or bare text.
    None,
    Record,
    Double,
    Other,
}

/// Which ends of an edge have an arrowhead.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Direction {
    #[default]
    Forward,
    Back,
    Both,
    None,
}

#[derive(Clone, Copy, Default)]
pub struct Look<'a> {
    pub label: Option<Token<'a>>,
    pub shape: Shape,
    pub is_hidden: bool,
    pub is_red: bool,
    pub is_initial: bool,
    pub is_accepting: bool,
    direction: Direction,
}

impl<'a> Look<'a> {
    fn set(&mut self, name: &str, token: Token<'a>) {
        if name == "label" || (name == "xlabel" && self.label.is_none()) {
            self.label = Some(token);
            return;
        }
        let value = token.text().to_ascii_lowercase();
        match (name, value.as_str()) {
            ("shape", "none" | "point" | "plain" | "plaintext") => self.shape = Shape::None,
            ("shape", "record" | "mrecord") => self.shape = Shape::Record,
            ("shape", "doublecircle" | "doubleoctagon") => self.shape = Shape::Double,
            ("shape", _) => self.shape = Shape::Other,
            ("style", _) => self.is_hidden = value.contains("invis"),
            ("color", _) => self.is_red = value == "red",
            ("initial", _) => self.is_initial = value == "true",
            ("accepting" | "peripheries", _) => self.is_accepting = value == "true" || value == "2",
            ("dir", "back") => self.direction = Direction::Back,
            ("dir", "both") => self.direction = Direction::Both,
            ("dir", "none") => self.direction = Direction::None,
            ("dir", _) => self.direction = Direction::Forward,
            _ => {}
        }
    }
}

/// What new nodes and edges look like. A subgraph has its own copy.
#[derive(Clone, Copy, Default)]
struct Defaults<'a> {
    node: Look<'a>,
    edge: Look<'a>,
    depth: usize,
}

pub fn looks_like(text: &str) -> bool {
    Parser::new(text).and_then(|mut parser| parser.heading()).is_ok()
}

pub fn parse(text: &str) -> Result<Graph<'_>, Diagnostic> {
    let mut parser = Parser::new(text)?;
    let keyword = parser.heading()?;
    if keyword.is_keyword("graph") {
        let error = Diagnostic::error("the edges of an undirected graph are not transitions");
        return Err(error.at(place_of(text, keyword.source)).with_help("use `digraph` and `->`"));
    }
    parser.statements(Defaults::default())?;
    parser.eat(";")?;
    if parser.token.kind != TokenKind::End {
        return Err(parser.expected("the end of the file, which may hold only one graph"));
    }
    Ok(parser.graph)
}

struct Parser<'a> {
    text: &'a str,
    lexer: Lexer<'a>,
    token: Token<'a>,
    graph: Graph<'a>,
    ids: Names<'a>,
    /// The nodes that the current outermost statement has named so far.
    named: Vec<NodeId>,
}

impl<'a> Parser<'a> {
    fn new(text: &'a str) -> Result<Self, Diagnostic> {
        let mut lexer = Lexer::new(text);
        let token = lexer.next()?;
        let (graph, ids) = (Graph::default(), Names::default());
        Ok(Self { text, lexer, token, graph, ids, named: Vec::new() })
    }

    fn advance(&mut self) -> Result<Token<'a>, Diagnostic> {
        Ok(std::mem::replace(&mut self.token, self.lexer.next()?))
    }

    fn eat(&mut self, source: &str) -> Result<bool, Diagnostic> {
        Ok(self.token.is_keyword(source) && self.advance().map(|_| true)?)
    }

    fn expected(&self, what: &str) -> Diagnostic {
        let ending = if self.token.kind == TokenKind::End { ", but the file ends" } else { "" };
        let place = place_of(self.text, self.token.source);
        Diagnostic::error(format!("expected {what}{ending}")).at(place)
    }

    fn id(&mut self, what: &str) -> Result<Token<'a>, Diagnostic> {
        if self.token.is_id() { self.advance() } else { Err(self.expected(what)) }
    }

    /// Returns the keyword, and stops at the brace.
    fn heading(&mut self) -> Result<Token<'a>, Diagnostic> {
        self.eat("strict")?;
        let keyword = self.token;
        if !(self.eat("digraph")? || self.eat("graph")?) {
            return Err(self.expected("`digraph`"));
        }
        if self.token.is_id() {
            self.advance()?;
        }
        let is_dot = self.token.source == "{" || keyword.is_keyword("digraph");
        if is_dot { Ok(keyword) } else { Err(self.expected("`{`")) }
    }

    fn statements(&mut self, mut defaults: Defaults<'a>) -> Result<(), Diagnostic> {
        if defaults.depth > MAX_DEPTH {
            return Err(self.expected(&format!("subgraphs to nest at most {MAX_DEPTH} deep")));
        } else if !self.eat("{")? {
            return Err(self.expected("`{`"));
        }
        while !self.eat("}")? {
            if defaults.depth == 0 {
                self.named.clear();
            }
            if self.eat("node")? {
                self.attributes(|name, value| defaults.node.set(name, value))?;
            } else if self.eat("edge")? {
                self.attributes(|name, value| defaults.edge.set(name, value))?;
            } else if self.eat("graph")? {
                let mut comment = self.graph.comment;
                self.attributes(|name, value| {
                    comment = comment.or((name == "comment").then_some(value))
                })?;
                self.graph.comment = comment;
            } else if !self.eat(";")? {
                self.nodes_or_edges(&defaults)?;
            }
        }
        Ok(())
    }

    fn attributes(&mut self, mut set: impl FnMut(&str, Token<'a>)) -> Result<(), Diagnostic> {
        while self.eat("[")? {
            while !self.eat("]")? {
                let name = self.id("an attribute or `]`")?;
                if self.eat("=")? {
                    set(&name.text(), self.id("a value")?);
                }
                while self.eat(",")? || self.eat(";")? {}
            }
        }
        Ok(())
    }

    fn nodes_or_edges(&mut self, defaults: &Defaults<'a>) -> Result<(), Diagnostic> {
        let (first_node, first_edge) = (self.named.len(), self.graph.edges.len());
        let mut own_edges = Vec::new();
        let mut sources = self.endpoint(defaults)?;
        while self.token.kind == TokenKind::Arrow {
            if self.token.source == "--" {
                return Err(self.expected("`->` in a directed graph"));
            }
            let arrow = self.advance()?;
            let targets = self.endpoint(defaults)?;
            check_transitions(first_edge + own_edges.len() + sources.len() * targets.len())?;
            for &from in &self.named[sources] {
                let edge = |&to| Edge { from, to, label: arrow };
                own_edges.extend(self.named[targets.clone()].iter().map(edge));
            }
            sources = targets;
        }
        let mut settings = Vec::new();
        self.attributes(|name, value| settings.push((name.to_owned(), value)))?;
        let apply =
            |look: &mut Look<'a>| settings.iter().for_each(|(n, value)| look.set(n, *value));
        if own_edges.is_empty() {
            check_transitions((self.named.len() - first_node) * settings.len())?;
            let nodes = self.named[first_node..].iter().filter(|_| !settings.is_empty());
            nodes.for_each(|node| apply(&mut self.graph.nodes[node.index()].look));
            return Ok(());
        }
        let mut look = defaults.edge;
        apply(&mut look);
        for Edge { from, to, label } in own_edges.into_iter().filter(|_| !look.is_hidden) {
            let label = look.label.unwrap_or(label);
            let (forward, back) = (Edge { from, to, label }, Edge { from: to, to: from, label });
            match look.direction {
                Direction::Back => self.graph.edges.push(back),
                Direction::Both if from != to => self.graph.edges.extend([forward, back]),
                _ => self.graph.edges.push(forward),
            }
            if look.direction == Direction::None {
                self.graph.undirected.get_or_insert(label);
            }
        }
        Ok(())
    }

    /// Reads nodes or a subgraph, or an attribute of the graph, which names no node.
    fn endpoint(&mut self, defaults: &Defaults<'a>) -> Result<std::ops::Range<usize>, Diagnostic> {
        let first = self.named.len();
        let is_subgraph = self.eat("subgraph")?;
        if is_subgraph && self.token.is_id() {
            self.advance()?;
        }
        if is_subgraph || self.token.source == "{" {
            self.statements(Defaults { depth: defaults.depth + 1, ..*defaults })?;
            return Ok(first..self.named.len());
        }
        loop {
            let id = self.id("a node, an edge or `}`")?;
            if self.eat("=")? {
                let value = self.id("a value")?;
                self.graph.comment =
                    self.graph.comment.or(id.is_keyword("comment").then_some(value));
                break;
            }
            self.name_node(id, defaults.node)?;
            while self.eat(":")? {
                self.id("a port")?;
            }
            if !self.eat(",")? {
                break;
            }
        }
        Ok(first..self.named.len())
    }

    fn name_node(&mut self, id: Token<'a>, look: Look<'a>) -> Result<(), Diagnostic> {
        let nodes = &mut self.graph.nodes;
        check_states(nodes.len())?;
        let node = NodeId(self.ids.get_or_insert(id.text(), NfaStateId::new(nodes.len())).0);
        if node.index() == nodes.len() {
            nodes.push(Node { id, look });
        }
        self.named.push(node);
        Ok(())
    }
}
