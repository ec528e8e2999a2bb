//! The whole graph, in the most legible form that fits.

use ratatui::layout::{Position, Rect, Size};

use super::boxes::{Form, Shape, VariableBox};
use super::layout::{self, Layout, Task};
use super::lines::Line;
use super::routing::{self, Routing};
use super::structure::{Edge, Hub, Node, Route, Structure};
use crate::classroom::{DirectedArc, Revising};
use crate::model::Model;
use crate::model::sketch::Sketch;
use crate::tui::theme::Role;
use crate::tui::widgets::problem::map;
use crate::tui::widgets::problem::sheet::{Sheet, centred, columns};
use crate::tui::widgets::problem::slots::Spelling;
use crate::tui::widgets::scene::Scene;
use crate::tui::widgets::text::cut;
use crate::tui::widgets::{Painter, Target};

const MOST_NODES: usize = 40;
/// With more edges than this for each node, no layout is legible.
const MOST_EDGES_A_NODE: usize = 3;
/// Small graphs are spread until their nodes are this far apart.
const WIDEST_GAP: Size = Size::new(36, 11);
/// The room on each side of the nodes, if there is any, for edges that go round.
const MARGIN: Size = Size::new(4, 2);

/// The most legible first.
const FORMS: [Form; 7] = [
    Form::new(Shape::Roomy, Spelling::Full, 24),
    Form::new(Shape::Boxed, Spelling::Full, 24),
    Form::new(Shape::Boxed, Spelling::Full, 15),
    Form::new(Shape::Boxed, Spelling::Short, 14),
    Form::new(Shape::Boxed, Spelling::Short, 10),
    Form::new(Shape::Stacked, Spelling::Short, 10),
    Form::new(Shape::Inline, Spelling::Short, 10),
];

/// The least room between nodes, for a line and an arrow's head.
fn gap(form: Form) -> Size {
    match (form.shape, form.spelling) {
        (Shape::Roomy, _) => Size::new(10, 4),
        (Shape::Boxed, Spelling::Full) => Size::new(5, 2),
        (Shape::Boxed | Shape::Stacked, _) => Size::new(3, 1),
        (Shape::Inline, _) => Size::new(2, 1),
    }
}

fn hub_label(hub: &Hub, form: Form) -> String {
    let sign = hub.sign();
    match form.shape {
        Shape::Roomy | Shape::Boxed => format!(" {sign} {} ", cut(&hub.name, form.room.into())),
        // It is wide enough for each edge to have a place of its own.
        Shape::Stacked | Shape::Inline => {
            let padding = " ".repeat(hub.scope.len().div_ceil(4));
            format!("{padding}{sign}{padding}")
        }
    }
}

pub struct Whole {
    boxes: Vec<VariableBox>,
    hub_labels: Vec<String>,
    /// Of each node.
    areas: Vec<Rect>,
    /// Of each edge, from its variable.
    lines: Vec<Line>,
    size: Size,
    /// How often a node stands in the straight way of an edge.
    detours: usize,
    crossings: usize,
}

/// The room that each node has to itself.
fn largest(sizes: &[Size]) -> Size {
    Size {
        width: sizes.iter().map(|size| size.width).max().unwrap_or(0),
        height: sizes.iter().map(|size| size.height).max().unwrap_or(0),
    }
}

/// As many points as fit, up to a few for each node. `None` if too few fit to move about in.
fn lattice(count: usize, node: Size, gap: Size, room: Size) -> Option<Size> {
    let most = (count as f32 * 2.5).sqrt().ceil() as u16;
    let columns = (room.width + gap.width) / (node.width + gap.width);
    let rows = (room.height + gap.height) / (node.height + gap.height);
    let rows = rows.min(most.max(most * most / columns.max(1)));
    let columns = columns.min(most.max(most * most / rows.max(1)));
    (usize::from(columns * rows) >= count + count / 4).then_some(Size::new(columns, rows))
}

/// The distance between points that spreads `count` of them over `room`.
fn pitch(count: Size, node: Size, room: Size) -> Size {
    let along = |count: u16, node: u16, room: u16, gap: u16| {
        ((room - node) / (count - 1).max(1)).min(node + gap)
    };
    Size {
        width: along(count.width, node.width, room.width, WIDEST_GAP.width),
        height: along(count.height, node.height, room.height, WIDEST_GAP.height),
    }
}

impl Whole {
    /// `None` if no form is legible in `room`.
    pub fn new(model: &Model, structure: &Structure, room: Size) -> Option<Whole> {
        let count = structure.vars.len() + structure.hubs.len();
        let edges = structure.edges.len();
        if !(1..=MOST_NODES).contains(&count) || edges > MOST_EDGES_A_NODE * count {
            return None;
        }

        let mut passable = Vec::new();
        for form in FORMS {
            match Whole::in_form(model, structure, room, form) {
                Some(whole) if whole.detours == 0 => return Some(whole),
                Some(whole) => passable.push(whole),
                None => {}
            }
        }
        passable.into_iter().min_by_key(|whole| whole.crossings)
    }

