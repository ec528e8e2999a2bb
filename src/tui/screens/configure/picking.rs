//! What keys and clicks do on a row's values and in its picker.

use crossterm::event::KeyCode;

use super::control::Control;
use super::cursor::Cursor;
use super::list::ListView;
use super::picker::{Input, Picker};
use super::requests;
use super::scene::{Annotations, DocumentScene};
use crate::model::{ValueId, VarId};
use crate::tui::component::{Context, Event, EventState, KeyPress};
use crate::tui::keymap::{Action, Scope};
use crate::tui::open_document::OpenDocument;
use crate::tui::store::Store;
use crate::tui::widgets::choices::Choices;
use crate::tui::widgets::layout::Movement;
use crate::tui::widgets::{Focus, Target};

pub struct Picking<'a> {
    pub cursor: &'a mut Cursor,
    pub picker: &'a mut Option<Picker>,
    pub annotations: Annotations,
    pub document: &'a OpenDocument,
}

/// The values in the row under the cursor, as it is drawn. `None` if it is not a row of values.
pub fn row_at(
    cursor: &Cursor,
    annotations: Annotations,
    document: &OpenDocument,
    store: &Store,
) -> Option<Choices> {
    let var = cursor.var(document).filter(|_| !cursor.is_in_grid())?;
    if Control::of(document.model(), var) != Control::Values {
        return None;
    }

    let scene = DocumentScene::new(document, cursor, Focus::Focused, annotations, store.job());
    let list = ListView {
        document,
        cursor,
        scene: &scene,
        theme: &store.config.theme,
        focus: Focus::Focused,
    };
    Some(list.choices(var))
}

/// Whether choosing opens the picker, as it does on any row that leaves values out until the user has
/// moved along it.
pub fn opens_picker(cursor: &Cursor, row: Option<&Choices>, document: &OpenDocument) -> bool {
    let is_counted = cursor
        .var(document)
        .is_some_and(|var| document.is_shown_as_count(var));
    let hides_values = row.is_some_and(|row| row.rest.is_some() || is_counted);
    hides_values && !cursor.has_moved_in_row(document)
}

/// The next value to one side that may be taken, or past the last of those the next that is removed.
fn beside(value: ValueId, by: isize, document: &OpenDocument) -> Option<ValueId> {
    let model = document.model();
    let var = model.owner(value);
    let values = model.value_ids(var);
    let may_be_taken = |&other: &ValueId| match document.alternatives(var) {
        Some(alternatives) => alternatives.contains(other),
        None => document.is_chosen(var) || document.candidates().contains(other),
    };

    let step = |place: &usize| {
        place
            .checked_add_signed(by)
            .filter(|&next| next < values.len())
    };
    let places = std::iter::successors(step(&model.position(value)), step);
    let mut onward = places.map(|place| values.at(place)).peekable();
    let adjacent = onward.peek().copied();
    onward.find(may_be_taken).or(adjacent)
}

