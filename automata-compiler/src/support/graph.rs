//! Strongly connected components.

/// The components that can be reached from `roots`, each before those that it leads to.
pub fn components(
    successors: &[Vec<usize>],
    roots: impl IntoIterator<Item = usize>,
) -> Vec<Vec<usize>> {
    const UNSEEN: usize = 0;
    const PLACED: usize = usize::MAX;
    // Tarjan's algorithm, with an explicit path of (node, its own number, edges followed).
    let mut lowest = vec![UNSEEN; successors.len()];
    let (mut open, mut path, mut found) = (Vec::new(), Vec::new(), Vec::new());
    for root in roots {
        let mut entering = (lowest[root] == UNSEEN).then_some(root);
        loop {
            if let Some(node) = entering.take() {
                open.push(node);
                lowest[node] = open.len();
                path.push((node, open.len(), 0));
            }
            let Some((node, number, followed)) = path.last_mut() else { break };
            match successors[*node].get(*followed) {
                Some(&next) if lowest[next] == UNSEEN => entering = Some(next),
                Some(&next) => {
                    lowest[*node] = lowest[*node].min(lowest[next]);
                    *followed += 1;
                }
                None => {
                    if lowest[*node] == *number {
                        let component = open.split_off(*number - 1);
                        component.iter().for_each(|&member| lowest[member] = PLACED);
                        found.push(component);
                    }
                    path.pop();
                }
            }
        }
    }
    found.reverse();
    found
}

/// Whether a component holds a cycle.
pub fn is_cyclic(component: &[usize], successors: &[Vec<usize>]) -> bool {
    component.len() > 1 || successors[component[0]].contains(&component[0])
}
