//! Imports run one way, between files and between the compiler's folders.
//!
//! A file imports another if it names an item that the other defines, in a `use` or in a path, and
//! through however many re-exports. Unit tests and the code in `quote!` do not count.

use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::path::{Path, PathBuf};

use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;
use syn::{Item, UseTree};
use tests::scratch::repository;

const STAGES: [&str; 6] = ["support", "theory", "syntax", "formats", "plan", "emit"];

/// Each folder of the compiler, and the others that it may import.
const FOLDERS: [(&str, &[&str]); 8] = [
    ("support", &[]),
    ("theory", &["support"]),
    ("syntax", &["support", "theory"]),
    ("formats", &["support", "theory", "syntax"]),
    ("plan", &["support", "theory"]),
    ("emit", &["support", "theory", "syntax", "plan"]),
    ("driver", &STAGES),
    ("workbench", &STAGES),
];

#[test]
fn no_files_of_the_runtime_import_each_other() {
    assert_none(&cycles(&imports("automata-runtime")));
}

#[test]
fn no_files_of_the_compiler_import_each_other() {
    assert_none(&cycles(&imports("automata-compiler")));
}

#[test]
fn no_files_of_the_command_import_each_other() {
    assert_none(&cycles(&imports("codegen-cli")));
}

#[test]
fn the_folders_of_the_compiler_import_one_way() {
    assert_none(&against_the_order(&imports("automata-compiler")));
}

#[test]
fn an_import_is_found_however_it_is_written() {
    let faults = |back: &str| {
        let imports = Crate::read(&|file| {
            let text = match file.to_str()?.replace('\\', "/").as_str() {
                "lib.rs" => "mod plan; mod theory; pub use plan::Plan as Renamed;",
                "plan/mod.rs" => "mod model; pub use model::*;",
                "plan/model.rs" => "use crate::theory::{self}; pub struct Plan(theory::dfa::Dfa);",
                "theory/mod.rs" => "pub mod dfa;",
                "theory/dfa.rs" => return Some(format!("pub struct Dfa; {back}")),
                _ => return None,
            };
            Some(text.to_owned())
        })
        .imports();
        [cycles(&imports), against_the_order(&imports)].concat()
    };
    for back in [
        "use crate::plan::Plan;",
        "use crate::{Renamed as Again};",
        "fn f() { use super::super::plan::{Plan}; }",
        "use crate::plan; fn f() { assert!(plan::Plan::new()); }",
        "mod inner { type T = Vec<crate::Renamed>; }",
    ] {
        let expected = [
            "plan/model.rs -> theory/dfa.rs -> plan/model.rs",
            "theory/dfa.rs may not import plan/model.rs",
        ];
        assert_eq!(faults(back), expected, "{back}");
    }
    for back in ["fn f() { quote!(crate::Renamed) }", "#[cfg(test)] mod t { use crate::Renamed; }"]
    {
        assert_none(&faults(back));
    }
}

#[track_caller]
fn assert_none(faults: &[String]) {
    assert!(faults.is_empty(), "\n{}\n", faults.join("\n"));
}

/// The files that each file imports, by their paths within `src`.
type Imports = BTreeMap<String, BTreeSet<String>>;

fn imports(package: &str) -> Imports {
    let folder = repository().join(package).join("src");
    let read = |file: &Path| std::fs::read_to_string(folder.join(file)).ok();
    let root_of_binary =
        |file: &Path| read(Path::new("main.rs")).filter(|_| file.ends_with("lib.rs"));
    Crate::read(&|file| read(file).or_else(|| root_of_binary(file))).imports()
}

fn against_the_order(imports: &Imports) -> Vec<String> {
    let folder = |file: &str| file.split('/').next().unwrap().to_owned();
    let mut faults = Vec::new();
    for (file, imported) in imports.iter().filter(|(file, _)| *file != "lib.rs") {
        let Some((own, allowed)) = FOLDERS.iter().find(|(name, _)| *name == folder(file)) else {
            faults.push(format!("{file} is in none of the folders"));
            continue;
        };
        for other in imported {
            if folder(other) != *own && !allowed.contains(&folder(other).as_str()) {
                faults.push(format!("{file} may not import {other}"));
            }
        }
    }
    faults
}

/// Enough cycles to name every file that is on one.
fn cycles(imports: &Imports) -> Vec<String> {
    let mut named = BTreeSet::new();
    let mut cycles = Vec::new();
    for file in imports.keys() {
        if !named.contains(file.as_str())
            && let Some(cycle) = shortest_cycle(imports, file)
        {
            cycles.push(cycle.join(" -> "));
            named.extend(cycle);
        }
    }
    cycles
}

