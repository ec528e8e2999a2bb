//! The characters of a grid while it is drawn. Each has a glyph, and under it a ground in four
//! quarters, so that bands and discs pass behind the digits.

use ratatui::buffer::Cell as Character;
use ratatui::style::{Modifier, Style};

use super::ink::{self, Ink, PAPER};
use crate::puzzle::figure::Colour;
use crate::tui::theme::{Role, Theme};

/// By the quarters that are filled: 1 top left, 2 top right, 4 bottom left, 8 bottom right.
const QUARTERS: [char; 16] = [
    ' ', '▘', '▝', '▀', '▖', '▌', '▞', '▛', '▗', '▚', '▐', '▜', '▄', '▙', '▟', '█',
];

/// In characters, from the top left corner of the grid's frame.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Point {
    pub x: i32,
    pub y: i32,
}

impl Point {
    pub fn new(x: i32, y: i32) -> Point {
        Point { x, y }
    }

    pub fn moved(self, right: i32, down: i32) -> Point {
        Point::new(self.x + right, self.y + down)
    }

    pub fn middle(self) -> Place {
        Place {
            x: self.x as f32 + 0.5,
            y: self.y as f32 * 2.0 + 1.0,
        }
    }

    /// The middles of its quarters, in reading order.
    pub fn quarters(self) -> [Place; 4] {
        let Place { x, y } = self.middle();
        [(-0.25, -0.5), (0.25, -0.5), (-0.25, 0.5), (0.25, 0.5)].map(|(right, down)| Place {
            x: x + right,
            y: y + down,
        })
    }
}

/// In columns both ways, since a row is about two columns high.
#[derive(Clone, Copy, PartialEq)]
pub struct Place {
    pub x: f32,
    pub y: f32,
}

/// A rectangle of characters, with its last column and row.
#[derive(Clone, Copy, Debug)]
pub struct Patch {
    pub left: i32,
    pub top: i32,
    pub right: i32,
    pub bottom: i32,
}

impl Patch {
    pub fn at(point: Point) -> Patch {
        Patch::row(point, 1)
    }

    pub fn row(start: Point, width: i32) -> Patch {
        Patch {
            left: start.x,
            top: start.y,
            right: start.x + width - 1,
            bottom: start.y,
        }
    }

    pub fn start(self) -> Point {
        Point::new(self.left, self.top)
    }

    pub fn width(self) -> i32 {
        self.right - self.left + 1
    }

    pub fn height(self) -> i32 {
        self.bottom - self.top + 1
    }

    pub fn grown(self, columns: i32, rows: i32) -> Patch {
        Patch {
            left: self.left - columns,
            top: self.top - rows,
            right: self.right + columns,
            bottom: self.bottom + rows,
        }
    }

    pub fn union(self, other: Patch) -> Patch {
        Patch {
            left: self.left.min(other.left),
            top: self.top.min(other.top),
            right: self.right.max(other.right),
            bottom: self.bottom.max(other.bottom),
        }
    }

    pub fn intersection(self, other: Patch) -> Patch {
        Patch {
            left: self.left.max(other.left),
            top: self.top.max(other.top),
            right: self.right.min(other.right),
            bottom: self.bottom.min(other.bottom),
        }
    }

    pub fn overlaps(self, other: Patch) -> bool {
        let shared = self.intersection(other);
        shared.width() > 0 && shared.height() > 0
    }

    pub fn contains(self, point: Point) -> bool {
        self.overlaps(Patch::at(point))
    }

    pub fn points(self) -> impl Iterator<Item = Point> {
        let row = move |y| (self.left..=self.right).map(move |x| Point::new(x, y));
        (self.top..=self.bottom).flat_map(row)
    }
}

/// What a glyph is part of. One is never written over by an earlier one of this list.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Layer {
    Blank,
    Ruling,
    /// Of a cage.
    Outline,
    /// The heavy lines.
    Frame,
    Stroke,
    Text,
}

#[derive(Clone, Copy)]
struct Spot {
    glyph: char,
    ink: Ink,
    layer: Layer,
    ground: [Colour; 4],
    /// The colour that was painted last, which wins where a glyph leaves room for only one.
    topmost: Colour,
    /// The paper or a tint, as against the shapes that are painted on it.
    base: Colour,
    overlay: Style,
}

