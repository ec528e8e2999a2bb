//! From a tree's files to what they say.

use std::path::{Path, PathBuf};

use super::options::TreeOptions;
use crate::base::InputError;
use crate::model::kconfig::Tree;

/// The file that a folder's tree starts from, if it has one.
pub fn top_file(folder: &Path) -> Option<PathBuf> {
    let mut files = ["Kconfig", "Config.in"]
        .into_iter()
        .map(|own| folder.join(own));
    files.find(|file| file.is_file())
}

/// `path` is a tree's folder, or its top file.
pub fn read_tree(path: &Path, _: &TreeOptions) -> Result<Tree, InputError> {
    Err(InputError::new(path.display(), "not read yet"))
}
