//! The generic algorithm's events, each as a sentence with the fields that picture it.

use super::listing::{FAIL, INFER, NEXT, PICK, RECORD, REMOVE, REOPEN, SEARCH, SKIP, START};
use super::panels::{self, Panels};
use crate::base::text::{counted, first_few};
use crate::classroom::step::{Step, StepKind};
use crate::classroom::sub_instance::{SubInstance, emptied, in_brackets, names, range};
use crate::level::Domains;
use crate::level::local::generic::{
    AssignmentId, Event, InstanceId, Loss, Pair, Seeker, Support, Test, Triple, View,
};
use crate::model::{Model, ValueId, VarId};

/// The values that lose a support, which a sentence lists.
const LISTED_SEEKERS: usize = 3;

/// A run of triples on one sub-instance.
pub struct Revision {
    pub instance: InstanceId,
    pub tested: Option<VarId>,
    pub before: Domains,
    pub searched: usize,
    pub inferred: usize,
    /// The triples that its removals have put back in the SSL.
    pub reopened: usize,
}

pub fn variable_of(model: &Model, seeker: Seeker) -> Option<VarId> {
    match seeker {
        Seeker::Value(value) => Some(model.owner(value)),
        Seeker::Bounds(var) => Some(var),
        Seeker::Instance => None,
    }
}

pub struct Words<'a> {
    pub model: &'a Model,
    pub view: &'a View<'a>,
}

