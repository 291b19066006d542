//! The methods that depend on this crate's features. Generated code cannot test those itself,
//! since it would see the user's.

/// Defines `writer` and `reader`, given the visibility, the state type, and `char` or `u8` for the
/// input and for the output.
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
