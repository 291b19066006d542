//! The grammar of DOT: a file as nodes and edges, with the attributes that bear on a machine.

use std::borrow::Cow;

use super::tokens::{Lexer, Token, TokenKind};
use crate::formats::shared::draft::{check_states, check_transitions};
use crate::formats::shared::place::place_of;
use crate::support::diagnostic::Diagnostic;
use crate::support::hash::FastMap;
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
    /// The first label that takes the place of another on its edge.
    pub replacing: Option<Token<'a>>,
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
    Point,
    /// Bare text.
    Text,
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
    fn apply(&mut self, settings: &[Setting<'a>]) {
        settings.iter().for_each(|(name, value)| self.set(name, *value));
    }

    fn set(&mut self, name: &str, token: Token<'a>) {
        if name == "label" || (name == "xlabel" && self.label.is_none()) {
            self.label = Some(token);
            return;
        }
        let value = token.text().to_ascii_lowercase();
        match (name, value.as_str()) {
            ("shape", "point") => self.shape = Shape::Point,
            ("shape", "none" | "plain" | "plaintext") => self.shape = Shape::Text,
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

/// An edge as Graphviz keeps it, to which a later statement may add.
struct Drawn<'a> {
    from: NodeId,
    to: NodeId,
    /// The arrow, where there is no label.
    label: Token<'a>,
    direction: Direction,
    is_hidden: bool,
}

/// An attribute's name and value.
type Setting<'a> = (Cow<'a, str>, Token<'a>);

/// What new nodes and edges look like. A subgraph has its own copy.
#[derive(Clone, Copy, Default)]
struct Defaults<'a> {
    node: Look<'a>,
    edge: Look<'a>,
    depth: usize,
    /// The number of the subgraph, and 0 outside all.
    scope: usize,
}

/// What a subgraph with a name keeps for when it is opened again.
#[derive(Default)]
struct Subgraph<'a> {
    node_settings: Vec<Setting<'a>>,
    edge_settings: Vec<Setting<'a>>,
    members: Vec<NodeId>,
}

/// Keeps the last value of each attribute that bears on a machine.
fn remember<'a>(kept: &mut Vec<Setting<'a>>, settings: Vec<Setting<'a>>) {
    let names = [
        "label",
        "xlabel",
        "shape",
        "style",
        "color",
        "initial",
        "accepting",
        "peripheries",
        "dir",
    ];
    for setting in settings.into_iter().filter(|(name, _)| names.contains(&&**name)) {
        kept.retain(|(name, _)| *name != setting.0);
        kept.push(setting);
    }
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
    let mut graph = parser.graph;
    for Drawn { from, to, label, direction, .. } in
        parser.drawn.into_iter().filter(|e| !e.is_hidden)
    {
        let (forward, back) = (Edge { from, to, label }, Edge { from: to, to: from, label });
        match direction {
            Direction::Back => graph.edges.push(back),
            Direction::Both if from != to => graph.edges.extend([forward, back]),
            _ => graph.edges.push(forward),
        }
        if direction == Direction::None {
            graph.undirected.get_or_insert(label);
        }
    }
    Ok(graph)
}

