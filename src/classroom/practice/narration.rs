//! What a move did and where it leaves the search, in words and as a step to draw.

use super::attempt::{Attempt, Departure, Objection, Standing};
use super::method::Method;
use super::phrases::{self, LISTED};
use super::position::{Failure, Pending, Revision};
use crate::base::CancelToken;
use crate::base::text::{counted, first_few, join};
use crate::classroom::network::Network;
use crate::classroom::step::{Step, StepKind};
use crate::model::{Model, ValueId};

/// A propagation that removes more values than this only counts them.
const NAMED_REMOVALS: usize = 14;
/// Up to this many values have their supports named.
const SHOWN_SUPPORTS: usize = 4;

/// "x loses 1 and 2", for values of one variable.
fn loss(model: &Model, values: &[ValueId]) -> String {
    let name = model.name(model.owner(values[0]));
    format!("{name} loses {}", phrases::values(model, values))
}

impl Pending {
    /// Why it is to do again. `None` if it has not been revised yet.
    pub fn reason(&self, model: &Model) -> Option<String> {
        let name = model.name(model.owner(*self.lost.first()?));
        Some(format!(
            "{name} lost {}",
            phrases::values(model, &self.lost)
        ))
    }
}

impl Objection {
    pub fn in_words(self, network: &Network) -> String {
        let model = network.model();
        match self {
            Objection::Gone(value) => {
                format!("{} is ruled out on this branch.", model.show_pair(value))
            }
            Objection::Assigned(var) => {
                format!("{} has its value. Go back to change it.", model.name(var))
            }
            Objection::OneValue(var) => {
                format!(
                    "{} has one value left, so it cannot be split.",
                    model.name(var)
                )
            }
            Objection::Consistent(arc) => format!(
                "{} is not to do: each value of {} has a support there.",
                network.show_arc(arc),
                model.name(arc.var)
            ),
            Objection::AtRoot => "This is the start, so there is no choice to take back.".into(),
            Objection::Closed => "Nothing is left to do on this branch.".into(),
            Objection::TooSlow => "That takes too long on this model, so it was not done.".into(),
        }
    }
}

impl Attempt {
    /// What the latest move did. It is empty at a start at which nothing is propagated.
    pub fn account(&self) -> String {
        let outcome = &self.outcome;
        let mut sentences = Vec::new();
        if let Some(departure) = &outcome.left {
            sentences.push(self.departure_in_words(departure));
        }
        if !outcome.entered.is_empty() {
            let part = phrases::part(self.task.model(), &outcome.entered);
            sentences.push(match outcome.left {
                _ if !outcome.is_split => format!("Try {part}."),
                Some(_) => format!("On to the other part, {part}."),
                None => format!("Split, and take {part} first."),
            });
        }
        if let Some(revision) = &outcome.by_hand {
            sentences.push(self.revision_in_words(revision));
        }
        sentences.extend(self.propagation_in_words());
        sentences.join(" ")
    }

    fn departure_in_words(&self, departure: &Departure) -> String {
        let part = phrases::part(self.task.model(), &departure.part);
        match departure.standing {
            Standing::Solved => format!("Take back {part}, to look for another solution."),
            _ if !departure.is_searched() => format!(
                "Take back {part}. It had not failed, so this proves nothing, and it is still to try."
            ),
            _ if departure.has_solution => {
                format!("Take back {part}, whose solutions have all been found.")
            }
            Standing::DeadEnd(Failure::Clash(_)) => format!("Take back {part}, which clashed."),
            _ => format!("Take back {part}, which has failed."),
        }
    }

    fn revision_in_words(&self, revision: &Revision) -> String {
        let (network, model) = (self.network(), self.task.model());
        let Revision { arc, removed, .. } = revision;
        let (name, others) = (model.name(arc.var), network.show_others(*arc));
        let opening = format!("Revise {}:", network.show_arc(*arc));
        if removed.is_empty() {
            let supports = self.supports_in_words(revision).unwrap_or_default();
            return format!(
                "{opening} nothing goes, since each value of {name} has a support in {others}{supports}."
            );
        }

        let mut text = format!(
            "{opening} {}, since nothing left in {others} goes with {} under {}.",
            loss(model, removed),
            if removed.len() == 1 { "it" } else { "them" },
            phrases::rules(network, arc.link)
        );
        if !revision.returned.is_empty() {
            let arcs = revision.returned.iter().map(|&own| network.show_arc(own));
            let verb = if arcs.len() == 1 { "comes" } else { "come" };
            let arcs = first_few(arcs, LISTED - 1);
            text += &format!(" {arcs} {verb} back, since a support in {name} may have gone.");
        }
        text
    }

