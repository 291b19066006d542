//! A graph of jumps as nested labelled blocks and loops, since Rust has no `goto`.
//!
//! A node with one way in is written where it is jumped to. Any other follows a block that the
//! jump breaks out of. A cycle is a loop; only a cycle with several ways in needs a dispatch, and
//! only on entering or restarting it.

use crate::support::graph;
use crate::support::ids::id_type;
use crate::support::sort::sort;

/// rustc and the formatter both recurse over nested blocks.
const MAX_DEPTH: usize = 64;

id_type! {
    /// A piece of code that ends in jumps or returns.
    NodeId
}

#[derive(Clone, Debug)]
pub enum Shape {
    Node(NodeId),
    /// A loop labelled with its head. The first shape begins it, and each of the rest follows a
    /// block that is labelled with its head and holds all before it.
    Region {
        head: NodeId,
        is_loop: bool,
        first: Box<Shape>,
        rest: Vec<Shape>,
    },
}

#[derive(Clone, Debug)]
pub enum Transfer {
    Inline(Shape),
    Break,
    Continue,
}

#[derive(Clone, Debug)]
pub struct Jump {
    /// The head that control goes to.
    pub via: NodeId,
    /// Where that head dispatches to, if it is a dispatch.
    pub goal: Option<NodeId>,
    pub transfer: Transfer,
}

#[derive(Clone, Debug)]
pub struct Flow {
    pub root: Shape,
    /// The jumps of each node, in the order given. Nodes from `node_count` on are dispatches.
    pub jumps: Vec<Vec<Jump>>,
    pub node_count: usize,
}

impl Shape {
    pub fn head(&self) -> NodeId {
        match *self {
            Self::Node(head) | Self::Region { head, .. } => head,
        }
    }
}

impl Jump {
    fn to(via: NodeId) -> Self {
        Self { via, goal: None, transfer: Transfer::Break }
    }

    /// The node that is meant in the end.
    pub fn target(&self) -> NodeId {
        self.goal.unwrap_or(self.via)
    }
}

impl Flow {
    /// `successors` lists the target of each jump in each node's code; node 0 is the entry.
    /// `None` if the code would nest too deeply.
    pub fn new(successors: &[Vec<NodeId>]) -> Option<Self> {
        let jumps =
            successors.iter().map(|targets| targets.iter().copied().map(Jump::to).collect());
        let mut flow = Self {
            root: Shape::Node(NodeId(0)),
            jumps: jumps.collect(),
            node_count: successors.len(),
        };
        let members: Vec<usize> = (0..successors.len()).collect();
        flow.root = flow.region(0, &members, 0)?;
        flow.fits(&flow.root, MAX_DEPTH).then_some(flow)
    }

    /// Which of a node's jumps has the most code written in its place, if any has some. That code
    /// may as well follow the node's own, so that a sequence does not nest.
    pub fn onward(&self, node: NodeId) -> Option<usize> {
        let sizes = self.jumps[node.index()].iter().map(|jump| self.inlined_size(jump)).enumerate();
        sizes.filter(|&(_, size)| size > 0).max_by_key(|&(_, size)| size).map(|(site, _)| site)
    }

    fn inlined_size(&self, jump: &Jump) -> usize {
        if let Transfer::Inline(shape) = &jump.transfer { self.size(shape) } else { 0 }
    }

    /// In nodes.
    fn size(&self, shape: &Shape) -> usize {
        match shape {
            Shape::Node(node) => {
                let jumps = self.jumps[node.index()].iter();
                1 + jumps.map(|jump| self.inlined_size(jump)).sum::<usize>()
            }
            Shape::Region { first, rest, .. } => {
                self.size(first) + rest.iter().map(|shape| self.size(shape)).sum::<usize>()
            }
        }
    }

