//! Draws a map: in half blocks where there are colours enough, and else in outlines.

use ratatui::layout::{Position, Rect};
use ratatui::style::Style;

use super::labels::Label;
use super::terrain::Terrain;
use crate::model::sketch::Map;
use crate::model::{ValueId, VarId};
use crate::puzzle::figure::Colour;
use crate::tui::theme::Role;
use crate::tui::widgets::Target;
use crate::tui::widgets::problem::marks::{self, LIT};
use crate::tui::widgets::problem::palette;
use crate::tui::widgets::problem::sheet::Sheet;
use crate::tui::widgets::problem::slots::Ground;
use crate::tui::widgets::puzzle::ink::{BLACK, indexed};
use crate::tui::widgets::scene::Scene;
use crate::tui::widgets::text::head;

const SEA: Colour = Colour(0x005F87);
const BORDER: Colour = Colour(0x585858);
/// Regions with no colour yet have these, so that neighbours differ where no border is drawn.
const BLANKS: [Colour; 5] = [
    Colour(0xFFFFFF),
    Colour(0xDADADA),
    Colour(0xBCBCBC),
    Colour(0xEEEEEE),
    Colour(0xA8A8A8),
];
/// A lower map has no pixels to spare for borders.
const ROWS_FOR_BORDERS: u16 = 26;

/// By the arms that go up, right, down and left, as bits from the lowest.
const OUTLINES: [&str; 16] = [
    " ", "│", "─", "╰", "│", "│", "╭", "├", "─", "╯", "─", "┴", "╮", "┤", "┬", "┼",
];

/// A map as it is laid out for one size of pane.
pub struct Plate {
    pub terrain: Terrain,
    labels: Vec<Label>,
    shades: Vec<usize>,
}

impl Plate {
    pub fn new(map: &Map, terrain: Terrain, labels: Vec<Label>) -> Plate {
        Plate {
            shades: terrain.shades(map.regions.len()),
            terrain,
            labels,
        }
    }

    fn has_borders(&self) -> bool {
        self.terrain.size.height >= ROWS_FOR_BORDERS
    }
}

pub struct Painting<'a> {
    plate: &'a Plate,
    map: &'a Map,
    scene: &'a dyn Scene,
    /// The value that colours each region.
    fills: Vec<Option<ValueId>>,
    grounds: Vec<Colour>,
    in_hand: Option<usize>,
    /// The regions that the one in hand is checked against.
    against: Vec<usize>,
    blamed: Vec<usize>,
}

