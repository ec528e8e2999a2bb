//! A model as a circuit, with its totals as weights and its other ranged variables on islands.

use std::sync::Arc;

use super::island::{Group, Island};
use super::long_sum::has_long_sum;
use super::reading::{Plan, Reader};
use super::search::{Part, Row};
use super::sum::{Limit, Sum};
use crate::base::{CancelToken, Stopped};
use crate::engine::count::{Circuit, Compiler, branching_order};
use crate::engine::memo::Memo;
use crate::engine::schedule::tuning::{
    COMPILING, COMPILING_FOR_TOTALS, NARROW, WIDE, WIDE_COMPILING_FOR_TOTALS,
};
use crate::engine::tuning::{MOST_LIMITS, MOST_RANGED, MOST_WEIGHTS};
use crate::engine::{Budget, Instance, Problem};
use crate::model::{Constraint, Expr, Model, ValueSet, VarId};

/// Work: reading, ordering and lowering one term of a rule.
const TERM_WORK: u64 = 200;

pub struct Weighted {
    /// Of the reader's model.
    problem: Problem,
    pub(super) reader: Reader,
    /// How many variables the model itself has.
    pub(super) variable_count: usize,
    pub(super) totals: Vec<(VarId, Sum)>,
    /// Those that some solution of the circuit breaks.
    pub(super) limits: Vec<Limit>,
    pub(super) islands: Vec<Arc<Island>>,
    /// The rules of the circuit.
    compiled: Vec<Arc<Constraint>>,
    circuit: Arc<Circuit>,
    /// Of making it.
    work: u64,
    /// The most work that compiling may take.
    patience: u64,
    /// By the rules that were conjoined, in their order.
    conjunctions: Memo<Vec<Expr>, Option<Arc<Circuit>>>,
    changed_islands: Memo<Group, Option<Arc<Island>>>,
}

impl Weighted {
    /// `None` if the model does not suit it. It is made once for all who share the problem.
    pub fn of(
        problem: &Problem,
        rules: &[Arc<Constraint>],
        cancel: &CancelToken,
    ) -> Result<Option<Arc<Weighted>>, Stopped> {
        problem.derived(rules, || Weighted::new(problem, rules, cancel))
    }

    /// The same, made afresh and not kept.
    pub fn new(
        problem: &Problem,
        rules: &[Arc<Constraint>],
        cancel: &CancelToken,
    ) -> Result<Option<Weighted>, Stopped> {
        let ranged = problem.model.ranged().len();
        let values = problem.model.value_count();
        if values == 0 || ranged > MOST_RANGED || ranged * values > MOST_WEIGHTS {
            return Ok(None);
        }

        let mut plan = Plan::new(&problem.model, rules, cancel)?;
        if plan.wide.len() > MOST_LIMITS {
            return Ok(None);
        }
        let is_long = rules.iter().any(|rule| has_long_sum(rule));
        let patience = if is_long {
            COMPILING_FOR_TOTALS
        } else {
            COMPILING
        };

        let variable_count = problem.model.variables.len();
        let problem = problem.for_model(&plan.reader.model);
        let Some(islands) = islands(&problem, &plan, cancel)? else {
            return Ok(None);
        };
        let projections = islands.iter().flat_map(|island| island.projection.clone());
        plan.plain.extend(projections.map(unnamed));

        let mut work = TERM_WORK
            * rules
                .iter()
                .map(|rule| rule.expr.size() as u64)
                .sum::<u64>();
        let Some(circuit) = compile_plan(&problem, &mut plan, patience, &mut work, cancel)? else {
            return Ok(None);
        };
        let totals = plan.totals();
        let limits = binding(&circuit, &problem.model, plan.limits);
        if limits.len() > MOST_LIMITS {
            return Ok(None);
        }

        Ok(Some(Weighted {
            totals,
            reader: plan.reader,
            compiled: plan.plain,
            circuit: Arc::new(circuit),
            conjunctions: Memo::default(),
            changed_islands: Memo::default(),
            problem,
            work,
            patience,
            variable_count,
            limits,
            islands,
        }))
    }

    /// About what it took to make.
    pub fn work(&self) -> u64 {
        self.work
    }

    /// It may have further variables after those of the model that was given.
    pub(super) fn model(&self) -> &Model {
        &self.problem.model
    }

