//! Matches in an input that arrives in chunks.

use alloc::borrow::Cow;
use alloc::vec::Vec;
use core::iter::FusedIterator;
use core::ops::Range;

use super::{Haystack, Regex, from_bytes};
use crate::regex::StreamError;
use crate::search::{Searcher, Span};

impl Regex {
    /// A search that is fed its input in chunks. [`Stream`] has an example.
    pub fn stream(&self) -> Stream {
        Stream {
            searcher: Searcher::new(self.program),
            found: Vec::new(),
            limit: Stream::DEFAULT_LIMIT,
            stopped: None,
        }
    }
}

/// A search over chunks. It gives the matches and offsets that the whole input would give,
/// wherever the chunks are cut, and holds only the bytes of a match that is not yet settled.
///
/// ```
/// use automata_runtime::regex;
///
/// let mut stream = regex!("[0-9]+").stream();
/// // The next chunk may have more digits, so nothing is settled yet.
/// assert_eq!(stream.feed("a 12")?.count(), 0);
/// assert_eq!(stream.feed("34 b 5")?.next().unwrap().as_str(), "1234");
/// assert_eq!(stream.finish()?.next().unwrap().range(), 9..10);
/// # Ok::<(), automata_runtime::StreamError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Stream {
    searcher: Searcher,
    found: Vec<Span>,
    limit: usize,
    stopped: Option<StreamError>,
}

impl Stream {
    /// 64 MiB.
    pub const DEFAULT_LIMIT: usize = 64 << 20;

    /// Sets how many bytes may be held between chunks for a match that is not yet settled.
    #[must_use]
    pub fn with_limit(self, limit: usize) -> Self {
        Self { limit, ..self }
    }

    /// Reads a chunk, which may end inside a character, and gives the matches that it settles.
    ///
    /// # Errors
    ///
    /// If the limit is passed, or a regex over text meets malformed UTF-8. Where the chunk has
    /// matches before that, it gives them, and the next call gives the error.
    pub fn feed(&mut self, chunk: impl AsRef<[u8]>) -> Result<StreamMatches<'_>, StreamError> {
        self.settle(Some(chunk.as_ref()))
    }

    /// Ends the input, and gives the remaining matches.
    ///
    /// # Errors
    ///
    /// As for [`Stream::feed`], or if text ends inside a character.
    pub fn finish(&mut self) -> Result<StreamMatches<'_>, StreamError> {
        self.settle(None)
    }

    fn settle(&mut self, chunk: Option<&[u8]>) -> Result<StreamMatches<'_>, StreamError> {
        self.found.clear();
        if self.stopped.is_none() {
            let malformed = self.searcher.read(chunk, &mut self.found).err();
            let (pending, limit) = (self.searcher.pending(), self.limit);
            self.stopped = match (malformed, chunk) {
                (Some(offset), _) => Some(StreamError::InvalidUtf8 { offset }),
                (None, Some(_)) if pending.end - pending.start > limit as u64 => {
                    Some(StreamError::PendingTooLong { offset: pending.start, limit })
                }
                (None, _) => None,
            };
        }
        match self.stopped {
            Some(error) if self.found.is_empty() => return Err(error),
            None if chunk.is_none() => self.stopped = Some(StreamError::Finished),
            _ => {}
        }
        Ok(StreamMatches { searcher: &self.searcher, spans: self.found.iter() })
    }
}

/// The matches that one chunk settled.
#[derive(Clone, Debug)]
#[must_use = "the matches are gone with the next chunk"]
pub struct StreamMatches<'s> {
    searcher: &'s Searcher,
    spans: core::slice::Iter<'s, Span>,
}

impl<'s> Iterator for StreamMatches<'s> {
    type Item = StreamMatch<'s>;

    #[inline]
    fn next(&mut self) -> Option<StreamMatch<'s>> {
        let (start, bytes) = self.searcher.locate(*self.spans.next()?);
        Some(StreamMatch { start, bytes: Cow::Borrowed(bytes) })
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.spans.size_hint()
    }
}

impl ExactSizeIterator for StreamMatches<'_> {}
impl FusedIterator for StreamMatches<'_> {}

/// A match in a stream. Positions are in bytes from the start of the stream.
///
/// ```
/// use automata_runtime::regex;
///
/// let mut stream = regex!("[0-9]+").stream();
/// let kept = stream.feed("no. 78,")?.next().unwrap().into_owned();
/// assert_eq!(stream.finish()?.count(), 0);
/// assert_eq!((kept.as_str(), kept.range()), ("78", 4..6));
/// # Ok::<(), automata_runtime::StreamError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct StreamMatch<'s> {
    start: u64,
    bytes: Cow<'s, [u8]>,
}

impl StreamMatch<'_> {
    pub(crate) fn content(&self) -> &Haystack {
        from_bytes(&self.bytes)
    }

    /// Where it starts.
    pub fn start(&self) -> u64 {
        self.start
    }

    /// The position after it.
    pub fn end(&self) -> u64 {
        self.start + self.bytes.len() as u64
    }

    /// From its start to its end.
    pub fn range(&self) -> Range<u64> {
        self.start..self.end()
    }

    /// A copy that outlives the next chunk.
    pub fn into_owned(self) -> StreamMatch<'static> {
        StreamMatch { start: self.start, bytes: Cow::Owned(self.bytes.into_owned()) }
    }
}
