//! Where the Sudoku lies among a board's cells, which may have a margin for clues.

use serde_json::Value;

use crate::puzzle::fpuzzles::values::{list, number};
use crate::puzzle::{Cell, Position, Puzzle, PuzzleKind};

/// How far a point may lie from the place that it is taken for, in cells.
pub const TOLERANCE: f64 = 0.12;
/// No drawing that means anything lies farther from the grid.
const FARTHEST: f64 = 1000.0;

/// In cells, from the Sudoku's top left corner.
#[derive(Clone, Copy)]
pub struct Point {
    pub row: f64,
    pub column: f64,
}

impl Point {
    pub fn centre_of(position: Position) -> Point {
        Point {
            row: position.row as f64 + 0.5,
            column: position.column as f64 + 0.5,
        }
    }

    pub fn moved(self, down: f64, right: f64) -> Point {
        Point {
            row: self.row + down,
            column: self.column + right,
        }
    }

    /// The place that it lies in.
    pub fn position(self) -> Position {
        Position {
            row: self.row.floor() as isize,
            column: self.column.floor() as isize,
        }
    }

    /// The larger of the two distances.
    pub fn distance(self, other: Point) -> f64 {
        let (down, right) = (self.row - other.row, self.column - other.column);
        down.abs().max(right.abs())
    }

    pub fn off_centre(self) -> f64 {
        self.distance(Point::centre_of(self.position()))
    }

    /// The cell in whose middle it lies.
    pub fn cell(self, puzzle: &Puzzle) -> Option<Cell> {
        let cell = puzzle.at(self.position())?;
        (self.off_centre() <= TOLERANCE).then_some(cell)
    }
}

pub struct Layout {
    /// The board's cell that is r1c1.
    origin: Position,
    pub size: usize,
    /// The cells in a row of the board.
    pub width: usize,
}

impl Layout {
    /// The Sudoku is the square that the regions span, or else the whole board.
    pub fn of(board: &Value) -> Result<Layout, String> {
        let rows = list(&board["cells"]);
        let width = rows.first().map_or(0, |row| list(row).len());
        if rows.iter().any(|row| list(row).len() != width) {
            return Err("the rows of this SudokuPad puzzle differ in length".into());
        }

        let regions = list(&board["regions"]);
        let places = Vec::from_iter(regions.iter().flat_map(list).filter_map(place));
        let span = |axis: fn(&Position) -> isize| {
            let low = places.iter().map(axis).min().unwrap_or(0);
            let high = places.iter().map(axis).max().unwrap_or(0);
            low as usize..high as usize + 1
        };
        let (mut down, mut across) = (span(|own| own.row), span(|own| own.column));

        let largest = regions.iter().map(|region| list(region).len()).max();
        let is_spanned = down.len() == across.len()
            && largest == Some(down.len())
            && places.len() == down.len().pow(2)
            && down.end <= rows.len()
            && across.end <= width;
        if !is_spanned {
            (down, across) = (0..rows.len(), 0..width);
        }

        let size = down.len();
        if size != across.len() || !PuzzleKind::Sudoku.sizes().contains(&size) {
            return Err(format!(
                "this SudokuPad puzzle has {size} rows of {} cells, and only square grids of 3 to \
                 36 a side are read",
                across.len()
            ));
        }
        let origin = Position {
            row: down.start as isize,
            column: across.start as isize,
        };
        Ok(Layout {
            origin,
            size,
            width,
        })
    }

    /// Of the board's cell with this place in reading order.
    pub fn position(&self, nth: usize) -> Position {
        Position {
            row: (nth / self.width) as isize - self.origin.row,
            column: (nth % self.width) as isize - self.origin.column,
        }
    }

    /// Reads `[row, column]`.
    pub fn point(&self, pair: &Value) -> Option<Point> {
        let point = Point {
            row: measure(&pair[0])? - self.origin.row as f64,
            column: measure(&pair[1])? - self.origin.column as f64,
        };
        Some(point)
    }

    /// In reading order, each once. `None` unless they are all cells of the Sudoku.
    pub fn cells(&self, puzzle: &Puzzle, pairs: &Value) -> Option<Vec<Cell>> {
        let cell = |pair| puzzle.at(self.point(pair)?.position());
        let mut cells: Vec<_> = list(pairs).iter().map(cell).collect::<Option<_>>()?;
        cells.sort_unstable();
        cells.dedup();
        (!cells.is_empty()).then_some(cells)
    }
}

/// A length or a coordinate, written as a number or as a string.
pub fn measure(value: &Value) -> Option<f64> {
    let measure = value.as_f64().or_else(|| value.as_str()?.parse().ok())?;
    (measure.abs() < FARTHEST).then_some(measure)
}

fn place(pair: &Value) -> Option<Position> {
    Some(Position {
        row: number(&pair[0])? as isize,
        column: number(&pair[1])? as isize,
    })
}
