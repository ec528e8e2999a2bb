//! The characters that rules are drawn with, which the grid and its legend share.

use super::picture::{Flag, Light};
use crate::puzzle::Direction;
use crate::puzzle::figure::{Badge, Frame, Sign, Weight};
use crate::tui::theme::Theme;

/// The arms of a piece of line, to be joined by `|`.
pub const UP: usize = 1;
pub const RIGHT: usize = 2;
pub const DOWN: usize = 4;
pub const LEFT: usize = 8;

pub const RING: [char; 2] = ['(', ')'];
/// After the number of a jump where a line leaves, and before it where the line goes on.
pub const JUMP: char = '»';
/// Before the numbers of a player's colours.
pub const COLOURS: char = '%';

fn by_arms(pieces: &str, arms: usize) -> char {
    pieces.chars().nth(arms).unwrap_or(' ')
}

pub fn stroke(theme: &Theme, weight: Weight, arms: usize) -> char {
    // In ASCII, a stroke must still differ from the lines of the grid.
    let pieces = match weight {
        Weight::Thin if theme.is_ascii() => " !~+!!++~+~+++++",
        _ if theme.is_ascii() => return '*',
        Weight::Thin => " │─╰││╭├─╯─┴╮┤┬┼",
        Weight::Medium => " ┃━┗┃┃┏┣━┛━┻┓┫┳╋",
        Weight::Thick => " ║═╚║║╔╠═╝═╩╗╣╦╬",
    };
    by_arms(pieces, arms)
}

/// Of a cage.
pub fn outline(arms: usize) -> char {
    by_arms(" ╎╌╰╎╎╭├╌╯╌┴╮┤┬┼", arms)
}

pub fn slant(Direction { down, right }: Direction) -> char {
    if down * right > 0 { '╲' } else { '╱' }
}

fn by_direction(signs: &str, Direction { down, right }: Direction) -> char {
    let place = 3 * (down.signum() + 1) + right.signum() + 1;
    signs.chars().nth(place as usize).unwrap_or(' ')
}

pub fn arrow(direction: Direction) -> char {
    by_direction("↖↑↗← →↙↓↘", direction)
}

pub fn arrowhead(theme: &Theme, direction: Direction) -> char {
    match theme.is_ascii() {
        true => by_direction("<^>< ><v>", direction),
        false => by_direction("◤▲◥◀ ▶◣▼◢", direction),
    }
}

/// On either side of the digit.
pub fn bulb(theme: &Theme) -> [char; 2] {
    if theme.is_ascii() {
        ['@'; 2]
    } else {
        ['█'; 2]
    }
}

/// On either side of the digit.
pub fn badge(theme: &Theme, badge: Badge) -> [char; 2] {
    match badge {
        Badge::Circle if theme.is_ascii() => ['{', '}'],
        Badge::Circle => ['◖', '◗'],
        Badge::Square => ['[', ']'],
        Badge::Low => ['>', '<'],
        Badge::High => ['<', '>'],
    }
}

pub fn edge(theme: &Theme, sign: Sign, label: &str) -> String {
    match sign {
        Sign::WhiteDot => format!("○{label}"),
        Sign::BlackDot if theme.is_ascii() => format!("&{label}"),
        Sign::BlackDot => format!("●{label}"),
        Sign::Letter => label.into(),
    }
}

pub fn outside(frame: Frame, direction: Direction, label: &str) -> String {
    match frame {
        Frame::None => label.into(),
        Frame::Arrow if direction.right < 0 => format!("{}{label}", arrow(direction)),
        Frame::Arrow => format!("{label}{}", arrow(direction)),
        Frame::Circle => format!("({label})"),
        Frame::Square => format!("[{label}]"),
    }
}

pub fn flag(flag: Flag) -> char {
    match flag {
        Flag::NotNeeded => '~',
        Flag::InPattern => '+',
        Flag::MakesUnique => '*',
    }
}

pub fn light(light: Light) -> char {
    match light {
        Light::Pattern => '◇',
        Light::Target => '◆',
        Light::Clash => '!',
        Light::Differs => '±',
    }
}

fn small(digits: &str, text: &str) -> String {
    let small = |glyph| {
        let place = "0123456789-".find(glyph);
        place
            .and_then(|place| digits.chars().nth(place))
            .unwrap_or(glyph)
    };
    text.chars().map(small).collect()
}

pub fn raised(number: i64) -> String {
    small("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", &number.to_string())
}

pub fn lowered(number: i64) -> String {
    small("₀₁₂₃₄₅₆₇₈₉₋", &number.to_string())
}
