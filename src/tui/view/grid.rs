//! Variables as a grid of cells with pencil marks, or as a board.

use std::collections::BTreeSet;

use ratatui::layout::Rect;
use ratatui::style::Style;

use super::lattice::Lattice;
use super::scene::Scene;
use super::text::{fit, width};
use super::{Hit, Pen, scrolled};
use crate::document::Studio;
use crate::model::{Grid, ValueId, VarId};
use crate::puzzle::{Puzzle, Rule, digits};
use crate::tui::bench::Bench;
use crate::tui::theme::Role;

/// What one cell holds.
enum Content {
    Digit(String, Role),
    /// Each with its place among the variable's values.
    Marks(Vec<(usize, String, Role)>),
}

/// How candidates are laid out in a cell.
struct Marks {
    /// The width of the widest, and how many stand in a row.
    width: usize,
    across: usize,
    count: usize,
}

impl Marks {
    /// The largest cell that lets the whole grid fit, or else the smallest that is legible.
    fn cell_size(&self, area: Rect, (columns, rows): (usize, usize)) -> (usize, usize) {
        let room = ((area.width as usize).saturating_sub(1) / columns, (area.height as usize).saturating_sub(1) / rows);
        let room = (room.0.saturating_sub(1).max(self.width + 2), room.1.saturating_sub(1).max(1));
        let full = (self.across * (self.width + 1) + 1, self.count.div_ceil(self.across));
        let tight = (self.across * (self.width + usize::from(self.width > 1)), full.1);
        let fitting = [full, tight].into_iter().find(|size| size.0 <= room.0 && size.1 <= room.1);
        fitting.map_or(
            (room.0.min((self.count * (self.width + 1)).max(9)).min(room.1.max(2) * 6), room.1.min(full.1)),
            |size| (size.0.max(self.width + 2), size.1),
        )
    }
}

fn played(bench: &Bench, studio: &Studio, scene: &Scene, cell: VarId) -> Content {
    let note = &studio.notes[cell];
    let marks = |digits: Vec<i64>| {
        Content::Marks(digits.into_iter().map(|d| (d as usize - 1, d.to_string(), Role::Faint)).collect())
    };
    let given =
        bench.snapshot.decisions.iter().filter(|decision| decision.rule.scope == [cell]).cloned().collect::<Vec<_>>();
    match (Studio::clues(&given).first(), note.entry, bench.easel.auto_marks.as_ref().and(bench.facts.marks.as_ref())) {
        (Some(clue), ..) => Content::Digit(format!("[{}]", clue.1), Role::Title),
        (_, Some(digit), _) if bench.easel.mistakes.contains(&cell) => {
            Content::Digit(format!("!{digit}!"), Role::Warning)
        }
        (_, Some(digit), _) => Content::Digit(format!("={digit} "), Role::Forced),
        (.., Some(Some(domains))) => {
            marks(domains.values(scene.model, cell).map(|value| scene.model.value(value)).collect())
        }
        _ if note.marks.is_empty() && !given.is_empty() => marks(digits(studio.sheet(&given).cells[cell]).collect()),
        _ => marks(note.marks.clone()),
    }
}

fn content(scene: &Scene, var: VarId) -> Content {
    let model = scene.model;
    let facts = scene.bench.map(|bench| &bench.facts);
    if let Some((bench, studio)) =
        scene.bench.filter(|bench| bench.easel.playing).and_then(|bench| Some((bench, bench.snapshot.studio.as_ref()?)))
    {
        return played(bench, studio, scene, var);
    }
    let clue = scene
        .bench
        .and_then(|bench| bench.snapshot.decisions.iter().find(|decision| decision.sets(var))?.named())
        .map(|named| named.1[0]);
    match (clue, scene.settled(var), scene.domains.bounds_of(model, var)) {
        (Some(clue), ..)
            if facts.and_then(|facts| facts.redundant.as_ref()).is_some_and(|cells| cells.contains(&var)) =>
        {
            Content::Digit(format!("({})", model.show(var, clue)), Role::Mark)
        }
        (Some(clue), ..) => Content::Digit(format!("[{}]", model.show(var, clue)), Role::Chosen),
        (_, Some(only), _) => Content::Digit(
            model.show(var, only).into(),
            model.value_id(var, only).map_or(Role::Forced, |value| scene.look(value).role),
        ),
        (.., Some(bounds)) => {
            Content::Digit(<[String; 2]>::from(model.brief_bounds(var, bounds)).join(".."), Role::Faint)
        }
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
            let mark =
                |value: ValueId| (value - model.value_ids(var).start, model.show_value(value).into(), role(value));
            let is_drawn = |&value: &ValueId| scene.has(value) || scene.step.is_some();
            Content::Marks(scene.shown(var).filter(is_drawn).take(64).map(mark).collect())
        }
    }
}

