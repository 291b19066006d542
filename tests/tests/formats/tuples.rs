//! Tuples and transition functions.

use automata_compiler::Format;

use crate::*;

#[test]
fn each_book_s_notation_gives_the_same_acceptor() {
    let texts = [
        "M = ({p, q}, {a, b}, δ, p, {q})\nδ(p, a) = p\nδ(p, b) = q",
        "Exercise 3\nA = (Q, Σ, δ, q0, F), where\nQ = {q0, q1}\nΣ = {a, b}\nF = {q1}\nδ: Q × Σ → Q is defined by:\n  δ(q0, a) = q0, δ(q0, b) = q1.",
        "start: p\naccept: q\nd(p,a) -> p; d(p,b) -> q",
        "delta(p, b) = {q}\ndelta(p, a) = {p}\ndelta(q, a) = delta(q, b) = ∅\np is the start state\nThe final states are {q}",
        "M = (Σ, S, s0, δ, F)\nS = {x, y}, s0 = x, F = {y}\nδ = {(x, a, x), (x, b, y)}",
        "M = ⟨{q₀, q₁}, {a, b}, q₀, {q₁}, δ⟩\nδ = {\n  ((q₀, a), q₀),\n  ((q0, b), q1)\n}",
        "$M = (\\{q_0, q_1\\}, \\{a, b\\}, \\delta, q_0, \\{q_1\\})$\n\\begin{align*}\n\\delta(q_0, a) &= q_{0} \\\\\n\\delta(q_0, b) &= q_1\n\\end{align*}",
        "# Homework\n\n- **Start state**: `E`\n- F = {F}\n\n1. `δ(E, a) = E`\n2. `δ(E, b) = F`",
        "M = ({0, 1, 2}, {a, b}, δ, 0, {2})\n(0, a) → 0\n(0, ε) → 1\n(1, b) → 2",
        "Let dfa M = ({p, q}, {a, b}, δ, p, {q}) be given by\nδ(p, a) = p;\nδ(p, b) = q;",
        "δ(→p, a) = p\nδ(p, b) = *q",
        "start: {p}\nF = {{p, q}}\nδ({p}, a) = {p}\nδ({p}, b) = {p,q}\nδ({p, q}, a) = ∅",
        "q0 = {p, q}\nF = {[r]}\nδ(p, a) = {p, q}\nδ(q, b) = [r]",
    ];
    texts.iter().for_each(|text| assert_clean(text, &regex("a*b")));
    assert_clean("M = ({0, 1}, {0, ..., 3}, δ, 0, {1})\nδ(0, 0-3) = 1", &regex("[0-3]"));
    assert_clean("start: p\nF = {q}\nδ(p, () = p\nδ(p, ,) = p\nδ(p, )) = q", &regex(r"[(,]*\)"));
}

#[test]
fn outputs_come_from_a_pair_or_from_a_second_function() {
    let moves = "δ(p,0)=p δ(p,1)=q δ(q,0)=p δ(q,1)=q";
    let texts = [
        format!(
            "M = ({{p,q}}, {{0,1}}, {{n,y}}, δ, λ, p)\n{moves}\nλ(p,0)=n λ(p,1)=n λ(q,0)=n λ(q,1)=y"
        ),
        "start = p\nδ(p,0) = (p,n)\nδ(p,1) = (q,n)\nδ(q,0) = p/n\nδ(q,1) = q/y".to_owned(),
    ];
    texts.iter().for_each(|text| assert_clean(text, &load(PAIRS_OF_ONES)));
    assert_eq!(
        output(&load(&format!("start: p\n{moves}\nλ(p) = lo\nλ(q) = hi")), "10").unwrap(),
        "lo hi lo"
    );
}

#[test]
fn a_stack_makes_a_pushdown_automaton() {
    let moves = "δ(p, a, Z0) = {(p, AZ0)}\nδ(p, a, A) = (p, A A)\nδ(p, b, A) = q, ε\nδ(q, b, A) = {(q, λ)}\n";
    let texts = [
        format!("P = ({{p,q,f}}, {{a,b}}, {{A,Z0}}, δ, p, Z0, {{f}})\n{moves}δ(q, ε, Z0) = {{(f, Z0)}}"),
        format!("start: p\naccept by: empty stack\n{moves}δ(q, ε, Z0) = {{(q, ε)}}"),
        "M = (Q, Σ, Γ, δ, s, {f})\nδ(s, ε, ε) = {(p, $)}\nδ(p, a, ε) = {(p, 0), (q, 0)}\nδ(q, b, 0) = {(q, ε)}\nδ(q, ε, $) = {(f, ε)}".to_owned(),
    ];
    texts.iter().for_each(|text| assert_behaves(text, COUNTER, "ab"));
    let brackets = "start: q\nF = {f}\nδ(q, (, Z) = {(q, (Z)}\nδ(q, (, () = {(q, (()}\nδ(q, ), () = {(q, ε)}\nδ(q, ε, Z) = {(f, Z)}";
    assert_behaves(brackets, "S -> (S)S | ε", "()");
    assert_warned(&format!("start: p\n{moves}"), "by empty stack", "δ(p, a, Z0) = {(p, AZ0)}");
}

