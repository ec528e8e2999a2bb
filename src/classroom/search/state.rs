//! What every search keeps, and how it judges an assignment.

use std::collections::{BTreeMap, BTreeSet};

use super::listings::{CHECK_BACK, FORWARD};
use super::task::{Goal, Lookahead, SearchAlgorithm, SearchTask};
use crate::base::Stopped;
use crate::base::random::{Random, seeded};
use crate::classroom::network::{DirectedArc, Network};
use crate::classroom::path::Path;
use crate::classroom::propagation::{ConflictSet, Propagation, Wipeout};
use crate::classroom::tracer::Tracer;
use crate::classroom::tree::NodeState;
use crate::model::{Model, PerVar, ValueId, VarId};

/// Why the assignments cannot stand together.
pub enum Failure {
    /// The latest breaks a link with earlier ones.
    Clash(DirectedArc),
    Wipeout(VarId),
}

pub struct Search<'a> {
    pub method: SearchAlgorithm,
    pub task: SearchTask<'a>,
    pub model: &'a Model,
    pub network: &'a Network,
    pub state: Propagation<'a>,
    pub path: Path,
    /// For backjumping, what each variable's values have failed against so far.
    pub conflict_sets: PerVar<ConflictSet>,
    /// For dynamic backtracking, the values that are ruled out while their explanations stand.
    pub eliminated: BTreeMap<ValueId, ConflictSet>,
    pub random: Random,
    pub first_solution: Option<Vec<ValueId>>,
    pub solutions: u64,
    /// The solutions so far, less their hidden variables. It stays empty if there are none of those.
    seen: BTreeSet<Vec<ValueId>>,
    pub has_gone_wrong: bool,
}

impl<'a> Search<'a> {
    pub fn new(
        method: SearchAlgorithm,
        task: SearchTask<'a>,
        network: &'a Network,
        tracer: &'a mut Tracer,
    ) -> Self {
        let model = network.model();
        let path = Path::default();
        path.report(tracer);

        Search {
            method,
            task,
            model,
            network,
            state: Propagation::new(network, tracer),
            path,
            conflict_sets: PerVar::from(vec![ConflictSet::new(); model.vars().len()]),
            eliminated: BTreeMap::new(),
            random: seeded(task.seed, 1),
            first_solution: None,
            solutions: 0,
            seen: BTreeSet::new(),
            has_gone_wrong: false,
        }
    }

    /// Whether there is anything to search.
    pub fn start(&mut self) -> Result<bool, Stopped> {
        self.emit_start()?;
        let mut emptied = self.network.emptied(self.state.store.present());

        if emptied.is_none() && self.method.lookahead() == Lookahead::ArcConsistency {
            self.state.queue_all();
            emptied = self.state.work_off_queue()?.map(|Wipeout(var)| var);
            self.emit_first_propagation(emptied)?;
        }

        let is_open = emptied.is_none() && !self.network.has_false_rule();
        if !is_open {
            self.path.fail(emptied, self.state.tracer);
        }
        Ok(is_open)
    }

    pub fn has_reached_goal(&self) -> bool {
        self.task.goal == Goal::FirstSolution && self.solutions > 0
    }

    /// Makes the assignment of the node that the path has just entered, and returns its conflict if
    /// it fails. It stands even so, until the caller takes it back.
    pub fn assign(&mut self, value: ValueId) -> Result<Option<ConflictSet>, Stopped> {
        self.state.tracer.counters.nodes += 1;
        if self.state.tracer.counters.nodes > self.task.most_nodes {
            return Err(Stopped);
        }

        let checkpoint = self.state.store.checkpoint();
        self.state.assign(value);
        self.emit_assignment(value)?;

        let failure = self.look_ahead(value)?;
        let lost = self.state.store.unsupported_since(checkpoint);
        let Some(failure) = failure else {
            self.emit_success(value, &lost)?;
            return Ok(None);
        };

        let (conflict, emptied) = match failure {
            Failure::Clash(arc) => {
                let scope = &self.network.link(arc.link).scope;
                (scope.iter().copied().collect(), None)
            }
            Failure::Wipeout(var) => (self.state.explain_wipeout(var), Some(var)),
        };
        self.blame(self.model.owner(value), &conflict);
        self.state.tracer.counters.conflicts += 1;
        self.path.fail(emptied, self.state.tracer);
        self.emit_failure(value, &failure, &lost)?;
        Ok(Some(conflict))
    }

