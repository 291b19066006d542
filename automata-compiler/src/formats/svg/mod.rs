//! Diagrams as SVG.

mod canvas;
mod geometry;
mod layers;
mod tree;

use canvas::{Canvas, Ink};
use geometry::{LOOP_HEIGHT, Point, START_ARROW, Text, point};
use layers::{MAX_STRETCHES, Room, Route, Span};

use super::diagram::model::{Arrow, Diagram, Layout};
use super::writer::Writer;
use crate::support::diagnostic::Diagnostic;

pub const WRITER: Writer = Writer { diagram: Some(write), ..Writer::named(&["svg"], "A picture") };

const MAX_STATES: usize = 100;
const MAX_ARROWS: usize = 300;
const MAX_TREE_NODES: usize = 10_000;

fn write(diagram: &Diagram) -> Result<String, Diagnostic> {
    let too_large = |cause: String| {
        let help = "write it as DOT with `-o OUT.dot`, and lay that out with Graphviz";
        Diagnostic::error(format!("the picture has {cause}")).with_help(help)
    };
    let check = |count: usize, limit: usize, what: &str| {
        let cause = format!("{count} {what}, and at most {limit} are laid out");
        if count > limit { Err(too_large(cause)) } else { Ok(()) }
    };
    let mut canvas = Canvas::default();
    if diagram.layout == Layout::Tree {
        check(diagram.nodes.len(), MAX_TREE_NODES, "nodes")?;
        tree::draw(diagram, &mut canvas);
    } else if !diagram.nodes.is_empty() {
        check(diagram.nodes.len(), MAX_STATES, "states")?;
        let (loops, arrows): (Vec<Arrow>, Vec<Arrow>) =
            diagram.arrows().into_iter().partition(|arrow| arrow.from == arrow.to);
        check(arrows.len(), MAX_ARROWS, "arrows")?;
        draw_graph(diagram, &loops, &arrows, &mut canvas).ok_or_else(|| {
            too_large(format!("arrows that cross columns more than {MAX_STRETCHES} times"))
        })?;
    }
    Ok(canvas.finish(&diagram.title))
}

/// A state's outline and what is attached to it.
struct Figure {
    text: Text,
    radii: Point,
    own_loop: Option<(Text, Ink)>,
}

impl Figure {
    fn room(&self) -> Room {
        let label = self.own_loop.as_ref().map(|(text, _)| text.size + point(0.0, LOOP_HEIGHT));
        let label = label.unwrap_or_default();
        let width = label.x.max(2.0 * self.radii.x);
        Room { width, above: self.radii.y + label.y, below: self.radii.y }
    }
}

fn draw_graph(
    diagram: &Diagram,
    loops: &[Arrow],
    arrows: &[Arrow],
    canvas: &mut Canvas,
) -> Option<()> {
    let figures = diagram.nodes.iter().map(|node| Text::new(&[node.caption()]));
    let mut figures: Vec<Figure> =
        figures.map(|text| Figure { radii: text.radii(), text, own_loop: None }).collect();
    for arrow in loops {
        figures[arrow.from.index()].own_loop =
            Some((Text::new(&arrow.lines), Ink::for_path(arrow.on_path)));
    }
    let labels: Vec<Text> = arrows.iter().map(|arrow| Text::new(&arrow.lines)).collect();
    let spans = arrows.iter().zip(&labels).map(|(arrow, text)| Span {
        ends: [arrow.from.index(), arrow.to.index()],
        label: Room { width: text.size.x, above: text.size.y + 2.0, below: 2.0 },
    });
    let spans: Vec<Span> = spans.collect();
    let rooms: Vec<Room> = figures.iter().map(Figure::room).collect();
    let starts: Vec<usize> = (0..rooms.len()).filter(|&node| diagram.nodes[node].starts).collect();
    let (centres, routes) = layers::place(&rooms, &starts, &spans)?;

    for (index, route) in routes.iter().enumerate() {
        let ends = spans[index].ends.map(|node| (centres[node], &figures[node]));
        canvas.arrow(curve(ends, route), Ink::for_path(arrows[index].on_path));
        canvas.text(route.label - point(0.0, labels[index].size.y / 2.0 + 2.0), &labels[index]);
    }
    for ((node, figure), &centre) in diagram.nodes.iter().zip(&figures).zip(&centres) {
        let ink = Ink::for_path(node.on_path);
        canvas.ellipse(centre, figure.radii, ink);
        if node.accepts {
            canvas.ellipse(centre, figure.radii - point(4.0, 4.0), ink);
        }
        if node.starts {
            let tip = centre - point(figure.radii.x, 0.0);
            let tail = tip - point(START_ARROW, 0.0);
            canvas.arrow(vec![tail, tail, (tail + tip) * 0.5, tip], ink);
        }
        canvas.text(centre, &figure.text);
        draw_loop(figure, centre, canvas);
    }
    Some(())
}

