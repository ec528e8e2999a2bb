//! One step on a model with totals that does not compile.
//!
//! [`Cores`] give each total's ends as if there were no limits. One of their solutions that keeps
//! the limits is the *base*, and a value is proved by a patch of the base that keeps them too. One
//! whose patch does not gets cores of its own. What this leaves open is for other provers.

use rustc_hash::FxHashMap;

use super::cores::Cores;
use super::rules::{Assignment, Uncompiled, assignment};
use crate::base::random::{SliceRandom, seeded};
use crate::base::{Bits, CancelToken, Stopped};
use crate::engine::lit::PerLit;
use crate::engine::totals::sum::{Limit, Sum, UNBOUNDED};
use crate::engine::tuning::FILLING_TRIES;
use crate::engine::{Instance, Outcome, Patches};
use crate::model::domain::ranges_contain;
use crate::model::number::gcd;
use crate::model::{Model, ValueId};

pub enum Verdict {
    Viable,
    Refuted,
    Unknown,
}

/// A limit's one side, with the cores that give its least total.
struct Ceiling {
    most: i64,
    cores: Cores,
    /// What each literal costs on top of that.
    costs: PerLit<i64>,
}

pub struct Survey<'a> {
    rules: &'a Uncompiled,
    instance: Instance,
    ceilings: Vec<Ceiling>,
    base: Assignment,
    /// The base's total in each limit.
    base_totals: Vec<i64>,
    patches: Option<Patches>,
    values: PerLit<Option<ValueId>>,
    /// The values in which each solution found differs from the base.
    changes: Vec<Vec<ValueId>>,
    proved: Bits<ValueId>,
    cancel: &'a CancelToken,
}

pub enum Start<'a> {
    NoSolution,
    /// No cheapest solution keeps all the limits.
    NoBase,
    Survey(Box<Survey<'a>>),
}

impl<'a> Survey<'a> {
    pub fn start(rules: &'a Uncompiled, cancel: &'a CancelToken) -> Result<Start<'a>, Stopped> {
        let mut instance = rules.instance.clone();
        let mut ceilings = Vec::new();
        let mut candidates = Vec::new();
        for (sum, most) in rules.limits.iter().flat_map(sides) {
            let mut cores = Cores::new(instance.clone(), &sum);
            if !cores.minimise(most, cancel)? {
                return Ok(Start::NoSolution);
            }
            candidates.push(assignment(&cores.instance));
            ceilings.push(Ceiling::new(most, cores));
        }
        if instance.solver.solve(&[], cancel)? != Outcome::Found {
            return Ok(Start::NoSolution);
        }
        candidates.push(assignment(&instance));
        let Some(base) = candidates.into_iter().find(|own| rules.allows(own)) else {
            return Ok(Start::NoBase);
        };

