//! The commands that make and take back decisions.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::edit::{Edit, Entry};
use super::refusal::Details;
use super::{Command, Document, Refusal, Reply, Studio};
use crate::base::CancelToken;
use crate::base::limits::MAGNITUDE;
use crate::base::text::{in_words, join};
use crate::configurator::{Choice, Decision, Id};
use crate::format::expression;
use crate::model::VarId;

impl Document {
    /// The decision that a command stands for.
    pub(super) fn decision(&self, id: Id, command: &Command) -> Result<Decision, Refusal> {
        let model = self.model();
        let values = |var: VarId, words: &[String]| {
            words
                .iter()
                .map(|word| model.find_value(var, word))
                .collect::<Result<Vec<_>, _>>()
        };
        Ok(match command {
            Command::Set(name, word) => {
                let var = model.find_var(name)?;
                // A ranged variable's own holes and ends are refused later, with the values near them.
                let typed = model
                    .read_value(var, word)
                    .filter(|value| model.domain(var).is_ranged() && value.abs() <= MAGNITUDE);
                Decision::set(
                    id,
                    var,
                    typed.map_or_else(|| model.find_value(var, word), Ok)?,
                )
            }
            Command::Exclude(name, words) => model
                .find_var(name)
                .and_then(|var| Ok(Decision::exclude(id, var, values(var, words)?)))?,
            Command::Keep(name, words) => model
                .find_var(name)
                .and_then(|var| Ok(Decision::keep(id, var, values(var, words)?)))?,
            Command::Post(text) => Decision::post(
                id,
                text,
                expression::rule(model, text).map_err(|fault| fault.locate("post", text))?,
            ),
            Command::Rule(name, true) => {
                Decision::soft(id, &model.constraints[model.find_rule(name)?])
            }
            _ => return Err("this is not a decision".into()),
        })
    }

    pub(super) fn resolve(&self, entry: &Entry) -> Result<Decision, Refusal> {
        Ok(Decision {
            priority: entry.priority,
            ..self.decision(entry.id, &entry.text.parse()?)?
        })
    }

    /// Adds decisions under new ids, in place of any `set` of the same variables, and of `retract`.
    pub(super) fn adding(&self, label: String, added: &[Decision], retract: &[Id]) -> Edit {
        let newly_set: FxHashSet<VarId> = Studio::clues(added)
            .into_iter()
            .map(|(var, _)| var)
            .collect();
        let replaced =
            |old: &Decision| matches!(old.choice, Choice::Set(var, _) if newly_set.contains(&var));
        let gone = self
            .configurator
            .decisions()
            .iter()
            .filter(|old| retract.contains(&old.id) || replaced(old));
        let add = (self.next_id..)
            .zip(added)
            .map(|(id, decision)| Entry {
                id,
                ..self.entry(decision)
            })
            .collect();
        Edit {
            retract: gone.map(|old| old.id).collect(),
            add,
            ..Edit::called(label)
        }
    }

    pub(super) fn decide(
        &mut self,
        command: &Command,
        cancel: &CancelToken,
    ) -> Result<Reply, Refusal> {
        let decision = self.decision(self.next_id, command)?;
        let model = self.model().clone();
        if let Choice::Exclude(var, values) | Choice::Keep(var, values) = &decision.choice {
            let domains = self.configurator.domains();
            let is_gone = |&value: &i64| {
                model
                    .value_id(*var, value)
                    .is_some_and(|id| !domains.present.contains(id))
            };
            if let Some(gone) = values.iter().copied().find(is_gone) {
                let conflict = self
                    .configurator
                    .why_not(*var, &[(gone, gone)], cancel)?
                    .unwrap_or_default();
                let message = format!(
                    "{} = {} is removed already: {}",
                    model.name(*var),
                    model.show(*var, gone),
                    conflict.causes(&model)
                );
                return Err(Refusal::with(
                    message,
                    Details {
                        conflict,
                        ..Details::default()
                    },
                ));
            }
        }
        let edit = self.adding(decision.shown(&model), std::slice::from_ref(&decision), &[]);
        match self.commit(edit, cancel) {
            Err(refusal) if refusal.details.is_some() => {
                Err(self.with_ways_out(refusal, decision, cancel)?)
            }
            outcome => outcome,
        }
    }

