//! The keypad lock as one would write it with no tool. The benchmark races it too.

use examples::keypad::LockState::{self, Blocked, Idle, Open, Shut, Typing};
use examples::keypad::{Event, Keypad, PATIENCE, PENALTY};

pub const CODE: [u8; 4] = [0, 4, 5, 1];

#[inline]
pub fn step(state: LockState, keypad: &mut Keypad, event: Event) -> LockState {
    match state {
        Idle => match event {
            Event::Digit(key) => press(keypad, key),
            _ => Idle,
        },
        Typing => match event {
            Event::Digit(key) => press(keypad, key),
            Event::Enter => check_code(keypad),
            Event::Tick(time) if has_run_out(keypad, time) => {
                keypad.forget_code();
                Idle
            }
            _ => Typing,
        },
        Blocked => match event {
            Event::Tick(time) if has_run_out(keypad, time) => {
                keypad.forgive();
                Idle
            }
            _ => Blocked,
        },
        Shut => match event {
            Event::Opened => Open,
            Event::Tick(time) if has_run_out(keypad, time) => lock(keypad),
            _ => Shut,
        },
        Open if event == Event::Shut => lock(keypad),
        Open => Open,
    }
}

fn press(keypad: &mut Keypad, key: u8) -> LockState {
    keypad.press(key);
    keypad.set_timer(PATIENCE);
    Typing
}

fn check_code(keypad: &mut Keypad) -> LockState {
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

fn has_run_out(keypad: &mut Keypad, time: u32) -> bool {
    let has_run_out = keypad.runs_out(time);
    if !has_run_out {
        keypad.wait(time);
    }
    has_run_out
}

fn lock(keypad: &mut Keypad) -> LockState {
    keypad.set_bolt(true);
    Idle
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
