//! Wrappers that tell the procedural macros where the runtime is, under whatever name, and
//! whether it has a heap.

#![cfg(feature = "regex")]

/// Compiles a pattern to a constant [`Regex`](crate::Regex), with the syntax of the regex crate.
///
/// ```
/// use automata_runtime::{Regex, regex};
///
/// static DATE: Regex = regex!(r"(?<year>\d{4})-(?<month>\d{2})");
/// assert_eq!(&DATE.captures("since 2024-05").unwrap()["year"], "2024");
/// ```
///
/// Beyond that syntax, a pattern may have look-around: `(?=...)`, `(?!...)`, `(?<=...)` and
/// `(?<!...)`. A search still takes linear time.
///
/// ```
/// let price = automata_runtime::regex!(r"(?<=€ *)[0-9]+");
/// assert_eq!(price.find("2 for € 15").unwrap().as_str(), "15");
/// ```
///
/// Named pieces may follow the pattern, which uses them as `(?&name)`.
///
/// ```
/// let address = automata_runtime::regex!(r"^(?&octet)(?:\.(?&octet)){3}$", octet = "[0-9]{1,3}");
/// assert!(address.is_match("192.0.2.1"));
/// ```
///
/// A pattern or a piece is a string literal, or `concat!`, `env!` or `include_str!` of such.
#[macro_export]
macro_rules! regex {
    ($($input:tt)*) => { $crate::__compile_regex!(regex text $($input)*) };
}

/// Compiles patterns to a constant [`RegexSet`](crate::RegexSet).
///
/// The patterns, and any named pieces after them, are as for [`regex!`].
///
/// ```
/// use automata_runtime::{RegexSet, regex_set};
///
/// static KINDS: RegexSet = regex_set![r"^\d+$", r"^\w+$", r"\s"];
/// assert!(KINDS.matches("42").iter().eq([0, 1]));
/// ```
#[macro_export]
macro_rules! regex_set {
    ($($input:tt)*) => { $crate::__compile_regex!(regex_set text $($input)*) };
}

/// Compiles a pattern to a constant [`bytes::Regex`](crate::bytes::Regex).
#[doc(hidden)]
#[macro_export]
macro_rules! __bytes_regex {
    ($($input:tt)*) => { $crate::__compile_regex!(regex bytes $($input)*) };
}

/// Compiles patterns to a constant [`bytes::RegexSet`](crate::bytes::RegexSet).
#[doc(hidden)]
#[macro_export]
macro_rules! __bytes_regex_set {
    ($($input:tt)*) => { $crate::__compile_regex!(regex_set bytes $($input)*) };
}

/// Calls a procedural macro, and tells it that plans may allocate.
#[cfg(feature = "alloc")]
#[doc(hidden)]
#[macro_export]
macro_rules! __compile_regex {
    ($name:ident $($input:tt)*) => { $crate::__v1::macros::$name!([$crate] heap $($input)*) };
}

/// Calls a procedural macro, and tells it that plans may not allocate.
#[cfg(not(feature = "alloc"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __compile_regex {
    ($name:ident $($input:tt)*) => { $crate::__v1::macros::$name!([$crate] stack $($input)*) };
}
