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

#[matcher("[a-z" - "(?=(x))")]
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

struct Counter;

impl Counter {
    fn add(&mut self, _: u8) -> Result<(), ()> {
        Ok(())
    }
}

automata! {
    mealy Name(u8) with Counter { start s; s { c @ _ => _ / plus(c) } }
    mealy Argument(u8) with Counter { error (); start s; s { run @ _+ => _ / add(run)? } }
    mealy Dropped(u8) with Counter { start s; s { c @ _ => _ / add(c) } }
    mealy Guarded(Event) with Counter { total; start s; s { Coin => s } }
    mealy Fields(Option<bool>) with Counter { total; start s; s { Some(true) | None => s } }
}
