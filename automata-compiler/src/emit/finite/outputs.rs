//! What a step writes, as an expression.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::arms::{by_number, unreachable};
use super::emitter::Emitter;
use crate::emit::literal::{bytes, number};
use crate::theory::finite::{Arity, Domain, Piece};

impl Emitter<'_> {
    pub(super) fn writes_text(&self) -> bool {
        matches!(self.machine.output, Domain::Char | Domain::Byte)
    }

    /// The type of an output that may have so many symbols.
    pub(super) fn output_type(&self, arity: Arity) -> TokenStream {
        let symbol = &self.output.tokens;
        match arity {
            Arity::One => symbol.clone(),
            Arity::AtMostOne => quote!(__v1::Option<#symbol>),
            Arity::Any if self.writes_text() => quote!(__v1::machine::Text<#symbol>),
            Arity::Any if self.definition.is_computed() => {
                let longest = number(self.longest_output());
                quote!(__v2::machine::Computed<#symbol, #longest>)
            }
            Arity::Any => quote!(__v1::machine::Values<#symbol>),
        }
    }

    fn longest_output(&self) -> usize {
        self.plan.texts.outputs.iter().map(|(_, output)| output.len()).max().unwrap_or(0)
    }

    /// An expression of [`Self::output_type`], in which an echo is `__symbol`.
    pub(super) fn output(&self, output: &[Piece], arity: Arity) -> TokenStream {
        let read = if output.contains(&Piece::Echo) {
            quote!(__v1::Some(__symbol))
        } else {
            quote!(__v1::None)
        };
        match (arity, output.first().map(|&piece| self.piece(piece))) {
            // Only the stand-in for a faulty machine lacks an output that it needs.
            (Arity::One, only) => only.unwrap_or_else(unreachable),
            (Arity::AtMostOne, Some(only)) => quote!(__v1::Some(#only)),
            (Arity::AtMostOne, None) => quote!(__v1::None),
            (Arity::Any, _) if self.writes_text() && self.standalone.is_some() => self.text(output),
            (Arity::Any, _) if self.writes_text() => {
                let number = number(self.plan.texts.number(output));
                quote!(__TEXTS.text(#number, #read))
            }
            (Arity::Any, _) if self.definition.is_computed() => {
                let pieces =
                    output.chunks(1).chain(std::iter::repeat(&[][..])).take(self.longest_output());
                let pieces = pieces.map(|piece| self.output(piece, Arity::AtMostOne));
                quote!(__v2::machine::Computed::new([#(#pieces),*]))
            }
            (Arity::Any, _) => {
                let pieces = output.chunks(1).map(|piece| {
                    self.output(if piece == [Piece::Echo] { &[] } else { piece }, Arity::AtMostOne)
                });
                quote!(__v1::machine::Values::new(const { &[#(#pieces),*] }, #read))
            }
        }
    }

    /// A `Text` that is spelled out.
    fn text(&self, output: &[Piece]) -> TokenStream {
        let (domain, symbol) = (&self.machine.output, &self.output.tokens);
        let parts = output.split(|piece| *piece == Piece::Echo).map(|part| {
            let word: Vec<_> = part.iter().filter_map(Piece::symbol).collect();
            match domain {
                Domain::Char => Literal::string(&domain.spell(&word)),
                _ => bytes(&word.iter().map(|&byte| byte as u8).collect::<Vec<_>>()),
            }
        });
        match output.contains(&Piece::Echo) {
            true => quote!(__v1::machine::Text::<#symbol>::joined(__symbol, &[#(#parts),*])),
            false => quote!(__v1::machine::Text::<#symbol>::of(#(#parts)*)),
        }
    }

    fn piece(&self, piece: Piece) -> TokenStream {
        let literal = match (piece, &self.machine.output) {
            (Piece::Echo, _) => return quote!(__symbol),
            (Piece::Symbol(code), Domain::Char) => {
                Literal::character(char::from_u32(code).unwrap_or_default())
            }
            (Piece::Symbol(byte), Domain::Byte) => number(byte),
            (Piece::Symbol(index), _) => return self.output.values[index as usize].clone(),
        };
        quote!(#literal)
    }

    /// The output whose number in `__TEXTS` is `__number`, after reading `__symbol`.
    pub(super) fn numbered_output(&self) -> TokenStream {
        let (arity, echoes) = (self.machine.arity, self.machine.echoes());
        if !self.writes_text() {
            let outputs = self
                .plan
                .texts
                .outputs
                .iter()
                .filter(|(_, output)| arity != Arity::One || !output.is_empty());
            return by_number(
                outputs.map(|(number, output)| (*number, self.output(output, arity))),
            );
        }
        let (only, unread) = if self.machine.output == Domain::Char {
            (quote!(only_char), quote!('\0'))
        } else {
            (quote!(only_byte), quote!(0))
        };
        let read = if echoes { quote!(__symbol) } else { unread };
        match arity {
            Arity::One => quote!(__TEXTS.#only(__number, #read).unwrap()),
            Arity::AtMostOne => quote!(__TEXTS.#only(__number, #read)),
            Arity::Any => quote!(__TEXTS.text(__number, __v1::Some(#read))),
        }
    }
}
