//! Gives the texts in a tree's exports the bytes that they were read from, as `conf` does.

use std::borrow::Cow;
use std::path::Path;

use encoding_rs::WINDOWS_1252;

use crate::document::state::Document;

impl Document {
    /// A line is in Latin-1 if its text is so in the start, or else in the tree's files. Any other
    /// line, and any other model's, is in UTF-8.
    pub(in crate::document) fn in_original_bytes<'a>(&self, text: &'a str) -> Cow<'a, [u8]> {
        if !self.is_tree() || text.is_ascii() {
            return text.as_bytes().into();
        }

        let start = self.aim.start.iter().map(|own| Path::new(&own.source));
        let files = start.chain(self.model().files.iter().map(|own| own.as_path()));
        let contents = files
            .filter(|file| file.is_file())
            .filter_map(|file| std::fs::read(file).ok());
        let originals = Vec::from_iter(contents.filter(|own| !own.is_ascii()));

        let mut bytes = Vec::new();
        for line in text.split_inclusive('\n') {
            match in_latin_1(line) {
                Some(latin) if !line.is_ascii() && was_latin_1(line, &originals) => {
                    bytes.extend_from_slice(&latin);
                }
                _ => bytes.extend_from_slice(line.as_bytes()),
            }
        }
        bytes.into()
    }
}

fn in_latin_1(text: &str) -> Option<Cow<'_, [u8]>> {
    let (bytes, _, has_failed) = WINDOWS_1252.encode(text);
    (!has_failed).then_some(bytes)
}

/// The first file that has the line's text, in either encoding, decides.
fn was_latin_1(line: &str, originals: &[Vec<u8>]) -> bool {
    let text = quoted_text(line);
    let Some(latin) = in_latin_1(&text) else {
        return false;
    };

    for original in originals {
        let has = |part: &[u8]| original.windows(part.len()).any(|own| own == part);
        if has(&latin) {
            return true;
        }
        if has(text.as_bytes()) {
            return false;
        }
    }
    false
}

/// A symbol's value or a comment's title, in the quotes that a Kconfig file has around it.
fn quoted_text(line: &str) -> String {
    let line = line.trim_end();
    let title = ["# end of ", "# ", " * "]
        .into_iter()
        .find_map(|opening| line.strip_prefix(opening));
    match title {
        Some(title) => format!("\"{title}\""),
        None => line[line.find('"').unwrap_or(0)..].into(),
    }
}
