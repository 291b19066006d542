//! Machines inside Markdown, and formats that are refused by name.

use crate::*;

#[test]
fn a_machine_in_a_fence_is_read() {
    let blocks = [
        "S -> aS | b",
        "state,a,b\n->p,p,q\n*q,-,-",
        "digraph { __start0 -> p -> p [label=a]; p -> q [label=b]; q [peripheries=2] }",
    ];
    for block in blocks {
        let text = format!(
            "# Notes\n\nRun it so:\n\n```sh\nmake all\n```\n\n~~~text\n{block}\n~~~\n\nThat is all.\n"
        );
        assert_equal(&load(&text), &regex("a*b"), &text);
        assert_eq!(warnings(&text), [""; 0], "{text}");
    }
}

#[test]
fn a_fault_in_a_document_is_found_where_it_is() {
    assert_refused("Title\n\nSee:\n```dot\ndigraph { a -> [x] }\n```\n", "expected a node", "[");
    assert_warned("# A\nOne.\n```\nS -> a\n```\nTwo.\n```\nS -> b\n```", "several machines", "");
    let drawing = "```\n│ a │ │ b │\n│   │ │   │\n```\n\n| state | x |\n|---|---|\n| ->*a | b |\n";
    assert_refused(drawing, "`b` has no row", "b");
}

#[test]
fn other_formats_are_refused_by_name() {
    let files = [
        ("PlantUML", "@startuml\nIdle --> Busy : go\n@enduml"),
        ("PlantUML", "# Design\nAs follows.\n```plantuml\n@startuml\n[*] --> A\n@enduml\n```"),
        (
            "SCXML",
            "<?xml version=\"1.0\"?>\n<!-- x -->\n<scxml initial=\"a\"><state id=\"a\"/></scxml>",
        ),
        ("JSON", "{\n  \"states\": [\"p\", \"q\"],\n  \"start\": \"p\"\n}"),
        ("JSON", "[{\"from\": \"p\", \"to\": \"q\"}]"),
        ("YAML", "states: [p, q]\nstart: p\ntransitions:\n  p:\n    a: q\n"),
        ("YAML", "---\n- from: p\n  to: q\n"),
        ("HOA", "HOA: v1\nStates: 2\n--BODY--\n--END--"),
        ("yacc", "/* sums\n of things */\n%{\n#include <stdio.h>\n%}\n%%\ne : e '+' e ;"),
        ("yacc", "%%\ne : e '+' e { $$ = $1->next; } ;"),
        ("ANTLR", "// sums\ngrammar Sums;\ne : e '+' e ;\nWS : ' ' -> skip ;"),
        ("ANTLR", "lexer grammar Sums;\nWS : ' ' -> skip ;"),
        ("pest", "sum = { num ~ (\"+\" ~ num)* }\nnum = @{ ASCII_DIGIT+ }"),
        ("pest", "sum = {\n  num ~ \"+\" ~ num\n}"),
        ("flowchart", "graph LR\n  a((a)) -->|x| b"),
    ];
    for (name, text) in files {
        let error = try_load(text, &Default::default()).expect_err(text);
        assert!(error.diagnostics()[0].message.contains(name), "{error}");
    }
}
