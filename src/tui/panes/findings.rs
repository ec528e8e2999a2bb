//! What `check` finds in the model. Each line is a link to its variable or its rule.

use std::cell::Cell;

use ratatui::layout::Rect;

use super::pane::{Pane, PaneView, inside};
use crate::base::text::{counted, grouped, join};
use crate::configurator::audit::Anomaly;
use crate::document::wording::{self, plain};
use crate::model::{Constraint, Model, ValueType};
use crate::tui::component::{Context, Event, EventState, Intent, Subject};
use crate::tui::findings::Line;
use crate::tui::keymap::{Action, Scope};
use crate::tui::open_document::OpenDocument;
use crate::tui::popups::rules::RulesPopup;
use crate::tui::theme::Role;
use crate::tui::widgets::layout::{Movement, moved, scrolled, take_row};
use crate::tui::widgets::text::{cut, shorten, wrap};
use crate::tui::widgets::{Painter, Target};

const ALL_IS_WELL: &str = "No value is unavailable or fixed, and no rule is redundant.";
const ALL_IS_WELL_IN_TREE: &str = "No option is dead, and no select can break a dependency.";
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

fn all_is_well(model: &Model) -> &'static str {
    match model.kconfig() {
        Some(_) => ALL_IS_WELL_IN_TREE,
        None => ALL_IS_WELL,
    }
}

/// In the words of the list.
fn anomaly_in_words(model: &Model, anomaly: &Anomaly) -> String {
    match *anomaly {
        Anomaly::Forced(var, value) if model.domain(var).kind == ValueType::Bool => {
            let word = if value == 0 {
                "unavailable"
            } else {
                "included"
            };
            format!("{word}: {}", model.short_label(var))
        }
        Anomaly::Forced(var, value) => format!("fixed: {}", plain::setting(model, var, value)),
        Anomaly::Dead(id) => {
            format!(
                "unavailable: {}",
                plain::setting(model, model.owner(id), model.value(id))
            )
        }
        Anomaly::Redundant(ref rule) => format!("redundant: {}", plain::rule(model, rule)),
        _ => format!(
            "{}: {}",
            wording::finding_kind(anomaly),
            wording::finding(model, anomaly)
        ),
    }
}

/// The rows of a line. Those after the first are indented.
fn rows_of(model: &Model, line: &Line, columns: usize) -> Vec<String> {
    let (indent, text) = match line {
        Line::Anomaly(anomaly) => ("", anomaly_in_words(model, anomaly)),
        Line::Cause(rule) => ("  ", format!("by {}", plain::rule(model, rule))),
        Line::InTree {
            text, is_detail, ..
        } => (if *is_detail { "  " } else { "" }, text.clone()),
        Line::MoreCauses(count) => ("  ", format!("and {}", counted(*count, "more rule"))),
    };

    let room = columns.saturating_sub(indent.len() + 1);
    let words = text.split(' ').map(|word| shorten(word, room));
    let mut rows = wrap(&join(words, " "), room);
    if rows.len() > MOST_ROWS_OF_LINE && !matches!(line, Line::InTree { .. }) {
        let rest = rows.split_off(MOST_ROWS_OF_LINE - 1).join(" ");
        rows.push(cut(&rest, room));
    }
    for (place, row) in rows.iter_mut().enumerate() {
        let hang = if place == 0 { "" } else { " " };
        *row = format!("{indent}{hang}{row}");
    }
    rows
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
        Line::InTree { var, .. } => var.map_or(Subject::Model, Subject::Variable),
        Line::Anomaly(Anomaly::Contradiction | Anomaly::InTree(_)) | Line::MoreCauses(_) => {
            Subject::Model
        }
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

    fn height(&self, view: &PaneView, column: Rect) -> usize {
        let Some(findings) = &view.document.findings else {
            return 0;
        };
        let (model, columns) = (view.document.model(), inside(column).width.into());
        let lines = findings.lines.iter().take(column.height.into());
        let rows: usize = lines.map(|line| rows_of(model, line, columns).len()).sum();
        rows.max(wrap(all_is_well(model), columns).len())
    }

    fn weight(&self) -> usize {
        4
    }

    fn draw(&self, painter: &mut Painter, mut area: Rect, view: &PaneView) {
        let Some(findings) = &view.document.findings else {
            return;
        };
        if findings.lines.is_empty() && findings.is_complete {
            return painter.paragraph(&mut area, Role::Plain, all_is_well(view.document.model()));
        }

        let (model, count) = (view.document.model(), findings.lines.len());
        let cursor = moved(self.cursor, 0, count);
        let (columns, height) = (usize::from(area.width), usize::from(area.height));
        let rows = |place: usize| rows_of(model, &findings.lines[place], columns);
        let rows_to_cursor =
            |first: usize| -> usize { (first..=cursor).map(|at| rows(at).len()).sum() };
        let mut first = scrolled(self.first.get(), cursor, height, count + height);
        while first < cursor && rows_to_cursor(first) > height {
            first += 1;
        }
        self.first.set(first);

        for (place, line) in findings.lines.iter().enumerate().skip(first).take(height) {
            let role = match line {
                _ if self.has_focus && place == cursor => Role::Cursor,
                Line::Anomaly(Anomaly::Contradiction) => Role::Warning,
                Line::Anomaly(_)
                | Line::InTree {
                    is_detail: false, ..
                } => Role::Plain,
                Line::Cause(_) | Line::MoreCauses(_) | Line::InTree { .. } => Role::Faint,
            };
            for text in rows(place).iter().take(area.height.into()) {
                let mut row = take_row(&mut area);
                painter.clickable(row, Target::Finding(place));
                painter.write(&mut row, role, text);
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
