//! What every screen with a puzzle's grid shares: its layout, the zoom, the lit digit and the legend.

use ratatui::layout::Rect;

use super::columns::{self, Columns, Main, SideNeed};
use crate::tui::component::{Context, Event, EventState};
use crate::tui::store::Store;
use crate::tui::widgets::layout::take_rows;
use crate::tui::widgets::puzzle::{self, Picture};
use crate::tui::widgets::{Focus, Painter, Phrase};

/// What a screen has to say beside the grid. It comes before the cell, the caption and the legend.
pub struct Side {
    /// Of the first pane. If it is empty, the pane is named after the cursor's cell.
    pub title: String,
    pub paragraphs: Vec<Phrase>,
    /// Rows under the paragraphs, for the screen to draw in.
    pub own_rows: u16,
    pub need: SideNeed,
}

impl Side {
    pub fn new(paragraphs: Vec<Phrase>, need: SideNeed) -> Side {
        Side {
            title: String::new(),
            paragraphs,
            own_rows: 0,
            need,
        }
    }
}

#[derive(Default)]
pub struct PuzzleViewer {}

impl PuzzleViewer {
    /// It must be offered each event before digits are taken as entries.
    pub fn handle(&mut self, _event: &Event, _context: &mut Context) -> EventState {
        EventState::Ignored
    }

    /// Returns as many of the side's own rows as there was room for.
    pub fn draw(
        &self,
        painter: &mut Painter,
        area: Rect,
        store: &Store,
        picture: &Picture,
        side: &Side,
    ) -> Rect {
        let Some(document) = &store.document else {
            return Rect::default();
        };
        let puzzle = picture.puzzle;
        let Columns { main, side: column } =
            columns::split(area, Main::Grid(Some(puzzle)), side.need);
        puzzle::draw(painter, main, document.model(), picture);
        if column.is_empty() {
            return column;
        }

        let mut inner = painter.border(column, &puzzle.name(picture.focus), Focus::Unfocused);
        for paragraph in &side.paragraphs {
            painter.paragraph(&mut inner, paragraph.role, &paragraph.text);
        }
        take_rows(&mut inner, side.own_rows)
    }
}