#[test]
fn a_move_makes_a_turing_machine() {
    let texts = [
        "M = ({p, f}, {a, X, B}, δ, p, {f})\nδ(p, a) = (p, X, R)\nδ(p, B) = (f, B, L)".replace("{a, X, B}", "Σ, {a, X, B}"),
        "M = (Q, Σ, Γ, δ, p, yes, no)\nδ(p, a) = (p, X, →)\nδ(p, ⊔) = (yes, ⊔, ←)\nδ(no, a) = (no, a, →)".to_owned(),
        "start: p\nfinal: f\nblank: 0\nδ(p, a) = (X, R, p)\nδ(p, 0) = (0, L, f)".to_owned(),
        "start: p\nF = {f}\nδ(p, a, _) = (p, X, _, R, S)\nδ(p, (_, _)) = (f, (_, L), (_, S))".to_owned(),
    ];
    texts.iter().for_each(|text| assert_behaves(text, MARKER, "ab"));
    assert_eq!(
        fact(&load("M = ({p}, {a}, {a, #}, δ, p, #, {p})\nδ(p, a) = (p, #, R)"), "alphabet"),
        "a"
    );
}

#[test]
fn slips_are_pointed_out() {
    let head = "M = ({q0, q1}, {a, b}, δ, q0, {q1})\nδ(q0, a) = q1\n";
    assert_warned(&format!("{head}δ(q1, b) = ql"), "`ql` is not in the set of states", "ql");
    assert_warned(&format!("{head}δ(q1, c) = q1"), "`c` is not in the alphabet", "δ(q1, c) = q1");
    assert_warned(&format!("{head}q1 loops on b"), "taken for a note", "q1 loops on b");
    assert_warned(&format!("{head}δ(q1, e) = q0"), "`e` is read as ε", "δ(q1, e) = q0");
    assert_warned("start: p\nδ(p, a, Z) = (qf, Z)", "`qf` is guessed", "qf");
    assert_warned("δ(p, a) = q\nF = {q}", "`p` is guessed", "p");
    assert_warned("start: p\nδ(p, a) = q\nF = {r}", "`r` is in no transition", "F = {r}");
    assert_refused(&format!("{head}δ(q1, b = q0"), "not an equation", "δ(q1, b = q0");
    assert_refused(&format!("{head}δ(q1, b) = q0 or q1"), "expected a state", "q0 or q1");
    assert_refused(
        &format!("{head}δ(q1, b, Z) = (q0, Z)"),
        "another kind",
        "δ(q1, b, Z) = (q0, Z)",
    );
    assert_refused("δ(p, X1) = (p, a, R)", "one character", "δ(p, X1) = (p, a, R)");
}

#[test]
fn recognisers_are_written_so_that_they_read_back() {
    let odd_stack = r#"pda P { stack [Z "Z0"]; start F; accept empty; "Q" { ',' | ')' ["Z0"] => "Q" }
        F { "ab" [Z] => F [Z "0" "a b"], 'a'..='z' [Z "0" "a b"] => "Q", empty [Z] => "Q" } }"#;
    let odd_tape = r#"turing T { blank 'a'; alphabet 'B' | ',' | 'b'; bounded; start R; halt {}
        R { 'B' => R / ',' R, ',' => L / 'R' L, 'b' => halt, _ => L / R } L { 'B'..='Z' => halt / R, 'a' => halt / L } }"#;
    let two_tapes = "turing T { tapes 2; start p; accept q; p { ('a' | 'b', _) => p / (R, 'x' R), ('_', '_') => q } q {} }";
    let tables = [Format::Tuple, Format::Csv, Format::Tsv, Format::Markdown];
    let cases = [
        (COUNTER, &tables[..1]),
        (odd_stack, &tables[..1]),
        ("pda P { start p; accept p; p {} }", &tables[..1]),
        (two_tapes, &tables[..1]),
        (MARKER, &tables),
        (odd_tape, &tables),
    ];
    for (spec, formats) in cases {
        formats
            .iter()
            .for_each(|&format| assert_behaves(&load(spec).write(format).unwrap(), spec, "abB,"));
    }
}

#[test]
fn a_list_cannot_multiply_a_long_text_without_bound() {
    let (list, long) = ("a|".repeat(9000) + "a", "x".repeat(9000));
    for text in
        [format!("δ(p, {list}) = (p, {long})"), format!("stateDiagram\np --> p : {list}/{long}")]
    {
        let error = try_load(text, &Default::default()).unwrap_err();
        assert!(error.diagnostics()[0].message.contains("passes the limit"));
    }
}
