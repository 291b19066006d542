//! Diagrams as SVG.

mod arrangement;
mod arrow;
mod canvas;
mod geometry;
mod layers;
mod sifting;
mod states;
mod tree;

use canvas::Canvas;
use layers::MAX_STRETCHES;

use super::diagram::model::{Diagram, Layout};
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
        let arrows = diagram.arrows();
        check(arrows.iter().filter(|arrow| arrow.from != arrow.to).count(), MAX_ARROWS, "arrows")?;
        let picture = states::draw(diagram, &arrows, None).ok_or_else(|| {
            too_large(format!("arrows that cross columns more than {MAX_STRETCHES} times"))
        })?;
        canvas = picture.canvas;
    }
    Ok(canvas.finish(&diagram.title))
}
