//! The nearest solution by unsatisfiable cores: OLL (Morgado, Dodaro and Marques-Silva,
//! "Core-guided MaxSAT with soft cardinality constraints", 2014), one tier after another.
//!
//! Every wish is assumed. A core shows that one of its wishes must be denied, so they give way to
//! the assumption that no more than one is. Each core is kept with the decisions that it rests on,
//! and serves again for as long as those stand. A step so pays only for the changes that it adds.

use std::sync::Arc;

use super::ranking::{Ranking, Sought, Tier};
use crate::base::{Bits, Stopped, TagSet};
use crate::engine::counter::Counter;
use crate::engine::tuning::SPARE_COUNTING_LITERALS;
use crate::engine::{Assumption, Budget, Instance, Lit, Outcome, Steering};
use crate::model::{Constraint, Expr, PerValue};

/// An assumption that may be denied, at the cost of one change.
#[derive(Clone, Copy)]
struct Soft {
    lit: Lit,
    /// `None` for a wish.
    bound: Option<Bound>,
}

/// At most so many inputs of a counter are true.
#[derive(Clone, Copy)]
struct Bound {
    counter: usize,
    most: usize,
}

/// Under its premises, one of its members is false.
struct Core {
    /// Decisions, and what the earlier tiers assume.
    premises: Vec<Lit>,
    members: Vec<Soft>,
    /// What is assumed in the members' place.
    successors: Vec<Soft>,
}

/// What one pass over the soft assumptions has found.
enum Round {
    /// They all hold in the solution that the solver stands on.
    Solved,
    /// These share no member, and have no successors yet.
    Cores(Vec<Core>),
    Ended(Sought),
}

pub struct CoreSearch {
    instance: Instance,
    value_lits: PerValue<Lit>,
    first_lit_count: usize,
    counters: Vec<Counter>,
    /// By tier, each after those whose successors it has among its members.
    cores: [Vec<Core>; Tier::ALL.len()],
    /// The solver's work at which the present question is given up.
    deadline: u64,
}

impl CoreSearch {
    pub fn new(mut instance: Instance) -> CoreSearch {
        CoreSearch {
            value_lits: instance.all_value_lits(),
            first_lit_count: instance.solver.lit_count(),
            instance,
            counters: Vec::new(),
            cores: Default::default(),
            deadline: 0,
        }
    }

    /// False once the counters of old cores slow it down more than starting afresh would.
    pub fn has_room(&self) -> bool {
        let added = self.instance.solver.lit_count() - self.first_lit_count;
        added <= SPARE_COUNTING_LITERALS + self.first_lit_count
    }

    /// The ranking settles the listed variables. A ranged one that cannot have its wish has any
    /// value that fits.
    pub fn nearest(
        &mut self,
        ranking: &Ranking,
        decided: &[Arc<Constraint>],
        budget: Budget,
    ) -> Result<Sought, Stopped> {
        self.deadline = self.instance.solver.work().saturating_add(budget.work);
        let mut hard = Vec::new();
        for rule in decided {
            hard.extend(self.instance.assumptions(&rule.expr, &rule.scope));
        }

        let mut order: Vec<_> = ranking
            .order
            .iter()
            .map(|&own| self.value_lits[own])
            .collect();
        let wishes = Tier::ALL.map(|tier| self.wishes(ranking, tier, &mut order));
        let last = wishes.iter().rposition(|own| !own.is_empty()).unwrap_or(0);

        for (tier, mut soft) in wishes.into_iter().enumerate().take(last + 1) {
            if soft.is_empty() && tier < last {
                continue;
            }
            if let Some(end) = self.relax(tier, &hard, &mut soft, &order, budget)? {
                return Ok(end);
            }
            hard.extend(soft.iter().map(|own| own.lit));
        }
        Ok(Sought::Found(self.instance.solution()))
    }

    /// The wishes of ranged variables are also put at the end of `order`. A real has none here,
    /// since interval search seldom shows that it cannot have one value.
    fn wishes(&mut self, ranking: &Ranking, tier: Tier, order: &mut Vec<Lit>) -> Vec<Soft> {
        let model = self.instance.model();
        let mut lits = Vec::new();
        for (var, value) in ranking.of_tier(tier) {
            if let Some(listed) = model.value_id(var, value) {
                lits.push(self.value_lits[listed]);
            } else if !model.domain(var).is_real() {
                let rule = Expr::Var(var).between(value, value);
                let selectors = self.instance.assumptions(&rule, &[var]);
                order.extend(&selectors);
                lits.extend(selectors);
            }
        }
        lits.into_iter()
            .map(|lit| Soft { lit, bound: None })
            .collect()
    }

