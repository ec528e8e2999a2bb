//! The values of one variable, written out on one line or wrapped over several.

use ratatui::layout::Rect;
use ratatui::text::Span;

use super::frame_map::Target;
use super::layout::take_row;
use super::painter::Painter;
use super::range;
use super::scene::Scene;
use super::text::{cut, width};
use crate::model::{ValueId, ValueType, VarId};
use crate::tui::theme::{Role, Theme};

/// This many consecutive numbers are written as a range, off the cursor's row.
const SHORTEST_RUN: usize = 5;
/// Values are wrapped only up to this many, and over this many rows.
const WRAPPED_VALUES: usize = 64;
const WRAPPED_ROWS: usize = 12;
/// What follows each value.
pub const GAP: &str = "  ";

/// One value, or a run of them, as it is written.
pub struct Word {
    pub value: ValueId,
    text: Span<'static>,
    /// With the space before it.
    note: String,
}

impl Word {
    pub fn of(theme: &Theme, scene: &dyn Scene, value: ValueId) -> Word {
        Word::new(theme, scene, value, None)
    }

    /// `last` ends the run that `value` starts.
    fn new(theme: &Theme, scene: &dyn Scene, value: ValueId, last: Option<ValueId>) -> Word {
        let model = scene.model();
        let var = model.owner(value);
        let mut shown = model.value_label(var, model.value(value));
        if shown.is_empty() {
            shown = "\"\"".into();
        }
        if let Some(last) = last {
            let end = model.value_label(var, model.value(last));
            shown = format!("{}..{end}", model.show_value(value));
        }

        let mut look = scene.look(value);
        if is_proposed(scene, value) {
            shown = format!("‹{shown}›");
            if look.role == Role::Plain {
                look.role = Role::Proposed;
            }
        }
        let mut text = theme.span(look.role, format!("{}{shown}{}", look.before, look.after));
        if scene.pointed() == Some(value) {
            text = text.patch_style(theme.style(Role::Cursor));
        }

        let note = match scene.value_note(value).trim() {
            "" => String::new(),
            note => format!(" {note}"),
        };
        Word { value, text, note }
    }

    /// Without its note.
    pub fn bare_width(&self) -> usize {
        width(&self.text.content)
    }

    fn width(&self) -> usize {
        self.bare_width() + width(&self.note)
    }

    pub fn width_with_gap(&self) -> usize {
        self.width() + GAP.len()
    }

    pub fn drop_note(&mut self) {
        self.note.clear();
    }

    pub fn cut(&mut self, columns: usize) {
        self.text.content = cut(&self.text.content, columns).into();
    }

    pub fn draw(self, painter: &mut Painter, line: &mut Rect) {
        let covered = painter.write_span(line, &self.text);
        painter.clickable(covered, Target::Value(self.value));
        painter.write(line, Role::Faint, self.note + GAP);
    }
}

fn is_proposed(scene: &dyn Scene, value: ValueId) -> bool {
    let model = scene.model();
    scene.proposed(model.owner(value)) == Some(model.value(value))
}

/// The words for some values of one variable, until they pass `room` columns.
pub fn words(
    theme: &Theme,
    scene: &dyn Scene,
    values: impl Iterator<Item = ValueId>,
    room: usize,
) -> Vec<Word> {
    let model = scene.model();
    let may_run = |value: ValueId| {
        let var = model.owner(value);
        model.domain(var).kind == (ValueType::Number { decimals: 0 })
            && model.variables[var].value_labels.is_empty()
            && scene
                .pointed()
                .is_none_or(|pointed| model.owner(pointed) != var)
            && !is_proposed(scene, value)
            && scene.value_note(value).is_empty()
    };
    let continues = |last: ValueId, next: ValueId| {
        may_run(last)
            && may_run(next)
            && model.value(next) == model.value(last) + 1
            && scene.look(next) == scene.look(last)
    };

    let mut words = Vec::new();
    let mut used = 0;
    let mut values = values.peekable();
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

    let near = scene.shown(var).skip(place.saturating_sub(room));
    let leading = words(theme, scene, near, room * room);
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
    let words = words(
        painter.theme(),
        scene,
        scene.shown(var).skip(skip),
        room + 8,
    );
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
    for word in words(theme, scene, scene.shown(var), WRAPPED_ROWS * columns) {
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
    for word in words(painter.theme(), scene, scene.shown(var), room) {
        if word.width() > usize::from(line.width) {
            line = take_row(area);
        }
        word.draw(painter, &mut line);
    }
}
