//! The state of configuring, and what each key and click does to it.

use ratatui::layout::Rect;

use super::cursor::Cursor;
use super::picker::Picker;
use super::picking::{self, Picking};
use super::products::ProductsTable;
use super::scene::{Annotations, DocumentScene};
use super::trail::{self, Trail};
use super::view::{Overlay, View};
use super::{forecast, hints, menus, requests, wants};
use crate::base::text::as_word;
use crate::document::{Filter, Operation, ShoppingOperation};
use crate::model::{Model, ValueId, VarId};
use crate::puzzle::{Cell, Puzzle};
use crate::tui::component::{
    Component, Context, Event, EventState, Intent, KeyHint, KeyPress, Screen, Subject,
};
use crate::tui::keymap::{Action, Scope};
use crate::tui::open_document::OpenDocument;
use crate::tui::panes::{self, PaneColumn, Pointer, ValuesShown};
use crate::tui::popups::find::FindPopup;
use crate::tui::popups::rules::RulesPopup;
use crate::tui::popups::{bounds, filters};
use crate::tui::screens::common::{DigitEntry, PuzzleViewer, Side, SideColumn, title};
use crate::tui::store::Store;
use crate::tui::widgets::layout::Movement;
use crate::tui::widgets::puzzle::Picture;
use crate::tui::widgets::{Focus, Painter, Target};
use crate::tui::worker::{PreviewTarget, Questions};

pub struct ConfigureScreen {
    cursor: Cursor,
    picker: Option<Picker>,
    trail: Option<Trail>,
    annotations: Annotations,
    digits: DigitEntry,
    panes: PaneColumn,
    products: ProductsTable,
}

impl ConfigureScreen {
    pub fn new(document: &OpenDocument) -> ConfigureScreen {
        ConfigureScreen {
            cursor: Cursor::new(document),
            picker: None,
            trail: None,
            annotations: Annotations::default(),
            digits: DigitEntry::default(),
            panes: PaneColumn::new(panes::all()),
            products: ProductsTable::default(),
        }
    }

    /// The cell under the grid's cursor.
    pub fn cell(&self) -> Cell {
        self.cursor.cell()
    }

    /// Whether the user has pointed at one of the values of the cursor's variable.
    pub fn points_at_value(&self, document: &OpenDocument) -> bool {
        self.cursor.has_moved_in_row(document)
    }

    /// Whether keys go to a grid.
    pub fn grid_has_focus(&self) -> bool {
        self.cursor.is_in_grid() && !self.panes.has_focus()
    }

