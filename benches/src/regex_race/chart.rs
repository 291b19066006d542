//! The results as a picture: a line for each workload, with a mark for each peer on a scale of ratios.

use super::results::{Peer, Row, Summary};

const WIDTH: f64 = 760.0;
const MARGIN: f64 = 16.0;
/// The left and the right end of the scale. The names stand before it.
const LEFT: f64 = 170.0;
const RIGHT: f64 = WIDTH - 30.0;
/// Where the first workload's line begins, below the title, the key and the scale's labels.
const TOP: f64 = 122.0;
const LINE_HEIGHT: f64 = 16.0;
const INK: &str = "#1e293b";
const FAINT_INK: &str = "#64748b";
const RULE: &str = "#e2e8f0";
const LOSS: &str = "#fef2f2";

/// An SVG document, with the workload on which we do worst against regex at the top.
pub fn draw(rows: &[Row], instruction_set: &str) -> String {
    let mut sorted: Vec<&Row> = rows.iter().collect();
    let rank = |row: &Row| row.ratio_to(Peer::Regex).unwrap_or(f64::INFINITY);
    sorted.sort_by(|a, b| rank(a).total_cmp(&rank(b)));
    let scale = Scale::around(rows.iter().flat_map(|row| row.ratios).flatten());
    let bottom = TOP + LINE_HEIGHT * rows.len() as f64;
    let height = bottom + 2.0 * MARGIN;
    let title = format!("How many times as fast as each peer ({instruction_set})");

    let mut parts = vec![
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{height}" viewBox="0 0 {WIDTH} {height}" font-family="sans-serif" font-size="12">"#
        ),
        format!("<title>{title}</title>"),
        format!(r#"<rect width="{WIDTH}" height="{height}" fill="white"/>"#),
        format!(
            r#"<text x="{MARGIN}" y="26" font-size="15" font-weight="bold" fill="{INK}">{title}</text>"#
        ),
    ];
    parts.extend(key(rows));
    parts.extend(grid(&scale, bottom));
    for (index, row) in sorted.into_iter().enumerate() {
        parts.extend(workload(row, &scale, TOP + LINE_HEIGHT * (index as f64 + 0.5)));
    }
    parts.push("</svg>\n".to_owned());
    parts.join("\n")
}

/// A logarithmic scale from one power of two to another.
struct Scale {
    least_power: i32,
    greatest_power: i32,
}

impl Scale {
    /// The narrowest that holds these ratios, and some room on either side of 1.
    fn around(ratios: impl Iterator<Item = f64>) -> Self {
        let mut scale = Self { least_power: -1, greatest_power: 1 };
        for power in ratios.map(f64::log2) {
            scale.least_power = scale.least_power.min(power.floor() as i32);
            scale.greatest_power = scale.greatest_power.max(power.ceil() as i32);
        }
        scale
    }

    fn x(&self, ratio: f64) -> f64 {
        let powers = f64::from(self.greatest_power - self.least_power);
        LEFT + (RIGHT - LEFT) * (ratio.log2() - f64::from(self.least_power)) / powers
    }
}

/// A line for each peer that ran, with its mark and its summary.
fn key(rows: &[Row]) -> Vec<String> {
    let mut parts = Vec::new();
    let mut y = 48.0;
    for peer in Peer::ALL {
        let Some(summary) = Summary::of(rows, |row| row.ratio_to(peer)) else { continue };
        let Summary { count, mean, median, worst, .. } = summary;
        let figures = format!(
            "{count} workloads: geometric mean {mean:.1}, median {median:.1}, worst {worst:.2}"
        );
        parts.push(mark(peer, MARGIN + 6.0, y));
        parts.push(label(peer.name(), MARGIN + 18.0, y, "start", INK));
        parts.push(label(&figures, MARGIN + 100.0, y, "start", FAINT_INK));
        y += LINE_HEIGHT;
    }
    parts
}

/// A rule at each power of two, and a tint where the peer is the faster.
fn grid(scale: &Scale, bottom: f64) -> Vec<String> {
    let level = scale.x(1.0);
    let mut parts = vec![
        format!(
            r#"<rect x="{LEFT}" y="{TOP}" width="{:.1}" height="{}" fill="{LOSS}"/>"#,
            level - LEFT,
            bottom - TOP
        ),
        label("the peer is faster", level - 8.0, bottom + 14.0, "end", FAINT_INK),
        label("automata is faster", level + 8.0, bottom + 14.0, "start", FAINT_INK),
    ];
    for power in scale.least_power..=scale.greatest_power {
        let x = scale.x(2f64.powi(power));
        let size = 2f64.powi(power.abs());
        let text = if power < 0 { format!("1/{size}") } else { size.to_string() };
        let colour = if power == 0 { INK } else { RULE };
        parts.push(format!(r#"<path d="M{x:.1},{TOP} V{bottom}" stroke="{colour}"/>"#));
        parts.push(label(&text, x, TOP - 10.0, "middle", INK));
    }
    parts
}

fn workload(row: &Row, scale: &Scale, y: f64) -> Vec<String> {
    let mut parts = vec![
        label(&row.name, LEFT - 10.0, y, "end", INK),
        format!(r#"<path d="M{LEFT},{y} H{RIGHT}" stroke="{RULE}" stroke-dasharray="2 3"/>"#),
    ];
    // Regex comes last, so that no other mark hides it.
    for peer in Peer::ALL.into_iter().rev() {
        parts.extend(row.ratio_to(peer).map(|ratio| mark(peer, scale.x(ratio), y)));
    }
    parts
}

/// The peers differ in shape as well as in colour.
fn mark(peer: Peer, x: f64, y: f64) -> String {
    match peer {
        Peer::Regex => format!(r##"<circle cx="{x:.1}" cy="{y}" r="4.5" fill="#1d4ed8"/>"##),
        Peer::Pcre2 => {
            format!(r##"<path d="M{x:.1},{y} m0,-5 l5,5 l-5,5 l-5,-5 z" fill="#ea580c"/>"##)
        }
        Peer::Hyperscan => format!(r##"<path d="M{x:.1},{y} m0,-5 l5,9 h-10 z" fill="#94a3b8"/>"##),
    }
}

/// Text whose middle is at the height `y`.
fn label(text: &str, x: f64, y: f64, anchor: &str, colour: &str) -> String {
    let text = text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
    format!(
        r#"<text x="{x:.1}" y="{}" text-anchor="{anchor}" fill="{colour}">{text}</text>"#,
        y + 4.0
    )
}
