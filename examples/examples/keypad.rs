//! Someone mistypes a code, gets it right, and then does not open the door in time.

use examples::keypad::Event::{Digit, Enter, Tick};
use examples::keypad::{Keypad, Lock};

fn main() {
    let mut keypad = Keypad::new(&[4, 2]);
    let mut lock = Lock::start(&mut keypad);
    for event in [Digit(2), Digit(4), Enter, Digit(4), Digit(2), Enter, Tick(3000), Tick(3000)] {
        let Ok(()) = lock.step(&mut keypad, event);
        println!("{:<12} {:<8} bolted: {}", format!("{event:?}"), lock.state(), keypad.is_bolted);
    }
}
