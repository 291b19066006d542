//! Turns an alternation of words into a trie, which keeps every later stage small.

use std::sync::Arc;

use super::expr::Expr;
use crate::support::hash::FastMap;
use crate::theory::symbols::SymbolSet;

/// Keeps the tree shallow enough for the passes that recurse over it.
const MAX_DEPTH: usize = 24;
/// Sets larger than this are not worth comparing.
const MAX_SET: u64 = 8;

/// An expression that matches as the alternation of `branches` does, with the same priorities.
pub fn alternation(branches: Vec<Expr>) -> Expr {
    let reversed = |branch| match branch {
        Expr::Concat(parts) => parts.into_iter().rev().collect(),
        other => vec![other],
    };
    factor(branches.into_iter().map(reversed).collect(), 0)
}

/// The parts of a branch, last first.
type Branch = Vec<Expr>;

fn head(branch: &Branch) -> Option<&Arc<SymbolSet>> {
    match branch.last() {
        Some(Expr::Set(set)) if (1..=MAX_SET).contains(&set.len()) => Some(set),
        _ => None,
    }
}

fn factor(branches: Vec<Branch>, depth: usize) -> Expr {
    let groups = if depth < MAX_DEPTH {
        group(branches)
    } else {
        branches.into_iter().map(|b| vec![b]).collect()
    };
    let mut branches: Vec<Expr> = groups.into_iter().map(|group| join(group, depth)).collect();
    if branches.len() == 1 { branches.remove(0) } else { Expr::Alternation(branches) }
}

/// Brings branches with the same first set together. A branch may only pass others that begin
/// with different symbols, because then no input matches both.
fn group(branches: Vec<Branch>) -> Vec<Vec<Branch>> {
    let mut groups: Vec<Vec<Branch>> = Vec::new();
    let mut group_of_symbol: FastMap<u32, usize> = FastMap::default();
    for branch in branches {
        let Some(set) = head(&branch) else {
            group_of_symbol = FastMap::default();
            groups.push(vec![branch]);
            continue;
        };
        let latest = set.iter().filter_map(|symbol| group_of_symbol.get(&symbol)).max();
        match latest {
            Some(&index) if head(&groups[index][0]) == Some(set) => groups[index].push(branch),
            _ => {
                group_of_symbol.extend(set.iter().map(|symbol| (symbol, groups.len())));
                groups.push(vec![branch]);
            }
        }
    }
    groups
}

fn join(mut group: Vec<Branch>, depth: usize) -> Expr {
    if let [only] = &mut group[..] {
        return Expr::Concat(only.drain(..).rev().collect());
    }
    let mut parts = Vec::new();
    while head(&group[0]).is_some() && group.iter().all(|branch| head(branch) == head(&group[0])) {
        parts.extend(group.iter_mut().filter_map(Vec::pop).last());
    }
    parts.push(factor(group, depth + 1));
    Expr::Concat(parts)
}
