//! A board's lines, arrows and shapes, as plain geometry.

use serde_json::Value;

use super::layout::{Layout, Point, TOLERANCE, measure};
use crate::puzzle::figure::Colour;
use crate::puzzle::fpuzzles::values::{list, written};
use crate::puzzle::notices::excerpt;
use crate::puzzle::{Cell, Direction, Puzzle};

/// Each drawing is compared with each other.
const MOST_DRAWINGS: usize = 5000;
const WHITE: Colour = Colour(0xFFFFFF);
/// How far from its cell's middle a line may end, as one does at the rim of a circle.
const END_TOLERANCE: f64 = 0.46;

pub struct Stroke {
    /// Empty for a curve.
    pub points: Vec<Point>,
    /// The cells that it runs through, if it goes from middle to middle.
    pub path: Option<Vec<Cell>>,
    pub colour: Option<Colour>,
    pub is_arrow: bool,
}

/// A circle, a rectangle or a text. A colour that is not understood is `None`.
pub struct Mark {
    pub centre: Point,
    pub width: f64,
    pub height: f64,
    pub is_round: bool,
    pub is_turned: bool,
    pub fill: Option<Colour>,
    pub outline: Option<Colour>,
    pub text: String,
}

pub struct Drawings {
    pub strokes: Vec<Stroke>,
    pub marks: Vec<Mark>,
    /// Shapes whose place could not be read.
    pub placeless: usize,
}

/// The likeliest word for a colour. It is empty for one that is not understood.
pub fn called(colour: Option<Colour>) -> &'static str {
    colour.map_or("", |colour| colour.names()[0])
}

impl Stroke {
    pub fn description(&self, puzzle: &Puzzle) -> String {
        let noun = if self.is_arrow { "arrow" } else { "line" };
        let place = self.points.first().map(|&point| near(puzzle, point));
        let words = format!(
            "{} {noun} {}",
            called(self.colour),
            place.unwrap_or_default()
        );
        words.trim().into()
    }
}

impl Mark {
    /// Whether nothing but its text shows on white paper.
    pub fn is_bare(&self) -> bool {
        called(self.fill) == "white" && called(self.outline) == "white"
    }

    pub fn is_hollow(&self) -> bool {
        called(self.fill) == "white" && !self.is_bare()
    }

    pub fn is_circle(&self) -> bool {
        self.is_round && (self.width - self.height).abs() < TOLERANCE
    }

    pub fn description(&self, puzzle: &Puzzle) -> String {
        let place = near(puzzle, self.centre);
        if !self.text.is_empty() {
            return format!("{} {place}", excerpt(&self.text));
        }
        let noun = if self.is_round { "circle" } else { "square" };
        format!("{} {noun} {place}", called(self.fill))
            .trim()
            .into()
    }
}

/// `at r1c2`, or `at r0c2` outside the grid.
fn near(puzzle: &Puzzle, point: Point) -> String {
    let position = point.position();
    match puzzle.at(position) {
        Some(cell) => format!("at {}", puzzle.name(cell)),
        None => format!("at r{}c{}", position.row + 1, position.column + 1),
    }
}

impl Drawings {
    pub fn read(board: &Value, layout: &Layout, puzzle: &Puzzle) -> Result<Drawings, String> {
        let keys = ["lines", "arrows", "underlays", "overlays", "cages"];
        if keys
            .iter()
            .map(|key| list(&board[key]).len())
            .sum::<usize>()
            > MOST_DRAWINGS
        {
            return Err(format!(
                "this puzzle has more than {MOST_DRAWINGS} drawings"
            ));
        }

        let mut drawings = Drawings {
            strokes: Vec::new(),
            marks: Vec::new(),
            placeless: 0,
        };
        for key in ["lines", "arrows"] {
            for entry in list(&board[key]) {
                let points = list(&entry["wayPoints"]).iter();
                let points: Option<Vec<_>> = points.map(|pair| layout.point(pair)).collect();
                let points = points.unwrap_or_default();
                drawings.strokes.push(Stroke {
                    path: path(puzzle, &points),
                    points,
                    colour: entry.get("color").and_then(colour),
                    is_arrow: key == "arrows",
                });
            }
        }

        for entry in list(&board["underlays"])
            .iter()
            .chain(list(&board["overlays"]))
        {
            match mark(entry, layout) {
                Some(mark) if mark.is_bare() && mark.text.is_empty() => {}
                Some(mark) => drawings.marks.push(mark),
                None => drawings.placeless += 1,
            }
        }
        Ok(drawings)
    }

