//! The paths by which generated code names what is not its own.

use proc_macro2::TokenTree;

use super::library::{Library, Name};

/// What the prelude has, by its module in `core`.
const PRELUDE: [(&str, &str); 9] = [
    ("primitive", "bool char str u8 u16 u32 u64 u128 usize"),
    ("option", "Option"),
    ("option::Option", "Some None"),
    ("result::Result", "Ok Err"),
    ("convert", "AsRef From"),
    ("default", "Default"),
    ("iter", "Iterator IntoIterator"),
    ("marker", "Sized"),
    ("", "matches unreachable"),
];

/// The rest of `core`. `Result` is here because many modules have one of their own.
const IMPORTED: [(&str, &str); 7] = [
    ("result", "Result"),
    ("convert", "Infallible"),
    ("borrow", "Borrow"),
    ("str", "FromStr"),
    ("ops", "Range"),
    ("marker", "PhantomData"),
    ("", "fmt"),
];

pub enum Home {
    /// With the module in `core`.
    Prelude(&'static str),
    Core(&'static str),
    Library(Name),
}

/// The start of a path, up to the item that it names.
pub struct Path {
    pub home: Home,
    pub word: String,
    /// In tokens.
    pub length: usize,
}

impl Path {
    /// The path with which `tokens` begin, if it is one of ours.
    pub fn at(tokens: &[TokenTree], library: &Library) -> Option<Self> {
        let leading = if is_separator(tokens) { 2 } else { 0 };
        let mut segments = Vec::new();
        let mut rest = &tokens[leading..];
        while let [TokenTree::Ident(segment), after @ ..] = rest {
            segments.push(segment.to_string());
            rest = if is_separator(after) { &after[2..] } else { &[] };
        }
        let is_ours = |word: &&String| {
            ["__runtime", "automata_runtime", "__v1", "__v2"].contains(&word.as_str())
        };
        let length = |last: usize| leading + 3 * last + 1;
        let prefix = segments.iter().take_while(is_ours).count();
        if prefix == 0 {
            let last =
                segments.len().checked_sub(1).filter(|_| leading > 0 && segments[0] == "core");
            let item = (1..=last?.min(2)).find(|&item| {
                in_core(&segments[item])
                    .is_some_and(|(module, _)| *module == segments[1..item].join("::"))
            })?;
            let (_, home) = in_core(&segments[item])?;
            return Some(Self { home, word: segments.swap_remove(item), length: length(item) });
        }
        let has_module = Library::has_module(segments.get(prefix)?);
        let module = if has_module { &segments[prefix] } else { "" };
        let item = prefix + usize::from(has_module);
        let word = segments.get(item)?.clone();
        let home = match in_core(&word) {
            Some((_, home)) => home,
            None => Home::Library(library.resolve(module, &word)?),
        };
        Some(Self { home, word, length: length(item) })
    }
}

fn in_core(word: &str) -> Option<(&'static str, Home)> {
    let find = |list: &[(&'static str, &str)]| {
        list.iter()
            .find(|(_, words)| words.split(' ').any(|known| known == word))
            .map(|entry| entry.0)
    };
    let imported = || find(&IMPORTED).map(|module| (module, Home::Core(module)));
    find(&PRELUDE).map(|module| (module, Home::Prelude(module))).or_else(imported)
}

pub fn is_separator(tokens: &[TokenTree]) -> bool {
    matches!(tokens, [TokenTree::Punct(a), TokenTree::Punct(b), ..]
        if a.as_char() == ':' && b.as_char() == ':' && a.spacing() == proc_macro2::Spacing::Joint)
}
