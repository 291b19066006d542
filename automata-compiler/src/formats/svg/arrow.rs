//! The outlines of states, and the curves between them.

use super::geometry::{Point, point};

/// A state's outline, where it stands.
#[derive(Clone, Copy)]
pub struct Outline {
    pub centre: Point,
    pub radii: Point,
    pub shape: Shape,
    /// Half the width of the state, or of the label on its loop if that is wider.
    pub reach: f64,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Shape {
    Ellipse,
    Rectangle,
}

impl Outline {
    pub fn moved(self, by: Point) -> Self {
        Self { centre: self.centre + by, ..self }
    }

    /// An arrow that climbs stays below a wide label on its state's loop until it is past it.
    fn detour(self, knot: Point) -> Option<Point> {
        let towards = knot - self.centre;
        let is_in_the_way = self.reach > self.radii.x + 20.0 && towards.y < -self.radii.y;
        let rise = self.radii.y * 2.0 * towards.y / (towards.y.abs() + 150.0);
        is_in_the_way.then(|| self.centre + point(towards.x.signum() * self.reach, rise))
    }

    /// A point on the outline, and a handle that leads straight out from it.
    fn port(self, knot: Point) -> [Point; 2] {
        let (towards, radii) = (knot - self.centre, self.radii);
        let slope = (towards.y * 1.3 / towards.x.abs()).atan() * 0.65;
        let outward = point(towards.x.signum() * slope.cos(), slope.sin());
        let side = if self.shape == Shape::Ellipse { outward.x } else { towards.x.signum() };
        let rim = self.centre + point(side * radii.x, outward.y * radii.y);
        let length = ((knot.x - rim.x).abs() * 0.45).max(6.0);
        [rim, rim + outward * length]
    }
}

/// Level at each of `knots`, of which there is at least one, and bending only between them.
pub fn curve(source: Outline, knots: &[Point], target: Outline) -> Vec<Point> {
    let (before, after) = (source.detour(knots[0]), target.detour(knots[knots.len() - 1]));
    let knots: Vec<Point> = before.into_iter().chain(knots.iter().copied()).chain(after).collect();
    let level = |from: Point, to: Point| point(from.x + (to.x - from.x) * 0.45, from.y);
    let (first, last) = (knots[0], knots[knots.len() - 1]);
    let ([start, start_handle], [end, end_handle]) = (source.port(first), target.port(last));
    let mut points = vec![start, start_handle, level(first, start), first];
    for pair in knots.windows(2) {
        points.extend([level(pair[0], pair[1]), level(pair[1], pair[0]), pair[1]]);
    }
    points.extend([level(last, end), end_handle, end]);
    points
}
