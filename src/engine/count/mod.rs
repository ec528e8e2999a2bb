//! Counting solutions. Methods take turns, each with a growing allowance of work: splitting into
//! components, which suits loose models, and listing, with clause learning or without, for tight ones.

mod circuit;
mod compiler;
mod graph;
mod live;
mod priority;
mod totals;

use num_bigint::BigUint;

pub use circuit::Circuit;
pub use compiler::Compiler;
pub use live::Live;
pub use priority::branching_order;

use super::bitset::{BitsetSearch, Listing};
use super::{Budget, Instance, Lit, Outcome, Problem, Solution};
use crate::base::{Bits, CancelToken, Stopped};
use crate::model::{Expr, ValueId, VarId};

const FIRST_ALLOWANCE: u64 = 2_000_000;
/// Listing stops when its blocking clauses hold this many literals.
const BLOCKING_LITERALS: usize = 8_000_000;

#[derive(Clone, Debug, Default)]
pub struct Tally {
    pub solutions: BigUint,
    /// If not, there are at least that many.
    pub exact: bool,
    /// By listed value, the fraction of the solutions that have it. Empty unless exact.
    pub shares: Vec<f32>,
}

/// Lists solutions one by one, each time forbidding the decisions that led to the last.
struct Lister {
    instance: Instance,
    values: Vec<(ValueId, Lit)>,
    found: u64,
    uses: Vec<u64>,
    first: Option<Solution>,
    blocking: usize,
}

impl Lister {
    /// Returns true once every solution is listed.
    fn list(&mut self, budget: Budget) -> Result<bool, Stopped> {
        let end = self.instance.solver.work().saturating_add(budget.work);

        while self.blocking < BLOCKING_LITERALS && self.instance.solver.work() < end {
            let work = end - self.instance.solver.work();
            match self.instance.solver.solve(&[], Budget { work, ..budget })? {
                Outcome::Found => {}
                outcome => return Ok(outcome != Outcome::Unknown),
            }
            self.found += 1;
            self.first.get_or_insert_with(|| self.instance.solution());
            let state = &self.instance.solver.state;
            for &(value, lit) in &self.values {
                self.uses[value] += u64::from(state.is_true(lit));
            }
            let clause: Vec<_> = self
                .instance
                .solver
                .choices(0)
                .into_iter()
                .map(|lit| !lit)
                .collect();
            self.blocking += clause.len() + 8;
            self.instance.solver.add_clause(clause);
        }
        Ok(false)
    }

    fn tally(&self) -> Tally {
        let shares = self
            .uses
            .iter()
            .map(|&uses| uses as f32 / self.found.max(1) as f32)
            .collect();
        Tally {
            solutions: self.found.into(),
            exact: true,
            shares,
        }
    }
}

/// Counts the solutions of `rules`. Past the budget of work or memory it gives a lower bound.
pub fn count(problem: &Problem, rules: Vec<Expr>, budget: Budget) -> Result<Tally, Stopped> {
    count_over(
        problem,
        &problem.model.vars().collect::<Vec<_>>(),
        rules,
        budget,
    )
}

/// The same, over `vars` alone, which must include all that the rules mention.
pub fn count_over(
    problem: &Problem,
    vars: &[VarId],
    rules: Vec<Expr>,
    budget: Budget,
) -> Result<Tally, Stopped> {
    let (model, mut rules) = (&problem.model, rules);
    if vars.iter().any(|&var| model.domain(var).is_real()) {
        // Reals cannot be counted, and interval search never proves that a solution exists.
        let refuted = Instance::build(problem, &rules, budget.cancel)?
            .solver
            .solve(&[], budget)?;
        return Ok(Tally {
            exact: matches!(refuted, Outcome::Refuted(_)),
            ..Tally::default()
        });
    }
    let gone = totals::inline(model, &mut rules, budget.cancel)?;
    let mut values = Vec::new();
    let instance = Instance::empty(problem).lowering(budget.cancel, |instance| {
        for &var in vars.iter().filter(|var| gone.binary_search(var).is_err()) {
            values.extend(
                model
                    .value_ids(var)
                    .zip(instance.value_lits(var).iter().copied()),
            );
        }
        for rule in &rules {
            instance.add(rule);
        }
    })?;
    let order = branching_order(model, &rules, usize::MAX, budget.cancel)?.unwrap_or_default();
    let mut compiler = Compiler::new(instance.clone(), order, budget.cancel)?;
    let mut bitset = BitsetSearch::new(model, &rules)
        .filter(|_| vars.len() == model.variables.len())
        .map(|bitset| {
            let listing = Listing::new(&bitset, &Bits::full(model.value_count()));
            (bitset, listing)
        });
    let mut lister = Lister {
        instance,
        values,
        found: 0,
        uses: vec![0; model.value_count()],
        first: None,
        blocking: 0,
    };
    let mut allowance = FIRST_ALLOWANCE;
    let mut spent = 0u64;
    while spent < budget.work && !(compiler.is_full() && lister.blocking >= BLOCKING_LITERALS) {
        let turn = Budget {
            work: allowance.min(budget.work - spent),
            ..budget
        };
        if let Some(circuit) = compiler.compile(&[], turn)? {
            return Ok(circuit.tally());
        }
        // A bit-set listing that looks like ending within the budget gets the time of the other two.
        if let Some((bitset, listing)) = &mut bitset {
            let work = if listing.remaining() < 200.0 * turn.work as f64 {
                8 * turn.work
            } else {
                turn.work / 4
            };
            if let Some(circuit) = listing.go_on(
                bitset,
                Budget {
                    work: work.min(budget.work - spent),
                    ..budget
                },
            )? {
                return Ok(circuit.tally());
            }
        }
        // Listing is hopeless once it has met more solutions than conflicts by far.
        let hopeful =
            lister.found < 1000 + 4 * lister.instance.solver.conflicts || compiler.is_full();
        if hopeful && lister.list(turn)? {
            return Ok(lister.tally());
        }
        budget
            .cancel
            .note(|| format!("at least {} so far", lister.found));
        spent = spent.saturating_add(2 * turn.work);
        allowance = allowance.saturating_mul(2);
    }
    let near = lister.first.map_or(Ok(BigUint::ZERO), |first| {
        count_near(compiler, &first, budget.cancel)
    })?;
    Ok(Tally {
        solutions: near.max(lister.found.into()),
        exact: false,
        shares: Vec::new(),
    })
}

/// A lower bound: the solutions that agree with one known solution on the most entangled variables.
fn count_near(
    mut compiler: Compiler,
    known: &Solution,
    cancel: &CancelToken,
) -> Result<BigUint, Stopped> {
    let lits = compiler.lits_by_priority(known);
    let mut best = BigUint::ZERO;
    let mut fixed = lits.len() / 2;
    compiler.clear();
    while fixed > 0
        && let Some(circuit) = compiler.compile(
            &lits[..fixed],
            Budget {
                work: 4 * FIRST_ALLOWANCE,
                cancel,
            },
        )?
    {
        best = circuit.tally().solutions;
        fixed /= 2;
    }
    Ok(best)
}
