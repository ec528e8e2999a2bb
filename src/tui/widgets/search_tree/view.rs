//! Draws the rows of a tree that are near the node in hand.

use ratatui::layout::Rect;

use super::jumps;
use super::labels::{Sign, notes};
use super::outline::{Outline, Row};
use super::reading::TreeAt;
use super::state::TreeState;
use crate::base::text::counted;
use crate::classroom::{Branch, NodeId, NodeState};
use crate::model::Model;
use crate::tui::theme::Role;
use crate::tui::widgets::frame_map::Target;
use crate::tui::widgets::layout::{scrolled, take_row};
use crate::tui::widgets::painter::Painter;
use crate::tui::widgets::text::{shorten, width};

/// The columns that the deepest row keeps for its words.
const LABEL_COLUMNS: usize = 22;
/// With this many columns for the branches, each level gets two even in a deep tree.
const ROOMY_COLUMNS: usize = 40;
/// A name is not cut to fewer columns than this.
const SHORTEST_NAME: usize = 5;
/// With fewer rows than this, none is spent on what lies above.
const ROWS_FOR_TRAIL: u16 = 5;

pub struct SearchTree<'a> {
    pub model: &'a Model,
    pub at: TreeAt<'a>,
    pub state: &'a TreeState,
    /// Its place among the trees on screen, which its click targets name.
    pub place: usize,
}

