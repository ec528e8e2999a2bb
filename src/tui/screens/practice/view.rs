//! Draws a search by hand: the latest move's words, the picture, the list to pick from, and the tree.

use std::cell::Cell;
use std::sync::Arc;

use ratatui::layout::{Constraint, Layout, Rect, Size};

use super::chips::{self, Chip, ChipRow};
use super::cursor::{Cursor, List};
use super::prose;
use crate::classroom::practice::{Attempt, Method, Move};
use crate::classroom::{Moment, Step, Tree};
use crate::document::Snapshot;
use crate::model::ValueId;
use crate::tui::keymap::{Action, Keymap};
use crate::tui::theme::Role;
use crate::tui::widgets::layout::{scrolled, take_row, take_rows};
use crate::tui::widgets::problem::{Picture, Pictures};
use crate::tui::widgets::scene::Look;
use crate::tui::widgets::search_tree::{SearchTree, TreeAt, TreeState, draw_legend};
use crate::tui::widgets::text::width;
use crate::tui::widgets::{Focus, Painter, Phrase, Target};

/// The least that each pane is of use in, with its border.
const LIST_COLUMNS: u16 = 20;
const PICTURE_COLUMNS: u16 = 26;
const TREE: Size = Size::new(28, 6);
/// A list gives up no more of its rows to the tree than leaves it this many.
const SHARED_LIST_ROWS: u16 = 10;
/// The list of arcs has room for their reasons in this many.
const ARC_COLUMNS: u16 = 38;
/// The words get this many rows even if they are shorter, so that the picture stands still.
const SENTENCE_ROWS: u16 = 3;

/// The least plain comes first.
const SIGNS: [(Look, &str); 4] = [
    (Look::CULPRIT, "clash"),
    (Look::LOST, "just out"),
    (Look::REMOVED, "out"),
    (Look::ASSIGNED, "assigned"),
];

/// What the panes keep between frames.
pub struct Panes {
    pictures: Pictures,
    pub picture: Picture,
    /// The tree has the picture's place.
    shows_tree: bool,
    tree: TreeState,
    value_scroll: Cell<usize>,
    arc_scroll: Cell<usize>,
}

/// The one that is wanted if the model has it. A list would only repeat the values beside it.
pub fn first_picture(pictures: &Pictures, wanted: Option<Picture>) -> Picture {
    let available = pictures.available();
    let drawn = available.iter().copied().find(|&own| own != Picture::List);
    let wanted = wanted.filter(|own| available.contains(own));
    wanted.or(drawn).unwrap_or(Picture::List)
}

impl Panes {
    pub fn new(snapshot: &Arc<Snapshot>, picture: Option<Picture>) -> Panes {
        let pictures = Pictures::new(snapshot);
        Panes {
            picture: first_picture(&pictures, picture),
            pictures,
            shows_tree: false,
            tree: TreeState::default(),
            value_scroll: Cell::new(0),
            arc_scroll: Cell::new(0),
        }
    }

    /// After an undo, a node's id may come to mean another.
    pub fn forget_tree(&mut self) {
        self.tree = TreeState::default();
    }

    /// The tree comes after the last picture.
    pub fn show_next(&mut self) {
        let next = self.pictures.after(self.picture);
        self.shows_tree = !self.shows_tree && next == self.pictures.best();
        if !self.shows_tree {
            self.picture = next;
        }
    }
}

/// A pane that has no room is `None`.
struct Places {
    picture: Option<Rect>,
    list: Rect,
    tree: Option<Rect>,
}

pub struct View<'a> {
    pub attempt: &'a Attempt,
    pub cursor: Cursor,
    pub sentences: Vec<Phrase>,
    pub panes: &'a Panes,
    pub keymap: &'a Keymap,
}

fn columns<const COUNT: usize>(area: Rect, widths: [Constraint; COUNT]) -> [Rect; COUNT] {
    Layout::horizontal(widths).areas(area)
}

