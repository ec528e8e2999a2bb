//! The standing decisions, any of which can be taken back or given a priority from here.

use ratatui::layout::Rect;

use super::pane::{Pane, PaneView, Urgency};
use crate::configurator::Decision;
use crate::document::wording::plain;
use crate::document::{Operation, Reliance};
use crate::tui::component::{Context, Event, EventState, Intent};
use crate::tui::keymap::{Action, Scope};
use crate::tui::open_document::OpenDocument;
use crate::tui::theme::Role;
use crate::tui::widgets::layout::{Movement, moved, scrolled, take_row};
use crate::tui::widgets::text::cut;
use crate::tui::widgets::{Painter, Target};

pub fn pane() -> Box<dyn Pane> {
    Box::new(DecisionsPane { cursor: None })
}

struct DecisionsPane {
    /// A place among the decisions, while the pane has the focus.
    cursor: Option<usize>,
}

impl DecisionsPane {
    fn act(&mut self, action: Action, decisions: &[Decision], context: &mut Context) -> EventState {
        let Some(cursor) = self.cursor else {
            return EventState::Ignored;
        };
        let decision = &decisions[cursor];
        let shifted = |by: i64| Operation::Prioritise {
            decision: decision.id,
            priority: decision.priority.saturating_add(by),
        };

        match action {
            // The decision is named by its id, which no other step can change.
            Action::RetractEntry => context.emit(Intent::Run {
                operation: Operation::Retract(vec![decision.id]),
                reliance: Reliance::Names,
            }),
            Action::Raise => context.run(shifted(1)),
            Action::Lower => context.run(shifted(-1)),
            _ => match Movement::of(action, context.store.last_frame.page_rows()) {
                Some(movement) => self.cursor = Some(moved(cursor, movement.down, decisions.len())),
                None => return EventState::Ignored,
            },
        }
        EventState::Consumed
    }
}

impl Pane for DecisionsPane {
    fn title(&self, view: &PaneView) -> String {
        match view.document.puzzle_state() {
            Some(_) => "Clues".into(),
            None => "Your choices".into(),
        }
    }

    fn height(&self, view: &PaneView, _column: Rect) -> usize {
        let snapshot = view.document.snapshot();
        match snapshot.decisions.len() + snapshot.aside.len() {
            0 if snapshot.puzzle_state.is_some() => 2,
            count => count,
        }
    }

    /// What was set aside is a warning, and stays.
    fn urgency(&self, view: &PaneView) -> Option<Urgency> {
        let aside = &view.document.snapshot().aside;
        aside.is_empty().then_some(Urgency::Standing)
    }

    fn weight(&self) -> usize {
        3
    }

    fn draw(&self, painter: &mut Painter, mut area: Rect, view: &PaneView) {
        let snapshot = view.document.snapshot();
        let count = snapshot.decisions.len() + snapshot.aside.len();
        if count == 0 {
            let how = "None yet. Type a digit to place one.";
            return painter.paragraph(&mut area, Role::Faint, how);
        }

        let height = usize::from(area.height);
        let first = scrolled(count, self.cursor.unwrap_or(count - 1), height, count);
        if count > height {
            painter.write_in_border(area, &format!("{count} in all"));
        }

        let decisions = snapshot.decisions.iter().enumerate();
        for (place, decision) in decisions.skip(first).take(height) {
            let mut line = take_row(&mut area);
            painter.clickable(line, Target::Decision(place));
            // Commands name a decision by its id, which only those who come here need.
            if self.cursor.is_some() {
                painter.write_right(&mut line, Role::Faint, &format!("#{}", decision.id));
            }
            if decision.priority != 0 {
                let priority = format!("priority {:+}", decision.priority);
                painter.write_right(&mut line, Role::Faint, &priority);
            }

            let role = if self.cursor == Some(place) {
                Role::Cursor
            } else {
                Role::Plain
            };
            let text = plain::decision(snapshot.model(), decision);
            let text = cut(&text, line.width.into());
            painter.write(&mut line, role, text);
        }

        for aside in snapshot
            .aside
            .iter()
            .skip(first.saturating_sub(snapshot.decisions.len()))
            .take(area.height.into())
        {
            let text = format!("set aside: {}", plain::aside(snapshot.model(), aside));
            painter.write_clipped(&mut take_row(&mut area), Role::Warning, &text);
        }
    }

    fn handle(&mut self, event: &Event, context: &mut Context) -> EventState {
        let Some(document) = context.document() else {
            return EventState::Ignored;
        };
        let decisions = &document.snapshot().decisions;

        match *event {
            Event::Action(action) => return self.act(action, decisions, context),
            // The first click points, and a second retracts.
            Event::Click(Target::Decision(place)) if self.cursor == Some(place) => {
                return self.act(Action::RetractEntry, decisions, context);
            }
            Event::Click(Target::Decision(place)) => {
                self.cursor = (place < decisions.len()).then_some(place);
            }
            Event::DocumentChanged if decisions.is_empty() => self.cursor = None,
            Event::DocumentChanged => {
                self.cursor = self.cursor.map(|place| place.min(decisions.len() - 1));
            }
            _ => return EventState::Ignored,
        }
        EventState::Consumed
    }

    fn focused_scope(&self) -> Option<Scope> {
        self.cursor.map(|_| Scope::Decisions)
    }

    fn focus(&mut self, document: &OpenDocument) {
        self.cursor = document.snapshot().decisions.len().checked_sub(1);
    }

    fn blur(&mut self) {
        self.cursor = None;
    }
}
