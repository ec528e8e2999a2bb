//! Restoring by reasons. Each removed value keeps the decisions that refuted it, so only the values
//! whose reason names the retracted decision are tested again.

use std::collections::VecDeque;

use super::lines::{BLAME_PROPAGATION, BLAME_SEARCH, BRING_BACK, DOUBT, SEARCH_AGAIN};
use crate::base::Stopped;
use crate::base::text::{counted, first_few};
use crate::classroom::grain::Grain;
use crate::classroom::step::{PanelKind, Step, StepKind};
use crate::classroom::tracer::Tracer;
use crate::classroom::witness::{
    ArcConsistency, Searcher, Verdict, WitnessFinder, list_decisions, values_set,
};
use crate::configurator::{Decision, Rulebook};
use crate::level::Maintainer;
use crate::model::{Model, ValueId};

/// The position of the decision that is retracted.
const RETRACTED: usize = 0;
/// The decisions of a reason that are named.
const NAMED_DECISIONS: usize = 6;

pub struct Reasons<'a> {
    model: &'a Model,
    /// It stands at all the decisions, and has the old reasons.
    old: &'a Maintainer,
    decisions: &'a [Decision],
    remaining: &'a [Decision],
    doubted: VecDeque<ValueId>,
    finder: WitnessFinder,
    arc_consistency: ArcConsistency,
    tracer: &'a mut Tracer,
}

impl<'a> Reasons<'a> {
    pub fn new(
        book: &'a Rulebook,
        old: &'a Maintainer,
        decisions: &'a [Decision],
        tracer: &'a mut Tracer,
    ) -> Result<Self, Stopped> {
        let mut arc_consistency = ArcConsistency::new(book);
        arc_consistency.enforce(&tracer.cancel)?;

        Ok(Reasons {
            model: book.model(),
            old,
            decisions,
            remaining: &decisions[RETRACTED + 1..],
            doubted: VecDeque::new(),
            finder: WitnessFinder::new(book, Searcher::Learning, &tracer.cancel)?,
            arc_consistency,
            tracer,
        })
    }

    /// Retracts the first decision.
    pub fn restore(mut self) -> Result<(), Stopped> {
        self.doubt()?;

        let checks = self.arc_consistency.checks();
        for decision in self.remaining {
            self.arc_consistency.take(decision);
        }
        self.arc_consistency.enforce(&self.tracer.cancel)?;
        self.tracer.counters.checks += self.arc_consistency.checks() - checks;
        self.finder.assume(self.remaining);

        while let Some(value) = self.doubted.pop_front() {
            match self.arc_consistency.reason(value) {
                Some(reason) => self.emit(Grain::Revision, || {
                    self.stays_out(value, "arc consistency removes it", &reason)
                        .at(BLAME_PROPAGATION)
                })?,
                None => self.search(value)?,
            }
        }
        Ok(())
    }

    fn doubt(&mut self) -> Result<(), Stopped> {
        let store = self.old.store();
        let removed: Vec<_> = self.model.values().filter(|&own| !store.has(own)).collect();
        for &value in &removed {
            if self.old_reason(value).contains(&RETRACTED) {
                self.doubted.push_back(value);
            }
        }

        self.emit(Grain::Node, || {
            let sentence = format!(
                "Each removed value has a reason: the decisions that rule it out. Decision {} is \
                 in {} of the {}, and only those values can come back.",
                self.decisions[RETRACTED].id,
                self.doubted.len(),
                counted(removed.len(), "reason")
            );
            Step::new(StepKind::Plain, sentence).at(DOUBT)
        })
    }

    fn search(&mut self, value: ValueId) -> Result<(), Stopped> {
        let model = self.model;
        self.emit(Grain::Check, || {
            let pair = model.show_pair(value);
            let sentence = format!("Is there a solution with {pair} now? Search for one.");
            Step::new(StepKind::Plain, sentence)
                .about(model, value)
                .at(SEARCH_AGAIN)
        })?;

        let solution = match self.finder.search_or_blame(value, self.tracer)? {
            Verdict::Viable(solution) => solution,
            Verdict::Refuted(reason) => {
                let reason: Vec<_> = reason.iter().collect();
                return self.emit(Grain::Revision, || {
                    self.stays_out(value, "a search finds no solution with it", &reason)
                        .at(BLAME_SEARCH)
                });
            }
        };

        let before = self.doubted.len();
        self.doubted
            .retain(|&other| solution.value_of(model.owner(other)) != other);
        for proved in solution.values() {
            self.tracer.domains.present.insert(proved);
        }

        self.emit(Grain::Revision, || {
            let pair = model.show_pair(value);
            let mut sentence = format!("{pair} comes back: a search finds a solution with it.");
            if self.doubted.len() < before {
                let others = counted(before - self.doubted.len(), "more value");
                sentence += &format!(" That brings back {others}.");
            }
            Step::new(StepKind::Plain, sentence)
                .about(model, value)
                .supported_by(&solution.values())
                .at(BRING_BACK)
        })
    }

    fn old_reason(&self, value: ValueId) -> Vec<usize> {
        self.old.named_by(self.old.store().reason(value))
    }

    /// `reason` has positions among the remaining decisions.
    fn stays_out(&self, value: ValueId, how: &str, reason: &[usize]) -> Step {
        let blamed: Vec<_> = reason
            .iter()
            .map(|&at| self.remaining[at].clone())
            .collect();
        let named = match &blamed[..] {
            [] => "the model alone".into(),
            [only] => format!("decision {}, {}", only.id, only.shown(self.model)),
            _ => format!("decisions {}", name_ids(self.remaining, reason)),
        };

        let pair = self.model.show_pair(value);
        let sentence = format!("{pair} stays out: {how}. Its new reason is {named}.");
        let step = Step::new(StepKind::Removal, sentence)
            .about(self.model, value)
            .removing(&[value]);
        Step {
            culprits: values_set(self.model, &blamed),
            ..step
        }
    }

    fn emit(&self, grain: Grain, step: impl FnOnce() -> Step) -> Result<(), Stopped> {
        self.tracer.emit_at(grain, || {
            let model = self.model;
            let doubted = self.doubted.iter().map(|&value| {
                let reason = name_ids(self.decisions, &self.old_reason(value));
                format!("{}: {reason}", model.show_pair(value))
            });

            let step = Step {
                assigned: values_set(model, self.remaining),
                ..step()
            };
            step.showing(PanelKind::Doubted, doubted)
                .showing(PanelKind::Decisions, list_decisions(model, self.remaining))
        })
    }
}

/// The ids of the decisions at these positions, in words.
fn name_ids(decisions: &[Decision], positions: &[usize]) -> String {
    let ids = positions.iter().map(|&at| decisions[at].id);
    first_few(ids, NAMED_DECISIONS)
}
