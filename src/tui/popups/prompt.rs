//! Asks for one or two amounts, and stays open until they can be read.

use std::sync::Arc;

use crossterm::event::KeyCode;
use ratatui::layout::{Constraint, Margin, Rect};

use crate::configurator::{Measure, Side};
use crate::document::ShoppingOperation;
use crate::tui::component::{Component, Context, Event, EventState, KeyHint, KeyPress, Popup};
use crate::tui::keymap::Action;
use crate::tui::store::Store;
use crate::tui::theme::Role;
use crate::tui::widgets::layout::take_row;
use crate::tui::widgets::text::{fit, shorten, width, wrap};
use crate::tui::widgets::{Painter, TextField};

/// In columns, with the border.
const WIDTH: u16 = 54;

/// Makes the request from what is typed in each field, with `None` for one that is empty.
type Submit = Box<dyn Fn(&[Option<String>]) -> ShoppingOperation>;

/// The side that a leading comparison names, as in `<=1.5`, and what follows it.
fn after_comparison(text: &str) -> Option<(Side, &str)> {
    let (side, rest) = match text.strip_prefix(['<', '≤']) {
        Some(rest) => (Side::AtMost, rest),
        None => (Side::AtLeast, text.strip_prefix(['>', '≥'])?),
    };
    Some((side, rest.strip_prefix('=').unwrap_or(rest).trim()))
}

pub struct Field {
    side: Side,
    input: TextField,
    /// What it held at first.
    given: String,
}

impl Field {
    pub fn new(side: Side, given: String) -> Field {
        Field {
            side,
            input: TextField::suggesting(given.clone()),
            given,
        }
    }

    fn label(&self) -> &'static str {
        match self.side {
            Side::AtLeast => "at least",
            Side::AtMost => "at most",
        }
    }

    fn typed(&self) -> Option<String> {
        let text = self.input.text().trim();
        (!text.is_empty()).then(|| text.into())
    }
}

/// An amount that was typed in one field, and belongs in the same or another.
struct Move {
    from: usize,
    to: usize,
    amount: String,
}

pub struct AmountPrompt {
    title: String,
    text: String,
    measure: Arc<Measure>,
    fields: Vec<Field>,
    /// The place of the field that is typed into.
    current: usize,
    fault: Option<String>,
    submit: Submit,
}

impl AmountPrompt {
    /// There is at least one field.
    pub fn new(
        title: String,
        text: String,
        measure: Arc<Measure>,
        fields: Vec<Field>,
        submit: impl Fn(&[Option<String>]) -> ShoppingOperation + 'static,
    ) -> AmountPrompt {
        AmountPrompt {
            title,
            text,
            measure,
            fields,
            current: 0,
            fault: None,
            submit: Box::new(submit),
        }
    }

    pub fn starting_in(mut self, place: usize) -> AmountPrompt {
        self.current = place;
        self
    }

    fn key(&mut self, press: &KeyPress, context: &mut Context) -> EventState {
        let count = self.fields.len();
        let field = &mut self.fields[self.current];
        match press.key.code {
            KeyCode::Esc => return EventState::Ignored,
            KeyCode::Enter => self.finish(context),
            KeyCode::Tab | KeyCode::Down => self.current = (self.current + 1) % count,
            KeyCode::BackTab | KeyCode::Up => self.current = (self.current + count - 1) % count,
            _ => {
                field.input.press(press.key);
                self.fault = None;
            }
        }
        EventState::Consumed
    }

    /// Moves an amount that follows a comparison to the field of that side.
    fn follow_comparisons(&mut self) -> Result<(), String> {
        let mut moved = Vec::new();
        for (from, field) in self.fields.iter().enumerate() {
            if let Some((side, amount)) = after_comparison(field.input.text().trim()) {
                let Some(to) = self.fields.iter().position(|other| other.side == side) else {
                    return Err(format!("Only \"{}\" can be set here.", field.label()));
                };
                if amount.is_empty() {
                    return Err("Type a number after the comparison.".into());
                }
                moved.push(Move {
                    from,
                    to,
                    amount: amount.into(),
                });
            }
        }

        for own in &moved {
            let field = &mut self.fields[own.from];
            field.input = TextField::suggesting(field.given.clone());
        }
        for own in moved {
            self.fields[own.to].input = TextField::holding(own.amount);
        }
        Ok(())
    }

    fn finish(&mut self, context: &mut Context) {
        if let Err(fault) = self.follow_comparisons() {
            self.fault = Some(fault);
            return;
        }

        let mut typed = Vec::new();
        for (place, field) in self.fields.iter().enumerate() {
            let text = field.typed().filter(|text| text != "none");
            if let Some(Err(fault)) = text.as_ref().map(|text| self.measure.read(text)) {
                self.current = place;
                self.fault = Some(fault);
                return;
            }
            typed.push(text);
        }

        context.close_popup();
        let mut pairs = self.fields.iter().zip(&typed);
        if pairs.any(|(field, text)| text.as_deref().unwrap_or("") != field.given) {
            context.run((self.submit)(&typed));
        }
    }

    fn draw_field(&self, painter: &mut Painter, mut line: Rect, place: usize) {
        let field = &self.fields[place];
        let labels = self.fields.iter().map(|field| width(field.label()));
        let label = fit(field.label(), labels.max().unwrap_or(0) + 2);
        if place != self.current {
            painter.write(&mut line, Role::Plain, format!("  {label}"));
            match field.typed() {
                Some(text) => painter.write_clipped(&mut line, Role::Plain, &text),
                None => painter.write_clipped(&mut line, Role::Faint, "any"),
            }
            return;
        }

        painter.write(&mut line, Role::Key, "› ");
        painter.write(&mut line, Role::Title, label);
        field.input.draw(painter, line);
    }
}

impl Component for AmountPrompt {
    fn handle(&mut self, event: &Event, context: &mut Context) -> EventState {
        match event {
            Event::Key(press) => self.key(press, context),
            Event::Paste(text) => {
                let field = &mut self.fields[self.current];
                field.input.paste(text);
                EventState::Consumed
            }
            _ => EventState::Ignored,
        }
    }

    fn draw(&self, painter: &mut Painter, area: Rect, _store: &Store) {
        let (role, text) = match &self.fault {
            Some(fault) => (Role::Warning, fault),
            None => (Role::Faint, &self.text),
        };
        let columns = WIDTH.min(area.width);
        let text_rows = wrap(text, usize::from(columns) - 4).len();
        let rows = (self.fields.len() + 1 + text_rows + 2).min(area.height.into());

        let outer = area.centered(Constraint::Length(columns), Constraint::Length(rows as u16));
        let title = shorten(&self.title, usize::from(columns) - 4);
        let mut inner = painter.popup(outer, &title).inner(Margin::new(1, 0));
        for place in 0..self.fields.len() {
            self.draw_field(painter, take_row(&mut inner), place);
        }
        take_row(&mut inner);
        painter.paragraph(&mut inner, role, text);
    }

    fn key_hints(&self, _store: &Store) -> Option<Vec<KeyHint>> {
        let mut hints = vec![KeyHint::new(Action::Choose, "set")];
        if self.fields.len() > 1 {
            hints.push(KeyHint::new(Action::Pane, "other bound"));
        }
        hints.push(KeyHint::new(Action::Cancel, "close"));
        Some(hints)
    }
}

impl Popup for AmountPrompt {}
