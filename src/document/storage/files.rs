//! Writing files so that a failure loses nothing.

use std::fs::{File, Permissions};
use std::io::{self, Write};
use std::path::{Component, Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use tempfile::NamedTempFile;

use crate::base::text::failure_in_words;
use crate::document::refusal::Refusal;
use crate::document::reply::Cause;

/// The longest chain of symbolic links that is followed, as in Linux.
const MOST_LINKS: usize = 40;

/// How far a write has got when it returns.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Durability {
    /// It survives a crash of the program.
    #[cfg(feature = "terminal")]
    Cached,
    /// It survives a crash of the machine, and takes longer.
    OnDisk,
}

static WRITING: Mutex<()> = Mutex::new(());

/// While this is held no file is half written, so the process may end.
pub fn between_writes() -> MutexGuard<'static, ()> {
    WRITING.lock().unwrap_or_else(PoisonError::into_inner)
}

pub fn folder_of(file: &Path) -> &Path {
    file.parent()
        .filter(|parent| !parent.as_os_str().is_empty())
        .unwrap_or(Path::new("."))
}

/// Where a name leads through symbolic links, even if no file is there yet.
fn behind_links(path: &Path) -> PathBuf {
    let mut path = path.to_path_buf();
    for _ in 0..MOST_LINKS {
        let Ok(target) = path.read_link() else { break };
        path = path.parent().unwrap_or(Path::new("")).join(target);
    }
    path
}

/// Whether there is a regular file with just these bytes.
pub fn holds(path: &Path, content: &[u8]) -> bool {
    let has_length = path
        .metadata()
        .is_ok_and(|file| file.is_file() && file.len() == content.len() as u64);
    has_length && std::fs::read(path).is_ok_and(|own| own == content)
}

pub fn cannot_write(path: &Path, error: io::Error) -> Refusal {
    let (file, reason) = (path.into(), failure_in_words(error));
    Cause::CannotWrite { file, reason }.into()
}

/// Copies a file to the first free name of `NAME.1.bak`, `NAME.2.bak` and so on, and returns that
/// name. If one of those holds the same bytes already, it serves.
pub fn keep_beside(path: &Path) -> io::Result<PathBuf> {
    let path = behind_links(path);
    let permissions = writable_permissions(&path)?;
    let content = std::fs::read(&path)?;
    let _writing = between_writes();
    let mut number = 1;
    loop {
        let mut name = path.clone().into_os_string();
        name.push(format!(".{number}.bak"));
        let backup = PathBuf::from(name);
        if backup.symlink_metadata().is_err() {
            copy_beside(&backup, &content, permissions)?.persist_noclobber(&backup)?;
            return Ok(backup);
        }
        // A link back to the file itself would change along with it.
        if !backup.is_symlink() && holds(&backup, &content) {
            return Ok(backup);
        }
        number += 1;
    }
}

/// Copies a file to `backup`, which holds either what it did or the whole copy.
pub fn keep_as(path: &Path, backup: &Path) -> io::Result<()> {
    let permissions = writable_permissions(path)?;
    let content = std::fs::read(path)?;
    let _writing = between_writes();
    copy_beside(backup, &content, permissions)?.persist(backup)?;
    Ok(())
}

/// A file that cannot be written over needs no copy.
fn writable_permissions(path: &Path) -> io::Result<Permissions> {
    let permissions = path.metadata()?.permissions();
    if permissions.readonly() {
        return Err(io::ErrorKind::PermissionDenied.into());
    }
    Ok(permissions)
}

/// A temporary file on disk, in the folder of `path`.
fn copy_beside(path: &Path, content: &[u8], permissions: Permissions) -> io::Result<NamedTempFile> {
    let mut copy = tempfile::Builder::new()
        .prefix(".viable")
        .tempfile_in(folder_of(path))?;
    copy.write_all(content)?;
    copy.as_file().set_permissions(permissions)?;
    copy.as_file().sync_all()?;
    Ok(copy)
}

/// Writes beside the file and then renames, so the old content stays whole until the new is.
pub fn write_safely(
    path: &Path,
    text: impl AsRef<[u8]>,
    durability: Durability,
) -> Result<(), Refusal> {
    replace(path, text.as_ref(), durability).map_err(|error| cannot_write(path, error))
}

fn replace(path: &Path, text: &[u8], durability: Durability) -> io::Result<()> {
    let existing = path.metadata().ok();
    if let Some(existing) = &existing {
        // A pipe or a device is written to, not replaced.
        if !existing.is_file() {
            return std::fs::write(path, text);
        }
        if existing.permissions().readonly() {
            return Err(io::ErrorKind::PermissionDenied.into());
        }
    }

    let path = behind_links(path);
    let _writing = between_writes();
    let mut file = tempfile::Builder::new()
        .prefix(".viable")
        .make_in(folder_of(&path), |name| File::create_new(name))?;
    file.as_file_mut().write_all(text)?;
    if let Some(existing) = existing {
        file.as_file().set_permissions(existing.permissions())?;
    }
    if durability == Durability::OnDisk {
        file.as_file().sync_all()?;
    }
    file.persist(&path).map_err(|error| error.error)?;
    Ok(())
}

/// The way from a folder to a file. Both are absolute.
pub fn relative(file: &Path, folder: &Path) -> PathBuf {
    let pairs = file.components().zip(folder.components());
    let shared = pairs.take_while(|(a, b)| a == b).count();
    if shared == 0 {
        return file.into();
    }

    let up = folder.components().skip(shared);
    let down = file.components().skip(shared);
    up.map(|_| Component::ParentDir).chain(down).collect()
}
