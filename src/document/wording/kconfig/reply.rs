//! A tree's own replies as readable text.

use super::chain::{Length, blame, reasons};
use super::changes::{MOST_FOLLOWING, differences, listed, shown, ways};
use super::facts::fallback;
use super::facts::sentence;
use super::origins::origin_in_full;
use super::profile::description;
use super::terms::{NAMED, setting, sources, value};
use crate::base::text::{counted, first_few};
use crate::configurator::account::{Fact, Origin};
use crate::configurator::{Claim, Explanation};
use crate::document::reply::{Account, Circumstance, Conflict, TreeReply, Why};
use crate::model::Model;
use crate::model::kconfig::Kconfig;

pub fn reply(model: &Model, reply: &TreeReply) -> String {
    match reply {
        TreeReply::Ways(own) => ways(model, own),
        TreeReply::Differences(shifts) => differences(model, shifts),
        TreeReply::Description { var, evaluation } => description(model, *var, evaluation),
        TreeReply::Account(account) => {
            let mut lines = vec![account_opening(model, account), prospect(model, account)];
            lines.extend(listed(model, &account.shifts, "  ", MOST_FOLLOWING));
            lines.join("\n")
        }
    }
}

/// `CRC32 is y: it is selected by X and Y.`
pub fn account_opening(model: &Model, account: &Account) -> String {
    let (name, current) = (
        model.name(account.var),
        value(model, account.var, account.current),
    );
    let is_unset = model.domain(account.var).is_open()
        && matches!(account.origin, Origin::Unmet(_) | Origin::Unprompted(_));
    let current = if is_unset { "unset" } else { &current };
    let reason = match (model.kconfig(), &account.fallback) {
        (Some(kconfig), Some(own)) if own.hidden_by.is_some() || own.owner != own.symbol => {
            fallback(kconfig, own)
        }
        _ => origin_in_full(model, &account.origin),
    };
    format!("{name} is {current}: {reason}.")
}

/// What can be done about it. The changes follow, if there are any.
pub fn prospect(model: &Model, account: &Account) -> String {
    let asked = value(model, account.var, account.asked);
    match account.shifts.len() {
        _ if account.asked == account.current => match (&account.origin, &account.behind) {
            (Origin::Chosen, _) => "You may take that back.".into(),
            (_, None) => "No choice of yours sets it.".into(),
            (_, Some(behind)) => match blame(model, behind.iter()) {
                Some(blame) => format!("That is because {blame}."),
                None => "That follows from your choices.".into(),
            },
        },
        0 => format!("It can be {asked}, and nothing else would change."),
        count => format!(
            "It can be {asked}, which would change {}:",
            counted(count, "other option")
        ),
    }
}

/// `E1000 cannot be y`, or if no decision is to blame, `E1000 can never be y on x86`.
pub fn claim(model: &Model, claim: Claim, explanation: &Explanation) -> String {
    let (Claim::Removed { var, value: code }
    | Claim::Forced { var, value: code }
    | Claim::NotBelow { var, bound: code }
    | Claim::NotAbove { var, bound: code }) = claim;
    let (name, word) = (model.name(var), value(model, var, code));

    let is_forced = matches!(claim, Claim::Forced { .. });
    let is_for_good = explanation.decisions.is_empty() && !model.domain(var).is_open();
    let tree = model.kconfig().filter(|_| is_for_good);
    match tree.map(|kconfig| surroundings(kconfig, explanation)) {
        Some(setting) if is_forced && word == "n" => {
            format!("{name} can never be on {}", here(&setting))
        }
        Some(setting) if is_forced => format!("{name} is always {word} {setting}"),
        Some(setting) => format!("{name} can never be {word} {setting}"),
        None if is_forced => format!("{name} must be {word}"),
        None => format!("{name} cannot be {word}"),
    }
}

/// `on x86`, unless the tools of this machine are a part of the reason.
fn surroundings(kconfig: &Kconfig, explanation: &Explanation) -> String {
    let mut steps = explanation.chain.steps.iter();
    if steps.any(|step| sentence(kconfig, &step.fact).is_commanded) {
        "with this machine's tools".into()
    } else {
        setting(kconfig)
    }
}

/// Two `on`s do not stand side by side.
fn here(setting: &str) -> String {
    setting.replacen("on ", "for ", 1)
}

/// `As things stand, CRC32 is selected by X and Y.` `None` if the explanation says as much.
pub fn circumstance(
    model: &Model,
    circumstance: Option<&Circumstance>,
    explanation: &Explanation,
) -> Option<String> {
    let is_told = |link| {
        let mut facts = explanation.chain.steps.iter().map(|step| &step.fact);
        facts.any(|fact| matches!(fact, Fact::Selects { link: own, .. } if own == link))
    };

    let mut facts = explanation.chain.steps.iter().map(|step| &step.fact);
    let has_values = facts.any(|fact| matches!(fact, Fact::FallsBack(_) | Fact::Bounded { .. }));

    let text = match circumstance? {
        Circumstance::Brought(shifts) => {
            let settings = shifts
                .iter()
                .map(|own| format!("{}={}", model.name(own.var), shown(model, own.var, own.to)));
            return Some(format!(
                "That brought along {}.",
                first_few(settings, 2 * NAMED)
            ));
        }
        Circumstance::Range { .. } if has_values => return None,
        Circumstance::Selected { links, .. } if links.iter().all(is_told) => return None,
        Circumstance::Selected { var, links } => {
            let sources = sources(model.kconfig()?, links);
            format!("{} is selected by {sources}", model.name(*var))
        }
        Circumstance::Range {
            var,
            ends: [low, high],
        } => {
            format!("the range of {} is {low} to {high}", model.name(*var))
        }
    };
    Some(format!("As things stand, {text}."))
}

pub fn why(model: &Model, why: &Why, length: Length) -> String {
    let explanation = &why.explanation;
    let reasons = reasons(model, explanation, length);

    let mut lines = vec![reasons.text(&claim(model, why.claim, explanation))];
    if reasons.omitted > 0 {
        lines.push("\"steps\" lists them all.".into());
    }
    lines.extend(circumstance(model, why.circumstance.as_ref(), explanation));
    lines.join("\n")
}

/// `verdict` says what is not possible.
pub fn conflict(conflict: &Conflict, verdict: &str) -> String {
    let (model, explanation) = (&*conflict.model, &conflict.explanation);
    let mut lines = vec![reasons(model, explanation, Length::Cut).text(verdict)];
    lines.extend(circumstance(
        model,
        conflict.circumstance.as_ref(),
        explanation,
    ));
    lines.join("\n")
}
