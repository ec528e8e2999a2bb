//! Claims, who is to blame for them, and the steps in between.

use std::sync::Arc;

use super::decisions::{decision, decisions, name_of, value};
use super::rules::rule;
use crate::base::text::first_few;
use crate::configurator::{Choice, Claim, Decision, Narrowing, ProofStep};
use crate::document::wording::conditions::any_of;
use crate::document::wording::explanation::claim_verb;
use crate::model::{Constraint, Model, ValueId};

/// The most rules that a step names.
const RULES: usize = 6;

/// `rack cannot be on`.
pub fn claim(model: &Model, claim: Claim) -> String {
    let verb = claim_verb(claim);
    format!(
        "{} {verb} {}",
        name_of(model, claim.var()),
        named(model, claim)
    )
}

/// The value or the bound that a claim names.
fn named(model: &Model, claim: Claim) -> String {
    match claim {
        Claim::Removed { var, value: own } | Claim::Forced { var, value: own } => {
            value(model, var, own)
        }
        Claim::NotBelow { var, bound } => value(model, var, bound),
        // A real's upper bound is rounded outward.
        Claim::NotAbove { var, bound } => {
            value(model, var, bound + i64::from(model.domain(var).is_real()))
        }
    }
}

/// `you chose frame = carbon`. `None` if there is no decision.
pub fn blame<'a>(model: &Model, all: impl IntoIterator<Item = &'a Decision>) -> Option<String> {
    let is_soft = |own: &&Decision| own.choice == Choice::Soft;
    let (soft, chosen): (Vec<_>, Vec<_>) = all.into_iter().partition(is_soft);

    let mut parts = Vec::new();
    if !chosen.is_empty() {
        parts.push(format!("you chose {}", decisions(model, chosen)));
    }
    if !soft.is_empty() {
        parts.push(format!("the model prefers {}", decisions(model, soft)));
    }
    (!parts.is_empty()).then(|| parts.join(", and "))
}

/// `price would be at least €1,440`.
pub fn shortfall(model: &Model, bound: Claim) -> String {
    let end = match bound {
        Claim::NotAbove { .. } => "at most",
        _ => "at least",
    };
    let total = name_of(model, bound.var());
    format!("{total} would be {end} {}", named(model, bound))
}

/// One sentence.
pub fn proof_step(model: &Model, step: &ProofStep) -> String {
    match step {
        ProofStep::Decided(own) => format!("You chose {}.", decision(model, own)),
        ProofStep::Denied(claim) => {
            let verb = match claim {
                Claim::Removed { .. } => "is",
                Claim::Forced { .. } => "is not",
                Claim::NotBelow { .. } => "is below",
                Claim::NotAbove { .. } => "is above",
            };
            let label = name_of(model, claim.var());
            format!("Suppose that {label} {verb} {}.", named(model, *claim))
        }
        ProofStep::Narrowed(own) => narrowing(model, own),
        ProofStep::Incompatible => "These cannot hold together.".into(),
        ProofStep::Unsatisfiable(rules) => {
            format!("What is left cannot satisfy {}.", quoted(model, rules))
        }
        ProofStep::NeedsSearch(rules) => format!(
            "No rule alone removes more, but each way to go on breaks one of {}.",
            quoted(model, rules)
        ),
    }
}

fn narrowing(model: &Model, narrowing: &Narrowing) -> String {
    let Narrowing {
        var, lost, left, ..
    } = narrowing;
    let rule = rule(model, &narrowing.rule);
    let label = name_of(model, *var);
    let word = |&own: &ValueId| value(model, *var, model.value(own));
    let listed = |values: &[ValueId]| any_of(values.iter().map(word).collect());

    match left.len() {
        0 => format!("That breaks \"{rule}\"."),
        count if count <= lost.len() => format!("By \"{rule}\", {label} must be {}.", listed(left)),
        _ => format!("By \"{rule}\", {label} cannot be {}.", listed(lost)),
    }
}

fn quoted(model: &Model, rules: &[Arc<Constraint>]) -> String {
    let names = rules.iter().map(|own| format!("\"{}\"", rule(model, own)));
    first_few(names, RULES)
}
