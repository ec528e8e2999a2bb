//! The few SVG elements that a puzzle's picture is made of. Later ones cover earlier ones.

use crate::base::text::join;
use crate::format::escape_xml;

/// How far below the middle of a line of text its baseline lies, as a share of its size.
const BASELINE: f32 = 0.35;

/// The arrowhead that [`Stroke::Arrow`] refers to.
const ARROWHEAD: &str = r##"<marker id="tip" viewBox="0 0 6 6" refX="5" refY="3" markerWidth="5" markerHeight="5" orient="auto"><path d="M0 0L6 3L0 6z" fill="#555"/></marker>"##;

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
}

#[derive(Clone, Copy)]
pub enum Stroke {
    Solid,
    Dashed,
    /// Solid, with an arrowhead at its end.
    Arrow,
}

#[derive(Default)]
pub struct Canvas {
    elements: Vec<String>,
}

impl Canvas {
    pub fn text(&mut self, centre: Point, size: f32, colour: &str, text: &str) {
        let Point { x, y } = centre.moved(0.0, size * BASELINE);
        let text = escape_xml(text);
        self.elements.push(format!(
            r#"<text x="{x}" y="{y}" font-size="{size}" fill="{colour}" text-anchor="middle">{text}</text>"#
        ));
    }

    pub fn circle(&mut self, Point { x, y }: Point, radius: f32, fill: &str, outline: &str) {
        self.elements.push(format!(
            r#"<circle cx="{x}" cy="{y}" r="{radius}" fill="{fill}" stroke="{outline}"/>"#
        ));
    }

    pub fn square(&mut self, centre: Point, side: f32, fill: &str) {
        let Point { x, y } = centre.moved(-side / 2.0, -side / 2.0);
        self.elements.push(format!(
            r#"<rect x="{x}" y="{y}" width="{side}" height="{side}" fill="{fill}"/>"#
        ));
    }

    pub fn line(&mut self, points: &[Point], colour: &str, width: f32, stroke: Stroke) {
        let points = join(points.iter().map(|Point { x, y }| format!("{x},{y}")), " ");
        let style = match stroke {
            Stroke::Solid => "",
            Stroke::Dashed => r#" stroke-dasharray="3 3""#,
            Stroke::Arrow => r#" marker-end="url(#tip)""#,
        };
        self.elements.push(format!(
            r#"<polyline points="{points}" fill="none" stroke="{colour}" stroke-width="{width}" stroke-linecap="round" stroke-linejoin="round"{style}/>"#
        ));
    }

    /// Writes the last two elements on one line of the file.
    pub fn join_last_two(&mut self) {
        let last_two = self.elements.split_off(self.elements.len() - 2);
        self.elements.push(last_two.concat());
    }

    /// The whole document, on a white page whose upper edge is at `top`.
    pub fn finish(self, top: f32, width: f32, height: f32) -> String {
        let mut lines = vec![
            format!(
                r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 {top} {width} {height}" font-family="sans-serif">"#
            ),
            ARROWHEAD.to_string(),
            format!(r##"<rect y="{top}" width="{width}" height="{height}" fill="#fff"/>"##),
        ];
        lines.extend(self.elements);
        lines.push("</svg>".into());
        lines.join("\n")
    }
}
