//! The instruction set that the kernels use.

use core::sync::atomic::{AtomicU8, Ordering};
use std::sync::OnceLock;

use fearless_simd::Level;

/// A ceiling on the instruction set. Only x86 has more than one level.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum VectorLevel {
    /// The best that the processor has.
    Best,
    /// 32-byte vectors.
    Avx2,
    /// 16-byte vectors with shuffles.
    Sse4,
    /// What every processor of the target has.
    Baseline,
}

/// A [`VectorLevel`], or [`UNSET`].
static CEILING: AtomicU8 = AtomicU8::new(UNSET);
const UNSET: u8 = 7;
/// The level under each ceiling.
static LEVELS: [OnceLock<Level>; UNSET as usize + 1] = [const { OnceLock::new() }; _];

/// Holds every kernel in the process to `ceiling`, for tests and benchmarks. It also makes an
/// unoptimised build use vectors, if the build script has kept them.
pub fn limit_vector_level(ceiling: VectorLevel) {
    CEILING.store(ceiling as u8, Ordering::Relaxed);
}

/// The level to pass to `fearless_simd::dispatch!`.
#[inline(always)]
pub fn current() -> Level {
    known().unwrap_or_else(learn)
}

/// The current level, once [`current`] has been asked. This makes no call, so that a function that
/// only picks a kernel has no registers to save.
#[inline(always)]
fn known() -> Option<Level> {
    LEVELS[(CEILING.load(Ordering::Relaxed) & UNSET) as usize].get().copied()
}

#[cold]
fn learn() -> Level {
    let ceiling = CEILING.load(Ordering::Relaxed);
    *LEVELS[usize::from(ceiling)].get_or_init(|| limited(ceiling))
}

/// The current level, unless scalar code is faster: where vectors are only emulated, and in an
/// unoptimised build, in which every operation on a vector is a chain of calls.
#[inline(always)]
pub fn worthwhile() -> Option<Level> {
    if is_unwanted() {
        return None;
    }
    let level = current();
    if level.is_fallback() { None } else { Some(level) }
}

/// Like [`worthwhile`], but `None` until that has been asked.
#[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
#[inline(always)]
pub fn worthwhile_if_known() -> Option<Level> {
    if is_unwanted() { None } else { known() }
}

#[inline(always)]
fn is_unwanted() -> bool {
    cfg!(no_kernels) || cfg!(unoptimised) && CEILING.load(Ordering::Relaxed) == UNSET
}

/// Whether every processor of the target has vectors, so that [`with_baseline`] emulates nothing.
pub const HAS_BASELINE: bool =
    cfg!(any(target_feature = "sse2", target_feature = "simd128", target_arch = "aarch64"));

#[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
fn limited(ceiling: u8) -> Level {
    let best = Level::new();
    if ceiling == UNSET || ceiling == VectorLevel::Best as u8 {
        return best;
    }
    let avx2 = best.as_avx2().filter(|_| ceiling <= VectorLevel::Avx2 as u8).map(Level::Avx2);
    let sse4 = best.as_sse4_2().filter(|_| ceiling <= VectorLevel::Sse4 as u8).map(Level::Sse4_2);
    avx2.or(sse4).unwrap_or(Level::baseline())
}

#[cfg(not(any(target_arch = "x86", target_arch = "x86_64")))]
fn limited(_: u8) -> Level {
    Level::new()
}

/// Evaluates `$body` with `$simd` bound to what every processor of the target has, with no dispatch.
macro_rules! with_baseline {
    ($simd:ident => $body:expr) => {
        'result: {
            let level = fearless_simd::Level::baseline();
            #[cfg(target_arch = "x86_64")]
            if let Some($simd) = level.as_sse2() {
                break 'result $body;
            }
            break 'result fearless_simd::dispatch!(level, $simd => $body);
        }
    };
}
pub(crate) use with_baseline;
