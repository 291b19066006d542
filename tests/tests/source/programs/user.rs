//! What the items of `all.automata` call.

#![allow(missing_docs, clippy::pedantic)]

use crate::generated::Token;
use crate::generated::automata::lexer::{Filter, Tokens};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Bad;

#[derive(Clone, Copy, Debug)]
pub enum Event {
    Coin,
    Push,
}

#[derive(Clone, Copy, Debug)]
pub enum Latch {
    Lock,
    Unlock,
}

pub fn raw<'a>(lexer: &mut Tokens<'a, Token<'a>>) -> Filter<&'a str, Bad> {
    let Some((inside, _)) = lexer.remainder().split_once('`') else { return Filter::Fail(Bad) };
    lexer.bump(inside.len() + 1);
    if inside.is_empty() { Filter::Skip } else { Filter::Emit(inside) }
}

#[derive(Debug, Default)]
pub struct Body {
    size: u8,
    seen: usize,
}

impl Body {
    pub fn digit(&mut self, digit: u8) -> Result<(), Bad> {
        self.size = self.size.checked_mul(16).ok_or(Bad)? + char::from(digit).to_digit(16).ok_or(Bad)? as u8;
        Ok(())
    }

    pub fn is_last(&self) -> bool {
        self.size == 0
    }

    pub fn size(&mut self) -> u8 {
        core::mem::take(&mut self.size)
    }

    pub fn body(&mut self, bytes: &[u8]) {
        self.seen += bytes.len();
    }
}
