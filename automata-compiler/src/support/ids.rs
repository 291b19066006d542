//! Indices that cannot be mistaken for one another.

/// Declares a 32-bit index type.
macro_rules! id_type {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub u32);

        #[allow(dead_code, reason = "not every id type needs every helper")]
        impl $name {
            /// Budgets keep every count far below 2^32.
            #[inline(always)]
            pub const fn new(index: usize) -> Self {
                Self(index as u32)
            }

            #[inline(always)]
            pub const fn index(self) -> usize {
                self.0 as usize
            }

            /// The first `count` ids.
            pub fn all(count: usize) -> impl DoubleEndedIterator<Item = Self> + Clone {
                (0..count as u32).map(Self)
            }
        }
    };
}
pub(crate) use id_type;

id_type! {
    /// A class of an `Alphabet`.
    ClassId
}
id_type! {
    /// A state of a `Dfa`.
    StateId
}
id_type! {
    /// A state of an `Nfa`.
    NfaStateId
}
