//! Finds a place on the map for each region's name and values.

use ratatui::layout::{Position, Rect, Size};

use super::terrain::Terrain;
use crate::model::sketch::Map;
use crate::model::{Model, VarId};
use crate::tui::widgets::problem::sheet::columns;
use crate::tui::widgets::problem::slots::{Slots, Spelling};
use crate::tui::widgets::text::head;

/// The columns to which a name is cut, in turn, until it fits.
const NAME_LENGTHS: [usize; 3] = [16, 3, 2];
/// The widths at which values are wrapped, in turn.
const LINE_WIDTHS: [u16; 3] = [30, 16, 4];
/// A label may lie over other regions with one part in this many.
const STRAY_PARTS: i32 = 8;

pub struct Label {
    pub region: usize,
    pub name: String,
    /// With the column of its sign.
    pub name_at: Position,
    pub slots: Option<Slots>,
    pub slots_at: Position,
    pub area: Rect,
}

/// The ways to write a label, the most legible first. Each stands at the origin.
fn forms(model: &Model, var: VarId, region: usize, spelling: Option<Spelling>) -> Vec<Label> {
    let mut forms = Vec::new();
    for length in NAME_LENGTHS {
        let name = head(model.label(var), length);
        if forms.last().is_some_and(|last: &Label| last.name == name) {
            continue;
        }
        let name_width = 1 + columns(name);
        let form = |slots, name_at, slots_at, size: Size| Label {
            region,
            name: name.into(),
            name_at,
            slots,
            slots_at,
            area: Rect::new(0, 0, size.width, size.height),
        };
        let Some(spelling) = spelling else {
            let size = Size::new(name_width, 1);
            forms.push(form(None, Position::ORIGIN, Position::ORIGIN, size));
            continue;
        };

        for room in LINE_WIDTHS {
            if let Some(slots) = Slots::new(model, var, spelling, room) {
                let size = Size::new(slots.size.width.max(name_width), 1 + slots.size.height);
                let name_at = Position::new((size.width - name_width) / 2, 0);
                let slots_at = Position::new((size.width - slots.size.width) / 2, 1);
                forms.push(form(Some(slots), name_at, slots_at, size));
            }
        }
        if spelling == Spelling::Short
            && let Some(slots) = Slots::on_one_line(model, var, spelling, LINE_WIDTHS[1])
        {
            let size = Size::new(name_width + slots.size.width, 1);
            let slots_at = Position::new(name_width, 0);
            forms.push(form(Some(slots), Position::ORIGIN, slots_at, size));
        }
    }
    forms
}

/// The characters that a region has a part of.
struct Extent {
    region: usize,
    count: usize,
    bounds: Rect,
    middle: [f32; 2],
}

fn extents(terrain: &Terrain, regions: usize) -> Vec<Extent> {
    let mut cells = vec![Vec::new(); regions];
    for at in Rect::from((Position::ORIGIN, terrain.size)).positions() {
        for region in terrain.halves(at).into_iter().flatten() {
            cells[region].push(at);
        }
    }

    let mut extents = Vec::new();
    for (region, cells) in cells.iter().enumerate() {
        let squares = cells.iter().map(|at| Rect::new(at.x, at.y, 1, 1));
        let Some(bounds) = squares.reduce(Rect::union) else {
            continue;
        };
        let count = cells.len();
        let mean = |of: fn(&Position) -> u16| {
            cells.iter().map(|at| f32::from(of(at)) + 0.5).sum::<f32>() / count as f32
        };
        extents.push(Extent {
            region,
            count,
            bounds,
            middle: [mean(|at| at.x), mean(|at| at.y)],
        });
    }
    extents
}

/// How badly `area` suits a label, or `None` if it does not. A label may reach out over the sea.
fn misfit(terrain: &Terrain, extent: &Extent, area: Rect) -> Option<f32> {
    let (mut own, mut foreign, mut sea) = (0, 0, 0);
    for at in area.positions() {
        for half in terrain.halves(at) {
            match half {
                Some(region) if region == extent.region => own += 1,
                Some(_) => foreign += 1,
                None => sea += 1,
            }
        }
    }
    let hides_region = own as usize == extent.count && sea > 0;
    if own <= foreign || foreign * STRAY_PARTS > own + foreign + sea || hides_region {
        return None;
    }

    let across = f32::from(area.x) + f32::from(area.width) / 2.0 - extent.middle[0];
    let down = f32::from(area.y) + f32::from(area.height) / 2.0 - extent.middle[1];
    Some((foreign * 8 + sea) as f32 + across.hypot(down * 2.0))
}

fn best_area(terrain: &Terrain, extent: &Extent, size: Size, placed: &[Label]) -> Option<Rect> {
    let last_x = terrain.size.width.checked_sub(size.width)?;
    let last_y = terrain.size.height.checked_sub(size.height)?;
    let bounds = extent.bounds;

    let mut best = None;
    let mut least = f32::INFINITY;
    for y in bounds.y.saturating_sub(size.height)..=bounds.bottom().min(last_y) {
        for x in bounds.x.saturating_sub(size.width)..=bounds.right().min(last_x) {
            let area = Rect::new(x, y, size.width, size.height);
            let spaced = Rect::new(x.saturating_sub(1), y, size.width + 2, size.height);
            if !placed.iter().any(|label| label.area.intersects(spaced))
                && let Some(misfit) = misfit(terrain, extent, area)
                && misfit < least
            {
                least = misfit;
                best = Some(area);
            }
        }
    }
    best
}

/// The labels that find room, with no values if there is no `spelling`. Small regions choose first.
pub fn place(
    model: &Model,
    map: &Map,
    terrain: &Terrain,
    spelling: Option<Spelling>,
) -> Vec<Label> {
    let mut extents = extents(terrain, map.regions.len());
    extents.sort_by_key(|extent| extent.count);

    let mut placed = Vec::new();
    for extent in &extents {
        let var = map.regions[extent.region].var;
        let mut choices = forms(model, var, extent.region, spelling);
        if spelling == Some(Spelling::Full) {
            // Values are spelled out only on one line under a whole name, in a wide region.
            let name = head(model.label(var), NAME_LENGTHS[0]);
            choices.retain(|form| {
                form.name == name && form.area.height == 2 && form.area.width <= extent.bounds.width
            });
            choices.extend(forms(model, var, extent.region, Some(Spelling::Short)));
        }

        for form in choices {
            // A name by itself is cut short rather than written far out over the sea.
            let is_long = form.area.width > extent.bounds.width.max(3) + 1;
            if spelling.is_none() && is_long {
                continue;
            }
            if let Some(area) = best_area(terrain, extent, form.area.as_size(), &placed) {
                let moved = |at: Position| Position::new(area.x + at.x, area.y + at.y);
                placed.push(Label {
                    name_at: moved(form.name_at),
                    slots_at: moved(form.slots_at),
                    area,
                    ..form
                });
                break;
            }
        }
    }
    placed
}
