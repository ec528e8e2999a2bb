//! A solve path as a numbered list.

use crate::base::text::counted;
use crate::puzzle::hint::SolvePath;

pub fn path(path: &SolvePath) -> String {
    let width = path.steps.len().to_string().len();

    let mut lines = Vec::new();
    for (number, step) in (1..).zip(&path.steps) {
        let (rating, technique) = (step.rating.to_string(), step.technique.name());
        lines.push(format!(
            "{number:>width$}. {rating:>4}  {technique}: {}",
            step.text
        ));
    }

    if let Some(hardest) = path.hardest() {
        lines.push(format!(
            "Rating {}. The hardest step is number {} of {}: {}.",
            path.rating(),
            hardest + 1,
            path.steps.len(),
            path.steps[hardest].technique.name()
        ));
    }
    if path.open_cells > 0 || path.steps.is_empty() {
        lines.push(path_ending(path));
    }
    lines.join("\n")
}

/// How the grid stands after the last step.
pub fn path_ending(path: &SolvePath) -> String {
    match path.open_cells {
        0 => "The puzzle is solved.".into(),
        open => format!(
            "Logic goes no further: the puzzle has several solutions, which differ in {}.",
            counted(open, "cell")
        ),
    }
}
