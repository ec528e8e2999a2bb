//! What the screens know of money and products in the open document. All that depends only on the
//! rules is carried from step to step.

use std::sync::Arc;

use super::worker::FacetedMatches;
use crate::configurator::{Measure, ProductTable};
use crate::document::Snapshot;
use crate::model::{Decimal, VarId};

/// A column of numbers with more values than this is shown as a range.
const MOST_LISTED_NUMBERS: u64 = 8;

#[derive(Clone, Default)]
pub struct Shop {
    pub total: Option<Arc<Measure>>,
    /// The model's objective, where that is not the total.
    pub goal: Option<Arc<Measure>>,
    /// Whether the values carry numbers, so that one may differ from another in the total.
    pub has_priced_values: bool,
    pub products: Option<Arc<ProductTable>>,

    /// The proposal's total, and its objective.
    pub amount: Option<Decimal>,
    pub goal_amount: Option<Decimal>,
    pub budget: Option<Decimal>,
    /// Those of an earlier state, which keep the table from blinking until the next are found.
    pub earlier_matches: Option<Arc<FacetedMatches>>,
}

impl Shop {
    pub fn new(snapshot: &Snapshot) -> Shop {
        if snapshot.puzzle_state.is_some() {
            return Shop::default();
        }
        let model = snapshot.model();
        let total = Measure::total(model);
        let is_other = |goal: &Measure| {
            let total = total.as_ref();
            total.is_some_and(|total| total.objective.expr != goal.objective.expr)
        };

        let of_rules = Shop {
            goal: Measure::goal(model).filter(is_other).map(Arc::new),
            total: total.map(Arc::new),
            has_priced_values: model.variables.iter().any(|own| !own.numbers.is_empty()),
            products: ProductTable::of(&snapshot.book).map(Arc::new),
            ..Shop::default()
        };
        of_rules.moved_to(snapshot, None)
    }

    /// The same after a step that has kept the rules. `matches` are the last that were found.
    pub fn moved_to(&self, snapshot: &Snapshot, matches: Option<Arc<FacetedMatches>>) -> Shop {
        let model = snapshot.model();
        let amount_of = |measure: &Option<Arc<Measure>>| {
            measure.as_ref()?.of(model, snapshot.proposal.as_ref()?)
        };
        let total = self.total.as_ref();
        let budget = total.and_then(|total| total.budget(model, &snapshot.decisions));

        Shop {
            amount: amount_of(&self.total),
            goal_amount: amount_of(&self.goal),
            budget: budget.map(|bound| bound.amount),
            earlier_matches: matches,
            ..self.clone()
        }
    }

    pub fn is_column(&self, var: VarId) -> bool {
        self.products
            .as_ref()
            .is_some_and(|table| table.place_of(var).is_some())
    }

    /// Whether the variable is a column of numbers.
    pub fn is_numeric_column(&self, var: VarId) -> bool {
        let mut columns = self.products.iter().flat_map(|table| &table.columns);
        columns.any(|column| column.var == var && column.is_numeric())
    }

    /// Whether it is one with too many values to choose among.
    pub fn is_range_column(&self, snapshot: &Snapshot, var: VarId) -> bool {
        self.is_numeric_column(var) && snapshot.model().domain(var).size() > MOST_LISTED_NUMBERS
    }
}