impl Spot {
    fn is_split(&self) -> bool {
        self.ground != [self.ground[0]; 4]
    }

    /// The colour of most of its ground.
    fn main_colour(&self) -> Colour {
        let weight = |&colour: &Colour| {
            let count = self.ground.iter().filter(|&&own| own == colour).count();
            (count, colour == self.topmost)
        };
        self.ground.into_iter().max_by_key(weight).unwrap_or(PAPER)
    }
}

/// What falls outside its bounds is dropped.
pub struct Canvas<'a> {
    pub theme: &'a Theme,
    pub bounds: Patch,
    spots: Vec<Spot>,
}

impl<'a> Canvas<'a> {
    pub fn new(theme: &'a Theme, bounds: Patch) -> Canvas<'a> {
        let blank = Spot {
            glyph: ' ',
            ink: Ink::FRAME,
            layer: Layer::Blank,
            ground: [PAPER; 4],
            topmost: PAPER,
            base: PAPER,
            overlay: Style::new(),
        };
        Canvas {
            theme,
            bounds,
            spots: vec![blank; bounds.points().count()],
        }
    }

    pub fn has_paper(&self) -> bool {
        self.theme.has_paper()
    }

    fn index(&self, point: Point) -> Option<usize> {
        let Patch { left, top, .. } = self.bounds;
        let index = (point.y - top) * self.bounds.width() + point.x - left;
        self.bounds.contains(point).then_some(index as usize)
    }

    fn spot(&mut self, point: Point) -> Option<&mut Spot> {
        self.index(point).map(|index| &mut self.spots[index])
    }

    pub fn layer(&self, point: Point) -> Layer {
        self.index(point)
            .map_or(Layer::Blank, |index| self.spots[index].layer)
    }

    pub fn glyph(&self, point: Point) -> char {
        self.index(point)
            .map_or(' ', |index| self.spots[index].glyph)
    }

    pub fn has_text(&self, patch: Patch) -> bool {
        patch.points().any(|point| self.layer(point) == Layer::Text)
    }

    pub fn put(&mut self, point: Point, glyph: char, ink: Ink, layer: Layer) {
        if let Some(spot) = self.spot(point).filter(|spot| spot.layer <= layer) {
            (spot.glyph, spot.ink, spot.layer) = (glyph, ink, layer);
        }
    }

    /// Every character of `text` is one column wide.
    pub fn write(&mut self, start: Point, text: &str, ink: Ink) {
        for (right, glyph) in (0..).zip(text.chars()) {
            self.put(start.moved(right, 0), glyph, ink, Layer::Text);
        }
    }

    /// Writes over a stroke, which goes on behind as a pale band.
    pub fn write_over(&mut self, point: Point, glyph: char, ink: Ink) {
        if let Some(spot) = self.spot(point).filter(|spot| spot.layer == Layer::Stroke) {
            let band = ink::blend(spot.main_colour(), spot.ink.colour, 16);
            spot.ground = [band; 4];
        }
        self.put(point, glyph, ink, Layer::Text);
    }

    /// Takes away all but text.
    pub fn clear(&mut self, patch: Patch) {
        for point in patch.points() {
            if let Some(spot) = self.spot(point).filter(|spot| spot.layer < Layer::Text) {
                (spot.glyph, spot.layer) = (' ', Layer::Blank);
            }
        }
    }

    pub fn fill(&mut self, patch: Patch, colour: Colour) {
        self.paint(patch, colour, |_| true);
    }

    /// Colours the quarters of a patch whose middles a shape `covers`.
    pub fn paint(&mut self, patch: Patch, colour: Colour, covers: impl Fn(Place) -> bool) {
        for point in patch.intersection(self.bounds).points() {
            let Some(spot) = self.spot(point) else {
                continue;
            };
            for (quarter, place) in point.quarters().into_iter().enumerate() {
                if covers(place) {
                    spot.ground[quarter] = colour;
                    spot.topmost = colour;
                }
            }
        }
    }

    /// The quarters of a point that are traced, as a place in `QUARTERS`.
    fn traced(&self, point: Point) -> usize {
        let glyph = self.glyph(point);
        QUARTERS.iter().position(|&own| own == glyph).unwrap_or(0)
    }

    /// The middles of the quarters of a point that are traced.
    pub fn traced_places(&self, point: Point) -> Vec<Place> {
        let quarters = (0..4).filter(|quarter| self.traced(point) & (1 << quarter) != 0);
        quarters.map(|quarter| point.quarters()[quarter]).collect()
    }

    /// Draws a shape as glyphs, which lie on the ground and join those that were traced before.
    pub fn trace(
        &mut self,
        patch: Patch,
        colour: Colour,
        layer: Layer,
        covers: impl Fn(Place) -> bool,
    ) {
        for point in patch.intersection(self.bounds).points() {
            let covered = (0..4).filter(|&quarter| covers(point.quarters()[quarter]));
            let quarters: usize = covered.map(|quarter| 1 << quarter).sum();
            let is_written = self.layer(point) == Layer::Text && self.traced(point) == 0;
            if quarters != 0 && !is_written {
                let glyph = QUARTERS[quarters | self.traced(point)];
                self.put(point, glyph, Ink::new(colour, Role::Plain), layer);
            }
        }
    }

    /// Tints those characters of a patch that show nothing but paper.
    pub fn tint_paper(&mut self, patch: Patch, colour: Colour) {
        for point in patch.points() {
            if self
                .spot(point)
                .is_some_and(|spot| spot.ground == [PAPER; 4])
            {
                self.tint(Patch::at(point), colour);
            }
        }
    }

    /// Fills a patch with a colour that a wash takes the place of.
    pub fn tint(&mut self, patch: Patch, colour: Colour) {
        self.fill(patch, colour);
        for point in patch.points() {
            if let Some(spot) = self.spot(point) {
                spot.base = colour;
            }
        }
    }

    /// Lays a colour over a patch, through which its shapes still show.
    pub fn wash(&mut self, patch: Patch, colour: Colour) {
        for point in patch.points() {
            let Some(spot) = self.spot(point) else {
                continue;
            };
            let base = std::mem::replace(&mut spot.base, colour);
            let washed = |ground| match ground == base {
                true => colour,
                false => ink::blend(ink::blend(ground, colour, 65), ink::BLACK, 10),
            };
            spot.ground = spot.ground.map(washed);
            spot.topmost = washed(spot.topmost);
        }
    }

    /// Lays a style over whatever is written in a patch.
    pub fn overlay(&mut self, patch: Patch, style: Style) {
        for point in patch.points() {
            if let Some(spot) = self.spot(point) {
                spot.overlay = spot.overlay.patch(style);
            }
        }
    }

    /// Gives a character of the screen the look of a point.
    pub fn show(&self, point: Point, character: &mut Character) {
        let Some(spot) = self.index(point).map(|index| &self.spots[index]) else {
            return;
        };
        let main = spot.main_colour();
        let mut glyph = spot.glyph;
        let mut style = spot.ink.style(self.theme, main);
        if spot.layer < Layer::Text {
            style = style.remove_modifier(Modifier::UNDERLINED);
        }

        let may_split = self.has_paper() && !self.theme.is_ascii() && spot.layer <= Layer::Frame;
        // The edges of a band hide a line of the grid, and what they left of it would look like a minus.
        let is_split = |right| {
            let beside = self.index(point.moved(right, 0));
            beside.is_some_and(|index| self.spots[index].is_split())
        };
        if may_split && main != spot.base && (is_split(-1) || is_split(1)) {
            glyph = ' ';
        }

        let other = spot.ground.into_iter().find(|&colour| colour != main);
        if let Some(other) = other.filter(|_| may_split) {
            let quarters = (0..4).filter(|&quarter| spot.ground[quarter] != main);
            glyph = QUARTERS[quarters.map(|quarter| 1 << quarter).sum::<usize>()];
            style = Style::new().fg(ink::indexed(other)).bg(ink::indexed(main));
        }
        character
            .set_char(glyph)
            .set_style(style.patch(spot.overlay));
    }
}

/// The columns of a text that holds only the grid's own characters.
pub fn columns(text: &str) -> i32 {
    text.chars().count() as i32
}
