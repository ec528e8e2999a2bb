//! MAC, the search that the GIC paper calls: it assigns a value or refutes it, propagates, and
//! backtracks chronologically. It learns nothing.
//!
//! The engine only propagates. That is arc consistency on a table, unless it forbids so little that
//! it is held as nogoods. On a formula it works on the parts, and on a long sum only on bounds.

use std::sync::Arc;

use crate::base::Stopped;
use crate::base::random::{Random, pick};
use crate::classroom::tracer::Tracer;
use crate::engine::{Assumption, Instance, Lit, Outcome, Solver};

/// The dead ends after which a search is given up.
const MOST_DEAD_ENDS: u64 = 200;
/// No core of this search is read, so its literals share a tag.
pub const UNNAMED: usize = 0;

/// One variable's value on the branch.
struct Assignment {
    lit: Lit,
    /// The number of assumptions before it.
    depth: usize,
    /// Every variable before this place had one value left when it was made.
    first_open: usize,
}

pub struct Mac {
    /// The literals of each listed variable's values.
    variables: Vec<Arc<[Lit]>>,
    /// `None` if values are tried in their declared order.
    random: Option<Random>,
}

impl Mac {
    pub fn new(instance: &mut Instance, random: Option<Random>) -> Mac {
        let mut variables = Vec::new();
        for var in instance.problem.model.vars() {
            variables.push(instance.value_lits(var));
        }
        variables.retain(|lits| lits.len() > 1);
        Mac { variables, random }
    }

    /// Looks for a solution with all that is `given`. `Outcome::Unknown` if it gives up.
    pub fn search(
        &mut self,
        solver: &mut Solver,
        given: &[Assumption],
        tracer: &mut Tracer,
    ) -> Result<Outcome, Stopped> {
        let mut assumptions = given.to_vec();
        let mut branch: Vec<Assignment> = Vec::new();
        let mut first_open = 0;
        let mut dead_ends = 0;

        while dead_ends < MOST_DEAD_ENDS {
            solver.assume(&assumptions);
            let mut outcome = solver.settle(&tracer.cancel)?;

            if outcome == Outcome::Found {
                if let Some(lit) = self.choose(solver, &mut first_open) {
                    tracer.counters.nodes += 1;
                    branch.push(Assignment {
                        lit,
                        depth: assumptions.len(),
                        first_open,
                    });
                    assumptions.push(Assumption::new(lit, UNNAMED));
                    continue;
                }

                // Only ranged variables can still be open, and those are left to the engine.
                outcome = solver.solve(&[], &tracer.cancel)?;
                if outcome == Outcome::Found {
                    return Ok(outcome);
                }
            }

            let Some(last) = branch.pop() else {
                return Ok(outcome);
            };
            dead_ends += 1;
            tracer.counters.backtracks += 1;
            first_open = last.first_open;
            assumptions.truncate(last.depth);
            assumptions.push(Assumption::new(!last.lit, UNNAMED));
        }
        Ok(Outcome::Unknown)
    }

    /// A value of the first variable that has the fewest left, though more than one.
    fn choose(&mut self, solver: &Solver, first_open: &mut usize) -> Option<Lit> {
        let is_left = |lit: &&Lit| !solver.is_true(!**lit);
        let size = |lits: &[Lit]| lits.iter().filter(is_left).count();

        while size(self.variables.get(*first_open)?) == 1 {
            *first_open += 1;
        }

        let mut best = &self.variables[*first_open];
        let mut fewest = size(best);
        for lits in &self.variables[*first_open + 1..] {
            if fewest == 2 {
                break;
            }
            let own = size(lits);
            if (2..fewest).contains(&own) {
                best = lits;
                fewest = own;
            }
        }

        let left: Vec<_> = best.iter().filter(is_left).copied().collect();
        match &mut self.random {
            Some(random) => Some(*pick(random, &left)),
            None => Some(left[0]),
        }
    }
}
