//! Cuts a spec into items, and reads the syntax of each.

use super::assertion::Assertion;
use super::cursor::{Cursor, Name, OrReport, Parsed, unknown};
use super::fragment::Header;
use super::tokens::{Bracket, TokenKind};
use crate::support::diagnostic::{Diagnostic, Place};
use crate::syntax::finite::algebra::Expression;
use crate::syntax::finite::chain::Chain;
use crate::syntax::finite::classes::ClassItem;
use crate::syntax::finite::symbols::{OutputType, Type};
use crate::syntax::finite::table::Table;
use crate::syntax::grammar;
use crate::theory::finite::{Domain, Kind};
use crate::theory::regex::Input;

const KEYWORDS: [&str; 12] = [
    "dfa", "nfa", "language", "mealy", "moore", "regex", "lexer", "grammar", "pda", "turing",
    "class", "assert",
];

pub enum Syntax<'a> {
    Table(Box<Table<'a>>),
    Language { input: Option<Type<'a>>, alphabet: Option<Cursor<'a>>, expression: Expression<'a> },
    Chain { kind: Kind, input: Option<Type<'a>>, output: Option<OutputType<'a>>, chain: Chain<'a> },
    Regex { pattern: String, input: Input, place: Place },
    Grammar { rest: Cursor<'a>, names: Vec<Name<'a>> },
    Pushdown(Cursor<'a>),
    Turing(Cursor<'a>),
    Lexer(Cursor<'a>),
}

impl<'a> Syntax<'a> {
    /// The other items that this one is made from.
    pub fn names(&self) -> Vec<Name<'a>> {
        match self {
            Self::Language { expression, .. } => expression.names().collect(),
            Self::Chain { chain, .. } => chain.names().collect(),
            Self::Grammar { names, .. } => names.clone(),
            _ => Vec::new(),
        }
    }
}

pub struct Declaration<'a> {
    pub header: Header,
    pub name: &'a str,
    pub keyword: &'a str,
    /// `None` if it could not be read at all.
    pub syntax: Option<Syntax<'a>>,
    pub has_faults: bool,
}

#[derive(Default)]
pub struct Declarations<'a> {
    pub items: Vec<Declaration<'a>>,
    pub classes: Vec<ClassItem<'a>>,
    pub assertions: Vec<Assertion<'a>>,
}

impl<'a> Declarations<'a> {
    pub fn parse(mut spec: Cursor<'a>, faults: &mut Vec<Diagnostic>) -> Self {
        let mut declarations = Self::default();
        while !spec.is_empty() && faults.len() < crate::syntax::finite::nesting::MAX_FAULTS {
            if !spec.eat(";") {
                declarations.item(next_item(&mut spec), faults).or_report(faults);
            }
        }
        declarations
    }

    fn item(&mut self, mut cursor: Cursor<'a>, faults: &mut Vec<Diagnostic>) -> Parsed<()> {
        let (attributes, visibility) = (cursor.attributes()?, cursor.visibility()?);
        let Name { text: keyword, place } = cursor.name("an item such as `dfa` or `language`")?;
        if !KEYWORDS.contains(&keyword) {
            let mut error = unknown("kind of item", keyword, place, KEYWORDS);
            error.help.get_or_insert_with(|| {
                format!("an item begins with one of: {}", KEYWORDS.join(", "))
            });
            return Err(error);
        }
        if keyword == "assert" {
            self.assertions.push(Assertion::parse(cursor.until(&[";"]))?);
            return cursor.expect(";");
        }
        if keyword == "class" {
            let name = cursor.name("a name")?;
            cursor.expect("=")?;
            let expression = Expression::parse(&mut cursor)?.of_single_symbols();
            self.classes.push(ClassItem { name, expression });
            return cursor.expect(";");
        }
        let name = { cursor }.name("a name")?;
        let header = Header {
            attributes,
            visibility,
            name: cursor.identifier("a name")?,
            place: name.place,
        };
        let faults_before = faults.len();
        let syntax = syntax(keyword, cursor, faults).or_report(faults);
        let has_faults = faults.len() > faults_before;
        self.items.push(Declaration { header, name: name.text, keyword, syntax, has_faults });
        Ok(())
    }
}

/// Passes and gives one item. It ends at `;`, at its braces unless it has a `=`, or failing
/// those where the next item plainly begins.
fn next_item<'a>(spec: &mut Cursor<'a>) -> Cursor<'a> {
    let start = *spec;
    spec.skip_attributes();
    let (mut has_equals, mut after_enum) = (spec.is("assert"), false);
    let mut has_context = false;
    loop {
        let is_braces = spec.kind() == Some(TokenKind::Open(Bracket::Curly));
        let is_last = spec.is(";") || is_braces && !has_equals && !after_enum;
        has_context |= begins_context(*spec);
        has_equals |= spec.is("=") && !has_context;
        after_enum = spec.is("enum");
        spec.skip();
        if is_last
            || spec.is_empty()
            || spec.is("pub")
            || spec.is("#")
            || spec.kind() == Some(TokenKind::Doc)
        {
            return spec.since(start);
        }
    }
}

