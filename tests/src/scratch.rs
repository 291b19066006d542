//! Throwaway crates that depend on the runtime as a user's would.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

/// A crate under `target/scratch`. All of them share one build directory.
pub struct Scratch {
    folder: PathBuf,
}

/// The root of the repository.
pub fn repository() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("the crate is in the workspace")
}

/// Where trybuild builds too, so that the macros are compiled once for both.
fn build_directory() -> PathBuf {
    repository().join("target/tests/trybuild")
}

impl Scratch {
    /// An empty crate that uses the runtime with its default features. `name` is unique to a test.
    pub fn new(name: &str) -> Self {
        Self::with_dependencies(name, "automata-runtime = { path = '$ROOT/automata-runtime' }")
    }

    /// `dependencies` follows `[dependencies]` in the manifest; `$ROOT` stands for the repository.
    pub fn with_dependencies(name: &str, dependencies: &str) -> Self {
        let root = repository();
        let scratch = Self { folder: root.join("target/scratch").join(name) };
        let dependencies = dependencies.replace("$ROOT", &root.to_string_lossy());
        let manifest = format!(
            "[package]\nname = '{name}'\nedition = '2024'\n[workspace]\n\
             [profile.dev]\ndebug = false\nincremental = false\n[dependencies]\n{dependencies}\n"
        );
        scratch.write("Cargo.toml", &manifest);
        fs::copy(root.join("Cargo.lock"), scratch.folder.join("Cargo.lock")).expect("a lock file");
        scratch
    }

    /// Where the crate is.
    pub fn folder(&self) -> &Path {
        &self.folder
    }

    /// Where Cargo puts its program, for `debug` or `release`.
    pub fn program(&self, profile: &str) -> PathBuf {
        let name = self.folder.file_name().expect("a named crate");
        build_directory().join(profile).join(name).with_extension(std::env::consts::EXE_EXTENSION)
    }

    /// Writes a file of the crate, unless it already has this content.
    pub fn write(&self, path: &str, content: impl AsRef<[u8]>) -> &Self {
        let path = self.folder.join(path);
        if fs::read(&path).ok().as_deref() != Some(content.as_ref()) {
            fs::create_dir_all(path.parent().expect("a file in a folder")).expect("a folder");
            fs::write(path, content).expect("a writable file");
        }
        self
    }

    /// Cargo in the crate, with no arguments yet.
    pub fn cargo_command(&self) -> Command {
        let mut command = Command::new(env!("CARGO"));
        command
            .arg("--offline")
            .current_dir(&self.folder)
            .env("CARGO_TARGET_DIR", build_directory())
            .env("CARGO_TERM_COLOR", "never");
        command
    }

    /// Runs Cargo in the crate, whatever comes of it.
    pub fn try_cargo(&self, arguments: &[&str]) -> Output {
        self.cargo_command().arg("--quiet").args(arguments).output().expect("Cargo starts")
    }

    /// Runs Cargo in the crate and returns its standard output. Panics if it fails.
    pub fn cargo(&self, arguments: &[&str]) -> String {
        let output = self.try_cargo(arguments);
        let text = |bytes| String::from_utf8_lossy(bytes).into_owned();
        let (stdout, stderr) = (text(&output.stdout), text(&output.stderr));
        assert!(output.status.success(), "in {}:\n{stdout}\n{stderr}", self.folder.display());
        stdout
    }

    /// Builds `source` as the crate's program, runs it, and returns what it printed.
    pub fn run(&self, source: &str) -> String {
        self.write("src/main.rs", source).cargo(&["run"])
    }
}
