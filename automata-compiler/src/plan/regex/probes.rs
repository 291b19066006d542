//! Picks the offsets that a prefilter tests, and packs the ways a match can look into buckets.

use super::byte_set::ByteSet;
use super::frequency::Text;
use super::prefixes::Prefixes;
use crate::support::sort::sort_by;

const BUCKETS: usize = 8;
/// The runtime tests about this many on every block, and the rest only where those pass.
const LEADING: usize = 3;
const MIN_PROBES: usize = 2;
const MAX_PROBES: usize = 6;
/// A probe that passes more than this is not worth its time.
const USEFUL: f32 = 0.8;
/// Neighbouring bytes go together more often than chance would have it.
const NEIGHBOUR_PENALTY: f32 = 1.6;
/// If a byte is commoner in some text than was guessed, so is a second of the same.
const REPEAT_PENALTY: f32 = 5.0;
/// Comparing a byte is quicker than looking it up, but only if all the leading probes can.
const LOOK_UP_PENALTY: f32 = 6.0;
/// Text that has one of a byte may well be full of it.
const LEAST_RATE_OF_REPEAT: f32 = 0.3;
/// A byte that is expected less often is missing from many texts.
const OFTEN_ABSENT: f32 = 0.025;
/// If the leading probes pass more than this, one more is worth its time on a short input too.
const WORTH_ANOTHER: f32 = 3e-4;

#[derive(Clone, Debug)]
pub struct Probe {
    pub offset: usize,
    /// The bytes that pass, for each bucket. Each is every pairing of some nibbles.
    pub buckets: Vec<ByteSet>,
}

#[derive(Clone, Debug)]
pub struct Probes {
    pub probes: Vec<Probe>,
    /// How many of them run on a short input.
    pub leading: usize,
    /// How far before a hit offset 0 is.
    pub behind: usize,
    /// The share of positions that are expected to be hits.
    pub rate: f32,
    /// A second filter, for the bytes from a hit on.
    pub prefixes: Option<Prefixes>,
}

type Path = Vec<ByteSet>;

impl Probe {
    /// For a probe that passes one byte whatever some bits are: those bits, and the byte with them set.
    pub fn as_comparison(&self) -> Option<(u8, u8)> {
        let bytes = self.buckets.iter().fold(ByteSet::NONE, |all, &bytes| all | bytes);
        let (ones, zeros) =
            bytes.iter().fold((0, 0), |(ones, zeros), byte| (ones | byte, zeros | !byte));
        let ignored: u8 = ones & zeros;
        let is_uniform = self.buckets.iter().all(|&bucket| bucket == bytes);
        (is_uniform && bytes.len() == 1 << ignored.count_ones()).then_some((ignored, ones))
    }
}

impl Probes {
    /// Whether a short input needs only comparisons.
    pub fn compares(&self) -> bool {
        self.leading <= LEADING
            && self.probes[..self.leading].iter().all(|probe| probe.as_comparison().is_some())
    }

    /// `paths` are equally long, and a hit is at index `hit` of them. There is at least one.
    pub fn new(mut paths: Vec<Path>, hit: usize, text: Text) -> Self {
        let mut offsets = choose_offsets(&paths, hit, text);
        if paths.len() > 1 {
            paths = cluster(paths, &offsets[..offsets.len().min(LEADING + 1)], text);
            offsets = choose_offsets(&paths, hit, text);
        }
        while paths.len() < BUCKETS
            && sharpen(&mut paths, &offsets[..offsets.len().min(LEADING)], text)
        {}
        let rate_of = |count: usize| -> f32 {
            paths.iter().map(|path| rate(path, &offsets[..offsets.len().min(count)], text)).sum()
        };
        let leading = offsets.len().min(LEADING + usize::from(rate_of(LEADING) > WORTH_ANOTHER));
        let rate = rate_of(LEADING + 1);
        // A long input that lacks the first probe's byte is passed over fastest, if that is one byte.
        let is_one_byte = |&offset: &usize| {
            let bytes = paths.iter().fold(ByteSet::NONE, |all, path| all | path[offset]);
            bytes.len() == 1 && text.frequency(bytes) < OFTEN_ABSENT
        };
        if !is_one_byte(&offsets[0])
            && let Some(index) = offsets[..leading].iter().position(is_one_byte)
        {
            offsets[..=index].rotate_right(1);
        }
        offsets.resize(offsets.len().max(MIN_PROBES), offsets[0]);
        let first = offsets.iter().copied().fold(hit, usize::min);
        let probe = |&offset: &usize| Probe {
            offset: offset - first,
            buckets: paths.iter().map(|path| path[offset].rectangle()).collect(),
        };
        Self {
            probes: offsets.iter().map(probe).collect(),
            leading: leading.max(MIN_PROBES),
            behind: hit - first,
            rate,
            prefixes: None,
        }
    }
}

/// The share of positions at which `path` passes at all of `offsets`.
fn rate(path: &Path, offsets: &[usize], text: Text) -> f32 {
    let passing = |(index, &offset): (usize, &usize)| {
        let frequency = text.frequency(path[offset].rectangle());
        let is_repeat = offsets[..index].iter().any(|&earlier| path[earlier] == path[offset]);
        if is_repeat { frequency.max(LEAST_RATE_OF_REPEAT) } else { frequency }
    };
    offsets.iter().enumerate().map(passing).product()
}