impl Words<'_> {
    /// `from` is where the last search resumed from.
    pub fn step(&self, event: Event, from: Option<&Support>, panels: &Panels) -> Step {
        let (step, triple) = match event {
            Event::Picked(pair) => return panels.added_to(self.picked(pair), Some(pair.instance)),
            Event::Reopened {
                loss,
                supports,
                triples,
            } => {
                let step = self.reopened(loss, supports, triples);
                let var = step.variables[0];
                return panels.with_sil(step, var);
            }
            Event::Initialised | Event::Seeking(_) | Event::Settled => {
                return panels.added_to(self.initialised(), None);
            }

            Event::Skipped(triple) => (self.skipped(triple), triple),
            Event::Inferred(triple, id) => (self.inferred(triple, id), triple),
            Event::Searched { triple, found, .. } => match found {
                Some(found) => (self.found(triple, from, found), triple),
                None => (self.refuted(triple), triple),
            },
            Event::Removed(triple) => (self.removed(triple, from), triple),
            Event::Bounded { triple, has_moved } if has_moved => (self.narrowed(triple), triple),
            Event::Bounded { triple, .. } => (self.bounds_stay(triple), triple),
        };
        panels.added_to(step, Some(triple.instance))
    }

    fn instance(&self, id: InstanceId) -> SubInstance {
        let instance = &self.view.instances[id];
        let rules = instance.rules.iter().map(|rule| rule.constraint.clone());
        SubInstance {
            rules: rules.collect(),
            variables: instance.vars.clone(),
        }
    }

    fn name(&self, id: InstanceId) -> String {
        self.instance(id).name(self.model)
    }

    /// A step that has the triple in hand.
    fn about(&self, triple: Triple, kind: StepKind, sentence: String) -> Step {
        let instance = self.instance(triple.instance);
        let mut step = match variable_of(self.model, triple.seeker) {
            Some(var) => instance.step_on(var, kind, sentence),
            None => instance.step(kind, sentence),
        };
        if let Seeker::Value(value) = triple.seeker {
            step.value = Some(value);
        }
        step
    }

    fn seeker(&self, triple: Triple) -> String {
        match triple.seeker {
            Seeker::Value(value) => self.model.show_pair(value),
            Seeker::Bounds(var) => format!("The range of {}", self.model.name(var)),
            Seeker::Instance => "The sub-instance".into(),
        }
    }

    fn initialised(&self) -> Step {
        let pairs = counted(self.view.lists.cl.len(), "pair");
        let sentence = format!(
            "The checking list has {pairs}. Each is a sub-instance, with the variables whose \
             values need a support in it."
        );
        Step::new(StepKind::Plain, sentence).at(START)
    }

    fn picked(&self, pair: &Pair) -> Step {
        let name = self.name(pair.instance);
        let sentence = if pair.targets.is_empty() {
            format!("Take {name}, which must have a solution. No value is tested.")
        } else {
            let targets = names(self.model, &pair.targets);
            format!("Take {name}. Each value of {targets} seeks a support there.")
        };
        let instance = self.instance(pair.instance);
        instance.step(StepKind::Plain, sentence).at(PICK)
    }

    fn skipped(&self, triple: Triple) -> Step {
        let sentence = format!("{} has gone, so it needs no support.", self.seeker(triple));
        self.about(triple, StepKind::Plain, sentence).at(SKIP)
    }

    /// The values of an assignment but the seeker's own.
    fn others(&self, triple: Triple, values: &[ValueId]) -> Vec<ValueId> {
        let mut others = values.to_vec();
        others.retain(|&value| Seeker::Value(value) != triple.seeker);
        others
    }

    fn inferred(&self, triple: Triple, id: AssignmentId) -> Step {
        let assignment = self.view.lists.assignments[id].as_ref();
        let others = self.others(triple, assignment.map_or(&[], |own| &own.values));
        let sentence = format!(
            "{} stays with no search: it is part of support {}{}.",
            self.seeker(triple),
            panels::number(id),
            in_brackets(self.model, &others)
        );
        let step = self.about(triple, StepKind::Plain, sentence);
        step.supported_by(&others).at(INFER)
    }

    fn search(&self, from: Option<&Support>) -> String {
        match from {
            Some(from @ Support::Assignment(_)) => {
                let from = panels::support(self.model, from);
                format!("a search that resumes from {from}")
            }
            _ => "a search".into(),
        }
    }

    fn found(&self, triple: Triple, from: Option<&Support>, found: &Support) -> Step {
        let stays = match triple.seeker {
            Seeker::Instance => "The sub-instance passes".into(),
            _ => format!("{} stays", self.seeker(triple)),
        };
        let Support::Assignment(values) = found else {
            let left = panels::support(self.model, found);
            let how = match (self.view.instances[triple.instance].test, triple.seeker) {
                (Test::Paths, _) => "it passes the test of paths, which leaves",
                (_, Seeker::Value(_)) => "taking it and enforcing the inner level leaves",
                _ => "the inner level leaves it",
            };
            let sentence = format!("{stays}: {how} {left}. Those are its support.");
            return self.about(triple, StepKind::Plain, sentence).at(SEARCH);
        };

        let others = self.others(triple, values);
        let newest = AssignmentId::new(self.view.lists.assignments.len() - 1);
        let sentence = format!(
            "{stays}: {} finds support {}{}.",
            self.search(from),
            panels::number(newest),
            in_brackets(self.model, &others)
        );
        let step = self.about(triple, StepKind::Plain, sentence);
        step.supported_by(&others).at(RECORD)
    }

    fn removed(&self, triple: Triple, from: Option<&Support>) -> Step {
        let name = self.name(triple.instance);
        let why = match self.view.instances[triple.instance].test {
            Test::Solution => format!("{} finds no support in {name}", self.search(from)),
            Test::InnerLevel => format!("once it is taken, the inner level fails on {name}"),
            Test::Paths => format!("it fails the test of paths through {name}"),
        };
        let sentence = format!("{} goes: {why}.", self.seeker(triple));
        let step = self.about(triple, StepKind::Removal, sentence);
        let removed = Vec::from_iter(step.value);
        step.removing(&removed).at(REMOVE)
    }

    fn refuted(&self, triple: Triple) -> Step {
        let name = self.name(triple.instance);
        let sentence = format!("Nothing that is left satisfies {name}.");
        self.about(triple, StepKind::Failure, sentence).at(FAIL)
    }

    fn range(&self, triple: Triple) -> String {
        let domains = self.view.store.domains();
        let var = variable_of(self.model, triple.seeker);
        var.map_or(String::new(), |var| range(self.model, &domains, var))
    }

    fn narrowed(&self, triple: Triple) -> Step {
        let sentence = format!(
            "{} narrows to {}: nothing beyond has a support in {}.",
            self.seeker(triple),
            self.range(triple),
            self.name(triple.instance)
        );
        self.about(triple, StepKind::Removal, sentence).at(REMOVE)
    }

    fn bounds_stay(&self, triple: Triple) -> Step {
        let (seeker, range) = (self.seeker(triple), self.range(triple));
        let sentence = format!("{seeker} stays {range}: both its ends have a support.");
        self.about(triple, StepKind::Plain, sentence).at(SEARCH)
    }

    /// Its first variable is the one that has lost something.
    fn reopened(&self, loss: Loss, supports: usize, triples: usize) -> Step {
        let model = self.model;
        let (var, value, lost) = match loss {
            Loss::Value(value) => (model.owner(value), Some(value), model.show_pair(value)),
            Loss::Bound(var) => (var, None, format!("the old range of {}", model.name(var))),
        };

        let ssl = &self.view.lists.ssl;
        let mut seekers = Vec::new();
        for triple in ssl.range(ssl.len() - triples..) {
            let has_gone = matches!(triple.seeker, Seeker::Value(own) if !self.view.store.has(own));
            if !has_gone && !seekers.contains(&triple.seeker) {
                seekers.push(triple.seeker);
            }
        }

        let mut sentence = match supports {
            0 => format!("No support had {lost}"),
            1 => format!("The one support that had {lost} is dropped"),
            _ => format!("The {supports} supports that had {lost} are dropped"),
        };
        if seekers.is_empty() {
            sentence += ", and nothing that is left must seek again.";
        } else {
            let shown = seekers.iter().map(|&own| panels::seeker(model, own));
            sentence += &format!(", so {} must seek again.", first_few(shown, LISTED_SEEKERS));
        }

        let mut variables = vec![var];
        for other in seekers.iter().filter_map(|&own| variable_of(model, own)) {
            if !variables.contains(&other) {
                variables.push(other);
            }
        }
        let step = Step::new(StepKind::Plain, sentence).on_variables(&variables);
        Step {
            value,
            ..step.at(REOPEN)
        }
    }

    pub fn summary(&self, revision: &Revision, after: &Domains) -> Step {
        let model = self.model;
        let instance = self.instance(revision.instance);
        let mut step = instance.summary(model, revision.tested, &revision.before, after);

        if let Some(var) = emptied(model, after, &instance.variables) {
            step.kind = StepKind::Failure;
            step.sentence += &format!(" That empties {}.", model.name(var));
            return step.at(FAIL);
        }

        let searches = counted(revision.searched, "search");
        let inferred = counted(revision.inferred, "support");
        step.sentence += &match (revision.searched, revision.inferred) {
            (_, 0) => format!(" It made {searches}."),
            (0, _) => format!(" It inferred {inferred}, with no search."),
            _ => format!(" It made {searches} and inferred {inferred}."),
        };
        if revision.reopened == 0 {
            return step.at(NEXT);
        }
        step.sentence += &format!(" Back in the SSL: {}.", revision.reopened);
        step.at(REOPEN)
    }
}
