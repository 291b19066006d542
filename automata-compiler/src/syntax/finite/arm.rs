//! The syntax of what stands between a state's braces.

use crate::support::diagnostic::{Diagnostic, Place};
use crate::syntax::spec::cursor::{Cursor, Name, Parsed};
use crate::syntax::spec::tokens::{Bracket, TokenKind};

pub const OPEN_CURLY: Option<TokenKind> = Some(TokenKind::Open(Bracket::Curly));

#[derive(Clone, Copy)]
pub enum Pattern<'a> {
    Symbols(Cursor<'a>),
    /// `_`
    Rest,
    /// `empty`
    Empty,
    /// `end`
    End,
    /// `enter`
    Enter,
    /// `exit`
    Exit,
}

/// `binding @ pattern+ if guard => targets / output`, or `end / output` and the like.
#[derive(Clone, Copy)]
pub struct Arm<'a> {
    /// The one word before `@`.
    pub binding: Option<Cursor<'a>>,
    pub pattern: Pattern<'a>,
    /// Of the pattern.
    pub place: Place,
    /// Of the `+` after it.
    pub repeat: Option<Place>,
    pub guard: Option<Cursor<'a>>,
    pub targets: Cursor<'a>,
    pub output: Option<Cursor<'a>>,
}

pub enum Line<'a> {
    Arm(Cursor<'a>),
    /// The name after `start`.
    Start(Cursor<'a>),
    /// An inner state, or several.
    Block(Cursor<'a>),
}

impl<'a> Arm<'a> {
    pub fn binding_name(&self) -> Option<Name<'a>> {
        self.binding?.name("").ok()
    }

    pub fn written_pattern(&self) -> Option<Cursor<'a>> {
        if let Pattern::Symbols(written) = self.pattern { Some(written) } else { None }
    }
}

pub fn lines(mut list: Cursor<'_>) -> impl Iterator<Item = Line<'_>> {
    std::iter::from_fn(move || (!list.is_empty()).then(|| line(&mut list)))
}

/// A state's own arms, without those of its inner states.
pub fn arms(list: Cursor<'_>) -> impl Iterator<Item = Parsed<Arm<'_>>> {
    lines(list)
        .filter_map(|line| if let Line::Arm(written) = line { Some(arm(written)) } else { None })
}

fn line<'a>(list: &mut Cursor<'a>) -> Line<'a> {
    let start = *list;
    let ends_line = |cursor: Cursor<'_>| cursor.is_empty() || cursor.is(";") || cursor.is(",");
    if list.is("start") && is_label(list.second()) && ends_line(list.second().second()) {
        *list = list.second().second().second();
        return Line::Start(start.second());
    }
    if let Some(after) = after_block(start) {
        *list = if ends_line(after) { after.second() } else { after };
        return Line::Block(after.since(start));
    }
    let written = list.until(&[","]);
    list.skip();
    Line::Arm(written)
}

fn is_label(cursor: Cursor<'_>) -> bool {
    matches!(cursor.kind(), Some(TokenKind::Word | TokenKind::Literal))
}

/// What follows `a | b / output { .. }`, unless those braces hold the fields of a variant.
fn after_block(mut cursor: Cursor<'_>) -> Option<Cursor<'_>> {
    cursor.skip_attributes();
    if cursor.second().is("/") && matches!(cursor.text(), "end" | "enter" | "exit") {
        return None;
    }
    loop {
        cursor = is_label(cursor).then(|| cursor.second())?;
        if !cursor.eat("|") {
            break;
        }
    }
    if cursor.eat("/") {
        cursor.at = { cursor }.until(&[",", "=>"]).before_last_braces().end;
    }
    cursor.eat_group(Bracket::Curly)?;
    (!matches!(cursor.text(), "=>" | "|" | "if")).then_some(cursor)
}

fn arm(mut cursor: Cursor<'_>) -> Parsed<Arm<'_>> {
    let start = cursor;
    let mut binding = None;
    if cursor.second().is("@") {
        cursor.name("a name for the symbol")?;
        binding = Some(cursor.since(start));
    }
    cursor.eat("@");
    let mut written = cursor.before_guard();
    let last = Cursor { at: written.end.saturating_sub(1), ..written };
    let repeat = (last.at > written.at && last.is("+")).then(|| last.place());
    written.end -= usize::from(repeat.is_some());
    let guard = cursor.eat("if").then(|| cursor.until(&["=>"]));
    let is_plain = repeat.is_none() && guard.is_none();
    let pattern = match written.text() {
        "" => return Err(cursor.expected("a pattern")),
        _ if !written.second().is_empty() => Pattern::Symbols(written),
        "_" => Pattern::Rest,
        "empty" => Pattern::Empty,
        "end" if is_plain && !cursor.is("=>") => Pattern::End,
        "enter" if is_plain && cursor.is("/") => Pattern::Enter,
        "exit" if is_plain && cursor.is("/") => Pattern::Exit,
        _ => Pattern::Symbols(written),
    };
    if !matches!(pattern, Pattern::End | Pattern::Enter | Pattern::Exit) && !cursor.eat("=>") {
        let mut arrow = guard.unwrap_or(written);
        arrow.until(&["->", "=", ":"]);
        let help = help_without_arrow(written, cursor).map(str::to_owned);
        return Err(Diagnostic { help, ..arrow.expected("`=>`") });
    }
    let mut after = cursor;
    if after.until(&["=>"]).end < cursor.end {
        return Err(after.error("unexpected `=>`").with_help("put a comma between arms"));
    }
    let targets = cursor.until(&["/"]);
    let output = cursor.eat("/").then_some(cursor);
    Ok(Arm { binding, pattern, place: written.whole_place(), repeat, guard, targets, output })
}

/// For the habits of other notations. `rest` is what follows the pattern.
fn help_without_arrow(pattern: Cursor<'_>, rest: Cursor<'_>) -> Option<&'static str> {
    let is_hook = matches!(pattern.text(), "entry" | "on_entry" | "on_enter" | "leave" | "on_exit");
    let is_call = pattern.text().starts_with(char::is_lowercase) && pattern.second().is("(");
    match rest.text() {
        "/" if is_hook => {
            Some("a state's own actions are `enter / action()` and `exit / action()`")
        }
        "/" => Some("an arm that stays in its state is written `pattern => _ / ...`"),
        "" if is_call || pattern.is("pause") => {
            Some("several actions go in square brackets, as in `/ [first(), second()]`")
        }
        _ => None,
    }
}

impl Cursor<'_> {
    pub fn skip_attributes(&mut self) {
        while self.kind() == Some(TokenKind::Doc) || self.eat("#") {
            self.skip();
        }
    }

    /// Passes and gives the tokens before braces that no more braces follow.
    pub(super) fn before_last_braces(&mut self) -> Self {
        let start = *self;
        let mut after_enum = false;
        while !self.is_empty()
            && (self.kind() != OPEN_CURLY || self.second().kind() == OPEN_CURLY || after_enum)
        {
            after_enum = self.is("enum");
            self.skip();
        }
        self.since(start)
    }

    /// Passes and gives a pattern. Where a symbol is due, `if` is the name of one.
    fn before_guard(&mut self) -> Self {
        let start = *self;
        let mut is_symbol_due = true;
        loop {
            match self.text() {
                "" | "=>" | "/" => return self.since(start),
                "if" if !is_symbol_due => return self.since(start),
                text => is_symbol_due = text == "|",
            }
            self.skip();
        }
    }
}
