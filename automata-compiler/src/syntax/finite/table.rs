//! The syntax of a table of states. Arms stay as tokens until they are needed.

use super::symbols::{OutputType, Type};
use crate::support::diagnostic::{Diagnostic, Place};
use crate::syntax::spec::cursor::{Cursor, Name, OrReport, Parsed};
use crate::syntax::spec::tokens::{Bracket, TokenKind};
use crate::theory::finite::{Domain, Kind};

const OPEN_CURLY: Option<TokenKind> = Some(TokenKind::Open(Bracket::Curly));

pub struct Table<'a> {
    pub kind: Kind,
    pub is_nfa: bool,
    pub input: Type<'a>,
    pub output: Option<OutputType<'a>>,
    pub total: Option<Cursor<'a>>,
    pub alphabet: Option<Cursor<'a>>,
    /// Each of these is one state's name.
    pub starts: Vec<Cursor<'a>>,
    pub accepting: Option<Vec<Cursor<'a>>>,
    pub blocks: Vec<Block<'a>>,
    /// The arms of `_ { .. }`, which apply in every state.
    pub shared: Option<Cursor<'a>>,
}

/// `#[attributes] name / output { arms }`
pub struct Block<'a> {
    pub attributes: Cursor<'a>,
    pub name: Cursor<'a>,
    pub output: Option<Cursor<'a>>,
    pub arms: Cursor<'a>,
}

#[derive(Clone, Copy)]
pub enum Pattern<'a> {
    Symbols(Cursor<'a>),
    /// `_`
    Rest,
    /// `empty`
    Empty,
    /// `end`
    End,
}

/// `binding @ pattern => targets / output`, or `end / output`.
#[derive(Clone, Copy)]
pub struct Arm<'a> {
    pub binding: Option<Name<'a>>,
    pub pattern: Pattern<'a>,
    /// Of the pattern.
    pub place: Place,
    pub targets: Cursor<'a>,
    pub output: Option<Cursor<'a>>,
}

impl<'a> Table<'a> {
    /// `cursor` has what follows the name, and ends with the braces of the table.
    pub fn parse(
        kind: Kind,
        is_nfa: bool,
        mut cursor: Cursor<'a>,
        faults: &mut Vec<Diagnostic>,
    ) -> Parsed<Self> {
        let input = cursor.input_type()?.unwrap_or(Type::Known(Domain::Char));
        let output = match kind {
            Kind::Acceptor if cursor.is("->") => {
                return Err(cursor
                    .error("an acceptor has no output")
                    .with_help("write `mealy` or `moore` for a machine that has"));
            }
            Kind::Acceptor => None,
            _ if cursor.eat("->") => Some(cursor.before_last_braces().output_type()?),
            _ => return Err(cursor.expected("`->` and the type of the output")),
        };
        if kind == Kind::Acceptor && matches!(input, Type::Known(Domain::Bits(_))) {
            return Err(cursor.error("only a `mealy` or a `moore` machine can read `bits`"));
        }
        let mut body = cursor.whole(|cursor| cursor.group(Bracket::Curly))?;
        let (starts, blocks) = (Vec::new(), Vec::new());
        let mut table = Self {
            kind,
            is_nfa,
            input,
            output,
            total: None,
            alphabet: None,
            starts,
            accepting: None,
            blocks,
            shared: None,
        };
        while !body.is_empty() {
            let start = body;
            if table.line(&mut body).or_report(faults).is_none() {
                body = start;
                body.skip_line();
            }
        }
        Ok(table)
    }

