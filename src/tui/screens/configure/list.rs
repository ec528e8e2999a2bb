//! Draws the list: guides, check boxes, names, values, summaries, and how each value stands.

use ratatui::layout::{Margin, Rect};

use super::control::Control;
use super::cursor::Cursor;
use super::guides::Guides;
use super::names::after_parent;
use super::outline::Outline;
use super::products::Span;
use super::scene::DocumentScene;
use super::standing;
use super::summary::Folded;
use crate::base::text::grouped;
use crate::document::Filter;
use crate::model::VarId;
use crate::tui::keymap::{Action, Keymap};
use crate::tui::open_document::OpenDocument;
use crate::tui::theme::{Role, Theme};
use crate::tui::widgets::choices::{Choices, Reach, RowOfValues, Tail};
use crate::tui::widgets::layout::take_row;
use crate::tui::widgets::text::{cut, width};
use crate::tui::widgets::tree::Entry;
use crate::tui::widgets::{Focus, Painter, Phrase, Target, range};

/// In columns: the pointer and the sign of a root's fold, a check box, and the gap after a name.
const MARGIN: usize = 3;
const BOX: usize = 4;
const GAP: usize = 2;
/// Names keep at least this many columns, and take at most this share of a row that has values.
const LEAST_FOR_NAME: usize = 8;
const NAME_PERCENT: usize = 42;
/// A row says how it is narrowed if that takes at most this share of it.
const STANDING_PERCENT: usize = 25;
/// A folded row's name drops what it can to leave this many columns.
const LEAST_FOR_SUMMARY: usize = 10;

pub struct ListView<'a> {
    pub document: &'a OpenDocument,
    pub cursor: &'a Cursor,
    pub scene: &'a DocumentScene<'a>,
    pub theme: &'a Theme,
    pub focus: Focus,
}

