//! Draws the step that each run is at: its sentence on top, and its panes below.

use std::cell::Cell;

use ratatui::layout::{Constraint, Layout, Margin, Rect, Size};

use super::bars;
use super::code::{Code, draw_running_line};
use super::layout::Needs;
use super::run::{Run, Shown};
use crate::classroom::{Aspect, Step, StepKind};
use crate::model::Model;
use crate::tui::keymap::{Action, Keymap};
use crate::tui::theme::Role;
use crate::tui::widgets::layout::{take_row, take_rows};
use crate::tui::widgets::problem::Picture;
use crate::tui::widgets::search_tree::{SearchTree, draw_legend};
use crate::tui::widgets::text::{cut, width, wrap};
use crate::tui::widgets::{Focus, Painter, Target};

/// A sentence gets rows for this many columns from the start.
const USUAL_SENTENCE: u16 = 110;
/// The rows that the panes keep, however long the sentence.
const LOWEST_PANES: u16 = 5;
/// With this many rows for the panes, one can go to the running line of pseudo-code.
const HEIGHT_FOR_LINE: u16 = 11;

/// The rows of the longest sentence so far. A shorter one gets them too, so that the panes stand
/// still.
#[derive(Clone, Copy, Default)]
pub struct SentenceRoom {
    columns: u16,
    rows: u16,
}

pub struct View<'a> {
    pub model: &'a Model,
    pub runs: &'a [Run],
    pub picture: Picture,
    pub aspect: Aspect,
    pub sentence_room: &'a Cell<SentenceRoom>,
    pub is_picture_shown: &'a Cell<bool>,
    pub keymap: &'a Keymap,
}

