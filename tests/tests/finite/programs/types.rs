/// An input.
#[derive(Clone, Copy)]
pub enum Key {
    /// One.
    A,
    /// Another.
    B,
}

/// An input that borrows.
pub enum Message<'a> {
    /// Some text.
    Text(&'a str),
}

/// A context.
pub trait Tally<'a> {
    /// An action.
    fn keep(&mut self, text: &'a [u8]);
    /// One that can fail.
    ///
    /// # Errors
    ///
    /// As it likes.
    fn add(&mut self, value: usize) -> Result<(), Key>;
    /// A count.
    fn size(&self) -> u8;
}
