//! Keeps the work after every step, so that it survives a crash.
//!
//! Each open document has a file of saved work and a lock beside it. A lock that is held means
//! another instance; one that is free means a crash; none means that the user quit.

use std::cmp::Reverse;
use std::fs::File;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use super::files::{Durability, folder_of, write_safely};
use super::options::OpenOptions;
use super::origin::Origin;
use super::saved::Saved;
use crate::base::InputError;
use crate::base::text::failure_in_words;
use crate::document::edit::variants_by_name;
use crate::document::puzzle_state::PuzzleState;
use crate::document::refusal::Refusal;
use crate::document::reply::Cause;
use crate::document::state::Document;
use crate::format::Source;

/// The journals of work that was quit in good order are pruned to this many.
const KEPT: usize = 50;

pub struct Journal {
    file: PathBuf,
    /// Taken at the first write, so that merely looking at a model leaves nothing behind.
    lock: Option<File>,
}

/// Earlier work that no running instance holds.
#[derive(Clone, Debug)]
pub struct Recent {
    pub file: PathBuf,
    pub title: String,
    pub steps: usize,
    decisions: Vec<String>,
    variants: Vec<String>,
    pub when: SystemTime,
    pub interrupted: bool,
    origin: Origin,
}

fn take_lock(file: &Path) -> std::io::Result<File> {
    let lock = File::options()
        .create(true)
        .append(true)
        .open(file.with_extension("lock"))?;
    lock.try_lock().map_err(std::io::Error::other)?;
    Ok(lock)
}

/// Newest first.
pub fn recent(folder: &Path) -> Vec<Recent> {
    let Ok(entries) = folder.read_dir() else {
        return Vec::new();
    };
    let mut found: Vec<_> = entries
        .flatten()
        .filter_map(|entry| Recent::read(folder, entry.path()))
        .collect();
    found.sort_by_key(|recent| Reverse(recent.when));
    found
}

impl Recent {
    /// `None` if the file is no journal, or if a running instance holds it.
    fn read(folder: &Path, file: PathBuf) -> Option<Recent> {
        let interrupted = file.with_extension("lock").exists();
        if file.extension()? != "ron" || interrupted && take_lock(&file).is_err() {
            return None;
        }

        let saved = Saved::parse(&Source::open(&file).ok()?.text).ok()?;
        let origin = saved
            .model
            .relocated(|model| folder.join(&model).canonicalize().unwrap_or(model));
        Some(Recent {
            when: file.metadata().ok()?.modified().ok()?,
            file,
            title: saved.title,
            steps: saved.undo.len(),
            decisions: saved.decisions.into_iter().map(|own| own.text).collect(),
            variants: saved.puzzle.unwrap_or_default().variants,
            interrupted,
            origin,
        })
    }

    /// The Kconfig tree that it is work on.
    pub fn tree(&self) -> Option<&Path> {
        match &self.origin {
            Origin::Tree { path, .. } => Some(path),
            _ => None,
        }
    }

    pub fn is_work_on(&self, document: &Document) -> bool {
        // Puzzles of one size share their model, and differ in their clues and variant rules.
        let has_clues = || {
            let clues = document.decisions();
            clues.iter().all(|(_, text)| self.decisions.contains(text))
        };
        let is_same_puzzle = |state: &PuzzleState| {
            let variants = variants_by_name(&state.puzzle);
            has_clues() && variants.iter().all(|text| self.variants.contains(text))
        };
        self.origin == document.origin && document.puzzle_state.as_ref().is_none_or(is_same_puzzle)
    }

    /// It stays among the recent work, but is not pressed on the user again.
    pub fn dismiss(&self) {
        if take_lock(&self.file).is_ok() {
            std::fs::remove_file(self.file.with_extension("lock")).ok();
        }
    }

    pub fn resume(&self, options: &OpenOptions) -> Result<(Document, Journal), InputError> {
        let mut document = Document::from_source_with(&Source::open(&self.file)?, options)?;
        let lock = take_lock(&self.file)
            .map_err(|_| InputError::new(&self.title, "another instance has this work open"))?;
        document.file = None;
        // What a tree's own file lacks is seen by comparing the two.
        document.unsaved = document.config_file().is_none();

        let journal = Journal {
            file: self.file.clone(),
            lock: Some(lock),
        };
        Ok((document, journal))
    }
}

impl Journal {
    pub fn new(folder: &Path) -> Journal {
        let now = SystemTime::now()
            .duration_since(SystemTime::UNIX_EPOCH)
            .unwrap_or_default();
        Journal {
            file: folder.join(format!("{}-{}.ron", now.as_nanos(), std::process::id())),
            lock: None,
        }
    }

    /// Whether a step has been written, or it holds earlier work.
    pub fn is_begun(&self) -> bool {
        self.lock.is_some()
    }

    pub fn write(&mut self, document: &Document) -> Result<(), Refusal> {
        let folder = folder_of(&self.file);
        if self.lock.is_none() {
            let lock = std::fs::create_dir_all(folder).and_then(|()| take_lock(&self.file));
            self.lock = Some(lock.map_err(|error| Cause::CannotWriteIn {
                folder: folder.into(),
                reason: failure_in_words(error),
            })?);
        }
        write_safely(
            &self.file,
            &document.saved_text(folder)?,
            Durability::Cached,
        )
    }

    /// The user has quit in good order.
    pub fn close(self) {
        if self.lock.is_none() || std::fs::remove_file(self.file.with_extension("lock")).is_err() {
            return;
        }

        let mut quit = recent(folder_of(&self.file));
        quit.retain(|recent| !recent.interrupted);
        for old in quit.iter().skip(KEPT) {
            std::fs::remove_file(&old.file).ok();
        }
    }
}