impl View<'_> {
    pub fn draw(&self, painter: &mut Painter, area: Rect) {
        let columns = Layout::horizontal(vec![Constraint::Fill(1); self.runs.len()]).split(area);
        let narrowest = area.width / self.runs.len() as u16;
        let sentence_rows = self.sentence_rows(narrowest - 2);

        self.is_picture_shown.set(false);
        for (place, &column) in columns.iter().enumerate() {
            self.draw_run(painter, column, place, sentence_rows);
        }
    }

    fn sentence_rows(&self, columns: u16) -> u16 {
        let mut room = self.sentence_room.get();
        if room.columns != columns {
            let rows = USUAL_SENTENCE.div_ceil(columns).max(2);
            room = SentenceRoom { columns, rows };
        }
        for step in self.runs.iter().filter_map(Run::step) {
            let rows = wrap(&step.sentence, columns.into()).len();
            room.rows = room.rows.max(rows.try_into().unwrap_or(u16::MAX));
        }
        self.sentence_room.set(room);
        room.rows
    }

    fn draw_run(&self, painter: &mut Painter, mut area: Rect, place: usize, sentence_rows: u16) {
        let run = &self.runs[place];
        if self.runs.len() > 1 {
            bars::draw_heading(painter, indented(take_rows(&mut area, 2)), run);
        }
        let Some(shown) = run.shown() else {
            let (role, text) = if run.has_ended() {
                (Role::Warning, "This algorithm could not start here.")
            } else {
                (Role::Pending, "Preparing the first step.")
            };
            return painter.paragraph(&mut indented(area), role, text);
        };
        let step = &*shown.step;

        let most_rows = area.height.saturating_sub(LOWEST_PANES).max(2);
        let sentence = take_rows(&mut area, sentence_rows.min(most_rows));
        draw_sentence(painter, indented(sentence), step);
        if area.height >= 3 {
            self.draw_panes(painter, area, place, shown);
        }
    }

    fn draw_panes(&self, painter: &mut Painter, mut area: Rect, place: usize, shown: &Shown) {
        let run = &self.runs[place];
        let step = &*shown.step;
        let listing = run.algorithm().listing();
        let picture_size = |room: Size| {
            let inside = Size::new(room.width.saturating_sub(2), room.height.saturating_sub(2));
            let wanted = run.pictures.wanted(self.picture, inside);
            Size::new(wanted.width + 2, wanted.height + 2)
        };
        let needs = Needs {
            picture: &picture_size,
            has_tree: run.algorithm().has_tree(),
            code: match listing.len() as u16 {
                0 => 0,
                lines => lines + 2,
            },
            has_lists: run.list_room.is_needed(),
        };

        let mut panes = needs.arrange(area, self.aspect);
        if panes.code.is_empty() && !listing.is_empty() && area.height >= HEIGHT_FOR_LINE {
            draw_running_line(painter, indented(take_row(&mut area)), step.line);
            panes = needs.arrange(area, self.aspect);
        }

        if !panes.picture.is_empty() {
            self.draw_picture(painter, panes.picture, run, step);
        }
        if !panes.tree.is_empty() {
            self.draw_tree(painter, panes.tree, place, shown);
        }
        if !panes.code.is_empty() {
            let code = Code {
                listing,
                running: step.line,
                scroll: &run.code_scroll,
            };
            code.draw(painter, panes.code);
        }
        if !panes.lists.is_empty() {
            run.list_room.draw(painter, panes.lists, step);
        }
    }

    fn draw_picture(&self, painter: &mut Painter, area: Rect, run: &Run, step: &Step) {
        let title = match self.runs {
            [_] if !self.model.title.is_empty() => &self.model.title,
            _ => self.picture.title(),
        };
        let inner = painter.border(area, title, Focus::Unfocused);
        run.pictures.draw(painter, inner, self.picture, step);
        self.is_picture_shown.set(true);

        let next = run.pictures.after(self.picture).title().to_lowercase();
        self.name_key(painter, lower_border(inner), Action::Picture, &next);
        if self.aspect == Aspect::All {
            self.name_key(
                painter,
                upper_border(inner, title),
                Action::Aspect,
                "enlarge",
            );
        }
    }

    fn draw_tree(&self, painter: &mut Painter, area: Rect, place: usize, shown: &Shown) {
        let state = &self.runs[place].tree_state;
        let focus = match state.cursor() {
            Some(_) => Focus::Focused,
            None => Focus::Unfocused,
        };

        shown.read_tree(|at| {
            let title = if at.tree.is_full() && at.current.is_none() {
                "Search tree, too large to grow on"
            } else {
                "Search tree"
            };
            let inner = painter.border(area, title, focus);
            let tree = SearchTree {
                model: self.model,
                at,
                state,
                place,
            };
            tree.draw(painter, inner);
            draw_legend(painter, lower_border(inner));

            if focus == Focus::Unfocused {
                self.name_key(
                    painter,
                    upper_border(inner, title),
                    Action::Up,
                    "pick a node",
                );
            }
        });
    }

    /// Names a key at the end of a border, if it fits.
    fn name_key(&self, painter: &mut Painter, mut border: Rect, action: Action, word: &str) {
        let key = format!(" {}", self.keymap.key(action));
        let word = format!(" {word} ");
        let Some(indent) = border
            .width
            .checked_sub((width(&key) + width(&word)) as u16)
        else {
            return;
        };
        border.x += indent;
        border.width -= indent;
        painter.clickable(border, Target::Key(action));
        painter.write(&mut border, Role::Key, key);
        painter.write(&mut border, Role::Faint, word);
    }
}

fn indented(area: Rect) -> Rect {
    area.inner(Margin::new(1, 0))
}

/// What is left of it after the title.
fn upper_border(inner: Rect, title: &str) -> Rect {
    let taken = (width(title) + 3).min(inner.width.into()) as u16;
    Rect::new(inner.x + taken, inner.y - 1, inner.width - taken, 1)
}

fn lower_border(inner: Rect) -> Rect {
    Rect {
        y: inner.bottom(),
        height: 1,
        ..inner
    }
}

fn draw_sentence(painter: &mut Painter, mut area: Rect, step: &Step) {
    let role = match step.kind {
        StepKind::Failure => Role::Warning,
        StepKind::Solution | StepKind::End => Role::Chosen,
        StepKind::Plain | StepKind::Choice | StepKind::Removal => Role::Title,
    };

    let mut lines = wrap(&step.sentence, area.width.into());
    if let Some(last) = usize::from(area.height).checked_sub(1)
        && lines.len() > last + 1
    {
        let rest = lines.split_off(last).join(" ");
        lines.push(cut(&rest, area.width.into()));
    }
    for line in lines {
        painter.write(&mut take_row(&mut area), role, line);
    }
}
