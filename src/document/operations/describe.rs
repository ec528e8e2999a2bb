//! The operation that describes a variable.

use crate::base::{CancelToken, Stopped};
use crate::document::refusal::Refusal;
use crate::document::reply::{BestTotal, Description, Reply};
use crate::document::state::Document;
use crate::model::{Objective, VarId};

impl Document {
    pub(in crate::document) fn describe(
        &mut self,
        var: VarId,
        cancel: &CancelToken,
    ) -> Result<Reply, Refusal> {
        let model = self.model().clone();
        let totals = match &model.objective {
            Some(objective) => Some(self.best_totals(var, objective, cancel)?),
            None => None,
        };

        let index = self.reasoner.book.problem.cross_reference();
        Ok(Reply::Description(Description {
            var,
            rules: index.rules_on(var).to_vec(),
            relations: index.relations(&model, var, &self.off),
            totals,
        }))
    }

    /// In the order of the values.
    fn best_totals(
        &mut self,
        var: VarId,
        objective: &Objective,
        cancel: &CancelToken,
    ) -> Result<Vec<BestTotal>, Stopped> {
        let values = Vec::from_iter(self.reasoner.domains().values(self.model(), var));
        let mut totals = Vec::new();
        if values.is_empty() {
            return Ok(totals);
        }

        let decisions = self.reasoner.decisions().to_vec();
        let note = |value, total| totals.push(BestTotal { value, total });
        let advisor = self.reasoner.advisor();
        advisor.best_with(&decisions, objective, &values, cancel, note)?;

        totals.sort_by_key(|best| best.value);
        Ok(totals)
    }
}
