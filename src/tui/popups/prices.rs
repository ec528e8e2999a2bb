//! The price list: groups and their parts, side by side where one column is too short, over a total
//! that stays in view.

use std::cell::Cell;
use std::ops::Range;

use ratatui::layout::{Constraint, Margin, Rect};

use super::export::ExportPopup;
use crate::configurator::PriceList;
use crate::document::wording::money::{self, PartWords, Spelling};
use crate::model::Model;
use crate::tui::component::{Component, Context, Event, EventState, Intent, KeyHint, Popup};
use crate::tui::keymap::{Action, Scope};
use crate::tui::store::Store;
use crate::tui::theme::Role;
use crate::tui::widgets::Painter;
use crate::tui::widgets::layout::{Movement, WHEEL_ROWS, take_row, take_rows};
use crate::tui::widgets::text::{fit, width};

/// In columns: the least for a list, what parts stand in from their group, and what parts a list's
/// fields and two lists.
const NARROWEST: usize = 34;
const INDENT: &str = "  ";
const GAP: usize = 2;
const GUTTER: usize = 4;

struct Line {
    is_heading: bool,
    name: String,
    value: String,
    amount: String,
}

/// The widest of each field.
#[derive(Default)]
struct Widths {
    name: usize,
    value: usize,
    amount: usize,
}

pub struct PricesPopup {
    title: &'static str,
    lines: Vec<Line>,
    widths: Widths,
    total: String,
    comparison: Option<String>,
    /// The first line in view, and whether there were more than fit when it was last drawn.
    first: Cell<usize>,
    overflows: Cell<bool>,
}

impl PricesPopup {
    pub fn new(model: &Model, list: &PriceList) -> PricesPopup {
        let decimals = list.decimals();
        let shown = |amount| money::part_amount(list, decimals, amount);

        let mut lines = Vec::new();
        for group in &list.groups {
            let heading = money::group_name(list, &group.name);
            lines.extend(heading.map(|name| Line {
                is_heading: true,
                name: name.into(),
                value: String::new(),
                amount: shown(group.amount),
            }));

            let indent = if heading.is_some() { INDENT } else { "" };
            for part in &group.parts {
                let PartWords { name, value } = money::part(model, list, part, Spelling::Labels);
                lines.push(Line {
                    is_heading: false,
                    name: format!("{indent}{name}"),
                    value,
                    amount: shown(part.amount),
                });
            }
        }

        let mut widths = Widths::default();
        for line in &lines {
            widths.name = widths.name.max(width(&line.name));
            widths.value = widths.value.max(width(&line.value));
            widths.amount = widths.amount.max(width(&line.amount));
        }

        PricesPopup {
            title: if list.total.is_price {
                "Price list"
            } else {
                "The total"
            },
            lines,
            widths,
            total: money::listed_amount(list, decimals, list.amount),
            comparison: money::against_budget(list),
            first: Cell::new(0),
            overflows: Cell::new(false),
        }
    }

    /// The lines of each column of at most `height`, with no group parted. `None` if one is longer.
    fn columns(&self, height: usize) -> Option<Vec<Range<usize>>> {
        let mut columns = Vec::new();
        let mut column = 0..0;
        for group in self.lines.chunk_by(|_, next| !next.is_heading) {
            if group.len() > height {
                return None;
            }
            if column.len() + group.len() > height {
                columns.push(column.clone());
                column.start = column.end;
            }
            column.end += group.len();
        }
        columns.push(column);
        Some(columns)
    }

    /// The fewest columns that show all, as level as they can be. `None` if `most` are too few.
    fn side_by_side(&self, height: usize, most: usize) -> Option<Vec<Range<usize>>> {
        let fewest = self.columns(height)?.len();
        if fewest > most {
            return None;
        }
        let mut layouts = (1..=height).filter_map(|height| self.columns(height));
        layouts.find(|columns| columns.len() == fewest)
    }

    fn draw_line(&self, painter: &mut Painter, mut area: Rect, line: &Line) {
        let (name_role, amount_role) = if line.is_heading {
            (Role::Heading, Role::Title)
        } else {
            (Role::Plain, Role::Plain)
        };
        painter.write_right(&mut area, amount_role, &line.amount);

        let room = usize::from(area.width) + width(&line.amount);
        let room = room.saturating_sub(self.widths.amount);
        let for_name = room.saturating_sub(self.widths.value + GAP).max(room / 2);
        let name_width = match line.value.as_str() {
            "" => room,
            _ => self.widths.name.min(for_name),
        };
        painter.write(&mut area, name_role, fit(&line.name, name_width));
        if !line.value.is_empty() {
            painter.write(&mut area, Role::Plain, " ".repeat(GAP));
            painter.write_clipped(&mut area, Role::Faint, &line.value);
        }
    }

