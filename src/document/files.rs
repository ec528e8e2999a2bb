//! Writing files so that a failure loses nothing.

use std::io::{self, Write};
use std::path::{Component, Path, PathBuf};

use super::{Document, Origin, Refusal};
use crate::base::text::failure_in_words;

pub fn folder_of(file: &Path) -> &Path {
    file.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Writes beside the file and then renames, so the old content stays whole until the new is.
/// With `durable`, it also waits for the disk.
pub fn write_safely(path: &Path, text: &str, durable: bool) -> Result<(), String> {
    let write = || -> io::Result<()> {
        let path = path.canonicalize().unwrap_or(path.to_path_buf());
        let existing = path.metadata().ok();
        if existing.as_ref().is_some_and(|existing| !existing.is_file() || existing.permissions().readonly()) {
            return if path.is_file() {
                Err(io::ErrorKind::PermissionDenied.into())
            } else {
                std::fs::write(&path, text)
            };
        }
        let mut file = tempfile::Builder::new()
            .prefix(".viable")
            .make_in(folder_of(&path), |name| std::fs::File::create_new(name))?;
        file.as_file_mut().write_all(text.as_bytes())?;
        existing.into_iter().try_for_each(|existing| file.as_file().set_permissions(existing.permissions()))?;
        if durable {
            file.as_file().sync_all()?;
        }
        file.persist(&path).map(drop).map_err(|error| error.error)
    };
    write().map_err(|error| format!("cannot write {}: {}; nothing is lost", path.display(), failure_in_words(error)))
}

/// The way from a folder to a file. Both are absolute.
pub fn relative(file: &Path, folder: &Path) -> PathBuf {
    let shared = file.components().zip(folder.components()).take_while(|(a, b)| a == b).count();
    let up = folder.components().skip(shared).map(|_| Component::ParentDir);
    if shared == 0 { file.into() } else { up.chain(file.components().skip(shared)).collect() }
}

impl Document {
    pub(super) fn write_export(&mut self, path: &Path, text: &str) -> Result<(), Refusal> {
        let is = |own: &Path| own.canonicalize().is_ok_and(|own| path.canonicalize().is_ok_and(|path| path == own));
        if matches!(&self.origin, Origin::File(model) if is(model)) || self.file.as_deref().is_some_and(is) {
            return Err(format!("{} holds the model or its saved work; choose another name", path.display()).into());
        }
        Ok(write_safely(path, text, true)?)
    }
}
