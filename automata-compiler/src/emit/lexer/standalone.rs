//! A lexer that stands alone: a module that finds tokens, and the `Lex` of `standalone/lexer/`.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::ext::IdentExt;

use super::actions::{Actions, GroupRegexes, local};
use super::interface::{mode_enum, token_enum};
use super::outcomes::outcomes;
use super::recogniser::{Settings, recogniser};
use crate::emit::Companion;
use crate::emit::finite::variants;
use crate::emit::standalone::regex::groups_module;
use crate::emit::standalone::{File, lints, refusal, runtime};
use crate::plan::standalone::lexer::StandaloneLexer;
use crate::plan::standalone::regex::{Groups, Prefer, Refusal, thompson};
use crate::support::diagnostic::Diagnostic;
use crate::syntax::lexer::{Declaration, Fill, Lexer, ModeChange};
use crate::syntax::rust::AnyExpression;
use crate::syntax::spec::Header;
use crate::theory::regex::determinise::ActionId;
use crate::theory::regex::thompson::RuleId;
use crate::theory::regex::{Input, Pattern};

pub fn item(file: &File, header: &Header, lexer: &Lexer) -> Result<TokenStream, Diagnostic> {
    let automaton = lexer.automaton.as_ref().ok_or_else(|| refusal(header, "it has a fault"))?;
    let mut plan =
        StandaloneLexer::new(automaton, outcomes(lexer)).map_err(|why| refusal(header, why))?;
    let declaration = &lexer.declaration;
    if declaration.has_whole_errors {
        plan.scanner.split_literals();
    }
    let rules = rule_names(lexer, &plan);
    let emitter = Emitter { file, lexer, plan: &plan, rules: &rules };
    emitter.offer();
    let (regexes, finders) = emitter.group_finders().map_err(|why| refusal(header, why))?;
    let mut header = header.clone();
    let summary = (!header.is_documented()).then_some(" The tokens of a lexer.");
    for line in summary.into_iter().chain(["", &format!(" Plan: {plan}.")]) {
        header.attributes.push(syn::parse_quote!(#[doc = #line]));
    }
    let conditions = header.attributes.iter().filter(|attribute| attribute.path().is_ident("cfg"));
    let conditions = quote!(#(#conditions)*);
    let tokens = token_enum(&header, declaration);
    let modes = mode_enum(declaration).map(|modes| quote!(#conditions #modes));
    let (functions, lex, lints) = (emitter.functions(), emitter.lex(&regexes), lints());
    let settings = Settings {
        modes: declaration.modes.iter().map(|(mode, _)| mode.clone()).collect(),
        has_whole_errors: declaration.has_whole_errors,
    };
    let recogniser = recogniser(file, &plan, &rules, &settings);
    Ok(quote! {
        #tokens
        #modes

        #conditions
        #lints
        const _: () = {
            use __runtime;
            #functions
            #lex
            mod __scanner { use super::__runtime; #recogniser }
            #(#finders)*
        };
    })
}

/// By outcome, the variant of `Rule`; `None` for an outcome that no rule has.
fn rule_names(lexer: &Lexer, plan: &StandaloneLexer) -> Vec<Option<Ident>> {
    let mut names: Vec<Option<String>> = vec![None; plan.outcomes.unsure().index()];
    for (id, rule) in RuleId::all(lexer.actions.len()).zip(&lexer.declaration.rules) {
        names[plan.outcomes.of(id).index()] = Some(lexer.declaration.name_of(rule));
    }
    let mut idents = variants(names.iter().flatten().map(String::as_str)).into_iter();
    names.iter().map(|name| name.as_ref().and_then(|_| idents.next())).collect()
}

struct Emitter<'a> {
    file: &'a File,
    lexer: &'a Lexer,
    plan: &'a StandaloneLexer,
    rules: &'a [Option<Ident>],
}

impl Emitter<'_> {
    fn has_callbacks(&self) -> bool {
        self.lexer.declaration.rules.iter().any(|rule| rule.callback.is_some())
    }

    fn offer(&self) {
        let Declaration { error, is_like_logos, .. } = &self.lexer.declaration;
        self.file.offer("lexer", &["Locator"]);
        if self.has_callbacks() {
            self.file.offer("lexer", &["Filter", "Skip", "skip"]);
        }
        if error.is_some() || *is_like_logos {
            self.file.offer("lexer", &["Unspanned"]);
        }
    }

    /// By rule, the paths of the functions that find its groups, and then their modules.
    fn group_finders(&self) -> Result<(Vec<Option<GroupRegexes>>, Vec<TokenStream>), Refusal> {
        let mut modules = Vec::new();
        let mut regexes = Vec::new();
        for (id, action) in RuleId::all(self.lexer.actions.len()).zip(&self.lexer.actions) {
            let Fill::Groups(groups) = &action.fill else {
                regexes.push(None);
                continue;
            };
            let count = groups.fields.iter().map(|field| field.group.index()).max().unwrap_or(0);
            let rule = self.rules[self.plan.outcomes.of(id).index()].as_ref();
            let mut finder = |pattern: &Pattern, end: &str| {
                let name = format!("__{}_to_{end}", rule.map(Ident::to_string).unwrap_or_default());
                let nfa = thompson(pattern)?;
                let plan = Groups::new(pattern, &nfa, Prefer::Code)?;
                let module = groups_module(self.file, &name, &nfa, &plan, count);
                modules.push(module);
                let name = format_ident!("{name}");
                Ok(quote!(#name::find_groups as __v1::FindGroups))
            };
            let to_end = finder(&groups.to_end, "end")?;
            let to_next = groups.to_next.as_ref().map(|next| finder(next, "next")).transpose()?;
            regexes.push(Some(GroupRegexes { to_end, to_next }));
        }
        Ok((regexes, modules))
    }

    fn source(&self) -> TokenStream {
        match self.lexer.declaration.input {
            Input::Text => quote!(__v1::str),
            Input::Bytes => quote!([__v1::u8]),
        }
    }

    fn token(&self) -> TokenStream {
        let Declaration { name, parameters, .. } = &self.lexer.declaration;
        let arguments = parameters.arguments(&parameters.lifetime());
        quote!(#name #arguments)
    }

    fn functions(&self) -> TokenStream {
        let Declaration { visibility, state, parameters, is_like_logos, .. } =
            &self.lexer.declaration;
        let (lifetime, free, bounds) =
            (parameters.lifetime(), parameters.free(), parameters.bounds());
        let outer = parameters.borrows().then(|| quote!(#lifetime,));
        let inner = (!parameters.borrows()).then(|| quote!(<#lifetime>));
        let (token, source) = (self.token(), self.source());
        let source = quote!(__source: &#lifetime #source);
        let tokens = quote!(__v1::lexer::Tokens<#lifetime, Self>);
        // A bound with `for` is checked where the function is called, not here.
        let bound = state.as_ref().map(|state| quote!(where for<'__any> #state: __v1::Default));
        let with_state = state.as_ref().map(|state| {
            quote! {
                /// The tokens of a source, with the state that callbacks share.
                #[inline]
                #visibility fn lex_with #inner(#source, __state: #state) -> #tokens {
                    __v1::lexer::Tokens::new(__source, __state)
                }
            }
        });
        let like_logos = is_like_logos.then(|| {
            let state = state.as_ref().map_or(quote!(()), ToTokens::to_token_stream);
            let unspanned = quote!(__v1::lexer::Unspanned<#lifetime, Self>);
            quote! {
                /// The tokens of a source, as logos gives them.
                #visibility fn lexer #inner(#source) -> #unspanned #bound {
                    __v1::lexer::Unspanned(Self::lex(__source))
                }

                /// The same, with the state that callbacks share.
                #visibility fn lexer_with_extras #inner(#source, __extras: #state) -> #unspanned {
                    __v1::lexer::Unspanned(__v1::lexer::Tokens::new(__source, __extras))
                }
            }
        });
        quote! {
            impl<#outer #free> #token where #bounds {
                /// The tokens of a source, each with its span in bytes.
                #[inline]
                #visibility fn lex #inner(#source) -> #tokens #bound {
                    __v1::lexer::Tokens::new(__source, __v1::Default::default())
                }

                #with_state
                #like_logos
            }
        }
    }

    fn lex(&self, regexes: &[Option<GroupRegexes>]) -> TokenStream {
        let declaration = &self.lexer.declaration;
        let parameters = &declaration.parameters;
        let (lifetime, free, bounds) =
            (parameters.lifetime(), parameters.free(), parameters.bounds());
        let (token, source) = (self.token(), self.source());
        let state = declaration.state.as_ref().map_or(quote!(()), ToTokens::to_token_stream);
        let error = match &declaration.error {
            Some(error) => error.to_token_stream(),
            None if declaration.is_like_logos => quote!(()),
            None => quote!(__v1::Infallible),
        };
        let (mode, first_mode, mode_number) = match declaration.modes.first() {
            Some(_) => {
                let name = Companion::Mode.of(&declaration.name);
                (quote!(#name), self.mode(0), Some(quote!(__mode as __v1::u8,)))
            }
            None => (quote!(()), quote!(()), None),
        };
        let tokens = quote!(__lexer: &mut __v1::lexer::Tokens<#lifetime, Self>);
        let explain = declaration.error_callback.as_ref().map(|AnyExpression(callback)| {
            let kind = quote!(__v1::lexer::LexErrorKind<#error>);
            quote! {
                fn explain(#tokens, __kind: #kind) -> #kind {
                    __v1::lexer::explain::<Self, _>(__lexer, __kind, #callback)
                }
            }
        });
        let (plain, act) = (self.plain(), self.act(regexes));
        quote! {
            impl<#lifetime, #free> __v1::lexer::Lex<#lifetime> for #token where #bounds {
                type Source = #source;
                type State = #state;
                type Error = #error;
                type Mode = #mode;
                type Rule = __scanner::Rule;
                type Memo = __scanner::Memory;
                const FIRST_MODE: #mode = #first_mode;

                #[inline(always)]
                fn recognise(__input: &[__v1::u8], __at: __v1::usize, __mode: #mode, __memo: &mut Self::Memo) -> (__v1::Option<__scanner::Rule>, __v1::Range<__v1::usize>) {
                    __scanner::recognise(__input, __at, #mode_number __memo)
                }

                #[inline(always)]
                fn plain(__rule: __scanner::Rule) -> __v1::Option<Self> { #plain }

                #[inline]
                fn act(#tokens, __rule: __scanner::Rule) -> __v1::lexer::Step<Self, #error> { #act }

                #explain
            }
        }
    }

    fn mode(&self, index: usize) -> TokenStream {
        let declaration = &self.lexer.declaration;
        let (name, (mode, _)) = (Companion::Mode.of(&declaration.name), &declaration.modes[index]);
        quote!(#name::#mode)
    }

    fn plain(&self) -> TokenStream {
        let variants = self.lexer.declaration.variants.iter().zip(&self.rules[1..]);
        let arms = variants.filter_map(|(variant, rule)| {
            let (name, rule) = (&variant.name, rule.as_ref()?);
            let braces = (!matches!(variant.fields, syn::Fields::Unit)).then(|| quote!({}));
            Some(quote!(__scanner::Rule::#rule => __v1::Some(Self::#name #braces),))
        });
        quote!(match __rule { #(#arms)* _ => __v1::None })
    }

    fn act(&self, regexes: &[Option<GroupRegexes>]) -> TokenStream {
        let outcomes = &self.plan.outcomes;
        let actions =
            Actions { lexer: self.lexer, outcomes, regexes, v1: runtime(), v2: runtime() };
        let has_action = |&rule: &RuleId| outcomes.of(rule) > outcomes.skip();
        let arms = RuleId::all(self.lexer.actions.len()).filter(has_action).map(|id| {
            let lexer = local("lexer");
            let change = self.lexer.actions[id.index()].change.map(|change| match change {
                ModeChange::Pop => {
                    quote!(#lexer.pop_mode().ok_or(__v1::lexer::LexErrorKind::UnopenedMode)?;)
                }
                ModeChange::Push(mode) => {
                    let mode = self.mode(mode.index());
                    quote!(#lexer.push_mode(#mode)?;)
                }
                ModeChange::Switch(mode) => {
                    let mode = self.mode(mode.index());
                    quote!(#lexer.switch_mode(#mode);)
                }
            });
            let (rule, body) = (self.rule(outcomes.of(id)), actions.with_change(id, change));
            quote!(__scanner::Rule::#rule => { #body })
        });
        let traits = ["SettleInto", "SettleMute", "SplitOther"].map(|name| format_ident!("{name}"));
        let imports = self.has_callbacks().then(|| quote!(#(use __v1::lexer::#traits as _;)*));
        quote!(#imports match __rule { #(#arms)* _ => __v1::Ok(__v1::None) })
    }

    fn rule(&self, outcome: ActionId) -> Option<Ident> {
        self.rules[outcome.index()].as_ref().map(IdentExt::unraw)
    }
}
