//! The user's Rust in a statechart: guards, actions and counts.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::quote;

use crate::support::diagnostic::Diagnostic;
use crate::syntax::rust::AnyExpression;
use crate::syntax::spec::cursor::{Cursor, Parsed};
use crate::syntax::spec::model::Code;
use crate::syntax::spec::tokens::{Bracket, TokenKind};
use crate::theory::finite::statechart::{Action, Call, CodeId};

/// The words before a bracket that are no function's name.
const KEYWORDS: [&str; 9] = ["if", "else", "match", "as", "in", "mut", "let", "move", "fn"];

/// Gathers the code of one machine.
pub struct CodeReader {
    pub code: Vec<Code>,
    /// Each of them as it was written.
    pub texts: Vec<String>,
    /// Whether the machine declares an error type.
    pub can_fail: bool,
    /// Whether it reads chunks.
    pub can_pause: bool,
}

impl CodeReader {
    /// What follows `/`: one action, or several in square brackets.
    pub fn actions(&mut self, written: Cursor<'_>, binding: Option<&Ident>) -> Parsed<Vec<Action>> {
        match written.whole(|cursor| cursor.group(Bracket::Square)) {
            Ok(inside) => inside.list(|cursor| self.action(cursor, binding)),
            Err(_) => written.whole(|cursor| self.action(cursor, binding)).map(|only| vec![only]),
        }
    }

    fn action(&mut self, cursor: &mut Cursor<'_>, binding: Option<&Ident>) -> Parsed<Action> {
        if cursor.is("self") && cursor.second().is(".") {
            *cursor = cursor.second().second();
        }
        let start = *cursor;
        let help = "an action is a method of the context, as in `digit(c)`, or `pause`; several go in square brackets";
        let name = cursor.name("an action").map_err(|error| error.with_help(help))?;
        let Some(arguments) = cursor.eat_group(Bracket::Round) else {
            return match name.text {
                "pause" if self.can_pause => Ok(Action::Pause),
                "pause" => {
                    Err(start.error("only a machine that is fed characters or bytes can pause"))
                }
                _ => Err(start.error(format!("`{}` is not a call", name.text)).with_help(help)),
            };
        };
        let method = { start }.identifier("the name of a method")?;
        let call = cursor.since(start);
        refuse_early_exit(arguments)?;
        let list = arguments.to_stream()?;
        let is_list = syn::parse::Parser::parse2(
            syn::punctuated::Punctuated::<AnyExpression, syn::Token![,]>::parse_terminated,
            list,
        );
        is_list.map_err(|_| {
            Diagnostic::error("these are not the arguments of a call").at(call.whole_place())
        })?;
        let can_fail = cursor.is("?");
        if can_fail && !self.can_fail {
            let error = cursor.error("this action may fail, but the machine has no error type");
            return Err(error.with_help("add a line such as `error ParseError;` to the table"));
        }
        cursor.eat("?");
        let context = context_at(method.span());
        let arguments = on_context(call.second().to_stream()?);
        let code = self.add(quote!(#context.#method #arguments), call, binding);
        Ok(Action::Call(Call { code, can_fail }))
    }

    /// A guard or a count. `what` says which.
    pub fn expression(
        &mut self,
        written: Cursor<'_>,
        what: &str,
        binding: Option<&Ident>,
    ) -> Parsed<CodeId> {
        refuse_early_exit(written)?;
        let AnyExpression(tokens) = written.rust(what)?;
        Ok(self.add(on_context(tokens), written, binding))
    }

    /// A bare number would be an `i32`, and a count has no sign.
    pub fn constant_count(&mut self, count: u64, written: Cursor<'_>) -> CodeId {
        self.add(quote!(#count), written, None)
    }

    fn add(&mut self, tokens: TokenStream, written: Cursor<'_>, binding: Option<&Ident>) -> CodeId {
        self.code.push(Code { tokens, binding: binding.cloned() });
        self.texts.push(written.as_written());
        CodeId::new(self.code.len() - 1)
    }
}

/// These would leave the generated function, with the machine halfway through a transition.
fn refuse_early_exit(code: Cursor<'_>) -> Parsed<()> {
    let mut tokens = (code.at..code.end).map(|at| Cursor { at, ..code });
    match tokens.find(|token| matches!(token.text(), "?" | "return" | "break" | "continue")) {
        Some(token) => Err(token
            .error(format!("`{}` cannot stand here", token.text()))
            .with_help("only a whole action can fail, as in `digit(c)?`")),
        None => Ok(()),
    }
}

/// Our name for the context, placed so that rustc shows a fault in the call at the user's tokens.
fn context_at(span: Span) -> Ident {
    Ident::new("__context", Span::call_site().located_at(span))
}

/// Makes a method of the context of each call that has no path and no receiver, and that is not
/// capitalised, and makes `self` the context, lest it be the machine. Recurses once for each level of brackets.
fn on_context(tokens: TokenStream) -> TokenStream {
    let mut rewritten = TokenStream::new();
    let mut trees = tokens.into_iter().peekable();
    // `..` and a lone `:` come before an expression, but `.` and `::` before a member.
    let mut marks = String::new();
    while let Some(mut tree) = trees.next() {
        let is_member = marks.ends_with("::") || marks.ends_with('.') && !marks.ends_with("..");
        let is_called = matches!(trees.peek(), Some(TokenTree::Group(next)) if next.delimiter() == Delimiter::Parenthesis);
        let begins_path =
            matches!(trees.peek(), Some(TokenTree::Punct(next)) if next.as_char() == ':');
        match &mut tree {
            TokenTree::Ident(name) if name == "self" && !begins_path => {
                *name = context_at(name.span());
            }
            TokenTree::Ident(name)
                if is_called && !is_member && is_method_name(&name.to_string()) =>
            {
                let context = context_at(name.span());
                rewritten.extend(quote!(#context.));
            }
            TokenTree::Group(group) => {
                let span = group.span();
                *group = Group::new(group.delimiter(), on_context(group.stream()));
                group.set_span(span);
            }
            _ => {}
        }
        match &tree {
            TokenTree::Punct(mark) => marks.push(mark.as_char()),
            _ => marks.clear(),
        }
        rewritten.extend([tree]);
    }
    rewritten
}

fn is_method_name(name: &str) -> bool {
    !name.starts_with(char::is_uppercase) && !KEYWORDS.contains(&name)
}

impl Cursor<'_> {
    /// All that is left, on one line and without comments. A file's own spacing is kept.
    pub fn as_written(self) -> String {
        if !self.tokens.trees.is_empty() {
            return self.spelling();
        }
        let mut text = String::new();
        let mut previous_end = None;
        for token in (self.at..self.end).map(|at| Self { at, ..self }) {
            let range = token.place().range();
            if previous_end.is_some_and(|end| end < range.start) {
                text.push(' ');
            }
            if token.kind() != Some(TokenKind::Doc) {
                text.push_str(token.text());
            }
            previous_end = Some(range.end);
        }
        text
    }
}
