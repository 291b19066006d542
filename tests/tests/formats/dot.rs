//! Graphviz files as people and tools write them.

use automata_compiler::{Generator, Source};

use crate::*;

#[test]
fn each_learner_style_gives_the_same_mealy_machine() {
    let files = [
        r#"digraph g { __start0 [label="" shape="none"]; s0 [label="0"]
           s0 -> s1 [label="SYN(a,b) / 2 & x|y"]; s1 -> s0 [label="go / ok"]
           s1 -> s0 [label="stop / ok"]; __start0 -> s0; }"#,
        "digraph G {\r\nlabel=\"\"\r\ns1\r\ns0 [color=\"red\"]\r\ns1 -> s0[label=\" go/ok \"]\r\n\
         s1 -> s0[label=\"stop/ok\"]\r\ns0 -> s1[label=\"SYN(a,b)/2 & x|y\"]\r\n}",
        r#"/* notes */ strict digraph { s1 -> s0 [label=<go | stop<br />ok>];
           s0 -> s1 [label=<SYN(a,b)<BR/>2 &amp; x|y>]; __start0 -> s0 [label=<junk<br />junk>] }"#,
        r#"digraph { i [shape=point]; i -> s0; s0:e -> s1:w [label="SYN(a,b)/2 " + "& x|y"]
           s0 -> s1 [dir=back, label="go/ok\nstop/ok"] }"#,
    ];
    for text in files {
        let outputs = output(&load(text), "SYN(a,b) stop SYN(a,b),go");
        assert_eq!(outputs.unwrap(), "2 & x|y, ok, 2 & x|y, ok", "{text}");
        assert_eq!(warnings(text), [""; 0], "{text}");
    }
}

#[test]
fn defaults_and_subgraphs_apply_as_in_graphviz() {
    let text = r#"digraph { rankdir=LR; "" [shape=none]
        { node [shape=doublecircle]; b c } a
        edge [label=x]; "" -> a [label=""]; a -> { b c } ; c -> d -> c [label="&epsilon;"]
        d -> c [label="[0-9]"] }"#;
    assert_equal(&load(text), &regex("x[0-9]*"), text);
}

#[test]
fn moore_outputs_are_in_the_nodes() {
    for labels in [["0 / lo", "1 / hi"], ["{ A | lo }", "{B|hi}"], ["A|lo", "B|hi"]] {
        let [a, b] = labels.map(|label| format!("[shape=record label=\"{label}\"]"));
        let text = format!("digraph {{ A {a} B {b} __start0 -> A; A -> B [label=up] }}");
        assert_eq!(output(&load(&text), "up").unwrap(), "lo hi");
    }
}

#[test]
fn a_list_is_one_symbol_unless_lists_are_asked_for() {
    let text = r#"digraph { q [shape=doublecircle]; p -> q [label="a, b"] }"#;
    let expected = [
        "`a, b` looks like a list, but is read as one symbol",
        "no start state is marked, so `p` is guessed",
    ];
    assert_eq!(warnings(text), expected);
    assert!(accepts(&load(text), "a, b") && !accepts(&load(text), "a"));
    assert_equal(&load_lists(text), &regex("a|b"), text);
}

fn one_edge(attributes: &str) -> String {
    format!("digraph {{ __start0 -> p; q [shape=doublecircle]; p -> q [{attributes}] }}")
}

#[test]
fn an_edge_goes_the_way_of_its_arrowheads() {
    assert_equal(&load(&one_edge("label=a dir=both")), &regex("a(aa)*"), "");
    assert_eq!(fact(&load(&one_edge("label=a dir=back")), "empty"), "yes");
    assert_warned(&one_edge("label=a dir=none"), "read one way", "a");
}

#[test]
fn doubtful_labels_and_graphs_are_pointed_out() {
    assert_equal(&load(&one_edge("label=ɛ")), &regex(""), "");
    assert_warned(&one_edge("label=∈"), "is read as ε", "∈");
    assert_warned(&one_edge("label=a∣b"), "looks like a list", "a∣b");
    assert_warned(&one_edge("label=\"a-z\""), "looks like a range", "\"a-z\"");
    assert_equal(&load_lists(&one_edge("label=\"a-c｜0..9\"")), &regex("[a-c0-9]"), "");
    assert_warned("digraph { __start0 -> p; p -> q [label=a] }", "marked as accepting", "p");
}

