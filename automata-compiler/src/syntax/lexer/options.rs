//! The syntax that the derive and the spec share: a rule's arguments, and a lexer's settings.

use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::punctuated::Punctuated;
use syn::{Ident, LitByteStr, Token, parenthesized, token};

use super::model::{Case, Declaration, ModeChange, Rule, RuleKind, Site, Text};
use crate::support::diagnostic::Place;
use crate::syntax::rust::PatternLiteral;
use crate::syntax::spec::nearest;
use crate::theory::regex::Input;

const RULE_OPTIONS: [&str; 7] =
    ["callback", "ignore_case", "followed_by", "mode", "push", "pop", "switch"];
const SETTINGS: [&str; 7] = ["skip", "define", "modes", "state", "error", "bytes", "crate"];

fn text(input: ParseStream<'_>, place: Place) -> syn::Result<Text> {
    if input.peek(LitByteStr) {
        let literal: LitByteStr = input.parse()?;
        return Ok(Text {
            value: Err(literal.value()),
            site: Site { span: literal.span(), place },
        });
    }
    let PatternLiteral { text, span } = input.parse()?;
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

/// The error for a word that is none of `known`. Some are what logos calls a thing.
fn unknown(what: &str, name: &Ident, known: &[&str]) -> syn::Error {
    let word = name.to_string();
    let help = match (word.as_str(), nearest(&word, known.iter().copied())) {
        ("priority", _) => {
            "of matches that are as long, a `token` wins over a `regex`, and then the earlier rule"
                .to_owned()
        }
        ("allow_greedy", _) => "leave it out: any rule runs in linear time".to_owned(),
        ("ignore", _) => "write `ignore_case`".to_owned(),
        ("extras", _) => "write `state = Type`".to_owned(),
        ("subpattern", _) => "write `define(name = \"pattern\")`".to_owned(),
        ("utf8" | "source", _) => "write `bytes` to read `&[u8]`".to_owned(),
        (_, Some(near)) => format!("did you mean `{near}`?"),
        (_, None) => format!("there are: {}", known.join(", ")),
    };
    syn::Error::new(name.span(), format!("unknown {what} `{word}`\nhelp: {help}"))
}

impl Rule {
    fn new(kind: RuleKind, variant: Option<usize>, text: Text) -> Self {
        let (context, change, callback) = (None, None, None);
        Self {
            kind,
            variant,
            text,
            case: Case::Exact,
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
        Ok(rule)
    }

    fn option(&mut self, input: ParseStream<'_>, place: Place) -> syn::Result<()> {
        let is_option = input.cursor().ident().is_some_and(|(word, _)| {
            word == "ignore" && input.peek2(token::Paren)
                || input.peek2(Token![=])
                || RULE_OPTIONS.iter().any(|option| word == option) && !input.peek2(Token![::])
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
            "ignore_case" => self.case = Case::Ignored,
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
            "define" => self.definitions.extend(list(input, |input| {
                let name = input.call(Ident::parse_any)?;
                input.parse::<Token![=]>()?;
                Ok((name, text(input, place)?))
            })?),
            "modes" => self.modes.extend(list(input, |input| {
                let site = Site { span: input.span(), place };
                Ok((input.parse()?, site))
            })?),
            "state" => set_once(&mut self.state, assigned(input)?, &name, "`state`")?,
            "error" => set_once(&mut self.error, assigned(input)?, &name, "`error`")?,
            "crate" => set_once(&mut self.runtime, assigned(input)?, &name, "`crate`")?,
            "bytes" => self.input = Input::Bytes,
            _ => return Err(unknown("setting", &name, &SETTINGS)),
        }
        Ok(())
    }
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
