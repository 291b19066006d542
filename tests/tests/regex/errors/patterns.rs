use automata_runtime::{Regex, regex, regex_set};

static UNCLOSED: Regex = regex!(r"\d+(?:px|em");
const PATTERN: &str = "a";

fn main() {
    UNCLOSED.is_match("");
    let ahead = regex!(r"\w+(?=(,))");
    ahead.find("").unwrap().start();
    regex!(r"(a|b)\1");
    regex!(r"(?<q>')\k<q>");
    regex!(r"(?-u)\xFF");
    regex!(r"\p{Klingon}");
    regex!("((x{1000}){1000}){1000}");
    regex!(PATTERN);
    regex!(format!("a"));
    regex!("(?&digit)+", digits = "[0-9]");
    regex!("(?&a)", a = "(?&b)", b = "(?&a)");
    regex!("a", "b");
    regex_set!["[z-a]", "fine", "a{2,1}"].matches("").matched(0);
}
