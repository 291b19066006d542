//! The points of a statechart's graph as direct code: `__run` for a chunk, and `__end`.
//!
//! The code reads `__input` at `__at`, and a run began at `__from`. Between calls, `self.point` is
//! the point at which to go on. After an error it is the first of the leaf, to name the state.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::emitter::ChartEmitter;
use crate::emit::direct::flow::flow;
use crate::emit::finite::arms::grouped;
use crate::emit::finite::byte_set::byte_set;
use crate::emit::literal::number;
use crate::plan::finite::scan::{Kernel, Scan};
use crate::plan::finite::statechart::{ChartPlan, needs_classes, successors};
use crate::syntax::finite::bindings::{symbol_literal, text_literal};
use crate::theory::finite::Domain;
use crate::theory::finite::statechart::graph::{
    Bound, Case, Choice, End, Ending, Path, Point, PointId, Step, Test, Work,
};
use crate::theory::finite::statechart::{Action, Call, CodeId};
use crate::theory::symbols::{Symbol, SymbolSet, Unit, utf8_width};

pub(super) fn run_body(emitter: &ChartEmitter<'_>, plan: &ChartPlan) -> TokenStream {
    let code = |id: PointId, jumps: Vec<TokenStream>| {
        PointWriter { emitter, plan, id, point: plan.graph.point(id), jumps: jumps.into_iter() }
            .write()
    };
    let body = match &plan.flow {
        Some(shape) => {
            flow(shape, &mut |node, mut jumps| match node.0.checked_sub(1).map(PointId) {
                Some(point) => {
                    let onward = shape.onward(node).filter(|&site| ends_an_arm(plan, point, site));
                    let onward = onward.map(|site| std::mem::take(&mut jumps[site]));
                    let code = code(point, jumps);
                    quote!(#code #onward)
                }
                None => {
                    dispatch(emitter, &quote!(self.point), plan.entries.iter().copied().zip(jumps))
                }
            })
        }
        None => {
            let jumps = |id: PointId| {
                let work = &plan.graph.point(id).work;
                let jump = |(target, is_last): (PointId, bool)| {
                    let (target, restart) =
                        (emitter.point(target), (!is_last).then(|| quote!(continue;)));
                    quote!(__point = #target; #restart)
                };
                successors(work).into_iter().zip(last_jumps(work)).map(jump).collect()
            };
            let points = PointId::all(plan.graph.points.len()).map(|id| (id, code(id, jumps(id))));
            let points = dispatch(emitter, &quote!(__point), points);
            quote!(let mut __point = self.point; loop { #points })
        }
    };
    let ahead = (0..plan.scanned_ahead.len()).map(ahead_variable);
    quote! {
        #(let mut #ahead = __v2::machine::Ahead::NONE;)*
        let mut __at: __v1::usize = 0;
        let mut __from: __v1::usize = 0;
        #body
    }
}

/// Whether a jump is the last thing in an arm of the point's `match`, and so may follow that.
fn ends_an_arm(plan: &ChartPlan, point: PointId, site: usize) -> bool {
    let work = &plan.graph.point(point).work;
    matches!(work, Work::Look { .. }) && last_jumps(work)[site]
}

/// For each jump of a point, whether no code of the point follows it.
fn last_jumps(work: &Work) -> Vec<bool> {
    let of_choice = |choice: &Choice| {
        let jumps = choice.paths().filter(|path| matches!(path.end, End::Goto(_)));
        jumps.map(|path| std::ptr::eq(path, &choice.otherwise)).collect::<Vec<_>>()
    };
    match work {
        Work::Look { cases, .. } => cases.iter().flat_map(|case| of_choice(&case.choice)).collect(),
        Work::Choose(choice) => of_choice(choice),
        Work::Run { .. } | Work::Take { .. } => vec![true],
    }
}

fn ahead_variable(index: usize) -> Ident {
    format_ident!("__ahead{index}")
}

/// A `match` on a value that is one of these points.
fn dispatch(
    emitter: &ChartEmitter<'_>,
    value: &TokenStream,
    cases: impl Iterator<Item = (PointId, TokenStream)>,
) -> TokenStream {
    let (points, mut bodies): (Vec<_>, Vec<_>) =
        cases.map(|(id, body)| (emitter.point(id), body)).unzip();
    let last = bodies.pop();
    quote!(match #value { #(#points => { #bodies })* _ => { #last } })
}

/// Goes through whatever the end of the input settles, as far as a point that it does not.
pub(super) fn end_body(emitter: &ChartEmitter<'_>, plan: &ChartPlan) -> TokenStream {
    let endings = plan.entries.iter().filter_map(|&id| {
        let point = plan.graph.point(id);
        let code = match plan.ending(id)? {
            Ending::GoesOn(next) => {
                let next = emitter.point(next);
                quote!(self.point = #next)
            }
            Ending::InLeaf if emitter.machine.state(point.leaf).accepts => {
                let leave =
                    |action| quote!(return (0, __v2::machine::Stop::Failed(#action, __error)););
                let calls = emitter.machine.at_end(point.leaf).iter().filter_map(Action::call);
                let calls = calls.map(|call| emitter.call(call, leave));
                quote!({ #(#calls)* return (0, __v2::machine::Stop::Consumed); })
            }
            _ => return None,
        };
        let id = emitter.point(id);
        Some((quote!(#id), code))
    });
    let (points, endings) = grouped(endings);
    quote! {
        loop {
            match self.__run(__context, &[]) {
                (_, __v2::machine::Stop::Paused) => continue,
                (_, __v2::machine::Stop::Consumed) => {}
                __stopped => return __stopped,
            }
            match self.point {
                #(#points => #endings,)*
                _ => return (0, __v2::machine::Stop::Unfinished),
            }
        }
    }
}

struct PointWriter<'a> {
    emitter: &'a ChartEmitter<'a>,
    plan: &'a ChartPlan,
    id: PointId,
    point: &'a Point,
    /// In the order of [`successors`].
    jumps: std::vec::IntoIter<TokenStream>,
}

impl PointWriter<'_> {
    fn domain(&self) -> &Domain {
        &self.emitter.machine.input
    }

    fn write(mut self) -> TokenStream {
        match &self.point.work {
            Work::Look { cases, .. } => self.look(cases),
            Work::Run { symbols, calls, resume, .. } => self.run(symbols, calls, *resume),
            Work::Take { calls, .. } => self.take(calls),
            Work::Choose(choice) => self.choice(choice),
        }
    }

    /// Binds `pattern` to the next symbol, or else leaves until there is one.
    fn wait(&self, pattern: &TokenStream, resume: PointId) -> TokenStream {
        let resume = self.emitter.point(resume);
        let hint = self.emitter.standalone.is_none().then(|| quote!(__v2::machine::seldom();));
        match self.domain() {
            Domain::Char => quote! {
                let #pattern = match __v2::machine::next_char(__input, __at) {
                    __v1::Ok(__next) => __next,
                    __v1::Err(__stop) => {
                        #hint
                        self.point = #resume;
                        return (__at, __stop);
                    }
                };
            },
            _ => quote! {
                let __v1::Some(&#pattern) = __input.get(__at) else {
                    #hint
                    self.point = #resume;
                    return (__at, __v2::machine::Stop::Consumed);
                };
            },
        }
    }

    fn look(&mut self, cases: &[Case]) -> TokenStream {
        let wait = self.wait(&quote!(__symbol), self.plan.resumption(self.id));
        if let Some(standalone) = &self.emitter.standalone {
            let cases = cases.iter().map(|case| {
                let choice = self.choice(&case.choice);
                (case.symbols.clone(), quote!({ #choice }))
            });
            let cases = cases.collect();
            let arms = standalone.tests.arms(self.domain().unit(), cases);
            return quote!(#wait match __symbol { #arms });
        }
        let by_class = needs_classes(cases);
        let key =
            if by_class { quote!(__CLASSES.of(__symbol as __v1::u32)) } else { quote!(__symbol) };
        let pattern = |case: &Case| {
            if by_class { self.classes(&case.symbols) } else { self.ranges(&case.symbols) }
        };
        let patterns: Vec<_> =
            cases[..cases.len() - 1].iter().map(pattern).chain([quote!(_)]).collect();
        let choices: Vec<_> = cases.iter().map(|case| self.choice(&case.choice)).collect();
        quote!(#wait match #key { #(#patterns => { #choices })* })
    }

    fn classes(&self, set: &SymbolSet) -> TokenStream {
        let classes = self.plan.classes.iter().flat_map(|(alphabet, _)| alphabet.classes_in(set));
        let numbers = classes.map(|class| number(class.0));
        quote!(#(#numbers)|*)
    }

    /// rustc makes one jump table of single symbols, but compares each range.
    fn ranges(&self, set: &SymbolSet) -> TokenStream {
        let ranges = set.ranges().iter().map(|&(first, last)| {
            let [from, to] = [first, last].map(|symbol| symbol_literal(symbol, self.domain()));
            match last - first {
                0 => from,
                1 => quote!(#from | #to),
                _ => quote!(#from..=#to),
            }
        });
        quote!(#(#ranges)|*)
    }

    fn run(&mut self, symbols: &SymbolSet, calls: &[Call], resume: PointId) -> TokenStream {
        let Scan { bytes, kernel } = Scan::new(symbols, self.domain());
        let set = byte_set(&bytes);
        let standalone = self.emitter.standalone.as_ref();
        let end = match kernel {
            Kernel::Decoding if standalone.is_some() => {
                let is_member = standalone.map(|it| it.tests.holds(Unit::Char, symbols));
                quote!(__v2::machine::skip_chars(__input, __at, |__c| #is_member))
            }
            _ if standalone.is_some() => quote!(#set.skip(__input, __at)),
            Kernel::Bytewise => quote!(#set.skip_few(__input, __at)),
            Kernel::CommonFirst(common) => {
                let common = byte_set(&common);
                quote!(#set.skip_few(__input, #common.skip(__input, __at)))
            }
            Kernel::Vectors => match self.plan.scanned_ahead.binary_search(&bytes) {
                Ok(index) => {
                    let ahead = ahead_variable(index);
                    quote!(#set.skip_ahead(&mut #ahead, __input, __at))
                }
                Err(_) => quote!(#set.skip(__input, __at)),
            },
            Kernel::Decoding => {
                let classes = self.classes(symbols);
                quote!(#set.skip_chars(__input, __at, |__code| ::core::matches!(__CLASSES.of(__code), #classes)))
            }
        };
        let slice = match self.domain() {
            Domain::Char => quote! {
                let __slice = __v2::machine::valid_start(&__input[__from..#end]);
                __at = __from + __slice.len();
            },
            _ => quote!(__at = #end; let __slice = &__input[__from..__at];),
        };
        let calls = self.calls_on_slice(calls);
        let wait = (resume == self.id).then(|| self.wait(&quote!(_), resume));
        let jump = self.jumps.next();
        quote!(#slice #calls #wait #jump)
    }

    fn take(&mut self, calls: &[Call]) -> TokenStream {
        let (calls, id) = (self.calls_on_slice(calls), self.emitter.point(self.id));
        let jump = self.jumps.next();
        quote! {
            __from = __at;
            let __slice = __v2::machine::take(&__input[__at..], &mut self.count);
            __at += __slice.len();
            #calls
            if self.count > 0 {
                self.point = #id;
                return (__at, __v2::machine::Stop::Consumed);
            }
            #jump
        }
    }

    fn calls_on_slice(&self, calls: &[Call]) -> Option<TokenStream> {
        let each =
            calls.iter().map(|&call| self.call(call, Some(quote!(__slice)), &quote!(__from)));
        (!calls.is_empty()).then(|| quote!(if !__slice.is_empty() { #(#each)* }))
    }

    fn choice(&mut self, choice: &Choice) -> TokenStream {
        let mut code = TokenStream::new();
        for (test, path) in &choice.tested {
            let test = match test {
                Test::CountIsZero => quote!(self.count == 0),
                Test::Guard(guard, bound) => {
                    let (binding, guard) = (
                        self.binding(*guard, self.value(bound)),
                        &self.emitter.code(*guard).tokens,
                    );
                    if binding.is_some() { quote!({ #binding #guard }) } else { guard.clone() }
                }
            };
            let path = self.path(path);
            code.extend(quote!(if #test { #path }));
        }
        code.extend(self.path(&choice.otherwise));
        code
    }

    fn path(&mut self, path: &Path) -> TokenStream {
        let steps: TokenStream = path.steps.iter().map(|step| self.step(step)).collect();
        let end = match path.end {
            End::Goto(_) => self.jumps.next().unwrap_or_default(),
            End::Pause(point) => {
                let point = self.emitter.point(point);
                quote!(self.point = #point; return (__at, __v2::machine::Stop::Paused);)
            }
            End::RefuseNext => self.leave(&quote!(__at), &quote!(Refused(__symbol))),
            End::RefuseHeld(index) => {
                let symbol = symbol_literal(self.point.held[index], self.domain());
                self.leave(&self.before(&self.point.held[index..]), &quote!(Refused(#symbol)))
            }
        };
        quote!(#steps #end)
    }

    fn step(&self, step: &Step) -> TokenStream {
        match step {
            Step::Call(call, bound) => {
                self.call(*call, self.value(bound), &self.before(&self.point.held))
            }
            Step::Mark => quote!(__from = __at;),
            Step::Advance if *self.domain() == Domain::Char => quote!(__at += __symbol.len_utf8();),
            Step::Advance => quote!(__at += 1;),
            Step::AskCount(count) => {
                let count = &self.emitter.code(*count).tokens;
                quote!(self.count = __v2::machine::Count::bytes(#count);)
            }
            Step::CountDown => quote!(self.count -= 1;),
        }
    }

    fn value(&self, bound: &Bound) -> Option<TokenStream> {
        match bound {
            Bound::Nothing => None,
            Bound::Next => Some(quote!(__symbol)),
            Bound::Symbol(symbol) => Some(symbol_literal(*symbol, self.domain())),
            Bound::Text(text) => Some(text_literal(text, self.domain())),
        }
    }

    fn binding(&self, code: CodeId, value: Option<TokenStream>) -> Option<TokenStream> {
        let (name, value) = (self.emitter.code(code).binding.as_ref()?, value?);
        Some(quote!(let #name = #value;))
    }

    /// `position` is what an error gives.
    fn call(&self, call: Call, value: Option<TokenStream>, position: &TokenStream) -> TokenStream {
        let leave = |action| self.leave(position, &quote!(Failed(#action, __error)));
        let statement = self.emitter.call(call, leave);
        match self.binding(call.code, value) {
            Some(binding) => quote!({ #binding #statement }),
            None => statement,
        }
    }

    /// The position of `held`, which ends at `__at`.
    fn before(&self, held: &[Symbol]) -> TokenStream {
        let width =
            |&symbol: &Symbol| if *self.domain() == Domain::Char { utf8_width(symbol) } else { 1 };
        let length = number(held.iter().map(width).sum::<usize>());
        if held.is_empty() { quote!(__at) } else { quote!(__at.wrapping_sub(#length)) }
    }

    fn leave(&self, position: &TokenStream, stop: &TokenStream) -> TokenStream {
        let leaf = self.emitter.point(PointId(self.point.leaf.0));
        quote!(self.point = #leaf; return (#position, __v2::machine::Stop::#stop);)
    }
}
