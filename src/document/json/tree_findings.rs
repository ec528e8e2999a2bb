//! What `check` finds in a tree, with an entry for each dead option and each `select`.

use serde::Serialize;

use super::values::Pairs;
use crate::configurator::account::Fixed;
use crate::configurator::audit_tree::{DeadCause, TreeFinding};
use crate::document::wording::kconfig as wording;
use crate::model::kconfig::{Kconfig, Link};
use crate::model::{Model, VarId};

pub struct Entry {
    pub subject: String,
    pub constraints: Vec<String>,
    pub fields: InTree,
}

#[derive(Serialize)]
#[serde(untagged)]
pub enum InTree {
    Dead {
        at: String,
        because: &'static str,
        /// The symbol or the command at which the trail ends.
        by: String,
    },
    Select {
        at: String,
        selector: String,
        target: String,
        #[serde(skip_serializing_if = "Option::is_none")]
        dependency: Option<Placed>,
        #[serde(skip_serializing_if = "Option::is_none")]
        lines: Option<Pairs<String, String>>,
    },
}

#[derive(Serialize)]
pub struct Placed {
    condition: String,
    at: String,
}

pub fn entries(model: &Model, kconfig: &Kconfig, finding: &TreeFinding) -> Vec<Entry> {
    match finding {
        TreeFinding::Contradictory {
            var,
            explanation,
            followers,
        } => {
            let cause = DeadCause::Contradiction(kconfig.symbols[*var]);
            let mut entries = vec![Entry {
                constraints: explanation.rule_names(),
                ..dead(kconfig, *var, cause)
            }];
            entries.extend(followers.iter().map(|&own| dead(kconfig, own, cause)));
            entries
        }
        TreeFinding::Dead(groups) => {
            let mut entries = Vec::new();
            for group in groups {
                entries.extend(
                    group
                        .vars
                        .iter()
                        .map(|&var| dead(kconfig, var, group.cause)),
                );
            }
            entries
        }
        TreeFinding::UnmetSelect { link, need, lines } => {
            let dependency = need.as_ref().map(|need| Placed {
                condition: kconfig.show(&need.condition),
                at: kconfig.show_location(need.location),
            });
            let pair = |&(var, code)| (model.name(var).into(), model.show(var, code).into());
            let lines = lines.iter().map(pair).collect();
            vec![select(kconfig, *link, dependency, Some(lines))]
        }
        TreeFinding::UnknownSelect(link) => vec![select(kconfig, *link, None, None)],
    }
}

fn dead(kconfig: &Kconfig, var: VarId, cause: DeadCause) -> Entry {
    let symbol = kconfig.symbols[var];
    let because = match cause {
        DeadCause::Contradiction(_) => "contradiction",
        DeadCause::Fixed(Fixed::Undefined(_)) => "undefined",
        DeadCause::Fixed(Fixed::Probe(_)) => "command",
        DeadCause::Unselected(_) => "unselected",
        DeadCause::Settled(_) => "fixed",
        DeadCause::Constant(_) => "constant",
    };
    Entry {
        subject: kconfig.name(symbol).into(),
        constraints: Vec::new(),
        fields: InTree::Dead {
            at: kconfig.show_location(kconfig.entry(kconfig.home(symbol)).location),
            because,
            by: wording::dead_cause(kconfig, cause),
        },
    }
}

fn select(
    kconfig: &Kconfig,
    link: Link,
    dependency: Option<Placed>,
    lines: Option<Pairs<String, String>>,
) -> Entry {
    let line = kconfig.select(link);
    let (selector, target) = (kconfig.name(link.source), kconfig.name(line.target));
    Entry {
        subject: format!("{selector} selects {target}"),
        constraints: Vec::new(),
        fields: InTree::Select {
            at: kconfig.show_location(line.location),
            selector: selector.into(),
            target: target.into(),
            dependency,
            lines,
        },
    }
}