fn shortest_cycle<'a>(imports: &'a Imports, start: &'a str) -> Option<Vec<&'a str>> {
    let mut seen = BTreeSet::new();
    let mut routes = VecDeque::from([vec![start]]);
    while let Some(route) = routes.pop_front() {
        for next in &imports[*route.last()?] {
            let longer = [&route[..], &[next]].concat();
            if next == start {
                return Some(longer);
            }
            if seen.insert(next) {
                routes.push_back(longer);
            }
        }
    }
    None
}

type Segments = Vec<String>;

#[derive(Default)]
struct Module {
    file: String,
    parent: usize,
    children: BTreeMap<String, usize>,
    items: BTreeSet<String>,
    /// What each name that is brought in by `use` stands for.
    aliases: BTreeMap<String, Segments>,
    globs: Vec<Segments>,
    /// Every path that it names.
    paths: Vec<Segments>,
}

/// What a path leads to.
#[derive(Clone, Copy)]
enum Target {
    Module(usize),
    ItemOf(usize),
}

/// The root is the first module.
struct Crate<'a> {
    source: &'a dyn Fn(&Path) -> Option<String>,
    modules: Vec<Module>,
}

impl<'a> Crate<'a> {
    fn read(source: &'a dyn Fn(&Path) -> Option<String>) -> Self {
        let mut all = Self { source, modules: vec![Module::default()] };
        all.read_file(0, Path::new("lib.rs"));
        all
    }

    fn read_file(&mut self, module: usize, file: &Path) {
        let name = file.to_string_lossy().replace('\\', "/");
        let text = (self.source)(file).unwrap_or_else(|| panic!("no {name}"));
        let parsed = syn::parse_file(&text).unwrap_or_else(|error| panic!("{name}: {error}"));
        let folder = match file.ends_with("mod.rs") || file.ends_with("lib.rs") {
            true => file.with_file_name(""),
            false => file.with_extension(""),
        };
        self.modules[module].file = name;
        self.read_items(module, &parsed.items, &folder);
    }

    /// `folder` has the files of the module's children.
    fn read_items(&mut self, module: usize, items: &[Item], folder: &Path) {
        for item in items {
            match item {
                Item::Mod(child) => self.read_child(module, child, folder),
                Item::Use(item) => self.modules[module].add_use(Vec::new(), &item.tree),
                _ => {
                    self.modules[module].items.extend(name_of(item));
                    self.modules[module].add_paths(item.to_token_stream());
                }
            }
        }
    }

    fn read_child(&mut self, parent: usize, child: &syn::ItemMod, folder: &Path) {
        let attributes: Vec<String> = (child.attrs.iter())
            .map(|attribute| attribute.meta.to_token_stream().to_string().replace(' ', ""))
            .collect();
        if attributes.iter().any(|text| text == "cfg(test)" || text.starts_with("cfg(all(test,")) {
            return;
        }
        let name = child.ident.to_string();
        let file = self.modules[parent].file.clone();
        let module = self.modules.len();
        self.modules[parent].children.insert(name.clone(), module);
        self.modules.push(Module { file: file.clone(), parent, ..Module::default() });
        let flat = folder.join(format!("{name}.rs"));
        if let Some((_, items)) = &child.content {
            self.read_items(module, items, &folder.join(name));
        } else if let Some(path) = attributes.iter().find_map(|text| text.strip_prefix("path=")) {
            self.read_file(module, &PathBuf::from(file).with_file_name(path.trim_matches('"')));
        } else if (self.source)(&flat).is_some() {
            self.read_file(module, &flat);
        } else {
            self.read_file(module, &folder.join(name).join("mod.rs"));
        }
    }

    fn imports(&self) -> Imports {
        let mut imports = Imports::new();
        for (index, module) in self.modules.iter().enumerate() {
            let imported = imports.entry(module.file.clone()).or_default();
            for path in &module.paths {
                if let Some(Target::ItemOf(owner)) = self.resolve(index, path, false) {
                    imported.insert(self.modules[owner].file.clone());
                }
            }
            imported.remove(&module.file);
        }
        imports
    }

