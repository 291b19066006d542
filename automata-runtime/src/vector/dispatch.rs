//! The choice between a kernel and its scalar twin.

/// Evaluates `$body` with `$lanes` bound to the best `Lanes`. What it calls must be inlined.
/// `else` names what to do in place of scalar lanes, and `move` saves a load for each variable.
///
/// With `wide`, an x86 processor without AVX2 takes the `else` too, since those processors are few and
/// their code is the longest. So does every x86 until a kernel without `wide` has run. It is for kernels
/// that only improve on such a one.
macro_rules! with_lanes {
    ($lanes:ident => $body:expr) => {
        $crate::vector::dispatch::with_lanes!($lanes => $body, else $crate::vector::scalar::Scalar.apart(|$lanes| $body))
    };
    (wide $lanes:ident => $body:expr, else $other:expr) => {
        $crate::vector::dispatch::with_lanes!(worthwhile_if_known [move] [] $lanes => $body, else $other)
    };
    (move $lanes:ident => $body:expr, else $scalar:expr) => {
        $crate::vector::dispatch::with_lanes!(worthwhile [move] [Sse4_2 move] $lanes => $body, else $scalar)
    };
    ($lanes:ident => $body:expr, else $scalar:expr) => {
        $crate::vector::dispatch::with_lanes!(worthwhile [] [Sse4_2] $lanes => $body, else $scalar)
    };
    ($level:ident $capture:tt $narrow:tt $lanes:ident => $body:expr, else $scalar:expr) => {
        // A constant condition, so that rustc generates no code for the other branch.
        if cfg!(no_kernels) {
            $scalar
        } else {
            $crate::vector::dispatch::with_lanes!(@$level $capture $narrow $lanes => $body, else $scalar)
        }
    };
    (@$level:ident [$($capture:tt)?] [$($narrow:ident $($also:tt)?)?] $lanes:ident => $body:expr, else $scalar:expr) => {{
        // Without shuffles, x86 vectors are no better than the scalar code that is there anyway.
        #[cfg(all(feature = "simd", any(target_arch = "x86", target_arch = "x86_64")))]
        {
            use fearless_simd::{Level, Simd};
            match $crate::vector::level::$level() {
                Some(Level::Avx512($lanes)) => $lanes.vectorize(#[inline(always)] $($capture)? || $body),
                Some(Level::Avx2($lanes)) => $lanes.vectorize(#[inline(always)] $($capture)? || $body),
                $(Some(Level::$narrow($lanes)) => $lanes.vectorize(#[inline(always)] $($also)? || $body),)?
                _ => $scalar,
            }
        }
        #[cfg(all(feature = "simd", not(any(target_arch = "x86", target_arch = "x86_64"))))]
        {
            match $crate::vector::level::worthwhile() {
                Some(level) => fearless_simd::dispatch!(level, $lanes => $body),
                None => $scalar,
            }
        }
        #[cfg(not(feature = "simd"))]
        {
            $scalar
        }
    }};
}
pub(crate) use with_lanes;
