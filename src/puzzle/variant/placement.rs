//! A variant on a grid: whether its cells suit its rule, and the words that add it, such as
//! `killer 12 r1c1 r1c2`.

use std::ops::RangeInclusive;

use super::{RULES, Shape, Variant, VariantRule};
use crate::base::text::did_you_mean;
use crate::puzzle::{Cell, Direction, Position, Puzzle, PuzzleKind};

const CIRCLE_SIZES: RangeInclusive<usize> = 1..=4;
/// A line may cross itself, but it lists at most this many times as many cells as the grid has.
const MOST_VISITS: usize = 4;

const SUDOKU_ONLY: [VariantRule; 3] = [
    VariantRule::Region,
    VariantRule::Disjoint,
    VariantRule::Sandwich,
];

/// Where a clue stands outside the grid, and the way that it looks.
pub struct OutsideClue {
    pub position: Position,
    pub direction: Direction,
}

/// The words that complete "RULE takes ...", when its cells are not those.
type Requirement = &'static str;

fn require(holds: bool, requirement: Requirement) -> Result<(), Requirement> {
    if holds { Ok(()) } else { Err(requirement) }
}

impl Variant {
    /// Reads a rule's word, followed by numbers and cells in any order.
    pub fn parse(puzzle: &Puzzle, text: &str) -> Result<Variant, String> {
        let mut words = text.split_whitespace();

        let word = words.next().unwrap_or("");
        let Some(info) = RULES.iter().find(|info| info.word == word) else {
            let advice = did_you_mean(word, RULES.iter().map(|info| info.word));
            return Err(format!("there is no variant \"{word}\"{advice}"));
        };

        let mut numbers = Vec::new();
        let mut cells = Vec::new();
        for word in words {
            if let Ok(number) = word.parse::<u32>() {
                numbers.push(number.into());
            } else if let Some(cell) = puzzle.cell(word) {
                cells.push(cell);
            } else {
                return Err(format!(
                    "\"{word}\" is neither a number nor a cell of this grid"
                ));
            }
        }
        Variant::new(puzzle, info.rule, numbers, cells)
    }

    /// What [`Variant::parse`] reads.
    pub fn text(&self, puzzle: &Puzzle) -> String {
        let mut words = vec![self.label()];
        words.extend(self.cells.iter().map(|&cell| puzzle.name(cell)));
        words.join(" ")
    }

    /// Checks that the numbers and the cells suit the rule.
    pub fn new(
        puzzle: &Puzzle,
        rule: VariantRule,
        numbers: Vec<i64>,
        cells: Vec<Cell>,
    ) -> Result<Variant, String> {
        let info = rule.info();
        if !info.numbers.count().contains(&numbers.len()) {
            return Err(format!("{} takes {}", info.word, info.numbers));
        }
        if puzzle.kind == PuzzleKind::Magic && SUDOKU_ONLY.contains(&rule) {
            return Err(format!("{} is for Sudokus only", info.word));
        }

        let mut variant = Variant {
            rule,
            numbers,
            cells,
        };
        match variant.fit_cells(puzzle) {
            Ok(()) => Ok(variant),
            Err(requirement) => Err(format!("{} takes {requirement}", info.word)),
        }
    }

    /// Checks the cells against the rule's shape, and brings them into the form that is stored.
    fn fit_cells(&mut self, puzzle: &Puzzle) -> Result<(), Requirement> {
        let shape = self.rule.info().shape;
        let count = self.cells.len();
        if shape != Shape::Grid {
            require(count <= MOST_VISITS * puzzle.cells().len(), "fewer cells")?;
        }

        match shape {
            Shape::Grid => require(count == 0, "no cells"),
            Shape::Cells if self.rule == VariantRule::Arrow => require(
                CIRCLE_SIZES.contains(&self.circle_size()) && count > self.circle_size(),
                "a circle of 1 to 4 cells, and then its shaft",
            ),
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
            Shape::Across => self.extend_across(puzzle),
        }
    }

    /// Replaces the cells by the whole line through the first two.
    fn extend_across(&mut self, puzzle: &Puzzle) -> Result<(), Requirement> {
        let is_sandwich = self.rule == VariantRule::Sandwich;
        let requirement = if is_sandwich {
            "two cells of one row or column"
        } else {
            "two cells of one diagonal"
        };

        let [first, second, ..] = self.cells[..] else {
            // A diagonal in a corner has only one cell.
            return require(!is_sandwich && self.cells.len() == 1, requirement);
        };
        let direction = puzzle.direction(first, second);
        let is_aligned = if is_sandwich {
            direction.is_orthogonal()
        } else {
            direction.is_diagonal()
        };
        require(first != second && is_aligned, requirement)?;

        self.cells = puzzle.line(first, direction.unit());
        Ok(())
    }

    /// For a sandwich or a little killer.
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
