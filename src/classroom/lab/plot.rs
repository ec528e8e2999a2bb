//! Several curves on two axes, as plain text of 80 columns. A letter marks each curve's points, and
//! dots join them.

use unicode_width::UnicodeWidthStr;

/// Columns: the whole, the labels left of the plot, and the plot.
const LINE_WIDTH: usize = 80;
const LABEL_WIDTH: usize = 7;
const PLOT_WIDTH: usize = 61;
/// Columns: the least between two marks of a curve. Marks that meet stand side by side within it.
const MARK_SPACING: usize = 6;
const SHIFTS: [isize; 7] = [0, 1, -1, 2, -2, 3, -3];

const BLANK: char = ' ';
const DOT: char = '.';

pub struct Plot<'a> {
    pub title: String,
    /// It runs from 0 to 1.
    pub x_name: &'a str,
    pub y: Axis,
    pub curves: Vec<Curve<'a>>,
}

pub struct Axis {
    pub low: f64,
    pub high: f64,
    /// From `low` to `high`, at even steps. There are two at least.
    pub labels: Vec<String>,
    pub rows_per_label: usize,
}

pub struct Curve<'a> {
    pub name: &'a str,
    /// From left to right.
    pub points: Vec<Point>,
}

#[derive(Clone, Copy)]
pub struct Point {
    pub x: f64,
    /// `None` is drawn in a row above the scale.
    pub y: Option<f64>,
}

/// A place in the plot, counted from its lower left corner.
#[derive(Clone, Copy)]
struct Place {
    column: f64,
    row: f64,
}

impl Plot<'_> {
    /// `beyond` labels the row above the scale, which is left out if no point is in it.
    pub fn lines(&self, beyond: &str) -> Vec<String> {
        let marks = marks(&self.curves);
        let mut canvas = Canvas::new(self.top_row() + 2);
        for curve in &self.curves {
            self.join_points(curve, &mut canvas);
        }
        for (curve, &mark) in self.curves.iter().zip(&marks) {
            self.mark_points(curve, mark, &mut canvas);
        }

        let mut lines = vec![self.title.clone()];
        for (row, cells) in canvas.rows.iter().enumerate().rev() {
            let cells = String::from_iter(cells);
            let cells = cells.trim_end();
            if row > self.top_row() {
                if !cells.is_empty() {
                    lines.push(format!("{beyond:>LABEL_WIDTH$} :{cells}"));
                }
            } else if row % self.y.rows_per_label == 0 {
                let label = &self.y.labels[row / self.y.rows_per_label];
                lines.push(format!("{label:>LABEL_WIDTH$} +{cells}"));
            } else {
                lines.push(format!("{:LABEL_WIDTH$} |{cells}", ""));
            }
        }
        lines.extend(self.x_axis());
        lines.extend(legend(&self.curves, &marks));
        lines
    }

    fn top_row(&self) -> usize {
        (self.y.labels.len() - 1) * self.y.rows_per_label
    }

    fn place(&self, point: Point) -> Place {
        let top = self.top_row() as f64;
        let share = |y: f64| ((y - self.y.low) / (self.y.high - self.y.low)).clamp(0.0, 1.0);
        Place {
            column: point.x * (PLOT_WIDTH - 1) as f64,
            row: point.y.map_or(top + 1.0, |y| share(y) * top),
        }
    }

    fn join_points(&self, curve: &Curve, canvas: &mut Canvas) {
        for pair in curve.points.windows(2) {
            if pair[0].y.is_some() != pair[1].y.is_some() {
                continue;
            }
            let (from, to) = (self.place(pair[0]), self.place(pair[1]));
            let (across, up) = (to.column - from.column, to.row - from.row);
            let steps = across.max(up.abs()).round().max(1.0);

            for step in 0..=steps as usize {
                let share = step as f64 / steps;
                canvas.dot(Place {
                    column: from.column + share * across,
                    row: from.row + share * up,
                });
            }
        }
    }

    /// Points that stand close together are marked only now and then, but each stretch of a curve is.
    fn mark_points(&self, curve: &Curve, mark: char, canvas: &mut Canvas) {
        let stretches = curve.points.chunk_by(|a, b| a.y.is_some() == b.y.is_some());
        for stretch in stretches {
            let mut next_column = 0.0;
            for &point in stretch {
                let place = self.place(point);
                if place.column.round() >= next_column {
                    canvas.mark(place, mark);
                    next_column = place.column.round() + MARK_SPACING as f64;
                }
            }
        }
    }

    fn x_axis(&self) -> [String; 2] {
        let between = (PLOT_WIDTH - 1) / 10;
        let line = format!("+{}", "-".repeat(between - 1)).repeat(10);
        let mut labels = String::new();
        for tenth in 0..10 {
            let label = format!("{:.1}", f64::from(tenth) / 10.0);
            labels += &format!("{label:between$}");
        }
        [
            format!("{:LABEL_WIDTH$}  {line}+", ""),
            format!("{:LABEL_WIDTH$} {labels} 1 {}", "", self.x_name),
        ]
    }
}

struct Canvas {
    /// From the bottom up.
    rows: Vec<Vec<char>>,
}

impl Canvas {
    fn new(height: usize) -> Canvas {
        Canvas {
            rows: vec![vec![BLANK; PLOT_WIDTH + MARK_SPACING]; height],
        }
    }

    fn cell(&mut self, place: Place, shift: isize) -> Option<&mut char> {
        let column = (place.column.round() as usize).checked_add_signed(shift)?;
        self.rows[place.row.round() as usize].get_mut(column)
    }

    fn dot(&mut self, place: Place) {
        if let Some(cell) = self.cell(place, 0) {
            *cell = DOT;
        }
    }

    /// At the nearest column that has no mark yet.
    fn mark(&mut self, place: Place, mark: char) {
        for shift in SHIFTS {
            if let Some(cell @ &mut (BLANK | DOT)) = self.cell(place, shift) {
                *cell = mark;
                return;
            }
        }
    }
}

/// For each curve, a capital of its name that no earlier one has, or else a digit or another letter.
fn marks(curves: &[Curve]) -> Vec<char> {
    let mut marks = Vec::new();
    for curve in curves {
        let letters = curve.name.chars().filter(char::is_ascii_alphabetic);
        let capitals = letters.clone().map(|letter| letter.to_ascii_uppercase());
        let mut candidates = capitals.chain(letters).chain('1'..='9').chain('a'..='z');
        let free = candidates.find(|mark| !marks.contains(mark));
        marks.push(free.unwrap_or('*'));
    }
    marks
}

fn legend(curves: &[Curve], marks: &[char]) -> Vec<String> {
    let margin = " ".repeat(LABEL_WIDTH - 1);
    let mut lines: Vec<String> = Vec::new();
    for (curve, mark) in curves.iter().zip(marks) {
        let entry = format!("   {mark} {}", curve.name);
        match lines.last_mut() {
            Some(line) if line.width() + entry.width() <= LINE_WIDTH => *line += &entry,
            _ => lines.push(format!("{margin}{entry}")),
        }
    }
    lines
}
