//! A printable picture of a puzzle, with every variant drawn in the usual way.

use super::{Cell, Puzzle, Shape, Sheet, Variant, VariantRule, digits, only_digit};
use crate::base::text::join;
use crate::format::escape_xml;
use crate::model::Solution;

/// A cell's side. The grid has a margin of one cell.
const UNIT: f32 = 48.0;

type Point = (f32, f32);

fn middle((row, column): (isize, isize)) -> Point {
    ((column as f32 + 1.5) * UNIT, (row as f32 + 1.5) * UNIT)
}

fn text((x, y): Point, size: f32, colour: &str, text: &str) -> String {
    format!(
        r#"<text x="{x}" y="{}" font-size="{size}" fill="{colour}" text-anchor="middle">{}</text>"#,
        y + size * 0.35,
        escape_xml(text)
    )
}

fn circle((x, y): Point, radius: f32, fill: &str, stroke: &str) -> String {
    format!(r#"<circle cx="{x}" cy="{y}" r="{radius}" fill="{fill}" stroke="{stroke}"/>"#)
}

fn square((x, y): Point, half: f32, fill: &str) -> String {
    format!(
        r#"<rect x="{}" y="{}" width="{side}" height="{side}" fill="{fill}"/>"#,
        x - half,
        y - half,
        side = 2.0 * half
    )
}

fn path(points: impl IntoIterator<Item = Point>, colour: &str, width: f32, extra: &str) -> String {
    let points = join(points.into_iter().map(|(x, y)| format!("{x},{y}")), " ");
    format!(
        r#"<polyline points="{points}" fill="none" stroke="{colour}" stroke-width="{width}" stroke-linecap="round" stroke-linejoin="round"{extra}/>"#
    )
}

/// The sides of a cell, drawn `inset` inside it, that face a cell for which `apart` holds.
fn sides(
    puzzle: &Puzzle,
    cell: Cell,
    inset: f32,
    apart: impl Fn(Option<Cell>) -> bool,
) -> Vec<[Point; 2]> {
    let (x, y) = middle(puzzle.place(cell));
    let half = UNIT / 2.0 - inset;
    let side = |(down, right): (isize, isize)| {
        let (dx, dy) = (right as f32, down as f32);
        [-1.0f32, 1.0].map(|end| {
            let goes_on = !apart(puzzle.step(
                cell,
                (right.abs() * end as isize, down.abs() * end as isize),
            ));
            let reach = end * if goes_on { UNIT / 2.0 } else { half };
            (
                x + dx * half + dy.abs() * reach,
                y + dy * half + dx.abs() * reach,
            )
        })
    };
    [(0, 1), (1, 0), (0, -1), (-1, 0)]
        .into_iter()
        .filter(|&way| apart(puzzle.step(cell, way)))
        .map(side)
        .collect()
}

fn drawn(puzzle: &Puzzle, variant: &Variant) -> Vec<String> {
    let points: Vec<_> = variant
        .cells
        .iter()
        .map(|&cell| middle(puzzle.place(cell)))
        .collect();
    let centre = points.iter().fold((0.0, 0.0), |(x, y), point| {
        (
            x + point.0 / points.len() as f32,
            y + point.1 / points.len() as f32,
        )
    });
    let numbers = join(&variant.numbers, " ");
    let each = |draw: &dyn Fn(Point) -> String| points.iter().map(|&point| draw(point)).collect();
    let line = |colour, width| path(points.clone(), colour, width, "");
    match variant.rule {
        VariantRule::Extra => each(&|point| square(point, UNIT / 2.0, "#ddd")),
        VariantRule::Clone => each(&|point| square(point, UNIT / 2.0, "#cde")),
        VariantRule::Odd => each(&|point| circle(point, 18.0, "#ccc", "none")),
        VariantRule::Even => each(&|point| square(point, 17.0, "#ccc")),
        VariantRule::Minimum | VariantRule::Maximum => each(&|(x, y)| {
            square((x, y), UNIT / 2.0, "#eee")
                + &text((x, y + 17.0), 10.0, "#555", &variant.rule.info().word[..3])
        }),
        VariantRule::Killer => {
            let outline = variant.cells.iter().flat_map(|&cell| {
                sides(puzzle, cell, 4.0, |other| {
                    other.is_none_or(|other| !variant.cells.contains(&other))
                })
            });
            let (x, y) =
                middle(puzzle.place(variant.cells.iter().copied().min().unwrap_or(Cell::new(0))));
            outline
                .map(|side| path(side, "#000", 1.0, r#" stroke-dasharray="3 3""#))
                .chain([text((x - 12.0, y - 14.0), 10.0, "#000", &numbers)])
                .collect()
        }
        VariantRule::LittleKiller | VariantRule::Sandwich => {
            let (outside, (down, right)) = variant.approach(puzzle);
            let (x, y) = middle(outside);
            let (dx, dy) = (right as f32, down as f32);
            let pointer = path(
                [
                    (x + 11.0 * dx, y + 11.0 * dy),
                    (x + 20.0 * dx, y + 20.0 * dy),
                ],
                "#000",
                1.5,
                r#" marker-end="url(#tip)""#,
            );
            [text((x, y), 18.0, "#000", &numbers)]
                .into_iter()
                .chain((variant.rule == VariantRule::LittleKiller).then_some(pointer))
                .collect()
        }
        VariantRule::Thermometer => {
            vec![line("#ccc", 14.0), circle(points[0], 19.0, "#ccc", "none")]
        }
        VariantRule::Arrow => {
            let bulb = &points[..variant.number().unwrap_or(1) as usize];
            let shaft = &points[variant.number().unwrap_or(1) as usize - 1..];
            let pill = |colour, width| path([bulb, &bulb[..1]].concat(), colour, width, "");
            vec![
                path(shaft.to_vec(), "#888", 2.0, r#" marker-end="url(#tip)""#),
                pill("#888", 40.0),
                pill("#fff", 36.0),
            ]
        }
        VariantRule::Palindrome => vec![line("#bbb", 9.0)],
        VariantRule::Renban => vec![line("#e9b3f0", 11.0)],
        VariantRule::Whisper => vec![line("#9fe39f", 11.0)],
        VariantRule::Between => vec![
            line("#888", 3.0),
            circle(points[0], 19.0, "#fff", "#888"),
            circle(points[points.len() - 1], 19.0, "#fff", "#888"),
        ],
        VariantRule::White => vec![
            circle(centre, 6.5, "#fff", "#000"),
            text(centre, 9.0, "#000", &numbers),
        ],
        VariantRule::Black => vec![
            circle(centre, 6.5, "#000", "#000"),
            text(centre, 9.0, "#fff", &numbers),
        ],
        VariantRule::X | VariantRule::V => vec![
            circle(centre, 8.0, "#fff", "none"),
            text(
                centre,
                15.0,
                "#000",
                &variant.rule.info().word.to_uppercase(),
            ),
        ],
        VariantRule::Quadruple => vec![
            circle(centre, 14.0, "#fff", "#000"),
            text(centre, 8.0, "#000", &numbers),
        ],
        _ => Vec::new(),
    }
}

pub fn svg(sheet: &Sheet, solution: Option<&Solution>) -> String {
    let puzzle = &sheet.puzzle;
    let regions = sheet.puzzle.regions();
    let side = (puzzle.size + 2) as f32 * UNIT;
    let last = puzzle.size as isize - 1;
    let on_top =
        |variant: &&Variant| matches!(variant.rule.info().shape, Shape::Pair | Shape::Square);
    let mut parts: Vec<_> = puzzle
        .variants
        .iter()
        .filter(|variant| !on_top(variant))
        .flat_map(|variant| drawn(puzzle, variant))
        .collect();
    let diagonals = [[(last, 0), (0, last)], [(0, 0), (last, last)]]
        .into_iter()
        .zip(puzzle.diagonals())
        .filter(|&(_, is_on)| is_on);
    parts.extend(diagonals.map(|(ends, _)| path(ends.map(middle), "#7bd", 2.0, "")));
    for cell in puzzle.cells() {
        let point = middle(puzzle.place(cell));
        let mask = sheet.cells[cell];
        parts.extend(
            sides(puzzle, cell, 0.0, |other| other > Some(cell))
                .into_iter()
                .map(|side| path(side, "#000", 0.6, "")),
        );
        parts.extend(
            sides(puzzle, cell, 0.0, |other| {
                other.is_none_or(|other| regions[other] != regions[cell])
            })
            .into_iter()
            .map(|side| path(side, "#000", 2.5, "")),
        );
        parts.extend(match (only_digit(mask), solution) {
            (Some(digit), _) => Some(text(point, 28.0, "#000", &digit.to_string())),
            (_, Some(solution)) => Some(text(
                point,
                28.0,
                "#2558c8",
                &solution[cell.var()].to_string(),
            )),
            _ => (mask != puzzle.all_digits()).then(|| {
                text(
                    point,
                    9.0,
                    "#555",
                    &join(digits(mask), if puzzle.highest() > 9 { " " } else { "" }),
                )
            }),
        });
    }
    parts.extend(
        puzzle
            .variants
            .iter()
            .filter(on_top)
            .flat_map(|variant| drawn(puzzle, variant)),
    );
    let captions: Vec<_> = puzzle
        .variants
        .iter()
        .map(|variant| variant.rule.info())
        .filter(|info| info.shape == Shape::Grid)
        .collect();
    parts.extend((0..).zip(&captions).map(|(nth, info)| {
        text(
            (side / 2.0, side + 18.0 * nth as f32),
            13.0,
            "#000",
            &format!("{}: {}", info.word, info.meaning),
        )
    }));
    parts.push(text((side / 2.0, -12.0), 20.0, "#000", &sheet.title));
    let height = side + 32.0 + 18.0 * captions.len() as f32;
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 -32 {side} {height}\" font-family=\"sans-serif\">\n\
         <marker id=\"tip\" viewBox=\"0 0 6 6\" refX=\"5\" refY=\"3\" markerWidth=\"5\" markerHeight=\"5\" orient=\"auto\"><path d=\"M0 0L6 3L0 6z\" fill=\"#555\"/></marker>\n\
         <rect y=\"-32\" width=\"{side}\" height=\"{height}\" fill=\"#fff\"/>\n{}\n</svg>",
        parts.join("\n")
    )
}
