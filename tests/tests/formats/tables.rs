//! Transition tables as people type them.

use crate::*;

/// Words over {0, 1} that end in 01.
const CLEAN: &str = "state,0,1\n->q0,\"{q0,q1}\",q0\nq1,-,q2\n*q2,-,-\n";

#[test]
fn every_way_of_typing_a_table_gives_the_same_machine() {
    let variants = [
        "state,0,1\n->q0,{q0,q1},q0\nq1,,q2\n*q2\n",
        "δ;0;1\r\n→ q0 ; [q0, q1] ; q0\r\nq1;∅;q2\r\nq2 (F);∅;∅\r\n",
        "\u{feff}Ends in 01, by Kim\n\n,0,1\n,,\n>q0, \"q0,q1\" , q0\n\nq1,{},{q2}\nq2*,,\n",
        "Ends in 01,,\nQ,0,1\n->q0,{q0,q1},q0\nq1,-,q2\n*q2,-,-\nMade for the second course\n",
        "Ends, v2\nQ\t0\t1\n->q0\tq0,q1\tq0\nq1\t\tq2\n*q2\t\t\n",
        "sep=;\nstate;0;1\n'->q0;q0 q1;q0\nq1;–;*q2\n*q2;;\n",
        ",state,0,1\n->,q0,{q0,q1},q0\n,q1,-,q2\n*,q2,-,-\n",
        ",,,\n,state,0,1\n,->q0,{q0,q1},q0\n,q1,-,q2\n,*q2,-,-\n",
        "state,0,1,start,accepting\nq0,{q0,q1},q0,yes,no\nq1,,q2,,\nq2,,,no,x\n",
        "Present state,Next state,\n,0,1\n->q0,{q0,q1},q0\nq1,-,q2\n*q2,-,-\n",
        "# Ends\n\nText.\n\n| | `0` | 1 |\n|--|:-:|--|\n| **→q0** | {q0, q1} | q0 |\n| q1 | | q2 |\n| \\*q2 | - | - |\n\nMore, text.\n",
        "state | 0 | 1\n--- | --- | ---\n->q0 | {q0,q1} | q0\nq1 | - | q2\n*q2 | - | -\n",
        "        0         1\n-> q0   {q0, q1}  q0\n   q1   -         q2\n * q2   -         -\n",
        "```csv\n0,state,1,Remarks\n{q0,q1},->q0,q0,waits\n,q1,q2\n,*q2,,done\n```\n",
        "from,input,to\n->q0,0,q0\nq0,0,q1\nq0,1,q0\nq1,1,*q2\n",
    ];
    assert_equal(&load(CLEAN), &regex("[01]*01"), CLEAN);
    for text in variants {
        assert_eq!(info(&load(text)), info(&load(CLEAN)), "{text}");
    }
}

#[test]
fn a_utf16_table_is_read() {
    let text = format!("\u{feff}{}", CLEAN.replace("->", "→").replace('\n', "\r\n"));
    let bytes: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_equal(&try_load(bytes, &Default::default()).unwrap().machines[0], &load(CLEAN), "");
}

#[test]
fn a_column_may_be_for_several_symbols_or_for_none() {
    let thirds = "state;0,3,6,9;1,4,7;2,5,8\n->*r0;r0;r1;r2\nr1;r1;r2;r0\nr2;r2;r0;r1\n";
    for number in 0..200 {
        assert_eq!(accepts(&load(thirds), &number.to_string()), number % 3 == 0);
    }
    for epsilon in ["ε", "λ", "eps"] {
        let text = format!("state,a-c,d,{epsilon}\n->p,p,,q\n*q,,q,\n");
        assert_equal(&load(&text), &regex("[a-c]*d*"), &text);
    }
}

