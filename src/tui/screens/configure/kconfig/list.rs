//! Draws the menus: guides, marks, prompts, names, and how each option stands.

use ratatui::layout::{Margin, Rect};

use super::outline::Outline;
use super::presence::Presence;
use crate::base::text::{grouped, join};
use crate::document::Filter;
use crate::model::VarId;
use crate::model::kconfig::{ChoiceId, Evaluation};
use crate::tui::keymap::{Action, Keymap};
use crate::tui::marks;
use crate::tui::open_document::OpenDocument;
use crate::tui::screens::configure::guides::Guides;
use crate::tui::screens::configure::list::draw_empty;
use crate::tui::theme::Role;
use crate::tui::widgets::layout::take_row;
use crate::tui::widgets::text::{cut, head, shorten, width};
use crate::tui::widgets::{Focus, Painter, Phrase, Target};

/// In columns: the gap after a prompt, and what a prompt keeps however long the value is.
const GAP: usize = 2;
const LEAST_FOR_PROMPT: usize = 10;

pub struct MenuList<'a> {
    pub document: &'a OpenDocument,
    pub evaluation: &'a Evaluation,
    pub outline: &'a Outline,
    pub keymap: &'a Keymap,
    pub focus: Focus,
}

impl MenuList<'_> {
    pub fn draw(&self, painter: &mut Painter, area: Rect) {
        let outline = self.outline;
        let title = self.title(area.width.saturating_sub(4).into());
        let inner = painter.border(area, &title, self.focus);

        let rows = outline.rows();
        if rows.is_empty() {
            return self.draw_empty(painter, inner);
        }

        let height = usize::from(inner.height);
        let first = outline.scroll_into_view(height);
        let in_view = first..rows.len().min(first + height);
        let guides = Guides::new(outline, &rows[in_view.clone()], inner.width.into());

        let mut rest = inner;
        for place in in_view {
            let before = guides.before(rows[place]);
            self.draw_row(painter, take_row(&mut rest), place, &before);
        }

        let mut notes = Vec::from_iter(self.hidden_note());
        if rows.len() > height {
            let place = grouped(&(outline.current() + 1).to_string());
            notes.push(format!("{place} of {}", grouped(&rows.len().to_string())));
        }
        if !notes.is_empty() {
            painter.write_in_border(inner, &join(notes, " · "));
        }
    }

    /// Where the cursor is in the menus, after the filter if there is one.
    fn title(&self, room: usize) -> String {
        let outline = self.outline;
        if outline.filter() != Filter::All {
            let count = grouped(&outline.listed_count().to_string());
            return format!("Options: {} ({count})", outline.filter().word());
        }
        match outline.node().map(|node| outline.menus.path(node)) {
            Some(path) if !path.is_empty() => marks::path_within(&path, room),
            _ => "Main menu".into(),
        }
    }

    /// What the key for hidden options would do in the cursor's menu.
    fn hidden_note(&self) -> Option<String> {
        let outline = self.outline;
        let key = self.keymap.key(Action::Hidden);
        let node = outline.node().filter(|_| outline.filter() == Filter::All)?;
        let nodes = match outline.menus.menu_around(node) {
            Some(menu) => outline.menus.below(menu),
            None => 0..outline.menus.nodes.len(),
        };

        let count = outline.presences.hidden_among(nodes);
        let verb = if outline.shows_hidden() {
            "leaves out"
        } else {
            "shows"
        };
        (count > 0).then(|| format!("{key} {verb} {} hidden", grouped(&count.to_string())))
    }

    fn draw_empty(&self, painter: &mut Painter, inner: Rect) {
        if self.outline.filter() != Filter::All {
            return draw_empty(painter, inner, self.outline.filter(), self.keymap);
        }
        let text = format!(
            "No option has a visible prompt. {} shows the hidden ones, and {} finds any symbol.",
            self.keymap.key(Action::Hidden),
            self.keymap.key(Action::Search)
        );
        painter.paragraph(&mut inner.inner(Margin::new(1, 0)), Role::Plain, &text);
    }

    fn draw_row(&self, painter: &mut Painter, whole: Rect, place: usize, guides: &str) {
        let outline = self.outline;
        let node = outline.rows()[place];
        let own = &outline.menus.nodes[node];
        let is_menu = outline.menus.is_menu(node);
        painter.clickable(whole, Target::Row(place));

        let mut line = whole;
        line.width = line.width.saturating_sub(1);
        let is_current = outline.current() == place;
        painter.write(&mut line, Role::Key, if is_current { "›" } else { " " });
        let covered = painter.write(&mut line, Role::Faint, guides);
        if is_menu {
            let area = if own.var.is_some() { covered } else { whole };
            painter.clickable(area, Target::Fold(place));
        }
        if let Some(word) = self.word_at_right(node) {
            painter.write_right(&mut line, word.role, &word.text);
        }

        let is_visible = outline.presences.of(node) == Presence::Visible;
        let role = if is_current && self.focus == Focus::Focused {
            Role::Cursor
        } else if !is_visible || !outline.is_listed(node) && own.var.is_some() {
            Role::Faint
        } else if outline.is_open(node) {
            Role::Heading
        } else {
            Role::Plain
        };

        let label = outline.menus.label(node);
        match (own.var, outline.menus.kconfig.choice_at(own.entry)) {
            (Some(var), _) => self.draw_option(painter, &mut line, node, var, role),
            (None, Some(choice)) => self.draw_choice(painter, &mut line, label, choice, role),
            (None, None) if is_menu => {
                painter.write_clipped(&mut line, role, label);
                self.draw_hidden_count(painter, &mut line, node);
            }
            (None, None) => {
                let role = match role {
                    Role::Plain => Role::Mark,
                    other => other,
                };
                let text = cut(label, usize::from(line.width).saturating_sub(8));
                painter.write(&mut line, role, format!("*** {text} ***"));
            }
        }
    }

    /// A closed menu owns up to the choices that are in it.
    fn word_at_right(&self, node: usize) -> Option<Phrase> {
        let outline = self.outline;
        let var = outline.menus.nodes[node].var;
        if outline.menus.is_menu(node) && !outline.is_open(node) {
            let inside = outline.yours_below(node);
            if inside > 0 {
                let own = usize::from(var.is_some_and(|var| self.document.is_yours(var)));
                let count = grouped(&(inside + own).to_string());
                return Some(Phrase::new(Role::Chosen, format!("{count} yours")));
            }
        }

        match (var, outline.presences.of(node)) {
            (_, Presence::Elsewhere) | (None, Presence::Hidden) => {
                Some(Phrase::new(Role::Faint, "hidden"))
            }
            (Some(var), Presence::Visible) => {
                marks::standing_with(self.document, self.evaluation, var, None)
            }
            (Some(var), _) => marks::standing(self.document, self.evaluation, var),
            (None, _) => None,
        }
    }

    fn draw_option(
        &self,
        painter: &mut Painter,
        line: &mut Rect,
        node: usize,
        var: VarId,
        role: Role,
    ) {
        let room = usize::from(line.width).saturating_sub(LEAST_FOR_PROMPT);
        let mark = marks::of(self.document, self.evaluation, var, room);
        let covered = painter.write(line, mark.role, mark.text);
        painter.clickable(covered, Target::Tick(var));
        painter.in_view(var);

        let label = self.outline.menus.label(node);
        painter.write(line, Role::Plain, " ");
        painter.write(line, role, self.prompt_within(node, line.width.into()));
        if self.outline.menus.is_menu(node) {
            self.draw_hidden_count(painter, line, node);
        }

        let name = self.document.model().name(var);
        if name != label && GAP + width(name) <= usize::from(line.width) {
            painter.write(line, Role::Faint, format!("  {name}"));
        }
    }

    /// It loses its end, or its middle if a neighbour starts with all that would be left.
    fn prompt_within(&self, node: usize, room: usize) -> String {
        let (menus, rows) = (&self.outline.menus, self.outline.rows());
        let label = menus.label(node);
        let start = head(label, room.saturating_sub(1));

        let place = rows.partition_point(|&own| own < node);
        let mut neighbours = rows.iter().skip(place.saturating_sub(1)).take(3);
        if neighbours.any(|&own| own != node && menus.label(own).starts_with(start)) {
            shorten(label, room)
        } else {
            cut(label, room)
        }
    }

    /// The pick takes its room from the prompt.
    fn draw_choice(
        &self,
        painter: &mut Painter,
        line: &mut Rect,
        label: &str,
        choice: ChoiceId,
        role: Role,
    ) {
        let kconfig = &self.evaluation.kconfig;
        let mut picks = Vec::new();
        for &member in &kconfig.choices[choice].members {
            if self.evaluation.value(member).tristate().is_on() {
                picks.extend(kconfig.var(member));
            }
        }
        if picks.is_empty() {
            return painter.write_clipped(line, role, label);
        }

        let room = usize::from(line.width);
        let model = self.document.model();
        let labels = join(picks.iter().map(|&var| model.label(var)), ", ");
        let for_pick = room.saturating_sub(width(label).min(LEAST_FOR_PROMPT) + GAP + 2);
        let pick = format!("  ({})", cut(&labels, for_pick));
        painter.write(line, role, cut(label, room.saturating_sub(width(&pick))));

        let is_yours = picks.iter().any(|&var| self.document.is_yours(var));
        let role = if is_yours {
            Role::Chosen
        } else {
            Role::Proposed
        };
        painter.write(line, role, pick);
    }

    /// At the end of the line, if there is room for it.
    fn draw_hidden_count(&self, painter: &mut Painter, line: &mut Rect, node: usize) {
        let outline = self.outline;
        let count = outline.presences.hidden_among(outline.menus.below(node));
        let has_room = |text: &str| GAP + width(text) <= usize::from(line.width);
        let text = format!("+{} hidden", grouped(&count.to_string()));

        let is_left_out = !outline.shows_hidden() && outline.filter() == Filter::All;
        let is_visible = outline.presences.of(node) == Presence::Visible;
        if count > 0
            && is_left_out
            && is_visible
            && has_room(&text)
            && self.word_at_right(node).is_none()
        {
            painter.write_right(line, Role::Faint, &text);
        }
    }
}
