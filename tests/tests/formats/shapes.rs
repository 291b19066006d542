//! Tables of other shapes than a row to each state and a column to each symbol.

use automata_compiler::Format;

use crate::*;

#[test]
fn a_list_has_many_headings_in_any_order() {
    let texts = [
        "Source,Trigger,Dest\n->p,a,p\np,b,*q",
        "id;nextState;EVENT;current_state\n1;p;a;->p\n2;*q;b;p",
        "| Old State | On | New State | Notes |\n|---|---|---|---|\n| →p | a | p | stays |\n| p | b | *q | |",
        "src action dst\n-> p a p\np b *q",
        "Start: p\nAccept: q\nfrom,symbol,to\np,a,p\np,b,q",
    ];
    texts.iter().for_each(|text| assert_clean(text, &regex("a*b")));
    assert_clean("state,on,next\n->p,p,q\n*q,-,-", &load("state,'on','next'\n->p,p,q\n*q,-,-"));
    assert_refused("src,on,dst,guard\n->p,a,*q,x", "cannot have the column `guard`", "guard");
    assert_warned("from,input,to\n->*idle,go,IDLE", "are two states", "IDLE");
    assert_refused("p,a,q\nq,b,p", "no header", "p");
    assert_warned("from,input,to\n->p,go,*q\nq,Go,p", "differ only in case", "Go");
}

#[test]
fn a_cell_of_a_list_means_what_it_does_in_a_matrix() {
    for targets in ["\"{p,q}\"", "[p q]", "p q", "\"p, q\""] {
        assert_clean(&format!("from,input,to\n->p,a,{targets}\n*q,b,-"), &regex("a+"));
    }
    assert_eq!(fact(&load("from;input;to\n->p;a;{q,p}\n*{p,q};a;In Work"), "states"), "3");
    let mealy = load(PAIRS_OF_ONES);
    assert_clean("from,input,to\n->p,0,p/n\np,1,q/n\nq,0,p/n\nq,1,q/y", &mealy);
    assert_clean("from,input,to\n->p,0/n,p\np,1/n,q\nq,0/n,p\nq,1/y,q", &mealy);
    assert_eq!(output(&load("from,input,to\n->p/lo,a,q/hi"), "a").unwrap(), "lo hi");
}

#[test]
fn states_may_run_across() {
    assert_clean("input,->p,*q\na,p,-\nb,q,-", &regex("a*b"));
    assert_clean("x\\s\t->p\tq\n0\tp/n\tp/n\n1\tq/n\tq/y", &load(PAIRS_OF_ONES));
    for text in [";lo;hi\n;->p;q\na;q;p", "δ,->p,q\na,q,p\noutput,lo,hi"] {
        assert_eq!(output(&load(text), "aa").unwrap(), "lo hi lo", "{text}");
    }
}

#[test]
fn a_heading_may_say_more_than_its_symbol() {
    for header in [
        "δ(q, a);δ(q, b)",
        "Next state for input a;Next state for input b",
        "Next state (x = a);Next state (x = b)",
        "on a;on b",
        "Input: a;Input: b",
    ] {
        assert_clean(&format!("q;{header}\n->p;p;r\n*r;-;-"), &regex("a*b"));
    }
    let named = "q,x=0,x=1\n->p,p,r\n*r,-,-";
    assert_warned(named, "is called `x=0`, not `0`", "x=0");
    assert_eq!(fact(&load(named), "alphabet"), "x=0, x=1");
    assert!(accepts(&load(named), "x=0 x=1") && accepts(&load(named), "001"));
    assert_eq!(fact(&load("state,on hook,on air\n->*p,p,p"), "alphabet"), "on hook, on air");
    assert_clean("state,a,\" \"\n->p,p,q\n*q,\" \",", &regex("a* "));
    assert_clean("from,input,to\n->p,\" \",*q", &regex(" "));
}

#[test]
fn a_lettered_column_that_holds_no_states_has_the_outputs() {
    for heading in ["λ", "λ(q)", "z"] {
        assert_eq!(output(&load(&format!("q,a,{heading}\n->p,r,0\nr,p,1")), "a").unwrap(), "01");
    }
    assert_clean("q,a,λ\n->p,p,r\n*r,-,-", &regex("a*"));
}

#[test]
fn the_lines_around_a_table_may_give_its_start_and_its_ends() {
    assert_clean("M = (Q, Σ, δ, p, {q})\nδ,a,b\nq,-,-\np,p,q", &regex("a*b"));
    assert_clean(
        "| δ | a | b |\n|---|---|---|\n| q | - | - |\n| p | p | q |\n\nStart state: p\nF = {q}",
        &regex("a*b"),
    );
    assert_eq!(warnings("state,a\n->p,p\nF = {q}")[0], "the state `q` has no row");
}

#[test]
fn a_mealy_machine_may_be_two_tables() {
    let mealy = load(PAIRS_OF_ONES);
    let texts = [
        "δ,0,1,,λ,0,1\n->p,p,q,,q,n,y\nq,p,q,,p,n,n",
        "state,0,1,0,1\n->p,p,q,n,n\nq,p,q,n,y",
        "q;δ(q,0);δ(q,1);λ(q,0);λ(q,1)\n->p;p;q;n;n\nq;p;q;n;y",
        "Transitions\nstate,0,1\n->p,p,q\nq,p,q\n\nOutputs\nstate,0,1\np,n,n\nq,n,y",
        "| δ | 0 | 1 |\n|--|--|--|\n| →p | p | q |\n| q | p | q |\n\n## Outputs\n\n| λ | 0 | 1 |\n|--|--|--|\n| p | n | n |\n| q | n | y |",
        "δ;->p;q\n0;p;p\n1;q;q\nλ;p;q\n0;n;n\n1;n;y",
        &mealy.write(Format::TwoTables).unwrap(),
    ];
    texts.iter().for_each(|text| assert_clean(text, &mealy));
    assert_eq!(
        output(&load("state,a\n->p,q\nq,p\n\nstate,output\np,lo\nq,hi"), "a").unwrap(),
        "lo hi"
    );
    assert_refused("δ,0\n->p,q\nq,p\nλ,0\np,x", "not in the table of outputs", "q");
}

#[test]
fn a_turing_machine_may_be_a_table() {
    let texts = [
        "state,a,B\n->p,(p,X,R),(f,B,L)\n*f,-,-",
        "| | a | □ |\n|--|--|--|\n| →p | X, R, p | □, L, f |\n| *f | | |",
        "δ\ta\t_\n→p\tXRp\t_Lf\n*f",
        "   a        ⊔\n->p  (p,X,R)  (f,⊔,L)\n*f  -  -",
        ";->p;*f\na;p X R;\nblank;f blank L;",
        "State,Read,Write,Move,Next\n->p,a,X,Right,p\np,_,_,Left,*f",
    ];
    texts.iter().for_each(|text| assert_behaves(text, MARKER, "ab"));
    assert_warned("state,a,B\n->p,(p,X,R),(halt,B,L)", "`halt` is guessed", "(halt,B,L)");
    assert_refused("state,a,B\n->p,(p,X,R),(g,B,L)\n*f,-,-", "`g` has no row", "(g,B,L)");
    assert_eq!(output(&load("blank: 0\n,A,B\n0,1RB,1LA\n1,1LB,1RH"), "").unwrap(), "1111");
    let stack =
        "state,input,pop,next,push\n->p,a,Z,p,AZ\np,a,A,p,AA\np,b,A,q,\nq,b,A,q,ε\nq,,Z,*f,Z";
    assert_behaves(stack, COUNTER, "ab");
}
