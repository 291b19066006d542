//! A state graph. What is inside a box is laid out first, and the box is then one large state.

use std::cell::Cell;

use super::arrow::{Course, Outline, Shape, spread};
use super::canvas::{Canvas, Ink};
use super::geometry::{LOOP_HEIGHT, Point, START_ARROW, Text, point};
use super::layers::{self, Room, Route, Span};
use crate::formats::diagram::model::{Arrow, Diagram, Node, NodeId};

/// Between a box and what it holds.
const PADDING: f64 = 30.0;
/// The heights above the foot of a box at which arrows leave it, which they take in turn.
const LANES: [f64; 3] = [7.0, 15.0, 23.0];

/// Some states, drawn about an origin of their own.
#[derive(Default)]
pub struct Picture {
    pub canvas: Canvas,
    /// Of every state in it, however deep.
    outlines: Vec<(NodeId, Outline)>,
}

/// A state and what is attached to it.
struct Figure {
    text: Text,
    radii: Point,
    shape: Shape,
    own_loop: Option<(Text, Ink)>,
    inside: Option<Picture>,
    lanes_used: Cell<usize>,
}

impl Figure {
    fn new(node: &Node, inside: Option<Picture>) -> Self {
        let text = Text::new(&node.lines());
        let (radii, shape) = match &inside {
            Some(inside) => {
                let [low, high] = inside.canvas.corners();
                let size = point(text.size.x.max(high.x - low.x), text.size.y + high.y - low.y);
                (size * 0.5 + point(PADDING, PADDING), Shape::Rectangle)
            }
            None if node.notes.is_empty() => (text.radii(), Shape::Ellipse),
            None => (text.size * 0.5 + point(14.0, 12.0), Shape::Rectangle),
        };
        Self { text, radii, shape, own_loop: None, inside, lanes_used: Cell::new(0) }
    }

    fn room(&self) -> Room {
        let label = self.own_loop.as_ref().map(|(text, _)| text.size + point(0.0, LOOP_HEIGHT));
        let label = label.unwrap_or_default();
        let width = label.x.max(2.0 * self.radii.x);
        Room { width, above: self.radii.y + label.y, below: self.radii.y }
    }

    fn outline(&self, centre: Point) -> Outline {
        Outline { centre, radii: self.radii, shape: self.shape, reach: self.room().width / 2.0 }
    }

    /// The states inside it, where it stands at `centre`.
    fn inner_outlines(&self, centre: Point) -> impl Iterator<Item = (NodeId, Outline)> {
        let shift = self.inner_origin(centre);
        let outlines = self.inside.iter().flat_map(|inside| &inside.outlines);
        outlines.map(move |&(id, outline)| (id, outline.moved(shift)))
    }

    fn inner_origin(&self, centre: Point) -> Point {
        let [low, high] =
            self.inside.as_ref().map(|inside| inside.canvas.corners()).unwrap_or_default();
        centre + point(0.0, self.text.size.y / 2.0) - (low + high) * 0.5
    }

    /// The outline of `state`, which is this one or is inside it, and the knots by which an arrow
    /// gets from there to this one's `side`. It passes below any states that are in its way.
    fn way_out(&self, centre: Point, state: NodeId, side: f64) -> (Outline, Vec<Point>) {
        let Some((_, own)) = self.inner_outlines(centre).find(|&(id, _)| id == state) else {
            return (self.outline(centre), Vec::new());
        };
        let border = centre.x + side * self.radii.x;
        let is_in_the_way = |(_, other): (NodeId, Outline)| {
            let apart = other.centre - own.centre;
            apart.x * side > other.radii.x && apart.y.abs() < other.radii.y + LOOP_HEIGHT * 2.0
        };
        if !self.inner_outlines(centre).any(is_in_the_way) {
            return (own, vec![point(border, own.centre.y)]);
        }
        let turn = self.lanes_used.replace(self.lanes_used.get() + 1);
        let lane = centre.y + self.radii.y - LANES[turn % LANES.len()];
        (own, vec![point(own.centre.x + side * (own.radii.x + 24.0), lane), point(border, lane)])
    }
}

