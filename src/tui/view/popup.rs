//! A menu: in a box over the work, or filling the screen when nothing is open.

use ratatui::layout::{Margin, Rect};
use ratatui::widgets::{Clear, Widget};

use super::text::{fit, split, width, wrap};
use super::{Hit, Pen, scrolled, take_row};
use crate::tui::menu::Menu;
use crate::tui::theme::Role;

const WIDEST_TEXT: usize = 96;
/// Entries are measured on this many.
const MEASURED: usize = 200;

/// Where entries are cut short, the one under the cursor is written in full in this many rows.
const SPELLED_ROWS: usize = 4;

/// Takes up to `rows` from the bottom of `area`, and returns how many.
fn spell_out(pen: &mut Pen, area: &mut Rect, menu: &Menu, rows: usize) -> usize {
    if rows == 0 || usize::from(area.height) < (3 * rows).min(menu.items.len() + rows) {
        return 0;
    }
    area.height -= rows as u16;
    let mut below = Rect {
        y: area.bottom(),
        height: rows as u16,
        ..*area
    };
    pen.write(
        &mut take_row(&mut below),
        Role::Border,
        "─".repeat(area.width.into()),
    );
    if let Some(item) = menu.item(menu.cursor) {
        pen.paragraph(
            &mut below,
            Role::Plain,
            format!("{}  {}", item.label, item.detail).trim(),
        );
    }
    rows
}

fn entries(pen: &mut Pen, mut area: Rect, menu: &Menu) {
    let measured = menu
        .items
        .iter()
        .take(MEASURED)
        .filter(|item| !item.detail.is_empty());
    let (labels, details) = measured.fold((0, 0), |(labels, details), item| {
        (
            width(&item.label).max(labels),
            width(&item.detail).max(details),
        )
    });
    let column = labels.min(
        (area.width as usize)
            .saturating_sub(details + 6)
            .max(area.width as usize * 6 / 10),
    );
    let first = scrolled(0, menu.cursor, area.height.into(), menu.matches.len());
    for (place, item) in
        (first..first + area.height as usize).map_while(|place| Some((place, menu.item(place)?)))
    {
        let mut line = take_row(&mut area);
        if item.is_heading() {
            pen.write(&mut line, Role::Heading, &item.label);
            continue;
        }
        pen.clickable(line, Hit::Item(place));
        pen.write(
            &mut line,
            Role::Key,
            if menu.is_numbered() {
                format!("{} ", (place + 1) % 10)
            } else {
                "  ".into()
            },
        );
        let room = if item.detail.is_empty() {
            width(&item.label).max(column).min(line.width.into())
        } else {
            column
        };
        pen.write(
            &mut line,
            if place == menu.cursor {
                Role::Cursor
            } else {
                Role::Plain
            },
            fit(&item.label, room),
        );
        pen.write_clipped(
            &mut line,
            Role::Faint,
            format!("  {}", item.detail).trim_end(),
        );
    }
}

pub fn draw(pen: &mut Pen, area: Rect, menu: &mut Menu, fills: bool) {
    menu.is_unseen = false;
    let entry_widths = menu
        .items
        .iter()
        .take(MEASURED)
        .map(|item| (width(&item.label), width(&item.detail)));
    let (labels, details) =
        entry_widths.fold((0, 0), |most, own| (own.0.max(most.0), own.1.max(most.1)));
    let text_width = menu
        .text
        .iter()
        .take(MEASURED)
        .map(|line| width(line))
        .max()
        .unwrap_or(0)
        .min(if menu.is_table { 400 } else { WIDEST_TEXT });
    let columns = if fills {
        usize::MAX
    } else {
        text_width.max(labels + details + 4).max(36)
    }
    .min(area.width as usize - 4);
    let wrapped: Vec<_> = menu
        .text
        .iter()
        .filter(|_| !menu.is_table)
        .flat_map(|line| {
            Some(wrap(line, columns))
                .filter(|lines| !lines.is_empty())
                .unwrap_or(vec![String::new()])
        })
        .collect();
    let text = if menu.is_table { &menu.text } else { &wrapped };
    let gap = usize::from(!text.is_empty() && !menu.items.is_empty());
    let filter = usize::from(menu.filter.is_some());
    let spelled = if labels + details + 4 > columns {
        SPELLED_ROWS
    } else {
        0
    };
    let rows = if fills {
        usize::MAX
    } else {
        text.len() + gap + filter + menu.items.len() + spelled
    }
    .min((area.height as usize).saturating_sub(2));
    let outer_width = columns as u16 + 4;
    let outer_height = (rows as u16 + 2).min(area.height);
    let outer = Rect::new(
        area.x + (area.width - outer_width) / 2,
        area.y + (area.height - outer_height) / 2,
        outer_width,
        outer_height,
    );
    pen.clickable(*pen.buffer.area(), Hit::Outside);
    pen.clickable(outer, Hit::Inside);
    // A wide character just left of the box would otherwise spill over its border.
    for cell in (outer.y..outer.bottom()).filter_map(|y| Some((outer.x.checked_sub(1)?, y))) {
        if width(pen.buffer[cell].symbol()) > 1 {
            pen.buffer[cell].set_char(' ');
        }
    }
    Clear.render(outer, pen.buffer);
    let mut inner = pen.pane(outer, &menu.title, true).inner(Margin::new(1, 0));
    let rows = rows - spell_out(pen, &mut inner, menu, spelled);
    let text_rows = text
        .len()
        .min(rows.saturating_sub(gap + filter + menu.items.len().min(rows / 2)));
    menu.overflows = text_rows < text.len();
    menu.scroll = (
        menu.scroll.0.min(text.len() - text_rows),
        menu.scroll.1.min(if menu.is_table {
            text_width.saturating_sub(columns)
        } else {
            0
        }),
    );
    for line in text.iter().skip(menu.scroll.0).take(text_rows) {
        pen.write(
            &mut take_row(&mut inner),
            Role::Plain,
            split(line, menu.scroll.1).1,
        );
    }
    let more = &mut Rect {
        y: outer.bottom().saturating_sub(1),
        height: outer.height.min(1),
        ..inner
    };
    let hidden = text.len() - text_rows - menu.scroll.0;
    if hidden > 0 {
        pen.write_right(more, Role::Faint, &format!(" {hidden} more lines "));
    } else if menu.matches.len() + text_rows + gap + filter > rows {
        pen.write_right(
            more,
            Role::Faint,
            &format!(" {} of {} ", menu.cursor + 1, menu.matches.len()),
        );
    }
    for _ in 0..gap {
        take_row(&mut inner);
    }
    if let Some(filter) = &menu.filter {
        pen.write(&mut take_row(&mut inner), Role::Key, format!("/{filter}_"));
    }
    entries(pen, inner, menu);
}
