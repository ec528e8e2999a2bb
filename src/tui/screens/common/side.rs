//! The column beside a puzzle's grid. Its first pane has the screen's own words, the cursor's cell in
//! full and the rules on it. Its last has the caption and the legend.

use ratatui::layout::{Margin, Rect};

use super::columns::SideNeed;
use crate::puzzle::Caption;
use crate::tui::keymap::Action;
use crate::tui::store::Store;
use crate::tui::theme::{Role, Theme};
use crate::tui::widgets::layout::{take_row, take_rows};
use crate::tui::widgets::puzzle::{CellSize, Picture};
use crate::tui::widgets::puzzle::{Detail, Row, Writer, draw_rows};
use crate::tui::widgets::{Focus, Painter, Phrase, Target};

const BORDERS: u16 = 2;
/// Text keeps clear of the borders of a pane that is so wide, and the legend explains its rules.
const WIDE: u16 = 30;
/// The rows that the first pane keeps if it has use for them, where the legend would take them all.
const FIRST_PANE: u16 = 9;
/// A column with so many rows lends `LENT` of them to the panes of configuring.
const TALL: u16 = 44;
const LENT: u16 = 10;

/// What a screen has to say beside the grid. It comes before the cell, the caption and the legend.
pub struct Side {
    /// Of the first pane. If it is empty, the pane is named after the cursor's cell.
    pub title: String,
    pub paragraphs: Vec<Phrase>,
    /// Rows under the paragraphs, for the screen to draw in.
    pub own_rows: u16,
    pub need: SideNeed,
    /// The screen draws in the whole column, and nothing else is shown there.
    pub is_alone: bool,
}

impl Side {
    pub fn new(paragraphs: Vec<Phrase>, need: SideNeed) -> Side {
        Side {
            title: String::new(),
            paragraphs,
            own_rows: 0,
            need,
            is_alone: false,
        }
    }
}

/// What claim the panes of configuring have on the column.
#[derive(Clone, Copy, PartialEq)]
pub enum Panes {
    None,
    IfThereIsRoom,
    /// They take the place of the legend.
    Needed,
}

/// What is left for others to draw in. Either may be empty.
#[derive(Default)]
pub struct Rooms {
    pub own: Rect,
    pub panes: Rect,
}

pub struct SideColumn<'a> {
    store: &'a Store,
    pub picture: &'a Picture<'a>,
    pub side: &'a Side,
    /// More on the cursor's cell, such as why its digit is forced.
    pub reasons: Vec<Phrase>,
    pub panes: Panes,
    pub lit_digit: Option<i64>,
    pub cell_size: CellSize,
}

fn inside(pane: Rect) -> Rect {
    pane.inner(Margin::new(if pane.width < WIDE { 1 } else { 2 }, 1))
}

fn count(rows: &[Row]) -> u16 {
    u16::try_from(rows.len()).unwrap_or(u16::MAX)
}

