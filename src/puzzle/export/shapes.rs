//! The few SVG elements that a puzzle's picture is made of. Later ones cover earlier ones.

use unicode_width::UnicodeWidthStr;

use crate::base::text::join;
use crate::format::escape_xml;
use crate::puzzle::figure::Colour;

pub const BLACK: Colour = Colour(0x000000);
pub const DARK_GREY: Colour = Colour(0x444444);
pub const WHITE: Colour = Colour(0xFFFFFF);

/// How far below the middle of a line of text its baseline lies, as a share of its size.
const BASELINE: f32 = 0.35;
/// The width of a digit, as a share of its size. Prose is a little narrower.
const DIGIT_WIDTH: f32 = 0.6;
const MILLIMETRES_PER_UNIT: f32 = 25.4 / 96.0;

#[derive(Clone, Copy)]
pub struct Point {
    pub x: f32,
    pub y: f32,
}

impl Point {
    pub fn moved(self, right: f32, down: f32) -> Point {
        Point {
            x: self.x + right,
            y: self.y + down,
        }
    }

    pub fn distance(self, other: Point) -> f32 {
        (other.x - self.x).hypot(other.y - self.y)
    }

    /// The point so far along the way to another.
    pub fn toward(self, other: Point, distance: f32) -> Point {
        let share = distance / self.distance(other).max(f32::EPSILON);
        self.moved((other.x - self.x) * share, (other.y - self.y) * share)
    }

    pub fn halfway_to(self, other: Point) -> Point {
        self.toward(other, self.distance(other) / 2.0)
    }
}

#[derive(Clone, Copy)]
pub struct Stroke {
    pub colour: Colour,
    pub width: f32,
}

impl Stroke {
    pub const fn new(colour: Colour, width: f32) -> Stroke {
        Stroke { colour, width }
    }
}

#[derive(Clone, Copy)]
pub enum Paint {
    Filled(Colour),
    Outlined(Stroke),
    /// White inside its outline.
    Blank(Stroke),
}

impl Paint {
    fn attributes(self) -> String {
        let (fill, Stroke { colour, width }) = match self {
            Paint::Filled(colour) => return format!(r#"fill="{}""#, colour.hex()),
            Paint::Outlined(stroke) => ("none".into(), stroke),
            Paint::Blank(stroke) => (WHITE.hex(), stroke),
        };
        format!(
            r#"fill="{fill}" stroke="{}" stroke-width="{width}""#,
            colour.hex()
        )
    }
}

#[derive(Clone, Copy)]
pub struct Font {
    pub size: f32,
    pub colour: Colour,
    pub is_bold: bool,
}

impl Font {
    pub const fn plain(size: f32) -> Font {
        Font {
            size,
            colour: BLACK,
            is_bold: false,
        }
    }

    pub const fn bold(size: f32) -> Font {
        Font {
            is_bold: true,
            ..Font::plain(size)
        }
    }

    pub const fn coloured(self, colour: Colour) -> Font {
        Font { colour, ..self }
    }

    pub fn width_of(self, text: &str) -> f32 {
        text.width() as f32 * self.size * DIGIT_WIDTH
    }

    /// Smaller, if the text would be wider than this.
    pub fn fitting(self, text: &str, width: f32) -> Font {
        let size = self.size * (width / self.width_of(text)).min(1.0);
        Font { size, ..self }
    }
}

#[derive(Default)]
pub struct Canvas {
    elements: Vec<String>,
}

impl Canvas {
    pub fn centred(&mut self, centre: Point, font: Font, text: &str) {
        self.text(centre, font, text, "middle");
    }

    /// `start` is the middle of its left end.
    pub fn flush_left(&mut self, start: Point, font: Font, text: &str) {
        self.text(start, font, text, "start");
    }

    /// A short text on a white ground.
    pub fn tag(&mut self, centre: Point, font: Font, text: &str) {
        let width = font.width_of(text) + font.size * 0.4;
        self.rectangle(centre, width, font.size * 1.1, Paint::Filled(WHITE));
        self.centred(centre, font, text);
    }

