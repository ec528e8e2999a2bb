//! What every screen with a puzzle's grid shares: its layout, the zoom, the lit digit and the legend.

use ratatui::layout::{Constraint, Layout, Rect};

use super::columns::SideNeed;
use super::digit_entry::DigitEntry;
use super::side::{Panes, Rooms, Side, SideColumn};
use crate::puzzle::Cell;
use crate::tui::component::{Context, Event, EventState, KeyPress};
use crate::tui::keymap::Action;
use crate::tui::popups::legend::LegendPopup;
use crate::tui::store::Store;
use crate::tui::widgets::Painter;
use crate::tui::widgets::puzzle::{Drawing, Lens, Picture, Zoom};

/// A narrower screen has a side column only while it is needed.
const TWO_COLUMNS: u16 = 72;
/// With this, the cells of a 9x9 grid are five columns wide on a screen of 80.
const NARROWEST_SIDE: u16 = 22;
const WIDEST_SIDE: u16 = 56;

#[derive(Default)]
pub struct PuzzleViewer {
    lens: Lens,
    /// While the next number names the digit to light.
    choosing: Option<DigitEntry>,
    /// The digit in the cursor's cell, or the one that it points at, as it was last drawn.
    under_cursor: std::cell::Cell<Option<i64>>,
}

impl PuzzleViewer {
    /// It must be offered each event before digits are taken as entries.
    pub fn handle(&mut self, event: &Event, context: &mut Context) -> EventState {
        match *event {
            Event::Key(press) => return self.choose_digit(&press, context),
            Event::Action(Action::ZoomIn) => self.zoom(Zoom::In, context),
            Event::Action(Action::ZoomOut) => self.zoom(Zoom::Out, context),
            Event::Action(Action::LightDigit) => self.switch_light(context),
            Event::Action(Action::Legend) => context.show_popup(LegendPopup::default()),
            Event::Action(Action::Cancel) => {
                self.lens.lit_digit = None;
                return EventState::Ignored;
            }
            Event::Click(_) | Event::ModelReplaced { .. } => {
                self.choosing = None;
                return EventState::Ignored;
            }
            _ => return EventState::Ignored,
        }
        EventState::Consumed
    }

    fn zoom(&mut self, zoom: Zoom, context: &mut Context) {
        match (self.lens.zoom(zoom), zoom) {
            (false, Zoom::In) => context.say("The cells are as large as they come."),
            (false, Zoom::Out) => context.say("The cells are as small as they come."),
            (true, _) if self.lens.is_zoomed() => context.clear_status(),
            (true, _) => context.say("The grid fits the window."),
        }
    }

    fn switch_light(&mut self, context: &mut Context) {
        if self.lens.lit_digit.take().is_some() {
            return context.clear_status();
        }
        self.lens.lit_digit = self.under_cursor.get();
        self.choosing = Some(DigitEntry::default());
        match self.lens.lit_digit {
            Some(digit) => context.say(format!(
                "{digit} is lit. Type another digit to light that one."
            )),
            None => context.say("Type the digit to light."),
        }
    }

    fn choose_digit(&mut self, press: &KeyPress, context: &mut Context) -> EventState {
        let (Some(mut entry), Some(document)) = (self.choosing.take(), context.document()) else {
            return EventState::Ignored;
        };
        let (model, var) = (document.model(), Cell::TOP_LEFT.var());
        let keystroke = entry.press(press, model, var);
        if entry.typed().is_some() {
            self.choosing = Some(entry);
        }

        if let Some(number) = keystroke.number {
            let is_digit = |&digit: &i64| model.value_id(var, digit).is_some();
            self.lens.lit_digit = number.parse().ok().filter(is_digit);
            let key = context.store.keymap().key(Action::LightDigit);
            match self.lens.lit_digit {
                Some(digit) => context.say(format!("{digit} is lit. {key} puts it out.")),
                None => context.warn(format!("This grid has no {number}.")),
            }
        }
        keystroke.state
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
        let column = SideColumn::new(store, picture, side);
        self.draw_with(painter, area, column).own
    }

    pub fn draw_with(&self, painter: &mut Painter, area: Rect, mut column: SideColumn) -> Rooms {
        let picture = column.picture;
        let digit = picture.cells[picture.focus].digit;
        self.under_cursor.set(digit.map(|digit| digit.value));
        column.lit_digit = self.lens.lit_digit;

        let drawing = Drawing::new(picture);
        let is_needed = column.side.need == SideNeed::Needed || column.panes == Panes::Needed;
        let Some(side_width) = self.side_width(area, &drawing, is_needed) else {
            let layout = Layout::vertical([Constraint::Fill(1), Constraint::Length(1)]);
            let [main, line] = layout.areas(area);
            drawing.draw(painter, main, &self.lens);
            column.draw_in_one_line(painter, line);
            return Rooms::default();
        };

        let layout = Layout::horizontal([Constraint::Fill(1), Constraint::Length(side_width)]);
        let [main, beside] = layout.areas(area);
        drawing.draw(painter, main, &self.lens);
        column.cell_size = self.lens.cell_size();
        column.draw(painter, beside)
    }

    /// The grid takes what it can use, and the side what is left.
    fn side_width(&self, area: Rect, drawing: &Drawing, is_needed: bool) -> Option<u16> {
        let least = NARROWEST_SIDE.max(area.width / 5).min(area.width * 3 / 5);
        let room = Rect {
            width: area.width - least,
            ..area
        };
        let wanted = drawing.width_in(room, &self.lens);

        let fits_only_alone = wanted > room.width
            && !self.lens.is_zoomed()
            && drawing.width_in(area, &self.lens) <= area.width;
        if !is_needed && (area.width < TWO_COLUMNS || fits_only_alone) {
            return None;
        }
        // One column stays free on either side of the grid, if there is one to spare.
        let left = area.width.saturating_sub(wanted + 2);
        Some(left.min(WIDEST_SIDE).max(least))
    }
}
