//! A partition of `0..n` that is refined in time proportional to the marked elements.

use super::dfa::Grouped;

#[derive(Clone, Copy)]
struct Block {
    start: u32,
    /// The elements in `start..marked_end` are marked.
    marked_end: u32,
    end: u32,
}

#[derive(Clone, Copy)]
struct Location {
    block: u32,
    position: u32,
}

// Boxed slices, because indexing a `Vec` is a chain of calls in an unoptimised build.
pub struct Partition {
    elements: Box<[u32]>,
    locations: Box<[Location]>,
    blocks: Box<[Block]>,
    block_count: usize,
    touched: Vec<u32>,
}

impl Partition {
    /// A block for each key. Every key below `key_count` must occur.
    pub fn by_key(key_count: usize, keys: &[u32]) -> Self {
        let groups = Grouped::new(key_count, keys.iter().copied());
        let mut locations = vec![Location { block: 0, position: 0 }; keys.len()].into_boxed_slice();
        for (position, &element) in (0..).zip(&groups.positions) {
            locations[element as usize] = Location { block: keys[element as usize], position };
        }
        let mut blocks = vec![Block { start: 0, marked_end: 0, end: 0 }; keys.len()];
        for (block, bounds) in blocks.iter_mut().zip(groups.bounds.windows(2)) {
            *block = Block { start: bounds[0], marked_end: bounds[0], end: bounds[1] };
        }
        let (elements, blocks) = (groups.positions.into(), blocks.into());
        Self { elements, locations, blocks, block_count: key_count, touched: Vec::new() }
    }

    pub fn block_count(&self) -> usize {
        self.block_count
    }

    pub fn block_of(&self, element: u32) -> usize {
        self.locations[element as usize].block as usize
    }

    pub fn members(&self, block: usize) -> &[u32] {
        &self.elements[self.blocks[block].start as usize..self.blocks[block].end as usize]
    }

    /// Marks an element that is not yet marked.
    #[inline(always)]
    pub fn mark(&mut self, element: u32) {
        let Location { block: index, position } = self.locations[element as usize];
        let block = &mut self.blocks[index as usize];
        if block.end - block.start == 1 {
            return;
        }
        if block.marked_end == block.start {
            self.touched.push(index);
        }
        let displaced = self.elements[block.marked_end as usize];
        self.elements[position as usize] = displaced;
        self.locations[displaced as usize].position = position;
        self.elements[block.marked_end as usize] = element;
        self.locations[element as usize].position = block.marked_end;
        block.marked_end += 1;
    }

    /// Separates marked from unmarked elements. The smaller part of a block becomes the new one.
    pub fn split(&mut self) {
        while let Some(index) = self.touched.pop() {
            let Block { start, marked_end: cut, end } = self.blocks[index as usize];
            let marked = Block { start, marked_end: start, end: cut };
            let rest = Block { start: cut, marked_end: cut, end };
            if cut == end {
                self.blocks[index as usize] = marked;
                continue;
            }
            let (small, large) =
                if cut - start <= end - cut { (marked, rest) } else { (rest, marked) };
            self.blocks[index as usize] = large;
            self.blocks[self.block_count] = small;
            for &element in &self.elements[small.start as usize..small.end as usize] {
                self.locations[element as usize].block = self.block_count as u32;
            }
            self.block_count += 1;
        }
    }
}