impl ListView<'_> {
    /// Returns the line of the screen that the cursor is on.
    pub fn draw(&self, painter: &mut Painter, area: Rect, keymap: &Keymap) -> u16 {
        let outline = &self.cursor.outline;
        self.cursor
            .list_width
            .set(area.width.saturating_sub(2).into());
        let inner = painter.border(area, &cut(&self.title(), self.width() - GAP), self.focus);

        let rows = outline.rows();
        if rows.is_empty() {
            draw_empty(painter, inner, outline.filter(), keymap);
            return inner.y;
        }

        let height = usize::from(inner.height);
        let first = outline.scroll_into_view(height);
        let in_view = first..rows.len().min(first + height);
        let guides = Guides::new(outline, &rows[in_view.clone()], self.width());

        let mut rest = inner;
        for place in in_view {
            self.draw_row(painter, take_row(&mut rest), place, &guides);
        }
        if rows.len() > height {
            let place = grouped(&(outline.current() + 1).to_string());
            let count = grouped(&rows.len().to_string());
            painter.write_in_border(inner, &format!("{place} of {count}"));
        }
        inner.y + outline.current().saturating_sub(first) as u16
    }

    fn width(&self) -> usize {
        self.cursor.list_width.get().max(GAP)
    }

    fn title(&self) -> String {
        let outline = &self.cursor.outline;
        let mut title = String::from(match self.document.model().grid {
            Some(_) => "Variables",
            None => "Options",
        });
        if outline.filter() != Filter::All {
            let count = grouped(&outline.admitted().count().to_string());
            title += &format!(": {} ({count})", outline.filter().word());
        }
        if self.drops_prefix() {
            title += &format!(" · {}…", outline.names.prefix);
        }
        title
    }

    /// Whether the common prefix is left out, as it is before any name is cut.
    fn drops_prefix(&self) -> bool {
        let names = &self.cursor.outline.names;
        let is_tight = MARGIN + BOX + names.widest + " unavailable".len() > self.width()
            || names.widest_before_values > self.most_for_names();
        !names.prefix.is_empty() && is_tight
    }

    fn most_for_names(&self) -> usize {
        self.width() * NAME_PERCENT / 100
    }

    /// The column at which values and summaries start.
    fn values_column(&self) -> usize {
        let names = &self.cursor.outline.names;
        let mut widest = names.widest_before_values;
        if self.drops_prefix() {
            widest = widest.saturating_sub(width(&names.prefix));
        }
        MARGIN + widest.min(self.most_for_names()) + GAP
    }

    /// The values that are written out in a variable's row.
    pub fn choices(&self, var: VarId) -> Choices {
        let has_cursor = self.focus == Focus::Focused && self.cursor.outline.var() == Some(var);
        let reach = if self.cursor.reveals_removed || has_cursor && self.cursor.spreads_row() {
            Reach::All
        } else if self.scene.marks_last_step() {
            Reach::Shown
        } else {
            Reach::Viable
        };

        // Before a word such as "yours", a worded count would read as one phrase with it.
        let (tail, for_standing) = match self.standing(var) {
            Some(word) => (Tail::Brief, width(&word.text) + GAP),
            None => (Tail::Worded, 0),
        };
        let taken = self.values_column() + for_standing;
        let row = RowOfValues {
            theme: self.theme,
            scene: self.scene,
            var,
            reach,
            tail,
            room: self.width().saturating_sub(taken + 1),
        };
        row.fit()
    }

    fn draw_row(&self, painter: &mut Painter, whole: Rect, place: usize, guides: &Guides<Outline>) {
        let outline = &self.cursor.outline;
        let node = outline.rows()[place];
        let entry = outline.tree.nodes[node].entry;
        let target = entry
            .variable()
            .map_or(Target::Fold(place), Target::Variable);
        painter.clickable(whole, target);

        let mut line = whole;
        line.width = line.width.saturating_sub(1);
        let is_current = outline.current() == place;
        painter.write(&mut line, Role::Key, if is_current { "›" } else { " " });
        let covered = painter.write(&mut line, Role::Faint, guides.before(node));
        if outline.tree.has_children(node) {
            painter.clickable(covered, Target::Fold(place));
        }
        if let Some(word) = self.word_at_right(node) {
            painter.write_right(&mut line, word.role, &word.text);
        }

        let mut row = RowInProgress {
            line,
            values_x: whole.x + self.values_column() as u16,
            node,
            has_cursor: is_current && self.focus == Focus::Focused,
        };
        match entry {
            Entry::Heading(first) => {
                let column = MARGIN + outline.names.widest_heading.min(self.most_for_names()) + GAP;
                row.values_x = whole.x + column as u16;
                self.draw_heading(painter, &mut row, first);
            }
            Entry::Variable(var) => {
                match Control::of(self.document.model(), var) {
                    Control::Values => self.draw_values(painter, &mut row, var),
                    Control::Range => self.draw_range(painter, &mut row, var),
                    control => self.draw_box(painter, &mut row, var, control),
                }
                painter.in_view(var);
            }
        }
    }

    /// A fold owns up to the choices that it hides.
    fn word_at_right(&self, node: usize) -> Option<Phrase> {
        let outline = &self.cursor.outline;
        let var = outline.tree.nodes[node].entry.variable();
        let hidden = outline.summaries.yours_below(&outline.tree, node);
        if outline.is_folded(node) && hidden > 0 {
            let own = usize::from(var.is_some_and(|var| self.document.is_yours(var)));
            let count = grouped(&(hidden + own).to_string());
            return Some(Phrase::new(Role::Chosen, format!("{count} yours")));
        }
        self.standing(var?)
    }

    fn standing(&self, var: VarId) -> Option<Phrase> {
        standing::word(self.document, var, self.width() * STANDING_PERCENT / 100)
    }

    fn draw_heading(&self, painter: &mut Painter, row: &mut RowInProgress, first: VarId) {
        let group = &self.document.model().variables[first].group;
        let role = if row.has_cursor {
            Role::Cursor
        } else {
            Role::Heading
        };
        let text = cut(group, row.line.width.into());
        painter.write(&mut row.line, role, text);
        self.draw_summary(painter, row);
    }

    fn draw_summary(&self, painter: &mut Painter, row: &mut RowInProgress) {
        let outline = &self.cursor.outline;
        if !outline.is_folded(row.node) {
            return;
        }

        row.skip_to(row.values_x);
        let folded = Folded {
            document: self.document,
            tree: &outline.tree,
            names: &outline.names,
            node: row.node,
        };
        for phrase in outline.summaries.phrases(&folded, row.line.width.into()) {
            painter.write(&mut row.line, phrase.role, phrase.text);
        }
    }

    /// The name leaves `spared` columns of the line for what follows it, if it can.
    fn draw_name(&self, painter: &mut Painter, row: &mut RowInProgress, var: VarId, spared: usize) {
        let outline = &self.cursor.outline;
        let model = self.document.model();
        let left = usize::from(row.line.width);
        let mut room = left.saturating_sub(spared).max(LEAST_FOR_NAME).min(left);

        let role = if row.has_cursor && Control::of(model, var).is_on_or_off() {
            Role::Cursor
        } else if row.has_cursor {
            Role::Title
        } else if outline.admitted().contains(var) {
            Role::Plain
        } else {
            Role::Faint
        };

        let mut name = model.label(var);
        if let Some(stem) = outline.names.stem(model, var) {
            if !self.drops_prefix() && width(name) <= room {
                let prefix = painter.write(&mut row.line, Role::Faint, &outline.names.prefix);
                room -= usize::from(prefix.width);
            }
            name = stem;
        }
        let summary = if outline.is_folded(row.node) {
            LEAST_FOR_SUMMARY
        } else {
            0
        };
        let text = match after_parent(model, var).filter(|_| width(name) + summary > room) {
            Some(rest) => cut(&format!("…{rest}"), room),
            None => cut(name, room),
        };
        painter.write(&mut row.line, role, text);
    }

    fn draw_box(
        &self,
        painter: &mut Painter,
        row: &mut RowInProgress,
        var: VarId,
        control: Control,
    ) {
        let mark = self.scene.check_box(var);
        let text = match (control, mark.state) {
            (Control::RadioButton, Some(true)) => "(•)",
            (Control::RadioButton, Some(false)) => "( )",
            (Control::RadioButton, None) => "(?)",
            (_, Some(true)) => "[x]",
            (_, Some(false)) => "[ ]",
            (_, None) => "[?]",
        };
        let covered = painter.write(&mut row.line, mark.role, text);
        painter.clickable(covered, Target::Tick(var));
        painter.write(&mut row.line, Role::Pending, mark.after);

        let note = match mark.note.trim() {
            "" => String::new(),
            note => format!(" {note}"),
        };
        self.draw_name(painter, row, var, width(&note));
        if width(&note) <= usize::from(row.line.width) {
            painter.write(&mut row.line, Role::Faint, note);
        }
        self.draw_summary(painter, row);
    }

    /// A long name takes the room that the values leave, and a long value that of the name.
    fn draw_values(&self, painter: &mut Painter, row: &mut RowInProgress, var: VarId) {
        let is_in_row = row.has_cursor && self.cursor.has_moved_in_row(self.document);
        if !is_in_row && let Some(span) = Span::of(self.document, var, row.has_cursor) {
            self.draw_name(painter, row, var, span.width() + GAP);
            let latest = usize::from(row.line.right()).saturating_sub(span.width());
            row.skip_to(row.values_x.min(latest as u16));
            return span.draw(painter, row.line);
        }

        let choices = self.choices(var);
        let after_column = usize::from(row.line.right().saturating_sub(row.values_x));
        let needed = choices.width().min(after_column).max(choices.least_width());
        self.draw_name(painter, row, var, needed + GAP);

        let latest = usize::from(row.line.right()).saturating_sub(choices.width());
        row.skip_to(row.values_x.min(latest as u16));
        choices.draw(painter, row.line);
    }

    fn draw_range(&self, painter: &mut Painter, row: &mut RowInProgress, var: VarId) {
        let after_column = usize::from(row.line.right().saturating_sub(row.values_x));
        let needed = after_column.max(range::least_width(self.scene, var));
        self.draw_name(painter, row, var, needed + GAP);

        let latest = usize::from(row.line.right()).saturating_sub(needed);
        row.skip_to(row.values_x.min(latest as u16));
        range::draw_with_value(painter, row.line, self.scene, var);
    }
}

