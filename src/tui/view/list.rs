//! Variables as rows: in groups, or as a folding tree.

use ratatui::layout::Rect;
use ratatui::text::Span;

use super::scene::Scene;
use super::text::{fit, width};
use super::{Hit, Pen, take_row};
use crate::base::text::{first_few, join};
use crate::model::{ValueId, ValueType, VarId};
use crate::tui::rows::Row;
use crate::tui::theme::Role;

const SHARE_BARS: [&str; 8] = ["▁", "▂", "▃", "▄", "▅", "▆", "▇", "█"];
/// This many consecutive numbers are written as a range, off the cursor's row.
const SHORTEST_RUN: usize = 5;

/// Values are wrapped over rows only up to this many.
const WRAPPED_VALUES: usize = 64;
const WRAPPED_ROWS: usize = 12;

/// One value, or a run of them, as it is written.
struct Word {
    value: ValueId,
    text: Span<'static>,
    note: String,
}

impl Word {
    fn draw(self, pen: &mut Pen, line: &mut Rect) {
        let covered = pen.put(line, self.text);
        pen.clickable(covered, Hit::Value(self.value));
        pen.write(line, Role::Faint, self.note + "  ");
    }
    fn width(&self) -> usize {
        self.text.width() + width(&self.note) + 2
    }
}

/// Its share of the solutions, or the best total that it still allows.
fn note(scene: &Scene, value: ValueId) -> String {
    let Some(bench) = scene
        .bench
        .filter(|_| scene.has(value) && scene.settled(scene.model.owner(value)).is_none())
    else {
        return String::new();
    };
    let share = bench
        .facts
        .count
        .as_ref()
        .and_then(|tally| tally.shares.get(value));
    match (
        bench.shares,
        share,
        bench
            .facts
            .best
            .get(&value)
            .zip(scene.model.objective.as_ref()),
    ) {
        (true, Some(share), _) if *share < 0.005 => format!(" {}<1%", SHARE_BARS[0]),
        (true, Some(share), _) => format!(
            " {}{:.0}%",
            SHARE_BARS[((share * 8.0) as usize).min(7)],
            share * 100.0
        ),
        (false, _, Some((&cost, objective))) => format!("({})", objective.cost(scene.model, cost)),
        _ => String::new(),
    }
}

/// The words of a variable from its `skip`th shown value on, until they pass `room`.
fn words(pen: &Pen, scene: &Scene, var: VarId, skip: usize, mut room: usize) -> Vec<Word> {
    let model = scene.model;
    let pointed = scene.pointed();
    let mut words = Vec::new();
    let in_runs = model.domain(var).kind == (ValueType::Number { decimals: 0 })
        && pointed.is_none_or(|value| model.owner(value) != var);
    let mut values = scene.shown(var).skip(skip).peekable();
    while let Some(value) = values.next().filter(|_| room > 0) {
        let look = scene.look(value);
        let mut run = vec![value];
        let goes_on = |last: ValueId, next: ValueId| {
            in_runs
                && model.value(next) == model.value(last) + 1
                && scene.look(next) == look
                && note(scene, next).is_empty()
        };
        while let Some(next) = values.next_if(|&next| goes_on(run[run.len() - 1], next)) {
            run.push(next);
        }
        let range = (run.len() >= SHORTEST_RUN)
            .then(|| format!("..{}", model.show_value(run[run.len() - 1])));
        for &value in &run[..if range.is_some() { 1 } else { run.len() }] {
            let shown = Some(model.show_value(value))
                .filter(|shown| !shown.is_empty())
                .unwrap_or("\"\"".into());
            let mut text = pen.span(
                look.role,
                format!(
                    "{}{shown}{}{}",
                    look.before,
                    range.as_deref().unwrap_or(""),
                    look.after
                ),
            );
            text.style = if pointed == Some(value) {
                text.style.patch(pen.theme.style(Role::Cursor))
            } else {
                text.style
            };
            words.push(Word {
                value,
                text,
                note: note(scene, value),
            });
            room = room.saturating_sub(words[words.len() - 1].width());
        }
    }
    words
}

