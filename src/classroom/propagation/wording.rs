//! The steps and phrases that tell of checks, revisions and empty domains.

use super::arcs::{CHECK, Propagation, Queued, REMOVE, TAKE};
use super::store::{Cause, ConflictSet};
use crate::base::text::{counted, first_few, in_words};
use crate::classroom::network::DirectedArc;
use crate::classroom::step::{PanelKind, Step, StepKind};
use crate::model::{Grid, ValueId, VarId};

/// How many a sentence lists, of values, of assignments, and of clauses about variables.
const LISTED_VALUES: usize = 4;
const LISTED_PAIRS: usize = 5;
const LISTED_CLAUSES: usize = 3;
/// The most variables whose lost values are named.
const LISTED_LOSERS: usize = 5;

impl Propagation<'_> {
    /// "1, 2 and 3".
    pub fn show_values(&self, values: &[ValueId]) -> String {
        let shown = values.iter().map(|&value| self.model.show_value(value));
        first_few(shown, LISTED_VALUES)
    }

    /// "x = 1 and y = 2".
    pub fn show_pairs(&self, values: &[ValueId]) -> String {
        let shown = values.iter().map(|&value| self.model.show_pair(value));
        first_few(shown, LISTED_PAIRS)
    }

    /// The assignments to these variables, oldest first.
    pub fn assignments_of(&self, vars: &ConflictSet) -> Vec<ValueId> {
        let assigned = self.assigned.iter().copied();
        assigned
            .filter(|&value| vars.contains(&self.model.owner(value)))
            .collect()
    }

    fn on_arc(&self, kind: StepKind, sentence: String, arc: DirectedArc) -> Step {
        let link = self.network.link(arc.link);
        let mut variables = vec![arc.var];
        variables.extend(self.network.others(arc));
        Step {
            variables,
            rules: link.rules.clone(),
            revising: Some(self.network.revising(arc)),
            ..Step::new(kind, sentence)
        }
    }

    pub fn with_queue(&self, step: Step) -> Step {
        let lines = self.queue.iter().map(|(arc, why)| {
            let arc = self.network.show_arc(*arc);
            match self.why_queued(why) {
                Some(why) => format!("{arc}: {why}"),
                None => arc,
            }
        });
        step.showing(PanelKind::Queue, lines)
    }

    fn why_queued(&self, why: &Queued) -> Option<String> {
        match why {
            Queued::AtStart => None,
            Queued::Assigned(value) => Some(self.model.show_pair(*value)),
            Queued::Lost(values) => {
                let name = self.model.name(self.model.owner(values[0]));
                Some(format!("{name} lost {}", self.show_values(values)))
            }
            Queued::Restored(var) => Some(format!("{} regained values", self.model.name(*var))),
        }
    }

    /// Forward checking has no queue to show.
    fn with_any_queue(&self, step: Step) -> Step {
        if self.queue.is_empty() {
            step
        } else {
            self.with_queue(step)
        }
    }

    pub(super) fn taking(&self, arc: DirectedArc, why: &Queued) -> Step {
        let since = self.why_queued(why).map(|why| format!(", queued as {why}"));
        let sentence = format!(
            "Take {}{}. Each value of {} needs a support in {}.",
            self.network.show_arc(arc),
            since.unwrap_or_default(),
            self.model.name(arc.var),
            self.network.show_others(arc),
        );
        self.with_queue(self.on_arc(StepKind::Plain, sentence, arc).at(TAKE))
    }

    /// The name of the first of the link's rules that the values break.
    pub fn broken_rule(&self, arc: DirectedArc, value: ValueId, others: &[ValueId]) -> &str {
        let broken = self.network.broken_rule(arc.link, value, others);
        broken.map_or("", |rule| &rule.name)
    }

    pub(super) fn checked(
        &self,
        arc: DirectedArc,
        value: ValueId,
        others: &[ValueId],
        holds: bool,
    ) -> Step {
        let pair = self.model.show_pair(value);
        let tuple = self.show_pairs(others);
        let sentence = if holds {
            format!("{pair} stays: it goes with {tuple}.")
        } else if others.is_empty() {
            format!(
                "{pair} goes with no values of {}.",
                self.network.show_others(arc)
            )
        } else {
            let rule = self.broken_rule(arc, value, others);
            format!("{pair} does not go with {tuple}: \"{rule}\".")
        };

        let mut step = self.on_arc(StepKind::Plain, sentence, arc).at(CHECK);
        step.value = Some(value);
        if holds {
            step.support = others.to_vec();
        } else {
            step.culprits = others.to_vec();
        }
        self.with_any_queue(step)
    }

    fn values_against(&self, arc: DirectedArc) -> Vec<ValueId> {
        let others = self.network.others(arc);
        others.flat_map(|var| self.store.values(var)).collect()
    }

    pub(super) fn removal(&self, arc: DirectedArc, value: ValueId) -> Step {
        let sentence = format!(
            "{} is removed: it has no support in {}.",
            self.model.show_pair(value),
            self.network.show_others(arc)
        );
        self.with_any_queue(Step {
            value: Some(value),
            culprits: self.values_against(arc),
            removed: vec![value],
            ..self.on_arc(StepKind::Removal, sentence, arc).at(REMOVE)
        })
    }

    pub(super) fn revised(
        &self,
        arc: DirectedArc,
        lost: &[ValueId],
        requeued: &[DirectedArc],
    ) -> Step {
        let name = self.model.name(arc.var);
        let others = self.network.show_others(arc);
        let mut sentence = format!("Revise {}: ", self.network.show_arc(arc));
        if lost.is_empty() {
            sentence += &format!("each value of {name} has a support in {others}.");
            return self.on_arc(StepKind::Plain, sentence, arc);
        }

        let values = self.show_values(lost);
        sentence += &format!("{name} loses {values}, with no support in {others}.");
        let mut kind = StepKind::Removal;
        if self.store.is_empty(arc.var) {
            kind = StepKind::Failure;
            sentence += &format!(" {name} has no value left.");
        } else if requeued
            .iter()
            .any(|next| self.network.others(*next).count() > 1)
        {
            sentence += &format!(" Queue {} into {name}.", counted(requeued.len(), "arc"));
        } else if !requeued.is_empty() {
            let arcs = requeued.iter().map(|&next| self.network.show_arc(next));
            sentence += &format!(" Queue {}.", first_few(arcs, LISTED_CLAUSES));
        }

        Step {
            culprits: self.values_against(arc),
            ..self.on_arc(kind, sentence, arc).removing(lost)
        }
    }

    /// "x loses 1 and 2, and y loses 3".
    pub fn show_losses(&self, lost: &[ValueId]) -> String {
        let mut lost = lost.to_vec();
        lost.sort_unstable();
        let owner = |&value: &ValueId| self.model.owner(value);
        let by_variable: Vec<_> = lost.chunk_by(|a, b| owner(a) == owner(b)).collect();

        if by_variable.len() > LISTED_LOSERS {
            let names = by_variable
                .iter()
                .map(|own| self.model.name(owner(&own[0])));
            let names = first_few(names, LISTED_PAIRS);
            return format!("{names} lose {} in all", counted(lost.len(), "value"));
        }
        let clauses = by_variable.iter().map(|own| {
            let name = self.model.name(owner(&own[0]));
            format!("{name} loses {}", self.show_values(own))
        });
        clauses.collect::<Vec<_>>().join("; ")
    }

    /// What node consistency has done before any step, if anything.
    pub fn show_start(&self) -> Option<String> {
        let absent = |&value: &ValueId| !self.network.start().contains(value);
        let lost: Vec<_> = self.model.values().filter(absent).collect();
        let losses = (!lost.is_empty()).then(|| self.show_losses(&lost))?;
        Some(format!("By the constraints on one variable, {losses}."))
    }

    /// What an assignment does to a value that cannot go with it.
    pub fn verb_against(&self) -> &'static str {
        match self.model.grid {
            Some(Grid::Board(_)) => "attacks",
            _ => "rules out",
        }
    }

    /// Says what removed each of a variable's values, and returns the assignments that it names.
    pub fn show_wipeout(&self, var: VarId) -> (String, Vec<ValueId>) {
        let mut groups: Vec<(Cause, Vec<ValueId>)> = Vec::new();
        for value in self.model.value_ids(var) {
            let Some(cause) = self.store.cause(value) else {
                continue;
            };
            match groups.iter_mut().find(|(own, _)| *own == cause) {
                Some((_, values)) => values.push(value),
                None => groups.push((cause, vec![value])),
            }
        }

        let mut clauses = Vec::new();
        let mut culprits = Vec::new();
        for (cause, values) in groups {
            let values = self.show_values(&values);
            match cause {
                Cause::Arc(arc) if self.network.is_settled(arc, &self.is_assigned) => {
                    let against = self.assignments_of(&self.network.others(arc).collect());
                    let pairs = self.show_pairs(&against);
                    clauses.push(match against[..] {
                        [_] => format!("{pairs} {} {values}", self.verb_against()),
                        _ => format!("{pairs} rule out {values}"),
                    });
                    culprits.extend(against);
                }
                Cause::Arc(arc) => {
                    let others = self.network.show_others(arc);
                    clauses.push(format!("nothing in {others} supports {values}"));
                }
                Cause::Elimination => clauses.push(format!("{values} failed before")),
                Cause::Assignment => {}
            }
        }

        let name = self.model.name(var);
        let sentence = match clauses.len() {
            0 => format!("{name} has no value left."),
            1..=LISTED_CLAUSES => format!("{name} has no value left: {}.", clauses.join("; ")),
            _ => {
                let blamed = self.assignments_of(&self.explain_wipeout(var));
                let names = blamed
                    .iter()
                    .map(|&own| self.model.name(self.model.owner(own)));
                match blamed.len() {
                    1..=LISTED_PAIRS => {
                        format!("{name} has no value left, given {}.", in_words(names))
                    }
                    _ => format!("{name} has no value left."),
                }
            }
        };
        (sentence, culprits)
    }
}
