//! Lists the rules that each drawing could be: those whose own figure looks like it.

use std::collections::BTreeSet;

use super::drawings::{Drawings, Mark, Stroke, called};
use super::layout::{Point, TOLERANCE};
use crate::base::text::counted;
use crate::puzzle::figure::{Badge, Cap, Colour, Figure, Frame, Sign};
use crate::puzzle::fpuzzles::drawings::symbol;
use crate::puzzle::fpuzzles::entries::beside;
use crate::puzzle::{Cell, Diagonal, Direction, Puzzle, Shape, Variant, VariantRule, rule_kinds};

/// The widths of shapes, in cells. A smaller disc than a bulb may be an odd cell.
const SMALLEST_BULB: f64 = 0.75;
const SMALLEST_IN_CELL: f64 = 0.5;
const LARGEST_IN_CELL: f64 = 0.95;
const LARGEST_DOT: f64 = 0.45;
/// How far from its circle's middle a quadruple's digit may stand.
const QUADRUPLE_REACH: f64 = 0.3;

/// How much a drawing says by itself.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Clarity {
    /// The board says what it is.
    Stated,
    /// By custom it is the first of its candidates.
    Customary,
    /// Only the rule text can tell.
    Open,
}

pub struct Sighting {
    /// Never empty.
    pub candidates: Vec<Variant>,
    pub clarity: Clarity,
    /// Of a line.
    pub colour: Option<Colour>,
    /// For a notice: "green line at r1c1".
    pub description: String,
}

#[derive(Default)]
pub struct Sightings {
    pub found: Vec<Sighting>,
    /// The drawings that look like no rule, described.
    pub strange: Vec<String>,
}

impl Sightings {
    pub fn add(&mut self, candidates: Vec<Variant>, clarity: Clarity, description: String) {
        if candidates.is_empty() {
            self.strange.push(description);
            return;
        }
        self.found.push(Sighting {
            candidates,
            clarity,
            colour: None,
            description,
        });
    }

    pub fn add_drawings(&mut self, puzzle: &Puzzle, drawings: &Drawings) {
        let mut survey = Survey {
            puzzle,
            drawings,
            taken: BTreeSet::new(),
        };
        for stroke in &drawings.strokes {
            match survey.stroke(stroke) {
                Some(sighting) => self.found.push(sighting),
                None => self.strange.push(stroke.description(puzzle)),
            }
        }

        // A shape goes first, since it may take a text for its label.
        let mut marks = Vec::from_iter(drawings.marks.iter().enumerate());
        marks.sort_by_key(|(_, mark)| (mark.is_bare(), number_in(&mark.text).is_none()));
        for (nth, mark) in marks {
            if survey.taken.insert(nth) {
                let (candidates, clarity) = survey.mark(mark);
                self.add(candidates, clarity, mark.description(puzzle));
            }
        }

        if drawings.placeless > 0 {
            let shapes = counted(drawings.placeless, "shape");
            self.strange.push(format!("{shapes} with no place"));
        }
    }
}

/// Each kind of this shape on these cells, if its figures pass a test.
pub fn drawn_as(
    puzzle: &Puzzle,
    shape: Shape,
    numbers: &[i64],
    cells: &[Cell],
    looks_right: impl Fn(&[Figure]) -> bool,
) -> Vec<Variant> {
    let kinds = rule_kinds().iter().filter(|kind| kind.shape == shape);
    let variants =
        kinds.filter_map(|kind| Variant::new(puzzle, kind.rule, numbers.into(), cells.into()).ok());
    variants
        .filter(|variant| looks_right(&variant.figures(puzzle)))
        .collect()
}

pub fn on_diagonal(puzzle: &Puzzle, diagonal: Diagonal) -> Vec<Variant> {
    let is_drawn = |figures: &[Figure]| figures == [Figure::Diagonal(diagonal)];
    drawn_as(puzzle, Shape::Grid, &[], &[], is_drawn)
}

pub fn number_in(text: &str) -> Option<i64> {
    text.parse::<u16>().ok().map(i64::from)
}

struct Survey<'a> {
    puzzle: &'a Puzzle,
    drawings: &'a Drawings,
    /// The marks that are accounted for, by their places in the list.
    taken: BTreeSet<usize>,
}

impl<'a> Survey<'a> {
    fn marks(&self, test: impl Fn(&Mark) -> bool) -> Vec<(usize, &'a Mark)> {
        let marks = self.drawings.marks.iter().enumerate();
        marks.filter(|(_, mark)| test(mark)).collect()
    }

    fn take(&mut self, marks: &[(usize, &Mark)]) {
        self.taken.extend(marks.iter().map(|(nth, _)| nth));
    }