    /// Adds to a refusal what could be given up, and for a ranged variable what could be had instead.
    fn with_ways_out(
        &mut self,
        refusal: Refusal,
        wanted: Decision,
        cancel: &CancelToken,
    ) -> Result<Refusal, Refusal> {
        let mut message = refusal.to_string();
        let model = self.model().clone();
        let mut details = refusal.details.unwrap_or_default();
        match wanted.choice {
            Choice::Set(var, value) if model.domain(var).is_ranged() => {
                let others: Vec<_> = self
                    .configurator
                    .decisions()
                    .iter()
                    .filter(|own| !own.sets(var))
                    .cloned()
                    .collect();
                let nearest = self
                    .configurator
                    .nearest(&others, var, value, cancel)?
                    .map(|side| Some(model.show_exactly(var, side?).into_owned()));
                let sides = nearest
                    .iter()
                    .zip(["below", "above"])
                    .filter_map(|(value, side)| Some(format!("{} {side}", value.as_ref()?)));
                message += &format!("\nThe nearest that can be had: {}.", in_words(sides));
                details.nearest = Some(nearest);
            }
            Choice::Post(_) => {
                let offer = self.offer_for(wanted, cancel)?;
                message.extend(
                    offer
                        .shown
                        .first()
                        .map(|best| format!("\n\"repair 1\" gives up {best}, and posts it.")),
                );
                details.offer = Some(offer);
            }
            _ => {}
        }
        Ok(Refusal::with(message, *details))
    }

    fn standing(&self, id: Id) -> Result<&Decision, String> {
        self.configurator
            .decisions()
            .iter()
            .find(|own| own.id == id)
            .ok_or_else(|| format!("no standing decision has the id {id}"))
    }

    pub(super) fn retract(&mut self, ids: &[Id], cancel: &CancelToken) -> Result<Reply, Refusal> {
        let shown = ids
            .iter()
            .map(|&id| Ok(self.standing(id)?.shown(self.model())))
            .collect::<Result<Vec<_>, String>>()?;
        self.commit(
            Edit {
                retract: ids.to_vec(),
                ..Edit::called(format!("retract {}", join(shown, ", ")))
            },
            cancel,
        )
    }

    pub(super) fn prioritise(
        &mut self,
        id: Id,
        priority: i64,
        cancel: &CancelToken,
    ) -> Result<Reply, Refusal> {
        let label = format!(
            "priority {priority} for {}",
            self.standing(id)?.shown(self.model())
        );
        let add = vec![Entry {
            priority,
            ..self.entry(self.standing(id)?)
        }];
        self.commit(
            Edit {
                retract: vec![id],
                add,
                ..Edit::called(label)
            },
            cancel,
        )
    }

    pub(super) fn switch_rule(
        &mut self,
        name: &str,
        on: bool,
        cancel: &CancelToken,
    ) -> Result<Reply, Refusal> {
        let at = self.model().find_rule(name)?;
        let rule = &self.model().constraints[at];
        let state = if on { "on" } else { "off" };
        if self.snapshot().rule_states()[at] == on {
            return Err(format!("\"{name}\" is {state} already").into());
        }
        let label = format!("switch {state} \"{name}\"");
        let edit = match (rule.soft, on) {
            (true, true) => self.adding(label, &[Decision::soft(0, rule)], &[]),
            (true, false) => {
                let kept_as = self
                    .configurator
                    .decisions()
                    .iter()
                    .filter(|own| Arc::ptr_eq(&own.rule, rule));
                Edit {
                    retract: kept_as.map(|own| own.id).collect(),
                    ..Edit::called(label)
                }
            }
            _ => {
                let others = self.off.iter().filter(|other| *other != name).cloned();
                Edit {
                    off: Some(others.chain((!on).then(|| name.into())).collect()),
                    ..Edit::called(label)
                }
            }
        };
        self.commit(edit, cancel)
    }
}
