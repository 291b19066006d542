//! Items that need `alloc`. Generated code cannot test the feature, since it would see the user's.

/// Passes its items through, or without `alloc` fails with the message.
#[cfg(feature = "alloc")]
#[doc(hidden)]
#[macro_export]
macro_rules! __require_alloc {
    ($message:literal $($items:tt)*) => { $($items)* };
}

/// Passes its items through, or without `alloc` fails with the message.
#[cfg(not(feature = "alloc"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __require_alloc {
    ($message:literal $($items:tt)*) => {
        ::core::compile_error!($message);
    };
}

/// Passes its items through, or without `alloc` drops them.
#[cfg(feature = "alloc")]
#[doc(hidden)]
#[macro_export]
macro_rules! __with_alloc {
    ($($items:tt)*) => { $($items)* };
}

/// Passes its items through, or without `alloc` drops them.
#[cfg(not(feature = "alloc"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __with_alloc {
    ($($items:tt)*) => {};
}
