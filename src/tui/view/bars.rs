//! The lines above and below the work: title, lesson, status, footer and the `:` line.

use std::time::Duration;

use ratatui::layout::{Position, Rect};

use super::text::{fit, width, wrap};
use super::{Hit, Pen, take_rows};
use crate::base::text::{counted, grouped};
use crate::tui::app::{Job, Reading};
use crate::tui::bench::Bench;
use crate::tui::keymap::{Action, Keymap, Scope, parse_key};
use crate::tui::menu::Menu;
use crate::tui::prompt::Prompt;
use crate::tui::theme::Role;
use crate::tui::worker::Glance;

/// Work that ends sooner than this shows no progress.
const NOTICEABLE: Duration = Duration::from_millis(120);

fn solutions(bench: &Bench) -> (Role, String) {
    let snapshot = &bench.snapshot;
    let model = bench.model();
    let is_proved = snapshot.level.is_global() && !model.has_reals();
    let one = (
        Role::Chosen,
        if snapshot.puzzle_state.is_some() {
            "unique"
        } else {
            "1 solution"
        }
        .to_string(),
    );
    // Under gic, an open variable alone proves two solutions.
    let at_least = |known: &num_bigint::BigUint| {
        known
            .clone()
            .max(u8::from(is_proved).wrapping_mul(2).into())
            .to_string()
    };
    match &bench.facts.count {
        _ if bench.opening => (Role::Pending, "opening".into()),
        _ if snapshot.clash.is_some() => (Role::Warning, "no solution".into()),
        _ if is_proved && bench.settled == model.variables.len() => one,
        Some(tally) if tally.exact && tally.solutions.bits() == 0 => {
            (Role::Warning, "no solution".into())
        }
        Some(tally) if tally.exact && tally.solutions.bits() == 1 => one,
        Some(tally) if tally.exact => (
            Role::Plain,
            format!("{} solutions", grouped(&tally.solutions.to_string())),
        ),
        _ if model.has_reals() => (Role::Plain, "reals are enclosed".into()),
        known => match at_least(
            &known
                .as_ref()
                .map(|tally| tally.solutions.clone())
                .unwrap_or_default(),
        )
        .as_str()
        {
            "0" => (Role::Pending, "count unknown".into()),
            count => (
                Role::Plain,
                format!(
                    "at least {} solution{}",
                    grouped(count),
                    if count == "1" { "" } else { "s" }
                ),
            ),
        },
    }
}

/// Counts the notices at the end of the title's line, and returns the rest of the line.
pub fn notices(pen: &mut Pen, whole: Rect, count: usize, keymap: &Keymap) -> Rect {
    let mut line = whole;
    if count > 0 {
        let text = format!(
            " {}: {}",
            keymap.key(Action::Notices),
            counted(count, "notice")
        );
        pen.write_right(&mut line, Role::Warning, &text);
        pen.clickable(
            Rect {
                x: line.right(),
                width: whole.width - line.width,
                ..whole
            },
            Hit::Key(Action::Notices),
        );
    }
    line
}

