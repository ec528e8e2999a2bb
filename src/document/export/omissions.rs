//! Finds what a format that holds only values cannot say of the decisions.

use super::exporter::Exporter;
use super::rows::rules_off;
use crate::configurator::{Choice, Decision, DecisionId};
use crate::document::refusal::Refusal;
use crate::document::reply::{Notice, Omission};
use crate::model::{Expr, VarId};

/// `format` is its name as a sentence starts with it. `is_written` tells the variables whose values
/// are in the export.
pub fn remark_on_omissions(
    exporter: &mut Exporter,
    format: &'static str,
    is_written: impl Fn(VarId) -> bool,
) -> Result<(), Refusal> {
    let snapshot = exporter.snapshot;
    let (mut lost, mut prioritised) = (Vec::new(), Vec::new());
    for decision in &snapshot.decisions {
        // A soft rule comes back with the model, and so does its own priority.
        let is_soft = decision.choice == Choice::Soft;
        if !is_soft && !follows_from_values(exporter, decision, &is_written)? {
            lost.push(decision.clone());
        }
        let usual_priority = if is_soft { decision.rule.priority } else { 0 };
        if decision.priority != usual_priority {
            prioritised.push(decision.clone());
        }
    }
    let off: Vec<_> = rules_off(snapshot).into_iter().cloned().collect();

    let mut omit = |omission| {
        exporter
            .notices
            .push(Notice::NotExported { format, omission })
    };
    if !lost.is_empty() {
        omit(Omission::Decisions(lost));
    }
    if !off.is_empty() {
        omit(Omission::RulesOff(off));
    }
    if !prioritised.is_empty() {
        omit(Omission::Priorities(prioritised));
    }
    Ok(())
}

/// Whether the values that are written for the decision's own variables are shown to imply it.
fn follows_from_values(
    exporter: &mut Exporter,
    decision: &Decision,
    is_written: impl Fn(VarId) -> bool,
) -> Result<bool, Refusal> {
    let (model, domains) = (exporter.snapshot.model(), &exporter.snapshot.domains);
    if let Some((var, _)) = decision.named()
        && is_written(var)
        && (decision.sets(var) || !model.domain(var).is_ranged())
    {
        return Ok(true);
    }

    let rule = &decision.rule.expr;
    let mut counterexample = vec![Decision::post(
        DecisionId::UNNUMBERED,
        "",
        rule.clone().negated(),
    )];
    for var in rule.scope().into_iter().filter(|&var| is_written(var)) {
        counterexample.push(match domains.bounds_of(model, var) {
            Some((low, high)) => Decision::post(
                DecisionId::UNNUMBERED,
                "",
                Expr::Var(var).between(low, high),
            ),
            None => {
                let left = domains.values(model, var).map(|value| model.value(value));
                Decision::keep(DecisionId::UNNUMBERED, var, left.collect())
            }
        });
    }

    let domains = exporter
        .reasoner
        .preview(&counterexample, exporter.cancel)?;
    Ok(domains.is_none())
}
