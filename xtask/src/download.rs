//! Fetches the public benchmark files.

use std::path::{Component, Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, bail, ensure};
use serde::Deserialize;
use sha2::{Digest, Sha256};

use crate::cargo::root;
use crate::setup;

const MANIFEST: &str = "fixtures/public.toml";
/// It gives up on a server that does not connect in 20 s, or sends nothing for 30 s.
const CURL_OPTIONS: &str = "--silent --show-error --fail --location --proto =https,http --retry 2 \
    --connect-timeout 20 --speed-time 30 --speed-limit 1";

/// Fetch the public benchmark files that are missing, and verify each
#[derive(clap::Parser)]
#[command(bin_name = "cargo xtask data")]
pub struct Args {
    #[arg(long, required = true, help = "Fetch, in place of generating")]
    download: bool,
    /// The addresses, checksums and credits [default: fixtures/public.toml]
    #[arg(long, value_name = "FILE")]
    manifest: Option<PathBuf>,
    /// Where to keep the files [default: HAICHI_DATA, or else data/]
    #[arg(long, value_name = "FOLDER")]
    output: Option<PathBuf>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Manifest {
    sources: Vec<Source>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Source {
    credit: String,
    files: Vec<File>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    path: PathBuf,
    sha256: String,
    url: String,
}

impl Manifest {
    fn read(path: &Path) -> Result<Self> {
        let text = std::fs::read_to_string(path)
            .with_context(|| format!("{} cannot be read", path.display()))?;
        let manifest: Self = toml::from_str(&text)
            .with_context(|| format!("{} is not a manifest", path.display()))?;
        for file in manifest.files() {
            let is_inside = file
                .path
                .components()
                .all(|part| matches!(part, Component::Normal(_)));
            ensure!(
                is_inside,
                "in {}, {} leads out of the folder",
                path.display(),
                file.path.display()
            );
        }
        Ok(manifest)
    }

    fn files(&self) -> impl Iterator<Item = &File> {
        self.sources.iter().flat_map(|source| &source.files)
    }

    fn credits(&self) -> String {
        let line = |source: &Source| {
            let names = Vec::from_iter(source.files.iter().map(|file| file.path.to_string_lossy()));
            format!("{}:\n  {}\n", source.credit, names.join(" "))
        };
        self.sources.iter().map(line).collect()
    }
}

fn default_folder() -> PathBuf {
    root()
        .canonicalize()
        .unwrap_or_else(|_| root().to_owned())
        .join("data")
}

/// `data/`, once every public file is there.
pub fn complete_default_folder() -> Option<PathBuf> {
    let folder = default_folder();
    let manifest = Manifest::read(&root().join(MANIFEST)).ok()?;
    manifest
        .files()
        .all(|file| folder.join(&file.path).is_file())
        .then_some(folder)
}

pub fn perform(args: &Args) -> Result<()> {
    let ours = root().join(MANIFEST);
    let manifest = Manifest::read(args.manifest.as_ref().unwrap_or(&ours))?;
    let in_use = std::env::var_os("HAICHI_DATA").map_or_else(default_folder, PathBuf::from);
    let folder = args.output.as_ref().unwrap_or(&in_use);
    std::fs::create_dir_all(folder)
        .with_context(|| format!("{} cannot be created", folder.display()))?;
    let is_there =
        |file: &&File| checksum(&folder.join(&file.path)).is_ok_and(|sum| sum == file.sha256);
    let (present, missing): (Vec<&File>, Vec<&File>) = manifest.files().partition(is_there);
    if !missing.is_empty() {
        setup::install_curl()?;
        std::fs::write(folder.join("CREDITS.txt"), manifest.credits())
            .with_context(|| format!("{} cannot be written to", folder.display()))?;
    }
    let failures = fetch_all(&missing, folder);
    println!("The files are the work of:");
    for source in &manifest.sources {
        println!("  {}", source.credit);
    }
    println!(
        "In {}: {} fetched, {} there already.",
        folder.display(),
        missing.len() - failures,
        present.len()
    );
    ensure!(
        failures == 0,
        "{failures} could not be fetched; the same command tries only those again"
    );
    if *folder != in_use {
        println!("To use them, set HAICHI_DATA to that folder.");
    }
    Ok(())
}

/// Returns the number of failures.
fn fetch_all(files: &[&File], folder: &Path) -> usize {
    let mut failures = 0;
    for (number, file) in (1..).zip(files) {
        let fetched = fetch(file, &folder.join(&file.path));
        failures += usize::from(fetched.is_err());
        let outcome = fetched.map_or_else(|error| format!("{error:#}"), |()| "verified".into());
        let path = file.path.display();
        eprintln!("{number}/{} {path}: {outcome}", files.len());
    }
    failures
}

/// Only a verified file gets its name, so a failure leaves nothing behind and spoils nothing.
fn fetch(file: &File, path: &Path) -> Result<()> {
    let folder = path.parent().context("it has no folder")?;
    std::fs::create_dir_all(folder)?;
    let stage = tempfile::tempdir_in(folder)?;
    let draft = stage.path().join("draft");
    let answer = Command::new("curl")
        .args(CURL_OPTIONS.split(' '))
        .arg("--output")
        .arg(&draft)
        .arg("--url")
        .arg(&file.url)
        .output()
        .context("curl does not start")?;
    if !answer.status.success() {
        let messages = String::from_utf8_lossy(&answer.stderr);
        let reason = messages.lines().last().unwrap_or("curl failed");
        bail!("{}: {reason}", file.url);
    }
    let found = checksum(&draft)?;
    ensure!(
        found == file.sha256,
        "{} has the checksum {found}, and not {}",
        file.url,
        file.sha256
    );
    Ok(std::fs::rename(draft, path)?)
}

fn checksum(path: &Path) -> Result<String> {
    Ok(format!("{:x}", Sha256::digest(std::fs::read(path)?)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn our_manifest_has_the_checksums_of_the_public_files() {
        let manifest = Manifest::read(&root().join(MANIFEST)).unwrap();
        assert!(
            manifest
                .files()
                .all(|file| file.url.starts_with("https://") && file.sha256.len() == 64)
        );
        let Some(folder) = std::env::var_os("HAICHI_DATA").map(PathBuf::from) else {
            return;
        };
        for file in manifest.files() {
            assert_eq!(
                checksum(&folder.join(&file.path)).unwrap(),
                file.sha256,
                "{}",
                file.path.display()
            );
        }
    }
}
