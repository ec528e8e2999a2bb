//! What stands around the grid: its outside clues, and the sums of a magic square's lines.

use super::canvas::{Patch, Point, columns};
use super::form::Lattice;
use super::glyphs;
use super::ink::Ink;
use super::picture::Picture;
use super::rules::{self, DrawnRule};
use crate::puzzle::figure::{Colour, Figure, Frame};
use crate::puzzle::{Cell, Direction, Position, Puzzle, PuzzleKind};
use crate::tui::theme::Role;

pub const COMPLETE: Ink = Ink::new(Colour(0x008700), Role::Chosen).bold();

pub struct Note {
    /// It may be wider than the text, so that the grid stands still while the text changes.
    pub place: Patch,
    pub text: String,
    pub ink: Ink,
    /// The place of its rule among the puzzle's variants.
    pub variant: Option<usize>,
}

pub fn notes(lattice: &Lattice, picture: &Picture, rules: &[DrawnRule]) -> Vec<Note> {
    let mut notes = Vec::new();
    for (rule, figure) in rules::figures(rules) {
        if let Figure::Outside {
            position,
            direction,
            frame,
            label,
        } = figure
        {
            let text = glyphs::outside(*frame, *direction, label);
            let place = match frame {
                Frame::Arrow => at_corner(lattice, rules, *position, *direction, columns(&text)),
                _ => in_line(lattice, *position, columns(&text)),
            };
            let note = Note {
                place,
                text,
                ink: rule.emphasis.label_ink(Ink::CLUE),
                variant: rule.place,
            };
            add(&mut notes, lattice, note);
        }
    }
    if lattice.puzzle.kind == PuzzleKind::Magic {
        add_sums(&mut notes, lattice, picture);
    }
    notes
}

/// Moves it away from the grid until it covers no other.
fn add(notes: &mut Vec<Note>, lattice: &Lattice, mut note: Note) {
    let frame = lattice.frame();
    let (right, down) = match note.place {
        Patch { right, .. } if right < frame.left => (-1, 0),
        Patch { left, .. } if left > frame.right => (1, 0),
        Patch { top, .. } if top < frame.top => (0, -1),
        _ => (0, 1),
    };
    while notes
        .iter()
        .any(|other| other.place.grown(1, 0).overlaps(note.place))
    {
        note.place = Patch::row(note.place.start().moved(right, down), note.place.width());
    }
    notes.push(note);
}

/// Next to the frame, in line with the digits of a row or a column.
fn in_line(lattice: &Lattice, position: Position, width: i32) -> Patch {
    let (frame, inside) = (lattice.frame(), lattice.inside_at(position));
    let x = if inside.right < frame.left {
        frame.left - width
    } else if inside.left > frame.right {
        frame.right + 1
    } else {
        inside.left + (lattice.columns - width).div_euclid(2)
    };
    let y = (inside.top + lattice.rows / 2).clamp(frame.top - 1, frame.bottom + 1);
    Patch::row(Point::new(x, y), width)
}

/// The corner through which a diagonal enters the grid from a position outside it.
fn entrance(lattice: &Lattice, position: Position, direction: Direction) -> Point {
    lattice.corner(Position {
        row: position.row + direction.down.max(0),
        column: position.column + direction.right.max(0),
    })
}

/// With its arrow at the end of the grid's line that leads to its entrance. Two that share an entrance
/// stand on either side of that place.
fn at_corner(
    lattice: &Lattice,
    rules: &[DrawnRule],
    position: Position,
    direction: Direction,
    width: i32,
) -> Patch {
    let (frame, corner) = (lattice.frame(), entrance(lattice, position, direction));
    let is_shared = rules::figures(rules).any(|(_, figure)| match *figure {
        Figure::Outside {
            position: other,
            direction: heading,
            frame: Frame::Arrow,
            ..
        } => heading != direction && entrance(lattice, other, heading) == corner,
        _ => false,
    });

    let mut arrow = corner.moved(-direction.right as i32, -direction.down as i32);
    if !is_shared && (frame.left + 1..frame.right).contains(&corner.x) {
        arrow.x = corner.x;
    } else if !is_shared && (frame.top + 1..frame.bottom).contains(&corner.y) {
        arrow.y = corner.y;
    }
    let left = if direction.right < 0 { 0 } else { 1 - width };
    Patch::row(arrow.moved(left, 0), width)
}

/// A line of a magic square, as far as the digits on show fill it.
pub struct Tally {
    pub sum: i64,
    pub lack: i64,
    is_full: bool,
    /// No digits could make up for what it lacks, whatever the other lines hold.
    is_broken: bool,
}

impl Tally {
    pub fn of(picture: &Picture, cells: &[Cell]) -> Tally {
        let digits = Vec::from_iter(cells.iter().filter_map(|&cell| picture.cells[cell].digit));
        let sum = digits.iter().map(|digit| digit.value).sum();
        let lack = picture.puzzle.magic_sum() - sum;
        let reach = picture
            .puzzle
            .digit_set()
            .distinct_sums(cells.len() - digits.len());
        Tally {
            sum,
            lack,
            is_full: digits.len() == cells.len(),
            is_broken: !reach.contains(&lack),
        }
    }

    /// What it lacks, or the sign that it is complete.
    fn verdict(&self) -> String {
        match self {
            Tally {
                is_broken: true,
                lack,
                ..
            } => format!("{lack:+}✗"),
            Tally { is_full: true, .. } => "✓".into(),
            Tally { lack, .. } => format!("{lack:+}"),
        }
    }

    fn ink(&self) -> Ink {
        match self {
            Tally {
                is_broken: true, ..
            } => Ink::WRONG,
            Tally { is_full: true, .. } => COMPLETE,
            _ => Ink::FRAME,
        }
    }
}

/// The most columns that the sum of a line of a magic square takes, with its sign.
pub fn sum_width(puzzle: &Puzzle) -> i32 {
    let sums = puzzle.digit_set().distinct_sums(puzzle.size);
    let widest = sums.start().abs().max(sums.end().abs());
    columns(&widest.max(sums.end() - sums.start()).to_string()) + 1
}

fn add_sums(notes: &mut Vec<Note>, lattice: &Lattice, picture: &Picture) {
    let (puzzle, frame) = (lattice.puzzle, lattice.frame());
    let width = sum_width(puzzle) as usize;
    let mut write = |place, text, tally: &Tally| {
        let (ink, variant) = (tally.ink(), None);
        add(
            notes,
            lattice,
            Note {
                place,
                text,
                ink,
                variant,
            },
        );
    };

    for line in puzzle.magic_lines() {
        let tally = Tally::of(picture, &line.cells);
        let (first, last) = (line.cells[0], line.cells[line.cells.len() - 1]);
        let direction = puzzle.direction(first, last).unit();
        if direction == Direction::DOWN {
            let below = puzzle.position(last) + direction;
            for text in [tally.sum.to_string(), tally.verdict()] {
                write(in_line(lattice, below, columns(&text)), text, &tally);
            }
            continue;
        }

        let (sign, y) = match direction {
            Direction::DOWN_RIGHT => (glyphs::arrow(direction), frame.bottom),
            Direction::DOWN_LEFT | Direction::UP_RIGHT => {
                (glyphs::arrow(Direction::UP_RIGHT), frame.top)
            }
            _ => (' ', lattice.centre(last).y),
        };
        let text = format!("{sign}{:>width$} {}", tally.sum, tally.verdict());
        let place = Patch::row(Point::new(frame.right + 1, y), 2 * width as i32 + 3);
        write(place, text, &tally);
        // The one cell of the smallest square is all its lines.
        if first == last {
            return;
        }
    }
}