    fn text(&mut self, place: Point, font: Font, text: &str, anchor: &str) {
        if text.is_empty() {
            return;
        }
        let Point { x, y } = place.moved(0.0, font.size * BASELINE);
        let weight = if font.is_bold {
            r#" font-weight="bold""#
        } else {
            ""
        };
        self.elements.push(format!(
            r#"<text x="{x:.1}" y="{y:.1}" font-size="{:.1}" fill="{}" text-anchor="{anchor}"{weight}>{}</text>"#,
            font.size,
            font.colour.hex(),
            escape_xml(text)
        ));
    }

    pub fn circle(&mut self, Point { x, y }: Point, radius: f32, paint: Paint) {
        self.elements.push(format!(
            r#"<circle cx="{x:.1}" cy="{y:.1}" r="{radius}" {}/>"#,
            paint.attributes()
        ));
    }

    pub fn rectangle(&mut self, centre: Point, width: f32, height: f32, paint: Paint) {
        let Point { x, y } = centre.moved(-width / 2.0, -height / 2.0);
        self.elements.push(format!(
            r#"<rect x="{x:.1}" y="{y:.1}" width="{width:.1}" height="{height:.1}" {}/>"#,
            paint.attributes()
        ));
    }

    /// The outline at this distance from the straight line between two points that differ.
    pub fn capsule(&mut self, from: Point, to: Point, radius: f32, stroke: Stroke) {
        let ahead = from.toward(to, radius);
        let (right, down) = (from.y - ahead.y, ahead.x - from.x);
        let corners = [(from, 1.0), (to, 1.0), (to, -1.0), (from, -1.0)];
        let [a, b, c, d] = corners.map(|(end, side)| pair(end.moved(right * side, down * side)));
        let arc = format!("A{radius},{radius} 0 0 0");
        self.elements.push(format!(
            r#"<path d="M{a} L{b} {arc} {c} L{d} {arc} {a}" {}/>"#,
            Paint::Outlined(stroke).attributes()
        ));
    }

    pub fn line(&mut self, points: &[Point], stroke: Stroke) {
        self.polyline(
            points,
            stroke,
            r#"stroke-linecap="round" stroke-linejoin="round""#,
        );
    }

    pub fn dashes(&mut self, points: &[Point], stroke: Stroke) {
        self.polyline(points, stroke, r#"stroke-dasharray="5 3.5""#);
    }

    fn polyline(&mut self, points: &[Point], stroke: Stroke, style: &str) {
        self.elements.push(format!(
            r#"<polyline points="{}" {} {style}/>"#,
            join(points.iter().copied().map(pair), " "),
            Paint::Outlined(stroke).attributes()
        ));
    }

    /// Two strokes that meet at `tip`, for a line that comes from `from`.
    pub fn arrowhead(&mut self, from: Point, tip: Point, length: f32, stroke: Stroke) {
        let back = tip.toward(from, length);
        let (right, down) = ((tip.y - back.y) * 0.8, (back.x - tip.x) * 0.8);
        self.line(
            &[back.moved(right, down), tip, back.moved(-right, -down)],
            stroke,
        );
    }

    /// Puts another canvas on this one, with its origin at this point.
    pub fn place(&mut self, other: Canvas, origin: Point, scale: f32) {
        let opening = format!(
            r#"<g transform="translate({}) scale({scale:.4})">"#,
            pair(origin)
        );
        self.elements.push(opening);
        self.elements.extend(other.elements);
        self.elements.push("</g>".into());
    }

    /// The whole document, on a white page.
    pub fn finish(self, width: f32, height: f32) -> String {
        let mut lines = vec![
            format!(
                r#"<svg xmlns="http://www.w3.org/2000/svg" width="{:.0}mm" height="{:.0}mm" viewBox="0 0 {width} {height:.0}" font-family="Helvetica, Arial, sans-serif">"#,
                width * MILLIMETRES_PER_UNIT,
                height * MILLIMETRES_PER_UNIT
            ),
            format!(r##"<rect width="{width}" height="{height:.0}" fill="#FFFFFF"/>"##),
        ];
        lines.extend(self.elements);
        lines.push("</svg>".into());
        lines.join("\n")
    }
}

fn pair(Point { x, y }: Point) -> String {
    format!("{x:.1},{y:.1}")
}
