//! The solutions of a [`Weighted`] model under some decisions, and the questions about them.

use std::sync::Arc;

use rayon::prelude::*;

use super::island::{Group, Island};
use super::search::{self, Part, Preference, Search};
use super::sum::{Limit, Sum};
use super::weighted::Weighted;
use crate::base::{CancelToken, Stopped};
use crate::engine::Budget;
use crate::engine::catalogue::Extent;
use crate::engine::count::Tally;
use crate::engine::count::classes::Class;
use crate::engine::count::cubes::{conjuncts, cubes};
use crate::engine::nearest::Ranking;
use crate::engine::tuning::{MOST_LIMITS, PARALLEL_SIZE, WIDE_SUM};
use crate::model::{Constraint, Expr, Solution, ValueId, ValueSet};

pub struct Space {
    weighted: Arc<Weighted>,
    /// `None` if there is no solution even without the limits.
    part: Option<Part>,
    limits: Vec<Limit>,
    islands: Vec<Arc<Island>>,
}

/// What is in some solution.
pub struct Closure {
    pub values: Vec<ValueId>,
    /// Of each ranged variable.
    pub extents: Vec<Extent>,
}

/// The values of a solution, rising, without those of the islands.
pub type Values = Vec<ValueId>;

/// Decisions, sorted by who takes them.
struct Sorted {
    allowed: ValueSet,
    plain: Vec<Expr>,
    limits: Vec<Limit>,
    of_islands: Vec<Expr>,
}

impl Sorted {
    /// `None` if nothing can take the rule.
    fn add(&mut self, weighted: &Weighted, rule: Expr) -> Option<()> {
        let (reader, model) = (&weighted.reader, weighted.model());
        let scope = rule.scope();
        if let [var] = scope[..]
            && let Some(forbidden) = model.forbidden(&rule, var)
        {
            for value in forbidden {
                self.allowed.remove(value);
            }
            return Some(());
        }

        let has_total = scope.iter().any(|var| reader.totals.contains_key(var));
        if !has_total && scope.iter().any(|&var| model.domain(var).is_ranged()) {
            self.of_islands.push(rule);
            return Some(());
        }
        let is_long = scope.len() >= WIDE_SUM && reader.has_wide_sum(&rule);
        if !has_total && !is_long && cubes(model, &rule).is_some() {
            self.plain.push(rule);
            return Some(());
        }

        match reader.limits(&rule) {
            Some(reading) => {
                self.limits.extend(reading.limits);
                self.plain.extend(reading.plain);
            }
            None if has_total || is_long => return None,
            None => self.plain.push(rule),
        }
        Some(())
    }
}

