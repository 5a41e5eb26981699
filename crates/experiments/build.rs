//! Stamps the program with its commit, and with a digest of all the code that a row can depend on.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs, io};

/// No row depends on these crates.
const BYSTANDERS: [&str; 2] = ["haichi", "charts"];

fn main() -> io::Result<()> {
    let mut sources = vec![
        PathBuf::from("../../Cargo.toml"),
        PathBuf::from("../../Cargo.lock"),
    ];
    for folder in entries(Path::new(".."))? {
        if folder.is_dir() && !BYSTANDERS.iter().any(|name| folder.ends_with(name)) {
            sources.extend([folder.join("Cargo.toml"), folder.join("src")]);
        }
    }
    let mut digest = DefaultHasher::new();
    for source in &sources {
        println!("cargo::rerun-if-changed={}", source.display());
        absorb(source, &mut digest)?;
    }
    printed(&env::var("RUSTC").unwrap_or_default(), &["--version"]).hash(&mut digest);
    ["PROFILE", "CARGO_ENCODED_RUSTFLAGS"]
        .map(env::var_os)
        .hash(&mut digest);
    println!(
        "cargo::rustc-env=HAICHI_CODE={:012x}",
        digest.finish() >> 16
    );

    if let Some(log) = printed("git", &["rev-parse", "--git-path", "logs/HEAD"])
        .filter(|log| Path::new(log).exists())
    {
        println!("cargo::rerun-if-changed={log}");
    }
    let commit =
        printed("git", &["rev-parse", "--short=10", "HEAD"]).unwrap_or_else(|| "unknown".into());
    let mut status = vec!["--no-optional-locks", "status", "--porcelain", "--"];
    status.extend(sources.iter().filter_map(|source| source.to_str()));
    let is_changed = printed("git", &status).is_some_and(|changes| !changes.is_empty());
    println!(
        "cargo::rustc-env=HAICHI_COMMIT={commit}{}",
        if is_changed { "-changed" } else { "" }
    );
    Ok(())
}

fn absorb(path: &Path, digest: &mut DefaultHasher) -> io::Result<()> {
    if path.is_dir() {
        return entries(path)?
            .iter()
            .try_for_each(|entry| absorb(entry, digest));
    }
    // An editor's backup is not code.
    if path.is_file()
        && path
            .extension()
            .is_some_and(|ending| ["rs", "toml", "lock"].iter().any(|code| ending == *code))
    {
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
