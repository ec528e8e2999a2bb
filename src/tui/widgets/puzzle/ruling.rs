//! The lines between the cells. Heavy ones part regions, and in small cells dashed ones part cages.
//! Where no tint helps, a cage has a double line, which hides the side of a box that it runs along.

use ratatui::style::Style;

use super::areas::{Cage, OUTLINE};
use super::canvas::{Canvas, Layer, Patch, Point};
use super::form::{Lattice, Ruling};
use super::glyphs::{DOWN, LEFT, RIGHT, UP, stroke};
use super::ink::{Ink, OFF_WHITE};
use super::rules::Emphasis;
use crate::puzzle::figure::Weight;
use crate::puzzle::{Cell, Direction, PerCell, Position, Puzzle};
use crate::tui::theme::Theme;
use crate::tui::widgets::grid::junction;

struct Glyphs {
    heavy: char,
    double: char,
    dashed: char,
    light: char,
}

const HORIZONTAL: Glyphs = Glyphs {
    heavy: '━',
    double: '═',
    dashed: '╌',
    light: '─',
};

const VERTICAL: Glyphs = Glyphs {
    heavy: '┃',
    double: '║',
    dashed: '╎',
    light: '│',
};

/// The sides of irregular regions must not be hidden, and ASCII has no double line.
pub fn doubles_cages(theme: &Theme, puzzle: &Puzzle) -> bool {
    !theme.has_paper() && !theme.is_ascii() && has_plain_boxes(puzzle)
}

pub fn has_plain_boxes(puzzle: &Puzzle) -> bool {
    puzzle.regions() == Puzzle::new(puzzle.kind, puzzle.size).regions()
}

struct Ruler<'a> {
    lattice: &'a Lattice<'a>,
    regions: PerCell<usize>,
    /// Those that these lines must outline.
    cages: &'a [Cage<'a>],
    /// By cell, the places of those that it is in.
    caged: PerCell<Vec<usize>>,
    doubles_cages: bool,
}

impl Ruler<'_> {
    fn region(&self, cell: Option<Cell>) -> Option<usize> {
        cell.map(|cell| self.regions[cell])
    }

    fn cages_of(&self, cell: Option<Cell>) -> &[usize] {
        cell.map_or(&[], |cell| &self.caged[cell])
    }

    fn side(&self, canvas: &mut Canvas, line: Patch, [a, b]: [Option<Cell>; 2], glyphs: &Glyphs) {
        let (of_a, of_b) = (self.cages_of(a), self.cages_of(b));
        let ends_here = |place: &&usize| of_a.contains(place) != of_b.contains(place);
        let ending = of_a.iter().chain(of_b).filter(ends_here);
        let emphases = ending.map(|&place| self.cages[place].emphasis);
        let emphasis = emphases.max_by_key(|&emphasis| emphasis != Emphasis::Plain);
        // Without tints, it is the lack of a line that joins the cells of a cage.
        let is_open = !canvas.has_paper() && !of_a.is_empty() && emphasis.is_none();

        let length = line.points().count();
        for (nth, point) in line.points().enumerate() {
            if let Some(emphasis) = emphasis.filter(|_| self.doubles_cages) {
                canvas.put(point, glyphs.double, emphasis.ink(OUTLINE), Layer::Frame);
            } else if self.region(a) != self.region(b) {
                let is_stub = length > 2 && (nth == 0 || nth == length - 1);
                if !is_open || is_stub || self.doubles_cages {
                    canvas.put(point, glyphs.heavy, Ink::FRAME, Layer::Frame);
                }
            } else if let Some(emphasis) = emphasis {
                canvas.put(point, glyphs.dashed, emphasis.ink(OUTLINE), Layer::Ruling);
            } else if !is_open {
                canvas.put(point, glyphs.light, Ink::RULING, Layer::Ruling);
            }
        }
    }

    /// `around` are the four cells at the corner, clockwise from the top left.
    fn corner(&self, canvas: &mut Canvas, point: Point, around: [Option<Cell>; 4]) {
        let cages = around.map(|cell| self.cages_of(cell));
        let mut arms = 0;
        for (place, arm) in [UP, RIGHT, DOWN, LEFT].into_iter().enumerate() {
            if cages[place] != cages[(place + 1) % 4] {
                arms |= arm;
            }
        }
        if self.doubles_cages && arms != 0 {
            let glyph = stroke(canvas.theme, Weight::Thick, arms);
            return canvas.put(point, glyph, OUTLINE, Layer::Frame);
        }

        let regions = around.map(|cell| self.region(cell));
        if regions.iter().any(|&region| region != regions[0]) {
            return canvas.put(point, junction(regions), Ink::FRAME, Layer::Frame);
        }

        let is_within = !cages[0].is_empty() && arms == 0;
        let glyph = if is_within && !canvas.has_paper() {
            '·'
        } else {
            '┼'
        };
        canvas.put(point, glyph, Ink::RULING, Layer::Ruling);
    }
}

pub fn draw(canvas: &mut Canvas, lattice: &Lattice, cages: &[Cage]) {
    let puzzle = lattice.puzzle;
    let mut ruler = Ruler {
        lattice,
        regions: puzzle.regions(),
        cages: if lattice.has_inner_outlines() {
            &[]
        } else {
            cages
        },
        doubles_cages: doubles_cages(canvas.theme, puzzle),
        caged: vec![Vec::new(); puzzle.cells().len()].into(),
    };
    for (place, cage) in ruler.cages.iter().enumerate() {
        for &cell in cage.cells {
            ruler.caged[cell].push(place);
        }
    }

    // Each turn draws the corner above and left of a position, and the two sides that start there.
    let size = puzzle.size as isize;
    for row in 0..=size {
        for column in 0..=size {
            let position = Position { row, column };
            let here = puzzle.at(position);
            let [diagonal, above, left] = [Direction::UP_LEFT, Direction::UP, Direction::LEFT]
                .map(|direction| puzzle.at(position + direction));
            let corner = ruler.lattice.corner(position);

            if row < size {
                let ends = [1, lattice.rows].map(|down| Patch::at(corner.moved(0, down)));
                ruler.side(canvas, ends[0].union(ends[1]), [left, here], &VERTICAL);
            }
            if lattice.has_line_above(row) {
                ruler.corner(canvas, corner, [diagonal, above, here, left]);
                if column < size {
                    let line = Patch::row(corner.moved(1, 0), lattice.columns);
                    ruler.side(canvas, line, [above, here], &HORIZONTAL);
                }
            }
        }
    }

    if lattice.ruling == Ruling::BoxesOnly {
        part_rows(canvas, lattice);
    }
}

/// Where no line parts the rows, a chequered ground does, or else an underline.
fn part_rows(canvas: &mut Canvas, lattice: &Lattice) {
    for cell in lattice.puzzle.cells() {
        let Position { row, column } = lattice.puzzle.position(cell);
        let inside = lattice.inside(cell);
        if (row + column) % 2 == 1 {
            canvas.tint(inside, OFF_WHITE);
        }

        if !canvas.has_paper() && lattice.rows > 1 && !lattice.has_line_above(row + 1) {
            let last_row = Patch::row(Point::new(inside.left, inside.bottom), lattice.columns);
            canvas.overlay(last_row, Style::new().underlined());
        }
    }
}
