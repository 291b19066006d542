//! Workloads, from a `suite.toml`.

use std::path::Path;

use crate::texts;

/// What is counted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Model {
    /// Matches.
    Find,
    /// Lines in which a first match is found.
    LineFind,
    /// Groups that took part, over all matches.
    Captures,
    /// Groups that took part in the first match of each line.
    LineCaptures,
    /// Lines that match.
    LineIsMatch,
    /// Fields that match: the parts between `;` and line ends that are not empty.
    FieldIsMatch,
}

impl Model {
    /// Whether each search is of a line or a field, and not of the whole haystack.
    pub fn is_short(self) -> bool {
        !matches!(self, Self::Find | Self::Captures)
    }
}

/// A pattern and a haystack.
pub struct Workload {
    /// As its row shows it.
    pub name: String,
    /// What is counted.
    pub model: Model,
    pub(super) model_name: String,
    /// In the syntax of the regex crate.
    pub pattern: String,
    /// Whether it searches bytes rather than text.
    pub is_bytes: bool,
    /// What is searched.
    pub haystack: String,
    /// The right count, if the suite gives one.
    pub(super) count: Option<u64>,
}

impl Workload {
    /// Whether this is the job of `earlier` again, on more of the same text or on its bytes.
    pub fn repeats(&self, earlier: &Self) -> bool {
        self.pattern == earlier.pattern
            && self.model == earlier.model
            && self.haystack.starts_with(&earlier.haystack)
    }
}

/// The suite in the file at `path`, or in the `suite.toml` of that folder, or the built-in one.
pub fn load(path: Option<&Path>) -> Result<Vec<Workload>, String> {
    let (folder, file) = match path {
        Some(file) if file.is_file() => (file.parent(), file.file_name().unwrap_or_default()),
        folder => (folder, "suite.toml".as_ref()),
    };
    let file = file.to_string_lossy();
    let read = |name: &str| match folder.map(|folder| folder.join(name)) {
        Some(path) => {
            std::fs::read_to_string(&path).map_err(|error| format!("{}: {error}", path.display()))
        }
        None if name == "suite.toml" => Ok(include_str!("suite.toml").to_owned()),
        None => texts::named(name).map(str::to_owned).ok_or(format!("no text is called {name}")),
    };
    let suite: toml::Table = read(&file)?.parse().map_err(|error| format!("{file}: {error}"))?;
    let entries = suite
        .get("workload")
        .and_then(toml::Value::as_array)
        .ok_or(format!("{file} has no [[workload]]"))?;
    entries.iter().map(|entry| workload(entry, &read)).collect()
}

fn workload(
    entry: &toml::Value,
    read: &dyn Fn(&str) -> Result<String, String>,
) -> Result<Workload, String> {
    let text = |key: &str| {
        entry.get(key).and_then(toml::Value::as_str).ok_or(format!("a workload has no `{key}`"))
    };
    let number =
        |key: &str| entry.get(key).and_then(toml::Value::as_integer).map(i64::unsigned_abs);
    let model = match text("model")? {
        "find" => Model::Find,
        "line-find" => Model::LineFind,
        "captures" => Model::Captures,
        "line-captures" => Model::LineCaptures,
        "line-is-match" => Model::LineIsMatch,
        "field-is-match" => Model::FieldIsMatch,
        other => return Err(format!("unknown model `{other}`")),
    };
    let pattern = match text("pattern-file") {
        Ok(name) => read(name)?.trim_end_matches(['\r', '\n']).to_owned(),
        Err(_) => text("pattern")?.to_owned(),
    };
    let haystack = match text("text") {
        Ok(unit) => unit.repeat(number("repeat").unwrap_or(1) as usize),
        Err(_) => read(text("haystack")?)?,
    };
    Ok(Workload {
        name: text("name")?.to_owned(),
        model,
        model_name: text("model")?.to_owned(),
        pattern,
        is_bytes: entry.get("bytes").and_then(toml::Value::as_bool) == Some(true),
        haystack,
        count: number("count"),
    })
}
