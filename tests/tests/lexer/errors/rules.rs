use automata_runtime::Lexer;

#[derive(Lexer)]
enum Empty {
    #[regex("[0-9]*")]
    Digits,
    #[token("")]
    End,
}

#[derive(Lexer)]
#[lexer(skip = r"\s+")]
enum Shadowed {
    #[regex("[a-z]+")]
    Name,
    #[regex("if|else")]
    Keyword,
    #[regex(r"\n")]
    Feed,
    #[regex("[a-z]+:", followed_by = "[^:]")]
    #[regex("[a-z]+:[^:]")]
    Label,
    #[regex(r"0\B")]
    Zero,
    #[regex(r"[0-9]\w+")]
    Number,
    #[regex("x^y")]
    Nothing,
    #[regex("#+", followed_by = "#*!")]
    Endless,
}

#[derive(Lexer)]
#[lexer(modes(Code, Text), define(digit = "[0-9]"))]
enum Unknown<'a> {
    #[regex("(?&digits)+")]
    Number,
    #[token("'", push = Txt)]
    Quote,
    #[regex("[a-z]+", priorty = 3)]
    Name,
    #[regex("a(?=b+c)")]
    Ahead,
    #[regex("<(?<tag>[a-z]+)?>")]
    Tag(&'a str),
    #[regex("@.")]
    Raw(&'a [u8]),
}

#[derive(Lexer)]
#[lexer(define(gap = " +"), type T = u8)]
enum NoClass {
    #[regex("[^(?&gap)]+")]
    Word,
}

#[derive(Lexer)]
struct NoEnum;

fn main() {
    // A lexer with faults still has its functions.
    let _ = (Empty::lex("").next(), Unknown::lex("").count());
}
