//! The bounds of ranged variables under `gic`: a solution attains each.

use super::Global;
use crate::base::CancelToken;
use crate::level::maintainer::Doubts;
use crate::level::store::Floor;
use crate::level::{DomainStore, Halt, Premise};
use crate::model::Expr;

impl Global {
    pub(super) fn tighten_bounds(
        &mut self,
        store: &mut DomainStore,
        premises: &[Premise],
        doubts: &Doubts,
        cancel: &CancelToken,
    ) -> Result<(), Halt> {
        let model = store.model.clone();
        for &var in model.ranged() {
            if doubts.only.is_some()
                && !store
                    .changed_since(doubts.mark)
                    .any(|changed| changed == var)
            {
                continue;
            }
            for (side, sign) in store.sides(var).zip([1, -1]) {
                // Each bound that a search visits is a literal, and a solver with many is worth starting afresh.
                self.assume(premises);
                let (int, _) = self.instance.int(&Expr::Var(var));
                let int = if sign > 0 { int } else { -int };
                let Some(best) = self
                    .solutions
                    .standing()
                    .map(|solution| sign * solution[var])
                    .min()
                else {
                    continue;
                };
                let known = (store.floor(side).value, best);
                let tolerance = model.domain(var).tolerance();
                let mut witness = None;
                let least =
                    self.instance
                        .minimise(int, known, tolerance, cancel.into(), |better, _| {
                            witness = Some(better)
                        })?;
                if let Some(solution) = witness {
                    self.solutions.add(solution);
                }
                store.raise(
                    side,
                    Floor {
                        value: least.bound,
                        reason: least.reason,
                    },
                )?;
            }
        }
        Ok(())
    }
}
