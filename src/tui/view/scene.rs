//! How each variable and value looks, for the list and the grid alike.

use std::borrow::Cow;

use crate::base::Bits;
use crate::classroom::Step;
use crate::level::Domains;
use crate::model::{Model, ValueId, VarId};
use crate::tui::app::Job;
use crate::tui::bench::Bench;
use crate::tui::theme::Role;
use crate::tui::worker::Glance;

/// The values of a document, or of one step of an algorithm.
pub struct Scene<'a> {
    pub model: &'a Model,
    pub domains: Cow<'a, Domains>,
    /// Present, and not yet proved.
    pending: Option<Bits>,
    pub bench: Option<&'a Bench>,
    pub step: Option<&'a Step>,
}

/// A style, and the signs around the value that say the same without one.
#[derive(Clone, Copy, PartialEq)]
pub struct Look {
    pub role: Role,
    pub before: &'static str,
    pub after: &'static str,
}

fn look(role: Role, before: &'static str, after: &'static str) -> Look {
    Look {
        role,
        before,
        after,
    }
}

impl<'a> Scene<'a> {
    pub fn of_bench(bench: &'a Bench, job: Option<&Job>) -> Self {
        let model = bench.model();
        let mut domains = Cow::Borrowed(&bench.snapshot.domains);
        let reported = job
            .filter(|job| job.changes)
            .and_then(|job| job.cancel.progress()?.values.clone());
        let all = || {
            (
                Bits::full(model.value_count()),
                Bits::full(model.value_count()),
            )
        };
        let partial = reported
            .filter(|(present, _)| present.words().len() == domains.present.words().len())
            .or(bench.opening.then(all));
        let (present, pending) = partial.unzip();
        if let Some(present) = present {
            domains.to_mut().present = present;
        }
        Scene {
            model,
            domains,
            pending,
            bench: Some(bench),
            step: None,
        }
    }

    pub fn of_step(model: &'a Model, step: &'a Step) -> Self {
        Scene {
            model,
            domains: Cow::Borrowed(&step.domains),
            pending: None,
            bench: None,
            step: Some(step),
        }
    }

    pub fn is_working(&self) -> bool {
        self.pending.is_some()
    }

    pub fn has(&self, value: ValueId) -> bool {
        self.domains.present.contains(value)
    }

    pub fn is_chosen(&self, var: VarId) -> bool {
        self.bench.is_some_and(|bench| bench.chosen.contains(var))
    }

    /// The one value left, once that is proved.
    pub fn settled(&self, var: VarId) -> Option<i64> {
        let is_pending = |value: ValueId| {
            self.pending
                .as_ref()
                .is_some_and(|pending| pending.contains(value))
        };
        self.domains
            .only_value(self.model, var)
            .filter(|_| !self.domains.values(self.model, var).any(is_pending))
    }

    pub fn is_lit(&self, var: VarId) -> bool {
        self.step.is_some_and(|step| step.variables.contains(&var))
    }

    /// The value under the cursor, or the one that the algorithm has in hand.
    pub fn pointed(&self) -> Option<ValueId> {
        self.bench.map_or_else(
            || self.step?.value,
            |bench| bench.value().filter(|_| bench.decision.is_none()),
        )
    }

    pub fn shown(&self, var: VarId) -> Box<dyn Iterator<Item = ValueId> + '_> {
        match self.bench {
            Some(bench) if !self.is_working() => Box::new(bench.shown(var)),
            _ => Box::new(self.model.value_ids(var).filter(|&value| {
                self.has(value) || self.step.is_some_and(|step| step.value == Some(value))
            })),
        }
    }

    pub fn look(&self, value: ValueId) -> Look {
        let var = self.model.owner(value);
        let present = self.has(value);
        let Some(bench) = self.bench else {
            let supports = self.step.is_some_and(|step| step.support.contains(&value));
            return if !present {
                look(Role::Lost, "×", "")
            } else {
                look(if supports { Role::Lit } else { Role::Plain }, "", "")
            };
        };
        let would_go = matches!(&bench.glance, Some((Glance::Value(own), Some(Some(after)))) if self.model.owner(*own) != var && !after.present.contains(value));
        let is_doomed = bench.doomed
            && bench.facts.viable.as_ref().is_some_and(|viable| {
                viable
                    .as_ref()
                    .is_none_or(|viable| !viable.present.contains(value))
            });
        match (present, bench.before.contains(value)) {
            (true, _)
                if self
                    .pending
                    .as_ref()
                    .is_some_and(|pending| pending.contains(value)) =>
            {
                look(Role::Pending, "", "?")
            }
            (false, _)
                if bench
                    .alternatives(var)
                    .is_some_and(|other| other.contains(value)) =>
            {
                look(Role::Faint, "(", ")")
            }
            (false, true) => look(Role::Lost, "×", ""),
            (false, _) => look(Role::Removed, "~", ""),
            _ if is_doomed => look(Role::Warning, "", "!"),
            _ if self.is_chosen(var) => look(Role::Chosen, "", ""),
            (_, was_there) if would_go => {
                look(Role::Threatened, if was_there { "" } else { "+" }, "")
            }
            (_, false) => look(Role::Restored, "+", ""),
            _ if self.settled(var).is_some() => look(Role::Forced, "", ""),
            _ => look(Role::Plain, "", ""),
        }
    }
}
