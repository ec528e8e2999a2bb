//! Carries work over to a model that replaces the old one. Ids mean nothing there, so all goes by
//! name, and a decision that has no place any more is set aside.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::data::{Replacement, decisions_by_name};
use crate::base::Bits;
use crate::configurator::{Choice, Decision, DecisionId};
use crate::document::named::{Aside, NamedDecision};
use crate::document::reply::{Notice, Vanished};
use crate::document::request::resolve_decision;
use crate::document::snapshot::names_out_of_force;
use crate::document::state::Document;
use crate::document::wording;
use crate::level::{Consistency, Domains};
use crate::model::{Model, ValueId};

/// The work as it is to stand on the new model. None of it is propagated yet.
pub struct Carried {
    pub decisions: Vec<Decision>,
    pub level: Consistency,
    /// The names of the hard rules that are switched off.
    pub off: Vec<String>,
    pub aside: Vec<Aside>,
    /// It is higher than the document's only if the model has gained soft rules.
    pub next_id: DecisionId,
    pub notices: Vec<Notice>,
}

impl Document {
    /// `decisions` and `level` are on the present model.
    pub(super) fn carry_over(
        &self,
        replacement: &Replacement,
        decisions: Vec<Decision>,
        level: Consistency,
    ) -> Carried {
        let (old, new) = (self.model(), &replacement.problem.model);
        let mut carried = Carried {
            decisions,
            level,
            off: replacement.off.as_ref().unwrap_or(&self.off).clone(),
            aside: Vec::new(),
            next_id: self.next_id,
            notices: Vec::new(),
        };

        if let Some(saved) = &replacement.saved {
            carried.resolve(new, saved);
        } else if !Arc::ptr_eq(old, new) {
            let named = decisions_by_name(old, &carried.decisions);
            carried.off = names_out_of_force(old, &carried.decisions, &carried.off);
            carried.resolve(new, &named);
        }

        if !Arc::ptr_eq(old, new) {
            let name = carried.level.name.clone();
            match Consistency::parse(&name, new, &self.defined) {
                Ok(level) => carried.level = level,
                Err(error) => {
                    carried.level = Consistency::gic();
                    carried.notices.push(Notice::UnknownLevel { name, error });
                }
            }
        }
        carried
    }
}

impl Carried {
    /// Takes these decisions in place of its own. On entry, `off` also names the soft rules that
    /// are given up; any other soft rule comes into force.
    fn resolve(&mut self, model: &Arc<Model>, decisions: &[NamedDecision]) {
        self.decisions.clear();
        let mut first_free = self.next_id;
        for named in decisions {
            first_free = first_free.max(named.id.next());
            match resolve_decision(model, named) {
                Ok(decision) => self.decisions.push(decision),
                Err(refusal) => {
                    let cause = wording::first_line(refusal.cause());
                    self.aside.push(Aside::new(named.clone(), cause));
                }
            }
        }

        let mut known: FxHashSet<String> = self.off.iter().cloned().collect();
        for decision in &self.decisions {
            if decision.choice == Choice::Soft {
                known.insert(decision.rule.name.clone());
            }
        }
        let mut soft = FxHashSet::default();
        for rule in model.constraints.iter().filter(|rule| rule.soft) {
            soft.insert(&rule.name);
            if !known.contains(&rule.name) {
                self.decisions.push(Decision::soft(first_free, rule));
                first_free = first_free.next();
                self.next_id = first_free;
            }
        }
        self.off.retain(|name| !soft.contains(name));
    }
}

/// Whether each variable and value has the same id on both models.
pub fn have_same_variables(old: &Model, new: &Model) -> bool {
    let is_same = |var| old.name(var) == new.name(var) && old.domain(var) == new.domain(var);
    old.vars() == new.vars() && old.symbols() == new.symbols() && old.vars().all(is_same)
}

/// The value of the `new` model that has the same names.
fn counterpart(value: ValueId, old: &Model, new: &Model) -> Option<ValueId> {
    let var = new.var(old.name(old.owner(value)))?;
    new.value_id(var, new.read_value(var, &old.show_value(value))?)
}

/// What `model` has and `other` lacks, by its labels: whole variables, and values of the rest.
#[cfg(feature = "terminal")]
pub fn lacking(model: &Model, other: &Model) -> Vec<String> {
    let mut labels = Vec::new();
    for var in model.vars() {
        let label = model.short_label(var);
        if other.var(model.name(var)).is_none() {
            labels.push(label.into());
            continue;
        }

        for value in model.value_ids(var) {
            if counterpart(value, model, other).is_none() {
                let word = model.value_label(var, model.value(value));
                labels.push(format!("{label} = {word}"));
            }
        }
    }
    labels
}

/// The values of the `old` model's `domains` that the `new` model lacks.
pub fn vanished(domains: &Domains, old: &Model, new: &Model) -> Vec<Vanished> {
    let mut vanished = Vec::new();
    for var in old.vars() {
        let left = domains.values(old, var);
        let lost = left.filter(|&value| counterpart(value, old, new).is_none());
        let values: Vec<String> = lost.map(|value| old.show_value(value).into()).collect();
        if !values.is_empty() {
            let variable = old.name(var).into();
            vanished.push(Vanished { variable, values });
        }
    }
    vanished
}

/// The values of the `old` model's `domains` that the `new` model has too. A ranged variable that
/// has no counterpart gets its declared bounds.
pub fn domains_by_name(domains: &Domains, old: &Model, new: &Model) -> Domains {
    let mut present = Bits::empty(new.value_count());
    for value in domains.present.iter() {
        if let Some(value) = counterpart(value, old, new) {
            present.insert(value);
        }
    }
    // One old sample may stand for several new ones.
    for var in new.vars().filter(|&var| new.domain(var).is_open()) {
        for value in new.value_ids(var) {
            let was_present = |earlier| domains.present.contains(earlier);
            present.set(value, counterpart(value, new, old).is_some_and(was_present));
        }
    }

    let mut bounds = Vec::new();
    for &var in new.ranged() {
        let counterpart = old
            .var(new.name(var))
            .filter(|&own| old.domain(own).kind == new.domain(var).kind);
        let earlier = counterpart.and_then(|own| domains.bounds_of(old, own));
        bounds.push(earlier.unwrap_or(new.domain(var).bounds()));
    }

    let typed = domains.typed.iter().filter_map(|&(own, value)| {
        let var = new.var(old.name(own))?;
        Some((var, new.read_value(var, &old.show(own, value))?))
    });
    let mut typed: Vec<_> = typed.collect();
    typed.sort_unstable();
    Domains {
        present,
        bounds,
        typed,
    }
}
