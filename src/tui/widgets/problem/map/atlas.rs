//! Chooses how a map is laid out in a pane, and keeps that from frame to frame.

use ratatui::layout::{Rect, Size};

use super::labels::{self, Label};
use super::paint::{Painting, Plate};
use super::terrain::Terrain;
use crate::model::Model;
use crate::model::sketch::Map;
use crate::tui::widgets::Painter;
use crate::tui::widgets::problem::by_size::BySize;
use crate::tui::widgets::problem::sheet::{Sheet, centred};
use crate::tui::widgets::problem::slots::Spelling;
use crate::tui::widgets::scene::Scene;

/// How far a map is widened, in turn, to make room for its labels.
const STRETCHES: [f32; 3] = [1.15, 1.5, 2.2];
/// The columns of sea beside the land, where there is room, for labels to reach into.
const OFFSHORE: u16 = 8;
/// A map this high has a row of sea above and below.
const ROWS_FOR_MARGIN: u16 = 24;
/// Labels with values may cover one part of the land in this many.
const COVERED_PARTS: usize = 3;

/// It serves one map.
#[derive(Default)]
pub struct Atlas {
    with_values: BySize<Plate>,
    with_names: BySize<Plate>,
}

fn terrain(map: &Map, room: Size, stretch: f32) -> Option<Terrain> {
    if room.width == 0 || room.height == 0 {
        return None;
    }

    let margin = if room.height >= ROWS_FOR_MARGIN { 2 } else { 0 };
    let across = f32::from(room.width.saturating_sub(2)) / map.columns as f32;
    let down = f32::from(room.height - margin) / map.rows() as f32;
    let down = down.min(across * STRETCHES[0]);
    let across = across.min(down * stretch);

    let land = Size {
        width: ((across * map.columns as f32).round() as u16).clamp(1, room.width),
        height: ((down * map.rows() as f32).round() as u16).clamp(1, room.height),
    };
    let size = Size {
        width: room.width.min(land.width + 2 * OFFSHORE),
        height: room.height.min(land.height + 2),
    };
    Some(Terrain::new(map, land, size))
}

fn crowds(labels: &[Label], terrain: &Terrain) -> bool {
    let covered: usize = labels.iter().map(|label| label.area.area() as usize).sum();
    covered * COVERED_PARTS > terrain.land()
}

/// `None` if the values of some region find no room, or if they would hide the map.
fn plate_with_values(model: &Model, map: &Map, room: Size) -> Option<Plate> {
    for stretch in STRETCHES {
        let terrain = terrain(map, room, stretch)?;
        for spelling in [Spelling::Full, Spelling::Short] {
            let labels = labels::place(model, map, &terrain, Some(spelling));
            if labels.len() == map.regions.len() && !crowds(&labels, &terrain) {
                return Some(Plate::new(map, terrain, labels));
            }
        }
    }
    None
}

fn plate_with_names(model: &Model, map: &Map, room: Size) -> Option<Plate> {
    let terrain = terrain(map, room, STRETCHES[1])?;
    let labels = labels::place(model, map, &terrain, None);
    Some(Plate::new(map, terrain, labels))
}

fn draw(painter: &mut Painter, area: Rect, scene: &dyn Scene, map: &Map, plate: &Plate) {
    let mut sheet = Sheet::new(painter, centred(area, plate.terrain.size));
    Painting::new(plate, map, scene).draw(&mut sheet);
}

impl Atlas {
    /// The rows that a map fills if it has all of this width.
    pub fn rows_for(map: &Map, width: u16) -> u16 {
        let across = f32::from(width.saturating_sub(2)) / map.columns as f32;
        ((across * STRETCHES[0] * map.rows() as f32).ceil() as u16).saturating_add(2)
    }

    pub fn has_room_for_values(&self, model: &Model, map: &Map, room: Size) -> bool {
        let lay_out = |room| plate_with_values(model, map, room);
        self.with_values.get(room, lay_out).is_some()
    }

    pub fn draw_with_values(
        &self,
        painter: &mut Painter,
        area: Rect,
        scene: &dyn Scene,
        map: &Map,
    ) {
        let lay_out = |room| plate_with_values(scene.model(), map, room);
        if let Some(plate) = self.with_values.get(area.as_size(), lay_out) {
            draw(painter, area, scene, map, &plate);
        }
    }

    /// For a map beside a list. A name that finds no room is left out.
    pub fn draw_with_names(&self, painter: &mut Painter, area: Rect, scene: &dyn Scene, map: &Map) {
        let lay_out = |room| plate_with_names(scene.model(), map, room);
        if let Some(plate) = self.with_names.get(area.as_size(), lay_out) {
            draw(painter, area, scene, map, &plate);
        }
    }
}
