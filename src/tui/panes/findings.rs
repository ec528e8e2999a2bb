//! What `check` finds in the model. Each line is a link to its variable or its rule.

use std::cell::Cell;

use ratatui::layout::Rect;

use super::pane::{Pane, PaneView};
use crate::base::text::{counted, grouped};
use crate::configurator::audit::Anomaly;
use crate::document::wording;
use crate::model::{Constraint, Model};
use crate::tui::component::{Context, Event, EventState, Intent, Subject};
use crate::tui::findings::Line;
use crate::tui::keymap::{Action, Scope};
use crate::tui::open_document::OpenDocument;
use crate::tui::popups::rules::RulesPopup;
use crate::tui::theme::Role;
use crate::tui::widgets::layout::{Movement, moved, scrolled, take_row};
use crate::tui::widgets::text::{shorten, wrap};
use crate::tui::widgets::{Painter, Target};

const ALL_IS_WELL: &str = "No value is dead or forced, and no rule is redundant.";
/// Of the line under the cursor, which is written out in full.
const MOST_ROWS_OF_LINE: usize = 4;

pub fn pane() -> Box<dyn Pane> {
    Box::<FindingsPane>::default()
}

#[derive(Default)]
struct FindingsPane {
    has_focus: bool,
    /// The places among the lines of the cursor, and of the first one in view.
    cursor: usize,
    first: Cell<usize>,
}

fn text_of(model: &Model, line: &Line) -> String {
    match line {
        Line::Anomaly(anomaly) => {
            let kind = wording::finding_kind(anomaly);
            format!("{kind}: {}", wording::finding(model, anomaly))
        }
        Line::Cause(rule) => format!("  by {}", rule.name),
        Line::MoreCauses(count) => format!("  and {}", counted(*count, "more rule")),
    }
}

fn subject_of(model: &Model, line: &Line) -> Subject {
    let of_rule = |rule: &Constraint| {
        model
            .rule_id(&rule.name)
            .map_or(Subject::Model, Subject::Rule)
    };
    match line {
        Line::Anomaly(Anomaly::Dead(value)) => Subject::Variable(model.owner(*value)),
        Line::Anomaly(Anomaly::Forced(var, _) | Anomaly::Narrower(var, _)) => {
            Subject::Variable(*var)
        }
        Line::Anomaly(Anomaly::Redundant(rule)) | Line::Cause(rule) => of_rule(rule),
        Line::Anomaly(Anomaly::Contradiction) | Line::MoreCauses(_) => Subject::Model,
    }
}

impl FindingsPane {
    /// The key opens the pane, comes back to it, and from within closes it.
    fn toggle(&mut self, document: &OpenDocument, context: &mut Context) {
        if self.has_focus {
            context.emit(Intent::HideFindings);
        } else if document.findings.is_none() {
            self.cursor = 0;
            context.emit(Intent::ShowFindings);
        }
        self.has_focus = !self.has_focus;
    }

    fn act(
        &mut self,
        action: Action,
        document: &OpenDocument,
        context: &mut Context,
    ) -> EventState {
        let Some(findings) = document.findings.as_ref().filter(|_| self.has_focus) else {
            return EventState::Ignored;
        };
        let model = document.model();
        let line = findings.lines.get(self.cursor);
        let subject = line.map_or(Subject::Model, |line| subject_of(model, line));

        match (action, subject) {
            (Action::Edit, _) => context.emit(Intent::Edit(subject)),
            (Action::FollowLink, Subject::Variable(var)) => {
                let value = match line {
                    Some(&Line::Anomaly(Anomaly::Dead(value))) => Some(value),
                    _ => None,
                };
                context.emit(Intent::PointAt { var, value });
            }
            (Action::FollowLink, Subject::Rule(rule)) => {
                context.show_popup(RulesPopup::new(document.snapshot()).at(rule));
            }
            (Action::FollowLink, Subject::Model) => {}
            _ => match Movement::of(action, context.store.last_frame.page_rows()) {
                Some(movement) => {
                    self.cursor = moved(self.cursor, movement.down, findings.lines.len());
                }
                None => return EventState::Ignored,
            },
        }
        EventState::Consumed
    }
}