    fn draw_total(&self, painter: &mut Painter, mut area: Rect) {
        let rule = "─".repeat(area.width.into());
        painter.write(&mut take_row(&mut area), Role::Border, rule);

        let mut line = take_row(&mut area);
        painter.write_right(&mut line, Role::Title, &self.total);
        painter.write(&mut line, Role::Title, "Total");
        if let Some(comparison) = &self.comparison {
            painter.write_clipped(&mut take_row(&mut area), Role::Faint, comparison);
        }
    }

    fn scroll(&self, lines: isize) {
        self.first
            .set(self.first.get().saturating_add_signed(lines));
    }

    fn act(&self, action: Action, context: &mut Context) -> EventState {
        match action {
            Action::Prices | Action::Set | Action::Quit => context.close_popup(),
            Action::Budget => {
                context.close_popup();
                context.emit(Intent::Act(action));
            }
            Action::Export => {
                if let Some(snapshot) = context.store.snapshot() {
                    context.show_popup(ExportPopup::new(snapshot).on("prices"));
                }
            }
            _ => match Movement::of(action, context.store.last_frame.page_rows() / 2) {
                Some(movement) => self.scroll(movement.down),
                None => return EventState::Ignored,
            },
        }
        EventState::Consumed
    }
}

impl Component for PricesPopup {
    fn handle(&mut self, event: &Event, context: &mut Context) -> EventState {
        match *event {
            Event::Key(press) => {
                let scopes = [Scope::Configuring, Scope::Work, Scope::Everywhere];
                match context.store.keymap().action(&scopes, press.key) {
                    Some(action) => self.act(action, context),
                    None => EventState::Ignored,
                }
            }
            Event::Wheel { action, .. } => {
                let down = Movement::of(action, 1).map_or(0, |movement| movement.down);
                self.scroll(down * WHEEL_ROWS as isize);
                EventState::Consumed
            }
            _ => EventState::Ignored,
        }
    }

    fn draw(&self, painter: &mut Painter, area: Rect, _store: &Store) {
        let Widths {
            name,
            value,
            amount,
        } = self.widths;
        let room = usize::from(area.width) - 4;
        let column_width = (name + value + amount + 2 * GAP).max(NARROWEST).min(room);
        let total_rows = 2 + usize::from(self.comparison.is_some());
        let height = usize::from(area.height).saturating_sub(2 + total_rows);

        let most_columns = (room + GUTTER) / (column_width + GUTTER);
        let all = self.side_by_side(height, most_columns);
        self.overflows
            .set(all.is_none() && self.lines.len() > height);
        let columns = all.unwrap_or_else(|| {
            let first = self
                .first
                .get()
                .min(self.lines.len().saturating_sub(height));
            self.first.set(first);
            std::iter::once(first..self.lines.len().min(first + height)).collect()
        });

        let rows = columns.iter().map(Range::len).max().unwrap_or(0);
        let wanted = (columns.len() * (column_width + GUTTER) - GUTTER)
            .max(self.comparison.as_deref().map_or(0, width));
        let inner_width = wanted.min(room);
        let outer = area.centered(
            Constraint::Length(inner_width as u16 + 4),
            Constraint::Length((rows + total_rows + 2) as u16),
        );
        let whole = painter.popup(outer, self.title).inner(Margin::new(1, 0));
        if self.overflows.get() {
            let Range { start, end } = columns[0];
            let note = format!("{} to {end} of {}", start + 1, self.lines.len());
            painter.write_in_border(whole, &note);
        }

        let mut inner = whole;
        let list = take_rows(&mut inner, rows as u16);
        let step = (inner_width + GUTTER) / columns.len();
        for (place, lines) in columns.into_iter().enumerate() {
            let mut column = Rect {
                x: list.x + (place * step) as u16,
                width: (step - GUTTER) as u16,
                ..list
            };
            for line in &self.lines[lines] {
                self.draw_line(painter, take_row(&mut column), line);
            }
        }
        self.draw_total(painter, inner);
    }

    fn key_hints(&self, _store: &Store) -> Option<Vec<KeyHint>> {
        let mut hints = vec![
            KeyHint::new(Action::Export, "export"),
            KeyHint::new(Action::Budget, "budget"),
        ];
        if self.overflows.get() {
            hints.push(KeyHint::new(Action::Down, "more"));
        }
        hints.push(KeyHint::new(Action::Cancel, "close"));
        Some(hints)
    }
}

impl Popup for PricesPopup {}
