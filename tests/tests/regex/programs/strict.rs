//! A library with every strict lint on, whose own names shadow those that generated code needs.

#![no_std]
#![forbid(unsafe_code)]
#![deny(warnings, missing_docs, unreachable_pub, unused_qualifications, clippy::pedantic)]

/// The shadowing names, and regexes beside them.
pub mod hostile {
    #![allow(non_camel_case_types, non_upper_case_globals)]

    use renamed::{FromRegex, Regex, RegexSet, bytes, regex, regex_set};

    macro_rules! units {
        ($($name:ident)*) => { $(#[doc = "Not the usual one."] pub struct $name;)* };
    }
    units!(Option Result Some None Ok Err u8 u32 usize bool Program at input end);

    /// Code, with groups.
    pub static r#type: Regex = regex!(r"(?i)\b(?<key>\w+)\s*=\s*(\d+|true)\b");
    /// An NFA.
    pub const BLOWS_UP: Regex = regex!(r"([ab]*)a[ab]{20}");
    /// Bytes, anchored.
    pub static MAGIC: bytes::Regex = bytes::regex!(r"(?-u)^\x89PNG.*");
    /// A set.
    pub static SET: RegexSet = regex_set![r"\d+", "[a-z]+$"];

    /// A derive.
    #[derive(FromRegex)]
    #[regex(r"(?<fn>\d+)(?<rest>.+)?", crate = renamed)]
    pub struct r#Match<'a> {
        /// A number.
        pub r#fn: u16,
        /// The rest.
        pub rest: core::option::Option<&'a str>,
    }
}