    /// A puzzle's givens, forced digits and true candidates, with the cursor.
    pub fn picture<'a>(
        &self,
        puzzle: &'a Puzzle,
        document: &OpenDocument,
        store: &Store,
    ) -> Picture<'a> {
        let (cursor, job) = (&self.cursor, store.job());
        let scene = DocumentScene::new(document, cursor, Focus::Focused, self.annotations, job);

        let mut picture = Picture::of(puzzle, &scene, self.cell());
        picture.cursor = picture.cursor.filter(|_| self.grid_has_focus());
        picture.pointed = cursor.value(document).map(|id| document.model().value(id));
        picture.cells[self.cell()].typed = self.digits.typed();
        picture
    }

    /// Draws a puzzle's grid with the side panes, or else its list. Returns the side's own rows.
    pub fn draw_puzzle(
        &self,
        painter: &mut Painter,
        area: Rect,
        store: &Store,
        viewer: &PuzzleViewer,
        picture: &Picture,
        side: &Side,
    ) -> Rect {
        let overlay = Overlay {
            remarks: &side.paragraphs,
            side_need: side.need,
        };
        if let Some(document) = store.document.as_ref().filter(|_| self.cursor.is_in_grid()) {
            let column = SideColumn::new(store, picture, side);
            return self
                .view(store, document, &overlay)
                .draw_puzzle(painter, area, viewer, column);
        }
        self.draw_with(painter, area, store, &overlay);
        Rect::default()
    }

    fn draw_with(&self, painter: &mut Painter, area: Rect, store: &Store, overlay: &Overlay) {
        let Some(document) = &store.document else {
            return;
        };
        // The picker needs the rows that a catalogue's table would take.
        let facets = self.cursor.outline.rows().len();
        let area = match self.picker {
            Some(_) => area,
            None => self.products.draw(painter, area, store, facets),
        };
        if area.is_empty() {
            return;
        }
        self.view(store, document, overlay).draw(painter, area);
    }

    fn view<'a>(
        &'a self,
        store: &'a Store,
        document: &'a OpenDocument,
        overlay: &'a Overlay,
    ) -> View<'a> {
        View {
            store,
            document,
            cursor: &self.cursor,
            picker: self.picker.as_ref(),
            annotations: self.annotations,
            digits: &self.digits,
            panes: &self.panes,
            is_above_focus: self.products.has_focus(),
            overlay,
        }
    }

    fn point_at(&mut self, var: VarId, value: Option<ValueId>, document: &OpenDocument) {
        self.cursor.point_at(var, value, document);
        self.panes.blur();
    }

    /// The table takes the focus from the panes.
    fn offer_to_products(
        &mut self,
        event: &Event,
        document: &OpenDocument,
        context: &mut Context,
    ) -> EventState {
        let is_in_list = !self.panes.has_focus() && !self.products.has_focus();
        if matches!(event, Event::Action(Action::Pane))
            && is_in_list
            && context.store.has_products()
        {
            self.products.focus();
            return EventState::Consumed;
        }

        let is_on_facet = !self.panes.has_focus() && !self.cursor.has_moved_in_row(document);
        let facet = self.cursor.var(document).filter(|_| is_on_facet);
        let state = self.products.handle(event, facet, document, context);
        if self.products.has_focus() && state.is_consumed() {
            self.panes.blur();
        } else if self.panes.has_focus() {
            self.products.blur();
        }
        state
    }

    fn picking<'a>(&'a mut self, document: &'a OpenDocument) -> Picking<'a> {
        Picking {
            cursor: &mut self.cursor,
            picker: &mut self.picker,
            annotations: self.annotations,
            document,
        }
    }

    fn set_filter(&mut self, filter: Filter, document: &OpenDocument) {
        if self.cursor.is_in_grid() && filter != Filter::All {
            self.switch_arrangement(document);
        }
        self.cursor.outline.set_filter(filter, document);
        self.cursor.leave_value();
        self.panes.blur();
    }

    /// In a grid, digits spell a value.
    fn type_digit(
        &mut self,
        press: &KeyPress,
        document: &OpenDocument,
        context: &mut Context,
    ) -> EventState {
        let Some(var) = self.cursor.var(document).filter(|_| self.grid_has_focus()) else {
            return EventState::Ignored;
        };
        let keystroke = self.digits.press(press, document.model(), var);
        if let Some(number) = keystroke.number {
            requests::set_typed(var, number, document, context);
        }
        keystroke.state
    }

    fn act(
        &mut self,
        action: Action,
        document: &OpenDocument,
        context: &mut Context,
    ) -> EventState {
        let snapshot = document.snapshot();
        let cursor = &mut self.cursor;
        match action {
            Action::Set | Action::Toggle => self.picking(document).choose(action, context),
            Action::Left if !cursor.is_in_grid() => {
                self.picking(document).go_sideways(-1, context.store)
            }
            Action::Right if !cursor.is_in_grid() => {
                self.picking(document).go_sideways(1, context.store)
            }
            Action::Exclude
            | Action::Retract
            | Action::Why
            | Action::Repairs
            | Action::Force
            | Action::AtLeast
            | Action::AtMost => requests::act(action, cursor, document, context),

            Action::PreviousValue => cursor.step_value(-1, document),
            Action::NextValue => cursor.step_value(1, document),
            Action::NextOpen => match cursor.next_open(document) {
                Some(var) => self.point_at(var, None, document),
                None => context.say("Every option has one value left."),
            },
            Action::Pane => self.move_focus(document, context),
            Action::Cancel if self.panes.has_focus() => self.panes.blur(),
            Action::Cancel => self.set_filter(Filter::All, document),

            Action::Fold => cursor.outline.toggle_fold(cursor.outline.current()),
            Action::FoldAll => cursor.outline.toggle_all_folds(),
            Action::Filters => context.show_popup(filters::menu(snapshot, cursor.outline.filter())),
            Action::HideSettled => match cursor.outline.filter() {
                Filter::Open => self.set_filter(Filter::All, document),
                _ => self.set_filter(Filter::Open, document),
            },
            Action::Reveal => cursor.reveals_removed = !cursor.reveals_removed,
            Action::Shares => self.annotations.shares = !self.annotations.shares,
            Action::Doomed if snapshot.level.is_global() => {
                context.say("At this level, no value that is shown leads to a dead end.");
            }
            Action::Doomed => self.annotations.doomed = !self.annotations.doomed,
            Action::View if document.model().grid.is_none() => {
                context.say("This model has no grid.")
            }
            Action::View => self.switch_arrangement(document),

            Action::Budget => bounds::ask_for_budget(document, context),
            Action::Prices => context.run(ShoppingOperation::Prices),
            Action::Differences => context.run(Operation::Diff),
            Action::Search => context.show_popup(FindPopup::new(document, "")),
            Action::NextHit => trail::follow(&mut self.trail, 1, context),
            Action::PreviousHit => trail::follow(&mut self.trail, -1, context),
            // Whoever asks while a model opens wants a level that is quick.
            Action::Level if document.is_opening() => {
                context.show_popup(menus::levels(snapshot, "ac"))
            }
            Action::Level => context.show_popup(menus::levels(snapshot, &snapshot.level.name)),
            Action::Edit => {
                let rule = self.panes.pointed_rule().map(Subject::Rule);
                let subject = rule.or(cursor.var(document).map(Subject::Variable));
                context.emit(Intent::Edit(subject.unwrap_or(Subject::Model)));
            }
            Action::Rules => context.show_popup(RulesPopup::new(snapshot)),
            Action::Complete => context.show_popup(menus::completions(snapshot)),
            Action::Post => context.emit(Intent::edit_line("post ")),
            Action::Compare => {
                let level = &snapshot.level.name;
                let other = if level == "ac" { "gic" } else { level };
                context.emit(Intent::EditLine(format!("compare ac {} ", as_word(other))));
            }

            _ => match Movement::of(action, context.store.last_frame.page_rows()) {
                Some(movement) => cursor.travel(movement, document),
                None => return EventState::Ignored,
            },
        }
        EventState::Consumed
    }

    /// Whatever holds an id of the `old` model is carried over by name, or dropped.
    fn follow_reload(&mut self, old: &Model, document: &OpenDocument) {
        self.cursor.carry_over(old, document);
        self.picker = None;
        self.trail = None;
        self.digits = DigitEntry::default();
        self.products = ProductsTable::default();
        self.panes.renew(panes::all());
    }

    fn pointer(&self, document: &OpenDocument) -> Pointer {
        Pointer {
            var: self.cursor.var(document),
            value: self.cursor.value(document),
            values_shown: match self.cursor.grid(document) {
                Some(_) => ValuesShown::InGrid,
                None => ValuesShown::InRow,
            },
        }
    }

    /// After a change the cursor may be on another model's row, so the panes are not told of it.
    fn offer_to_panes(
        &mut self,
        event: &Event,
        document: &OpenDocument,
        context: &mut Context,
    ) -> EventState {
        if let Event::DocumentChanged = event {
            self.panes.broadcast(event, context);
            return EventState::Ignored;
        }
        self.panes.follow_cursor(self.pointer(document));
        self.panes.handle(event, context)
    }

    /// Stays on the same value.
    fn switch_arrangement(&mut self, document: &OpenDocument) {
        if let Some(var) = self.cursor.var(document) {
            self.point_at(var, self.cursor.value(document), document);
        }
        self.cursor.switch_arrangement(document);
    }

    fn move_focus(&mut self, document: &OpenDocument, context: &mut Context) {
        let had_focus = self.panes.has_focus();
        self.panes.focus_next(document);
        if !had_focus && !self.panes.has_focus() && !context.store.has_products() {
            context.say("The side panes have nothing to point at.");
        }
    }

    fn click(
        &mut self,
        target: Target,
        document: &OpenDocument,
        context: &mut Context,
    ) -> EventState {
        let pointed = self.cursor.value(document);
        match target {
            // The first click points, which previews, and a second takes the value.
            Target::Value(value) if pointed == Some(value) && !self.panes.has_focus() => {
                requests::act(Action::Set, &mut self.cursor, document, context);
            }
            Target::Value(value) => {
                self.cursor.click_at(value, document);
                self.panes.blur();
            }
            Target::Tick(var) => {
                self.point_at(var, None, document);
                requests::act(Action::Toggle, &mut self.cursor, document, context);
            }
            Target::Rest(var) => {
                self.point_at(var, None, document);
                self.picking(document).open(var);
            }
            Target::Variable(var) => self.point_at(var, None, document),
            Target::Fold(place) => self.cursor.outline.toggle_fold(place),
            _ => return EventState::Ignored,
        }
        EventState::Consumed
    }
}

