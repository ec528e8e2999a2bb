//! `from` on a Kconfig tree. The start stands in for the commands that were not run, so another
//! start may mean another model.

use std::path::Path;
use std::sync::Arc;

use crate::base::CancelToken;
use crate::document::edit::{Applied, Edit, OnConflict};
use crate::document::import::dotconfig;
use crate::document::named_aim::NamedFavour;
use crate::document::refusal::Refusal;
use crate::document::reply::{Label, Reply};
use crate::document::state::Document;
use crate::document::storage::kconfig::open::started;
use crate::engine::Problem;
use crate::model::Model;
use crate::model::kconfig::Kconfig;

impl Document {
    pub(super) fn take_start_of_tree(
        &mut self,
        kconfig: &Kconfig,
        name: &Path,
        cancel: &CancelToken,
    ) -> Result<Reply, Refusal> {
        let source = self.open_configuration(name, cancel)?;
        let mut edit = Edit::new(Label::Start(source.name.clone().into()));

        let (start, notices) = if kconfig.tree.probes.is_empty() {
            dotconfig::read_start(&source, self.model())?
        } else {
            let (tree, source) = (kconfig.tree.clone(), source.clone());
            let (model, start, notices) = cancel.abandoning(move || started(tree, &source))??;
            if !has_same_answers(&model, kconfig) {
                edit.replacement = Some(self.with_work_on(Problem::new(Arc::new(model))));
            }
            (start, notices)
        };
        edit.start = Some(start.into());
        edit.favour = Some(NamedFavour::Nearest);

        let reply = if edit.is_reload() {
            let Applied { inverse, change } = self.apply(&edit, OnConflict::SetAside, cancel)?;
            self.history.record_reload(inverse);
            Reply::Changed(change)
        } else {
            self.commit(edit, cancel)?
        };

        self.knows_config(&source);
        let of_arch = self.notice_of_other_arch(&source);
        // The step is taken, so being stopped costs only this notice.
        let of_mending = self.notice_of_mending(cancel).ok().flatten();
        for notice in of_arch
            .iter()
            .chain(&self.notice_of_commands())
            .chain(&notices)
            .chain(&of_mending)
        {
            self.remark(notice);
        }
        Ok(reply)
    }
}

fn has_same_answers(model: &Model, kconfig: &Kconfig) -> bool {
    model
        .kconfig()
        .is_some_and(|own| own.answers == kconfig.answers)
}
