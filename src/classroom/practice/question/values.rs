//! "Which values go?" The answer is worked out afresh, so that each value has its reason.

use super::marking::{Choice, Picks, Question, Subject};
use crate::base::{CancelToken, Stopped};
use crate::classroom::network::{DirectedArc, Network};
use crate::classroom::practice::attempt::{Attempt, Move};
use crate::classroom::practice::method::Method;
use crate::classroom::practice::phrases;
use crate::classroom::practice::position::{Position, Revision};
use crate::classroom::step::Step;
use crate::model::{ValueId, ValueSet, VarId};

/// No more variables join a question that has this many values to judge.
const ENOUGH_VALUES: usize = 16;
const MOST_VARIABLES: usize = 6;

#[derive(Clone, Copy)]
pub enum Inference {
    Revising(DirectedArc),
    /// After this assignment.
    ForwardChecking(ValueId),
    ArcConsistency(ValueId),
}

/// An inference, carried out.
struct Worked<'a> {
    network: &'a Network,
    inference: Inference,
    /// With any assignment made, and nothing inferred from it.
    before: Position,
    after: ValueSet,
    revisions: Vec<Revision>,
    cancel: &'a CancelToken,
}

impl<'a> Worked<'a> {
    /// `None` if the outcome depends on the order of the arcs, as it does when a domain empties.
    fn new(
        network: &'a Network,
        mut before: Position,
        inference: Inference,
        cancel: &'a CancelToken,
    ) -> Result<Option<Worked<'a>>, Stopped> {
        if let Inference::ForwardChecking(value) | Inference::ArcConsistency(value) = inference {
            before.keep(network, &[value]);
        }
        if before.failure.is_some() {
            return Ok(None);
        }

