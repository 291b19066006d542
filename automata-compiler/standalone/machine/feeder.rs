//! What a stream keeps besides its machine.

use core::convert::Infallible;

#[derive(Debug)]
pub(crate) enum Stop<I, E> {
    /// It has read all that it was given.
    Consumed,
    Paused,
    Refused(I),
    /// The next bytes are no whole character.
    Malformed,
    /// The input may not end here.
    Unfinished,
    Failed(&'static str, E),
}

/// An offset in the chunk, and the cause. An error may lie in a string that began in an earlier
/// chunk, and its offset has then wrapped around.
pub(crate) type Stopped<I, E> = (usize, Stop<I, E>);

/// Why a stream cannot go on. Only the machine knows its state.
#[derive(Debug)]
pub(crate) struct Fault<I, E> {
    position: usize,
    cause: Cause<I, E>,
}

#[derive(Debug)]
enum Cause<I, E> {
    Input(ErrorKind<I>),
    Action(&'static str, E),
}

// With FeedError.
impl<I, E> Fault<I, E> {
    pub(crate) fn feed_error<S>(self, state: S) -> FeedError<S, I, E> {
        let position = self.position;
        match self.cause {
            Cause::Input(kind) => FeedError::Input(Error { kind, state, position }),
            Cause::Action(action, error) => {
                FeedError::Action { position, cause: ActionError { state, action, error } }
            }
        }
    }
}

impl<I> Fault<I, Infallible> {
    pub(crate) fn error<S>(self, state: S) -> Error<S, I> {
        let Cause::Input(kind) = self.cause;
        Error { kind, state, position: self.position }
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Feeder<I> {
    position: usize,
    /// The start of a character that the last chunk cut.
    held: [u8; 4],
    held_length: usize,
    is_paused: bool,
    fault: Option<ErrorKind<I>>,
}

impl<I: Copy> Feeder<I> {
    pub(crate) const NEW: Self =
        Self { position: 0, held: [0; 4], held_length: 0, is_paused: false, fault: None };

    pub(crate) const fn position(&self) -> usize {
        self.position
    }

    pub(crate) const fn is_paused(&self) -> bool {
        self.is_paused
    }

    /// `run` reads a chunk of whole symbols. Gives how much of it was used.
    #[inline(always)]
    pub(crate) fn feed<E>(
        &mut self,
        run: impl FnOnce() -> Stopped<I, E>,
    ) -> Result<usize, Fault<I, E>> {
        if let Some(kind) = self.fault {
            return Err(self.fail(kind));
        }
        let (used, stop) = run();
        self.position = self.position.wrapping_add(used);
        self.is_paused = matches!(stop, Stop::Paused);
        match stop {
            Stop::Consumed | Stop::Paused => Ok(used),
            Stop::Refused(symbol) => Err(self.fail(ErrorKind::NoTransition(symbol))),
            Stop::Malformed => Err(self.fail(ErrorKind::InvalidUtf8)),
            Stop::Unfinished => Err(self.fail(ErrorKind::UnexpectedEnd)),
            Stop::Failed(action, error) => {
                self.fault = Some(ErrorKind::ActionFailed);
                Err(Fault { position: self.position, cause: Cause::Action(action, error) })
            }
        }
    }

    /// [`Self::feed`] for a chunk that may begin or end inside a character.
    #[inline]
    pub(crate) fn feed_cut<E>(
        &mut self,
        chunk: &[u8],
        mut run: impl FnMut(&[u8]) -> Stopped<I, E>,
    ) -> Result<usize, Fault<I, E>> {
        let mut completing = 0;
        if self.held_length > 0 && self.fault.is_none() {
            let held = self.held_length;
            completing = (self.held[0].leading_ones() as usize - held).min(chunk.len());
            let mut joined = self.held;
            joined[held..][..completing].copy_from_slice(&chunk[..completing]);
            let joined = &joined[..held + completing];
            if self.hold(joined) {
                self.is_paused = false;
                return Ok(completing);
            }
            // A run that this character ends may pause before it.
            if self.feed(|| run(joined))? == 0 {
                return Ok(0);
            }
            self.held_length = 0;
            if self.is_paused {
                return Ok(completing);
            }
        }
        let rest = &chunk[completing..];
        let mut cut: &[u8] = &[];
        let used = self.feed(|| match run(rest) {
            (at, Stop::Malformed) if is_cut(&rest[at..]) => {
                cut = &rest[at..];
                (at, Stop::Consumed)
            }
            stopped => stopped,
        })?;
        self.hold(cut);
        Ok(completing + used + cut.len())
    }

    #[inline]
    pub(crate) fn finish<E>(
        &mut self,
        end: impl FnOnce() -> Stopped<I, E>,
    ) -> Result<(), Fault<I, E>> {
        let is_cut = self.held_length > 0;
        self.feed(|| if is_cut { (0, Stop::Malformed) } else { end() }).map(|_| ())
    }

    /// Keeps `bytes` if they are the start of a character.
    #[inline]
    fn hold(&mut self, bytes: &[u8]) -> bool {
        let is_cut = is_cut(bytes);
        if is_cut {
            self.held[..bytes.len()].copy_from_slice(bytes);
            self.held_length = bytes.len();
        }
        is_cut
    }

    #[cold]
    fn fail<E>(&mut self, kind: ErrorKind<I>) -> Fault<I, E> {
        self.fault = Some(kind);
        Fault { position: self.position, cause: Cause::Input(kind) }
    }
}

#[inline]
fn is_cut(bytes: &[u8]) -> bool {
    let lacks_the_end =
        |error: core::str::Utf8Error| error.valid_up_to() == 0 && error.error_len().is_none();
    (1..4).contains(&bytes.len()) && core::str::from_utf8(bytes).is_err_and(lacks_the_end)
}

/// Runs through all of `input`, whatever pauses.
#[inline(always)]
pub(crate) fn without_pausing<'a, I, E>(
    mut input: &'a [u8],
    mut run: impl FnMut(&'a [u8]) -> Stopped<I, E>,
) -> Stopped<I, E> {
    loop {
        match run(input) {
            (used, Stop::Paused) => input = &input[used..],
            stopped => return stopped,
        }
    }
}

/// One byte as a slice that any context may keep.
#[inline]
pub(crate) fn single_byte(byte: u8) -> &'static [u8] {
    static ALL: [[u8; 1]; 256] = {
        let mut all = [[0]; 256];
        let mut byte = 0;
        while byte < u8::MAX {
            byte += 1;
            all[byte as usize] = [byte];
        }
        all
    };
    &ALL[usize::from(byte)]
}

/// The character at `at`, or why there is none.
#[inline(always)]
pub(crate) fn next_char<E>(input: &[u8], at: usize) -> Result<char, Stop<char, E>> {
    char_at(input, at).0.ok_or(if at < input.len() { Stop::Malformed } else { Stop::Consumed })
}

/// As much of `bytes` as is whole characters.
#[inline]
pub(crate) fn valid_start(bytes: &[u8]) -> &str {
    core::str::from_utf8(bytes)
        .unwrap_or_else(|_| bytes.utf8_chunks().next().map_or("", |chunk| chunk.valid()))
}

/// What `take` accepts as a number of bytes.
#[diagnostic::on_unimplemented(message = "`take` needs an unsigned integer, not `{Self}`")]
pub(crate) trait Count {
    fn bytes(self) -> u64;
}

impl Count for u8 {
    fn bytes(self) -> u64 {
        self.into()
    }
}

impl Count for u16 {
    fn bytes(self) -> u64 {
        self.into()
    }
}

impl Count for u32 {
    fn bytes(self) -> u64 {
        self.into()
    }
}

impl Count for u64 {
    fn bytes(self) -> u64 {
        self
    }
}

impl Count for usize {
    fn bytes(self) -> u64 {
        self as u64
    }
}

/// Takes from `rest` as much of `count` as it has.
#[inline(always)]
pub(crate) fn take<'a>(rest: &'a [u8], count: &mut u64) -> &'a [u8] {
    let length = usize::try_from(*count).map_or(rest.len(), |count| count.min(rest.len()));
    *count -= length as u64;
    &rest[..length]
}
