//! Lexers in a crate that allows nothing, and has its own meaning for common names.

#![no_std]
#![forbid(unsafe_code)]
#![deny(warnings, missing_docs, clippy::pedantic)]

/// The lexers.
pub mod shadowed {
    #![allow(dead_code, non_camel_case_types)]

    struct Option;
    struct Result;
    struct Some;
    struct Ok;
    struct u8;
    struct usize;
    struct Default;

    /// A state that has no default.
    pub struct Depth(pub i32);

    fn lexer<'a>(tokens: &mut renamed::lexer::Tokens<'a, Token<'a>>) -> i32 {
        tokens.state.0
    }

    /// Tokens.
    #[derive(renamed::Lexer, PartialEq)]
    #[lexer(crate = renamed, state = Depth, modes(r#in, Inner), skip(" +", mode = r#in | Inner))]
    pub enum Token<'a> {
        /// Keywords.
        #[regex("fn|if|let")]
        r#fn,
        /// Variants with the names of the trait's types.
        #[regex(r"\pL+")]
        Error(&'a str),
        /// A group.
        #[regex("#(?<type>[0-9]+)")]
        State {
            /// Its field.
            r#type: i32,
        },
        /// A callback.
        #[token("?", lexer)]
        Source(i32),
        /// A mode.
        #[token("(", mode = r#in | Inner, push = Inner)]
        Mode,
        /// A rule that overruns.
        #[regex("_|_*!")]
        None,
    }

    renamed::automata! {
        pub lexer Plain(u8) { A = token("a"); Pair { left: i32, right: i32 } = regex("(?<left>1),(?<right>2)"); }
    }
}

/// Runs them.
///
/// # Panics
/// If a result is wrong.
pub fn check() {
    use renamed::lexer::LexErrorKind;
    use shadowed::{Depth, Plain, Token};

    let lex = |text| Token::lex_with(text, Depth(7));
    let tokens = [Token::r#fn, Token::Error("é"), Token::State { r#type: 4 }, Token::Source(7)];
    assert!(lex("let  é #4?").flatten().map(|(token, _)| token).eq(tokens));
    assert_eq!(lex(core::str::from_utf8(&[b'_'; 9000]).unwrap()).flatten().count(), 9000);
    let mut errors = lex(core::str::from_utf8(&[b'('; 65]).unwrap()).filter_map(Result::err);
    assert_eq!(errors.next().map(|error| (error.span(), error.into_kind())), Some((64..65, LexErrorKind::ModesTooDeep)));
    assert!(Plain::lex(b"a1,2").eq([Ok((Plain::A, 0..1)), Ok((Plain::Pair { left: 1, right: 2 }, 1..4))]));
}
