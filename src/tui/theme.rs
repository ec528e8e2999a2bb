//! Styles by role, and what becomes of them on a terminal without colour or without Unicode.

use std::collections::BTreeMap;

use ratatui::buffer::Buffer;
use ratatui::style::{Color, Modifier, Style};
use ratatui::text::Span;
use serde::Deserialize;
use unicode_width::UnicodeWidthStr;

use crate::base::text::printable;
use crate::format::native::parse_ron;

#[rustfmt::skip]
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
pub enum Role {
    Plain, Title, Border, Focus, Heading, Faint, Key, Cursor,
    Chosen, Forced, Pending, Removed, Lost, Restored, Threatened, Lit, Mark, Warning,
}

pub struct Theme {
    styles: BTreeMap<Role, Style>,
    pub ascii: bool,
}

/// Each group of glyphs, after the ASCII character that stands for them.
const FALLBACKS: [&str; 18] = [
    "!×",
    "~…",
    "-─┄",
    "=━",
    "|│┆▕▏",
    "#┃█▇▆",
    "+┼╭╮╰╯┌┐└┘┏┓┗┛┣┫┳┻╋┠┨┯┷╂┿",
    "*●◆•",
    "o○",
    ">›▸→",
    "<←",
    "v▾↓",
    "^↑",
    "\\╲↘↖",
    "/╱↙↗",
    ".·░▁▂",
    ":▃▄▅",
    "Q♛",
];

fn parse_style(text: &str, colour: bool) -> Result<Style, String> {
    let mut style = Style::new();
    let mut words = text.split_whitespace();
    let parse = |word: &str| {
        word.parse::<Color>()
            .map_err(|_| format!("\"{word}\" is neither a colour nor a style such as bold"))
    };
    while let Some(word) = words.next() {
        style = match (word, Modifier::from_name(&word.to_uppercase())) {
            (_, Some(modifier)) => style.add_modifier(modifier),
            ("on", _) => style.bg(parse(words.next().unwrap_or(""))?),
            _ => style.fg(parse(word)?),
        };
    }
    // Without colour, a background is the only thing that could have marked a selection.
    let reversed = if style.bg.is_some() {
        Modifier::REVERSED
    } else {
        Modifier::empty()
    };
    Ok(if colour {
        style
    } else {
        Style::new().add_modifier(style.add_modifier | reversed)
    })
}

impl Theme {
    pub fn new(
        changes: &BTreeMap<Role, String>,
        colour: bool,
        ascii: bool,
    ) -> Result<Theme, String> {
        let defaults: BTreeMap<Role, String> =
            parse_ron(include_str!("../../assets/theme.ron")).map_err(|fault| fault.message)?;
        let styles = defaults
            .iter()
            .chain(changes)
            .map(|(&role, text)| Ok((role, parse_style(text, colour)?)));
        Ok(Theme {
            styles: styles.collect::<Result<_, String>>()?,
            ascii,
        })
    }

    pub fn style(&self, role: Role) -> Style {
        self.styles.get(&role).copied().unwrap_or_default()
    }

    /// All text reaches the screen through here, so a model's control characters never do.
    pub fn span(&self, role: Role, text: impl AsRef<str>) -> Span<'static> {
        Span::styled(printable(text.as_ref()).into_owned(), self.style(role))
    }

    /// Rewrites a finished frame in ASCII, cell for cell, so that the layout is the same.
    pub fn restrict(&self, buffer: &mut Buffer) {
        let mut covered = 0;
        for cell in buffer.content.iter_mut().filter(|_| self.ascii) {
            if covered > 0 {
                covered -= 1;
                cell.set_char('?');
            } else if !cell.symbol().is_ascii() {
                covered = cell.symbol().width().saturating_sub(1);
                let group = FALLBACKS.iter().find(|group| group.contains(cell.symbol()));
                cell.set_char(group.and_then(|group| group.chars().next()).unwrap_or('?'));
            }
        }
    }
}
