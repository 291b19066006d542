//! What differs between the interface for text and that for bytes.

pub mod text {
    pub type Haystack = str;
    #[cfg(feature = "alloc")]
    pub type Owned = alloc::string::String;

    #[inline]
    pub fn bytes_of(haystack: &Haystack) -> &[u8] {
        haystack.as_bytes()
    }

    #[cfg(feature = "alloc")]
    pub fn append(target: &mut Owned, part: &Haystack) {
        target.push_str(part);
    }

    /// Bytes that are known to be a haystack, since only matches of one come here.
    #[cfg(feature = "alloc")]
    pub fn from_bytes(bytes: &[u8]) -> &Haystack {
        core::str::from_utf8(bytes).unwrap_or_default()
    }
}

pub mod bytes {
    pub type Haystack = [u8];
    #[cfg(feature = "alloc")]
    pub type Owned = alloc::vec::Vec<u8>;

    #[inline]
    pub fn bytes_of(haystack: &Haystack) -> &[u8] {
        haystack
    }

    #[cfg(feature = "alloc")]
    pub fn append(target: &mut Owned, part: &Haystack) {
        target.extend_from_slice(part);
    }

    #[cfg(feature = "alloc")]
    pub fn from_bytes(bytes: &[u8]) -> &Haystack {
        bytes
    }
}
