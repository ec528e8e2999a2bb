//! A run as text, for slides and homework: its steps as a table, or its tree as a drawing.

mod dot;
mod drawing;
mod svg;
mod table;
#[cfg(test)]
mod tests;

use self::drawing::Drawing;
use super::demonstration::Demonstration;
use super::grain::{Grain, Moment};
use super::step::{Step, StepKind};
use super::tree::Tree;
use crate::base::text::choice;
use crate::base::{CancelToken, Stopped};

/// A longer run is cut here, since nobody could read it.
const MOST_STEPS: usize = 2_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Markdown,
    Dot,
    Svg,
}

impl Format {
    pub const ALL: [Format; 3] = [Format::Markdown, Format::Dot, Format::Svg];

    pub fn word(self) -> &'static str {
        match self {
            Format::Markdown => "markdown",
            Format::Dot => "dot",
            Format::Svg => "svg",
        }
    }

    pub fn extension(self) -> &'static str {
        match self {
            Format::Markdown => "md",
            _ => self.word(),
        }
    }

    pub fn needs_tree(self) -> bool {
        self != Format::Markdown
    }

    pub fn parse(word: &str) -> Result<Format, String> {
        let choices = Format::ALL.map(|format| (format, format.word()));
        choice("exports of a run", word, &choices)
    }
}

/// How much of a run is exported.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extent {
    Whole,
    Steps(usize),
    UpTo(Moment),
}

pub struct Export {
    pub text: String,
    /// Says so if the run was cut short. The text says so too.
    pub notice: Option<String>,
}

/// Runs the demonstration again from its start. A format that needs a tree draws only the root for
/// an algorithm that has none.
pub fn export(
    demonstration: &Demonstration,
    format: Format,
    extent: Extent,
    cancel: &CancelToken,
) -> Result<Export, Stopped> {
    let mut replay = demonstration.clone();
    replay.from = Moment::default();
    if format.needs_tree() && !matches!(extent, Extent::Steps(_)) {
        replay.grain = Grain::Node;
    }

    let stream = replay.stream(cancel);
    let mut steps: Vec<Step> = Vec::new();
    let mut notice = None;
    loop {
        let step = stream.steps.recv().map_err(|_| Stopped)?;
        if matches!(extent, Extent::UpTo(last) if step.moment > last) {
            break;
        }
        if steps.len() == MOST_STEPS {
            notice = Some(format!(
                "Only the first {MOST_STEPS} steps of the run are shown."
            ));
            break;
        }

        let is_last = step.kind == StepKind::End
            || extent == Extent::Steps(steps.len() + 1)
            || extent == Extent::UpTo(step.moment);
        steps.push(step);
        if is_last {
            break;
        }
    }

    let model = demonstration.book.model();
    let title = format!("{}: {}", model.title, demonstration.title());
    let moment = match extent {
        Extent::UpTo(last) if notice.is_none() => last,
        _ => steps.last().map_or(Moment::default(), |step| step.moment),
    };
    let draw = |tree: &Tree| Drawing::of(model, tree, moment, title.clone(), notice.clone());

    let text = match format {
        Format::Markdown => table::write(model, &title, &steps, notice.as_deref()),
        Format::Dot => dot::write(&draw(&*stream.tree.lock().map_err(|_| Stopped)?)),
        Format::Svg => svg::write(&draw(&*stream.tree.lock().map_err(|_| Stopped)?)),
    };
    Ok(Export { text, notice })
}