fn draw_loop(figure: &Figure, centre: Point, canvas: &mut Canvas) {
    let Some((text, ink)) = &figure.own_loop else { return };
    let foot = |side: f64| centre + point(side * 9.0, -figure.radii.y).on_ellipse(figure.radii);
    let handle = |side: f64| foot(side) + point(side * 15.0, -LOOP_HEIGHT * 1.2);
    canvas.arrow(vec![foot(-1.0), handle(-1.0), handle(1.0), foot(1.0)], *ink);
    canvas.text(centre - point(0.0, figure.radii.y + LOOP_HEIGHT + text.size.y / 2.0), text);
}

/// Level across each column, and bending only in the gaps, where there are no labels.
fn curve([source, target]: [(Point, &Figure); 2], route: &Route) -> Vec<Point> {
    let sense = (target.0.x - source.0.x).signum();
    let mut knots = Vec::new();
    for stretch in &route.stretches {
        let half = point(sense * stretch.width / 2.0, 0.0);
        knots.extend([stretch.centre - half, stretch.centre + half]);
    }
    // An arrow that climbs stays below a wide label on its state's loop until it is past it.
    let detour = |(centre, figure): (Point, &Figure), knot: Point| {
        let (half, towards) = (figure.room().width / 2.0, knot - centre);
        let is_in_the_way = half > figure.radii.x + 20.0 && towards.y < -figure.radii.y;
        let rise = figure.radii.y * 2.0 * towards.y / (towards.y.abs() + 150.0);
        is_in_the_way.then(|| centre + point(towards.x.signum() * half, rise))
    };
    let (before, after) = (detour(source, knots[0]), detour(target, knots[knots.len() - 1]));
    let knots: Vec<Point> = before.into_iter().chain(knots).chain(after).collect();
    // A point on the outline, and a handle that leads straight out from it.
    let port = |(centre, figure): (Point, &Figure), knot: Point| {
        let (towards, radii) = (knot - centre, figure.radii);
        let slope = (towards.y * 1.3 / towards.x.abs()).atan() * 0.65;
        let outward = point(towards.x.signum() * slope.cos(), slope.sin());
        let rim = centre + point(outward.x * radii.x, outward.y * radii.y);
        let reach = ((knot.x - rim.x).abs() * 0.45).max(6.0);
        (rim, rim + outward * reach)
    };
    let level = |from: Point, to: Point| point(from.x + (to.x - from.x) * 0.45, from.y);
    let (first, last) = (knots[0], knots[knots.len() - 1]);
    let (start, end) = (port(source, first), port(target, last));
    let mut points = vec![start.0, start.1, level(first, start.0), first];
    for pair in knots.windows(2) {
        points.extend([level(pair[0], pair[1]), level(pair[1], pair[0]), pair[1]]);
    }
    points.extend([level(last, end.0), end.1, end.0]);
    points
}
