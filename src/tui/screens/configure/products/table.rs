//! The state of the table of products, and what keys and clicks do to it.

use std::cell::Cell;

use ratatui::layout::Rect;

use super::view::{Scroll, TableView, cell_text, place_at, position_of};
use crate::base::text::{columns, join};
use crate::configurator::{Order, ProductTable, Side, SortDirection};
use crate::document::{Operation, Reply, ShoppingOperation, ShoppingReply};
use crate::model::VarId;
use crate::tui::component::{Context, Event, EventState, Intent, KeyHint};
use crate::tui::keymap::Action;
use crate::tui::open_document::OpenDocument;
use crate::tui::popups::export::ExportPopup;
use crate::tui::popups::{Item, Menu, bounds};
use crate::tui::store::Store;
use crate::tui::widgets::layout::{Movement, WHEEL_ROWS, moved, take_rows};
use crate::tui::widgets::{Focus, Painter, Target};
use crate::tui::worker::Questions;

/// In rows: the two borders and the header, and the least in which facets and their panes are of use.
const FRAME_ROWS: usize = 3;
const LEAST_FOR_FACETS: usize = 7;
/// A lower screen shows only the facets or the table, whichever has the focus.
const LEAST_FOR_BOTH: usize = 13;

#[derive(Default)]
pub struct ProductsTable {
    has_focus: bool,
    /// The one that was asked for. The document keeps it too, for exports and for `pick`.
    order: Option<Order>,
    /// The index of the product under the cursor.
    row: usize,
    /// The position of its column, once the user has moved.
    column: Option<usize>,
    scroll: Cell<Scroll>,
    /// The products that were in view when it was last drawn.
    page_rows: Cell<usize>,
}

impl ProductsTable {
    pub fn has_focus(&self) -> bool {
        self.has_focus
    }

    pub fn focus(&mut self) {
        self.has_focus = true;
    }

    pub fn blur(&mut self) {
        self.has_focus = false;
    }

    fn order(&self, document: &OpenDocument) -> Option<Order> {
        self.order
            .or(document.shop().products.as_ref()?.usual_order)
    }

    /// The position of the cursor, which starts in the column that it is sorted by.
    fn column(&self, table: &ProductTable, document: &OpenDocument) -> usize {
        let sorted = self
            .order(document)
            .and_then(|order| table.place_of(order.var));
        let column = self
            .column
            .or(sorted.map(|place| position_of(table, place)));
        column.unwrap_or(0).min(table.columns.len() - 1)
    }

    fn count(document: &OpenDocument) -> usize {
        document
            .matches_to_show()
            .map_or(0, |own| own.matches.len())
    }

    pub fn add_question(&self, questions: &mut Questions, document: &OpenDocument) {
        let order = self.order(document);
        let is_known = document
            .matches()
            .is_some_and(|own| own.matches.order == order);
        if document.shop().products.is_some() && !is_known {
            questions.matches = true;
            questions.order = order;
        }
    }

    /// `facet` is the variable under the cursor of the list above, if that has the focus.
    pub fn handle(
        &mut self,
        event: &Event,
        facet: Option<VarId>,
        document: &OpenDocument,
        context: &mut Context,
    ) -> EventState {
        let Some(table) = &document.shop().products else {
            self.has_focus = false;
            return EventState::Ignored;
        };

        match *event {
            Event::Action(action) if self.has_focus => {
                return self.act(action, table, document, context);
            }
            Event::Action(action) => return narrow(action, facet, document, context),

            Event::Click(Target::Product(index)) if self.has_focus && index == self.row => {
                self.show_product(document, context);
            }
            Event::Click(Target::Product(index)) => {
                self.has_focus = true;
                self.row = index;
            }
            Event::Click(Target::ProductColumn(position)) => {
                self.column = Some(position);
                self.sort(table, document, context);
            }
            Event::Wheel {
                action,
                over: Some(Target::Product(_)),
            } => {
                let down = Movement::of(action, 1).map_or(0, |movement| movement.down);
                self.has_focus = true;
                self.row = moved(self.row, down * WHEEL_ROWS as isize, Self::count(document));
            }

            Event::Answered { answer, .. } => match &answer.reply {
                Reply::Shopping(ShoppingReply::Matches { matches, .. }) => {
                    *self = ProductsTable {
                        has_focus: true,
                        order: matches.order,
                        ..ProductsTable::default()
                    };
                }
                // The table has taken this order already.
                Reply::Shopping(ShoppingReply::Sorted) => {}
                _ => return EventState::Ignored,
            },
            Event::DocumentChanged => {
                let order = document.snapshot().order;
                self.order = order.filter(|order| table.place_of(order.var).is_some());
                self.row = 0;
                return EventState::Ignored;
            }
            Event::PointAt { .. } | Event::Click(Target::Variable(_) | Target::Value(_)) => {
                self.has_focus = false;
                return EventState::Ignored;
            }
            _ => return EventState::Ignored,
        }
        EventState::Consumed
    }

