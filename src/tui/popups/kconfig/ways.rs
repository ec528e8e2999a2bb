//! What else a value would change, before it is taken, and the other ways to have it.

use std::cell::{Cell, RefCell};
use std::sync::Arc;

use ratatui::layout::{Constraint, Margin, Rect};

use super::shift_rows::{Row, rows};
use crate::base::text::{counted, grouped};
use crate::configurator::account::Shift;
use crate::document::wording::kconfig::way_titles;
use crate::document::wording::plain;
use crate::document::{Operation, Ways};
use crate::model::Model;
use crate::model::kconfig::{Evaluation, Value};
use crate::tui::component::{Component, Context, Event, EventState, KeyHint, KeyPress, Popup};
use crate::tui::keymap::{Action, Scope};
use crate::tui::store::Store;
use crate::tui::theme::Role;
use crate::tui::widgets::layout::{Movement, WHEEL_ROWS, moved, take_row};
use crate::tui::widgets::text::{width, wrap};
use crate::tui::widgets::{Painter, Target};

/// In columns: the box with its border, and what it leaves of the screen where it can.
const NARROWEST: u16 = 60;
const WIDEST: u16 = 104;
const MARGINS: u16 = 4;
/// In a box of fewer rows, the ways stand without their opening sentence.
const ROOMY: u16 = 12;

/// The rows of each way, at one width.
#[derive(Default)]
struct LaidOut {
    columns: usize,
    ways: Vec<Vec<Row>>,
}

pub struct WaysPopup {
    model: Arc<Model>,
    ways: Ways,
    /// Why the value was not simply taken.
    opening: String,
    /// The place of the way whose changes are shown.
    cursor: usize,
    /// The first of its lines in view, and whether some were out of view in the last frame.
    first: Cell<usize>,
    overflows: Cell<bool>,
    laid_out: RefCell<LaidOut>,
}

fn opening(model: &Model, ways: &Ways, evaluation: &Evaluation) -> String {
    let kconfig = &evaluation.kconfig;
    let symbol = kconfig.symbols[ways.var];
    let wanted = model.kconfig_value(ways.var, ways.value);
    let is_switch = matches!(wanted, Value::Switch(_));

    let state = if is_switch && wanted.tristate() < evaluation.selected(symbol) {
        "is selected by other options"
    } else if !kconfig.has_prompt(symbol) {
        "has no prompt, so it follows other options"
    } else if !evaluation.visibility(symbol).is_on() {
        "is hidden as things stand"
    } else if is_switch && wanted.tristate() > evaluation.visibility(symbol) {
        "depends on a module"
    } else if ways.list[0].shifts.iter().any(Shift::is_prompt) {
        "cannot change alone"
    } else if !ways.list[0].shifts.is_empty() {
        "takes other options with it"
    } else {
        "can be changed"
    };
    match &*model.variables[ways.var].label {
        "" => format!("{} {state}.", model.name(ways.var)),
        prompt => format!("\"{prompt}\" {state}."),
    }
}

impl WaysPopup {
    pub fn new(model: &Arc<Model>, ways: &Ways, evaluation: &Evaluation) -> WaysPopup {
        WaysPopup {
            model: model.clone(),
            ways: ways.clone(),
            opening: opening(model, ways, evaluation),
            cursor: 0,
            first: Cell::new(0),
            overflows: Cell::new(false),
            laid_out: RefCell::default(),
        }
    }

    fn lay_out(&self, columns: usize) {
        let mut laid_out = self.laid_out.borrow_mut();
        if laid_out.ways.is_empty() || laid_out.columns != columns {
            let ways = self.ways.list.iter();
            let ways = ways
                .map(|way| rows(&self.model, &way.shifts, columns))
                .collect();
            *laid_out = LaidOut { columns, ways };
        }
    }

    fn has_others(&self) -> bool {
        self.ways.list.len() > 1
    }

    fn point_at(&mut self, place: usize) {
        self.cursor = place;
        self.first.set(0);
    }

    fn scroll(&mut self, down: isize) {
        self.first.set(self.first.get().saturating_add_signed(down));
    }

    fn take(&self, context: &mut Context) {
        if !context.is_typed_ahead {
            context.close_all_popups();
            context.run(Operation::TakeWay {
                number: self.cursor + 1,
            });
        }
    }

