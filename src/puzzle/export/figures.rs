//! Draws the figures of rules in a picture. Its origin is the grid's top left corner.

use std::collections::BTreeSet;

use super::shapes::{BLACK, Canvas, DARK_GREY, Font, Paint, Point, Stroke, WHITE};
use crate::base::text::join;
use crate::puzzle::figure::{Badge, Cap, Colour, Figure, Frame, Pen, Sign, Weight};
use crate::puzzle::{Cell, Diagonal, Direction, Position, Puzzle};

/// A cell's side.
pub const CELL: f32 = 64.0;
/// The radius of a bulb, a ring or a pill.
const ROUND: f32 = 24.0;
/// How far inside its cells a cage is outlined.
const CAGE_INSET: f32 = 5.5;
/// How far from a cell's middle a line bears its letter, clear of the digit and of a dot.
const TAG_DISTANCE: f32 = 19.0;

const FINE: Stroke = Stroke::new(BLACK, 1.3);
const BADGE: Colour = Colour(0xCCCCCC);
const PALE: Colour = Colour(0xEAEAEA);
const DIAGONAL: Colour = Colour(0x34A0CC);

const SIDES: [Direction; 4] = [
    Direction::UP,
    Direction::RIGHT,
    Direction::DOWN,
    Direction::LEFT,
];

/// From the bottom up. The grid's own lines lie under `Label`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Layer {
    Shade,
    Badge,
    Thick,
    Medium,
    Thin,
    Cage,
    Label,
}

impl Layer {
    fn of(figure: &Figure) -> Layer {
        match figure {
            Figure::Shade { .. } => Layer::Shade,
            Figure::Badge { .. } => Layer::Badge,
            Figure::Line { pen, .. } => match pen.weight {
                Weight::Thick => Layer::Thick,
                Weight::Medium => Layer::Medium,
                Weight::Thin => Layer::Thin,
            },
            Figure::Pill { .. } | Figure::Diagonal(_) => Layer::Thin,
            Figure::Cage { .. } => Layer::Cage,
            Figure::Edge { .. } | Figure::Corner { .. } | Figure::Outside { .. } => Layer::Label,
        }
    }
}

pub fn centre_of(position: Position) -> Point {
    Point {
        x: (position.column as f32 + 0.5) * CELL,
        y: (position.row as f32 + 0.5) * CELL,
    }
}

fn shifted(from: Point, direction: Direction, distance: f32) -> Point {
    from.moved(
        direction.right as f32 * distance,
        direction.down as f32 * distance,
    )
}

fn stroke_of(pen: Pen) -> Stroke {
    let width = match pen.weight {
        Weight::Thin => 2.6,
        Weight::Medium => 11.0,
        Weight::Thick => 18.0,
    };
    Stroke::new(pen.colour, width)
}

/// The letters of the lines and shades that only their colour would tell from another kind.
pub struct Letters {
    lines: BTreeSet<char>,
    shades: BTreeSet<char>,
}

impl Letters {
    pub fn needed_by(figures: &[Figure]) -> Letters {
        let mut kinds = Vec::new();
        let mut shades = BTreeSet::new();
        for figure in figures {
            match figure {
                Figure::Line {
                    pen, start, end, ..
                } if !kinds.contains(&(pen.letter, [*start, *end])) => {
                    kinds.push((pen.letter, [*start, *end]));
                }
                Figure::Shade { letter, .. } => shades.extend([*letter]),
                _ => {}
            }
        }

        let mut lines = BTreeSet::new();
        for (letter, caps) in &kinds {
            if kinds
                .iter()
                .any(|(other, other_caps)| other != letter && other_caps == caps)
            {
                lines.insert(*letter);
            }
        }
        if shades.len() == 1 {
            shades.clear();
        }
        Letters { lines, shades }
    }

    pub fn of(&self, figure: &Figure) -> Option<char> {
        match figure {
            Figure::Line { pen, .. } => self.lines.get(&pen.letter).copied(),
            Figure::Shade { letter, .. } => self.shades.get(letter).copied(),
            _ => None,
        }
    }
}

pub struct Artist<'a> {
    pub puzzle: &'a Puzzle,
    pub figures: &'a [Figure],
    pub letters: &'a Letters,
    pub canvas: Canvas,
}

