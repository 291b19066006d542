//! A sign of life on a terminal, for work that takes more than a second.

use std::io::{self, IsTerminal};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use crate::failure::say;

const PATIENCE: Duration = Duration::from_secs(1);
const TICK: Duration = Duration::from_millis(100);

/// Shows `activity` and the time so far while `work` runs, and leaves no trace of it.
pub fn during<T>(activity: &str, work: impl FnOnce() -> T) -> T {
    if !io::stderr().is_terminal() {
        return work();
    }
    let (running, finished) = mpsc::channel::<()>();
    let began = Instant::now();
    thread::scope(|scope| {
        scope.spawn(move || {
            let (mut wait, mut width) = (PATIENCE, 0);
            while finished.recv_timeout(wait) == Err(RecvTimeoutError::Timeout) {
                let line = format!("{activity}... {:.1} s", began.elapsed().as_secs_f32());
                say(&format!("\r{line}"));
                (wait, width) = (TICK, line.len());
            }
            if width > 0 {
                say(&format!("\r{:width$}\r", ""));
            }
        });
        let _running = running;
        work()
    })
}
