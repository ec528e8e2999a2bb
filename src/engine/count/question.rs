//! A count, as a question for the provers: how many solutions do these rules have?

use super::compiler::Compiler;
use super::min_fill::branching_order;
use super::tally::Tally;
use super::totals;
use crate::base::{CancelToken, Stopped};
use crate::engine::schedule::{Prover, Question};
use crate::engine::{Instance, Lit, Problem, Solution};
use crate::model::{Expr, ValueId, VarId};

pub type CountProver = dyn Prover<Count>;

/// What tells two solutions apart.
#[derive(Clone, Copy)]
pub enum Counted<'a> {
    /// These variables, which include all that the rules mention.
    All(&'a [VarId]),
    /// The model's variables that are not hidden.
    Shown,
}

/// A prover reads the first fields, and writes what it finds into the last three.
pub struct Count {
    /// The rules, with the definitions of totals inlined.
    pub rules: Vec<Expr>,
    /// Whether the count is over all the model's variables.
    pub is_of_whole_model: bool,
    /// Whether it leaves out the hidden ones, though the rules mention them.
    pub is_projected: bool,
    /// The rules lowered, before any search.
    pub instance: Instance,
    /// The listed values of the counted variables, each with its literal.
    pub values: Vec<(ValueId, Lit)>,
    /// An order of branching under which the rules fall into components early.
    pub order: Vec<VarId>,

    /// The answer.
    pub tally: Option<Tally>,
    /// How many solutions one prover has met so far.
    pub at_least: u64,
    /// Any solution, round which a lower bound can be counted.
    pub some_solution: Option<Solution>,
}

impl Count {
    pub fn new(
        problem: &Problem,
        counted: Counted,
        mut rules: Vec<Expr>,
        cancel: &CancelToken,
    ) -> Result<Count, Stopped> {
        let model = &problem.model;
        let (vars, inlined) = match counted {
            Counted::All(vars) => (vars.to_vec(), totals::inline(model, &mut rules, cancel)?),
            // A total may be all that tells two solutions apart.
            Counted::Shown => (model.shown().collect(), Vec::new()),
        };
        let mut values = Vec::new();
        let instance = Instance::empty(problem).lowering(cancel, |instance| {
            for &var in &vars {
                if inlined.binary_search(&var).is_err() {
                    let lits = instance.value_lits(var);
                    values.extend(model.value_ids(var).zip(lits.iter().copied()));
                }
            }
            for rule in &rules {
                instance.add(rule);
            }
        })?;
        let order = branching_order(model, &rules, usize::MAX, cancel)?;
        Ok(Count {
            rules,
            is_of_whole_model: vars.len() == model.variables.len(),
            is_projected: matches!(counted, Counted::Shown),
            instance,
            values,
            order: order.map(|order| order.variables).unwrap_or_default(),
            tally: None,
            at_least: 0,
            some_solution: None,
        })
    }

    pub fn compiler(&self, cancel: &CancelToken) -> Result<Compiler, Stopped> {
        let (instance, order) = (self.instance.clone(), self.order.clone());
        if self.is_projected {
            Compiler::projecting(instance, order, cancel)
        } else {
            Compiler::new(instance, order, cancel)
        }
    }
}

impl Question for Count {
    type Halt = Stopped;

    fn unsettled(&self) -> usize {
        usize::from(self.tally.is_none())
    }

    fn report(&mut self, cancel: &CancelToken) {
        if self.at_least > 0 {
            cancel.note(|| format!("at least {} so far", self.at_least));
        }
    }
}
