#![deny(deprecated)]

use automata_runtime::{automata, include_automata, matcher};

automata! {
    dfa Door { start shut; accept shut; shut { 'o' => opne } open { 'c' => shut } }
    moore Level -> u8 { total; start low; low { _ => low } }
    language Loop = Loop | "a";
    assert "a*" == "a?";
    dfa Stray { start a; a {} lost {} }
}

include_automata!("src/faulty.automata");
include_automata!("src/absent.automata");

#[matcher("[a-z" - "(?=x)")]
const fn broken(text: &str) -> bool;

#[matcher("a")]
fn misshapen(text: String) -> bool;

enum Event {
    Coin,
    Kick,
}

automata! {
    dfa Gate(Event) {
        total;
        start s;
        s { Coin => s }
    }
}

fn main() {
    let _ = (Door::accepts("o"), DoorState::Open, Loop::accepts(""), Faulty::new(), Event::Kick);
    let Ok(_) = Level::new().step('x');
    let _ = (broken("a"), misshapen(String::new()));
}
