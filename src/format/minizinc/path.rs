//! The paths that the compiler writes on what it makes. A path is its call stack, outermost first:
//! `model.mzn|3|12|3|40|ca|forall;model.mzn|3|19|3|19|i=2;...`.

use std::ops::Range;
use std::path::{Path, PathBuf};

use rustc_hash::FxHashMap;

use super::texts::{Role, Texts};
use crate::format::flatzinc::authorship::Place;

/// One expression that the compiler was in.
#[derive(Clone)]
pub struct Frame<'a> {
    /// The place of its text among the author's.
    pub text: usize,
    pub bytes: Range<usize>,
    /// What kind of expression it is, as `ca|forall`, or a loop's variable, as `i=2`.
    pub what: &'a str,
    /// The path, up to and including this frame.
    pub prefix: &'a str,
}

impl<'a> Frame<'a> {
    pub fn place(&self) -> Place {
        Place {
            text: self.text,
            byte: self.bytes.start,
        }
    }

    /// A loop's variable and its value.
    pub fn binding(&self) -> Option<(&'a str, &'a str)> {
        let binding = self.what.split_once('=');
        binding.filter(|(name, _)| !name.contains('|'))
    }
}

/// The name under which the compiler gets a text that it cannot read from the author's file.
pub fn name_of_copy(text: usize, role: Role) -> String {
    let extension = match role {
        Role::Model | Role::Included => "mzn",
        Role::Data => "dzn",
        Role::JsonData => "json",
    };
    format!("viable-copy-{text}.{extension}")
}

/// Tells which of the author's texts the compiler means by a file's name.
pub struct Files<'a> {
    pub texts: &'a Texts,
    known: FxHashMap<String, Option<usize>>,
}

impl<'a> Files<'a> {
    pub fn new(texts: &'a Texts) -> Self {
        let known = FxHashMap::default();
        Files { texts, known }
    }

    pub fn text_named(&mut self, name: &str) -> Option<usize> {
        if let Some(&text) = self.known.get(name) {
            return text;
        }

        let file = Path::new(name)
            .canonicalize()
            .unwrap_or(PathBuf::from(name));
        let text = self.texts.all.iter().enumerate().position(|(place, own)| {
            own.file.as_ref() == Some(&file) || file.ends_with(name_of_copy(place, own.role))
        });
        self.known.insert(name.into(), text);
        text
    }

    /// The first run of frames that are in the author's texts.
    pub fn frames<'p>(&mut self, path: &'p str) -> Vec<Frame<'p>> {
        let mut frames = Vec::new();
        let (mut start, mut end) = (0, 0);
        for part in path.split_inclusive(';') {
            end += part.len();
            // A file's name may hold a semicolon too.
            if !part.contains('|') && part != ";" {
                continue;
            }

            let whole = path[start..end].trim_end_matches(';');
            start = end;
            match self.frame(whole, &path[..end]) {
                Some(frame) => frames.push(frame),
                None if frames.is_empty() => {}
                None => break,
            }
        }
        frames
    }

    fn frame<'p>(&mut self, part: &'p str, prefix: &'p str) -> Option<Frame<'p>> {
        let mut fields = part.splitn(6, '|');
        let text = self.text_named(fields.next()?)?;
        let mut number = || fields.next()?.parse::<usize>().ok();

        let own = &self.texts.all[text];
        let start = own.byte_at(number().filter(|&line| line > 0)?, number()?);
        let end = own.byte_at(number()?, number()?.saturating_add(1));
        Some(Frame {
            text,
            bytes: start..end,
            what: fields.next()?,
            prefix,
        })
    }
}