    fn stroke(&mut self, stroke: &Stroke) -> Option<Sighting> {
        let (candidates, clarity) = match &stroke.path {
            Some(path) if stroke.is_arrow => (self.arrow(path)?, Clarity::Customary),
            Some(path) => self.line(stroke, path)?,
            None if stroke.is_arrow => (self.pointer(stroke)?, Clarity::Customary),
            None => (self.diagonal(stroke)?, Clarity::Customary),
        };
        (!candidates.is_empty()).then(|| Sighting {
            candidates,
            clarity,
            colour: stroke.colour,
            description: stroke.description(self.puzzle),
        })
    }

    /// An arrow that starts in a circle or a pill.
    fn arrow(&mut self, path: &[Cell]) -> Option<Vec<Variant>> {
        let puzzle = self.puzzle;
        let holds_start =
            |mark: &Mark| ringed(puzzle, mark).is_some_and(|own| own.contains(&path[0]));
        let rings = self.marks(holds_start);
        let mut cells = ringed(puzzle, rings.first()?.1)?;

        // An arrow that another one branches from is a sum by itself, or only with its branch.
        let is_branch = |other: &Stroke| {
            let start = other.path.as_ref().map(|own| own[0]);
            other.is_arrow
                && start.is_some_and(|start| path[1..].contains(&start) && !self.is_ringed(start))
        };
        if self.drawings.strokes.iter().any(is_branch)
            || path[1..].iter().any(|cell| cells.contains(cell))
        {
            return None;
        }

        let numbers = Vec::from_iter((cells.len() > 1).then_some(cells.len() as i64));
        cells.extend(&path[1..]);
        let arrow = Variant::new(puzzle, VariantRule::ARROW, numbers, cells).ok()?;
        self.take(&rings);
        Some(vec![arrow])
    }

    fn is_ringed(&self, cell: Cell) -> bool {
        let mut rings = self
            .drawings
            .marks
            .iter()
            .filter_map(|mark| ringed(self.puzzle, mark));
        rings.any(|cells| cells.contains(&cell))
    }

    fn line(&mut self, stroke: &Stroke, path: &[Cell]) -> Option<(Vec<Variant>, Clarity)> {
        let puzzle = self.puzzle;
        if BTreeSet::from_iter(path).len() < path.len() {
            return None;
        }

        let is_bulb = |mark: &Mark| {
            mark.is_circle()
                && !mark.is_hollow()
                && mark.text.is_empty()
                && (SMALLEST_BULB..=LARGEST_IN_CELL).contains(&mark.width)
                && called(mark.fill) == called(stroke.colour)
        };
        let bulbs_at =
            |cell| self.marks(|mark| is_bulb(mark) && mark.centre.cell(puzzle) == Some(cell));
        let rings_at = |cell| self.marks(|mark| ringed(puzzle, mark) == Some(vec![cell]));
        let ends = [path[0], path[path.len() - 1]];
        let (bulbs, rings) = (ends.map(bulbs_at), ends.map(rings_at));

        let mut cells = path.to_vec();
        let (caps, marks) = match bulbs.each_ref().map(Vec::is_empty) {
            [false, false] => return None,
            [false, true] => ([Cap::Bulb, Cap::Plain], bulbs),
            [true, false] => {
                cells.reverse();
                ([Cap::Bulb, Cap::Plain], bulbs)
            }
            _ if rings.iter().all(|own| !own.is_empty()) => ([Cap::Ring; 2], rings),
            _ if self.is_piece(stroke, path) => return None,
            _ => ([Cap::Plain; 2], Default::default()),
        };
        self.take(&marks.concat());

        let numbers = self.numbers_on(path);
        let has_caps = |figures: &[Figure]| matches!(figures, [Figure::Line { start, end, .. }] if [*start, *end] == caps);
        let candidates = drawn_as(puzzle, Shape::Line, &numbers, &cells, has_caps);
        let clarity = match caps[0] {
            Cap::Bulb => Clarity::Customary,
            _ => Clarity::Open,
        };
        Some((candidates, clarity))
    }

    /// The bare numbers that stand between two cells of a line.
    fn numbers_on(&mut self, path: &[Cell]) -> Vec<i64> {
        let is_on_step = |mark: &Mark, step: &[Cell]| {
            let Direction { down, right } = self.puzzle.direction(step[0], step[1]);
            let start = Point::centre_of(self.puzzle.position(step[0]));
            let middle = start.moved(down as f64 / 2.0, right as f64 / 2.0);
            mark.centre.distance(middle) <= TOLERANCE
        };
        let labels = self.marks(|mark| {
            mark.is_bare()
                && number_in(&mark.text).is_some()
                && path.windows(2).any(|step| is_on_step(mark, step))
        });

        self.take(&labels);
        labels
            .iter()
            .filter_map(|(_, mark)| number_in(&mark.text))
            .collect()
    }