/// What is left of a row to write in.
struct RowInProgress {
    line: Rect,
    values_x: u16,
    node: usize,
    has_cursor: bool,
}

impl RowInProgress {
    /// Leaves a gap, and goes on at column `x` unless it is past that.
    fn skip_to(&mut self, x: u16) {
        let gap = x.saturating_sub(self.line.x).max(GAP as u16);
        let gap = gap.min(self.line.width);
        self.line.x += gap;
        self.line.width -= gap;
    }
}

pub fn draw_empty(painter: &mut Painter, inner: Rect, filter: Filter, keymap: &Keymap) {
    let state = match filter {
        Filter::All => return,
        Filter::Open => "Nothing is open: every option has one value left.",
        Filter::Yours => "You have chosen nothing yet: all that is shown is proposed or fixed.",
        Filter::Changed => "Nothing differs from the start.",
        Filter::Forced => "Nothing is forced: every option that you have not set is still open.",
    };
    let way_out = format!(
        "{} shows all options again, and {} picks another filter.",
        keymap.key(Action::Cancel),
        keymap.key(Action::Filters)
    );

    let mut area = inner.inner(Margin::new(1, 0));
    painter.paragraph(&mut area, Role::Plain, state);
    painter.paragraph(&mut area, Role::Faint, &way_out);
}
