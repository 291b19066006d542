//! Matches in a `std::io::Read`.

use alloc::collections::VecDeque;
use alloc::vec;
use alloc::vec::Vec;
use core::iter::FusedIterator;
use std::io::{self, Read};

use super::{Regex, Stream, StreamMatch};

const CHUNK: usize = 64 << 10;

impl Regex {
    /// The matches in all that `reader` gives, found as it is read. It needs no buffering.
    ///
    /// ```
    /// use automata_runtime::regex;
    ///
    /// let file = std::io::Cursor::new("7 and 35");
    /// let mut numbers = Vec::new();
    /// for number in regex!("[0-9]+").find_in_reader(file) {
    ///     numbers.push(number?.as_str().to_owned());
    /// }
    /// assert_eq!(numbers, ["7", "35"]);
    /// # Ok::<(), std::io::Error>(())
    /// ```
    pub fn find_in_reader<R: Read>(&self, reader: R) -> ReaderMatches<R> {
        self.stream().read_from(reader)
    }
}

impl Stream {
    /// Feeds the stream from `reader`, and finishes it at the reader's end.
    pub fn read_from<R: Read>(self, reader: R) -> ReaderMatches<R> {
        ReaderMatches { stream: Some(self), reader, chunk: vec![0; CHUNK], found: VecDeque::new() }
    }
}

/// The iterator of [`Regex::find_in_reader`].
///
/// A `StreamError` comes as an error of kind `InvalidData`. It ends after any error but
/// `WouldBlock`, which may be tried again.
#[derive(Debug)]
pub struct ReaderMatches<R> {
    /// `None` once the input is over.
    stream: Option<Stream>,
    reader: R,
    chunk: Vec<u8>,
    found: VecDeque<StreamMatch<'static>>,
}

impl<R: Read> Iterator for ReaderMatches<R> {
    type Item = io::Result<StreamMatch<'static>>;

    fn next(&mut self) -> Option<Self::Item> {
        while self.found.is_empty() {
            let stream = self.stream.as_mut()?;
            let read = self.reader.read(&mut self.chunk);
            let is_end = matches!(read, Ok(0));
            let settled = match read {
                Ok(0) => stream.finish().map_err(io::Error::from),
                Ok(length) => stream.feed(&self.chunk[..length]).map_err(io::Error::from),
                Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                Err(error) if error.kind() == io::ErrorKind::WouldBlock => return Some(Err(error)),
                Err(error) => Err(error),
            };
            let outcome =
                settled.map(|matches| self.found.extend(matches.map(StreamMatch::into_owned)));
            if is_end || outcome.is_err() {
                self.stream = None;
            }
            if let Err(error) = outcome {
                return Some(Err(error));
            }
        }
        self.found.pop_front().map(Ok)
    }
}

impl<R: Read> FusedIterator for ReaderMatches<R> {}
