//! The support code in `standalone/`, of which a file gets only the items that it needs.

use proc_macro2::Ident;

use crate::support::hash::FastMap;

/// The modules, with the root first, and their docs.
const MODULES: [(&str, &str); 5] = [
    ("", "The types that the items of this file return, and the code that they share."),
    ("machine", "What acceptors and transducers return."),
    ("lexer", "What lexers return, and what their callbacks work with."),
    ("grammar", "What parsers return."),
    ("unicode", "The large classes of characters."),
];

const FILES: [(&str, &str); 23] = [
    ("", include_str!("../../../standalone/alloc.rs")),
    ("", include_str!("../../../standalone/regex/api.rs")),
    ("", include_str!("../../../standalone/symbol.rs")),
    ("", include_str!("../../../standalone/utf8.rs")),
    ("", include_str!("../../../standalone/sets.rs")),
    ("", include_str!("../../../standalone/sides.rs")),
    ("", include_str!("../../../standalone/scan.rs")),
    ("", include_str!("../../../standalone/regex/pike.rs")),
    ("", include_str!("../../../standalone/location.rs")),
    ("machine", include_str!("../../../standalone/machine/error.rs")),
    ("machine", include_str!("../../../standalone/machine/outputs.rs")),
    ("machine", include_str!("../../../standalone/machine/stream.rs")),
    ("machine", include_str!("../../../standalone/machine/feeder.rs")),
    ("lexer", include_str!("../../../standalone/lexer/tokens.rs")),
    ("lexer", include_str!("../../../standalone/lexer/error.rs")),
    ("lexer", include_str!("../../../standalone/lexer/keywords.rs")),
    ("lexer", include_str!("../../../standalone/lexer/callback.rs")),
    ("lexer", include_str!("../../../standalone/lexer/unspanned.rs")),
    ("lexer", include_str!("../../../standalone/lexer/complaint.rs")),
    ("grammar", include_str!("../../../standalone/grammar/tree.rs")),
    ("grammar", include_str!("../../../standalone/grammar/walk.rs")),
    ("grammar", include_str!("../../../standalone/grammar/error.rs")),
    ("grammar", include_str!("../../../standalone/grammar/parser.rs")),
];

const LINTS: &str = "#[allow(dead_code, unreachable_pub, unused_imports, clippy::inline_always)]";
const KEYWORDS: [&str; 8] = ["struct", "enum", "trait", "fn", "type", "static", "mod", "const"];

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Name {
    /// Empty for the root.
    pub module: &'static str,
    pub word: String,
}

impl Name {
    pub fn new(module: &'static str, word: &str) -> Self {
        Self { module, word: word.to_owned() }
    }
}

struct Item {
    module: &'static str,
    text: String,
    kind: Kind,
}

enum Kind {
    Import,
    Definition,
    /// With the names of its trait, of its type, and in its `// With`.
    Impl(Vec<String>),
}

pub struct Library {
    items: Vec<Item>,
    /// The index of the item that defines or imports each.
    index: FastMap<Name, usize>,
}

impl Default for Library {
    fn default() -> Self {
        let mut library = Self { items: Vec::new(), index: FastMap::default() };
        FILES.iter().for_each(|(module, text)| library.add(module, text));
        library
    }
}

impl Library {
    pub fn add(&mut self, module: &'static str, text: &str) {
        let mut lines = text.lines().filter(|line| !line.starts_with("//!")).peekable();
        let mut item: Vec<&str> = Vec::new();
        while let Some(line) = lines.next() {
            let is_inside = lines.peek().is_some_and(|next| next.starts_with(' '));
            if !line.is_empty() || is_inside {
                item.push(line);
            }
            if line.is_empty() && !is_inside || is_import(line) || lines.peek().is_none() {
                self.add_item(module, &std::mem::take(&mut item));
            }
        }
    }

    fn add_item(&mut self, module: &'static str, lines: &[&str]) {
        let is_heading = |line: &&str| !line.starts_with(['/', '#', ' ', ')']);
        let Some(start) = lines.iter().position(is_heading) else { return };
        let heading = lines[start];
        let with = lines.iter().filter_map(|line| line.strip_prefix("// With "));
        let (kind, word) = if heading.starts_with("impl") {
            let with = with.map(|rest| rest.trim_end_matches('.'));
            let subject = without_generics(&lines[start..].concat());
            (Kind::Impl(mentions(&subject).chain(with).map(str::to_owned).collect()), None)
        } else if is_import(heading) {
            (Kind::Import, words(heading).last())
        } else {
            let mut words = words(heading.trim_start_matches("pub(crate)"));
            let rest = words.find(|word| KEYWORDS.contains(word)).map(|_| words);
            (Kind::Definition, rest.and_then(|mut rest| rest.find(|word| *word != "fn")))
        };
        if let Some(word) = word {
            self.index.get_or_insert(Name::new(module, word), self.items.len());
        }
        let kept = lines.iter().filter(|line| !line.starts_with("// With "));
        let text = kept.copied().collect::<Vec<_>>().join("\n");
        self.items.push(Item { module, text, kind });
    }