/// Candidates go in their own places if there is room, else one after another, else as their number.
fn draw_cell(pen: &mut Pen, lattice: &Lattice, cell: usize, layout: &Marks, content: Content) {
    let (columns, rows) = lattice.cell;
    let mut write = |(x, y): (usize, usize), role, text: &str| {
        let line = lattice.at(cell, (1 + x, 1 + y));
        pen.write(&mut Rect { width: line.width.min(columns.saturating_sub(x) as u16), ..line }, role, text);
    };
    let centre = |text: &str| (columns.saturating_sub(width(text)).div_ceil(2), (rows - 1) / 2);
    let marks = match content {
        Content::Digit(text, role) => {
            return write(centre(&text), role, fit(&text, columns.min(width(&text))).trim_end());
        }
        Content::Marks(marks) => marks,
    };
    let stride = layout.width + usize::from(layout.width > 1);
    let pitch = (columns + 1) / layout.across;
    let in_a_row = (columns + stride - layout.width) / stride;
    let unproved = if marks.iter().any(|mark| mark.2 == Role::Pending) { "?" } else { "" };
    if pitch >= stride && rows * layout.across >= layout.count && unproved.is_empty() {
        let (pitch, margin) = (
            pitch.min(layout.width + 1),
            (columns + 1).saturating_sub(pitch.min(layout.width + 1) * layout.across) / 2,
        );
        for (at, text, role) in marks.iter() {
            write(
                (margin + at % layout.across * pitch + layout.width.saturating_sub(width(text)), at / layout.across),
                *role,
                text,
            );
        }
    } else if marks.len() <= in_a_row * rows && unproved.is_empty() {
        let margin = columns.saturating_sub(marks.len().min(in_a_row) * stride).div_ceil(2);
        for (nth, (_, text, role)) in marks.iter().enumerate() {
            write((margin + nth % in_a_row * stride, nth / in_a_row), *role, text);
        }
    } else {
        let text = if unproved.is_empty() { format!("·{}·", marks.len()) } else { unproved.into() };
        let stands_out = [Role::Pending, Role::Lit, Role::Warning, Role::Threatened]
            .into_iter()
            .find(|&role| marks.iter().any(|mark| mark.2 == role));
        write(centre(&text), stands_out.unwrap_or(Role::Faint), &text);
    }
}

/// What is written over each cell of a puzzle, before its variants add theirs.
fn tags(bench: &Bench, studio: &Studio) -> Vec<String> {
    let mut tags = vec![String::new(); studio.notes.len()];
    let easel = &bench.easel;
    for (nth, &cell) in easel.selection.iter().enumerate() {
        tags[cell] = format!("{}.", nth + 1);
    }
    let finishers = bench.facts.finishers.iter().flatten().map(|clue| clue.0);
    for (cells, sign) in [(studio.pattern.clone(), "+"), (Vec::from_iter(BTreeSet::from_iter(finishers)), "*")] {
        for cell in cells.into_iter().filter(|_| !easel.playing) {
            tags[cell] += sign;
        }
    }
    for &cell in &easel.mistakes {
        tags[cell] += "!";
    }
    tags
}

fn highlight(pen: &Pen, scene: &Scene, cell: usize, var: VarId) -> Style {
    let Some(bench) = scene.bench else {
        let in_hand = scene.pointed().is_some_and(|value| scene.model.owner(value) == var);
        return pen.theme.style(if in_hand {
            Role::Cursor
        } else if scene.is_lit(var) {
            Role::Lit
        } else {
            Role::Plain
        });
    };
    let hinted = bench.easel.hint.as_ref().is_some_and(|(hint, told)| {
        let is_changed = hint.place.is_some_and(|clue| clue.0 == cell) || hint.remove.iter().any(|loss| loss.0 == cell);
        if *told == 3 && hint.place.is_some() {
            is_changed
        } else {
            hint.cells.contains(&cell) || *told == 3 && is_changed
        }
    });
    let lit = pen.theme.style(if hinted || bench.easel.selection.contains(&cell) { Role::Lit } else { Role::Plain });
    if cell == bench.cell && bench.decision.is_none() {
        lit.patch(pen.theme.style(Role::Cursor)).not_dim()
    } else {
        lit
    }
}

