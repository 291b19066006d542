//! Mermaid flowcharts, which unlike its state diagrams can mark accepting states.

use crate::formats::diagram::model::{Diagram, Layout};
use crate::formats::shared::escape;

const PATH_STYLE: &str = "stroke:#c2410c,stroke-width:3px";

pub fn write(diagram: &Diagram) -> String {
    let is_tree = diagram.layout == Layout::Tree;
    let mut lines = Vec::new();
    for (index, node) in diagram.nodes.iter().enumerate() {
        let (open, close) = match (is_tree, node.accepts) {
            (false, false) => ("((", "))"),
            (false, true) => ("(((", ")))"),
            (true, false) => ("(", ")"),
            (true, true) => ("[", "]"),
        };
        lines.push(format!("n{index}{open}{}{close}", quoted(&[node.caption()])));
        lines.extend(node.on_path.then(|| format!("style n{index} {PATH_STYLE}")));
    }
    for (index, arrow) in diagram.arrows().iter().enumerate() {
        let label = (!arrow.lines.is_empty()).then(|| format!("|{}|", quoted(&arrow.lines)));
        let link = if is_tree { "---" } else { "-->" };
        lines.push(format!(
            "n{} {link}{} n{}",
            arrow.from.0,
            label.unwrap_or_default(),
            arrow.to.0
        ));
        lines.extend(arrow.on_path.then(|| format!("linkStyle {index} {PATH_STYLE}")));
    }
    for (index, _) in diagram.nodes.iter().enumerate().filter(|(_, node)| node.starts) {
        lines.push(format!("start{index}[\" \"] --> n{index}"));
        lines.push(format!("style start{index} fill:none,stroke:none"));
    }
    let body: String = lines.iter().flat_map(|line| ["    ", line, "\n"]).collect();
    format!("flowchart {}\n{body}", if is_tree { "TD" } else { "LR" })
}

/// Mermaid takes no empty string.
fn quoted(lines: &[String]) -> String {
    let text = lines.iter().map(|line| escape::mermaid(line)).collect::<Vec<_>>().join("<br>");
    format!("\"{}\"", if text.is_empty() { " " } else { &text })
}
