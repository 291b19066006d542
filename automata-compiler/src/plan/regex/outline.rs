//! What the bytes near one end of a match can be.

use super::byte_set::{ByteSet, Speller, tells_cases_apart};
use crate::theory::regex::expr::{Expr, Repeat};
use crate::theory::regex::look::{Look, Side};

/// The most offsets that are followed.
pub const MAX_DEPTH: usize = 24;
/// A letter with a case variant of another length, as `k` has, splits a path this many times.
const WIDTH_FORKS: u8 = 2;
const SMALL_SET: u64 = 8;
/// In paths extended. Nested repeats could take exponentially many.
const MAX_WORK: usize = 20_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Forward,
    Backward,
}

/// One way that a match can look.
#[derive(Clone)]
struct Path {
    bytes: [ByteSet; MAX_DEPTH],
    /// A bit for each offset at which the next symbol could stand.
    offsets: u32,
    /// What the previous byte can be, and what assertions allow of the next.
    last: ByteSet,
    next: ByteSet,
    forks_left: u8,
}

pub struct Outliner<'a> {
    pub speller: &'a mut Speller,
    pub direction: Direction,
    pub depth: usize,
    pub max_paths: usize,
}

impl Outliner<'_> {
    /// For each path through `parts`, the bytes at each offset. `neighbour` is what can stand on
    /// the other side of offset 0. A line feed also stands for the outside of the input.
    pub fn outline(self, parts: &[&Expr], neighbour: ByteSet) -> Vec<Vec<ByteSet>> {
        let start = Path {
            bytes: [ByteSet::NONE; MAX_DEPTH],
            offsets: 1,
            last: neighbour,
            next: ByteSet::ALL,
            forks_left: WIDTH_FORKS,
        };
        let depth = self.depth;
        let paths = Walk { settings: self, work: 0 }.sequence(parts.iter().copied(), vec![start]);
        let finish = |mut path: Path| {
            path.close(depth);
            path.bytes[..depth].to_vec()
        };
        paths.into_iter().map(finish).collect()
    }
}

struct Walk<'a> {
    settings: Outliner<'a>,
    work: usize,
}

impl Walk<'_> {
    fn sequence<'e>(
        &mut self,
        mut parts: impl DoubleEndedIterator<Item = &'e Expr>,
        mut paths: Vec<Path>,
    ) -> Vec<Path> {
        while paths.iter().any(|path| path.offsets != 0) {
            let part = if self.settings.direction == Direction::Forward {
                parts.next()
            } else {
                parts.next_back()
            };
            let Some(part) = part else { break };
            paths = self.extend(part, paths);
        }
        paths
    }

    fn extend(&mut self, expr: &Expr, mut paths: Vec<Path>) -> Vec<Path> {
        self.work += paths.len();
        if self.work > MAX_WORK {
            paths.iter_mut().for_each(|path| path.close(self.settings.depth));
            return paths;
        }
        match expr {
            Expr::Concat(_) | Expr::Group(..) => self.sequence(expr.children().iter(), paths),
            Expr::Around(_) => paths,
            Expr::Look(look) => {
                paths.iter_mut().for_each(|path| {
                    path.next = path.next & allowed(*look, path.last, self.settings.direction)
                });
                paths
            }
            Expr::Alternation(branches) => {
                let (mut all, open): (Vec<Path>, Vec<Path>) =
                    paths.into_iter().partition(|path| path.offsets == 0);
                branches.iter().for_each(|branch| all.extend(self.extend(branch, open.clone())));
                self.limit(all)
            }
            Expr::Repeat(repeat) => self.repeat(repeat, paths),
            Expr::Set(set) => {
                let spelling = self.settings.speller.spelling(set);
                let mut forks = Vec::new();
                for path in paths.iter_mut().filter(|path| path.offsets != 0) {
                    let mut spelling = &spelling[..];
                    if path.forks_left == WIDTH_FORKS && tells_cases_apart(set) {
                        path.forks_left = 0;
                        for part in spelling[1..].chunks(1) {
                            let mut fork = path.clone();
                            fork.append(part, &self.settings);
                            forks.push(fork);
                        }
                        spelling = &spelling[..1];
                    } else if spelling.len() > 1 && path.forks_left > 0 && set.len() <= SMALL_SET {
                        path.forks_left -= 1;
                        let mut fork = path.clone();
                        fork.append(&spelling[1..], &self.settings);
                        forks.push(fork);
                        spelling = &spelling[..1];
                    }
                    path.append(spelling, &self.settings);
                }
                paths.extend(forks);
                self.limit(paths)
            }
        }
    }

    fn repeat(&mut self, repeat: &Repeat, paths: Vec<Path>) -> Vec<Path> {
        let required = repeat.min.min(MAX_DEPTH as u32);
        let mut paths = self.sequence(std::iter::repeat_n(&repeat.body, required as usize), paths);
        match repeat.max.map(|max| max - required) {
            Some(0) => {}
            Some(1) => {
                let longer = self.extend(&repeat.body, paths.clone());
                paths.extend(longer);
                paths = self.limit(paths);
            }
            _ => {
                let bytes = self.settings.speller.bytes(&repeat.body);
                paths.iter_mut().for_each(|path| path.blur(bytes, self.settings.depth));
            }
        }
        paths
    }

    /// Joins neighbours, which tend to be alike, until there are few enough paths.
    fn limit(&self, mut paths: Vec<Path>) -> Vec<Path> {
        while paths.len() > self.settings.max_paths {
            let join = |pair: &[Path]| pair[1..].iter().fold(pair[0].clone(), Path::join);
            paths = paths.chunks(2).map(join).collect();
        }
        paths
    }
}

