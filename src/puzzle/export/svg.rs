//! A printable picture of a puzzle, with every variant drawn in the usual way.

use super::shapes::{Canvas, Point, Stroke};
use crate::base::text::join;
use crate::model::Solution;
use crate::puzzle::{
    Cell, Diagonal, Direction, Position, Puzzle, Shape, Sheet, Variant, VariantRule,
};

/// A cell's side. The grid has a margin of one cell.
const CELL: f32 = 48.0;
/// The room above that margin for the title, and below it for each rule on the whole grid.
const TITLE_HEIGHT: f32 = 32.0;
const CAPTION_HEIGHT: f32 = 18.0;
/// The radius of a thermometer's bulb, and of the ends of a between line.
const BULB: f32 = 19.0;
/// How far inside its cells a cage is outlined.
const CAGE_INSET: f32 = 4.0;

const BLACK: &str = "#000";
const DARK_GREY: &str = "#555";
const GREY: &str = "#888";
const LIGHT_GREY: &str = "#ccc";
const WHITE: &str = "#fff";
const SOLVED_DIGIT: &str = "#2558c8";
const NONE: &str = "none";

/// With a solution, the blanks are filled in another colour.
pub fn svg(sheet: &Sheet, solution: Option<&Solution>) -> String {
    let puzzle = &sheet.puzzle;
    let mut picture = Picture {
        puzzle,
        canvas: Canvas::default(),
    };

    // Marks on edges and corners lie over the grid's lines, and all others under them.
    let (over, under): (Vec<_>, Vec<_>) = puzzle
        .variants
        .iter()
        .partition(|variant| matches!(variant.rule.kind().shape, Shape::Pair | Shape::Square));

    for variant in under {
        picture.variant(variant);
    }
    for diagonal in puzzle.distinct_diagonals() {
        picture.diagonal(diagonal);
    }
    picture.cells(sheet, solution);
    for variant in over {
        picture.variant(variant);
    }
    picture.finish(&sheet.title)
}

fn centre_of(position: Position) -> Point {
    Point {
        x: (position.column as f32 + 1.5) * CELL,
        y: (position.row as f32 + 1.5) * CELL,
    }
}

fn toward(from: Point, direction: Direction, distance: f32) -> Point {
    from.moved(
        direction.right as f32 * distance,
        direction.down as f32 * distance,
    )
}

fn mean(points: &[Point]) -> Point {
    let count = points.len() as f32;
    let mut mean = Point { x: 0.0, y: 0.0 };
    for point in points {
        mean = mean.moved(point.x / count, point.y / count);
    }
    mean
}

struct Picture<'a> {
    puzzle: &'a Puzzle,
    canvas: Canvas,
}

