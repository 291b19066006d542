//! Gives an arranged state graph its coordinates, with layout-rs. Labels have columns of their own.

use layout::adt::dag::NodeHandle;
use layout::core::base::Orientation;
use layout::core::geometry::{Point as Spot, Position};
use layout::core::style::StyleAttr;
use layout::std_shapes::shapes::{Element, ShapeKind};
use layout::topo::layout::VisualGraph;
use layout::topo::placer::Placer;

use super::arrangement::{Arrangement, arrange};
use super::geometry::{Point, point};
use super::sifting::Block;

/// The most times that arrows may cross columns. Placing them takes time with the square of this.
pub const MAX_STRETCHES: usize = 6000;

/// The room that something needs around the line through its centre.
#[derive(Clone, Copy)]
pub struct Room {
    pub width: f64,
    pub above: f64,
    pub below: f64,
}

/// An arrow between two different states.
pub struct Span {
    pub ends: [usize; 2],
    pub label: Room,
}

/// A level stretch of an arrow, across one column.
#[derive(Clone, Copy)]
pub struct Stretch {
    pub centre: Point,
    pub width: f64,
}

pub struct Route {
    pub label: Point,
    /// From the arrow's source to its target.
    pub stretches: Vec<Stretch>,
}

/// The centre of each state, and the route of each arrow; `None` past [`MAX_STRETCHES`].
pub fn place(
    states: &[Room],
    starts: &[usize],
    spans: &[Span],
) -> Option<(Vec<Point>, Vec<Route>)> {
    let ends: Vec<[usize; 2]> = spans.iter().map(|span| span.ends).collect();
    let arrangement = arrange(states.len(), starts, &ends);
    let blocks = &arrangement.blocks;
    if blocks.iter().map(|block| block.last - block.first + 1).sum::<usize>() > MAX_STRETCHES {
        return None;
    }
    let is_forward = |span: &Span| blocks[span.ends[0]].first < blocks[span.ends[1]].first;
    // A label stands beside the state that its arrow leaves.
    let label_offset =
        |span: &Span, block: &Block| if is_forward(span) { 0 } else { block.last - block.first };
    let labels = spans.iter().zip(&blocks[states.len()..]);
    let labels = labels.map(|(span, block)| (label_offset(span, block), element(span.label, 10.0)));
    let contents = states.iter().map(|&room| (0, element(room, 22.0))).chain(labels);
    let (mut graph, nodes) = lowered(&arrangement, contents);
    Placer::new(&mut graph).layout(false);

    let columns = columns(&graph);
    let stretches = |block: usize| -> Vec<Stretch> {
        let own = nodes[block].iter().zip(&columns[blocks[block].first..]);
        own.map(|(&node, &(x, width))| Stretch {
            centre: point(x, graph.pos(node).center().y),
            width,
        })
        .collect()
    };
    let routes = spans.iter().zip(states.len()..).map(|(span, block)| {
        let mut stretches = stretches(block);
        if !is_forward(span) {
            stretches.reverse();
        }
        Route { label: stretches[0].centre, stretches }
    });
    let centres = (0..states.len()).map(|state| stretches(state)[0].centre);
    Some((centres.collect(), routes.collect()))
}

/// A graph with a node for each column of each block, and those nodes by block. `contents` has what
/// each block shows, and in which of its columns.
fn lowered(
    arrangement: &Arrangement,
    contents: impl Iterator<Item = (usize, Element)>,
) -> (VisualGraph, Vec<Vec<NodeHandle>>) {
    let mut graph = VisualGraph::new(Orientation::LeftToRight);
    graph.dag.set_validate(false);
    let mut bend = Element::empty_connector(Orientation::LeftToRight);
    bend.pos.set_size(Spot::new(1.0, 2.0));
    let mut nodes: Vec<Vec<NodeHandle>> = Vec::new();
    for (block, (shown_at, content)) in arrangement.blocks.iter().zip(contents) {
        let element = |offset| if offset == shown_at { content.clone() } else { bend.clone() };
        nodes.push(
            (0..=block.last - block.first).map(|offset| graph.add_node(element(offset))).collect(),
        );
    }
    for (block, own) in arrangement.blocks.iter().zip(&nodes) {
        own.windows(2).for_each(|pair| graph.dag.add_edge(pair[0], pair[1]));
        block.right.iter().for_each(|&next| graph.dag.add_edge(own[own.len() - 1], nodes[next][0]));
    }
    let width = arrangement.blocks.iter().map(|block| block.last + 1).max().unwrap_or(0);
    let mut columns = vec![Vec::new(); width];
    for &block in &arrangement.order {
        let crossed = &mut columns[arrangement.blocks[block].first..];
        crossed.iter_mut().zip(&nodes[block]).for_each(|(column, &node)| column.push(node));
    }
    *graph.dag.ranks_mut() = columns;
    (graph, nodes)
}

fn element(room: Room, margin: f64) -> Element {
    let size = Spot::new(room.width.max(1.0), room.above + room.below);
    let look = StyleAttr::simple();
    let mut element = Element::create(ShapeKind::None, look, Orientation::LeftToRight, size);
    let centre = Spot::new(0.0, (room.above - room.below) / 2.0);
    element.pos = Position::new(Spot::zero(), size, centre, Spot::splat(margin));
    element
}

/// The middle and the width of each column. Steep arrows get wider gaps to turn in.
fn columns(graph: &VisualGraph) -> Vec<(f64, f64)> {
    let height = |node: NodeHandle| graph.pos(node).center().y;
    let mut left = 0.0;
    let column = |nodes: &Vec<NodeHandle>| {
        let width = nodes.iter().map(|&node| graph.pos(node).size(false).x).fold(0.0, f64::max);
        let rises = nodes.iter().flat_map(|&node| {
            graph.succ(node).iter().map(move |&next| (height(next) - height(node)).abs())
        });
        let middle = left + width / 2.0;
        left += width + (20.0 + rises.fold(0.0, f64::max) * 0.3).min(160.0);
        (middle, width)
    };
    graph.dag.ranks().iter().map(column).collect()
}
