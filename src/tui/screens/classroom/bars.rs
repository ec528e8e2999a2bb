//! The lines around the panes: the title, each run's name and counters, and the status line.

use ratatui::layout::Rect;

use super::playback::{Motion, Playback};
use super::run::Run;
use crate::base::text::{capitalised, counted, grouped};
use crate::classroom::{Algorithm, Grain, Ordering, ValueOrdering};
use crate::model::Model;
use crate::tui::keymap::{Action, Keymap};
use crate::tui::theme::Role;
use crate::tui::widgets::layout::take_row;
use crate::tui::widgets::text::{cut, width};
use crate::tui::widgets::{Painter, Target};

const SEPARATOR: &str = " · ";
/// A narrower title has no room to say how to leave.
const WIDTH_FOR_LEAVING: u16 = 76;

/// As many of a run's counters as fit, the most telling first.
fn counters(run: &Run, columns: u16) -> String {
    let Some(step) = run.step() else {
        return String::new();
    };
    let has_tree = run.algorithm().has_tree();
    let counters = step.counters;
    let is_local = run.algorithm() == Algorithm::MinConflicts;
    let node = if is_local { "move" } else { "node" };
    let all = [
        (counters.nodes, node, has_tree || is_local),
        (counters.searches, "search", false),
        (counters.checks, "check", true),
        (counters.backtracks, "backtrack", has_tree),
    ];

    let mut counts = Vec::new();
    for (count, noun, shows_zero) in all {
        if count > 0 || shows_zero {
            counts.push(counted(count as usize, noun));
        }
    }
    loop {
        let wordings = [
            counts.join(SEPARATOR),
            counts.join(", "),
            counts.join(", ").replace("backtracks", "back"),
        ];
        let mut fitting = wordings
            .into_iter()
            .filter(|text| width(text) <= columns.into());
        if let Some(text) = fitting.next() {
            return text;
        }
        counts.pop();
    }
}

pub fn draw_title(
    painter: &mut Painter,
    mut line: Rect,
    model: &Model,
    runs: &[Run],
    keymap: &Keymap,
) {
    if line.width >= WIDTH_FOR_LEAVING {
        let whole = line;
        let leaving = format!("{} leaves", keymap.key(Action::Cancel));
        painter.write_right(&mut line, Role::Faint, &leaving);
        let covered = Rect {
            x: line.right(),
            width: whole.width - line.width,
            ..line
        };
        painter.clickable(covered, Target::Key(Action::Cancel));
    }

    let [run] = runs else {
        return painter.write_clipped(&mut line, Role::Title, &format!(" {}", model.title));
    };
    let name = cut(&capitalised(&run.title), usize::from(line.width) * 3 / 4);
    painter.write(&mut line, Role::Heading, format!(" {name}"));
    let counters = counters(run, line.width.saturating_sub(2));
    painter.write(&mut line, Role::Plain, format!("  {counters}"));
}

/// The run's word and its title. Without room for both, it is the title alone, or else the word with
/// the clause that ends the title.
fn draw_name(painter: &mut Painter, mut line: Rect, run: &Run) {
    let columns = usize::from(line.width);
    let fits_after_word = |text: &&str| width(&run.word) + 2 + width(text) <= columns;
    let title = run.title.as_str();
    // Only the word tells two orders of one search apart.
    let needs_word = run.word.contains(':');
    if !fits_after_word(&title) && !needs_word && width(title) <= columns {
        return painter.write_clipped(&mut line, Role::Heading, title);
    }

    painter.write_clipped(&mut line, Role::Heading, &run.word);
    let clause = title.rsplit(", ").next().unwrap_or(title);
    if let Some(text) = [title, clause].into_iter().find(fits_after_word) {
        painter.write(&mut line, Role::Faint, format!("  {text}"));
    }
}

/// Two rows over a run that shares the screen.
pub fn draw_heading(painter: &mut Painter, mut area: Rect, run: &Run) {
    let mut line = take_row(&mut area);
    if run.is_waiting() {
        let word = if run.has_ended() { "ended" } else { "waits" };
        painter.write_right(&mut line, Role::Pending, word);
    }
    draw_name(painter, line, run);

    let counters = counters(run, area.width);
    painter.write(&mut area, Role::Plain, counters);
}

/// Where the playback is, how large a step is, and the order of a search, with their keys.
pub fn status(playback: &Playback, grain: Grain, keymap: &Keymap) -> String {
    let runs = playback.runs();
    let key = |action| keymap.key(action);

    let mut parts = vec![match (playback.motion(), runs) {
        (Motion::Playing, _) => format!("Playing, {} a second", playback.steps_a_second()),
        (Motion::ToRemoval | Motion::ToSolution | Motion::ToEnd, _) => {
            format!("Running ({} stops)", key(Action::Cancel))
        }
        _ if runs.iter().all(Run::has_ended) => format!("Ended ({} restarts)", key(Action::First)),
        (_, [run]) => {
            let number = run.step().map_or(1, |step| step.number);
            format!("Step {}", grouped(&number.to_string()))
        }
        _ => "Paused".into(),
    }];
    if playback.grains().len() > 1 {
        parts.push(format!(
            "a step is a {} ({})",
            grain.word(),
            key(Action::Grain)
        ));
    }

    let plain_search =
        |run: &&Run| matches!(run.algorithm(), Algorithm::Search(_)) && !run.word.contains(':');
    if let Some(run) = runs.iter().find(plain_search) {
        let demonstration = run.demonstration();
        let mut order = demonstration.ordering.word().to_string();
        if demonstration.value_ordering != ValueOrdering::Declared {
            order += &format!(", {}", demonstration.value_ordering.word());
        }
        parts.push(format!("order: {order} ({})", key(Action::Ordering)));
    }

    let demonstration = runs[0].demonstration();
    if demonstration.ordering == Ordering::Random || demonstration.seed != 0 {
        parts.push(format!(
            "seed {} ({})",
            demonstration.seed,
            key(Action::Reseed)
        ));
    } else if runs.len() == 1 {
        parts.push(format!("compare ({})", key(Action::Beside)));
    }
    parts.join(SEPARATOR)
}