/// A variable's values on one line, scrolled so that the one pointed at is in view.
pub fn values(pen: &mut Pen, mut line: Rect, scene: &Scene, var: VarId) {
    if scene.model.domain(var).is_ranged() {
        return range(pen, line, scene, var);
    }
    let pointed = scene
        .pointed()
        .filter(|&value| scene.model.owner(value) == var);
    let room = line.width as usize;
    let place = pointed
        .and_then(|pointed| scene.shown(var).position(|value| value == pointed))
        .unwrap_or(0);
    let leading = words(
        pen,
        scene,
        var,
        place.saturating_sub(room),
        usize::from(place > 0) * room * room,
    );
    let widths = leading
        .iter()
        .take(place.min(room) + 1)
        .rev()
        .scan(0, |used, word| {
            Some(std::mem::replace(used, *used + word.width()) + word.width())
        });
    let skip =
        (place + 1).saturating_sub(widths.take_while(|used| used + 3 <= room).count().max(1));
    if skip > 0 {
        pen.write(&mut line, Role::Faint, "< ");
    }
    for (nth, word) in words(pen, scene, var, skip, room + 8)
        .into_iter()
        .enumerate()
    {
        if nth > 0 && word.width() > line.width as usize {
            pen.write(
                &mut Rect {
                    x: line.x - 1,
                    width: line.width + 1,
                    ..line
                },
                Role::Faint,
                ">",
            );
            return;
        }
        word.draw(pen, &mut line);
    }
}

/// The rows that [`wrapped_values`] takes.
pub fn rows_needed(pen: &Pen, scene: &Scene, var: VarId, columns: u16) -> u16 {
    let place = |(rows, used), word: Word| {
        if used + word.width() - 2 > columns.into() {
            (rows + 1, word.width())
        } else {
            (rows, used + word.width())
        }
    };
    words(pen, scene, var, 0, WRAPPED_ROWS * columns as usize)
        .into_iter()
        .fold((1, 0), place)
        .0
}

/// A variable's values on several lines, taken from the top of `area`.
pub fn wrapped_values(pen: &mut Pen, area: &mut Rect, scene: &Scene, var: VarId) {
    let mut line = take_row(area);
    if !(1..=WRAPPED_VALUES).contains(&scene.model.value_ids(var).len()) {
        return values(pen, line, scene, var);
    }
    for word in words(pen, scene, var, 0, WRAPPED_ROWS * line.width as usize) {
        line = if word.width() - 2 > line.width.into() {
            take_row(area)
        } else {
            line
        };
        word.draw(pen, &mut line);
    }
}

/// The viable part of a range against the declared one, and its two ends.
fn range(pen: &mut Pen, mut line: Rect, scene: &Scene, var: VarId) {
    let model = scene.model;
    let domain = scene.model.domain(var);
    let declared = domain.bounds();
    let pending = if scene.is_working() { "?" } else { "" };
    let Some(bounds) = scene
        .domains
        .bounds_of(model, var)
        .or(scene.is_working().then_some(declared))
    else {
        return;
    };
    let (low, high) = model.brief_bounds(var, bounds);
    let about = if domain.is_real() { "within " } else { "" };
    let cells = (line.width as usize)
        .saturating_sub(low.len() + high.len() + about.len() + 8)
        .min(16) as i128;
    let place = |value: i64| {
        i128::from(value - declared.0) * cells / (i128::from(declared.1 - declared.0) + 1)
    };
    let bar = (0..cells).map(|cell| {
        if (place(bounds.0)..=place(bounds.1)).contains(&cell) {
            '█'
        } else {
            '░'
        }
    });
    if cells >= 4 {
        pen.write(
            &mut line,
            if scene.is_working() {
                Role::Pending
            } else {
                Role::Forced
            },
            format!("{} ", String::from_iter(bar)),
        );
    }
    let upper = scene
        .bench
        .filter(|bench| bench.var() == Some(var) && bench.decision.is_none())
        .map(|bench| bench.upper);
    let role = |pointed: bool| {
        if pointed {
            Role::Cursor
        } else if scene.is_chosen(var) {
            Role::Chosen
        } else {
            Role::Plain
        }
    };
    if low == high {
        pen.write(&mut line, role(upper.is_some()), low + pending);
        return;
    }
    for (role, text) in [
        (Role::Faint, about),
        (role(upper == Some(false)), &low),
        (Role::Faint, " to "),
        (role(upper == Some(true)), &high),
        (Role::Pending, pending),
    ] {
        pen.write(&mut line, role, text);
    }
}

