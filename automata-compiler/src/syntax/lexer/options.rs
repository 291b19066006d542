//! The syntax that the derive and the spec share: a rule's arguments, and a lexer's settings.

use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::punctuated::Punctuated;
use syn::{Ident, LitBool, LitByteStr, LitInt, Token, parenthesized, token};

use super::model::{Case, Declaration, ModeChange, Rule, RuleKind, Site, Text};
use super::parameters::FixedType;
use crate::support::diagnostic::Place;
use crate::support::spelling::nearest;
use crate::syntax::rust::{AnyExpression, PatternLiteral};
use crate::theory::regex::Input;

const RULE_OPTIONS: [&str; 9] = [
    "callback",
    "priority",
    "ignore_case",
    "ignore_ascii_case",
    "followed_by",
    "mode",
    "push",
    "pop",
    "switch",
];
const SETTINGS: [&str; 10] = [
    "skip",
    "define",
    "modes",
    "state",
    "error",
    "whole_errors",
    "bytes",
    "type",
    "like_logos",
    "crate",
];
/// The callbacks that are known to skip, and so are never called.
const SKIP_CALLBACKS: [&str; 2] = ["automata_runtime::lexer::skip", "logos::skip"];

fn text(input: ParseStream<'_>, place: Place) -> syn::Result<Text> {
    if input.peek(LitByteStr) {
        let literal: LitByteStr = input.parse()?;
        return Ok(Text {
            value: Err(literal.value()),
            site: Site { span: literal.span(), place },
        });
    }
    let PatternLiteral { text, span, watches } = input.parse()?;
    if !watches.is_empty() {
        let message = "a rule of a lexer is a string literal, or `concat!` of several";
        return Err(syn::Error::new(span, message));
    }
    Ok(Text { value: Ok(text), site: Site { span, place } })
}

fn assigned<T: Parse>(input: ParseStream<'_>) -> syn::Result<T> {
    input.parse::<Token![=]>()?;
    input.parse()
}

fn set_once<T>(slot: &mut Option<T>, value: T, name: &Ident, what: &str) -> syn::Result<()> {
    match slot.replace(value) {
        None => Ok(()),
        Some(_) => Err(syn::Error::new(name.span(), format!("{what} is given twice"))),
    }
}

/// The error for a word that is none of `known`.
fn unknown(what: &str, name: &Ident, known: &[&str]) -> syn::Error {
    let word = name.to_string();
    let help = match (word.as_str(), nearest(&word, known.iter().copied())) {
        ("source", _) => "write `bytes` to read `&[u8]`".to_owned(),
        ("lifetime", _) => {
            "leave it out: the enum's first lifetime is that of the source".to_owned()
        }
        ("export_dir", _) => "leave it out: it has no effect on the tokens".to_owned(),
        (_, Some(near)) => format!("did you mean `{near}`?"),
        (_, None) => format!("there are: {}", known.join(", ")),
    };
    syn::Error::new(name.span(), format!("unknown {what} `{word}`\nhelp: {help}"))
}

/// Reads what follows `ignore` in the spelling of logos.
fn ignored_case(input: ParseStream<'_>) -> syn::Result<Case> {
    match &list(input, |input| input.parse::<Ident>())?[..] {
        [flag] if flag == "case" => Ok(Case::Ignored),
        [flag] if flag == "ascii_case" => Ok(Case::IgnoredInAscii),
        _ => Err(input.error("expected `ignore(case)` or `ignore(ascii_case)`")),
    }
}

impl Rule {
    fn new(kind: RuleKind, variant: Option<usize>, text: Text) -> Self {
        let (context, change, callback) = (None, None, None);
        Self {
            kind,
            variant,
            text,
            case: Case::Exact,
            priority: None,
            context,
            modes: Vec::new(),
            change,
            callback,
        }
    }

    /// Reads `"text", option, ...`.
    pub(super) fn parse(
        input: ParseStream<'_>,
        kind: RuleKind,
        variant: Option<usize>,
        place: Place,
    ) -> syn::Result<Self> {
        let mut rule = Self::new(kind, variant, text(input, place)?);
        while !input.is_empty() {
            input.parse::<Token![,]>()?;
            if !input.is_empty() {
                rule.option(input, place)?;
            }
        }
        let only_skips = |AnyExpression(tokens): &mut AnyExpression| {
            SKIP_CALLBACKS.contains(&tokens.to_string().replace(' ', "").trim_start_matches("::"))
        };
        if rule.callback.take_if(only_skips).is_some() {
            rule.variant = None;
        }
        Ok(rule)
    }