    fn line(&mut self, cursor: &mut Cursor<'a>) -> Parsed<()> {
        let (start, second) = (*cursor, cursor.second());
        let is_block = second.kind() == OPEN_CURLY || second.is("/");
        let once = |earlier: Option<Cursor<'_>>| match earlier {
            Some(_) => Err(start.error(format!("a table has only one `{}`", start.text()))),
            None => Ok(()),
        };
        match cursor.text() {
            "_" => {
                *cursor = second;
                return once(self.shared.replace(cursor.group(Bracket::Curly)?));
            }
            "start" | "accept" | "total" | "alphabet" if !is_block => *cursor = second,
            _ => return self.block(cursor),
        }
        match start.text() {
            "start" => self.starts.extend(cursor.state_list()?),
            "accept" if cursor.is(";") => _ = self.accepting.get_or_insert_default(),
            "accept" => self.accepting.get_or_insert_default().extend(cursor.state_list()?),
            "total" => once(self.total.replace(start))?,
            _ => once(self.alphabet.replace(cursor.until(&[";"])))?,
        }
        if cursor.is_empty() { Ok(()) } else { cursor.expect(";") }
    }

    fn block(&mut self, cursor: &mut Cursor<'a>) -> Parsed<()> {
        let start = *cursor;
        cursor.skip_attributes();
        let (attributes, name) = (cursor.since(start), *cursor);
        cursor.label("a state, `start`, `accept`, `alphabet` or `total`")?;
        let output = cursor.eat("/").then(|| cursor.before_last_braces());
        let arms = cursor.group(Bracket::Curly).map_err(|error| {
            let keywords = ["start", "accept", "alphabet", "total"];
            let meant = match name.text() {
                "initial" | "init" => Some("start"),
                "final" | "accepting" => Some("accept"),
                word => crate::syntax::spec::cursor::nearest(word, keywords),
            };
            match meant {
                Some(keyword) => name
                    .expected("a state and its arms")
                    .with_help(format!("did you mean `{keyword}`?")),
                None => error,
            }
        })?;
        let _ = cursor.eat(",") || cursor.eat(";");
        self.blocks.push(Block { attributes, name, output, arms });
        Ok(())
    }

    /// Every arm that is well formed.
    pub fn all_arms(&self) -> impl Iterator<Item = Arm<'a>> + use<'a, '_> {
        self.blocks.iter().map(|block| block.arms).chain(self.shared).flat_map(arms).flatten()
    }

    /// Every output, and the name under which it may echo.
    pub fn all_outputs(
        &self,
    ) -> impl Iterator<Item = (Cursor<'a>, Option<Name<'a>>)> + use<'a, '_> {
        let of_states = self.blocks.iter().filter_map(|block| Some((block.output?, None)));
        of_states.chain(self.all_arms().filter_map(|arm| Some((arm.output?, arm.binding))))
    }
}

pub fn arms(mut list: Cursor<'_>) -> impl Iterator<Item = Parsed<Arm<'_>>> {
    std::iter::from_fn(move || {
        let written = (!list.is_empty()).then(|| list.until(&[","]))?;
        list.skip();
        Some(arm(written))
    })
}

fn arm(mut cursor: Cursor<'_>) -> Parsed<Arm<'_>> {
    let binding =
        if cursor.second().is("@") { Some(cursor.name("a name for the symbol")?) } else { None };
    cursor.eat("@");
    let written = cursor.until(&["=>", "/"]);
    let pattern = match written.text() {
        "" => return Err(cursor.expected("a pattern")),
        _ if !written.second().is_empty() => Pattern::Symbols(written),
        "_" => Pattern::Rest,
        "empty" => Pattern::Empty,
        "end" if !cursor.is("=>") => Pattern::End,
        _ => Pattern::Symbols(written),
    };
    if !matches!(pattern, Pattern::End) && !cursor.eat("=>") {
        let mut arrow = written;
        arrow.until(&["->", "=", ":"]);
        return Err(arrow.expected("`=>`"));
    }
    let mut after = cursor;
    if after.until(&["=>"]).end < cursor.end {
        return Err(after.error("unexpected `=>`").with_help("put a comma between arms"));
    }
    let targets = cursor.until(&["/"]);
    let output = cursor.eat("/").then_some(cursor);
    Ok(Arm { binding, pattern, place: written.whole_place(), targets, output })
}

impl Cursor<'_> {
    fn state_list(&mut self) -> Parsed<Vec<Self>> {
        let mut names = Vec::new();
        while names.is_empty() || self.eat(",") {
            names.push(*self);
            self.label("a state")?;
        }
        Ok(names)
    }

    pub fn skip_attributes(&mut self) {
        while self.kind() == Some(TokenKind::Doc) || self.eat("#") {
            self.skip();
        }
    }

    /// Passes and gives the tokens before braces that no more braces follow.
    fn before_last_braces(&mut self) -> Self {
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

    /// Passes the next `;` or braces, and what comes before.
    fn skip_line(&mut self) {
        while !self.is_empty() && !self.is(";") && self.kind() != OPEN_CURLY {
            self.skip();
        }
        self.skip();
    }
}
