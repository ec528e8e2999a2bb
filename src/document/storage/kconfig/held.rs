//! What a `.config` holds, read as `olddefconfig` would read it, and how that stands to the work.

use std::path::{Path, PathBuf};

use super::paths;
use crate::document::import::dotconfig;
#[cfg(feature = "terminal")]
use crate::document::reply::TreeNotice;
use crate::document::reply::{FileContent, Loss};
use crate::document::state::Document;
use crate::document::storage::origin::Origin;
use crate::format::Source;
use crate::model::kconfig::{Evaluation, Kind, SymbolId};

/// The symbols whose values differ. BusyBox writes a number that has no value as 0.
fn differences<'a>(one: &'a Evaluation, other: &'a Evaluation) -> impl Iterator<Item = SymbolId> {
    let kconfig = &one.kconfig;
    kconfig.symbols.iter().copied().filter(move |&symbol| {
        let is_blank = |own: &Evaluation| matches!(own.value(symbol).text(), "" | "0");
        one.value(symbol) != other.value(symbol)
            && !(kconfig.kind(symbol) == Some(Kind::Int) && is_blank(one) && is_blank(other))
    })
}

#[cfg(feature = "terminal")]
pub fn are_alike(one: &Evaluation, other: &Evaluation) -> bool {
    differences(one, other).next().is_none()
}

impl Document {
    /// Where plain `save` writes, if the model is a tree that has a folder.
    pub(crate) fn config_file(&self) -> Option<PathBuf> {
        match &self.origin {
            Origin::Tree { .. } => Some(paths::own_config(&self.model().kconfig()?.tree.root)),
            _ => None,
        }
    }

    /// Notes what a start's file holds, so that it is written over unasked while it stays so.
    pub(in crate::document) fn knows_config(&mut self, source: &Source) {
        if let Some(path) = source.path.as_ref().filter(|path| path.is_file()) {
            self.owns(path, &source.text);
        }
    }

    /// `None` if the file is as this document read or wrote it.
    pub(super) fn unseen_content(&self, path: &Path, text: &str) -> Option<FileContent> {
        match self.own_file(path) {
            Some(own) if own.was_saved_as(text) => None,
            Some(_) => Some(FileContent::ChangedElsewhere),
            None => Some(FileContent::Unknown),
        }
    }

    /// `None` if the text is no configuration.
    pub(crate) fn evaluation_of(&self, source: &Source) -> Option<Evaluation> {
        let model = self.model();
        let (start, _) = dotconfig::read_start(source, model).ok()?;
        model.evaluation(|var| model.read_value(var, start.values.get(model.name(var))?))
    }

    /// What writing the `new` text over the `old` one would change.
    pub(super) fn losses(&self, old: &Source, new: &str) -> Vec<Loss> {
        let new = self.evaluation_of(&Source::new(&old.name, new));
        match (self.evaluation_of(old), new) {
            (Some(held), Some(new)) => self.losses_between(&held, &new),
            _ => Vec::new(),
        }
    }

    /// First come those that somebody must have chosen, and not in this work.
    fn losses_between(&self, held: &Evaluation, new: &Evaluation) -> Vec<Loss> {
        let kconfig = &held.kconfig;
        let start = self.evaluation_of_start();
        let mut symbols = Vec::from_iter(differences(held, new));
        symbols.retain(|&symbol| kconfig.is_switch(symbol) || held.is_written(symbol));
        symbols.sort_by_cached_key(|&symbol| {
            let is_as_at_start = start
                .iter()
                .any(|own| own.value(symbol) == held.value(symbol));
            let is_selected = held.selected(symbol).is_on();
            (is_as_at_start, !kconfig.has_prompt(symbol), is_selected)
        });

        let loss = |symbol| Loss {
            name: kconfig.name(symbol).into(),
            held: held.value(symbol).clone(),
            instead: new.value(symbol).clone(),
        };
        symbols.into_iter().map(loss).collect()
    }

    /// The tree's own `.config`, if there is one.
    #[cfg(feature = "terminal")]
    pub(crate) fn own_config(&self) -> Option<Source> {
        let file = self.config_file().filter(|file| file.is_file())?;
        Source::open(&file).ok()
    }

    /// Tells if resumed work finds a `.config` that it does not know. It needs the proposal.
    #[cfg(feature = "terminal")]
    pub(crate) fn notify_of_other_config(&mut self) {
        let (Some(file), Some(_)) = (self.config_file(), &self.resumed_from) else {
            return;
        };
        let source = self.own_config();
        let Some(source) = source.filter(|own| self.unseen_content(&file, &own.text).is_some())
        else {
            return;
        };

        let proposal = self.proposed.as_ref().map(|own| &own.solution);
        let result = proposal.and_then(|own| self.model().evaluation(|var| Some(own[var])));
        let (Some(held), Some(start)) = (self.evaluation_of(&source), self.evaluation_of_start())
        else {
            return;
        };
        if are_alike(&held, &start) || result.iter().any(|own| are_alike(&held, own)) {
            return self.knows_config(&source);
        }

        let losses = result.map_or(Vec::new(), |own| self.losses_between(&held, &own));
        self.notify(&TreeNotice::OtherConfig { file, losses }.into());
    }
}
