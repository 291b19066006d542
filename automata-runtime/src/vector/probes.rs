//! The prefilter: a few classes of bytes at known offsets.
//!
//! A probe gives each byte a set of up to eight *buckets*, one for each way that a match can
//! look. A position is a hit if some bucket passes every probe. That covers literals, case
//! folding, small alternations and classes.

use super::byte_class::Hits;

/// The probes that every block gets. The rest run only on blocks that pass these.
const LEADING: usize = 3;
/// Every offset is below this.
const SPAN: usize = 32;
/// Stands beyond both ends of the input: it is no word character, and it ends a line.
const PADDING: u8 = b'\n';

#[derive(Clone, Copy, Debug)]
pub struct Probe {
    offset: u8,
    /// The buckets of each low nibble, and of each high one.
    nibbles: [[u8; 16]; 2],
    /// For a probe of one bucket that passes `value` whatever the `ignored` bits are.
    ignored: u8,
    value: u8,
}

impl Probe {
    pub const fn new(offset: u8, low: &[u8; 16], high: &[u8; 16]) -> Self {
        Self { offset, nibbles: [*low, *high], ignored: 0, value: 0 }
    }

    /// Says that it passes exactly the bytes with `byte | ignored == value`.
    pub const fn equal_to(self, ignored: u8, value: u8) -> Self {
        Self { ignored, value, ..self }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Probes {
    /// At least [`LEADING`], the most telling first.
    probes: &'static [Probe],
    /// How far before a hit offset 0 is.
    behind: usize,
    /// One more than the largest offset.
    span: usize,
    /// Whether the leading probes can compare, which is cheaper than looking up.
    compares: bool,
}

/// How many probes every block gets, which grows where the text makes the leading ones weak.
#[derive(Clone, Copy, Debug, Default)]
pub struct Effort {
    extra: usize,
    false_alarms: usize,
    counted_from: usize,
}

impl Probes {
    pub const fn new(probes: &'static [Probe], behind: usize) -> Self {
        let (mut span, mut compares, mut index) = (0, true, 0);
        while index < probes.len() {
            let probe = &probes[index];
            if probe.offset as usize >= span {
                span = probe.offset as usize + 1;
            }
            compares &= index >= LEADING || probe.value != 0;
            index += 1;
        }
        assert!(probes.len() >= LEADING && span <= SPAN && behind < SPAN);
        Self { probes, behind, span, compares }
    }

    /// The next hits from `from` on. Some may lie past `last`, the last position that matters.
    #[inline]
    pub(crate) fn find(
        &self,
        input: &[u8],
        from: usize,
        last: usize,
        effort: &mut Effort,
    ) -> Option<Hits> {
        let mut base = from;
        while base <= last {
            if let Some(rest) = base.checked_sub(self.behind).and_then(|start| input.get(start..))
                && rest.len() >= 63 + self.span
            {
                let (skipped, mask) = self.scan(rest, base, effort);
                base += skipped;
                if mask != 0 {
                    return Some(Hits { base, end: base + 64, mask });
                }
            } else {
                let mask = self.scan_edge(input, base, effort);
                if mask != 0 {
                    return Some(Hits { base, end: base + 64, mask });
                }
                base += 64;
            }
        }
        None
    }

    /// One block whose probes reach outside the input.
    fn scan_edge(&self, input: &[u8], base: usize, effort: &mut Effort) -> u64 {
        let mut padded = [PADDING; 63 + SPAN];
        let target = &mut padded[self.behind.saturating_sub(base)..];
        let source = &input[base.saturating_sub(self.behind)..];
        let length = source.len().min(target.len());
        target[..length].copy_from_slice(&source[..length]);
        self.scan(&padded, base, effort).1
    }

    /// Tests whole blocks of `text` until one has hits. Returns where it stopped, and the hits.
    #[cfg(feature = "simd")]
    fn scan(&self, text: &[u8], base: usize, effort: &mut Effort) -> (usize, u64) {
        fearless_simd::dispatch!(super::level::current(), simd => match self.compares {
            true => vectors::scan::<_, true>(simd, self, text, base, effort),
            false => vectors::scan::<_, false>(simd, self, text, base, effort),
        })
    }

    #[cfg(not(feature = "simd"))]
    fn scan(&self, text: &[u8], _: usize, _: &mut Effort) -> (usize, u64) {
        scalar::scan(self, text)
    }
}

#[cfg(not(feature = "simd"))]
mod scalar {
    use super::{Probe, Probes};

    fn buckets(probe: &Probe, text: &[u8], at: usize) -> u8 {
        let byte = usize::from(text[at + usize::from(probe.offset)]);
        probe.nibbles[0][byte & 15] & probe.nibbles[1][byte >> 4]
    }

    pub fn scan(all: &Probes, text: &[u8]) -> (usize, u64) {
        let end = (text.len() + 1 - all.span) / 64 * 64;
        let [first, second, ..] = all.probes else { return (end, 0) };
        let is_hit = |at| {
            buckets(first, text, at) & buckets(second, text, at) != 0
                && all.probes.iter().fold(0xFF, |passed, probe| passed & buckets(probe, text, at))
                    != 0
        };
        let mut base = 0;
        while base < end {
            let mut mask = 0;
            if all.compares && first.ignored.count_ones() <= 1 {
                let column = &text[usize::from(first.offset)..][..end];
                let next = |at: usize, end| {
                    memchr::memchr2(first.value, first.value ^ first.ignored, &column[at..end])
                        .map(|gap| at + gap)
                };
                let Some(found) = next(base, end) else { break };
                base = found / 64 * 64;
                let found = core::iter::successors(Some(found), |&at| next(at + 1, base + 64));
                found.for_each(|at| mask |= u64::from(is_hit(at)) << (at - base));
            } else {
                (0..64).filter(|lane| is_hit(base + lane)).for_each(|lane| mask |= 1 << lane);
            }
            if mask != 0 {
                return (base, mask);
            }
            base += 64;
        }
        (end, 0)
    }
}

#[cfg(feature = "simd")]
mod vectors {
    use fearless_simd::prelude::*;
    use fearless_simd::{mask8x64, u8x64};

    use super::{Effort, LEADING, Probe, Probes};
    use crate::vector::lanes::look_up;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn buckets<S: Simd>(simd: S, probe: &Probe, block: &[u8; 64]) -> u8x64<S> {
        let bytes = u8x64::load_array_ref(simd, block);
        look_up(simd, &probe.nibbles[0], bytes & 15) & look_up(simd, &probe.nibbles[1], bytes >> 4)
    }

    /// Zero where the probe passes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn difference<S: Simd>(simd: S, probe: &Probe, block: &[u8; 64]) -> u8x64<S> {
        (u8x64::load_array_ref(simd, block) | probe.ignored) ^ probe.value
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn narrow<S: Simd>(simd: S, mut passed: u8x64<S>, probes: &[Probe], text: &[u8]) -> u8x64<S> {
        for probe in probes {
            if let Some(block) = text.get(usize::from(probe.offset)..).and_then(<[u8]>::first_chunk)
            {
                passed &= buckets(simd, probe, block);
            }
        }
        passed
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn scan<S: Simd, const COMPARES: bool>(
        simd: S,
        all: &Probes,
        text: &[u8],
        base: usize,
        effort: &mut Effort,
    ) -> (usize, u64) {
        let end = (text.len() + 1 - all.span) / 64 * 64;
        let Some((&[a, b, c], rest)) = all.probes.split_first_chunk::<LEADING>() else {
            return (end, 0);
        };
        let column = |probe: Probe| text[usize::from(probe.offset)..][..end].as_chunks::<64>().0;
        let (mut eager, mut lazy) = rest.split_at(effort.extra);
        for (index, ((x, y), z)) in column(a).iter().zip(column(b)).zip(column(c)).enumerate() {
            let mut passed = if COMPARES {
                let equal: mask8x64<S> =
                    (difference(simd, &a, x) | difference(simd, &b, y) | difference(simd, &c, z))
                        .simd_eq(0);
                if eager.is_empty() && !equal.any_true() {
                    continue;
                }
                equal.select(u8x64::splat(simd, 1), u8x64::splat(simd, 0))
            } else {
                buckets(simd, &a, x) & buckets(simd, &b, y) & buckets(simd, &c, z)
            };
            let at = index * 64;
            if !eager.is_empty() {
                passed = narrow(simd, passed, eager, &text[at..]);
            }
            if passed.simd_eq(0).all_true() {
                continue;
            }
            let mask = !narrow(simd, passed, lazy, &text[at..]).simd_eq(0).to_bitmask();
            if mask != 0 {
                return (at, mask);
            }
            effort.note_false_alarm(base + at);
            (eager, lazy) = rest.split_at(effort.extra);
        }
        (end, 0)
    }

    impl Effort {
        /// A mispredicted branch costs as much as one probe on about this many blocks.
        const BLOCKS_PER_ALARM: usize = 24;
        const SAMPLE: usize = 32;

        /// Notes a block that only the remaining probes ruled out, so there is one to promote.
        #[inline]
        fn note_false_alarm(&mut self, at: usize) {
            self.false_alarms += 1;
            if self.false_alarms == Self::SAMPLE {
                let blocks = at.saturating_sub(self.counted_from) / 64;
                let extra =
                    self.extra + usize::from(blocks < Self::SAMPLE * Self::BLOCKS_PER_ALARM);
                *self = Self { extra, false_alarms: 0, counted_from: at };
            }
        }
    }
}
