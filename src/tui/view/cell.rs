//! What one cell of a grid holds, and how that is fitted into it.

use ratatui::layout::Rect;

use super::Pen;
use super::lattice::Lattice;
use super::scene::Scene;
use super::text::{fit, width};
use crate::document::PuzzleState;
use crate::model::{ValueId, VarId};
use crate::puzzle::digits;
use crate::tui::bench::Bench;
use crate::tui::theme::Role;

/// What one cell holds.
pub(super) enum Content {
    Digit(String, Role),
    /// Each with its place among the variable's values.
    Marks(Vec<(usize, String, Role)>),
}

/// How candidates are laid out in a cell.
pub(super) struct Marks {
    /// The width of the widest, and how many stand in a row.
    pub width: usize,
    pub across: usize,
    pub count: usize,
}

impl Marks {
    /// The largest cell that lets the whole grid fit, or else the smallest that is legible.
    pub(super) fn cell_size(&self, area: Rect, (columns, rows): (usize, usize)) -> (usize, usize) {
        let room = (
            (area.width as usize).saturating_sub(1) / columns,
            (area.height as usize).saturating_sub(1) / rows,
        );
        let room = (
            room.0.saturating_sub(1).max(self.width + 2),
            room.1.saturating_sub(1).max(1),
        );
        let full = (
            self.across * (self.width + 1) + 1,
            self.count.div_ceil(self.across),
        );
        let tight = (
            self.across * (self.width + usize::from(self.width > 1)),
            full.1,
        );
        let fitting = [full, tight]
            .into_iter()
            .find(|&(width, height)| width <= room.0 && height <= room.1);
        fitting.map_or(
            (
                room.0
                    .min((self.count * (self.width + 1)).max(9))
                    .min(room.1.max(2) * 6),
                room.1.min(full.1),
            ),
            |(width, height)| (width.max(self.width + 2), height),
        )
    }
}

fn played(bench: &Bench, studio: &PuzzleState, scene: &Scene, cell: VarId) -> Content {
    let note = &studio.notes[cell];
    let marks = |digits: Vec<i64>| {
        Content::Marks(
            digits
                .into_iter()
                .map(|d| (d as usize - 1, d.to_string(), Role::Faint))
                .collect(),
        )
    };
    let given = bench
        .snapshot
        .decisions
        .iter()
        .filter(|decision| decision.rule.scope == [cell])
        .cloned()
        .collect::<Vec<_>>();
    match (
        PuzzleState::clues(&given).first(),
        note.entry,
        bench
            .easel
            .auto_marks
            .as_ref()
            .and(bench.facts.marks.as_ref()),
    ) {
        (Some(clue), ..) => Content::Digit(format!("[{}]", clue.1), Role::Title),
        (_, Some(digit), _) if bench.easel.mistakes.contains(&cell) => {
            Content::Digit(format!("!{digit}!"), Role::Warning)
        }
        (_, Some(digit), _) => Content::Digit(format!("={digit} "), Role::Forced),
        (.., Some(Some(domains))) => marks(
            domains
                .values(scene.model, cell)
                .map(|value| scene.model.value(value))
                .collect(),
        ),
        _ if note.marks.is_empty() && !given.is_empty() => {
            marks(digits(studio.sheet(&given).cells[cell]).collect())
        }
        _ => marks(note.marks.clone()),
    }
}

