//! The questions about a search's own choices: where it goes back to, and what it takes next.

use super::marking::{Choice, Picks, Question, Subject};
use crate::base::text::{counted, first_few};
use crate::classroom::grain::Moment;
use crate::classroom::network::Network;
use crate::classroom::ordering::Ordering;
use crate::classroom::practice::advice::Measures;
use crate::classroom::practice::phrases::{self, LISTED};
use crate::classroom::practice::position::Position;
use crate::classroom::step::{Retreat, Step};
use crate::model::{Model, ValueId};

/// The earliest of the assignments that a value clashes with: those of one link.
fn culprits(network: &Network, value: ValueId, assigned: &[ValueId]) -> Option<Vec<ValueId>> {
    let is_assigned = network.owners(assigned);
    let arcs = network.arcs_from(network.model().owner(value));
    arcs.filter(|&arc| network.is_settled(arc, &is_assigned))
        .filter(|arc| !network.allows(arc.link, value, assigned))
        .map(|arc| phrases::within(network, arc.link, assigned))
        .min_by_key(|own| assigned.iter().rposition(|value| own.contains(value)))
}

/// What has ruled out each value, from which the conflict set follows.
fn blame(network: &Network, retreat: &Retreat) -> String {
    let model = network.model();
    let mut clauses = Vec::new();
    let mut others = Vec::new();
    let mut unnamed = retreat.conflicts.clone();
    for value in network.values(retreat.from, network.start()) {
        match culprits(network, value, &retreat.conflicts) {
            Some(culprits) if clauses.len() < LISTED => {
                unnamed.retain(|own| !culprits.contains(own));
                let culprits = phrases::pairs(model, &culprits);
                clauses.push(format!(
                    "{} clashes with {culprits}",
                    model.show_pair(value)
                ));
            }
            _ => others.push(value),
        }
    }

    if others.is_empty() && !unnamed.is_empty() {
        clauses.push(format!(
            "it also blames {}",
            phrases::pairs(model, &unnamed)
        ));
    } else if !others.is_empty() {
        let cause = match (unnamed.is_empty(), clauses.is_empty()) {
            (true, _) => "for no other cause".into(),
            (false, true) => format!("because of {}", phrases::pairs(model, &unnamed)),
            (false, false) => format!("which adds {}", phrases::pairs(model, &unnamed)),
        };
        clauses.push(format!(
            "{} failed, {cause}",
            phrases::values(model, &others)
        ));
    }
    clauses.join("; ")
}

fn reason_to_retreat(model: &Model, retreat: &Retreat, value: ValueId) -> String {
    let pair = model.show_pair(value);
    let is_target = retreat.to == Some(value);
    if retreat.conflicts.is_empty() {
        return match is_target {
            true => {
                format!("{pair} is the latest assignment, which is the one that it takes back.")
            }
            false => {
                format!(
                    "{pair} is not the latest assignment, and this search always takes back the latest."
                )
            }
        };
    }

    let conflicts = phrases::pairs(model, &retreat.conflicts);
    if is_target && retreat.conflicts.len() == 1 {
        format!("{pair} is all that is in the conflict set.")
    } else if is_target && retreat.conflicts.last() == Some(&value) {
        format!("{pair} is the latest in the conflict set, which holds {conflicts}.")
    } else if is_target {
        format!("{pair} is the one that it takes from the conflict set, which holds {conflicts}.")
    } else if retreat.conflicts.contains(&value) {
        format!(
            "{pair} is in the conflict set, but a later one is too, and may be all that is wrong."
        )
    } else {
        let name = model.name(retreat.from);
        format!("{pair} is not in the conflict set, so changing it would give {name} no value.")
    }
}

/// "Where does it go back to?", if there is a choice.
pub fn about_retreat(network: &Network, step: &Step, retreat: &Retreat) -> Option<Question> {
    let model = network.model();
    let assigned = &step.assigned;
    if assigned.len() < 2 || !assigned.contains(&retreat.to?) {
        return None;
    }

    let choice = |&value: &ValueId| Choice {
        label: model.show_pair(value),
        subject: Subject::Value(value),
        is_right: retreat.to == Some(value),
        reason: reason_to_retreat(model, retreat, value),
    };
    let mut failure = format!("{} has no value left", model.name(retreat.from));
    if !retreat.conflicts.is_empty() {
        failure += &format!(": {}", blame(network, retreat));
    }
    Some(Question {
        prompt: format!("{failure}. Which assignment is taken back?"),
        picks: Picks::One,
        revealed: None,
        choices: assigned.iter().map(choice).collect(),
        scene: Step {
            moment: Moment(step.moment.0.saturating_sub(1)),
            culprits: Vec::new(),
            retreat: None,
            ..step.clone()
        },
    })
}