impl Path {
    fn append(&mut self, spelling: &[Vec<ByteSet>], settings: &Outliner<'_>) {
        let (mut offsets, mut last) = (0, ByteSet::NONE);
        for positions in spelling {
            for index in 0..positions.len() {
                let position = if settings.direction == Direction::Forward {
                    index
                } else {
                    positions.len() - 1 - index
                };
                let bytes =
                    if index == 0 { positions[position] & self.next } else { positions[position] };
                let mut targets = (self.offsets << index) & ((1 << settings.depth) - 1);
                while targets != 0 {
                    self.bytes[targets.trailing_zeros() as usize] |= bytes;
                    targets &= targets - 1;
                }
                if index + 1 == positions.len() {
                    last |= bytes;
                }
            }
            offsets |= self.offsets << positions.len();
        }
        (self.offsets, self.last, self.next) =
            (offsets & ((1 << settings.depth) - 1), last, ByteSet::ALL);
    }

    /// Allows any number of `bytes`.
    fn blur(&mut self, bytes: ByteSet, depth: usize) {
        for offset in self.offsets.trailing_zeros() as usize..depth {
            self.bytes[offset] |= bytes;
            self.offsets |= 1 << offset;
        }
        (self.last, self.next) = (self.last | bytes, ByteSet::ALL);
    }

    /// Allows anything after what has been appended.
    fn close(&mut self, depth: usize) {
        let first = self.offsets.trailing_zeros() as usize;
        for offset in first..depth {
            self.bytes[offset] |= if offset == first { self.next } else { ByteSet::ALL };
        }
        self.offsets = 0;
    }

    fn join(mut self, other: &Self) -> Self {
        self.bytes.iter_mut().zip(&other.bytes).for_each(|(ours, &theirs)| *ours |= theirs);
        let forks_left = self.forks_left.min(other.forks_left);
        Self {
            offsets: self.offsets | other.offsets,
            last: self.last | other.last,
            next: self.next | other.next,
            forks_left,
            ..self
        }
    }
}

/// The bytes that can follow `last`, in `direction`, where `look` holds between them.
fn allowed(look: Look, last: ByteSet, direction: Direction) -> ByteSet {
    let word = ByteSet::of(&Side::AsciiWord.symbols());
    let (line_feed, carriage_return) = (ByteSet::range(10, 10), ByteSet::range(13, 13));
    let bytes_on = Side::ALL.map(|side| match side {
        Side::Edge | Side::LineFeed => line_feed,
        Side::Return => carriage_return,
        Side::AsciiWord => word,
        Side::Other => !(word | line_feed | carriage_return),
        Side::WideWord | Side::Malformed => !ByteSet::ASCII,
    });
    let mut allowed = ByteSet::NONE;
    for behind in Side::ALL.into_iter().filter(|&side| !(bytes_on[side as usize] & last).is_empty())
    {
        for ahead in Side::ALL {
            let (before, after) =
                if direction == Direction::Forward { (behind, ahead) } else { (ahead, behind) };
            if look.holds(before, after) {
                allowed |= bytes_on[ahead as usize];
            }
        }
    }
    allowed
}