    fn option(&mut self, input: ParseStream<'_>, place: Place) -> syn::Result<()> {
        let is_option = input.cursor().ident().is_some_and(|(word, _)| {
            word == "ignore" && input.peek2(token::Paren)
                || input.peek2(Token![=])
                || RULE_OPTIONS.iter().any(|option| word == option)
                    && word != "priority"
                    && !input.peek2(Token![::])
        });
        let name = if is_option {
            input.call(Ident::parse_any)?
        } else {
            Ident::new("callback", input.span())
        };
        let mut change = |change| set_once(&mut self.change, change, &name, "a change of mode");
        match name.to_string().as_str() {
            "callback" => {
                let callback = if is_option && input.peek(Token![=]) {
                    assigned(input)?
                } else if is_option {
                    syn::parse_quote!(#name)
                } else {
                    input.parse()?
                };
                set_once(&mut self.callback, callback, &name, "a callback")?;
            }
            "priority" => {
                let priority = assigned::<LitInt>(input)?.base10_parse()?;
                set_once(&mut self.priority, priority, &name, "`priority`")?;
            }
            "ignore_case" => self.case = Case::Ignored,
            "ignore_ascii_case" => self.case = Case::IgnoredInAscii,
            "ignore" => self.case = ignored_case(input)?,
            // logos asks for this beside a rule such as `;.*`. Here any rule runs in linear time.
            "allow_greedy" => _ = assigned::<LitBool>(input)?,
            "followed_by" => {
                input.parse::<Token![=]>()?;
                set_once(&mut self.context, text(input, place)?, &name, "`followed_by`")?;
            }
            "mode" => {
                input.parse::<Token![=]>()?;
                self.modes.extend(Punctuated::<Ident, Token![|]>::parse_separated_nonempty(input)?);
            }
            "push" => change(ModeChange::Push(assigned(input)?))?,
            "pop" => change(ModeChange::Pop)?,
            "switch" => change(ModeChange::Switch(assigned(input)?))?,
            _ => return Err(unknown("option", &name, &RULE_OPTIONS)),
        }
        Ok(())
    }
}

impl Declaration {
    /// Reads settings between commas.
    pub(super) fn settings(&mut self, input: ParseStream<'_>, place: Place) -> syn::Result<()> {
        while !input.is_empty() {
            self.setting(input, place)?;
            if !input.is_empty() {
                input.parse::<Token![,]>()?;
            }
        }
        Ok(())
    }

    fn setting(&mut self, input: ParseStream<'_>, place: Place) -> syn::Result<()> {
        let name = input.call(Ident::parse_any)?;
        match name.to_string().as_str() {
            "skip" if input.peek(token::Paren) => {
                let inner;
                parenthesized!(inner in input);
                self.rules.push(Rule::parse(&inner, RuleKind::Regex, None, place)?);
            }
            "skip" => {
                input.parse::<Option<Token![=]>>()?;
                self.rules.push(Rule::new(RuleKind::Regex, None, text(input, place)?));
            }
            "define" => self.definitions.extend(list(input, |input| definition(input, place))?),
            "subpattern" => self.definitions.push(definition(input, place)?),
            "modes" => self.modes.extend(list(input, |input| {
                let site = Site { span: input.span(), place };
                Ok((input.parse()?, site))
            })?),
            "state" | "extras" => set_once(&mut self.state, assigned(input)?, &name, "`state`")?,
            "error" if input.peek(token::Paren) => self.error_with_callback(input, &name)?,
            "whole_errors" => self.has_whole_errors = true,
            "like_logos" => {
                self.is_like_logos = true;
                self.has_whole_errors = true;
            }
            "type" => {
                let name = input.parse()?;
                self.parameters.fixed.push(FixedType { name, value: assigned(input)? });
            }
            "utf8" => {
                self.input =
                    if assigned::<LitBool>(input)?.value { Input::Text } else { Input::Bytes };
            }
            "error" => set_once(&mut self.error, assigned(input)?, &name, "`error`")?,
            "crate" => set_once(&mut self.runtime, assigned(input)?, &name, "`crate`")?,
            "bytes" => self.input = Input::Bytes,
            _ => return Err(unknown("setting", &name, &SETTINGS)),
        }
        Ok(())
    }

    /// Reads `(Type)`, `(Type, f)` or `(Type, callback = f)`.
    fn error_with_callback(&mut self, input: ParseStream<'_>, name: &Ident) -> syn::Result<()> {
        let inner;
        parenthesized!(inner in input);
        set_once(&mut self.error, inner.parse()?, name, "`error`")?;
        if inner.parse::<Option<Token![,]>>()?.is_none() || inner.is_empty() {
            return Ok(());
        }
        if inner.peek2(Token![=])
            && inner.cursor().ident().is_some_and(|(word, _)| word == "callback")
        {
            inner.parse::<Ident>()?;
            inner.parse::<Token![=]>()?;
        }
        self.error_callback = Some(inner.parse()?);
        inner.parse::<Option<Token![,]>>().map(drop)
    }
}

/// Reads `name = "pattern"`.
fn definition(input: ParseStream<'_>, place: Place) -> syn::Result<(Ident, Text)> {
    let name = input.call(Ident::parse_any)?;
    input.parse::<Token![=]>()?;
    Ok((name, text(input, place)?))
}

/// Reads `(item, ...)`.
fn list<T>(
    input: ParseStream<'_>,
    item: impl Fn(ParseStream<'_>) -> syn::Result<T>,
) -> syn::Result<Vec<T>> {
    let inner;
    parenthesized!(inner in input);
    let mut items = Vec::new();
    while !inner.is_empty() {
        items.push(item(&inner)?);
        if !inner.is_empty() {
            inner.parse::<Token![,]>()?;
        }
    }
    Ok(items)
}