#[test]
fn a_nondeterministic_transducer_is_refused_with_its_state() {
    let text = r#"digraph { __start0 -> p; p -> p [label="a/x"]; p -> q [label="a/y"] }"#;
    let cause = "`p` has two different transitions on 'a'";
    assert_warned(text, cause, "\"a/y\"");
    let error = Generator::new().source(Source::text("sample", text)).generate().unwrap_err();
    assert!(error.to_string().contains(&format!("to become code: {cause}")), "{error}");
}

#[test]
fn faults_are_refused_at_their_place() {
    assert_refused("graph { a -- b }", "undirected", "graph");
    assert_refused("digraph { a -> b }", "no edge has a label", "->");
    assert_refused("digraph { a -> [label=x] }", "expected a node", "[");
    assert_refused("digraph { a -> b [label=\"x] }", "never ends", "\"");
    assert_refused(r#"digraph { a -> b [label="x/y"] b -> a [label=z] }"#, "no output", "z");
    assert_refused(&format!("digraph {}", "{".repeat(100_000)), "nest at most", "{");
}

#[test]
fn an_unmarked_start_is_the_node_that_reaches_the_others() {
    let graph = |more: &str| {
        format!(
            "digraph {{ mid -> ok [label=b]; top -> mid [label=a]; ok [shape=doublecircle]; {more} }}"
        )
    };
    for text in [graph(""), graph("mid -> bad [label=c]; bad [color=red]")] {
        assert_equal(&load(&text), &regex("ab"), &text);
        assert_warned(&text, "`top` is guessed", "top");
    }
    assert_warned(&graph("ok -> top [label=c]; ok [color=red]"), "`ok` is guessed", "ok");
}

#[test]
fn bare_text_is_a_state_where_its_neighbours_are() {
    let text = "digraph { node [shape=plain]; off -> on [label=start]; on [peripheries=2] }";
    assert!(accepts(&load(text), "start"));
    let text = "digraph { in [shape=plain]; in -> on [label=start]; on [peripheries=2] }";
    assert!(accepts(&load(text), ""));
}

#[test]
fn edges_and_subgraphs_keep_their_identity() {
    let graph = |heading: &str, body: &str| {
        format!("{heading} {{ __start0 -> p; q [shape=doublecircle]; {body} }}")
    };
    let cases = [
        ("strict digraph", "p -> q [label=a]; p -> q [label=b]", "b"),
        ("strict digraph", "p -> q [label=a]; edge [label=c]; p -> q [color=red]", "a"),
        (
            "digraph",
            "p -> q [key=1 label=a]; p -> q [key=2 label=b]; p -> q [key=1 label=c]",
            "b|c",
        ),
        (
            "digraph",
            "subgraph s { node [shape=doublecircle] } subgraph s { r } p -> r [label=a]",
            "a",
        ),
        ("digraph", "subgraph s { q } p -> subgraph s { } [label=a]", "a"),
    ];
    for (heading, body, pattern) in cases {
        assert_equal(&load(&graph(heading, body)), &regex(pattern), body);
    }
    assert_warned(&graph(cases[0].0, cases[0].1), "replaces an earlier one", "b");
}

#[test]
fn a_list_has_many_spellings_and_a_space_is_a_symbol() {
    for label in ["{x, y}", "x y", "x;y", "[xy]", "[x,y]"] {
        let text = one_edge(&format!("label=\"{label}\""));
        assert_equal(&load_lists(&text), &regex("x|y"), label);
        assert_warned(&text, "looks like a list", &format!("\"{label}\""));
    }
    assert!(accepts(&load_lists(&one_edge("label=\"[done]\"")), "[done]"));
    assert_equal(&load(&one_edge("label=a] p -> q [label=\" \"")), &regex("a| "), "");
    assert_warned(&one_edge("label=\"a/x\""), "accepting marks mean nothing", "q");
}

#[test]
fn a_drawing_merges_parallel_edges_and_still_reads_back() {
    let texts = ["state,a,b,',',eps\n->p,q,q,p,q\n*q,q,-,q,-", "state,go,stop\n->p,p/x,p/y"];
    for (text, edges) in texts.into_iter().zip([5, 2]) {
        let drawn = load(text).draw(automata_compiler::Format::Dot, &Default::default()).unwrap();
        assert_eq!(drawn.matches(" -> ").count(), edges, "{drawn}");
        assert_equal(&load(&drawn), &load(text), &drawn);
        assert_eq!(warnings(&drawn), [""; 0]);
    }
}
