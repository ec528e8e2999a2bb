//! The text of one file of a tree, and the real place of each of its lines.

use std::path::PathBuf;

use crate::base::{Fault, InputError};

pub struct FileText {
    pub text: String,
    /// The file itself, or all that it is generated from. Relative to the root, if below it.
    pub parts: Vec<PathBuf>,
    /// One for each line of a generated text, and none for any other.
    pub origins: Vec<Origin>,
}

#[derive(Clone, Copy)]
pub struct Origin {
    pub part: usize,
    /// Counted from 1.
    pub line: u32,
    /// What stands before the text on the real line.
    pub mark: &'static str,
}

impl FileText {
    pub fn plain(path: PathBuf, text: String) -> FileText {
        FileText {
            text,
            parts: vec![path],
            origins: Vec::new(),
        }
    }

    pub fn origin(&self, line: u32) -> Origin {
        let own = Origin {
            part: 0,
            line,
            mark: "",
        };
        let listed = self.origins.get(line as usize - 1);
        listed.or(self.origins.last()).copied().unwrap_or(own)
    }

    /// `shown` gives the name by which an error calls a part.
    pub fn locate(&self, fault: Fault, shown: impl Fn(&PathBuf) -> String) -> InputError {
        let before = &self.text[..fault.at];
        let start = before.rfind('\n').map_or(0, |newline| newline + 1);
        let origin = self.origin(before.matches('\n').count() as u32 + 1);

        let line = self.text[start..].lines().next().unwrap_or_default();
        let at = origin.mark.len() + fault.at - start;
        let name = shown(&self.parts[origin.part]);
        let error = Fault { at, ..fault }.locate(&name, &format!("{}{line}", origin.mark));
        error.on_line(origin.line as usize)
    }
}