fn cells(
    pen: &mut Pen,
    area: Rect,
    scene: &Scene,
    (columns, cells): (usize, &[Option<VarId>]),
    puzzle: Option<&Puzzle>,
) -> Vec<VarId> {
    let model = scene.model;
    let shape = (columns, cells.len() / columns);
    let sample = cells.iter().flatten().take(64);
    let count = sample.clone().map(|&var| model.value_ids(var).len()).max().unwrap_or(1).max(1);
    let widest =
        sample.flat_map(|&var| model.value_ids(var).take(64)).map(|value| width(&model.show_value(value))).max();
    let layout = Marks { width: widest.unwrap_or(7).clamp(1, 10), across: count.div_ceil(count.isqrt()), count };
    let in_hand = scene.step.and_then(|step| {
        cells.iter().position(|cell| {
            cell.is_some() && *cell == step.value.map(|v| model.owner(v)).or(step.variables.first().copied())
        })
    });
    let lattice = Lattice::new(
        area,
        shape,
        layout.cell_size(area, shape),
        scene.bench.map_or(in_hand.unwrap_or(0), |bench| bench.cell),
    );
    let mut cages = vec![None; puzzle.map_or(0, |puzzle| puzzle.cells().len())];
    for (nth, cage) in puzzle.iter().flat_map(|puzzle| puzzle.with(Rule::Killer)).enumerate() {
        for &cell in &cage.cells {
            cages[cell] = Some(nth);
        }
    }
    lattice.draw_lines(pen, &puzzle.map_or(Vec::new(), Puzzle::regions), &cages);
    let mut drawn = Vec::new();
    for (cell, var) in lattice.visible().filter_map(|cell| Some((cell, cells[cell]?))) {
        let typed = scene
            .bench
            .filter(|bench| bench.cell == cell && !bench.easel.typed.is_empty())
            .map(|bench| format!("{}_", bench.easel.typed));
        draw_cell(
            pen,
            &lattice,
            cell,
            &layout,
            typed.map_or_else(|| content(scene, var), |typed| Content::Digit(typed, Role::Title)),
        );
        let inside = Rect { width: lattice.cell.0 as u16, height: lattice.cell.1 as u16, ..lattice.at(cell, (1, 1)) }
            .intersection(area);
        pen.buffer.set_style(inside, highlight(pen, scene, cell, var));
        pen.clickable(inside, Hit::Variable(var));
        drawn.push(var);
    }
    if let Some(puzzle) = puzzle {
        let own = scene.bench.and_then(|bench| Some(tags(bench, bench.snapshot.studio.as_ref()?)));
        lattice.draw_variants(pen, puzzle, own.unwrap_or(vec![String::new(); cells.len()]));
    }
    lattice.draw_scroll_marks(pen);
    drawn
}

fn board(pen: &mut Pen, area: Rect, scene: &Scene, vars: &[VarId]) -> Vec<VarId> {
    let model = scene.model;
    let pointed = scene.pointed();
    let (row, column) =
        pointed.map_or((0, 0), |value| (model.owner(value), value - model.value_ids(model.owner(value)).start));
    let across = (area.width as usize / 4).min(vars.len());
    let down = (area.height as usize).min(vars.len());
    let first_column = scrolled(0, column, across, vars.len());
    let first_row = scrolled(0, row, down, vars.len());
    let left = area.x + (area.width - 4 * across as u16) / 2;
    let top = area.y + (area.height - down as u16) / 2;
    for (y, &var) in (top..).zip(&vars[first_row..first_row + down]) {
        let mut line = Rect::new(left, y, 4 * across as u16, 1);
        for value in model.value_ids(var).skip(first_column).take(across) {
            let look = scene.look(value);
            let is_queen = scene.has(value) && scene.settled(var).is_some();
            let (role, sign) = match (is_queen, scene.has(value)) {
                (true, _) if scene.is_chosen(var) => (look.role, "[♛]".into()),
                (true, _) => (look.role, " ♛ ".into()),
                (_, true) => (look.role, format!("{:1}○{:1}", look.before, look.after)),
                _ if look.before == "(" => (look.role, "(○)".into()),
                _ => (
                    if look.role == Role::Lost { Role::Warning } else { Role::Border },
                    if look.role == Role::Lost { " × " } else { " · " }.into(),
                ),
            };
            let covered = pen.write(&mut line, if pointed == Some(value) { Role::Cursor } else { role }, sign);
            pen.clickable(covered, Hit::Value(value));
            pen.write(&mut line, Role::Plain, " ");
        }
    }
    vars[first_row..first_row + down].to_vec()
}

/// Returns the variables that it drew.
pub fn draw(pen: &mut Pen, area: Rect, scene: &Scene, grid: &Grid, puzzle: Option<&Puzzle>) -> Vec<VarId> {
    match grid {
        Grid::Cells { columns, cells: own } => cells(pen, area, scene, (*columns, own), puzzle),
        Grid::Board(vars) => board(pen, area, scene, vars),
    }
}
