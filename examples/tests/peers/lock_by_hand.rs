//! The keypad lock as one would write it with no tool. The benchmark races it too.

use examples::keypad::{Event, Keypad, LockState, PATIENCE, PENALTY};

pub const CODE: [u8; 4] = [0, 4, 5, 1];

#[inline]
pub fn step(state: LockState, keypad: &mut Keypad, event: Event) -> LockState {
    use LockState::{Blocked, Idle, Open, Shut, Typing};
    match (state, event) {
        (Idle | Typing, Event::Digit(key)) => {
            keypad.press(key);
            keypad.set_timer(PATIENCE);
            Typing
        }
        (Typing, Event::Enter) => {
            let is_right = keypad.is_right();
            keypad.forget_code();
            if is_right {
                keypad.forgive();
                keypad.set_bolt(false);
                keypad.set_timer(PATIENCE);
                Shut
            } else if keypad.tries_left() > 1 {
                keypad.refuse();
                Idle
            } else {
                keypad.set_timer(PENALTY);
                Blocked
            }
        }
        (Typing | Blocked | Shut, Event::Tick(time)) if !keypad.runs_out(time) => {
            keypad.wait(time);
            state
        }
        (Typing, Event::Tick(_)) => {
            keypad.forget_code();
            Idle
        }
        (Blocked, Event::Tick(_)) => {
            keypad.forgive();
            Idle
        }
        (Shut, Event::Opened) => Open,
        (Shut, Event::Tick(_)) | (Open, Event::Shut) => {
            keypad.set_bolt(true);
            Idle
        }
        _ => state,
    }
}

/// Right and wrong codes, with time and the door between them.
pub fn random_events(rng: &mut fastrand::Rng, count: usize) -> Vec<Event> {
    let mut events = Vec::new();
    while events.len() < count {
        match rng.u8(..8) {
            0 => events.extend(CODE.map(Event::Digit).into_iter().chain([Event::Enter])),
            1 | 2 => events.extend([Event::Digit(rng.u8(..10)), Event::Enter]),
            3 => events.push(Event::Digit(rng.u8(..10))),
            4 => events.push(if rng.bool() { Event::Opened } else { Event::Shut }),
            _ => events.push(Event::Tick(rng.u32(..8000))),
        }
    }
    events
}
