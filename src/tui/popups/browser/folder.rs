//! What a folder holds, as the browser lists it.

use std::path::{Path, PathBuf};

use crate::base::text::failure_in_words;
use crate::format::kconfig::top_file;

/// What a file probably holds, by its ending. Its content decides when it is opened.
const KINDS: [(&[&str], &str); 8] = [
    (&["ron"], "a model or saved work"),
    (&["csv", "tsv", "xlsx", "ods"], "a spreadsheet"),
    (&["uvl"], "a feature model"),
    (&["xml"], "XCSP or FeatureIDE"),
    (&["mzn", "fzn"], "MiniZinc"),
    (&["cnf", "dimacs"], "DIMACS"),
    (&["sdk", "ss", "sdx"], "a Sudoku"),
    (&["kconfig"], "Kconfig"),
];

/// In the order in which they are listed.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    /// The folder itself, which has a Kconfig tree.
    ThisTree,
    Parent,
    Folder,
    File,
}

pub struct Entry {
    pub kind: Kind,
    pub name: String,
    pub path: PathBuf,
}

impl Entry {
    pub fn is_hidden(&self) -> bool {
        self.kind >= Kind::Folder && self.name.starts_with('.')
    }

    /// It may look into a folder, so it is asked only of the entries in view.
    pub fn remark(&self) -> &'static str {
        match self.kind {
            Kind::ThisTree => "",
            Kind::Parent => "the folder above",
            Kind::Folder if is_top_of_tree(&self.path) => "has a Kconfig tree",
            Kind::Folder => "",
            Kind::File => {
                let ending = self.name.rsplit_once('.').unwrap_or_default().1;
                let ending = ending.to_lowercase();
                let known = KINDS
                    .iter()
                    .find(|(endings, _)| endings.contains(&&*ending));
                known.map_or("", |&(_, words)| words)
            }
        }
    }
}

/// The folders inside a tree have Kconfig files too.
fn is_top_of_tree(folder: &Path) -> bool {
    top_file(folder).is_some() && folder.parent().and_then(top_file).is_none()
}

/// The error is the operating system's reason.
pub fn list(folder: &Path) -> Result<Vec<Entry>, String> {
    let mut entries = Vec::new();
    if top_file(folder).is_some() {
        entries.push(Entry {
            kind: Kind::ThisTree,
            name: "Configure this Kconfig tree".into(),
            path: folder.into(),
        });
    }
    if let Some(parent) = folder.parent() {
        entries.push(Entry {
            kind: Kind::Parent,
            name: "..".into(),
            path: parent.into(),
        });
    }

    for found in folder.read_dir().map_err(failure_in_words)?.flatten() {
        let path = found.path();
        let is_folder = match found.file_type() {
            Ok(own) if !own.is_symlink() => own.is_dir(),
            _ => path.is_dir(),
        };
        entries.push(Entry {
            kind: if is_folder { Kind::Folder } else { Kind::File },
            name: found.file_name().to_string_lossy().into(),
            path,
        });
    }
    entries.sort_by_cached_key(|entry| (entry.kind, entry.name.to_lowercase()));
    Ok(entries)
}
