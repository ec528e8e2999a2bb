//! Where a model comes from, which is how saved work finds it again.

use std::path::PathBuf;

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Origin {
    /// Absolute in a document, and relative to the saved file on disk.
    File(PathBuf),
    /// A MiniZinc model and its data files. Each is absolute or relative as for `File`.
    WithData { path: PathBuf, data: Vec<PathBuf> },
    /// A Kconfig tree. Whether its commands may run is the user's to say, and so is not kept.
    Tree {
        /// Its folder, or else its top file. Absolute or relative as for `File`.
        path: PathBuf,
        #[serde(default, skip_serializing_if = "Option::is_none")]
        arch: Option<String>,
    },
    /// `sudoku:9`, `magic:4` or `queens:8`.
    Named(String),
    /// The model's own text.
    Embedded(String),
}

impl Origin {
    /// The data files of a MiniZinc model.
    pub fn data(&self) -> &[PathBuf] {
        match self {
            Origin::WithData { data, .. } => data,
            _ => &[],
        }
    }

    /// The same, with its file or folder named in another way.
    pub fn relocated(self, rename: impl Fn(PathBuf) -> PathBuf) -> Origin {
        match self {
            Origin::File(file) => Origin::File(rename(file)),
            Origin::WithData { path, data } => Origin::WithData {
                path: rename(path),
                data: data.into_iter().map(rename).collect(),
            },
            Origin::Tree { path, arch } => {
                let path = rename(path);
                Origin::Tree { path, arch }
            }
            other @ (Origin::Named(_) | Origin::Embedded(_)) => other,
        }
    }
}