#[test]
fn the_subsets_of_a_subset_table_are_its_states() {
    let machine = load("state,a,b\n->{p},{p,q},∅\n*{p,q},[q, p],{p}\n∅,∅,∅\n");
    assert_eq!(fact(&machine, "kind"), "dfa");
    assert_eq!(fact(&machine, "dead_states"), "∅");
    assert_equal(&machine, &regex("a(a|ba)*"), "");
}

#[test]
fn outputs_stand_in_the_cells_or_in_a_column() {
    let mealy = load("state,0,1\n->q1,q3/0,q2/0\nq2,q1/1,q4/0\nq3,q2 / 1,q1/1\nq4,q4/1,q3/0\n");
    assert_eq!(output(&mealy, "0110100").unwrap(), "0101010");
    let moore = load("state,0,1,Output\n->r0,r0,r1,0\nr1,r2,r0,1\nr2,r1,r2,2\n");
    assert_eq!(output(&moore, "1101").unwrap(), "01001");
    let named = load("state,start,out\n->off,on/whirr,off/-\non,on/ε,off/click\n");
    assert_eq!(output(&named, "start, start out").unwrap(), "whirr click");
}

#[test]
fn guesses_are_announced() {
    assert_eq!(warnings(CLEAN), [""; 0]);
    assert_eq!(warnings("state,a\n*p,p\n"), ["no start state is marked, so `p` is guessed"]);
    assert_eq!(warnings("state,a\n->p,p\n"), ["no state is marked as accepting"]);
    let list = "`a b` looks like a list, but is read as one symbol";
    assert_eq!(warnings("state,a b\n->*p,p\n"), [list]);
}

#[test]
fn what_is_ambiguous_is_refused_at_its_cell() {
    assert_refused("state,a\n->*p,P\n", "`P` has no row", "P");
    assert_refused("state,a\n->*p,p\n p ,p\n", "second row", "p");
    assert_refused("state,a\n->p,p,q\n*q,q\n", "no symbol above it", "q");
    assert_refused("state;a,b;b\n->*p;p;p\n", "heads an earlier one", "b");
    assert_refused("state,a,b\n->p,p/x,p\n", "has no output", "p");
    assert_refused("state  a  b\n->*p   p\n", "fewer cells", "->*p");
    assert_refused("hello\n", "in no format", "");
}

#[test]
fn a_markdown_rule_alone_is_no_table() {
    assert_refused("a,b\n--- | --- |\n", "no format that can be read", "");
}

#[test]
fn look_alikes_are_read_or_pointed_out() {
    let table = |heading: &str| format!("state,a,{heading}\n->p,p,q\n*q,,\n");
    for epsilon in ["ɛ", "𝜀", "𝜆", "∈", "Є"] {
        assert_equal(&load(&table(epsilon)), &regex("a*"), epsilon);
    }
    assert_warned(&table("∈"), "is read as ε", "∈");
    assert_equal(&load(&table("'∈'")), &regex("a*∈"), "");
    assert_warned(&table("b∣c"), "looks like a list", "b∣c");
    assert_refused("state │ a │ b\n->*p │ p │ p\n", "looks like `|`", "│");
}

#[test]
fn a_range_is_read_or_pointed_out() {
    let table = |heading: &str| format!("state;{heading}\n->p;q\n*q\n");
    for range in ["0-9", "0..9", "0..=9", "0 – 9", "0…9", "0-45-9"] {
        assert_equal(&load(&table(range)), &regex("[0-9]"), range);
        assert_eq!(warnings(&table(range)), [""; 0]);
    }
    for range in ["0,1,...,9", "α-ω", "'a'..'z'"] {
        assert_warned(&table(range), "looks like a range", range);
    }
    assert_warned(&table("0-9;dot"), "one named symbol, since `dot` is a name", "0-9");
}

