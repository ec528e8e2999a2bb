//! The colours of the grid's paper, and what stands for them on a terminal that has too few.

use ratatui::style::{Color, Modifier, Style};

use crate::puzzle::figure::Colour;
use crate::tui::theme::{Role, Theme};

pub const PAPER: Colour = Colour(0xFFFFFF);
/// Every other cell has it where no line parts the rows.
pub const OFF_WHITE: Colour = Colour(0xEEEEEE);
pub const BLACK: Colour = Colour(0x000000);
pub const RED: Colour = Colour(0xD70000);

/// The levels of red, green and blue in the cube of the 256 colours.
const CUBE: [u8; 6] = [0, 95, 135, 175, 215, 255];

fn channels(Colour(colour): Colour) -> [u8; 3] {
    let [_, red, green, blue] = colour.to_be_bytes();
    [red, green, blue]
}

/// `percent` of the way from one colour to another. Below 0, it moves away from the other.
pub fn blend(from: Colour, to: Colour, percent: i32) -> Colour {
    let mut mixed = 0;
    for (from, to) in channels(from).into_iter().zip(channels(to)) {
        let (from, to) = (i32::from(from), i32::from(to));
        let level = (from + (to - from) * percent / 100).clamp(0, 255);
        mixed = mixed << 8 | level as u32;
    }
    Colour(mixed)
}

pub fn is_grey(colour: Colour) -> bool {
    let [red, green, blue] = channels(colour);
    red.max(green).max(blue) - red.min(green).min(blue) < 16
}

/// The nearest of the 256 colours. Only a grey becomes a grey, so that pale tints keep their hue.
pub fn indexed(colour: Colour) -> Color {
    let [red, green, blue] = channels(colour);
    if is_grey(colour) && (8..244).contains(&green) {
        return Color::Indexed(232 + ((green - 3) / 10).min(23));
    }
    let step = |level: u8| {
        let nearest = (0..6).min_by_key(|&step| CUBE[step].abs_diff(level));
        nearest.unwrap_or(0) as u8
    };
    Color::Indexed(16 + 36 * step(red) + 6 * step(green) + step(blue))
}

/// The one of the terminal's own colours that has about this hue.
fn basic(colour: Colour) -> Color {
    let [red, green, blue] = channels(colour).map(u16::from);
    let middle = (red.max(green).max(blue) + red.min(green).min(blue)) / 2;
    match (red > middle, green > middle, blue > middle) {
        _ if is_grey(colour) => Color::Reset,
        (true, false, false) => Color::Red,
        (true, true, _) => Color::Yellow,
        (true, false, true) => Color::Magenta,
        (false, true, false) => Color::Green,
        (false, true, true) => Color::Cyan,
        (false, false, _) => Color::Blue,
    }
}

/// What a character is written with.
#[derive(Clone, Copy, PartialEq)]
pub struct Ink {
    /// On paper.
    pub colour: Colour,
    /// Off paper, and where the user's settings have changed it. `Plain` keeps the colour's hue.
    pub role: Role,
    pub effect: Modifier,
}

impl Ink {
    pub const FRAME: Ink = Ink::new(Colour(0x303030), Role::Plain);
    pub const RULING: Ink = Ink::new(Colour(0xBCBCBC), Role::Border);
    pub const CLUE: Ink = Ink::new(BLACK, Role::Plain).bold();
    pub const GIVEN: Ink = Ink::new(BLACK, Role::Chosen).bold();
    pub const FORCED: Ink = Ink::new(Colour(0x00875F), Role::Forced).with(Modifier::ITALIC);
    pub const ENTERED: Ink = Ink::new(Colour(0x005FD7), Role::Forced);
    pub const WRONG: Ink = Ink::new(RED, Role::Warning).bold();
    pub const CANDIDATE: Ink = Ink::new(Colour(0x626262), Role::Faint);
    pub const CORNER_MARK: Ink = Ink::new(Colour(0x0000D7), Role::Plain);
    pub const THREATENED: Ink =
        Ink::new(Colour(0xAF5F5F), Role::Threatened).with(Modifier::UNDERLINED);
    pub const PENDING: Ink = Ink::new(Colour(0x949494), Role::Pending);
    pub const FLAG: Ink = Ink::new(Colour(0xAF00AF), Role::Mark).bold();

    pub const fn new(colour: Colour, role: Role) -> Ink {
        Ink {
            colour,
            role,
            effect: Modifier::empty(),
        }
    }

    pub const fn with(self, effect: Modifier) -> Ink {
        Ink {
            effect: self.effect.union(effect),
            ..self
        }
    }

    pub const fn bold(self) -> Ink {
        self.with(Modifier::BOLD)
    }

    /// `ground` shows only on paper.
    pub fn style(self, theme: &Theme, ground: Colour) -> Style {
        if !theme.has_paper() {
            let style = theme.style(self.role).add_modifier(self.effect);
            return match self.role {
                Role::Plain if theme.has_colours() => style.fg(basic(self.colour)),
                _ => style,
            };
        }

        let style = Style::new().fg(indexed(self.colour)).bg(indexed(ground));
        let mut own = theme.own_style(self.role).unwrap_or_default();
        // What was chosen for a dark ground would vanish on the paper.
        let is_pale = matches!(
            own.fg,
            Some(Color::White | Color::Gray | Color::LightYellow)
        );
        if is_pale && own.bg.is_none() {
            own.fg = None;
        }
        style.add_modifier(self.effect).patch(own)
    }
}
