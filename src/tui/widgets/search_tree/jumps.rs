//! Draws each backjump as an arrow beside the rows, from the dead end up to its culprit.

use ratatui::layout::Rect;

use super::outline::Row;
use super::reading::TreeAt;
use crate::classroom::Moment;
use crate::tui::theme::Role;
use crate::tui::widgets::painter::Painter;

/// The columns that rows leave free for arrows.
pub(super) const LANE: u16 = 3;
const WORD: &str = " jump ";

pub(super) struct Arrow {
    moment: Moment,
    /// Places among the rows in view. An end that is out of view is `None`.
    from: Option<usize>,
    to: Option<usize>,
}

/// The arrows that touch the `height` rows from `first` on, the shortest first.
pub(super) fn arrows(at: TreeAt, rows: &[Row], first: usize, height: usize) -> Vec<Arrow> {
    let in_view = |place: usize| place.checked_sub(first).filter(|&own| own < height);

    let mut arrows = Vec::new();
    for (place, row) in rows.iter().enumerate().skip(first) {
        let jump = if row.is_folded {
            at.jump_out_of(row.nodes[0])
        } else {
            at.jump(row.nodes[0])
        };
        let Some(jump) = jump else {
            continue;
        };
        let mut above = std::iter::successors(row.parent, |&own| rows[own].parent);
        let target = above.find(|&own| rows[own].nodes[0] == jump.to);

        let arrow = Arrow {
            moment: jump.moment,
            from: in_view(place),
            to: target.and_then(in_view),
        };
        if arrow.from.is_some() || arrow.to.is_some() {
            arrows.push(arrow);
        }
    }
    arrows.sort_by_key(|arrow| arrow.from.unwrap_or(height) - arrow.to.unwrap_or(0));
    arrows
}

/// `ends` has the column at which each row of `area` is free.
pub(super) fn draw(painter: &mut Painter, area: Rect, arrows: &[Arrow], mut ends: Vec<u16>) {
    let latest = arrows.iter().map(|arrow| arrow.moment).max();
    for arrow in arrows {
        let role = if Some(arrow.moment) == latest {
            Role::Mark
        } else {
            Role::Faint
        };
        let spanned = arrow.to.unwrap_or(0)..=arrow.from.unwrap_or(ends.len() - 1);
        let widest = ends[spanned.clone()].iter().max().unwrap_or(&area.x);
        let after_word = arrow
            .from
            .map_or(0, |row| ends[row] + WORD.len() as u16 + 2);
        let lane = (widest + LANE - 1).max(after_word).min(area.right() - 1);

        for row in spanned {
            let reach = usize::from(lane.saturating_sub(ends[row] + 1));
            let text = if Some(row) == arrow.from && reach > WORD.len() {
                format!("{WORD:─^reach$}╯")
            } else if Some(row) == arrow.from {
                format!("{}╯", "─".repeat(reach))
            } else if Some(row) == arrow.to && reach > 0 {
                format!("←{}╮", "─".repeat(reach - 1))
            } else if Some(row) == arrow.to {
                "╮".into()
            } else if row == 0 {
                "↑".into()
            } else {
                "│".into()
            };

            let columns = text.chars().count() as u16;
            let mut line = Rect::new(lane + 1 - columns, area.y + row as u16, columns, 1);
            painter.write(&mut line, role, text);
            ends[row] = lane;
        }
    }
}
