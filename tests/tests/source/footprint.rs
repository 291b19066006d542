//! What a `Plan:` comment says of tables and stack.

use automata_compiler::{Footprint, Generator, Source};

fn footprint(pattern: &str) -> Footprint {
    Source::regex("R", pattern).footprint("R").unwrap()
}

#[test]
fn the_plan_comment_states_the_footprint() {
    let text = Generator::new().regex("R", r"\w+@").generate().unwrap().text;
    assert!(text.contains(&format!("/// {}\n", footprint(r"\w+@"))), "{text}");
    let alone = Generator::new().standalone().regex("R", "[0-9]+").generate().unwrap().text;
    assert!(alone.contains("bytes of tables and 1024 of stack."), "{alone}");
}

#[test]
fn a_footprint_grows_with_its_pattern() {
    assert!(footprint(r"\w+@").table_bytes > footprint("[a-z]+@").table_bytes + 10_000);
    let [short, long] = [20, 200].map(|count| footprint(&format!("([ab]*)a([ab]{{{count}}})")));
    assert!(short.stack_bytes < 12 * 1024 && short.stack_bytes < long.stack_bytes);
}

#[test]
fn the_jump_tables_of_a_parser_count() {
    let source = Source::text("json", include_str!("../../../examples/examples/json.automata"));
    // An optimised build for x86-64 has 17,272 bytes, of which 9,784 are jump tables.
    assert!((12_000..23_000).contains(&source.footprint("Json").unwrap().table_bytes));
}

#[test]
fn there_is_none_without_code() {
    assert_eq!(Source::regex("R", "(").footprint("R"), None);
    assert_eq!(Source::regex("R", "a").footprint("S"), None);
}
