//! The problem that a student works on by hand.

use std::sync::Arc;

use crate::base::text::counted;
use crate::base::{CancelToken, Stopped};
use crate::classroom::network::Network;
use crate::configurator::{Decision, Rulebook};
use crate::engine::{Instance, Outcome};
use crate::model::{Model, ValueId};

/// Nobody works through more by hand, and a move on less is quick.
const MOST_VARIABLES: usize = 300;
const MOST_VALUES: usize = 5_000;

pub struct Task {
    pub network: Network,
    pub book: Rulebook,
    pub decisions: Vec<Decision>,
}

impl Task {
    /// The error says why the model cannot be worked by hand.
    pub fn new(book: &Rulebook, decisions: &[Decision]) -> Result<Task, String> {
        let model = book.model();
        let listed = model.vars().len() - model.ranged().len();
        if listed == 0 {
            return Err(
                "this model has only ranges, and working by hand needs listed values".into(),
            );
        }
        if listed > MOST_VARIABLES || model.value_count() > MOST_VALUES {
            return Err(format!(
                "this model has {} and {}, and the most to work on by hand are {MOST_VARIABLES} \
                 and {MOST_VALUES}",
                counted(listed, "variable"),
                counted(model.value_count(), "value"),
            ));
        }

        Ok(Task {
            network: Network::new(book, decisions),
            book: book.clone(),
            decisions: decisions.to_vec(),
        })
    }

    pub fn model(&self) -> &Arc<Model> {
        self.network.model()
    }

    /// Whether the ranged variables, which the network leaves out, can go with these values.
    pub fn ranges_fit(&self, values: &[ValueId], cancel: &CancelToken) -> Result<bool, Stopped> {
        if self.model().ranged().is_empty() {
            return Ok(true);
        }

        let decided = self.decisions.iter().map(|decision| &decision.rule.expr);
        let rules = self.book.exprs().chain(decided);
        let mut instance = Instance::build(&self.book.problem, rules, cancel)?;
        let mut goals = Vec::new();
        for &value in values {
            goals.push(instance.value_lit(value));
        }
        let outcome = instance.solver.solve(&goals, cancel)?;
        Ok(!matches!(outcome, Outcome::Refuted(_)))
    }
}
