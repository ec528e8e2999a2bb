//! The bounds of ranged variables under `gic`: a solution attains each.

use super::Global;
use crate::base::Effort;
use crate::level::keeper::Doubts;
use crate::level::ledger::Floor;
use crate::level::{Halt, Ledger, Premise};
use crate::model::Expr;

impl Global {
    pub(super) fn tighten_bounds(
        &mut self,
        ledger: &mut Ledger,
        premises: &[Premise],
        doubts: &Doubts,
        effort: &Effort,
    ) -> Result<(), Halt> {
        let model = ledger.model.clone();
        for &var in model.ranged() {
            if doubts.only.is_some()
                && !ledger
                    .changed_since(doubts.mark)
                    .any(|changed| changed == var)
            {
                continue;
            }
            for (side, sign) in ledger.sides(var).zip([1, -1]) {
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
                let known = (ledger.floor(side).value, best);
                let tolerance = model.domain(var).tolerance();
                let mut witness = None;
                let least =
                    self.instance
                        .minimise(int, known, tolerance, effort.into(), |better, _| {
                            witness = Some(better)
                        })?;
                if let Some(solution) = witness {
                    self.solutions.add(solution);
                }
                ledger.raise(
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
