//! The function that finds the next token.

use proc_macro2::TokenStream;
use quote::quote;

use super::runs;
use super::tables::{keywords_name, keywords_of};
use crate::emit::direct::{Hooks, direct, pattern};
use crate::emit::literal::{halves, number};
use crate::plan::direct::Key;
use crate::plan::lexer::{Code, Exit, KeywordTable, LexerPlan};
use crate::support::sort::distinct;
use crate::theory::regex::determinise::ActionId;
use crate::theory::symbols::SymbolSet;

/// `fn recognise`, as the runtime's `Lex` describes it, and the functions that it calls.
pub fn recognise(plan: &LexerPlan<'_>) -> TokenStream {
    let mut modes = plan.code.iter().enumerate().map(|(mode, code)| match code {
        Some(code) => Mode { plan, code, mode, keywords: plan.keywords[mode].as_ref() }.body(),
        None => quote!(from_table::<CHUNK>(input, at, mode, allowance)),
    });
    let first = modes.next();
    let numbers = (1..plan.code.len()).map(number);
    let body = match plan.code.len() {
        1 => quote!(#first),
        _ => quote!(match mode { #(#numbers => { #modes })* _ => { #first } }),
    };
    let from_table = from_table(plan);
    let runs = runs::functions(&plan.runs);
    quote! {
        #[cfg_attr(not(debug_assertions), inline(always))]
        pub fn recognise<const CHUNK: bool>(input: &[u8], mut at: usize, mode: u8, allowance: &mut Allowance) -> Found {
            #body
        }

        #from_table
        #runs
    }
}

fn from_table(plan: &LexerPlan<'_>) -> Option<TokenStream> {
    let arguments = match plan.code.len() {
        1 => {
            let keywords = keywords_of(plan, 0);
            quote!(#keywords, 0)
        }
        _ => quote!(KEYWORDS[mode as usize], mode as usize),
    };
    plan.uses_table().then(|| {
        quote! {
            #[inline(never)]
            fn from_table<const CHUNK: bool>(input: &[u8], start: usize, mode: u8, allowance: &mut Allowance) -> Found {
                by_table::<CHUNK>(MACHINE, #arguments, input, start, allowance)
            }
        }
    })
}

struct Mode<'a> {
    plan: &'a LexerPlan<'a>,
    code: &'a Code,
    mode: usize,
    keywords: Option<&'a KeywordTable>,
}

impl Mode<'_> {
    fn body(&self) -> TokenStream {
        let (blanks, states) = (self.blanks(), direct(&self.code.direct, self));
        let (patience, last_plain) =
            (number(self.plan.patience()), number(self.plan.outcomes.last_plain()));
        // With no outcome, an `end` past the start is that of a match which only the table can settle.
        let failed = quote! {
            'failed: { #states }
            if CHUNK || at - end > #patience && !allowance.spend(at - end, input.len()) { return Found::unsure(start); }
            if outcome == 0 { return if end == start { unmatched(start) } else { Found::unsure(start) }; }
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

    /// Most gaps are empty or one byte long. A branch predicts that, so the next token need not wait.
    fn blanks(&self) -> Option<TokenStream> {
        let blanks = self.code.blanks.as_ref()?;
        let (pattern, skip) = (pattern(blanks, Key::Byte), self.skip(blanks));
        let is_blank = quote!(at < input.len() && matches!(input[at], #pattern));
        Some(quote!(if #is_blank { at += 1; if #is_blank { at += 1; #skip } }))
    }

    /// What follows a token that may be a keyword.
    fn word(&self, table: &KeywordTable) -> TokenStream {
        let (LexerPlan { outcomes, hosts, .. }, name) = (self.plan, keywords_name(self.mode));
        let actions = distinct(
            table
                .outcomes
                .iter()
                .chain(hosts)
                .filter(|&&outcome| !outcomes.is_plain(outcome))
                .collect(),
        );
        let last_plain = number(outcomes.last_plain());
        let action = match actions.first() {
            None => None,
            Some(only) if actions.len() == 1 => {
                let only = number(only.0);
                Some(quote!(if word == #only { return Found::action(#only, start, at); }))
            }
            Some(_) => {
                Some(quote!(if word > #last_plain { return Found::action(word, start, at); }))
            }
        };
        quote!(let word = #name.find_or(input, start, at, outcome); #action return Found::plain(word, start, at);)
    }
}

impl Hooks for Mode<'_> {
    fn act(&self, action: ActionId) -> TokenStream {
        let outcome = match Exit::of(action, &self.plan.outcomes) {
            Exit::Outcome(outcome) => number(outcome.0),
            Exit::Failed | Exit::Single | Exit::Table | Exit::Unsure => number(0),
        };
        quote!((outcome, end) = (#outcome, at);)
    }

    fn stop(&self, action: ActionId) -> TokenStream {
        let (outcomes, outcome) = (&self.plan.outcomes, number(action.0));
        match Exit::of(action, outcomes) {
            Exit::Failed => quote!(break 'failed;),
            Exit::Unsure => quote!(return Found::unsure(start);),
            Exit::Table => quote!(return from_table::<CHUNK>(input, start, mode, allowance);),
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

    fn skip(&self, stays: &SymbolSet) -> TokenStream {
        runs::skip(&self.plan.runs, stays)
    }

    fn start(&self) -> TokenStream {
        quote!(SYMBOLS.start_at(input, at))
    }
}
