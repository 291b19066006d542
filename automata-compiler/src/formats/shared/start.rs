//! Guessing the start of a machine whose file marks none.

/// Whether a state is called as a start often is.
pub fn is_start_name(name: &str) -> bool {
    let name = name.trim_matches('_').to_lowercase();
    let stem = name.strip_suffix(['0', '₀']).map(|stem| stem.trim_end_matches('_'));
    stem.is_some_and(|stem| stem.chars().count() < 2 && !stem.contains(char::is_numeric))
        || ["start", "init", "initial", "begin"].contains(&&*name)
}

/// For each of `count` states, whether it leads to all others. Those with no edge do not count.
pub fn roots(count: usize, edges: impl Iterator<Item = (usize, usize)>) -> Vec<bool> {
    let (mut forward, mut backward) = (vec![Vec::new(); count], vec![Vec::new(); count]);
    for (from, to) in edges {
        forward[from].push(to);
        backward[to].push(from);
    }
    let joined = || (0..count).filter(|&s| !forward[s].is_empty() || !backward[s].is_empty());
    // A root leaves nothing unseen, so if there is one, the last search begins at one.
    let (mut seen, mut last) = (vec![false; count], None);
    for state in joined() {
        if !seen[state] {
            mark(state, &forward, &mut seen);
            last = Some(state);
        }
    }
    let (mut reached, mut roots) = (vec![false; count], vec![false; count]);
    if let Some(last) = last {
        mark(last, &forward, &mut reached);
        if joined().all(|state| reached[state]) {
            mark(last, &backward, &mut roots);
        }
    }
    roots
}

fn mark(first: usize, neighbours: &[Vec<usize>], seen: &mut [bool]) {
    let mut queue = vec![first];
    while let Some(state) = queue.pop() {
        if !std::mem::replace(&mut seen[state], true) {
            queue.extend(&neighbours[state]);
        }
    }
}

/// `first` is the source of the first transition. It is the guess, unless it cannot reach all the
/// states and another can.
pub fn guess<'a>(first: usize, roots: &[bool], name: impl Fn(usize) -> &'a str) -> usize {
    if roots[first] || is_start_name(name(first)) {
        return first;
    }
    let mut roots = (0..roots.len()).filter(|&state| roots[state]);
    roots.clone().find(|&state| is_start_name(name(state))).or(roots.next()).unwrap_or(first)
}
