//! A regex as a `static`, with its two functions: `search` and `find_groups`.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::file::{File, lints};
use super::pike;
use super::scanner::{Actions, Longest, Outcomes, Writer, longest, start_by_side};
use super::symbols::byte_set;
use crate::emit::literal::{number, optional};
use crate::plan::standalone::regex::{Groups, RegexPlan, Where, words};
use crate::plan::standalone::scanner::Scanner;
use crate::theory::regex::determinise::ActionId;
use crate::theory::regex::registers::{Assignments, RegisterId, Source};
use crate::theory::regex::thompson::Thompson;
use crate::theory::regex::{Input, Pattern};
use crate::theory::symbols::SymbolSet;

/// A constant expression of the type `Regex` or `bytes::Regex`.
pub fn value(file: &File, pattern: &Pattern, plan: &RegexPlan) -> TokenStream {
    let group_count = pattern.group_names.len() - 1;
    file.groups.set(file.groups.get().max(group_count));
    let search = match &plan.scanner {
        Some(scanner) => by_attempts(file, plan, scanner),
        None => by_pike(file, plan),
    };
    let (groups, find_groups) = match plan.groups {
        Groups::None => (None, quote!(|_, _, _| ())),
        // One NFA serves both.
        Groups::Pike(width) if plan.scanner.is_none() => {
            let groups = groups_by_pike(&plan.nfa, width, group_count);
            (Some((groups, None)), quote!(matches::find_groups))
        }
        _ => {
            let module = groups_module(file, "groups", &plan.nfa, &plan.groups, group_count);
            (Some((TokenStream::new(), Some(module))), quote!(groups::find_groups))
        }
    };
    let (beside_search, module) = groups.unwrap_or_default();
    let (source, lints) = (&pattern.source, lints());
    let names = pattern.group_names.iter().map(|name| optional(name.as_ref()));
    quote!({
        use __runtime;

        #lints
        mod matches {
            use super::__runtime;
            #search
            #beside_search
        }

        #module

        __v1::Regex {
            pattern: #source,
            group_names: &[#(#names),*],
            search: matches::search,
            find_groups: #find_groups,
            haystack: __v1::PhantomData,
        }
    })
}

fn search_function(body: &TokenStream) -> TokenStream {
    quote! {
        /// The first match from `start` on.
        #[inline]
        pub(crate) fn search(input: &[u8], mut start: usize, history: &mut __v1::History) -> Option<__v1::Range<usize>> {
            #body
        }
    }
}

/// Statements that move `start` on to where a match that must end the input can start.
fn near_the_end(plan: &RegexPlan) -> Option<TokenStream> {
    let longest = number(plan.starts.from_end.filter(|_| !plan.starts.is_at_start)?);
    let align = (plan.input == Input::Text).then(|| quote!(start = __v1::boundary(input, start);));
    Some(quote!(start = start.max(input.len().saturating_sub(#longest)); #align))
}

fn by_pike(file: &File, plan: &RegexPlan) -> TokenStream {
    file.nfa_states.set(file.nfa_states.get().max(plan.nfa.states.len()));
    let declaration = pike::declaration(file, &plan.nfa, Some((plan.input, &plan.starts)));
    let (arguments, near_the_end) = (pike::arguments(&plan.nfa), near_the_end(plan));
    let search = search_function(&quote! {
        #near_the_end
        __v1::pike_search::<#arguments>(input, start, &mut history.doomed)
    });
    quote!(#search #declaration)
}

fn by_attempts(file: &File, plan: &RegexPlan, scanner: &Scanner) -> TokenStream {
    file.overruns.set(file.overruns.get().max(scanner.overruns));
    let outcomes = Outcomes { rust_type: quote!(()), value: &|_| quote!(()), name: &|_| None };
    let Longest { items, starts } = longest(file, scanner, &outcomes);
    let Where { is_at_start, shortest, first, futile, .. } = &plan.starts;
    if *is_at_start {
        let state = &starts[0];
        let search = search_function(&quote! {
            if start > 0 {
                return None;
            }
            let ((), end) = scan(#state, input, 0).longest?;
            Some(0..end)
        });
        return quote!(#search #items);
    }
    let state = start_by_side(file, &starts, words(&plan.nfa), &quote!(start));
    let scan = match scanner.overruns {
        0 => quote!(let scan = scan(state, input, start);),
        _ => quote! {
            let scan = history.memo.scan(state, input, start);
            history.memo.note(state, input, start..scan.longest.map_or(start, |((), end)| end), scan);
        },
    };
    let skip = first.as_ref().map(|first| {
        let others = byte_set("NO_START", &SymbolSet::bytes().difference(first));
        quote!(#others start = NO_START.skip(input, start);)
    });
    let onward = match first {
        Some(_) if !futile.is_empty() => {
            let futile = byte_set("FAILING_ALIKE", futile);
            quote!(#futile start = FAILING_ALIKE.skip(input, start).max(start + 1);)
        }
        None if plan.input == Input::Text => quote!(start = __v1::boundary(input, start + 1);),
        _ => quote!(start += 1;),
    };
    let has_room = match number(*shortest) {
        _ if *shortest == 0 => quote!(start <= input.len()),
        _ if *shortest == 1 => quote!(start < input.len()),
        shortest => quote!(start + #shortest <= input.len()),
    };
    let near_the_end = near_the_end(plan);
    let search = search_function(&quote! {
        #near_the_end
        while #has_room {
            #skip
            let state = #state;
            #scan
            if let Some(((), end)) = scan.longest {
                return Some(start..end);
            }
            #onward
        }
        None
    });
    quote!(#search #items)
}

/// A module with a `find_groups` for the first `count` groups.
pub fn groups_module(
    file: &File,
    name: &str,
    nfa: &Thompson,
    groups: &Groups,
    count: usize,
) -> TokenStream {
    let items = match groups {
        Groups::None => groups_function(&TokenStream::new()),
        Groups::Pike(width) => {
            let declaration = pike::declaration(file, nfa, None);
            let function = groups_by_pike(nfa, *width, count);
            quote!(#function #declaration)
        }
        Groups::Code { code, actions, register_count } => {
            let tags = Tags { actions, slot_count: 2 * count };
            let writer = Writer::new(file, code, nfa.unit, &tags);
            let state = start_by_side(file, &writer.starts(), words(nfa), &quote!(at));
            let registers = RegisterId::all(*register_count).map(register);
            let watch =
                writer.is_watched().then(|| quote!(let mut watch = __v1::Within(span.end);));
            let import = writer.is_watched().then(|| {
                quote!(
                    use __v1::Watch as _;
                )
            });
            let (states, run) = (writer.states(), writer.run(&tags));
            let function = groups_function(&quote! {
                let mut at = span.start;
                let mut state = #state;
                #(let mut #registers: Option<usize> = None;)*
                #watch
                #run
            });
            quote!(#import #states #function)
        }
    };
    let (name, lints) = (format_ident!("{name}"), lints());
    quote!(#lints mod #name { use super::__runtime; #items })
}

fn groups_function(body: &TokenStream) -> TokenStream {
    quote! {
        /// Notes where each group of the match at `span` starts and ends.
        #[inline]
        pub(crate) fn find_groups(input: &[u8], span: __v1::Range<usize>, slots: &mut [Option<usize>]) {
            #body
        }
    }
}

fn groups_by_pike(nfa: &Thompson, width: usize, count: usize) -> TokenStream {
    let (arguments, width, slots) = (pike::arguments(nfa), number(width), number(2 * count));
    groups_function(
        &quote!(__v1::pike_groups::<#arguments, #width>(input, span, &mut slots[..#slots]);),
    )
}

fn register(register: RegisterId) -> TokenStream {
    let name = format_ident!("mark_{}", register.0);
    quote!(#name)
}

/// The actions of a tagged DFA.
struct Tags<'a> {
    actions: &'a [Assignments],
    slot_count: usize,
}

impl Tags<'_> {
    fn results(&self, action: ActionId) -> TokenStream {
        let results = self.actions[action.index()].accept.iter().flatten();
        let wanted = results.filter_map(|&(slot, source)| {
            let index = slot.index().checked_sub(2).filter(|&index| index < self.slot_count)?;
            let (index, value) = (number(index), position(source));
            Some(quote!(slots[#index] = #value;))
        });
        wanted.collect()
    }
}

fn position(source: Source) -> TokenStream {
    match source {
        Source::Here => quote!(Some(at)),
        Source::Nothing => quote!(None),
        Source::Register(id) => register(id),
    }
}

impl Actions for Tags<'_> {
    fn act(&self, action: ActionId) -> TokenStream {
        let mut statements = self.results(action);
        for &(id, source) in &self.actions[action.index()].moves {
            let (register, value) = (register(id), position(source));
            statements.extend(quote!(#register = #value;));
        }
        statements
    }

    fn stop(&self, action: ActionId) -> TokenStream {
        let results = self.results(action);
        if results.is_empty() { quote!(break) } else { quote!({ #results break; }) }
    }
}
