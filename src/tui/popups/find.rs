//! Finds variables and values by their names, labels and help, and lists every hit. Only the hits in
//! view are put into words.

use std::cell::Cell;
use std::sync::Arc;
use std::time::Duration;

use crossterm::event::KeyCode;
use ratatui::layout::{Margin, Rect};

use super::kconfig::hits::{HitView, ROWS_OF_HIT};
use crate::base::text::{counted, grouped, join};
use crate::document::search::{Hit, Rank, Search};
use crate::model::kconfig::Evaluation;
use crate::model::{Model, ValueSet, ValueType, VarId};
use crate::tui::component::{
    Component, Context, Event, EventState, Found, Intent, KeyHint, KeyPress, Popup,
};
use crate::tui::keymap::{Action, Scope};
use crate::tui::open_document::OpenDocument;
use crate::tui::store::Store;
use crate::tui::theme::Role;
use crate::tui::widgets::layout::{Movement, WHEEL_ROWS, moved, scrolled, take_row, take_rows};
use crate::tui::widgets::text::{cut, width};
use crate::tui::widgets::{Painter, Target};

/// Variables or values that are tried between two frames.
const TRIED_AT_ONCE: usize = 40_000;
/// The largest box, in columns and rows.
const WIDEST: u16 = 110;
const TALLEST: u16 = 30;
/// An excerpt of help starts so many words before the one that was found.
const WORDS_BEFORE: usize = 2;

pub struct FindPopup {
    model: Arc<Model>,
    present: ValueSet,
    typed: String,
    search: Search,
    /// The places among the hits of the cursor, and of the first one in view.
    cursor: usize,
    first: Cell<usize>,
}

impl FindPopup {
    pub fn new(document: &OpenDocument, typed: &str) -> FindPopup {
        let mut popup = FindPopup {
            model: document.model().clone(),
            present: document.candidates().clone(),
            typed: String::new(),
            search: Search::new(""),
            cursor: 0,
            first: Cell::new(0),
        };
        popup.search_for(typed.into());
        popup
    }

    /// The next tick begins it, so letters that come together are searched for once.
    fn search_for(&mut self, typed: String) {
        self.search = Search::of(&self.model, &typed);
        self.typed = typed;
        self.cursor = 0;
    }

    fn key(&mut self, press: &KeyPress, context: &mut Context) -> EventState {
        let mut typed = self.typed.clone();
        if let Some(letter) = press.character() {
            typed.push(letter);
        } else if press.key.code == KeyCode::Backspace {
            typed.pop();
        } else {
            let scopes = [Scope::Hits, Scope::Menu, Scope::Everywhere];
            let action = context.store.keymap().action(&scopes, press.key);
            return match action.or(press.action) {
                Some(action) => self.act(action, context),
                None => EventState::Ignored,
            };
        }

        self.search_for(typed);
        EventState::Consumed
    }

    fn act(&mut self, action: Action, context: &mut Context) -> EventState {
        let is_on_tree = self.model.kconfig().is_some();
        match action {
            Action::Choose => self.choose(context),
            Action::AskForHit if is_on_tree => self.choose_and(action, context),
            Action::AskForModule if is_on_tree => self.choose_and(Action::Module, context),
            Action::NextHit => self.step(1),
            Action::PreviousHit => self.step(-1),
            _ => match Movement::of(action, context.store.last_frame.page_rows()) {
                Some(movement) => self.step(movement.down),
                None => return EventState::Ignored,
            },
        }
        EventState::Consumed
    }

    fn choose_and(&mut self, action: Action, context: &mut Context) {
        self.choose(context);
        if self.search.hit_count() > 0 {
            context.emit(Intent::Act(action));
        }
    }

    fn step(&mut self, by: isize) {
        self.search
            .advance(&self.model, &self.present, TRIED_AT_ONCE);
        self.cursor = moved(self.cursor, by, self.search.hit_count());
    }