    fn region(&mut self, head: usize, members: &[usize], depth: usize) -> Option<Shape> {
        if depth > MAX_DEPTH / 2 {
            return None;
        }
        let (inner, is_loop) = self.forward_graph(head, members);
        let components = graph::components(&inner, [head]);
        let mut component_of = vec![usize::MAX; inner.len()];
        for (index, component) in components.iter().enumerate() {
            component.iter().for_each(|&node| component_of[node] = index);
        }
        let mut ways_in: Vec<Vec<(usize, usize)>> = vec![Vec::new(); components.len()];
        for &node in components.iter().flatten() {
            for (site, jump) in self.jumps[node].iter().enumerate() {
                let entered = component_of.get(jump.via.index()).copied().unwrap_or(usize::MAX);
                if ![0, usize::MAX, component_of[node]].contains(&entered) {
                    ways_in[entered].push((node, site));
                }
            }
        }
        let mut rest = Vec::new();
        for (component, ways_in) in components.iter().zip(&ways_in).skip(1) {
            let shape = match graph::is_cyclic(component, &inner) {
                true => self.cycle(component, ways_in, depth)?,
                false => Shape::Node(NodeId::new(component[0])),
            };
            match ways_in[..] {
                [(node, site)] => self.jumps[node][site].transfer = Transfer::Inline(shape),
                _ => rest.push(shape),
            }
        }
        let head = NodeId::new(head);
        Some(Shape::Region { head, is_loop, first: Box::new(Shape::Node(head)), rest })
    }

    /// The jumps among `members` that do not restart the region, and whether any does.
    fn forward_graph(&mut self, head: usize, members: &[usize]) -> (Vec<Vec<usize>>, bool) {
        let mut is_member = vec![false; self.jumps.len()];
        members.iter().for_each(|&node| is_member[node] = true);
        let (mut inner, mut is_loop) = (vec![Vec::new(); self.jumps.len()], false);
        for &node in members {
            for jump in &mut self.jumps[node] {
                if jump.via.index() == head {
                    jump.transfer = Transfer::Continue;
                    is_loop = true;
                } else if is_member[jump.via.index()] {
                    inner[node].push(jump.via.index());
                }
            }
        }
        (inner, is_loop)
    }

    fn cycle(
        &mut self,
        members: &[usize],
        ways_in: &[(usize, usize)],
        depth: usize,
    ) -> Option<Shape> {
        let mut entries: Vec<NodeId> =
            ways_in.iter().map(|&(node, site)| self.jumps[node][site].via).collect();
        sort(&mut entries);
        entries.dedup();
        if let [entry] = entries[..] {
            return self.region(entry.index(), members, depth + 1);
        }
        // Sending the jumps to one entry through the dispatch breaks the cycle, or makes it smaller.
        let dispatch = NodeId::new(self.jumps.len());
        let redirect =
            |jump: &mut Jump| *jump = Jump { goal: Some(jump.via), ..Jump::to(dispatch) };
        for &node in members.iter().filter(|&&node| node != entries[0].index()) {
            self.jumps[node].iter_mut().filter(|jump| jump.via == entries[0]).for_each(redirect);
        }
        ways_in.iter().for_each(|&(node, site)| redirect(&mut self.jumps[node][site]));
        self.jumps.push(entries.into_iter().map(Jump::to).collect());
        self.region(dispatch.index(), &[members, &[dispatch.index()]].concat(), depth + 1)
    }

    fn fits(&self, shape: &Shape, room: usize) -> bool {
        match shape {
            _ if room == 0 => false,
            Shape::Node(node) => self.jumps[node.index()].iter().all(|jump| match &jump.transfer {
                Transfer::Inline(inner) => self.fits(inner, room - 1),
                _ => true,
            }),
            Shape::Region { first, rest, .. } => {
                let shapes = rest.iter().rev().chain([&**first]);
                shapes
                    .enumerate()
                    .all(|(blocks, shape)| self.fits(shape, room.saturating_sub(blocks)))
            }
        }
    }
}
