//! Points, and the sizes of text and of states.

use std::fmt;
use std::ops::{Add, Mul, Sub};

use crate::theory::working::printable;

pub const FONT_SIZE: f64 = 14.0;
pub const LINE_HEIGHT: f64 = 17.0;
/// How far a loop rises above its state.
pub const LOOP_HEIGHT: f64 = 28.0;
pub const START_ARROW: f64 = 30.0;

const MAX_LINE_LENGTH: usize = 100;
const MAX_LINES: usize = 24;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

pub const fn point(x: f64, y: f64) -> Point {
    Point { x, y }
}

impl Point {
    pub fn length(self) -> f64 {
        self.x.hypot(self.y)
    }

    /// Where the ray in this direction leaves an ellipse about the origin.
    pub fn on_ellipse(self, radii: Self) -> Self {
        self * (1.0 / point(self.x / radii.x, self.y / radii.y).length())
    }
}

impl Add for Point {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        point(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + other * -1.0
    }
}

impl Mul<f64> for Point {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        point(self.x * factor, self.y * factor)
    }
}

impl fmt::Display for Point {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:.1},{:.1}", self.x, self.y)
    }
}

/// Lines of monospaced text, cut to what a picture has room for.
#[derive(Clone, Debug, Default)]
pub struct Text {
    pub lines: Vec<String>,
    pub size: Point,
}

impl Text {
    pub fn new(lines: &[String]) -> Self {
        let shortened = |line: &String| {
            let line = printable(line);
            let end = line.char_indices().nth(MAX_LINE_LENGTH).map(|(end, _)| end);
            end.map_or_else(|| line.clone(), |end| format!("{}…", &line[..end]))
        };
        let mut shown: Vec<String> = lines.iter().take(MAX_LINES).map(shortened).collect();
        shown.extend(
            (lines.len() > MAX_LINES).then(|| format!("… {} more", lines.len() - MAX_LINES)),
        );
        // From the East Asian scripts on, a character takes two columns.
        let columns = |line: &String| line.chars().map(|c| 1 + u32::from(c >= '\u{2e80}')).sum();
        let widest: u32 = shown.iter().map(columns).max().unwrap_or(0);
        let size = point(f64::from(widest) * FONT_SIZE * 0.61, shown.len() as f64 * LINE_HEIGHT);
        Self { lines: shown, size }
    }

    /// The radii of a state that holds this text: a circle, unless the text is long.
    pub fn radii(&self) -> Point {
        let x = (self.size.x / 2.0 + 11.0).max(21.0);
        point(x, if x < 30.0 { x } else { 24.0 })
    }
}