impl Picture<'_> {
    fn centre(&self, cell: Cell) -> Point {
        centre_of(self.puzzle.position(cell))
    }

    /// The sides of a cell, drawn `inset` inside it, that face a neighbour which `is_outside`.
    /// Past the grid's edge, the neighbour is `None`.
    fn outline(
        &self,
        cell: Cell,
        inset: f32,
        is_outside: impl Fn(Option<Cell>) -> bool,
    ) -> Vec<[Point; 2]> {
        let is_border = |direction| is_outside(self.puzzle.step(cell, direction));
        let to_side = CELL / 2.0 - inset;

        let mut sides = Vec::new();
        for facing in [
            Direction::RIGHT,
            Direction::DOWN,
            Direction::LEFT,
            Direction::UP,
        ] {
            if !is_border(facing) {
                continue;
            }
            let middle = toward(self.centre(cell), facing, to_side);
            let ends = if facing.down == 0 {
                [Direction::UP, Direction::DOWN]
            } else {
                [Direction::LEFT, Direction::RIGHT]
            };

            // A side stops at a corner, and otherwise runs on to meet the next cell's.
            sides.push(ends.map(|end| {
                let reach = if is_border(end) { to_side } else { CELL / 2.0 };
                toward(middle, end, reach)
            }));
        }
        sides
    }

    /// The lines of the grid, and what stands in it.
    fn cells(&mut self, sheet: &Sheet, solution: Option<&Solution>) {
        let puzzle = self.puzzle;
        let regions = puzzle.regions();

        for cell in puzzle.cells() {
            let is_later = |other: Option<Cell>| other.is_some_and(|other| other > cell);
            for side in self.outline(cell, 0.0, is_later) {
                self.canvas.line(&side, BLACK, 0.6, Stroke::Solid);
            }
            let is_in_other_region =
                |other: Option<Cell>| other.is_none_or(|other| regions[other] != regions[cell]);
            for side in self.outline(cell, 0.0, is_in_other_region) {
                self.canvas.line(&side, BLACK, 2.5, Stroke::Solid);
            }

            let centre = self.centre(cell);
            let mask = sheet.cells[cell];
            if let Some(digit) = puzzle.digit_set().only(mask) {
                self.canvas.text(centre, 28.0, BLACK, &digit.to_string());
            } else if let Some(solution) = solution {
                let digit = solution[cell.var()].to_string();
                self.canvas.text(centre, 28.0, SOLVED_DIGIT, &digit);
            } else if mask != puzzle.all_digits() {
                let marks = join(puzzle.digit_set().of(mask), puzzle.digit_separator());
                self.canvas.text(centre, 9.0, DARK_GREY, &marks);
            }
        }
    }

    fn diagonal(&mut self, diagonal: Diagonal) {
        let last = self.puzzle.size - 1;
        let corner = |row, column| self.centre(self.puzzle.cell_at(row, column));
        let ends = match diagonal {
            Diagonal::Rising => [corner(last, 0), corner(0, last)],
            Diagonal::Falling => [corner(0, 0), corner(last, last)],
        };
        self.canvas.line(&ends, "#7bd", 2.0, Stroke::Solid);
    }

    fn variant(&mut self, variant: &Variant) {
        let points: Vec<_> = variant
            .cells
            .iter()
            .map(|&cell| self.centre(cell))
            .collect();
        let middle = mean(&points);
        let numbers = join(&variant.numbers, " ");
        let canvas = &mut self.canvas;

        match variant.rule {
            // These show in the grid's lines, or in a caption.
            VariantRule::DIAGONALS
            | VariantRule::RISING
            | VariantRule::FALLING
            | VariantRule::ANTI_KNIGHT
            | VariantRule::ANTI_KING
            | VariantRule::NON_CONSECUTIVE
            | VariantRule::DISJOINT
            | VariantRule::ALL_BLACK
            | VariantRule::ALL_XV
            | VariantRule::REGION => {}

            VariantRule::EXTRA => self.squares(&points, CELL, "#ddd"),
            VariantRule::CLONE => self.squares(&points, CELL, "#cde"),
            VariantRule::EVEN => self.squares(&points, 34.0, LIGHT_GREY),
            VariantRule::ODD => {
                for &point in &points {
                    canvas.circle(point, 18.0, LIGHT_GREY, NONE);
                }
            }
            VariantRule::MINIMUM => self.labelled_squares(&points, "min"),
            VariantRule::MAXIMUM => self.labelled_squares(&points, "max"),

            VariantRule::KILLER => self.cage(&variant.cells, &numbers),
            VariantRule::LITTLE_KILLER | VariantRule::SANDWICH => {
                self.outside_clue(variant, &numbers);
            }

            VariantRule::THERMOMETER => {
                canvas.line(&points, LIGHT_GREY, 14.0, Stroke::Solid);
                canvas.circle(points[0], BULB, LIGHT_GREY, NONE);
            }
            VariantRule::ARROW => self.arrow(&points, variant.circle_size()),
            VariantRule::PALINDROME => canvas.line(&points, "#bbb", 9.0, Stroke::Solid),
            VariantRule::RENBAN => canvas.line(&points, "#e9b3f0", 11.0, Stroke::Solid),
            VariantRule::WHISPER => canvas.line(&points, "#9fe39f", 11.0, Stroke::Solid),
            VariantRule::BETWEEN => {
                canvas.line(&points, GREY, 3.0, Stroke::Solid);
                canvas.circle(points[0], BULB, WHITE, GREY);
                canvas.circle(points[points.len() - 1], BULB, WHITE, GREY);
            }

            VariantRule::WHITE => {
                canvas.circle(middle, 6.5, WHITE, BLACK);
                canvas.text(middle, 9.0, BLACK, &numbers);
            }
            VariantRule::BLACK => {
                canvas.circle(middle, 6.5, BLACK, BLACK);
                canvas.text(middle, 9.0, WHITE, &numbers);
            }
            VariantRule::X | VariantRule::V => {
                let letter = variant.rule.word().to_uppercase();
                canvas.circle(middle, 8.0, WHITE, NONE);
                canvas.text(middle, 15.0, BLACK, &letter);
            }
            VariantRule::QUADRUPLE => {
                canvas.circle(middle, 14.0, WHITE, BLACK);
                canvas.text(middle, 8.0, BLACK, &numbers);
            }
            _ => {}
        }
    }

    fn squares(&mut self, centres: &[Point], side: f32, fill: &str) {
        for &centre in centres {
            self.canvas.square(centre, side, fill);
        }
    }

    fn labelled_squares(&mut self, centres: &[Point], label: &str) {
        for &centre in centres {
            self.canvas.square(centre, CELL, "#eee");
            self.canvas
                .text(centre.moved(0.0, 17.0), 10.0, DARK_GREY, label);
            self.canvas.join_last_two();
        }
    }

    /// A dashed outline, with the sum in the corner of its first cell.
    fn cage(&mut self, cells: &[Cell], sum: &str) {
        let is_outside = |other: Option<Cell>| other.is_none_or(|other| !cells.contains(&other));
        for &cell in cells {
            for side in self.outline(cell, CAGE_INSET, is_outside) {
                self.canvas.line(&side, BLACK, 1.0, Stroke::Dashed);
            }
        }

        let first = cells.iter().copied().min().unwrap_or(Cell::TOP_LEFT);
        let corner = self.centre(first).moved(-12.0, -14.0);
        self.canvas.text(corner, 10.0, BLACK, sum);
    }

    fn outside_clue(&mut self, variant: &Variant, sum: &str) {
        let clue = variant.outside_clue(self.puzzle);
        let centre = centre_of(clue.position);
        self.canvas.text(centre, 18.0, BLACK, sum);

        if variant.rule == VariantRule::LITTLE_KILLER {
            let pointer = [11.0, 20.0].map(|distance| toward(centre, clue.direction, distance));
            self.canvas.line(&pointer, BLACK, 1.5, Stroke::Arrow);
        }
    }

    /// The circle or pill is a wide grey stroke, with a narrower white one on it.
    fn arrow(&mut self, points: &[Point], circle_size: usize) {
        let shaft = &points[circle_size - 1..];
        self.canvas.line(shaft, GREY, 2.0, Stroke::Arrow);

        // Going back to the start gives a circle of one cell a line to stroke.
        let pill = [&points[..circle_size], &points[..1]].concat();
        self.canvas.line(&pill, GREY, 40.0, Stroke::Solid);
        self.canvas.line(&pill, WHITE, 36.0, Stroke::Solid);
    }

    /// Adds a caption for each rule on the whole grid, and the title.
    fn finish(mut self, title: &str) -> String {
        let width = (self.puzzle.size + 2) as f32 * CELL;
        let top_middle = Point {
            x: width / 2.0,
            y: 0.0,
        };

        let mut bottom = width;
        for variant in &self.puzzle.variants {
            let info = variant.rule.kind();
            if info.shape == Shape::Grid {
                let caption = format!("{}: {}", info.rule.word(), info.meaning);
                let place = top_middle.moved(0.0, bottom);
                self.canvas.text(place, 13.0, BLACK, &caption);
                bottom += CAPTION_HEIGHT;
            }
        }

        let place = top_middle.moved(0.0, -12.0);
        self.canvas.text(place, 20.0, BLACK, title);
        self.canvas
            .finish(-TITLE_HEIGHT, width, TITLE_HEIGHT + bottom)
    }
}
