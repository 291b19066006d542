//! A keypad lock. Three wrong codes block it for a while, and it forgets a half-typed code, or
//! locks again, after some idle time.

/// The wrong codes in a row that block the lock.
pub const TRIES: u8 = 3;
/// In milliseconds: how long it waits for the next key, or for the door to be opened.
pub const PATIENCE: u32 = 5_000;
/// In milliseconds: how long it stays blocked.
pub const PENALTY: u32 = 30_000;

/// What the lock is told.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event {
    /// A key from 0 to 9.
    Digit(u8),
    /// The key that ends a code.
    Enter,
    /// So many milliseconds have passed.
    Tick(u32),
    /// The door was opened.
    Opened,
    /// The door was shut.
    Shut,
}

automata_runtime::automata! {
    /// It ignores the events that mean nothing in its state.
    pub mealy Lock(Event) with Keypad {
        total;
        start locked;
        locked {
            start idle;
            idle { Digit(key) => typing / press(key) }
            typing {
                enter / set_timer(PATIENCE),
                Digit(key) => _ / [press(key), set_timer(PATIENCE)],
                Enter if is_right() => unlocked / forgive(),
                Enter if tries_left() > 1 => idle / refuse(),
                Enter => blocked,
                exit / forget_code(),
            }
            blocked { enter / set_timer(PENALTY), exit / forgive() }
        }
        unlocked {
            start shut;
            enter / set_bolt(false), exit / set_bolt(true),
            shut { enter / set_timer(PATIENCE), Opened => open }
            open { Shut => locked }
        }
        typing | blocked | shut {
            Tick(time) if runs_out(time) => idle,
            Tick(time) => _ / wait(time),
        }
        _ { _ => _ }
    }
}

/// The lock's data.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Keypad {
    /// Whether the door is held shut.
    pub is_bolted: bool,
    /// The digits after a leading 1, so that zeros count.
    secret: u64,
    typed: u64,
    failures: u8,
    timer: u32,
}

/// The guards and the actions of [`Lock`].
#[allow(missing_docs, reason = "the machine shows what each is for")]
impl Keypad {
    /// `code` has at most 18 digits.
    pub fn new(code: &[u8]) -> Self {
        let secret = code.iter().fold(1, |number, &digit| number * 10 + u64::from(digit));
        Self { is_bolted: true, secret, typed: 1, failures: 0, timer: 0 }
    }

    pub fn is_right(&self) -> bool {
        self.typed == self.secret
    }

    pub fn tries_left(&self) -> u8 {
        TRIES - self.failures
    }

    pub fn runs_out(&self, time: u32) -> bool {
        time >= self.timer
    }

    pub fn press(&mut self, key: u8) {
        self.typed = self.typed.saturating_mul(10).saturating_add(key.into());
    }

    pub fn forget_code(&mut self) {
        self.typed = 1;
    }

    pub fn refuse(&mut self) {
        self.failures += 1;
    }

    pub fn forgive(&mut self) {
        self.failures = 0;
    }

    pub fn set_timer(&mut self, time: u32) {
        self.timer = time;
    }

    pub fn wait(&mut self, time: u32) {
        self.timer -= time;
    }

    pub fn set_bolt(&mut self, is_bolted: bool) {
        self.is_bolted = is_bolted;
    }
}