        let mut after = before.clone();
        let mut revisions = Vec::new();
        match inference {
            Inference::Revising(arc) => revisions.push(after.revise(network, arc, cancel)?),
            Inference::ForwardChecking(value) => {
                for arc in before.forward_arcs(network, network.model().owner(value)) {
                    revisions.push(after.revise(network, arc, cancel)?);
                }
            }
            Inference::ArcConsistency(_) => {
                revisions = after.close(network, cancel)?;
                if after.failure.is_some() {
                    return Ok(None);
                }
            }
        }
        Ok(Some(Worked {
            network,
            inference,
            before,
            after: after.present,
            revisions,
            cancel,
        }))
    }

    fn lost_by(&self, var: VarId) -> Vec<ValueId> {
        let mut values = self.before.values(self.network, var);
        values.retain(|&value| !self.after.contains(value));
        values
    }

    /// If they are too many, those that lose a value come first. `seen` is what a run removed, which
    /// may have stopped early, so a variable on which it differs is left out.
    fn variables(&self, seen: Option<&[ValueId]>) -> Vec<VarId> {
        let (network, model) = (self.network, self.network.model());
        let is_assigned = self.before.is_assigned(network);
        let mut vars: Vec<_> = match self.inference {
            Inference::Revising(arc) => vec![arc.var],
            _ => network.vars().filter(|&var| !is_assigned[var]).collect(),
        };
        if let Some(seen) = seen {
            vars.retain(|&var| {
                let mut own = seen.to_vec();
                own.retain(|&value| model.owner(value) == var);
                own.sort_unstable();
                own == self.lost_by(var)
            });
        }

        vars.sort_by_key(|&var| self.lost_by(var).is_empty());
        let mut asked = Vec::new();
        let mut values = 0;
        for var in vars.into_iter().take(MOST_VARIABLES) {
            if values < ENOUGH_VALUES {
                values += self.before.values(network, var).len();
                asked.push(var);
            }
        }
        asked.sort_unstable();
        asked
    }

    fn why_it_goes(&self, value: ValueId) -> String {
        let (network, model) = (self.network, self.network.model());
        let pair = model.show_pair(value);
        let mut present = self.before.present.clone();
        for Revision { arc, removed, .. } in &self.revisions {
            if !removed.contains(&value) {
                present.retain(|own| !removed.contains(&own));
                continue;
            }

            let others = network.others(*arc);
            let left: Vec<_> = others
                .flat_map(|var| network.values(var, &present))
                .collect();
            if left.len() > network.others(*arc).count() {
                let rules = phrases::rules(network, arc.link);
                let others = network.show_others(*arc);
                return format!(
                    "{pair} goes: nothing left in {others} goes with it under {rules}."
                );
            }

            let rule = phrases::broken_rule(network, arc.link, &[&left[..], &[value]].concat());
            let is_assigned = left.iter().all(|own| self.before.assigned.contains(own));
            let left = phrases::pairs(model, &left);
            return match is_assigned {
                true => format!("{pair} goes: with {left} it breaks {rule}."),
                false => {
                    format!("{pair} goes: only {left} is left, and with that it breaks {rule}.")
                }
            };
        }
        format!("{pair} goes.")
    }

    /// Says, of the last value of a domain that forward checking empties, why nothing more is asked.
    fn sequel(&self, value: ValueId) -> String {
        let var = self.network.model().owner(value);
        let is_last = self.lost_by(var).last() == Some(&value)
            && self.network.values(var, &self.after).next().is_none();
        match self.inference {
            Inference::ForwardChecking(_) if is_last => {
                let name = self.network.model().name(var);
                format!(" That empties {name}, so checking stops there.")
            }
            _ => String::new(),
        }
    }

    fn why_it_stays(&self, value: ValueId) -> Result<String, Stopped> {
        let (network, model) = (self.network, self.network.model());
        let var = model.owner(value);
        let arcs: Vec<_> = match self.inference {
            Inference::ArcConsistency(_) => network.arcs_from(var).collect(),
            _ => self.revisions.iter().map(|own| own.arc).collect(),
        };

        let mut supports = Vec::new();
        for arc in arcs.into_iter().filter(|arc| arc.var == var) {
            let support = network.support(arc, value, &self.after, self.cancel)?;
            supports.extend(support.unwrap_or_default());
        }
        let (pair, name) = (model.show_pair(value), model.name(var));
        let shown = phrases::pairs(model, &supports);
        Ok(match (self.inference, supports.is_empty()) {
            (Inference::ForwardChecking(assigned), true) => format!(
                "{pair} stays: no constraint joins {name} to {} and to assigned variables alone.",
                model.name(model.owner(assigned))
            ),
            (_, true) => format!("{pair} stays: no constraint joins {name} to another variable."),
            (Inference::ForwardChecking(_), _) => {
                format!("{pair} stays: it breaks nothing with {shown}.")
            }
            (Inference::Revising(_), _) => format!("{pair} stays: it has the support {shown}."),
            (Inference::ArcConsistency(_), _) => {
                format!("{pair} stays: it has a support on each arc ({shown}).")
            }
        })
    }

    fn prompt(&self) -> String {
        let (network, model) = (self.network, self.network.model());
        match self.inference {
            Inference::Revising(arc) => {
                let mut prompt = format!(
                    "Revise {}, under {}.",
                    network.show_arc(arc),
                    phrases::rules(network, arc.link)
                );
                if let [other] = network.others(arc).collect::<Vec<_>>()[..] {
                    let values = phrases::values(model, &self.before.values(network, other));
                    prompt += &format!(" {} has {values}.", model.name(other));
                }
                format!("{prompt} Which values of {} go?", model.name(arc.var))
            }
            Inference::ForwardChecking(value) => format!(
                "Next comes {}. Which of these values does forward checking remove?",
                model.show_pair(value)
            ),
            Inference::ArcConsistency(value) => format!(
                "Next comes {}. Which of these values does arc consistency remove?",
                model.show_pair(value)
            ),
        }
    }

    fn question(&self, seen: Option<&[ValueId]>) -> Result<Option<Question>, Stopped> {
        let mut choices = Vec::new();
        for var in self.variables(seen) {
            for value in self.before.values(self.network, var) {
                let is_right = !self.after.contains(value);
                choices.push(Choice {
                    label: self.network.model().show_value(value).into(),
                    subject: Subject::Value(value),
                    is_right,
                    reason: match is_right {
                        true => self.why_it_goes(value) + &self.sequel(value),
                        false => self.why_it_stays(value)?,
                    },
                });
            }
        }

        let mut scene = self.before.step(self.network);
        match self.inference {
            Inference::Revising(arc) => scene.revising = Some(self.network.revising(arc)),
            // A picture would show what an assignment attacks, which is the answer.
            _ => scene.assigned.truncate(scene.assigned.len() - 1),
        }
        Ok((!choices.is_empty()).then(|| Question {
            prompt: self.prompt(),
            picks: Picks::All,
            choices,
            scene,
            revealed: None,
        }))
    }
}

/// About an inference that a run has made in this step.
pub fn about_step(
    network: &Network,
    step: &Step,
    inference: Inference,
    cancel: &CancelToken,
) -> Result<Option<Question>, Stopped> {
    let mut present = step.domains.present.clone();
    for &value in &step.removed {
        present.insert(value);
    }
    let mut assigned = step.assigned.clone();
    if let Inference::ForwardChecking(value) | Inference::ArcConsistency(value) = inference {
        assigned.retain(|&own| own != value);
        present.insert(value);
    }

    let before = Position::within(network, &present, &assigned);
    let Some(worked) = Worked::new(network, before, inference, cancel)? else {
        return Ok(None);
    };
    let question = worked.question(Some(&step.removed))?;
    Ok(question.filter(|own| !own.right_answer().is_empty()))
}

impl Attempt {
    /// About a move that can be made, and has not been. `None` if it infers nothing to ask about.
    pub fn question(&self, next: Move, cancel: &CancelToken) -> Result<Option<Question>, Stopped> {
        let inference = match (next, self.method) {
            _ if !self.is_open() => return Ok(None),
            (Move::Revise(arc), _) => Inference::Revising(arc),
            (Move::Assign(value), Method::ForwardChecking) => Inference::ForwardChecking(value),
            (Move::Assign(value), Method::Mac) => Inference::ArcConsistency(value),
            _ => return Ok(None),
        };
        let mut after = self.clone();
        if after.play(next, cancel).is_err() {
            return Ok(None);
        }

        match Worked::new(self.network(), self.position().clone(), inference, cancel)? {
            Some(worked) => worked.question(Some(&after.step().removed)),
            None => Ok(None),
        }
    }
}
