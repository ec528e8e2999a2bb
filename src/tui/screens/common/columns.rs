//! Divides a document's screen between the variables and the side panes.

use ratatui::layout::{Constraint, Layout, Rect};

/// A narrower screen has no room for both.
const TWO_COLUMNS: u16 = 72;
const PLENTY: u16 = 120;
const WIDEST_SIDE: u16 = 60;
const WIDEST_BESIDE_GRID: u16 = 44;

#[derive(Clone, Copy, PartialEq)]
pub enum SideNeed {
    /// It holds the focus, or something that the user has asked for.
    Needed,
    IfThereIsRoom,
    /// The main column has better use for the room.
    IfThereIsPlenty,
}

pub struct Columns {
    pub main: Rect,
    /// It may be empty.
    pub side: Rect,
}

/// What the main column holds.
#[derive(Clone, Copy)]
pub enum Main {
    List,
    Grid,
}

/// On a narrow screen, panes that are needed take the place of a list, and half the room of a grid.
pub fn split(area: Rect, main: Main, need: SideNeed) -> Columns {
    let width = area.width;
    let least = if need == SideNeed::IfThereIsPlenty {
        PLENTY
    } else {
        TWO_COLUMNS
    };
    let has_room = width >= least;

    let side_width = match (main, need) {
        (Main::List, _) if has_room => (width * 4 / 10).min(WIDEST_SIDE),
        (Main::Grid, _) if has_room => (width * 3 / 10).min(WIDEST_BESIDE_GRID),
        (Main::List, SideNeed::Needed) => width,
        (Main::Grid, SideNeed::Needed) => width / 2,
        _ => 0,
    };
    let layout = Layout::horizontal([Constraint::Fill(1), Constraint::Length(side_width)]);
    let [main, side] = layout.areas(area);
    Columns { main, side }
}
