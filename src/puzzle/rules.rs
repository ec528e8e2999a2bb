//! A puzzle as a model: a variable for each cell, and its rules as constraints.
//!
//! The all-different rules of `groups` come first, and then all that the variants ask beyond them.

use super::groups::Group;
use super::variant::{NamedAt, all_different, sum};
use super::{Cell, Diagonal, Puzzle, PuzzleKind};
use crate::model::{Constraint, Grid, Model, Variable};

/// One rule of a puzzle's model.
pub struct StatedRule {
    pub constraint: Constraint,
    /// The place among the puzzle's variants of the one that asks it, unless the grid itself does.
    pub variant: Option<usize>,
}

impl Puzzle {
    pub fn model(&self) -> Result<Model, String> {
        let kind = match self.kind {
            PuzzleKind::Sudoku => "Sudoku",
            PuzzleKind::Magic => "Magic square",
        };
        let mut model = Model::titled(format!("{kind} {size}x{size}", size = self.size));

        let domain = self.digit_set().domain()?;
        for cell in self.cells() {
            model.add_variable(Variable::new(self.name(cell), domain.clone()))?;
        }
        for rule in self.stated_rules() {
            model.add_constraint(rule.constraint)?;
        }

        model.grid = Some(Grid::Cells {
            columns: self.size,
            cells: self.cells().map(|cell| Some(cell.var())).collect(),
        });
        Ok(model.finished())
    }

    /// In the order of the model's rules, so a `RuleId`'s index finds its own.
    pub fn stated_rules(&self) -> Vec<StatedRule> {
        let mut rules = Vec::new();
        for group in self.distinct_groups() {
            let constraint = Constraint {
                text: "no digit repeats".into(),
                ..Constraint::new(group.name, all_different(&group.cells))
            };
            rules.push(StatedRule {
                constraint,
                variant: group.variant,
            });
        }

        for line in self.magic_lines() {
            let total = self.magic_sum();
            let name = format!("{} sums to {total}", line.name);
            let constraint = Constraint::new(name, sum(&line.cells).equals(total));
            rules.push(StatedRule {
                constraint,
                variant: None,
            });
        }

        for (place, variant) in self.variants.iter().enumerate() {
            let kind = variant.rule.kind();
            for condition in (kind.conditions)(self, variant) {
                let cells = match kind.named_at {
                    NamedAt::TopLeft => condition.scope().into_iter().map(Cell::of).collect(),
                    NamedAt::Start => variant.cells.clone(),
                };
                let constraint = Constraint {
                    text: variant.meaning(self),
                    ..Constraint::new(self.rule_name(&variant.label(), &cells), condition)
                };
                rules.push(StatedRule {
                    constraint,
                    variant: Some(place),
                });
            }
        }
        rules
    }

    /// The rows, the columns and the two long diagonals of a magic square. A Sudoku has none.
    pub fn magic_lines(&self) -> Vec<Group> {
        match self.kind {
            PuzzleKind::Magic => self.lines(&Diagonal::BOTH),
            PuzzleKind::Sudoku => Vec::new(),
        }
    }

    /// What each line of a magic square adds up to.
    pub fn magic_sum(&self) -> i64 {
        self.digit_set().total() / self.size as i64
    }
}