    /// What `word` means in the module of this name.
    pub fn resolve(&self, module: &str, word: &str) -> Option<Name> {
        let (module, _) = MODULES.iter().find(|(known, _)| *known == module)?;
        let mut candidates = [*module, ""].into_iter().map(|module| Name::new(module, word));
        candidates.find(|name| self.index.contains_key(name))
    }

    pub fn has_module(word: &str) -> bool {
        MODULES.iter().any(|(module, _)| *module == word)
    }

    /// By item, whether `pending` need it.
    fn needed(&self, mut pending: Vec<Name>) -> Vec<bool> {
        let mut is_needed = vec![false; self.items.len()];
        loop {
            let named = pending.iter().filter_map(|name| self.index.get(name).copied());
            let impls = (0..self.items.len()).filter(|&item| self.is_due(item, &is_needed));
            let new: Vec<usize> = named.chain(impls).filter(|&item| !is_needed[item]).collect();
            if new.is_empty() {
                return is_needed;
            }
            pending.clear();
            for item in new {
                if !std::mem::replace(&mut is_needed[item], true) {
                    pending.extend(self.names_in(item));
                }
            }
        }
    }

    /// Whether it is an `impl` for nothing but what is needed.
    fn is_due(&self, item: usize, is_needed: &[bool]) -> bool {
        let Item { module, kind: Kind::Impl(words), .. } = &self.items[item] else { return false };
        let names = words.iter().filter_map(|word| self.resolve(module, word));
        let mut items = names.map(|name| self.index[&name]);
        items.all(|item| is_needed[item] || matches!(self.items[item].kind, Kind::Import))
    }

    fn names_in(&self, item: usize) -> impl Iterator<Item = Name> {
        let Item { module, text, kind } = &self.items[item];
        let module = if matches!(kind, Kind::Import) { "" } else { module };
        let code = text.lines().map(|line| line.split("//").next().unwrap_or(line));
        code.flat_map(mentions).filter_map(move |word| self.resolve(module, word))
    }

    /// The lines of a module that has the items which are `used`, and all that they need.
    pub fn module(&self, name: &Ident, used: Vec<Name>) -> Vec<String> {
        let is_needed = self.needed(used);
        let mut root = self.content("", &is_needed);
        for (module, doc) in &MODULES[1..] {
            let content = self.content(module, &is_needed);
            if !content.is_empty() {
                root.extend((!root.is_empty()).then(String::new));
                root.extend([format!("/// {doc}"), format!("pub mod {module} {{")]);
                root.extend(indented(content));
            }
        }
        if root.is_empty() {
            return root;
        }
        let opening =
            [format!("/// {}", MODULES[0].1), LINTS.to_owned(), format!("pub mod {name} {{")];
        opening.into_iter().chain(indented(root)).collect()
    }

    fn content(&self, module: &str, is_needed: &[bool]) -> Vec<String> {
        let mut lines = Vec::new();
        let mut items = Vec::new();
        for (index, item) in self.items.iter().enumerate() {
            if !is_needed[index] || item.module != module {
                continue;
            }
            if matches!(item.kind, Kind::Import) {
                lines.push(item.text.clone());
                continue;
            }
            let outer = self.names_in(index).filter(|name| name.module != module);
            lines.extend(outer.map(|name| format!("use super::{};", name.word)));
            items.push(&item.text);
        }
        lines.sort();
        lines.dedup();
        for item in items {
            lines.extend((!lines.is_empty()).then(String::new));
            lines.extend(item.lines().map(str::to_owned));
        }
        lines
    }
}

/// The lines of a block, and its end.
fn indented(lines: Vec<String>) -> impl Iterator<Item = String> {
    let indent = |line: String| if line.is_empty() { line } else { format!("    {line}") };
    lines.into_iter().map(indent).chain(["}".to_owned()])
}

/// An `impl` up to its body, less all that is in angle brackets.
fn without_generics(code: &str) -> String {
    let mut depth = 0;
    let outside = code.chars().take_while(|&symbol| symbol != '{').filter(|&symbol| {
        depth += i32::from(symbol == '<') - i32::from(symbol == '>');
        depth == 0
    });
    outside.collect()
}

fn is_import(line: &str) -> bool {
    ["use ", "pub use ", "pub(crate) use ", "extern "].iter().any(|start| line.starts_with(start))
}

fn is_letter(symbol: char) -> bool {
    symbol.is_ascii_alphanumeric() || symbol == '_'
}

fn words(code: &str) -> impl Iterator<Item = &str> {
    code.split(|symbol| !is_letter(symbol)).filter(|word| !word.is_empty())
}

/// The words of one line that may name an item: no method, no variable, and no later part of a path.
fn mentions(code: &str) -> impl Iterator<Item = &str> {
    words(code).filter(move |word| {
        let start = word.as_ptr().addr() - code.as_ptr().addr();
        let (before, after) = (&code[..start], &code[start + word.len()..]);
        let is_member = ["::", ".", "fn ", "type "].iter().any(|mark| before.ends_with(mark));
        let is_used = after.starts_with('(') || after.starts_with("::");
        (!is_member || before.ends_with("..") || before.ends_with("super::"))
            && (is_used || word.starts_with(char::is_uppercase))
    })
}
