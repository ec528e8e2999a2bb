//! What `check` finds in a tree.

use super::chain::{Length, reasons};
use super::facts::abridged;
use super::terms::{NAMED, definer, placed, proviso, setting, value};
use crate::base::text::{counted, first_few, grouped, join};
use crate::configurator::account::Fixed;
use crate::configurator::audit_tree::{DeadCause, DeadGroup, TreeFinding};
use crate::model::kconfig::{Kconfig, Link};
use crate::model::{Model, VarId};

/// The most causes that are listed of one kind.
const MOST_CAUSES: usize = 6;

/// A finding in words.
pub struct Told {
    pub kind: &'static str,
    pub subject: String,
    pub details: Vec<String>,
    /// The option to look at.
    #[cfg_attr(not(feature = "terminal"), allow(dead_code))]
    pub var: Option<VarId>,
}

pub fn finding(model: &Model, kconfig: &Kconfig, finding: &TreeFinding) -> Told {
    let (subject, details, var) = match finding {
        TreeFinding::Contradictory {
            var,
            explanation,
            followers,
        } => {
            let reasons = reasons(model, explanation, Length::Cut);
            let mut details = reasons.all_lines();
            if !followers.is_empty() {
                let names = first_few(followers.iter().map(|&own| model.name(own)), NAMED);
                details.push(format!("dead with it: {names}"));
            }
            let subject = format!(
                "{}, by a contradiction {}",
                model.name(*var),
                setting(kconfig)
            );
            (subject, details, Some(*var))
        }
        TreeFinding::Dead(groups) => {
            let first = groups.first().and_then(|own| own.vars.first().copied());
            (
                dead_heading(kconfig, groups),
                dead_lines(model, kconfig, groups),
                first,
            )
        }
        TreeFinding::UnmetSelect { link, need, lines } => {
            let target = kconfig.name(kconfig.select(*link).target);
            let mut details = Vec::new();
            if let Some(need) = need {
                let text = format!("{target} depends on {}", kconfig.show(&need.condition));
                details.push(placed(kconfig, text, need.location));
            }
            details.push(shown_by(model, kconfig, lines));
            (select(kconfig, *link), details, kconfig.var(link.source))
        }
        TreeFinding::UnknownSelect(link) => {
            let detail = "it was not settled whether this can break a dependency".into();
            (
                select(kconfig, *link),
                vec![detail],
                kconfig.var(link.source),
            )
        }
    };
    Told {
        kind: finding_kind(finding),
        subject,
        details,
        var,
    }
}

pub fn finding_kind(finding: &TreeFinding) -> &'static str {
    match finding {
        TreeFinding::Contradictory { .. } | TreeFinding::Dead(_) => "dead",
        TreeFinding::UnmetSelect { .. } => "unmet",
        TreeFinding::UnknownSelect(_) => "unknown",
    }
}

fn select(kconfig: &Kconfig, link: Link) -> String {
    let line = kconfig.select(link);
    let (source, target) = (kconfig.name(link.source), kconfig.name(line.target));
    let text = format!(
        "{source} selects {target}{}",
        proviso(kconfig, &line.condition)
    );
    placed(kconfig, text, line.location)
}

fn shown_by(model: &Model, kconfig: &Kconfig, lines: &[(VarId, i64)]) -> String {
    if lines.is_empty() {
        return "an empty .config shows it".into();
    }

    let prefix = kconfig.tree.dialect.prefix();
    let line = |&(var, code)| format!("{prefix}{}={}", model.name(var), value(model, var, code));
    format!("shown by {}", join(lines.iter().map(line), " "))
}

fn dead_heading(kconfig: &Kconfig, groups: &[DeadGroup]) -> String {
    let count = counted(groups.iter().map(|own| own.vars.len()).sum(), "option");
    let definer = definer(kconfig);
    let cause = match groups.first().map(|own| own.cause) {
        Some(DeadCause::Fixed(Fixed::Undefined(_))) => {
            format!("for want of a symbol that {definer} does not define")
        }
        Some(DeadCause::Fixed(Fixed::Probe(_))) => {
            "by a command that was not run (--shell runs commands)".into()
        }
        Some(DeadCause::Unselected(_)) => format!("for want of a select that {definer} lacks"),
        Some(DeadCause::Settled(_)) => {
            format!("by a symbol that has only one value {}", setting(kconfig))
        }
        Some(DeadCause::Constant(_)) => "by a line or a command that gives n".into(),
        Some(DeadCause::Contradiction(_)) | None => "by a contradiction".into(),
    };
    format!("{count}, {cause}")
}

fn dead_lines(model: &Model, kconfig: &Kconfig, groups: &[DeadGroup]) -> Vec<String> {
    let mut lines = Vec::new();
    for group in groups.iter().take(MOST_CAUSES) {
        let cause = dead_cause(kconfig, group.cause);
        let mut names = Vec::from_iter(group.vars.iter().map(|&var| model.name(var)));
        names.retain(|&name| name != cause);

        let listed = first_few(&names, NAMED);
        lines.push(match names.len() {
            0 => cause,
            count if count < group.vars.len() => format!("{cause}, and with it {listed}"),
            _ => format!("{cause}: {listed}"),
        });
    }

    if let Some(rest @ [_, ..]) = groups.get(MOST_CAUSES..) {
        let count: usize = rest.iter().map(|own| own.vars.len()).sum();
        let (count, causes) = (grouped(&count.to_string()), counted(rest.len(), "other"));
        lines.push(format!("and {count} more by {causes}, which --json lists"));
    }
    lines
}

/// The symbol or the command at which the trail ends.
pub fn dead_cause(kconfig: &Kconfig, cause: DeadCause) -> String {
    match cause {
        DeadCause::Fixed(Fixed::Probe(probe)) => abridged(&kconfig.tree.probes[probe]),
        DeadCause::Fixed(Fixed::Undefined(symbol))
        | DeadCause::Contradiction(symbol)
        | DeadCause::Unselected(symbol)
        | DeadCause::Settled(symbol)
        | DeadCause::Constant(symbol) => kconfig.name(symbol).into(),
    }
}
