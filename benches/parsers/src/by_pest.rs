//! The same grammars for pest. It leaves an expression flat, for a later pass to nest.

pub mod script {
    #[derive(pest_derive::Parser)]
    #[grammar_inline = r#"
        WHITESPACE = _{ " " | "\t" | "\r" | "\n" }
        COMMENT    = _{ "//" ~ (!"\n" ~ ANY)* }
        program    = { SOI ~ function* ~ EOI }
        function   = { &keyword ~ "fn" ~ name ~ "(" ~ (name ~ ("," ~ name)*)? ~ ")" ~ block }
        block      = { "{" ~ statement* ~ "}" }
        statement  = { &keyword ~ ("let" ~ name ~ "=" ~ expr ~ ";" | "return" ~ expr ~ ";"
                       | "if" ~ expr ~ block ~ ("else" ~ block)? | "while" ~ expr ~ block)
                     | name ~ "=" ~ !"=" ~ expr ~ ";" | expr ~ ";" }
        expr       = { prefix* ~ operand ~ (infix ~ prefix* ~ operand)* }
        operand    = _{ number | string | "(" ~ expr ~ ")" | name ~ ("(" ~ (expr ~ ("," ~ expr)*)? ~ ")")? }
        prefix     = { "-" | "!" }
        infix      = { "||" | "&&" | "==" | "!=" | "<=" | ">=" | "<" | ">" | "+" | "-" | "*" | "/" | "%" }
        keyword    = @{ ("fn" | "let" | "return" | "if" | "else" | "while") ~ !(ASCII_ALPHANUMERIC | "_") }
        name       = @{ !keyword ~ (ASCII_ALPHA | "_") ~ (ASCII_ALPHANUMERIC | "_")* }
        number     = @{ ASCII_DIGIT+ }
        string     = @{ "\"" ~ (!("\"" | "\\") ~ ANY | "\\" ~ ANY)* ~ "\"" }
    "#]
    pub struct Peer;
}

/// `$plain` is the rule for one character, which may or may not make a node.
macro_rules! uri {
    ($module:ident, $plain:literal) => {
        pub mod $module {
            #[derive(pest_derive::Parser)]
            #[grammar_inline = r##"
                uri       = { SOI ~ scheme ~ ":" ~ ("//" ~ authority ~ rooted | path) ~ ("?" ~ query)? ~ ("#" ~ fragment)? ~ EOI }
                scheme    = { ASCII_ALPHA ~ (ASCII_ALPHANUMERIC | "+" | "-" | ".")* }
                authority = { (user ~ "@")? ~ host ~ (":" ~ port)? }
                user      = { (plain | escape | ":")* }
                host      = { "[" ~ ipv6 ~ "]" | ipv4 ~ !(plain | escape) | name }
                ipv6      = { (group ~ (":" ~ group){0,7})? ~ "::" ~ (group ~ (":" ~ group){0,6})? | group ~ (":" ~ group){7} }
                group     = { ASCII_HEX_DIGIT{1,4} }
                ipv4      = { octet ~ "." ~ octet ~ "." ~ octet ~ "." ~ octet }
                octet     = { "25" ~ '0'..'5' | "2" ~ '0'..'4' ~ ASCII_DIGIT | "1" ~ ASCII_DIGIT{2} | '1'..'9' ~ ASCII_DIGIT | ASCII_DIGIT }
                name      = { (plain | escape)* }
                port      = { ASCII_DIGIT* }
                rooted    = { ("/" ~ segment?)* }
                path      = { "/"? ~ (segment ~ ("/" ~ segment?)*)? }
                segment   = { (plain | escape | ":" | "@")+ }
                query     = { (plain | escape | ":" | "@" | "/" | "?")* }
                fragment  = { (plain | escape | ":" | "@" | "/" | "?")* }
                escape    = { "%" ~ ASCII_HEX_DIGIT{2} }
            "##]
            #[grammar_inline = $plain]
            pub struct Peer;
        }
    };
}

uri!(
    uri,
    r#"plain = { ASCII_ALPHANUMERIC | "-" | "." | "_" | "~" | "!" | "$" | '&'..',' | ";" | "=" }"#
);
uri!(
    parts,
    r#"plain = _{ ASCII_ALPHANUMERIC | "-" | "." | "_" | "~" | "!" | "$" | '&'..',' | ";" | "=" }"#
);
