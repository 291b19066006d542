//! One pass of a DFA, and what keeps many of them linear.

use core::ops::Range;

/// What one pass of a DFA found.
#[derive(Clone, Copy)]
pub(crate) struct Scan<T> {
    /// What the longest match is, and where it ends.
    pub(crate) longest: Option<(T, usize)>,
    /// How far the input was read.
    pub(crate) reach: usize,
}

impl<T> Scan<T> {
    #[inline(always)]
    pub(crate) fn matched(outcome: T, end: usize) -> Self {
        Self { longest: Some((outcome, end)), reach: end }
    }
}

/// Follows a scan through the states in which it can read on and on past its last match.
pub(crate) trait Watch {
    /// Whether the scan is to end here.
    fn stops(&mut self, state: u16, at: usize) -> bool;

    /// How far the scan may go through a run of these bytes with no call of `stops`.
    #[inline(always)]
    fn skip<const N: usize>(&self, _: &ByteSet<N>, _: &[u8], at: usize) -> usize {
        at
    }
}

/// Lets a scan run to its end.
pub(crate) struct Unwatched;

impl Watch for Unwatched {
    #[inline(always)]
    fn stops(&mut self, _: u16, _: usize) -> bool {
        false
    }

    #[inline(always)]
    fn skip<const N: usize>(&self, run: &ByteSet<N>, input: &[u8], at: usize) -> usize {
        run.skip(input, at)
    }
}

/// Ends a scan once it is past this position.
pub(crate) struct Within(pub(crate) usize);

impl Watch for Within {
    #[inline(always)]
    fn stops(&mut self, _: u16, at: usize) -> bool {
        at > self.0
    }

    #[inline(always)]
    fn skip<const N: usize>(&self, run: &ByteSet<N>, input: &[u8], at: usize) -> usize {
        run.skip(&input[..self.0], at)
    }
}

/// The states of a DFA that has some to watch.
pub(crate) trait Resume: Copy {
    /// What a match is.
    type Outcome: Copy;

    /// The state that a [`Watch`] knows by this number.
    fn numbered(number: u16) -> Self;

    fn resume(self, input: &[u8], at: usize, watch: &mut impl Watch) -> Scan<Self::Outcome>;
}

/// A watched state of a scan, and its position.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Place {
    state: u16,
    at: usize,
}

impl Place {
    /// The first place from `target` on of a scan from `at`, if it comes to one.
    fn first_from(state: impl Resume, input: &[u8], at: usize, target: usize) -> Option<Self> {
        struct Until(usize, Option<Place>);
        impl Watch for Until {
            fn stops(&mut self, state: u16, at: usize) -> bool {
                self.1 = (at >= self.0).then_some(Place { state, at });
                self.1.is_some()
            }
        }
        let mut until = Until(target, None);
        state.resume(input, at, &mut until);
        until.1
    }

    fn advanced<S: Resume>(self, input: &[u8], target: usize) -> Option<Self> {
        if self.at >= target {
            return Some(self);
        }
        Self::first_from(S::numbered(self.state), input, self.at, target)
    }
}

/// A scan that went far past the point at which the next began.
#[derive(Clone, Copy, Debug)]
struct Overrun<T> {
    place: Place,
    longest: Option<(T, usize)>,
}

/// Keeps the time of all the scans of one input linear.
///
/// With the rules `x` and `x*y`, each token of `xxxx…` would cost a pass to the end. Once such waste
/// adds up to a few times the input, those scans are kept, and replayed beside each later one. Two
/// scans that meet, in one state at one position, have the same future, so the later can stop. No
/// two that are kept are in the same state, which bounds their number by `N`.
#[doc(hidden)]
#[derive(Clone, Debug)]
pub struct Memo<T, const N: usize> {
    wasted: usize,
    overruns: Option<[Option<Overrun<T>>; N]>,
}

impl<T, const N: usize> Default for Memo<T, N> {
    #[inline]
    fn default() -> Self {
        Self { wasted: 0, overruns: None }
    }
}

impl<T: Copy, const N: usize> Memo<T, N> {
    /// A scan may waste this many bytes for nothing.
    const PATIENCE: usize = 64;
    /// And all of them together, this many times the input.
    const PASSES: usize = 4;

    /// Scans from `state` at `start`.
    #[inline(always)]
    pub(crate) fn scan<S: Resume<Outcome = T>>(
        &mut self,
        state: S,
        input: &[u8],
        start: usize,
    ) -> Scan<T> {
        if self.overruns.is_none() {
            state.resume(input, start, &mut Unwatched)
        } else {
            self.scan_beside_overruns(state, input, start)
        }
    }

    /// Takes note of the scan from `state` at `taken.start`, after which only `taken` is passed.
    #[inline(always)]
    pub(crate) fn note<S: Resume<Outcome = T>>(
        &mut self,
        state: S,
        input: &[u8],
        taken: Range<usize>,
        scan: Scan<T>,
    ) {
        if scan.reach > taken.end + Self::PATIENCE {
            self.keep(state, input, taken, scan);
        }
    }