impl View<'_> {
    pub fn draw(&self, painter: &mut Painter, mut area: Rect) {
        let lines = prose::flow(&self.sentences, area.width.saturating_sub(2));
        let usual = SENTENCE_ROWS + u16::from(area.height >= 20 && area.width < 110);
        let most = area.height.saturating_sub(5).max(2);
        let mut words = take_rows(&mut area, usual.max(lines.len() as u16).min(most));
        words.x += 1;
        words.width = words.width.saturating_sub(2);
        prose::draw(painter, &mut words, &lines);

        let step = self.attempt.step();
        let rows = self.value_rows(&step);
        let places = self.places(area, &rows);
        if let Some(area) = places.picture {
            self.draw_picture(painter, area, step.clone());
        }
        match self.cursor.list {
            List::Values => self.draw_values(painter, places.list, &rows, &step),
            List::Arcs => self.draw_arcs(painter, places.list),
        }
        if let Some(area) = places.tree {
            self.draw_tree(painter, area);
        }
    }

    /// Three columns if they fit, else the tree below the list, else no tree.
    fn places(&self, area: Rect, rows: &[ChipRow]) -> Places {
        use Constraint::{Fill, Length};
        let attempt = self.attempt;
        let is_for_arcs = self.cursor.list == List::Arcs || attempt.method == Method::Ac3;
        let wanted = chips::wanted_columns(rows).min(area.width.into()) as u16 + 2;
        let wanted = wanted.max(if is_for_arcs {
            ARC_COLUMNS
        } else {
            LIST_COLUMNS
        });
        let list_columns = wanted.min(area.width / 2);

        if area.width < list_columns.max(LIST_COLUMNS) + PICTURE_COLUMNS || self.panes.shows_tree {
            let [tree, list] = columns(area, [Fill(1), Length(list_columns)]);
            return Places {
                picture: None,
                list: if self.panes.shows_tree { list } else { area },
                tree: self.panes.shows_tree.then_some(tree),
            };
        }

        let room = Size::new(area.width - list_columns - 2, area.height.saturating_sub(2));
        let picture_columns = self.panes.pictures.wanted(self.panes.picture, room).width + 2;
        let picture_columns = picture_columns.clamp(PICTURE_COLUMNS, area.width / 2 + 3);
        let has_grown = !attempt.tree().node(Tree::root()).children.is_empty();
        let wants_tree = has_grown || attempt.method != Method::Ac3;

        if wants_tree && picture_columns + list_columns + TREE.width <= area.width {
            let widths = [Length(picture_columns), Length(list_columns), Fill(1)];
            let [picture, list, tree] = columns(area, widths);
            return Places {
                picture: Some(picture),
                list,
                tree: Some(tree),
            };
        }

        let wide = list_columns.max(area.width - picture_columns);
        let wide = wide.min(list_columns.max(area.width / 2));
        let list_rows = chips::wanted_rows(rows, wide - 2).min(area.height.into()) as u16 + 2;
        // A long list scrolls, where there is room enough to share.
        let list_rows = list_rows.min(
            area.height
                .saturating_sub(TREE.height)
                .max(SHARED_LIST_ROWS),
        );
        let has_tree = wants_tree && list_rows + TREE.height <= area.height;

        let side_columns = if has_tree { wide } else { list_columns };
        let [picture, mut side] = columns(area, [Fill(1), Length(side_columns)]);
        let list_rows = if has_tree { list_rows } else { side.height };
        Places {
            picture: Some(picture),
            list: take_rows(&mut side, list_rows),
            tree: has_tree.then_some(side),
        }
    }

    fn draw_picture(&self, painter: &mut Painter, area: Rect, mut step: Step) {
        let attempt = self.attempt;
        let network = attempt.network();
        // An arrow may stand for the latest move or for the next, so the title says which.
        let by_hand = attempt.outcome.by_hand.as_ref();
        let mut title = by_hand.map(|own| format!("Just revised: {}", network.show_arc(own.arc)));
        if self.cursor.is_fresh && attempt.is_open() {
            step.revising = None;
            title = None;
            match self.cursor.pointed_move(attempt) {
                Some(Move::Revise(arc)) => {
                    step.revising = Some(network.revising(arc));
                    title = Some(format!("Next to revise: {}", network.show_arc(arc)));
                }
                Some(Move::Assign(value)) => step.value = Some(value),
                _ => {}
            }
        }

        let Panes {
            pictures, picture, ..
        } = self.panes;
        let title = title.as_deref().unwrap_or(picture.title());
        let inner = painter.border(area, title, Focus::Unfocused);
        pictures.draw(painter, inner, *picture, &step);
    }

    fn look(&self, step: &Step, value: ValueId) -> Look {
        let attempt = self.attempt;
        let position = attempt.position();
        let is_offered = attempt.would_replace(value)
            && attempt
                .parent_position()
                .is_some_and(|own| own.present.contains(value));

        if step.value == Some(value) {
            Look::CULPRIT
        } else if position.assigned.contains(&value) {
            Look::ASSIGNED
        } else if position.present.contains(value) || is_offered {
            Look::unsigned(Role::Plain)
        } else if step.removed.contains(&value) {
            Look::LOST
        } else {
            Look::REMOVED
        }
    }

    /// What the signs in the list mean, as far as that fits.
    fn legend(&self, step: &Step, columns: u16) -> String {
        let values = self.attempt.network().start();
        let mut legend = String::new();
        for (look, meaning) in SIGNS {
            let longer = format!("{legend} {} {meaning}", look.before);
            let is_used = values.iter().any(|value| self.look(step, value) == look);
            if is_used && width(&longer) < usize::from(columns) {
                legend = longer;
            }
        }
        legend.trim_start().into()
    }

    fn value_phrase(&self, step: &Step, value: ValueId) -> Phrase {
        let look = self.look(step, value);
        let name = self.attempt.task.model().show_value(value);
        Phrase::new(look.role, format!("{:1}{name}", look.before))
    }

    fn value_rows(&self, step: &Step) -> Vec<ChipRow> {
        let network = self.attempt.network();
        let chip = |value| Chip {
            phrase: self.value_phrase(step, value),
            target: Target::Value(value),
            has_cursor: self.cursor.value == Some(value),
        };
        let row = |var| {
            let role = if step.variables.contains(&var) {
                Role::Warning
            } else {
                Role::Title
            };
            ChipRow {
                name: Phrase::new(role, network.model().name(var)),
                chips: network.values(var, network.start()).map(chip).collect(),
            }
        };
        network.vars().map(row).collect()
    }

    /// Names the key that shows the other list.
    fn note_other_list(&self, painter: &mut Painter, inner: Rect, other: &str) {
        let note = format!("{} {other}", self.keymap.key(Action::Pane));
        if inner.height > 0 {
            painter.write_in_border(inner, &note);
            let border = Rect {
                y: inner.bottom(),
                height: 1,
                ..inner
            };
            painter.clickable(border, Target::Key(Action::Pane));
        }
    }

    fn draw_values(&self, painter: &mut Painter, area: Rect, rows: &[ChipRow], step: &Step) {
        let inner = painter.border(area, "Values", Focus::Focused);
        chips::draw(painter, inner, rows, &self.panes.value_scroll);

        let pending = self.attempt.position().queue().len();
        if self.attempt.method == Method::Ac3 && pending > 0 {
            return self.note_other_list(painter, inner, &format!("arcs to do: {pending}"));
        }
        let legend = self.legend(step, inner.width);
        if inner.height > 0 && !legend.is_empty() {
            painter.write_in_border(inner, &legend);
        }
    }

    fn draw_arcs(&self, painter: &mut Painter, area: Rect) {
        let (network, queue) = (self.attempt.network(), self.attempt.position().queue());
        let title = format!("Arcs to do: {}", queue.len());
        let mut inner = painter.border(area, &title, Focus::Focused);
        self.note_other_list(painter, inner, "values");
        if queue.is_empty() {
            return painter.paragraph(&mut inner, Role::Faint, "Every value has its supports.");
        }

        let (scroll, height) = (&self.panes.arc_scroll, usize::from(inner.height));
        scroll.set(scrolled(
            scroll.get(),
            self.cursor.place,
            height,
            queue.len(),
        ));
        let in_view = queue.iter().enumerate().skip(scroll.get()).take(height);
        let names = in_view
            .clone()
            .map(|(_, own)| width(&network.show_arc(own.arc)));
        let name_columns = names.max().unwrap_or(0);

        for (place, pending) in in_view {
            let mut line = take_row(&mut inner);
            painter.clickable(line, Target::Arc(pending.arc));
            let is_pointed = place == self.cursor.place;
            let name = network.show_arc(pending.arc);
            painter.write(&mut line, Role::Key, if is_pointed { "›" } else { " " });
            painter.write(
                &mut line,
                if is_pointed {
                    Role::Cursor
                } else {
                    Role::Plain
                },
                &name,
            );
            painter.write(
                &mut line,
                Role::Plain,
                " ".repeat(name_columns + 2 - width(&name)),
            );

            match pending.reason(network.model()) {
                Some(reason) => {
                    painter.write_clipped(&mut line, Role::Mark, &format!("again: {reason}"))
                }
                None => {
                    let rules = &network.link(pending.arc.link).rules;
                    let rule = if let [only] = &rules[..] {
                        &only.name
                    } else {
                        ""
                    };
                    painter.write_clipped(&mut line, Role::Faint, rule);
                }
            }
        }
    }

    fn draw_tree(&self, painter: &mut Painter, area: Rect) {
        let at = TreeAt {
            tree: self.attempt.tree(),
            moment: Moment(u64::MAX),
            current: Some(self.attempt.node()),
        };
        let tree = SearchTree {
            model: self.attempt.task.model(),
            at,
            state: &self.panes.tree,
            place: 0,
        };
        draw_tree_pane(painter, area, &tree);
    }
}

pub fn draw_tree_pane(painter: &mut Painter, area: Rect, tree: &SearchTree) {
    let inner = painter.border(area, "Search tree", Focus::Unfocused);
    tree.draw(painter, inner);
    if inner.height > 0 {
        draw_legend(
            painter,
            Rect {
                y: inner.bottom(),
                height: 1,
                ..inner
            },
        );
    }
}
