//! Classic exercises with their known answers. State counts leave out the dead state.

use automata_runtime::{automata, include_automata};

use crate::{count, load};

include_automata!("tests/finite/exercises.automata");

fn fact(name: &str, fact: &str) -> usize {
    let machines = load(include_str!("exercises.automata"));
    count(machines.iter().find(|machine| machine.name() == name).unwrap(), fact)
}

#[test]
fn minimal_acceptors_have_the_known_sizes() {
    let machines = load(include_str!("exercises.automata"));
    let sizes = [
        ("EndsAbb", 4),
        ("Pairs", 2),
        ("ThirdLast", 8),
        ("TenthLast", 1024),
        ("Abc", 3),
        ("FourStates", 5),
        ("DecimalBy3", 4),
        ("DecimalBy4", 3),
        ("BinaryBy5", 6),
        ("NoBbb", 3),
        ("Eight", 5),
        ("Seven", 7),
        ("Six", 2),
        ("Partial", 5),
        ("EmptyCycle", 2),
        ("Nothing", 0),
        ("OnlyEmpty", 1),
    ];
    for (name, size) in sizes {
        let machine = machines.iter().find(|machine| machine.name() == name).unwrap();
        assert_eq!(count(machine, "minimal_states"), size, "{name}");
    }
    assert_eq!(size_of::<TenthLast>(), 2);
}

#[test]
fn numerals_agree_with_arithmetic() {
    for number in 0..500 {
        assert_eq!(DecimalBy3::accepts(&number.to_string()), number % 3 == 0);
        assert_eq!(DecimalBy4::accepts(&number.to_string()), number % 4 == 0);
        assert_eq!(BinaryBy5::accepts(&format!("{number:b}")), number % 5 == 0 && number > 0);
    }
    assert!(!DecimalBy3::accepts("") && !DecimalBy4::accepts("") && !BinaryBy5::accepts("0101"));
}

#[test]
fn acceptors_accept_what_they_should() {
    assert!(EndsAbb::accepts("babb") && !EndsAbb::accepts("abba"));
    assert!(Pairs::accepts("0111") && !Pairs::accepts("0110"));
    assert!(ThirdLast::accepts("babb") && !ThirdLast::accepts("abbb"));
    assert!(["", "b", "ac"].map(Abc::accepts) == [true; 3] && !Abc::accepts("ba"));
    assert!(FourStates::accepts("1010") && !FourStates::accepts("1011"));
    assert_eq!(["bbabb", "abbb", "c"].map(NoBbb::accepts), [true, false, false]);
    assert!(Eight::accepts("01") && Seven::accepts("1111") && Six::accepts("100"));
    assert!(!Eight::accepts("00") && !Seven::accepts("1101") && !Six::accepts("101"));
    assert_eq!(["xy", "xyzy", "xyzyzy"].map(Partial::accepts), [true, true, false]);
    assert_eq!(["", "x", "xx"].map(EmptyCycle::accepts), [false, true, false]);
    assert_eq!(["", "p", "q"].map(Nothing::accepts), [false; 3]);
    assert_eq!(["", "p"].map(OnlyEmpty::accepts), [true, false]);
}

#[test]
fn transducers_write_what_they_should() {
    assert_eq!(Residue::translate("1101").unwrap(), [0, 1, 0, 0, 1]);
    assert_eq!(Spotter::translate("1101").unwrap(), "CCCBA");
    let parities: Vec<_> = Parity::new().transduce("1011".chars()).flatten().collect();
    assert_eq!(parities, ["odd", "odd", "even", "odd"]);
    assert_eq!(AbbToAba::translate("abba").unwrap(), "abaa");
    assert_eq!(Negate::translate("0010").unwrap(), "0011");
    assert!(Adder::new().transduce([(1, 1), (1, 0), (0, 0)]).flatten().eq([0, 0, 1]));
    assert_eq!(fact("Adder", "minimal_states"), 2);
    assert_eq!(OctalToHex::translate("7654").unwrap(), "FAC");
}

#[test]
fn a_mealy_machine_becomes_a_moore_machine() {
    assert_eq!(FourByTwo::translate("0110100").unwrap(), "0101010");
    assert_eq!(AsMoore::translate("0110100").unwrap(), "10101010");
    assert_eq!((AsMoore::new().output(), fact("AsMoore", "states")), ('1', 6));
}

automata! {
    assert "(pq)*p" == "p(qp)*";
    assert "(p|q)*" == "(p*q*)*";
    assert "(r*)*" == "r*r*";
    assert "r*r*" == "|rr*";

    language NoPairs in '0' | '1' = !"[01]*11[01]*00[01]*";
    assert NoPairs == "(0|10)*1?(1|01)*0?";
}