    /// The circuit under further rules on listed variables. It depends on them and their order
    /// alone, and not on what was asked before.
    pub(super) fn circuit_under(
        &self,
        rules: &[Expr],
        cancel: &CancelToken,
    ) -> Result<Option<Arc<Circuit>>, Stopped> {
        let Some((last, earlier)) = rules.split_last() else {
            return Ok(Some(self.circuit.clone()));
        };
        self.conjunctions.get_or_make(rules.to_vec(), || {
            let Some(before) = self.circuit_under(earlier, cancel)? else {
                return Ok(None);
            };
            let room = self.circuit.room_to_grow();
            if let Some(circuit) = before.conjoined(self.model(), last, room, cancel)? {
                return Ok(Some(Arc::new(circuit)));
            }
            let all = self.compiled.iter().map(|rule| &rule.expr).chain(rules);
            let work = self.patience;
            Ok(compile(
                &self.problem,
                all.collect(),
                Budget { work, cancel },
                &mut 0,
            )?
            .map(Arc::new))
        })
    }

    pub(super) fn changed_island(
        &self,
        group: Group,
        cancel: &CancelToken,
    ) -> Result<Option<Arc<Island>>, Stopped> {
        let key = group.clone();
        let make = || Ok(Island::new(&self.problem, group, cancel)?.map(Arc::new));
        self.changed_islands.get_or_make(key, make)
    }
}

fn unnamed(rule: Expr) -> Arc<Constraint> {
    Arc::new(Constraint::new("", rule))
}

fn islands(
    problem: &Problem,
    plan: &Plan,
    cancel: &CancelToken,
) -> Result<Option<Vec<Arc<Island>>>, Stopped> {
    let ranged = problem.model.ranged().iter();
    let undefined = ranged.filter(|var| !plan.reader.totals.contains_key(var));
    let alone = |&var: &VarId| Group {
        ranged: vec![var],
        rules: Vec::new(),
    };
    let mut groups: Vec<_> = undefined.map(alone).collect();
    for rule in &plan.of_islands {
        Group::add_rule(&mut groups, rule.clone());
    }

    let mut islands = Vec::new();
    for group in groups {
        match Island::new(problem, group, cancel)? {
            Some(island) => islands.push(Arc::new(island)),
            None => return Ok(None),
        }
    }
    Ok(Some(islands))
}

/// The plan's wide sums end up among its plain rules, or else among its limits.
fn compile_plan(
    problem: &Problem,
    plan: &mut Plan,
    patience: u64,
    spent: &mut u64,
    cancel: &CancelToken,
) -> Result<Option<Circuit>, Stopped> {
    let wide = std::mem::take(&mut plan.wide);
    if !wide.is_empty() {
        let all = plan.plain.iter().map(|rule| &rule.expr).chain(&wide);
        let work = COMPILING;
        if let Some(circuit) = compile(problem, all.collect(), Budget { work, cancel }, spent)? {
            plan.plain.extend(wide.into_iter().map(unnamed));
            return Ok(Some(circuit));
        }
    }
    for rule in &wide {
        let Some(reading) = plan.reader.limits(rule) else {
            return Ok(None);
        };
        plan.limits.extend(reading.limits);
        plan.plain.extend(reading.plain.into_iter().map(unnamed));
    }

    let work = patience;
    let rules = plan.plain.iter().map(|rule| &rule.expr);
    compile(problem, rules.collect(), Budget { work, cancel }, spent)
}

/// A circuit over all the listed variables, and no other.
fn compile(
    problem: &Problem,
    rules: Vec<&Expr>,
    budget: Budget,
    spent: &mut u64,
) -> Result<Option<Circuit>, Stopped> {
    let (model, cancel) = (&problem.model, budget.cancel);
    let Some(order) = branching_order(model, rules.iter().copied(), WIDE, cancel)? else {
        return Ok(None);
    };
    cancel.announce("compiling");
    let instance = Instance::empty(problem).lowering(cancel, |instance| {
        for var in model.vars().filter(|&var| !model.domain(var).is_ranged()) {
            instance.value_lits(var);
        }
        for rule in rules {
            instance.add(rule);
        }
    })?;
    // A widely tied model that takes long seldom compiles at all.
    let most = if order.width <= NARROW {
        u64::MAX
    } else {
        WIDE_COMPILING_FOR_TOTALS
    };
    let work = budget.work.min(most);
    let mut compiler = Compiler::new(instance, order.variables, cancel)?;
    let circuit = compiler.compile(&[], Budget { work, cancel })?;
    *spent += compiler.work();
    Ok(circuit)
}

/// The limits that not every solution of the circuit keeps.
fn binding(circuit: &Circuit, model: &Model, mut limits: Vec<Limit>) -> Vec<Limit> {
    let Some(part) = Part::of(circuit, model, &ValueSet::full(model.value_count())) else {
        return Vec::new();
    };
    limits.retain(|limit| {
        let rows = Row::all(&part, std::slice::from_ref(limit), None);
        rows.is_none_or(|rows| !rows.is_empty())
    });
    limits
}