    #[cold]
    #[inline(never)]
    fn keep(&mut self, state: impl Resume, input: &[u8], taken: Range<usize>, scan: Scan<T>) {
        self.wasted = self.wasted.saturating_add(scan.reach - taken.end);
        if self.wasted / Self::PASSES <= input.len() {
            return;
        }
        let overruns = self.overruns.get_or_insert([None; N]);
        if let Some(free) = overruns.iter_mut().find(|overrun| overrun.is_none()) {
            let place = Place::first_from(state, input, taken.start, taken.end);
            *free = place.map(|place| Overrun { place, longest: scan.longest });
        }
    }

    /// Replays the overruns up to `start`, and drops those that have ended or met another.
    fn replay<S: Resume>(&mut self, input: &[u8], start: usize) -> &[Option<Overrun<T>>] {
        let Some(overruns) = &mut self.overruns else { return &[] };
        let mut kept = 0;
        for index in 0..N {
            let Some(overrun) = overruns[index].take() else { break };
            let is_new = |place: &Place| {
                overruns[..kept].iter().flatten().all(|other| other.place != *place)
            };
            if let Some(place) = overrun.place.advanced::<S>(input, start).filter(is_new) {
                overruns[kept] = Some(Overrun { place, ..overrun });
                kept += 1;
            }
        }
        &overruns[..kept]
    }

    #[cold]
    #[inline(never)]
    fn scan_beside_overruns<S: Resume<Outcome = T>>(
        &mut self,
        state: S,
        input: &[u8],
        start: usize,
    ) -> Scan<T> {
        struct Each<F>(F);
        impl<F: FnMut(Place) -> bool> Watch for Each<F> {
            fn stops(&mut self, state: u16, at: usize) -> bool {
                self.0(Place { state, at })
            }
        }

        let mut copies = [None; N];
        let overruns = self.replay::<S>(input, start);
        let ahead = &mut copies[..overruns.len()];
        ahead.copy_from_slice(overruns);
        let mut met = None;
        let mut watch = Each(|here: Place| {
            for slot in &mut *ahead {
                *slot = slot.and_then(|overrun| {
                    Some(Overrun { place: overrun.place.advanced::<S>(input, here.at)?, ..overrun })
                });
            }
            met = ahead.iter().flatten().find(|overrun| overrun.place == here).copied();
            met.is_some()
        });
        let scan = state.resume(input, start, &mut watch);
        if ahead.is_empty() {
            self.overruns = None;
        }
        let later = met.and_then(|overrun| overrun.longest.filter(|&(_, end)| end >= scan.reach));
        Scan { longest: later.or(scan.longest), ..scan }
    }
}

/// A DFA that is too large for code. Its state 0 is dead.
pub(crate) struct Table<T: 'static> {
    /// The first symbol and the class of each run of symbols, in order.
    pub(crate) classes: &'static [u32],
    /// The class of the end of the input, which is the last. That of malformed UTF-8 precedes it.
    pub(crate) end: u32,
    /// Where the transitions of each state begin, and where the last end.
    pub(crate) rows: &'static [u32],
    /// For each run of classes: the first, the target, and the outcome of a match that ends before.
    pub(crate) transitions: &'static [u16],
    pub(crate) outcomes: &'static [Option<T>],
    pub(crate) reads_chars: bool,
}

impl<T: Copy> Table<T> {
    pub(crate) fn scan(
        &self,
        mut state: u16,
        input: &[u8],
        mut at: usize,
        watch: &mut impl Watch,
    ) -> Scan<T> {
        let mut longest = None;
        while state != 0 && !watch.stops(state, at) {
            let (class, length) = self.class_at(input, at);
            let row = usize::from(state);
            let row = &self.transitions.as_chunks().0
                [self.rows[row] as usize..self.rows[row + 1] as usize];
            let index = row.partition_point(|&[first, _, _]| u32::from(first) <= class);
            let [_, target, outcome] = row[index - 1];
            if let Some(outcome) = self.outcomes[usize::from(outcome)] {
                longest = Some((outcome, at));
            }
            state = target;
            at += if target == 0 { 0 } else { length };
        }
        Scan { longest, reach: at }
    }

    fn class_at(&self, input: &[u8], at: usize) -> (u32, usize) {
        let (symbol, length) = match input.get(at) {
            None => return (self.end, 0),
            Some(0x80..) if self.reads_chars => match char_at(input, at) {
                (Some(symbol), length) => (u32::from(symbol), length),
                (None, length) => return (self.end - 1, length),
            },
            Some(&byte) => (u32::from(byte), 1),
        };
        let runs = self.classes.as_chunks().0;
        let [_, class] = runs[runs.partition_point(|&[first, _]| first <= symbol) - 1];
        (class, length)
    }
}
