//! Asks for a number or a text, and stays open until that is valid.

use std::sync::Arc;

use crossterm::event::KeyCode;
use ratatui::layout::{Constraint, Margin, Rect};

use crate::base::text::quoted;
use crate::document::{Operation, Wish};
use crate::model::kconfig::{Evaluation, Kind, Span, SymbolId};
use crate::model::{Model, VarId};
use crate::tui::component::{Component, Context, Event, EventState, KeyHint, KeyPress, Popup};
use crate::tui::keymap::Action;
use crate::tui::open_document::OpenDocument;
use crate::tui::store::Store;
use crate::tui::theme::Role;
use crate::tui::widgets::layout::take_row;
use crate::tui::widgets::text::{cut, wrap};
use crate::tui::widgets::{Painter, TextField};

/// In columns, with the border.
const WIDTH: u16 = 64;

/// The range of a number.
struct Bounds {
    low: i128,
    high: i128,
    /// `from 12 to 25`, as the tree spells them.
    words: String,
    /// No other option has a say in it.
    is_fixed: bool,
}

impl Bounds {
    /// No range applies while the option's dependencies are unmet, but one with no `if` is sure to.
    fn of(evaluation: &Evaluation, symbol: SymbolId, kind: Kind) -> Option<Bounds> {
        let kconfig = &evaluation.kconfig;
        let first = kconfig.entry(kconfig.home(symbol)).ranges.first();
        let sure = first.filter(|range| {
            let is_constant = |end| kconfig.constant(end).is_some();
            range.condition.is_none() && is_constant(&range.low) && is_constant(&range.high)
        });
        let range = evaluation.range(symbol).or(sure)?;
        let (low, high) = (evaluation.term(&range.low), evaluation.term(&range.high));
        (kind != Kind::String).then(|| Bounds {
            low: low.as_bound(kind),
            high: high.as_bound(kind),
            words: format!("from {} to {}", low.text, high.text),
            is_fixed: sure.is_some() && kconfig.definitions(symbol).len() == 1,
        })
    }

    fn contains(&self, number: i128) -> bool {
        (self.low..=self.high).contains(&number)
    }

    /// The least and the greatest number that is viable, if those reach beyond it.
    fn widened(&self, document: &OpenDocument, var: VarId, kind: Kind) -> Option<String> {
        let model = document.model();
        let kconfig = model
            .kconfig()
            .filter(|_| !self.is_fixed && !document.is_opening())?;
        let samples = &kconfig.samples.get(&kconfig.symbols[var])?.list;

        let (mut least, mut greatest) = (self.low, self.high);
        for (sample, id) in samples.iter().zip(model.value_ids(var)) {
            if let Span::Numbers { low, high } = sample.span
                && document.has(id)
            {
                (least, greatest) = (least.min(low), greatest.max(high));
            }
        }

        let (low, high) = (kind.spell(least), kind.spell(greatest));
        match (least < self.low, greatest > self.high) {
            (false, false) => None,
            _ if greatest >= i64::MAX.into() || least <= i64::MIN.into() => {
                Some("Other options can lift that range.".into())
            }
            _ => Some(format!(
                "With other options changed, it reaches from {low} to {high}."
            )),
        }
    }
}

pub struct ValuePrompt {
    model: Arc<Model>,
    var: VarId,
    kind: Kind,
    bounds: Option<Bounds>,
    /// A sentence on how far other options can move the bounds.
    widened: Option<String>,
    present: String,
    is_hidden: bool,
    input: TextField,
    fault: Option<String>,
}

impl ValuePrompt {
    pub fn new(document: &OpenDocument, evaluation: &Evaluation, var: VarId) -> ValuePrompt {
        let symbol = evaluation.kconfig.symbols[var];
        let kind = evaluation.kconfig.kind(symbol).unwrap_or(Kind::String);
        let present = evaluation.value(symbol).text().to_string();
        let bounds = Bounds::of(evaluation, symbol, kind);
        ValuePrompt {
            model: document.model().clone(),
            var,
            kind,
            widened: bounds
                .as_ref()
                .and_then(|own| own.widened(document, var, kind)),
            bounds,
            is_hidden: !evaluation.visibility(symbol).is_on(),
            input: match kind {
                Kind::String => TextField::holding(present.clone()),
                _ => TextField::suggesting(present.clone()),
            },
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
        if let Some(widened) = &self.widened {
            text += &format!("\n{widened}");
        }
        if self.is_hidden {
            text += "\nIt is hidden, so you will first see what else must change.";
        }
        text
    }

    /// What is typed, as `.config` would have it.
    fn text(&self) -> String {
        let typed = self.input.text();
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

    /// Whether a value beyond the present range has ways to it, or else a reason to be told. A
    /// decision may be all that is in its way.
    fn is_worth_asking(&self, value: i64, document: &OpenDocument) -> bool {
        let id = self.model.value_id(self.var, value);
        id.is_some_and(|id| document.has(id))
            || document.is_opening()
            || !document.snapshot().decisions.is_empty()
    }

    fn read(&self, text: &str, document: &OpenDocument) -> Result<i64, String> {
        let fault = format!("That is not {}.", self.wanted());
        if self.kind.read(text).is_none() {
            return Err(fault);
        }

        let value = self.model.read_value(self.var, text);
        if let (Some(bounds), Some(number)) = (&self.bounds, self.kind.number(text))
            && !bounds.contains(number)
            && (bounds.is_fixed || !value.is_some_and(|own| self.is_worth_asking(own, document)))
        {
            return Err(match &self.widened {
                Some(widened) => {
                    format!("{text} cannot be had. It is {}.\n{widened}", self.wanted())
                }
                None => fault,
            });
        }
        value.ok_or_else(|| "It has no prompt, and no default gives it that value.".into())
    }

    fn finish(&mut self, context: &mut Context) {
        let text = self.text();
        if self.input.text() == self.present && !self.is_hidden {
            return context.close_popup();
        }
        let Some(document) = context.document() else {
            return;
        };
        match self.read(&text, document) {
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

    fn key(&mut self, press: &KeyPress, context: &mut Context) -> EventState {
        match press.key.code {
            KeyCode::Esc => return EventState::Ignored,
            KeyCode::Enter => self.finish(context),
            _ => {
                self.input.press(press.key);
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
        self.input.draw(painter, line);
    }
}

impl Component for ValuePrompt {
    fn handle(&mut self, event: &Event, context: &mut Context) -> EventState {
        match event {
            Event::Key(press) => return self.key(press, context),
            Event::Paste(text) => {
                self.fault = None;
                self.input.paste(text);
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