    fn act(
        &mut self,
        action: Action,
        table: &ProductTable,
        document: &OpenDocument,
        context: &mut Context,
    ) -> EventState {
        let column = self.column(table, document);
        let place = place_at(table, column);
        let var = table.columns[place].var;

        if let Some(Movement { down, right }) = Movement::of(action, self.page_rows.get() as isize)
        {
            self.row = moved(self.row, down, Self::count(document));
            self.column = Some(moved(column, right, table.columns.len()));
            return EventState::Consumed;
        }
        match action {
            Action::Sort => self.sort(table, document, context),
            Action::Set => self.show_product(document, context),
            Action::Cancel => self.has_focus = false,
            Action::AtLeast => bounds::ask_for_range(var, Side::AtLeast, document, context),
            Action::AtMost => bounds::ask_for_range(var, Side::AtMost, document, context),
            Action::Exclude => {
                let found = document
                    .matches()
                    .filter(|own| self.row < own.matches.len());
                if let Some(value) = found.and_then(|own| own.matches.value(self.row, place)) {
                    let values = vec![value];
                    context.run(Operation::Exclude { var, values });
                }
            }
            Action::Export => {
                context.show_popup(ExportPopup::new(document.snapshot()).on("matches"));
            }
            // These are about the column, which its facet stands for.
            Action::Retract | Action::Why | Action::Repairs => {
                context.emit(Intent::PointAt { var, value: None });
                context.emit(Intent::Act(action));
            }
            Action::Force => {}
            Action::Pane | Action::Links => {
                self.has_focus = false;
                return EventState::Ignored;
            }
            _ => return EventState::Ignored,
        }
        EventState::Consumed
    }

    /// By the cursor's column, or the other way round if it is sorted by that.
    fn sort(&mut self, table: &ProductTable, document: &OpenDocument, context: &mut Context) {
        let var = table.columns[place_at(table, self.column(table, document))].var;
        let direction = match self.order(document) {
            Some(order) if order.var == var && order.direction == SortDirection::Ascending => {
                SortDirection::Descending
            }
            _ => SortDirection::Ascending,
        };

        let order = Order { var, direction };
        self.order = Some(order);
        self.row = 0;
        context.run(ShoppingOperation::Sort(order));
    }

    fn show_product(&self, document: &OpenDocument, context: &mut Context) {
        let order = self.order(document);
        let found = document.matches().map(|own| &own.matches);
        let Some(matches) = found.filter(|own| own.order == order && self.row < own.len()) else {
            return;
        };

        let mut rows = Vec::new();
        for (place, column) in matches.table.columns.iter().enumerate() {
            let name = matches.model.label(column.var).into();
            // The space keeps a column of figures from being set to the right.
            rows.push(vec![
                name,
                format!(" {}", cell_text(matches, self.row, place)),
            ]);
        }

        let title = cell_text(matches, self.row, matches.table.identifier);
        let number = self.row + 1;
        let pick = Item::run("Pick this one", ShoppingOperation::Pick { number });
        let text = join(columns(&rows), "\n");
        context.show_popup(Menu::new(title).table(&text).items([pick]).closed_by_quit());
    }

    pub fn key_hints(&self, document: &OpenDocument) -> Vec<KeyHint> {
        let mut tables = document.shop().products.iter();
        let sideways =
            if tables.any(|table| self.column(table, document) + 1 == table.columns.len()) {
                KeyHint::new(Action::Left, "other columns")
            } else {
                KeyHint::new(Action::Right, "next column")
            };
        vec![
            KeyHint::new(Action::Sort, "sort"),
            KeyHint::new(Action::Cancel, "back"),
            KeyHint::new(Action::Set, "show"),
            KeyHint::new(Action::Export, "export"),
            sideways,
            KeyHint::new(Action::Undo, "undo"),
            KeyHint::new(Action::Help, "help"),
        ]
    }

    /// Draws the table at the bottom of `area`, and returns what is left for so many facets.
    pub fn draw(
        &self,
        painter: &mut Painter,
        mut area: Rect,
        store: &Store,
        facets: usize,
    ) -> Rect {
        let Some(document) = &store.document else {
            return area;
        };
        let Some(table) = &document.shop().products else {
            return area;
        };

        let for_facets = self.facet_rows(area.height.into(), facets, document);
        let above = take_rows(&mut area, for_facets as u16);
        if area.is_empty() {
            return above;
        }

        self.page_rows.set(
            usize::from(area.height)
                .saturating_sub(FRAME_ROWS + 1)
                .max(1),
        );
        let view = TableView {
            document,
            table,
            keymap: store.keymap(),
            focus: if self.has_focus {
                Focus::Focused
            } else {
                Focus::Unfocused
            },
            row: self.row,
            column: self.column(table, document),
            scroll: &self.scroll,
        };
        view.draw(painter, area);
        above
    }

    /// Whichever has the focus gets the larger share, and neither keeps rows that the other lacks.
    fn facet_rows(&self, height: usize, facets: usize, document: &OpenDocument) -> usize {
        if height < LEAST_FOR_BOTH {
            return if self.has_focus { 0 } else { height };
        }

        let share = if self.has_focus {
            height / 3
        } else {
            height * 3 / 5
        };
        let beside_few = match document.matches_to_show() {
            Some(found) => height.saturating_sub(found.matches.len().max(1) + FRAME_ROWS),
            None => 0,
        };
        (facets + 2)
            .min(share)
            .max(beside_few)
            .max(LEAST_FOR_FACETS)
    }
}

/// On a facet of numbers, the keys that bound it ask for its range. So does choosing, if it has too
/// many values for that.
fn narrow(
    action: Action,
    facet: Option<VarId>,
    document: &OpenDocument,
    context: &mut Context,
) -> EventState {
    let Some(var) = facet.filter(|&var| document.shop().is_numeric_column(var)) else {
        return EventState::Ignored;
    };
    let side = match action {
        Action::AtLeast => Side::AtLeast,
        Action::AtMost => Side::AtMost,
        Action::Set if document.is_shown_as_range(var) => Side::AtLeast,
        _ => return EventState::Ignored,
    };
    bounds::ask_for_range(var, side, document, context);
    EventState::Consumed
}