/// The states directly inside `outer`. `None` if the layout passes a limit. Recurses once for each
/// level of boxes.
pub fn draw(diagram: &Diagram, arrows: &[Arrow], outer: Option<NodeId>) -> Option<Picture> {
    let members: Vec<NodeId> = diagram.children(outer).collect();
    let is_box = diagram.boxes();
    let mut figures = Vec::new();
    for &id in &members {
        let inside = if is_box[id.index()] { Some(draw(diagram, arrows, Some(id))?) } else { None };
        figures.push(Figure::new(&diagram.nodes[id.index()], inside));
    }
    // An arrow between a box and a state inside it ends at a stand-in, which has the box's name.
    let stand_in = members.len();
    let figure_of = |node: NodeId| match diagram
        .outwards(node)
        .find_map(|id| members.iter().position(|&own| own == id))
    {
        None if Some(node) == outer => Some(stand_in),
        found => found,
    };
    let mut crossing = Vec::new();
    for arrow in arrows {
        match [arrow.from, arrow.to].map(figure_of) {
            [Some(from), Some(to)] if from != to => crossing.push((arrow, [from, to])),
            [Some(from), _] if arrow.from == arrow.to && members.get(from) == Some(&arrow.from) => {
                figures[from].own_loop =
                    Some((Text::new(&arrow.lines), Ink::for_path(arrow.on_path)));
            }
            _ => {}
        }
    }
    let mut nodes: Vec<Node> = members.iter().map(|id| diagram.nodes[id.index()].clone()).collect();
    if let Some(outer) = outer.filter(|_| crossing.iter().any(|(_, ends)| ends.contains(&stand_in)))
    {
        let node = Node::new(&diagram.nodes[outer.index()].name);
        figures.push(Figure { shape: Shape::Rectangle, ..Figure::new(&node, None) });
        nodes.push(node);
    }
    let labels: Vec<Text> = crossing.iter().map(|(arrow, _)| Text::new(&arrow.lines)).collect();
    let span = |(&(_, ends), text): (&(_, _), &Text)| Span {
        ends,
        label: Room { width: text.size.x, above: text.size.y + 2.0, below: 2.0 },
    };
    let spans: Vec<Span> = crossing.iter().zip(&labels).map(span).collect();
    let rooms: Vec<Room> = figures.iter().map(Figure::room).collect();
    let starts: Vec<usize> = (0..nodes.len()).filter(|&index| nodes[index].starts).collect();
    let (centres, routes) = layers::place(&rooms, &starts, &spans)?;

    let mut picture = Picture::default();
    let course = |((arrow, ends), route): (&(&Arrow, [usize; 2]), &Route)| {
        course(arrow, ends.map(|end| (centres[end], &figures[end])), route)
    };
    let mut courses: Vec<Course> = crossing.iter().zip(&routes).map(course).collect();
    spread(&mut courses);
    for ((((arrow, _), route), label), course) in
        crossing.iter().zip(&routes).zip(&labels).zip(courses)
    {
        picture.canvas.arrow(course.curve(), Ink::for_path(arrow.on_path));
        picture.canvas.text(route.label - point(0.0, label.size.y / 2.0 + 2.0), label);
    }
    for ((node, figure), &centre) in nodes.iter().zip(&figures).zip(&centres) {
        draw_state(node, figure, centre, &mut picture.canvas);
        picture.outlines.extend(figure.inner_outlines(centre));
    }
    let outlines = figures.iter().zip(centres).map(|(figure, centre)| figure.outline(centre));
    picture.outlines.extend(members.into_iter().zip(outlines));
    Some(picture)
}

/// Level across each column, and bending only in the gaps, where there are no labels.
fn course(arrow: &Arrow, [source, target]: [(Point, &Figure); 2], route: &Route) -> Course {
    let sense = (target.0.x - source.0.x).signum();
    let (from, mut knots) = source.1.way_out(source.0, arrow.from, sense);
    let (to, last_knots) = target.1.way_out(target.0, arrow.to, -sense);
    for stretch in &route.stretches {
        let half = point(sense * stretch.width / 2.0, 0.0);
        knots.extend([stretch.centre - half, stretch.centre + half]);
    }
    knots.extend(last_knots.into_iter().rev());
    Course::new(from, &knots, to)
}

fn draw_state(node: &Node, figure: &Figure, centre: Point, canvas: &mut Canvas) {
    let ink = Ink::for_path(node.on_path);
    let mut text_centre = centre;
    if let Some(inside) = &figure.inside {
        canvas.frame(centre, figure.radii);
        canvas.embed(&inside.canvas, figure.inner_origin(centre));
        text_centre = centre - point(0.0, figure.radii.y - figure.text.size.y / 2.0 - 8.0);
    } else {
        let rings = [figure.radii, figure.radii - point(4.0, 4.0)];
        for radii in rings.into_iter().take(1 + usize::from(node.accepts)) {
            match figure.shape {
                Shape::Ellipse => canvas.ellipse(centre, radii, ink),
                Shape::Rectangle => canvas.rectangle(centre, radii, ink),
            }
        }
    }
    if node.starts {
        let tip = centre - point(figure.radii.x, 0.0);
        let tail = tip - point(START_ARROW, 0.0);
        canvas.arrow(vec![tail, tail, (tail + tip) * 0.5, tip], ink);
    }
    canvas.text(text_centre, &figure.text);
    draw_loop(figure, centre, canvas);
}

fn draw_loop(figure: &Figure, centre: Point, canvas: &mut Canvas) {
    let Some((text, ink)) = &figure.own_loop else { return };
    let foot = |side: f64| centre + point(side * 9.0, -figure.radii.y).on_ellipse(figure.radii);
    let handle = |side: f64| foot(side) + point(side * 15.0, -LOOP_HEIGHT * 1.2);
    canvas.arrow(vec![foot(-1.0), handle(-1.0), handle(1.0), foot(1.0)], *ink);
    canvas.text(centre - point(0.0, figure.radii.y + LOOP_HEIGHT + text.size.y / 2.0), text);
}
