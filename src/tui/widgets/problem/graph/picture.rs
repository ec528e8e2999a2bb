//! Chooses between the whole graph and a neighbourhood, and keeps layouts from frame to frame.

use std::cell::Cell;

use ratatui::layout::{Rect, Size};

use super::neighbourhood;
use super::structure::Structure;
use super::whole::Whole;
use crate::document::Snapshot;
use crate::model::VarId;
use crate::tui::widgets::Painter;
use crate::tui::widgets::problem::by_size::BySize;
use crate::tui::widgets::scene::Scene;

pub struct Graph {
    structure: Structure,
    wholes: BySize<Whole>,
    /// The last variable in hand, whose neighbourhood stays through steps that have none.
    centre: Cell<Option<VarId>>,
}

impl Graph {
    pub fn new(snapshot: &Snapshot) -> Graph {
        let structure = Structure::new(snapshot);
        let linked = structure.edges.first().map(|edge| edge.var);
        Graph {
            centre: Cell::new(linked.or(structure.vars.first().copied())),
            structure,
            wholes: BySize::default(),
        }
    }

    pub fn draw(&self, painter: &mut Painter, area: Rect, scene: &dyn Scene) {
        let model = scene.model();
        let lay_out = |room: Size| Whole::new(model, &self.structure, room);
        self.centre.set(scene.in_hand().or(self.centre.get()));

        if let Some(whole) = self.wholes.get(area.as_size(), lay_out) {
            whole.draw(painter, area, &self.structure, scene);
        } else if let Some(centre) = self.centre.get() {
            neighbourhood::draw(painter, area, &self.structure, scene, centre);
        }
    }
}
