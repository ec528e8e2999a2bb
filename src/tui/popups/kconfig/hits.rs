//! The hits of a search in a tree, each with its value, how it stands, and its place in the menus.

use ratatui::layout::{Margin, Rect};

use crate::model::VarId;
use crate::model::kconfig::Evaluation;
use crate::tui::marks;
use crate::tui::open_document::OpenDocument;
use crate::tui::theme::Role;
use crate::tui::widgets::Painter;
use crate::tui::widgets::layout::take_row;
use crate::tui::widgets::text::{cut, width};

/// The option, and below it where it is.
pub const ROWS_OF_HIT: u16 = 2;
/// The pointer and the mark of a switch, in columns.
const INDENT: u16 = 6;

pub struct HitView<'a> {
    pub document: &'a OpenDocument,
    pub evaluation: &'a Evaluation,
    pub var: VarId,
    pub is_current: bool,
    /// The words of its help, if only those have found it.
    pub excerpt: Option<String>,
}

impl HitView<'_> {
    pub fn draw(&self, painter: &mut Painter, mut area: Rect) {
        area.width = area.width.saturating_sub(1);
        self.draw_option(painter, take_row(&mut area));

        let mut line = take_row(&mut area).inner(Margin::new(INDENT / 2, 0));
        line.x += INDENT / 2;
        let room = match self.excerpt {
            Some(_) => line.width / 2,
            None => line.width,
        };
        painter.write(&mut line, Role::Faint, self.path(room.into()));
        if let Some(excerpt) = &self.excerpt {
            painter.write_clipped(&mut line, Role::Faint, &format!(" · {excerpt}"));
        }
    }

    fn draw_option(&self, painter: &mut Painter, mut line: Rect) {
        let HitView { document, var, .. } = *self;
        let (pointer, role) = if self.is_current {
            ("› ", Role::Cursor)
        } else {
            ("  ", Role::Title)
        };
        painter.write(&mut line, Role::Key, pointer);
        painter.in_view(var);
        if let Some(word) = marks::standing(document, self.evaluation, var) {
            painter.write_right(&mut line, word.role, &word.text);
        }

        let variable = &document.model().variables[var];
        let room = usize::from(line.width);
        let for_mark = room.saturating_sub(width(&variable.name) + 1).max(room / 3);
        let mark = marks::of(document, self.evaluation, var, for_mark);
        painter.write(&mut line, mark.role, mark.text);
        painter.write(&mut line, Role::Plain, " ");
        let name = cut(&variable.name, line.width.into());
        painter.write(&mut line, role, name);
        if !variable.label.is_empty() {
            painter.write_clipped(&mut line, Role::Plain, &format!("  {}", variable.label));
        }
    }

    /// At a visible prompt, if it has one.
    fn path(&self, room: usize) -> String {
        let kconfig = &self.evaluation.kconfig;
        let symbol = kconfig.symbols[self.var];
        let mut definitions = kconfig.definitions(symbol).iter().copied();
        let visible = definitions.find(|&own| self.evaluation.prompt_visibility(own).is_on());
        let entry = visible.unwrap_or(kconfig.home(symbol));

        let above = std::iter::successors(kconfig.parent(entry), |&own| kconfig.parent(own));
        let prompts = above.filter_map(|own| kconfig.entry(own).prompt.as_ref());
        let mut labels = Vec::from_iter(prompts.map(|prompt| prompt.text.as_str()));
        if labels.is_empty() {
            labels.push("Main menu");
        }
        labels.reverse();
        marks::path_within(&labels, room)
    }
}
