//! Which known name a misspelt one is nearest to.

/// The candidate that `name` is most likely a slip for.
pub fn nearest<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    const LONGEST: usize = 24;
    const MOST_CANDIDATES: usize = 500;
    let folded =
        |text: &str| text.chars().take(LONGEST).flat_map(char::to_lowercase).collect::<Vec<_>>();
    let name = folded(name);
    let scored = candidates.into_iter().take(MOST_CANDIDATES);
    let scored = scored.filter_map(|other| Some((slips(&name, &folded(other))?, other)));
    scored.min_by_key(|&(slips, _)| slips).map(|(_, best)| best)
}

/// `None` if the names are not close. Any two short names are a slip or two apart, so those may
/// differ only by a last character that one of them lacks.
fn slips(a: &[char], b: &[char]) -> Option<usize> {
    let (distance, longer) = (edit_distance(a, b), a.len().max(b.len()));
    let is_cut_short = a.len() + b.len() == 3 && a.first() == b.first();
    (distance * 3 <= longer || is_cut_short).then_some(distance)
}

/// Swapping two neighbours is one edit.
fn edit_distance(a: &[char], b: &[char]) -> usize {
    let mut rows: Vec<Vec<usize>> = vec![(0..=b.len()).collect()];
    for (i, x) in a.iter().enumerate() {
        let mut row = vec![i + 1];
        for (j, y) in b.iter().enumerate() {
            let cost = (rows[i][j] + usize::from(x != y)).min(row[j] + 1).min(rows[i][j + 1] + 1);
            let is_swap = i > 0 && j > 0 && (a[i - 1], b[j - 1]) == (*y, *x);
            row.push(if is_swap { cost.min(rows[i - 1][j - 1] + 1) } else { cost });
        }
        rows.push(row);
    }
    rows[a.len()][b.len()]
}
