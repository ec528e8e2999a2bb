//! Takes the choices of a configuration file as decisions.

use std::path::Path;

use super::{Command, Document, Refusal, Reply};
use crate::base::{Effort, Fault};
use crate::format::{Source, feature};

impl Document {
    pub(super) fn import(&mut self, file: &str, effort: &Effort) -> Result<Reply, Refusal> {
        let source = Source::open(Path::new(file))?;
        let choice = |(at, name, selected): (usize, String, bool)| {
            self.decision(0, &Command::Set(name, selected.to_string()))
                .map_err(|refusal| Fault::new(at, refusal.to_string()))
        };
        let added = feature::read_configuration(&source.text)
            .and_then(|choices| choices.into_iter().map(choice).collect::<Result<Vec<_>, _>>());
        self.commit(self.adding(format!("import {file}"), &added.map_err(|fault| source.locate(fault))?, &[]), effort)
    }
}