    /// `None` for what is outside the crate. A module and a function may share a name, so
    /// `goes_on` says whether more segments follow the path.
    fn resolve(&self, from: usize, path: &[String], goes_on: bool) -> Option<Target> {
        let mut module = from;
        for (index, name) in path.iter().enumerate() {
            let found = match name.as_str() {
                "crate" => Some(Target::Module(0)),
                "self" => Some(Target::Module(module)),
                "super" => Some(Target::Module(self.modules[module].parent)),
                _ => self.look_up(module, name, goes_on || index + 1 < path.len()),
            };
            match found {
                Some(Target::Module(next)) => module = next,
                // A macro made the item, or it is a glob.
                None if index > 0
                    && module > 0
                    && !self.modules[module].aliases.contains_key(name) =>
                {
                    return Some(Target::ItemOf(module));
                }
                _ => return found,
            }
        }
        Some(Target::Module(module))
    }

    fn look_up(&self, index: usize, name: &str, goes_on: bool) -> Option<Target> {
        let module = &self.modules[index];
        let child = module.children.get(name).map(|&child| Target::Module(child));
        if goes_on && child.is_some() {
            return child;
        }
        if module.items.contains(name) {
            return Some(Target::ItemOf(index));
        }
        // `use quote::quote` names another crate, and not itself.
        let is_own = |path: &Segments| path[0] != name || child.is_some();
        if let Some(path) = module.aliases.get(name) {
            return is_own(path).then(|| self.resolve(index, path, goes_on))?;
        }
        let is_inner = |path: &&Segments| {
            ["crate", "self", "super"].contains(&path[0].as_str())
                || module.children.contains_key(&path[0])
        };
        child.or_else(|| {
            module.globs.iter().filter(is_inner).find_map(|path| {
                match self.resolve(index, path, true)? {
                    Target::Module(other) => self.look_up(other, name, goes_on),
                    Target::ItemOf(_) => None,
                }
            })
        })
    }
}

impl Module {
    fn add_use(&mut self, mut path: Segments, tree: &UseTree) {
        let (last, alias) = match tree {
            UseTree::Path(step) => {
                path.push(step.ident.to_string());
                return self.add_use(path, &step.tree);
            }
            UseTree::Group(group) => {
                return group.items.iter().for_each(|tree| self.add_use(path.clone(), tree));
            }
            UseTree::Glob(_) => {
                self.paths.push([&path[..], &["*".to_owned()]].concat());
                return self.globs.push(path);
            }
            UseTree::Name(name) => (&name.ident, None),
            UseTree::Rename(rename) => (&rename.ident, Some(rename.rename.to_string())),
        };
        if last != "self" {
            path.push(last.to_string());
        }
        self.aliases.insert(alias.unwrap_or_else(|| path[path.len() - 1].clone()), path.clone());
        self.paths.push(path);
    }

    /// Tokens are searched in place of a syntax tree, which would leave out the arguments of macros.
    fn add_paths(&mut self, tokens: TokenStream) {
        let tokens: Vec<TokenTree> = tokens.into_iter().collect();
        let is =
            |token: &TokenTree, mark| matches!(token, TokenTree::Punct(p) if p.as_char() == mark);
        let mut rest = &tokens[..];
        while let Some(first) = rest.split_off_first() {
            match (first, rest) {
                (TokenTree::Group(group), _) => self.add_paths(group.stream()),
                (TokenTree::Ident(name), [bang, _, after @ ..])
                    if is(bang, '!') && name.to_string().contains("quote") =>
                {
                    rest = after;
                }
                (TokenTree::Ident(name), _) if name == "use" => {
                    let tree = rest.iter().take_while(|token| !is(token, ';')).cloned().collect();
                    // The other `use` lists what an `impl Trait` captures.
                    if let Ok(tree) = syn::parse2(tree) {
                        self.add_use(Vec::new(), &tree);
                    }
                }
                (TokenTree::Ident(name), _) => {
                    let mut path = vec![name.to_string()];
                    while let [one, two, TokenTree::Ident(next), after @ ..] = rest
                        && is(one, ':')
                        && is(two, ':')
                    {
                        path.push(next.to_string());
                        rest = after;
                    }
                    self.paths.extend((path.len() > 1).then_some(path));
                }
                _ => {}
            }
        }
    }
}

fn name_of(item: &Item) -> Option<String> {
    let name = match item {
        Item::Const(item) => &item.ident,
        Item::Enum(item) => &item.ident,
        Item::Fn(item) => &item.sig.ident,
        Item::Macro(item) => item.ident.as_ref()?,
        Item::Static(item) => &item.ident,
        Item::Struct(item) => &item.ident,
        Item::Trait(item) => &item.ident,
        Item::Type(item) => &item.ident,
        _ => return None,
    };
    Some(name.to_string())
}
