//! A backtracker as the runtime's `PackedSteps`, which says what the fields are.

use proc_macro2::TokenStream;
use quote::quote;

use super::prefilter::byte_class;
use super::tables::class_bits;
use crate::emit::literal::{bytes, longs, number, optional};
use crate::plan::regex::backtrack::{
    Backtracker, ClassRepeat, Guard, Literal, Order, Step, StepId,
};
use crate::support::hash::FastMap;

const FIELD_BITS: u32 = 20;
/// Stands for the end of the data, where a fork that has no guard points.
const NO_GUARD: usize = (1 << FIELD_BITS) - 1;

/// An expression of type `Backtracker`, for an alphabet of `class_count` classes.
pub fn backtracker(plan: &Backtracker, class_count: usize) -> TokenStream {
    let mut packer = Packer { class_count, ..Packer::default() };
    let mut address = 0;
    for step in &plan.steps {
        packer.addresses.push(address);
        address += word_count(step);
    }
    plan.steps.iter().for_each(|step| packer.pack(step));
    for &index in &packer.unguarded {
        packer.code[index] ^= ((NO_GUARD ^ packer.data.len()) as u64) << (4 + 2 * FIELD_BITS);
    }
    let (code, data) = (longs(&packer.code), bytes(&packer.data));
    let repeats = packer.repeats.iter().map(|plan| repeat(plan, class_count));
    let (class_count, start) = (number(class_count), number(packer.addresses[plan.start.index()]));
    quote!(Backtracker::new(&PackedSteps::new(#code, #data, &[#(#repeats),*], #class_count), #start))
}

fn word_count(step: &Step) -> usize {
    match step {
        Step::Literal { .. } => 3,
        Step::Assert { .. } => 2,
        _ => 1,
    }
}

#[derive(Default)]
struct Packer<'a> {
    class_count: usize,
    addresses: Vec<usize>,
    code: Vec<u64>,
    data: Vec<u8>,
    offsets: FastMap<Vec<u8>, usize>,
    repeats: Vec<&'a ClassRepeat>,
    /// Where the forks without a guard are in the code.
    unguarded: Vec<usize>,
}

impl<'a> Packer<'a> {
    fn pack(&mut self, step: &'a Step) {
        match step {
            Step::Literal { literal: Literal { bytes, masks }, next } => {
                let word =
                    |bytes: &[u8]| bytes.iter().rfold(0, |word, &byte| word << 8 | u64::from(byte));
                self.head(0, Some(*next), bytes.len(), 0);
                self.code.extend([word(bytes), word(masks)]);
            }
            Step::One { classes, next } => {
                let set = self.intern(class_bits(&[classes], self.class_count));
                self.head(1, Some(*next), set, 0);
            }
            Step::Run { classes, min, max, next } => {
                let set = self.intern(class_bits(&[classes], self.class_count));
                let bounds = usize::from(max.unwrap_or(0)) << 8 | usize::from(*min);
                self.head(10, Some(*next), set, bounds);
            }
            Step::Repeat { repeat, memo, next } => {
                let index = self.repeats.iter().position(|known| *known == &**repeat);
                self.head(2, Some(*next), index.unwrap_or(self.repeats.len()), *memo);
                self.repeats.extend(index.is_none().then_some(&**repeat));
            }
            Step::Fork { preferred, other, guard, is_other_sure } => {
                self.unguarded.extend(guard.is_none().then_some(self.code.len()));
                let guard = guard.as_ref().map_or(NO_GUARD, |guard| self.intern(guard_bits(guard)));
                let kind = if *is_other_sure { 4 } else { 3 };
                self.head(kind, Some(*preferred), self.addresses[other.index()], guard);
            }
            Step::Switch { targets } => {
                let addresses = targets.iter().map(|target| self.addresses[target.index()] as u16);
                let table = self.intern(addresses.flat_map(u16::to_le_bytes).collect());
                self.head(5, None, table, 0);
            }
            Step::Assert { look, next } => {
                self.head(6, Some(*next), 0, 0);
                self.code.push(look.0);
            }
            Step::Mark { slot, next } => self.head(7, Some(*next), slot.index(), 0),
            Step::Around { id, next } => self.head(11, Some(*next), id.index(), 0),
            Step::Fail => self.head(8, None, 0, 0),
            Step::Accept => self.head(9, None, 0, 0),
        }
    }

    fn head(&mut self, kind: u64, next: Option<StepId>, a: usize, b: usize) {
        let next = next.map_or(0, |next| self.addresses[next.index()]);
        let fields =
            [b, a, next].into_iter().fold(0, |word, field| word << FIELD_BITS | field as u64);
        self.code.push(fields << 4 | kind);
    }

    /// Where `bytes` are in the data.
    fn intern(&mut self, bytes: Vec<u8>) -> usize {
        *self.offsets.get_or_insert_with(bytes, |bytes| {
            self.data.extend_from_slice(bytes);
            self.data.len() - bytes.len()
        })
    }
}

fn guard_bits(guard: &Guard) -> Vec<u8> {
    let mut bits = vec![0; guard.preferred.len().div_ceil(4)];
    for (class, (&preferred, &other)) in guard.preferred.iter().zip(&guard.other).enumerate() {
        bits[class / 4] |= (u8::from(preferred) | u8::from(other) << 1) << (2 * (class % 4));
    }
    bits
}

fn repeat(repeat: &ClassRepeat, class_count: usize) -> TokenStream {
    let (set, plain) =
        (bytes(&class_bits(&[&repeat.classes], class_count)), byte_class(repeat.plain));
    let (min, max) = (number(repeat.min), optional(repeat.max.map(number)));
    let order = match repeat.order {
        Order::OnlyLongest => quote!(OnlyLongest),
        Order::LongestFirst(first, second) => {
            let (first, second) = (byte_class(first), byte_class(second));
            quote!(LongestFirst(#first, #second))
        }
        Order::ShortestBefore(first, second) => {
            let (first, second) = (byte_class(first), byte_class(second));
            quote!(ShortestBefore(#first, #second))
        }
    };
    let gap = repeat.is_gap.then(|| quote!(.gap()));
    quote!(Repeat::new(ClassSet::new(#set), #plain, #min, #max, Order::#order) #gap)
}
