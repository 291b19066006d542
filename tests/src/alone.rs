//! Programs that rustc builds with no Cargo and no runtime, around source that stands alone.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use crate::scratch::repository;

/// A folder under `target/scratch`.
pub struct Alone {
    folder: PathBuf,
}

impl Alone {
    /// `name` is unique to a test.
    pub fn new(name: &str) -> Self {
        let folder = repository().join("target/scratch").join(name);
        fs::create_dir_all(&folder).expect("a folder");
        Self { folder }
    }

    /// Writes a file beside the program.
    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> &Self {
        fs::write(self.folder.join(name), content).expect("a writable file");
        self
    }

    /// Builds `source`, runs it, and returns what it printed. It may use `fastrand`.
    pub fn run(&self, source: &str) -> String {
        self.write("main.rs", source);
        let fastrand = format!("--extern=fastrand={}", fastrand().display());
        self.output("rustc", &["--edition=2024", &fastrand, "main.rs"]);
        self.output(self.folder.join("main"), &[])
    }

    /// Panics unless the library `source` passes `clippy::pedantic` in both editions.
    pub fn lint(&self, source: &str) {
        self.write("lib.rs", source);
        for edition in ["--edition=2021", "--edition=2024"] {
            let lints = ["-Dwarnings", "-Dclippy::pedantic", "-Dmissing_docs", "-Funsafe_code"];
            let arguments = [edition, "--crate-type=lib", "--emit=metadata", "lib.rs"];
            self.output("clippy-driver", &[arguments, lints].concat());
        }
    }

    fn output(&self, program: impl AsRef<std::ffi::OsStr>, arguments: &[&str]) -> String {
        let output = Command::new(program).args(arguments).current_dir(&self.folder).output();
        let output = output.expect("the program starts");
        let text = |bytes| String::from_utf8_lossy(bytes).into_owned();
        let (stdout, stderr) = (text(&output.stdout), text(&output.stderr));
        assert!(output.status.success(), "in {}:\n{stdout}\n{stderr}", self.folder.display());
        stdout
    }
}

/// The library that the running test was built with, or a later build of it.
fn fastrand() -> PathBuf {
    let test = std::env::current_exe().expect("the path of the test");
    let files = fs::read_dir(test.parent().expect("a folder")).expect("its files").flatten();
    let libraries = files.filter(|file| {
        let name = file.file_name().to_string_lossy().into_owned();
        name.starts_with("libfastrand-") && name.ends_with(".rlib")
    });
    let newest = libraries.max_by_key(|file| file.metadata().and_then(|it| it.modified()).ok());
    newest.expect("fastrand is built").path()
}

/// Standalone source that remembers each scan which reads past its match, as otherwise only a long
/// and hostile input makes it do.
pub fn impatient(source: &str) -> String {
    let changes =
        [("PATIENCE: usize = 64", "PATIENCE: usize = 0"), ("wasted: 0", "wasted: usize::MAX")];
    changes.into_iter().fold(source.to_owned(), |source, (usual, eager)| {
        assert!(source.contains(usual), "there is no `{usual}`");
        source.replace(usual, eager)
    })
}

/// For a program that is written for the runtime, and includes standalone source at its root.
pub const AS_RUNTIME: &str = "
    mod automata_runtime {
        pub use crate::automata::*;
        pub enum VectorLevel { Best, Avx2, Sse4, Baseline }
        pub fn limit_vector_level(_: VectorLevel) {}
    }";
