//! Draws one square, from a single row up to a large queen in half blocks.

use ratatui::layout::{Margin, Position, Rect};
use ratatui::style::Style;

use super::squares::{Content, Slant};
use crate::puzzle::figure::Colour;
use crate::tui::theme::{Role, Theme};
use crate::tui::widgets::problem::sheet::Sheet;
use crate::tui::widgets::puzzle::ink::{BLACK, Ink, RED, indexed};

const GREEN: Colour = Colour(0x005F00);
const BLUE: Colour = Colour(0x005FAF);
const BROWN: Colour = Colour(0x5F0000);
const GREY: Colour = Colour(0x767676);
const IN_HAND: Colour = Colour(0xFFFF5F);

/// The grounds of a light square and a dark one.
type Grounds = [Colour; 2];
const WOOD: Grounds = [Colour(0xFFD7AF), Colour(0xD7AF87)];
const SHADOW: Grounds = [Colour(0xD7D7AF), Colour(0xAFAF87)];
const ASH: Grounds = [Colour(0xDADADA), Colour(0xC6C6C6)];
const BLUSH: Grounds = [Colour(0xFFD7D7), Colour(0xFFAFAF)];
const MINT: Grounds = [Colour(0xAFFFAF); 2];

/// For squares of three, four and five rows. Each character is half a row high.
const QUEENS: [&[&str]; 3] = [
    &["# # #", "#####", " ### ", "#####"],
    &[
        "# # # #", "# # # #", " ##### ", "  ###  ", "  ###  ", " ##### ",
    ],
    &[
        "#   #   #",
        "# # # # #",
        " ####### ",
        "  #####  ",
        "   ###   ",
        "   ###   ",
        "  #####  ",
        " ####### ",
    ],
];

#[derive(Clone, Copy, PartialEq)]
pub enum Shade {
    Light,
    Dark,
}

pub struct Figure {
    pub content: Content,
    pub shade: Shade,
    pub line: Option<Slant>,
    pub is_pointed: bool,
}

pub fn glyph(theme: &Theme, content: Content) -> String {
    let [unicode, ascii] = match content {
        Content::Free => [" ", " "],
        Content::Queen | Content::Culprit => ["♛", "Q"],
        Content::Likely | Content::Attacker => ["♕", "q"],
        Content::Support => ["✓", "+"],
        Content::Attacked | Content::BesideQueen => ["•", "*"],
        Content::Attackers(count) => return count.min(99).to_string(),
        Content::Removed => ["×", "x"],
        Content::JustRemoved => ["✗", "X"],
        Content::Signed(sign, _) => [sign, sign],
    };
    String::from(if theme.is_ascii() { ascii } else { unicode })
}

fn ink(content: Content) -> Ink {
    match content {
        Content::Free | Content::Queen => Ink::new(BLACK, Role::Title),
        Content::Culprit | Content::Attacker | Content::JustRemoved => Ink::WRONG,
        Content::Likely => Ink::new(BLUE, Role::Forced),
        Content::Support => Ink::new(GREEN, Role::Restored).bold(),
        Content::Attacked => Ink::new(BROWN, Role::Faint),
        Content::Attackers(_) => Ink::new(BLACK, Role::Plain),
        Content::Removed | Content::BesideQueen => Ink::new(GREY, Role::Faint),
        Content::Signed(_, Role::Warning | Role::Threatened) => Ink::new(RED, Role::Warning),
        Content::Signed(_, role) => Ink::new(BLACK, role),
    }
}

impl Figure {
    fn ground(&self) -> Colour {
        let grounds = match self.content {
            _ if self.is_pointed => [IN_HAND; 2],
            _ if self.line.is_some() => BLUSH,
            Content::Culprit | Content::Attacker | Content::JustRemoved => BLUSH,
            Content::Support => MINT,
            Content::Attacked => SHADOW,
            Content::Removed | Content::BesideQueen | Content::Signed("○", _) => ASH,
            _ => WOOD,
        };
        grounds[self.shade as usize]
    }