    fn in_form(model: &Model, structure: &Structure, room: Size, form: Form) -> Option<Whole> {
        let boxes: Vec<_> = (structure.vars.iter())
            .map(|&var| VariableBox::new(model, var, form))
            .collect();
        let hub_labels: Vec<_> = (structure.hubs.iter())
            .map(|hub| hub_label(hub, form))
            .collect();
        let mut sizes: Vec<_> = boxes.iter().map(VariableBox::size).collect();
        sizes.extend(hub_labels.iter().map(|label| Size::new(columns(label), 1)));

        let mut homes = vec![None; sizes.len()];
        if let Some(Sketch::Map(map)) = &model.sketch {
            for (region, middle) in map.regions.iter().zip(map::middles(map)) {
                homes[region.var.index()] = Some(middle);
            }
        }

        let node = largest(&sizes);
        let lattice = lattice(sizes.len(), node, gap(form), room)?;
        let task = Task {
            sizes,
            homes,
            edges: (structure.edges.iter())
                .map(|edge| [edge.var.index(), structure.index(edge.other)])
                .collect(),
            lattice,
            pitch: pitch(lattice, node, room),
        };
        let Layout { points, hidden } = layout::lay_out(&task);
        if hidden * 3 > task.edges.len() {
            return None;
        }

        // The points in use are spread over the room, which only widens the gaps.
        let squares = points.iter().map(|at| Rect::new(at.x, at.y, 1, 1));
        let used = squares.reduce(Rect::union)?;
        let pitch = pitch(used.as_size(), node, room);
        let spread = Size {
            width: (used.width - 1) * pitch.width + node.width,
            height: (used.height - 1) * pitch.height + node.height,
        };
        let size = Size {
            width: room.width.min(spread.width + 2 * MARGIN.width),
            height: room.height.min(spread.height + 2 * MARGIN.height),
        };
        let corner = centred(Rect::from((Position::ORIGIN, size)), spread);
        let area = |(at, size): (&Position, &Size)| Rect {
            x: corner.x + (at.x - used.x) * pitch.width + node.width / 2 - size.width / 2,
            y: corner.y + (at.y - used.y) * pitch.height + node.height / 2 - size.height / 2,
            width: size.width,
            height: size.height,
        };

        let areas: Vec<_> = points.iter().zip(&task.sizes).map(area).collect();
        let Routing { lines, crossings } = routing::route(size, &areas, &task.edges)?;
        Some(Whole {
            boxes,
            hub_labels,
            areas,
            lines,
            size,
            detours: hidden,
            crossings,
        })
    }

    pub fn draw(
        &self,
        painter: &mut Painter,
        area: Rect,
        structure: &Structure,
        scene: &dyn Scene,
    ) {
        let mut sheet = Sheet::new(painter, centred(area, self.size));
        let lit = lit_legs(structure, scene);

        for (node, &area) in structure.nodes().zip(&self.areas) {
            match node {
                Node::Variable(var) => self.boxes[var.index()].draw(&mut sheet, area, scene),
                Node::Hub(place) => {
                    let is_lit = lit.iter().any(|leg| leg.to == node);
                    let role = if is_lit { Role::Mark } else { Role::Focus };
                    let style = sheet.theme().style(role).reversed();
                    sheet.write(area.x, area.y, &self.hub_labels[place], style);
                }
            }
        }

        let edges = || structure.edges.iter().zip(&self.lines);
        for (edge, line) in edges() {
            if !lit.iter().any(|leg| leg.is_along(edge)) {
                line.draw_thin(&mut sheet);
            }
            if let Some(arc) = edge.arc {
                make_clickable(&mut sheet, line, arc, edge.other);
            }
        }

        for leg in &lit {
            let Some((edge, line)) = edges().find(|(edge, _)| leg.is_along(edge)) else {
                continue;
            };
            match leg.to {
                Node::Hub(_) => line.draw_heavy(&mut sheet, leg.role),
                to if to == edge.other => line.draw_arrow(&mut sheet, leg.role),
                Node::Variable(_) => line.reversed().draw_arrow(&mut sheet, leg.role),
            }
        }
    }
}

/// Each half of a line between two variables is the arc from the nearer one.
fn make_clickable(sheet: &mut Sheet, line: &Line, arc: DirectedArc, far_end: Node) {
    let cells = line.cells();
    for (place, at) in cells.iter().enumerate() {
        let arc = match far_end {
            Node::Variable(var) if place * 2 >= cells.len() => DirectedArc { var, ..arc },
            _ => arc,
        };
        sheet.clickable(Rect::new(at.x, at.y, 1, 1), Target::Arc(arc));
    }
}

/// An edge that a step is about, in the direction of its arrow.
struct Leg {
    from: Node,
    to: Node,
    role: Role,
}

impl Leg {
    fn is_along(&self, edge: &Edge) -> bool {
        let ends = [Node::Variable(edge.var), edge.other];
        ends.contains(&self.from) && ends.contains(&self.to)
    }
}

/// Those of the arc under revision, or else from the variable in hand to each that is blamed.
fn lit_legs(structure: &Structure, scene: &dyn Scene) -> Vec<Leg> {
    let mut arcs = Vec::new();
    let mut role = Role::Mark;
    if let Some(arc) = scene.revising() {
        arcs.push(arc.clone());
    } else if let Some(var) = scene.in_hand() {
        role = Role::Warning;
        for &culprit in scene.culprits() {
            let other = scene.model().owner(culprit);
            if other != var {
                let against = vec![other];
                arcs.push(Revising { var, against });
            }
        }
    }

    let mut legs = Vec::new();
    for arc in &arcs {
        let mut from = Node::Variable(arc.var);
        match structure.route(arc) {
            None => continue,
            Some(Route::Direct) => {}
            Some(Route::Through(hub)) => {
                let to = Node::Hub(hub);
                legs.push(Leg { from, to, role });
                from = to;
            }
        }
        for &var in &arc.against {
            let to = Node::Variable(var);
            legs.push(Leg { from, to, role });
        }
    }
    legs
}
