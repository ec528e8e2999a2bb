//! Which Kconfig trees the user lets run their commands. The answers are kept in the user's state
//! folder, so that no tree can bring its own.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use crate::base::text::failure_in_words;
use crate::document::{Durability, Refusal, write_safely};
use crate::format::kconfig::{Commands, top_file};

const FILE_NAME: &str = "commands.json";

/// The name that a tree is remembered by: its canonical folder, or its top file if that is not the
/// one which the folder stands for.
pub fn tree_key(path: &Path) -> Option<PathBuf> {
    let path = path.canonicalize().ok()?;
    match path.parent() {
        Some(folder) if top_file(folder).as_ref() == Some(&path) => Some(folder.into()),
        _ => Some(path),
    }
}

/// The interface and the worker each hold a clone.
#[derive(Clone, Default)]
pub struct Consents {
    folder: Option<PathBuf>,
    /// The answers of this run, which hold even if they could not be written.
    given: Arc<Mutex<BTreeMap<PathBuf, Commands>>>,
}

impl Consents {
    pub fn kept_in(folder: Option<PathBuf>) -> Consents {
        Consents {
            folder,
            given: Arc::default(),
        }
    }

    fn given(&self) -> MutexGuard<'_, BTreeMap<PathBuf, Commands>> {
        self.given.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// For each tree, whether its commands may run. A file that cannot be read allows nothing.
    fn stored(&self) -> BTreeMap<PathBuf, bool> {
        let read = |folder: &PathBuf| std::fs::read_to_string(folder.join(FILE_NAME)).ok();
        let text = self.folder.as_ref().and_then(read).unwrap_or_default();
        serde_json::from_str(&text).unwrap_or_default()
    }

    /// `None` if the user has not been asked.
    pub fn answer(&self, tree: &Path) -> Option<Commands> {
        let given = self.given().get(tree).copied();
        given.or_else(|| match self.stored().get(tree)? {
            true => Some(Commands::Run),
            false => Some(Commands::Skip),
        })
    }

    pub fn remember(&self, tree: &Path, commands: Commands) -> Result<(), Refusal> {
        self.given().insert(tree.into(), commands);
        let Some(folder) = &self.folder else {
            return Ok(());
        };

        let mut answers = self.stored();
        answers.insert(tree.into(), commands == Commands::Run);
        let text = serde_json::to_string_pretty(&answers).map_err(|error| error.to_string())?;
        std::fs::create_dir_all(folder).map_err(failure_in_words)?;
        write_safely(&folder.join(FILE_NAME), &text, Durability::Cached)
    }
}
