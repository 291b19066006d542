//! The syntax of a table of states. Arms stay as tokens until they are needed.

use super::arm::{Arm, Line, OPEN_CURLY, arms, lines};
use super::symbols::{OutputType, Type};
use crate::support::diagnostic::Diagnostic;
use crate::syntax::spec::cursor::{Cursor, OrReport, Parsed};
use crate::syntax::spec::tokens::{Bracket, TokenKind};
use crate::theory::finite::{Domain, Kind};

pub struct Table<'a> {
    pub kind: Kind,
    pub is_nfa: bool,
    pub lifetimes: Vec<syn::Lifetime>,
    pub input: Type<'a>,
    pub output: Option<OutputType<'a>>,
    /// The type after `with`, which makes the machine a statechart.
    pub context: Option<Cursor<'a>>,
    /// The type with which its actions fail.
    pub error: Option<Cursor<'a>>,
    pub total: Option<Cursor<'a>>,
    pub alphabet: Option<Cursor<'a>>,
    /// Each of these is one state's name.
    pub starts: Vec<Cursor<'a>>,
    pub accepting: Option<Vec<Cursor<'a>>>,
    /// Each comes before those inside it.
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
    /// The index of the block that it stands in.
    pub parent: Option<usize>,
    pub role: Role<'a>,
}

#[derive(Clone, Copy)]
pub enum Role<'a> {
    Leaf,
    /// It has states inside it, of which `start` names one.
    Outer {
        start: Option<Cursor<'a>>,
    },
    /// `a | b { .. }` is one of these for each name. They add to a state's own block.
    Joint,
}

impl<'a> Table<'a> {
    /// `cursor` has what follows the name, and ends with the braces of the table.
    pub fn parse(
        kind: Kind,
        is_nfa: bool,
        mut cursor: Cursor<'a>,
        faults: &mut Vec<Diagnostic>,
    ) -> Parsed<Self> {
        let lifetimes = cursor.lifetimes()?;
        let input = cursor.input_type()?.unwrap_or(Type::Known(Domain::Char));
        let context = cursor.context(kind)?;
        let output = match kind {
            Kind::Acceptor if cursor.is("->") => {
                return Err(cursor
                    .error("an acceptor has no output")
                    .with_help("write `mealy` or `moore` for a machine that has"));
            }
            Kind::Acceptor => None,
            _ if context.is_some() => None,
            _ if cursor.eat("->") => Some(cursor.before_last_braces().output_type()?),
            _ => {
                let help =
                    "or, for a `mealy` machine with actions and guards, `with` and your type";
                return Err(cursor.expected("`->` and the type of the output").with_help(help));
            }
        };
        if kind == Kind::Acceptor && matches!(input, Type::Known(Domain::Bits(_))) {
            return Err(cursor.error("only a `mealy` or a `moore` machine can read `bits`"));
        }
        let mut body = cursor.whole(|cursor| cursor.group(Bracket::Curly))?;
        let (starts, blocks) = (Vec::new(), Vec::new());
        let mut table = Self {
            kind,
            is_nfa,
            lifetimes,
            input,
            output,
            context,
            error: None,
            total: None,
            alphabet: None,
            starts,
            accepting: None,
            blocks,
            shared: None,
        };
        while !body.is_empty() {
            let start = body;
            if table.line(&mut body, faults).or_report(faults).is_none() {
                body = start;
                body.skip_line();
            }
        }
        Ok(table)
    }