    /// A hit that the cursor was moved to is the one meant. Otherwise it is the best of all.
    fn choose(&mut self, context: &mut Context) {
        let pointed = self
            .search
            .hits()
            .nth(self.cursor)
            .filter(|_| self.cursor > 0);
        self.search.advance(&self.model, &self.present, usize::MAX);
        let hits = Vec::from_iter(self.search.hits());
        if hits.is_empty() {
            return;
        }

        let chosen = hits.iter().position(|&hit| Some(hit) == pointed);
        context.close_all_popups();
        context.emit(Intent::Visit(Arc::new(Found {
            typed: self.typed.trim().into(),
            chosen: chosen.unwrap_or(0),
            hits,
        })));
    }

    /// Where the variable is: its parent, or its group.
    fn place_of(&self, var: VarId) -> String {
        let variable = &self.model.variables[var];
        match variable.parent {
            Some(parent) if self.model.variables[parent].parent.is_some() => {
                format!("in {}", self.model.label(parent))
            }
            _ => variable.group.clone(),
        }
    }

    /// The help from just before the word that has found it, if only the help has.
    fn excerpt(&self, hit: Hit) -> Option<String> {
        let help = Vec::from_iter(self.model.variables[hit.var].help.split_whitespace());
        let found = help.iter().position(|word| self.search.words().touch(word));
        let start = found
            .filter(|_| hit.rank == Rank::Help)?
            .saturating_sub(WORDS_BEFORE);
        let lead = if start > 0 { "…" } else { "" };
        Some(format!("{lead}{}", help[start..].join(" ")))
    }

    /// What is written faintly after a hit: the name behind a label, and why it was found.
    fn detail(&self, hit: Hit) -> String {
        let variable = &self.model.variables[hit.var];
        let mut parts = Vec::new();
        if hit.value.is_some_and(|value| !self.present.contains(value)) {
            parts.push("removed".to_string());
        }
        if !variable.label.is_empty() {
            parts.push(variable.name.clone());
        }

        parts.push(self.excerpt(hit).unwrap_or_else(|| self.place_of(hit.var)));
        parts.retain(|part| !part.is_empty());
        join(parts, " · ")
    }

    fn text(&self, hit: Hit, document: &OpenDocument) -> String {
        let model = &self.model;
        let label = model.label(hit.var);
        if let Some(value) = hit.value {
            return format!(
                "{label} = {}",
                model.value_label(hit.var, model.value(value))
            );
        }

        let is_same_model = Arc::ptr_eq(model, document.model());
        if !is_same_model || model.domain(hit.var).kind != ValueType::Bool {
            return label.into();
        }
        match document.snapshot().current(hit.var) {
            Some(0) => format!("[ ] {label}"),
            Some(_) => format!("[x] {label}"),
            None => format!("[?] {label}"),
        }
    }

    /// Scrolls so that the cursor is among so many hits, and returns the first of those.
    fn scroll_into_view(&self, count: usize) -> usize {
        let first = scrolled(
            self.first.get(),
            self.cursor,
            count,
            self.search.hit_count(),
        );
        self.first.set(first);
        first
    }

    fn draw_options(
        &self,
        painter: &mut Painter,
        mut area: Rect,
        document: &OpenDocument,
        evaluation: &Evaluation,
    ) {
        let count = usize::from(area.height / ROWS_OF_HIT);
        let first = self.scroll_into_view(count);
        for (place, hit) in self.search.hits().enumerate().skip(first).take(count) {
            let rows = take_rows(&mut area, ROWS_OF_HIT);
            painter.clickable(rows, Target::Item(place));
            let view = HitView {
                document,
                evaluation,
                var: hit.var,
                is_current: place == self.cursor,
                excerpt: self.excerpt(hit),
            };
            view.draw(painter, rows);
        }
    }

