//! The least total by unsatisfiable cores: OLL (Morgado, Dodaro and Marques-Silva, "Core-guided
//! MaxSAT with soft cardinality constraints", 2014).
//!
//! Every costly literal is assumed false. A core shows that one of its literals is true, so their
//! least cost is certain, and a counter then charges for each further one. The solver never holds
//! the sum itself, so it is as quick as on the model without prices.

use crate::base::{CancelToken, Stopped};
use crate::engine::counter::Counter;
use crate::engine::totals::sum::Sum;
use crate::engine::tuning::{NEAR_CEILING, STRATUM};
use crate::engine::{Assumption, Instance, Lit, Outcome};

/// A literal that adds to the total when it is true.
#[derive(Clone)]
struct Charge {
    lit: Lit,
    cost: i64,
    /// If it says that more than so many of a core are true: that core's counter, and how many.
    counts: Option<(usize, usize)>,
}

#[derive(Clone)]
pub struct Cores {
    pub instance: Instance,
    /// Every solution's total is at least this, plus the costs of its charges.
    pub certain: i64,
    charges: Vec<Charge>,
    counters: Vec<Counter>,
}

impl Cores {
    pub fn new(mut instance: Instance, sum: &Sum) -> Cores {
        let model = instance.model();
        let mut certain = sum.constant;
        let mut charges = Vec::new();
        for var in model.vars() {
            let weights = model.value_ids(var).map(|value| sum.weights[value]);
            let cheapest = weights.min().unwrap_or(0);
            certain += cheapest;
            for value in model
                .value_ids(var)
                .filter(|&own| sum.weights[own] > cheapest)
            {
                charges.push(Charge {
                    lit: instance.value_lit(value),
                    cost: sum.weights[value] - cheapest,
                    counts: None,
                });
            }
        }
        Cores {
            instance,
            certain,
            charges,
            counters: Vec::new(),
        }
    }

    /// Each literal that still costs something, with its cost.
    pub fn charges(&self) -> impl Iterator<Item = (Lit, i64)> {
        self.charges.iter().map(|charge| (charge.lit, charge.cost))
    }

    /// Says whether a solution has a total of at most `most`. If so, the solver stands on one with
    /// the least, which is then `certain`.
    pub fn minimise(&mut self, most: i64, cancel: &CancelToken) -> Result<bool, Stopped> {
        // Under a ceiling, a few cores end the search, and high strata would only delay them.
        let is_near = |cost: i64| most - self.certain < cost.saturating_mul(NEAR_CEILING);
        let mut stratum = if self.charges().any(|(_, cost)| is_near(cost)) {
            (most - self.certain) / (NEAR_CEILING * NEAR_CEILING)
        } else {
            i64::MAX
        };
        loop {
            self.charges.retain(|charge| charge.cost > 0);
            self.charges.sort_by_key(|charge| -charge.cost);
            let dearest = self.charges.first().map_or(0, |charge| charge.cost);
            stratum = stratum.clamp(0, dearest / STRATUM);

            // Counters wait until no core is left, since each would undo all propagation.
            let mut wanted = Vec::new();
            self.pay_what_is_settled(&mut wanted, cancel)?;
            while self.certain <= most
                && let Some(core) = self.core_above(stratum, cancel)?
            {
                if core.is_empty() {
                    return Ok(false);
                }
                self.pay(core, &mut wanted);
            }
            if self.certain > most {
                return Ok(false);
            }

            if wanted.is_empty() {
                let solver = &self.instance.solver;
                let unpaid = self
                    .charges()
                    .filter(|&(lit, cost)| cost > 0 && solver.is_true(lit));
                match unpaid.map(|(_, cost)| cost).max() {
                    Some(cost) => stratum = cost / STRATUM,
                    None => return Ok(true),
                }
            }
            for charge in wanted {
                self.add_count(charge);
            }
        }
    }

    /// A literal that is true whatever is assumed is a core by itself.
    fn pay_what_is_settled(
        &mut self,
        wanted: &mut Vec<Charge>,
        cancel: &CancelToken,
    ) -> Result<(), Stopped> {
        self.instance.solver.assume(&[]);
        self.instance.solver.settle(cancel)?;
        for at in 0..self.charges.len() {
            if self.instance.solver.is_true(self.charges[at].lit) {
                self.pay(vec![at], wanted);
            }
        }
        Ok(())
    }

    /// The places of some charges above the stratum, one of which is true in every solution. With
    /// `None`, the solver stands on a solution that has none of them.
    fn core_above(
        &mut self,
        stratum: i64,
        cancel: &CancelToken,
    ) -> Result<Option<Vec<usize>>, Stopped> {
        let costly = self
            .charges
            .iter()
            .enumerate()
            .filter(|(_, own)| own.cost > stratum);
        let assumed: Vec<_> = costly
            .map(|(at, own)| Assumption::new(!own.lit, at))
            .collect();
        self.instance.solver.assume(&assumed);
        Ok(match self.instance.solver.solve(&[], cancel)? {
            Outcome::Refuted(core) => Some(core.iter().collect()),
            _ => None,
        })
    }

    fn add_count(&mut self, mut charge: Charge) {
        if let Some((counter, count)) = charge.counts {
            charge.lit = self.counters[counter].exceeds(count, &mut self.instance.solver);
        }
        match self.charges.iter_mut().find(|own| own.lit == charge.lit) {
            Some(known) => known.cost += charge.cost,
            None => self.charges.push(charge),
        }
    }

    /// Makes a core's least cost certain, and notes the counts that must be charged in its place.
    fn pay(&mut self, core: Vec<usize>, wanted: &mut Vec<Charge>) {
        let costs = core.iter().map(|&at| self.charges[at].cost);
        let cost = costs.min().unwrap_or(0);
        self.certain += cost;

        let mut counts = Vec::new();
        for &at in &core {
            self.charges[at].cost -= cost;
            counts.extend(
                self.charges[at]
                    .counts
                    .map(|(counter, count)| (counter, count + 1)),
            );
        }
        if core.len() > 1 {
            counts.push((self.counters.len(), 1));
            let inputs = core.iter().map(|&at| self.charges[at].lit);
            self.counters.push(Counter::new(inputs.collect()));
        }

        counts.retain(|&(counter, count)| self.counters[counter].can_exceed(count));
        wanted.extend(counts.into_iter().map(|counts| Charge {
            lit: Lit::FALSE,
            cost,
            counts: Some(counts),
        }));
    }
}
