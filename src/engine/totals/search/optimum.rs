//! The best solution of a part within limits, or any one: a knapsack problem on a circuit.
//!
//! It is branch and bound. Passes prune each node, a [`Relaxation`] bounds it, and profiles solve
//! it outright once it is small. Each round first tries ever smaller neighbourhoods of the
//! relaxation, from the smallest up, since a good solution prunes most of the circuit and one that
//! meets the budget exactly ends the search. Rounds double in length.

use std::rc::Rc;

use super::branching::{branching_leaf, neighbourhood};
use super::exact;
use super::least::Least;
use super::node::{Cut, NARROWING_PASSES, Node};
use super::part::Part;
use super::profiles::{Meter, if_affordable};
use super::surrogate::Relaxation;
use crate::base::{CancelToken, Stopped};
use crate::engine::Budget;
use crate::engine::count::Gate;
use crate::engine::totals::sum::{Limit, Sum};
use crate::engine::tuning::{FAILURES_PER_ROUND, FIRST_ROUND, SMALLEST_NEIGHBOURHOOD};
use crate::model::ValueId;

/// Work: what a node costs however small it is.
const NODE_WORK: u64 = 2_000;

pub struct Search<'a> {
    /// Those that were given, and last the one that asks for a better solution than the best.
    limits: Vec<Limit>,
    given_limits: usize,
    /// It is minimised.
    objective: Option<&'a Sum>,
    /// The values of the best solution so far, rising.
    pub best: Option<Vec<ValueId>>,
    /// How many solutions have been the best.
    found: usize,
    cancel: &'a CancelToken,
    pub work: u64,
    /// The work for each neighbourhood, and for the profiles of each node.
    round: u64,
}

/// A node that is still to be split.
struct Open {
    node: Node,
    /// `None` if only holes in the rows bind.
    relaxation: Option<Relaxation>,
}

/// The solutions of a part that lack a leaf.
struct Alternative {
    part: Rc<Part>,
    lacking: Option<Gate>,
}

/// Any solution of the part that keeps the limits.
pub fn any_solution(
    part: Part,
    limits: &[Limit],
    cancel: &CancelToken,
) -> Result<Option<Vec<ValueId>>, Stopped> {
    best_solution(part, limits, None, cancel)
}

/// One with the least objective.
pub fn best_solution(
    part: Part,
    limits: &[Limit],
    objective: Option<&Sum>,
    cancel: &CancelToken,
) -> Result<Option<Vec<ValueId>>, Stopped> {
    let mut search = Search::new(limits, objective, cancel);
    search.run(part, u64::MAX)?;
    Ok(search.best)
}

impl<'a> Search<'a> {
    pub fn new(limits: &[Limit], objective: Option<&'a Sum>, cancel: &'a CancelToken) -> Self {
        Search {
            limits: limits.to_vec(),
            given_limits: limits.len(),
            objective,
            best: None,
            found: 0,
            cancel,
            work: 0,
            round: FIRST_ROUND,
        }
    }

    /// Searches until it has done about `most_work`, and says whether it came to the end.
    pub fn run(&mut self, mut part: Part, most_work: u64) -> Result<bool, Stopped> {
        while self.work < most_work {
            let Some(root) = self.open(part)? else {
                return Ok(true);
            };
            for smaller in self.neighbourhoods(&root)?.into_iter().rev() {
                self.explore(smaller)?;
            }
            part = root.node.part;
            if self.explore(part.clone())? {
                return Ok(true);
            }
            self.round = self.round.saturating_mul(2);
        }
        Ok(false)
    }

    fn is_satisfied(&self) -> bool {
        self.objective.is_none() && self.best.is_some()
    }

    /// Each lies within the one before it. One that holds too much to have anything better is tried
    /// again with less, until the round has had its share of such failures.
    fn neighbourhoods(&mut self, root: &Open) -> Result<Vec<Part>, Stopped> {
        let mut parts = Vec::<Open>::new();
        let mut ratio = 2;
        let mut failures = 0;
        while failures <= FAILURES_PER_ROUND * (self.round / FIRST_ROUND) {
            let Open { node, relaxation } = parts.last().unwrap_or(root);
            let is_large = node.part.variables().len() > SMALLEST_NEIGHBOURHOOD;
            let Some(relaxation) = relaxation.as_ref().filter(|_| is_large) else {
                break;
            };
            self.work += NARROWING_PASSES * node.part.size();
            let Some(smaller) = neighbourhood(&node.part, relaxation, ratio, self.work) else {
                break;
            };

            let found_before = self.found;
            let open_variables = node.part.variables().len();
            match self.open(smaller)? {
                Some(open) => {
                    parts.push(open);
                    ratio = (ratio / 2).max(2);
                }
                None if self.found > found_before => break,
                None => {
                    failures += 1;
                    ratio = (2 * ratio).min(open_variables);
                }
            }
        }
        Ok(parts.into_iter().map(|open| open.node.part).collect())
    }

