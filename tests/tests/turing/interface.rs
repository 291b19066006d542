//! What the generated types offer.

use automata_runtime::turing::{Limit, Limits, Verdict};

automata_runtime::automata! {
    turing Runaway { start p; p { _ => p / 'x' R } }
    turing Copier {
        tapes 2; start p; accept q;
        p { ('a', '_') => p / (R, 'b' L), ('_', _) => q }
        q {}
    }
    assert Copier accepts "aa";
}

#[test]
fn a_limit_is_an_outcome_of_its_own() {
    let run = Runaway::run("ab", Limits::new(3, 100));
    assert_eq!(
        (run.verdict(), run.steps(), run.tape()),
        (Verdict::Undecided(Limit::Steps), 3, "xxx")
    );
    let run = Runaway::run("ab", Limits::new(100, 4));
    assert_eq!((run.verdict(), run.tape()), (Verdict::Undecided(Limit::Cells), "xxxx"));
    let run = Copier::run("aa", Limits::new(3, 3));
    assert_eq!((run.verdict(), run.state()), (Verdict::Accepted, "q"));
    assert_eq!(run.tapes(), ["aa", "bb"]);
}
