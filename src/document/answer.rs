//! What a command gives back, and its JSON form.

use std::fmt;
use std::sync::Arc;

use super::Aside;
use super::json::{self, Object};
use crate::base::text::printable_lines;
use crate::configurator::{Decision, Explanation, Id, Repairs, Trial};
use crate::engine::Solution;
use crate::engine::count::Tally;
use crate::level::Domains;
use crate::model::{Model, ValueId, VarId};
use crate::puzzle::hint::Hint;
use crate::puzzle::{Cell, Clue, digits};

/// The answer to a command. It displays as readable text.
#[derive(Clone)]
pub struct Answer {
    pub(crate) reply: Reply,
    pub(crate) model: Arc<Model>,
    pub(crate) notices: Vec<String>,
}

#[derive(Clone, Default)]
pub struct Change {
    pub label: String,
    /// The new decision, if there is just one.
    pub id: Option<Id>,
    pub retracted: Vec<Id>,
    pub before: Domains,
    pub after: Domains,
}

/// Ways to make room for a decision.
#[derive(Clone, Debug)]
pub struct Offer {
    pub wanted: Decision,
    pub repairs: Repairs,
    /// Each repair in words.
    pub shown: Vec<String>,
}

pub type Comparison = Vec<(String, Trial)>;

#[derive(Clone)]
pub enum Reply {
    Changed(Change),
    Domains(Domains),
    Decisions(Vec<Decision>, Vec<Aside>),
    /// Whether each rule is in force.
    Rules(Vec<bool>),
    /// The claim, its causes, and the steps if they were asked for.
    Why(String, Explanation, Vec<String>),
    Repairs(Offer),
    Alternatives(VarId, Vec<ValueId>),
    Count(Tally),
    /// With its cost, and whether that is proved the best.
    Completion(Solution, Option<(String, bool)>),
    Solutions(Vec<Solution>),
    Comparison(Arc<Comparison>),
    Hint(Hint),
    Suggestion(Vec<Clue>),
    Mistakes(Vec<Cell>),
    Text(String),
}

impl Change {
    pub fn removed(&self) -> impl Iterator<Item = ValueId> + '_ {
        self.before.present.without(&self.after.present)
    }

    pub fn restored(&self) -> impl Iterator<Item = ValueId> + '_ {
        self.after.present.without(&self.before.present)
    }
}

/// Rising values, as a map from each variable to its own.
pub fn values_json(model: &Model, values: impl Iterator<Item = ValueId>) -> String {
    let values: Vec<_> = values.collect();
    let add = |object: Object, own: &[ValueId]| {
        object.texts(
            model.name(model.owner(own[0])),
            own.iter().map(|&value| model.show_value(value)),
        )
    };
    values
        .chunk_by(|&a, &b| model.owner(a) == model.owner(b))
        .fold(Object::default(), add)
        .end()
}

fn bounds_json(model: &Model, domains: &Domains) -> Option<String> {
    let add = |object: Object, (&var, &bounds): (&VarId, &(i64, i64))| {
        let (low, high) = model.show_bounds(var, bounds);
        object.raw(model.name(var), json::list([low, high]))
    };
    (!domains.bounds.is_empty()).then(|| {
        model
            .ranged()
            .iter()
            .zip(&domains.bounds)
            .fold(Object::default(), add)
            .end()
    })
}

fn assignment_json(model: &Model, pairs: impl IntoIterator<Item = (VarId, i64)>) -> String {
    pairs
        .into_iter()
        .fold(Object::default(), |object, (var, value)| {
            object.text(model.name(var), &model.show_exactly(var, value))
        })
        .end()
}

fn solution_json(model: &Model, solution: &Solution) -> String {
    assignment_json(model, solution.iter().copied().enumerate())
}

fn trial_json(model: &Model, (level, trial): &(String, Trial)) -> String {
    let present = trial.domains.as_ref().map(|domains| &domains.present);
    let object = Object::default()
        .text("level", level)
        .raw("values", present.map_or(0, |present| present.count()));
    let object = object
        .raw("searches", trial.searches)
        .raw("ms", format!("{:.3}", trial.time.as_secs_f64() * 1e3));
    object
        .raw("contradictory", present.is_none())
        .optional(
            "domains",
            present.map(|present| values_json(model, present.iter())),
        )
        .end()
}

impl Answer {
    /// The id of the decision that the command made.
    pub fn id(&self) -> Option<u64> {
        self.change()?.id
    }

    /// The values that left in this step, each with its variable.
    pub fn removed(&self) -> Vec<(String, String)> {
        self.change()
            .map_or(Vec::new(), |change| self.pairs(change.removed()))
    }

    /// The values that came back in this step, each with its variable.
    pub fn restored(&self) -> Vec<(String, String)> {
        self.change()
            .map_or(Vec::new(), |change| self.pairs(change.restored()))
    }

