//! The constants of a machine that reads characters or bytes.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::arms::by_number;
use super::byte_set::byte_set;
use super::emitter::Emitter;
use crate::emit::classifier::{classes, shared_classes};
use crate::emit::literal::{bytes, halves, number, words};
use crate::plan::classifier::Classifier;
use crate::plan::finite::{AcceptorPlan, Table, Tables, TransducerPlan};
use crate::theory::finite::Kind;
use crate::theory::symbols::SymbolSet;

/// An expression of the runtime's type `Entries`. It needs the names of [`constant`].
fn entries(values: &[u32]) -> TokenStream {
    let (variant, table) = match values.iter().max().copied().unwrap_or(0) {
        ..=0xFF => {
            let table = bytes(&values.iter().map(|&value| value as u8).collect::<Vec<_>>());
            (quote!(Bytes), quote!(#table))
        }
        0x100..=0xFFFF => {
            (quote!(Halves), halves(&values.iter().map(|&value| value as u16).collect::<Vec<_>>()))
        }
        _ => (quote!(Words), words(values)),
    };
    quote!(machine::Entries::#variant(#table))
}

/// A block in which the runtime's names hide the user's.
fn constant(value: &TokenStream) -> TokenStream {
    quote!({
        use __v1::*;
        #value
    })
}

/// `shared` is the classifier that is declared as `__CLASSES`.
fn table(table: &Table, shared: &Classifier) -> TokenStream {
    let classes =
        if table.classifier == *shared { quote!(__CLASSES) } else { classes(&table.classifier) };
    let class_count = number(table.class_count);
    let (targets, flags, start) =
        (entries(&table.targets), bytes(&table.flags), number(table.start));
    quote!(machine::Table::new(#classes, #class_count, #targets, #flags, #start))
}

/// Declares `__TABLE`, the `__ACCEPTOR` that is built on it, and `__run` for long inputs.
pub(super) fn acceptor(plan: &AcceptorPlan) -> TokenStream {
    let classifier = &plan.table.classifier;
    let (classes, table) = (shared_classes(classifier), constant(&table(&plan.table, classifier)));
    let (mut packed, mut value) =
        (TokenStream::new(), quote!(__v1::machine::Acceptor::new(__TABLE)));
    if plan.has_rows {
        packed.extend(quote!(
            static __ROWS: __v1::machine::Rows = __v1::machine::Rows::new(&__TABLE);
        ));
        value.extend(quote!(.with_rows(&__ROWS)));
    }
    let mut stride = quote!(__v1::None);
    if let Some(plan) = &plan.stride {
        let (length, targets, background, windows) = (
            number(plan.length),
            bytes(&plan.targets),
            number(plan.background),
            bytes(&plan.windows),
        );
        packed.extend(quote!(const __STRIDE: __v1::machine::Stride = __v1::machine::Stride::new(#length, #targets, #background, #windows);));
        value.extend(quote!(.with_stride(__STRIDE)));
        stride = quote!(__v1::Some(&__STRIDE));
    }
    if let Some(width) = plan.shuffle_width.map(number) {
        packed.extend(quote!(static __SHUFFLES: __v1::machine::Shuffles<#width> = __v1::machine::Shuffles::new(&__TABLE, #stride);));
        value.extend(quote!(.with_shuffles(&__SHUFFLES)));
    }
    let runs = plan.staying.iter().map(|(state, stops)| {
        let (state, end) = (number(state.0), end_of_run(stops));
        quote!(#state => #end)
    });
    let skip = match plan.staying.is_empty() {
        true => quote!(|_, _| 0),
        false => quote!(|__state, __input| match __state { #(#runs,)* _ => 0 }),
    };
    let run = plan.has_long_path.then(|| {
        quote! {
            #[inline(never)]
            fn __run(__state: __v1::usize, __input: &[__v1::u8]) -> __v1::usize {
                __ACCEPTOR.run(__state, __input, #skip, |__state, __input| __ACCEPTOR.run_scalar(__state, __input))
            }
        }
    });
    quote! {
        #classes
        const __TABLE: __v1::machine::Table = #table;
        #packed
        const __ACCEPTOR: __v1::machine::Acceptor = #value;
        #run
    }
}

/// The position of the first of `stops` in `__input`.
fn end_of_run(stops: &SymbolSet) -> TokenStream {
    let stays = SymbolSet::bytes().difference(stops);
    let (skip, set) = if stays.ranges().len() < stops.ranges().len() {
        (quote!(skip_while), &stays)
    } else {
        (quote!(skip_until), stops)
    };
    let ranges = set.ranges().iter().map(|&(first, last)| {
        let [first, last] = [first, last].map(|byte| Literal::byte_character(byte as u8));
        quote!((#first, #last))
    });
    quote!(__v1::#skip(__input, 0, &[#(#ranges),*]))
}

fn transducer(plan: &TransducerPlan, shared: &Classifier) -> TokenStream {
    let (table, outputs, endings) =
        (table(&plan.table, shared), entries(&plan.outputs), entries(&plan.endings));
    let opening = number(plan.opening);
    constant(&quote!(machine::Transducer::new(#table, __TEXTS, #outputs, #endings, #opening)))
}

impl Emitter<'_> {
    /// `__STEPS` is what `step` reads: a `Table` for an acceptor, and else a `Transducer`.
    pub(super) fn tables(&self) -> TokenStream {
        let records = bytes(&self.plan.texts.records);
        let writes_text = self.machine.kind != Kind::Acceptor && self.writes_text();
        let texts =
            quote!(const __TEXTS: __v1::machine::Texts = __v1::machine::Texts::new(#records););
        let tables = match &self.plan.tables {
            Tables::None => return if writes_text { texts } else { TokenStream::new() },
            Tables::Acceptor { strings, stepping } => {
                let (acceptor, steps) = (
                    acceptor(strings),
                    stepping.as_ref().map_or(quote!(__TABLE), |own| {
                        constant(&table(own, &strings.table.classifier))
                    }),
                );
                quote!(#acceptor const __STEPS: __v1::machine::Table = #steps;)
            }
            Tables::Transducer { strings, stepping } => {
                let (strings, steps) = (
                    self.string_transducer(strings),
                    stepping.as_deref().map_or(quote!(__MINIMAL), |own| {
                        transducer(own, &strings.table.classifier)
                    }),
                );
                quote!(#texts #strings const __STEPS: __v1::machine::Transducer = #steps;)
            }
        };
        let numbering = self.numbering();
        quote!(#tables #numbering)
    }

    /// Declares `__TRANSDUCER`, `__echoed` that finds the runs which it copies, and `__translate` that runs it.
    fn string_transducer(&self, plan: &TransducerPlan) -> TokenStream {
        let (classifier, input) = (&plan.table.classifier, &self.input.tokens);
        let (classes, minimal) = (shared_classes(classifier), transducer(plan, classifier));
        let rows = plan.has_rows.then(|| quote!(static __ROWS: __v1::machine::ByteRows = __v1::machine::ByteRows::new::<#input>(&__MINIMAL);));
        let with_rows = plan.has_rows.then(|| quote!(.with_rows(&__ROWS)));
        let runs = plan.copying.iter().map(|(state, stops)| {
            let (state, set) = (number(state.0), byte_set(&SymbolSet::bytes().difference(stops)));
            quote!(#state => __v1::Some(#set.skip(__input, __at)))
        });
        quote! {
            #classes
            const __MINIMAL: __v1::machine::Transducer = #minimal;
            #rows
            const __TRANSDUCER: __v1::machine::Transducer = __MINIMAL #with_rows;

            #[inline(always)]
            fn __echoed(__state: __v1::usize, __input: &[__v1::u8], __at: __v1::usize) -> __v1::Option<__v1::usize> {
                match __state { #(#runs,)* _ => __v1::None }
            }

            fn __translate(__state: __v1::usize, __input: &[__v1::u8], __sink: &mut dyn __v1::machine::FnMut(&[__v1::u8])) -> (__v1::usize, __v1::usize) {
                __TRANSDUCER.run::<#input>(__state, __input, __sink, |__state, __at| __echoed(__state, __input, __at))
            }
        }
    }

    /// Declares `__state` for the numbers of `__STEPS`, and `__minimal_state` for those of streams.
    fn numbering(&self) -> TokenStream {
        let state_type = &self.state_type;
        let numbered = match self.state_variants {
            Some(_) => {
                by_number(self.machine.state_ids().map(|state| (state.0, self.state(state))))
            }
            None => quote!(#state_type(__number as _)),
        };
        let renumbered = self.plan.minimal_names.as_ref().map_or(quote!(__number), |names| {
            let names = constant(&entries(&names.iter().map(|state| state.0).collect::<Vec<_>>()));
            quote!(const #names.get(__number))
        });
        quote! {
            #[inline]
            const fn __state(__number: __v1::usize) -> #state_type {
                #numbered
            }

            const fn __minimal_state(__number: __v1::usize) -> #state_type {
                __state(#renumbered)
            }
        }
    }
}