struct Parser<'a> {
    text: &'a str,
    lexer: Lexer<'a>,
    token: Token<'a>,
    graph: Graph<'a>,
    ids: Names<'a>,
    /// The nodes that the current outermost statement has named so far.
    named: Vec<NodeId>,
    drawn: Vec<Drawn<'a>>,
    /// Whether the graph has at most one edge from one node to another.
    is_strict: bool,
    /// The edges that can be named again, by their ends and their `key`.
    keyed: FastMap<(NodeId, NodeId, Cow<'a, str>), usize>,
    /// By their numbers, from 1.
    subgraphs: Vec<Subgraph<'a>>,
    /// The number of each subgraph with a name, by the number of the one around it.
    scopes: FastMap<(usize, Cow<'a, str>), usize>,
    /// How many of their earlier nodes reopened subgraphs have named again.
    repeated: usize,
}

impl<'a> Parser<'a> {
    fn new(text: &'a str) -> Result<Self, Diagnostic> {
        let mut lexer = Lexer::new(text);
        let token = lexer.next()?;
        Ok(Self {
            text,
            lexer,
            token,
            graph: Graph::default(),
            ids: Names::default(),
            named: Vec::new(),
            drawn: Vec::new(),
            is_strict: false,
            keyed: FastMap::default(),
            subgraphs: vec![Subgraph::default()],
            scopes: FastMap::default(),
            repeated: 0,
        })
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
        self.is_strict = self.eat("strict")?;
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
                let settings = self.attributes()?;
                defaults.node.apply(&settings);
                remember(&mut self.subgraphs[defaults.scope].node_settings, settings);
            } else if self.eat("edge")? {
                let settings = self.attributes()?;
                defaults.edge.apply(&settings);
                remember(&mut self.subgraphs[defaults.scope].edge_settings, settings);
            } else if self.eat("graph")? {
                let comment = self.attributes()?.into_iter().find(|(name, _)| name == "comment");
                self.graph.comment = self.graph.comment.or(comment.map(|(_, value)| value));
            } else if !self.eat(";")? {
                self.nodes_or_edges(&defaults)?;
            }
        }
        Ok(())
    }

    fn attributes(&mut self) -> Result<Vec<Setting<'a>>, Diagnostic> {
        let mut settings = Vec::new();
        while self.eat("[")? {
            while !self.eat("]")? {
                let name = self.id("an attribute or `]`")?;
                if self.eat("=")? {
                    settings.push((name.text(), self.id("a value")?));
                }
                while self.eat(",")? || self.eat(";")? {}
            }
        }
        Ok(settings)
    }

    fn nodes_or_edges(&mut self, defaults: &Defaults<'a>) -> Result<(), Diagnostic> {
        let first_node = self.named.len();
        let mut own_edges = Vec::new();
        let mut sources = self.endpoint(defaults, false)?;
        while self.token.kind == TokenKind::Arrow {
            if self.token.source == "--" {
                return Err(self.expected("`->` in a directed graph"));
            }
            let arrow = self.advance()?;
            let targets = self.endpoint(defaults, true)?;
            check_transitions(self.drawn.len() + own_edges.len() + sources.len() * targets.len())?;
            for &from in &self.named[sources] {
                let edge = |&to| Edge { from, to, label: arrow };
                own_edges.extend(self.named[targets.clone()].iter().map(edge));
            }
            sources = targets;
        }
        let settings = self.attributes()?;
        if !own_edges.is_empty() {
            self.draw(own_edges, defaults.edge, &settings);
            return Ok(());
        }
        check_transitions((self.named.len() - first_node) * settings.len())?;
        let nodes = self.named[first_node..].iter().filter(|_| !settings.is_empty());
        nodes.for_each(|node| self.graph.nodes[node.index()].look.apply(&settings));
        Ok(())
    }

    /// Adds each edge, or changes the one that it names again.
    fn draw(&mut self, edges: Vec<Edge<'a>>, mut look: Look<'a>, settings: &[Setting<'a>]) {
        look.apply(settings);
        let given = |wanted: &str| settings.iter().rfind(|(name, _)| name == wanted);
        let key =
            if self.is_strict { Some("".into()) } else { given("key").map(|(_, k)| k.text()) };
        let [has_label, has_direction, has_style] =
            ["label", "dir", "style"].map(|n| given(n).is_some());
        for Edge { from, to, label } in edges {
            let (label, new) = (look.label.unwrap_or(label), self.drawn.len());
            let Look { direction, is_hidden, .. } = look;
            let index =
                key.clone().map_or(new, |key| *self.keyed.get_or_insert((from, to, key), new));
            let Some(old) = self.drawn.get_mut(index) else {
                self.drawn.push(Drawn { from, to, label, direction, is_hidden });
                continue;
            };
            if has_label && old.label.is_id() && old.label.source != label.source {
                self.graph.replacing.get_or_insert(label);
            }
            old.label = if has_label { label } else { old.label };
            old.direction = if has_direction { direction } else { old.direction };
            old.is_hidden = if has_style { is_hidden } else { old.is_hidden };
        }
    }

    /// Reads the body of a subgraph. One that was open before has its defaults still, and at the
    /// end of an edge its nodes.
    fn subgraph(
        &mut self,
        name: Option<Token<'a>>,
        outer: &Defaults<'a>,
        follows_arrow: bool,
    ) -> Result<(), Diagnostic> {
        let new = self.subgraphs.len();
        let scope =
            name.map_or(new, |name| *self.scopes.get_or_insert((outer.scope, name.text()), new));
        self.subgraphs.extend((scope == new).then(Subgraph::default));
        let mut defaults = Defaults { depth: outer.depth + 1, scope, ..*outer };
        defaults.node.apply(&self.subgraphs[scope].node_settings);
        defaults.edge.apply(&self.subgraphs[scope].edge_settings);
        let first = self.named.len();
        self.statements(defaults)?;
        let members = &mut self.subgraphs[scope].members;
        let earlier =
            if follows_arrow || self.token.kind == TokenKind::Arrow { members.len() } else { 0 };
        members.extend(self.named[first..].iter().filter(|_| name.is_some()));
        self.named.extend(&members[..earlier]);
        self.repeated += earlier;
        check_transitions(self.repeated)
    }

    /// Reads nodes or a subgraph, or an attribute of the graph, which names no node.
    fn endpoint(
        &mut self,
        defaults: &Defaults<'a>,
        follows_arrow: bool,
    ) -> Result<std::ops::Range<usize>, Diagnostic> {
        let first = self.named.len();
        let is_subgraph = self.eat("subgraph")?;
        let name = (is_subgraph && self.token.is_id()).then(|| self.advance()).transpose()?;
        if is_subgraph || self.token.source == "{" {
            self.subgraph(name, defaults, follows_arrow)?;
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
