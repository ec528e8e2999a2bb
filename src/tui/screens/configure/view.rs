//! Draws the variables, and the side panes beside them.

use ratatui::layout::Rect;

use super::cursor::Cursor;
use super::list::ListView;
use super::picker::Picker;
use super::scene::{Annotations, DocumentScene};
use crate::model::{Grid, VarId};
use crate::puzzle::Cell;
use crate::tui::open_document::OpenDocument;
use crate::tui::panes::{self, PaneColumn, PaneView, ValuesShown};
use crate::tui::screens::common::columns::{self, Columns, Main, SideNeed};
use crate::tui::screens::common::{DigitEntry, Panes, PuzzleViewer, SideColumn};
use crate::tui::store::Store;
use crate::tui::theme::Theme;
use crate::tui::widgets::grid::{CellGrid, CellView, Content};
use crate::tui::widgets::problem::board;
use crate::tui::widgets::{Focus, Painter, Phrase};

/// What a screen that is built on this one adds to the picture.
pub struct Overlay<'a> {
    /// Paragraphs on what is under the cursor.
    pub remarks: &'a [Phrase],
    pub side_need: SideNeed,
}

impl Overlay<'static> {
    pub const NONE: Self = Overlay {
        remarks: &[],
        side_need: SideNeed::IfThereIsRoom,
    };
}

pub struct View<'a> {
    pub store: &'a Store,
    pub document: &'a OpenDocument,
    pub cursor: &'a Cursor,
    pub picker: Option<&'a Picker>,
    pub annotations: Annotations,
    pub digits: &'a DigitEntry,
    pub panes: &'a PaneColumn,
    /// The keys go to the table of products below.
    pub is_above_focus: bool,
    pub overlay: &'a Overlay<'a>,
}

impl View<'_> {
    /// Whether keys go to the variables, and not to a pane.
    fn focus(&self) -> Focus {
        if self.panes.has_focus() || self.is_above_focus {
            Focus::Unfocused
        } else {
            Focus::Focused
        }
    }

    pub fn draw(&self, painter: &mut Painter, area: Rect) {
        let View {
            document, cursor, ..
        } = *self;
        let job = self.store.job();
        let scene = DocumentScene::new(document, cursor, self.focus(), self.annotations, job);

        let need = if self.panes.has_focus() {
            SideNeed::Needed
        } else if document.shop().products.is_some() {
            // A facet shows its values with their counts, and the table says the rest.
            SideNeed::IfThereIsPlenty
        } else {
            self.overlay.side_need
        };
        let held = match cursor.grid(document) {
            Some(_) => Main::Grid,
            None => Main::List,
        };
        let Columns { main, side } = columns::split(area, held, need);

        let beside = self.beside(painter.theme(), &scene);
        let has_panes = self.panes.draw(painter, side, &beside);
        let main = if has_panes { main } else { area };

        match cursor.grid(document) {
            Some(Grid::Cells { columns, cells }) => {
                let grid = CellGrid {
                    model: document.model(),
                    columns: *columns,
                    cells,
                    focus: cursor.cell(),
                };
                grid.draw(painter, main, |place, var| self.cell(&scene, place, var));
            }
            Some(Grid::Board(vars)) => board::draw(painter, main, &scene, vars),
            None if main.is_empty() => {}
            None => self.draw_list(painter, main, &scene),
        }
    }

    fn beside<'a>(&'a self, theme: &'a Theme, scene: &'a DocumentScene) -> PaneView<'a> {
        let View {
            document, cursor, ..
        } = *self;
        PaneView {
            document,
            keymap: self.store.keymap(),
            has_lesson: self.store.has_lesson,
            theme,
            scene,
            var: cursor.var(document),
            value: cursor.value(document),
            values_shown: match cursor.grid(document) {
                Some(_) => ValuesShown::InGrid,
                None => ValuesShown::InRow,
            },
            remarks: self.overlay.remarks,
        }
    }

    /// Returns the side's own rows.
    pub fn draw_puzzle(
        &self,
        painter: &mut Painter,
        area: Rect,
        viewer: &PuzzleViewer,
        mut column: SideColumn,
    ) -> Rect {
        let (document, job) = (self.document, self.store.job());
        let scene = DocumentScene::new(document, self.cursor, self.focus(), self.annotations, job);
        let beside = self.beside(painter.theme(), &scene);

        let has_warning =
            !document.snapshot().aside.is_empty() && column.side.need != SideNeed::Needed;
        column.panes = if self.panes.has_focus() || document.findings.is_some() || has_warning {
            Panes::Needed
        } else {
            Panes::IfThereIsRoom
        };
        // A pane with a title of its own is about something else than the cell.
        if column.side.title.is_empty() {
            column.reasons = panes::about_cell(&beside);
        }

        let rooms = viewer.draw_with(painter, area, column);
        self.panes.draw(painter, rooms.panes, &beside);
        rooms.own
    }

    fn cell(&self, scene: &DocumentScene, place: Cell, var: VarId) -> CellView {
        let mut view = CellView::new(Content::of(scene, var));

        if place == self.cursor.cell() {
            view.has_cursor = self.focus() == Focus::Focused;
            if let Some(unfinished) = self.digits.unfinished() {
                view.content = unfinished;
            }
        }
        view
    }

    fn draw_list(&self, painter: &mut Painter, area: Rect, scene: &DocumentScene) {
        let list = ListView {
            document: self.document,
            cursor: self.cursor,
            scene,
            theme: painter.theme(),
            focus: self.focus(),
        };
        let cursor_line = list.draw(painter, area, self.store.keymap());

        if let Some(picker) = self.picker {
            let outer = picker.area(area, cursor_line, self.document);
            picker.draw(painter, outer, self.document, scene, self.store.keymap());
        }
    }
}