    /// Depth first, for one round. It says whether it came to the end.
    fn explore(&mut self, part: Part) -> Result<bool, Stopped> {
        let end = self.work.saturating_add(self.round);
        let mut pending = vec![Alternative {
            part: Rc::new(part),
            lacking: None,
        }];

        while let Some(Alternative { part, lacking }) = pending.pop() {
            if self.is_satisfied() {
                break;
            }
            let mut next = match lacking {
                Some(leaf) => part.without(|gate| gate == leaf),
                None => Some(Rc::unwrap_or_clone(part)),
            };
            while let Some(part) = next.take() {
                if self.work > end {
                    return Ok(false);
                }
                let Some(Open { node, relaxation }) = self.open(part)? else {
                    break;
                };
                let Some(leaf) = branching_leaf(&node, relaxation.as_ref()) else {
                    break;
                };
                self.work += 2 * NARROWING_PASSES * node.part.size();
                next = node.part.holding(&[leaf]);
                pending.push(Alternative {
                    part: Rc::new(node.part),
                    lacking: Some(leaf),
                });
            }
        }
        Ok(true)
    }

    /// Does all that can be done without splitting. `None` if the part has nothing better.
    fn open(&mut self, mut part: Part) -> Result<Option<Open>, Stopped> {
        loop {
            self.cancel.check()?;
            self.work += NODE_WORK;
            if self.is_satisfied() {
                return Ok(None);
            }
            let Some(node) = Node::new(part, &self.limits, self.objective, &mut self.work) else {
                return Ok(None);
            };
            if self.takes_cheapest(&node) || self.solves_exactly(&node)? {
                return Ok(None);
            }

            let Some(relaxation) = Relaxation::new(&node, &mut self.work) else {
                let relaxation = None;
                return Ok(Some(Open { node, relaxation }));
            };
            let surrogate = &relaxation.surrogate;
            if surrogate.slack < 0 {
                return Ok(None);
            }
            if self.takes_a_column(&node, &relaxation) {
                part = node.part;
                continue;
            }

            let mut cut = Cut::new(&node.part);
            cut.add(&node.part, &surrogate.least, surrogate.slack);
            if !cut.is_worthwhile() {
                let relaxation = Some(relaxation);
                return Ok(Some(Open { node, relaxation }));
            }
            self.work += NARROWING_PASSES * node.part.size();
            match cut.applied_to(&node.part) {
                Some(smaller) => part = smaller,
                None => return Ok(None),
            }
        }
    }

    /// If the cheapest solution keeps the limits, none is better.
    fn takes_cheapest(&mut self, node: &Node) -> bool {
        let leaves = match node.objective().or(node.sides().next()) {
            Some(side) => side.least.cheapest(&node.part),
            None => {
                let no_weights = vec![0; node.part.leaf_count()].into();
                Least::new(&node.part, no_weights).cheapest(&node.part)
            }
        };
        let is_accepted = node.accepts(&leaves);
        if is_accepted {
            self.take(node, &leaves);
        }
        is_accepted
    }

    fn solves_exactly(&mut self, node: &Node) -> Result<bool, Stopped> {
        let mut meter = Meter::new(Budget {
            work: self.round,
            cancel: self.cancel,
        });
        let solved = if_affordable(exact::best_solution(node, &mut meter))?;
        self.work += meter.work;
        if let Some(Some(leaves)) = &solved {
            self.take(node, leaves);
        }
        Ok(solved.is_some())
    }

    fn takes_a_column(&mut self, node: &Node, relaxation: &Relaxation) -> bool {
        let columns = relaxation.columns.iter().map(|column| &column.leaves);
        let accepted = columns.filter(|leaves| node.accepts(leaves));
        let objective = node.objective();
        let best = accepted.min_by_key(|leaves| objective.map(|side| side.least.over(leaves)));
        if let Some(leaves) = best {
            self.take(node, leaves);
        }
        best.is_some()
    }

    /// The solution must keep every row.
    fn take(&mut self, node: &Node, leaves: &[Gate]) {
        let values = node.part.solution(leaves);
        if let Some(objective) = self.objective {
            self.limits.truncate(self.given_limits);
            self.limits
                .push(Limit::at_most(objective, objective.over(&values) - 1));
        }
        self.best = Some(values);
        self.found += 1;
    }
}