    /// " (1 has B = 2, and 2 has B = 3)", if they are few.
    fn supports_in_words(&self, revision: &Revision) -> Option<String> {
        let (network, model) = (self.network(), self.task.model());
        let values = self.position().values(network, revision.arc.var);
        if values.len() > SHOWN_SUPPORTS || network.others(revision.arc).count() > 1 {
            return None;
        }

        let cancel = CancelToken::unlimited();
        let mut supports = Vec::new();
        for value in values {
            let found = network.support(revision.arc, value, &self.position().present, &cancel);
            let support = phrases::pairs(model, &found.ok()??);
            supports.push(format!("{} has {support}", model.show_value(value)));
        }
        Some(format!(" ({})", supports.join(", ")))
    }

    fn propagation_in_words(&self) -> Option<String> {
        let model = self.task.model();
        let revisions = &self.outcome.propagated;
        if revisions.is_empty() {
            return None;
        }

        let mut removed: Vec<_> = revisions
            .iter()
            .flat_map(|own| own.removed.clone())
            .collect();
        removed.sort_unstable();
        let by_variable: Vec<_> = removed
            .chunk_by(|&one, &other| model.owner(one) == model.owner(other))
            .collect();
        let (agent, reason) = match self.method {
            Method::ForwardChecking => ("Forward checking", "what clashes"),
            _ => ("Arc consistency", "what has no support"),
        };
        if removed.is_empty() {
            return Some(format!("{agent} removes nothing."));
        }

        if removed.len() > NAMED_REMOVALS || by_variable.len() > LISTED + 1 {
            let values = counted(removed.len(), "value");
            let variables = counted(by_variable.len(), "variable");
            return Some(format!(
                "{agent} removes {reason}: {values} of {variables}."
            ));
        }
        let losses = join(by_variable.iter().map(|values| loss(model, values)), "; ");
        Some(format!("{agent} removes {reason}: {losses}."))
    }

    pub(super) fn failure_in_words(&self, failure: Failure) -> String {
        let (network, model) = (self.network(), self.task.model());
        match failure {
            Failure::Emptied(var) => format!("{} has no value left", model.name(var)),
            Failure::Exhausted(var) => format!("{} has no value left to try", model.name(var)),
            Failure::Clash(link) => {
                let values = phrases::within(network, link, &self.position().assigned);
                let rule = phrases::broken_rule(network, link, &values);
                format!("{} break {rule}", phrases::pairs(model, &values))
            }
            Failure::OtherRule if network.has_false_rule() => "a rule can never hold".into(),
            Failure::OtherRule => "the variables with ranges cannot go with these values".into(),
        }
    }

    /// Where the search stands, if that is worth a sentence.
    pub fn verdict(&self) -> Option<String> {
        let found = self.solutions().len();
        let is_at_root = self.parent_position().is_none();
        Some(match self.standing() {
            Standing::Open => return None,
            Standing::ArcConsistent if self.method == Method::Mac && !is_at_root => return None,
            Standing::ArcConsistent => format!(
                "Every arc is consistent, yet it is not solved. {}",
                self.outlook_in_words()
            ),
            Standing::DeadEnd(failure) => format!("Dead end: {}.", self.failure_in_words(failure)),
            Standing::Solved => {
                let which = match (found, is_at_root) {
                    (1, true) => "This is the only solution".into(),
                    (1, false) => "This is a solution".into(),
                    (_, true) => format!("This is the last of {found} solutions"),
                    (_, false) => format!("This is a solution, of which you have found {found}"),
                };
                format!("{which}: each variable has one value, and every constraint holds.")
            }
            Standing::Searched(failure) => {
                let proved = match found {
                    0 => "there is no solution".into(),
                    1 => "there is just 1 solution".into(),
                    _ => format!("there are just {found} solutions"),
                };
                let failure = self.failure_in_words(failure);
                format!("With no choice left to take back, {failure}. That proves that {proved}.")
            }
        })
    }

    /// The latest move, as the pictures draw it.
    pub fn step(&self) -> Step {
        let network = self.network();
        let (position, outcome) = (self.position(), &self.outcome);
        let revisions = outcome.by_hand.iter().chain(&outcome.propagated);

        let mut step = Step {
            kind: match self.standing() {
                Standing::Open | Standing::ArcConsistent => StepKind::Plain,
                Standing::DeadEnd(_) => StepKind::Failure,
                Standing::Solved => StepKind::Solution,
                Standing::Searched(_) => StepKind::End,
            },
            node: Some(self.node()),
            revising: outcome
                .by_hand
                .as_ref()
                .map(|own| network.revising(own.arc)),
            removed: revisions.flat_map(|own| own.removed.clone()).collect(),
            ..position.step(network)
        };

        match position.failure {
            Some(Failure::Clash(link)) => {
                // The value is only in hand, so its rivals are still there.
                if let Some(parent) = self.parent_position() {
                    step.domains = parent.step(network).domains;
                }
                step.value = step.assigned.pop();
                step.culprits = phrases::within(network, link, &step.assigned);
            }
            Some(Failure::Emptied(var) | Failure::Exhausted(var)) => step.variables = vec![var],
            Some(Failure::OtherRule) | None => {}
        }
        step
    }
}
