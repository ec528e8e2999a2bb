//! What a document may write over. No write destroys the only copy of anything.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};

use super::files::{cannot_write, holds, is_same_file, keep_beside, write_safely};
use super::{Document, Origin, Refusal};

/// What is done about a file that holds something else.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Overwriting {
    /// Its content is kept beside it.
    #[default]
    KeepOld,
    /// The write is refused, so that the user can be asked.
    Ask,
}

/// A file that this work was read from or saved to.
pub struct OwnFile {
    path: PathBuf,
    /// Of the text that saving put there. A file with any other text holds somebody's changes.
    digest: u64,
}

fn digest(text: &str) -> u64 {
    let mut hasher = DefaultHasher::new();
    text.hash(&mut hasher);
    hasher.finish()
}

fn absolute(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or(path.into())
}

impl Document {
    /// Notes a file that the document was read from, which it will then not write over.
    pub(crate) fn rests_on(&mut self, path: &Path) {
        if path.is_file() {
            self.sources.push(absolute(path));
        }
    }

    /// Notes that `text` is this work as it was saved to a file.
    pub(super) fn owns(&mut self, path: &Path, text: &str) {
        let path = absolute(path);
        self.own_files.retain(|own| own.path != path);
        self.own_files.push(OwnFile {
            path,
            digest: digest(text),
        });
    }

    /// Refuses the model's files, and those that clues or choices were read from.
    pub(super) fn refuse_sources(&self, path: &Path) -> Result<(), Refusal> {
        let is_it = |other: &PathBuf| is_same_file(path, other);
        let role = if matches!(&self.origin, Origin::File(model) if is_it(model)) {
            "holds the model itself"
        } else if self.model().files.iter().any(is_it) {
            "holds a part of the model"
        } else if self.sources.iter().any(is_it) {
            "is a file that this work was read from"
        } else {
            return Ok(());
        };
        Err(format!("{} {role}; choose another name", path.display()).into())
    }

    /// Writes anything but saved work.
    pub(super) fn write_export(&mut self, path: &Path, text: &str) -> Result<(), Refusal> {
        self.refuse_sources(path)?;
        let mut saved = self.file.iter().chain(&self.resumed_from);
        if saved.any(|own| is_same_file(path, own)) {
            return Err(format!(
                "{} holds this saved work; choose another name",
                path.display()
            )
            .into());
        }
        self.write_keeping_old(path, text, "exists already")
    }

    /// Writes the model in another format, as an export is written. Returns what the user should know.
    pub(crate) fn write_converted(
        &mut self,
        path: &Path,
        text: &str,
    ) -> Result<Vec<String>, Refusal> {
        self.remarks.clear();
        self.write_export(path, text)?;
        Ok(std::mem::take(&mut self.remarks))
    }

    /// Writes saved work over the `old` text. Only what this work itself saved there is given up.
    pub(super) fn write_saved(
        &mut self,
        path: &Path,
        old: &str,
        text: &str,
    ) -> Result<(), Refusal> {
        match self
            .own_files
            .iter()
            .rfind(|own| is_same_file(path, &own.path))
        {
            Some(own) if own.digest == digest(old) => write_safely(path, text, true)?,
            Some(_) => {
                self.write_keeping_old(path, text, "has changes that were made elsewhere")?
            }
            None => self.write_keeping_old(path, text, "holds other saved work")?,
        }
        self.owns(path, text);
        Ok(())
    }

    /// `occupied` says, after the file's name, why its content matters.
    fn write_keeping_old(
        &mut self,
        path: &Path,
        text: &str,
        occupied: &str,
    ) -> Result<(), Refusal> {
        let has_content = path
            .metadata()
            .is_ok_and(|file| file.is_file() && file.len() > 0);
        if has_content && !holds(path, text.as_bytes()) {
            let name = path.display();
            if self.overwriting == Overwriting::Ask {
                return Err(Refusal::asking(format!("{name} {occupied}.")));
            }
            let backup = keep_beside(path).map_err(|error| cannot_write(path, error))?;
            self.remarks.push(format!(
                "What {name} held before is kept in {}.",
                backup.display()
            ));
        }
        Ok(write_safely(path, text, true)?)
    }
}
