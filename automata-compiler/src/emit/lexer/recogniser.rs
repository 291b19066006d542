//! The part of a standalone lexer that finds the next token. It has none of the user's code.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use syn::ext::IdentExt;

use crate::emit::literal::number;
use crate::emit::standalone::File;
use crate::emit::standalone::scanner::{
    Actions, Longest, Outcomes, Writer, longest, start_by_side,
};
use crate::emit::standalone::symbols::{byte_set, bytes};
use crate::plan::standalone::lexer::{Case, Context, Keyword, Mode, StandaloneLexer};
use crate::plan::standalone::scanner::Code;
use crate::theory::lexer::SIDES;
use crate::theory::regex::determinise::ActionId;

/// Slots for each keyword, so that few names meet one that is not theirs.
const SPARSENESS: usize = 8;

pub struct Settings {
    /// Empty if there is only one.
    pub modes: Vec<Ident>,
    pub has_whole_errors: bool,
}

/// Declares `Rule`, `Memory` and `recognise`. `rules` has the name of each outcome.
pub fn recogniser(
    file: &File,
    plan: &StandaloneLexer,
    rules: &[Option<Ident>],
    settings: &Settings,
) -> TokenStream {
    let recogniser = Recogniser { file, plan, rules, settings };
    let outcomes = Outcomes {
        rust_type: quote!(Rule),
        value: &|outcome| recogniser.rule(outcome),
        name: &|outcome| rules[outcome.index()].as_ref().map(Ident::to_string),
    };
    let Longest { items, starts } = longest(file, &plan.scanner, &outcomes);
    let memory = match plan.scanner.overruns {
        0 => quote!(()),
        overruns => {
            let overruns = number(overruns);
            quote!(__v1::Memo<Rule, #overruns>)
        }
    };
    let names = rules.iter().flatten();
    let recognise = recogniser.recognise(&starts);
    let keywords = plan.modes.iter().enumerate().map(|(mode, it)| recogniser.keywords(mode, it));
    let contexts = plan.contexts.iter().map(|context| recogniser.context(context));
    quote! {
        /// What a match comes to.
        #[derive(Clone, Copy)]
        pub enum Rule { #(#names,)* }

        pub type Memory = #memory;

        #recognise
        #(#keywords)*
        #items
        #(#contexts)*
    }
}

struct Recogniser<'a> {
    file: &'a File,
    plan: &'a StandaloneLexer,
    rules: &'a [Option<Ident>],
    settings: &'a Settings,
}

impl Recogniser<'_> {
    fn rule(&self, outcome: ActionId) -> TokenStream {
        let name = &self.rules[outcome.index()];
        quote!(Rule::#name)
    }

    /// An expression that depends on the mode; `None` if no mode has one. The others get `otherwise`.
    fn by_mode(
        &self,
        value: impl Fn(usize, &Mode) -> Option<TokenStream>,
        otherwise: &TokenStream,
    ) -> Option<TokenStream> {
        let values: Vec<_> =
            self.plan.modes.iter().enumerate().map(|(n, it)| value(n, it)).collect();
        values.iter().flatten().next()?;
        let mut values: Vec<_> =
            values.into_iter().map(|value| value.unwrap_or_else(|| otherwise.clone())).collect();
        let last = values.pop();
        let numbers = (0..values.len()).map(number);
        if values.is_empty() {
            last
        } else {
            Some(quote!(match mode { #(#numbers => #values,)* _ => #last }))
        }
    }

    fn recognise(&self, starts: &[TokenStream]) -> TokenStream {
        let plan = self.plan;
        let mode = (!self.settings.modes.is_empty()).then(|| quote!(mode: u8,));
        let blanks = |_, mode: &Mode| {
            let set = byte_set("BLANK", mode.blanks.as_ref()?);
            Some(quote!({ #set BLANK.skip_few(input, start) }))
        };
        let blanks = self.by_mode(blanks, &quote!(start)).map(|end| quote!(start = #end;));
        let start = |mode: usize, _: &Mode| {
            Some(start_by_side(self.file, &starts[mode * SIDES..], plan.words, &quote!(start)))
        };
        let state = self.by_mode(start, &TokenStream::new());
        let (scan, note) = match plan.scanner.overruns {
            0 => (quote!(scan(state, input, start)), None),
            _ => (
                quote!(memo.scan(state, input, start)),
                Some(
                    quote!(memo.note(state, input, start..token.map_or(start, |(_, end)| end), found);),
                ),
            ),
        };
        let (token, wide, error, outcomes) =
            (self.token(), self.wide_keywords(), self.end_of_error(), self.outcomes());
        quote! {
            /// The first token from `start` on that is not simply skipped, or else an error or the end.
            #[inline(always)]
            pub fn recognise(input: &[u8], mut start: usize, #mode memo: &mut Memory) -> (Option<Rule>, __v1::Range<usize>) {
                loop {
                    #blanks
                    if start >= input.len() {
                        return (None, start..start);
                    }
                    let state = #state;
                    let found = #scan;
                    let token = #token;
                    #note
                    #wide
                    match token {
                        #outcomes
                        Some((rule, end)) => return (Some(rule), start..end),
                        None => return (None, start..#error),
                    }
                }
            }
        }
    }

    /// The longest match without its trailing context.
    fn token(&self) -> TokenStream {
        let arms = self.plan.contexts.iter().map(|Context { outcome, .. }| {
            let (rule, function) = (self.rule(*outcome), self.context_name(*outcome, "end"));
            quote!(Some((#rule, end)) => Some((#rule, #function(input, start, end))),)
        });
        match self.plan.contexts.is_empty() {
            true => quote!(found.longest),
            false => quote!(match found.longest { #(#arms)* whole => whole }),
        }
    }

    /// The arms for tokens that may be keywords, and for those that are skipped.
    fn outcomes(&self) -> TokenStream {
        let find = |mode: usize, it: &Mode| {
            let name = (!it.keywords.is_empty()).then(|| self.keywords_name(mode))?;
            Some(quote!(#name.find(&input[start..end])))
        };
        let hosts = self.plan.hosts.iter().map(|&host| self.rule(host));
        let keywords = self.by_mode(find, &quote!(None)).map(|keyword| {
            quote! {
                Some((rule @ (#(#hosts)|*), end)) => {
                    let keyword = #keyword;
                    return (keyword.or(Some(rule)), start..end);
                }
            }
        });
        let skip = self.rules[self.plan.outcomes.skip().index()].as_ref();
        let skip = skip.map(|name| quote!(Some((Rule::#name, end)) => start = end,));
        quote!(#keywords #skip)
    }

    fn wide_keywords(&self) -> Option<TokenStream> {
        let find = |mode: usize, it: &Mode| {
            it.keywords.iter().find(|keyword| keyword.case == Case::Unicode)?;
            let name = self.keywords_name(mode);
            Some(quote!(__v1::lexer::wide_keyword(&#name, input, start)))
        };
        let keyword = self.by_mode(find, &quote!(None))?;
        Some(quote! {
            let wide = #keyword;
            let end = found.longest.map_or(start, |(_, end)| end);
            if let Some((rule, span)) = wide.filter(|(_, span)| span.end >= end) {
                return (Some(rule), span);
            }
        })
    }

    fn end_of_error(&self) -> TokenStream {
        let symbol = match self.plan.splits_chars {
            true => quote!(start + 1),
            false => quote!(start + __v1::char_at(input, start).1),
        };
        match (self.settings.has_whole_errors, self.plan.scanner.overruns) {
            (false, _) => symbol,
            (true, 0) => quote!(found.reach.max(#symbol)),
            (true, _) => quote!(scan(state, input, start, &mut __v1::Unwatched).reach.max(#symbol)),
        }
    }

    fn keywords_name(&self, mode: usize) -> Ident {
        match self.settings.modes.get(mode) {
            Some(name) => format_ident!("KEYWORDS_IN_{}", name.unraw()),
            None => format_ident!("KEYWORDS"),
        }
    }

    fn keywords(&self, mode: usize, Mode { keywords, .. }: &Mode) -> Option<TokenStream> {
        let name = (!keywords.is_empty()).then(|| self.keywords_name(mode))?;
        let slots = number((SPARSENESS * keywords.len()).next_power_of_two());
        let words = keywords.iter().map(|Keyword { bytes: word, case, outcome }| {
            let (word, rule) = (bytes(word), self.rule(*outcome));
            let case = format_ident!("{}", format!("{case:?}"));
            quote!((#word, __v1::lexer::Case::#case, #rule))
        });
        Some(quote! {
            static #name: __v1::lexer::Keywords<Rule, #slots> = __v1::lexer::Keywords::new(&[#(#words),*]);
        })
    }

    fn context_name(&self, outcome: ActionId, part: &str) -> Ident {
        let rule = self.rules[outcome.index()].as_ref().map(Ident::to_string);
        format_ident!("{part}_of_{}", rule.unwrap_or_default())
    }

    fn context(&self, Context { outcome, token, context }: &Context) -> TokenStream {
        let name = self.context_name(*outcome, "end");
        let token = self.each_end(&format_ident!("token_ends"), token);
        let visit = match context {
            Some(_) => quote!(context_ends(input, at, last, |_| end = at)),
            None => quote!(end = at),
        };
        let context =
            context.as_ref().map(|code| self.each_end(&format_ident!("context_ends"), code));
        quote! {
            /// The end of the longest token that its context follows, within `start..last`.
            fn #name(input: &[u8], start: usize, last: usize) -> usize {
                #token
                #context

                let mut end = last;
                token_ends(input, start, last, |at| #visit);
                end
            }
        }
    }

    fn each_end(&self, name: &Ident, code: &Code) -> TokenStream {
        let writer = Writer::new(self.file, code, self.plan.scanner.unit, &Visits);
        let state = start_by_side(self.file, &writer.starts(), self.plan.words, &quote!(at));
        let (states, run) = (writer.states(), writer.run(&Visits));
        quote! {
            /// Visits the end of each match from `at`, up to `last`.
            fn #name(input: &[u8], mut at: usize, last: usize, mut visit: impl FnMut(usize)) {
                use __v1::Watch as _;
                #states

                let mut matched = |at| if at <= last { visit(at); };
                let mut watch = __v1::Within(last);
                let mut state = #state;
                #run
            }
        }
    }
}

/// Calls `matched` for each match.
struct Visits;

impl Actions for Visits {
    fn act(&self, _: ActionId) -> TokenStream {
        quote!(matched(at);)
    }

    fn stop(&self, action: ActionId) -> TokenStream {
        if action.is_some() { quote!(return matched(at)) } else { quote!(break) }
    }
}
