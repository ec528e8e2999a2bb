//! Follows the imports of a UVL file.

use std::path::PathBuf;

use super::uvl_file::{self, File};
use crate::base::limits::DEPTH;
use crate::base::{Fault, InputError};
use crate::format::Source;

const MOST_FILES: usize = 1000;

/// A file, and the prefix that its names have in the whole model.
pub struct Unit {
    pub source: Source,
    pub prefix: String,
    pub file: File,
}

pub(super) fn load(
    source: Source,
    prefix: String,
    chain: &mut Vec<PathBuf>,
    units: &mut Vec<Unit>,
) -> Result<(), InputError> {
    let file = uvl_file::parse(&source.text).map_err(|fault| source.locate(fault))?;
    chain.push(
        source
            .path
            .as_ref()
            .and_then(|path| path.canonicalize().ok())
            .unwrap_or_default(),
    );
    let mut imported = Vec::new();
    for import in &file.imports {
        let name = import.path.join(".");
        let refuse = |cause: String| {
            source.locate(Fault::new(
                import.at,
                format!("cannot import {name}: {cause}"),
            ))
        };
        let inner = source
            .open_beside(&format!("{}.uvl", import.path.join("/")))
            .map_err(|error| refuse(error.headline()))?;
        if inner
            .path
            .as_ref()
            .and_then(|path| path.canonicalize().ok())
            .is_some_and(|path| chain.contains(&path))
        {
            return Err(refuse("the imports form a cycle".into()));
        }
        if chain.len() > DEPTH || units.len() + imported.len() > MOST_FILES {
            return Err(refuse(format!(
                "the imports pass the limit of {MOST_FILES} files or {DEPTH} levels"
            )));
        }
        imported.push((inner, format!("{prefix}{}.", import.alias.join("."))));
    }
    units.push(Unit {
        source,
        prefix,
        file,
    });
    imported
        .into_iter()
        .try_for_each(|(inner, prefix)| load(inner, prefix, chain, units))?;
    chain.pop();
    Ok(())
}