impl Component for ConfigureScreen {
    fn handle(&mut self, event: &Event, context: &mut Context) -> EventState {
        let Some(document) = context.document() else {
            return EventState::Ignored;
        };
        if let Event::ModelReplaced { old } = event {
            self.follow_reload(old, document);
            return EventState::Consumed;
        }
        if self.picking(document).handle(event, context).is_consumed()
            || self
                .offer_to_products(event, document, context)
                .is_consumed()
            || self.offer_to_panes(event, document, context).is_consumed()
        {
            return EventState::Consumed;
        }

        match *event {
            Event::Key(press) => return self.type_digit(&press, document, context),
            Event::Action(action) => return self.act(action, document, context),
            Event::Click(target) => return self.click(target, document, context),
            Event::DocumentChanged => self.picking(document).refresh(),
            Event::Find(typed) => context.show_popup(FindPopup::new(document, typed)),
            Event::Visit(found) => {
                self.trail = Some(Trail::new(found.clone()));
                trail::follow(&mut self.trail, 0, context);
            }
            Event::Filter(filter) => self.set_filter(filter, document),
            Event::PointAt { var, value } => self.point_at(var, value, document),
            Event::MoveToCell(cell) => {
                self.cursor.move_to_cell(cell);
                self.panes.blur();
            }
            _ => return EventState::Ignored,
        }
        EventState::Consumed
    }

