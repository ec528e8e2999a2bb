//! The subcommands for a model's author: `check` and `convert`. Both take the model as it stands,
//! with any saved decisions as further rules.

use std::mem::ManuallyDrop;
use std::path::Path;
use std::sync::Arc;

use super::arguments::{Input, Target};
use super::json;
use super::open::settled;
use super::output::{Failure, Output, Status};
use crate::base::text::{counted, printable_lines};
use crate::configurator::audit::{Anomaly, Finding, audit};
use crate::configurator::{Choice, Rulebook};
use crate::document::{self, Cause, Document, wording};
use crate::engine::Problem;
use crate::format;
use crate::model::{Constraint, Model, ValueType};

/// The endings of a file that is written as XCSP3 unless `--to` says otherwise.
const XCSP_EXTENSIONS: [&str; 3] = ["xml", "xcsp", "xcsp3"];

#[derive(Clone, Copy, PartialEq, Eq)]
enum SoftRules {
    StaySoft,
    BecomeHard,
}

/// The model with the rules that are in force, and its decisions as further rules.
fn as_it_stands(document: &Document, soft_rules: SoftRules) -> Result<Model, String> {
    let snapshot = document.snapshot();
    let original = snapshot.model();

    let mut rules = Vec::new();
    for (rule, in_force) in original.constraints.iter().zip(snapshot.rule_states()) {
        if !in_force {
            continue;
        }
        let mut rule = rule.clone();
        if rule.soft && soft_rules == SoftRules::BecomeHard {
            Arc::make_mut(&mut rule).soft = false;
        }
        rules.push(rule);
    }

    let mut model = Model::clone(original);
    model.constraints = rules.into_iter().collect();
    for decision in &snapshot.decisions {
        if decision.choice != Choice::Soft {
            model.add_rule(decision.shown(original), decision.rule.expr.clone())?;
        }
    }
    Ok(model.finished())
}

pub fn check(input: &Input, output: &Output) -> Result<Status, Failure> {
    let document = settled(input, output)?;
    // A tree's findings are about its files, whatever has been decided.
    let model = match document.model().kconfig() {
        Some(_) => document.model().clone(),
        None => Arc::new(as_it_stands(&document, SoftRules::BecomeHard)?),
    };
    let book = ManuallyDrop::new(Rulebook::new(Problem::new(model.clone()), &[]));

    let mut findings = Vec::new();
    let mut status = Status::Done;
    let mut report = |anomaly: Anomaly, rules: Vec<Arc<Constraint>>| {
        let finding = Finding { anomaly, rules };
        if !output.is_json() {
            let line = wording::finding_line(&model, &finding);
            if output.line(printable_lines(&line)).is_err() {
                output.cancel.cancel();
            }
        }
        if matches!(finding.anomaly, Anomaly::Contradiction) {
            status = Status::Refused;
        }
        findings.extend(document::json::finding(&model, &finding));
    };
    if let Err(stopped) = output.watching(|cancel| audit(&book, cancel, &mut report)) {
        // If a closed pipe is what stopped it, this line fails too, and says so.
        if !output.is_json() {
            output.line("")?;
        }
        return Err(stopped.into());
    }

    if output.is_json() {
        let ok = status == Status::Done;
        output.json_line(json::Audit { ok, findings })?;
    } else {
        output.message(format!(
            "{} in {} and {}",
            counted(findings.len(), "finding"),
            counted(model.shown().len(), "variable"),
            counted(book.rules.len(), "rule")
        ));
    }
    Ok(status)
}

pub fn convert(
    input: &Input,
    file: Option<&Path>,
    to: Option<Target>,
    output: &Output,
) -> Result<Status, Failure> {
    let mut document = settled(input, output)?;
    if document.model().kconfig().is_some() {
        return Err(Failure::Input(Cause::TreeUnconverted.into()));
    }

    let model = as_it_stands(&document, SoftRules::StaySoft)?;
    if document.model().hidden.count > 0 {
        output.message("note: variables that the compiler introduced become ordinary ones");
    }
    let text = match to.unwrap_or_else(|| target_of(file)) {
        Target::Ron => format::native::write(&model),
        Target::Xcsp3 => {
            if changes_in_xcsp3(&model) {
                output.message(
                    "note: in XCSP3, soft rules become hard, and decimals count their smallest unit",
                );
            }
            format::write_xcsp3(&model)?
        }
    };
    output.cancel.check()?;

    let Some(file) = file else {
        return output.done(text);
    };
    let notices = document.write_converted(file, &text);
    output.notify(&notices.map_err(Failure::Input)?);
    Ok(Status::Done)
}

fn target_of(file: Option<&Path>) -> Target {
    let extension = file.and_then(Path::extension).unwrap_or_default();
    let is_it = |known: &&str| extension.eq_ignore_ascii_case(known);
    if XCSP_EXTENSIONS.iter().any(is_it) {
        Target::Xcsp3
    } else {
        Target::Ron
    }
}

/// Whether the model has decimals or soft rules, which XCSP3 has not.
fn changes_in_xcsp3(model: &Model) -> bool {
    let is_decimal = |var| matches!(model.domain(var).kind, ValueType::Number { decimals: 1.. });
    let objective = model.objective.as_ref();
    model.vars().any(is_decimal)
        || objective.is_some_and(|cost| cost.denominator > 1)
        || model.constraints.iter().any(|rule| rule.soft)
}
