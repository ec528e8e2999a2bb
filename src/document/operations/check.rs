//! `check`: what a model's author needs to know of it, whatever has been decided.

use crate::base::CancelToken;
use crate::configurator::audit::{Finding, audit};
use crate::document::refusal::Refusal;
use crate::document::reply::Reply;
use crate::document::state::Document;

impl Document {
    pub(in crate::document) fn check(&self, cancel: &CancelToken) -> Result<Reply, Refusal> {
        let mut findings = Vec::new();
        let book = self.reasoner.book.with_soft_rules();
        audit(&book, cancel, &mut |anomaly, rules| {
            findings.push(Finding { anomaly, rules });
        })?;
        Ok(Reply::Findings(findings))
    }
}
