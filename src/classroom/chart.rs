//! Charts as lines of plain text.

const BAR: usize = 40;
const HEIGHT: usize = 10;
/// Two hundredths of tightness to a column.
const WIDTH: usize = 50;

pub fn bars(title: &str, entries: &[(String, f64)]) -> Vec<String> {
    let most = entries.iter().fold(0.0, |most, entry| entry.1.max(most));
    let width = entries
        .iter()
        .map(|(name, _)| name.len())
        .max()
        .unwrap_or(0);
    let bar = |(name, size): &(String, f64)| {
        format!(
            "{name:width$} |{} {size:.1}",
            "#".repeat((size / most.max(1e-9) * BAR as f64).ceil() as usize)
        )
    };
    [title.to_string()]
        .into_iter()
        .chain(entries.iter().map(bar))
        .collect()
}

/// One curve of shares against tightness for each name, drawn with its number, and under the axis
/// a mark at its threshold.
pub fn curves(title: &str, curves: &[(String, Vec<f64>, Option<usize>)]) -> Vec<String> {
    let mut canvas = vec![vec![' '; WIDTH]; HEIGHT + 1];
    let mark = |nth: usize| char::from_digit(nth as u32 + 1, 36).unwrap_or('*');
    for (nth, (_, shares, _)) in curves.iter().enumerate().rev() {
        for (column, share) in shares.iter().step_by(2).enumerate().take(WIDTH) {
            canvas[HEIGHT - (share * HEIGHT as f64).round() as usize][column] = mark(nth);
        }
    }
    let mut lines = vec![title.to_string()];
    lines.extend(canvas.iter().enumerate().map(|(row, cells)| {
        format!(
            "{:>3}% |{}",
            100 - 100 * row / HEIGHT,
            String::from_iter(cells).trim_end()
        )
    }));
    lines.push(format!("     +{}", "-".repeat(WIDTH)));
    lines.push(format!(
        "      {}tightness",
        ["0", "0.2", "0.4", "0.6", "0.8"]
            .map(|tick| format!("{tick:10}"))
            .concat()
    ));
    lines.extend(
        curves
            .iter()
            .enumerate()
            .map(|(nth, (name, _, threshold))| match threshold {
                Some(at) => format!(
                    "      {}^ {} {name}: {:.2}",
                    " ".repeat(at / 2),
                    mark(nth),
                    (at + 1) as f64 / 100.0
                ),
                None => format!("      {} {name}: no threshold", mark(nth)),
            }),
    );
    lines.push("^ marks the least tightness from which the level wipes out every instance.".into());
    lines
}