    /// What stands in a cell of the margin.
    pub fn add_text(&mut self, centre: Point, text: String) {
        self.marks.push(Mark {
            centre,
            width: 0.0,
            height: 0.0,
            is_round: false,
            is_turned: false,
            fill: Some(WHITE),
            outline: Some(WHITE),
            text,
        });
    }
}

fn mark(entry: &Value, layout: &Layout) -> Option<Mark> {
    Some(Mark {
        centre: layout.point(&entry["center"])?,
        width: measure(&entry["width"]).unwrap_or(0.0),
        height: measure(&entry["height"]).unwrap_or(0.0),
        is_round: entry["rounded"] == true,
        is_turned: measure(&entry["angle"]).is_some_and(|angle| angle != 0.0),
        fill: colour(&entry["backgroundColor"]),
        outline: colour(&entry["borderColor"]),
        text: written(&entry["text"]),
    })
}

/// A straight run may skip its inner cells.
fn path(puzzle: &Puzzle, points: &[Point]) -> Option<Vec<Cell>> {
    let mut path: Vec<Cell> = Vec::new();
    for (nth, point) in points.iter().enumerate() {
        let is_end = nth == 0 || nth + 1 == points.len();
        if point.off_centre() > if is_end { END_TOLERANCE } else { TOLERANCE } {
            return None;
        }

        let cell = puzzle.at(point.position())?;
        let Some(&last) = path.last() else {
            path.push(cell);
            continue;
        };
        let run = puzzle.direction(last, cell);
        if !run.is_orthogonal() && !run.is_diagonal() {
            return None;
        }
        let Direction { down, right } = run;
        let steps = down.abs().max(right.abs()) as usize;
        path.extend(puzzle.ray(last, run.unit()).skip(1).take(steps));
    }
    (path.len() > 1 && path.len() <= puzzle.cells().len() + 1).then_some(path)
}

/// As it looks on white paper, so no colour at all is white.
fn colour(value: &Value) -> Option<Colour> {
    let text = written(value).to_lowercase();
    let channels: Vec<f64> = match text.as_str() {
        "" | "none" | "transparent" | "white" => return Some(WHITE),
        "black" => return Some(Colour(0)),
        "grey" | "gray" => return Some(Colour(0x808080)),
        _ if text.starts_with("rgb") => {
            let (_, inner) = text.trim_end_matches(')').split_once('(')?;
            let parts = inner.split(',').zip([255.0, 255.0, 255.0, 1.0]);
            let share = |(part, full): (&str, f64)| Some(part.trim().parse::<f64>().ok()? / full);
            parts.map(share).collect::<Option<_>>()?
        }
        _ => {
            let digits = text.trim_start_matches('#').chars();
            let digits: Vec<_> = digits.map(|c| c.to_digit(16)).collect::<Option<_>>()?;
            let channels = digits.chunks_exact(if digits.len() > 4 { 2 } else { 1 });
            let share = |own: &[u32]| f64::from(own[0] * 16 + own[own.len() - 1]) / 255.0;
            channels.map(share).collect()
        }
    };

    let (rgb, alpha) = match channels[..] {
        [red, green, blue] => ([red, green, blue], 1.0),
        [red, green, blue, alpha] => ([red, green, blue], alpha),
        _ => return None,
    };
    let on_white = |share: f64| ((1.0 - alpha * (1.0 - share)) * 255.0).round() as u8;
    let [red, green, blue] = rgb.map(on_white);
    Some(Colour(u32::from_be_bytes([0, red, green, blue])))
}
