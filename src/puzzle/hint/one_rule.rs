//! What one variant rule removes by itself, which is arc consistency on that rule alone. So a new
//! variant needs no technique of its own.

use std::sync::Arc;

use super::board::Board;
use super::deduction::Elimination;
use super::{Hint, Technique};
use crate::base::text::{in_words, join};
use crate::base::{CancelToken, Stopped};
use crate::engine::Problem;
use crate::level::{Consistency, Maintainer};
use crate::model::{Constraint, Expr};
use crate::puzzle::{Cell, Clue, Mask, Puzzle};

/// One rule that is more than a group of different digits.
pub struct RuleCheck {
    rule: Arc<Constraint>,
    cells: Vec<Cell>,
    /// Built when it is first needed.
    maintainer: Option<Maintainer>,
    /// The candidates of its cells when it last found nothing to remove.
    idle_on: Vec<Mask>,
}

/// The first rule that leaves a cell one candidate, or else the first that removes any.
pub fn find(
    checks: &mut [RuleCheck],
    problem: &Problem,
    board: &Board,
    cancel: &CancelToken,
) -> Result<Option<Hint>, Stopped> {
    let mut first_removal = None;
    for check in checks {
        let remove = check.eliminations(problem, board, cancel)?;

        if let Some(clue) = single_after(&remove, board) {
            return Ok(Some(check.placing(clue, board)));
        }
        if first_removal.is_none() && !remove.is_empty() {
            first_removal = Some(check.removing(remove, board));
        }
    }
    Ok(first_removal)
}

/// The rule that a cell holds one of these digits.
pub fn restriction(board: &Board, cell: Cell, mask: Mask) -> Arc<Constraint> {
    let allowed = board.digits.of(mask).map(|digit| (digit, digit));
    Arc::new(Constraint::new("", Expr::Var(cell.var()).within(allowed)))
}

fn single_after(eliminations: &[Elimination], board: &Board) -> Option<Clue> {
    for &Elimination { cell, digits } in eliminations {
        if let Some(digit) = board.digits.only(board.candidates[cell] & !digits) {
            return Some(Clue { cell, digit });
        }
    }
    None
}

impl RuleCheck {
    /// `problem` must be the puzzle's own, whose first rules are its groups.
    pub fn all(puzzle: &Puzzle, problem: &Problem) -> Vec<RuleCheck> {
        let groups = puzzle.distinct_groups().len();
        let rules = problem.model.constraints.iter().skip(groups);
        rules.map(RuleCheck::new).collect()
    }

    fn new(rule: &Arc<Constraint>) -> RuleCheck {
        RuleCheck {
            rule: rule.clone(),
            cells: rule.scope.iter().map(|&var| Cell::of(var)).collect(),
            maintainer: None,
            idle_on: Vec::new(),
        }
    }

    /// The candidates that have no support in the rule.
    fn eliminations(
        &mut self,
        problem: &Problem,
        board: &Board,
        cancel: &CancelToken,
    ) -> Result<Vec<Elimination>, Stopped> {
        let cells = &self.cells;
        let masks: Vec<_> = cells.iter().map(|&cell| board.candidates[cell]).collect();
        if masks == self.idle_on {
            return Ok(Vec::new());
        }

        let maintainer = self.maintainer.get_or_insert_with(|| {
            let rules = std::slice::from_ref(&self.rule);
            Maintainer::new(problem, rules, &Consistency::ac())
        });
        let position: Vec<_> = cells
            .iter()
            .map(|&cell| restriction(board, cell, board.candidates[cell]))
            .collect();
        let outcome = maintainer.visit(&position, cancel, |store, _| {
            let mut eliminations = Vec::new();
            for &cell in cells {
                let supported = store.present().window(problem.model.value_ids(cell.var()));
                let digits = board.candidates[cell] & !supported;
                if digits != 0 {
                    eliminations.push(Elimination { cell, digits });
                }
            }
            eliminations
        })?;

        let eliminations = outcome.unwrap_or_default();
        self.idle_on = if eliminations.is_empty() {
            masks
        } else {
            Vec::new()
        };
        Ok(eliminations)
    }

    fn placing(&self, clue: Clue, board: &Board) -> Hint {
        let conclusion = format!("{} must be {}", board.puzzle.name(clue.cell), clue.digit);
        Hint {
            place: Some(clue),
            ..self.hint(Technique::RuleSingle, &conclusion)
        }
    }

    fn removing(&self, remove: Vec<Elimination>, board: &Board) -> Hint {
        let losses = remove.iter().map(|elimination| {
            let name = board.puzzle.name(elimination.cell);
            format!(
                "{name} loses {}",
                in_words(board.digits.of(elimination.digits))
            )
        });
        let conclusion = join(losses, "; ");
        Hint {
            remove,
            ..self.hint(Technique::OneRule, &conclusion)
        }
    }

    fn hint(&self, technique: Technique, conclusion: &str) -> Hint {
        Hint {
            technique,
            place_to_look: format!("\"{}\"", self.rule.name),
            cells: self.cells.clone(),
            text: format!("By {}, {conclusion}.", self.rule.described()),
            place: None,
            remove: Vec::new(),
        }
    }
}
