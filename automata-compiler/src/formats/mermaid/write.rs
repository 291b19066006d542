//! Mermaid flowcharts, which unlike its state diagrams can mark accepting states.

use crate::formats::diagram::model::{Diagram, Layout, NodeId};
use crate::formats::shared::escape;

const PATH_STYLE: &str = "stroke:#c2410c,stroke-width:3px";

pub fn write(diagram: &Diagram) -> String {
    let is_tree = diagram.layout == Layout::Tree;
    let mut lines = Vec::new();
    add_nodes(diagram, None, &mut lines);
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
    for (index, node) in diagram.nodes.iter().enumerate().filter(|(_, node)| node.starts) {
        let blank = if node.parent.is_none() { "[\" \"]" } else { "" };
        lines.push(format!("start{index}{blank} --> n{index}"));
        lines.push(format!("style start{index} fill:none,stroke:none"));
    }
    let body: String = lines.iter().flat_map(|line| ["    ", line, "\n"]).collect();
    format!("flowchart {}\n{body}", if is_tree { "TD" } else { "LR" })
}

/// Those directly inside `outer`. Recurses once for each level of boxes.
fn add_nodes(diagram: &Diagram, outer: Option<NodeId>, lines: &mut Vec<String>) {
    let is_box = diagram.boxes();
    for id in diagram.children(outer) {
        let (index, node) = (id.index(), &diagram.nodes[id.index()]);
        let text = quoted(&node.lines());
        // The tail of a start arrow must be declared in the box that it belongs to.
        lines.extend((node.starts && outer.is_some()).then(|| format!("start{index}[\" \"]")));
        if is_box[index] {
            lines.push(format!("subgraph n{index}[{text}]"));
            add_nodes(diagram, Some(id), lines);
            lines.push("end".to_owned());
            continue;
        }
        let (open, close) = match (diagram.layout == Layout::Tree, node.accepts) {
            (false, false) if !node.notes.is_empty() => ("(", ")"),
            (false, false) => ("((", "))"),
            (false, true) => ("(((", ")))"),
            (true, false) => ("(", ")"),
            (true, true) => ("[", "]"),
        };
        lines.push(format!("n{index}{open}{text}{close}"));
        lines.extend(node.on_path.then(|| format!("style n{index} {PATH_STYLE}")));
    }
}

/// Mermaid takes no empty string.
fn quoted(lines: &[String]) -> String {
    let text = lines.iter().map(|line| escape::mermaid(line)).collect::<Vec<_>>().join("<br>");
    format!("\"{}\"", if text.is_empty() { " " } else { &text })
}
