//! Styles by role, and what becomes of them on a terminal without colour or without Unicode.

use std::collections::BTreeMap;

use ratatui::buffer::Buffer;
use ratatui::style::{Color, Modifier, Style};
use ratatui::text::Span;
use serde::Deserialize;
use unicode_width::UnicodeWidthStr;

use super::bad_setting::BadSetting;
use crate::base::text::printable;
use crate::format::native::parse_ron;

/// What a piece of text is for. The settings and `assets/theme.ron` spell these names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
pub enum Role {
    Plain,
    Title,
    Border,
    /// The border of what has the focus.
    Focus,
    Heading,
    Faint,
    Key,
    Cursor,
    Chosen,
    Forced,
    /// The current value, where any decision may change it.
    Proposed,
    /// Not yet proved.
    Pending,
    Removed,
    /// Removed by the last step.
    Lost,
    Restored,
    /// The previewed step would remove it.
    Threatened,
    /// What a hint, a selection or an algorithm points at.
    Lit,
    /// A puzzle's rules and advice.
    Mark,
    Warning,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Colours {
    Shown,
    /// Only the terminal's own 16, which are too few for tints.
    Basic,
    None,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Charset {
    Unicode,
    Ascii,
}

pub struct Theme {
    styles: BTreeMap<Role, Style>,
    /// Those that the user's settings have changed.
    own_roles: Vec<Role>,
    colours: Colours,
    charset: Charset,
}

/// Each group of glyphs, after the ASCII character that stands for them.
const FALLBACKS: &[&str] = &[
    "!×✗",
    "~…",
    "-─┄⁻₋",
    "=━✓",
    "|│┆▕▏",
    "#≠±┃█▉▊▋▌▇▆",
    "+├┬┴┤┼╭╮╰╯┌┐└┘┏┓┗┛┣┫┳┻╋┠┨┯┷┝┥┰┸╂┿",
    "*●◆•",
    "o○◇",
    ">›▶▸→»",
    "<‹◀←",
    "v▾▼↓",
    "^↑▲",
    "\\╲↘↖",
    "/╱↙↗",
    ".·╌░▍▎▁▂",
    ":╎▃▄▅",
    "X╳",
    "Q♛",
    "0⁰∅₀",
    "1¹₁",
    "2²₂",
    "3³₃",
    "4⁴₄",
    "5⁵₅",
    "6⁶₆",
    "7⁷₇",
    "8⁸₈",
    "9⁹₉",
    "E€",
    "L£",
    "Y¥",
];

fn fallback(symbol: &str) -> char {
    let group = FALLBACKS.iter().find(|group| group.contains(symbol));
    group.and_then(|group| group.chars().next()).unwrap_or('?')
}

fn parse_colour(word: &str) -> Result<Color, BadSetting> {
    word.parse()
        .map_err(|_| BadSetting::new(word, "is neither a colour nor a style such as bold"))
}

fn parse_style(text: &str) -> Result<Style, BadSetting> {
    let mut style = Style::new();
    let mut words = text.split_whitespace();
    while let Some(word) = words.next() {
        style = match (word, Modifier::from_name(&word.to_uppercase())) {
            (_, Some(modifier)) => style.add_modifier(modifier),
            ("on", _) => style.bg(parse_colour(words.next().unwrap_or(""))?),
            _ => style.fg(parse_colour(word)?),
        };
    }
    Ok(style)
}

fn without_colour(style: Style) -> Style {
    let plain = Style::new().add_modifier(style.add_modifier);
    // A background may be all that marks a selection.
    match style.bg {
        Some(_) => plain.add_modifier(Modifier::REVERSED),
        None => plain,
    }
}

impl Theme {
    /// `changes` are the styles that the user's settings give to roles.
    pub fn new(
        changes: &BTreeMap<Role, String>,
        colours: Colours,
        charset: Charset,
    ) -> Result<Theme, BadSetting> {
        let defaults: BTreeMap<Role, String> =
            parse_ron(include_str!("../../assets/theme.ron")).expect("the built-in table is valid");

        let mut styles = BTreeMap::new();
        for (&role, text) in defaults.iter().chain(changes) {
            let style = match colours {
                Colours::Shown | Colours::Basic => parse_style(text)?,
                Colours::None => without_colour(parse_style(text)?),
            };
            styles.insert(role, style);
        }
        Ok(Theme {
            styles,
            own_roles: changes.keys().copied().collect(),
            colours,
            charset,
        })
    }

    pub fn has_colours(&self) -> bool {
        self.colours != Colours::None
    }

    /// Whether a puzzle's grid lies on a ground of its own, in 256 colours.
    pub fn has_paper(&self) -> bool {
        self.colours == Colours::Shown
    }

    /// The style of a role, if it is the user's own.
    pub fn own_style(&self, role: Role) -> Option<Style> {
        self.own_roles.contains(&role).then(|| self.style(role))
    }

    pub fn is_ascii(&self) -> bool {
        self.charset == Charset::Ascii
    }

    pub fn style(&self, role: Role) -> Style {
        self.styles.get(&role).copied().unwrap_or_default()
    }

    /// All text reaches the screen through here, so a model's control characters never do.
    pub fn span(&self, role: Role, text: impl AsRef<str>) -> Span<'static> {
        Span::styled(printable(text.as_ref()).into_owned(), self.style(role))
    }

    /// Without Unicode, rewrites a finished frame cell for cell, so that the layout is the same.
    pub fn restrict(&self, buffer: &mut Buffer) {
        if !self.is_ascii() {
            return;
        }

        // The cells that the last wide character still covers.
        let mut covered = 0;
        for cell in &mut buffer.content {
            if covered > 0 {
                covered -= 1;
                cell.set_char('?');
            } else if !cell.symbol().is_ascii() {
                covered = cell.symbol().width().saturating_sub(1);
                cell.set_char(fallback(cell.symbol()));
            }
        }
    }
}