        let lits = instance.all_value_lits();
        let held: Vec<_> = base.iter().flatten().map(|&value| lits[value]).collect();
        instance.solver.solve(&held, cancel)?;
        let mut values = PerLit::from(vec![None; instance.solver.lit_count()]);
        for (value, &lit) in lits.iter_enumerated() {
            values[lit] = Some(value);
        }
        Ok(Start::Survey(Box::new(Survey {
            patches: instance
                .solver
                .is_clausal()
                .then(|| Patches::new(&instance.solver)),
            base_totals: rules.limits.iter().map(|own| own.sum.of(&base)).collect(),
            proved: Bits::of(lits.len(), base.iter().flatten().copied()),
            changes: Vec::new(),
            rules,
            instance,
            ceilings,
            base,
            values,
            cancel,
        })))
    }

    fn model(&self) -> &'a Model {
        &self.rules.instance.problem.model
    }

    pub fn base(&self) -> &Assignment {
        &self.base
    }

    /// A value that is refuted is ruled out for good, so that all which need it go by propagation.
    pub fn judge(&mut self, value: ValueId) -> Result<Verdict, Stopped> {
        let verdict = self.verdict_on(value)?;
        if let Verdict::Refuted = verdict {
            let lit = self.instance.value_lit(value);
            for ceiling in &mut self.ceilings {
                ceiling.cores.instance.solver.add_clause([!lit]);
            }
        }
        Ok(verdict)
    }

    fn verdict_on(&mut self, value: ValueId) -> Result<Verdict, Stopped> {
        if self.proved.contains(value) {
            return Ok(Verdict::Viable);
        }
        let Some(change) = self.change_for(value)? else {
            return Ok(Verdict::Refuted);
        };
        if self.take(change) {
            return Ok(Verdict::Viable);
        }

        let lit = self.instance.value_lit(value);
        for at in 0..self.ceilings.len() {
            let Ceiling { most, cores, costs } = &mut self.ceilings[at];
            let solver = &mut cores.instance.solver;
            let implied = solver.implied_by(lit, self.cancel)?;
            let cost = |implied: Vec<_>| {
                implied
                    .into_iter()
                    .filter_map(|own| costs.get(own))
                    .sum::<i64>()
            };
            if implied.is_none_or(|implied| cores.certain + cost(implied) > *most) {
                return Ok(Verdict::Refuted);
            }

            let mut own = cores.clone();
            own.instance.solver.add_clause([lit]);
            if !own.minimise(*most, self.cancel)? {
                return Ok(Verdict::Refuted);
            }
            if self.take(self.difference(&assignment(&own.instance))) {
                return Ok(Verdict::Viable);
            }
        }
        Ok(Verdict::Unknown)
    }

    /// What must change in the base for it to have the value, whatever the limits say.
    fn change_for(&mut self, value: ValueId) -> Result<Option<Vec<ValueId>>, Stopped> {
        let lit = self.instance.value_lit(value);
        let solver = &mut self.instance.solver;
        if let Some(patches) = &self.patches {
            let flips = patches.find(solver, lit, self.cancel)?;
            let values = |flips: Vec<_>| {
                flips
                    .into_iter()
                    .filter_map(|own| self.values[own])
                    .collect()
            };
            return Ok(flips.map(values));
        }
        let is_found = solver.solve(&[lit], self.cancel)? == Outcome::Found;
        Ok(is_found.then(|| self.difference(&assignment(&self.instance))))
    }

    fn difference(&self, other: &Assignment) -> Vec<ValueId> {
        let pairs = other.iter().zip(&self.base);
        pairs
            .filter_map(|(&new, &old)| new.filter(|_| new != old))
            .collect()
    }

    fn extra(&self, sum: &Sum, change: &[ValueId]) -> i64 {
        let old = |value| self.base[self.model().owner(value)].unwrap_or(value);
        change
            .iter()
            .map(|&value| sum.weights[value] - sum.weights[old(value)])
            .sum()
    }

    /// Keeps a change if it keeps the limits, and says whether it does.
    fn take(&mut self, change: Vec<ValueId>) -> bool {
        let keeps = |(limit, base): (&Limit, &i64)| {
            ranges_contain(&limit.allowed, base + self.extra(&limit.sum, &change))
        };
        let is_kept = self.rules.limits.iter().zip(&self.base_totals).all(keeps);
        if is_kept {
            for &value in &change {
                self.proved.insert(value);
            }
            self.changes.push(change);
        }
        is_kept
    }

    /// A solution with as great a sum as the limits on it allow, in multiples of its step, if some
    /// of the changes so far add up to just that.
    pub fn filling(&self, sum: &Sum) -> Result<Option<Assignment>, Stopped> {
        let Some(most) = self.rules.ceiling(sum) else {
            return Ok(None);
        };
        let model = self.model();
        let step = model
            .values()
            .map(|value| self.extra(sum, &[value]))
            .fold(0, gcd)
            .max(1);
        let room = (most - sum.of(&self.base)) / step * step;
        let mut extras: Vec<_> = self
            .changes
            .iter()
            .map(|own| (self.extra(sum, own), own))
            .collect();
        extras.retain(|&(extra, _)| extra > 0);
        if extras.iter().map(|&(extra, _)| extra).sum::<i64>() < room {
            return Ok(None);
        }
        let by_extra: FxHashMap<_, _> = extras.iter().copied().collect();

        let mut random = seeded(0, 0);
        for _ in 0..FILLING_TRIES {
            self.cancel.check()?;
            extras.shuffle(&mut random);
            let mut solution = self.base.clone();
            let mut left = room;
            for &(extra, change) in &extras {
                let (extra, change) = by_extra
                    .get(&left)
                    .map_or((extra, change), |own| (left, own));
                if extra <= left && self.apply(change, &mut solution) {
                    left -= extra;
                }
            }
            if left == 0 && self.rules.allows(&solution) {
                return Ok(Some(solution));
            }
        }
        Ok(None)
    }

    /// Makes the change unless it meets an earlier one or breaks a rule, and says whether it did.
    fn apply(&self, change: &[ValueId], solution: &mut Assignment) -> bool {
        let vars = || change.iter().map(|&value| self.model().owner(value));
        if vars().any(|var| solution[var] != self.base[var]) {
            return false;
        }
        for (var, &value) in vars().zip(change) {
            solution[var] = Some(value);
        }
        let holds = vars().all(|var| self.rules.hold_at(var, solution));
        if !holds {
            for var in vars() {
                solution[var] = self.base[var];
            }
        }
        holds
    }
}

impl Ceiling {
    fn new(most: i64, mut cores: Cores) -> Ceiling {
        cores.instance.solver.assume(&[]);
        let mut costs = PerLit::from(vec![0; cores.instance.solver.lit_count()]);
        for (lit, cost) in cores.charges() {
            costs[lit] += cost;
        }
        Ceiling { most, cores, costs }
    }
}

/// The ends of a limit that any values could pass, each as a sum and the most that it may be.
fn sides(limit: &Limit) -> Vec<(Sum, i64)> {
    let low = limit.allowed.first().map_or(UNBOUNDED, |&(low, _)| low);
    let high = limit.allowed.last().map_or(-UNBOUNDED, |&(_, high)| high);
    let mut sides = vec![(limit.sum.clone(), high), (limit.sum.negated(), -low)];
    sides.retain(|(sum, most)| {
        sum.constant + sum.weights.iter().map(|&own| own.max(0)).sum::<i64>() > *most
    });
    sides
}
