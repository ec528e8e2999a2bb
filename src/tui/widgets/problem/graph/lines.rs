//! Lines between nodes, in box-drawing characters. A lit one is heavier, so it shows without colour.

use ratatui::layout::Position;
use ratatui::symbols::line;

use crate::tui::theme::Role;
use crate::tui::widgets::problem::sheet::Sheet;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Heading {
    Up,
    Right,
    Down,
    Left,
}

impl Heading {
    pub const ALL: [Heading; 4] = [Heading::Up, Heading::Right, Heading::Down, Heading::Left];

    fn between(from: Position, to: Position) -> Heading {
        if to.y < from.y {
            Heading::Up
        } else if to.y > from.y {
            Heading::Down
        } else if to.x > from.x {
            Heading::Right
        } else {
            Heading::Left
        }
    }

    pub fn is_across(self) -> bool {
        matches!(self, Heading::Left | Heading::Right)
    }

    pub fn opposite(self) -> Heading {
        Heading::ALL[(self as usize + 2) % 4]
    }

    pub fn step(self, Position { x, y }: Position) -> Option<Position> {
        Some(match self {
            Heading::Up => Position::new(x, y.checked_sub(1)?),
            Heading::Right => Position::new(x.checked_add(1)?, y),
            Heading::Down => Position::new(x, y.checked_add(1)?),
            Heading::Left => Position::new(x.checked_sub(1)?, y),
        })
    }
}

/// One character of a line.
pub struct Piece {
    pub at: Position,
    pub entry: Heading,
    pub exit: Heading,
}

impl Piece {
    fn glyph(&self, set: &line::Set<'static>) -> &'static str {
        use Heading::{Down, Left, Right, Up};
        match (self.entry, self.exit) {
            (Up, Right) | (Left, Down) => set.top_left,
            (Up, Left) | (Right, Down) => set.top_right,
            (Down, Right) | (Left, Up) => set.bottom_left,
            (Down, Left) | (Right, Up) => set.bottom_right,
            (Left | Right, _) => set.horizontal,
            (Up | Down, _) => set.vertical,
        }
    }
}

#[derive(Clone, Copy)]
enum Weight {
    Thin,
    Heavy,
}

#[derive(Clone)]
pub struct Line {
    /// Each is beside the one before. The first and the last are in the outlines of the nodes.
    points: Vec<Position>,
}

impl Line {
    /// There is at least one point between the two nodes.
    pub fn new(points: Vec<Position>) -> Line {
        Line { points }
    }

    pub fn reversed(&self) -> Line {
        Line::new(self.points.iter().rev().copied().collect())
    }

    /// The characters between its nodes, in order.
    pub fn cells(&self) -> &[Position] {
        &self.points[1..self.points.len() - 1]
    }

    pub fn pieces(&self) -> impl Iterator<Item = Piece> + '_ {
        self.points.windows(3).map(|three| Piece {
            at: three[1],
            entry: Heading::between(three[0], three[1]),
            exit: Heading::between(three[1], three[2]),
        })
    }

    /// Lines are drawn after their nodes, and the thin ones first.
    pub fn draw_thin(&self, sheet: &mut Sheet) {
        let style = sheet.theme().style(Role::Plain);
        for piece in self.pieces() {
            let glyph = match (piece.glyph(&line::ROUNDED), sheet.glyph_at(piece.at)) {
                ("─", Some("│")) | ("│", Some("─")) => line::CROSS,
                (glyph, _) => glyph,
            };
            sheet.put(piece.at, glyph, style);
        }
        self.join_start(sheet, Weight::Thin);
        self.reversed().join_start(sheet, Weight::Thin);
    }

    /// It passes over the lines that it crosses.
    pub fn draw_heavy(&self, sheet: &mut Sheet, role: Role) {
        let style = sheet.theme().style(role);
        for piece in self.pieces() {
            sheet.put(piece.at, piece.glyph(&line::THICK), style);
        }
        self.join_start(sheet, Weight::Heavy);
    }

    /// Heavy, with a head at its end.
    pub fn draw_arrow(&self, sheet: &mut Sheet, role: Role) {
        self.draw_heavy(sheet, role);

        if let Some(last) = self.pieces().last() {
            let head = ["▲", "▶", "▼", "◀"][last.exit as usize];
            sheet.put(last.at, head, sheet.theme().style(role).bold());
        }
    }

    /// Gives the border of its first node an arm, unless a name or a value stands there.
    fn join_start(&self, sheet: &mut Sheet, weight: Weight) {
        let at = self.points[0];
        let arms = match (sheet.glyph_at(at), weight) {
            (Some("─" | "│"), Weight::Thin) => ["┴", "├", "┬", "┤"],
            (Some("─" | "│"), Weight::Heavy) => ["┸", "┝", "┰", "┥"],
            (Some("━" | "┃"), Weight::Thin) => ["┷", "┠", "┯", "┨"],
            (Some("━" | "┃"), Weight::Heavy) => ["┻", "┣", "┳", "┫"],
            _ => return,
        };
        sheet.reshape(at, arms[Heading::between(at, self.points[1]) as usize]);
    }
}
