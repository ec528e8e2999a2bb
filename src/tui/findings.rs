//! What `check` has found so far in the open model, as lines that each lead somewhere.

use std::sync::Arc;

use crate::configurator::Rulebook;
use crate::configurator::audit::{Anomaly, Finding};
use crate::model::Constraint;

/// The most rules that are listed under a finding. A contradiction has all of its own.
const MOST_CAUSES: usize = 4;

pub enum Line {
    Anomaly(Anomaly),
    /// A rule behind the anomaly above.
    Cause(Arc<Constraint>),
    MoreCauses(usize),
}

pub struct Findings {
    /// The document's rules that they are about.
    book: Rulebook,
    /// Those with the soft ones. Each check has its own, by which its findings are known.
    pub audited: Rulebook,
    pub lines: Vec<Line>,
    pub count: usize,
    pub is_complete: bool,
}

impl Findings {
    pub fn awaited(book: &Rulebook) -> Findings {
        Findings {
            book: book.clone(),
            audited: book.with_soft_rules(),
            lines: Vec::new(),
            count: 0,
            is_complete: false,
        }
    }

    pub fn are_about(&self, book: &Rulebook) -> bool {
        Arc::ptr_eq(&self.book.rules, &book.rules)
    }

    pub fn come_from(&self, audited: &Rulebook) -> bool {
        Arc::ptr_eq(&self.audited.rules, &audited.rules)
    }

    pub fn add(&mut self, Finding { anomaly, rules }: Finding) {
        let listed = match anomaly {
            Anomaly::Contradiction => rules.len(),
            _ => rules.len().min(MOST_CAUSES),
        };
        let unlisted = rules.len() - listed;

        self.count += 1;
        self.lines.push(Line::Anomaly(anomaly));
        self.lines
            .extend(rules.into_iter().take(listed).map(Line::Cause));
        if unlisted > 0 {
            self.lines.push(Line::MoreCauses(unlisted));
        }
    }
}
