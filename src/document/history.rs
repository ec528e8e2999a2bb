//! Undo and redo. Saved history may outlive parts of its model, and what no longer applies is skipped.

use rustc_hash::FxHashSet;

use super::edit::Edit;
use super::{Change, Document, Refusal, Reply};
use crate::base::CancelToken;
use crate::configurator::Id;

#[derive(Clone, Copy)]
pub enum Direction {
    Back,
    Forward,
}

/// A step of the history that has been taken.
struct Taken {
    inverse: Edit,
    change: Change,
}

fn is_empty(edit: &Edit) -> bool {
    let keeps_rules = edit.level.is_none() && edit.off.is_none() && edit.variants.is_none();
    keeps_rules && edit.retract.is_empty() && edit.add.is_empty() && edit.notes.is_empty()
}

/// A refusal's cause, without its advice on what to type instead.
fn headline(refusal: &Refusal) -> String {
    let text = refusal.to_string();
    let line = text.lines().next().unwrap_or_default();
    line.split("; did you mean")
        .next()
        .unwrap_or(line)
        .to_string()
}

impl Document {
    /// Takes the nearest step that still applies. Those on the way leave the history.
    pub(super) fn travel(
        &mut self,
        direction: Direction,
        cancel: &CancelToken,
    ) -> Result<Reply, Refusal> {
        let (verb, mut left) = match direction {
            Direction::Back => ("undo", self.undo.len()),
            Direction::Forward => ("redo", self.redo.len()),
        };
        if left == 0 {
            return Err(format!("there is nothing to {verb}").into());
        }
        // The history is cut only at the end, so that being stopped changes nothing.
        let mut taken = None;
        while taken.is_none() && left > 0 {
            cancel.check()?;
            left -= 1;
            let edit = match direction {
                Direction::Back => self.undo[left].clone(),
                Direction::Forward => self.redo[left].clone(),
            };
            taken = self.take_what_applies(&edit, cancel)?;
        }
        let (inverse, change) = match taken {
            Some(Taken { inverse, change }) => (
                Some(inverse),
                Change {
                    label: format!("{verb} {}", change.label),
                    ..change
                },
            ),
            None => {
                self.touch(true);
                let before = self.configurator.domains();
                let label = format!("nothing is left to {verb}");
                (
                    None,
                    Change {
                        label,
                        after: before.clone(),
                        before,
                        ..Change::default()
                    },
                )
            }
        };
        match direction {
            Direction::Back => {
                self.undo.truncate(left);
                self.redo.extend(inverse);
            }
            Direction::Forward => {
                self.redo.truncate(left);
                self.undo.extend(inverse);
            }
        }
        Ok(Reply::Changed(change))
    }

    /// `None` if nothing of the edit applies. Whatever is left out is remarked on.
    fn take_what_applies(
        &mut self,
        whole: &Edit,
        cancel: &CancelToken,
    ) -> Result<Option<Taken>, Refusal> {
        let mut causes = Vec::new();
        let mut edit = self.within_the_model(whole, &mut causes);
        let insist = !edit.sound || self.configurator.clash().is_some();
        let mut taken = None;
        while taken.is_none() && (!is_empty(&edit) || is_empty(whole)) {
            match self.apply(&edit, insist, cancel) {
                Ok((inverse, change)) => taken = Some(Taken { inverse, change }),
                Err(refusal) if refusal.was_stopped() => return Err(refusal),
                Err(refusal) => {
                    causes.push(match &refusal.details {
                        Some(details) => details.conflict.causes(self.model()),
                        None => headline(&refusal),
                    });
                    if edit.add.is_empty() {
                        break;
                    }
                    edit.add.clear();
                }
            }
        }
        let cause = causes
            .first()
            .map_or(String::new(), |cause| format!(": {cause}"));
        let label = &whole.label;
        if taken.is_none() {
            self.remarks.push(format!(
                "The step \"{label}\" no longer applies, and is skipped{cause}."
            ));
        } else if !causes.is_empty() {
            self.remarks.push(format!(
                "A part of the step \"{label}\" no longer applies, and is skipped{cause}."
            ));
        }
        Ok(taken)
    }

    /// The edit without the decisions, rules and level that are no longer there.
    fn within_the_model(&self, whole: &Edit, causes: &mut Vec<String>) -> Edit {
        let standing: FxHashSet<Id> = self
            .configurator
            .decisions()
            .iter()
            .map(|own| own.id)
            .collect();
        let mut edit = Edit {
            add: Vec::new(),
            ..whole.clone()
        };
        edit.retract.retain(|id| standing.contains(id));
        for entry in &whole.add {
            if self.aside.iter().any(|aside| aside.id == entry.id) {
                causes.push(format!("decision {} is kept aside", entry.id));
            } else if let Err(refusal) = self.resolve(entry) {
                causes.push(headline(&refusal));
            } else {
                edit.add.push(entry.clone());
            }
        }
        if let Some(Err(error)) = whole.level.as_ref().map(|level| self.parse_level(level)) {
            causes.push(error.message().into());
            edit.level = None;
        }
        if let Some(off) = &whole.off {
            let is_unmoved = |name: &String| off.contains(name) == self.off.contains(name);
            if self.model().hard_rules().all(|rule| is_unmoved(&rule.name)) {
                causes.push("the model has no such rule to switch".into());
                edit.off = None;
            }
        }
        edit
    }
}