    fn line(&mut self, cursor: &mut Cursor<'a>, faults: &mut Vec<Diagnostic>) -> Parsed<()> {
        let (start, second) = (*cursor, cursor.second());
        let is_block = second.kind() == OPEN_CURLY || second.is("/") || second.is("|");
        let once = |earlier: Option<Cursor<'_>>| match earlier {
            Some(_) => Err(start.error(format!("a table has only one `{}`", start.text()))),
            None => Ok(()),
        };
        match cursor.text() {
            "_" => {
                *cursor = second;
                let arms = cursor.group(Bracket::Curly)?;
                refuse_inner_states(arms, "`_`").or_report(faults);
                return once(self.shared.replace(arms));
            }
            "start" | "accept" | "total" | "alphabet" if !is_block => *cursor = second,
            "error" if !is_block && self.context.is_some() => *cursor = second,
            _ => return self.block(cursor, None, faults),
        }
        match start.text() {
            "start" => self.starts.extend(cursor.state_list()?),
            "accept" if cursor.is(";") => _ = self.accepting.get_or_insert_default(),
            "accept" => self.accepting.get_or_insert_default().extend(cursor.state_list()?),
            "total" => once(self.total.replace(start))?,
            "error" => {
                // A lexer's setting of the same name has one.
                cursor.eat("=");
                once(self.error.replace(cursor.until(&[";"])))?;
            }
            _ => once(self.alphabet.replace(cursor.until(&[";"])))?,
        }
        if cursor.is_empty() { Ok(()) } else { cursor.expect(";") }
    }

    /// Recurses once for each level of braces, of which there are few.
    fn block(
        &mut self,
        cursor: &mut Cursor<'a>,
        parent: Option<usize>,
        faults: &mut Vec<Diagnostic>,
    ) -> Parsed<()> {
        let start = *cursor;
        cursor.skip_attributes();
        let (attributes, name) = (cursor.since(start), *cursor);
        cursor.label("a state, `start`, `accept`, `alphabet` or `total`")?;
        let mut others = Vec::new();
        while cursor.eat("|") {
            others.push(*cursor);
            cursor.label("a state")?;
        }
        let output = cursor.eat("/").then(|| cursor.before_last_braces());
        let arms = cursor.group(Bracket::Curly).map_err(|error| {
            let keywords = ["start", "accept", "alphabet", "total"];
            let meant = match name.text() {
                "initial" | "init" => Some("start"),
                "final" | "accepting" => Some("accept"),
                word => crate::support::spelling::nearest(word, keywords),
            };
            match meant {
                Some(keyword) => name
                    .expected("a state and its arms")
                    .with_help(format!("did you mean `{keyword}`?")),
                None => error,
            }
        })?;
        let _ = cursor.eat(",") || cursor.eat(";");
        let block = |name, role| Block { attributes, name, output, arms, parent, role };
        if others.is_empty() {
            self.blocks.push(block(name, Role::Leaf));
            self.inner_states(self.blocks.len() - 1, faults);
        } else {
            refuse_inner_states(arms, "several states at once").or_report(faults);
            self.blocks
                .extend([name].into_iter().chain(others).map(|name| block(name, Role::Joint)));
        }
        Ok(())
    }

    fn inner_states(&mut self, index: usize, faults: &mut Vec<Diagnostic>) {
        let mut start = None;
        for line in inner_lines(self.blocks[index].arms) {
            match line {
                Line::Block(mut inner) => {
                    _ = self.block(&mut inner, Some(index), faults).or_report(faults)
                }
                Line::Start(name) if start.is_some() => {
                    faults.push(name.error("a state has only one `start`"));
                }
                Line::Start(name) => start = Some(name),
                Line::Arm(_) => continue,
            }
            self.blocks[index].role = Role::Outer { start };
        }
    }

    /// Every arm that is well formed.
    pub fn all_arms(&self) -> impl Iterator<Item = Arm<'a>> + use<'a, '_> {
        self.blocks.iter().map(|block| block.arms).chain(self.shared).flat_map(arms).flatten()
    }
}

/// The lines of a state, unless it plainly has only arms, as the millions in a large table do.
fn inner_lines(list: Cursor<'_>) -> impl Iterator<Item = Line<'_>> {
    let tokens = &list.tokens.list[list.at..list.end];
    let has_braces = tokens.iter().any(|token| Some(token.kind) == OPEN_CURLY);
    (has_braces || list.is("start")).then(|| lines(list)).into_iter().flatten()
}

fn refuse_inner_states(list: Cursor<'_>, owner: &str) -> Parsed<()> {
    inner_lines(list).try_for_each(|line| match line {
        Line::Arm(_) => Ok(()),
        Line::Start(written) | Line::Block(written) => {
            Err(written.error(format!("the braces of {owner} can hold only arms")))
        }
    })
}

impl Cursor<'_> {
    /// `<'a, 'b>`, or nothing.
    fn lifetimes(&mut self) -> Parsed<Vec<syn::Lifetime>> {
        if !self.eat("<") {
            return Ok(Vec::new());
        }
        let list = self.until(&[">"]);
        self.expect(">")?;
        list.list(|cursor| match cursor.until(&[","]) {
            written if written.is("'") => written.rust("a lifetime"),
            written => Err(written
                .expected("a lifetime")
                .with_help("for a context of any type with some trait, write `with impl Trait`")),
        })
    }

    /// Passes `with` and gives the type after it.
    fn context(&mut self, kind: Kind) -> Parsed<Option<Self>> {
        let has_both = |at: Self| {
            let help = "its actions can write to the context";
            Err(at.error("a machine has either a context or an output").with_help(help))
        };
        let mut with = *self;
        if with.eat("->") {
            with.skip();
            with.until(&["with"]);
        }
        let names_type = |next: Self| next.kind() == Some(TokenKind::Word) || next.is("::");
        if !with.is("with") || with.at > self.at && !names_type(with.second()) {
            return Ok(None);
        } else if kind != Kind::Mealy {
            return Err(with.error("only a `mealy` machine can have a context"));
        } else if !self.eat("with") {
            return has_both(with);
        }
        let written = self.before_last_braces();
        let mut arrow = written;
        let is_function = arrow.until(&["->"]).spelling().ends_with(')');
        if !arrow.is_empty() && !is_function { has_both(arrow) } else { Ok(Some(written)) }
    }

    fn state_list(&mut self) -> Parsed<Vec<Self>> {
        let mut names = Vec::new();
        while names.is_empty() || self.eat(",") {
            names.push(*self);
            self.label("a state")?;
        }
        Ok(names)
    }

    /// Passes the next `;` or braces, and what comes before.
    fn skip_line(&mut self) {
        while !self.is_empty() && !self.is(";") && self.kind() != OPEN_CURLY {
            self.skip();
        }
        self.skip();
    }
}
