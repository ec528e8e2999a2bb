//! Charts as lines of plain text.

/// The characters of the longest bar.
const BAR_WIDTH: usize = 40;
/// The rows above the one for 0%, and the columns, of a plot of curves.
const HEIGHT: usize = 10;
const WIDTH: usize = 50;
/// The hundredths of tightness in one column.
const POINTS_PER_COLUMN: usize = 2;
/// As wide as the labels left of a plot.
const MARGIN: &str = "      ";

pub struct Bar<'a> {
    pub name: &'a str,
    pub size: f64,
}

/// Shares against tightness, with a point for each hundredth from 0.01 on.
pub struct Curve<'a> {
    pub name: &'a str,
    pub shares: Vec<f64>,
    /// The point from which every instance is wiped out.
    pub threshold: Option<usize>,
}

pub fn bars(title: &str, bars: &[Bar]) -> Vec<String> {
    // It starts above zero, since sizes are divided by it.
    let largest = bars.iter().map(|bar| bar.size).fold(1e-9, f64::max);
    let name_width = bars.iter().map(|bar| bar.name.len()).max().unwrap_or(0);

    let mut lines = vec![title.to_string()];
    for Bar { name, size } in bars {
        let length = (size / largest * BAR_WIDTH as f64).ceil() as usize;
        lines.push(format!(
            "{name:name_width$} |{} {size:.1}",
            "#".repeat(length)
        ));
    }
    lines
}

/// Each curve is drawn with its number, and has a mark under the axis at its threshold.
pub fn curves(title: &str, curves: &[Curve]) -> Vec<String> {
    let mut lines = vec![title.to_string()];

    for (row, marks) in plot(curves).iter().enumerate() {
        let percent = 100 - 100 * row / HEIGHT;
        let marks = String::from_iter(marks);
        lines.push(format!("{percent:>3}% |{}", marks.trim_end()));
    }

    let ticks = ["0", "0.2", "0.4", "0.6", "0.8"].map(|tick| format!("{tick:10}"));
    lines.push(format!("     +{}", "-".repeat(WIDTH)));
    lines.push(format!("{MARGIN}{}tightness", ticks.concat()));

    for (nth, curve) in curves.iter().enumerate() {
        lines.push(format!("{MARGIN}{}", legend(mark(nth), curve)));
    }
    lines.push("^ marks the least tightness from which the level wipes out every instance.".into());
    lines
}

fn mark(nth: usize) -> char {
    char::from_digit(nth as u32 + 1, 36).unwrap_or('*')
}

/// The rows from 100% down. Where curves meet, the first one shows.
fn plot(curves: &[Curve]) -> Vec<[char; WIDTH]> {
    let mut rows = vec![[' '; WIDTH]; HEIGHT + 1];
    for (nth, curve) in curves.iter().enumerate().rev() {
        let shares = curve.shares.iter().step_by(POINTS_PER_COLUMN).take(WIDTH);
        for (column, share) in shares.enumerate() {
            let height = (share * HEIGHT as f64).round() as usize;
            rows[HEIGHT - height][column] = mark(nth);
        }
    }
    rows
}

fn legend(mark: char, curve: &Curve) -> String {
    let name = curve.name;
    let Some(point) = curve.threshold else {
        return format!("{mark} {name}: no threshold");
    };

    let indent = " ".repeat(point / POINTS_PER_COLUMN);
    let tightness = (point + 1) as f64 / 100.0;
    format!("{indent}^ {mark} {name}: {tightness:.2}")
}
