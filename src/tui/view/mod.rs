//! Draws the state. Each part costs what it shows, not what the model holds.

mod bars;
mod board;
mod cell;
mod classroom;
mod graph;
mod grid;
mod lattice;
mod list;
mod popup;
mod scene;
mod text;
mod workbench;

use ratatui::Frame;
use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Layout, Position, Rect};
use ratatui::text::{Line, Span};
use ratatui::widgets::{Block, BorderType, Widget};

use super::app::App;
use super::keymap::Action;
use super::theme::{Role, Theme};
use crate::model::{ValueId, VarId};

const SMALLEST: (u16, u16) = (40, 12);

/// What a click may land on.
#[derive(Clone, Copy)]
pub enum Hit {
    Variable(VarId),
    Value(ValueId),
    Fold(usize),
    Decision(usize),
    Item(usize),
    Key(Action),
    Outside,
    Inside,
}

#[derive(Default)]
pub struct Hits {
    areas: Vec<(Rect, Hit)>,
    /// The rows that a page key moves.
    pub page: isize,
}

impl Hits {
    /// Until the next frame, no click lands on anything.
    pub fn forget_places(&mut self) {
        self.areas.clear();
    }

    pub fn at(&self, column: u16, row: u16) -> Option<Hit> {
        self.areas
            .iter()
            .rfind(|&(area, _)| area.contains(Position::new(column, row)))
            .map(|&(_, hit)| hit)
    }
}

/// What every part draws with.
pub struct Pen<'a> {
    buffer: &'a mut Buffer,
    theme: &'a Theme,
    hits: &'a mut Hits,
}

impl Pen<'_> {
    fn span(&self, role: Role, text: impl AsRef<str>) -> Span<'static> {
        self.theme.span(role, text)
    }

    /// Writes at the start of `line`, as much as fits, and takes that much off it. Returns what it covered.
    fn put(&mut self, line: &mut Rect, span: Span) -> Rect {
        // A slip in a layout fails the tests, and costs a user no more than the text.
        let on_screen = !line.is_empty() && self.buffer.area.contains(line.as_position());
        debug_assert!(on_screen || line.is_empty(), "{line} is off the screen");
        let end = if on_screen {
            self.buffer.set_span(line.x, line.y, &span, line.width).0
        } else {
            line.x
        };
        let covered = Rect {
            width: end - line.x,
            height: 1,
            ..*line
        };
        line.x = end;
        line.width -= covered.width;
        covered
    }

    fn write(&mut self, line: &mut Rect, role: Role, text: impl AsRef<str>) -> Rect {
        self.put(line, self.span(role, text))
    }

    /// Writes the rest of a line, and marks it if something is cut off.
    fn write_clipped(&mut self, line: &mut Rect, role: Role, text: &str) {
        let room = usize::from(line.width);
        if text::split(text, room).1.is_empty() {
            self.write(line, role, text);
        } else {
            self.write(
                line,
                role,
                format!("{}…", text::split(text, room.saturating_sub(1)).0),
            );
        }
    }

    /// Writes at the end of `line`, and takes that and a gap off it.
    fn write_right(&mut self, line: &mut Rect, role: Role, text: &str) {
        let width = (text::width(text) as u16).min(line.width);
        line.width -= width;
        self.write(
            &mut Rect {
                x: line.right(),
                width,
                ..*line
            },
            role,
            text,
        );
        line.width = line.width.saturating_sub(width.min(1));
    }

    /// Wraps text into the top of `area`, and takes those rows off it.
    fn paragraph(&mut self, area: &mut Rect, role: Role, paragraph: &str) {
        for line in text::wrap(paragraph, area.width.into())
            .into_iter()
            .take(area.height.into())
        {
            self.write(&mut take_row(area), role, line);
        }
    }

    fn clickable(&mut self, area: Rect, hit: Hit) {
        self.hits.areas.push((area, hit));
    }

    /// Draws a titled border, and returns the room inside. The focus shows in the title, not by colour alone.
    fn pane(&mut self, area: Rect, title: &str, focused: bool) -> Rect {
        let title = Line::from(
            self.span(
                if focused { Role::Heading } else { Role::Plain },
                format!(" {title} "),
            )
            .patch_style(ratatui::style::Style::new().not_dim()),
        );
        let block = Block::bordered()
            .border_type(BorderType::Rounded)
            .border_style(
                self.theme
                    .style(if focused { Role::Focus } else { Role::Border }),
            );
        let inner = block.inner(area);
        if title.width() > 2 {
            block.title(title)
        } else {
            block
        }
        .render(area, self.buffer);
        inner
    }
}