impl SearchTree<'_> {
    /// Draws no border. The cursor's node is always in view, or else the current one.
    pub fn draw(&self, painter: &mut Painter, mut area: Rect) {
        if area.width <= jumps::LANE || area.height == 0 {
            return;
        }
        painter.clickable(area, Target::Tree(self.place));

        let for_branches = usize::from(area.width).saturating_sub(LABEL_COLUMNS);
        let is_roomy = for_branches >= ROOMY_COLUMNS.min(2 * self.model.variables.len());
        let indent = if is_roomy { 2 } else { 1 };
        let outline = Outline {
            model: self.model,
            at: self.at,
            state: self.state,
            levels: (for_branches / indent).max(2),
        };

        let rows = outline.rows(area.height.into());
        let is_cut = self.at.parent(rows[0].nodes[0]).is_some();
        let mut first = self.scroll(&outline, &rows, area.height);
        if (is_cut || first > 0) && area.height >= ROWS_FOR_TRAIL {
            let line = take_row(&mut area);
            first = self.scroll(&outline, &rows, area.height);
            self.draw_trail(painter, line, rows[first].nodes[0]);
        }
        self.state.scroll.set(first);

        let arrows = jumps::arrows(self.at, &rows, first, area.height.into());
        let mut for_rows = area;
        if !arrows.is_empty() {
            for_rows.width -= jumps::LANE;
        }

        let mut ends = Vec::new();
        for row in rows.iter().skip(first).take(area.height.into()) {
            let mut line = take_row(&mut for_rows);
            self.draw_branches(painter, &mut line, &rows, row, indent);
            self.draw_label(painter, &mut line, &outline, row);
            ends.push(line.x);
        }
        jumps::draw(painter, area, &arrows, ends);
    }

    fn scroll(&self, outline: &Outline, rows: &[Row], height: u16) -> usize {
        let focus = outline.focus();
        let place = rows.iter().position(|row| row.nodes.contains(&focus));
        let first = self.state.scroll.get();
        scrolled(first, place.unwrap_or(0), height.into(), rows.len())
    }

    /// Names the assignments that lead to the first row, as many of the latest as fit.
    fn draw_trail(&self, painter: &mut Painter, mut line: Rect, first: NodeId) {
        let tree = self.at.tree;
        let above = || {
            let nodes = tree.ancestors(first).skip(1).map(|id| tree.node(id));
            nodes.filter(|node| node.parent.is_some())
        };
        let depth = above().count();
        let counting = format!("{} up", counted(depth, "level"));

        let mut named = Vec::new();
        let mut room = usize::from(line.width).saturating_sub(3);
        for node in above() {
            let text = node.branch.show(self.model);
            let kept_free = if named.len() + 1 == depth {
                0
            } else {
                width(&counting) + 4
            };
            if width(&text) + kept_free > room {
                named.push(format!("{counting} …"));
                break;
            }
            room = room.saturating_sub(width(&text) + 2);
            named.push(text);
        }

        named.reverse();
        let trail = match depth {
            0 => "start".into(),
            _ => named.join(", ").replacen("…,", "…", 1),
        };
        painter.write_clipped(&mut line, Role::Faint, &format!(" ↑ {trail}"));
    }

    fn draw_branches(
        &self,
        painter: &mut Painter,
        line: &mut Rect,
        rows: &[Row],
        row: &Row,
        indent: usize,
    ) {
        let is_current = self.at.current == Some(row.nodes[0]);
        painter.write(line, Role::Key, if is_current { "›" } else { " " });

        let mut pieces = Vec::new();
        let mut own = row;
        while let Some(parent) = own.parent {
            pieces.push(match (pieces.is_empty(), own.is_last) {
                (true, true) => "╰─",
                (true, false) => "├─",
                (false, true) => "  ",
                (false, false) => "│ ",
            });
            own = &rows[parent];
        }
        let columns = pieces.iter().rev().flat_map(|own| own.chars().take(indent));
        painter.write(line, Role::Border, String::from_iter(columns));
    }

    fn draw_label(&self, painter: &mut Painter, line: &mut Rect, outline: &Outline, row: &Row) {
        let node = row.nodes[0];
        let tree = self.place;
        if self.at.is_tried(node) {
            painter.clickable(*line, Target::Node { tree, node });
        }
        let sign = Sign::of(outline, row);
        let glyph = painter.write(line, sign.role, format!("{} ", sign.glyph));
        if self.at.has_children(node) && !self.at.is_standing(node) {
            painter.clickable(glyph, Target::NodeFold { tree, node });
        }

        let notes = notes(outline, row);
        let shortest_note = notes.last().map_or(0, |note| width(&note.text) + 2);
        let for_note = (shortest_note as u16).min(line.width / 2);
        line.width -= for_note;
        self.draw_assignment(painter, line, row);
        line.width += for_note;

        let room = usize::from(line.width).saturating_sub(2);
        if let Some(note) = notes.iter().find(|note| width(&note.text) <= room) {
            painter.write(line, note.role, format!("  {}", note.text));
        } else if let Some(note) = notes.last().filter(|_| room > 2 * SHORTEST_NAME) {
            painter.write(line, note.role, format!("  {}", shorten(&note.text, room)));
        }
    }

    fn role(&self, node: NodeId) -> Role {
        match self.at.state(node) {
            _ if self.state.cursor() == Some(node) => Role::Cursor,
            _ if self.at.current == Some(node) => Role::Lit,
            NodeState::Active | NodeState::Kept => Role::Title,
            NodeState::Solution => Role::Chosen,
            NodeState::Pruned | NodeState::JumpedOver => Role::Faint,
            _ => Role::Plain,
        }
    }

    /// "q3 = 1, 2, 4". A long name gives way to the first value, and later values to a count.
    fn draw_assignment(&self, painter: &mut Painter, line: &mut Rect, row: &Row) {
        let cursor = row
            .nodes
            .iter()
            .position(|&own| self.state.cursor() == Some(own));
        let mut nodes = &row.nodes[..];
        let branch = &self.at.tree.node(nodes[0]).branch;
        let Some(var) = branch.var(self.model) else {
            painter.write(line, self.role(nodes[0]), branch.show(self.model));
            return;
        };

        let name = self.model.name(var);
        let value_of = |node: NodeId| match &self.at.tree.node(node).branch {
            Branch::Value(value) => self.model.show_value(*value).into_owned(),
            Branch::Part { text, .. } => text.clone(),
            Branch::Root => String::new(),
        };
        let relation = match branch {
            Branch::Value(_) => " = ",
            _ => " ",
        };
        let pointed = value_of(nodes[cursor.unwrap_or(0)]);
        let for_name = usize::from(line.width).saturating_sub(width(&pointed) + relation.len());
        let name = shorten(name, for_name.max(SHORTEST_NAME));
        let role = match (nodes, cursor) {
            ([_, _, ..], Some(_)) => Role::Plain,
            _ => self.role(nodes[0]),
        };
        painter.write(line, role, format!("{name}{relation}"));

        // The cursor's value comes first if the row could not hold it otherwise.
        if let Some(place @ 1..) = cursor {
            let up_to_cursor = nodes[..=place].iter().map(|&own| width(&value_of(own)) + 2);
            if up_to_cursor.sum::<usize>() + 2 > line.width.into() {
                painter.write(line, Role::Faint, "…");
                nodes = &nodes[place..];
            }
        }

        for (place, &node) in nodes.iter().enumerate() {
            let value = value_of(node);
            if place > 0 {
                let rest = format!(" +{}", nodes.len() - place);
                let kept_free = if place + 1 == nodes.len() {
                    0
                } else {
                    rest.len()
                };
                if 2 + width(&value) + kept_free > line.width.into() {
                    painter.write(
                        line,
                        Role::Faint,
                        if rest.len() > line.width.into() {
                            "…"
                        } else {
                            &rest
                        },
                    );
                    return;
                }
                painter.write(line, Role::Faint, ", ");
            }

            let value = shorten(&value, line.width.into());
            let covered = painter.write(line, self.role(node), value);
            if self.at.is_tried(node) {
                let tree = self.place;
                painter.clickable(covered, Target::Node { tree, node });
            }
        }
    }
}
