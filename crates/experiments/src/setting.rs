use std::cell::RefCell;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use formats::{Dialect, Source};

use crate::digest::fnv1a;

/// How large one study runs, and on what.
pub struct Setting {
    pub full: bool,
    data: Option<PathBuf>,
    /// The public files that the study asked for, each with its digest if it was there.
    asked: RefCell<BTreeMap<String, Option<u32>>>,
}

impl Setting {
    pub fn new(full: bool, data: Option<&Path>) -> Self {
        Self {
            full,
            data: data.map(Path::to_owned),
            asked: RefCell::default(),
        }
    }

    pub fn size(&self) -> &'static str {
        if self.full { "full" } else { "quick" }
    }

    pub fn has_public_files(&self) -> bool {
        self.data.is_some()
    }

    /// A public file, or none if the study must do without.
    pub fn public_file(&self, name: &str) -> Result<Option<Source>> {
        let Some(path) = self.data.as_ref().map(|folder| folder.join(name)) else {
            self.asked.borrow_mut().insert(name.to_owned(), None);
            return Ok(None);
        };
        let bytes = std::fs::read(&path).with_context(|| {
            format!(
                "{} cannot be read; `cargo xtask data --download` fetches the public files",
                path.display()
            )
        })?;
        let digest = Some(fnv1a(&bytes));
        self.asked.borrow_mut().insert(name.to_owned(), digest);
        let source = Source::from_bytes(&path.to_string_lossy(), bytes, &Dialect::default())?;
        Ok(Some(source))
    }

    /// Differs between two settings unless the study read the same files in both.
    pub fn inputs(&self) -> String {
        let digests: Vec<u8> = self
            .asked
            .borrow()
            .values()
            .flatten()
            .flat_map(|digest| digest.to_le_bytes())
            .collect();
        if digests.is_empty() {
            "generated".into()
        } else {
            format!("{:08x}", fnv1a(&digests))
        }
    }

    /// What the study ran on, in words.
    pub fn instances(&self) -> String {
        match (self.asked.borrow().len(), self.has_public_files()) {
            (0, _) => "on its own generated instances".into(),
            (files, true) => format!("with {files} public files"),
            (files, false) => {
                format!("with generated instances standing in for {files} public files")
            }
        }
    }
}
