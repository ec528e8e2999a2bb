//! Tells whether a Kconfig tree's `.config` holds the proposal. The file is worked out anew only when
//! its text or the tree has changed.

use std::sync::Arc;

use crate::document::{Document, held};
use crate::model::kconfig::Evaluation;

#[derive(Default)]
pub struct OwnConfig {
    text: String,
    evaluation: Option<Evaluation>,
}

impl OwnConfig {
    pub fn holds(&mut self, proposal: &Evaluation, document: &Document) -> bool {
        let Some(source) = document.own_config() else {
            return false;
        };

        let is_of_tree = |own: &Evaluation| Arc::ptr_eq(&own.kconfig, &proposal.kconfig);
        if source.text != self.text || !self.evaluation.iter().any(is_of_tree) {
            self.evaluation = document.evaluation_of(&source);
            self.text = source.text;
        }
        let held = self.evaluation.as_ref();
        held.is_some_and(|own| held::are_alike(own, proposal))
    }
}