impl Pane for FindingsPane {
    fn title(&self, view: &PaneView) -> String {
        match &view.document.findings {
            Some(findings) if findings.is_complete => counted(findings.count, "finding"),
            Some(findings) => format!("Checking, {} so far", grouped(&findings.count.to_string())),
            None => String::new(),
        }
    }

    fn height(&self, view: &PaneView, _column: Rect) -> usize {
        let findings = view.document.findings.as_ref();
        findings.map_or(0, |own| own.lines.len() + MOST_ROWS_OF_LINE - 1)
    }

    fn draw(&self, painter: &mut Painter, mut area: Rect, view: &PaneView) {
        let Some(findings) = &view.document.findings else {
            return;
        };
        if findings.lines.is_empty() && findings.is_complete {
            return painter.paragraph(&mut area, Role::Plain, ALL_IS_WELL);
        }

        let (model, count) = (view.document.model(), findings.lines.len());
        let cursor = moved(self.cursor, 0, count);
        let mut spelled_out = Vec::new();
        if self.has_focus
            && let Some(line) = findings.lines.get(cursor)
        {
            spelled_out = wrap(&text_of(model, line), area.width.into());
            spelled_out.truncate(MOST_ROWS_OF_LINE.min(area.height.into()));
        }
        let height = usize::from(area.height) - spelled_out.len().saturating_sub(1);
        let first = scrolled(self.first.get(), cursor, height, count);
        self.first.set(first);

        for (place, line) in findings.lines.iter().enumerate().skip(first).take(height) {
            if place == cursor && !spelled_out.is_empty() {
                for text in &spelled_out {
                    let mut row = take_row(&mut area);
                    painter.clickable(row, Target::Finding(place));
                    painter.write(&mut row, Role::Cursor, text);
                }
                continue;
            }

            let mut row = take_row(&mut area);
            painter.clickable(row, Target::Finding(place));
            let role = match line {
                Line::Anomaly(Anomaly::Contradiction) => Role::Warning,
                Line::Anomaly(_) => Role::Plain,
                Line::Cause(_) | Line::MoreCauses(_) => Role::Faint,
            };
            match line {
                // The value at its end must not be cut off.
                Line::Anomaly(anomaly @ (Anomaly::Dead(_) | Anomaly::Forced(..))) => {
                    painter.write(
                        &mut row,
                        role,
                        format!("{}: ", wording::finding_kind(anomaly)),
                    );
                    let pair = shorten(&wording::finding(model, anomaly), row.width.into());
                    painter.write(&mut row, role, pair);
                }
                _ => painter.write_clipped(&mut row, role, &text_of(model, line)),
            }
        }
    }

    fn handle(&mut self, event: &Event, context: &mut Context) -> EventState {
        let Some(document) = context.document() else {
            return EventState::Ignored;
        };
        let count = document.findings.as_ref().map(|own| own.lines.len());
        match *event {
            Event::Action(Action::Findings) => self.toggle(document, context),
            Event::Action(action) => {
                self.cursor = moved(self.cursor, 0, count.unwrap_or(0));
                return self.act(action, document, context);
            }
            // The first click points, and a second follows.
            Event::Click(Target::Finding(place)) if self.has_focus && self.cursor == place => {
                return self.act(Action::FollowLink, document, context);
            }
            Event::Click(Target::Finding(place)) if count.is_some() => {
                self.has_focus = true;
                self.cursor = place;
            }
            _ => return EventState::Ignored,
        }
        EventState::Consumed
    }

    fn outlives_model(&self) -> bool {
        true
    }

    fn focused_scope(&self) -> Option<Scope> {
        self.has_focus.then_some(Scope::Findings)
    }

    fn focus(&mut self, document: &OpenDocument) {
        self.has_focus = document.findings.is_some();
    }

    fn blur(&mut self) {
        self.has_focus = false;
    }
}
