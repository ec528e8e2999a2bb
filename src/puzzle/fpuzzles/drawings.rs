//! A board's cosmetic drawings. A link draws with them the rules that other programs do not know,
//! and one that only shows a rule which was read needs no notice.

use std::collections::BTreeSet;

use serde_json::{Value, json};

use super::values::{list, name, names, position, written};
use crate::base::text::join;
use crate::puzzle::figure::{Badge, Cap, Colour, Figure, Frame, Pen, Sign, Weight};
use crate::puzzle::{Cell, Position, Puzzle, VariantRule, rule_kinds};

const BLACK: Colour = Colour(0x000000);
const GREY: Colour = Colour(0xCFCFCF);
const WHITE: Colour = Colour(0xFFFFFF);

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Drawing {
    Line,
    Cage,
    Circle,
    Rectangle,
    Text,
}

impl Drawing {
    const ALL: [Drawing; 5] = [
        Drawing::Line,
        Drawing::Cage,
        Drawing::Circle,
        Drawing::Rectangle,
        Drawing::Text,
    ];

    pub fn key(self) -> &'static str {
        match self {
            Drawing::Line => "line",
            Drawing::Cage => "cage",
            Drawing::Circle => "circle",
            Drawing::Rectangle => "rectangle",
            Drawing::Text => "text",
        }
    }

    /// The kind that a key of the board lists.
    pub fn under(key: &str) -> Option<Drawing> {
        Drawing::ALL
            .into_iter()
            .find(|drawing| drawing.key() == key)
    }
}

/// An entry for one of the lists of drawings.
pub struct Cosmetic {
    pub drawing: Drawing,
    pub entry: Value,
}

impl Cosmetic {
    fn line(places: Vec<String>, colour: Colour, width: f64) -> Cosmetic {
        Cosmetic {
            drawing: Drawing::Line,
            entry: json!({ "lines": [places], "outlineC": colour.hex(), "width": width }),
        }
    }

    fn cage(places: Vec<String>, outline: Colour) -> Cosmetic {
        Cosmetic {
            drawing: Drawing::Cage,
            entry: json!({ "cells": places, "outlineC": outline.hex(), "fontC": BLACK.hex() }),
        }
    }

    /// It stands in the middle of its places.
    fn circle(places: Vec<String>, fill: Colour, outline: Colour, size: f64) -> Cosmetic {
        let font = if fill == BLACK { WHITE } else { BLACK };
        Cosmetic {
            drawing: Drawing::Circle,
            entry: json!({
                "cells": places,
                "baseC": fill.hex(),
                "outlineC": outline.hex(),
                "fontC": font.hex(),
                "width": size,
                "height": size,
            }),
        }
    }

    fn text(places: Vec<String>, text: &str, size: f64) -> Cosmetic {
        Cosmetic {
            drawing: Drawing::Text,
            entry: json!({ "cells": places, "value": text, "fontC": BLACK.hex(), "size": size }),
        }
    }

    fn labelled(mut self, label: &str) -> Cosmetic {
        if !label.is_empty() {
            self.entry["value"] = label.into();
        }
        self
    }
}

/// The drawings that show a figure, from the bottom up.
pub fn cosmetics(puzzle: &Puzzle, figure: &Figure) -> Vec<Cosmetic> {
    let on = |cells: &[Cell]| names(puzzle, cells);

    match figure {
        Figure::Cage { cells, label } => vec![Cosmetic::cage(on(cells), BLACK).labelled(label)],
        Figure::Shade {
            cells,
            colour,
            letter,
        } => vec![Cosmetic::cage(on(cells), colour.darker()).labelled(&letter.to_string())],
        Figure::Line {
            cells,
            pen,
            start,
            end,
            label,
        } => {
            let mut drawn = vec![Cosmetic::line(on(cells), pen.colour, width(pen.weight))];
            drawn.extend(cap(on(&cells[..1]), *start, *pen));
            drawn.extend(cap(on(&cells[cells.len() - 1..]), *end, *pen));
            if !label.is_empty() {
                drawn.push(Cosmetic::text(on(&cells[..2]), label, 0.5));
            }
            drawn
        }
        Figure::Pill { cells, pen } => {
            let rings = cells.iter().map(|&cell| cap(on(&[cell]), Cap::Ring, *pen));
            rings.flatten().collect()
        }
        Figure::Diagonal(diagonal) => {
            let cells = puzzle.diagonal(*diagonal);
            vec![Cosmetic::line(on(&cells), GREY, width(Weight::Thin))]
        }
        Figure::Badge { cell, badge } => {
            let disc = Cosmetic::circle(on(&[*cell]), GREY, GREY, 0.7);
            let square = |label| Cosmetic {
                drawing: Drawing::Rectangle,
                ..Cosmetic::circle(on(&[*cell]), GREY, GREY, 0.7).labelled(label)
            };
            vec![match badge {
                Badge::Circle => disc,
                Badge::Square => square(""),
                Badge::Low => square("min"),
                Badge::High => square("max"),
            }]
        }
        Figure::Edge { cells, sign, label } => vec![match sign {
            Sign::WhiteDot => Cosmetic::circle(on(cells), WHITE, BLACK, 0.3).labelled(label),
            Sign::BlackDot => Cosmetic::circle(on(cells), BLACK, BLACK, 0.3).labelled(label),
            Sign::Letter => Cosmetic::text(on(cells), label, 0.6),
        }],
        Figure::Corner { cell, digits } => {
            let Position { row, column } = puzzle.position(*cell);
            let mut around = Vec::new();
            for row in [row - 1, row] {
                around.extend([column - 1, column].map(|column| name(Position { row, column })));
            }
            vec![Cosmetic::circle(around, WHITE, BLACK, 0.7).labelled(&join(digits, " "))]
        }
        Figure::Outside {
            position,
            frame,
            label,
            ..
        } => {
            let text = |text, size| Cosmetic::text(vec![name(*position)], text, size);
            let mut drawn = Vec::from_iter(symbol(*frame).map(|symbol| text(symbol, 1.2)));
            drawn.push(text(label, 0.7));
            drawn
        }
    }
}

