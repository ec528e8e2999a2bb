//! `from`: takes a configuration file as the start, which the proposal stays near.

use std::path::Path;

use crate::base::CancelToken;
use crate::configurator::Start;
use crate::document::edit::Edit;
use crate::document::import;
use crate::document::named_aim::{NamedFavour, NamedStart};
use crate::document::refusal::Refusal;
use crate::document::reply::{Label, Notice, Reply, Unkept};
use crate::document::request::Operation;
use crate::document::state::Document;
use crate::document::storage::options::OpenOptions;
use crate::format::Source;

impl Document {
    pub(in crate::document) fn take_start(
        &mut self,
        file: &Path,
        cancel: &CancelToken,
    ) -> Result<Reply, Refusal> {
        if let Some(kconfig) = self.model().kconfig().cloned() {
            return self.take_start_of_tree(&kconfig, file, cancel);
        }

        let (start, notices) = self.read_start(file, cancel)?;
        let mut edit = Edit::new(Label::Start(file.into()));
        edit.start = Some(NamedStart::of(self.model(), &start).into());
        edit.favour = Some(NamedFavour::Nearest);
        let reply = self.commit(edit, cancel)?;

        for notice in &notices {
            self.remark(notice);
        }
        Ok(reply)
    }

    /// Takes those of the options that reading the model has not.
    pub(crate) fn take_options(
        &mut self,
        options: &OpenOptions,
        cancel: &CancelToken,
    ) -> Result<(), Refusal> {
        self.notify_of_idle_options(&options.tree);
        self.notify_of_idle_data(&options.compiling);
        match &options.start {
            Some(file) if self.model().kconfig().is_none() => self.open_from(file, cancel),
            // A tree is read with its start, unless saved work has brought another.
            Some(file) if self.resumed_from.is_some() => {
                let answer = self.perform_now(Operation::From(file.clone()), cancel)?;
                self.notices.extend(answer.notices);
                Ok(())
            }
            _ => {
                if let Some(notice) = self.notice_of_mending(cancel)? {
                    self.notify(&notice);
                }
                Ok(())
            }
        }
    }

    /// Takes the start as a part of opening, which is no step and leaves nothing unsaved.
    pub(crate) fn open_from(
        &mut self,
        file: impl AsRef<Path>,
        cancel: &CancelToken,
    ) -> Result<(), Refusal> {
        let (start, notices) = self.read_start(file.as_ref(), cancel)?;
        self.start_from(start);
        for notice in &notices {
            self.notify(notice);
        }
        Ok(())
    }

    fn read_start(
        &mut self,
        file: &Path,
        cancel: &CancelToken,
    ) -> Result<(Start, Vec<Notice>), Refusal> {
        let path = file.to_path_buf();
        let source = cancel.abandoning(move || Source::open(&path))??;
        let (start, mut notices) = import::read_start(&source, self.model())?;

        let values = self.unkept(&start, cancel)?;
        if !values.is_empty() {
            let file = file.into();
            notices.push(Notice::NoLongerHold { file, values });
        }
        Ok((start, notices))
    }

    /// The values that the rules alone make the proposal give up.
    fn unkept(&mut self, start: &Start, cancel: &CancelToken) -> Result<Vec<Unkept>, Refusal> {
        let shared = Some(start.clone().into());
        let Some(nearest) = self.reasoner.advisor().baseline(&shared, cancel.into())? else {
            return Ok(Vec::new());
        };

        let mut unkept = Vec::new();
        for (var, &stated) in start.values.iter_enumerated() {
            let instead = nearest[var];
            if let Some(stated) = stated.filter(|&stated| stated != instead) {
                unkept.push(Unkept {
                    var,
                    stated,
                    instead,
                });
            }
        }
        Ok(unkept)
    }
}
