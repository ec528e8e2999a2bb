//! Explanations: the claim, its causes, and the steps from the causes to the claim.

use std::borrow::Cow;
use std::sync::Arc;

use super::decision::{all_cited, cited};
use super::kconfig::{Length, reasons};
use super::money::{self, Supposing};
use crate::base::text::{first_few, in_words};
use crate::configurator::{Choice, Claim, Decision, Explanation, Narrowing, ProofStep};
use crate::model::{Constraint, Model, ValueId};

/// The most rules that the causes name.
const RULES: usize = 12;
/// The most values that a step names.
const VALUES: usize = 6;

/// `rack cannot be true: you chose frame = carbon (1), and the model says "no rack".`
pub fn why(model: &Model, claimed: Claim, explanation: &Explanation) -> String {
    match (&explanation.over_budget, claimed) {
        (Some(over), Claim::Removed { var, .. }) => {
            let (name, value) = (model.name(var), value(model, claimed));
            let excess = money::over_budget(over, Supposing::It);
            format!("{name} = {value} is out: {excess}.")
        }
        (Some(over), _) => {
            let excess = money::over_budget(over, Supposing::Otherwise);
            format!("{}: {excess}.", claim(model, claimed))
        }
        (None, _) => format!("{}: {}.", claim(model, claimed), causes(model, explanation)),
    }
}

pub fn claim_verb(claim: Claim) -> &'static str {
    match claim {
        Claim::Removed { .. } => "cannot be",
        Claim::Forced { .. } => "must be",
        Claim::NotBelow { .. } => "cannot be below",
        Claim::NotAbove { .. } => "cannot be above",
    }
}

/// `rack cannot be true`.
pub fn claim(model: &Model, claim: Claim) -> String {
    let verb = claim_verb(claim);
    format!("{} {verb} {}", model.name(claim.var()), value(model, claim))
}

/// The opposite of a claim: `rack = true`.
fn denial(model: &Model, claim: Claim) -> String {
    let verb = match claim {
        Claim::Removed { .. } => "=",
        Claim::Forced { .. } => "is not",
        Claim::NotBelow { .. } => "is below",
        Claim::NotAbove { .. } => "is above",
    };
    format!("{} {verb} {}", model.name(claim.var()), value(model, claim))
}

/// The value or the bound that a claim names.
pub fn value(model: &Model, claim: Claim) -> Cow<'_, str> {
    match claim {
        Claim::Removed { var, value } | Claim::Forced { var, value } => {
            model.show_exactly(var, value)
        }
        Claim::NotBelow { var, bound } => model.show_bounds(var, (bound, bound)).0,
        Claim::NotAbove { var, bound } => model.show_bounds(var, (bound, bound)).1,
    }
}

/// `you chose frame = carbon (1), and the model says "carbon takes no rack"`.
pub fn causes(model: &Model, explanation: &Explanation) -> String {
    if let Some(over) = &explanation.over_budget {
        return money::over_budget(over, Supposing::It);
    }

    if model.kconfig().is_some() {
        return reasons(model, explanation, Length::Cut).in_brief();
    }

    let (soft, chosen): (Vec<&Decision>, Vec<&Decision>) = explanation
        .decisions
        .iter()
        .partition(|decision| decision.choice == Choice::Soft);

    let mut parts = Vec::new();
    if !chosen.is_empty() {
        parts.push(format!("you chose {}", all_cited(model, chosen)));
    }
    if !soft.is_empty() {
        parts.push(format!("the model prefers {}", all_cited(model, soft)));
    }
    if let (true, [first, others @ ..]) = (explanation.has_spare_rules, &explanation.rules[..]) {
        parts.push(format!(
            "the model says {}, with some of {} other rules",
            first.described(),
            others.len()
        ));
    } else if !explanation.rules.is_empty() {
        let rules = explanation.rules.iter().map(|rule| rule.described());
        parts.push(format!("the model says {}", first_few(rules, RULES)));
    }

    if parts.is_empty() {
        return "no declared value satisfies it".into();
    }
    let mut causes = parts.join(", and ");
    if let Some(var) = explanation.missing {
        causes += &format!("; {}", money::missing(model.name(var)));
    }
    match explanation.shortfall {
        Some(bound) => format!("{causes}; {}", shortfall(model, bound)),
        None => causes,
    }
}

/// `price would be at least 1440`.
pub fn shortfall(model: &Model, bound: Claim) -> String {
    let end = match bound {
        Claim::NotAbove { .. } => "at most",
        _ => "at least",
    };
    format!(
        "{} would be {end} {}",
        model.name(bound.var()),
        value(model, bound)
    )
}

/// One sentence.
pub fn step(model: &Model, step: &ProofStep) -> String {
    match step {
        ProofStep::Decided(decision) => format!("You chose {}.", cited(model, decision)),
        ProofStep::Denied(claim) => format!("Suppose {}.", denial(model, *claim)),
        ProofStep::Narrowed(own) => narrowing(model, own),
        ProofStep::Incompatible => "These cannot hold together.".into(),
        ProofStep::Unsatisfiable(rules) => format!("What is left cannot satisfy {}.", names(rules)),
        ProofStep::NeedsSearch(rules) => format!(
            "No rule alone removes more, but each way to go on breaks one of {}.",
            names(rules)
        ),
    }
}

fn narrowing(model: &Model, narrowing: &Narrowing) -> String {
    let Narrowing { lost, left, .. } = narrowing;
    let rule = &narrowing.rule.name;
    let name = model.name(narrowing.var);
    let listed =
        |values: &[ValueId]| first_few(values.iter().map(|&own| model.show_value(own)), VALUES);

    match left.len() {
        0 => format!("That breaks \"{rule}\"."),
        1 => format!("By \"{rule}\", {name} must be {}.", listed(left)),
        count if count < lost.len() => {
            format!("By \"{rule}\", {name} keeps only {}.", listed(left))
        }
        _ => format!("By \"{rule}\", {name} loses {}.", listed(lost)),
    }
}

fn names(rules: &[Arc<Constraint>]) -> String {
    let quoted = rules.iter().map(|rule| format!("\"{}\"", rule.name));
    if rules.len() > RULES {
        first_few(quoted, RULES)
    } else {
        in_words(quoted)
    }
}
