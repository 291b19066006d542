//! A statechart over characters or bytes: its methods, and its stream, around the direct code.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::emitter::{ChartEmitter, Stepping, action_error};
use super::points::{end_body, run_body};
use crate::emit::Companion;
use crate::emit::classifier::shared_classes;
use crate::emit::finite::arms::grouped;
use crate::emit::finite::attributes::type_attributes;
use crate::emit::finite::symbol_type::unsigned;
use crate::plan::finite::statechart::ChartPlan;
use crate::theory::finite::Domain;
use crate::theory::finite::statechart::graph::PointId;

impl ChartEmitter<'_> {
    fn counts(&self) -> bool {
        self.machine.leaves().any(|leaf| self.machine.take_of(leaf).is_some())
    }

    /// Whether the context may keep slices of text, which must then be whole characters.
    fn lends_text(&self) -> bool {
        self.machine.input == Domain::Char && !self.chart.lifetimes.is_empty()
    }

    fn at_point(&self, point: &TokenStream) -> TokenStream {
        let name = &self.header.name;
        let count = self.counts().then(|| quote!(count: 0));
        quote!(#name { point: #point, #count })
    }

    fn opening(&self, plan: &ChartPlan) -> TokenStream {
        self.at_point(&self.point(plan.graph.opening))
    }

    pub(super) fn by_points(&self, plan: &ChartPlan) -> Stepping {
        let point_type = unsigned(usize::BITS - (plan.graph.points.len() - 1).leading_zeros());
        let (point_type, of_state) = match self.standalone {
            None => (point_type.clone(), quote!(__state as #point_type)),
            Some(_) => {
                let states = self.machine.leaves().map(|leaf| self.state(leaf));
                let points = PointId::all(self.machine.leaf_count).map(|point| self.point(point));
                let name = self.point_type();
                (quote!(#name), quote!(match __state { #(#states => #points,)* }))
            }
        };
        let count = self.counts().then(|| quote!(count: ::core::primitive::u64));
        let leaves =
            plan.entries.iter().map(|&id| (self.point(id), self.state(plan.graph.point(id).leaf)));
        let (points, mut states) = grouped(leaves);
        let last = states.pop();
        let failed = self.chart.error.as_ref().map(|_| {
            let error = action_error(&quote!(self.state()), &quote!(__action));
            quote!(__v2::machine::Stop::Failed(__action, __error) => __v1::Err(__v2::machine::StepError::Action(#error)),)
        });
        let unfinished = self.refusal(quote!(UnexpectedEnd), quote!(state: self.state()));
        Stepping {
            fields: quote!(point: #point_type, #count),
            from_state: self.at_point(&of_state),
            state: quote!(match self.point { #(#points => #states,)* _ => #last }),
            start: self.start_by_running(plan),
            step: (!self.lends_text()).then(|| self.step_by_running(failed.as_ref())),
            finish: quote! {
                match { self }.__end(__context).1 {
                    __v2::machine::Stop::Consumed => __v1::Ok(()),
                    #failed
                    _ => #unfinished,
                }
            },
        }
    }

    fn start_by_running(&self, plan: &ChartPlan) -> TokenStream {
        let opening = self.opening(plan);
        let run = quote!(
            __v2::machine::without_pausing(&[], |__input| __machine.__run(__context, __input))
        );
        if self.chart.error.is_none() {
            return quote!(let mut __machine = #opening; #run; __machine);
        }
        let error = action_error(&quote!(__machine.state()), &quote!(__action));
        quote! {
            let mut __machine = #opening;
            match #run.1 {
                __v2::machine::Stop::Failed(__action, __error) => __v1::Err(#error),
                _ => __v1::Ok(__machine),
            }
        }
    }

    fn step_by_running(&self, failed: Option<&TokenStream>) -> TokenStream {
        let input = match self.machine.input {
            Domain::Char => quote!(__symbol.encode_utf8(&mut [0; 4]).as_bytes()),
            _ => quote!(__v2::machine::single_byte(__symbol)),
        };
        let refused = self.can_refuse().then(|| {
            let refusal =
                self.refusal(quote!(NoTransition), quote!(state: self.state(), symbol: __symbol));
            quote!(__v2::machine::Stop::Refused(__symbol) => #refusal,)
        });
        quote! {
            let mut __machine = *self;
            let (_, __stop) = __v2::machine::without_pausing(#input, |__input| __machine.__run(__context, __input));
            match __stop {
                #refused
                #failed
                _ => {
                    *self = __machine;
                    __v1::Ok(())
                }
            }
        }
    }

    fn point_type(&self) -> Ident {
        format_ident!("__{}Point", self.header.name)
    }

    /// The enum of the points, if they have names.
    pub(super) fn point_enum(&self) -> Option<TokenStream> {
        let points = &self.standalone.as_ref()?.points;
        let (name, shared) = (self.point_type(), type_attributes(self.header));
        Some(quote! {
            /// A state, with how far it is through a string, a run or a `take`.
            #shared
            enum #name { #(#points,)* }
        })
    }

    pub(super) fn stream_type(&self, runtime: &TokenStream) -> TokenStream {
        let (visibility, name) = (&self.header.visibility, &self.header.name);
        let stream = Companion::Stream.of(name);
        let symbol = if self.machine.input == Domain::Char { quote!(char) } else { quote!(u8) };
        let doc =
            format!(" A run of `{name}` that is fed its input in chunks, and allocates nothing.");
        quote! {
            #[doc = #doc]
            #[derive(Clone, Copy, Debug)]
            #[must_use = "a stream does nothing until it is fed"]
            #[allow(clippy::all, clippy::pedantic, dead_code, non_camel_case_types, unused_qualifications)]
            #visibility struct #stream {
                machine: #name,
                feeder: #runtime::__v2::machine::Feeder<::core::primitive::#symbol>,
            }
        }
    }

    pub(super) fn text_impls(&self, plan: &ChartPlan) -> TokenStream {
        let (visibility, name, input) =
            (&self.header.visibility, &self.header.name, &self.input.tokens);
        let stream = Companion::Stream.of(name);
        let (generics, context, lifetime) =
            (self.generics(), self.context(), self.chart.lifetimes.first());
        let error = self.chart.error.clone().unwrap_or_else(|| quote!(__v1::machine::Infallible));
        let stopped = quote!((__v1::usize, __v2::machine::Stop<#input, #error>));
        let classes = plan.classes.as_ref().map(|(_, classifier)| shared_classes(classifier));
        let (opening, run, end) = (self.opening(plan), run_body(self, plan), end_body(self, plan));
        let (whole_run, stream_methods) = (self.whole_run(), self.stream_methods());
        let point_type = self.standalone.as_ref().map(|_| self.point_type()).into_iter();
        quote! {
            #classes
            #(type __Point = #point_type;)*

            impl #name {
                /// A run that is fed its input in chunks. It begins with the entry actions of the start.
                #visibility const fn stream() -> #stream {
                    #stream { machine: #opening, feeder: __v2::machine::Feeder::NEW }
                }

                #whole_run

                #[inline]
                fn __run #generics(&mut self, #context, __input: &#lifetime [__v1::u8]) -> #stopped {
                    #run
                }

                fn __end #generics(&mut self, #context) -> #stopped {
                    #end
                }
            }

            impl #stream {
                #stream_methods
            }
        }
    }

    fn stream_error(&self) -> TokenStream {
        let (state, input) = (&self.state_type, &self.input.tokens);
        match &self.chart.error {
            Some(error) => quote!(__v2::machine::FeedError<#state, #input, #error>),
            None => quote!(__v1::machine::Error<#state, #input>),
        }
    }

    /// The type of the parameter `__chunk`.
    fn chunk_type(&self) -> TokenStream {
        let any_bytes = quote!(impl __v1::machine::AsRef<[__v1::u8]>);
        match self.chart.lifetimes.first() {
            Some(lifetime) if self.lends_text() => quote!(&#lifetime __v1::str),
            Some(lifetime) => quote!(&#lifetime (#any_bytes + ?::core::marker::Sized)),
            None => any_bytes,
        }
    }

    fn chunk_bytes(&self) -> TokenStream {
        let borrow = self.chart.lifetimes.is_empty().then(|| quote!(&));
        quote!(<_ as __v1::machine::AsRef<[__v1::u8]>>::as_ref(#borrow __chunk))
    }

    fn whole_run(&self) -> TokenStream {
        let visibility = &self.header.visibility;
        let (generics, context) = (self.generics(), self.context());
        let (chunk, error) = (self.chunk_type(), self.stream_error());
        let input = if self.lends_text() { quote!(__chunk) } else { self.chunk_bytes() };
        quote! {
            /// Reads a whole input, from the entry actions of the start to the end. It does not pause.
            ///
            /// # Errors
            ///
            /// As for a stream.
            #[inline]
            #visibility fn run #generics(#context, __chunk: #chunk) -> __v1::Result<(), #error> {
                let mut __stream = Self::stream();
                let mut __input = #input;
                loop {
                    let __used = __stream.feed(__context, __input)?;
                    if !__stream.is_paused() {
                        return __stream.finish(__context);
                    }
                    __input = &__input[__used..];
                }
            }
        }
    }

    fn stream_methods(&self) -> TokenStream {
        let (visibility, state) = (&self.header.visibility, &self.state_type);
        let (generics, context) = (self.generics(), self.context());
        let (chunk, bytes, error) = (self.chunk_type(), self.chunk_bytes(), self.stream_error());
        let name_state =
            if self.chart.error.is_some() { quote!(feed_error) } else { quote!(error) };
        let feed = match self.machine.input == Domain::Char && !self.lends_text() {
            true => quote!(feed_cut(__input, |__input| self.machine.__run(__context, __input))),
            false => quote!(feed(|| self.machine.__run(__context, __input))),
        };
        quote! {
            /// Reads the next chunk, and gives the number of its bytes that were used: all of them,
            /// unless an arm paused.
            ///
            /// # Errors
            ///
            /// There is no transition, the text is not UTF-8, or an action failed. Every later call
            /// then fails too.
            #[inline]
            #visibility fn feed #generics(&mut self, #context, __chunk: #chunk) -> __v1::Result<__v1::usize, #error> {
                let __input = #bytes;
                self.feeder.#feed.map_err(|__fault| __fault.#name_state(self.state()))
            }

            /// Ends the input, with the actions that this leads to.
            ///
            /// # Errors
            ///
            /// The input may not end here, an action failed, or an earlier call did.
            #visibility fn finish #generics(mut self, #context) -> __v1::Result<(), #error> {
                self.feeder.finish(|| self.machine.__end(__context)).map_err(|__fault| __fault.#name_state(self.state()))
            }

            /// The current state. Partway through a string, a run or a `take`, it is that of the arm.
            #[must_use]
            #visibility const fn state(&self) -> #state {
                self.machine.state()
            }

            /// The number of bytes read, not counting the start of a character that is cut.
            #[must_use]
            #visibility const fn position(&self) -> __v1::usize {
                self.feeder.position()
            }

            /// Whether the last `feed` stopped at a `pause`, which may be at the very end of its chunk.
            #[must_use]
            #visibility const fn is_paused(&self) -> __v1::bool {
                self.feeder.is_paused()
            }
        }
    }
}
