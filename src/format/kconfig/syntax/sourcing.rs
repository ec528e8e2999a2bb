//! `source` lines, and the `$NAME`s that the older dialects have in them.

use std::path::{Path, PathBuf};

use super::builder::Unsettled;
use super::line::{Line, Token, TokenKind, needs_shell};
use super::parser::{Failure, Parser};
use crate::base::Fault;
use crate::base::error::fault;
use crate::base::limits::{DEPTH, KCONFIG_SOURCES, TEXT_BYTES};
use crate::base::text::with_commas;
use crate::format::kconfig::file::FileText;
use crate::format::kconfig::project::{Syntax, is_of_externals};
use crate::format::kconfig::shell::rests_on_command;
use crate::model::kconfig::Location;

impl Parser<'_> {
    /// In Zephyr's forms, `r` starts from the file's own folder, and `o` lets the file be missing.
    pub(super) fn source(
        &mut self,
        word: &Token,
        line: &mut Line,
        location: Location,
    ) -> Result<(), Failure> {
        let token = line.take("the name of a file")?;
        line.finish()?;
        self.builder.has_older_forms |= token.kind == TokenKind::Word;
        self.macros.are_evident |= token.spelling.contains("$(");

        let mut path = PathBuf::from(self.with_symbols(token.known()?, token.at)?);
        let form = word.text.trim_end_matches("source");
        if form.contains('r') {
            let own = &self.builder.tree.files[location.file];
            path = own.parent().unwrap_or(Path::new("")).join(path);
        }

        let here = |message| Fault::new(token.at, message);
        for path in self.sources.matching(&path).map_err(here)? {
            match self.sources.open(&path).map_err(here)? {
                Some(file) => {
                    self.admit(&file).map_err(here)?;
                    self.chain.push(location);
                    self.read_file(&file).map_err(Failure::Below)?;
                    self.chain.pop();
                }
                None if form.contains('o') => {}
                None if is_of_externals(&path) => {
                    let notice = "no br2-external tree is read, as output/ names none";
                    self.macros.remarks.notice(notice.to_string());
                }
                None => return Err(here(self.sources.missing(&path)).into()),
            }
        }
        self.current = None;
        Ok(())
    }

    /// Holds a file that is about to be sourced against the limits.
    fn admit(&mut self, file: &FileText) -> Result<(), String> {
        self.files_read += 1;
        self.bytes_read += file.text.len();

        if self.open_files.contains(&file.parts[0]) {
            let name = file.parts[0].display();
            Err(format!(
                "the `source` lines form a cycle: {name} is being read already"
            ))
        } else if self.chain.len() == DEPTH {
            Err(format!("`source` lines are nested more than {DEPTH} deep"))
        } else if self.files_read > KCONFIG_SOURCES {
            let most = with_commas(&KCONFIG_SOURCES.to_string());
            Err(format!("the tree sources files more than {most} times"))
        } else if self.bytes_read > TEXT_BYTES {
            Err(format!(
                "the tree sources more than {} MiB",
                TEXT_BYTES >> 20
            ))
        } else {
            Ok(())
        }
    }

    /// In the older dialects, puts the value of a symbol, or else of a variable, for each `$NAME`.
    pub(super) fn with_symbols(&mut self, text: &str, at: usize) -> Result<String, Fault> {
        let is_older = self.project.syntax == Syntax::Older;
        if !is_older && (self.project.syntax == Syntax::Macros || !self.builder.has_older_forms) {
            return Ok(text.to_string());
        }

        let mut parts = text.split('$');
        let mut filled = parts.next().unwrap_or_default().to_string();
        for part in parts {
            let rest = part.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || c == '_');
            let name = &part[..part.len() - rest.len()];
            match name {
                "" => filled.push('$'),
                _ => filled += &self.value_of(name, at)?,
            }
            filled += rest;
        }
        Ok(filled)
    }

    fn value_of(&mut self, name: &str, at: usize) -> Result<String, Fault> {
        let symbols = &self.builder.tree.symbols;
        let symbol = self.builder.find(name);
        let Some(symbol) = symbol.filter(|&own| !symbols[own].definitions.is_empty()) else {
            let text = self.macros.setting(name).unwrap_or_default();
            let text = text.filter(|own| !rests_on_command(own));
            return Ok(text.unwrap_or_default());
        };

        match self.builder.fixed_text(symbol) {
            Ok(text) => Ok(text.to_string()),
            Err(Unsettled::Probe) => Err(needs_shell(at, &format!("`${name}`"))),
            Err(Unsettled::Configurable) => {
                fault!(
                    at,
                    "`${name}` is not supported here, as its default has a condition"
                )
            }
        }
    }
}
