//! One variable, and beside it a row for each variable and hub that it is linked to.

use ratatui::layout::{Position, Rect, Size};

use super::boxes::{Form, Shape, VariableBox};
use super::structure::{Node, Route, Structure};
use crate::classroom::DirectedArc;
use crate::model::VarId;
use crate::tui::theme::Role;
use crate::tui::widgets::layout::scrolled;
use crate::tui::widgets::problem::list;
use crate::tui::widgets::problem::sheet::{Sheet, centred, columns};
use crate::tui::widgets::problem::slots::Spelling;
use crate::tui::widgets::scene::Scene;
use crate::tui::widgets::text::cut;
use crate::tui::widgets::{Painter, Target};

const WIDEST: u16 = 100;
/// From this width, the centre's values are spelled out.
const WIDE: u16 = 70;
/// The columns of one level of branches.
const INDENT: u16 = 3;

struct Branch {
    node: Node,
    /// The hub that it hangs from, if not from the centre.
    hub: Option<usize>,
    arc: Option<DirectedArc>,
    is_lit: bool,
}

fn branches(structure: &Structure, scene: &dyn Scene, centre: VarId) -> Vec<Branch> {
    let arc = scene.revising().filter(|arc| arc.var == centre);
    let route = arc.and_then(|arc| structure.route(arc));
    let is_against = |var: VarId| arc.is_some_and(|arc| arc.against.contains(&var));

    let mut direct = Vec::new();
    let mut through_hubs = Vec::new();
    for edge in &structure.edges {
        let arc = edge.arc.map(|arc| DirectedArc { var: centre, ..arc });
        let branch = |node, hub, is_lit| Branch {
            node,
            hub,
            arc,
            is_lit,
        };
        match edge.other {
            Node::Variable(other) if other == centre || edge.var == centre => {
                let var = if other == centre { edge.var } else { other };
                let is_lit = route == Some(Route::Direct) && is_against(var);
                direct.push(branch(Node::Variable(var), None, is_lit));
            }
            Node::Hub(hub) if edge.var == centre => {
                let is_lit = route == Some(Route::Through(hub));
                through_hubs.push(branch(edge.other, None, is_lit));
                for &var in structure.hubs[hub]
                    .scope
                    .iter()
                    .filter(|&&var| var != centre)
                {
                    let is_lit = is_lit && is_against(var);
                    through_hubs.push(branch(Node::Variable(var), Some(hub), is_lit));
                }
            }
            _ => {}
        }
    }
    direct.extend(through_hubs);
    direct
}

pub fn draw(
    painter: &mut Painter,
    area: Rect,
    structure: &Structure,
    scene: &dyn Scene,
    centre: VarId,
) {
    let model = scene.model();
    let area = centred(area, Size::new(WIDEST, area.height));
    let form = match area.width >= WIDE {
        true => Form::new(Shape::Boxed, Spelling::Full, 22),
        false => Form::new(Shape::Boxed, Spelling::Short, 8),
    };
    let centre_box = VariableBox::new(model, centre, form);
    let size = centre_box.size();
    let branches = branches(structure, scene, centre);

    // A row is kept to say how many do not fit.
    let room = usize::from(area.height);
    let shown = if branches.len() > room && room > 1 {
        room - 1
    } else {
        branches.len().min(room)
    };
    let lit = |branch: &Branch| branch.is_lit;
    let first = scrolled(
        0,
        branches.iter().rposition(lit).unwrap_or(0),
        shown,
        branches.len(),
    );
    let pitch = if branches.len() * 2 <= room { 2 } else { 1 };

    let mut sheet = Sheet::new(painter, area);
    centre_box.draw(&mut sheet, Rect::from((Position::ORIGIN, size)), scene);

    let in_view = &branches[first..first + shown];
    let names = in_view.iter().map(|branch| match branch.node {
        Node::Variable(var) => columns(model.label(var)),
        Node::Hub(_) => 0,
    });
    let rows = Rows {
        structure,
        scene,
        branches: &branches,
        left: size.width + 1,
        names: names.max().unwrap_or(0).min(area.width / 4),
        pitch,
    };
    for (y, place) in (0..).step_by(pitch.into()).zip(first..first + shown) {
        rows.draw(&mut sheet, y, place);
    }
    if !branches.is_empty() {
        let role = if branches.iter().any(lit) {
            Role::Mark
        } else {
            Role::Plain
        };
        sheet.write_as(size.width, 0, "─", role);
    }

    if shown < branches.len() && room > 1 {
        let note = format!("… {} more rows", branches.len() - shown);
        sheet.write_as(rows.left, area.height - 1, &note, Role::Faint);
    }
}

struct Rows<'a> {
    structure: &'a Structure,
    scene: &'a dyn Scene,
    branches: &'a [Branch],
    /// The column of the trunk.
    left: u16,
    names: u16,
    pitch: u16,
}

impl Rows<'_> {
    fn draw(&self, sheet: &mut Sheet, y: u16, place: usize) {
        let branch = &self.branches[place];
        let later = &self.branches[place + 1..];
        let has_sibling = |hub: Option<usize>| later.iter().any(|own| own.hub == hub);
        let x = self.left + if branch.hub.is_some() { INDENT } else { 0 };

        // The trunk, and the hub's own, go on down to the next of their branches.
        for (hub, x) in [(None, self.left), (branch.hub, x)] {
            if has_sibling(hub) {
                let leads_to_lit = later.iter().any(|own| own.hub == hub && own.is_lit);
                let role = if leads_to_lit {
                    Role::Mark
                } else {
                    Role::Plain
                };
                sheet.fill(
                    Rect::new(x, y, 1, self.pitch),
                    "│",
                    sheet.theme().style(role),
                );
            }
        }

        let fork = match (y == 0 && branch.hub.is_none(), has_sibling(branch.hub)) {
            (true, true) => "┬",
            (true, false) => "─",
            (false, true) => "├",
            (false, false) => "╰",
        };
        let (line, role) = match branch.node {
            _ if !branch.is_lit => ("──", Role::Plain),
            Node::Variable(_) => ("━▶", Role::Mark),
            Node::Hub(_) => ("━━", Role::Mark),
        };
        sheet.write_as(x, y, &format!("{fork}{line}"), role);

        let start = Position::new(x + INDENT, y);
        match branch.node {
            Node::Variable(var) => list::draw_row(sheet, start, self.scene, var, self.names),
            Node::Hub(hub) => {
                let hub = &self.structure.hubs[hub];
                let label = format!("{} {}", hub.sign(), hub.name);
                let label = cut(&label, sheet.size().width.saturating_sub(start.x).into());
                let role = if branch.is_lit {
                    Role::Mark
                } else {
                    Role::Focus
                };
                sheet.write_as(start.x, y, &label, role);
                if self.pitch > 1 {
                    sheet.write_as(start.x, y + 1, "│", Role::Plain);
                }
            }
        }
        if let Some(arc) = branch.arc {
            sheet.clickable(Rect::new(x, y, INDENT, 1), Target::Arc(arc));
        }
    }
}
