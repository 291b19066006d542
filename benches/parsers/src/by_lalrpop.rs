//! The language for lalrpop over logos, with the tree that its users would declare.

use logos::Logos;

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all)]
    script
);

#[derive(Logos, Clone, Copy, Debug, PartialEq)]
#[logos(skip r"[ \t\r\n]+", skip(r"//[^\n]*", allow_greedy = true))]
#[rustfmt::skip]
pub enum Token<'a> {
    #[token("fn")] Fn, #[token("let")] Let, #[token("return")] Return,
    #[token("if")] If, #[token("else")] Else, #[token("while")] While,
    #[token("(")] Open, #[token(")")] Close, #[token("{")] Begin, #[token("}")] End,
    #[token(",")] Comma, #[token(";")] Semicolon, #[token("=")] Assign,
    #[token("||")] Or, #[token("&&")] And, #[token("==")] Equal, #[token("!=")] Unequal,
    #[token("<")] Less, #[token("<=")] AtMost, #[token(">")] Greater, #[token(">=")] AtLeast,
    #[token("+")] Plus, #[token("-")] Minus, #[token("*")] Times, #[token("/")] Over,
    #[token("%")] Rest, #[token("!")] Not,
    #[regex("[A-Za-z_][A-Za-z0-9_]*")] Name(&'a str),
    #[regex("[0-9]+")] Number(&'a str),
    #[regex(r#""([^"\\]|\\.)*""#)] Text(&'a str),
}

pub struct Function<'a> {
    pub name: &'a str,
    pub parameters: Vec<&'a str>,
    pub body: Vec<Statement<'a>>,
}

pub enum Statement<'a> {
    Let(&'a str, Expr<'a>),
    Assign(&'a str, Expr<'a>),
    Return(Expr<'a>),
    Expr(Expr<'a>),
    If(Expr<'a>, Vec<Statement<'a>>, Option<Vec<Statement<'a>>>),
    While(Expr<'a>, Vec<Statement<'a>>),
}

pub enum Expr<'a> {
    Binary(u8, Box<[Expr<'a>; 2]>),
    Unary(u8, Box<Expr<'a>>),
    Call(&'a str, Vec<Expr<'a>>),
    Name(&'a str),
    Number(&'a str),
    Text(&'a str),
}

pub fn parse(text: &str) -> Option<Vec<Function<'_>>> {
    let tokens = Token::lexer(text).spanned();
    script::ProgramParser::new()
        .parse(tokens.map(|(token, span)| Ok((span.start, token?, span.end))))
        .ok()
}
