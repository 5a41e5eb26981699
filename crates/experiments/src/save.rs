use std::path::Path;

use anyhow::{Context, Result};

/// Writes a file, and the folders above it.
pub fn save(path: &Path, content: impl AsRef<[u8]>) -> Result<()> {
    let folder = path.parent().map_or(Ok(()), std::fs::create_dir_all);
    folder
        .and_then(|()| std::fs::write(path, content))
        .with_context(|| format!("{} cannot be written", path.display()))
}
