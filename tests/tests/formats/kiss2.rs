//! KISS2 files.

use crate::*;

pub const COUNTER: &str = "\
# Counts pulses on the low bit; the high bit resets.
.i 2
.o 3
.r 001
1- * 001 00-
01 000 001 111
01 001 000 010
00 000 000 000
-0 001 001 00-
00 spare * ---
.e
";

#[test]
fn inputs_are_matched_by_mask() {
    let machine = load(COUNTER);
    assert_eq!(output(&machine, "01 00 0x1 3 0b10").unwrap(), "010 000 111 00- 00-");
    for (name, value) in [("start_states", "001"), ("states", "3"), ("minimal_states", "2")] {
        assert_eq!(fact(&machine, name), value);
    }
    assert_eq!(fact(&machine, "complete"), "yes");
    assert_eq!(fact(&load(&COUNTER.replace("00 000 000 000\n", "")), "complete"), "no");
}

#[test]
fn rows_that_overlap_and_disagree_make_it_nondeterministic() {
    let text = COUNTER.replace("-0 001 001", "-0 001 000");
    assert_warned(&text, "the other reads `-0` and goes to `000`", "1- * 001 00-");
    let machine = load(&text);
    assert_eq!(fact(&machine, "deterministic"), "no");
    let error = machine.run("00", &Default::default()).unwrap_err();
    assert!(error.to_string().contains("`001` has two different transitions on 10"), "{error}");
}

#[test]
fn faults_are_refused_at_their_field() {
    assert_refused(&COUNTER.replace("01 000", "011 000"), "has 3 bits, but `.i` says 2", "011");
    assert_refused(&COUNTER.replace("111", "1x1"), "not a pattern", "1x1");
    assert_refused(&COUNTER.replace(".r 001", ".r 1"), "in no row", "1");
    assert_refused(&COUNTER.replace(" 111", ""), "four fields", "01 000 001");
    assert_eq!(warnings(&COUNTER.replace(".r", ".p 9\n.r")), ["`.p` says 9 rows, but there are 6"]);
}

#[test]
fn other_directives_may_stand_anywhere_in_the_header() {
    let text = ".ilb in\n.phase 1\n.i 1\n.o 1\n0 a a 1\n1 a a 0\n";
    assert_eq!(output(&load(text), "0 1").unwrap(), "1 0");
    assert_warned(text, "passed over", ".phase");
}
