//! Squares of paper that hold a letter or a digit each, as in a crossword or a written sum.

use ratatui::layout::{Rect, Size};
use ratatui::style::Style;

use super::marks;
use super::sheet::{Sheet, columns};
use crate::model::VarId;
use crate::puzzle::figure::Colour;
use crate::tui::theme::Role;
use crate::tui::widgets::puzzle::ink::Ink;
use crate::tui::widgets::scene::{Look, Scene};

/// What a step makes of a tile. Where two variables share one, the later of these shows.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Tone {
    Plain,
    Lit,
    InHand,
    Wrong,
}

impl Tone {
    pub fn of(scene: &dyn Scene, var: VarId) -> Tone {
        let look = marks::featured(scene, var).map(|value| scene.look(value));
        match marks::standing(scene, var).1 {
            Role::Warning => Tone::Wrong,
            Role::Cursor => Tone::InHand,
            Role::Lit => Tone::Lit,
            _ if look == Some(Look::CULPRIT) => Tone::Lit,
            _ => Tone::Plain,
        }
    }
}

/// The sizes of a tile, the largest first. A tile of several rows leaves its last one blank.
pub const SIZES: [Size; 5] = [
    Size::new(13, 6),
    Size::new(9, 4),
    Size::new(5, 2),
    Size::new(5, 1),
    Size::new(3, 1),
];

pub struct Tile {
    pub text: String,
    /// In its upper left corner, if there is room.
    pub number: Option<usize>,
    pub ink: Ink,
    pub tone: Tone,
    /// Next tiles alternate, so that they are told apart where no gap parts them.
    pub is_odd: bool,
}

fn raised(number: usize) -> String {
    const RAISED: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
    let digits = number.to_string().into_bytes();
    digits
        .iter()
        .map(|digit| RAISED[usize::from(digit - b'0')])
        .collect()
}

impl Tile {
    pub fn draw(&self, sheet: &mut Sheet, mut area: Rect) {
        let theme = sheet.theme();
        let grounds = match self.tone {
            Tone::Plain => [Colour(0xE4E4E4), Colour(0xD0D0D0)],
            Tone::Lit => [Colour(0xFFD7FF), Colour(0xFFAFFF)],
            Tone::InHand => [Colour(0xFFFFAF), Colour(0xFFFF5F)],
            Tone::Wrong => [Colour(0xFFD7D7), Colour(0xFFAFAF)],
        };
        let ground = grounds[usize::from(self.is_odd && area.height == 1)];
        let mut style = self.ink.style(theme, ground);
        if !theme.has_paper() && self.tone != Tone::Plain {
            style = style.reversed();
        }

        let edge = Rect::new(area.x, area.bottom() - 1, area.width, 1);
        if area.height > 1 {
            area.height -= 1;
            area.width -= 1;
            if theme.has_paper() && !theme.is_ascii() {
                let half = Style::new().fg(style.bg.unwrap_or_default());
                sheet.fill(
                    Rect {
                        width: area.width,
                        ..edge
                    },
                    "▀",
                    half,
                );
            }
        }

        sheet.fill(area, " ", style);
        if let Some(number) = self
            .number
            .filter(|_| area.width > 3 && columns(&self.text) <= 1)
        {
            sheet.write(area.x, area.y, &raised(number), style.not_bold());
        }
        let is_unseen = self.text.is_empty() && !theme.has_paper();
        sheet.write_centred(area, if is_unseen { "_" } else { &self.text }, style);
    }
}
