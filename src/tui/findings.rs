//! What `check` has found so far in the open model, as lines that each lead somewhere.

use std::sync::Arc;

use crate::configurator::Rulebook;
use crate::configurator::audit::{Anomaly, Finding};
use crate::document::wording::kconfig;
use crate::model::{Constraint, Expr, Op, VarId};

/// The most rules that are listed under a finding. A contradiction has all of its own.
const MOST_CAUSES: usize = 4;
/// A total that is declared with more values is not expected to take them all.
const FEW_AMOUNTS: usize = 50;

pub enum Line {
    Anomaly(Anomaly),
    /// A rule behind the anomaly above.
    Cause(Arc<Constraint>),
    MoreCauses(usize),
    /// A line of a tree's finding, with the option that it leads to.
    InTree {
        text: String,
        is_detail: bool,
        var: Option<VarId>,
    },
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

    /// Whether a rule equates the variable with a formula.
    fn is_total(&self, var: VarId) -> bool {
        let rules = self.book.problem.cross_reference().rules_on(var);
        rules.iter().any(|&rule| {
            let expr = &self.book.model().constraints[rule].expr;
            let is_formula = |side: &Expr| !matches!(side, Expr::Var(_) | Expr::Const(_));
            matches!(expr, Expr::Call(Op::Eq, sides)
                if sides.contains(&Expr::Var(var)) && sides.iter().any(is_formula))
        })
    }

    pub fn add(&mut self, Finding { anomaly, rules }: Finding) {
        let model = self.book.model();
        if let (Anomaly::InTree(own), Some(tree)) = (&anomaly, model.kconfig()) {
            let told = kconfig::finding(model, tree, own);
            let heading = format!("{}: {}", told.kind, told.subject);
            for (place, text) in std::iter::once(heading).chain(told.details).enumerate() {
                self.lines.push(Line::InTree {
                    text,
                    is_detail: place > 0,
                    var: told.var,
                });
            }
            self.count += 1;
            return;
        }

        // A total is declared wide on purpose.
        let narrowed = match anomaly {
            Anomaly::Narrower(var, _) => Some(var),
            Anomaly::Dead(value) => {
                Some(model.owner(value)).filter(|&var| model.value_ids(var).len() > FEW_AMOUNTS)
            }
            _ => None,
        };
        if narrowed.is_some_and(|var| self.is_total(var)) {
            return;
        }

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
