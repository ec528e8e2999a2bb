//! Draws an algorithm's own records, such as its queue, and the constraints that a step is about.

use ratatui::layout::{Constraint, Layout, Margin, Rect};

use crate::base::text::first_few;
use crate::classroom::{Algorithm, Panel, PanelKind, Step};
use crate::tui::theme::Role;
use crate::tui::widgets::layout::{take_row, take_rows};
use crate::tui::widgets::text::{width, wrap};
use crate::tui::widgets::{Focus, Painter};

/// With the border.
const LOWEST_LIST: u16 = 4;
const EMPTY_LIST_ROWS: u16 = 3;
const NARROWEST_LIST: u16 = 34;
const RULE_ROWS: u16 = 4;
/// Of the rules that a step is about, this many are named.
const NAMED_RULES: usize = 4;
/// In columns, between those of one list.
const GAP: usize = 3;

/// What the steps so far have listed. It only grows, so that no pane comes and goes.
#[derive(Default)]
pub struct ListRoom {
    /// Those that have had a line.
    kinds: Vec<PanelKind>,
    names_rules: bool,
}

impl ListRoom {
    pub fn make_room(&mut self, step: &Step, algorithm: Algorithm) {
        // A search's sentences name its rules, and its tree needs the room.
        let has_tree = algorithm.has_tree();
        self.names_rules |= !has_tree && !step.rules.is_empty();

        for panel in &step.panels {
            let is_worth_room = !has_tree || !panel.lines.is_empty();
            if is_worth_room && !self.kinds.contains(&panel.kind) {
                self.kinds.push(panel.kind);
            }
        }
    }

    pub fn is_needed(&self) -> bool {
        self.names_rules || !self.kinds.is_empty()
    }

    /// As many of the step's lists as have room, the most telling first.
    pub fn draw(&self, painter: &mut Painter, mut area: Rect, step: &Step) {
        let mut panels = Vec::from_iter(&step.panels);
        panels.retain(|panel| self.kinds.contains(&panel.kind));
        let blank = self.kinds.last().map(|&kind| Panel {
            kind,
            lines: Vec::new(),
            is_cut: false,
        });
        if panels.is_empty() {
            panels.extend(&blank);
        }

        if panels.is_empty() {
            return draw_rules(painter, area, step);
        }
        let for_lists = LOWEST_LIST * panels.len() as u16 + 2;
        if self.names_rules && area.height >= for_lists + RULE_ROWS {
            let rows = area.height - RULE_ROWS;
            let lists = take_rows(&mut area, rows);
            draw_rules(painter, std::mem::replace(&mut area, lists), step);
        }

        let across = usize::from(area.width / NARROWEST_LIST).min(panels.len());
        let down = usize::from(area.height / LOWEST_LIST).clamp(1, panels.len());
        let is_flat = area.width > 3 * area.height;
        let layout = if across > down || across == down && is_flat {
            Layout::horizontal(shares(&panels[..across], heading_columns))
        } else {
            Layout::vertical(shares(&panels[..down], |_| EMPTY_LIST_ROWS))
        };
        for (panel, &own) in panels.iter().zip(layout.split(area).iter()) {
            draw_panel(painter, own, panel);
        }
    }
}

/// An empty list gets only the `least` that it needs, if another has a use for the rest.
fn shares(panels: &[&Panel], least: impl Fn(&Panel) -> u16) -> Vec<Constraint> {
    let has_lines = panels.iter().any(|panel| !panel.lines.is_empty());
    let share = |panel: &&Panel| {
        if has_lines && panel.lines.is_empty() {
            Constraint::Length(least(panel))
        } else {
            Constraint::Fill(1)
        }
    };
    panels.iter().map(share).collect()
}

/// Those in which a border shows the whole heading.
fn heading_columns(panel: &Panel) -> u16 {
    width(panel.kind.heading()) as u16 + 4
}

fn draw_rules(painter: &mut Painter, area: Rect, step: &Step) {
    let inner = painter.border(area, "Constraints", Focus::Unfocused);
    let names = first_few(step.rules.iter().map(|rule| &rule.name), NAMED_RULES);
    painter.paragraph(&mut inner.inner(Margin::new(1, 0)), Role::Mark, &names);
}

/// Short lines go in several columns, and long ones are wrapped.
fn draw_panel(painter: &mut Painter, area: Rect, panel: &Panel) {
    let bordered = painter.border(area, panel.kind.heading(), Focus::Unfocused);
    let mut inner = bordered.inner(Margin::new(1, 0));
    if panel.lines.is_empty() {
        return painter.paragraph(&mut inner, Role::Faint, "empty");
    }

    let widest = panel.lines.iter().map(|line| width(line)).max();
    let pitch = widest.unwrap_or(0) + GAP;
    let columns = ((usize::from(inner.width) + GAP) / pitch).max(1);

    let mut lines = panel.lines.iter();
    for column in 0..columns {
        let indent = (column * pitch) as u16;
        let mut rest = Rect {
            x: inner.x + indent,
            width: inner.width - indent,
            ..inner
        };
        while rest.height > 0
            && let Some(line) = lines.next()
        {
            draw_entry(painter, &mut rest, line);
        }
    }
    if lines.len() > 0 || panel.is_cut {
        painter.write_in_border(bordered, "and more");
    }
}

fn draw_entry(painter: &mut Painter, area: &mut Rect, entry: &str) {
    let mut row = take_row(area);
    let rows = wrap(entry, row.width.into());
    let (Some(first), true) = (rows.first(), rows.len() > 1 && area.height > 0) else {
        return painter.write_clipped(&mut row, Role::Plain, entry);
    };

    painter.write(&mut row, Role::Plain, first);
    let rest = format!("  {}", rows[1..].join(" "));
    painter.write_clipped(&mut take_row(area), Role::Plain, &rest);
}