/// Takes `count` rows off the top of an area, or as many as it has.
fn take_rows(area: &mut Rect, count: u16) -> Rect {
    let rows = Rect {
        height: area.height.min(count),
        ..*area
    };
    area.y += rows.height;
    area.height -= rows.height;
    rows
}

fn take_row(area: &mut Rect) -> Rect {
    take_rows(area, 1)
}

/// The first row to show, so that `wanted` is in view and the view moves as little as it can.
fn scrolled(first: usize, wanted: usize, height: usize, count: usize) -> usize {
    let margin = (height / 4).min(2);
    first
        .min(wanted.saturating_sub(margin))
        .max((wanted + margin + 1).saturating_sub(height))
        .min(count.saturating_sub(height))
}

/// The values that the list and the grid would draw as viable.
#[cfg(test)]
pub fn viable_values(bench: &super::bench::Bench) -> Vec<ValueId> {
    let scene = scene::Scene::of_bench(bench, None);
    let shown = bench.model().vars().flat_map(|var| scene.shown(var));
    shown
        .filter(|&value| {
            ["", "+"].contains(&scene.look(value).before) && scene.look(value).after.is_empty()
        })
        .collect()
}

pub fn draw(frame: &mut Frame, app: &mut App) {
    let area = frame.area();
    let mut hits = Hits::default();
    let scopes = app.scopes();
    let App {
        config,
        bench,
        class,
        reading,
        menu,
        prompt,
        status,
        notices,
        journal_fault,
        jobs,
        ..
    } = app;
    let mut pen = Pen {
        buffer: frame.buffer_mut(),
        theme: &config.theme,
        hits: &mut hits,
    };
    let mut caret = None;
    if area.width < SMALLEST.0 || area.height < SMALLEST.1 {
        pen.paragraph(
            &mut area.clone(),
            Role::Warning,
            &format!("Too small: viable needs {}x{}.", SMALLEST.0, SMALLEST.1),
        );
    } else {
        let [top, mut body, line, footer] = Layout::vertical([1, 0, 1, 1].map(|rows| {
            if rows == 0 {
                Constraint::Fill(1)
            } else {
                Constraint::Length(rows)
            }
        }))
        .areas(area);
        pen.hits.page = body.height as isize - 3;
        for reading in reading.iter() {
            bars::lesson(&mut pen, &mut body, reading, &config.keymap);
        }
        match (class.as_mut(), bench.as_mut()) {
            (Some(class), _) => classroom::draw(&mut pen, top, body, class),
            (_, Some(bench)) => {
                let top = bars::notices(&mut pen, top, notices.len(), &config.keymap);
                bars::title(&mut pen, top, bench, journal_fault.is_some());
                workbench::draw(&mut pen, body, bench, jobs.front(), &config.keymap);
            }
            _ => {}
        }
        for menu in menu.iter_mut() {
            popup::draw(
                &mut pen,
                if bench.is_some() {
                    body
                } else {
                    top.union(body)
                },
                menu,
                bench.is_none(),
            );
        }
        match prompt {
            Some(prompt) => caret = Some(bars::prompt(&mut pen, line, footer, prompt)),
            None => {
                let fault = journal_fault
                    .as_ref()
                    .filter(|_| !status.1)
                    .map(|fault| (format!("Not journalled, so save it: {fault}"), true));
                bars::status(
                    &mut pen,
                    line,
                    jobs.front(),
                    fault.as_ref().unwrap_or(status),
                    bench.as_ref().filter(|_| class.is_none() && menu.is_none()),
                );
                bars::footer(&mut pen, footer, &config.keymap, &scopes, menu.as_ref());
            }
        }
    }
    config.theme.restrict(frame.buffer_mut());
    if let Some(caret) = caret {
        frame.set_cursor_position(caret);
    }
    app.hits = hits;
}
