//! Places a state graph in columns, with layout-rs. Each label has a column between its states.

use std::collections::VecDeque;

use layout::adt::dag::NodeHandle;
use layout::core::base::Orientation;
use layout::core::geometry::{Point as Spot, Position};
use layout::core::style::StyleAttr;
use layout::std_shapes::shapes::{Arrow as Link, Element, ShapeKind};
use layout::topo::layout::VisualGraph;
use layout::topo::placer::Placer;

use super::geometry::{Point, point};

/// Removing crossings takes time with the cube of a column's height, so a taller picture keeps them.
const MAX_UNTANGLING: usize = 400_000;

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
    let order = left_to_right_order(states.len(), starts, spans);
    let is_forward = |span: &Span| order[span.ends[0]] < order[span.ends[1]];
    let mut graph = lowered(states, spans, is_forward)?;
    Placer::new(&mut graph).layout(false);

    let columns = columns(&graph);
    let stretch = |node: NodeHandle| {
        let (x, width) = columns[graph.dag.level(node)];
        Stretch { centre: point(x, graph.pos(node).center().y), width }
    };
    let routes = spans.iter().enumerate().map(|(index, span)| {
        let label = NodeHandle::new(states.len() + index);
        let is_bend = |node: &NodeHandle| graph.is_connector(*node);
        let before =
            std::iter::successors(Some(label), |&n| graph.dag.single_pred(n).filter(is_bend));
        let after =
            std::iter::successors(Some(label), |&n| graph.dag.single_succ(n).filter(is_bend));
        let mut stretches: Vec<Stretch> = before.map(stretch).collect();
        stretches.reverse();
        stretches.extend(after.skip(1).map(stretch));
        if !is_forward(span) {
            stretches.reverse();
        }
        Route { label: stretch(label).centre, stretches }
    });
    let centres = (0..states.len()).map(|state| stretch(NodeHandle::new(state)).centre);
    Some((centres.collect(), routes.collect()))
}

/// The position of each state in the order, of two, that makes fewer arrows run right to left.
fn left_to_right_order(count: usize, starts: &[usize], spans: &[Span]) -> Vec<usize> {
    let mut successors = vec![Vec::new(); count];
    spans.iter().for_each(|span| successors[span.ends[0]].push(span.ends[1]));
    let roots = || starts.iter().copied().chain(0..count);
    let orders = [breadth_first(&successors, roots()), depth_first(&successors, roots())];
    let positions = orders.map(|order| {
        let mut positions = vec![0; count];
        order.into_iter().enumerate().for_each(|(position, state)| positions[state] = position);
        positions
    });
    let backward = |at: &Vec<usize>| spans.iter().filter(|s| at[s.ends[0]] > at[s.ends[1]]).count();
    positions.into_iter().min_by_key(backward).unwrap_or_default()
}

fn breadth_first(successors: &[Vec<usize>], mut roots: impl Iterator<Item = usize>) -> Vec<usize> {
    let (mut order, mut queue) = (Vec::new(), VecDeque::new());
    while let Some(state) = queue.pop_front().or_else(|| roots.next()) {
        if !order.contains(&state) {
            order.push(state);
            queue.extend(&successors[state]);
        }
    }
    order
}

/// Reverse postorder, in which only the arrows that close a cycle run backwards.
fn depth_first(successors: &[Vec<usize>], roots: impl Iterator<Item = usize>) -> Vec<usize> {
    fn visit(state: usize, successors: &[Vec<usize>], seen: &mut [bool], left: &mut Vec<usize>) {
        if !std::mem::replace(&mut seen[state], true) {
            successors[state].iter().for_each(|&next| visit(next, successors, seen, left));
            left.push(state);
        }
    }
    let (mut seen, mut left) = (vec![false; successors.len()], Vec::new());
    roots.for_each(|root| visit(root, successors, &mut seen, &mut left));
    left.reverse();
    left
}

fn lowered(
    states: &[Room],
    spans: &[Span],
    is_forward: impl Fn(&Span) -> bool,
) -> Option<VisualGraph> {
    let mut graph = VisualGraph::new(Orientation::LeftToRight);
    graph.dag.set_validate(false);
    for &state in states {
        graph.add_node(element(state, 22.0));
    }
    for span in spans {
        let label = graph.add_node(element(span.label, 10.0));
        let [from, to] = span.ends.map(NodeHandle::new);
        let (left, right) = if is_forward(span) { (from, to) } else { (to, from) };
        graph.add_edge(Link::simple(""), left, label);
        graph.add_edge(Link::simple(""), label, right);
    }
    graph.to_valid_dag();
    let first_bend = graph.num_nodes();
    let heights = column_heights(&mut graph);
    if heights.iter().sum::<usize>() > MAX_STRETCHES {
        return None;
    }
    let is_too_tangled = heights.iter().map(|height| height.pow(3)).sum::<usize>() > MAX_UNTANGLING;
    graph.split_long_edges(is_too_tangled);
    for bend in (first_bend..graph.num_nodes()).map(NodeHandle::new) {
        graph.pos_mut(bend).set_size(Spot::new(1.0, 2.0));
    }
    Some(graph)
}

/// How many states and arrows each column holds.
fn column_heights(graph: &mut VisualGraph) -> Vec<usize> {
    graph.dag.recompute_node_ranks();
    let mut heights: Vec<usize> = graph.dag.ranks().iter().map(Vec::len).collect();
    for node in graph.iter_nodes() {
        for &next in graph.succ(node) {
            let passed = graph.dag.level(node) + 1..graph.dag.level(next);
            heights[passed].iter_mut().for_each(|height| *height += 1);
        }
    }
    heights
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
