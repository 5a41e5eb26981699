//! Stamps the program with its commit, and with a digest of all the code that a row can depend on.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs, io};

/// No row depends on these crates.
const BYSTANDERS: [&str; 2] = ["haichi", "charts"];

fn main() -> io::Result<()> {
    let sources = sources()?;
    for source in &sources {
        println!("cargo::rerun-if-changed={}", source.display());
    }
    let log = printed("git", &["rev-parse", "--git-path", "logs/HEAD"]);
    if let Some(log) = log.filter(|log| Path::new(log).exists()) {
        println!("cargo::rerun-if-changed={log}");
    }
    println!("cargo::rustc-env=HAICHI_CODE={}", digest(&sources)?);
    println!("cargo::rustc-env=HAICHI_COMMIT={}", commit(&sources));
    Ok(())
}

fn sources() -> io::Result<Vec<PathBuf>> {
    let mut sources = vec![
        PathBuf::from("../../Cargo.toml"),
        PathBuf::from("../../Cargo.lock"),
    ];
    for folder in entries(Path::new(".."))? {
        if folder.is_dir() && !BYSTANDERS.iter().any(|name| folder.ends_with(name)) {
            sources.extend([folder.join("Cargo.toml"), folder.join("src")]);
        }
    }
    Ok(sources)
}

/// Of the sources, the compiler and its flags.
fn digest(sources: &[PathBuf]) -> io::Result<String> {
    let mut digest = DefaultHasher::new();
    for source in sources {
        absorb(source, &mut digest)?;
    }
    let compiler = printed(&env::var("RUSTC").unwrap_or_default(), &["--version"]);
    compiler.hash(&mut digest);
    let flags = ["PROFILE", "CARGO_ENCODED_RUSTFLAGS"].map(env::var_os);
    flags.hash(&mut digest);
    let twelve_digits = digest.finish() >> 16;
    Ok(format!("{twelve_digits:012x}"))
}

fn commit(sources: &[PathBuf]) -> String {
    let commit =
        printed("git", &["rev-parse", "--short=10", "HEAD"]).unwrap_or_else(|| "unknown".into());
    let mut status = vec!["--no-optional-locks", "status", "--porcelain", "--"];
    status.extend(sources.iter().filter_map(|source| source.to_str()));
    let is_changed = printed("git", &status).is_some_and(|changes| !changes.is_empty());
    if is_changed {
        commit + "-changed"
    } else {
        commit
    }
}

fn absorb(path: &Path, digest: &mut DefaultHasher) -> io::Result<()> {
    if path.is_dir() {
        return entries(path)?
            .iter()
            .try_for_each(|entry| absorb(entry, digest));
    }
    // An editor's backup is not code.
    let ending = path.extension().and_then(|ending| ending.to_str());
    if path.is_file() && matches!(ending, Some("rs" | "toml" | "lock")) {
        (path, fs::read(path)?).hash(digest);
    }
    Ok(())
}

fn entries(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut entries = fs::read_dir(folder)?
        .map(|entry| Ok(entry?.path()))
        .collect::<io::Result<Vec<_>>>()?;
    entries.retain(|entry| {
        !entry
            .file_name()
            .is_some_and(|name| name.as_encoded_bytes().starts_with(b"."))
    });
    entries.sort();
    Ok(entries)
}

fn printed(program: &str, arguments: &[&str]) -> Option<String> {
    let output = Command::new(program)
        .args(arguments)
        .output()
        .ok()
        .filter(|output| output.status.success())?;
    Some(String::from_utf8_lossy(&output.stdout).trim().to_owned())
}
