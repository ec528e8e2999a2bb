//! Takes the choices of a configuration file as decisions: FeatureIDE's, or exported JSON or CSV.

use std::path::PathBuf;

use rustc_hash::FxHashSet;

use super::edit::Edit;
use super::exported::{self, ExportedJson, ExportedRow};
use super::report::{MARKDOWN_HEADER, State};
use super::{Command, Document, Refusal, Reply};
use crate::base::text::{first_few, quoted};
use crate::base::{CancelToken, Fault};
use crate::configurator::{Choice, Decision, Id};
use crate::format::Source;
use crate::format::feature::{self, Lookup, Selection};
use crate::model::{Model, ValueType, VarId};

/// How many features or decisions a remark names.
const NAMED: usize = 8;

/// What a file asks for.
#[derive(Default)]
struct Imported {
    decisions: Vec<Decision>,
    /// Soft rules that are given up.
    retract: Vec<Id>,
    /// Hard rules that are switched off.
    off: Vec<String>,
    /// Values that the file expects to follow from its choices.
    inferred: Vec<(VarId, bool)>,
    /// What the model has no place for.
    skipped: Vec<String>,
}

impl Document {
    pub(super) fn import(&mut self, file: &str, cancel: &CancelToken) -> Result<Reply, Refusal> {
        let path = PathBuf::from(file);
        let source = cancel.abandoning(move || Source::open(&path))??;
        let locate = |fault| source.locate(fault);
        let text = &source.text;
        if text.lines().any(|line| line == MARKDOWN_HEADER) {
            return Err(locate(Fault::new(
                0,
                "Markdown is for people to read; export JSON to import it",
            ))
            .into());
        }
        let mut imported = if let Some(json) = exported::read_json(text).map_err(locate)? {
            self.import_json(json)
        } else if let Some(rows) = exported::read_csv(text).map_err(locate)? {
            self.import_csv(&rows, cancel)?
        } else {
            self.import_featureide(text).map_err(locate)?
        };

        // A decision is made once, however often it is given. A `set` replaces the one that stands.
        let model = self.model().clone();
        let stays = |own: &&Decision| {
            !matches!(own.choice, Choice::Set(..)) && !imported.retract.contains(&own.id)
        };
        let mut made: FxHashSet<_> = self
            .configurator
            .decisions()
            .iter()
            .filter(stays)
            .map(|own| own.command(&model))
            .collect();
        let mut added = Vec::new();
        for decision in imported.decisions {
            if made.insert(decision.command(&model)) {
                added.push(decision);
            }
        }

        imported.off.retain(|name| !self.off.contains(name));
        let off = (!imported.off.is_empty()).then(|| [&self.off[..], &imported.off].concat());
        let edit = Edit {
            off,
            ..self.adding(format!("import {file}"), &added, &imported.retract)
        };
        let reply = self.commit(edit, cancel)?;

        if text.trim().is_empty() {
            self.remarks
                .push(format!("{file} is empty, so nothing is decided."));
        }
        if !imported.skipped.is_empty() {
            let names = first_few(imported.skipped.iter().map(|name| quoted(name)), NAMED);
            self.remarks.push(format!(
                "{file} names what this model does not have, and that is skipped: {names}."
            ));
        }
        self.remark_on_inferences(file, &imported.inferred);
        Ok(reply)
    }

    fn remark_on_inferences(&mut self, file: &str, inferred: &[(VarId, bool)]) {
        let (model, domains) = (self.model().clone(), self.configurator.domains());
        let mut unproved = Vec::new();
        for &(var, selected) in inferred {
            if domains.only_value(&model, var) != Some(selected.into()) {
                unproved.push(format!("{} = {selected}", model.name(var)));
            }
        }
        if !unproved.is_empty() {
            let values = first_few(unproved, NAMED);
            self.remarks.push(format!(
                "These automatic values of {file} do not follow here, and are not taken: {values}."
            ));
        }
    }

