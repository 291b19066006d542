//! Why a stream cannot go on.

use core::fmt;

/// Why a regex stream stopped. Every match that was settled by then has been given.
///
/// ```
/// use automata_runtime::{StreamError, regex};
///
/// let mut stream = regex!("<[^>]*>").stream().with_limit(8);
/// let error = stream.feed("a <tag that never ends").unwrap_err();
/// assert!(matches!(error, StreamError::PendingTooLong { offset: 2, .. }));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum StreamError {
    /// A match that may start at `offset` would have to be held past the stream's limit.
    #[non_exhaustive]
    PendingTooLong {
        /// In bytes from the start of the stream.
        offset: u64,
        /// The limit, in bytes.
        limit: usize,
    },
    /// A regex over text was fed malformed UTF-8, or its stream ended inside a character.
    #[non_exhaustive]
    InvalidUtf8 {
        /// In bytes from the start of the stream.
        offset: u64,
    },
    /// The stream was used after `finish`.
    Finished,
}

impl fmt::Display for StreamError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::PendingTooLong { offset, limit } => {
                write!(
                    f,
                    "the possible match at byte {offset} is longer than the limit of {limit} bytes"
                )
            }
            Self::InvalidUtf8 { offset } => write!(f, "invalid UTF-8 at byte {offset}"),
            Self::Finished => f.write_str("the stream has already been finished"),
        }
    }
}

impl core::error::Error for StreamError {}

#[cfg(feature = "std")]
impl From<StreamError> for std::io::Error {
    fn from(error: StreamError) -> Self {
        Self::new(std::io::ErrorKind::InvalidData, error)
    }
}