    /// Loosens the soft assumptions until the solver stands on a solution that keeps them, and then
    /// gives `None`. They then hold in just the solutions with the fewest changes.
    fn relax(
        &mut self,
        tier: usize,
        hard: &[Lit],
        soft: &mut Vec<Soft>,
        order: &[Lit],
        budget: Budget,
    ) -> Result<Option<Sought>, Stopped> {
        let solver = &mut self.instance.solver;
        solver.assume(&Assumption::numbered(hard.iter().copied()));
        if solver.settle(budget.cancel)? != Outcome::Found {
            return Ok(Some(Sought::Nothing));
        }
        // Every solution denies these.
        soft.retain(|wish| !solver.is_true(!wish.lit));

        let earlier = std::mem::take(&mut self.cores[tier]);
        self.apply(tier, earlier, hard, soft);
        loop {
            match self.round(hard, soft, order, budget)? {
                Round::Solved => return Ok(None),
                Round::Ended(end) => return Ok(Some(end)),
                Round::Cores(mut cores) => {
                    for core in &mut cores {
                        core.successors = self.successors(&core.members);
                    }
                    self.apply(tier, cores, hard, soft);
                }
            }
        }
    }

    /// Puts the successors of each core that holds here in its members' place, and keeps that core.
    fn apply(&mut self, tier: usize, cores: Vec<Core>, hard: &[Lit], soft: &mut Vec<Soft>) {
        let lit_count = self.instance.solver.lit_count();
        let is_hard = Bits::of(lit_count, hard.iter().copied());
        let mut is_soft = Bits::of(lit_count, soft.iter().map(|own| own.lit));

        for core in cores {
            let holds = core.premises.iter().all(|&lit| is_hard.contains(lit))
                && core.members.iter().all(|own| is_soft.contains(own.lit));
            if !holds {
                continue;
            }
            for member in &core.members {
                is_soft.remove(member.lit);
            }
            for &successor in &core.successors {
                is_soft.insert(successor.lit);
                soft.push(successor);
            }
            self.cores[tier].push(core);
        }
        soft.retain(|own| is_soft.contains(own.lit));
    }

    /// An assumption that fails is passed over and the rest go on, so one propagation of them all
    /// finds many cores.
    fn round(
        &mut self,
        hard: &[Lit],
        soft: &[Soft],
        order: &[Lit],
        budget: Budget,
    ) -> Result<Round, Stopped> {
        let solver = &mut self.instance.solver;
        let lits = hard.iter().copied().chain(soft.iter().map(|own| own.lit));
        let mut assumed = Assumption::numbered(lits);
        let mut cores = Vec::new();
        let mut is_in_a_core = TagSet::default();

        while let Some(work) = self.deadline.checked_sub(solver.work()) {
            solver.assume(&assumed);
            let outcome = if cores.is_empty() {
                let steering = Steering::new(order, usize::MAX);
                solver.steer(&[], steering, Budget { work, ..budget })?
            } else {
                solver.settle(budget.cancel)?
            };
            let tags = match outcome {
                Outcome::Refuted(tags) => tags,
                Outcome::Found if cores.is_empty() => return Ok(Round::Solved),
                Outcome::Found => return Ok(Round::Cores(cores)),
                Outcome::Unknown => break,
            };

            let (premises, members): (Vec<_>, Vec<_>) =
                tags.iter().partition(|&tag| tag < hard.len());
            let Some(&failed) = members.last() else {
                return Ok(Round::Ended(Sought::Nothing));
            };
            assumed.remove(assumed.partition_point(|own| own.tag < failed));

            if !members.iter().any(|&tag| is_in_a_core.contains(tag)) {
                is_in_a_core.unite(&TagSet::of(members.iter().copied()));
                cores.push(Core {
                    premises: premises.iter().map(|&tag| hard[tag]).collect(),
                    members: members.iter().map(|&tag| soft[tag - hard.len()]).collect(),
                    successors: Vec::new(),
                });
            }
        }
        Ok(Round::Ended(Sought::Unknown))
    }

    /// One member may be denied, and a member that is a bound may be passed by one.
    fn successors(&mut self, members: &[Soft]) -> Vec<Soft> {
        let mut bounds = Vec::new();
        for bound in members.iter().filter_map(|member| member.bound) {
            let most = bound.most + 1;
            bounds.push(Bound { most, ..bound });
        }
        if members.len() > 1 {
            let counter = self.counters.len();
            let denials = members.iter().map(|member| !member.lit);
            self.counters.push(Counter::new(denials.collect()));
            bounds.push(Bound { counter, most: 1 });
        }

        let mut successors = Vec::new();
        for bound in bounds {
            let counter = &mut self.counters[bound.counter];
            if counter.can_exceed(bound.most) {
                successors.push(Soft {
                    lit: !counter.exceeds(bound.most, &mut self.instance.solver),
                    bound: Some(bound),
                });
            }
        }
        successors
    }
}