    /// What FeatureIDE inferred is left to be inferred again.
    fn import_featureide(&self, text: &str) -> Result<Imported, Fault> {
        let model = self.model();
        let lookup = Lookup::new(model);
        let mut imported = Imported::default();
        let selections =
            feature::read_configuration(text, &|name| lookup.find(model, name).is_some())?;
        for Selection {
            at,
            name,
            manual,
            automatic,
        } in selections
        {
            let var = lookup
                .find(model, &name)
                .and_then(|var| switch_of(model, var));
            match (var, manual, automatic) {
                (Some(var), Some(selected), _) => {
                    let set = Command::Set(model.name(var).into(), selected.to_string());
                    let decision = self
                        .decision(0, &set)
                        .map_err(|refusal| Fault::new(at, refusal.to_string()))?;
                    imported.decisions.push(decision);
                }
                (Some(var), None, Some(selected)) => imported.inferred.push((var, selected)),
                (None, Some(_), _) | (None, _, Some(true)) => imported.skipped.push(name),
                _ => {}
            }
        }
        Ok(imported)
    }

    fn import_json(&self, json: ExportedJson) -> Imported {
        let model = self.model();
        let standing_soft = |name: &str| {
            self.configurator
                .decisions()
                .iter()
                .find(|own| own.choice == Choice::Soft && own.rule.name == name)
        };
        let mut imported = Imported::default();
        for (nth, text) in json.decisions.into_iter().enumerate() {
            let decision = text
                .parse::<Command>()
                .ok()
                .and_then(|command| self.decision(0, &command).ok());
            let Some(mut decision) =
                decision.filter(|own| own.choice != Choice::Soft || own.rule.soft)
            else {
                imported.skipped.push(text);
                continue;
            };
            decision.priority = json
                .priorities
                .get(nth)
                .copied()
                .unwrap_or(decision.priority);
            if decision.choice == Choice::Soft {
                let outdated = standing_soft(&decision.rule.name)
                    .filter(|own| own.priority != decision.priority);
                imported.retract.extend(outdated.map(|own| own.id));
            }
            imported.decisions.push(decision);
        }
        for name in json.off {
            match model.find_rule(&name) {
                Ok(at) if model.constraints[at].soft => imported
                    .retract
                    .extend(standing_soft(&name).map(|own| own.id)),
                Ok(_) => imported.off.push(name),
                Err(_) => imported.skipped.push(format!("rule off {name}")),
            }
        }
        imported
    }

    /// Chosen values are set. Any other row becomes a decision only if it says more than follows from those.
    fn import_csv(
        &mut self,
        rows: &[ExportedRow],
        cancel: &CancelToken,
    ) -> Result<Imported, Refusal> {
        let model = self.model().clone();
        let lookup = Lookup::new(&model);
        let mut imported = Imported::default();
        let mut others = Vec::new();
        for row in rows {
            let var = lookup.find(&model, &row.variable);
            let decision = var.and_then(|var| self.decision(0, &row.command(&model, var)?).ok());
            match var.zip(decision) {
                Some((_, decision)) if row.state == State::Chosen => {
                    imported.decisions.push(decision)
                }
                Some((var, decision)) => others.push((var, row, decision)),
                None => imported
                    .skipped
                    .push(format!("{} = {}", row.variable, row.value)),
            }
        }

        let replaced = self.adding(String::new(), &imported.decisions, &[]).retract;
        let mut chosen = self.configurator.decisions().to_vec();
        chosen.retain(|own| !replaced.contains(&own.id));
        chosen.extend(imported.decisions.iter().cloned());
        let Some(domains) = self.configurator.preview(&chosen, cancel)? else {
            return Ok(imported);
        };
        for (var, row, decision) in others {
            let named = decision.named().map_or(&[][..], |(_, values)| values);
            let follows = match domains.bounds_of(&model, var) {
                Some(bounds) if row.state == State::Open => {
                    let (low, high) = model.show_bounds(var, bounds);
                    row.bounds() == Some((&low, &high))
                }
                Some((low, high)) => low == high && named == [low],
                None => domains
                    .values(&model, var)
                    .all(|value| named.contains(&model.value(value))),
            };
            if !follows {
                imported.decisions.push(decision);
            }
        }
        Ok(imported)
    }
}

/// The variable that says whether a feature is selected. A typed feature of UVL has a separate one, or none.
fn switch_of(model: &Model, var: VarId) -> Option<VarId> {
    if model.is_feature_model && model.domain(var).kind != ValueType::Bool {
        return model.var(&format!("{}.selected", model.name(var)));
    }
    Some(var)
}