    /// A digit only points at its way, since nothing is to be taken unseen.
    fn key(&mut self, press: &KeyPress, context: &mut Context) -> EventState {
        let count = self.ways.list.len();
        if let Some(digit) = press.character().and_then(|typed| typed.to_digit(10))
            && (1..=count).contains(&(digit as usize))
        {
            self.point_at(digit as usize - 1);
            return EventState::Consumed;
        }

        let scopes = [Scope::Menu, Scope::Everywhere];
        let Some(action) = context.store.keymap().action(&scopes, press.key) else {
            return EventState::Ignored;
        };
        let movement = Movement::of(action, context.store.last_frame.page_rows() / 2);
        match (action, movement) {
            (Action::Choose, _) => self.take(context),
            (Action::Quit, _) => context.close_popup(),
            (Action::Up | Action::Down, Some(Movement { down, .. })) if self.has_others() => {
                self.point_at(moved(self.cursor, down, count));
            }
            (_, Some(Movement { down, .. })) => self.scroll(down),
            (_, None) => return EventState::Ignored,
        }
        EventState::Consumed
    }

    fn draw_ways(&self, painter: &mut Painter, area: &mut Rect) {
        for (place, way) in self.ways.list.iter().enumerate() {
            let mut line = take_row(area);
            painter.clickable(line, Target::Item(place));
            let (pointer, role) = if place == self.cursor {
                ('›', Role::Cursor)
            } else {
                (' ', Role::Plain)
            };
            painter.write(&mut line, Role::Key, format!("{pointer} {} ", place + 1));
            painter.write_right(
                &mut line,
                Role::Faint,
                &counted(way.shifts.len(), "other change"),
            );

            let titles = way_titles(&self.model, &self.ways, way);
            let fitting = titles.iter().find(|own| width(own) <= line.width.into());
            if let Some(title) = fitting.or(titles.last()) {
                painter.write_clipped(&mut line, role, title);
            }
        }
    }
}

impl Component for WaysPopup {
    fn handle(&mut self, event: &Event, context: &mut Context) -> EventState {
        match *event {
            Event::Key(press) => return self.key(&press, context),
            // The first click shows a way, and a second takes it.
            Event::Click(Target::Item(place)) if place == self.cursor => self.take(context),
            Event::Click(Target::Item(place)) if place < self.ways.list.len() => {
                self.point_at(place);
            }
            Event::Wheel { action, .. } => {
                let down = Movement::of(action, 1).map_or(0, |movement| movement.down);
                self.scroll(down * WHEEL_ROWS as isize);
            }
            _ => return EventState::Ignored,
        }
        EventState::Consumed
    }

    /// The box has the size of the longest way, so that it stands still.
    fn draw(&self, painter: &mut Painter, area: Rect, _store: &Store) {
        let columns = area
            .width
            .saturating_sub(MARGINS)
            .clamp(NARROWEST, WIDEST)
            .min(area.width);
        let count = self.ways.list.len();
        let mut text = self.opening.clone();
        if self.has_others() {
            text += &format!(" There are {count} ways:");
        }
        if area.height < ROOMY {
            text.clear();
        }

        let room = usize::from(columns).saturating_sub(4);
        self.lay_out(room);
        let laid_out = self.laid_out.borrow();

        let text_rows = wrap(&text, room).len();
        let way_rows = if self.has_others() { count } else { 0 };
        let longest = laid_out.ways.iter().map(Vec::len).max();
        let rows = text_rows + way_rows + 1 + longest.unwrap_or(0) + 2;
        let rows = rows.min(area.height.into()) as u16;

        let outer = area.centered(Constraint::Length(columns), Constraint::Length(rows));
        let setting = plain::setting(&self.model, self.ways.var, self.ways.value);
        let inner = painter.popup(outer, &format!("To have {setting}"));
        let mut rest = inner.inner(Margin::new(1, 0));
        painter.paragraph(&mut rest, Role::Plain, &text);
        if self.has_others() {
            self.draw_ways(painter, &mut rest);
        }
        if area.height >= ROOMY {
            take_row(&mut rest);
        }

        let lines = &laid_out.ways[self.cursor];
        let height = usize::from(rest.height).min(lines.len());
        let first = self.first.get().min(lines.len() - height);
        self.first.set(first);
        self.overflows.set(height < lines.len());
        for row in &lines[first..first + height] {
            let mut line = take_row(&mut rest);
            for phrase in row {
                painter.write(&mut line, phrase.role, &phrase.text);
            }
        }

        let below = lines.len() - first - height;
        if below > 0 {
            painter.write_in_border(inner, &format!("{} more", grouped(&below.to_string())));
        }
    }

    fn key_hints(&self, _store: &Store) -> Option<Vec<KeyHint>> {
        let mut hints = vec![KeyHint::new(Action::Choose, "take it")];
        if self.has_others() {
            hints.push(KeyHint::new(Action::Down, "another way"));
        }
        if self.overflows.get() {
            hints.push(KeyHint::new(Action::PageDown, "more"));
        }
        hints.push(KeyHint::new(Action::Cancel, "leave all as it is"));
        Some(hints)
    }
}

impl Popup for WaysPopup {}
