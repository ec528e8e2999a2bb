//! The colours that stand for values, all pale enough for black text.

use ratatui::style::{Color, Style};

use crate::model::{Model, ValueId, ValueType};
use crate::puzzle::figure::Colour;
use crate::tui::widgets::puzzle::ink::{BLACK, indexed};

#[derive(Clone, Copy, PartialEq)]
pub struct Hue {
    pub strong: Colour,
    pub pale: Colour,
    /// On a terminal with only its own colours.
    pub basic: Color,
}

struct NamedHue {
    names: &'static [&'static str],
    hue: Hue,
}

const fn named_hue(names: &'static [&str], strong: u32, pale: u32, basic: Color) -> NamedHue {
    let hue = Hue {
        strong: Colour(strong),
        pale: Colour(pale),
        basic,
    };
    NamedHue { names, hue }
}

/// Values that name no colour take these in turn.
const HUES: [NamedHue; 11] = [
    named_hue(&["orange"], 0xFFAF5F, 0xFFD7AF, Color::LightRed),
    named_hue(&["blue"], 0x5FAFFF, 0xAFD7FF, Color::Blue),
    named_hue(&["green"], 0x5FD75F, 0xAFFFAF, Color::Green),
    named_hue(&["purple", "violet"], 0xAF87FF, 0xD7AFFF, Color::Magenta),
    named_hue(&["yellow"], 0xFFD700, 0xFFFF87, Color::Yellow),
    named_hue(&["red"], 0xFF5F5F, 0xFFAFAF, Color::Red),
    named_hue(&["cyan", "teal"], 0x00D7D7, 0xAFFFFF, Color::Cyan),
    named_hue(
        &["pink", "magenta"],
        0xFF87D7,
        0xFFD7FF,
        Color::LightMagenta,
    ),
    named_hue(&["brown"], 0xAF875F, 0xD7AF87, Color::LightYellow),
    named_hue(
        &["grey", "gray", "black"],
        0x8A8A8A,
        0xB2B2B2,
        Color::DarkGray,
    ),
    named_hue(&["white"], 0xFFFFFF, 0xFFFFFF, Color::Reset),
];

/// The colour that a value is the name of.
pub fn named(model: &Model, value: ValueId) -> Option<Hue> {
    if model.domain(model.owner(value)).kind != ValueType::Symbol {
        return None;
    }
    let name = model.show_value(value).to_lowercase();
    let found = HUES.iter().find(|own| own.names.contains(&name.as_str()))?;
    Some(found.hue)
}

/// Equal values have one colour, whichever variables they belong to.
pub fn hue(model: &Model, value: ValueId) -> Hue {
    let by_number = || in_turn(model.value(value).rem_euclid(HUES.len() as i64) as usize);
    named(model, value).unwrap_or_else(by_number)
}

pub fn in_turn(turn: usize) -> Hue {
    HUES[turn % HUES.len()].hue
}

pub fn black_on(ground: Colour) -> Style {
    Style::new().fg(indexed(BLACK)).bg(indexed(ground))
}