    fn draw_hits(&self, painter: &mut Painter, mut area: Rect, document: &OpenDocument) {
        let height = usize::from(area.height);
        let first = self.scroll_into_view(height);

        let hits = Vec::from_iter(self.search.hits().skip(first).take(height));
        let texts = Vec::from_iter(hits.iter().map(|&hit| self.text(hit, document)));
        let room = usize::from(area.width).saturating_sub(3);
        let widest = texts.iter().map(|text| width(text)).max().unwrap_or(0);
        let column = widest.min(room * 6 / 10);

        for (offset, (hit, text)) in hits.into_iter().zip(texts).enumerate() {
            let mut line = take_row(&mut area);
            painter.clickable(line, Target::Item(first + offset));
            line.width = line.width.saturating_sub(1);

            let (pointer, role) = if first + offset == self.cursor {
                ("› ", Role::Cursor)
            } else {
                ("  ", Role::Plain)
            };
            painter.write(&mut line, Role::Key, pointer);
            let covered = painter.write(&mut line, role, cut(&text, room));
            let gap = " ".repeat(column.saturating_sub(covered.width.into()) + 2);
            painter.write(&mut line, Role::Plain, gap);
            painter.write_clipped(&mut line, Role::Faint, &self.detail(hit));
        }
    }
}

impl Component for FindPopup {
    fn handle(&mut self, event: &Event, context: &mut Context) -> EventState {
        match *event {
            Event::Key(press) => return self.key(&press, context),
            Event::Paste(text) => self.search_for(format!("{}{text}", self.typed)),
            Event::Click(Target::Item(place)) => {
                self.cursor = place;
                self.choose(context);
            }
            Event::Wheel { action, .. } => {
                for _ in 0..WHEEL_ROWS {
                    self.act(action, context);
                }
            }
            _ => return EventState::Ignored,
        }
        EventState::Consumed
    }

    fn draw(&self, painter: &mut Painter, area: Rect, store: &Store) {
        let Some(document) = &store.document else {
            return;
        };
        let spare_columns = area.width.saturating_sub(WIDEST);
        let spare_rows = area.height.saturating_sub(TALLEST);
        let outer = area.inner(Margin::new(spare_columns / 2, spare_rows / 2));
        let inner = painter.popup(outer, "Find");

        let mut rest = inner;
        let (prompt, nothing) = match document.evaluation() {
            Some(_) => (
                "type part of a name, a prompt or the help",
                " No name, prompt or help has that.",
            ),
            None => (
                "type part of a name, a value or the help",
                " No name, label, value or help has that.",
            ),
        };
        painter.write_typed(&mut take_row(&mut rest), &self.typed, prompt);
        match document.evaluation() {
            Some(evaluation) => self.draw_options(painter, rest, document, evaluation),
            None => self.draw_hits(painter, rest, document),
        }

        let count = self.search.hit_count();
        let total = if !self.search.is_done(&self.model) {
            format!("{} so far", counted(count, "hit"))
        } else if count == 0 {
            return painter.paragraph(&mut rest, Role::Faint, nothing);
        } else {
            let place = grouped(&(self.cursor + 1).to_string());
            format!("{place} of {}", grouped(&count.to_string()))
        };
        painter.write_in_border(inner, &total);
    }

    fn key_hints(&self, _store: &Store) -> Option<Vec<KeyHint>> {
        let mut hints = vec![KeyHint::new(Action::Choose, "go there")];
        if self.model.kconfig().is_some() {
            hints.push(KeyHint::new(Action::AskForHit, "ask for it"));
            hints.push(KeyHint::new(Action::AskForModule, "as a module"));
        }
        hints.push(KeyHint::new(Action::Down, "next"));
        hints.push(KeyHint::new(Action::Cancel, "close"));
        Some(hints)
    }

    fn tick(&mut self) {
        self.step(0);
    }

    fn next_tick(&self) -> Option<Duration> {
        (!self.search.is_done(&self.model)).then_some(Duration::ZERO)
    }
}

impl Popup for FindPopup {}
