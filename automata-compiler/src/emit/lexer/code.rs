//! The function that finds the next token.

use proc_macro2::TokenStream;
use quote::quote;

use super::tables::keywords_name;
use crate::emit::direct::{Hooks, direct, pattern, skip_run};
use crate::emit::literal::{halves, number};
use crate::plan::direct::Key;
use crate::plan::lexer::{Code, Exit, KeywordTable, LexerPlan};
use crate::support::sort::distinct;
use crate::theory::regex::determinise::ActionId;
use crate::theory::symbols::SymbolSet;

/// `fn recognise`, as the runtime's `Lex` describes it.
pub fn recognise(plan: &LexerPlan<'_>) -> TokenStream {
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
        pub fn recognise<const CHUNK: bool>(input: &[u8], mut at: usize, mode: u8, window: &mut Window) -> Found {
            #body
        }
    }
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

    /// Most gaps are empty or one byte long. A branch predicts that, so the next token need not wait.
    fn blanks(&self) -> Option<TokenStream> {
        let blanks = self.code.blanks.as_ref()?;
        let (pattern, skip) = (pattern(blanks, Key::Byte), self.skip(blanks));
        let is_blank = quote!(matches!(input.get(at), Some(#pattern)));
        Some(quote!(if #is_blank { at += 1; if #is_blank { at += 1; #skip } }))
    }

    /// What follows a token that may be a keyword.
    fn word(&self, table: &KeywordTable) -> TokenStream {
        let (LexerPlan { outcomes, hosts, .. }, name) = (self.plan, keywords_name(self.mode));
        let lookup = match self.plan.only_host() {
            ActionId::NONE => quote!(#name.find_or(input, start, at, outcome)),
            _ => quote!(#name.find(input, start, at)),
        };
        let keywords = table.slots.iter().flatten().map(|(_, outcome)| outcome);
        let actions = distinct(
            keywords.chain(hosts).filter(|&&outcome| !outcomes.is_plain(outcome)).collect(),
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
        quote!(let word = #lookup; #action return Found::plain(word, start, at);)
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

    fn skip(&self, stays: &SymbolSet) -> TokenStream {
        match self.plan.run_classes.iter().position(|class| class == stays).map(number) {
            Some(class) => quote!(at = window.skip(RUNS, #class, input, at);),
            // Inlined, its constants would be loaded before every token.
            None => {
                let skip = skip_run(stays);
                quote! {
                    at = {
                        #[inline(never)]
                        fn skip(input: &[u8], mut at: usize) -> usize { #skip at }
                        skip(input, at)
                    };
                }
            }
        }
    }

    fn start(&self) -> TokenStream {
        quote!(SYMBOLS.side_before(input, at))
    }
}
