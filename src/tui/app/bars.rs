//! The two lines at the bottom: a job's progress, and the keys.

use std::time::Duration;

use ratatui::layout::Rect;

use crate::base::text::counted;
use crate::tui::component::KeyHint;
use crate::tui::keymap::{Action, Keymap, Scope};
use crate::tui::store::Store;
use crate::tui::theme::Role;
use crate::tui::widgets::text::{tail, width, wrap};
use crate::tui::widgets::{Painter, Phrase, Target};

/// Work that ends sooner than this shows no progress.
const NOTICEABLE: Duration = Duration::from_millis(120);
/// In columns.
const PROGRESS_BAR: usize = 12;
/// The most that a long message takes.
const STATUS_ROWS: usize = 3;

/// How far the running job has come, once it has taken a noticeable time.
pub fn progress(store: &Store) -> Option<String> {
    let job = store.job()?;
    let elapsed = job.since.elapsed();
    if elapsed <= NOTICEABLE {
        return None;
    }

    let progress = job.cancel.progress()?;
    let amount = match (progress.done, progress.total) {
        (0, 0) => String::new(),
        (done, 0) => format!("{done} done "),
        (done, total) => {
            let filled = (PROGRESS_BAR * done / total).min(PROGRESS_BAR);
            let bar = "█".repeat(filled) + &"░".repeat(PROGRESS_BAR - filled);
            format!("{bar} {done} of {total} ")
        }
    };
    let seconds = elapsed.as_secs_f32();
    let is_opening = store.is_opening() || store.document.is_none();
    let verb = if is_opening { "Opening" } else { "Working" };
    let note = match store.worker.jobs().len() - 1 {
        0 => progress.in_words().into(),
        waiting => format!("then {}", counted(waiting, "request")),
    };
    Some(format!("{verb}, {seconds:.1} s  {amount} {note}"))
}

/// The keys of these scopes that have a word for the footer, and that no narrower scope has taken.
pub fn hints_from_keymap(keymap: &Keymap, scopes: &[Scope]) -> Vec<KeyHint> {
    let mut hints = Vec::new();
    for binding in keymap.within(scopes) {
        if !binding.label.is_empty() && keymap.is_reachable(scopes, binding.action) {
            hints.push(KeyHint::new(binding.action, &binding.label));
        }
    }
    hints
}

/// The rows of a status on a screen of so many columns. There is at least one.
pub fn status_rows(status: &Phrase, columns: usize) -> Vec<Phrase> {
    let room = columns - 1;
    let mut lines = wrap(&status.text, room);
    if lines.len() > STATUS_ROWS {
        // A message ends on what to do about it, so that is kept.
        let rest = lines.split_off(STATUS_ROWS - 1).join(" ");
        lines.push(format!("…{}", tail(&rest, room - 1)));
    }
    if lines.is_empty() {
        lines.push(String::new());
    }

    let row = |text: String| Phrase::new(status.role, format!(" {text}"));
    lines.into_iter().map(row).collect()
}

/// The key to leave out first: the last, but those that lead to everything else go after all but the
/// row's own, and the one for help never does.
fn least_needed(hints: &[KeyHint]) -> Option<usize> {
    let is_standing = |hint: &KeyHint| {
        matches!(
            hint.action,
            Action::Help | Action::Search | Action::Export | Action::Cancel
        )
    };
    let other = hints.iter().rposition(|hint| !is_standing(hint));
    let last = || hints.iter().rposition(|hint| hint.action != Action::Help);
    other.filter(|&place| place > 0).or_else(last)
}

/// Leaves out keys until the rest fit.
pub fn draw_footer(
    painter: &mut Painter,
    mut line: Rect,
    keymap: &Keymap,
    mut hints: Vec<KeyHint>,
) {
    let width_of = |hint: &KeyHint| width(keymap.key(hint.action)) + width(&hint.label) + 3;
    // The space after the last word may fall off the end.
    let room = usize::from(line.width) + 1;
    while hints.iter().map(width_of).sum::<usize>() > room
        && let Some(last) = least_needed(&hints)
    {
        hints.remove(last);
    }

    for KeyHint { action, label } in hints {
        let key = painter.write(&mut line, Role::Key, format!(" {}", keymap.key(action)));
        let word = painter.write(&mut line, Role::Faint, format!(" {label} "));
        painter.clickable(key.union(word), Target::Key(action));
    }
}
