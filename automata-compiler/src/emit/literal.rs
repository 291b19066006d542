//! Numbers and tables as tokens.
//!
//! A table is one byte string, because rustc spends far longer on a token than on a byte.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

/// An integer without a type suffix.
pub fn number(value: impl TryInto<u64>) -> Literal {
    Literal::u64_unsuffixed(value.try_into().unwrap_or(u64::MAX))
}

/// The same, with the thousands of a long one set apart.
#[cfg(feature = "source")]
pub fn readable_number(value: u32) -> Literal {
    let text = match value {
        ..100_000 => return number(value),
        100_000..1_000_000 => format!("{}_{:03}", value / 1000, value % 1000),
        _ => format!("{}_{:03}_{:03}", value / 1_000_000, value / 1000 % 1000, value % 1000),
    };
    text.parse().unwrap_or_else(|_| number(value))
}

/// An expression of type `&[u8; N]`.
pub fn bytes(values: &[u8]) -> Literal {
    Literal::byte_string(values)
}

/// An expression of the runtime's type `Halves`.
pub fn halves(values: &[u16]) -> TokenStream {
    let mut encoded = Vec::with_capacity(values.len() * 2);
    for value in values {
        encoded.extend_from_slice(&value.to_le_bytes());
    }
    let encoded = bytes(&encoded);
    quote!(Halves::new(#encoded))
}

/// An expression of the runtime's type `Words`.
pub fn words(values: &[u32]) -> TokenStream {
    let mut encoded = Vec::with_capacity(values.len() * 4);
    for value in values {
        encoded.extend_from_slice(&value.to_le_bytes());
    }
    let encoded = bytes(&encoded);
    quote!(Words::new(#encoded))
}

/// The bytes of the runtime's type `Longs`.
pub fn longs(values: &[u64]) -> Literal {
    let mut encoded = Vec::with_capacity(values.len() * 8);
    for value in values {
        encoded.extend_from_slice(&value.to_le_bytes());
    }
    bytes(&encoded)
}

/// `Some(value)` or `None`.
pub fn optional(value: Option<impl quote::ToTokens>) -> TokenStream {
    value.map_or_else(|| quote!(None), |value| quote!(Some(#value)))
}
