//! The groups of cells in which no digit repeats: rows, columns, boxes, and those that variants
//! add.
//!
//! The model states each as one all-different rule, and hints reason on them directly.

use std::collections::BTreeMap;

use super::{Cell, Diagonal, Direction, Puzzle, PuzzleKind, Variant, VariantRule};

/// Some cells, under the name that rules and hints call them by.
#[derive(Clone)]
pub struct Group {
    pub name: String,
    pub cells: Vec<Cell>,
}

impl Puzzle {
    /// Every group in which no digit repeats. In a Sudoku, the rows come first and then the
    /// columns.
    pub fn distinct_groups(&self) -> Vec<Group> {
        if self.kind == PuzzleKind::Magic {
            return vec![Group {
                name: "the square".into(),
                cells: self.cells().collect(),
            }];
        }

        let mut groups = self.lines(&self.distinct_diagonals());
        groups.extend(self.region_groups());
        for variant in &self.variants {
            for mut cells in self.distinct_sets(variant) {
                cells.sort_unstable();
                cells.dedup();
                let name = self.rule_name(variant.rule.info().word, &cells);
                groups.push(Group { name, cells });
            }
        }
        groups
    }

    /// The long diagonals on which no digit repeats.
    pub fn distinct_diagonals(&self) -> Vec<Diagonal> {
        let is_distinct = |diagonal: &Diagonal| {
            let own_rule = match diagonal {
                Diagonal::Rising => VariantRule::Rising,
                Diagonal::Falling => VariantRule::Falling,
            };
            self.has(own_rule) || self.has(VariantRule::Diagonals)
        };
        Diagonal::BOTH.into_iter().filter(is_distinct).collect()
    }

    /// The rows, the columns and these diagonals.
    pub(super) fn lines(&self, diagonals: &[Diagonal]) -> Vec<Group> {
        let mut lines = Vec::new();
        for row in 0..self.size {
            lines.push(Group {
                name: format!("row {}", row + 1),
                cells: self.line(self.cell_at(row, 0), Direction::RIGHT),
            });
        }
        for column in 0..self.size {
            lines.push(Group {
                name: format!("column {}", column + 1),
                cells: self.line(self.cell_at(0, column), Direction::DOWN),
            });
        }
        for &diagonal in diagonals {
            let name = match diagonal {
                Diagonal::Rising => "the rising diagonal",
                Diagonal::Falling => "the falling diagonal",
            };
            lines.push(Group {
                name: name.into(),
                cells: self.diagonal(diagonal),
            });
        }
        lines
    }

    /// The cells of each box and irregular region, in reading order, by its number in
    /// [`Puzzle::regions`].
    pub(super) fn cells_by_region(&self) -> BTreeMap<usize, Vec<Cell>> {
        let mut regions: BTreeMap<usize, Vec<Cell>> = BTreeMap::new();
        for (cell, region) in self.regions().into_iter_enumerated() {
            regions.entry(region).or_default().push(cell);
        }
        regions
    }

    /// `white r1c1-r1c2` for a rule on two cells, and `killer at r1c1` for any other.
    pub(super) fn rule_name(&self, label: &str, cells: &[Cell]) -> String {
        if let &[a, b] = cells {
            return format!("{label} {}-{}", self.name(a), self.name(b));
        }
        let first = cells.first().copied().unwrap_or(Cell::TOP_LEFT);
        format!("{label} at {}", self.name(first))
    }

    fn region_groups(&self) -> Vec<Group> {
        let boxes_are_rows = self.box_shape().height == 1;

        let mut groups = Vec::new();
        for (region, cells) in self.cells_by_region() {
            let name = if region >= self.size {
                format!("the region at {}", self.name(cells[0]))
            } else if boxes_are_rows {
                continue;
            } else {
                format!("box {}", region + 1)
            };
            groups.push(Group { name, cells });
        }
        groups
    }

    /// The sets of cells that a variant keeps distinct.
    fn distinct_sets(&self, variant: &Variant) -> Vec<Vec<Cell>> {
        let pairs = |moves: &[Direction]| self.pairs(moves).into_iter().map(Vec::from).collect();
        match variant.rule {
            VariantRule::AntiKnight => pairs(&Direction::KNIGHT_MOVES),
            VariantRule::AntiKing => pairs(&Direction::CORNERS),
            VariantRule::Disjoint => self.disjoint_groups(),
            VariantRule::Extra | VariantRule::Killer | VariantRule::Renban => {
                vec![variant.cells.clone()]
            }
            _ => Vec::new(),
        }
    }

    /// The nth group has the nth cell of each region in reading order, as in SudokuSolver. A region
    /// of the wrong size has no places to match, and takes no part.
    fn disjoint_groups(&self) -> Vec<Vec<Cell>> {
        let mut groups = vec![Vec::new(); self.size];
        for region in self.cells_by_region().into_values() {
            if region.len() != self.size {
                continue;
            }
            for (group, cell) in groups.iter_mut().zip(region) {
                group.push(cell);
            }
        }

        groups.retain(|group| group.len() > 1);
        groups
    }
}
