//! JFLAP 8 files of every kind.

use automata_compiler::Format;

use crate::*;

fn element(tag: &str, body: &str) -> String {
    format!("<{tag}>{body}</{tag}>")
}

fn part(kind: &str, body: &str) -> String {
    format!("<structure type=\"{kind}\">{body}</structure>")
}

fn alphabet(kind: &str, symbols: &str) -> String {
    part(kind, &symbols.split(' ').map(|symbol| element("symbol", symbol)).collect::<String>())
}

fn state(tag: &str, id: usize) -> String {
    element(tag, &format!("<name>q{id}</name><id>{id}</id>"))
}

/// An element for each of the names in `tags`, with the texts between the commas of `texts`.
fn fields(tags: &str, texts: &str) -> String {
    tags.split(' ').zip(texts.split(',')).map(|(tag, text)| element(tag, text)).collect()
}

/// The start is 0, and the final state is `last`.
fn graph(last: usize, tags: &str, moves: &[(usize, &str, usize)]) -> String {
    let transition = |&(from, texts, to): &(usize, &str, usize)| {
        element("transition", &(state("to", to) + &fields(tags, texts) + &state("from", from)))
    };
    part("transition_set", &moves.iter().map(transition).collect::<String>())
        + &part("start_state", &state("state", 0))
        + &part("final_states", &state("state", last))
}

fn automaton(kind: &str, more: &str, tags: &str, moves: &[(usize, &str, usize)]) -> String {
    let last = moves.iter().map(|&(from, _, to)| from.max(to)).max().unwrap_or(0);
    let states: String = (0..=last).rev().map(|id| state("state", id)).collect();
    part(kind, &(graph(last, tags, moves) + more + &part("state_set", &states)))
}

fn grammar(variables: &str, terminals: &str, rules: &[&str]) -> String {
    let rules = rules.iter().map(|rule| element("production", &fields("lhs rhs", rule)));
    let parts = [
        part("production_set", &rules.collect::<String>()),
        part("start_var", "<value>S</value>"),
        alphabet("variable_alph", variables),
        alphabet("terminal_alph", terminals),
    ];
    part("grammar", &parts.concat())
}

fn turing(moves: &[(usize, &str, usize)]) -> String {
    automaton("turing", "<tapes>1</tapes>", "read0 write0 move0", moves)
}

/// The last block is final.
fn blocks(machines: &[&str], moves: &[(usize, &str, usize)]) -> String {
    let block = |(id, machine)| format!("<block><name>b{id}</name><id>{id}</id>{machine}</block>");
    let set = part("block_set", &machines.iter().enumerate().map(block).collect::<String>());
    part("block_tm", &(graph(machines.len() - 1, "read", moves) + &set))
}

/// Also checks that version 7 can hold what was read.
#[track_caller]
fn assert_decides(text: &str, accepted: &[&str], rejected: &[&str]) {
    let machine = load(text);
    for machine in [&machine, &load(&machine.write(Format::Jflap).unwrap())] {
        let inputs = accepted.iter().chain(rejected).copied();
        assert_eq!(inputs.filter(|input| accepts(machine, input)).collect::<Vec<_>>(), accepted);
    }
}

#[test]
fn a_finite_acceptor_keeps_its_alphabet() {
    let acceptor = |symbols, label| {
        automaton("fsa", &alphabet("input_alph", symbols), "input", &[(0, label, 1)])
    };
    let machine = load(&part("editor_panel", &part("transition_graph", &acceptor("a b c", "ab"))));
    assert_equal(&machine, &regex("ab"), "");
    assert_eq!(fact(&load(&acceptor("a b", "a")), "alphabet"), "a, b");
    assert_eq!(fact(&load(&acceptor("go on", "on")), "alphabet"), "go, on");
    assert_refused(&acceptor("go on", "goon"), "not one symbol", "<input>goon</input>");
}

#[test]
fn outputs_stand_apart_from_transitions() {
    let transducer = |kind, tags, outputs: [&str; 2]| {
        let function =
            |id| element("output_func", &(state("state", id) + &fields(tags, outputs[id])));
        let set = part("output_set", &(function(0) + &function(1)));
        load(&automaton(kind, &set, "input", &[(0, "a", 1), (1, "a", 0)]))
    };
    let mealy = transducer("mealy_machine", "input output", ["a,x", "a,yz"]);
    assert_eq!(output(&mealy, "aaa").unwrap(), "xyzx");
    assert_eq!(output(&transducer("moore_machine", "output", ["x", "yz"]), "a").unwrap(), "xyz");
}

#[test]
fn a_regex_has_no_letter_outside_its_alphabet() {
    let file = |text| {
        part("regex", &(alphabet("input_alph", "a b") + &part("exp", &element("exp", text))))
    };
    assert_equal(&load(&file("a+b*")), &regex("a|b*"), "");
    assert_refused(&file("a|b"), "`|` is neither", "<exp>a|b</exp>");
}

