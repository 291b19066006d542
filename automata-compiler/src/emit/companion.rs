//! The types that are generated beside an item, and named after it.

use proc_macro2::Ident;
use quote::format_ident;

#[derive(Clone, Copy)]
pub enum Companion {
    State,
    Input,
    Output,
    Stream,
    Rule,
    Mode,
}

impl Companion {
    pub fn suffix(self) -> &'static str {
        match self {
            Self::State => "State",
            Self::Input => "Input",
            Self::Output => "Output",
            Self::Stream => "Stream",
            Self::Rule => "Rule",
            Self::Mode => "Mode",
        }
    }

    /// Its name beside `item`.
    pub fn of(self, item: &Ident) -> Ident {
        format_ident!("{}{}", item, self.suffix(), span = item.span())
    }
}
