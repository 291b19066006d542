//! The methods that depend on this crate's features. Generated code cannot test those itself,
//! since it would see the user's.

/// Only source that version 0.1.0 generated uses this. Defines `translate`, given the visibility, the state type, and `char` or `u8` for the input and
/// for the output.
#[cfg(feature = "alloc")]
#[doc(hidden)]
#[macro_export]
macro_rules! __translate_method {
    (@reads char) => { &$crate::__v1::str };
    (@reads u8) => { impl $crate::__v1::machine::AsRef<[$crate::__v1::u8]> };
    (@writes char) => { $crate::__v1::machine::String };
    (@writes u8) => { $crate::__v1::machine::Vec<$crate::__v1::u8> };
    ($visibility:vis, $state:ty, $input:tt, $output:tt) => {
        /// The output for a whole input.
        ///
        /// # Errors
        ///
        /// A transition is missing, or the input may not end where it does.
        $visibility fn translate(
            input: $crate::__translate_method!(@reads $input),
        ) -> $crate::__v1::Result<
            $crate::__translate_method!(@writes $output),
            $crate::machine::Error<$state, $crate::__v1::$input>,
        > {
            Self::stream().translate($crate::__v1::machine::AsRef::as_ref(&input))
        }
    };
}

/// Defines nothing.
#[cfg(not(feature = "alloc"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __translate_method {
    ($($arguments:tt)*) => {};
}

/// Defines `writer` and `reader`, given the same.
#[cfg(feature = "std")]
#[doc(hidden)]
#[macro_export]
macro_rules! __io_methods {
    ($visibility:vis, $state:ty, $input:tt, $output:tt) => {
        /// A writer that translates what it is given, and passes it on to the inner writer.
        $visibility const fn writer<W: $crate::__v1::machine::Write>(
            __inner: W,
        ) -> $crate::machine::Writer<W, $state, $crate::__v1::$input, $crate::__v1::$output> {
            $crate::machine::Writer::new(Self::stream(), __inner)
        }

        /// A reader that gives the translation of what the inner reader gives.
        $visibility const fn reader<R: $crate::__v1::machine::Read>(
            __inner: R,
        ) -> $crate::machine::Reader<R, $state, $crate::__v1::$input, $crate::__v1::$output> {
            $crate::machine::Reader::new(Self::stream(), __inner)
        }
    };
}

/// Defines nothing.
#[cfg(not(feature = "std"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __io_methods {
    ($($arguments:tt)*) => {};
}