#[test]
fn a_grammar_declares_its_start_and_its_symbols() {
    let text = grammar("S S1 x", "a 1", &["x,", "x,1x", "S1,a", "S,S1x", "S,1S 1"]);
    assert_decides(&text, &["a", "a11", "1a1"], &["", "1", "1a"]);
    let unrestricted = grammar("S B", "a b", &["Ba,aB", "B,b", "S,Ba"]);
    assert_decides(&unrestricted, &["ab", "ba"], &["aa"]);
    let named = grammar("S", "id +", &["S,id", "S,S+S"]);
    assert_decides(&named, &["id+id"], &["i+d"]);
    assert_warned(&named, "read as its characters", "<symbol>id</symbol>");
}

#[test]
fn a_doubtful_grammar_is_refused() {
    let root = "<structure type=\"grammar\">";
    assert_refused(&grammar("A", "a", &["A,a"]), "`S` has no rule", root);
    assert_refused(&grammar("S", "a", &["S,b"]), "neither", "<rhs>b</rhs>");
    assert_refused(&grammar("S", "S", &["S,"]), "both", "<lhs>S</lhs>");
    assert_refused(&grammar("S A AB BC C", "a", &["S,ABC"]), "two ways", "<rhs>ABC</rhs>");
    assert_refused(&grammar("S", "id d", &["S,idS", "dS,"]), "left side", "<lhs>dS</lhs>");
    assert_refused(&grammar("S", &"a".repeat(65), &["S,"]), "limit of 64", "<symbol>");
}

#[test]
fn a_pushdown_automaton_names_its_bottom() {
    let stack = alphabet("stack_alph", "Z0 Z 0") + &part("BOS_symbol", "<value>Z0</value>");
    let moves = [(0, "a,,0Z", 0), (0, ",,", 1), (1, "b,0,", 1), (1, "c,Z,", 1), (1, ",Z0,", 2)];
    let text = automaton("pda", &stack, "input pop push", &moves);
    assert_decides(&text, &["", "abc", "aabcbc"], &["acb", "ab", "cb"]);
    let bottomless = text.replace("<value>Z0</value>", "<value/>");
    assert_refused(&bottomless, "no bottom-of-stack", "<structure type=\"pda\">");
}

#[test]
fn tapes_are_numbered_from_zero() {
    let moves = [
        (0, "a,a,R,□,x,R", 0),
        (0, "b,b,S,□,□,L", 1),
        (1, "b,b,R,x,x,L", 1),
        (1, "□,□,S,□,□,S", 2),
    ];
    let text =
        automaton("turing", "<tapes>2</tapes>", "read0 write0 move0 read1 write1 move1", &moves);
    assert_decides(&text, &["ab", "aabb"], &["aab", "abb"]);
    assert_refused(&turing(&[(0, "ab,a,R", 1)]), "one character", "<read0>ab</read0>");
}

#[test]
fn a_turing_machine_accepts_only_where_it_halts() {
    let odd = turing(&[(0, "a,a,R", 1), (1, "a,a,R", 0)]);
    assert_decides(&odd, &["a", "aaa", "ab"], &["", "aa"]);
    assert!(!accepts(&load(&turing(&[(0, "~,~,R", 1)])), "a"), "`~` is no wildcard here");
}

#[test]
fn a_block_is_left_only_from_a_final_state() {
    let (empty, pair) = (turing(&[]), turing(&[(0, "a,a,R", 1), (1, "b,b,R", 2)]));
    let pairs = blocks(&[&empty, &pair, &empty], &[(0, "~", 1), (1, "a", 1), (1, "!a", 2)]);
    let text = blocks(&[&empty, &pairs, &turing(&[(0, "c,c,R", 1)])], &[(0, "~", 1), (1, "~", 2)]);
    let text = part("editor_panel", &part("block_tm_graph", &text));
    assert_decides(&text, &["abc", "ababc"], &["ac", "abac", "ab", "c"]);
    assert_eq!(warnings(&text), [""; 0]);

    let choice = blocks(&[&empty, &pair, &empty], &[(0, "~", 1), (0, "a", 2)]);
    assert!(warnings(&choice)[0].contains("first way"));
    assert_refused(&blocks(&[&pair, &empty], &[(0, "~", 1)]), "start block", "<name>b0</name>");
    assert_refused(&blocks(&[&empty, &pair], &[(1, "a", 1)]), "final block", "<name>b1</name>");
    let two_tapes = pair.replace("<tapes>1", "<tapes>2");
    assert_refused(&blocks(&[&empty, &two_tapes], &[]), "one tape", "<name>b1</name>");
}

#[test]
fn a_long_file_is_read_whole() {
    let moves: Vec<_> = (0..3000).map(|state| (state, "a,a,R", state + 1)).collect();
    let machine = load(&turing(&moves));
    assert_eq!([3000, 2999].map(|length| accepts(&machine, &"a".repeat(length))), [true, false]);
}
