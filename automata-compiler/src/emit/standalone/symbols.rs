//! Sets of symbols as patterns, guards and constants.

use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

use super::file::File;
use crate::emit::finite::SymbolTests;
use crate::emit::literal::number;
use crate::plan::standalone::classes::{CharTables, TableId, Test};
use crate::support::hash::Numbering;
use crate::theory::regex::look::Words;
use crate::theory::symbols::{Symbol, SymbolSet, Unit};

/// One arm of a `match` on a symbol, which a guard knows as `__c`.
struct Arm {
    /// `None` for the last arm.
    pattern: Option<TokenStream>,
    guard: Option<TokenStream>,
    body: TokenStream,
}

impl File {
    /// The arms for sets that do not overlap. Sets with the same body share one.
    fn arm_list(&self, unit: Unit, cases: Vec<(SymbolSet, TokenStream)>) -> Vec<Arm> {
        let mut spellings = Numbering::default();
        let mut joined: Vec<(SymbolSet, TokenStream)> = Vec::new();
        for (set, body) in cases.into_iter().filter(|(set, _)| !set.is_empty()) {
            match joined.get_mut(spellings.number(&body.to_string()) as usize) {
                Some((earlier, _)) => *earlier = earlier.union(&set),
                None => joined.push((set, body)),
            }
        }
        let sets: Vec<&SymbolSet> = joined.iter().map(|(set, _)| set).collect();
        let order = self.tables.borrow_mut().arms(&sets, unit);
        let arm = |(index, test): (usize, Option<Test>)| {
            let (pattern, guard) = match test {
                None => (None, None),
                Some(test) if test.tables.is_empty() => (Some(pattern(&test.listed, unit)), None),
                Some(test) => (Some(quote!(__c)), Some(self.condition(&test, unit))),
            };
            let guard = guard.map(|condition| quote!(if #condition));
            Arm { pattern, guard, body: joined[index].1.clone() }
        };
        order.into_iter().map(arm).collect()
    }

    /// The arms of a `match` on an `Option` of a symbol. `guarded` is an arm for some cases of `None`.
    pub fn optional_arms(
        &self,
        unit: Unit,
        cases: Vec<(SymbolSet, TokenStream)>,
        guarded: Option<TokenStream>,
        at_none: &TokenStream,
    ) -> TokenStream {
        let mut arms = self.arm_list(unit, cases);
        let is_like_rest = guarded.is_none()
            && arms.last().is_none_or(|rest| rest.body.to_string() == at_none.to_string());
        let last = if is_like_rest { quote!(_) } else { quote!(None) };
        arms.truncate(arms.len().saturating_sub(is_like_rest.into()));
        let arms = arms.into_iter().map(|Arm { pattern, guard, body }| {
            let pattern = pattern.unwrap_or(quote!(_));
            quote!(Some(#pattern) #guard => #body,)
        });
        quote!(#(#arms)* #guarded #last => #at_none,)
    }

    /// The symbols at which any of `sets` begins or has ended, and tables that have the rest of those.
    pub fn edges(&self, sets: &[SymbolSet]) -> (Vec<Symbol>, Vec<TokenStream>) {
        let (symbols, tables) = self.tables.borrow().edges(sets);
        (symbols, tables.into_iter().map(|id| self.table(id)).collect())
    }

    fn condition(&self, Test { listed, tables, excluded }: &Test, unit: Unit) -> TokenStream {
        let is_in = |set: &SymbolSet| {
            let pattern = (!set.is_empty()).then(|| pattern(set, unit))?;
            Some(quote!(::core::matches!(__c, #pattern)))
        };
        let exception = is_in(excluded).map(|is_excluded| quote!(&& !#is_excluded));
        let tables = tables.iter().map(|&id| self.table(id));
        let tests =
            tables.map(|table| quote!(#table.contains(__c) #exception)).chain(is_in(listed));
        tests.reduce(|a, b| quote!(#a || #b)).unwrap_or(quote!(false))
    }

    fn table(&self, id: TableId) -> TokenStream {
        let name = format_ident!("{}", self.tables.borrow().all()[id.index()].name);
        quote!(__v1::unicode::#name)
    }

    /// The `Side` that is `before` or `after` a position of `input`.
    pub(super) fn side(&self, words: Words, which: &str, at: &TokenStream) -> TokenStream {
        if words == Words::Ascii {
            let function = format_ident!("byte_{which}");
            return quote!(__v1::#function(input, #at));
        }
        let (function, word) = (format_ident!("char_{which}"), self.table(CharTables::WORD));
        quote!(__v1::#function(input, #at, &#word))
    }
}

impl SymbolTests for File {
    fn arms(&self, unit: Unit, cases: Vec<(SymbolSet, TokenStream)>) -> TokenStream {
        let arms = self.arm_list(unit, cases).into_iter().map(|Arm { pattern, guard, body }| {
            let pattern = pattern.unwrap_or(quote!(_));
            quote!(#pattern #guard => #body,)
        });
        arms.collect()
    }

    fn holds(&self, unit: Unit, set: &SymbolSet) -> TokenStream {
        if unit == Unit::Byte {
            return self.condition(&Test { listed: set.clone(), ..Test::default() }, unit);
        }
        let set = set.intersection(&SymbolSet::chars());
        let others = SymbolSet::chars().difference(&set);
        let is_negated = others.len() < set.len();
        let listed = if is_negated { &others } else { &set };
        let test = self.tables.borrow_mut().test(listed, &SymbolSet::default());
        let condition = self.condition(&test, unit);
        if is_negated { quote!(!(#condition)) } else { condition }
    }
}

fn literal(symbol: Symbol, unit: Unit) -> Literal {
    match unit {
        Unit::Char => Literal::character(char::from_u32(symbol).unwrap_or_default()),
        Unit::Byte => Literal::byte_character(symbol as u8),
    }
}

fn pattern(set: &SymbolSet, unit: Unit) -> TokenStream {
    let mut ranges = set.ranges().to_vec();
    // No character is a surrogate, so a range may span them.
    ranges.dedup_by(|later, earlier| {
        let is_joined = earlier.1 == 0xD7FF && later.0 == 0xE000;
        earlier.1 = if is_joined { later.1 } else { earlier.1 };
        is_joined
    });
    let ranges = ranges.into_iter().map(|(first, last)| {
        let [from, to] = [first, last].map(|symbol| literal(symbol, unit));
        match last - first {
            0 => quote!(#from),
            1 => quote!(#from | #to),
            _ => quote!(#from..=#to),
        }
    });
    quote!(#(#ranges)|*)
}

/// Declares a constant of the type `&ByteSet`.
pub fn byte_set(name: &str, members: &SymbolSet) -> TokenStream {
    let others = SymbolSet::bytes().difference(members);
    let (constructor, listed) = match members.ranges().len() < others.ranges().len() {
        true => (quote!(of), members),
        false => (quote!(all_but), &others),
    };
    let ranges = listed.ranges().iter().map(|&(first, last)| {
        let [first, last] = [first, last].map(|byte| literal(byte, Unit::Byte));
        quote!((#first, #last))
    });
    let (name, count) = (format_ident!("{name}"), number(listed.ranges().len()));
    quote!(const #name: &__v1::ByteSet<#count> = &__v1::ByteSet::#constructor([#(#ranges),*]);)
}

/// An expression of the type `&[u8]`, which shows text as text.
pub fn bytes(bytes: &[u8]) -> TokenStream {
    match str::from_utf8(bytes) {
        Ok(text) if !text.is_ascii() => quote!(#text.as_bytes()),
        _ => {
            let literal = Literal::byte_string(bytes);
            quote!(#literal)
        }
    }
}
