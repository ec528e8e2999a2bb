//! Asks for a number or a text, and stays open until that is valid.

use std::sync::Arc;

use crossterm::event::{self, KeyCode};
use ratatui::layout::{Constraint, Margin, Position, Rect};
use tui_input::backend::crossterm::EventHandler;
use tui_input::{Input, InputRequest};

use crate::base::text::quoted;
use crate::document::{Operation, Wish};
use crate::model::kconfig::{Evaluation, Kind, SymbolId};
use crate::model::{Model, VarId};
use crate::tui::component::{Component, Context, Event, EventState, KeyHint, KeyPress, Popup};
use crate::tui::keymap::Action;
use crate::tui::open_document::OpenDocument;
use crate::tui::store::Store;
use crate::tui::theme::Role;
use crate::tui::widgets::Painter;
use crate::tui::widgets::layout::take_row;
use crate::tui::widgets::text::{cut, skip, wrap};

/// In columns, with the border.
const WIDTH: u16 = 64;

/// The range of a number.
struct Bounds {
    low: i128,
    high: i128,
    /// `from 12 to 25`, as the tree spells them.
    words: String,
}

impl Bounds {
    /// No range applies while the option's dependencies are unmet, but one with no `if` is sure to.
    fn of(evaluation: &Evaluation, symbol: SymbolId, kind: Kind) -> Option<Bounds> {
        let kconfig = &evaluation.kconfig;
        let awaited = || {
            let range = kconfig.entry(kconfig.home(symbol)).ranges.first()?;
            let is_constant = |end| kconfig.constant(end).is_some();
            let is_sure =
                range.condition.is_none() && is_constant(&range.low) && is_constant(&range.high);
            is_sure.then_some(range)
        };
        let range = evaluation.range(symbol).or_else(awaited)?;
        let (low, high) = (evaluation.term(&range.low), evaluation.term(&range.high));
        (kind != Kind::String).then(|| Bounds {
            low: low.as_bound(kind),
            high: high.as_bound(kind),
            words: format!("from {} to {}", low.text, high.text),
        })
    }
}

pub struct ValuePrompt {
    model: Arc<Model>,
    var: VarId,
    kind: Kind,
    bounds: Option<Bounds>,
    present: String,
    is_hidden: bool,
    input: Input,
    /// It holds a number as it was given, so typing takes the place of that.
    is_untouched: bool,
    fault: Option<String>,
}

impl ValuePrompt {
    pub fn new(document: &OpenDocument, evaluation: &Evaluation, var: VarId) -> ValuePrompt {
        let symbol = evaluation.kconfig.symbols[var];
        let kind = evaluation.kconfig.kind(symbol).unwrap_or(Kind::String);
        let present = evaluation.value(symbol).text().to_string();
        ValuePrompt {
            model: document.model().clone(),
            var,
            kind,
            bounds: Bounds::of(evaluation, symbol, kind),
            is_hidden: !evaluation.visibility(symbol).is_on(),
            input: Input::new(present.clone()),
            is_untouched: kind != Kind::String,
            present,
            fault: None,
        }
    }

    /// `A whole number from 12 to 25`.
    fn wanted(&self) -> String {
        let noun = match self.kind {
            Kind::Int => "whole number",
            Kind::Hex => "hexadecimal number",
            _ => "text",
        };
        match &self.bounds {
            Some(bounds) => format!("a {noun} {}", bounds.words),
            None => format!("a {noun}"),
        }
    }

    fn advice(&self) -> String {
        let present = match self.kind {
            _ if self.present.is_empty() => "empty".into(),
            Kind::String => quoted(&cut(&self.present, WIDTH.into())),
            _ => self.present.clone(),
        };
        let mut text = format!("Type {}. It is {present} now.", self.wanted());
        if self.is_hidden {
            text += "\nIt is hidden, so you will first see what else must change.";
        }
        text
    }

