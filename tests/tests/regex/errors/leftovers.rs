use automata_runtime::{Regex, RegexSet};

fn main() {
    Regex::new("a").unwrap().is_match("");
    RegexSet::new(["a"]).unwrap().is_match("");
}
