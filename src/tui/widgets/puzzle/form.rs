//! The sizes that a cell comes in, and where the cells and lines of a grid then fall.

use super::canvas::{Canvas, Layer, Patch, Place, Point};
use crate::puzzle::{Cell, Direction, Position, Puzzle};

/// Which rows have a line between them.
#[derive(Clone, Copy, PartialEq)]
pub enum Ruling {
    Full,
    /// This leaves more rows for candidates, and no place for rules.
    BoxesOnly,
}

/// The inside of a cell, in characters.
#[derive(Clone, Copy)]
pub struct Form {
    pub ruling: Ruling,
    pub rows: i32,
    pub least_columns: i32,
    pub most_columns: i32,
}

const fn form(ruling: Ruling, rows: i32, least_columns: i32, most_columns: i32) -> Form {
    Form {
        ruling,
        rows,
        least_columns,
        most_columns,
    }
}

/// From the smallest up.
pub const FORMS: [Form; 9] = [
    form(Ruling::BoxesOnly, 1, 2, 5),
    form(Ruling::Full, 1, 3, 7),
    form(Ruling::BoxesOnly, 2, 5, 5),
    form(Ruling::Full, 2, 5, 7),
    form(Ruling::Full, 3, 7, 9),
    form(Ruling::Full, 4, 9, 11),
    form(Ruling::Full, 5, 11, 13),
    form(Ruling::Full, 7, 15, 17),
    form(Ruling::Full, 9, 19, 21),
];

/// A puzzle's grid with cells of one size.
#[derive(Clone, Copy)]
pub struct Lattice<'a> {
    pub puzzle: &'a Puzzle,
    pub ruling: Ruling,
    /// Inside a cell.
    pub rows: i32,
    pub columns: i32,
}

impl Lattice<'_> {
    /// Whether a cell has a row above and a row below its digit.
    pub fn is_roomy(&self) -> bool {
        self.rows >= 3
    }

    /// Whether a cage's outline runs inside its cells, and not on the lines between them.
    pub fn has_inner_outlines(&self) -> bool {
        self.rows >= 4
    }

    pub fn has_line_above(&self, row: isize) -> bool {
        self.ruling == Ruling::Full || row % self.puzzle.box_shape().height as isize == 0
    }

    /// Above and left of a position. Where no line runs there, it is in the last row of the cell above.
    pub fn corner(&self, Position { row, column }: Position) -> Point {
        let lines = match self.ruling {
            Ruling::Full => row,
            Ruling::BoxesOnly => row / self.puzzle.box_shape().height as isize,
        };
        Point {
            x: column as i32 * (self.columns + 1),
            y: row as i32 * self.rows + lines as i32,
        }
    }

    /// The whole grid, with its outer lines.
    pub fn frame(&self) -> Patch {
        let size = self.puzzle.size as isize;
        let last = self.corner(Position {
            row: size,
            column: size,
        });
        Patch::at(Point::default()).union(Patch::at(last))
    }

    pub fn inside_at(&self, position: Position) -> Patch {
        let corner = self.corner(position);
        Patch::at(corner.moved(1, 1)).union(Patch::at(corner.moved(self.columns, self.rows)))
    }

    pub fn inside(&self, cell: Cell) -> Patch {
        self.inside_at(self.puzzle.position(cell))
    }

    /// Where its digit stands.
    pub fn centre(&self, cell: Cell) -> Point {
        let down = match self.ruling {
            Ruling::Full => self.rows / 2,
            Ruling::BoxesOnly => 0,
        };
        self.inside(cell)
            .start()
            .moved((self.columns - 1) / 2, down)
    }

    /// The middle of the row of its digit.
    pub fn middle(&self, cell: Cell) -> Place {
        Place {
            x: self.inside(cell).left as f32 + self.columns as f32 / 2.0,
            ..self.centre(cell).middle()
        }
    }

    /// The part of its digit's row that a shape around the digit takes.
    pub fn core(&self, cell: Cell) -> Patch {
        let row = Point::new(self.inside(cell).left, self.centre(cell).y);
        let spare = match self.columns {
            ..9 => 0,
            9..15 => 1,
            _ => 3,
        };
        Patch::row(row, self.columns).grown(-spare, 0)
    }

    /// The row for its sum and its small signs: the first, or the line above if it has only one.
    pub fn head(&self, cell: Cell) -> Patch {
        let is_on_line = self.rows == 1 && self.ruling == Ruling::Full;
        let start = self.inside(cell).start();
        Patch::row(start.moved(0, -i32::from(is_on_line)), self.columns)
    }

    /// Where two touching cells meet: on their side, in line with their digits, or at their corner.
    pub fn between(&self, a: Cell, b: Cell) -> Point {
        let (first, second) = (self.puzzle.position(a), self.puzzle.position(b));
        let corner = self.corner(Position {
            row: first.row.max(second.row),
            column: first.column.max(second.column),
        });
        match self.puzzle.direction(a, b) {
            Direction { down: 0, .. } => Point::new(corner.x, self.centre(a).y),
            Direction { right: 0, .. } => Point::new(self.centre(a).x, corner.y),
            _ => corner,
        }
    }

    /// The insides of some cells, and the lines and corners that lie wholly among them.
    pub fn area(&self, cells: &[Cell]) -> Vec<Patch> {
        let neighbour = |cell, direction| {
            let other = self.puzzle.step(cell, direction);
            other.filter(|other| cells.contains(other))
        };

        let mut patches = Vec::new();
        for &cell in cells {
            let inside = self.inside(cell);
            let joined = |other| inside.union(self.inside(other));
            let [right, down, across] = [Direction::RIGHT, Direction::DOWN, Direction::DOWN_RIGHT]
                .map(|direction| neighbour(cell, direction));
            match (right, down, across) {
                (Some(_), Some(_), Some(across)) => patches.push(joined(across)),
                (None, None, _) => patches.push(inside),
                _ => patches.extend(right.into_iter().chain(down).map(joined)),
            }
        }
        patches
    }

    /// The first place in a cell's head, from its left, where a text so wide covers no other.
    pub fn room_in_head(&self, canvas: &Canvas, cell: Cell, width: i32) -> Patch {
        let head = self.head(cell);
        let places = head.points().map(|start| Patch::row(start, width));
        let mut places = places.filter(|place| place.right <= head.right + 1);
        let free = places.find(|&place| !canvas.has_text(place));
        free.unwrap_or(Patch::row(head.start(), width))
    }

    /// The outermost two characters beside a cell's digit that hold no text yet.
    pub fn flanks(&self, canvas: &Canvas, cell: Cell) -> [Point; 2] {
        let (core, centre) = (self.core(cell), self.centre(cell));
        let is_free = |&x: &i32| canvas.layer(Point::new(x, centre.y)) < Layer::Text;
        let left = (core.left..centre.x).find(is_free);
        let right = (centre.x + 1..=core.right).rfind(is_free);
        [left.unwrap_or(core.left), right.unwrap_or(core.right)].map(|x| Point::new(x, centre.y))
    }
}