    /// Whether it and a line of its colour end on each other, so that they may be one.
    fn is_piece(&self, stroke: &Stroke, path: &[Cell]) -> bool {
        let ends_on = |own: &[Cell], other: &[Cell]| {
            other.contains(&own[0]) || other.contains(&own[own.len() - 1])
        };
        self.drawings.strokes.iter().any(|other| {
            let meets = |own: &Vec<Cell>| ends_on(own, path) || ends_on(path, own);
            !std::ptr::eq(other, stroke)
                && other.colour == stroke.colour
                && other.path.as_ref().is_some_and(meets)
        })
    }

    /// A short slanting arrow beside a number outside the grid.
    fn pointer(&mut self, stroke: &Stroke) -> Option<Vec<Variant>> {
        let &[from, to] = &stroke.points[..] else {
            return None;
        };
        let (down, right) = (to.row - from.row, to.column - from.column);
        let is_slanting = (down.abs() - right.abs()).abs() < down.abs() / 2.0;
        let place = from.position();
        if !is_slanting || from.distance(to) > 1.0 || self.puzzle.at(place).is_some() {
            return None;
        }

        let direction = Direction::new(down.signum() as isize, right.signum() as isize);
        let cells = Vec::from_iter(
            self.puzzle
                .ray(self.puzzle.at(place + direction)?, direction),
        );
        let labels = self.marks(|mark| mark.is_bare() && mark.centre.position() == place);
        let [(_, label)] = labels[..] else {
            return None;
        };

        let number = number_in(&label.text)?;
        self.take(&labels);
        Some(drawn_as(
            self.puzzle,
            Shape::Slant,
            &[number],
            &cells,
            |_| true,
        ))
    }

    fn diagonal(&self, stroke: &Stroke) -> Option<Vec<Variant>> {
        let &[from, to] = &stroke.points[..] else {
            return None;
        };
        let (left, right) = if from.column < to.column {
            (from, to)
        } else {
            (to, from)
        };

        let size = self.puzzle.size as f64;
        let is_at = |point: Point, row, column| point.distance(Point { row, column }) <= TOLERANCE;
        if is_at(left, 0.0, 0.0) && is_at(right, size, size) {
            Some(on_diagonal(self.puzzle, Diagonal::Falling))
        } else if is_at(left, size, 0.0) && is_at(right, 0.0, size) {
            Some(on_diagonal(self.puzzle, Diagonal::Rising))
        } else {
            None
        }
    }

    fn mark(&mut self, mark: &Mark) -> (Vec<Variant>, Clarity) {
        if mark.is_turned {
            return (Vec::new(), Clarity::Open);
        }
        let around = |offsets: &[[f64; 2]]| -> Option<Vec<Cell>> {
            let cell = |&[down, right]: &[f64; 2]| mark.centre.moved(down, right).cell(self.puzzle);
            offsets.iter().map(cell).collect()
        };
        let pair = around(&[[0.0, -0.5], [0.0, 0.5]]).or(around(&[[-0.5, 0.0], [0.5, 0.0]]));
        let square = around(&[[-0.5, -0.5], [-0.5, 0.5], [0.5, -0.5], [0.5, 0.5]]);

        let candidates = if let Some(cell) = mark.centre.cell(self.puzzle) {
            self.badge(mark, cell)
        } else if let Some(cells) = pair {
            self.on_side(mark, &cells)
        } else if let Some(cells) = square {
            self.on_corner(mark, &cells)
        } else {
            return (self.outside(mark).unwrap_or_default(), Clarity::Open);
        };
        (candidates.unwrap_or_default(), Clarity::Customary)
    }

    /// A grey shape. On a grey line it may as well be a part of that.
    fn badge(&self, mark: &Mark, cell: Cell) -> Option<Vec<Variant>> {
        let is_through = |stroke: &Stroke| {
            !stroke.is_arrow
                && called(stroke.colour) == "grey"
                && stroke
                    .path
                    .as_ref()
                    .is_some_and(|path| path.contains(&cell))
        };
        let is_badge = called(mark.fill) == "grey"
            && mark.text.is_empty()
            && (mark.width - mark.height).abs() < TOLERANCE
            && (SMALLEST_IN_CELL..=LARGEST_IN_CELL).contains(&mark.width);
        if !is_badge || (mark.is_round && self.drawings.strokes.iter().any(is_through)) {
            return None;
        }

        let badge = if mark.is_round {
            Badge::Circle
        } else {
            Badge::Square
        };
        let is_drawn = |figures: &[Figure]| figures == [Figure::Badge { cell, badge }];
        Some(drawn_as(self.puzzle, Shape::Cells, &[], &[cell], is_drawn))
    }