impl Space {
    /// `None` if some decision is of a kind that it cannot take.
    pub fn new<'a>(
        weighted: &Arc<Weighted>,
        decisions: impl IntoIterator<Item = &'a Arc<Constraint>>,
        cancel: &CancelToken,
    ) -> Result<Option<Space>, Stopped> {
        let mut sorted = Sorted {
            allowed: ValueSet::full(weighted.model().value_count()),
            plain: Vec::new(),
            limits: weighted.limits.clone(),
            of_islands: Vec::new(),
        };
        for rule in decisions.into_iter().flat_map(|own| conjuncts(&own.expr)) {
            if sorted.add(weighted, rule).is_none() || sorted.limits.len() > 2 * MOST_LIMITS {
                return Ok(None);
            }
        }

        let Some(islands) = islands_under(weighted, &mut sorted, cancel)? else {
            return Ok(None);
        };
        let Some(circuit) = weighted.circuit_under(&sorted.plain, cancel)? else {
            return Ok(None);
        };
        Ok(Some(Space {
            part: Part::of(&circuit, weighted.model(), &sorted.allowed),
            weighted: weighted.clone(),
            limits: sorted.limits,
            islands,
        }))
    }

    pub fn into_weighted(self) -> Arc<Weighted> {
        self.weighted
    }

    pub fn has_islands(&self) -> bool {
        !self.islands.is_empty()
    }

    /// `None` unless the term is a sum over values.
    pub fn sum(&self, term: &Expr) -> Option<Sum> {
        self.weighted
            .reader
            .linear(term)?
            .to_sum(self.weighted.model())
    }

    /// Keeps only the solutions in which a sum is at most so much.
    pub fn limit(&mut self, sum: &Sum, most: i64) {
        self.limits.push(Limit::at_most(sum, most));
    }

    /// Keeps only the solutions with this total, if the one that grants the earlier wishes could
    /// have it.
    pub fn prefer_total(
        &mut self,
        sum: &Sum,
        total: i64,
        earlier: &[ValueId],
        cancel: &CancelToken,
    ) -> Result<(), Stopped> {
        let granted = |values: Values| {
            let has = |wish: &ValueId| values.binary_search(wish).is_ok();
            earlier.iter().map(has).collect::<Vec<_>>()
        };
        let without = self.granting(earlier, cancel)?.map(granted);
        self.limits.push(Limit {
            sum: sum.clone(),
            allowed: vec![(total, total)],
        });
        if self.granting(earlier, cancel)?.map(granted) != without {
            self.limits.pop();
        }
        Ok(())
    }

    /// Asks a question of the part. With no part, it gives the answer for no solution.
    fn ask<T: Default>(
        &self,
        question: impl FnOnce(Part, &[Limit]) -> Result<T, Stopped>,
    ) -> Result<T, Stopped> {
        match &self.part {
            Some(part) => question(part.clone(), &self.limits),
            None => Ok(T::default()),
        }
    }

    pub fn any(&self, cancel: &CancelToken) -> Result<Option<Values>, Stopped> {
        self.ask(|part, limits| search::any_solution(part, limits, cancel))
    }

    /// `None` if there is no solution.
    pub fn least(&self, sum: &Sum, cancel: &CancelToken) -> Result<Option<i64>, Stopped> {
        let best =
            self.ask(|part, limits| search::best_solution(part, limits, Some(sum), cancel))?;
        Ok(best.map(|values| sum.over(&values)))
    }

    /// Puts a solution with the least sum in `best`. If it is stopped, that has the best so far.
    pub fn minimise(
        &self,
        sum: &Sum,
        best: &mut Option<Values>,
        cancel: &CancelToken,
    ) -> Result<(), Stopped> {
        self.ask(|part, limits| {
            let mut search = Search::new(limits, Some(sum), cancel);
            let outcome = search.run(part, u64::MAX);
            *best = search.best;
            outcome.map(drop)
        })
    }

    /// `found` hears the least sum with each of the values that is in a solution.
    pub fn least_with_each(
        &self,
        sum: &Sum,
        values: &[ValueId],
        cancel: &CancelToken,
        found: impl FnMut(ValueId, i64),
    ) -> Result<(), Stopped> {
        self.ask(|part, limits| search::least_with_each(part, limits, sum, values, cancel, found))
    }

    /// The solution that has each of these values in turn, if that still fits.
    pub fn granting(
        &self,
        wishes: &[ValueId],
        cancel: &CancelToken,
    ) -> Result<Option<Values>, Stopped> {
        self.ask(|part, limits| search::granting(part, limits, wishes, cancel))
    }

    /// The best solution by a ranking, and by a total that comes before or after its changes.
    pub fn nearest(
        &self,
        ranking: &Ranking,
        preference: &Preference,
        cancel: &CancelToken,
    ) -> Result<Option<Values>, Stopped> {
        let model = self.weighted.model();
        self.ask(|part, limits| search::nearest(model, part, limits, ranking, preference, cancel))
    }

    pub fn another(
        &self,
        known: &[Values],
        cancel: &CancelToken,
    ) -> Result<Option<Values>, Stopped> {
        self.ask(|part, limits| search::another(part, limits, known, cancel))
    }

    /// There must be no islands.
    pub fn count(&self, budget: Budget) -> Result<Tally, Stopped> {
        let Some(part) = self.part.clone() else {
            return Ok(Tally {
                exact: true,
                ..Tally::default()
            });
        };
        let model = self.weighted.model();
        let mut tally = search::count(part, &self.limits, model.value_count(), budget)?;
        tally
            .shares
            .truncate(model.values().filter(|&value| self.is_own(value)).count());
        Ok(tally)
    }

    /// Whether the value is one of the model's own, and not of a term in a total.
    fn is_own(&self, value: ValueId) -> bool {
        self.weighted.model().owner(value).index() < self.weighted.variable_count
    }

    /// The variables of islands get their least declared values, which may not be a solution.
    pub fn solution(&self, values: &[ValueId]) -> Solution {
        let model = self.weighted.model();
        let mut solution: Solution = model
            .vars()
            .map(|var| model.domain(var).bounds().0)
            .collect();
        for &value in values {
            solution[model.owner(value)] = model.value(value);
        }
        for (var, sum) in &self.weighted.totals {
            solution[*var] = sum.over(values);
        }
        solution.truncate(self.weighted.variable_count);
        solution
    }

    /// `None` if there is no solution.
    pub fn closure(&self, cancel: &CancelToken) -> Result<Option<Closure>, Stopped> {
        let Some(part) = self.ask(|part, limits| search::viable_part(part, limits, cancel))? else {
            return Ok(None);
        };

        let totals = &self.weighted.totals;
        let sides: Vec<_> = totals
            .iter()
            .flat_map(|(_, sum)| [sum.clone(), sum.negated()])
            .collect();
        let least = |sum: &Sum| {
            let best = search::best_solution(part.clone(), &self.limits, Some(sum), cancel)?;
            Ok(sum.over(&best.ok_or(Stopped)?))
        };
        let extremes: Vec<i64> = if part.size() >= PARALLEL_SIZE {
            sides.par_iter().map(least).collect::<Result<_, _>>()?
        } else {
            sides.iter().map(least).collect::<Result<_, _>>()?
        };

        let pairs = totals.iter().zip(extremes.chunks(2));
        let mut extents: Vec<_> = pairs
            .map(|((var, _), sides)| Extent::of_sides(*var, sides[0], sides[1]))
            .collect();
        for island in &self.islands {
            let is_viable = |value| part.leaf_of(value).is_some() || part.fixed().contains(&value);
            let admits = |classes: &[Class]| self.admits(&part, classes, cancel);
            extents.extend(island.extents(is_viable, &admits, cancel)?);
        }
        Ok(Some(Closure {
            values: part.values().filter(|&value| self.is_own(value)).collect(),
            extents,
        }))
    }

    /// Whether a solution has a value of each class. Each must have some value in the part.
    fn admits(
        &self,
        part: &Part,
        classes: &[Class],
        cancel: &CancelToken,
    ) -> Result<bool, Stopped> {
        let model = self.weighted.model();
        let is_outside = |value: ValueId| {
            let own = classes
                .iter()
                .find(|class| model.owner(class[0]) == model.owner(value));
            own.is_some_and(|class| class.binary_search(&value).is_err())
        };
        match part.without(|gate| part.leaves().contains(gate) && is_outside(part.value(gate))) {
            Some(within) => Ok(search::any_solution(within, &self.limits, cancel)?.is_some()),
            None => Ok(false),
        }
    }
}

/// The islands once the decisions on them are added. What they newly forbid joins the plain rules.
fn islands_under(
    weighted: &Weighted,
    sorted: &mut Sorted,
    cancel: &CancelToken,
) -> Result<Option<Vec<Arc<Island>>>, Stopped> {
    let decided: Vec<_> = sorted.of_islands.iter().flat_map(Expr::scope).collect();
    let is_touched = |island: &Arc<Island>| island.ranged.iter().any(|var| decided.contains(var));
    let (touched, mut islands): (Vec<_>, Vec<_>) =
        weighted.islands.iter().cloned().partition(is_touched);

    let group_of = |island: &Arc<Island>| Group {
        ranged: island.ranged.clone(),
        rules: island.rules.clone(),
    };
    let mut groups: Vec<_> = touched.iter().map(group_of).collect();
    for rule in sorted.of_islands.drain(..) {
        Group::add_rule(&mut groups, rule);
    }

    for group in groups {
        let Some(island) = weighted.changed_island(group, cancel)? else {
            return Ok(None);
        };
        for rule in &island.projection {
            if !touched.iter().any(|old| old.projection.contains(rule)) {
                sorted.add(weighted, rule.clone());
            }
        }
        islands.push(island);
    }
    Ok(Some(islands))
}
