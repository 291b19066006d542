//! The classes whose runs are found ahead of the lexer. See `RunEnds` in the runtime.

use super::code::Code;
use crate::plan::direct::Node;
use crate::support::sort::sort_by;
use crate::theory::symbols::SymbolSet;

/// Each costs time on every byte of the input, used or not. See `Window` in the runtime.
const MAX_CLASSES: usize = 4;

/// Blanks come before every token. After them, a loop is taken to be commoner the nearer it is to
/// a start, and the more states share its class.
pub fn run_classes(modes: &[Option<Code>]) -> Vec<SymbolSet> {
    let mut scores: Vec<(&SymbolSet, f64)> = Vec::new();
    let mut add = |class, score| match scores.iter_mut().find(|(other, _)| *other == class) {
        Some((_, total)) => *total += score,
        None => scores.push((class, score)),
    };
    for (mode, code) in
        modes.iter().enumerate().filter_map(|(mode, code)| Some((mode, code.as_ref()?)))
    {
        let weight = if mode == 0 { 1.0 } else { 0.5 };
        code.blanks.iter().for_each(|blanks| add(blanks, 4.0 * weight));
        for (node, depth) in code.direct.nodes.iter().zip(depths(code)) {
            if let Node::Branch(branch) = node
                && let Some(skip) = &branch.skip
            {
                add(&skip.stays, weight * 0.25f64.powi(depth));
            }
        }
    }
    sort_by(&mut scores, &|a, b| b.1.total_cmp(&a.1));
    scores.into_iter().take(MAX_CLASSES).map(|(class, _)| class.clone()).collect()
}

/// How many jumps each node is from the first. Nodes are numbered breadth first.
fn depths(code: &Code) -> Vec<i32> {
    let mut depths = vec![i32::MAX; code.direct.nodes.len()];
    depths[0] = 0;
    for node in 0..depths.len() {
        for jump in &code.direct.flow.jumps[node] {
            let deeper = depths[node].saturating_add(1);
            if let Some(depth) = depths.get_mut(jump.target().index()) {
                *depth = deeper.min(*depth);
            }
        }
    }
    depths
}
