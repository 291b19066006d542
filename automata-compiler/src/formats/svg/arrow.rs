//! The outlines of states, and the curves between them.

use super::geometry::{Point, point};

/// Along an outline, between two arrows.
const PORT_GAP: f64 = 10.0;
/// In radians. Above this stands the state's loop.
const STEEPEST: f64 = 1.1;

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

    /// The angle from the level at which an arrow would best leave for `knot`.
    fn slope(self, knot: Point) -> f64 {
        let towards = knot - self.centre;
        (towards.y * 1.3 / towards.x.abs()).atan() * 0.65
    }

    /// A point on the outline, and a handle that leads straight out from it.
    fn port(self, knot: Point, slope: f64) -> [Point; 2] {
        let (side, radii) = ((knot.x - self.centre.x).signum(), self.radii);
        let outward = point(side * slope.cos(), slope.sin());
        let across = if self.shape == Shape::Ellipse { outward.x } else { side };
        let rim = self.centre + point(across * radii.x, outward.y * radii.y);
        let length = ((knot.x - rim.x).abs() * 0.45).max(6.0);
        [rim, rim + outward * length]
    }
}

/// The way of one arrow.
pub struct Course {
    ends: [Outline; 2],
    /// At least one.
    knots: Vec<Point>,
    /// At which it meets each end.
    slopes: [f64; 2],
}

impl Course {
    pub fn new(source: Outline, knots: &[Point], target: Outline) -> Self {
        let (before, after) = (source.detour(knots[0]), target.detour(knots[knots.len() - 1]));
        let knots: Vec<Point> =
            before.into_iter().chain(knots.iter().copied()).chain(after).collect();
        let slopes = [source.slope(knots[0]), target.slope(knots[knots.len() - 1])];
        Self { ends: [source, target], knots, slopes }
    }

    fn knot_beside(&self, end: usize) -> Point {
        self.knots[end * (self.knots.len() - 1)]
    }

    /// Level at each knot, and bending only between them.
    pub fn curve(&self) -> Vec<Point> {
        let level = |from: Point, to: Point| point(from.x + (to.x - from.x) * 0.45, from.y);
        let [first, last] = [0, 1].map(|end| self.knot_beside(end));
        let [[start, start_handle], [end, end_handle]] =
            [0, 1].map(|end| self.ends[end].port(self.knot_beside(end), self.slopes[end]));
        let mut points = vec![start, start_handle, level(first, start), first];
        for pair in self.knots.windows(2) {
            points.extend([level(pair[0], pair[1]), level(pair[1], pair[0]), pair[1]]);
        }
        points.extend([level(last, end), end_handle, end]);
        points
    }
}

/// Spreads the arrows that meet one side of a state, so that no head hides where another begins.
pub fn spread(courses: &mut [Course]) {
    let side = |&(course, end): &(usize, usize)| {
        let (centre, knot) = (courses[course].ends[end].centre, courses[course].knot_beside(end));
        (centre.x as i64, centre.y as i64, knot.x > centre.x)
    };
    let mut ports: Vec<(usize, usize)> =
        (0..courses.len()).flat_map(|course| [(course, 0), (course, 1)]).collect();
    let height = |&(course, end): &(usize, usize)| courses[course].knot_beside(end).y;
    ports.sort_by(|a, b| side(a).cmp(&side(b)).then(height(a).total_cmp(&height(b))));
    let sides: Vec<Vec<(usize, usize)>> =
        ports.chunk_by(|a, b| side(a) == side(b)).map(<[_]>::to_vec).collect();
    for ports in sides {
        let radius = courses[ports[0].0].ends[ports[0].1].radii.y;
        let gap = (PORT_GAP / radius).min(2.0 * STEEPEST / ports.len() as f64);
        let wanted: Vec<f64> =
            ports.iter().map(|&(course, end)| courses[course].slopes[end]).collect();
        // Each of the two keeps the gap, one by pushing down and one up, and so does their mean.
        let (mut down, mut up) = (wanted.clone(), wanted);
        for index in 1..ports.len() {
            let mirror = ports.len() - 1 - index;
            down[index] = down[index].max(down[index - 1] + gap);
            up[mirror] = up[mirror].min(up[mirror + 1] - gap);
        }
        for (index, &(course, end)) in ports.iter().enumerate() {
            let (least, most) =
                (gap * index as f64 - STEEPEST, STEEPEST - gap * (ports.len() - 1 - index) as f64);
            courses[course].slopes[end] = f64::midpoint(down[index], up[index]).clamp(least, most);
        }
    }
}
