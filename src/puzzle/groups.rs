//! The groups of cells in which no digit repeats: rows, columns, boxes, and those that variants
//! add.
//!
//! The model states each as one all-different rule, and hints reason on them directly.

use std::collections::{BTreeMap, BTreeSet};

use super::{Cell, Diagonal, Direction, PerCell, Puzzle, PuzzleKind, VariantRule};

/// Some cells, under the name that rules and hints call them by.
#[derive(Clone)]
pub struct Group {
    pub name: String,
    pub cells: Vec<Cell>,
    /// The place among the puzzle's variants of the one that makes it, unless the grid itself does.
    pub variant: Option<usize>,
}

impl Group {
    fn of_grid(name: String, cells: Vec<Cell>) -> Group {
        Group {
            name,
            cells,
            variant: None,
        }
    }
}

impl Puzzle {
    /// Every group in which no digit repeats. In a Sudoku, the rows come first and then the
    /// columns.
    pub fn distinct_groups(&self) -> Vec<Group> {
        if self.kind == PuzzleKind::Magic {
            return vec![Group::of_grid("the square".into(), self.cells().collect())];
        }

        let mut groups = self.lines(&self.distinct_diagonals());
        groups.extend(self.region_groups());
        for (place, variant) in self.variants.iter().enumerate() {
            for mut cells in (variant.rule.kind().distinct)(self, variant) {
                cells.sort_unstable();
                cells.dedup();
                let name = self.rule_name(variant.rule.word(), &cells);
                groups.push(Group {
                    name,
                    cells,
                    variant: Some(place),
                });
            }
        }
        groups
    }

    /// For each cell, the others that share a group with it.
    pub fn peers(&self) -> PerCell<BTreeSet<Cell>> {
        let mut peers: PerCell<BTreeSet<Cell>> = self.cells().map(|_| BTreeSet::new()).collect();
        for group in self.distinct_groups() {
            for &cell in &group.cells {
                peers[cell].extend(group.cells.iter().filter(|&&other| other != cell));
            }
        }
        peers
    }

    /// The long diagonals on which no digit repeats.
    pub fn distinct_diagonals(&self) -> Vec<Diagonal> {
        let is_distinct = |&diagonal: &Diagonal| self.variant_on(diagonal).is_some();
        Diagonal::BOTH.into_iter().filter(is_distinct).collect()
    }

    /// The place of the first variant that keeps a long diagonal distinct.
    fn variant_on(&self, diagonal: Diagonal) -> Option<usize> {
        let own_rule = match diagonal {
            Diagonal::Rising => VariantRule::RISING,
            Diagonal::Falling => VariantRule::FALLING,
        };
        let rules = [own_rule, VariantRule::DIAGONALS];
        self.variants
            .iter()
            .position(|variant| rules.contains(&variant.rule))
    }

    /// The rows, the columns and these diagonals.
    pub(super) fn lines(&self, diagonals: &[Diagonal]) -> Vec<Group> {
        let mut lines = Vec::new();
        for row in 0..self.size {
            lines.push(Group::of_grid(
                format!("row {}", row + 1),
                self.line(self.cell_at(row, 0), Direction::RIGHT),
            ));
        }
        for column in 0..self.size {
            lines.push(Group::of_grid(
                format!("column {}", column + 1),
                self.line(self.cell_at(0, column), Direction::DOWN),
            ));
        }
        for &diagonal in diagonals {
            let name = match diagonal {
                Diagonal::Rising => "the rising diagonal",
                Diagonal::Falling => "the falling diagonal",
            };
            lines.push(Group {
                name: name.into(),
                cells: self.diagonal(diagonal),
                variant: self.variant_on(diagonal),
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
            let drawn = self.variants.iter().enumerate();
            let mut drawn = drawn.filter(|(_, variant)| variant.rule == VariantRule::REGION);
            let own = region.checked_sub(self.size).and_then(|nth| drawn.nth(nth));
            groups.push(Group {
                name,
                cells,
                variant: own.map(|(place, _)| place),
            });
        }
        groups
    }
}
