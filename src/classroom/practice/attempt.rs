//! A search that is made one move at a time, by a student or by a heuristic.
//!
//! A value leaves a node's domains only by a revision, or because all below it has been searched.
//! So an empty domain at the root proves that every solution has been found, whatever the moves.

use std::collections::BTreeSet;
use std::rc::Rc;

use super::method::Method;
use super::position::{Failure, Position, Revision};
use super::sketch::Sketch;
use super::task::Task;
use crate::base::{CancelToken, Stopped};
use crate::classroom::network::{DirectedArc, Network};
use crate::classroom::tree::{NodeId, NodeState, Tree};
use crate::model::{ValueId, VarId};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    Revise(DirectedArc),
    /// At a dead end, another value of the last variable takes the place of the one that failed.
    Assign(ValueId),
    /// Cuts the domain after this value, or before it if it is the last, and takes the lower part.
    Split(ValueId),
    Backtrack,
}

/// Why a move cannot be made.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Objection {
    Gone(ValueId),
    Assigned(VarId),
    OneValue(VarId),
    Consistent(DirectedArc),
    AtRoot,
    /// Only going back is left, if anything is.
    Closed,
    TooSlow,
}

impl From<Stopped> for Objection {
    fn from(_: Stopped) -> Objection {
        Objection::TooSlow
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Standing {
    Open,
    /// No arc is left to revise, and some variable has several values.
    ArcConsistent,
    DeadEnd(Failure),
    Solved,
    /// The root has failed, so there is no solution beyond those that were found.
    Searched(Failure),
}

/// What a lesson's page may ask a student to reach.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Deserialize)]
pub enum Milestone {
    ArcConsistent,
    DeadEnd,
    Solution,
    /// That there is no solution, or no other.
    Proof,
}

impl Standing {
    pub fn milestone(self) -> Option<Milestone> {
        match self {
            Standing::Open => None,
            Standing::ArcConsistent => Some(Milestone::ArcConsistent),
            Standing::DeadEnd(_) => Some(Milestone::DeadEnd),
            Standing::Solved => Some(Milestone::Solution),
            Standing::Searched(_) => Some(Milestone::Proof),
        }
    }
}

/// A branch that was left.
#[derive(Clone)]
pub struct Departure {
    pub part: Vec<ValueId>,
    pub standing: Standing,
    /// A solution was found in it.
    pub has_solution: bool,
}

impl Departure {
    /// Whether all of it was searched.
    pub fn is_searched(&self) -> bool {
        matches!(self.standing, Standing::DeadEnd(_) | Standing::Solved)
    }
}

/// What a move did, in this order.
#[derive(Clone, Default)]
pub struct Outcome {
    pub left: Option<Departure>,
    /// The values that the new node keeps of its variable, if there is a new node.
    pub entered: Vec<ValueId>,
    /// The new node has the same variable as the last one that was searched beside it.
    pub is_retry: bool,
    /// The new node is a part of a split.
    pub is_split: bool,
    pub by_hand: Option<Revision>,
    pub propagated: Vec<Revision>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Score {
    pub nodes: usize,
    pub revisions: usize,
    /// The times that a variable ran out of values, or that a branch was given up.
    pub backtracks: usize,
}

/// A node on the branch in hand.
#[derive(Clone)]
struct Frame {
    position: Position,
    node: NodeId,
    /// What it keeps of its variable. Empty at the root.
    part: Vec<ValueId>,
    /// The other part of a split, while that is still to come.
    other_part: Vec<ValueId>,
    /// The variable of its latest child.
    branching: Option<VarId>,
    /// A solution has been found here or below.
    has_solution: bool,
}

#[derive(Clone)]
pub struct Attempt {
    pub task: Rc<Task>,
    pub method: Method,
    pub score: Score,
    /// What the latest move did, or else the start.
    pub outcome: Outcome,
    frame: Frame,
    /// From the root down.
    ancestors: Vec<Frame>,
    solutions: BTreeSet<Vec<ValueId>>,
    sketch: Sketch,
}

impl Attempt {
    pub fn start(task: Rc<Task>, method: Method, cancel: &CancelToken) -> Result<Attempt, Stopped> {
        let frame = Frame {
            position: Position::start(&task.network),
            node: Tree::root(),
            part: Vec::new(),
            other_part: Vec::new(),
            branching: None,
            has_solution: false,
        };
        let mut attempt = Attempt {
            task,
            method,
            score: Score::default(),
            outcome: Outcome::default(),
            frame,
            ancestors: Vec::new(),
            solutions: BTreeSet::new(),
            sketch: Sketch::default(),
        };
        attempt.propagate(cancel)?;
        attempt.judge(cancel)?;
        Ok(attempt)
    }

    pub fn network(&self) -> &Network {
        &self.task.network
    }

    pub fn position(&self) -> &Position {
        &self.frame.position
    }

    /// As the node above stands, unless this is the root.
    pub fn parent_position(&self) -> Option<&Position> {
        Some(&self.ancestors.last()?.position)
    }

    pub fn tree(&self) -> &Tree {
        &self.sketch.tree
    }

    pub fn node(&self) -> NodeId {
        self.frame.node
    }

    /// What the latest choice that stands keeps of its variable. Empty at the root.
    pub(super) fn latest_choice(&self) -> &[ValueId] {
        &self.frame.part
    }

    /// The choices that stand.
    pub(super) fn depth(&self) -> usize {
        self.ancestors.len()
    }

    /// The variable whose values are being tried in turn here, if any is.
    pub fn branching(&self) -> Option<VarId> {
        self.frame.branching
    }

    pub fn solutions(&self) -> &BTreeSet<Vec<ValueId>> {
        &self.solutions
    }

    pub fn standing(&self) -> Standing {
        let position = self.position();
        match position.failure {
            Some(failure) if self.ancestors.is_empty() => Standing::Searched(failure),
            Some(failure) => Standing::DeadEnd(failure),
            None if position.is_complete(self.network()) => Standing::Solved,
            None if position.queue().is_empty() => Standing::ArcConsistent,
            None => Standing::Open,
        }
    }

    /// Whether there is work to do at this node.
    pub fn is_open(&self) -> bool {
        matches!(self.standing(), Standing::Open | Standing::ArcConsistent)
    }

    /// After an objection it may be half changed, so a move that may be refused is made on a copy.
    pub fn play(&mut self, chosen: Move, cancel: &CancelToken) -> Result<(), Objection> {
        self.outcome = Outcome::default();
        match chosen {
            Move::Backtrack => self.backtrack(cancel)?,
            Move::Assign(value) if self.would_replace(value) => {
                self.leave()?;
                self.assign(value, cancel)?;
            }
            _ if !self.is_open() => return Err(Objection::Closed),
            Move::Assign(value) => self.assign(value, cancel)?,
            Move::Split(value) => self.split(value, cancel)?,
            Move::Revise(arc) => self.revise(arc, cancel)?,
        }
        Ok(self.judge(cancel)?)
    }

    /// Whether assigning it would first take back another value of its variable.
    pub fn would_replace(&self, value: ValueId) -> bool {
        let model = self.task.model();
        let is_rival = |own| own != value && model.owner(own) == model.owner(value);
        !self.is_open() && matches!(self.frame.part[..], [own] if is_rival(own))
    }

    fn revise(&mut self, arc: DirectedArc, cancel: &CancelToken) -> Result<(), Objection> {
        if !self.position().is_pending(arc) {
            return Err(Objection::Consistent(arc));
        }
        let revision = self
            .frame
            .position
            .revise(&self.task.network, arc, cancel)?;
        self.outcome.by_hand = Some(revision);
        self.score.revisions += 1;
        Ok(())
    }

    /// The values of the variable that a branch on this one would divide.
    fn domain_to_divide(&self, value: ValueId) -> Result<Vec<ValueId>, Objection> {
        let var = self.task.model().owner(value);
        if self.position().is_assigned(self.network())[var] {
            return Err(Objection::Assigned(var));
        }
        if !self.position().present.contains(value) {
            return Err(Objection::Gone(value));
        }
        Ok(self.position().values(self.network(), var))
    }

    fn assign(&mut self, value: ValueId, cancel: &CancelToken) -> Result<(), Objection> {
        self.domain_to_divide(value)?;
        let (network, frame) = (&self.task.network, &self.frame);
        let var = network.model().owner(value);
        self.sketch
            .offer_values(network, frame.node, var, &frame.position.present);
        Ok(self.enter(vec![value], Vec::new(), cancel)?)
    }

    fn split(&mut self, value: ValueId, cancel: &CancelToken) -> Result<(), Objection> {
        let mut lower = self.domain_to_divide(value)?;
        if lower.len() < 2 {
            return Err(Objection::OneValue(self.task.model().owner(value)));
        }

        let cut = lower.partition_point(|&own| own <= value);
        let upper = lower.split_off(cut.min(lower.len() - 1));
        for part in [&lower, &upper] {
            self.sketch.offer(self.task.model(), self.frame.node, part);
        }
        self.outcome.is_split = true;
        Ok(self.enter(lower, upper, cancel)?)
    }

    fn enter(
        &mut self,
        part: Vec<ValueId>,
        other_part: Vec<ValueId>,
        cancel: &CancelToken,
    ) -> Result<(), Stopped> {
        let network = &self.task.network;
        let var = network.model().owner(part[0]);
        self.outcome.is_retry = self.frame.branching.replace(var) == Some(var);
        let mut position = self.frame.position.clone();
        position.keep(network, &part);

        self.outcome.entered.clone_from(&part);
        self.score.nodes += 1;
        let child = Frame {
            position,
            node: self.sketch.enter(network.model(), self.frame.node, &part),
            part,
            other_part,
            branching: None,
            has_solution: false,
        };
        self.ancestors
            .push(std::mem::replace(&mut self.frame, child));
        self.propagate(cancel)
    }

    fn propagate(&mut self, cancel: &CancelToken) -> Result<(), Stopped> {
        let network = &self.task.network;
        let position = &mut self.frame.position;
        let revisions = match (self.method, &self.frame.part[..]) {
            (Method::Mac, _) => position.close(network, cancel)?,
            (Method::ForwardChecking, &[value]) => {
                position.check_forward(network, network.model().owner(value), cancel)?
            }
            _ => Vec::new(),
        };
        self.score.revisions += revisions.len();
        self.outcome.propagated = revisions;
        Ok(())
    }

    /// From the first part of a split, it goes on into the second.
    fn backtrack(&mut self, cancel: &CancelToken) -> Result<(), Objection> {
        let other_part = self.leave()?;
        if !other_part.is_empty() {
            self.outcome.is_split = true;
            self.enter(other_part, Vec::new(), cancel)?;
        }
        Ok(())
    }

    /// Goes up one node, and gives the part of a split that is still to come.
    fn leave(&mut self) -> Result<Vec<ValueId>, Objection> {
        let standing = self.standing();
        let parent = self.ancestors.pop().ok_or(Objection::AtRoot)?;
        let child = std::mem::replace(&mut self.frame, parent);
        let departure = Departure {
            part: child.part,
            standing,
            has_solution: child.has_solution,
        };
        self.frame.has_solution |= child.has_solution;

        let network = &self.task.network;
        let position = &mut self.frame.position;
        if departure.is_searched() {
            position.remove(network, &departure.part, None);
            if let Some(Failure::Emptied(var)) = position.failure {
                position.failure = Some(Failure::Exhausted(var));
                self.score.backtracks += 1;
            }
            self.sketch.finish(child.node);
        } else {
            self.frame.branching = None;
            self.score.backtracks += 1;
            self.sketch.abandon(child.node);
        }

        self.outcome.left = Some(departure);
        Ok(child.other_part)
    }

    /// Notes a solution or a failure at the node in hand.
    fn judge(&mut self, cancel: &CancelToken) -> Result<(), Stopped> {
        let position = &mut self.frame.position;
        if position.is_complete(&self.task.network) {
            let values: Vec<_> = position.present.iter().collect();
            if self.task.ranges_fit(&values, cancel)? {
                self.solutions.insert(values);
                self.frame.has_solution = true;
                self.sketch.mark(self.frame.node, NodeState::Solution);
            } else {
                position.failure = Some(Failure::OtherRule);
            }
        }

        match position.failure {
            None | Some(Failure::Exhausted(_)) => {}
            Some(Failure::Emptied(var)) => self.sketch.fail(self.frame.node, Some(var)),
            Some(Failure::Clash(_) | Failure::OtherRule) => self.sketch.fail(self.frame.node, None),
        }
        Ok(())
    }
}
