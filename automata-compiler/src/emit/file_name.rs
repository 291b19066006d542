//! The name that a file gives its machine.

use std::path::Path;

use proc_macro2::Ident;

use super::finite::variants;

/// The name of the machine in a file that gives it none: `tcp-client.dot` holds `TcpClient`.
pub fn name_for_file(path: &Path) -> Ident {
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    variants([&*stem]).remove(0)
}