impl Picking<'_> {
    pub fn open(&mut self, var: VarId) {
        *self.picker = Some(Picker::new(var, self.document));
    }

    /// Takes the value under the cursor, or opens the picker.
    pub fn choose(&mut self, action: Action, context: &mut Context) {
        let row = row_at(self.cursor, self.annotations, self.document, context.store);
        match self.cursor.var(self.document) {
            Some(var)
                if self.document.snapshot().clash.is_none()
                    && opens_picker(self.cursor, row.as_ref(), self.document) =>
            {
                self.open(var);
            }
            _ => requests::act(action, self.cursor, self.document, context),
        }
    }

    /// Left and right go along a row's values, and bring those that it leaves out into it. On any other
    /// row, and at the ends of one with rows below it, they work the tree.
    pub fn go_sideways(&mut self, by: isize, store: &Store) {
        let document = self.document;
        self.cursor.spread_row();
        let var = self.cursor.var(document);

        if let Some(var) = var
            && Control::of(document.model(), var) == Control::Range
        {
            if !self.cursor.step_bound(by, document) {
                self.fold_at_end(by);
            }
            return;
        }

        let row = row_at(self.cursor, self.annotations, document, store);
        let Some(row) = row else {
            self.cursor.leave_value();
            return if by > 0 {
                self.cursor.outline.go_in()
            } else {
                self.cursor.outline.go_out()
            };
        };

        let pointed = self.cursor.value(document);
        let next = if row.rest.is_some() {
            pointed.and_then(|value| beside(value, by, document))
        } else {
            let shown = Vec::from_iter(row.values());
            let place = shown.iter().position(|&value| Some(value) == pointed);
            place.and_then(|place| shown.get(place.checked_add_signed(by)?).copied())
        };
        match next {
            Some(_) => self.cursor.point_at_value(next),
            None => self.fold_at_end(by),
        }
    }

    fn fold_at_end(&mut self, by: isize) {
        let outline = &mut self.cursor.outline;
        if outline.can_fold() && outline.is_on_fold() == (by > 0) {
            outline.toggle_fold(outline.current());
        }
    }

    /// An open picker is offered every event first. It closes on an action that it has no use for.
    pub fn handle(&mut self, event: &Event, context: &mut Context) -> EventState {
        let Some(picker) = self.picker else {
            return EventState::Ignored;
        };

        match *event {
            Event::Key(press) => return self.key(&press, context),
            Event::Action(action) => return self.act(action, context),
            Event::Paste(text) => {
                let typed = format!("{}{text}", picker.typed());
                self.search(typed);
            }
            Event::Click(Target::Value(value)) => self.take(Some(value), context),
            Event::Click(Target::OutsidePopup) => self.close(),
            Event::Click(Target::InsidePopup) => {}
            Event::PointAt { .. } | Event::MoveToCell(_) => {
                *self.picker = None;
                return EventState::Ignored;
            }
            _ => return EventState::Ignored,
        }
        EventState::Consumed
    }

    /// Follows a step. The picker's work is done once the value pointed at is the chosen one.
    pub fn refresh(&mut self) {
        let document = self.document;
        let had_moved = self.cursor.has_moved_in_row(document);
        self.cursor.refresh(document);

        let is_done = had_moved && !self.cursor.has_moved_in_row(document);
        let var = self.cursor.var(document);
        self.picker
            .take_if(|picker| is_done || var != Some(picker.var));
        if let Some(picker) = self.picker {
            picker.forget_sections();
        }
    }

    fn key(&mut self, press: &KeyPress, context: &mut Context) -> EventState {
        let Some(picker) = self.picker else {
            return EventState::Ignored;
        };
        if let Some(typed) = picker.edited(press) {
            self.search(typed);
            return EventState::Consumed;
        }
        if press.key.code == KeyCode::Tab {
            return self.act(Action::Pane, context);
        }

        // These mean what they do in any menu, and closing stops no work.
        let scopes = [Scope::Menu, Scope::Everywhere];
        match context.store.keymap().action(&scopes, press.key) {
            Some(action @ (Action::Choose | Action::Cancel)) => self.act(action, context),
            _ => EventState::Ignored,
        }
    }

    fn act(&mut self, action: Action, context: &mut Context) -> EventState {
        let document = self.document;
        let Some(picker) = self.picker else {
            return EventState::Ignored;
        };
        let pointed = self
            .cursor
            .value(document)
            .filter(|&value| picker.has(value));

        match action {
            Action::Choose | Action::Set | Action::Toggle => self.take(pointed, context),
            Action::Cancel | Action::Quit => self.close(),
            Action::Search => picker.input = Input::Typing,
            Action::Pane if picker.input == Input::Keys => picker.input = Input::Typing,
            Action::Pane => picker.input = Input::Keys,
            Action::Why | Action::Repairs | Action::Force | Action::Exclude => {
                if pointed.is_some() {
                    requests::act(action, self.cursor, document, context);
                }
            }
            _ => match Movement::of(action, context.store.last_frame.page_rows()) {
                Some(Movement { down, right }) => {
                    let next = picker.step(pointed, down.saturating_add(right), document);
                    self.cursor.point_at_value(next);
                }
                None => {
                    self.close();
                    return EventState::Ignored;
                }
            },
        }
        EventState::Consumed
    }

    fn search(&mut self, typed: String) {
        if let Some(picker) = self.picker {
            self.cursor
                .point_at_value(picker.search(typed, self.document));
        }
    }

    fn take(&mut self, value: Option<ValueId>, context: &mut Context) {
        if value.is_some() {
            *self.picker = None;
            self.cursor.point_at_value(value);
            requests::act(Action::Set, self.cursor, self.document, context);
        }
    }

    fn close(&mut self) {
        *self.picker = None;
        self.cursor.leave_value();
    }
}
