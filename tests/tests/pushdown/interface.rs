//! What the generated types offer.

use automata_runtime::machine::ErrorKind;

automata_runtime::automata! {
    pda Pushes {
        stack [Z]; start up; accept done;
        up   { empty => up [A], empty => down }
        down { 'a' [A A] => down, 'b' [Z] => done }
        done {}
    }
    pda Spins { start p; accept r; p { 'a' => q, 'b' => s } q { empty => r [A] } r { empty => q [A] } s { empty => s [A] } }
    pda Nested { start p; accept empty; p { '«' => p [Q], '»' [Q] => p } }
    assert Pushes rejects "aa";
}

#[test]
fn epsilon_loops_that_push_get_exact_answers() {
    assert!(Pushes::accepts("aaab") && Pushes::accepts("b") && !Pushes::accepts("aaa"));
    assert!(Spins::accepts("a") && !Spins::accepts("b") && !Spins::accepts("aa"));
    assert_eq!(Spins::stream().finish(), Ok(false));
}

#[test]
fn a_stream_may_be_cut_inside_a_character() {
    let input = "««»»".as_bytes();
    for cut in 0..=input.len() {
        let mut stream = Nested::stream();
        stream.feed(&input[..cut]).and_then(|()| stream.feed(&input[cut..])).unwrap();
        assert_eq!(stream.finish(), Ok(true));
    }
    let mut stream = Nested::stream();
    let error = stream.feed("«x").unwrap_err();
    assert_eq!(
        (*error.kind(), *error.state(), error.position()),
        (ErrorKind::NoTransition('x'), "p", 2)
    );
    assert_eq!(stream.depth(), 1);
}