pub(super) fn content(scene: &Scene, var: VarId) -> Content {
    let model = scene.model;
    let facts = scene.bench.map(|bench| &bench.facts);
    if let Some((bench, studio)) = scene
        .bench
        .filter(|bench| bench.easel.playing)
        .and_then(|bench| Some((bench, bench.snapshot.puzzle_state.as_ref()?)))
    {
        return played(bench, studio, scene, var);
    }
    let clue = scene
        .bench
        .and_then(|bench| {
            bench
                .snapshot
                .decisions
                .iter()
                .find(|decision| decision.sets(var))?
                .named()
        })
        .map(|(_, values)| values[0]);
    match (
        clue,
        scene.settled(var),
        scene.domains.bounds_of(model, var),
    ) {
        (Some(clue), ..)
            if facts
                .and_then(|facts| facts.redundant.as_ref())
                .is_some_and(|cells| cells.contains(&var)) =>
        {
            Content::Digit(format!("({})", model.show(var, clue)), Role::Mark)
        }
        (Some(clue), ..) => Content::Digit(format!("[{}]", model.show(var, clue)), Role::Chosen),
        (_, Some(only), _) => Content::Digit(
            model.show(var, only).into(),
            model
                .value_id(var, only)
                .map_or(Role::Forced, |value| scene.look(value).role),
        ),
        (.., Some(bounds)) => Content::Digit(
            <[String; 2]>::from(model.brief_bounds(var, bounds)).join(".."),
            Role::Faint,
        ),
        _ => {
            let finishes = |value| {
                facts
                    .and_then(|facts| facts.finishers.as_ref())
                    .is_some_and(|clues| clues.contains(&(var, model.value(value))))
            };
            let role = |value| match scene.look(value).role {
                _ if finishes(value) => Role::Lit,
                Role::Plain => Role::Faint,
                role => role,
            };
            let mark = |value: ValueId| {
                (
                    value - model.value_ids(var).start,
                    model.show_value(value).into(),
                    role(value),
                )
            };
            let is_drawn = |&value: &ValueId| scene.has(value) || scene.step.is_some();
            Content::Marks(
                scene
                    .shown(var)
                    .filter(is_drawn)
                    .take(64)
                    .map(mark)
                    .collect(),
            )
        }
    }
}

/// Candidates go in their own places if there is room, else one after another, else as their number.
pub(super) fn draw_cell(
    pen: &mut Pen,
    lattice: &Lattice,
    cell: usize,
    layout: &Marks,
    content: Content,
) {
    let (columns, rows) = lattice.cell;
    let mut write = |(x, y): (usize, usize), role, text: &str| {
        let line = lattice.at(cell, (1 + x, 1 + y));
        pen.write(
            &mut Rect {
                width: line.width.min(columns.saturating_sub(x) as u16),
                ..line
            },
            role,
            text,
        );
    };
    let centre = |text: &str| {
        (
            columns.saturating_sub(width(text)).div_ceil(2),
            (rows - 1) / 2,
        )
    };
    let marks = match content {
        Content::Digit(text, role) => {
            return write(
                centre(&text),
                role,
                fit(&text, columns.min(width(&text))).trim_end(),
            );
        }
        Content::Marks(marks) => marks,
    };
    let stride = layout.width + usize::from(layout.width > 1);
    let pitch = (columns + 1) / layout.across;
    let in_a_row = (columns + stride - layout.width) / stride;
    let unproved = if marks.iter().any(|&(_, _, role)| role == Role::Pending) {
        "?"
    } else {
        ""
    };
    if pitch >= stride && rows * layout.across >= layout.count && unproved.is_empty() {
        let (pitch, margin) = (
            pitch.min(layout.width + 1),
            (columns + 1).saturating_sub(pitch.min(layout.width + 1) * layout.across) / 2,
        );
        for (at, text, role) in marks.iter() {
            write(
                (
                    margin + at % layout.across * pitch + layout.width.saturating_sub(width(text)),
                    at / layout.across,
                ),
                *role,
                text,
            );
        }
    } else if marks.len() <= in_a_row * rows && unproved.is_empty() {
        let margin = columns
            .saturating_sub(marks.len().min(in_a_row) * stride)
            .div_ceil(2);
        for (nth, (_, text, role)) in marks.iter().enumerate() {
            write(
                (margin + nth % in_a_row * stride, nth / in_a_row),
                *role,
                text,
            );
        }
    } else {
        let text = if unproved.is_empty() {
            format!("·{}·", marks.len())
        } else {
            unproved.into()
        };
        let stands_out = [Role::Pending, Role::Lit, Role::Warning, Role::Threatened]
            .into_iter()
            .find(|&role| marks.iter().any(|mark| mark.2 == role));
        write(centre(&text), stands_out.unwrap_or(Role::Faint), &text);
    }
}
