//! What only the source that version 0.1.0 generated needs.

/// Defines `translate`, given the visibility, the state type, and `char` or `u8` for the input and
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

#[cfg(feature = "alloc")]
mod translating {
    use alloc::string::String;
    use alloc::vec::Vec;

    use crate::machine::error::Error;
    use crate::machine::stream::TextStream;
    use crate::machine::symbol::Symbol;
    use crate::machine::translate::likely_length;

    impl<S, I: Symbol> TextStream<S, I, u8> {
        #[doc(hidden)]
        pub fn translate(self, input: &I::Slice) -> Result<Vec<u8>, Error<S, I>> {
            let mut output = Vec::with_capacity(likely_length(input.as_ref()));
            self.whole(input.as_ref(), &mut |bytes| output.extend_from_slice(bytes))?;
            Ok(output)
        }
    }

    impl<S, I: Symbol> TextStream<S, I, char> {
        #[doc(hidden)]
        pub fn translate(self, input: &I::Slice) -> Result<String, Error<S, I>> {
            let mut output = String::with_capacity(likely_length(input.as_ref()));
            self.whole(input.as_ref(), &mut |bytes| output.push_str(char::slice_of(bytes)))?;
            Ok(output)
        }
    }
}