/// Any `=` after this is inside a type, as in `with impl Sink<Item = u8>`.
fn begins_context(cursor: Cursor<'_>) -> bool {
    cursor.is("with")
        && cursor.second().kind() == Some(TokenKind::Word)
        && !cursor.second().is("in")
}

/// `cursor` has what follows the name.
fn syntax<'a>(
    keyword: &str,
    cursor: Cursor<'a>,
    faults: &mut Vec<Diagnostic>,
) -> Parsed<Syntax<'a>> {
    let mut heading = { cursor }.until(&["="]);
    let has_equals = heading.end < cursor.end;
    heading.until(&["with"]);
    let is_derived = has_equals && !begins_context(heading);
    let kind = kind_of(keyword);
    match keyword {
        "language" => definition(cursor, language),
        "regex" => definition(cursor, regex),
        "mealy" | "moore" if is_derived => definition(cursor, |cursor| chain(kind, cursor)),
        "dfa" | "nfa" if is_derived => Err(cursor
            .expected("a table of states in braces")
            .with_help("a machine made from others is a `language`")),
        "dfa" | "nfa" | "mealy" | "moore" => {
            Ok(Syntax::Table(Box::new(Table::parse(kind, keyword == "nfa", cursor, faults)?)))
        }
        "grammar" => Ok(Syntax::Grammar { rest: cursor, names: grammar::foreign_names(cursor) }),
        "pda" => Ok(Syntax::Pushdown(cursor)),
        "turing" => Ok(Syntax::Turing(cursor)),
        _ => Ok(Syntax::Lexer(cursor)),
    }
}

pub fn kind_of(keyword: &str) -> Kind {
    match keyword {
        "mealy" => Kind::Mealy,
        "moore" => Kind::Moore,
        _ => Kind::Acceptor,
    }
}

fn definition<'a>(
    mut cursor: Cursor<'a>,
    read: impl FnOnce(&mut Cursor<'a>) -> Parsed<Syntax<'a>>,
) -> Parsed<Syntax<'a>> {
    let syntax = read(&mut cursor)?;
    cursor.expect(";").map(|()| syntax)
}

fn language<'a>(cursor: &mut Cursor<'a>) -> Parsed<Syntax<'a>> {
    let input = cursor.input_type()?;
    let alphabet = cursor.eat("in").then(|| cursor.until(&["="]));
    cursor.expect("=")?;
    Ok(Syntax::Language { input, alphabet, expression: Expression::parse(cursor)? })
}

fn chain<'a>(kind: Kind, cursor: &mut Cursor<'a>) -> Parsed<Syntax<'a>> {
    let input = cursor.input_type()?;
    let output = cursor.eat("->").then(|| cursor.until(&["="]).output_type()).transpose()?;
    cursor.expect("=")?;
    Ok(Syntax::Chain { kind, input, output, chain: Chain::parse(cursor)? })
}

fn regex<'a>(cursor: &mut Cursor<'a>) -> Parsed<Syntax<'a>> {
    let start = *cursor;
    let input = match cursor.input_type()? {
        None | Some(Type::Known(Domain::Char)) => Input::Text,
        Some(Type::Known(Domain::Byte)) => Input::Bytes,
        Some(_) => return Err(start.error("a regex reads `char` or `u8`")),
    };
    cursor.expect("=")?;
    Ok(Syntax::Regex { place: cursor.place(), pattern: cursor.string("a regex in quotes")?, input })
}
