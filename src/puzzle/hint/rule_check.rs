//! One rule that is more than a group of different digits: what a solver calls it, and which
//! candidates have a support in it. That is arc consistency on the rule alone, so a new variant needs
//! no technique of its own.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::board::Board;
use super::deduction::Elimination;
use super::sums::Sum;
use crate::base::text::join;
use crate::base::{CancelToken, Stopped};
use crate::engine::Problem;
use crate::level::{Consistency, Maintainer};
use crate::model::{Constraint, Expr, Op};
use crate::puzzle::variant::NamedAt;
use crate::puzzle::{Cell, CellSlice, Mask, Numbers, Puzzle, Shape, Variant};

/// A rule forgets its answers once it has so many.
const MOST_ANSWERS: usize = 512;
/// Past these, a rule together with its peers is too hard a problem to solve for each hint.
const MOST_CELLS_WITH_PEERS: usize = 9;
const MOST_DIGITS_WITH_PEERS: usize = 16;

pub struct RuleCheck {
    /// "the 12 killer cage at r1c1".
    pub subject: String,
    /// What it asks, without a capital or a full stop.
    pub meaning: String,
    /// Its place among the puzzle's variants, unless the grid itself asks it.
    pub variant: Option<usize>,
    pub cells: Vec<Cell>,
    pub sum: Option<Sum>,
    rule: Arc<Constraint>,
    problem: Problem,
    /// Built when it is first needed.
    maintainer: Option<Maintainer>,
    answers: FxHashMap<Vec<Mask>, Option<Vec<Mask>>>,
}

impl RuleCheck {
    /// `problem` must be the puzzle's own.
    pub fn all(puzzle: &Puzzle, problem: &Problem) -> Vec<RuleCheck> {
        let stated = puzzle.stated_rules();
        let rules = problem.model.constraints.iter().zip(stated);
        let mut magic_lines = puzzle.magic_lines().into_iter();

        let mut checks = Vec::new();
        for (rule, stated) in rules.skip(puzzle.distinct_groups().len()) {
            let mut check = RuleCheck::new(rule.clone(), problem);
            if let Some(place) = stated.variant {
                let variant = &puzzle.variants[place];
                check.subject = subject(puzzle, variant, &check.cells);
                check.meaning = variant.meaning(puzzle);
                check.variant = Some(place);
            } else if let Some(line) = magic_lines.next() {
                check.subject = line.name;
                check.meaning = format!("its numbers add up to {}", puzzle.magic_sum());
            }
            checks.push(check);
        }
        checks
    }

    fn new(rule: Arc<Constraint>, problem: &Problem) -> RuleCheck {
        RuleCheck {
            subject: rule.name.clone(),
            meaning: rule.text.clone(),
            variant: None,
            cells: rule.scope.iter().map(|&var| Cell::of(var)).collect(),
            sum: Sum::stated_by(&rule.expr),
            rule,
            problem: problem.clone(),
            maintainer: None,
            answers: FxHashMap::default(),
        }
    }

    /// The rule, and that those of its cells differ which see each other. `None` if that adds
    /// nothing, or is too hard.
    pub fn with_peers(&self, board: &Board) -> Option<RuleCheck> {
        if self.cells.len() > MOST_CELLS_WITH_PEERS
            || board.puzzle.digit_count() > MOST_DIGITS_WITH_PEERS
            || self.says_all_differ()
        {
            return None;
        }

        let mut parts = Vec::new();
        for (at, &cell) in self.cells.iter().enumerate() {
            for &other in &self.cells[..at] {
                if board.sees(cell, other) {
                    parts.push(Expr::Var(cell.var()).differs(Expr::Var(other.var())));
                }
            }
        }
        if parts.is_empty() {
            return None;
        }

        // One rule on all the cells prunes more than its pairs do.
        let count = self.cells.len();
        if count > 2 && parts.len() == count * (count - 1) / 2 {
            let digits = self.cells.iter().map(|cell| Expr::Var(cell.var()));
            parts = vec![Op::AllDifferent.of(digits)];
        }
        parts.insert(0, self.rule.expr.clone());
        Some(RuleCheck {
            subject: self.subject.clone(),
            meaning: self.meaning.clone(),
            variant: self.variant,
            ..RuleCheck::new(
                Arc::new(Constraint::new("", Expr::all(parts))),
                &self.problem,
            )
        })
    }

    pub fn says_all_differ(&self) -> bool {
        let is_on_all = |part: &Expr| match part {
            Expr::Call(Op::AllDifferent, digits) => digits.len() == self.cells.len(),
            _ => false,
        };
        matches!(&self.rule.expr, Expr::Call(Op::And, parts) if parts.iter().any(is_on_all))
    }

