//! What generated acceptors and transducers return: errors, outputs and streams.
//!
//! The machines themselves are types in your crate, which [`automata!`](crate::automata) writes.
//! Each has rustdoc of its own.
//!
//! ```
//! automata_runtime::automata! {
//!     dfa Door { start shut;  accept shut;  shut { 'o' => open }  open { 'c' => shut } }
//!     mealy Unix = replace { "\r\n" => "\n" };
//! }
//!
//! // One symbol at a time.
//! let mut door = Door::new();
//! door.step('o').unwrap();
//! assert_eq!((door.state(), door.is_accepting()), (DoorState::Open, false));
//!
//! // A whole input.
//! assert!(Door::accepts("ococ"));
//! assert_eq!(Unix::translate("a\r\nb").unwrap(), "a\nb");
//! ```
//!
//! | A generated method | Gives | Or fails with |
//! |---|---|---|
//! | `step(symbol)` | `()`, your output type, [`Text`], [`Values`] or [`Computed`] | [`NoTransition`] |
//! | `finish()` | The last output | [`UnexpectedEnd`] |
//! | `translate(input)`, `transduce(symbols)` | All the output | [`Error`] |
//! | `stream()` | [`Stream`], [`TextStream`], [`ValueStream`] or [`PushdownStream`] | [`Error`], when it is fed |
//! | `reader(inner)`, `writer(inner)` | [`Reader`], [`Writer`] | An `io::Error` around an [`Error`] |
//!
//! A machine that is declared `with` a context takes that as a first argument, and has a stream
//! type of its own. If its actions can fail, its errors are [`StepError`] and [`FeedError`].
//!
//! `S` is always a machine's state type, `I` its input symbol and `O` its output. `E` is the
//! error of a context's actions.

#[allow(missing_docs, reason = "for generated code only")]
mod acceptor;
mod error;
mod failure;
#[allow(missing_docs, reason = "for generated code only")]
mod feeder;
#[cfg(feature = "std")]
mod io;
mod legacy;
mod long_input;
mod methods;
mod outputs;
mod progress;
#[cfg(feature = "alloc")]
mod pushdown;
mod rows;
#[allow(missing_docs, reason = "for generated code only")]
mod scan;
#[cfg(feature = "simd")]
mod shuffle;
mod stream;
#[allow(missing_docs, reason = "for generated code only")]
mod stride;
mod symbol;
#[allow(missing_docs, reason = "for generated code only")]
mod table;
mod transduce;
#[allow(missing_docs, reason = "for generated code only")]
mod transducer;
#[cfg(feature = "alloc")]
#[allow(missing_docs, reason = "for generated code only")]
mod translate;

pub use error::{Error, ErrorKind, NoTransition, UnexpectedEnd, UnknownName};
pub use failure::{ActionError, FeedError, StepError};
#[cfg(feature = "std")]
pub use io::{Reader, Writer};
pub use outputs::{Computed, Text, Values};
#[cfg(feature = "alloc")]
pub use pushdown::PushdownStream;
pub use stream::{Stream, TextStream, ValueStream};
pub use symbol::Symbol;

#[doc(hidden)]
pub mod v1 {
    #[cfg(feature = "alloc")]
    pub use alloc::{string::String, vec::Vec};
    pub use core::borrow::Borrow;
    pub use core::convert::{AsRef, Infallible};
    pub use core::default::Default;
    pub use core::fmt;
    pub use core::iter::{IntoIterator, Iterator};
    pub use core::ops::FnMut;
    pub use core::primitive::u128;
    pub use core::str::FromStr;
    #[cfg(feature = "std")]
    pub use std::io::{Read, Write};

    #[cfg(feature = "alloc")]
    pub use super::PushdownStream;
    pub use super::acceptor::Acceptor;
    pub use super::outputs::Texts;
    pub use super::rows::Rows;
    pub use super::stride::{Shuffles, Stride};
    pub use super::table::{Entries, Table};
    pub use super::transduce::transduce;
    pub use super::transducer::{ByteRows, Transducer};
    pub use super::{
        Error, NoTransition, Stream, Text, TextStream, UnexpectedEnd, UnknownName, ValueStream,
        Values,
    };
    pub use crate::{__io_methods as io_methods, __translate_method as translate_method};
}

#[doc(hidden)]
pub mod v2 {
    #[cfg(feature = "alloc")]
    pub use alloc::borrow::Cow;
    pub use core::convert::From;

    pub use super::feeder::{
        Count, Feeder, Stop, next_char, seldom, single_byte, take, valid_start, without_pausing,
    };
    pub use super::scan::{Ahead, ByteSet};
    #[cfg(feature = "alloc")]
    pub use super::translate::{Translator, likely_length};
    pub use super::{ActionError, Computed, FeedError, StepError};
}