pub fn forced_by(scene: &Scene, var: VarId) -> Option<String> {
    let ids = scene
        .bench?
        .facts
        .forced_by
        .get(&var)
        .filter(|_| !scene.is_working())?;
    Some(match ids.len() {
        0 => "always".into(),
        1..=3 => format!("follows {}", join(ids, ",")),
        _ => format!("follows {}", first_few(ids, 2)),
    })
}

/// Draws `rows[first..]`, and returns the variables that it drew.
pub fn draw(
    pen: &mut Pen,
    mut area: Rect,
    scene: &Scene,
    rows: &[Row],
    first: usize,
) -> Vec<VarId> {
    let model = scene.model;
    let rows = &rows[first.min(rows.len())..rows.len().min(first + area.height as usize)];
    let depths = rows.iter().filter_map(|row| {
        if let Row::Variable(_, depth, _) = row {
            Some(*depth)
        } else {
            None
        }
    });
    let shallowest = depths.min().unwrap_or(0);
    let most = area.width as usize * if model.is_feature_model { 6 } else { 4 } / 10;
    let indent = |depth: usize| {
        (depth - shallowest).min(most / 3) + if model.is_feature_model { 2 } else { 0 }
    };
    let needed = rows.iter().map(|row| {
        if let Row::Variable(var, depth, _) = *row {
            indent(depth) + width(model.name(var))
        } else {
            0
        }
    });
    let column = if model.is_feature_model {
        most.min(48)
    } else {
        needed.max().unwrap_or(0).next_multiple_of(2).min(most)
    };
    let mut drawn = Vec::new();
    for (at, &row) in (first..).zip(rows) {
        let mut line = take_row(&mut area);
        let var = row.var();
        let (is_current, is_folded) = scene.bench.map_or((false, false), |bench| {
            (bench.row == at, bench.folded.contains(&var))
        });
        pen.clickable(
            line,
            if let Row::Group(_) = row {
                Hit::Fold(at)
            } else {
                Hit::Variable(var)
            },
        );
        pen.write(
            &mut line,
            Role::Key,
            if is_current || matches!(row, Row::Variable(..)) && scene.is_lit(var) {
                "›"
            } else {
                " "
            },
        );
        let Row::Variable(_, depth, has_children) = row else {
            pen.write(
                &mut line,
                Role::Heading,
                format!(
                    "{}{}",
                    if is_folded { "▸ " } else { "" },
                    model.variables[var].group
                ),
            );
            continue;
        };
        let (role, sign) = match (scene.is_chosen(var), scene.settled(var)) {
            (true, _) => (Role::Chosen, "● "),
            (_, Some(_)) => (Role::Forced, "○ "),
            _ => (Role::Plain, "  "),
        };
        pen.write(&mut line, role, sign);
        let twig = if !has_children {
            ""
        } else if is_folded {
            "▸ "
        } else {
            "▾ "
        };
        let covered = pen.write(
            &mut line,
            Role::Faint,
            format!("{twig:>width$}", width = indent(depth)),
        );
        pen.clickable(
            covered,
            if has_children {
                Hit::Fold(at)
            } else {
                Hit::Variable(var)
            },
        );
        let emphasis = if scene.is_lit(var) {
            Role::Lit
        } else if is_current {
            Role::Title
        } else {
            Role::Plain
        };
        let name = fit(model.name(var), column.saturating_sub(indent(depth)));
        pen.write(&mut line, emphasis, name.trim_end());
        pen.write(
            &mut line,
            Role::Plain,
            " ".repeat(name.len() - name.trim_end().len() + 2),
        );
        if let Some(note) =
            forced_by(scene, var).filter(|note| note.len() + 8 < line.width as usize)
        {
            pen.write_right(&mut line, Role::Faint, &note);
        }
        values(pen, line, scene, var);
        drawn.push(var);
    }
    drawn
}
