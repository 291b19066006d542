//! Patterns, composed by the rules of `grammar.toml`.

use std::sync::LazyLock;

use fastrand::Rng;
use toml::{Table, Value};

use super::{pick, rng_for};
use crate::texts;

static GRAMMAR: LazyLock<Table> =
    LazyLock::new(|| include_str!("grammar.toml").parse().expect("a valid grammar"));

/// A regex or a set to race.
pub struct Case {
    /// The seed of the run.
    pub seed: u64,
    /// Its place among the cases of that seed.
    pub index: usize,
    /// The name of its kind.
    pub kind: &'static str,
    /// One pattern, or the members of a set.
    pub patterns: Vec<String>,
    /// Whether it is a set.
    pub is_set: bool,
    /// Whether it searches bytes rather than text.
    pub is_bytes: bool,
    /// What its inputs are cut from.
    pub(super) text: &'static str,
}

impl Case {
    /// The kinds take turns, so an index has the same kind under every seed.
    pub fn new(seed: u64, index: usize) -> Self {
        let (kind, rng) = (&kinds()[index % kinds().len()], &mut rng_for((seed, index)));
        let bound = |members: &Value, end: usize| members[end].as_integer().expect("a number");
        let members = kind.get("members");
        let count = members.map_or(1, |members| rng.i64(bound(members, 0)..=bound(members, 1)));
        Self {
            seed,
            index,
            kind: name_of(kind),
            patterns: (0..count).map(|_| fill(one_of(&kind["shapes"], rng), rng)).collect(),
            is_set: members.is_some(),
            is_bytes: kind.get("bytes").and_then(Value::as_bool) == Some(true),
            text: texts::named(one_of(&kind["texts"], rng)).expect("a known text"),
        }
    }

    /// The pattern, or the list of a set's patterns.
    pub fn source(&self) -> String {
        let joined = self.patterns.join("  ‖  ");
        if self.is_set { format!("set of {}: {joined}", self.patterns.len()) } else { joined }
    }
}

/// The names of the kinds, in the order of their turns.
pub fn kind_names() -> Vec<&'static str> {
    kinds().iter().map(name_of).collect()
}

/// The name of the kind of the case at `index`.
pub fn kind_of(index: usize) -> &'static str {
    name_of(&kinds()[index % kinds().len()])
}

fn kinds() -> &'static [Value] {
    GRAMMAR["kind"].as_array().expect("a list of kinds")
}

fn name_of(kind: &Value) -> &str {
    kind["name"].as_str().expect("a name")
}

fn one_of<'a>(list: &'a Value, rng: &mut Rng) -> &'a str {
    pick(rng, list.as_array().expect("a list")).as_str().expect("a string")
}

fn fill(mut shape: &str, rng: &mut Rng) -> String {
    let mut pattern = String::new();
    while let Some((before, rest)) = shape.split_once('«') {
        let (hole, after) = rest.split_once('»').expect("a closed hole");
        pattern += before;
        pattern += &fill_hole(hole, rng);
        shape = after;
    }
    pattern + shape
}

fn fill_hole(hole: &str, rng: &mut Rng) -> String {
    if let Some((name, range)) = hole.split_once(['|', '+']) {
        let (least, most) = range.split_once('-').expect("a range");
        let [least, most] = [least, most].map(|bound| bound.parse::<usize>().expect("a number"));
        let parts: Vec<_> = (0..rng.usize(least..=most)).map(|_| fill_hole(name, rng)).collect();
        return parts.join(if hole.contains('|') { "|" } else { "" });
    }
    if let Some(name) = hole.strip_prefix('^') {
        let word = fill_hole(name, rng);
        let mut letters = word.chars();
        return letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect();
    }
    match GRAMMAR["pieces"].get(hole) {
        Some(pieces) => fill(one_of(pieces, rng), rng),
        None => word_from(texts::named(hole).expect("a piece or a text"), rng).to_owned(),
    }
}

fn word_from<'a>(text: &'a str, rng: &mut Rng) -> &'a str {
    loop {
        let rest = text.get(rng.usize(..text.len())..).unwrap_or_default();
        let mut words = rest.split(|letter: char| !letter.is_alphabetic()).skip(1);
        if let Some(word) = words.find(|word| (3..12).contains(&word.chars().count())) {
            return word;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_kind_makes_valid_patterns() {
        for case in (0..40 * kinds().len()).map(|index| Case::new(0, index)) {
            for pattern in &case.patterns {
                let mut parser = regex_syntax::ParserBuilder::new().utf8(!case.is_bytes).build();
                parser.parse(pattern).unwrap_or_else(|error| panic!("{error}"));
            }
        }
    }
}