    /// Adds to a variable's conflict set, if the search keeps those.
    pub fn blame(&mut self, var: VarId, conflict: &ConflictSet) {
        if self.method == SearchAlgorithm::Backjumping {
            let others = conflict.iter().filter(|&&other| other != var);
            self.conflict_sets[var].extend(others);
        }
    }

    fn look_ahead(&mut self, value: ValueId) -> Result<Option<Failure>, Stopped> {
        let wipeout = match self.method.lookahead() {
            Lookahead::Nothing => return Ok(self.check_back(value)?.map(Failure::Clash)),
            Lookahead::Neighbours => self.state.check_forward(self.model.owner(value), FORWARD)?,
            Lookahead::ArcConsistency => {
                self.state.queue_after_assigning(value);
                self.state.work_off_queue()?
            }
        };
        Ok(wipeout.map(|Wipeout(var)| Failure::Wipeout(var)))
    }

    /// The arcs from a variable whose other ends are all assigned, each with those assignments.
    /// Those that were settled earliest come first, so that a backjump goes as far as it can.
    pub fn settled_arcs(&self, var: VarId) -> Vec<(DirectedArc, Vec<ValueId>)> {
        let mut settled = Vec::new();
        for arc in self.network.arcs_from(var) {
            if self.network.is_settled(arc, &self.state.is_assigned) {
                let others = self.network.others(arc).collect();
                settled.push((arc, self.state.assignments_of(&others)));
            }
        }

        let position = |value: &ValueId| self.state.assigned.iter().position(|own| own == value);
        settled.sort_by_cached_key(|(_, others)| others.last().and_then(position));
        settled
    }

    /// The first arc on which the value clashes with earlier assignments.
    fn check_back(&mut self, value: ValueId) -> Result<Option<DirectedArc>, Stopped> {
        for (arc, others) in self.settled_arcs(self.model.owner(value)) {
            self.state.tracer.counters.checks += 1;
            let holds = self.network.allows(arc.link, value, &others);
            self.emit_check(arc, value, &others, holds, CHECK_BACK)?;
            if !holds {
                return Ok(Some(arc));
            }
        }
        Ok(None)
    }

    /// Every listed variable is assigned. Returns the conflict from which to go on, which for a
    /// solution is all of them.
    pub fn reach_leaf(&mut self) -> Result<ConflictSet, Stopped> {
        let assigned = self.state.assigned.clone();
        let cancel = &self.state.tracer.cancel;
        if let Some(conflict) = self.task.ranged_conflict(&assigned, cancel)? {
            self.path.fail(None, self.state.tracer);
            self.emit_ranged_failure(&conflict)?;
            return Ok(conflict);
        }

        let mut shown = assigned.clone();
        shown.retain(|&value| !self.model.is_hidden(self.model.owner(value)));
        shown.sort_unstable();
        if shown.len() < assigned.len() && !self.seen.insert(shown) {
            self.emit_repeated_solution()?;
            return Ok(self.network.vars().collect());
        }

        self.solutions += 1;
        self.path.mark_tip(NodeState::Solution, self.state.tracer);
        if self.task.goal == Goal::AllSolutions {
            self.emit_solution()?;
        }
        self.first_solution.get_or_insert(assigned);
        Ok(self.network.vars().collect())
    }

    /// The position of the latest assignment in the conflict.
    pub fn culprit(&self, conflict: &ConflictSet) -> Option<usize> {
        let mut assigned = self.state.assigned.iter();
        assigned.rposition(|&value| conflict.contains(&self.model.owner(value)))
    }
}
