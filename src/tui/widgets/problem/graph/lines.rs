//! Straight lines between nodes. A lit one is heavier, so it shows without colour.

use std::collections::BTreeMap;

use ratatui::layout::{Position, Rect};
use ratatui::symbols::pixel::QUADRANTS;

use crate::tui::theme::Role;
use crate::tui::widgets::problem::sheet::Sheet;

/// The bit of each dot of a braille character, by its row and column.
const DOTS: [[u8; 2]; 4] = [[0x01, 0x08], [0x02, 0x10], [0x04, 0x20], [0x40, 0x80]];
const BLANK_BRAILLE: u32 = 0x2800;

/// From the middle of one node to the middle of another, of which only the part between shows.
#[derive(Clone, Copy)]
pub struct Segment {
    pub from: Rect,
    pub to: Rect,
}

/// One of the parts into which a character is divided.
struct Dot {
    at: Position,
    column: usize,
    row: usize,
}

pub fn middle(node: Rect) -> Position {
    Position::new(node.x + node.width / 2, node.y + node.height / 2)
}

impl Segment {
    fn offset(self) -> [i32; 2] {
        let (from, to) = (middle(self.from), middle(self.to));
        [
            i32::from(to.x) - i32::from(from.x),
            i32::from(to.y) - i32::from(from.y),
        ]
    }

    /// In order, where each character is divided into so many columns and rows.
    fn dots(self, columns: i32, rows: i32) -> Vec<Dot> {
        let start = middle(self.from);
        let [across, down] = self.offset();
        let steps = (across * columns).abs().max((down * rows).abs()).max(1);

        let mut dots = Vec::new();
        for step in 0..=steps {
            let share = step as f32 / steps as f32;
            let x = f32::from(start.x) + 0.5 + across as f32 * share;
            let y = f32::from(start.y) + 0.5 + down as f32 * share;
            let at = Position::new(x as u16, y as u16);
            if !self.from.contains(at) && !self.to.contains(at) {
                dots.push(Dot {
                    at,
                    column: (x.fract() * columns as f32) as usize,
                    row: (y.fract() * rows as f32) as usize,
                });
            }
        }
        dots
    }

    /// The characters that it passes over, in order.
    pub fn cells(self) -> Vec<Position> {
        self.dots(1, 1).iter().map(|dot| dot.at).collect()
    }

    /// Heavy, with a head at its end.
    pub fn draw_arrow(self, sheet: &mut Sheet, role: Role) {
        self.draw_heavy(sheet, role);

        let Some(last) = self.dots(2, 2).pop() else {
            return;
        };
        let head = if last.at.y < self.to.y {
            "▼"
        } else if last.at.y >= self.to.bottom() {
            "▲"
        } else if last.at.x < self.to.x {
            "▶"
        } else {
            "◀"
        };
        sheet.put(last.at, head, sheet.theme().style(role).bold());
    }

    pub fn draw_heavy(self, sheet: &mut Sheet, role: Role) {
        let style = sheet.theme().style(role);
        let glyph = match self.offset() {
            [_, 0] => Some("━"),
            [0, _] => Some("┃"),
            _ => sheet.theme().is_ascii().then_some("#"),
        };
        if let Some(glyph) = glyph {
            for at in self.cells() {
                sheet.put(at, glyph, style);
            }
            return;
        }

        let mut quadrants = BTreeMap::new();
        for dot in self.dots(2, 2) {
            *quadrants.entry(dot.at).or_insert(0) |= 1 << (dot.row * 2 + dot.column);
        }
        for (at, bits) in quadrants {
            sheet.put(at, &QUADRANTS[bits].to_string(), style);
        }
    }
}

/// Thin lines, all together, since slanting ones share the characters where they meet.
pub fn draw_thin(sheet: &mut Sheet, segments: impl Iterator<Item = Segment>) {
    let style = sheet.theme().style(Role::Plain);
    let mut braille = BTreeMap::new();
    let mut solid = Vec::new();

    for segment in segments {
        let glyph = match segment.offset() {
            [_, 0] => "─",
            [0, _] => "│",
            _ if !sheet.theme().is_ascii() => {
                for dot in segment.dots(2, 4) {
                    *braille.entry(dot.at).or_insert(0) |= DOTS[dot.row][dot.column];
                }
                continue;
            }
            [across, down] if across.abs() > 2 * down.abs() => ".",
            [across, down] if across * down > 0 => "\\",
            _ => "/",
        };
        solid.push((segment, glyph));
    }

    for (at, bits) in braille {
        if let Some(glyph) = char::from_u32(BLANK_BRAILLE + u32::from(bits)) {
            sheet.put(at, &glyph.to_string(), style);
        }
    }
    for (segment, glyph) in solid {
        for at in segment.cells() {
            sheet.put(at, glyph, style);
        }
    }
}
