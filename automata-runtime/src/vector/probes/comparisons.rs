//! Up to three probes that each pass one byte, in the form that is quickest to start on.

#![cfg_attr(not(feature = "simd"), allow(dead_code, reason = "for vectors"))]

use super::probe::Probe;

/// It passes a byte if `byte | ignored == value`.
#[derive(Clone, Copy, Debug)]
pub struct Comparison {
    /// From the earliest of the three.
    pub offset: u8,
    pub ignored: u8,
    pub value: u8,
}

#[derive(Clone, Copy, Debug)]
pub struct Comparisons {
    pub three: [Comparison; 3],
    /// How far after a hit the earliest of them is, and how far after that the latest.
    lead: i8,
    pub reach: u8,
}

impl Comparison {
    /// Enough of a probe for the kernels that only compare.
    #[inline(always)]
    pub const fn as_probe(self) -> Probe {
        Probe::new(self.offset, &[0; 16], &[0; 16]).equal_to(self.ignored, self.value)
    }
}

impl Comparisons {
    /// What the earliest of them sees of a hit at `position`, which has room for it.
    #[inline(always)]
    pub const fn earliest_seen(&self, position: usize) -> usize {
        position.wrapping_add_signed(self.lead as isize)
    }

    /// `None` unless `probes` are few, compare, and fail outside the input.
    pub const fn of(probes: &[Probe], behind: u8) -> Option<Self> {
        let (mut earliest, mut latest, mut rest) = (u8::MAX, 0, probes);
        while let [probe, later @ ..] = rest {
            if probes.len() > 3 || !probe.compares() || probe.passes_padding() {
                return None;
            }
            earliest = if probe.offset < earliest { probe.offset } else { earliest };
            latest = if probe.offset > latest { probe.offset } else { latest };
            rest = later;
        }
        let mut three = [Comparison { offset: 0, ignored: 0, value: 0 }; 3];
        let mut index = 0;
        while index < three.len() {
            let Probe { offset, ignored, value, .. } = probes[index % probes.len()];
            three[index] = Comparison { offset: offset - earliest, ignored, value };
            index += 1;
        }
        Some(Self { three, lead: earliest as i8 - behind as i8, reach: latest - earliest })
    }
}