/// Greedily, the most telling first.
fn choose_offsets(paths: &[Path], hit: usize, text: Text) -> Vec<usize> {
    // With buckets to spare, a set can be tested almost exactly.
    let is_sharp = paths.len() * 2 < BUCKETS;
    let frequency = |bytes: ByteSet| {
        if bytes == ByteSet::ALL {
            1.0
        } else {
            text.frequency(if is_sharp { bytes } else { bytes.rectangle() })
        }
    };
    let columns: Vec<Vec<f32>> = (0..paths[0].len())
        .map(|offset| paths.iter().map(|path| frequency(path[offset])).collect())
        .collect();
    // Near the end of an input, each offset past the shortest match leaves a position to scalar code.
    let is_inside = |offset: &usize| paths.iter().all(|path| path[*offset] != ByteSet::ALL);
    let reach = (hit..columns.len()).rfind(is_inside).unwrap_or(hit) + 2;
    let compares = |offset: usize| {
        let bytes = paths[0][offset];
        bytes.len() <= 2 && !bytes.contains(b'\n') && paths.iter().all(|path| path[offset] == bytes)
    };
    let could_compare = (0..columns.len()).filter(|&offset| compares(offset)).count() >= LEADING;
    let (mut chosen, mut rates) = (Vec::<usize>::new(), vec![1.0; paths.len()]);
    while chosen.len() < MAX_PROBES {
        let passing =
            |offset: usize| columns[offset].iter().zip(&rates).map(|(a, b)| a * b).sum::<f32>();
        let total: f32 = rates.iter().sum();
        let candidates = (0..columns.len())
            .filter(|offset| {
                !chosen.contains(offset) && (*offset <= reach || chosen.len() >= LEADING)
            })
            .map(|offset| (offset, passing(offset)));
        let useful =
            candidates.filter(|&(_, passing)| chosen.is_empty() || passing < USEFUL * total);
        let scored = useful.map(|(offset, passing)| {
            let has_neighbour = chosen.iter().any(|other| other.abs_diff(offset) == 1);
            let is_repeat =
                chosen.iter().any(|&other| paths.iter().all(|path| path[other] == path[offset]));
            let passing = if has_neighbour { passing * NEIGHBOUR_PENALTY } else { passing };
            let must_look_up = could_compare && chosen.len() < LEADING && !compares(offset);
            let passing = if must_look_up { passing * LOOK_UP_PENALTY } else { passing };
            (offset, if is_repeat { passing * REPEAT_PENALTY } else { passing })
        });
        let Some((best, _)) = scored.min_by(|a, b| a.1.total_cmp(&b.1)) else { break };
        rates.iter_mut().zip(&columns[best]).for_each(|(rate, frequency)| *rate *= frequency);
        chosen.push(best);
    }
    chosen
}

fn union(a: &Path, b: &Path) -> Path {
    a.iter().zip(b).map(|(&a, &b)| a | b).collect()
}

/// Puts each path, commonest first, where it lets the fewest more positions through.
fn cluster(paths: Vec<Path>, offsets: &[usize], text: Text) -> Vec<Path> {
    if paths.len() <= BUCKETS {
        return paths;
    }
    let mut rated: Vec<(f32, Path)> =
        paths.into_iter().map(|path| (rate(&path, offsets, text), path)).collect();
    sort_by(&mut rated, &|a, b| b.0.total_cmp(&a.0));
    let mut buckets: Vec<(f32, Path)> = Vec::new();
    for (own_rate, path) in rated {
        let joined = |bucket: &Path| {
            offsets
                .iter()
                .map(|&o| text.frequency((bucket[o] | path[o]).rectangle()))
                .product::<f32>()
        };
        let growths = buckets.iter().map(|(rate, bucket)| joined(bucket) - rate).enumerate();
        match growths.min_by(|a, b| a.1.total_cmp(&b.1)) {
            Some((index, growth)) if buckets.len() == BUCKETS || growth <= 1.5 * own_rate => {
                buckets[index] = (buckets[index].0 + growth, union(&buckets[index].1, &path));
            }
            _ => buckets.push((own_rate, path)),
        }
    }
    buckets.into_iter().map(|(_, bucket)| bucket).collect()
}

/// Splits a set that nibble lookups test loosely over two buckets. Returns whether it gained.
fn sharpen(paths: &mut Vec<Path>, offsets: &[usize], text: Text) -> bool {
    let rates: Vec<f32> = paths.iter().map(|path| rate(path, offsets, text)).collect();
    let (mut best, mut best_gain) = (None, 0.1 * rates.iter().sum::<f32>());
    for (index, path) in paths.iter().enumerate() {
        for &offset in offsets {
            let bytes = path[offset];
            let loose = text.frequency(bytes.rectangle());
            if rates[index] * (1.0 - text.frequency(bytes) / loose) <= best_gain {
                continue;
            }
            let rows = (0..8)
                .filter(|&high| bytes.row(high) != 0)
                .map(|high| ByteSet::from_nibbles(u16::MAX, 1 << high));
            for part in rows.chain([ByteSet::ASCII, ByteSet::range(0, 0x3F)]) {
                let tight = text.frequency((bytes & part).rectangle())
                    + text.frequency((bytes & !part).rectangle());
                let gain = rates[index] * (1.0 - tight / loose);
                if gain > best_gain {
                    (best, best_gain) = (Some((index, offset, part)), gain);
                }
            }
        }
    }
    let Some((index, offset, part)) = best else { return false };
    let mut other = paths[index].clone();
    (paths[index][offset], other[offset]) = (other[offset] & part, other[offset] & !part);
    paths.push(other);
    true
}
