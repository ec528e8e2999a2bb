//! The figures that rules are drawn with. The terminal, the printed picture and a link each draw
//! these few in their own way, so a new kind of rule needs no drawing code.

use crate::puzzle::{Cell, Diagonal, Direction, Position};

/// As it is printed on white paper: red, green and blue, such as `0xF067F0`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Colour(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Weight {
    Thin,
    Medium,
    Thick,
}

/// How the lines of one kind of rule look.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pen {
    pub colour: Colour,
    pub weight: Weight,
    /// Tells this kind from every other where there is no colour.
    pub letter: char,
}

/// What a line begins or ends in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cap {
    Plain,
    /// A filled disc.
    Bulb,
    /// An empty circle.
    Ring,
    Arrowhead,
}

/// A shape that fills most of a cell, behind its digit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Badge {
    Circle,
    Square,
    /// Chevrons that point at the digit.
    Low,
    /// Chevrons that point at the neighbours.
    High,
}

/// What stands on the side that two cells share.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sign {
    WhiteDot,
    BlackDot,
    /// The label alone.
    Letter,
}

/// What tells one kind of clue outside the grid from another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Frame {
    None,
    /// A small arrow shows its direction.
    Arrow,
    Circle,
    Square,
}

/// Any label may be empty.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Figure {
    /// A dashed outline, with its label in the corner of the first cell in reading order.
    Cage {
        cells: Vec<Cell>,
        label: String,
    },
    /// Coloured cells. The letter tells the kind where there is no colour.
    Shade {
        cells: Vec<Cell>,
        colour: Colour,
        letter: char,
    },
    /// One stroke through the middles of its cells. Its label is a number that is not the usual one.
    Line {
        cells: Vec<Cell>,
        pen: Pen,
        start: Cap,
        end: Cap,
        label: String,
    },
    /// One ring around these cells: an arrow's circle, or its pill.
    Pill {
        cells: Vec<Cell>,
        pen: Pen,
    },
    Diagonal(Diagonal),
    Badge {
        cell: Cell,
        badge: Badge,
    },
    Edge {
        cells: [Cell; 2],
        sign: Sign,
        label: String,
    },
    /// A circle with digits, where four cells meet. `cell` is the one below and right of it.
    Corner {
        cell: Cell,
        digits: Vec<i64>,
    },
    /// A clue that stands outside the grid, and looks along a line of it.
    Outside {
        position: Position,
        direction: Direction,
        frame: Frame,
        label: String,
    },
}

impl Figure {
    /// A line with plain ends and no label.
    pub fn line(cells: &[Cell], pen: Pen) -> Figure {
        Figure::capped(cells, pen, Cap::Plain, Cap::Plain)
    }

    pub fn capped(cells: &[Cell], pen: Pen, start: Cap, end: Cap) -> Figure {
        Figure::Line {
            cells: cells.to_vec(),
            pen,
            start,
            end,
            label: String::new(),
        }
    }

    pub fn badges(cells: &[Cell], badge: Badge) -> Vec<Figure> {
        cells
            .iter()
            .map(|&cell| Figure::Badge { cell, badge })
            .collect()
    }

    pub fn shade(cells: &[Cell], colour: Colour, letter: char) -> Figure {
        Figure::Shade {
            cells: cells.to_vec(),
            colour,
            letter,
        }
    }
}