pub fn title(pen: &mut Pen, mut line: Rect, bench: &Bench, unjournalled: bool) {
    let snapshot = &bench.snapshot;
    let count = bench.model().variables.len();
    let mut parts = vec![(Role::Plain, snapshot.level.name.clone())];
    if !snapshot.level.is_global() {
        parts.push((Role::Warning, "dead ends possible".into()));
    }
    parts.push(solutions(bench));
    match &snapshot.puzzle_state {
        Some(studio) if bench.easel.playing => {
            let (cells, written) = studio.position(&snapshot.decisions);
            let left = written.iter().filter(|&&written| !written).count();
            let is_solved = left == 0
                && snapshot.book.rules.iter().all(|rule| {
                    bench
                        .model()
                        .holds(&rule.expr, &|cell| cells[cell].trailing_zeros() as i64 + 1)
                });
            parts = vec![
                (Role::Plain, "playing".into()),
                if is_solved {
                    (Role::Chosen, "solved".into())
                } else {
                    (Role::Plain, format!("{} to fill", counted(left, "cell")))
                },
            ];
        }
        Some(_) => parts.push((
            Role::Plain,
            format!(
                "{}, {} open",
                counted(bench.chosen.count(), "clue"),
                count - bench.settled
            ),
        )),
        None => parts.push((
            Role::Plain,
            format!(
                "{} of {} settled",
                grouped(&bench.settled.to_string()),
                grouped(&count.to_string())
            ),
        )),
    }
    let variants = snapshot
        .puzzle_state
        .iter()
        .flat_map(|studio| &studio.puzzle.variants);
    parts.extend(
        variants
            .filter(|variant| variant.cells.is_empty())
            .map(|variant| (Role::Mark, variant.label())),
    );
    if !snapshot.off.is_empty() {
        parts.push((
            Role::Warning,
            format!("{} off", counted(snapshot.off.len(), "rule")),
        ));
    }
    let facts: usize = parts.iter().map(|(_, text)| width(text) + 3).sum();
    match (snapshot.unsaved, snapshot.file.is_some()) {
        _ if facts + 20 > line.width.into() => {}
        (true, has_file) if has_file || unjournalled => {
            pen.write_right(&mut line, Role::Faint, "unsaved")
        }
        (false, true) => pen.write_right(&mut line, Role::Faint, "saved"),
        _ => {}
    }
    let room = (line.width as usize).saturating_sub(facts + 1).max(12);
    pen.write(
        &mut line,
        Role::Title,
        format!(" {}", fit(&snapshot.title, room).trim_end()),
    );
    for (role, text) in parts {
        pen.write(&mut line, Role::Faint, " · ");
        pen.write(&mut line, role, text);
    }
}

/// Takes its room from the top of `body`.
pub fn lesson(pen: &mut Pen, body: &mut Rect, reading: &Reading, keymap: &Keymap) {
    let page = &reading.lesson.pages[reading.page];
    let next = page
        .tries
        .get(reading.tried)
        .map(|(line, _)| format!("Try :{line}  (or press {})", keymap.key(Action::Try)));
    let rows =
        wrap(&page.text, body.width as usize - 2).len() + usize::from(!page.tries.is_empty()) + 2;
    let height = (rows as u16).min(body.height / 2);
    let mut inner = pen.pane(
        take_rows(body, height),
        &format!(
            "{} · {} of {}",
            reading.lesson.title,
            reading.page + 1,
            reading.lesson.pages.len()
        ),
        false,
    );
    pen.paragraph(&mut inner, Role::Plain, &page.text);
    pen.paragraph(
        &mut inner,
        Role::Key,
        &next.unwrap_or(format!(
            "Look around, or press {} to go on.",
            keymap.key(Action::NextPage)
        )),
    );
}

fn glance(bench: &Bench) -> Option<String> {
    let model = bench.model();
    let now = &bench.snapshot.domains;
    let (glance, seen) = bench.glance.as_ref()?;
    Some(match (*glance, seen.as_ref()?) {
        (Glance::Value(value), None) => format!("{} is a dead end", model.show_pair(value)),
        (Glance::Value(value), Some(after)) => {
            let elsewhere = now
                .present
                .without(&after.present)
                .filter(|&other| model.owner(other) != model.owner(value));
            format!(
                "{} would remove {}",
                model.show_pair(value),
                counted(elsewhere.count(), "other value")
            )
        }
        (Glance::Decided(var), lifted) => {
            let others = lifted.as_ref()?.values(model, var).count().checked_sub(1)?;
            format!(
                "{} could switch to {}, with all else kept",
                model.name(var),
                counted(others, "other value")
            )
        }
    })
}

