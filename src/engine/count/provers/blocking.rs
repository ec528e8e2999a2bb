//! Counts by listing solutions with the learning solver. After each, a blocking clause forbids the
//! decisions that led to it (McMillan, "Applying SAT methods in unbounded symbolic model
//! checking").

use crate::base::Stopped;
use crate::engine::count::question::{Count, CountProver};
use crate::engine::count::tally::Tally;
use crate::engine::schedule::tuning::{BLOCKING_LITERALS, FEW_SOLUTIONS, SOLUTIONS_PER_CONFLICT};
use crate::engine::schedule::{Bid, Outlook, Prover, Turn};
use crate::engine::{Budget, Instance, Outcome};
use crate::model::PerValue;

pub fn prover() -> Box<CountProver> {
    Box::new(Blocking::default())
}

/// What a clause costs beside its literals, counted as literals.
const CLAUSE_OVERHEAD: usize = 8;

#[derive(Default)]
struct Blocking {
    enumeration: Option<Enumeration>,
}

struct Enumeration {
    instance: Instance,
    found: u64,
    /// By value: the solutions found that have it.
    uses: PerValue<u64>,
    blocking_literals: usize,
}

impl Prover<Count> for Blocking {
    fn bid(&self, _: &Count) -> Bid {
        match &self.enumeration {
            Some(enumeration) if enumeration.is_full() => Bid::Pass,
            Some(enumeration) if enumeration.is_hopeless() => Bid::AllAtOnce(Outlook::Hopeless),
            _ => Bid::AllAtOnce(Outlook::Unknown),
        }
    }

    fn prove(&mut self, count: &mut Count, budget: Budget) -> Result<Turn, Stopped> {
        let enumeration = self
            .enumeration
            .get_or_insert_with(|| Enumeration::new(count));
        let before = enumeration.instance.solver.work();
        let mut spent = 0;
        while spent < budget.work && !enumeration.is_full() && count.tally.is_none() {
            let work = budget.work - spent;
            let solver = &mut enumeration.instance.solver;
            match solver.solve(&[], Budget { work, ..budget })? {
                Outcome::Found => enumeration.block_solution(count),
                Outcome::Refuted(_) => count.tally = Some(enumeration.tally()),
                Outcome::Unknown => return Ok(Turn::costing(budget.work)),
            }
            spent = enumeration.instance.solver.work() - before;
        }
        Ok(Turn::costing(spent))
    }
}

impl Enumeration {
    fn new(count: &Count) -> Self {
        Enumeration {
            instance: count.instance.clone(),
            found: 0,
            uses: vec![0; count.instance.problem.model.value_count()].into(),
            blocking_literals: 0,
        }
    }

    fn is_full(&self) -> bool {
        self.blocking_literals >= BLOCKING_LITERALS
    }

    /// Whether it has met far more solutions than conflicts.
    fn is_hopeless(&self) -> bool {
        self.found >= FEW_SOLUTIONS + SOLUTIONS_PER_CONFLICT * self.instance.solver.conflicts
    }

    /// Counts the solution that the solver stands on, and forbids it.
    fn block_solution(&mut self, count: &mut Count) {
        self.found += 1;
        count.at_least = count.at_least.max(self.found);
        if count.some_solution.is_none() {
            count.some_solution = Some(self.instance.solution());
        }

        let solver = &mut self.instance.solver;
        for &(value, lit) in &count.values {
            self.uses[value] += u64::from(solver.is_true(lit));
        }
        if count.is_projected {
            // Those decisions may be about hidden variables.
            let model = &count.instance.problem.model;
            self.blocking_literals += model.shown().len() + CLAUSE_OVERHEAD;
            return self
                .instance
                .add(&model.differs_from(&self.instance.solution()));
        }

        let clause: Vec<_> = solver.choices(0).into_iter().map(|lit| !lit).collect();
        self.blocking_literals += clause.len() + CLAUSE_OVERHEAD;
        solver.add_clause(clause);
    }

    fn tally(&self) -> Tally {
        let share = |&uses: &u64| uses as f32 / self.found.max(1) as f32;
        Tally {
            solutions: self.found.into(),
            exact: true,
            shares: self.uses.iter().map(share).collect(),
        }
    }
}
