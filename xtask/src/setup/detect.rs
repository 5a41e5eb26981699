//! Finds out what the machine has.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::cargo::{files_in, output};

const BROWSERS: [&str; 5] = [
    "chromium",
    "chromium-browser",
    "google-chrome",
    "/Applications/Chromium.app/Contents/MacOS/Chromium",
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
];
const LIBRARY_FOLDERS: [&str; 5] = [
    "/usr/lib",
    "/usr/lib64",
    "/usr/local/lib",
    "/opt/homebrew/opt/llvm/lib",
    "/usr/local/opt/llvm/lib",
];

pub fn answers(program: &str) -> bool {
    output(Command::new(program).arg("--version")).is_ok()
}

/// For programs that cannot be asked for their version without a configuration.
pub fn is_installed(program: &str) -> bool {
    let path = std::env::var_os("PATH").unwrap_or_default();
    std::env::split_paths(&path)
        .chain(["/usr/sbin".into()])
        .any(|folder| folder.join(program).is_file())
}

pub fn browser() -> Option<OsString> {
    std::env::var_os("HAICHI_BROWSER").or_else(|| {
        BROWSERS
            .into_iter()
            .find(|program| answers(program))
            .map(OsString::from)
    })
}

/// Bindgen needs the library and the compiler's own headers, which Debian packages apart.
pub fn has_libclang() -> bool {
    if std::env::var_os("LIBCLANG_PATH").is_some() {
        return true;
    }
    let has_library = |folder: &PathBuf| {
        ["libclang.so", "libclang.dylib"]
            .iter()
            .any(|name| folder.join(name).exists())
    };
    let has_headers = |folder: &PathBuf| {
        entries(&folder.join("clang"), "").any(|version| version.join("include/stddef.h").exists())
    };
    let folders = library_folders();
    folders.iter().any(has_library) && folders.iter().any(has_headers)
}

fn library_folders() -> Vec<PathBuf> {
    let mut folders: Vec<PathBuf> = entries(Path::new("/usr/lib"), "llvm")
        .flat_map(|llvm| [llvm.join("lib"), llvm.join("lib64")])
        .collect();
    folders.extend(LIBRARY_FOLDERS.map(PathBuf::from));
    if let Ok(developer) = output(Command::new("xcode-select").arg("--print-path")) {
        folders.extend(
            ["usr/lib", "Toolchains/XcodeDefault.xctoolchain/usr/lib"]
                .map(|lib| Path::new(developer.trim()).join(lib)),
        );
    }
    folders
}

fn entries(folder: &Path, prefix: &'static str) -> impl Iterator<Item = PathBuf> + use<> {
    let is_wanted = move |path: &PathBuf| {
        path.file_name()
            .is_some_and(|name| name.to_string_lossy().starts_with(prefix))
    };
    files_in(folder).into_iter().filter(is_wanted)
}
