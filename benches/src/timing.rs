//! Timing jobs beside each other.

use std::hint::black_box;
use std::time::{Duration, Instant};

/// A sample repeats its job for at least this long, so that the clock's cost does not count.
const SAMPLE: Duration = Duration::from_millis(2);
const ROUNDS: usize = 25;
/// A slow job stops being sampled once it has had this long.
const ALLOWANCE: Duration = Duration::from_millis(400);

/// What [`race`] found of one job.
#[derive(Clone, Copy, Debug)]
pub struct Timing {
    /// What the job returned: a count or a checksum, to compare between engines.
    pub result: u64,
    /// The best time of one run.
    pub seconds: f64,
}

impl Timing {
    /// How many times as fast as `peer` this was.
    pub fn ratio_to(self, peer: Self) -> f64 {
        peer.seconds / self.seconds
    }

    /// Millions of bytes a second, for a job that reads `bytes`.
    pub fn throughput(self, bytes: usize) -> f64 {
        bytes as f64 / self.seconds / 1e6
    }
}

/// Times the jobs in turns, so that a noisy moment is unlikely to favour one of them.
pub fn race(jobs: &mut [&mut dyn FnMut() -> u64]) -> Vec<Timing> {
    let mut timings = vec![Timing { result: 0, seconds: f64::INFINITY }; jobs.len()];
    let mut spent = vec![Duration::ZERO; jobs.len()];
    for round in 0..ROUNDS {
        for ((job, timing), spent) in jobs.iter_mut().zip(&mut timings).zip(&mut spent) {
            if round >= 2 && *spent > ALLOWANCE {
                continue;
            }
            let runs = (SAMPLE.as_secs_f64() / timing.seconds).clamp(1.0, 1e6) as u32;
            let start = Instant::now();
            for _ in 0..runs {
                timing.result = black_box(job());
            }
            let elapsed = start.elapsed();
            *spent += elapsed;
            timing.seconds = timing.seconds.min(elapsed.as_secs_f64() / f64::from(runs));
        }
    }
    timings
}

/// The geometric mean, or `None` of no values.
pub fn geometric_mean(values: impl IntoIterator<Item = f64>) -> Option<f64> {
    let logarithms: Vec<f64> = values.into_iter().map(f64::ln).collect();
    let count = logarithms.len() as f64;
    (count > 0.0).then(|| (logarithms.iter().sum::<f64>() / count).exp())
}
