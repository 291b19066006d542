//! The function that finds the next token.

use proc_macro2::TokenStream;
use quote::quote;

use super::tables::keywords_name;
use crate::emit::direct::{Hooks, direct};
use crate::emit::literal::{halves, number};
use crate::plan::lexer::{Code, Exit, KeywordTable, Plan};
use crate::theory::regex::determinise::ActionId;

/// `fn recognise`, as the runtime's `Lex` describes it.
pub fn recognise(plan: &Plan<'_>) -> TokenStream {
    let mut modes = plan.code.iter().enumerate().map(|(mode, code)| match code {
        Some(code) => Mode { plan, code, mode, keywords: plan.keywords[mode].as_ref() }.body(),
        None => quote!(Found::unsure(at)),
    });
    let first = modes.next();
    let numbers = (1..plan.code.len()).map(number);
    let body = match plan.code.len() {
        1 => quote!(#first),
        _ => quote!(match mode { #(#numbers => { #modes })* _ => { #first } }),
    };
    quote! {
        #[cfg_attr(not(debug_assertions), inline(always))]
        pub fn recognise<const CHUNK: bool>(input: &[u8], mut at: usize, mode: u8) -> Found {
            #body
        }
    }
}

struct Mode<'a> {
    plan: &'a Plan<'a>,
    code: &'a Code,
    mode: usize,
    keywords: Option<&'a KeywordTable>,
}

impl Mode<'_> {
    fn body(&self) -> TokenStream {
        let (blanks, states) = (self.blanks(), direct(&self.code.direct, self));
        let (patience, last_plain) =
            (number(self.plan.patience()), number(self.plan.outcomes.last_plain()));
        let failed = quote! {
            'failed: { #states }
            if CHUNK || outcome == 0 || at - end > #patience { return Found::unsure(start); }
        };
        let found = quote!(return Found::either(outcome, #last_plain, start, end););
        let token = match self.keywords {
            None => quote!(#failed #found),
            Some(table) => {
                let (hosts, word) =
                    (self.plan.hosts.iter().map(|host| number(host.0)), self.word(table));
                quote! {
                    'word: { #failed if !matches!(outcome, #(#hosts)|*) { #found } at = end; }
                    #word
                }
            }
        };
        quote! {
            'token: loop {
                #blanks
                let start = at;
                let (mut outcome, mut end) = (0, at);
                #token
            }
        }
    }

    fn blanks(&self) -> Option<TokenStream> {
        self.code.blanks.as_ref()?;
        Some(quote!(at += usize::from(input.get(at) == Some(&b' '));))
    }

    /// What follows a token that may be a keyword.
    fn word(&self, table: &KeywordTable) -> TokenStream {
        let (outcomes, hosts) = (&self.plan.outcomes, &self.plan.hosts);
        let (name, last_plain) = (keywords_name(self.mode), number(outcomes.last_plain()));
        let host = if let [only] = hosts[..] {
            let only = number(only.0);
            quote!(#only)
        } else {
            quote!(outcome)
        };
        let are_plain =
            table.slots.iter().flatten().all(|&(_, outcome)| outcomes.is_plain(outcome));
        if !are_plain {
            quote!(return Found::either(#name.find(input, start, at, #host), #last_plain, start, at);)
        } else if hosts.iter().all(|&host| outcomes.is_plain(host)) {
            quote!(return Found::plain(#name.find(input, start, at, #host), start, at);)
        } else {
            quote! {
                return match #name.find(input, start, at, 0) {
                    0 => Found::either(#host, #last_plain, start, at),
                    keyword => Found::plain(keyword, start, at),
                };
            }
        }
    }
}

impl Hooks for Mode<'_> {
    fn act(&self, action: ActionId) -> TokenStream {
        let outcome = match Exit::of(action, &self.plan.outcomes) {
            Exit::Outcome(outcome) => number(outcome.0),
            Exit::Failed | Exit::Single | Exit::Unsure => number(0),
        };
        quote!((outcome, end) = (#outcome, at);)
    }

    fn stop(&self, action: ActionId) -> TokenStream {
        let (outcomes, outcome) = (&self.plan.outcomes, number(action.0));
        match Exit::of(action, outcomes) {
            Exit::Failed => quote!(break 'failed;),
            Exit::Unsure => quote!(return Found::unsure(start);),
            Exit::Single => {
                let singles = halves(&self.code.singles);
                quote!(return Found::plain(const { #singles }.get(input[start].into()), start, at);)
            }
            Exit::Outcome(host) if self.keywords.is_some() && self.plan.hosts.contains(&host) => {
                quote!(outcome = #outcome; break 'word;)
            }
            Exit::Outcome(skip) if skip == outcomes.skip() => {
                quote!(if CHUNK && at >= input.len() { return Found::unsure(start); } continue 'token;)
            }
            Exit::Outcome(plain) if outcomes.is_plain(plain) => {
                quote!(return Found::plain(#outcome, start, at);)
            }
            Exit::Outcome(_) => quote!(return Found::action(#outcome, start, at);),
        }
    }

    fn start(&self) -> TokenStream {
        quote!(SYMBOLS.side_before(input, at))
    }
}