    /// What the command skipped or guessed, or did beside its job, as sentences for the user.
    pub fn notices(&self) -> &[String] {
        &self.notices
    }

    pub(crate) fn change(&self) -> Option<&Change> {
        if let Reply::Changed(change) = &self.reply {
            Some(change)
        } else {
            None
        }
    }

    fn pairs(&self, values: impl Iterator<Item = ValueId>) -> Vec<(String, String)> {
        values
            .map(|value| {
                (
                    self.model.name(self.model.owner(value)).into(),
                    self.model.show_value(value).into(),
                )
            })
            .collect()
    }

    /// The line that `viable run --json` prints.
    pub fn to_json(&self) -> String {
        self.fields().notices(&self.notices).end()
    }

    /// All of that line but the notices.
    pub(crate) fn fields(&self) -> Object {
        let model = &*self.model;
        let object = Object::default().raw("ok", true);
        match &self.reply {
            Reply::Changed(change) => object
                .optional("id", change.id)
                .optional(
                    "retracted",
                    change.id.map(|_| json::list(&change.retracted)),
                )
                .raw("removed", values_json(model, change.removed()))
                .raw("restored", values_json(model, change.restored()))
                .optional("bounds", bounds_json(model, &change.after)),
            Reply::Domains(domains) => object
                .raw("domains", values_json(model, domains.present.iter()))
                .optional("bounds", bounds_json(model, domains)),
            Reply::Decisions(decisions, aside) => {
                let entry = |id: Id, text: &str| Object::default().raw("id", id).text("text", text);
                let standing = |own: &Decision| {
                    entry(own.id, &own.command(model))
                        .optional("priority", Some(own.priority).filter(|&p| p != 0))
                        .end()
                };
                let set_aside = aside
                    .iter()
                    .map(|own| entry(own.id, &own.text).text("cause", &own.cause).end());
                object
                    .raw("decisions", json::list(decisions.iter().map(standing)))
                    .optional("aside", (!aside.is_empty()).then(|| json::list(set_aside)))
            }
            Reply::Rules(states) => {
                let rules = model.constraints.iter().zip(states);
                object.raw(
                    "rules",
                    json::list(rules.map(|(rule, on)| {
                        Object::default()
                            .text("name", &rule.name)
                            .raw("on", on)
                            .raw("soft", rule.soft)
                            .end()
                    })),
                )
            }
            Reply::Why(claim, why, steps) => object
                .raw("decisions", json::list(why.ids()))
                .texts("constraints", why.rule_names())
                .text("text", &format!("{claim}: {}.", why.causes(model)))
                .optional("steps", (!steps.is_empty()).then(|| json::texts(steps))),
            Reply::Repairs(offer) => object
                .raw(
                    "repairs",
                    json::list(offer.repairs.lists.iter().map(json::list)),
                )
                .raw("ranked", offer.repairs.ranked),
            Reply::Alternatives(_, values) => object.texts(
                "values",
                values.iter().map(|&value| model.show_value(value)),
            ),
            Reply::Count(tally) => object
                .text("count", &tally.solutions.to_string())
                .raw("exact", tally.exact),
            Reply::Completion(solution, cost) => object
                .raw("solution", solution_json(model, solution))
                .optional("cost", cost.as_ref().map(|cost| &cost.0))
                .optional("optimal", cost.as_ref().map(|&(_, optimal)| optimal)),
            Reply::Solutions(solutions) => object.raw(
                "solutions",
                json::list(
                    solutions
                        .iter()
                        .map(|solution| solution_json(model, solution)),
                ),
            ),
            Reply::Comparison(trials) => object.raw(
                "levels",
                json::list(trials.iter().map(|trial| trial_json(model, trial))),
            ),
            Reply::Hint(hint) => {
                let remove = hint
                    .remove
                    .iter()
                    .fold(Object::default(), |object, &(cell, mask)| {
                        object.texts(model.name(cell), digits(mask).map(|d| d.to_string()))
                    });
                let object = object
                    .text("technique", hint.technique.name())
                    .text("text", &hint.text)
                    .text("look", &hint.place_to_look);
                object
                    .raw("place", assignment_json(model, hint.place))
                    .raw("remove", remove.end())
            }
            Reply::Suggestion(clues) => {
                object.raw("clues", assignment_json(model, clues.iter().copied()))
            }
            Reply::Mistakes(cells) => {
                object.texts("mistakes", cells.iter().map(|&cell| model.name(cell)))
            }
            Reply::Text(text) => object.text("text", text),
        }
    }
}

impl fmt::Display for Answer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&printable_lines(&super::wording::in_text(
            &self.model,
            &self.reply,
        )))
    }
}

impl fmt::Debug for Answer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.to_json())
    }
}