    /// Whether it asks no more than one sum, and that digits differ.
    pub fn is_plain_sum(&self) -> bool {
        let parts = match &self.rule.expr {
            Expr::Call(Op::And, parts) => &parts[..],
            whole => std::slice::from_ref(whole),
        };
        let is_difference = |part: &&Expr| match part {
            Expr::Call(Op::AllDifferent | Op::Ne, sides) => {
                sides.iter().all(|side| matches!(side, Expr::Var(_)))
            }
            _ => false,
        };
        let others: Vec<_> = parts.iter().filter(|part| !is_difference(part)).collect();
        self.sum.is_some() && matches!(others[..], [Expr::Call(Op::Eq, _)])
    }

    /// The candidates of its cells, in their order.
    pub fn masks(&self, candidates: &CellSlice<Mask>) -> Vec<Mask> {
        self.cells.iter().map(|&cell| candidates[cell]).collect()
    }

    /// Those of its cells' candidates that have a support. `None` if the rule cannot be kept.
    pub fn supported(
        &mut self,
        board: &Board,
        masks: &[Mask],
        cancel: &CancelToken,
    ) -> Result<Option<Vec<Mask>>, Stopped> {
        if masks.contains(&0) {
            return Ok(None);
        }
        if let Some(answer) = self.answers.get(masks) {
            return Ok(answer.clone());
        }

        let maintainer = self.maintainer.get_or_insert_with(|| {
            let rules = std::slice::from_ref(&self.rule);
            Maintainer::new(&self.problem, rules, &Consistency::ac())
        });
        let position: Vec<_> = (self.cells.iter().zip(masks))
            .map(|(&cell, &mask)| restriction(board, cell, mask))
            .collect();
        let outcome = maintainer.visit(&position, cancel, |store, _| {
            let values = |cell: &Cell| self.problem.model.value_ids(cell.var());
            Vec::from_iter((self.cells.iter()).map(|cell| store.present().window(values(cell))))
        })?;

        if self.answers.len() == MOST_ANSWERS {
            self.answers.clear();
        }
        let answer = outcome.ok();
        self.answers.insert(masks.to_vec(), answer.clone());
        Ok(answer)
    }

    /// The candidates that have no support.
    pub fn eliminations(
        &mut self,
        board: &Board,
        cancel: &CancelToken,
    ) -> Result<Vec<Elimination>, Stopped> {
        let supported = self.supported(board, &self.masks(&board.candidates), cancel)?;

        let mut eliminations = Vec::new();
        for (&cell, kept) in self.cells.iter().zip(supported.unwrap_or_default()) {
            let digits = board.candidates[cell] & !kept;
            if digits != 0 {
                eliminations.push(Elimination { cell, digits });
            }
        }
        Ok(eliminations)
    }
}

/// The rule that a cell holds one of these digits.
fn restriction(board: &Board, cell: Cell, mask: Mask) -> Arc<Constraint> {
    let allowed = board.digits.of(mask).map(|digit| (digit, digit));
    Arc::new(Constraint::new("", Expr::Var(cell.var()).within(allowed)))
}

/// `cells` are those of one of the variant's conditions.
fn subject(puzzle: &Puzzle, variant: &Variant, cells: &[Cell]) -> String {
    let kind = variant.rule.kind();
    let numbers = join(&variant.numbers, "/");
    let name = match kind.numbers {
        _ if numbers.is_empty() => kind.name.to_string(),
        Numbers::Usual(_) => kind.name.to_string(),
        _ => format!("{numbers} {}", kind.name),
    };

    let in_condition = variant.cells.iter().find(|cell| cells.contains(cell));
    match (kind.shape, &variant.cells[..], in_condition) {
        (Shape::Grid, ..) | (_, [], _) => format!("the rule \"{}\"", kind.name),
        (Shape::Pair, &[first, second], _) => {
            let (first, second) = (puzzle.name(first), puzzle.name(second));
            format!("the {name} between {first} and {second}")
        }
        (Shape::Across, &[first, second, ..], _) => {
            let (line, sides) = if puzzle.row(first) == puzzle.row(second) {
                (
                    format!("row {}", puzzle.row(first) + 1),
                    ["left of", "right of"],
                )
            } else {
                (
                    format!("column {}", puzzle.column(first) + 1),
                    ["above", "below"],
                )
            };
            let side = match kind.named_at {
                NamedAt::Start => sides[usize::from(second < first)],
                NamedAt::TopLeft => "of",
            };
            format!("the {name} {side} {line}")
        }
        (Shape::Cells | Shape::Twins, _, Some(&cell)) | (_, &[cell, ..], _) => {
            format!("the {name} at {}", puzzle.name(cell))
        }
    }
}
