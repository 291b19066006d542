//! What hands an input to a grammar's parser, `__PARSER`: as text, or through a lexer.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use crate::emit::classifier::shared_classes;
use crate::emit::lexer::numbered;
use crate::emit::literal::{bytes, number, words};
use crate::plan::grammar::{GrammarPlan, Lexer, Reads, Text, TokenPlan};
use crate::theory::finite::Domain;
use crate::theory::grammar::vocabulary::LexerItem;
use crate::theory::regex::Input;

pub struct Reader {
    /// What an input is made of.
    pub domain: Domain,
    /// Items that do without `alloc`.
    pub core: TokenStream,
    pub items: TokenStream,
    /// An expression in `input`, which is text if the tokens are, and else bytes.
    pub accepts: TokenStream,
    /// An expression in `input` and `limit`.
    pub parse: TokenStream,
}

pub fn reader(plan: &GrammarPlan<'_>, rule_type: &Ident, runtime: &TokenStream) -> Reader {
    let rules = plan.labels.kinds.iter().map(|&kind| plan.grammar.name(kind));
    let (firsts, start) = (bytes(&plan.labels.firsts), number(plan.labels.start));
    let names =
        quote!(__v2::grammar::Names { rules: &[#(#rules),*], firsts: #firsts, start: #start });
    let kinds = quote!(&#rule_type::ALL);
    match &plan.reads {
        Reads::Text(text) => of_text(text, &plan.grammar.domain, &names, &kinds),
        Reads::Tokens(tokens) => of_tokens(tokens, &names, &kinds, runtime),
    }
}

fn of_text(text: &Text, domain: &Domain, names: &TokenStream, kinds: &TokenStream) -> Reader {
    let (class_count, runs) = (number(text.class_count), words(&text.runs));
    Reader {
        domain: domain.clone(),
        core: shared_classes(&text.classifier),
        items: quote! {
            static __TEXT: __v2::grammar::Text = __v2::grammar::Text {
                classes: __CLASSES,
                class_count: #class_count,
                runs: __v1::#runs,
                names: #names,
            };
        },
        accepts: quote!(__TEXT.accepts(&__PARSER, input)),
        parse: quote!(__TEXT.parse(&__PARSER, input, #kinds, limit)),
    }
}

fn of_tokens(
    plan: &TokenPlan<'_>,
    names: &TokenStream,
    kinds: &TokenStream,
    runtime: &TokenStream,
) -> Reader {
    let (tokens, openings) = (&plan.names, words(&plan.openings));
    let (lexer, arguments) = match &plan.lexer {
        Lexer::Own(lexer) => (
            Some(numbered(lexer, runtime)),
            quote!(#runtime::lexer::Tokens::<__Token>::new(input, ()), |__token| __v1::Some(__token.0 - 1)),
        ),
        Lexer::Item(item) => (None, of_item(item)),
    };
    Reader {
        domain: if plan.input == Input::Text { Domain::Char } else { Domain::Byte },
        core: TokenStream::new(),
        items: quote! {
            #lexer
            static __VOCABULARY: __v2::grammar::Vocabulary = __v2::grammar::Vocabulary {
                tokens: &[#(#tokens),*],
                openings: __v1::#openings,
                names: #names,
            };
        },
        accepts: quote!(__VOCABULARY.accepts(&__PARSER, #arguments)),
        parse: quote!({
            use __v2::grammar::{Complaint as __Complaint, Describe as _, DescribeMute as _};
            __VOCABULARY.parse(&__PARSER, #arguments, |__error| (&__Complaint(__error)).describe(), #kinds, limit)
        }),
    }
}

/// The tokens of `input`, and a closure that gives the kind of each.
fn of_item(item: &LexerItem) -> TokenStream {
    let name = format_ident!("{}", item.name);
    let arms = item.variants.iter().map(|(variant, token)| {
        let variant = format_ident!("{variant}");
        let kind = token.map(number).map_or(quote!(__v1::None), |kind| quote!(__v1::Some(#kind)));
        quote!(#name::#variant { .. } => #kind)
    });
    quote!(#name::lex(input), |__token| match __token { #(#arms),* })
}