impl<'a> Painting<'a> {
    pub fn new(plate: &'a Plate, map: &'a Map, scene: &'a dyn Scene) -> Painting<'a> {
        let model = scene.model();
        let region_of = |var: VarId| map.regions.iter().position(|own| own.var == var);
        let against = scene.revising().map_or(&[][..], |arc| &arc.against);

        let mut fills = Vec::new();
        let mut grounds = Vec::new();
        for (region, &shade) in map.regions.iter().zip(&plate.shades) {
            let fill = marks::featured(scene, region.var);
            fills.push(fill);
            grounds.push(match fill.map(|value| palette::hue(model, value)) {
                Some(hue) if scene.is_chosen(region.var) => hue.strong,
                Some(hue) => hue.pale,
                None if plate.has_borders() => BLANKS[0],
                None => BLANKS[shade % BLANKS.len()],
            });
        }

        Painting {
            plate,
            map,
            scene,
            fills,
            grounds,
            in_hand: scene.in_hand().and_then(region_of),
            against: against.iter().filter_map(|&var| region_of(var)).collect(),
            blamed: (scene.culprits().iter())
                .filter_map(|&value| region_of(model.owner(value)))
                .collect(),
        }
    }

    pub fn draw(&self, sheet: &mut Sheet) {
        let theme = sheet.theme();
        let terrain = &self.plate.terrain;

        for at in Rect::from((Position::ORIGIN, terrain.size)).positions() {
            if !theme.has_paper() {
                self.draw_outline(sheet, at);
            } else {
                let (x, y) = (i32::from(at.x), i32::from(at.y) * 2);
                let (upper, lower) = (self.colour(x, y), self.colour(x, y + 1));
                let is_whole = upper == lower || theme.is_ascii();
                let style = Style::new().fg(indexed(lower)).bg(indexed(upper));
                sheet.put(at, if is_whole { " " } else { "▄" }, style);
            }
            if let Some(region) = terrain.halves(at)[0] {
                let target = Target::Variable(self.map.regions[region].var);
                sheet.clickable(Rect::new(at.x, at.y, 1, 1), target);
            }
        }

        for label in &self.plate.labels {
            self.draw_label(sheet, label);
        }
        for &other in &self.against {
            self.draw_arrow(sheet, other);
        }
    }

    /// The colour of the border between two regions, if the step is about it.
    fn lit_border(&self, own: usize, other: usize) -> Option<Colour> {
        if self.in_hand != Some(own) || own == other {
            None
        } else if self.against.contains(&other) {
            Some(LIT)
        } else {
            self.blamed.contains(&other).then_some(BLACK)
        }
    }

    fn colour(&self, x: i32, y: i32) -> Colour {
        let terrain = &self.plate.terrain;
        let Some(own) = terrain.pixel(x, y) else {
            return SEA;
        };

        let mut colour = self.grounds[own];
        for other in terrain.around(x, y).into_iter().flatten() {
            if let Some(lit) = self.lit_border(own, other) {
                return lit;
            }
            let needs_border = self.plate.has_borders() || self.grounds[other] == self.grounds[own];
            if other > own && needs_border && self.lit_border(other, own).is_none() {
                colour = BORDER;
            }
        }
        colour
    }

    /// A character stands where four pixels meet, and has an arm between each two that differ.
    fn draw_outline(&self, sheet: &mut Sheet, at: Position) {
        let theme = sheet.theme();
        let terrain = &self.plate.terrain;
        let (x, y) = (i32::from(at.x), i32::from(at.y) * 2);
        let is_last_row = at.y + 1 == terrain.size.height;
        let below = if is_last_row { y + 2 } else { y + 1 };
        let corners = [(x - 1, y - 1), (x, y - 1), (x, below), (x - 1, below)];
        let regions = corners.map(|(x, y)| terrain.pixel(x, y));

        let mut arms = 0;
        let mut role = Role::Plain;
        for side in 0..4 {
            let (one, next) = (regions[side], regions[(side + 1) % 4]);
            arms |= usize::from(one != next) << side;
            if let (Some(one), Some(next)) = (one, next)
                && self
                    .lit_border(one, next)
                    .or(self.lit_border(next, one))
                    .is_some()
            {
                role = Role::Warning;
            }
        }

        if arms != 0 {
            let glyph = if role == Role::Plain {
                OUTLINES[arms]
            } else {
                "#"
            };
            sheet.put(at, glyph, theme.style(role));
        } else if let Some(value) = regions[0].and_then(|region| self.fills[region]) {
            let model = self.scene.model();
            if theme.has_colours() {
                sheet.put(at, "░", Style::new().fg(palette::hue(model, value).basic));
            } else if (at.x + 2 * at.y).is_multiple_of(4) {
                sheet.write_as(at.x, at.y, head(&model.show_value(value), 1), Role::Faint);
            }
        }
    }

    fn draw_label(&self, sheet: &mut Sheet, label: &Label) {
        let var = self.map.regions[label.region].var;
        let ground = self.grounds[label.region];
        let (sign, role) = marks::standing(self.scene, var);
        let style = marks::name_style(sheet.theme(), role, ground);

        let Position { x, y } = label.name_at;
        if sign != " " {
            sheet.write(x, y, sign, style);
        }
        sheet.write(x + 1, y, &label.name, style);
        sheet.clickable(label.area, Target::Variable(var));
        if let Some(slots) = &label.slots {
            slots.draw(sheet, label.slots_at, self.scene, Ground::Paper(ground));
        }
    }

    /// Puts an arrow on the border that the arc crosses, as near its middle as labels allow.
    fn draw_arrow(&self, sheet: &mut Sheet, other: usize) {
        let terrain = &self.plate.terrain;
        let mut crossings = Vec::new();
        for at in Rect::from((Position::ORIGIN, terrain.size)).positions() {
            let arrow = Rect::new(at.x.saturating_sub(1), at.y, 3, 1);
            let is_covered = (self.plate.labels.iter()).any(|label| label.area.intersects(arrow));
            for y in [0, 1].map(|half| i32::from(at.y) * 2 + half) {
                if !is_covered
                    && self.in_hand.is_some()
                    && terrain.pixel(at.x.into(), y) == self.in_hand
                {
                    let around = terrain.around(at.x.into(), y);
                    let side = around.iter().position(|&own| own == Some(other));
                    crossings.extend(side.map(|side| (at, side)));
                }
            }
        }

        let count = |side: &usize| crossings.iter().filter(|(_, own)| own == side).count();
        let side = (0..4).max_by_key(count).unwrap_or(0);
        crossings.retain(|&(_, own)| own == side);
        if let Some(&(at, _)) = crossings.get(crossings.len() / 2) {
            let theme = sheet.theme();
            let style = match theme.has_paper() {
                true => marks::name_style(theme, Role::Cursor, LIT),
                false => theme.style(Role::Cursor),
            };
            let arrow = [" ▶ ", " ▼ ", " ◀ ", " ▲ "][side];
            sheet.write(at.x.saturating_sub(1), at.y, arrow, style);
        }
    }
}
