//! What a document may write over. No write destroys the only copy of anything.

use std::path::{Path, PathBuf};

use super::files::{Durability, cannot_write, holds, keep_beside, write_safely};
use super::own_file::OwnFile;
use crate::base::platform::is_same_file;
use crate::document::refusal::Refusal;
use crate::document::reply::{Cause, FileContent, FileRole, Notice};
use crate::document::request::Overwriting;
use crate::document::state::Document;

fn absolute(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or(path.into())
}

pub fn protected(path: &Path, role: FileRole) -> Refusal {
    let file = path.into();
    Cause::Protected { file, role }.into()
}

impl Document {
    /// Notes a file that the document was read from, which it will then not write over.
    pub(crate) fn rests_on(&mut self, path: &Path) {
        if path.is_file() {
            self.sources.push(absolute(path));
        }
    }

    /// Notes that `text` is this work as it was saved to a file.
    pub(in crate::document) fn owns(&mut self, path: &Path, text: &str) {
        let path = absolute(path);
        self.own_files.retain(|own| own.path != path);
        self.own_files.push(OwnFile::new(path, text));
    }

    pub(super) fn own_file(&self, path: &Path) -> Option<&OwnFile> {
        let mut own_files = self.own_files.iter();
        own_files.rfind(|own| is_same_file(path, &own.path))
    }

    /// Refuses the model's files, and those that clues or choices were read from.
    pub(in crate::document) fn refuse_sources(&self, path: &Path) -> Result<(), Refusal> {
        let is_it = |other: &PathBuf| is_same_file(path, other);
        if self.model_file().as_ref().is_some_and(is_it) {
            Err(protected(path, FileRole::Model))
        } else if self.model().files.iter().any(is_it) {
            Err(protected(path, FileRole::PartOfModel))
        } else if self.sources.iter().any(is_it) {
            Err(protected(path, FileRole::Source))
        } else {
            Ok(())
        }
    }

    /// Writes anything but saved work.
    pub(in crate::document) fn write_export(
        &mut self,
        path: &Path,
        text: impl AsRef<[u8]>,
        overwriting: Overwriting,
    ) -> Result<(), Refusal> {
        self.refuse_sources(path)?;
        let mut saved = self.file.iter().chain(&self.resumed_from);
        if saved.any(|own| is_same_file(path, own)) {
            return Err(protected(path, FileRole::ThisSavedWork));
        }
        let content = if self.is_start(path) {
            FileContent::Start
        } else {
            FileContent::Unknown
        };
        self.write_keeping_old(path, text.as_ref(), content, overwriting)
    }

    fn is_start(&self, path: &Path) -> bool {
        let start = self.aim.start.as_ref();
        start.is_some_and(|start| is_same_file(path, Path::new(&start.source)))
    }

    /// For a text that could not take the place of the starting configuration.
    pub(in crate::document) fn refuse_start(&self, path: &Path) -> Result<(), Refusal> {
        if self.is_start(path) {
            return Err(protected(path, FileRole::Start));
        }
        Ok(())
    }

    /// Writes the model in another format, as an export is written. Returns the notices.
    #[cfg(feature = "terminal")]
    pub(crate) fn write_converted(
        &mut self,
        path: &Path,
        text: &str,
    ) -> Result<Vec<String>, Refusal> {
        self.refuse_start(path)?;
        self.remarks.clear();
        self.write_export(path, text, Overwriting::KeepOld)?;
        Ok(std::mem::take(&mut self.remarks))
    }

    /// Writes saved work over the `old` text. Only what this work itself saved there is given up.
    pub(super) fn write_saved(
        &mut self,
        path: &Path,
        old: &str,
        text: &str,
        overwriting: Overwriting,
    ) -> Result<(), Refusal> {
        let displaced = match self.own_file(path) {
            Some(own) if own.was_saved_as(old) => None,
            Some(_) => Some(FileContent::ChangedElsewhere),
            None => Some(FileContent::OtherSavedWork),
        };

        match displaced {
            Some(content) => self.write_keeping_old(path, text.as_bytes(), content, overwriting)?,
            None => write_safely(path, text, Durability::OnDisk)?,
        }
        self.owns(path, text);
        Ok(())
    }

    /// `content` is what the file holds, if it holds anything.
    fn write_keeping_old(
        &mut self,
        path: &Path,
        text: &[u8],
        content: FileContent,
        overwriting: Overwriting,
    ) -> Result<(), Refusal> {
        let has_content = path
            .metadata()
            .is_ok_and(|file| file.is_file() && file.len() > 0);
        if has_content && !holds(path, text) {
            let file = path.to_path_buf();
            if overwriting == Overwriting::Ask {
                let losses = Vec::new();
                return Err(Cause::WouldOverwrite {
                    file,
                    content,
                    losses,
                }
                .into());
            }
            let backup = keep_beside(path).map_err(|error| cannot_write(path, error))?;
            self.remark(&Notice::BackedUp { file, backup });
        }
        write_safely(path, text, Durability::OnDisk)
    }
}
