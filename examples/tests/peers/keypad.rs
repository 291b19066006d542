use std::collections::HashSet;

use examples::keypad::{Keypad, Lock, LockState};

use crate::lock_by_hand::{CODE, random_events, step};

#[test]
fn agrees_with_a_match_written_by_hand() {
    let mut keypad = Keypad::new(&CODE);
    let mut lock = Lock::start(&mut keypad);
    let (mut state, mut expected) = (LockState::Idle, keypad);
    let mut seen = HashSet::new();
    for event in random_events(&mut fastrand::Rng::with_seed(6), 20_000) {
        let Ok(()) = lock.step(&mut keypad, event);
        state = step(state, &mut expected, event);
        assert_eq!((lock.state(), keypad), (state, expected));
        assert_eq!(keypad.is_bolted, !matches!(state, LockState::Shut | LockState::Open));
        seen.insert(state);
    }
    assert_eq!(seen.len(), LockState::ALL.len());
}
