//! Small JFLAP files.

/// A file of this type around its states and transitions.
pub fn jflap(kind: &str, inside: &str) -> String {
    format!(
        "<?xml version=\"1.0\"?><structure><type>{kind}</type><automaton>{inside}</automaton></structure>"
    )
}

/// States 0 and 1 are initial and final; `tags` makes blocks of the first few.
pub fn automaton(
    count: usize,
    tags: &[&str],
    transitions: &[(usize, &str, &str, &str, usize)],
) -> String {
    let state = |id: usize| {
        let mark = ["<initial/>", "<final/>"].get(id).unwrap_or(&"");
        match tags.get(id) {
            Some(tag) => format!("<block id='{id}' name='b{id}'><tag>{tag}</tag>{mark}</block>"),
            None => format!("<state id='{id}'>{mark}</state>"),
        }
    };
    let transition = |(from, read, write, shift, to): &(usize, &str, &str, &str, usize)| {
        format!(
            "<transition><from>{from}</from><to>{to}</to><read>{read}</read><write>{write}</write><move>{shift}</move></transition>"
        )
    };
    (0..count).map(state).chain(transitions.iter().map(transition)).collect()
}
