//! The whole path as a bar chart of its ratings, with a pointer under the step on show.

use ratatui::layout::Rect;

use crate::puzzle::hint::{SolvePath, Technique};
use crate::tui::theme::Role;
use crate::tui::widgets::layout::take_row;
use crate::tui::widgets::{Painter, Target};

/// The bars' rows, and one for the pointer.
pub const ROWS: u16 = BAR_ROWS as u16 + 1;
const BAR_ROWS: usize = 2;
const EIGHTHS: [&str; 9] = [" ", "▁", "▂", "▃", "▄", "▅", "▆", "▇", "█"];

/// Where the steps outnumber the columns, each column shows the hardest of its own.
pub fn draw(painter: &mut Painter, area: Rect, path: &SolvePath, at: usize) {
    let (count, width) = (path.steps.len(), usize::from(area.width));
    if count == 0 || area.height < ROWS {
        return;
    }
    // An easy puzzle's bars stay low.
    let top = path.rating().max(Technique::XyWing.rating()).number();
    let pointed = (at * width / count).min(width.saturating_sub(1));

    for column in 0..width {
        let past = ((column + 1) * count).div_ceil(width);
        let first = (column * count).div_ceil(width).min(past - 1);
        let hardest = (first..past)
            .rev()
            .max_by_key(|&own| path.steps[own].rating);
        let hardest = hardest.unwrap_or(first);
        let step = &path.steps[hardest];

        // Squared, so that singles lie flat and a hard step stands out.
        let share = (step.rating.number() / top).powi(2);
        let eighths = (share * (8 * BAR_ROWS) as f64).ceil() as usize;
        let role = if step.rating == path.rating() {
            Role::Warning
        } else if step.technique > Technique::RuleSingle {
            Role::Mark
        } else {
            Role::Faint
        };

        let mut bar = Rect {
            x: area.x + column as u16,
            width: 1,
            ..area
        };
        painter.clickable(bar, Target::Row(hardest));
        for row in (0..BAR_ROWS).rev() {
            let filled = eighths.saturating_sub(8 * row).min(8);
            painter.write(&mut take_row(&mut bar), role, EIGHTHS[filled]);
        }
        if column == pointed {
            painter.write(&mut take_row(&mut bar), Role::Key, "↑");
        }
    }
}