pub fn status(
    pen: &mut Pen,
    mut line: Rect,
    job: Option<&Job>,
    (text, warns): &(String, bool),
    bench: Option<&Bench>,
) {
    let Some((job, progress)) = job
        .filter(|job| job.since.elapsed() > NOTICEABLE)
        .and_then(|job| Some((job, job.cancel.progress()?)))
    else {
        let glanced = bench.filter(|_| text.is_empty()).and_then(glance);
        pen.write_clipped(
            &mut line,
            if *warns { Role::Warning } else { Role::Plain },
            &format!(" {}", glanced.as_ref().unwrap_or(text)),
        );
        return;
    };
    let filled = (12 * progress.done)
        .checked_div(progress.total)
        .map(|filled| filled.min(12));
    let bar = filled.map_or(String::new(), |filled| {
        format!("{}{} ", "█".repeat(filled), "░".repeat(12 - filled))
    });
    let done = match (progress.done, progress.total) {
        (0, 0) => String::new(),
        (done, 0) => format!("{done} done "),
        (done, total) => format!("{done} of {total} "),
    };
    pen.write_right(&mut line, Role::Key, "esc cancels");
    pen.write(
        &mut line,
        Role::Plain,
        format!(
            " Working, {:.1} s  {bar}{done} {}",
            job.since.elapsed().as_secs_f32(),
            progress.note
        ),
    );
}

pub fn footer(
    pen: &mut Pen,
    mut line: Rect,
    keymap: &Keymap,
    scopes: &[Scope],
    menu: Option<&Menu>,
) {
    let applies = |action: Action| {
        let key = parse_key(keymap.key(action));
        key.is_some_and(|key| keymap.action(scopes, key) == Some(action))
    };
    let mut keys: Vec<(Action, &str)> = match menu {
        Some(menu) => {
            let own = [
                (Action::Choose, "choose", !menu.items.is_empty()),
                (
                    Action::Filter,
                    "filter",
                    menu.items.len() > 10 && menu.filter.is_none(),
                ),
            ];
            let later = [
                (Action::PageDown, "more", menu.overflows),
                (Action::Cancel, "close", !scopes.contains(&Scope::Menu)),
                (Action::Quit, "quit", scopes.contains(&Scope::Menu)),
            ];
            let shown = |(action, label, shown): (Action, &'static str, bool)| {
                shown.then_some((action, label))
            };
            own.into_iter()
                .filter_map(shown)
                .chain(menu.extras.iter().map(|&(key, label, _)| (key, label)))
                .chain(later.into_iter().filter_map(shown))
                .collect()
        }
        None => keymap
            .within(scopes)
            .filter(|own| !own.label.is_empty() && applies(own.action))
            .map(|own| (own.action, own.label.as_str()))
            .collect(),
    };
    let size = |keys: &[(Action, &str)]| {
        keys.iter()
            .map(|(action, label)| width(keymap.key(*action)) + label.len() + 3)
            .sum::<usize>()
    };
    while size(&keys) > line.width as usize + 1
        && let Some(at) = keys.iter().rposition(|&(action, _)| action != Action::Help)
    {
        keys.remove(at);
    }
    for (action, label) in keys {
        let covered = pen
            .write(&mut line, Role::Key, format!(" {}", keymap.key(action)))
            .union(pen.write(&mut line, Role::Faint, format!(" {label} ")));
        pen.clickable(covered, Hit::Key(action));
    }
}

/// Returns where the caret goes.
pub fn prompt(pen: &mut Pen, mut hints: Rect, mut line: Rect, prompt: &Prompt) -> Position {
    pen.write(&mut line, Role::Key, ":");
    let input = &prompt.input;
    let room = line.width as usize - 1;
    let skipped = input.visual_scroll(room);
    let caret = Position::new(
        line.x + input.visual_cursor().saturating_sub(skipped).min(room) as u16,
        line.y,
    );
    pen.write(
        &mut line,
        Role::Plain,
        super::text::split(input.value(), skipped).1,
    );
    let first = prompt.taken.unwrap_or(0).saturating_sub(2);
    for (at, word) in prompt.completions.iter().enumerate().skip(first).take(40) {
        pen.write(&mut hints, Role::Plain, " ");
        pen.write(
            &mut hints,
            if prompt.taken == Some(at) {
                Role::Cursor
            } else {
                Role::Faint
            },
            word,
        );
        pen.write(&mut hints, Role::Plain, " ");
    }
    if let Some(usage) = prompt.usage().filter(|_| prompt.completions.is_empty()) {
        pen.write(&mut hints, Role::Faint, format!(" {usage}"));
    }
    caret
}
