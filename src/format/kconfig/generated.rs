//! The `Config.in` files that BusyBox's `scripts/gen_build_files.sh` would make.
//!
//! Each is its folder's `Config.src`, with the `//config:` lines of the folder's C files, in the
//! order of their names, in place of the line `INSERT`, or at the end if there is no such line.

use std::fs;
use std::path::{Path, PathBuf};

use super::file::{FileText, Origin};
use crate::base::InputError;
use crate::base::text::failure_in_words;
use crate::format::Source;

const MARK: &str = "//config:";

/// The template of a generated file, if it has one. Both are relative to the root.
pub fn template_of(root: &Path, file: &Path) -> Option<PathBuf> {
    let template = file.with_file_name("Config.src");
    (file.ends_with("Config.in") && root.join(&template).is_file()).then_some(template)
}

pub fn generate(root: &Path, template: &Path) -> Result<FileText, InputError> {
    let outline = Source::open(&root.join(template))?.text;
    let mut file = FileText::plain(template.to_path_buf(), String::new());
    let mut lines = outline.lines().zip(1..);

    for (text, line) in lines.by_ref().take_while(|(text, _)| *text != "INSERT") {
        add_line(&mut file, text, 0, line, "");
    }
    for path in c_files(root, template.parent().unwrap_or(Path::new("")))? {
        let code = Source::open(&root.join(&path))?.text;
        let (part, length) = (file.parts.len(), file.origins.len());
        for (text, line) in code.lines().zip(1..) {
            if let Some(text) = text.strip_prefix(MARK) {
                add_line(&mut file, text, part, line, MARK);
            }
        }
        if file.origins.len() > length {
            file.parts.push(path);
        }
    }
    for (text, line) in lines {
        add_line(&mut file, text, 0, line, "");
    }
    Ok(file)
}

fn add_line(file: &mut FileText, text: &str, part: usize, line: u32, mark: &'static str) {
    file.text.push_str(text);
    file.text.push('\n');
    file.origins.push(Origin { part, line, mark });
}

fn c_files(root: &Path, folder: &Path) -> Result<Vec<PathBuf>, InputError> {
    let whole = root.join(folder);
    let entries = fs::read_dir(&whole)
        .map_err(|error| InputError::new(whole.display(), failure_in_words(error)))?;

    let mut files = Vec::new();
    for entry in entries.flatten() {
        let name = entry.file_name();
        let bytes = name.as_encoded_bytes();
        if bytes.ends_with(b".c") && !bytes.starts_with(b".") && entry.path().is_file() {
            files.push(folder.join(name));
        }
    }
    files.sort();
    Ok(files)
}
