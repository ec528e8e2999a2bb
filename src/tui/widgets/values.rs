//! The values of one variable, written out on one line or wrapped over several.

use ratatui::layout::Rect;
use ratatui::text::Span;

use super::frame_map::Target;
use super::layout::take_row;
use super::painter::Painter;
use super::range;
use super::scene::Scene;
use super::text::width;
use crate::model::{ValueId, ValueType, VarId};
use crate::tui::theme::{Role, Theme};

/// This many consecutive numbers are written as a range, off the cursor's row.
const SHORTEST_RUN: usize = 5;
/// Values are wrapped only up to this many, and over this many rows.
const WRAPPED_VALUES: usize = 64;
const WRAPPED_ROWS: usize = 12;
/// What follows each value.
const GAP: &str = "  ";

/// One value, or a run of them, as it is written.
struct Word {
    value: ValueId,
    text: Span<'static>,
    note: String,
}

impl Word {
    /// `last` ends the run that `value` starts.
    fn new(theme: &Theme, scene: &dyn Scene, value: ValueId, last: Option<ValueId>) -> Word {
        let model = scene.model();
        let mut shown = model.show_value(value).to_string();
        if shown.is_empty() {
            shown = "\"\"".into();
        }
        if let Some(last) = last {
            shown = format!("{shown}..{}", model.show_value(last));
        }

        let look = scene.look(value);
        let mut text = theme.span(look.role, format!("{}{shown}{}", look.before, look.after));
        if scene.pointed() == Some(value) {
            text = text.patch_style(theme.style(Role::Cursor));
        }
        Word {
            value,
            text,
            note: scene.value_note(value),
        }
    }

    fn width(&self) -> usize {
        self.text.width() + width(&self.note)
    }

    fn width_with_gap(&self) -> usize {
        self.width() + GAP.len()
    }

    fn draw(self, painter: &mut Painter, line: &mut Rect) {
        let covered = painter.write_span(line, &self.text);
        painter.clickable(covered, Target::Value(self.value));
        painter.write(line, Role::Faint, self.note + GAP);
    }
}

/// The words of a variable after its first `skip` shown values, until they pass `room` columns.
fn words(theme: &Theme, scene: &dyn Scene, var: VarId, skip: usize, room: usize) -> Vec<Word> {
    let model = scene.model();
    let is_whole_number = model.domain(var).kind == ValueType::Number { decimals: 0 };
    let is_pointed_at = scene
        .pointed()
        .is_some_and(|value| model.owner(value) == var);
    let continues = |last: ValueId, next: ValueId| {
        is_whole_number
            && !is_pointed_at
            && model.value(next) == model.value(last) + 1
            && scene.look(next) == scene.look(last)
            && scene.value_note(next).is_empty()
    };

    let mut words = Vec::new();
    let mut used = 0;
    let mut values = scene.shown(var).skip(skip).peekable();
    while used < room
        && let Some(first) = values.next()
    {
        let mut run = vec![first];
        let mut last = first;
        while let Some(next) = values.next_if(|&next| continues(last, next)) {
            run.push(next);
            last = next;
        }

        let start = words.len();
        if run.len() >= SHORTEST_RUN {
            words.push(Word::new(theme, scene, first, Some(last)));
        } else {
            for value in run {
                words.push(Word::new(theme, scene, value, None));
            }
        }
        for word in &words[start..] {
            used += word.width_with_gap();
        }
    }
    words
}

/// How many values must scroll off to the left for the one pointed at to show in `room` columns.
fn scrolled_off(theme: &Theme, scene: &dyn Scene, var: VarId, room: usize) -> usize {
    let place = match scene.pointed() {
        Some(pointed) if scene.model().owner(pointed) == var => {
            scene.shown(var).position(|value| value == pointed)
        }
        _ => None,
    };
    let Some(place @ 1..) = place else {
        return 0;
    };

    let leading = words(theme, scene, var, place.saturating_sub(room), room * room);
    // The signs that more values lie to each side take their share.
    let mut used = "< >".len();
    let mut fitting = 0;
    for word in leading.iter().take(place.min(room) + 1).rev() {
        used += word.width_with_gap();
        if used > room {
            break;
        }
        fitting += 1;
    }
    (place + 1).saturating_sub(fitting.max(1))
}

/// Draws the values on one line, scrolled so that the one pointed at is in view.
pub fn draw_line(painter: &mut Painter, mut line: Rect, scene: &dyn Scene, var: VarId) {
    if scene.model().domain(var).is_ranged() {
        return range::draw(painter, line, scene, var);
    }

    let room = usize::from(line.width);
    let skip = scrolled_off(painter.theme(), scene, var, room);
    if skip > 0 {
        painter.write(&mut line, Role::Faint, "< ");
    }

    // Some more than fit, to tell whether any is left over.
    let words = words(painter.theme(), scene, var, skip, room + 8);
    for (place, word) in words.into_iter().enumerate() {
        if place > 0 && word.width_with_gap() > usize::from(line.width) {
            let mut in_the_gap = Rect {
                x: line.x - 1,
                width: line.width + 1,
                ..line
            };
            painter.write(&mut in_the_gap, Role::Faint, ">");
            return;
        }
        word.draw(painter, &mut line);
    }
}

/// The rows that [`draw_wrapped`] takes.
pub fn rows_needed(theme: &Theme, scene: &dyn Scene, var: VarId, columns: u16) -> u16 {
    let columns = usize::from(columns);
    let mut rows = 1;
    let mut used = 0;
    for word in words(theme, scene, var, 0, WRAPPED_ROWS * columns) {
        if used + word.width() > columns {
            rows += 1;
            used = 0;
        }
        used += word.width_with_gap();
    }
    rows
}

/// Draws the values on several lines, which it takes off the top of `area`.
pub fn draw_wrapped(painter: &mut Painter, area: &mut Rect, scene: &dyn Scene, var: VarId) {
    let mut line = take_row(area);
    if !(1..=WRAPPED_VALUES).contains(&scene.model().value_ids(var).len()) {
        return draw_line(painter, line, scene, var);
    }

    let room = WRAPPED_ROWS * usize::from(line.width);
    for word in words(painter.theme(), scene, var, 0, room) {
        if word.width() > usize::from(line.width) {
            line = take_row(area);
        }
        word.draw(painter, &mut line);
    }
}