    pub fn draw(&self, sheet: &mut Sheet, area: Rect) {
        let theme = sheet.theme();
        let ground = self.ground();
        let style = ink(self.content).style(theme, ground);

        let is_hatched = self.shade == Shade::Dark && !theme.has_paper();
        let blank = Ink::RULING.style(theme, ground);
        sheet.fill(area, if is_hatched { "░" } else { " " }, blank);

        let is_queen = matches!(
            self.content,
            Content::Queen | Content::Culprit | Content::Likely | Content::Attacker
        );
        let is_large = area.height >= 3 && theme.has_paper() && !theme.is_ascii();
        match self.line {
            _ if is_queen && is_large => self.draw_queen(sheet, area, style),
            Some(slant) if !is_queen => {
                draw_line(sheet, area, slant, Ink::WRONG.style(theme, ground));
            }
            _ if self.content == Content::JustRemoved && is_large => {
                let cross = area.inner(Margin::new(1, 1));
                draw_cross(sheet, cross, style);
            }
            _ if self.content == Content::Free => {}
            _ => sheet.write_centred(area, &glyph(theme, self.content), style),
        }

        let middle = area.y + (area.height - 1) / 2;
        if self.is_pointed {
            let style = Ink::new(BLACK, Role::Cursor).bold().style(theme, ground);
            sheet.write(area.x, middle, "[", style);
            sheet.write(area.right() - 1, middle, "]", style);
        } else if matches!(self.content, Content::Culprit | Content::Attacker) {
            let x = if is_large { 0 } else { area.width / 2 - 1 };
            sheet.write(area.x + x, middle, "!", style);
        }
    }

    /// One that is not placed has no base.
    fn draw_queen(&self, sheet: &mut Sheet, area: Rect, style: Style) {
        let zoom = usize::from(area.height / 3).min(2);
        let shape = QUEENS[(usize::from(area.height) / zoom - 3).min(2)];
        let is_placed = matches!(self.content, Content::Queen | Content::Culprit);
        let rows = shape.len() - usize::from(!is_placed);

        let left = (usize::from(area.width) - shape[0].len() * zoom) / 2;
        let top = (usize::from(area.height) * 2 - shape.len() * zoom) / 2;
        let is_inked = |x: usize, y: usize| {
            let (Some(x), Some(y)) = (x.checked_sub(left), y.checked_sub(top)) else {
                return false;
            };
            y / zoom < rows && shape[y / zoom].as_bytes().get(x / zoom) == Some(&b'#')
        };
        draw_pixels(sheet, area, style, is_inked);
    }
}

/// `is_inked` is asked about each column and half row.
fn draw_pixels(
    sheet: &mut Sheet,
    area: Rect,
    style: Style,
    is_inked: impl Fn(usize, usize) -> bool,
) {
    let style = style.not_bold();
    let solid = style.bg(style.fg.unwrap_or(indexed(BLACK)));
    for at in area.positions() {
        let (x, y) = (usize::from(at.x - area.x), usize::from(at.y - area.y) * 2);
        match (is_inked(x, y), is_inked(x, y + 1)) {
            (true, true) => sheet.put(at, "█", solid),
            (true, false) => sheet.put(at, "▀", style),
            (false, true) => sheet.put(at, "▄", style),
            (false, false) => {}
        }
    }
}

fn draw_cross(sheet: &mut Sheet, area: Rect, style: Style) {
    if area.height < 2 {
        return sheet.write_centred(area, "✗", style);
    }
    let side = usize::from(area.height) * 2 - 1;
    let is_inked = |x: usize, y: usize| y < side && (x == y + 2 || x + y == side + 1);
    draw_pixels(sheet, area, style, is_inked);
}

fn draw_line(sheet: &mut Sheet, area: Rect, slant: Slant, style: Style) {
    for row in 0..area.height {
        let along = (2 * row + 1) * area.width / (2 * area.height);
        let (x, glyph) = match slant {
            Slant::Upright => (area.width / 2, "│"),
            Slant::Rising => (area.width - 1 - along, "╱"),
            Slant::Falling => (along, "╲"),
        };
        sheet.put(Position::new(area.x + x, area.y + row), glyph, style);
    }
}
