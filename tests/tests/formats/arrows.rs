//! Lists of arrows, Mermaid state diagrams, and the labels of stacks and tapes in any diagram.

use automata_compiler::Labels;

use crate::*;

#[test]
fn a_list_of_arrows_is_a_machine() {
    let texts = [
        "start: p\naccept: q\np -> p : a\np -> q : b",
        "Ends in b\n-> p\n*q\np → p: a\np → q: b // the last",
        "->p -a-> p\np --b--> *q",
        "F = {q}\np, a -> p\np, b -> q\nq0 = p",
        "start: p\naccept: q\np -> p [label=a];\np -> q [label=\"b\"];",
        "-> p -> p on a\np -> *q on b",
    ];
    texts.iter().for_each(|text| assert_clean(text, &regex("a*b")));
    assert_clean(
        "start: p\np -> p : 0/n\np -> q : 1 / n\nq -> p : 0/n\nq -> q : 1/y",
        &load(PAIRS_OF_ONES),
    );
    assert_clean("->p -> *q : a, b", &regex("a|b"));
    assert_warned("->p -> *q : Go\nq -> p : go", "differ only in case", "q -> p : go");
    assert_warned("p -> q a\nq -> p b", "derives no word", "");
    assert_eq!(fact(&load("pair -> key : value\nkey -> a\nvalue -> b"), "kind"), "grammar");
    assert_eq!(fact(&load("S -> A : A\nA -> a : b"), "kind"), "grammar");
}

#[test]
fn a_state_diagram_is_read_past_its_looks() {
    let text = r#"---
title: Two states
---
%%{init: {"theme": "dark"}}%%
stateDiagram-v2
    direction LR
    classDef hot fill:#f00
    state "Waiting for b" as p
    q : Done
    [*] --> p
    p-->p:a %% stays
    note left of p
        p --> q : c
    end note
    p:::hot --> q:::hot : b
    note right of q : the end
"#;
    for end in ["q --> [*]", "class q accepting", "q:::final"] {
        assert_clean(&format!("{text}{end}"), &regex("a*b"));
    }
    assert_clean(
        &format!("# Design\n\nIt works so:\n\n```mermaid\n{text}q --> [*]\n```\n"),
        &regex("a*b"),
    );
    assert_clean("stateDiagram\n[*] --> p\np --> [*] : x, y", &regex("x|y"));
    let mut options = LoadOptions::default();
    options.labels = Labels::Names;
    let named = try_load("stateDiagram\n[*] --> p\np --> [*] : x, y", &options).unwrap();
    assert!(accepts(&named.machines[0], "x, y"));
    assert_clean(
        "stateDiagram\n[*] --> p\np --> p : 0/n\np --> q : 1/n\nq --> p : 0/n\nq --> q : 1/y",
        &load(PAIRS_OF_ONES),
    );
}

#[test]
fn nested_states_are_written_out() {
    let text = "stateDiagram-v2\n[*] --> Off\nOff --> On : a\nOn --> Off : x\nOn --> [*]
        state On {\n[*] --> One\nOne --> Two : b\nTwo --> Two : x\nTwo --> [*] : c\n}";
    assert_clean(text, &regex("(ax|abx*cx)*abx*c"));
}

#[test]
fn what_a_state_diagram_cannot_mean_is_refused() {
    let diagram = |body: &str| format!("stateDiagram-v2\n{body}");
    assert_refused(&diagram("state A {\n[*] --> B\n--\n[*] --> C\n}"), "side by side", "--");
    assert_refused(&diagram("state f <<fork>>"), "side by side", "<<fork>>");
    assert_refused(&diagram("[*] --> A\nstate A {\nB --> C : x\n}"), "no start of its own", "A");
    assert_refused(&diagram("state A {\nB --> C : x"), "never closed", "A {");
    assert_refused(&diagram("A -> B : x"), "expected a state", "A -> B");
    assert_refused(&diagram("[*] --> A\nA --> B"), "no arrow has a label", "A --> B");
    let deep: String = (0..100).map(|depth| format!("state s{depth} {{\n")).collect();
    assert_refused(&diagram(&deep), "nest more than", "s64 {");
}

#[test]
fn the_labels_of_any_diagram_may_be_those_of_a_tape_or_a_stack() {
    let diagrams = |edges: &[(&str, &str, &str)]| {
        let lines =
            |line: fn(&(&str, &str, &str)) -> String| edges.iter().map(line).collect::<String>();
        let plain = lines(|(from, to, label)| format!("{from} --> {to} : {label}\n"));
        let dot = lines(|(from, to, label)| format!("{from} -> {to} [label=\"{label}\"]\n"));
        [
            format!("start: p\naccept: f\n{plain}"),
            format!("stateDiagram\n[*] --> p\nf --> [*]\n{plain}"),
            format!("digraph {{ __start0 -> p; f [shape=doublecircle]\n{dot} }}"),
        ]
    };
    for [mark, end] in [["a/X,R", "_/_,L"], ["a → X, R", "⊔ → L"], ["a; X, R", "□; □, L"]]
    {
        diagrams(&[("p", "p", mark), ("p", "f", end)])
            .iter()
            .for_each(|text| assert_behaves(text, MARKER, "ab"));
    }
    for sign in [" → ", "/", "; "] {
        let labels =
            ["a, Z#AZ", "a, A#AA", "b, A#ε", "ε, Z#Z"].map(|label| label.replace('#', sign));
        let edges = [
            ("p", "p", &*labels[0]),
            ("p", "p", &labels[1]),
            ("p", "q", &labels[2]),
            ("q", "q", &labels[2]),
            ("q", "f", &labels[3]),
        ];
        diagrams(&edges).iter().for_each(|text| assert_behaves(text, COUNTER, "ab"));
    }
    assert_eq!(fact(&load("start: p\np -> p : 0,1/0\np -> q : 2,3/1"), "kind"), "mealy");
}
