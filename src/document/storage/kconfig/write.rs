//! Writes a `.config` as the tree's own tools do: what it held is kept as `.config.old`.

use std::path::{Path, PathBuf};

use crate::base::CancelToken;
use crate::base::platform::is_same_file;
use crate::document::export::ExportFormat;
use crate::document::import::dotconfig::Lines;
use crate::document::refusal::Refusal;
use crate::document::reply::{Cause, Notice, Reply};
use crate::document::request::Overwriting;
use crate::document::state::Document;
use crate::document::storage::files::{
    Durability, cannot_write, folder_of, holds, keep_as, write_safely,
};
use crate::format::Source;
use crate::model::kconfig::Family;

/// The line of BusyBox's heading that may hold the time of writing, counted from 0.
const DATE_LINE: usize = 3;

impl Document {
    /// The tree's `.config`, if `save` with this file or with none means that.
    pub(in crate::document) fn config_meant_by(&self, file: Option<&Path>) -> Option<PathBuf> {
        let config = self.config_file()?;
        let is_it = |file: &Path| {
            file.file_name() == config.file_name()
                && is_same_file(folder_of(file), folder_of(&config))
        };
        file.is_none_or(is_it).then_some(config)
    }

    pub(in crate::document) fn save_config(
        &mut self,
        file: PathBuf,
        overwriting: Overwriting,
        cancel: &CancelToken,
    ) -> Result<Reply, Refusal> {
        self.export(
            ExportFormat::named("config")?,
            Some(&file),
            overwriting,
            cancel,
        )?;
        Ok(Reply::Saved(file))
    }

    /// Writes a tree's whole configuration. To its own `.config`, that is saving.
    pub(in crate::document) fn write_config(
        &mut self,
        path: &Path,
        text: &str,
        overwriting: Overwriting,
    ) -> Result<(), Refusal> {
        self.replace_config(path, text, overwriting)?;
        if self.config_meant_by(Some(path)).is_some() {
            self.mark_saved();
        }
        Ok(())
    }

    /// A file that holds anything but a configuration is kept as it is for any export.
    fn replace_config(
        &mut self,
        path: &Path,
        text: &str,
        overwriting: Overwriting,
    ) -> Result<(), Refusal> {
        let mut backup = path.as_os_str().to_owned();
        backup.push(".old");
        let backup = PathBuf::from(backup);

        let bytes = self.in_original_bytes(text);
        let old = self.configuration_in(path);
        let Some(old) = old.filter(|_| self.refuse_sources(&backup).is_ok()) else {
            self.write_export(path, &bytes, overwriting)?;
            self.wrote_config(path, text);
            return Ok(());
        };
        self.refuse_sources(path)?;
        if holds(path, &bytes) || self.is_same_config(&old.text, text) {
            self.owns(path, &old.text);
            return Ok(());
        }

        let file = path.to_path_buf();
        if overwriting == Overwriting::Ask
            && let Some(content) = self.unseen_content(path, &old.text)
        {
            let losses = self.losses(&old, text);
            return Err(Cause::WouldOverwrite {
                file,
                content,
                losses,
            }
            .into());
        }
        keep_as(path, &backup).map_err(|error| cannot_write(path, error))?;
        write_safely(path, &bytes, Durability::OnDisk)?;

        self.wrote_config(path, text);
        self.remark(&Notice::BackedUp { file, backup });
        Ok(())
    }

    /// A file with lines in two encodings reads back as another text.
    fn wrote_config(&mut self, path: &Path, text: &str) {
        if text.is_ascii() {
            self.owns(path, text);
        } else if let Some(source) = self.configuration_in(path) {
            self.knows_config(&source);
        }
    }

    /// `None` unless there is a regular file with the lines of a configuration.
    fn configuration_in(&self, path: &Path) -> Option<Source> {
        let dialect = &self.model().kconfig()?.tree.dialect;
        let source = path.is_file().then(|| Source::open(path))?.ok()?;
        Lines::of(&source, dialect).is_some().then_some(source)
    }

    fn is_same_config(&self, old: &str, new: &str) -> bool {
        let family = self.model().kconfig().map(|own| own.tree.dialect.family);
        let mut lines: Vec<&str> = old.lines().collect();
        let is_dated = lines
            .get(DATE_LINE)
            .is_some_and(|own| own.starts_with("# "));
        if family == Some(Family::BusyBox) && is_dated {
            lines.remove(DATE_LINE);
        }
        new.lines().eq(lines)
    }
}