    fn draw(&self, painter: &mut Painter, area: Rect, store: &Store) {
        self.draw_with(painter, area, store, &Overlay::NONE);
    }

    fn key_hints(&self, store: &Store) -> Option<Vec<KeyHint>> {
        let document = store.document.as_ref()?;
        if let Some(picker) = &self.picker {
            return Some(picker.key_hints(self.cursor.value(document), document));
        }
        if self.products.has_focus() {
            return Some(self.products.key_hints(document));
        }
        if self.cursor.is_in_grid() || self.panes.has_focus() {
            return self.panes.key_hints();
        }

        let row = picking::row_at(&self.cursor, self.annotations, document, store);
        let mut hints = hints::for_list(&self.cursor, row.as_ref(), document);
        let mut scopes = self.scopes(store);
        scopes.push(Scope::Everywhere);
        hints.retain(|hint| store.keymap().is_reachable(&scopes, hint.action));
        Some(hints)
    }
}

impl Screen for ConfigureScreen {
    fn scopes(&self, _store: &Store) -> Vec<Scope> {
        let own = match self.panes.focused_scope() {
            Some(scope) => scope,
            None if self.products.has_focus() => Scope::Products,
            None if self.cursor.is_in_grid() => Scope::Grid,
            None => Scope::List,
        };
        vec![own, Scope::Configuring, Scope::Work]
    }

    fn draw_title(&self, painter: &mut Painter, line: Rect, store: &Store) {
        let Some(document) = &store.document else {
            return;
        };
        title::draw(
            painter,
            line,
            store,
            super::title::facts(document, store.keymap()),
        );
    }

    /// What the preview has found.
    fn idle_status(&self, document: &OpenDocument) -> Option<String> {
        forecast::status(document)
    }

    fn preview_target(&self, document: &OpenDocument) -> Option<PreviewTarget> {
        let is_in_use = document.is_consistent() && !self.products.has_focus();
        wants::preview(&self.cursor, document).filter(|_| is_in_use)
    }

    fn questions(&self, document: &OpenDocument, store: &Store) -> Questions {
        if !document.is_consistent() {
            return Questions::default();
        }
        let mut questions = wants::notes(&self.cursor, self.annotations, document, store);
        self.products.add_question(&mut questions, document);
        panes::ask_about(self.pointer(document), document, &mut questions);
        questions
    }
}
