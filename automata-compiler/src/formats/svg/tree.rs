//! Ordered trees: the leaves in a row of slots, and each parent above its children.

use super::canvas::{Canvas, Ink};
use super::geometry::{LINE_HEIGHT, Text, point};
use crate::formats::diagram::model::Diagram;

const LEVEL_HEIGHT: f64 = 58.0;
const GAP: f64 = 18.0;

pub fn draw(diagram: &Diagram, canvas: &mut Canvas) {
    let texts: Vec<Text> = diagram.nodes.iter().map(|node| Text::new(&[node.caption()])).collect();
    let (mut children, mut is_root) = (vec![Vec::new(); texts.len()], vec![true; texts.len()]);
    for edge in &diagram.edges {
        children[edge.from.index()].push(edge.to.index());
        is_root[edge.to.index()] = false;
    }
    let roots: Vec<usize> = (0..texts.len()).filter(|&node| is_root[node]).collect();
    let mut order = roots.clone();
    let mut next = 0;
    while let Some(&node) = order.get(next) {
        order.extend(&children[node]);
        next += 1;
    }
    let mut widths = vec![0.0; texts.len()];
    for &node in order.iter().rev() {
        let below: f64 = children[node].iter().map(|&child| widths[child]).sum();
        widths[node] = below.max(texts[node].size.x + GAP);
    }

    let mut centres = vec![point(0.0, 0.0); texts.len()];
    let rows = [(None, &roots)].into_iter().chain(order.iter().map(|&n| (Some(n), &children[n])));
    for (parent, row) in rows {
        let above = parent.map_or(point(0.0, 0.0), |parent| centres[parent]);
        let mut left = above.x - row.iter().map(|&node| widths[node]).sum::<f64>() / 2.0;
        for &node in row {
            centres[node] = point(left + widths[node] / 2.0, above.y + LEVEL_HEIGHT);
            left += widths[node];
            canvas.text(centres[node], &texts[node]);
        }
    }
    let clearance = point(0.0, LINE_HEIGHT * 0.7);
    for edge in &diagram.edges {
        let (top, bottom) =
            (centres[edge.from.index()] + clearance, centres[edge.to.index()] - clearance);
        canvas.curve(&[top, top, bottom, bottom], Ink::for_path(edge.on_path));
    }
}
