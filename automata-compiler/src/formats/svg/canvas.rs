//! SVG elements, and the box that holds them all.

use super::geometry::{FONT_SIZE, LINE_HEIGHT, Point, Text, point};
use crate::formats::shared::escape::xml;

const MARGIN: f64 = 12.0;
const ARROWHEAD: f64 = 9.0;

#[derive(Clone, Copy)]
pub enum Ink {
    Plain,
    /// For the path of an input.
    Bold,
}

impl Ink {
    pub fn for_path(on_path: bool) -> Self {
        if on_path { Self::Bold } else { Self::Plain }
    }

    fn colour(self) -> &'static str {
        match self {
            Self::Plain => "#334155",
            Self::Bold => "#c2410c",
        }
    }

    fn fill(self) -> &'static str {
        match self {
            Self::Plain => "#f1f5f9",
            Self::Bold => "#ffedd5",
        }
    }

    fn stroke(self) -> String {
        let width = match self {
            Self::Plain => 1.3,
            Self::Bold => 2.4,
        };
        format!("stroke=\"{}\" stroke-width=\"{width}\"", self.colour())
    }
}

#[derive(Default)]
pub struct Canvas {
    shapes: String,
    /// Drawn last, so that no line hides them.
    texts: String,
    corners: Option<[Point; 2]>,
}

impl Canvas {
    fn cover(&mut self, centre: Point, radii: Point) {
        let [low, high] = self.corners.unwrap_or([centre; 2]);
        let (from, to) = (centre - radii, centre + radii);
        let low = point(low.x.min(from.x), low.y.min(from.y));
        self.corners = Some([low, point(high.x.max(to.x), high.y.max(to.y))]);
    }

    pub fn ellipse(&mut self, centre: Point, radii: Point, ink: Ink) {
        self.cover(centre, radii);
        let (Point { x, y }, fill, stroke) = (centre, ink.fill(), ink.stroke());
        self.shapes += &format!(
            "<ellipse cx=\"{x:.1}\" cy=\"{y:.1}\" rx=\"{:.1}\" ry=\"{:.1}\" fill=\"{fill}\" {stroke}/>\n",
            radii.x, radii.y
        );
    }

    pub fn rectangle(&mut self, centre: Point, radii: Point, ink: Ink) {
        self.rounded(centre, radii, ink.fill(), ink);
    }

    /// A box around other states.
    pub fn frame(&mut self, centre: Point, radii: Point) {
        self.rounded(centre, radii, "none", Ink::Plain);
    }

    fn rounded(&mut self, centre: Point, radii: Point, fill: &str, ink: Ink) {
        self.cover(centre, radii);
        let (Point { x, y }, size, stroke) = (centre - radii, radii * 2.0, ink.stroke());
        self.shapes += &format!(
            "<rect x=\"{x:.1}\" y=\"{y:.1}\" width=\"{:.1}\" height=\"{:.1}\" rx=\"10\" fill=\"{fill}\" {stroke}/>\n",
            size.x, size.y
        );
    }

    /// The least and the greatest point of all that is drawn.
    pub fn corners(&self) -> [Point; 2] {
        self.corners.unwrap_or_default()
    }

    /// Draws another canvas, with its origin at `origin`.
    pub fn embed(&mut self, other: &Self, origin: Point) {
        other
            .corners()
            .into_iter()
            .for_each(|corner| self.cover(corner + origin, Point::default()));
        let moved = |part: &str| format!("<g transform=\"translate({origin})\">\n{part}</g>\n");
        self.shapes += &moved(&other.shapes);
        self.texts += &moved(&other.texts);
    }

    pub fn text(&mut self, centre: Point, text: &Text) {
        self.cover(centre, text.size * 0.5);
        for (index, line) in text.lines.iter().enumerate() {
            let top = centre.y - text.size.y / 2.0 + index as f64 * LINE_HEIGHT;
            let (x, y) = (centre.x, top + FONT_SIZE * 0.95);
            self.texts += &format!("<text x=\"{x:.1}\" y=\"{y:.1}\">{}</text>\n", xml(line));
        }
    }

    /// Cubic curves: a first point, and then two handles and an end for each.
    pub fn curve(&mut self, points: &[Point], ink: Ink) {
        points.iter().step_by(3).for_each(|&point| self.cover(point, Point::default()));
        let rest: Vec<String> = points[1..].iter().map(Point::to_string).collect();
        let (first, rest, stroke) = (points[0], rest.join(" "), ink.stroke());
        self.shapes += &format!("<path d=\"M{first} C{rest}\" fill=\"none\" {stroke}/>\n");
    }

    /// A [`Self::curve`] with a head at its end.
    pub fn arrow(&mut self, mut points: Vec<Point>, ink: Ink) {
        let last = points.len() - 1;
        let (tip, back) = (points[last], points[last - 1] - points[last]);
        let back = back * (ARROWHEAD / back.length());
        let (base, side) = (tip + back, point(back.y, -back.x) * 0.42);
        points[last] = base;
        points[last - 1] = points[last - 1] + back * 0.5;
        self.curve(&points, ink);
        let (left, right, colour) = (base + side, base - side, ink.colour());
        self.shapes += &format!("<polygon points=\"{tip} {left} {right}\" fill=\"{colour}\"/>\n");
    }

    pub fn finish(self, title: &str) -> String {
        let [low, high] = self.corners.unwrap_or_default();
        let (x, y) = ((low.x - MARGIN).floor(), (low.y - MARGIN).floor());
        let (width, height) = ((high.x + MARGIN - x).ceil(), (high.y + MARGIN - y).ceil());
        let size = format!("width=\"{width}\" height=\"{height}\"");
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" {size} viewBox=\"{x} {y} {width} {height}\">\n\
             <title>{}</title>\n<rect x=\"{x}\" y=\"{y}\" {size} fill=\"white\"/>\n{}\
             <g font-family=\"DejaVu Sans Mono, Menlo, Consolas, monospace\" \
             font-size=\"{FONT_SIZE}\" text-anchor=\"middle\" fill=\"#0f172a\">\n{}</g>\n</svg>\n",
            xml(title),
            self.shapes,
            self.texts
        )
    }
}