impl<'a> SideColumn<'a> {
    pub fn new(store: &'a Store, picture: &'a Picture<'a>, side: &'a Side) -> SideColumn<'a> {
        SideColumn {
            store,
            picture,
            side,
            reasons: Vec::new(),
            panes: Panes::None,
            lit_digit: None,
            cell_size: CellSize::Small,
        }
    }

    fn caption(&self) -> Option<&'a Caption> {
        Some(&self.store.document.as_ref()?.puzzle_state()?.caption)
    }

    fn cell_name(&self) -> String {
        self.picture.puzzle.name(self.picture.focus)
    }

    /// On a narrow screen: the cursor's cell, and the key to the rest.
    pub fn draw_in_one_line(&self, painter: &mut Painter, mut line: Rect) {
        let key = format!("{} rules", self.store.keymap().key(Action::Legend));
        painter.write_right(&mut line, Role::Faint, &key);

        let mut writer = Writer::new(painter.theme(), u16::MAX);
        writer.cell(self.picture, "");
        painter.write(&mut line, Role::Key, format!("{} ", self.cell_name()));
        for span in writer.rows.iter().flatten() {
            painter.write_span(&mut line, span);
        }
    }

    pub fn draw(&self, painter: &mut Painter, mut column: Rect) -> Rooms {
        if self.side.is_alone {
            painter.border(column, &self.side.title, Focus::Unfocused);
            return Rooms {
                own: inside(column),
                panes: Rect::default(),
            };
        }

        let (theme, columns) = (painter.theme(), inside(column).width);
        let mut opening = Writer::new(theme, columns);
        let mut cell = Writer::new(theme, columns);
        if self.side.title.is_empty() {
            opening.cell(self.picture, "");
        } else {
            cell.cell(self.picture, &self.cell_name());
        }
        for paragraph in &self.side.paragraphs {
            opening.paragraph(paragraph.role, &paragraph.text);
        }
        let needed = [count(&opening.rows), self.side.own_rows, count(&cell.rows)];
        let needed = needed.into_iter().fold(BORDERS, u16::saturating_add);

        for reason in &self.reasons {
            cell.paragraph(reason.role, &reason.text);
        }
        cell.rules_on_cell(self.picture);

        let lent = match self.panes {
            Panes::Needed => column.height.saturating_sub(needed.min(column.height / 3)),
            Panes::IfThereIsRoom if column.height >= TALL.max(needed.saturating_add(2 * LENT)) => {
                LENT
            }
            _ => 0,
        };
        let rest = column.height - lent;
        // One more for the gap above the cell's rules.
        let filled = [
            count(&opening.rows),
            self.side.own_rows,
            count(&cell.rows),
            1,
        ];
        let filled = filled.into_iter().fold(BORDERS, u16::saturating_add);
        let spare = match self.panes {
            Panes::Needed => 0,
            _ => rest.saturating_sub(needed.max(FIRST_PANE.min(filled))),
        };
        let usual = spare.min(rest.saturating_sub(filled));
        let legend = self.legend(
            theme,
            Rect {
                height: rest,
                ..column
            },
            usual,
            spare,
        );
        let legend_height = match count(&legend).saturating_add(BORDERS).min(spare) {
            ..=BORDERS => 0,
            height => height,
        };

        // In a tall column the legend does not sink out of sight of the rest.
        let wanted = filled.max(rest * 2 / 5);
        let first_height = match column.height {
            ..TALL => rest - legend_height,
            _ => wanted.min(rest - legend_height),
        };
        let first = take_rows(&mut column, first_height);
        let title = match self.side.title.as_str() {
            "" => self.cell_name(),
            title => title.into(),
        };
        painter.border(first, &title, Focus::Unfocused);
        let mut inner = inside(first);
        opening.cut_to(inner.height.into());
        draw_rows(painter, &mut inner, &opening.rows);
        let own = take_rows(&mut inner, self.side.own_rows);
        if count(&cell.rows) < inner.height && inner.y > first.y + 1 {
            take_row(&mut inner);
        }
        if count(&cell.rows) > inner.height && self.side.own_rows == 0 {
            let key = self.store.keymap().key(Action::Legend);
            painter.write_in_border(inside(first), &format!("press {key} for all"));
        }
        cell.cut_to(inner.height.into());
        draw_rows(painter, &mut inner, &cell.rows);

        self.draw_legend(painter, take_rows(&mut column, legend_height), &legend);
        let panes = if lent > 0 { column } else { Rect::default() };
        Rooms { own, panes }
    }

    /// The names of the rules may take `most` rows, and whatever else there is to say only `usual`.
    fn legend(&self, theme: &Theme, column: Rect, usual: u16, most: u16) -> Vec<Row> {
        let (puzzle, columns) = (self.picture.puzzle, inside(column).width);
        let usual = usize::from(usual.saturating_sub(BORDERS));
        let write = |detail| {
            let mut writer = Writer::new(theme, columns);
            writer.cell_size = self.cell_size;
            writer.kinds(puzzle, detail);
            writer.signs_in_use(self.picture, self.lit_digit);
            writer
        };
        let mut writer = write(Detail::Meanings);
        if columns < WIDE
            || writer.rows.len() > usize::from(most.min(column.height / 2).saturating_sub(BORDERS))
        {
            writer = write(Detail::Names);
        }
        let names = writer.rows.len();

        let mut author = Writer::new(theme, columns);
        let caption = self.caption().cloned().unwrap_or_default();
        if !caption.author.is_empty() && names < usize::from(most.saturating_sub(BORDERS)) {
            author.paragraph(Role::Faint, &format!("by {}", caption.author));
            author.rows.truncate(1);
        }
        if !caption.rules_text.is_empty() {
            writer.gap();
            writer.paragraph(Role::Plain, &caption.rules_text);
        } else if puzzle.variants.is_empty() {
            writer.gap();
            writer.paragraph(Role::Plain, &puzzle.rules_in_words().concat());
        }

        // A few words of the rules would say nothing.
        let room = usual.saturating_sub(author.rows.len());
        if writer.rows.len() > room && room < names + 4 {
            writer.rows.truncate(names);
        }
        writer.cut_to(room.max(names));
        [author.rows, writer.rows].concat()
    }

    fn draw_legend(&self, painter: &mut Painter, pane: Rect, rows: &[Row]) {
        if pane.is_empty() {
            return;
        }
        let title = self.caption().map(|caption| caption.title.as_str());
        let title = title.filter(|title| !title.is_empty()).unwrap_or("Rules");
        painter.border(pane, title, Focus::Unfocused);
        painter.clickable(pane, Target::Key(Action::Legend));

        let inner = inside(pane);
        draw_rows(painter, &mut { inner }, rows);
        let key = self.store.keymap().key(Action::Legend);
        let word = if count(rows) > inner.height {
            "more"
        } else {
            "all"
        };
        painter.write_in_border(inner, &format!("press {key} for {word}"));
    }
}
