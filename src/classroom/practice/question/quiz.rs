//! Runs an algorithm on from where a viewer stands, and stops at each step that is worth predicting.

use std::sync::mpsc::RecvTimeoutError;
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use super::marking::{Question, Topic};
use super::search;
use super::values::{self, Inference};
use crate::base::CancelToken;
use crate::base::random::mix;
use crate::classroom::algorithm::Algorithm;
use crate::classroom::demonstration::{Demonstration, Stream};
use crate::classroom::grain::Grain;
use crate::classroom::practice::task::Task;
use crate::classroom::search::Lookahead;
use crate::classroom::step::{Step, StepKind};
use crate::classroom::tree::Tree;

/// A question that takes longer to work out is passed over.
const LONGEST_WORK: Duration = Duration::from_secs(2);
/// Where values are tested one by one, one in so many of those that stay is asked about.
const STAYING_SHARE: u64 = 4;

/// A question, and the step that answers it.
#[derive(Clone)]
pub struct Posed {
    pub topic: Topic,
    pub question: Question,
    pub step: Step,
}

pub enum Next {
    Posed(Box<Posed>),
    /// The algorithm is still at work.
    NotYet,
    /// With its last step, unless it was stopped.
    Ended(Option<Box<Step>>),
}

pub struct Quiz {
    task: Task,
    demonstration: Demonstration,
    stream: Stream,
    /// With `None`, any.
    topic: Option<Topic>,
    previous: Option<Step>,
}

/// A search is asked about by revisions if it is watched that closely, and else by nodes.
fn grain_to_ask_at(watched: &Demonstration) -> Result<Grain, String> {
    match watched.algorithm {
        Algorithm::Search(_) => Ok(watched.grain.clamp(Grain::Revision, Grain::Node)),
        Algorithm::Ac3 => Ok(Grain::Revision),
        Algorithm::MinConflicts => Ok(Grain::Node),
        Algorithm::Level | Algorithm::Generic | Algorithm::Gic(_) => {
            Ok(watched.algorithm.grains()[0])
        }
        Algorithm::Restore(_) | Algorithm::Split(_) => {
            Err("this algorithm has no step to predict; a search or ac3 has".into())
        }
    }
}

impl Quiz {
    /// It asks about what comes after `current`, or with `None` about the whole run.
    pub fn start(
        watched: &Demonstration,
        current: Option<&Step>,
        topic: Option<Topic>,
    ) -> Result<Quiz, String> {
        let demonstration = Demonstration {
            grain: grain_to_ask_at(watched)?,
            from: current.map(|step| step.moment).unwrap_or_default(),
            ..watched.clone()
        };
        Ok(Quiz {
            task: Task::new(&watched.book, &watched.decisions)?,
            stream: demonstration.clone().stream(&CancelToken::unlimited()),
            demonstration,
            topic,
            previous: current.cloned(),
        })
    }

    pub fn title(&self) -> String {
        self.demonstration.title()
    }

    pub fn tree(&self) -> Arc<Mutex<Tree>> {
        self.stream.tree.clone()
    }

    /// Goes on for about so long.
    pub fn next(&mut self, patience: Duration) -> Next {
        let start = Instant::now();
        loop {
            if let Some(last) = self
                .previous
                .as_ref()
                .filter(|own| own.kind == StepKind::End)
            {
                return Next::Ended(Some(Box::new(last.clone())));
            }
            let Some(time_left) = patience.checked_sub(start.elapsed()) else {
                return Next::NotYet;
            };
            let step = match self.stream.steps.recv_timeout(time_left) {
                Ok(step) => step,
                Err(RecvTimeoutError::Timeout) => return Next::NotYet,
                Err(RecvTimeoutError::Disconnected) => return Next::Ended(None),
            };

            let before = self.previous.replace(step.clone());
            if let Some(before) = before.filter(|own| own.moment < step.moment)
                && let Some(topic) = self.topic_of(&before, &step)
                && self.topic.is_none_or(|wanted| wanted == topic)
                && let Some(question) = self.question(topic, &before, &step)
            {
                return Next::Posed(Box::new(Posed {
                    topic,
                    question,
                    step,
                }));
            }
        }
    }

    fn topic_of(&self, before: &Step, step: &Step) -> Option<Topic> {
        match self.demonstration.algorithm {
            // A move follows the pick of its variable.
            Algorithm::MinConflicts => {
                (step.counters.nodes > before.counters.nodes).then_some(Topic::Repair)
            }
            _ if step.retreat.is_some() => Some(Topic::Jump),
            _ if step.kind == StepKind::Choice => Some(Topic::Variable),
            _ => Some(Topic::Values),
        }
    }

    fn question(&self, topic: Topic, before: &Step, step: &Step) -> Option<Question> {
        let network = &self.task.network;
        match (topic, self.demonstration.algorithm) {
            (Topic::Jump, _) => search::about_retreat(network, step, step.retreat.as_ref()?),
            (Topic::Variable, _) => {
                search::about_variable(network, step, self.demonstration.ordering)
            }
            (Topic::Repair, _) => search::about_repair(network, before, step.value?),
            (Topic::Values, Algorithm::Level | Algorithm::Generic | Algorithm::Gic(_)) => {
                let is_asked = step.kind == StepKind::Removal
                    || mix(step.moment.0).is_multiple_of(STAYING_SHARE);
                search::about_fate(network.model(), before, step).filter(|_| is_asked)
            }
            (Topic::Values, _) => {
                let cancel = CancelToken::within(LONGEST_WORK);
                values::about_step(network, step, self.inference(step)?, &cancel).ok()?
            }
        }
    }

    /// What has removed the step's values, unless earlier steps have shown them go.
    fn inference(&self, step: &Step) -> Option<Inference> {
        let network = &self.task.network;
        if step.removed.is_empty() || step.grain != self.demonstration.grain {
            return None;
        }
        if step.grain == Grain::Revision {
            let revising = step.revising.as_ref()?;
            let mut arcs = network.arcs_from(revising.var);
            let arc = arcs.find(|&arc| network.revising(arc) == *revising)?;
            return Some(Inference::Revising(arc));
        }

        let Algorithm::Search(method) = self.demonstration.algorithm else {
            return None;
        };
        match method.lookahead() {
            Lookahead::Nothing => None,
            Lookahead::Neighbours => Some(Inference::ForwardChecking(step.value?)),
            Lookahead::ArcConsistency => Some(Inference::ArcConsistency(step.value?)),
        }
    }
}