/// The character that the user script puts around an outside clue.
pub fn symbol(frame: Frame) -> Option<&'static str> {
    match frame {
        Frame::Circle => Some("\u{25EF}"),
        Frame::Square => Some("\u{25AF}"),
        Frame::None | Frame::Arrow => None,
    }
}

fn width(weight: Weight) -> f64 {
    match weight {
        Weight::Thin => 0.15,
        Weight::Medium => 0.3,
        Weight::Thick => 0.45,
    }
}

/// Cosmetics have no arrowhead, so a small dot marks that end.
fn cap(place: Vec<String>, cap: Cap, pen: Pen) -> Option<Cosmetic> {
    match cap {
        Cap::Plain => None,
        Cap::Bulb => Some(Cosmetic::circle(place, pen.colour, pen.colour, 0.8)),
        Cap::Ring => Some(Cosmetic::circle(place, WHITE, pen.colour, 0.8)),
        Cap::Arrowhead => Some(Cosmetic::circle(place, pen.colour, pen.colour, 0.25)),
    }
}

/// What a drawing is, apart from its colours and its size.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Outline {
    drawing: Drawing,
    places: BTreeSet<String>,
    label: String,
}

/// One for each line of an entry, or else just one.
fn outlines(drawing: Drawing, entry: &Value) -> Vec<Outline> {
    let outline = |places: &Value| Outline {
        drawing,
        places: list(places)
            .iter()
            .map(|place| position(place).map_or_else(|| written(place), name))
            .collect(),
        label: written(&entry["value"]).to_lowercase(),
    };
    match drawing {
        Drawing::Line => list(&entry["lines"]).iter().map(outline).collect(),
        _ => vec![outline(&entry["cells"])],
    }
}

/// The drawings that would only show a puzzle's rules.
pub struct ShownRules(BTreeSet<Outline>);

impl ShownRules {
    pub fn of(puzzle: &Puzzle) -> ShownRules {
        let mut shown = ShownRules(BTreeSet::new());
        let cage_on = |cells: &[Cell]| Cosmetic::cage(names(puzzle, cells), BLACK);

        for kind in rule_kinds() {
            // The user script draws one cage around all the shaded cells of a kind.
            let mut shaded = Vec::new();
            for variant in puzzle.with(kind.rule) {
                for figure in variant.figures(puzzle) {
                    for cosmetic in cosmetics(puzzle, &figure) {
                        shown.add(cosmetic);
                    }
                    if let Figure::Shade { cells, .. } = figure {
                        shaded.extend(cells);
                    }
                }
            }
            if !shaded.is_empty() {
                shown.add(cage_on(&shaded));
            }
        }
        for region in puzzle.with(VariantRule::REGION) {
            shown.add(cage_on(&region.cells));
        }
        shown
    }

    /// It shows its rule without its label too.
    fn add(&mut self, Cosmetic { drawing, mut entry }: Cosmetic) {
        self.0.extend(outlines(drawing, &entry));
        entry["value"] = Value::Null;
        self.0.extend(outlines(drawing, &entry));
    }

    /// Whether an entry lies exactly on rules that were read, in the form that those are drawn in.
    pub fn include(&self, drawing: Drawing, entry: &Value) -> bool {
        let outlines = outlines(drawing, entry);
        outlines.iter().all(|outline| self.0.contains(outline))
    }
}
