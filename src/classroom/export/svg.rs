//! A search tree as an SVG picture, with the root on top. All lengths are in pixels.

use unicode_width::UnicodeWidthStr;

use super::drawing::{Drawing, Figure};
use crate::format::escape_xml as escape;

const COLUMN: usize = 8;
const BOX_HEIGHT: usize = 38;
const LEVEL_HEIGHT: usize = 72;
const GAP: usize = 10;
const MARGIN: usize = 40;
const TOP: usize = 64;
const JUMP_INK: &str = "#b45309";

/// The middle of a box's upper edge, and its width.
#[derive(Clone, Copy, Default)]
struct Place {
    x: usize,
    y: usize,
    width: usize,
}

/// Each subtree gets a strip of its own, with its root in the middle. Returns the whole width too.
fn lay_out(figures: &[Figure]) -> (Vec<Place>, usize) {
    let box_width = |figure: &Figure| figure.label.width().max(figure.remark.width()) * COLUMN + 16;

    let mut below = vec![0; figures.len()];
    let mut strips = vec![0; figures.len()];
    for (at, figure) in figures.iter().enumerate().rev() {
        strips[at] = below[at].max(box_width(figure) + GAP);
        if let Some(parent) = figure.parent {
            below[parent] += strips[at];
        }
    }

    let mut places = vec![Place::default(); figures.len()];
    let mut next_left = vec![0; figures.len()];
    for (at, figure) in figures.iter().enumerate() {
        let (mut left, mut y) = (MARGIN, TOP);
        if let Some(parent) = figure.parent {
            (left, y) = (next_left[parent], places[parent].y + LEVEL_HEIGHT);
            next_left[parent] += strips[at];
        }

        next_left[at] = left + (strips[at] - below[at]) / 2;
        places[at] = Place {
            x: left + strips[at] / 2,
            y,
            width: box_width(figure),
        };
    }
    (places, strips[0])
}

pub fn write(drawing: &Drawing) -> String {
    let (places, tree_width) = lay_out(&drawing.figures);
    let notice = drawing.notice.as_deref().unwrap_or_default();
    let caption_width = drawing.title.width().max(notice.width()) * (COLUMN + 2);
    let width = tree_width.max(caption_width) + 2 * MARGIN;
    let height = places.iter().map(|place| place.y).max().unwrap_or(TOP) + LEVEL_HEIGHT;

    let mut lines = vec![
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
             viewBox=\"0 0 {width} {height}\" font-family=\"monospace\" font-size=\"13\">"
        ),
        format!(
            "<defs><marker id=\"head\" viewBox=\"0 0 8 8\" refX=\"8\" refY=\"4\" markerWidth=\"5\" \
             markerHeight=\"5\" orient=\"auto\"><path d=\"M0 0L8 4L0 8z\" fill=\"{JUMP_INK}\"/>\
             </marker></defs>"
        ),
        format!("<rect width=\"{width}\" height=\"{height}\" fill=\"#ffffff\"/>"),
        format!(
            "<text x=\"{MARGIN}\" y=\"28\" font-size=\"16\" font-weight=\"bold\">{}</text>",
            escape(&drawing.title)
        ),
    ];
    if !notice.is_empty() {
        lines.push(format!(
            "<text x=\"{MARGIN}\" y=\"48\">{}</text>",
            escape(notice)
        ));
    }

    for (figure, &place) in drawing.figures.iter().zip(&places) {
        if let Some(parent) = figure.parent {
            lines.push(edge(places[parent], place, figure));
        }
        lines.push(labelled_box(figure, place));
    }
    for jump in &drawing.jumps {
        lines.push(arrow(places[jump.from], places[jump.to]));
    }
    lines.push("</svg>".into());
    lines.join("\n")
}

fn dashes(figure: &Figure) -> &'static str {
    if figure.style.is_dashed {
        " stroke-dasharray=\"4 3\""
    } else {
        ""
    }
}

fn edge(parent: Place, child: Place, figure: &Figure) -> String {
    let start = parent.y + BOX_HEIGHT;
    let bend = start.midpoint(child.y);
    format!(
        "<path d=\"M{} {start}V{bend}H{}V{}\" fill=\"none\" stroke=\"#888888\"{}/>",
        parent.x,
        child.x,
        child.y,
        dashes(figure)
    )
}

fn labelled_box(figure: &Figure, Place { x, y, width }: Place) -> String {
    let ink = figure.style.ink;
    let text = |down: usize, size: usize, words: &str| {
        format!(
            "<text x=\"{x}\" y=\"{}\" font-size=\"{size}\" text-anchor=\"middle\" \
             fill=\"{ink}\">{}</text>",
            y + down,
            escape(words)
        )
    };

    let frame = format!(
        "<rect x=\"{}\" y=\"{y}\" width=\"{width}\" height=\"{BOX_HEIGHT}\" rx=\"6\" fill=\"{}\" \
         stroke=\"{ink}\"{}/>",
        x - width / 2,
        figure.style.fill,
        dashes(figure)
    );
    if figure.remark.is_empty() {
        frame + &text(24, 13, &figure.label)
    } else {
        frame + &text(16, 13, &figure.label) + &text(31, 11, &figure.remark)
    }
}

/// It bows out to the right of both boxes.
fn arrow(from: Place, to: Place) -> String {
    let side = |place: Place| (place.x + place.width / 2, place.y + BOX_HEIGHT / 2);
    let ((from_x, from_y), (to_x, to_y)) = (side(from), side(to));
    let bow = from_x.max(to_x) + MARGIN;
    format!(
        "<path d=\"M{from_x} {from_y}C{bow} {from_y} {bow} {to_y} {to_x} {to_y}\" fill=\"none\" \
         stroke=\"{JUMP_INK}\" stroke-width=\"2\" marker-end=\"url(#head)\"/>"
    )
}