impl Artist<'_> {
    pub fn centre(&self, cell: Cell) -> Point {
        centre_of(self.puzzle.position(cell))
    }

    /// All that lies under the grid's lines.
    pub fn draw_under(&mut self) {
        let mut figures = Vec::from_iter(self.figures);
        figures.sort_by_key(|figure| Layer::of(figure));
        for figure in figures {
            self.body(figure);
        }
    }

    pub fn draw_over(&mut self) {
        for figure in self.figures {
            self.label(figure);
        }
    }

    fn body(&mut self, figure: &Figure) {
        match figure {
            Figure::Shade { cells, colour, .. } => {
                for &cell in cells {
                    self.canvas
                        .rectangle(self.centre(cell), CELL, CELL, Paint::Filled(*colour));
                }
            }
            Figure::Badge { cell, badge } => self.badge(*cell, *badge),
            Figure::Line {
                cells,
                pen,
                start,
                end,
                ..
            } => self.line(cells, *pen, [*start, *end]),
            Figure::Pill { cells, pen } => self.pill(cells, *pen),
            Figure::Diagonal(diagonal) => {
                let side = self.puzzle.size as f32 * CELL;
                let (left, right) = match diagonal {
                    Diagonal::Rising => (side, 0.0),
                    Diagonal::Falling => (0.0, side),
                };
                let ends = [Point { x: 0.0, y: left }, Point { x: side, y: right }];
                self.canvas.line(&ends, Stroke::new(DIAGONAL, 1.6));
            }
            Figure::Cage { cells, .. } => {
                for side in self.outline(cells, CAGE_INSET) {
                    self.canvas.dashes(&side, FINE);
                }
            }
            Figure::Edge { .. } | Figure::Corner { .. } | Figure::Outside { .. } => {}
        }
    }

    fn label(&mut self, figure: &Figure) {
        let letter = self
            .letters
            .of(figure)
            .map(String::from)
            .unwrap_or_default();
        match figure {
            Figure::Cage { cells, label } => self.cage_label(cells, label),
            Figure::Shade { cells, .. } => {
                for &cell in cells {
                    let corner = self.centre(cell).moved(19.0, 19.0);
                    self.canvas
                        .centred(corner, Font::bold(13.0).coloured(DARK_GREY), &letter);
                }
            }
            Figure::Line { cells, label, .. } => self.tag(cells, &(letter + label)),
            Figure::Edge { cells, sign, label } => self.edge(*cells, *sign, label),
            Figure::Corner { cell, digits } => self.corner(*cell, digits),
            Figure::Outside {
                position,
                direction,
                frame,
                label,
            } => {
                self.outside(*position, *direction, *frame, label);
            }
            Figure::Badge { .. } | Figure::Pill { .. } | Figure::Diagonal(_) => {}
        }
    }

    /// The straight runs of the border of some cells, drawn `inset` inside it.
    pub fn outline(&self, cells: &[Cell], inset: f32) -> Vec<[Point; 2]> {
        let is_inside = |place| {
            self.puzzle
                .at(place)
                .is_some_and(|cell| cells.contains(&cell))
        };

        let mut runs = Vec::new();
        for &cell in cells {
            for facing in SIDES {
                let is_on_border = |place| is_inside(place) && !is_inside(place + facing);
                let along = Direction::new(facing.right, -facing.down);
                let first = self.puzzle.position(cell);
                if !is_on_border(first) || is_on_border(first + -along) {
                    continue;
                }
                let mut last = first;
                while is_on_border(last + along) {
                    last = last + along;
                }

                // A run stops short of an outer corner, and goes past an inner one.
                let end = |place: Position, onward: Direction| {
                    let past = if is_inside(place + onward) {
                        inset
                    } else {
                        -inset
                    };
                    let middle = shifted(centre_of(place), facing, CELL / 2.0 - inset);
                    shifted(middle, onward, CELL / 2.0 + past)
                };
                runs.push([end(first, -along), end(last, along)]);
            }
        }
        runs
    }

    fn cage_label(&mut self, cells: &[Cell], label: &str) {
        let Some(&first) = cells.iter().min().filter(|_| !label.is_empty()) else {
            return;
        };
        let font = Font::plain(15.0).fitting(label, CELL - 12.0);
        let width = font.width_of(label) + 3.0;
        let centre = self
            .centre(first)
            .moved((width - CELL) / 2.0 + 2.0, 10.0 - CELL / 2.0);
        self.canvas
            .rectangle(centre, width, 16.0, Paint::Filled(WHITE));
        self.canvas.centred(centre, font, label);
    }

    fn badge(&mut self, cell: Cell, badge: Badge) {
        let centre = self.centre(cell);
        let (tail, tip) = match badge {
            Badge::Circle => return self.canvas.circle(centre, 22.0, Paint::Filled(BADGE)),
            Badge::Square => {
                return self
                    .canvas
                    .rectangle(centre, 42.0, 42.0, Paint::Filled(BADGE));
            }
            Badge::Low => (CELL, 22.0),
            Badge::High => (0.0, 28.0),
        };

        self.canvas
            .rectangle(centre, CELL, CELL, Paint::Filled(PALE));
        for side in SIDES {
            let is_alike = |cell| self.figures.contains(&Figure::Badge { cell, badge });
            if !self.puzzle.step(cell, side).is_some_and(is_alike) {
                let [tail, tip] = [tail, tip].map(|distance| shifted(centre, side, distance));
                self.canvas
                    .arrowhead(tail, tip, 6.0, Stroke::new(DARK_GREY, 1.6));
            }
        }
    }

    fn line(&mut self, cells: &[Cell], pen: Pen, caps: [Cap; 2]) {
        let stroke = stroke_of(pen);
        let centres = Vec::from_iter(cells.iter().map(|&cell| self.centre(cell)));
        let mut points = centres.clone();
        let last = points.len() - 1;

        for ((end, next), cap) in [(0, 1), (last, last - 1)].into_iter().zip(caps) {
            let (centre, next) = (centres[end], centres[next]);
            match cap {
                Cap::Plain if end == 0 => points[0] = self.rim(cells[0], pen, next),
                Cap::Plain => {}
                Cap::Bulb => self.canvas.circle(centre, ROUND, Paint::Filled(pen.colour)),
                Cap::Ring => {
                    self.canvas.circle(centre, ROUND, Paint::Outlined(stroke));
                    points[end] = centre.toward(next, ROUND);
                }
                Cap::Arrowhead => self.canvas.arrowhead(next, centre, 10.0, stroke),
            }
        }
        self.canvas.line(&points, stroke);
    }

    /// Where a line from this cell leaves the pill that it starts in, or else the cell's middle.
    fn rim(&self, cell: Cell, line_pen: Pen, next: Point) -> Point {
        let centre = self.centre(cell);
        let pill = self.figures.iter().find_map(|figure| match figure {
            Figure::Pill { cells, pen } if *pen == line_pen && cells.contains(&cell) => Some(cells),
            _ => None,
        });
        let Some(pill) = pill else { return centre };

        // A slanting line that leans over the pill leaves it by a long side.
        let ahead = centre.toward(next, 1.0);
        let leans_over = |&other: &Cell| {
            let other = self.centre(other);
            ahead.distance(other) < centre.distance(other) - 0.5
        };
        let stretch = if pill.iter().any(leans_over) {
            2f32.sqrt()
        } else {
            1.0
        };
        centre.toward(next, ROUND * stretch)
    }

    fn pill(&mut self, cells: &[Cell], pen: Pen) {
        let stroke = stroke_of(pen);
        let centres = Vec::from_iter(cells.iter().map(|&cell| self.centre(cell)));
        let (first, last) = (centres[0], centres[centres.len() - 1]);
        let length: f32 = centres
            .windows(2)
            .map(|pair| pair[0].distance(pair[1]))
            .sum();

        if length == 0.0 {
            self.canvas.circle(first, ROUND, Paint::Outlined(stroke));
        } else if length - first.distance(last) < 1.0 {
            self.canvas.capsule(first, last, ROUND, stroke);
        } else {
            // A bent pill is a wide stroke with a narrower white one on it.
            self.canvas.line(
                &centres,
                Stroke::new(pen.colour, 2.0 * ROUND + stroke.width),
            );
            self.canvas
                .line(&centres, Stroke::new(WHITE, 2.0 * ROUND - stroke.width));
        }
    }

    /// A line's letter and number, on its middle step.
    fn tag(&mut self, cells: &[Cell], text: &str) {
        if text.is_empty() {
            return;
        }
        let middle = cells.len() / 2;
        let (from, to) = (self.centre(cells[middle]), self.centre(cells[middle - 1]));
        let place = from.toward(to, from.distance(to) / CELL * TAG_DISTANCE + 3.0);
        self.canvas.tag(place, Font::bold(12.0), text);
    }

    fn edge(&mut self, cells: [Cell; 2], sign: Sign, label: &str) {
        let middle = self.centre(cells[0]).halfway_to(self.centre(cells[1]));
        let radius = if label.is_empty() { 7.5 } else { 9.5 };
        let (paint, font) = match sign {
            Sign::WhiteDot => (Paint::Blank(FINE), Font::bold(13.0)),
            Sign::BlackDot => (Paint::Filled(BLACK), Font::bold(13.0).coloured(WHITE)),
            Sign::Letter => (Paint::Filled(WHITE), Font::bold(20.0)),
        };
        self.canvas.circle(middle, radius, paint);
        self.canvas
            .centred(middle, font.fitting(label, 16.0), label);
    }

    fn corner(&mut self, cell: Cell, digits: &[i64]) {
        let corner = self.centre(cell).moved(-CELL / 2.0, -CELL / 2.0);
        self.canvas.circle(corner, 19.0, Paint::Blank(FINE));

        let rows = Vec::from_iter(digits.chunks(2).map(|row| join(row, " ")));
        for (nth, row) in rows.iter().enumerate() {
            let down = (nth as f32 - (rows.len() - 1) as f32 / 2.0) * 14.0;
            self.canvas.centred(
                corner.moved(0.0, down),
                Font::plain(14.0).fitting(row, 28.0),
                row,
            );
        }
    }

    fn outside(&mut self, position: Position, direction: Direction, frame: Frame, label: &str) {
        let mut centre = centre_of(position);
        let mut room = 34.0;
        match frame {
            Frame::None => room = CELL - 8.0,
            Frame::Circle => self.canvas.circle(centre, 21.0, Paint::Outlined(FINE)),
            Frame::Square => self
                .canvas
                .rectangle(centre, 38.0, 38.0, Paint::Outlined(FINE)),
            Frame::Arrow => {
                let [tail, tip] = [17.0, 28.0].map(|distance| shifted(centre, direction, distance));
                self.canvas.line(&[tail, tip], FINE);
                self.canvas.arrowhead(tail, tip, 5.0, FINE);
                centre = shifted(centre, direction, 4.0);
            }
        }
        self.canvas
            .centred(centre, Font::plain(23.0).fitting(label, room), label);
    }
}
