//! Rows, columns and the moves between them, on a plane that reaches past the grid's edges.

use std::ops::{Add, Neg};

/// A row and a column, counted from 0. It may lie outside the grid, as a sandwich clue does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    pub row: isize,
    pub column: isize,
}

/// A move by some rows and columns.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Direction {
    pub down: isize,
    pub right: isize,
}

/// One of the two long diagonals, as it runs from left to right.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Diagonal {
    Rising,
    Falling,
}

impl Diagonal {
    pub const BOTH: [Diagonal; 2] = [Diagonal::Rising, Diagonal::Falling];
}

impl Direction {
    pub const UP: Direction = Direction::new(-1, 0);
    pub const DOWN: Direction = Direction::new(1, 0);
    pub const LEFT: Direction = Direction::new(0, -1);
    pub const RIGHT: Direction = Direction::new(0, 1);
    pub const UP_LEFT: Direction = Direction::new(-1, -1);
    pub const UP_RIGHT: Direction = Direction::new(-1, 1);
    pub const DOWN_LEFT: Direction = Direction::new(1, -1);
    pub const DOWN_RIGHT: Direction = Direction::new(1, 1);

    /// Of two opposite moves, this list and the next two have only one, so each pair of cells is
    /// met once.
    pub const SIDES: [Direction; 2] = [Direction::RIGHT, Direction::DOWN];
    pub const CORNERS: [Direction; 2] = [Direction::DOWN_RIGHT, Direction::DOWN_LEFT];
    pub const KNIGHT_MOVES: [Direction; 4] = [
        Direction::new(1, 2),
        Direction::new(2, 1),
        Direction::new(1, -2),
        Direction::new(2, -1),
    ];

    pub const fn new(down: isize, right: isize) -> Direction {
        Direction { down, right }
    }

    pub fn between(from: Position, to: Position) -> Direction {
        Direction::new(to.row - from.row, to.column - from.column)
    }

    /// The move of one cell that heads the same way.
    pub fn unit(self) -> Direction {
        Direction::new(self.down.signum(), self.right.signum())
    }

    /// Whether it leads to a cell that shares a side.
    pub fn is_to_neighbour(self) -> bool {
        self.down.abs() + self.right.abs() == 1
    }

    /// Whether it leads to a cell that shares a side or a corner.
    pub fn is_to_touching(self) -> bool {
        self.down.abs().max(self.right.abs()) == 1
    }

    /// Whether it stays in its row or its column.
    pub fn is_orthogonal(self) -> bool {
        self.down == 0 || self.right == 0
    }

    pub fn is_diagonal(self) -> bool {
        self.down.abs() == self.right.abs()
    }
}

impl Neg for Direction {
    type Output = Direction;

    fn neg(self) -> Direction {
        Direction::new(-self.down, -self.right)
    }
}

impl Add<Direction> for Position {
    type Output = Position;

    fn add(self, direction: Direction) -> Position {
        Position {
            row: self.row + direction.down,
            column: self.column + direction.right,
        }
    }
}
