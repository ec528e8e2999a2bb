//! Confirms by evaluation that a `select` breaks a dependency, and finds a few lines that show it.

use super::finding::TreeFinding;
use crate::configurator::account::Dependency;
use crate::model::kconfig::{Evaluation, Flaw, Link, SymbolId};
use crate::model::{Model, Solution};

pub struct Witnesses<'a> {
    model: &'a Model,
    /// Of an empty `.config`.
    empty: Evaluation,
    pub defaults: Solution,
}

impl<'a> Witnesses<'a> {
    /// `None` unless the model is a tree's.
    pub fn new(model: &'a Model) -> Option<Self> {
        let empty = model.evaluation(|_| None)?;
        Some(Witnesses {
            model,
            defaults: model.solution_of(&empty),
            empty,
        })
    }

    /// `None` if the configuration does not show it after all.
    pub fn show(&self, link: Link, configuration: &Solution) -> Option<TreeFinding> {
        let mut evaluation = self.empty.clone();
        self.model.steer(&mut evaluation, configuration);
        if !is_breach(&evaluation, link) {
            return None;
        }
        while drop_spare_lines(&mut evaluation, link) {}

        let kconfig = &*evaluation.kconfig;
        let mut lines = Vec::new();
        for (symbol, value) in evaluation.added_lines() {
            let var = kconfig.var(symbol)?;
            lines.push((var, self.model.kconfig_code(var, value)?));
        }

        let definitions = kconfig.dependent_definitions(kconfig.select(link).target);
        let likeliest = definitions.max_by_key(|&own| evaluation.dependencies(own))?;
        let needs = Dependency::all_of(kconfig, likeliest).into_iter();
        let asked = evaluation.asked_by(link, kconfig.select(link));
        let short = needs.filter(|need| evaluation.judge(&need.condition) < asked);
        let need = short.min_by_key(|need| evaluation.judge(&need.condition));
        Some(TreeFinding::UnmetSelect { link, need, lines })
    }
}

/// Returns whether any line could go.
fn drop_spare_lines(evaluation: &mut Evaluation, link: Link) -> bool {
    let lines = evaluation.added_lines();
    let lines = Vec::from_iter(lines.map(|(symbol, value)| (symbol, value.clone())));

    let mut has_dropped = false;
    for (symbol, value) in lines.into_iter().rev() {
        evaluation.amend([(symbol, None)]);
        if is_breach(evaluation, link) {
            has_dropped = true;
        } else {
            evaluation.amend([(symbol, Some(value))]);
        }
    }
    has_dropped
}

/// Whether the `select` asks too much, and all is well but for what its option selects.
fn is_breach(evaluation: &Evaluation, link: Link) -> bool {
    let kconfig = &*evaluation.kconfig;
    let select = kconfig.select(link);
    if evaluation.asked_by(link, select) <= evaluation.allowed(select.target) {
        return false;
    }

    let definitions = kconfig.definitions(link.source).iter();
    let selects = definitions.flat_map(|&entry| &kconfig.entry(entry).selects);
    let mut unmet: Vec<SymbolId> = selects.map(|own| own.target).collect();
    unmet.retain(|&target| evaluation.flaw(target) == Some(Flaw::UnmetDependency));
    unmet.sort_unstable();
    unmet.dedup();
    unmet.len() == evaluation.flaw_count()
}