    fn on_side(&mut self, mark: &Mark, cells: &[Cell]) -> Option<Vec<Variant>> {
        let is_dot = mark.is_circle() && mark.width <= LARGEST_DOT;
        let sign = match (called(mark.fill), called(mark.outline)) {
            ("white", "white") => Sign::Letter,
            ("white", "black" | "grey") if is_dot => Sign::WhiteDot,
            ("black", _) if is_dot => Sign::BlackDot,
            _ => return None,
        };

        let label = self.label(mark, TOLERANCE).to_uppercase();
        let numbers = Vec::from_iter(number_in(&label));
        let figure = [Figure::Edge {
            cells: [cells[0], cells[1]],
            sign,
            label,
        }];
        Some(drawn_as(
            self.puzzle,
            Shape::Pair,
            &numbers,
            cells,
            |figures| figures == figure,
        ))
    }

    fn on_corner(&mut self, mark: &Mark, cells: &[Cell]) -> Option<Vec<Variant>> {
        if !mark.is_circle() || !mark.is_hollow() {
            return None;
        }

        let label = self.label(mark, QUADRUPLE_REACH);
        let mut digits = Vec::new();
        for word in label.split(|c: char| c.is_whitespace() || c == ',') {
            if self.puzzle.has_wide_digits() && !word.is_empty() {
                digits.push(number_in(word)?);
                continue;
            }
            for c in word.chars() {
                digits.push(c.to_digit(10)?.into());
            }
        }

        let is_drawn = |figures: &[Figure]| matches!(figures, [Figure::Corner { .. }]);
        Some(drawn_as(
            self.puzzle,
            Shape::Square,
            &digits,
            cells,
            is_drawn,
        ))
    }

    /// A number beside a row or a column. Without a frame it could be any such clue.
    fn outside(&mut self, mark: &Mark) -> Option<Vec<Variant>> {
        let place = mark.centre.position();
        let cells = beside(self.puzzle, place)?;
        let number = number_in(&mark.text)?;

        let others =
            self.marks(|other| !std::ptr::eq(other, mark) && other.centre.position() == place);
        let is_adjacent =
            Direction::between(place, self.puzzle.position(cells[0])).is_to_neighbour();
        if !is_adjacent || mark.centre.off_centre() > 2.0 * TOLERANCE {
            return None;
        }

        let is_framed = |frame: Frame| match others[..] {
            [] => true,
            [(_, other)] => symbol(frame) == Some(&other.text),
            _ => false,
        };
        let is_drawn = |figures: &[Figure]| matches!(figures, [Figure::Outside { frame, .. }] if is_framed(*frame));
        let candidates = drawn_as(self.puzzle, Shape::Across, &[number], &cells, is_drawn);
        if !candidates.is_empty() {
            self.take(&others);
        }
        Some(candidates)
    }

    /// Its own text, and the bare texts that stand on it.
    fn label(&mut self, mark: &Mark, reach: f64) -> String {
        let is_on_it = |other: &Mark| {
            !std::ptr::eq(other, mark)
                && other.is_bare()
                && other.centre.distance(mark.centre) <= reach
        };
        let texts = self.marks(is_on_it);
        self.take(&texts);

        let mut label = mark.text.clone();
        for (_, text) in texts {
            label = format!("{label} {}", text.text);
        }
        label.trim().into()
    }
}

/// The cells inside an empty circle or pill, in reading order.
fn ringed(puzzle: &Puzzle, mark: &Mark) -> Option<Vec<Cell>> {
    let (rows, columns) = (mark.height.ceil(), mark.width.ceil());
    let is_ring = mark.is_round
        && mark.is_hollow()
        && !mark.is_turned
        && mark.text.is_empty()
        && mark.width.min(mark.height) >= SMALLEST_IN_CELL
        && rows.min(columns) == 1.0;
    if !is_ring {
        return None;
    }

    let first = mark.centre.moved((1.0 - rows) / 2.0, (1.0 - columns) / 2.0);
    let direction = if rows > columns {
        Direction::DOWN
    } else {
        Direction::RIGHT
    };
    let length = rows.max(columns) as usize;
    let cells = Vec::from_iter(puzzle.ray(first.cell(puzzle)?, direction).take(length));
    (cells.len() == length).then_some(cells)
}
