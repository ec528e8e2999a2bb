//! Follows the imports of a UVL file, depth first.

use std::path::PathBuf;

use super::parser;
use super::syntax::{File, Import};
use crate::base::limits::DEPTH;
use crate::base::{Fault, InputError};
use crate::format::Source;

const MOST_FILES: usize = 1000;

/// A parsed file. One that is imported twice is two of these.
pub struct Submodel {
    pub source: Source,
    /// What its names start with in the whole model: each alias that leads here, and a dot.
    pub prefix: String,
    pub file: File,
}

/// The file itself, and then all that it imports.
pub fn load(source: &Source) -> Result<Vec<Submodel>, InputError> {
    let mut loader = Loader::default();
    loader.load(source.clone(), String::new())?;
    Ok(loader.submodels)
}

#[derive(Default)]
struct Loader {
    submodels: Vec<Submodel>,
    /// The file that is being loaded, and those that led to it.
    importers: Vec<PathBuf>,
}

impl Loader {
    fn load(&mut self, source: Source, prefix: String) -> Result<(), InputError> {
        let file = parser::parse(&source.text).map_err(|fault| source.locate(fault))?;
        self.importers
            .push(canonical_path(&source).unwrap_or_default());

        let mut imported = Vec::new();
        for import in &file.imports {
            let inner = self
                .open(&source, import, imported.len())
                .map_err(|cause| {
                    let message = format!("cannot import {}: {cause}", import.path.join("."));
                    source.locate(Fault::new(import.at, message))
                })?;
            imported.push((inner, format!("{prefix}{}.", import.alias.join("."))));
        }

        self.submodels.push(Submodel {
            source,
            prefix,
            file,
        });
        for (inner, inner_prefix) in imported {
            self.load(inner, inner_prefix)?;
        }

        self.importers.pop();
        Ok(())
    }

    /// `waiting` counts the files that are open and not yet loaded.
    fn open(&self, importer: &Source, import: &Import, waiting: usize) -> Result<Source, String> {
        let source = importer
            .open_beside(&format!("{}.uvl", import.path.join("/")))
            .map_err(|error| error.headline())?;

        if canonical_path(&source).is_some_and(|path| self.importers.contains(&path)) {
            return Err("the imports form a cycle".into());
        }
        if self.importers.len() > DEPTH || self.submodels.len() + waiting > MOST_FILES {
            return Err(format!(
                "the imports pass the limit of {MOST_FILES} files or {DEPTH} levels"
            ));
        }
        Ok(source)
    }
}

fn canonical_path(source: &Source) -> Option<PathBuf> {
    source.path.as_ref()?.canonicalize().ok()
}
