//! Prefilters as constants.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::tables::bits;
use crate::emit::literal::{bytes, longs, number, optional, words};
use crate::plan::regex::{
    Anchor, ByteSet, Prefilter, Prefixes, Probes, Requirement, Retreat, RunEdges, Runs, Screen,
};

/// An expression of type `ByteClass`.
pub fn byte_class(set: ByteSet) -> TokenStream {
    match set {
        ByteSet::NONE => quote!(ByteClass::NONE),
        ByteSet::ALL => quote!(ByteClass::ALL),
        _ => {
            let members = bytes(&set.bits());
            quote!(ByteClass::of(#members))
        }
    }
}

/// An expression of type `Anchor`, unless there is none.
pub fn anchor(anchor: Anchor) -> Option<TokenStream> {
    Some(match anchor {
        Anchor::None => return None,
        Anchor::Start | Anchor::Both(_) => quote!(Anchor::Start),
        Anchor::End => quote!(Anchor::End),
    })
}

/// An expression of type `Prefilter`, unless there is none.
pub fn prefilter(prefilter: &Prefilter) -> Option<TokenStream> {
    Some(match prefilter {
        Prefilter::Everywhere => return None,
        Prefilter::Sweep => quote!(Prefilter::Sweep),
        Prefilter::Runs(plan) => runs(plan),
        Prefilter::MinRun(set, length, way_back) => {
            let (class, length, retreat) = (byte_class(*set), number(*length), retreat(way_back));
            quote!(Prefilter::MinRun(#class, #length, #retreat))
        }
        Prefilter::Probes(plan, way_back) => {
            let (probes, retreat) = (probes(plan), retreat(way_back));
            quote!(Prefilter::Probes(#probes, #retreat))
        }
    })
}

/// An expression of type `&Requirement`, unless there are none, for a pattern with the retreat `whole`.
pub fn requirements(all: &[Requirement], whole: &Retreat) -> Option<TokenStream> {
    let (first, others) = all.split_first()?;
    let others = requirements(others, whole).map(|others| quote!(.and(#others)));
    Some(match first {
        Requirement::Probes(plan, way_back) => {
            let (probes, retreat) = (probes(plan), retreat(way_back));
            quote!(&Requirement::probes(#probes, #retreat) #others)
        }
        Requirement::Screen(plan) => {
            let (screen, whole) = (screen(plan), retreat(whole));
            quote!(&Requirement::screen(#screen, #whole) #others)
        }
    })
}

/// An expression of type `Screen`.
pub fn screen(screen: &Screen) -> TokenStream {
    let (mut bounds, mut literals) = (vec![0], Vec::new());
    for list in &screen.lists {
        for entry in list {
            let facts =
                entry.member.index() << 16 | entry.literal.length << 8 | entry.trigger_offset;
            literals.extend([entry.literal.bytes, facts as u64]);
        }
        bounds.push(literals.len() as u32 / 2);
    }
    let (bits, bounds, literals) = (bytes(&screen.bits), words(&bounds), longs(&literals));
    quote!(Screen::new(#bits, #bounds, Longs::new(#literals)))
}

/// An expression of type `Retreat`.
pub fn retreat(retreat: &Retreat) -> TokenStream {
    let branches = retreat.branches.iter().map(|pieces| {
        let pieces = pieces.iter().map(|piece| {
            match (byte_class(piece.bytes), piece.symbols.max.map(number)) {
                (class, Some(max)) => quote!(Piece::at_most(#max, #class)),
                (class, None) => quote!(Piece::any_number(#class)),
            }
        });
        quote!(&[#(#pieces),*])
    });
    let min = number(retreat.min);
    quote!(Retreat::new(#min, &[#(#branches),*]))
}

fn probes(plan: &Probes) -> TokenStream {
    let probes = plan.probes.iter().map(|probe| {
        let (mut low, mut high) = ([0; 16], [0; 16]);
        for (bucket, set) in probe.buckets.iter().enumerate() {
            let (lows, highs) = set.nibbles();
            for nibble in 0..16 {
                low[nibble] |= ((lows >> nibble & 1) as u8) << bucket;
                high[nibble] |= ((highs >> nibble & 1) as u8) << bucket;
            }
        }
        let (offset, low, high) = (number(probe.offset), bytes(&low), bytes(&high));
        let comparison = probe.as_comparison().map(|(ignored, value)| {
            let (ignored, value) = (number(ignored), Literal::byte_character(value));
            quote!(.equal_to(#ignored, #value))
        });
        quote!(Probe::new(#offset, #low, #high) #comparison)
    });
    let behind = number(plan.behind);
    let prefixes = plan.prefixes.as_ref().map(prefixes).map(|it| quote!(.prefixes(#it)));
    let leading = number(plan.leading);
    quote!(Probes::new(&[#(#probes),*], #behind).leading(#leading) #prefixes)
}

/// An expression of type `Prefixes`.
pub fn prefixes(plan: &Prefixes) -> TokenStream {
    let (significant, hashes) = (bits(plan.significant()), bytes(&plan.hashes));
    let lengths = Some(plan.opening_lengths).filter(|&lengths| lengths != 0).map(number);
    let openings = lengths.map(|lengths| quote!(.openings(#lengths)));
    quote!(Prefixes::new(#significant, #hashes) #openings)
}

fn runs(runs: &Runs) -> TokenStream {
    let (sure, unsure) = (byte_class(runs.sure), optional(runs.unsure.map(byte_class)));
    let (classes, min, max) =
        (bits(runs.member_classes), number(runs.min), optional(runs.max.map(number)));
    let (kind, looks) = match runs.edges {
        RunEdges::Free => (quote!(Free), None),
        RunEdges::Implied(looks) => (quote!(Implied), Some(looks)),
        RunEdges::ImpliedInBytes(looks) => (quote!(ImpliedInBytes), Some(looks)),
        RunEdges::Checked(looks) => (quote!(Checked), Some(looks)),
    };
    let looks = looks
        .map(|looks| looks.map(|look| bits(look.0)))
        .map(|[opening, closing]| quote!(([#opening, #closing])));
    quote!(Prefilter::runs(Runs::new(#sure, #unsure, #classes, #min, #max, RunEdges::#kind #looks)))
}