#[test]
fn emphasis_is_no_accepting_mark() {
    let table = |p: &str, q: &str| format!("| | *a* |\n|-|-|\n| {p} | _q_ |\n| {q} | p |\n");
    for name in ["*q*", "**q**", "***q***"] {
        assert_equal(&load(&table("->*p", name)), &regex("(aa)*"), name);
        assert_warned(&table("->*p", name), "does not make it accept", name);
    }
    for name in ["*q", "q*", "\\**q*", "**\\*q**", "***q**"] {
        assert_equal(&load(&table("->p", name)), &regex("a(aa)*"), name);
        assert_eq!(warnings(&table("->p", name)), [""; 0]);
    }
    assert_eq!(warnings(&table("**->\\*p**", "**q**")), [""; 0]);
}

#[test]
fn a_mealy_table_may_have_two_columns_for_each_input() {
    let clean = load("state,0,1\n->p,p/0,q/1\nq,q/1,p/0\n");
    let (beside, apart) = ("->p,p,0,q,1\nq,q,1,p,0\n", "->p,p,q,0,1\nq,q,p,1,0\n");
    for (header, rows) in [
        ("state,0,output,1,output", beside),
        ("  0 out 1 out", "->p p 0 q 1\nq q 1 p 0\n"),
        ("state,next 0,out 0,next 1,out 1", beside),
        ("state,0 next,0 out,1 next,1 out", beside),
        ("Present state,a=0,,a=1,\n,state,output,state,output", beside),
        (",0,,1,\nstate,next,out,next,out", beside),
        ("Present state,Next state,,,\n,a = 0,,a = 1,\n,state,output,state,output", beside),
        ("state,Next state (x=0),Next state (x=1),Output (x=0),Output (x=1)", apart),
        ("Present state,Next state,,Output,\n,x=0,x=1,x=0,x=1", apart),
    ] {
        let text = format!("{header}\n{rows}");
        assert_equal(&load(&text), &clean, &text);
        assert_eq!(warnings(&text), [""; 0], "{text}");
    }
    assert_eq!(fact(&load("state,a,out_a\n->p,p,q\nq,q,p\n"), "alphabet"), "a, out_a");
    assert_refused("state,a,b,output,out\n->p,p,p,0,1\n", "second column of outputs", "out");
}

#[test]
fn a_fault_is_traced_to_its_cause() {
    assert_refused("->q0,q1,q0\n*q1,q1,q0\n", "no header", "->q0");
    assert_refused("->q0,q1\n*q1,q1,q1\nq2,q1,q1\n", "no header", "->q0");
    assert_refused("q0,a,q1\nq0,b,q0\nq1,a,q1\n", "no header", "q0");
    assert_refused("q0,q1,q1\n*q1,q1,q0\n", "no header", "q0");
    assert_refused("state,a,seen\n->p,q,nothing\n*q,q,one a\n", "holds no states", "seen");
    assert_refused("state,a,b\n->p,q,dead\n*q,q,dead\n", "`dead` has no row", "dead");
    assert_refused("from,input,to,why\n->p,a,p,x\np,b,p,y\n", "cannot have the column", "why");
    assert_refused("from,input,to\n->p,a,p,q\n", "no symbol above it", "q");
    assert_refused("state,a\n->q0,q1\n(q1),q0\n", "since `(q1)` is another name", "q1");
    assert_warned("state,a\n->*q0,(q1)\n(q1),q0\n", "does not make it accept", "(q1)");
    let remarks = "state,a,ε-closure,notes\n->*p,p,{p},one, two\n";
    assert_equal(&load(remarks), &regex("a*"), remarks);
}

#[test]
fn only_a_close_name_is_suggested() {
    let help = |name: &str| {
        let text = format!("state,a\n->*p,{name}\nq0,p\ntotal,p\nidle,p\n");
        try_load(text, &Default::default()).unwrap_err().diagnostics()[0].help.clone().unwrap()
    };
    for (name, near) in [("P", "p"), ("q", "q0"), ("idel", "idle"), ("totals", "total")] {
        assert_eq!(help(name), format!("did you mean `{near}`?"));
    }
    for name in ["ε", "x", "q7", "initial", "final"] {
        assert!(!help(name).contains("did you mean"), "{name}");
    }
}
