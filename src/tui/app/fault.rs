//! A fault in the model's file, which stands above the screen until it is mended.

use std::path::Path;

use ratatui::layout::{Margin, Rect};

use crate::base::InputError;
use crate::tui::keymap::{Action, Keymap};
use crate::tui::theme::Role;
use crate::tui::widgets::layout::{take_row, take_rows};
use crate::tui::widgets::text::{shorten, skip, width, wrap};
use crate::tui::widgets::{Focus, Painter, Target};

const MOST_MESSAGE_ROWS: usize = 3;
/// The columns and the rows that the border and the padding take.
const FRAME_COLUMNS: u16 = 4;
const FRAME_ROWS: usize = 2;

/// Takes its rows off the top of `area`, and never more than half of them.
pub fn draw(painter: &mut Painter, area: &mut Rect, fault: &InputError, keymap: &Keymap) {
    let columns = usize::from(area.width - FRAME_COLUMNS);
    let mut message = wrap(fault.message(), columns);
    message.truncate(MOST_MESSAGE_ROWS);
    let excerpt = around_caret(fault.excerpt(), columns);

    let rows = message.len() + excerpt.len() + FRAME_ROWS;
    let outer = take_rows(area, (rows as u16).min(area.height / 2));
    if usize::from(outer.height) <= FRAME_ROWS {
        return;
    }

    let name = Path::new(fault.file()).file_name().unwrap_or_default();
    let title = match fault.position() {
        Some((line, _)) => format!("Fault in {}, line {line}", name.display()),
        None => format!("Fault in {}", name.display()),
    };
    let inner = painter.border(outer, &shorten(&title, columns), Focus::Unfocused);
    let mut inner = inner.inner(Margin::new(1, 0));
    painter.clickable(outer, Target::Key(Action::Edit));

    let mut bottom_border = Rect {
        y: inner.bottom(),
        height: 1,
        ..inner
    };
    let key = format!(" {}", keymap.key(Action::Edit));
    painter.write(&mut bottom_border, Role::Key, key);
    let advice = " edits it; until then the last good model stays ";
    painter.write_clipped(&mut bottom_border, Role::Faint, advice);

    for line in &message {
        painter.write(&mut take_row(&mut inner), Role::Warning, line);
    }
    for (line, role) in excerpt.iter().zip([Role::Plain, Role::Warning]) {
        painter.write_clipped(&mut take_row(&mut inner), role, line);
    }
}

/// The faulty line and its caret, without the indent, and moved left until the caret is in view.
fn around_caret(excerpt: Vec<String>, columns: usize) -> Vec<String> {
    let [line, caret] = &excerpt[..] else {
        return excerpt;
    };
    let indent = |text: &str| width(text) - width(text.trim_start());
    let past_edge = indent(caret).saturating_sub(columns * 2 / 3);
    let overflow = (width(line) + 1).saturating_sub(columns);

    let hidden = indent(line).min(indent(caret)).max(past_edge.min(overflow));
    vec![skip(line, hidden).into(), skip(caret, hidden).into()]
}
