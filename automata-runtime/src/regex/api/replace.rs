//! Replacing matches.

use alloc::borrow::Cow;

use super::{Captures, Haystack, Match, Owned, Regex, append, bytes_of};

impl Regex {
    /// Replaces the first match. See [`Replacer`] for what can replace it.
    ///
    /// ```
    /// use automata_runtime::regex;
    ///
    /// let name = regex!(r"(?<last>\w+), (?<first>\w+)");
    /// assert_eq!(name.replace("Hopper, Grace", "$first $last"), "Grace Hopper");
    /// ```
    pub fn replace<'h, R: Replacer>(
        &self,
        haystack: &'h Haystack,
        replacer: R,
    ) -> Cow<'h, Haystack> {
        self.replacen(haystack, 1, replacer)
    }

    /// Replaces every match.
    ///
    /// With no match, the result borrows `haystack`.
    ///
    /// ```
    /// use automata_runtime::regex;
    ///
    /// assert_eq!(regex!(r"\s+").replace_all("one \t two\nthree", " "), "one two three");
    /// ```
    pub fn replace_all<'h, R: Replacer>(
        &self,
        haystack: &'h Haystack,
        replacer: R,
    ) -> Cow<'h, Haystack> {
        self.replacen(haystack, 0, replacer)
    }

    /// Replaces the first `limit` matches, or all of them if `limit` is 0.
    pub fn replacen<'h, R: Replacer>(
        &self,
        haystack: &'h Haystack,
        limit: usize,
        mut replacer: R,
    ) -> Cow<'h, Haystack> {
        let limit = if limit == 0 { usize::MAX } else { limit };
        let mut splicer = Splicer { haystack, result: Owned::new(), copied: None };
        if let Some(fixed) = replacer.no_expansion() {
            self.find_iter(haystack)
                .take(limit)
                .for_each(|found| append(splicer.cut(found), &fixed));
        } else {
            for captures in self.captures_iter(haystack).take(limit) {
                replacer.replace_append(&captures, splicer.cut(captures.get_match()));
            }
        }
        let Some(copied) = splicer.copied else { return Cow::Borrowed(haystack) };
        append(&mut splicer.result, &haystack[copied..]);
        Cow::Owned(splicer.result)
    }
}

struct Splicer<'h> {
    haystack: &'h Haystack,
    result: Owned,
    /// How much of the haystack has been dealt with, once there is a match.
    copied: Option<usize>,
}

impl Splicer<'_> {
    /// Copies what precedes `found`, and returns where its replacement goes.
    #[inline]
    fn cut(&mut self, found: Match<'_>) -> &mut Owned {
        let from = self.copied.replace(found.end()).unwrap_or_else(|| {
            self.result.reserve(self.haystack.len());
            0
        });
        append(&mut self.result, &self.haystack[from..found.start()]);
        &mut self.result
    }
}

impl Captures<'_> {
    /// Appends `template` to `target`, with each `$1`, `$name` or `${name}` replaced by that group.
    ///
    /// A name without braces is as long as letters, digits and `_` go on. A group that does not
    /// exist or took no part gives nothing, and `$$` gives `$`.
    ///
    /// ```
    /// use automata_runtime::regex;
    ///
    /// let mut style = String::from("width: ");
    /// regex!("([0-9]+)x").captures("640x480").unwrap().expand("${1}px", &mut style);
    /// assert_eq!(style, "width: 640px");
    /// ```
    pub fn expand(&self, template: &Haystack, target: &mut Owned) {
        let mut rest = template;
        while let Some(dollar) = memchr::memchr(b'$', bytes_of(rest)) {
            let after = &bytes_of(rest)[dollar + 1..];
            let (copied, length) = match reference(after) {
                Some((name, length)) => {
                    append(target, &rest[..dollar]);
                    let group =
                        name.parse().map_or_else(|_| self.name(name), |index| self.get(index));
                    (group.map(|group| group.content()).unwrap_or_default(), length)
                }
                None => (&rest[..=dollar], usize::from(after.starts_with(b"$"))),
            };
            append(target, copied);
            rest = &rest[dollar + 1 + length..];
        }
        append(target, rest);
    }
}