    /// What is typed, as `.config` would have it.
    fn text(&self) -> String {
        let typed = self.input.value();
        let number = typed.trim();
        match self.kind {
            Kind::Hex if !number.starts_with("0x") && !number.starts_with("0X") => {
                format!("0x{number}")
            }
            Kind::Hex => number.into(),
            Kind::Int => number
                .parse::<i64>()
                .map_or(number.into(), |own| own.to_string()),
            _ => typed.into(),
        }
    }

    fn read(&self, text: &str) -> Result<i64, String> {
        let is_within = |bounds: &Bounds| {
            let number = self.kind.number(text);
            number.is_some_and(|own| (bounds.low..=bounds.high).contains(&own))
        };
        if self.kind.read(text).is_none() || !self.bounds.iter().all(is_within) {
            return Err(format!("That is not {}.", self.wanted()));
        }
        let value = self.model.read_value(self.var, text);
        value.ok_or_else(|| "It has no prompt, and no default gives it that value.".into())
    }

    fn finish(&mut self, context: &mut Context) {
        let text = self.text();
        if self.input.value() == self.present && !self.is_hidden {
            return context.close_popup();
        }
        match self.read(&text) {
            Ok(value) => {
                context.close_popup();
                context.run(Operation::Ask {
                    var: self.var,
                    wish: Wish::Value(value),
                });
            }
            Err(fault) => self.fault = Some(fault),
        }
    }

    fn begin_typing(&mut self) {
        if std::mem::take(&mut self.is_untouched) {
            self.input.reset();
        }
    }

    fn key(&mut self, press: &KeyPress, context: &mut Context) -> EventState {
        match press.key.code {
            KeyCode::Esc => return EventState::Ignored,
            KeyCode::Enter => self.finish(context),
            _ => {
                if press.character().is_some() {
                    self.begin_typing();
                }
                self.is_untouched = false;
                self.input.handle_event(&event::Event::Key(press.key));
                self.fault = None;
            }
        }
        EventState::Consumed
    }

    fn draw_field(&self, painter: &mut Painter, mut line: Rect) {
        if line.is_empty() {
            return;
        }
        painter.write(&mut line, Role::Key, "› ");
        let room = usize::from(line.width).saturating_sub(1);
        let scrolled_off = self.input.visual_scroll(room);
        let column = self.input.visual_cursor().saturating_sub(scrolled_off);
        painter.place_caret(Position::new(line.x + column.min(room) as u16, line.y));

        let role = if self.is_untouched {
            Role::Cursor
        } else {
            Role::Plain
        };
        painter.write(&mut line, role, skip(self.input.value(), scrolled_off));
    }
}

impl Component for ValuePrompt {
    fn handle(&mut self, event: &Event, context: &mut Context) -> EventState {
        match event {
            Event::Key(press) => return self.key(press, context),
            Event::Paste(text) => {
                self.begin_typing();
                self.fault = None;
                for character in text.chars() {
                    self.input.handle(InputRequest::InsertChar(character));
                }
            }
            _ => return EventState::Ignored,
        }
        EventState::Consumed
    }

    fn draw(&self, painter: &mut Painter, area: Rect, _store: &Store) {
        let (role, text) = match &self.fault {
            Some(fault) => (Role::Warning, fault.clone()),
            None => (Role::Faint, self.advice()),
        };
        let columns = WIDTH.min(area.width);
        let room = usize::from(columns).saturating_sub(4);
        let rows = (3 + wrap(&text, room).len() + 2).min(area.height.into());

        let outer = area.centered(Constraint::Length(columns), Constraint::Length(rows as u16));
        let inner = painter.popup(outer, self.model.name(self.var));
        let mut inner = inner.inner(Margin::new(1, 0));
        let label = self.model.label(self.var);
        painter.write_clipped(&mut take_row(&mut inner), Role::Title, label);
        self.draw_field(painter, take_row(&mut inner));
        take_row(&mut inner);
        painter.paragraph(&mut inner, role, &text);
    }

    fn key_hints(&self, _store: &Store) -> Option<Vec<KeyHint>> {
        Some(vec![
            KeyHint::new(Action::Choose, "set"),
            KeyHint::new(Action::Cancel, "leave it"),
        ])
    }
}

impl Popup for ValuePrompt {}
