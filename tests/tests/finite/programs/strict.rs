//! Generated code beside hostile names, with only `core`, under strict lints.
#![no_std]
#![forbid(unsafe_code)]
#![deny(warnings, missing_docs, unused_qualifications, clippy::pedantic)]
#![allow(non_camel_case_types)]

/// Names that generated code must not rely on.
pub mod names {
    macro_rules! shadow {
        ($($name:ident)*) => { $(#[doc = "Hides the usual one."] pub struct $name;)* };
    }
    shadow!(Option Result Some None Ok Err u8 u16 usize char str Default Iterator Error Table Classes);
}

/// The code of the macros.
pub mod by_macro {
    #[allow(clippy::wildcard_imports, unused_imports)]
    use crate::names::*;

    renamed::include_automata!("all.automata");
    renamed::include_automata!("door.csv" as pub Gate);

    /// Whether it is a word.
    #[renamed::matcher(r"\w+" - "if", crate = renamed)]
    pub fn r#fn(r#in: &core::primitive::str) -> bool;

    /// Whether it is a number.
    #[renamed::matcher("[0-9]+", crate = renamed)]
    pub const fn is_number(input: &[core::primitive::u8]) -> bool;
}

/// The code of the build script.
pub mod by_script {
    #[allow(clippy::wildcard_imports, unused_imports)]
    use crate::names::*;

    include!(concat!(env!("OUT_DIR"), "/machines.rs"));
}