/// The name of a group after a `$`, and the length of the reference.
fn reference(text: &[u8]) -> Option<(&str, usize)> {
    let (name, length) = if let Some(braced) = text.strip_prefix(b"{") {
        let close = memchr::memchr(b'}', braced)?;
        (&braced[..close], close + 2)
    } else {
        let length =
            text.iter().take_while(|byte| byte.is_ascii_alphanumeric() || **byte == b'_').count();
        (&text[..length], length)
    };
    Some((core::str::from_utf8(name).ok()?, length)).filter(|_| length > 0)
}

/// What a match is replaced with: a template as [`Captures::expand`] takes, a closure that is
/// given the [`Captures`], or [`NoExpand`].
///
/// ```
/// use automata_runtime::{Captures, regex};
///
/// let word = regex!("[a-z]+");
/// assert_eq!(word.replace_all("a bc", "<$0>"), "<a> <bc>");
/// assert_eq!(word.replace_all("a bc", |groups: &Captures| groups[0].to_uppercase()), "A BC");
/// ```
pub trait Replacer {
    /// Appends the replacement of one match to `target`.
    fn replace_append(&mut self, captures: &Captures<'_>, target: &mut Owned);

    /// The replacement, if it is the same for every match, so that no groups need be found.
    fn no_expansion(&mut self) -> Option<Cow<'_, Haystack>> {
        None
    }

    /// This replacer, borrowed, so that it can be used again.
    fn by_ref(&mut self) -> ReplacerRef<'_, Self> {
        ReplacerRef(self)
    }
}

/// Makes types that hold a template into replacers.
macro_rules! template_replacer {
    ($([$($parameters:tt)*] $template:ty),*) => {$(
        impl<$($parameters)*> Replacer for $template {
            fn replace_append(&mut self, captures: &Captures<'_>, target: &mut Owned) {
                captures.expand(&self[..], target);
            }

            fn no_expansion(&mut self) -> Option<alloc::borrow::Cow<'_, Haystack>> {
                let template: &Haystack = &self[..];
                memchr::memchr(b'$', template.as_ref()).is_none().then_some(template.into())
            }
        }
    )*};
}
#[allow(unused_imports, reason = "only bytes have more templates")]
pub(crate) use template_replacer;

template_replacer!([] &Haystack, [] Owned, [] &Owned, [] Cow<'_, Haystack>, [] &Cow<'_, Haystack>);

impl<F: FnMut(&Captures<'_>) -> T, T: AsRef<Haystack>> Replacer for F {
    fn replace_append(&mut self, captures: &Captures<'_>, target: &mut Owned) {
        append(target, self(captures).as_ref());
    }
}

/// A replacement in which `$` is not special.
///
/// ```
/// use automata_runtime::{NoExpand, regex};
///
/// assert_eq!(regex!("PRICE").replace("only PRICE", NoExpand("$5")), "only $5");
/// ```
#[derive(Clone, Copy, Debug)]
pub struct NoExpand<'s>(pub &'s Haystack);

impl Replacer for NoExpand<'_> {
    fn replace_append(&mut self, _: &Captures<'_>, target: &mut Owned) {
        append(target, self.0);
    }

    fn no_expansion(&mut self) -> Option<Cow<'_, Haystack>> {
        Some(Cow::Borrowed(self.0))
    }
}

/// The result of [`Replacer::by_ref`].
///
/// ```
/// use automata_runtime::{Replacer, regex};
///
/// fn twice(text: &str, mut replacer: impl Replacer) -> String {
///     let once = regex!("a").replace(text, replacer.by_ref());
///     regex!("a").replace(&once, replacer).into_owned()
/// }
///
/// assert_eq!(twice("banana", "o"), "bonona");
/// ```
#[derive(Debug)]
pub struct ReplacerRef<'a, R: ?Sized>(&'a mut R);

impl<R: Replacer + ?Sized> Replacer for ReplacerRef<'_, R> {
    fn replace_append(&mut self, captures: &Captures<'_>, target: &mut Owned) {
        self.0.replace_append(captures, target);
    }

    fn no_expansion(&mut self) -> Option<Cow<'_, Haystack>> {
        self.0.no_expansion()
    }
}