/// "Which variable is next?", for a step that picks one, if some variable would be wrong.
pub fn about_variable(network: &Network, step: &Step, ordering: Ordering) -> Option<Question> {
    let model = network.model();
    let heuristic = match ordering {
        Ordering::Declared | Ordering::Random => return None,
        Ordering::Mrv => "MRV (the fewest values left)",
        Ordering::Degree => "degree (the most constraints with unassigned variables)",
        Ordering::MrvDegree => "MRV (the fewest values left), with degree for ties,",
    };

    let position = Position::within(network, &step.domains.present, &step.assigned);
    let measures = Measures::new(network, &position.present, &position.assigned);
    let (unassigned, best) = (measures.unassigned(), measures.best_variables(ordering));
    let picked = *step.variables.first()?;
    if !best.contains(&picked) || best.len() == unassigned.len() {
        return None;
    }

    let choice = |&var| {
        let is_right = best.contains(&var);
        let standing = match measures.tied_with(var, ordering) {
            _ if !is_right => String::new(),
            None => ", so it comes first".into(),
            Some(others) => format!(
                ", and ties with {others}, so {} is a right answer. The search itself takes {}, \
                 which is listed first",
                if best.len() == 2 { "either" } else { "each" },
                model.name(picked)
            ),
        };
        let measure = measures.describe(var, ordering);
        Choice {
            label: model.name(var).into(),
            subject: Subject::Variable(var),
            is_right,
            reason: format!("{} has {measure}{standing}.", model.name(var)),
        }
    };
    Some(Question {
        prompt: format!("Which variable does {heuristic} pick next?"),
        picks: Picks::One,
        revealed: None,
        choices: unassigned.iter().map(choice).collect(),
        scene: position.step(network),
    })
}

/// "Which value does it move to?", for a step of min-conflicts that has given a variable `moved`.
pub fn about_repair(network: &Network, before: &Step, moved: ValueId) -> Option<Question> {
    let model = network.model();
    let var = model.owner(moved);
    if before.assigned.len() < network.vars().count() {
        return None;
    }

    let mut others = before.assigned.clone();
    others.retain(|&own| model.owner(own) != var);
    let clashes_of = |value| -> Vec<Vec<ValueId>> {
        let arcs = network.arcs_from(var);
        arcs.filter(|arc| !network.allows(arc.link, value, &others))
            .map(|arc| phrases::within(network, arc.link, &others))
            .collect()
    };
    let values = network.values(var, network.start());
    let fewest = values.clone().map(|value| clashes_of(value).len()).min()?;

    let choice = |value| {
        let clashes = clashes_of(value);
        let conflicts = counted(clashes.len(), "conflict");
        let mut reason = format!("{} has {conflicts}", model.show_pair(value));
        if !clashes.is_empty() {
            reason += &format!(", with {}", phrases::pairs(model, &clashes.concat()));
        }
        if clashes.len() == fewest && value != moved {
            let moved = model.show_pair(moved);
            reason += &format!(". It ties with {moved}, which chance picks, so either is right");
        }
        Choice {
            label: model.show_pair(value),
            subject: Subject::Value(value),
            is_right: clashes.len() == fewest,
            reason: reason + ".",
        }
    };
    let choices: Vec<_> = values.map(choice).collect();
    let is_telling = clashes_of(moved).len() == fewest && choices.iter().any(|own| !own.is_right);
    is_telling.then(|| Question {
        prompt: format!(
            "{} is to be repaired. Which of its values has the fewest conflicts?",
            model.name(var)
        ),
        picks: Picks::One,
        revealed: None,
        choices,
        scene: Step {
            assigned: others.clone(),
            variables: vec![var],
            domains: before.domains.clone(),
            ..Step::default()
        },
    })
}

/// "Does it stay?", for an algorithm that tests one value at a time.
pub fn about_fate(model: &Model, before: &Step, step: &Step) -> Option<Question> {
    let value = step.value?;
    let stays = step.domains.present.contains(value) && !step.removed.contains(&value);
    if !before.domains.present.contains(value) || (stays && step.support.is_empty()) {
        return None;
    }

    let choice = |label: &str, is_right| Choice {
        label: label.into(),
        subject: Subject::Nothing,
        is_right,
        reason: String::new(),
    };
    let mut prompt = format!("Next, {} looks for a support", model.show_pair(value));
    if !step.rules.is_empty() {
        let names = step.rules.iter().map(|rule| format!("\"{}\"", rule.name));
        prompt += &format!(" under {}", first_few(names, LISTED));
    }
    Some(Question {
        prompt: format!("{prompt}. Does it stay?"),
        picks: Picks::One,
        revealed: None,
        choices: vec![choice("It stays", stays), choice("It goes", !stays)],
        scene: Step {
            value: Some(value),
            variables: step.variables.clone(),
            domains: before.domains.clone(),
            ..Step::default()
        },
    })
}
