
/// Prints the groups that a standalone regex finds, with which every other search must agree.
pub fn check<H: automata::Source + ?Sized>(regex: &automata::Regex<H>, haystack: &H) {
    let ranges = |groups: automata::Captures<'_, H>| groups.iter().map(|g| g.map(|g| g.range())).collect::<Vec<_>>();
    let all: Vec<_> = regex.captures_iter(haystack).map(ranges).collect();
    assert!(regex.find_iter(haystack).map(|m| Some(m.range())).eq(all.iter().map(|groups| groups[0].clone())));
    assert_eq!(regex.is_match(haystack), !all.is_empty());
    let length = haystack.as_ref().len();
    let starts = [0, 1, 2, length / 2, length].into_iter().filter(|&start| start <= length);
    let firsts: Vec<_> = starts.map(|start| regex.captures_at(haystack, start).map(ranges)).collect();
    println!("{all:?} {firsts:?}");
}
