//! Sorts a model's rules by who can take them: the circuit, the limits or an island.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::joint_terms::reader_for;
use super::linear::Reader;
use crate::base::{CancelToken, Stopped};
use crate::engine::count::cubes::conjuncts;
use crate::engine::totals::sum::{Limit, Sum};
use crate::engine::tuning::WIDE_SUM;
use crate::model::{Constraint, Expr, Model, Op, VarId};

pub struct Plan {
    pub reader: Reader,
    /// On listed variables alone.
    pub plain: Vec<Arc<Constraint>>,
    /// Those too, but with long sums. They are compiled if that works, and are limits otherwise.
    pub wide: Vec<Expr>,
    pub limits: Vec<Limit>,
    /// On ranged variables that are no totals.
    pub of_islands: Vec<Expr>,
}

impl Plan {
    pub fn new(
        model: &Arc<Model>,
        rules: &[Arc<Constraint>],
        cancel: &CancelToken,
    ) -> Result<Plan, Stopped> {
        let is_listed = |&var: &VarId| !model.domain(var).is_ranged();
        let (listed, others): (Vec<_>, Vec<_>) = rules
            .iter()
            .partition(|rule| rule.scope.iter().all(is_listed));
        let pieces: Vec<_> = others
            .iter()
            .flat_map(|rule| conjuncts(&rule.expr))
            .collect();
        let (listed_pieces, ranged): (Vec<_>, Vec<_>) = pieces
            .into_iter()
            .partition(|piece| piece.scope().iter().all(is_listed));

        let (reader, definitions) = reader_for(model, &ranged);
        let mut plan = Plan {
            reader,
            plain: definitions,
            wide: Vec::new(),
            limits: Vec::new(),
            of_islands: Vec::new(),
        };
        for rule in listed {
            plan.add_listed(rule.clone());
        }
        for piece in listed_pieces {
            plan.add_listed(Arc::new(Constraint::new("", piece)));
        }

        // A total that some rule uses in another way than by a limit is left to an island.
        let mut undefinable = BTreeSet::new();
        loop {
            cancel.check()?;
            plan.define_totals(&ranged, &undefinable);
            match plan.add_ranged(&ranged) {
                Ok(()) => return Ok(plan),
                Err(misused) => undefinable.extend(misused),
            }
        }
    }

    pub fn totals(&self) -> Vec<(VarId, Sum)> {
        let Reader { totals, model, .. } = &self.reader;
        let sums = totals
            .iter()
            .map(|(&var, total)| Some((var, total.to_sum(model)?)));
        sums.flatten().collect()
    }

    fn add_listed(&mut self, rule: Arc<Constraint>) {
        if rule.scope.len() >= WIDE_SUM && self.reader.has_wide_sum(&rule.expr) {
            self.wide.push(rule.expr.clone());
        } else {
            self.plain.push(rule);
        }
    }

    /// A total may be made of others, in any order of the rules.
    fn define_totals(&mut self, rules: &[Expr], undefinable: &BTreeSet<VarId>) {
        let reader = &mut self.reader;
        reader.totals.clear();
        let mut has_news = true;
        while std::mem::take(&mut has_news) {
            for rule in rules {
                let is_open = |var: &VarId| {
                    reader.model.domain(*var).is_ranged() && !reader.totals.contains_key(var)
                };
                if let Expr::Call(Op::Eq, sides) = rule
                    && rule.scope().into_iter().filter(is_open).count() == 1
                    && let Some(difference) = reader.difference(&sides[0], &sides[1])
                    && let Some((var, total)) = difference.solved(&reader.model)
                    && !undefinable.contains(&var)
                    && total.to_sum(&reader.model).is_some()
                {
                    reader.totals.insert(var, total);
                    has_news = true;
                }
            }
        }
    }

    /// If a rule on totals cannot be read, it changes nothing and gives those totals.
    fn add_ranged(&mut self, rules: &[Expr]) -> Result<(), Vec<VarId>> {
        let reader = &self.reader;
        let mut readings = Vec::new();
        let mut of_islands = Vec::new();
        for rule in rules {
            let mut totals = rule.scope();
            totals.retain(|var| reader.totals.contains_key(var));
            if totals.is_empty() {
                of_islands.push(rule.clone());
            } else {
                readings.push(reader.limits(rule).ok_or(totals)?);
            }
        }
        for &total in reader.totals.keys() {
            let declared = reader.model.domain(total).ranges().iter().copied();
            let rule = Expr::Var(total).within(declared);
            readings.push(reader.limits(&rule).ok_or(vec![total])?);
        }

        self.of_islands = of_islands;
        for reading in readings {
            self.limits.extend(reading.limits);
            let rules = reading.plain.into_iter();
            self.plain
                .extend(rules.map(|rule| Arc::new(Constraint::new("", rule))));
        }
        Ok(())
    }
}
