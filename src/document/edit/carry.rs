//! Carries work over to a model that replaces the old one. Ids mean nothing there, so all goes by
//! name, and a decision that has no place any more is set aside.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::data::{Replacement, decision_by_name, decisions_by_name};
use crate::base::{Bits, CancelToken};
use crate::configurator::{Choice, Decision, DecisionId, Reasoner};
use crate::document::named::{Aside, NamedDecision};
use crate::document::refusal::Refusal;
use crate::document::reply::{Notice, Reloaded, Vanished};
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

    pub(super) fn set_aside(&mut self, aside: Aside) {
        self.notify(&Notice::SetAside(aside.clone()));
        self.aside.push(aside);
    }

    /// Ends a replacement whose conflicts were deferred.
    pub(in crate::document) fn set_conflicts_aside(
        &mut self,
        cancel: &CancelToken,
    ) -> Result<(), Refusal> {
        let mut standing = self.reasoner.decisions().to_vec();
        let misfits = take_misfits(&mut self.reasoner, &mut standing, cancel)?;

        // Nothing changes before here, so that being stopped changes nothing.
        for misfit in misfits {
            self.set_aside(misfit);
        }
        self.reasoner.assume(standing);
        Ok(())
    }

    /// Takes out of `decisions` those that do not hold on the reasoner's model. One that has no
    /// solution of its own judges none of them, so there what was aside stays so.
    pub(super) fn misfits_of_reload(
        &self,
        reasoner: &mut Reasoner,
        decisions: &mut Vec<Decision>,
        cancel: &CancelToken,
    ) -> Result<Vec<Aside>, Refusal> {
        let mut misfits = take_misfits(reasoner, decisions, cancel)?;
        if !self.aside.is_empty() && !reasoner.decide(decisions, cancel)? {
            for aside in &self.aside {
                if let Some(place) = decisions.iter().position(|own| own.id == aside.id) {
                    decisions.remove(place);
                    misfits.push(aside.clone());
                }
            }
        }
        Ok(misfits)
    }

    /// What a reload has done beside its effect on the domains, which were `before` on the `old`
    /// model. The decisions that it has newly set aside are remarked on.
    pub(super) fn report_reload(
        &mut self,
        old: &Model,
        before: &Domains,
        earlier_aside: &[Aside],
    ) -> Reloaded {
        let was_aside = |id: DecisionId| earlier_aside.iter().any(|own| own.id == id);
        self.aside.sort_by_key(|own| own.id);
        let mut newly_aside = self.aside.clone();
        newly_aside.retain(|own| !was_aside(own.id));
        for aside in newly_aside {
            self.remark(&Notice::SetAside(aside));
        }

        let standing = self.reasoner.decisions().iter().map(|own| own.id);
        Reloaded {
            aside: self.aside.clone(),
            returned: standing.filter(|&id| was_aside(id)).collect(),
            vanished: vanished(before, old, self.model()),
        }
    }
}

/// Takes out each decision that does not fit with those before it, and leaves the rest in the order
/// of their ids. The reasoner moves to those, unless its rules have no solution of their own.
fn take_misfits(
    reasoner: &mut Reasoner,
    decisions: &mut Vec<Decision>,
    cancel: &CancelToken,
) -> Result<Vec<Aside>, Refusal> {
    let model = reasoner.model().clone();
    let mut misfits = Vec::new();
    while !reasoner.decide(decisions, cancel)? {
        let conflict = reasoner.explain_conflict(decisions, &[], cancel)?;
        let ids = conflict.ids();
        let Some(last) = decisions.iter().rposition(|own| ids.contains(&own.id)) else {
            break;
        };
        let misfit = decision_by_name(&model, &decisions.remove(last));
        misfits.push(Aside::new(misfit, wording::causes(&model, &conflict)));
    }

    decisions.sort_by_key(|decision| decision.id);
    Ok(misfits)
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

/// The values of the `old` model's `domains` that the `new` model lacks.
fn vanished(domains: &Domains, old: &Model, new: &Model) -> Vec<Vanished> {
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

    let mut bounds = Vec::new();
    for &var in new.ranged() {
        let counterpart = old
            .var(new.name(var))
            .filter(|&own| old.domain(own).kind == new.domain(var).kind);
        let earlier = counterpart.and_then(|own| domains.bounds_of(old, own));
        bounds.push(earlier.unwrap_or(new.domain(var).bounds()));
    }
    Domains { present, bounds }
}
