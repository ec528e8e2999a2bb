//! A variant on a grid: whether its cells suit its rule, and where it stands.

use super::figure::{Figure, Frame};
use super::{Grids, RuleKind, Shape, Variant, VariantRule};
use crate::base::text::join;
use crate::puzzle::{Cell, Direction, Position, Puzzle, PuzzleKind};

/// A line may cross itself, but it lists at most this many times as many cells as the grid has.
const MOST_VISITS: usize = 4;

/// Where a clue stands outside the grid, and the way that it looks.
pub struct OutsideClue {
    pub position: Position,
    pub direction: Direction,
}

/// `requirement` completes "RULE takes ...".
pub fn require(holds: bool, requirement: &str) -> Result<(), String> {
    if holds {
        Ok(())
    } else {
        Err(requirement.into())
    }
}

impl RuleKind {
    pub fn suits(&self, puzzle: &Puzzle) -> bool {
        match self.grids {
            Grids::All => true,
            Grids::Sudokus => puzzle.kind == PuzzleKind::Sudoku,
            Grids::MagicSquares => puzzle.kind == PuzzleKind::Magic,
        }
    }
}

impl Variant {
    /// Checks that the numbers and the cells suit the rule.
    pub fn new(
        puzzle: &Puzzle,
        rule: VariantRule,
        numbers: Vec<i64>,
        cells: Vec<Cell>,
    ) -> Result<Variant, String> {
        Variant::unchecked(rule, numbers, cells).checked(puzzle)
    }

    /// The variant in the form that is stored, if it suits its rule and the grid.
    pub fn checked(mut self, puzzle: &Puzzle) -> Result<Variant, String> {
        let kind = self.rule.kind();
        let word = self.rule.word();
        if !kind.numbers.count().contains(&self.numbers.len()) {
            return Err(format!("{word} takes {}", kind.numbers));
        }
        if !kind.suits(puzzle) {
            return Err(match puzzle.kind {
                PuzzleKind::Magic => format!("{word} is for Sudokus only"),
                PuzzleKind::Sudoku => format!("{word} is for magic squares only"),
            });
        }

        self.expression = join(self.expression.split_whitespace(), " ");
        if self.rule != VariantRule::OWN && !self.expression.is_empty() {
            return Err(format!("{word} takes no expression"));
        }
        let fitted = (kind.fit)(puzzle, &mut self).and_then(|()| self.fit_cells(puzzle));
        match fitted {
            Ok(()) => Ok(self),
            Err(requirement) => Err(format!("{word} takes {requirement}")),
        }
    }

    /// Checks the cells against the rule's shape, and brings them into the form that is stored.
    fn fit_cells(&mut self, puzzle: &Puzzle) -> Result<(), String> {
        let shape = self.rule.kind().shape;
        let count = self.cells.len();
        if shape != Shape::Grid {
            require(count <= MOST_VISITS * puzzle.cells().len(), "fewer cells")?;
        }

        match shape {
            Shape::Grid => require(count == 0, "no cells"),
            Shape::Cells => require(
                count > 0 && !has_repeat(&self.cells),
                "some cells, each once",
            ),
            Shape::Line => require(count >= 2, "two cells or more, in order"),
            Shape::Pair => require(
                are_neighbours(puzzle, &self.cells),
                "two cells side by side",
            ),
            Shape::Square => {
                self.cells.sort_unstable();
                require(
                    is_square(puzzle, &self.cells),
                    "four cells that meet at a corner",
                )
            }
            Shape::Twins => require(
                count > 0 && count.is_multiple_of(2),
                "a shape's cells, and then their copies in the same order",
            ),
            Shape::Across => require(
                self.extend(puzzle, Direction::is_orthogonal),
                "two cells of one row or column",
            ),
            // A diagonal in a corner has only one cell.
            Shape::Slant => require(
                count == 1 || self.extend(puzzle, Direction::is_diagonal),
                "two cells of one diagonal",
            ),
        }
    }

    /// Replaces the cells by the whole line through the first two, if those are aligned.
    fn extend(&mut self, puzzle: &Puzzle, is_aligned: fn(Direction) -> bool) -> bool {
        let [first, second, ..] = self.cells[..] else {
            return false;
        };
        let direction = puzzle.direction(first, second);
        if first == second || !is_aligned(direction) {
            return false;
        }

        self.cells = puzzle.line(first, direction.unit());
        true
    }

    /// The first two cells in a row on its line that touch neither at a side nor at a corner.
    pub fn gap(&self, puzzle: &Puzzle) -> Option<[Cell; 2]> {
        let touch = |a, b| puzzle.direction(a, b).is_to_touching();
        for figure in self.figures(puzzle) {
            let (Figure::Line { cells, .. } | Figure::Pill { cells, .. }) = &figure else {
                continue;
            };
            if let Some(pair) = cells.windows(2).find(|pair| !touch(pair[0], pair[1])) {
                return Some([pair[0], pair[1]]);
            }
        }
        None
    }

    /// How it is drawn.
    pub fn figures(&self, puzzle: &Puzzle) -> Vec<Figure> {
        (self.rule.kind().figures)(puzzle, self)
    }

    /// For a rule of the shape `Across` or `Slant`.
    pub fn outside_clue(&self, puzzle: &Puzzle) -> OutsideClue {
        let first = self.cells.first().copied().unwrap_or(Cell::TOP_LEFT);
        let start = puzzle.position(first);

        let direction = match self.cells.get(1) {
            Some(&second) => puzzle.direction(first, second),
            // The diagonal that cuts off a corner.
            None => Direction {
                down: if start.row == 0 { 1 } else { -1 },
                right: if start.column == 0 { -1 } else { 1 },
            },
        };
        OutsideClue {
            position: start + -direction,
            direction,
        }
    }

    /// Its number, standing outside the grid.
    pub(super) fn outside_figure(&self, puzzle: &Puzzle, frame: Frame) -> Figure {
        let OutsideClue {
            position,
            direction,
        } = self.outside_clue(puzzle);
        Figure::Outside {
            position,
            direction,
            frame,
            label: self.written_numbers(),
        }
    }

    pub(super) fn written_numbers(&self) -> String {
        join(&self.numbers, " ")
    }
}

fn has_repeat(cells: &[Cell]) -> bool {
    (1..cells.len()).any(|at| cells[..at].contains(&cells[at]))
}

fn are_neighbours(puzzle: &Puzzle, cells: &[Cell]) -> bool {
    matches!(*cells, [a, b] if puzzle.direction(a, b).is_to_neighbour())
}

/// `cells` must be in reading order.
fn is_square(puzzle: &Puzzle, cells: &[Cell]) -> bool {
    let &[corner, beside, below, opposite] = cells else {
        return false;
    };
    puzzle.direction(corner, beside) == Direction::RIGHT
        && puzzle.direction(corner, below) == Direction::DOWN
        && puzzle.direction(corner, opposite) == Direction::DOWN_RIGHT
}
